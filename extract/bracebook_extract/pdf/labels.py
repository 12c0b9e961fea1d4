"""The names that a page gives itself and its tables."""

import re
from collections.abc import Iterator, Sequence

from bracebook_extract.grid import Box, Grid
from bracebook_extract.pdf.shapes import Word

_KINDS = ("p", "sh", "d", "se")
_LABEL = (
    r"(?:[A-Za-z]{1,4}[-.–]?)?\d{1,4}[A-Za-z]{0,2}(?:[-.–][A-Za-z]?\d{1,3}[A-Za-z]?){0,3}"
    r"|(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3})|(?=[IVX])X{0,3}(?:IX|IV|V?I{0,3})"
)
_VALUE = re.compile(rf"(?:[-–] )?({_LABEL})(?: [-–]| ?(?:of|OF|/) ?\d+)?")
# Only a caption vouches for these: a run of sheets, or a name such as TOC.
_NAMED = re.compile(r"[A-Z]+\d+(?:/[A-Z]+\d+)+|(?!REV|NO|OF|BY)[A-Z]{1,3}(?:-[A-Z]{1,3})?")
_DATE = re.compile(r"\d{1,2}[-.]\d{1,2}[-.]\d{2,4}|(?:19|20)\d\d(?:[-.]\d+)*")
CAPTION = re.compile(
    r"(page|pg|sheet|sht|dwg|drawing|section)\b\.?(?: ?(?:no\b\.?|number|#))? ?:? ?", re.IGNORECASE
)
TABLE_CAPTION = re.compile(r"(?:table|chart|schedule|exhibit|detail)\s+\S*\d", re.IGNORECASE)
_NOTE = re.compile(r"[-•*(]|\d+[.)]\s|notes?\b|source\b", re.IGNORECASE)


def page_label(phrases: Sequence[Word], page: Box) -> str:
    """From a caption in the margin, or else a label that stands alone in the header or footer.

    `phrases` are those outside the tables, so that a column headed "Page" names nothing.
    """
    captioned = sorted(_captioned(phrases, page))
    if captioned:
        return captioned[0][-1]
    height = page[3] - page[1]
    top = min((phrase.y for phrase in phrases), default=0)
    bottom = max((phrase.y for phrase in phrases), default=0)
    footer = [p for p in phrases if p.y > max(page[3] - 0.12 * height, bottom - 4 * p.size)]
    header = [p for p in phrases if p.y < min(page[1] + 0.08 * height, top + p.size)]
    for margin in footer, header:
        alone = [(p.size, p.y, label) for p in margin if (label := _label(p.text))]
        # The ticks of a chart's axis are many.
        if 0 < len(alone) <= 3:
            return max(alone)[-1]
    for phrase in footer + header:
        parts = re.split(r" [|•·] ", phrase.text)
        if len(parts) > 1 and (label := _label(parts[-1]) or _label(parts[0])):
            return label
    return ""


def _label(text: str) -> str:
    found = _VALUE.fullmatch(text.strip())
    return found[1].replace("–", "-") if found and not _DATE.fullmatch(found[1]) else ""


def _named(text: str) -> str:
    return _label(text) or (text if _NAMED.fullmatch(text) else "")


def _captioned(phrases: Sequence[Word], page: Box) -> Iterator[tuple[bool, bool, int, float, str]]:
    width, height = page[2] - page[0], page[3] - page[1]
    for phrase in phrases:
        low = phrase.y > page[3] - 0.2 * height
        margin = low or phrase.y < page[1] + 0.1 * height or phrase.x > page[2] - 0.15 * width
        caption = CAPTION.match(phrase.text)
        if not margin or not caption:
            continue
        rest = phrase.text[caption.end() :]
        label = _named(rest) if rest else _beside(phrase, phrases)
        kind = next(at for at, start in enumerate(_KINDS) if caption[1].lower().startswith(start))
        # "Section 3" at the head of a page is a heading; a title block's empty box means no label.
        if (label and (low or kind < 3)) or (low and not rest and kind == 0 and ":" in caption[0]):
            counted = " of " in rest.lower()  # A binder's count, over the sheet's own name.
            yield not label, counted, kind, -phrase.y, label


def _beside(caption: Word, phrases: Sequence[Word]) -> str:
    """The nearest label below a caption or to its right."""
    found = []
    for phrase in phrases:
        dx = max(phrase.left - caption.right, caption.left - phrase.right, 0)
        dy = max(phrase.top - caption.bottom, 0)
        ahead = phrase.bottom > caption.y and phrase.right > caption.left
        if ahead and dx < 8 * caption.size and dy < 4 * caption.size and _named(phrase.text):
            found.append((not _label(phrase.text), dx + dy, _named(phrase.text)))
    return min(found)[-1] if found else ""


def table_title(grid: Grid, context: Sequence[str]) -> str:
    """A numbered caption just above, or a banner across the top, or else the nearest heading."""
    for line in reversed(context[-4:]):
        if TABLE_CAPTION.match(line):
            return line
    if grid.spans.get((0, 0), (1, 1))[1] == len(grid.rows[0]) and grid.rows[0][0]:
        return grid.rows[0][0]
    for line in reversed(context[-4:]):
        heading = len(line) <= 120 and not line.endswith(".") and not line[0].islower()
        if heading and not _NOTE.match(line) and re.search(r"[^\W\d]{3}", line):
            return line
    return ""
