"""A plugin's folder read whole: each table's declaration, printed cells and errata."""

from dataclasses import dataclass
from pathlib import Path

from bracebook.catalog.declarations import TableDeclaration
from bracebook.catalog.errata import match_errata
from bracebook.catalog.folder import Declarations, Printed, load_declarations
from bracebook.catalog.model import Erratum
from bracebook.errors import InputError, Problem


@dataclass(frozen=True)
class PrintedTable:
    declaration: TableDeclaration
    rows: Printed
    errata: list[Erratum]


@dataclass(frozen=True)
class Manual:
    declarations: Declarations
    tables: list[PrintedTable]


def load_manual(folder: Path) -> Manual:
    found = load_declarations(folder)
    tables = []
    problems: list[Problem] = []
    for table in found.tables:
        try:
            rows = found.printed(table)
            per_row = {f"row_tags.{name}": tags for name, tags in table.row_tags.items()}
            for name, entries in {**per_row, "row_pages": table.row_pages or rows}.items():
                if len(entries) != len(rows):
                    message = f"`{name}` has {len(entries)} entries for {len(rows)} rows"
                    raise InputError(found.problem(table, message))
            tables.append(PrintedTable(table, rows, match_errata(found, table, rows)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return Manual(found, tables)
