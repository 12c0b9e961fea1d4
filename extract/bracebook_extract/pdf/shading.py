"""Where a page's background changes colour: a stripe parts rows as surely as a rule does."""

from collections import defaultdict

from bracebook_extract.grid import Box
from bracebook_extract.pdf.shapes import Rule, Rules, joined

Shade = tuple[Box, tuple[int, ...]]

_PAPER = (255, 255, 255)
_STEP_PT = 1.2
_BAND_PT = 16
_MOST_SHADES = 3000


def shade_edges(shades: list[Shade], page: Box) -> Rules:
    """The visible edges of filled rectangles, given in the order of painting."""
    if len(shades) > _MOST_SHADES:
        return Rules()
    bands: defaultdict[int, list[Shade]] = defaultdict(list)
    for box, colour in reversed(shades):
        top, bottom = max(box[1], page[1]), min(box[3], page[3])
        for band in range(int(top // _BAND_PT), int(bottom // _BAND_PT) + 1):
            bands[band].append((box, colour))

    def colour_at(x: float, y: float) -> tuple[int, ...]:
        for (left, top, right, bottom), colour in bands.get(int(y // _BAND_PT), ()):
            if left <= x <= right and top <= y <= bottom:
                return colour
        return _PAPER

    across, down = [], []
    for (left, top, right, bottom), _ in shades:
        x, y = (left + right) / 2, (top + bottom) / 2
        for at in top, bottom:
            if colour_at(x, at - _STEP_PT) != colour_at(x, at + _STEP_PT):
                across.append(Rule(at, left, right))
        for at in left, right:
            if colour_at(at - _STEP_PT, y) != colour_at(at + _STEP_PT, y):
                down.append(Rule(at, top, bottom))
    return Rules(joined(across), joined(down))
