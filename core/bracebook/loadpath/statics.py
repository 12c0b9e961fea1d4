"""The forces at a support, in lbf, for a brace that serves a length S of the run."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from bracebook.formula import Formula, formula, in_sequence

Loads = Mapping[str, Any]
"""A situation, with the lengths S, St and Sr and every force added."""


@dataclass(frozen=True, slots=True)
class Force:
    """One step of the statics."""

    equation: str
    meaning: str
    basis: str = "asd"
    """`asd`, `strength`, or empty for a plain weight or a factor."""
    unit: str = "lbf"


FORCES = {
    "kh": Force("fp_asd", "horizontal force as a share of weight", unit=""),
    "kv": Force("ev_asd", "vertical force as a share of weight", unit=""),
    "W": Force("w * hanger_spacing_ft", "weight on one support", ""),
    "Wr": Force("w * Sr", "weight that resists uplift", ""),
    "D": Force("rod_share * W", "weight on the more loaded rod", ""),
    "G": Force("(1 + kv) * W", "weight and vertical force on one support"),
    "Fh": Force("kh * w * S", "horizontal force on the braced point"),
    "Fp": Force("brace_share * Fh", "horizontal force on one brace"),
    "Fb": Force("Fp / cos(brace_angle)", "force along the brace"),
    "Fv": Force("Fp * tan(brace_angle)", "vertical force from the brace"),
    "T": Force("(1 + kv) * D + pull * Fv", "rod tension"),
    "C": Force("max(0, lift * Fv - relief_share * (cd * Wr - kv * W))", "rod compression"),
    "To": Force("(1 + kv) * D + omega0 * pull * Fv", "rod tension with overstrength"),
    "Fpu": Force(
        "omega0 * fp * w * S * brace_share",
        "horizontal force on one brace, at strength level with overstrength",
        "strength",
    ),
    "Fvu": Force(
        "Fpu * tan(brace_angle)",
        "vertical force from the brace, at strength level with overstrength",
        "strength",
    ),
    "Tu": Force(
        "(1.2 + ev) * D + pull * Fvu",
        "rod tension, at strength level with overstrength",
        "strength",
    ),
    "G_item": Force(
        "(1 + kv) * w_item * hanger_spacing_ft", "weight and vertical force of one item"
    ),
    "Fp_item": Force("kh * w_item * S", "horizontal force of one item"),
}


@dataclass(frozen=True, slots=True)
class Step:
    """One line of a calculation."""

    symbol: str
    meaning: str
    equation: str
    substituted: str
    value: float
    unit: str


class Statics:
    """The common statics, with a system's own steps added.

    A system that gives its own equation for a common force gets the greater of the two, so a
    manual can be stricter than the code and never laxer.
    """

    def __init__(self, own: Mapping[str, Force]) -> None:
        self.forces = dict(FORCES)
        for name, force in own.items():
            if common := FORCES.get(name):
                greater = f"max({common.equation}, {force.equation})"
                force = Force(greater, common.meaning, common.basis, common.unit)
            self.forces[name] = force
        self.formulas = {name: formula(force.equation) for name, force in self.forces.items()}
        self.names = frozenset((*self.forces, "S", "St", "Sr"))
        self._add_forces = in_sequence(self.formulas)

    def loads(
        self,
        situation: Mapping[str, Any],
        spacing_ft: float,
        transverse_ft: float,
        relief_ft: float | None = None,
    ) -> Loads:
        """The forces from `spacing_ft` of run, with transverse braces `transverse_ft` apart."""
        loads = {**situation, "S": spacing_ft, "St": transverse_ft}
        loads["Sr"] = situation["hanger_spacing_ft"] if relief_ft is None else relief_ft
        self._add_forces(loads)
        return loads

    def bases(self, demand: Formula) -> set[str]:
        """The bases of the forces that a formula names."""
        return {self.forces[name].basis for name in demand.names if name in self.forces} - {""}

    def steps(self, demands: Iterable[str], loads: Loads) -> tuple[Step, ...]:
        """The working of the forces that some formulas name, and of those that they rest on."""
        wanted = {name for demand in demands for name in formula(demand).names}
        for name in reversed(self.forces):
            if name in wanted:
                wanted.update(self.formulas[name].names)
        return tuple(
            Step(
                name,
                f.meaning,
                f.equation,
                self.formulas[name].substituted(loads),
                loads[name],
                f.unit,
            )
            for name, f in self.forces.items()
            if name in wanted
        )
