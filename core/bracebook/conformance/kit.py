"""Every check of a plugin, in the order in which an author should mend them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import click

from bracebook import registry
from bracebook.catalog.audit import audit
from bracebook.catalog.declarations import FORCE_UNITS
from bracebook.conformance.drafts import LAST_STEP, as_finished, marked
from bracebook.conformance.examples import check_examples
from bracebook.conformance.sweep import sweep
from bracebook.design import STANDARDS
from bracebook.errors import InputError
from bracebook.method.expressions import expression
from bracebook.method.loading import Broken, load, validated
from bracebook.method.system import System


@dataclass(frozen=True)
class Outcome:
    system: str
    faults: dict[str, list[str]]
    """Under the heading of each check that was run."""
    left: list[str]
    """For a draft, what is left to do."""


def check_plugin(path: str | PathLike[str]) -> list[str]:
    """Every fault of the plugin in a folder, each saying what to change. Empty if it conforms.

    In a test: `assert bracebook.check_plugin(folder) == []`. Being a draft is no fault. Raises
    InputError if the folder holds no plugin.
    """
    return [
        f"{outcome.system}, {heading}: {fault}"
        for outcome in examine(Path(path))
        for heading, faults in outcome.faults.items()
        for fault in faults
    ]


def examine(folder: Path) -> list[Outcome]:
    before = registry.folders()
    packages = registry.packages_in(folder.resolve())
    registry.use_folders([*before, folder])
    try:
        outcomes: list[Outcome] = []
        for package in packages:
            own = [e for e in registry.installed() if e.folder.resolve().is_relative_to(package)]
            outcomes += map(_examine, own)
            if not own:
                cure = "return the folder of its own system.toml from register_systems"
                fault = f"It registers no system inside {package}; {cure}."
                outcomes.append(Outcome(package.name, {"loading": [fault]}, []))
        return outcomes
    finally:
        registry.use_folders(before)


def _examine(entry: registry.Entry) -> Outcome:
    left = [*marked(entry.folder), LAST_STEP] if entry.details.get("draft") is True else []
    system = validated(load(entry))
    if isinstance(system, Broken):
        heading = "loading" if entry.error else "tables and method"
        return Outcome(entry.id, {heading: system.cause.splitlines()}, left)
    checks: dict[str, Callable[[System], Iterator[str] | list[str]]] = {
        "details": _details,
        "pages and bases": _pages,
        "audit": _audit,
        "worked examples": lambda system: check_examples(system.id),
        "sweep of designs": lambda system: sweep(as_finished(system)),
    }
    found = {"loading": list(_commands(entry)), "tables and method": []}
    for heading, check in checks.items():
        try:
            found[heading] = list(check(system))
        except (InputError, ValueError) as error:
            found[heading] = str(error).splitlines()
    return Outcome(entry.id, found, left)


def _details(system: System) -> Iterator[str]:
    approval = system.details.approval
    for step in () if system.details.draft else marked(system.folder):
        yield f"{step} Do this and remove its TODO, or put `draft = true` in system.toml."
    named = {*approval.codes, *(code for one in system.method.exemptions for code in one.codes)}
    for code in sorted(named - set(STANDARDS)):
        yield f"{code!r} is not a code; use one of: {', '.join(STANDARDS)}."
    if approval.codes and not (approval.number and approval.page):
        yield "Give the approval's `number`, and the `page` that states it, in system.toml."


def _commands(entry: registry.Entry) -> Iterator[str]:
    """The command line passes over a faulty hook in silence, so this is where it shows."""
    try:
        answers = registry.own_hook(registry.manager(), "register_commands", entry.module)()
        if not all(isinstance(one, click.Command) for some in answers for one in some):
            yield "Return only click commands from register_commands."
    except (Exception, SystemExit) as error:
        yield f"register_commands fails ({registry.cause(error)}); mend it in __init__.py."


def _pages(system: System) -> Iterator[str]:
    used = set()
    for part in (part for link in system.method.links.values() for part in link.parts):
        values = {**system.method.values, **part.values}
        formulas = (text for check in part.checks for text in (check.demand, check.capacity))
        names = {name for text in formulas for name in expression(text).names}
        used |= {part.table, *(values[name].table for name in names & values.keys())}
    for table in system.catalog.tables:
        if not all(cell.page.strip(" ?") for row in table.rows for cell in row):
            yield f"The table {table.id} has no page; give the manual's label as `page`."
        rated = {c.basis for c in table.columns if c.unit in FORCE_UNITS}
        if rated == {""} and {table.id, table.family} & (used - {""}):
            yield f"The method uses {table.id}, which has no basis; add `basis` (asd or strength)."


def _audit(system: System) -> Iterator[str]:
    found = audit(system.id, {one.id: one.folder for one in registry.installed() if not one.error})
    yield from map(str, found.problems)
    for one in found.unresolved:
        yield (
            f"{one.table} (page {one.page}), row {one.row}, {one.column}: printed {one.printed}, "
            f"expected {one.expected}. Add an erratum, or accept it with a reason, in errata.toml."
        )
