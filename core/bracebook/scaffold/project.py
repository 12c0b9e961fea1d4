"""Writing a new plugin's folder, whole or not at all."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.metadata import entry_points
from importlib.resources import files
from pathlib import Path
from string import Template
from tempfile import TemporaryDirectory

from bracebook import registry
from bracebook.errors import InputError, Problem
from bracebook.hooks import PLUGIN_API
from bracebook.scaffold.tables import Drafts, draft_tables

_TEMPLATES = {
    "pyproject.toml": "pyproject.toml.in",
    "README.md": "README.md.in",
    "tests/test_plugin.py": "test_plugin.py.in",
    "$package/__init__.py": "init.py.in",
    "$package/system.toml": "system.toml.in",
    "$package/tables.toml": "tables.toml.in",
    "$package/errata.toml": "errata.toml.in",
    "$package/method.toml": "method.toml.in",
    "$package/examples/example.toml": "example.toml.in",
    "$package/examples/example.expected.toml": "example.expected.toml.in",
}


@dataclass(frozen=True)
class Started:
    system: str
    files: list[str]
    drafts: Drafts


def start_plugin(folder: Path, manual: Path | None = None) -> Started:
    """Make a draft plugin in a new folder, whose name gives the system's id."""
    if os.path.lexists(folder):
        raise InputError(Problem("already exists; give another name", str(folder)))
    system, package = _names(folder)
    if not folder.parent.is_dir():
        raise InputError(Problem("is not a folder; make it first", str(folder.parent)))
    drafts = _drafts(manual) if manual else Drafts()
    words = {"id": system, "package": package, "api": PLUGIN_API, "drafts": drafts.toml}
    templates = files("bracebook.scaffold") / "templates"
    content = {
        Template(path).substitute(words): Template(
            (templates / name).read_text(encoding="utf-8")
        ).substitute(words)
        for path, name in _TEMPLATES.items()
    }
    content |= {f"{package}/csv/{table}.csv": text for table, text in drafts.csvs.items()}
    _write(folder, content)
    return Started(system, list(content), drafts)


def _names(folder: Path) -> tuple[str, str]:
    """The system's id, and the name of its import package."""
    if not re.fullmatch(r"[A-Za-z0-9]+([-_][A-Za-z0-9]+)*", folder.name) or folder.name[50:]:
        cure = "use up to 50 letters and digits, with single hyphens, such as acme-opm-0123"
        raise InputError(f"{folder.name!r} cannot name a plugin; {cure}")
    system = folder.name.lower().replace("_", "-").removeprefix("bracebook-")
    package = f"bracebook_{system.replace('-', '_')}"
    packages = {point.module for point in entry_points(group="bracebook")}
    if system in {entry.id for entry in registry.installed()} or package in packages:
        raise InputError(f"an installed plugin is called {system}; give another name")
    return system, package


def _drafts(manual: Path) -> Drafts:
    grids = registry.manager().hook.read_source(source=manual)
    if grids is None:
        raise InputError(Problem("no installed plugin reads this kind of file", str(manual)))
    if not (grids := list(grids)):
        cure = "if it is a scan, give a copy with text, or leave out --from and type its tables in"
        raise InputError(Problem(f"no table was found in it; {cure}", str(manual)))
    return draft_tables(grids)


def _write(folder: Path, content: Mapping[str, str]) -> None:
    try:
        with TemporaryDirectory(prefix=f".{folder.name}.", dir=folder.parent) as scratch:
            made = Path(scratch, folder.name)
            for name, text in content.items():
                (made / name).parent.mkdir(parents=True, exist_ok=True)
                (made / name).write_bytes(text.encode())
            made.rename(folder)
    except OSError as error:
        message = f"cannot be made ({error.strerror}); check that you may write there"
        raise InputError(Problem(message, str(folder))) from error
