"""Many designs against one system, held to what must be true of any method."""

from collections.abc import Iterator
from copy import deepcopy
from random import Random

from bracebook.comparison.compare import Comparer
from bracebook.comparison.results import Result, RunResult
from bracebook.conformance.samples import Data, sample_project, sample_run
from bracebook.design import parse_design
from bracebook.loadpath.links import ROLES
from bracebook.method.system import System


def sweep(system: System, count: int = 400, seed: int = 0) -> list[str]:
    """The first design that shows each fault."""
    random, faults, designed = Random(seed), dict[str, str](), False
    for _ in range(count):
        # Half of the designs are under the system's own code, where most of it can be used.
        code = random.choice(system.details.approval.codes or ("",)) * (random.random() < 0.5)
        project, run = sample_project(random, code), sample_run(random, "sweep")
        run["options"] = {
            name: random.choice(option.choices or (True, False))
            for name, option in system.method.options.items()
            if (option.choices or isinstance(option.default, bool)) and random.random() < 0.3
        }
        outcome = _compare(system, project, run)
        designed |= outcome.results[0].status in ("pass", "incomplete")
        for fault in _faults(system, project, run, outcome, random.choice((1.05, 1.3, 2))):
            faults.setdefault(fault, f"{fault} Shown by the project {project} with the run {run}.")
    if not designed:
        faults[""] = f"None of {count} varied runs holds; check the assemblies and their parts."
    return list(faults.values())


def _compare(system: System, project: Data, run: Data) -> RunResult:
    design = parse_design({"project": project, "runs": [run]})
    return Comparer(design.project, [system]).run(design.runs[0])


def _faults(
    system: System, project: Data, run: Data, outcome: RunResult, more: float
) -> Iterator[str]:
    (result,) = outcome.results
    if result.status == "error":
        yield f"The method fails: {result.reason}."
        return
    for one in result.unrated:
        if not one.gap:
            yield (
                f"An assembly has no {one.link} link. Add one, declare a gap in it, list the role "
                "under `prescribed`, or narrow the assembly's `when`."
            )
    if result.status == "pass":
        yield from _unchecked(system, result)
        spacings = {f"{one.direction}_spacing": one.spacing_ft for one in result.bracing[:2]}
        if _compare(system, project, run | spacings).results[0].status != "pass":
            yield "A designed spacing does not pass when it is given; look for a demand that falls."

    heavier = deepcopy(run)
    for item, given in zip(outcome.run.carries, heavier["carries"], strict=True):
        given["weight"] = item.weight_plf * more
    stronger = project | {"sds": project["sds"] * more, "ca": project["ca"] * more}
    for load, (after,) in (
        ("weight", _compare(system, project, heavier).results),
        ("force", _compare(system, stronger, run).results),
    ):
        if helped(result, after):
            link = result.governing.link if result.governing else "governing"
            yield (
                f"More {load} helps. In the {link} link, look for a band that is taken the wrong "
                "way, or a heavier part that is the weaker in one direction."
            )


def helped(before: Result, after: Result) -> bool:
    """Whether a result is better under the greater load."""
    if after.status == "pass" and before.status != "pass":
        return True
    if after.status not in ("pass", "incomplete") or not before.bracing:
        return False
    if before.status == "fail":
        return True
    pairs = zip(before.bracing, after.bracing, strict=True)
    return any(now.spacing_ft > then.spacing_ft for then, now in pairs)


def _unchecked(system: System, result: Result) -> Iterator[str]:
    for bracing in result.bracing[:2]:
        checked = {c.link for c in result.checks if c.direction == bracing.direction}
        roles = {role for role, link, _ in bracing.parts if link in checked}
        for assembly in system.method.assemblies:
            if assembly.name == bracing.assembly:
                roles.update(one.role for one in assembly.prescribed)
        for role in sorted(set(ROLES) - roles - {"beam"}):
            yield f"A pass has no check of its {role}; add one to {bracing.assembly!r}."
    for check in result.checks:
        if not all(source.page for source in check.sources):
            yield f"The check {check.title!r} cites no page; give its table one."
        if not 0 <= check.ratio <= 1:
            yield f"The check {check.title!r} has a negative demand; write it as max(0, ...)."
