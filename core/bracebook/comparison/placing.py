"""The design of a run together with its layout, which can take weight off a braced hanger."""

from collections.abc import Sequence
from typing import NamedTuple

from bracebook.design import Run
from bracebook.layout import Layout, lay_out, strictest
from bracebook.loadpath import search
from bracebook.loadpath.parts import Situation
from bracebook.loadpath.search import Built, Supports
from bracebook.loadpath.statics import Loads
from bracebook.method.system import System


class Placed(NamedTuple):
    layout: Layout
    lightest: list[list[Loads]]
    """In each direction, the loads with the least weight that a braced hanger has."""
    corner: list[Loads] | None
    """The loads on a corner brace, where one carries more than its spacing."""


class Placer:
    """One run under one system."""

    def __init__(self, system: System, run: Run, items: Sequence[Situation]) -> None:
        self._system, self._items = system, items
        self._hanger_ft = run.hanger_spacing_ft
        self._path = run.path_ft or ((0.0, 0.0, 0.0), (run.length_ft, 0.0, 0.0))
        self._layouts: dict[tuple[float, float, float], Layout] = {}

    def design(
        self, choices: Sequence[Supports], across: float | None, along: float | None
    ) -> list[Built] | None:
        """The parts that hold as laid out, at the given spacings or at the widest where None."""
        for built in search.designs(choices, self._hanger_ft, across, along):
            spacings = built[0].spacing_ft, built[1].spacing_ft
            if self._holds(built, self._layout(*spacings)):
                return built
            relieved = self._relieved(choices, *spacings)
            if stiffer := next(search.designs(relieved, self._hanger_ft, *spacings), None):
                return stiffer
        return None

    def nearest(self, choices: Sequence[Supports], across: float, along: float) -> list[Built]:
        """Where nothing holds, the parts that come nearest."""
        if search.holds(choices, across, along):
            choices = self._relieved(choices, across, along)
        return search.least_overloaded(choices, across, along)

    def place(self, built: Sequence[Built], *, rated: bool) -> Placed:
        """With corner braces that serve both legs, as far as the chosen parts carry them."""
        across, along = built[0].spacing_ft, built[1].spacing_ft
        if len(self._path) > 2:
            # An unrated link cannot be shown to carry more than it must.
            reach_ft = _reach_ft(built[0], across + along) if rated else across
            layout = self._layout(across, along, reach_ft)
            corner = None
            if (load_ft := layout.corner_load_ft) > across:
                relief_ft = min(self._hanger_ft, layout.weight_shares[0] * load_ft)
                corner = built[0].support.loading.relieved(relief_ft).at(load_ft, across)
            if self._holds(built, layout) and (not corner or built[0].carries(corner)):
                return Placed(layout, self._lightest(built, layout), corner)
        layout = self._layout(across, along)
        return Placed(layout, self._lightest(built, layout), None)

    def _layout(self, across: float, along: float, reach_ft: float = 0) -> Layout:
        key = across, along, reach_ft
        if key not in self._layouts:
            spacings = {"St": across, "Sl": along}
            rules = strictest({self._system.layout_rules({**i, **spacings}) for i in self._items})
            layout = lay_out(self._path, self._hanger_ft, across, along, rules, reach_ft)
            self._layouts[key] = layout
        return self._layouts[key]

    def _reliefs_ft(self, layout: Layout, across: float, along: float) -> list[float]:
        """For each direction, the worst hanger's weight, scaled to a brace at full spacing."""
        pairs = zip(layout.weight_shares, (across, along), strict=True)
        return [min(self._hanger_ft, round(share * ft, 6)) for share, ft in pairs]

    def _lightest(self, built: Sequence[Built], layout: Layout) -> list[list[Loads]]:
        """Empty for a direction in which every braced hanger has its full weight."""
        across, along = built[0].spacing_ft, built[1].spacing_ft
        return [
            one.support.loading.relieved(ft).at(one.spacing_ft, across)
            if ft < self._hanger_ft
            else []
            for one, ft in zip(built, self._reliefs_ft(layout, across, along), strict=False)
        ]

    def _holds(self, built: Sequence[Built], layout: Layout) -> bool:
        pairs = zip(built, self._lightest(built, layout), strict=False)
        return all(one.carries(loads) for one, loads in pairs if loads)

    def _relieved(self, choices: Sequence[Supports], across: float, along: float) -> list[Supports]:
        first, second = self._reliefs_ft(self._layout(across, along), across, along)
        return [(a.relieved(first), b.relieved(second), *rest) for a, b, *rest in choices]


def _reach_ft(built: Built, most_ft: float) -> float:
    """The greatest length of run whose force the chosen parts carry, by bisection."""
    holding_ft, beyond_ft, length_ft = built.spacing_ft, most_ft, most_ft
    # A hanger beside a corner may carry very little weight.
    loading = built.support.loading.relieved(0.01)
    for _ in range(10):
        if built.carries(loading.at(length_ft, built.transverse_ft)):
            holding_ft = length_ft
        else:
            beyond_ft = length_ft
        length_ft = (holding_ft + beyond_ft) / 2
    return holding_ft
