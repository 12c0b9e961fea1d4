"""camelot's three parsers, run on words and rules that are already clean.

camelot's own entry point would parse the file again, stamp and all. Its y grows up the page.
"""

import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

from camelot.image_processing import find_joints_from_lines
from camelot.parsers import Lattice, Network, Stream

from bracebook_extract.grid import Box
from bracebook_extract.pdf.shapes import TOUCH_PT, Rules, Word, around

# Past 1,500 pieces of text camelot compares them pair by pair in Python.
_MOST_PHRASES = 1400


class Mesh(NamedTuple):
    """The finest grid that a set of rules implies, and which of its edges are drawn."""

    xs: list[float]
    ys: list[float]
    wall_left: list[list[bool]]
    wall_above: list[list[bool]]


class _Text:
    """What camelot needs of a line of text."""

    def __init__(self, word: Word) -> None:
        self.x0, self.y0, self.x1, self.y1 = word.left, -word.bottom, word.right, -word.top
        self.bbox = self.x0, self.y0, self.x1, self.y1
        self.width, self.height = self.x1 - self.x0, self.y1 - self.y0
        self._text = word.text

    def get_text(self) -> str:
        return self._text


def _segments(rules: Rules) -> tuple[list[Box], list[Box]]:
    across = [(rule.start, -rule.at, rule.end, -rule.at) for rule in rules.across]
    return across, [(rule.at, -rule.end, rule.at, -rule.start) for rule in rules.down]


def _flipped(box: Box) -> Box:
    return box[0], -box[3], box[2], -box[1]


def _prepared(parser: Any, words: Sequence[Word]) -> Any:
    texts = [_Text(word) for word in words]
    parser.prepare_page_parse("", None, (0, 0), 1, [], texts, [], "", {})
    # Cell text comes from the glyphs, so camelot need not fill the cells.
    parser.record_parse_metadata = lambda table: None
    return parser


def lattice(rules: Rules) -> Mesh | None:
    """The mesh of one set of connected rules, each of which ends on another."""
    parser = _prepared(Lattice(engine="vector", line_tol=TOUCH_PT, joint_tol=TOUCH_PT), [])
    across, down = _segments(rules)
    parser.horizontal_segments, parser.vertical_segments = across, down
    found = find_joints_from_lines(across, down)
    if not found:
        return None
    box = max(found, key=lambda box: len(found[box]))
    parser.table_bbox_parses = {box: {"joints": found[box]}}
    parser._compute_table_anchors()
    columns, rows, _, _ = parser._generate_columns_and_rows(box, None)
    if not columns or not rows:
        return None
    table = parser._generate_table(0, box, columns, rows, v_s=down, h_s=across)
    return Mesh(
        [columns[0][0], *(right for _, right in columns)],
        [-rows[0][0], *(-bottom for _, bottom in rows)],
        [[cell.left for cell in row] for row in table.cells],
        [[cell.top for cell in row] for row in table.cells],
    )


def stream_columns(phrases: Sequence[Word]) -> list[float]:
    """Where the stream parser would part these phrases into columns."""
    sample = phrases[:_MOST_PHRASES]
    box = _flipped(around(phrase.box for phrase in sample))
    row_tol = 0.4 * min(phrase.size for phrase in sample)
    parser = _prepared(Stream(table_areas=[",".join(map(str, box))], row_tol=row_tol), sample)
    with warnings.catch_warnings(action="ignore"):
        tables = parser.extract_tables()
    return [left for table in tables for left, _ in table.cols[1:]]


def network_areas(phrases: Sequence[Word]) -> list[Box]:
    """Where the network parser sees text that lines up both ways."""
    parser = _prepared(Network(), phrases[:_MOST_PHRASES])
    parser._generate_table_bbox()
    return [_flipped(parse["bbox_body"]) for parse in parser.table_bbox_parses.values()]
