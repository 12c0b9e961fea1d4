"""What to buy for the braced points of a run."""

from collections.abc import Iterator

from bracebook.layout import Layout
from bracebook.loadpath.links import BRACE_ROLES, Link
from bracebook.loadpath.parts import Material, Situation
from bracebook.loadpath.search import Built

# For a part that lists no materials: the facts that give its count and its length.
_USUAL = {
    "clamp": ("count", ""),
    "beam": ("", "trapeze_span_in"),
    "rod": ("rods", "drop_in"),
    "rod anchor": ("rods", ""),
    "fitting": ("braces", ""),
    "brace": ("braces", "brace_length_in"),
    "brace anchor": ("braces", ""),
}


def materials_of_run(
    across: Built, along: Built, layout: Layout
) -> tuple[tuple[str, Material], ...]:
    """A hanger with both braces has one rod, beam and clamp, and so counts them once."""
    shared = {slot.link for slot in along.support.slots}
    totals: dict[tuple[str, str, float | None], tuple[float, Material]] = {}
    for built, points in ((across, layout.transverse), (along, layout.longitudinal)):
        for link, material in _at_one_point(built):
            twice = built is across and link in shared and link.role not in BRACE_ROLES
            key = material.component or link.component, material.part, material.length_in
            count, first = totals.get(key, (0, material))
            totals[key] = count + material.count * (points - twice * layout.both), first
    return tuple(
        (component, Material(part, count, length_in, first.torque, first.proof_load))
        for (component, part, length_in), (count, first) in totals.items()
        if count
    )


def _at_one_point(built: Built) -> Iterator[tuple[Link, Material]]:
    support = built.support
    items = [{**item, "rod": support.rod_in} for item in support.loading.items]
    for slot, name in zip(support.slots, built.parts, strict=True):
        if (link := slot.link).role != "span":
            situation = items[slot.items[0]]
            listed = slot.offers[0].candidates[name].rating.materials(situation)
            for material in (_usual(link, name, situation),) if listed is None else listed:
                yield link, material


def _usual(link: Link, name: str, situation: Situation) -> Material:
    count, length = _USUAL[link.role]
    return Material(name, situation.get(count, 1), situation.get(length))
