"""What counts as a stamp: ink that is slanted, translucent, or printed over the page's own text."""

from collections import Counter, defaultdict

from bracebook_extract.pdf.shapes import Word, area, overlap

OPAQUE = 200
"""Of 255. Anything fainter lets the page show through."""
SQUARE_DEGREES = 3.0
_BAND_PT = 20
_LONGEST_STAMP = 400


def unstamped(words: list[Word]) -> list[Word]:
    faint = sum(len(word.text) for word in words if word.colour[3] < OPAQUE)
    if faint <= _LONGEST_STAMP:  # Any more, and faint type is the page's style.
        words = [word for word in words if word.colour[3] >= OPAQUE]
    return _without_overprint(words)


def _without_overprint(words: list[Word]) -> list[Word]:
    """Drop an opaque, upright stamp: type of its own colour and size that lands on other words."""
    colours = Counter(word.colour for word in words)
    if len(colours) < 2:
        return words
    body = colours.most_common(1)[0][0]
    bands: defaultdict[int, list[Word]] = defaultdict(list)
    for word in words:
        if word.colour == body:
            bands[int(word.y // _BAND_PT)].append(word)

    def collides(word: Word) -> bool:
        return any(
            overlap(word.box, other.box) > 0.25 * min(area(word.box), area(other.box))
            and word.text != other.text  # A drop shadow repeats its word.
            for band in range(int(word.top // _BAND_PT) - 1, int(word.bottom // _BAND_PT) + 2)
            for other in bands.get(band, ())
        )

    def pen(word: Word) -> tuple[tuple[int, ...], int]:
        return word.colour, round(word.size)

    # White type over black is a label on a patch, or a correction: never a stamp.
    tinted = [word for word in words if word.colour != body and min(word.colour) < 250]
    written = Counter(map(pen, tinted))
    collisions = Counter(pen(word) for word in tinted if collides(word))
    stamps = {key for key, count in collisions.items() if count >= max(2, 0.25 * written[key])}
    return [word for word in words if pen(word) not in stamps]
