"""The facts of a run, under the names that a method's formulas use."""

from collections.abc import Callable, Hashable, Iterable
from operator import itemgetter
from typing import Any, Generic, TypeVar

from bracebook.codes import Demand
from bracebook.design import Project, Run
from bracebook.loadpath.parts import Situation

T = TypeVar("T")
_MOST_REMEMBERED = 10_000

_DEMAND = (
    *("standard", "stress_increase", "fp", "fp_asd", "ev", "ev_asd", "fp_span_asd", "omega0"),
    *("to_asd", "ap", "rp", "sds"),
)
_RUN = (
    *("structure", "slab_thickness_in", "concrete_strength_psi", "lightweight", "support"),
    *("trapeze_span_in", "hanger_spacing_ft", "drop_in", "brace_angle", "brace_length_in"),
    "service",
)
_ITEM = (
    *("kind", "type", "size_in", "width_in", "height_in", "outside_diameter_in", "gauge", "amps"),
    *("count", "contents", "insulated", "joints", "ductile"),
)
_DERIVED = ("code", "ip", "asce7", "concrete", "brace_length_ft", "w", "w_item", "items", "cd")

RUN_NAMES = frozenset((*_DEMAND, *_RUN, *_ITEM, *_DERIVED))
SUPPORT_NAMES = frozenset(
    (
        *("direction", "assembly", "rod", "rods", "rod_share", "relief_share"),
        *("braces", "brace_share", "lift", "pull", "tension_only"),
    )
)


def situations(project: Project, run: Run, demand: Demand) -> list[dict[str, Any]]:
    """The facts of each item that the run carries. A number that does not apply is 0."""
    asce7 = demand.standard.startswith("ASCE 7")
    facts = {
        **_facts(demand, _DEMAND),
        **_facts(run, _RUN),
        "code": project.code,
        "ip": project.ip,
        "asce7": asce7,
        "concrete": run.structure.startswith("concrete"),
        "brace_length_ft": run.brace_length_in / 12,
        "w": run.weight_plf,
        "items": sum(item.count for item in run.carries),
        # The share of dead load that may resist uplift: ASCE 7 combines 0.6D - 0.7E.
        "cd": 0.6 if asce7 else 1.0,
    }
    return [{**facts, **_facts(item, _ITEM), "w_item": item.weight_plf} for item in run.carries]


def _facts(source: object, names: Iterable[str]) -> dict[str, Any]:
    return {name: 0 if (value := getattr(source, name)) is None else value for name in names}


class Remembered(Generic[T]):
    """A function of a situation, worked out once for each value of the names that it reads.

    The runs of a building share most of their facts, and this is what makes a schedule fast.
    The function is shown those names alone, so one that is left out is an error, and never a
    stale answer.
    """

    def __init__(self, names: Iterable[str], work: Callable[[Situation], T]) -> None:
        self._names = tuple(names)
        self._key = key_of(self._names)
        self._work = work
        self._known: dict[Hashable, T] = {}

    def __call__(self, situation: Situation) -> T:
        key = self._key(situation)
        try:
            return self._known[key]
        except KeyError:
            pass
        shown = {name: situation[name] for name in self._names}
        return remember(self._known, key, self._work(shown))


def key_of(names: Iterable[str]) -> Callable[[Situation], Hashable]:
    """A function that gives the values of these names."""
    return itemgetter(*wanted) if (wanted := sorted(set(names))) else lambda _: None


def remember(known: dict[Hashable, T], key: Hashable, answer: T) -> T:
    """Keep an answer, in a store that never grows without bound."""
    if len(known) >= _MOST_REMEMBERED:
        known.clear()
    known[key] = answer
    return answer
