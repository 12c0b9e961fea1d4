"""The choice of supports, parts and spacings for one run under one system.

Loads only grow with spacing, so the widest spacing is found by bisection. The widest transverse
spacing comes first, then the widest longitudinal one that goes with it, then the lightest parts.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from math import inf

from bracebook.loadpath.links import Link
from bracebook.loadpath.parts import MethodError
from bracebook.loadpath.slots import Slot
from bracebook.loadpath.statics import Loads
from bracebook.loadpath.supports import Loading, Support

WIDEST_FT = 120
"""No spacing is designed wider than this, even where nothing that is rated limits it."""


@dataclass(slots=True)
class Built:
    """A support with a part named for each of its slots."""

    support: Support
    spacing_ft: float
    transverse_ft: float
    parts: list[str]

    @property
    def loads(self) -> list[Loads]:
        return self.support.loading.at(self.spacing_ft, self.transverse_ft)

    def carries(self, loads: Sequence[Loads]) -> bool:
        """Whether its parts hold under other loads. The span between braces is not in question."""
        pairs = zip(self.support.slots, self.parts, strict=True)
        return all(slot.holds(name, loads) for slot, name in pairs if slot.link.role != "span")


Supports = tuple[Support, ...]
"""The transverse support, the longitudinal one and, where it is rated, the unbraced hanger."""


def arrangements(by_direction: Sequence[Sequence[Support]]) -> list[Supports]:
    """Every set of supports with one rod size, simplest assemblies first, then thinnest rod.

    Only those with the fewest unrated links are kept. That does not depend on the load, so a
    rated part that fails is never traded for an unrated one.
    """
    usable = [[one for one in supports if not one.unavailable] for supports in by_direction]
    found = [
        supports
        for rod_in in sorted({one.rod_in for one in usable[0]})
        for supports in product(*([s for s in some if s.rod_in == rod_in] for some in usable))
    ]
    gaps = [sum(one.gaps for one in supports) for supports in found]
    fewest = min(gaps, default=0)
    rank = [
        {loading: i for i, loading in enumerate(dict.fromkeys(one.loading for one in supports))}
        for supports in by_direction
    ]
    return sorted(
        (supports for supports, count in zip(found, gaps, strict=True) if count == fewest),
        key=lambda supports: [rank[i][one.loading] for i, one in enumerate(supports)],
    )


def designs(
    choices: Sequence[Supports],
    hanger_ft: float,
    transverse_ft: float | None,
    longitudinal_ft: float | None,
) -> Iterator[list[Built]]:
    """The parts that hold at the given spacings; for None, at each spacing, widest first."""
    closest_ft = longitudinal_ft or hanger_ft
    for across in _spacings(choices, 0, hanger_ft, transverse_ft, None):
        if not holds(choices, across, closest_ft):
            continue
        holding = [supports for supports in choices if supports[0].holds(across, across)]
        for along in _spacings(holding, 1, hanger_ft, longitudinal_ft, across):
            if built := next(filter(None, (_build(s, across, along) for s in holding)), None):
                yield built


def holds(choices: Sequence[Supports], transverse_ft: float, longitudinal_ft: float) -> bool:
    """Whether any parts hold at these spacings."""
    return any(
        _each_holds(supports, transverse_ft, longitudinal_ft)
        and _shared_parts(supports, transverse_ft, longitudinal_ft) is not None
        for supports in choices
    )


def least_overloaded(
    choices: Sequence[Supports], transverse_ft: float, longitudinal_ft: float
) -> list[Built]:
    """Where nothing holds, the parts that come nearest, to show what fails."""

    @cache
    def nearest(*group: tuple[Slot, Loading, float]) -> tuple[float, str]:
        """By how much the best part for some slots is overloaded, and its name."""
        loaded = [(slot, loading.at(ft, transverse_ft)) for slot, loading, ft in group]
        best = inf, ""
        for name in group[0][0].parts:
            if name in group[-1][0].parts:
                over = max(slot.ratio(name, loads) for slot, loads in loaded) - 1
                if over <= 0:
                    return 0.0, name
                best = (over, name) if over < best[0] else best
        return best

    best: tuple[float, list[Built]] = inf, []
    for supports in choices:
        spacings = zip(supports, (transverse_ft, longitudinal_ft, 0.0), strict=False)
        built = [Built(one, ft, transverse_ft, []) for one, ft in spacings]
        twins, overload = _twins(supports), 0.0
        for one in built:
            for slot in one.support.slots:
                group = [(slot, one.support.loading, one.spacing_ft)]
                if pair := one.spacing_ft and twins.get((slot.link, slot.items)):
                    group = [(s, b.support.loading, b.spacing_ft) for s, b in zip(pair, built)]  # noqa: B905
                over, name = nearest(*group)
                overload += 0 if pair and one is built[1] else over
                one.parts.append(name)
        best = (overload, built) if overload < best[0] else best
    if not best[1]:
        raise MethodError(
            "a shared link has no part that is rated in both directions; "
            "name its parts alike in both, or set shared = false"
        )
    return best[1]


def _spacings(
    choices: Sequence[Supports], index: int, hanger_ft: float, given: float | None, st: float | None
) -> Iterator[float]:
    """The spacings worth trying, widest first."""
    if given:
        yield given
        return

    def spans(support: Support, bays: int) -> bool:
        spacing_ft = round(bays * hanger_ft, 9)
        return support.holds(spacing_ft, st or spacing_ft)

    most, best = max(1, int(WIDEST_FT / hanger_ft)), 0
    for support in dict.fromkeys(supports[index] for supports in reversed(choices)):
        if best < most and spans(support, best + 1):
            best, too_wide = best + 1, most + 1
            while too_wide - best > 1:
                middle = (best + too_wide) // 2
                best, too_wide = (middle, too_wide) if spans(support, middle) else (best, middle)
    for bays in range(best, 0, -1):
        yield round(bays * hanger_ft, 9)


_Place = tuple[Link, tuple[int, ...]]


def _twins(supports: Supports) -> dict[_Place, tuple[Slot, Slot]]:
    """The slots that one part must fill. A hanger may take both braces, and has only one clamp."""
    along = {(slot.link, slot.items): slot for slot in supports[1].slots if slot.link.shared}
    return {
        place: (slot, along[place])
        for slot in supports[0].slots
        if (place := (slot.link, slot.items)) in along
    }


def _each_holds(supports: Supports, transverse_ft: float, longitudinal_ft: float) -> bool:
    return (
        supports[0].holds(transverse_ft, transverse_ft)
        and supports[1].holds(longitudinal_ft, transverse_ft)
        and (len(supports) == 2 or supports[2].holds(0.0, transverse_ft))
    )


def _shared_parts(
    supports: Supports, transverse_ft: float, longitudinal_ft: float
) -> dict[_Place, str] | None:
    """The lightest part that holds in both directions, for each pair of twins."""
    across = supports[0].loading.at(transverse_ft, transverse_ft)
    along = supports[1].loading.at(longitudinal_ft, transverse_ft)
    chosen = {}
    for place, (one, other) in _twins(supports).items():
        for name in one.parts:
            if name in other.parts and one.holds(name, across) and other.holds(name, along):
                chosen[place] = name
                break
        else:
            return None
    return chosen


def _build(supports: Supports, transverse_ft: float, longitudinal_ft: float) -> list[Built] | None:
    if not _each_holds(supports, transverse_ft, longitudinal_ft):
        return None
    if (shared := _shared_parts(supports, transverse_ft, longitudinal_ft)) is None:
        return None
    built = []
    for support, ft in zip(supports, (transverse_ft, longitudinal_ft, 0.0), strict=False):
        loads, taken = support.loading.at(ft, transverse_ft), shared if ft else {}
        parts = [
            taken.get((slot.link, slot.items)) or slot.lightest(loads) for slot in support.slots
        ]
        built.append(Built(support, ft, transverse_ft, parts))
    return built
