"""A link's offers to all the items of a run, as slots that each take one part."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from bracebook.loadpath.links import Link, Offer
from bracebook.loadpath.parts import Situation
from bracebook.loadpath.statics import Loads

_Tests = tuple[tuple[int, Callable[[Loads], float], float], ...]


class Slot:
    """A link to be filled with one part, which must hold for each of `items`."""

    __slots__ = ("items", "link", "offers", "parts", "strongest_first")

    def __init__(self, link: Link, offers: dict[int, Offer]) -> None:
        self.link, self.items, self.offers = link, tuple(offers), tuple(offers.values())
        self.parts: dict[str, _Tests] = {
            name: tuple(
                (item, test.demand, test.capacity)
                for item, offer in offers.items()
                for test in offer.candidates[name].tests
            )
            for name in self.offers[0].candidates
            if all(name in offer.candidates for offer in self.offers)
        }
        """Lightest first, each with the item, demand and capacity of all its tests."""
        self.strongest_first = tuple(reversed(self.parts.values()))

    def holds(self, name: str, loads: Sequence[Loads]) -> bool:
        # The search's inner loop, where `all` is slower. A NaN does not hold.
        for item, demand, capacity in self.parts[name]:  # noqa: SIM110
            if not demand(loads[item]) <= capacity:
                return False
        return True

    def lightest(self, loads: Sequence[Loads]) -> str:
        """The first part that holds, in a slot that is known to have one."""
        for name in self.parts:
            if self.holds(name, loads):
                return name
        raise AssertionError(f"no {self.link.name} holds")

    def ratio(self, name: str, loads: Sequence[Loads]) -> float:
        """The named part's worst ratio."""
        ratios = [demand(loads[item]) / capacity for item, demand, capacity in self.parts[name]]
        return max(ratios, default=0.0)


def all_filled(slots: Sequence[Slot], loads: Sequence[Loads]) -> bool:
    """Whether some part holds in every slot."""
    for slot in slots:
        for tests in slot.strongest_first:
            for item, demand, capacity in tests:
                if not demand(loads[item]) <= capacity:
                    break
            else:
                break
        else:
            return False
    return True


class Slots(NamedTuple):
    """All the slots of one link."""

    each: tuple[Slot, ...]
    empty: Slot | None
    """The first for which the system has no part."""
    unrated: int
    covers: frozenset[tuple[str, int]]
    """The link's role, with each item that it serves."""

    @classmethod
    def of(cls, link: Link, items: Sequence[Situation]) -> "Slots":
        offers = {i: offer for i, item in enumerate(items) if (offer := link.offer(item))}
        groups = [{i: offer} for i, offer in offers.items()] if link.each_item else [offers]
        each = tuple(Slot(link, group) for group in groups if group)
        return cls(
            each,
            next((slot for slot in each if not slot.parts), None),
            sum(not offer.rated for offer in offers.values()),
            frozenset((link.role, item) for item in offers),
        )
