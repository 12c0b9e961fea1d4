"""Why a result is not a pass, and what would cure it."""

from collections.abc import Callable, Sequence

from bracebook.comparison.checks import Unrated
from bracebook.comparison.results import Result
from bracebook.design import Run
from bracebook.formula import figure
from bracebook.loadpath.parts import Condition
from bracebook.loadpath.search import Built
from bracebook.loadpath.supports import Support
from bracebook.method.expressions import shown

DRAFT = "This plugin is a draft, so it passes nothing."
FINISH_DRAFT = (
    "Finish it, run `bracebook plugin check`, and remove `draft = true` from system.toml."
)
RISER = (
    "The path has no level leg on which to hang a brace.",
    "Have the riser's supports engineered for the project.",
)
_ELSEWHERE = "Use another system, or have this run engineered for the project."
# The facts that a design file gives outright, under their keys there.
_KEYS = {
    "structure": ("structure", ""),
    "slab_thickness_in": ("slab_thickness", " in"),
    "concrete_strength_psi": ("concrete_strength", " psi"),
    "size_in": ("size", " in"),
    "trapeze_span_in": ("trapeze_span", " in"),
    "drop_in": ("drop", " in"),
    "brace_angle": ("brace_angle", ""),
    "brace_length_in": ("brace_length", " in"),
    "brace_length_ft": ("brace_length", " ft"),
    "fp_span_asd": ("Fp/Wp (ASD)", ""),
}


def ratio_text(ratio: float) -> str:
    """A ratio to two places, and to more where two would hide an overload."""
    return f"{ratio:.2f}" if not 1 < ratio < 1.005 else f"{max(ratio, 1.0001):.4f}"


def _amount(value: float, unit: str) -> str:
    return f"{figure(value)} {unit}".strip()


def beyond_scope(limits: Sequence[Condition]) -> tuple[str, str]:
    return " ".join(f"{one.text.rstrip('.')} (page {one.page})." for one in limits[:3]), _ELSEWHERE


def nothing_offered(run: Run, supports: Sequence[Sequence[Support]]) -> tuple[str, str]:
    """No assembly suits the run, or each lacks a part."""
    for direction in supports:
        if direction and all(one.unavailable for one in direction):
            furthest = max(direction, key=lambda one: len(one.slots))
            assert furthest.unavailable
            link, index = furthest.unavailable.link, furthest.unavailable.items[0]
            facts = furthest.loading.items[index]
            given = {
                key: shown(facts[name]) + unit
                for name, (key, unit) in _KEYS.items()
                if name in link.reads and facts[name]
            }
            subject = run.carries[index].label if link.each_item else "this run"
            details = ", ".join(f"{key} {value}" for key, value in given.items())
            subject += f" ({details})" if given else ""
            cure = f"Change {' or '.join(given)}, or use another system." if given else _ELSEWHERE
            return (
                f"The manual rates no {link.name} for {subject}. {link.unavailable}".strip(),
                cure,
            )
    if all(supports):
        return "No one rod size suits all of this run's supports.", _ELSEWHERE
    kinds = " with ".join(dict.fromkeys(item.kind for item in run.carries))
    support = "trapeze" if run.support == "trapeze" else "single hanger"
    return f"The manual has no braced detail for {kinds} on a {support}.", _ELSEWHERE


def overload(result: Result) -> str:
    check = result.governing
    assert check
    others = {one.link for one in result.checks if one.ratio > 1} - {check.link}
    amounts = f"{_amount(check.demand, check.unit)} against {_amount(check.capacity, check.unit)}"
    return (
        f"{check.direction.capitalize()} {check.title} ({check.part}): {amounts}, ratio "
        f"{ratio_text(check.ratio)} (page {check.source.page})."
    ) + f" Also over: {', '.join(sorted(others))}." * bool(others)


def cure_for_overload(
    result: Result,
    built: Sequence[Built],
    spacing_given: bool,
    designed: Sequence[Built] | None,
    closer_hangers: Callable[[], float | None],
) -> str:
    """`designed` is what holds with the given spacings left out."""
    if designed:
        return (
            f"Brace at {figure(designed[0].spacing_ft)} ft transverse and "
            f"{figure(designed[1].spacing_ft)} ft longitudinal, or leave the spacings out."
        )
    check = result.governing
    assert check
    cure = "Shorten the drop, flatten the brace, lighten the run, or use another system."
    if closer_ft := closer_hangers():
        also = ", and leave the brace spacings out" * spacing_given
        cure = f"Set hanger_spacing to {figure(closer_ft)} ft{also}."
    gaps = {
        gap.name
        for one in built
        for slot in one.support.slots
        if slot.link.name == check.link
        for offer in slot.offers
        for gap in offer.passed_over
    }
    return cure + f" A value supplied for {min(gaps, default='')} may also help." * bool(gaps)


def missing_ratings(result: Result) -> tuple[str, str]:
    worst: dict[tuple[str, str], Unrated] = {}
    for one in sorted(result.unrated, key=lambda one: one.demand or 0):
        worst[one.link, one.gap.name if one.gap else ""] = one
    by_cause: dict[str, dict[str, list[str]]] = {}
    for one in worst.values():
        cause = f"{one.reason.rstrip('.')} (page {one.gap.page})." if one.gap else one.reason
        demands = by_cause.setdefault(cause, {}).setdefault(one.link, [])
        demands += [] if one.demand is None else [_amount(one.demand, one.unit)]

    def named(link: str, demands: list[str]) -> str:
        return f"{link} (demand {', '.join(dict.fromkeys(demands))})" if demands else link

    reason = " ".join(
        f"No rating for the {' or the '.join(map(named, links, links.values()))}. {cause}"
        for cause, links in by_cause.items()
    )
    gaps = ", ".join(dict.fromkeys(name for _, name in worst if name))
    return reason, f"Supply {gaps} under [[supplied]], with the source." if gaps else _ELSEWHERE
