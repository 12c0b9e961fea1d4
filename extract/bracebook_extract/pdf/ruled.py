"""Tables whose cells are closed by rules."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import product

from bracebook_extract.grid import Box, Position
from bracebook_extract.pdf import engine, frame
from bracebook_extract.pdf.shapes import TOUCH_PT, Rule, Rules, Word, area, around, between, joined
from bracebook_extract.pdf.table import Cell, Table

_SHORTEST_RULE_PT = 5.0
_MOST_CROSSINGS = 4_000_000
_MOST_MESHES = 60_000


class TooDenseError(Exception):
    """The page has more rules than can be searched in a few seconds."""


def ruled_tables(words: list[Word], rules: Rules, page: Box) -> Iterator[Table]:
    """Candidates, innermost first, so that a word goes to the smallest table around it."""
    for box, own in sorted(_connected(rules), key=lambda found: area(found[0])):
        inside = [word for word in words if word.within(box)]
        if len(inside) < 2:
            continue
        if len(own.across) * len(own.down) > _MOST_CROSSINGS:
            raise TooDenseError
        mesh = engine.lattice(_closed(own, box))
        if mesh is None:
            continue
        if len(mesh.xs) * len(mesh.ys) > _MOST_MESHES:
            raise TooDenseError
        cell_at = _cells(mesh, inside)
        furniture = frame.furniture(set(cell_at.values()), rules, box, page)
        kept = {at: cell for at, cell in cell_at.items() if cell not in furniture}
        for group in _groups(kept, lambda _at, _next: True):
            table = Table(list(dict.fromkeys(kept[at] for at in sorted(group))))
            if table.words and not frame.is_title_block(table, box, page):
                yield table


def _connected(rules: Rules) -> Iterator[tuple[Box, Rules]]:
    """Each set of rules that meet often enough to close more than one cell, and its box.

    camelot tries every rule against every other, which a large drawing cannot afford.
    """
    families = [
        [rule for rule in family if rule.length >= _SHORTEST_RULE_PT]
        for family in (rules.across, rules.down)
    ]
    seen: set[tuple[int, Rule]] = set()
    for first in families[0]:
        if (0, first) in seen:
            continue
        seen.add((0, first))
        group, ends = [(0, first)], 0
        for axis, rule in group:
            for other in _crossings(rule, families[1 - axis]):
                ends += 1
                if (1 - axis, other) not in seen:
                    seen.add((1 - axis, other))
                    group.append((1 - axis, other))
        if ends > 2 * 4:  # Each joint is counted twice, and a plain box has four.
            across, down = (sorted(rule for own, rule in group if own == axis) for axis in (0, 1))
            boxes = [(rule.start, rule.at, rule.end, rule.at) for rule in across]
            boxes += [(rule.at, rule.start, rule.at, rule.end) for rule in down]
            yield around(boxes), Rules(across, down)


def _crossings(rule: Rule, others: list[Rule]) -> Iterator[Rule]:
    near = between(others, rule.start - TOUCH_PT, rule.end + TOUCH_PT)
    return (other for other in near if other.reaches(rule.at))


def _closed(own: Rules, box: Box) -> Rules:
    """The rules with a border where they have none, and without loose ends."""
    left, top, right, bottom = box
    across = _snapped([*own.across, Rule(top, left, right), Rule(bottom, left, right)])
    down = _snapped([*own.down, Rule(left, top, bottom), Rule(right, top, bottom)])
    return Rules(_trimmed(across, down), _trimmed(down, across))


def _snapped(rules: list[Rule]) -> list[Rule]:
    """Bring rules that nearly line up, such as the two of a double rule, onto one line."""
    snapped: list[Rule] = []
    for rule in sorted(rules):
        near = snapped and rule.at - snapped[-1].at <= TOUCH_PT + 0.1
        snapped.append(Rule(snapped[-1].at if near else rule.at, rule.start, rule.end))
    return joined(snapped)


def _trimmed(rules: list[Rule], others: list[Rule]) -> list[Rule]:
    def wider(rule: Rule) -> Rule:
        return Rule(rule.at, rule.start - TOUCH_PT, rule.end + TOUCH_PT)

    reach = [wider(other) for other in others]
    met = ((rule, [other.at for other in _crossings(wider(rule), reach)]) for rule in rules)
    return [Rule(rule.at, ats[0], ats[-1]) for rule, ats in met if ats and ats[0] < ats[-1]]


def _cells(mesh: engine.Mesh, words: list[Word]) -> dict[Position, Cell]:
    """The cell that covers each mesh. The space around a table is no rectangle, and no cell."""
    xs, ys = mesh.xs, mesh.ys

    def is_open(at: Position, other: Position) -> bool:
        row, column = max(at, other)
        return not (mesh.wall_left if at[0] == other[0] else mesh.wall_above)[row][column]

    words_at: defaultdict[Position, list[Word]] = defaultdict(list)
    for word in words:
        words_at[bisect_right(ys, word.y) - 1, bisect_right(xs, word.x) - 1].append(word)
    cell_at = {}
    meshes = list(product(range(len(ys) - 1), range(len(xs) - 1)))
    for group in _groups(meshes, is_open):
        pieces = list(_rectangles(group))
        boxes = [(xs[c0], ys[r0], xs[c1], ys[r1]) for r0, c0, r1, c1 in pieces]
        if len(pieces) > 1 and sum(map(area, boxes)) > frame.BACKGROUND_PT2:
            continue
        for (r0, c0, r1, c1), box in zip(pieces, boxes, strict=True):
            covered = list(product(range(r0, r1), range(c0, c1)))
            cell = Cell(box, [word for at in covered for word in words_at.get(at, ())])
            cell_at.update(dict.fromkeys(covered, cell))
    return cell_at


def _rectangles(group: set[Position]) -> Iterator[tuple[int, int, int, int]]:
    left = set(group)
    for row, column in sorted(group):
        if (row, column) not in left:
            continue
        end_row, end_column = row + 1, column + 1
        while (row, end_column) in left:
            end_column += 1
        while all((end_row, at) in left for at in range(column, end_column)):
            end_row += 1
        left.difference_update(product(range(row, end_row), range(column, end_column)))
        yield row, column, end_row, end_column


def _groups(
    positions: Iterable[Position], linked: Callable[[Position, Position], bool]
) -> Iterator[set[Position]]:
    unseen = set(positions)
    for first in sorted(unseen):
        if first not in unseen:
            continue
        unseen.remove(first)
        group = [first]
        for at in group:
            row, column = at
            for other in (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1):
                if other in unseen and linked(at, other):
                    unseen.remove(other)
                    group.append(other)
        yield set(group)
