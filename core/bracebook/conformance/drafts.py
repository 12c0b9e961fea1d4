"""What is left to do in a plugin, and how it will behave once that is done."""

import re
from collections.abc import Iterator
from copy import copy
from pathlib import Path

from bracebook.method.system import System

LAST_STEP = "system.toml: last of all, remove `draft = true`."
# Tables come last, since hundreds of them would bury the rest.
_ORDER = {"system.toml": -2, "method.toml": -1, "tables.toml": 1}


def marked(folder: Path) -> Iterator[str]:
    """Each TODO in a system's declarations, with its file and line."""
    for file in sorted(folder.rglob("*.toml"), key=lambda one: (_ORDER.get(one.name, 0), one)):
        lines = file.read_text(encoding="utf-8-sig", errors="replace").split("\n")
        for count, line in enumerate(lines, 1):
            if found := re.search(r"#\s*TODO\b:?(.*)", line):
                place = f"{file.relative_to(folder).as_posix()}, line {count}"
                yield f"{place}: {found[1].strip() or 'TODO'}"


def as_finished(system: System) -> System:
    """A draft passes nothing, which would hide its faults until the day that it is finished."""
    finished = copy(system)
    finished.details = system.details.model_copy(update={"draft": False})
    return finished
