"""A sheet's frame and title block, which are ruled like a table and are not one."""

import re

from bracebook_extract.grid import Box
from bracebook_extract.pdf.labels import CAPTION
from bracebook_extract.pdf.shapes import TOUCH_PT, Rules, area
from bracebook_extract.pdf.table import Cell, Table
from bracebook_extract.pdf.text import is_figure

_FRAME_SHARE = 0.6
_MARGIN_SHARE = 0.25
BACKGROUND_PT2 = 30_000
"""An odd-shaped space larger than this surrounds tables. A smaller one lacks a rule."""
_FIELD = re.compile(
    r"\b(?:page|sheet|dwg|drawn|date|scale|rev|revision|checked|approved|title|project)\b", re.I
)


def is_frame(box: Box, page: Box) -> bool:
    return area(box) > _FRAME_SHARE * area(page)


def furniture(cells: set[Cell], rules: Rules, box: Box, page: Box) -> set[Cell]:
    """The cells that are the sheet's own: its drawing area and the strip that names the page."""
    if not is_frame(box, page):
        return set()
    found = {cell for cell in cells if area(cell.box) > 0.15 * area(box)}
    if not found and sum(area(cell.box) for cell in cells) > 0.95 * area(box):
        return found  # A table that fills the page.
    for axis, family in (1, rules.across), (0, rules.down):
        low, high = box[axis::2]
        width = box[3 - axis] - box[1 - axis]
        limit = high - _MARGIN_SHARE * (high - low)
        spanning = [rule.at for rule in family if rule.length > 0.97 * width and rule.at > limit]
        for cell in cells:
            if cell.box[axis] > limit and CAPTION.match(cell.text):
                edges = [at for at in spanning if at <= cell.box[axis] + TOUCH_PT]
                if edges:
                    found |= {other for other in cells if other.box[axis] > edges[-1] - TOUCH_PT}
    return found


def is_title_block(table: Table, frame: Box, page: Box) -> bool:
    """A block of captions in the margin, or one of any words along the whole edge of a frame."""
    box = table.box
    sheet = frame if is_frame(frame, page) else page
    width, height = sheet[2] - sheet[0], sheet[3] - sheet[1]
    in_margin = (
        box[1] > sheet[3] - _MARGIN_SHARE * height
        or box[0] > sheet[2] - _MARGIN_SHARE * width
        or box[3] < sheet[1] + 0.12 * height
    )
    texts = [cell.text for cell in table.filled]
    if not in_margin or sum(map(is_figure, texts)) > max(3, 0.4 * len(texts)):
        return False
    sides = sum(abs(own - edge) <= 2 * TOUCH_PT for own, edge in zip(box, sheet, strict=True))
    fields = {field.lower() for text in texts for field in _FIELD.findall(text)}
    return sides >= 3 or len(fields) >= (1 if sides else 2)
