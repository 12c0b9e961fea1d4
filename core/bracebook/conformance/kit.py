"""Every check of a plugin, in the order in which an author should mend them."""

from collections.abc import Callable, Iterator
from os import PathLike
from pathlib import Path

from bracebook import registry
from bracebook.catalog.audit import audit
from bracebook.conformance.examples import check_examples, expectations
from bracebook.conformance.sweep import sweep
from bracebook.design import STANDARDS
from bracebook.errors import InputError
from bracebook.method.loading import Broken, load, validated
from bracebook.method.system import System

Outcome = dict[str, dict[str, list[str]]]
"""For each system, the faults under each heading."""


def check_plugin(path: str | PathLike[str]) -> list[str]:
    """Every fault of the plugin in a folder, each saying what to change. Empty if it conforms.

    In a test: `assert bracebook.check_plugin(folder) == []`.
    """
    return [
        f"{system}, {heading}: {fault}"
        for system, headings in examine(Path(path)).items()
        for heading, faults in headings.items()
        for fault in faults
    ]


def examine(folder: Path) -> Outcome:
    before = registry.folders()
    packages = registry.packages_in(folder.resolve())
    registry.use_folders([*before, folder])
    try:
        entries = [one for one in registry.installed() if one.folder.resolve() in packages]
        if not entries:
            cure = "return the folder of system.toml from register_systems in __init__.py"
            return {folder.name: {"loading": [f"It registers no system; {cure}."]}}
        return {entry.id: _examine(entry) for entry in entries}
    finally:
        registry.use_folders(before)


def _examine(entry: registry.Entry) -> dict[str, list[str]]:
    system = validated(load(entry))
    if isinstance(system, Broken):
        return {"tables and method": system.cause.splitlines()}
    checks: dict[str, Callable[[System], Iterator[str] | list[str]]] = {
        "details": _details,
        "pages and bases": _pages,
        "audit": _audit,
        "worked examples": _examples,
        "sweep of designs": sweep,
    }
    found: dict[str, list[str]] = {"tables and method": []}
    for heading, check in checks.items():
        try:
            found[heading] = list(check(system))
        except (InputError, ValueError) as error:
            found[heading] = str(error).splitlines()
    return found


def _details(system: System) -> Iterator[str]:
    approval = system.details.approval
    if system.details.draft:
        yield "It is a draft. When it is finished, remove `draft = true` from system.toml."
    named = {*approval.codes, *(code for one in system.method.exemptions for code in one.codes)}
    for code in sorted(named - set(STANDARDS)):
        yield f"{code!r} is not a code; use one of: {', '.join(STANDARDS)}."
    if approval.codes and not (approval.number and approval.page):
        yield "Give the approval's `number`, and the `page` that states it, in system.toml."


def _pages(system: System) -> Iterator[str]:
    used = {
        lookup.table
        for link in system.method.links.values()
        for part in link.parts
        for lookup in (part, *part.values.values(), *system.method.values.values())
    }
    for table in system.catalog.tables:
        if not all(cell.page.strip(" ?") for row in table.rows for cell in row):
            yield f"The table {table.id} has no page; give the manual's label as `page`."
        rated = {c.basis for c in table.columns if c.unit == "lbf"}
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


def _examples(system: System) -> list[str]:
    if not expectations(system.folder):
        return ["Add a worked example: examples/NAME.toml and examples/NAME.expected.toml."]
    return check_examples(system.id)
