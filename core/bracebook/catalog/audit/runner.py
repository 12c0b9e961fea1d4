"""Applying declared relations to the tables of any number of systems."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from bracebook.catalog.audit import equalities, series
from bracebook.catalog.audit.figures import Check, Figure, RelationError, Sheet, Shelf, has_tags
from bracebook.catalog.declarations import Relation, TableDeclaration
from bracebook.catalog.manual import Manual, load_manual
from bracebook.errors import InputError

_RULES: dict[str, Callable[[Sequence[Figure], Relation, Shelf], Iterator[Check]]] = {
    "formula": equalities.formula,
    "units": equalities.two_units,
    "same": equalities.same,
    "order": series.monotonic,
    "trend": series.monotonic,
    "unique": series.unique,
    "smooth": series.smooth,
}


@dataclass(frozen=True, eq=False)
class Job:
    """One relation on one table, or on a whole family where its series runs through the family."""

    system: str
    relation: Relation
    tables: list[TableDeclaration]

    @property
    def name(self) -> str:
        return self.relation.name or self.relation.rule


class Library:
    """The systems that relations may look into, each loaded when it is first needed."""

    def __init__(self, folders: Mapping[str, Path]) -> None:
        self._folders = folders
        self._manuals: dict[str, Manual] = {}
        self._sheets: dict[tuple[str, bool], dict[str, Sheet]] = {}

    def manual(self, system: str) -> Manual:
        if system not in self._manuals:
            self._manuals[system] = load_manual(self._folders[system])
        return self._manuals[system]

    def sheets(self, system: str, with_errata: bool = True) -> dict[str, Sheet]:
        if (system, with_errata) not in self._sheets:
            self._sheets[system, with_errata] = {
                printed.declaration.id: Sheet(system, printed, with_errata=with_errata)
                for printed in self.manual(system).tables
            }
        return self._sheets[system, with_errata]

    def jobs(self, system: str) -> list[Job]:
        jobs: dict[tuple[str, str], Job] = {}
        for table in self.manual(system).declarations.tables:
            for relation in table.relations:
                scope = table.family if table.family and relation.along in table.tags else table.id
                jobs.setdefault((scope, repr(relation)), Job(system, relation, [])).tables.append(
                    table
                )
        return list(jobs.values())

    def run(self, job: Job, with_errata: bool = True) -> Iterator[Check]:
        """Raises RelationError. Other manuals are always taken after their own errata."""
        relation = job.relation
        shelved: dict[tuple[str, str], list[Sheet]] = {}

        def shelf(system: str, name: str) -> list[Sheet]:
            if (system, name) not in shelved:
                own = system in ("", job.system)
                shelved[system, name] = self._named(
                    system or job.system, name, with_errata or not own
                )
            return shelved[system, name]

        sheets = self.sheets(job.system, with_errata)
        figures = [
            figure
            for table in job.tables
            for figure in sheets[table.id].select(relation.column)
            if has_tags(figure.cell, relation.tags)
            and (not relation.where or equalities.evaluate(relation.where, figure.cell.tags))
        ]
        return _RULES[relation.rule](figures, relation, shelf)

    def _named(self, system: str, name: str, with_errata: bool) -> list[Sheet]:
        if system not in self._folders:
            raise RelationError(f"it looks into {system!r}, which is not installed")
        try:
            sheets = self.sheets(system, with_errata).values()
        except InputError as error:
            raise RelationError(f"it looks into {system!r}, whose tables are invalid") from error
        if found := [sheet for sheet in sheets if name in (sheet.table.id, sheet.table.family)]:
            return found
        raise RelationError(f"{system} has no table or family called {name!r}")
