"""The unistrut-sbs-3 system."""

from pathlib import Path

from bracebook import hookimpl


@hookimpl
def register_systems() -> list[Path]:
    return [Path(__file__).parent]
