"""A page's glyphs, gathered into pieces of words."""

import ctypes
import math
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from bracebook_extract.pdf.shapes import ASCENT, DESCENT, Word, turned
from bracebook_extract.pdf.stamps import SQUARE_DEGREES

UNKNOWN = "\ufffd"
# pdfium reports a hyphen at the end of a line as 2.
_PLAIN = {0x02: "-", 0xAD: "-", 0xFFFE: "-", 0xFB00: "ff", 0xFB01: "fi", 0xFB02: "fl"}
_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Style(NamedTuple):
    size: float
    turn: int
    colour: tuple[int, ...]
    slanted: bool
    hidden: bool


def address(item: Any) -> int:
    return ctypes.addressof(item.contents) if item else 0


def fill_of(item: Any, getter: Any = raw.FPDFPageObj_GetFillColor) -> tuple[int, ...]:
    """Red, green, blue and opacity, each up to 255."""
    parts = [ctypes.c_uint() for _ in range(4)]
    return tuple(part.value for part in parts) if getter(item, *parts) else (0, 0, 0, 255)


def read_words(page: Any, display: Any, faint: set[int]) -> tuple[list[Word], int]:
    """The text that runs square to the page, and how many invisible letters there are.

    A piece ends at every space, gap and change of text object. `faint` holds the text objects that
    a translucent form contains.
    """
    textpage = page.get_textpage()
    text = textpage.raw
    words: list[Word] = []
    hidden = 0
    word: Word | None = None
    owner, style = -1, _Style(0, 0, (), False, False)
    x, y, rect = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
    count = raw.FPDFText_CountChars(text)
    codes = [raw.FPDFText_GetUnicode(text, index) for index in range(count)]
    for index, code in enumerate(codes):
        letter = _letter(code)
        if letter.isspace() and raw.FPDFText_IsGenerated(text, index):
            continue
        item = raw.FPDFText_GetTextObject(text, index)
        if fresh := address(item) != owner:
            owner = address(item)
            style = _style(text, index, item, display, owner in faint)
        if style.slanted or style.hidden:
            hidden += style.hidden
            word = None
            continue
        raw.FPDFText_GetLooseCharBox(text, index, rect)
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        corners = (*display.on_point(x.value, y.value),) * 2
        left, baseline, _, _ = turned(corners, style.turn)
        right = turned(display.on_rect(rect.left, rect.bottom, rect.right, rect.top), style.turn)[2]
        size = style.size
        if letter.isspace():
            if word and abs(left - word.right) < 0.3 * size:
                word.space = max(right - left, 0.2 * size)
            word = None
            continue
        if 0x2044 in codes[index + 1 : index + 3] and _floats(text, index, y.value, size):
            letter = letter.translate(_RAISED_DIGITS)
        if word and not fresh and word.left <= left < word.right + 0.08 * size:
            word.text += letter
            word.right = max(word.right, right)
        else:
            top, bottom = baseline - ASCENT * size, baseline + DESCENT * size
            word = Word(letter, left, top, max(left, right), bottom, size, style.turn)
            word.colour = style.colour
            words.append(word)
    textpage.close()
    return [_on_page(word) for word in words], hidden


def _letter(code: int) -> str:
    if code in _PLAIN:
        return _PLAIN[code]
    if code in (9, 10, 13, 0x200B, 0xFEFF):
        return " "
    if code < 0x20 or 0x7F <= code < 0xA0 or 0xD800 <= code < 0xE000 or code > 0x10FFFF:
        return UNKNOWN
    return chr(code)


def _floats(text: Any, index: int, baseline: float, size: float) -> bool:
    """A font's own numerator has the size and baseline of any digit: only its outline is raised."""
    left, right, bottom, top = (ctypes.c_double() for _ in range(4))
    raw.FPDFText_GetCharBox(text, index, left, right, bottom, top)
    return bottom.value - baseline > 0.15 * size


def _style(text: Any, index: int, item: Any, display: Any, faint: bool) -> _Style:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text, index, matrix)
    nominal = raw.FPDFText_GetFontSize(text, index)
    run_x = (matrix.a * display.a + matrix.b * display.c) * nominal
    run_y = (matrix.a * display.b + matrix.b * display.d) * nominal
    stretch = math.hypot(matrix.a, matrix.b)
    size = abs(nominal * (matrix.a * matrix.d - matrix.b * matrix.c)) / (stretch or 1)
    if size < 1.5:  # A Type 3 font may carry its scale in its glyphs.
        rect = raw.FS_RECTF()
        raw.FPDFText_GetLooseCharBox(text, index, rect)
        size = max(rect.top - rect.bottom, rect.right - rect.left, 1.0)
    degrees = math.degrees(math.atan2(run_y, run_x))
    turn = round(degrees / 90)
    fill = fill_of(item)
    slanted = abs(degrees - 90 * turn) > SQUARE_DEGREES
    hidden = raw.FPDFTextObj_GetTextRenderMode(item) == raw.FPDF_TEXTRENDERMODE_INVISIBLE
    return _Style(size, turn % 4, (*fill[:3], 0) if faint else fill, slanted, hidden)


def _on_page(word: Word) -> Word:
    word.left, word.top, word.right, word.bottom = turned(word.box, -word.turn)
    return word
