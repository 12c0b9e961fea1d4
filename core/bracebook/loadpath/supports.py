"""One way to build a support of a run: an assembly, a rod size, and the slots of each link."""

from collections.abc import Hashable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from bracebook.formula import Formula
from bracebook.loadpath.links import ROLES, Link
from bracebook.loadpath.parts import Condition, Situation
from bracebook.loadpath.slots import Slot, Slots, all_filled
from bracebook.loadpath.statics import Loads, Statics


@dataclass(frozen=True, eq=False)
class Assembly:
    """An arrangement of rods and braces, and the links that carry its load."""

    name: str
    directions: tuple[str, ...]
    links: tuple[Link, ...]
    facts: Mapping[str, Any]
    """Its counts and load shares, as names of the situation."""
    prescribed: tuple[tuple[str, Formula, Condition], ...]
    """Roles for which the manual fixes a detail in place of a rating."""
    _keyed: dict[tuple[str, float], list[tuple[Link, Hashable]]] = field(default_factory=dict)

    def keyed_links(self, direction: str, rod_in: float) -> list[tuple[Link, Hashable]]:
        """Each link, with those facts of the support that it reads."""
        if (direction, rod_in) not in self._keyed:
            facts = sorted({**self.facts, "direction": direction, "rod": rod_in}.items())
            self._keyed[direction, rod_in] = [
                (link, repr([fact for fact in facts if link.may_read(fact[0])]))
                for link in self.links
            ]
        return self._keyed[direction, rod_in]


class Shelves(dict[Link, dict[Hashable, Slots]]):
    """For one run, the slots that each link has had in runs and supports like it."""

    def __init__(self, items: Sequence[Situation]) -> None:
        self._items = items

    def __missing__(self, link: Link) -> dict[Hashable, Slots]:
        self[link] = shelf = link.shelf(self._items)
        return shelf


class Loading:
    """The loads on one assembly in one direction, which are the same for every rod size."""

    def __init__(
        self, statics: Statics, assembly: Assembly, direction: str, items: Sequence[Situation]
    ) -> None:
        self.statics, self.assembly, self.direction = statics, assembly, direction
        self.items = [{**item, **assembly.facts, "direction": direction} for item in items]
        self._known: dict[tuple[float, float], list[Loads]] = {}
        self._relief_ft: float | None = None
        self.needed: set[tuple[str, int]] = set()
        """Each role that must be checked, with the item that needs it."""
        for index, item in enumerate(items) if direction != "gravity" else ():
            spared = [role for role, when, _ in assembly.prescribed if when.evaluate(item)]
            spared += ["beam"] * (item["support"] != "trapeze")
            self.needed.update([(role, index) for role in ROLES if role not in spared])

    def at(self, spacing_ft: float, transverse_ft: float) -> list[Loads]:
        """The loads, for each item."""
        key = spacing_ft, transverse_ft
        if (loads := self._known.get(key)) is None:
            loads = [self.statics.loads(item, *key, self._relief_ft) for item in self.items]
            self._known[key] = loads
        return loads

    def relieved(self, relief_ft: float) -> "Loading":
        """The same, with only this length of the run's weight to resist uplift."""
        other = copy(self)
        other._relief_ft, other._known = relief_ft, {}
        return other


class Support:
    """An assembly with a rod size, before its parts are chosen."""

    def __init__(self, loading: Loading, rod_in: float, shelves: Shelves) -> None:
        self.loading, self.rod_in = loading, rod_in
        self.slots: list[Slot] = []
        self.unavailable: Slot | None = None
        """The first link for which the system has nothing to offer."""
        self._held: dict[tuple[float, float], bool] = {}
        unrated, missing = 0, loading.needed.copy()
        for link, key in loading.assembly.keyed_links(loading.direction, rod_in):
            shelf = shelves[link]
            if (slots := shelf.get(key)) is None:
                items = [{**item, "rod": rod_in} for item in loading.items]
                slots = shelf[key] = Slots.of(link, items)
            if slots.empty:
                self.unavailable = slots.empty
                return
            self.slots += slots.each
            unrated += slots.unrated
            missing -= slots.covers
        self.unchecked = sorted({role for role, _ in missing}, key=ROLES.index) if missing else []
        """Roles that the load path needs and the method leaves out."""
        self.gaps = len(self.unchecked) + unrated

    def holds(self, spacing_ft: float, transverse_ft: float) -> bool:
        """Whether some part holds in every link."""
        key = spacing_ft, transverse_ft
        if (held := self._held.get(key)) is None:
            held = self._held[key] = all_filled(self.slots, self.loading.at(*key))
        return held

    def relieved(self, relief_ft: float) -> "Support":
        """The same, with only this length of the run's weight to resist uplift."""
        other = copy(self)
        other.loading, other._held = self.loading.relieved(relief_ft), {}
        return other
