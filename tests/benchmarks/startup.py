"""A cold `compare` of one run, beside `import pandas` in the same environment."""

import compileall
import statistics
import subprocess
import sys
import time

from tests.conftest import ROOT

EXAMPLE = ROOT / "docs" / "examples" / "one-pipe.toml"
COMMANDS = {
    "import pandas": ["-c", "import pandas"],
    "compare": ["-m", "bracebook", "compare", EXAMPLE],
    "compare --format json": ["-m", "bracebook", "compare", EXAMPLE, "--format", "json"],
}


def main():
    # As pip does when it installs a package.
    for root in ("core", "plugins", "extract"):
        compileall.compile_dir(ROOT / root, quiet=1)
    times = {name: [] for name in COMMANDS}
    for _ in range(41):
        for name, arguments in COMMANDS.items():
            start = time.perf_counter()
            subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
            times[name].append(time.perf_counter() - start)
    medians = {name: statistics.median(taken) for name, taken in times.items()}
    for name, seconds in medians.items():
        print(f"{name}: {seconds * 1000:.0f} ms, ratio {seconds / medians['import pandas']:.2f}")


if __name__ == "__main__":
    main()
