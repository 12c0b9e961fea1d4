"""Cutting a declared table's body out of a grid."""

from collections.abc import Sequence
from itertools import zip_longest

from bracebook.catalog.declarations import ColumnDeclaration, Piece
from bracebook.catalog.folder import Printed
from bracebook.catalog.text import squashed
from bracebook_extract.locate import NotFoundError


def _begins(row: Sequence[str], phrase: str) -> bool:
    return squashed(" ".join(row)).startswith(squashed(phrase))


def _row_at(rows: Printed, phrase: str, key: str, first: int = 0) -> int:
    for index in range(first, len(rows)):
        if _begins(rows[index], phrase):
            return index
    raise NotFoundError(f"no row begins with {phrase!r}; check `{key}`")


def body(rows: Printed, piece: Piece, columns: Sequence[ColumnDeclaration]) -> Printed:
    rows = [row for row in rows if any(row)]
    if piece.start:
        rows = rows[_row_at(rows, piece.start, "start") :]
    if piece.stop:
        rows = rows[: _row_at(rows, piece.stop, "stop", 1)]
    rows = [row for row in rows if not any(_begins(row, phrase) for phrase in piece.drop)]
    if piece.transpose:
        rows = [list(column) for column in zip_longest(*rows, fillvalue="") if any(column)]
    rows = rows[piece.header :]
    if piece.pack:
        rows = [[cell for cell in row if cell] for row in rows]
    if piece.join is not None:
        rows = _unwrapped(rows, piece.join, piece.join_cells)
    if piece.sections:
        rows = _under_sections(rows)
    for row in rows:
        if any(row[len(columns) :]):
            raise NotFoundError(
                f"{len(columns)} columns are declared, but a row has more: {'|'.join(row)}"
            )
    padded = (zip(columns, [*row, *[""] * len(columns)], strict=False) for row in rows)
    kept = [[cell for column, cell in row if not column.skip] for row in padded]
    if not any(map(any, kept)):
        raise NotFoundError("no rows are left below the headings; check `header`")
    return [row for row in kept if any(row)]


def _unwrapped(rows: Printed, joint: str, most_cells: int) -> Printed:
    joined: Printed = []
    for row in rows:
        if joined and sum(map(bool, row)) <= most_cells:
            pairs = zip_longest(joined[-1], row, fillvalue="")
            joined[-1] = [joint.join(filter(None, pair)) for pair in pairs]
        else:
            joined.append(row)
    return joined


def _under_sections(rows: Printed) -> Printed:
    section = ""
    placed = []
    for row in rows:
        if row[0] and not any(row[1:]):
            section = row[0]
        else:
            placed.append([section, *row])
    return placed
