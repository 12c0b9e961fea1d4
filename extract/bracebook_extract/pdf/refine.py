"""Find the rows and columns that a table shows by alignment instead of by rules."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from bracebook_extract.grid import Box
from bracebook_extract.pdf import engine
from bracebook_extract.pdf.rows import row_cuts
from bracebook_extract.pdf.shapes import Word
from bracebook_extract.pdf.table import Cell, Table
from bracebook_extract.pdf.text import Line, is_figure, lines_of, phrases_of, without_leaders


def refined(table: Table, *, ruled: bool) -> Table:
    """A fully ruled table comes back as it went in."""
    lines = {cell: _lines(cell) for cell in table.cells}
    xs = table.edges(0)
    xs = sorted({*xs, *_column_cuts(lines, xs, ruled)})
    ruled_ys = table.edges(1)
    cuts = row_cuts(lines, xs, ruled_ys, ruled=ruled)
    cells = []
    for cell in table.cells:
        ys = [y for y in cuts if cell.box[1] < y < cell.box[3]]
        if sum(all(is_figure(phrase.text) for phrase in line) for line in lines[cell]) > 1:
            ys += [y for y in ruled_ys if cell.box[1] < y < cell.box[3]]
        cells += _divided(cell, lines[cell], xs, sorted(ys))
    return Table(cells)


def _lines(cell: Cell) -> list[Line]:
    if any(word.turn for word in cell.words):
        return []
    return [phrases_of(line) for line in lines_of(without_leaders(cell.words))]


def _column_cuts(lines: dict[Cell, list[Line]], xs: list[float], ruled: bool) -> Iterator[float]:
    for left, right in pairwise(xs):
        own = [cell for cell in lines if cell.box[::2] == (left, right)]
        every = [line for cell in own for line in lines[cell]]
        parted = [line for line in every if len(line) > 1]
        body = [line for line in parted if any(is_figure(phrase.text) for phrase in line[1:])]
        if len(body) < max(2, 0.3 * len(parted)):
            # Without figures, gaps in a ruled cell may be justified prose or a list.
            if ruled and sum(any(len(line) > 1 for line in lines[cell]) for cell in own) < 3:
                continue
            body = parted
        if len(body) < 2 or (ruled and len(parted) < 0.5 * len(every)):
            continue
        # stream takes its columns from the commonest count of phrases, so show it the full rows.
        counts = Counter(map(len, body))
        fullest = max((n for n in counts if counts[n] >= max(2, 0.15 * len(body))), default=0)
        full = [phrase for line in body if len(line) >= fullest for phrase in line]
        phrases = [phrase for line in body for phrase in line]
        last = left
        for cut in engine.stream_columns(full):
            cut = _clearest(cut, full, [phrase for line in parted for phrase in line])
            crossing = sum(phrase.left < cut < phrase.right for phrase in phrases)
            before = any(last < phrase.x < cut for phrase in phrases)
            if before and cut < right and crossing <= 0.15 * len(body):
                yield cut
                last = cut


def _clearest(cut: float, body: list[Word], phrases: list[Word]) -> float:
    """Move a cut within its gutter to where it crosses the fewest headings and long labels."""
    low = max((phrase.right for phrase in body if phrase.right <= cut), default=cut)
    high = min((phrase.left for phrase in body if phrase.left >= cut), default=cut)
    near = [phrase for phrase in phrases if phrase.right > low and phrase.left < high]
    stops = sorted({low, high, *(x for p in near for x in (p.left, p.right) if low < x < high)})

    def cost(gap: tuple[float, float]) -> tuple[int, float]:
        return sum(p.left < sum(gap) / 2 < p.right for p in near), gap[0] - gap[1]

    return sum(min(pairwise(stops), key=cost, default=(cut, cut))) / 2


def _divided(cell: Cell, lines: list[Line], xs: list[float], cuts: list[float]) -> list[Cell]:
    left, top, right, bottom = cell.box
    xs = [x for x in xs if left <= x <= right]
    parted = any(len({bisect_right(xs, phrase.x) for phrase in line}) > 1 for line in lines)
    if not lines or not (parted or cuts):
        return [cell]
    ys = [top, *cuts, bottom]
    rows: defaultdict[int, list[Word]] = defaultdict(list)
    for line in lines:
        rows[bisect_right(cuts, line[0].y)] += line
    cells = []
    for row, (y0, y1) in enumerate(pairwise(ys)):
        cells += _row(rows[row], xs, (left, y0, right, y1))
    return cells


def _row(phrases: list[Word], xs: list[float], box: Box) -> list[Cell]:
    """Cells across one row. Phrases that share a column share a cell."""
    groups: list[tuple[int, int, list[Word]]] = []
    for first, last, phrase in sorted(((*_columns(p, xs), p) for p in phrases), key=lambda f: f[0]):
        if groups and first < groups[-1][1]:
            start, end, words = groups.pop()
            groups.append((start, max(end, last), [*words, phrase]))
        else:
            groups.append((first, last, [phrase]))
    cells = []
    done = 0
    headings = not any(is_figure(phrase.text) for phrase in phrases) or len(groups) < len(xs) / 2
    for at, (first, last, words) in enumerate(groups):
        stop = groups[at + 1][0] if at + 1 < len(groups) else len(xs) - 1
        if headings and first > 0 and (last - first > 1 or not is_figure(words[0].text)):
            first, last = _centred(words, xs, first, last, max(done, 1), stop)
        cells += [Cell((xs[c], box[1], xs[c + 1], box[3])) for c in range(done, first)]
        cells.append(Cell((xs[first], box[1], xs[last], box[3]), words))
        done = last
    return cells + [Cell((xs[c], box[1], xs[c + 1], box[3])) for c in range(done, len(xs) - 1)]


def _columns(phrase: Word, xs: list[float]) -> tuple[int, int]:
    slack = min(0.5 * phrase.size, 0.3 * (phrase.right - phrase.left))
    first = min(max(bisect_right(xs, phrase.left + slack) - 1, 0), len(xs) - 2)
    return first, max(min(bisect_left(xs, phrase.right - slack), len(xs) - 1), first + 1)


def _centred(
    words: list[Word], xs: list[float], first: int, last: int, low: int, high: int
) -> tuple[int, int]:
    """The free columns that a heading is centred over."""
    centre = (min(word.left for word in words) + max(word.right for word in words)) / 2
    options = [
        (start, end)
        for start in range(low, first + 1)
        for end in range(last, high + 1)
        if abs((xs[start] + xs[end]) / 2 - centre) < 0.3 * (xs[end] - xs[start]) / (end - start)
    ]
    return max(options, key=lambda span: span[1] - span[0], default=(first, last))
