"""The public surface, one fact to a line. `python -m tests.compatibility.surface` prints it."""

import inspect
import json
import re
from functools import reduce

import click

import bracebook
from bracebook import hooks
from bracebook.catalog import open_catalog
from bracebook.loadpath.situation import RUN_NAMES, SUPPORT_NAMES
from bracebook.loadpath.statics import Statics
from bracebook.method.loading import load_systems
from bracebook.reports.csv_report import headings
from bracebook.reports.units import Units
from bracebook.web.app import create_app
from tests.conftest import ROOT
from tests.generated import commands


def _parameters(name, function, most=None):
    for index, one in enumerate(list(inspect.signature(function).parameters.values())[:most]):
        place = "by name" if one.kind is one.KEYWORD_ONLY else index + 1
        yield f"{name} argument {place}: {one.name}{'' if one.default is one.empty else '?'}"


def _python():
    yield from (f"name {name}" for name in bracebook.__all__)
    for name in bracebook.__all__:
        if inspect.isfunction(value := getattr(bracebook, name)):
            yield from _parameters(name, value)
    yield from _parameters("Rating", bracebook.Rating, 2)
    yield from _parameters("Limit", bracebook.Limit, 3)
    for name, hook in vars(hooks).items():
        if hasattr(hook, "bracebook_spec") and name.startswith("register_"):
            yield f"hook {name}"
            yield from _parameters(f"hook {name}", hook)


def _attributes():
    """Those that the manual lists, each read from a real object."""
    design = bracebook.load_design(ROOT / "docs" / "examples" / "one-pipe.toml")
    comparison = bracebook.compare(design)
    (run,), (system,) = comparison.runs, load_systems(["unistrut-opm-0295"])
    catalog, result = open_catalog(system.id, system.folder), run.result(system.id)
    cell = catalog.tables[0].rows[0][0]
    objects = (design, comparison, run, result, result.checks[0], catalog, cell)
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for one in objects:
        (row,) = re.findall(rf"^\| `{type(one).__name__}` \|(.*)", page, re.MULTILINE)
        for path in re.findall(r"`(.+?)`", row):
            reduce(getattr, path.split("."), one)
            yield f"attribute {type(one).__name__}.{path}"


def _commands():
    for words, command in commands():
        name = f"command {' '.join(words)}"
        yield name
        for one in command.params:
            spellings = [f"<{one.name}>"] if isinstance(one, click.Argument) else one.opts
            for spelling in spellings:
                yield f"{name} {spelling}{' (required)' * one.required}"
                yield from (f"{name} {spelling} {c}" for c in getattr(one.type, "choices", ()))


def _formats():
    schema = json.loads((ROOT / "docs" / "schemas" / "design.json").read_text(encoding="utf-8"))
    for table, described in schema["$defs"].items():
        yield from (f"design key {table}.{key}" for key in described["properties"])
    for units in (Units(), Units(metric=True)):
        yield from (f"CSV column {heading}" for heading in headings(units))
    yield from (f"formula name {name}" for name in (*RUN_NAMES, *SUPPORT_NAMES, *Statics({}).names))
    for system in load_systems():
        yield f"system {system.id}"
        yield from (f"option {system.id} {name}" for name in system.method.options)
        yield from (f"gap {system.id} {name}" for name in system.gaps if "/" not in name)


def _routes():
    for rule in create_app().url_map.iter_rules():
        yield from (f"route {verb} {rule.rule}" for verb in rule.methods - {"HEAD", "OPTIONS"})


def surface():
    return sorted({*_python(), *_attributes(), *_commands(), *_formats(), *_routes()})


if __name__ == "__main__":
    print("\n".join(surface()))
