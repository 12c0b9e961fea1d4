"""The stations of the braces and hangers on one straight run."""

import math
from bisect import bisect_left, bisect_right, insort
from dataclasses import dataclass
from itertools import pairwise

from bracebook.layout.links import End, Limits
from bracebook.layout.runs import EPSILON, Run


@dataclass(slots=True)
class BracedRun:
    """A run and the stations of its braces."""

    run: Run
    head: End
    tail: End
    transverse: list[float]
    longitudinal: list[float]
    borrowed: dict[float, float]
    """The length that each corner brace, by station, carries for a neighbouring run."""
    held_at_start: bool = False
    held_at_end: bool = False

    def transverse_length_ft(self, index: int) -> float:
        """The tributary length of one transverse brace."""
        return self._share(self.transverse, index)

    def longitudinal_lengths_ft(self) -> list[float]:
        """The tributary lengths of the run's own longitudinal braces."""
        first = int(self.held_at_start)
        stations = [self.run.start] * first + self.longitudinal + [self.run.end] * self.held_at_end
        return [self._share(stations, first + index) for index in range(len(self.longitudinal))]

    def hangers(self, spacing_ft: float) -> list[float]:
        """The braced hangers, and plain ones between and beyond them."""
        run = self.run
        fixed = sorted({*self.transverse, *self.longitudinal})
        if fixed[0] > run.start + self.head.hanger_ft + EPSILON:
            outer = min(run.start + self.head.hanger_ft, (run.start + fixed[0]) / 2)
            fixed.insert(0, run.at_or_before(outer))
        if fixed[-1] < run.end - self.tail.hanger_ft - EPSILON:
            outer = max(run.end - self.tail.hanger_ft, (run.end + fixed[-1]) / 2)
            fixed.append(run.at_or_after(outer))
        stations = fixed[:1]
        for first, last in pairwise(fixed):
            stations += run.fill(first, last, spacing_ft)[1:]
        return stations

    def hung_lengths_ft(self, spacing_ft: float) -> dict[float, float]:
        """The length of this run that each hanger holds up, by station."""
        hangers = self.hangers(spacing_ft)
        edges = [self.run.start, *((a + b) / 2 for a, b in pairwise(hangers)), self.run.end]
        return {at: end - start for at, (start, end) in zip(hangers, pairwise(edges), strict=True)}

    def _share(self, stations: list[float], index: int) -> float:
        start = self.run.start - self.head.carried_ft
        end = self.run.end + self.tail.carried_ft
        if index:
            start = (stations[index - 1] + stations[index]) / 2
        if index + 1 < len(stations):
            end = (stations[index] + stations[index + 1]) / 2
        return end - start


def transverse_stations(run: Run, head: End, tail: End, limits: Limits) -> list[float]:
    """A brace near each end, and as few as will do between them."""
    spacing_ft, least = limits.transverse_ft, limits.rules.min_transverse
    first, last = run.start + head.transverse_ft, run.end - tail.transverse_ft
    if least == 1 and last <= first + EPSILON:
        only = run.at_or_before(min(max((run.start + run.end) / 2, last), first))
        if only >= last - EPSILON:
            return [only]
    quarter = (run.end - run.start) / 4
    first, last = min(first, run.start + quarter), max(last, run.end - quarter)
    # Where it costs no brace, the end braces stand on the end hangers, which saves two hangers.
    outer_first, outer_last = (
        min(first, run.start + head.hanger_ft),
        max(last, run.end - tail.hanger_ft),
    )
    bays = math.ceil((last - first) / spacing_ft - EPSILON)
    if outer_last - outer_first <= bays * spacing_ft + EPSILON:
        first, last = outer_first, outer_last
    stations = run.fill(run.at_or_before(first), run.at_or_after(last), spacing_ft)
    while len(stations) < least:
        insort(stations, _roomiest(run, stations))
    return stations


def longitudinal_stations(
    braced: BracedRun, first: float, last: float, least: int, limits: Limits
) -> list[float]:
    """The fewest braces that start by `first` and reach `last`, on braced hangers if they can."""
    run, transverse, spacing_ft = braced.run, braced.transverse, limits.longitudinal_ft
    stations: list[float] = []
    last = run.at_or_after(max(last, run.start))
    high, previous = first, -math.inf
    while previous < last - EPSILON:
        high = run.at_or_before(min(high, run.end))
        # From anywhere between low and high, the rest of the run takes no more braces.
        low = last - math.ceil((last - high) / spacing_ft - EPSILON) * spacing_ft
        low = max(low if high < last else last, previous + 1e-6) - EPSILON
        index = bisect_right(transverse, high + EPSILON)
        if index and transverse[index - 1] >= low:
            previous = transverse[index - 1]
        elif high >= last and not stations:
            previous = _plain_hanger(braced, low, run.at_or_after((last + high) / 2), limits)
        else:
            previous = _plain_hanger(braced, low, high, limits)
        stations.append(previous)
        high = previous + spacing_ft
    while len(stations) < least:
        spare = [station for station in transverse if station not in stations]
        insort(stations, spare[0] if spare else _roomiest(run, stations))
    return stations


def _plain_hanger(braced: BracedRun, low: float, high: float, limits: Limits) -> float:
    """The last hanger between two stations, or else a new one at the second."""
    transverse = braced.transverse
    index = bisect_left(transverse, high)
    if 0 < index < len(transverse):
        hangers = braced.run.fill(transverse[index - 1], transverse[index], limits.hanger_ft)
        hanger = hangers[bisect_right(hangers, high + EPSILON) - 1]
        if hanger >= low:
            return hanger
    return high


def _roomiest(run: Run, stations: list[float]) -> float:
    """The middle of the longest stretch of a leg that has none of these stations."""
    stretches = (
        stretch
        for leg in run.legs
        for stretch in pairwise(
            [leg.start, *(each for each in stations if leg.start < each < leg.end), leg.end]
        )
    )
    return sum(max(stretches, key=lambda stretch: stretch[1] - stretch[0])) / 2
