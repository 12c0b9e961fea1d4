"""The seismic force on a run, and how it was derived."""

from dataclasses import dataclass, field
from functools import cache, lru_cache

from bracebook.codes.asce7_16 import ASCE_7_10, ASCE_7_16
from bracebook.codes.asce7_22 import ASCE_7_22
from bracebook.codes.cbc2001 import CBC_2001
from bracebook.codes.edition import Edition, Line
from bracebook.codes.ubc1991 import UBC_1991
from bracebook.design import Project, Run
from bracebook.formula import Formula, figure

_EDITIONS = {e.standard: e for e in (ASCE_7_22, ASCE_7_16, ASCE_7_10, CBC_2001, UBC_1991)}
_formula = cache(Formula)

Values = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Step:
    symbol: str
    equation: str
    substituted: str
    value: float
    clause: str


@dataclass(frozen=True)
class Demand:
    """Seismic forces as fractions of weight: on the load path, except `fp_span_asd`."""

    fp: float
    fp_asd: float
    ev: float
    ev_asd: float
    fp_span_asd: float
    """On the pipe or duct itself, between its braces."""
    omega0: float
    """The overstrength of anchors in concrete. It is not in the forces above."""
    to_asd: float
    standard: str
    stress_increase: bool
    ap: float | None
    rp: float | None
    sds: float | None
    notes: tuple[str, ...] = ()
    """What the engineer should know about an override."""
    lines: tuple[Line, ...] = field(default=(), repr=False, hash=False)
    inputs: Values = field(default=(), repr=False, hash=False)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The derivation, from the same expressions that gave the numbers."""
        values = _solved(self.lines, self.inputs)
        return tuple(
            Step(symbol, equation, _formula(equation).substituted(values), values[symbol], clause)
            for symbol, equation, clause in self.lines
        )


@cache
def _derivation(edition: Edition, method: tuple[Line, ...], given: bool) -> tuple[Line, ...]:
    """An edition's own lines, followed by the conversions that all editions share."""

    def cited(line: Line) -> Line:
        return line._replace(clause=f"{edition.standard} {line.clause}")

    def at_asd(symbol: str) -> Line:
        return Line(f"{symbol}_asd", f"{edition.asd_factor} * {symbol}", "at ASD level")

    lines = [Line("Fp_asd", "given", "given in the design")] if given else list(map(cited, method))
    symbols = {line.symbol for line in lines}
    if "Fp_asd" in symbols:
        lines.append(Line("Fp", f"Fp_asd / {edition.asd_factor}", "at strength level"))
    else:
        lines.append(at_asd("Fp"))
    if "Fp_span" in symbols:
        lines.append(at_asd("Fp_span"))
    return (*lines, cited(edition.vertical), at_asd("Ev"))


def _solved(lines: tuple[Line, ...], inputs: Values) -> dict[str, float]:
    values = dict(inputs)
    for symbol, equation, _ in lines:
        values[symbol] = float(_formula(equation).evaluate(values))
    # Float noise must not push a force of exactly 0.75 into the next band of a table.
    return {symbol: round(value, 12) for symbol, value in values.items()}


@lru_cache(maxsize=4096)
def _demand(
    edition: Edition,
    method: tuple[Line, ...],
    inputs: Values,
    given: float | None,
    unused: tuple[str, ...],
) -> Demand:
    lines = _derivation(edition, method, False)
    values = _solved(lines, inputs)
    notes = [f"{key} has no effect under {edition.standard}." for key in unused]
    if given:
        if given < values["Fp_asd"] - 1e-9:
            notes.append(
                f"The given fp_asd of {figure(given)} is below the "
                f"{figure(values['Fp_asd'])} that {edition.standard} gives for this run."
            )
        lines, inputs = _derivation(edition, method, True), (*inputs, ("given", given))
        values = _solved(lines, inputs)
    return Demand(
        fp=values["Fp"],
        fp_asd=values["Fp_asd"],
        ev=values["Ev"],
        ev_asd=values["Ev_asd"],
        fp_span_asd=values.get("Fp_span_asd", values["Fp_asd"]),
        omega0=values.get("Omega0", 1.0),
        to_asd=1.0 if edition.written_in_asd else _formula(edition.asd_factor).evaluate({}),
        standard=edition.standard,
        stress_increase=edition.stress_increase,
        ap=values.get("ap"),
        rp=values.get("Rp"),
        sds=values["SDS"] if "SDS" in _formula(edition.vertical.equation).names else None,
        notes=tuple(notes),
        lines=lines,
        inputs=inputs,
    )


def demand(project: Project, run: Run) -> Demand:
    """The project's code force on a run. Mixed items take the worst coefficients among them."""
    edition = _EDITIONS[project.standard]
    inputs, method = edition.method(project, run)
    overrides = (key for key in ("ap", "rp", "car", "rpo") if getattr(run, key))
    unused = tuple(key for key in overrides if key not in edition.overrides)
    return _demand(edition, method, tuple(inputs.items()), run.fp_asd, unused)
