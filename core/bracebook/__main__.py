"""`python -m bracebook`."""

from bracebook.cli import main

if __name__ == "__main__":
    main()
