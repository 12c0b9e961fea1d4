"""A check: one demand against one capacity, with its equation and its page."""

from dataclasses import dataclass, field

from bracebook.formula import formula
from bracebook.loadpath.links import Source, Test
from bracebook.loadpath.parts import Gap
from bracebook.loadpath.statics import Loads


@dataclass(slots=True)
class Check:
    """Forces are in lbf and spacings in ft. A check with no unit is itself a ratio."""

    component: str
    """`span`, `clamp`, `beam`, `rod`, `fitting`, `brace` or `anchor`."""
    direction: str
    """`transverse`, `longitudinal` or `gravity`."""
    link: str
    """The system's own name for the link, such as `brace anchor`."""
    part: str
    item: str
    """The carried item that it is for, where a run carries several."""
    demand: float
    capacity: float
    corner: bool
    """Whether this is a corner brace, carrying load from both legs."""
    _test: Test = field(repr=False, compare=False)
    _loads: Loads = field(repr=False, compare=False)

    @property
    def ratio(self) -> float:
        return self.demand / self.capacity

    @property
    def unit(self) -> str:
        return self._test.limit.unit

    @property
    def title(self) -> str:
        """What is checked, in a few words."""
        words = (self.link, self._test.limit.label, self.item, "at a corner" * self.corner)
        return ", ".join(filter(None, words))

    @property
    def equation(self) -> str:
        limit = self._test.limit
        return f"{formula(limit.demand).text} <= {formula(limit.capacity).text}"

    @property
    def substituted(self) -> str:
        """The equation with its numbers."""
        limit, values = self._test.limit, {**self._loads, **self._test.numbers}
        return " <= ".join(formula(t).substituted(values) for t in (limit.demand, limit.capacity))

    @property
    def source(self) -> Source:
        """Where the capacity comes from."""
        return self.sources[0]

    @property
    def sources(self) -> tuple[Source, ...]:
        """Where every catalog value in the equation comes from."""
        return self._test.sources


@dataclass(frozen=True, slots=True)
class Unrated:
    """A link that carries load and has no usable rating."""

    component: str
    direction: str
    link: str
    part: str
    demand: float | None
    """None where the demand itself needs the missing value."""
    unit: str
    gap: Gap | None
    """What the engineer may supply; None where the system's method leaves the link out."""

    @property
    def reason(self) -> str:
        return self.gap.reason if self.gap else "This system's method leaves it out."
