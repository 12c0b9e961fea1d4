"""A run in plan, with its hangers and braces."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from bracebook.layout import Layout
from bracebook.reports.pictures.svg import (
    AMBER,
    BLUE,
    GREY,
    INK,
    WHITE,
    WIDTH,
    Point,
    Sheet,
    text_width,
)
from bracebook.reports.units import Units

_MARGIN, _TALLEST, _MOST_MARKS = 44, 160, 300


def plan(layout: Layout, units: Units) -> str:
    """To scale, turned so that the longer side lies across the page."""
    sheet = Sheet()
    place, height = _placing(layout.path)
    sheet.line(*map(place, layout.path), ink=GREY, width=2.4)
    for hanger in layout.hangers if layout.hanger_count <= _MOST_MARKS else ():
        sheet.circle(place(hanger.point), 2.1, WHITE, GREY, 0.8)
    for start, end in pairwise(layout.path):
        if math.dist(start[:2], end[:2]) < 0.01:
            sheet.circle(place(start), 6.5, "none", AMBER, 1.4)

    labelled: list[Point] = []
    for brace in layout.braces[:_MOST_MARKS]:
        x, y = place(brace.point)
        ahead = place([a + b for a, b in zip(brace.point, brace.heading, strict=True)])
        heading = math.atan2(ahead[1] - y, ahead[0] - x)
        u, v = math.cos(heading), math.sin(heading)
        if brace.transverse:
            sheet.arrow((x, y), (x + 19 * v, y - 19 * u))
        if brace.longitudinal:
            x0, y0 = x + 7 * v, y - 7 * u
            sheet.arrow((x0 - 12 * u, y0 - 12 * v), (x0 + 12 * u, y0 + 12 * v), INK, both=True)
        sheet.circle((x, y), 2.8, INK)
        label = station(brace.station_ft, units)
        at = x - v * (8 + text_width(label) / 2), y + 12 * u + 3.5
        if all(abs(at[0] - a) > 34 or abs(at[1] - b) > 11 for a, b in labelled):
            labelled.append(at)
            sheet.text(at, label, "middle")
    _legend(sheet, layout, units, height + 4)
    return sheet.svg(height + 12, "The run in plan, with its braces")


def station(ft: float, units: Units) -> str:
    return f"{round(units.value(ft, 'ft'), 2 if units.metric else 1):g}"


def _placing(path: Sequence[Sequence[float]]) -> tuple[Callable[[Sequence[float]], Point], float]:
    def extent(axis: int) -> float:
        return max(point[axis] for point in path) - min(point[axis] for point in path)

    turned = extent(1) > extent(0)

    def flat(point: Sequence[float]) -> Point:
        return (point[1], point[0]) if turned else (point[0], -point[1])

    left, top = (min(flat(point)[axis] for point in path) for axis in (0, 1))
    across, down = max(extent(0), extent(1)), min(extent(0), extent(1))
    scale = min((WIDTH - 2 * _MARGIN) / across, _TALLEST / max(down, 0.001))
    margin = (WIDTH - across * scale) / 2

    def place(point: Sequence[float]) -> Point:
        x, y = flat(point)
        return margin + (x - left) * scale, 24 + (y - top) * scale

    return place, 24 + down * scale + 30


def _legend(sheet: Sheet, layout: Layout, units: Units, y: float) -> None:
    sheet.arrow((50, y + 3), (50, y - 12), BLUE)
    sheet.text((60, y), f"{layout.transverse} transverse", ink=GREY)
    sheet.arrow((150, y - 3), (174, y - 3), INK, both=True)
    sheet.text((181, y), f"{layout.longitudinal} longitudinal", ink=GREY)
    sheet.circle((282, y - 3), 2.1, WHITE, GREY, 0.8)
    sheet.text((290, y), f"{layout.hanger_count} hangers in all", ink=GREY)
    if any(math.dist(a[:2], b[:2]) < 0.01 for a, b in pairwise(layout.path)):
        sheet.circle((402, y - 3), 6.5, "none", AMBER, 1.4)
        sheet.text((414, y), "drop or riser", ink=GREY)
    note = f"Stations in {units.unit('ft')} from the start"
    if len(layout.braces) > _MOST_MARKS:
        note = f"Only the first {_MOST_MARKS} braces are drawn"
    sheet.text((WIDTH - _MARGIN, y), note, "end", GREY)
