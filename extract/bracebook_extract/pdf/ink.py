"""What a page shows, as pdfium reports it: pieces of text, rules and pictures, less any stamp."""

import ctypes
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from bracebook_extract.grid import Box
from bracebook_extract.pdf.glyphs import address, fill_of, read_words
from bracebook_extract.pdf.shading import Shade
from bracebook_extract.pdf.shapes import Rule, Rules, Word, around, joined, overlap
from bracebook_extract.pdf.stamps import OPAQUE, unstamped

_THICKEST_RULE_PT = 3.2
_SQUARE_PT = 0.6
_DEEPEST_FORM = 16

Point = tuple[float, float]


@dataclass
class Ink:
    """Positions are those of the page as it is displayed."""

    box: Box
    words: list[Word] = field(default_factory=list)
    rules: Rules = field(default_factory=Rules)
    shades: list[Shade] = field(default_factory=list)
    picture_area: float = 0.0
    paths: int = 0
    hidden_letters: int = 0
    """Invisible text, such as OCR leaves behind a scan."""


def read_ink(page: Any) -> Ink:
    width, height = page.get_size()
    ink = Ink((0, 0, width, height))
    display = _display_matrix(page)
    faint: set[int] = set()
    count = raw.FPDFPage_CountObjects(page)
    objects = (raw.FPDFPage_GetObject(page, index) for index in range(count))
    for item, kind, matrix, in_faint_form in _leaves(objects, display, False, 0):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            if in_faint_form:
                faint.add(address(item))
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            ink.picture_area += overlap(_matrix(item, matrix).on_rect(0, 0, 1, 1), ink.box)
        elif kind == raw.FPDF_PAGEOBJ_PATH and not in_faint_form:
            _add_path(ink, item, matrix)
    words, ink.hidden_letters = read_words(page, display, faint)
    ink.words = unstamped([word for word in words if word.within(ink.box)])
    ink.rules = Rules(joined(ink.rules.across), joined(ink.rules.down))
    return ink


def _display_matrix(page: Any) -> Any:
    left, bottom, right, top = page.get_bbox()
    by_rotation = {
        0: (1, 0, 0, -1, -left, top),
        90: (0, 1, 1, 0, -bottom, -left),
        180: (-1, 0, 0, 1, right, -bottom),
        270: (0, -1, -1, 0, top, right),
    }
    return pdfium.PdfMatrix(*by_rotation[page.get_rotation()])


def _matrix(item: Any, outer: Any) -> Any:
    own = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, own)
    return pdfium.PdfMatrix.from_raw(own).multiply(outer)


def _leaves(
    objects: Iterator[Any], matrix: Any, in_faint_form: bool, depth: int
) -> Iterator[tuple[Any, int, Any, bool]]:
    for item in objects:
        kind = raw.FPDFPageObj_GetType(item)
        if kind != raw.FPDF_PAGEOBJ_FORM:
            yield item, kind, matrix, in_faint_form
        elif depth < _DEEPEST_FORM:
            count = raw.FPDFFormObj_CountObjects(item)
            inner = (raw.FPDFFormObj_GetObject(item, index) for index in range(count))
            translucent = fill_of(item)[3] < OPAQUE
            yield from _leaves(
                inner, _matrix(item, matrix), in_faint_form or translucent, depth + 1
            )


def _add_path(ink: Ink, path: Any, outer: Any) -> None:
    ink.paths += 1
    filled, stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, filled, stroked)
    draws = stroked.value and fill_of(path, raw.FPDFPageObj_GetStrokeColor)[3] >= OPAQUE
    fill = fill_of(path) if filled.value else (0, 0, 0, 0)
    if not draws and fill[3] < OPAQUE:
        return
    for points in _straight_runs(path, _matrix(path, outer)):
        sides = [around([(*start, *start), (*end, *end)]) for start, end in pairwise(points)]
        square = [side for side in sides if _thickness(side) <= _SQUARE_PT]
        if draws:
            for side in square:
                _add_rule(ink.rules, side)
        if fill[3] >= OPAQUE and len(sides) >= 3:
            box = around(sides)
            if _thickness(box) <= _THICKEST_RULE_PT:
                _add_rule(ink.rules, box)
            elif len(square) == len(sides) <= 5:
                ink.shades.append((box, fill[:3]))


def _straight_runs(path: Any, matrix: Any) -> Iterator[list[Point]]:
    x, y = ctypes.c_float(), ctypes.c_float()
    run: list[Point] = []
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) != raw.FPDF_SEGMENT_LINETO:
            if len(run) > 1:
                yield run
            run = []
        if math.isfinite(x.value + y.value):
            run.append(matrix.on_point(x.value, y.value))
    if len(run) > 1:
        yield run


def _thickness(box: Box) -> float:
    return min(box[2] - box[0], box[3] - box[1])


def _add_rule(rules: Rules, box: Box) -> None:
    left, top, right, bottom = box
    if right - left > max(bottom - top, 1):
        rules.across.append(Rule((top + bottom) / 2, left, right))
    elif bottom - top > 1:
        rules.down.append(Rule((left + right) / 2, top, bottom))
