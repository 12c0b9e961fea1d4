"""Every table that stands upright on a page: the surest evidence first."""

from collections import Counter
from collections.abc import Iterable

from bracebook_extract.grid import Box
from bracebook_extract.pdf.refine import refined
from bracebook_extract.pdf.ruled import ruled_tables
from bracebook_extract.pdf.shapes import Rules, Word, area, joined, overlap
from bracebook_extract.pdf.table import Cell, Table
from bracebook_extract.pdf.text import is_figure, main_turns
from bracebook_extract.pdf.unruled import aligned_tables, banded_tables, with_stacked_headings


def find_tables(
    words: list[Word], rules: Rules, shading: Rules, page: Box
) -> tuple[list[Table], list[Word]]:
    """The tables from the top down, and the words that are in none."""
    tables: list[Table] = []
    free = list(words)

    def take(candidates: Iterable[Table], *, ruled: bool, least_rows: int) -> None:
        for candidate in candidates:
            # A cell may hold a table of its own. Without rules, an overlap is a second sighting.
            found = [table.box for table in tables]
            cells = [
                cell
                for cell in candidate.cells
                if not any(
                    overlap(cell.box, box) > 0.2 * min(area(cell.box), area(box)) for box in found
                )
            ]
            own = Table(cells).words
            if not own or main_turns(own)[0] != 0 or (not ruled and cells != candidate.cells):
                continue
            table = refined(Table(cells), shading.across, ruled=ruled)
            if not ruled:
                table = with_stacked_headings(table, rules)
            if _is_ruled_table(table) if ruled else _is_aligned_table(table, least_rows):
                tables.append(table)
                taken = set(own)
                free[:] = [word for word in free if word not in taken]

    take(ruled_tables(free, rules, page), ruled=True, least_rows=1)
    take(banded_tables(free, rules), ruled=False, least_rows=2)
    if shading.across:
        both = Rules(joined(rules.across + shading.across), rules.down)
        take(banded_tables(free, both), ruled=False, least_rows=2)
    take(aligned_tables(free, rules, page), ruled=False, least_rows=4)
    return sorted(tables, key=lambda table: (round(table.box[1] / 6), table.box[0])), free


def _is_ruled_table(table: Table) -> bool:
    """Charts and drawings are ruled too, but leave most cells empty, or cross their words."""
    filled = table.filled
    rows = Counter(cell.box[1] for cell in filled)
    if sum(map(_is_struck_through, filled)) > 0.3 * len(filled):
        return False
    covered = sum(area(cell.box) for cell in filled) / area(table.box)
    if max(rows.values(), default=0) < 2:
        brief = all(len(cell.text) < 120 for cell in filled)
        return len(rows) > 2 and brief and covered > 0.4
    return len(filled) >= 0.15 * len(table.cells) and covered > 0.2


def _is_struck_through(cell: Cell) -> bool:
    return any(overlap(word.box, cell.box) < 0.75 * area(word.box) for word in cell.words)


def _is_aligned_table(table: Table, least_rows: int) -> bool:
    """Lists, columns of prose and the labels of a drawing line up too."""
    filled = table.filled
    rows = Counter(cell.box[1] for cell in filled)
    if sum(count > 1 for count in rows.values()) < max(least_rows, 0.5 * len(rows)):
        return False
    values = [cell.text for cell in filled if cell.box[0] > table.box[0]]
    numeric = sum(any(map(str.isdigit, text)) and len(text) < 30 for text in values)
    if least_rows > 2:
        dense = len(filled) >= 0.65 * len(table.cells)
        return dense and sum(map(is_figure, values)) >= 0.5 * len(values)
    if len(filled) < 0.45 * len(table.cells):
        return False
    return numeric >= 0.4 * len(values) or (len(rows) > 2 and len(table.cells) > 2 * len(rows))
