"""The structure that a support hangs from, in section. Its underside is at `soffit`."""

from bracebook.reports.pictures.svg import GREY, PALE, WHITE, Point, Sheet

DEPTH = 22


def draw_structure(sheet: Sheet, structure: str, left: float, right: float, soffit: float) -> None:
    top, across = soffit - DEPTH, right - left
    if structure == "concrete slab":
        concrete(sheet, left, top, across, DEPTH)
    elif structure.endswith("metal deck"):
        flutes = _flutes(left, right, soffit)
        if structure.startswith("concrete"):
            sheet.shape([(left, top), *flutes, (right, top)], PALE, GREY)
            _aggregate(sheet, left, top, across, DEPTH - 10)
        sheet.line(*flutes, width=1.6)
    elif structure == "steel beam":
        sheet.box(left, top, across, DEPTH, PALE, GREY)
        for y in (top, soffit - 3):
            sheet.box(left, y, across, 3, GREY)
    elif structure == "wood beam":
        sheet.box(left, top, across, DEPTH, WHITE)
        for y in (5, 11, 17):
            grain = [(left + across * i / 12, top + y + (i + y) % 3 - 1) for i in range(13)]
            sheet.line(*grain, ink=GREY, width=0.5)
    else:
        # A design says nothing of what carries a rod beside a wall.
        sheet.line((left, soffit), (right, soffit), ink=GREY, dash="6 3")


def concrete(sheet: Sheet, x: float, y: float, across: float, down: float) -> None:
    sheet.box(x, y, across, down, PALE, GREY)
    _aggregate(sheet, x, y, across, down)


def _aggregate(sheet: Sheet, x: float, y: float, across: float, down: float) -> None:
    for index in range(1, int(across * down / 220)):
        # Two irrational strides scatter the stones evenly.
        u = x + 3 + (across - 9) * (index * 0.7549 % 1)
        v = y + 5 + (down - 8) * (index * 0.5698 % 1)
        sheet.shape([(u, v), (u + 3, v), (u + 1.5, v - 2.5)], "none", GREY, 0.4)


def _flutes(left: float, right: float, soffit: float) -> list[Point]:
    count = round((right - left) / 36)
    pitch = (right - left) / count
    profile = ((0, 0), (0.25, 0), (0.35, 9), (0.65, 9), (0.75, 0), (1, 0))
    return [(left + pitch * (n + u), soffit - v) for n in range(count) for u, v in profile]
