"""The choice of supports, parts and spacings for one run under one system.

Loads only grow with spacing, so the widest spacing is found by bisection. The widest transverse
spacing comes first, then the widest longitudinal one that goes with it, then the lightest parts.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import inf

from bracebook.loadpath.parts import MethodError
from bracebook.loadpath.statics import Loads
from bracebook.loadpath.supports import Slot, Support, part_holds, part_ratio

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


def design(
    choices: Sequence[Supports],
    hanger_ft: float,
    transverse_ft: float | None,
    longitudinal_ft: float | None,
) -> list[Built] | None:
    """The parts that hold at the given spacings, or at the widest where None; None if none do."""
    closest_ft = longitudinal_ft or hanger_ft
    for across in _spacings(choices, 0, hanger_ft, transverse_ft, None):
        if holds(choices, across, closest_ft):
            break
    else:
        return None
    choices = [supports for supports in choices if supports[0].holds(across, across)]
    for along in _spacings(choices, 1, hanger_ft, longitudinal_ft, across):
        for supports in choices:
            if built := _build(supports, across, along):
                return built
    return None


def holds(choices: Sequence[Supports], transverse_ft: float, longitudinal_ft: float) -> bool:
    """Whether any parts hold at these spacings."""
    return any(_build(supports, transverse_ft, longitudinal_ft) for supports in choices)


def least_overloaded(
    choices: Sequence[Supports], transverse_ft: float, longitudinal_ft: float
) -> list[Built]:
    """Where nothing holds, the parts that come nearest, to show what fails."""
    best: tuple[float, list[Built]] | None = None
    for supports in choices:
        built = _unbuilt(supports, transverse_ft, longitudinal_ft)
        overload = 0.0
        for group in _groups(built):
            ratios = {
                name: max(part_ratio(slot, name, loads) for _, slot, loads in group)
                for name in _common_names(group)
            }
            if not ratios:
                overload = inf
                break
            name = min(ratios, key=lambda name: max(ratios[name], 1))
            overload += max(ratios[name] - 1, 0)
            _assign(group, name)
        if overload < (best[0] if best else inf):
            best = overload, built
    if best is None:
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


_Group = list[tuple[tuple[Built, int], Slot, list[Loads]]]


def _build(supports: Supports, transverse_ft: float, longitudinal_ft: float) -> list[Built] | None:
    for support, spacing_ft in zip(supports, (transverse_ft, longitudinal_ft, 0.0), strict=False):
        if not support.holds(spacing_ft, transverse_ft):
            return None
    built = _unbuilt(supports, transverse_ft, longitudinal_ft)
    for group in _groups(built):
        for name in _common_names(group):
            if all(part_holds(slot, name, loads) for _, slot, loads in group):
                _assign(group, name)
                break
        else:
            return None
    return built


def _unbuilt(supports: Supports, transverse_ft: float, longitudinal_ft: float) -> list[Built]:
    spacings = zip(supports, (transverse_ft, longitudinal_ft, 0.0), strict=False)
    return [Built(one, ft, transverse_ft, [""] * len(one.slots)) for one, ft in spacings]


def _groups(built: Sequence[Built]) -> list[_Group]:
    """The slots that one part must fill. A hanger may take both braces, and has only one clamp."""
    groups: dict[object, _Group] = {}
    for one in built:
        loads, braced = one.loads, one.spacing_ft > 0
        for index, slot in enumerate(one.support.slots):
            key = (slot.link, slot.items) if slot.link.shared and braced else len(groups)
            groups.setdefault(key, []).append(((one, index), slot, loads))
    return list(groups.values())


def _common_names(group: _Group) -> list[str]:
    return [name for name in group[0][1].names if name in group[-1][1].names]


def _assign(group: _Group, name: str) -> None:
    for (built, index), _, _ in group:
        built.parts[index] = name
