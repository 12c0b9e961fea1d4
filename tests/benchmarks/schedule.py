"""A whole building: `compare runs.csv --output results.csv`, and the search beside a plain one."""

import argparse
import csv
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

import bracebook
from bracebook.conformance.samples import sample_run
from bracebook.method.loading import load_systems
from tests.comparison import exhaustive

SITE = '[project]\ncode = "CBC 2022"\nsds = 1.2\nip = 1.5\nroof_height = 80\n'


def write_schedule(folder, count):
    random, rows = Random(count), []
    for number in range(count):
        run = sample_run(random, f"R{number}")
        if "path" in run:
            run["path"] = "; ".join(f"{x}, {y}" for x, y in run["path"])
        rows += [run | item for item in run.pop("carries")]
    file = folder / f"runs-{count}.csv"
    with file.open("w", encoding="utf-8", newline="") as out:
        writer = csv.DictWriter(out, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    (folder / "site.toml").write_text(SITE, encoding="utf-8")
    return file


def timed_command(file):
    """Seconds, and the peak of all its processes' memory in MiB where /proc gives that."""
    command = [sys.executable, "-m", "bracebook", "compare", file, "--project", "site.toml"]
    start, peak = time.perf_counter(), 0
    process = subprocess.Popen(
        [*command, "-o", "out.csv"], cwd=file.parent, stderr=subprocess.DEVNULL
    )
    while process.poll() is None:
        peak = max(peak, _resident_mib(process.pid))
        time.sleep(0.05)
    assert process.returncode in (0, 1)
    return time.perf_counter() - start, peak


def _resident_mib(pid):
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text(encoding="ascii").split()[1])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text(encoding="ascii").split()
    except OSError:
        return 0
    return pages / 256 + sum(map(_resident_mib, children))


def against_exhaustive(file):
    design = bracebook.load_design(file, file.parent / "site.toml")
    # The first pass rates the parts, which both searches share.
    bracebook.compare(design)
    start = time.perf_counter()
    comparison = bracebook.compare(design)
    middle = time.perf_counter()
    plain = [
        {system.id: exhaustive.search(system, design.project, run) for system in load_systems()}
        for run in design.runs
    ]
    end = time.perf_counter()
    ours = [{one.system: exhaustive.answer(one) for one in run.results} for run in comparison.runs]
    equal = sum(a == b for a, b in zip(ours, plain, strict=True))
    print(
        f"{len(ours)} runs: {middle - start:.2f} s, exhaustive {end - middle:.1f} s, "
        f"{(end - middle) / (middle - start):.0f} times faster; {equal} have equal answers"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=10_000)
    parser.add_argument("--exhaustive", type=int, default=500, help="runs to search exhaustively")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        seconds = []
        for count in (arguments.runs // 10, arguments.runs):
            taken, peak = timed_command(write_schedule(Path(scratch), count))
            seconds.append(taken)
            print(f"{count} runs to CSV: {taken:.1f} s, {peak:.0f} MiB")
        print(f"ten times the runs take {seconds[1] / seconds[0]:.1f} times as long")
        if arguments.exhaustive:
            against_exhaustive(write_schedule(Path(scratch), arguments.exhaustive))


if __name__ == "__main__":
    main()
