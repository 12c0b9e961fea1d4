"""An invented manual and its plugin, for tests of the catalog flow."""

import textwrap

from bracebook_extract.extraction import extract_system

BRACES = [
    ["Length (ft)", "Capacity (lbs)", "", ""],
    ["", "0°", "45°", "60°"],
    ["2", "3,000", "2,121", "1,500"],
    ["4", "2,400", "1,697", "1,200"],
    ["6", "1,900", "1,344", "950"],
    ["8", "1,500", "1,061", "750"],
    ["10", "1,180", "834", "590"],
]
RODS = [
    ["Rod Size", "Tension (lbs)", "Shear (lbs)"],
    ['3/8"', "610", "305"],
    ['1/2"', "1,130", "565"],
    ['5/8"', "1,810", "905"],
    ['1 1/4"', "8,000", "4,000"],
]
TABLES = """
format = 1

[[tables]]
id = "braces"
title = "Braces"
page = "4.1"
find = ["Length", "Capacity"]
header = 2
basis = "asd"
tags = { part = "B100" }
columns = [
  { name = "length", unit = "ft" },
  { name = "capacity", unit = "lbf", across = { angle = [0, 45, 60] } },
]

[[tables]]
id = "rods"
title = "Rods"
page = "5.1"
find = "Rod Size"
columns = [
  { name = "size", unit = "in" },
  { name = "tension", unit = "lbf" },
  { name = "shear", unit = "lbf" },
]
"""


def changed(rows, cells):
    """A copy with the cells at these (row, column) positions replaced."""
    return [[cells.get((r, c), text) for c, text in enumerate(row)] for r, row in enumerate(rows)]


def transcribe(path, pages):
    """Write a transcription of tables, given by page label."""
    sheets = (
        "\n".join("\t".join(row) for row in rows) + f"\n\nPage:\n{label}\n"
        for label, rows in pages.items()
    )
    path.write_text("\n".join(sheets), encoding="utf-8")
    return path


def plugin(folder, tables=TABLES, errata="", pages=None):
    """Write a plugin with the id `sample`, and extract its CSVs from `manual.txt` beside it."""
    package = folder / "bracebook_sample"
    (package / "csv").mkdir(parents=True, exist_ok=True)
    files = {
        "system.toml": 'id = "sample"',
        "tables.toml": tables,
        "errata.toml": errata or "format = 1\n",
        "__init__.py": """
            from pathlib import Path
            import bracebook

            @bracebook.hookimpl
            def register_systems():
                return [Path(__file__).parent]
        """,
    }
    for name, text in files.items():
        (package / name).write_text(textwrap.dedent(text), encoding="utf-8")
    manual = transcribe(folder / "manual.txt", pages or {"4.1": BRACES, "5.1": RODS})
    result = extract_system(package, manual)
    assert result.problems == []
    for name, text in result.csvs.items():
        (package / "csv" / f"{name}.csv").write_bytes(text.encode())
    return package


def erratum(kind="transcription", **keys):
    lines = "".join(f"{key} = {value!r}\n" for key, value in keys.items())
    return f'[[errata]]\n{lines}kind = "{kind}"\nreason = "Damaged."\nevidence = "Page 9."\n'
