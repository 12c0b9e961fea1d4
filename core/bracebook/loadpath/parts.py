"""What a part is: something that says what it can carry in a situation, and on whose word."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from bracebook.catalog import Cell

Situation = Mapping[str, Any]
"""The facts of one carried item at one kind of support, by the names in docs/methods.md."""


class MethodError(Exception):
    """A system's method is at fault, not the design."""


@dataclass(frozen=True, slots=True)
class Gap:
    """A value that the manual does not give. An engineer may supply it under `name`."""

    name: str
    page: str
    reason: str
    unit: str = "lbf"
    worse: Callable[[float], Cell | None] | None = field(default=None, compare=False, repr=False)
    """Given a supplied value: any printed cell that also applies, and is worse."""


@dataclass(frozen=True, slots=True)
class Condition:
    """Something that a result relies on and that a design file cannot show."""

    text: str
    page: str = ""


@dataclass(frozen=True, slots=True)
class Limit:
    """One thing that a part must withstand: `demand` may not exceed `capacity`.

    Both are formulas. The demand may name the forces at the braced point. Every other name is in
    `values`, as a catalog cell, a gap or a plain fact of the situation.
    """

    demand: str
    capacity: str
    values: Mapping[str, Cell | Gap | float | str] = field(default_factory=dict)
    label: str = ""
    unit: str = "lbf"
    page: str = ""
    """For a pure ratio that the manual limits in words, the page that does so."""


@dataclass(frozen=True, slots=True)
class Material:
    """One line of a bill of materials."""

    part: str
    count: float = 1
    length_in: float | None = None
    torque: Cell | None = None
    proof_load: Cell | None = None
    component: str = ""
    """Where it is counted, if not with the link that lists it."""


@dataclass(frozen=True, slots=True)
class Rating:
    """What one part can carry."""

    name: str
    limits: tuple[Limit, ...]
    conditions: tuple[Condition, ...] = ()

    def materials(self, situation: Situation) -> tuple[Material, ...] | None:
        """What to buy for one braced point. None means the part itself, as many as are usual."""
        return None


class Part(ABC):
    """A part, or a range of like parts."""

    component = ""
    reads: frozenset[str] | None = None
    """The only names of the situation that `rate` uses. Given these, its answers are reused."""

    @abstractmethod
    def rate(self, situation: Situation) -> Iterable[Rating]:
        """A rating for each size that suits the situation, lightest first; none if none does."""


class Brace(Part):
    """The strut or cable from the support to the structure."""

    component = "brace"


class Clamp(Part):
    """What holds the pipe, conduit, duct or tray to its support."""

    component = "clamp"


class Fitting(Part):
    """What joins a brace to the support or to its anchor."""

    component = "fitting"


class Rod(Part):
    """The hanger rod, with its stiffener and its connection to the support."""

    component = "rod"


class Anchor(Part):
    """What joins a brace or a rod to the structure."""

    component = "anchor"


class Beam(Part):
    """The beam of a trapeze."""

    component = "beam"
