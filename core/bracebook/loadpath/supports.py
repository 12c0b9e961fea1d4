"""One way to build a support of a run: an assembly, a rod size, and an offer for each link."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bracebook.formula import Formula
from bracebook.loadpath.links import ROLES, Link, Offer
from bracebook.loadpath.parts import Condition, Situation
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


class Slot(NamedTuple):
    """A link to be filled with one part, which must hold for each of `items`."""

    link: Link
    items: tuple[int, ...]
    offers: tuple[Offer, ...]
    names: Sequence[str] | Mapping[str, object]


class Loading:
    """The loads on one assembly in one direction, which are the same for every rod size."""

    def __init__(
        self, statics: Statics, assembly: Assembly, direction: str, items: Sequence[Situation]
    ) -> None:
        self.statics, self.assembly, self.direction = statics, assembly, direction
        self.items = [{**item, **assembly.facts, "direction": direction} for item in items]
        self._known: dict[tuple[float, float], list[Loads]] = {}

    def at(self, spacing_ft: float, transverse_ft: float) -> list[Loads]:
        """The loads, for each item."""
        key = spacing_ft, transverse_ft
        if key not in self._known:
            self._known[key] = [self.statics.loads(item, *key) for item in self.items]
        return self._known[key]


class Support:
    """An assembly with a rod size, before its parts are chosen."""

    def __init__(self, loading: Loading, rod_in: float) -> None:
        self.loading, self.rod_in = loading, rod_in
        self.slots: list[Slot] = []
        self.unavailable: Slot | None = None
        """The first link for which the system has nothing to offer."""
        self._held: dict[tuple[float, float], bool] = {}
        items = [{**item, "rod": rod_in} for item in loading.items]
        for link in loading.assembly.links:
            for slot in _slots(link, items):
                if not slot.names:
                    self.unavailable = slot
                    return
                self.slots.append(slot)
        self.unchecked = self._unchecked(items)
        """Roles that the load path needs and the method leaves out."""
        self.gaps = len(self.unchecked) + sum(
            not offer.rated for slot in self.slots for offer in slot.offers
        )

    def _unchecked(self, items: Sequence[Situation]) -> list[str]:
        if self.loading.direction == "gravity":
            return []
        missing: set[str] = set()
        for index, item in enumerate(items):
            have = {slot.link.role for slot in self.slots if index in slot.items}
            have.update(
                role for role, when, _ in self.loading.assembly.prescribed if when.evaluate(item)
            )
            if item["support"] != "trapeze":
                have.add("beam")
            missing.update(role for role in ROLES if role not in have)
        return sorted(missing, key=ROLES.index)

    def holds(self, spacing_ft: float, transverse_ft: float) -> bool:
        """Whether some part holds in every link."""
        key = spacing_ft, transverse_ft
        if key not in self._held:
            loads = self.loading.at(*key)
            self._held[key] = all(
                any(part_holds(slot, name, loads) for name in slot.names) for slot in self.slots
            )
        return self._held[key]


def part_holds(slot: Slot, name: str, loads: Sequence[Loads]) -> bool:
    """Whether the named part holds for every item of the slot."""
    for item, offer in zip(slot.items, slot.offers, strict=True):
        if not offer.candidates[name].holds(loads[item]):
            return False
    return True


def part_ratio(slot: Slot, name: str, loads: Sequence[Loads]) -> float:
    """The named part's worst ratio."""
    pairs = zip(slot.items, slot.offers, strict=True)
    return max(offer.candidates[name].ratio(loads[item]) for item, offer in pairs)


def _slots(link: Link, items: Sequence[Situation]) -> list[Slot]:
    offers = {i: offer for i, item in enumerate(items) if (offer := link.offer(item)) is not None}
    if link.each_item or len(offers) < 2:
        return [Slot(link, (i,), (offer,), offer.candidates) for i, offer in offers.items()]
    first, *others = offers.values()
    names = [name for name in first.candidates if all(name in o.candidates for o in others)]
    return [Slot(link, tuple(offers), tuple(offers.values()), names)]
