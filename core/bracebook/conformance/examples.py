"""A plugin's worked examples: `examples/NAME.toml`, held against `NAME.expected.toml`."""

from collections.abc import Iterator, Mapping
from math import isclose
from pathlib import Path
from typing import Any

from bracebook import registry
from bracebook.comparison.checks import Check
from bracebook.comparison.compare import check_names, compare
from bracebook.comparison.results import RunResult
from bracebook.conformance.drafts import as_finished
from bracebook.errors import InputError
from bracebook.files import is_tables, read_toml
from bracebook.inputs import load_design
from bracebook.method.loading import Broken, load
from bracebook.method.system import System

_RUN_KEYS = {"status", "transverse_spacing_ft", "longitudinal_spacing_ft", "fp_asd"}
_CHECK_KEYS = {"component", "direction", "link", "part", "demand", "capacity", "page"}
_ENDING = ".expected.toml"
_MEND = "Mend the method or its tables; where the manual errs, expect the right figure with a note."


def check_examples(system_id: str) -> list[str]:
    """Every figure of the system's worked examples that its method does not reproduce."""
    system = load(registry.find(system_id))
    if isinstance(system, Broken):
        return [system.cause]
    files = sorted((system.folder / "examples").glob(f"*{_ENDING}"))
    if not files:
        return [f"Add a worked example: examples/NAME.toml and examples/NAME{_ENDING}."]
    faults: list[str] = []
    for file in files:
        try:
            faults += _faults(as_finished(system), file)
        except InputError as error:
            faults += [str(one) if one.file else f"{file.name}: {one}" for one in error.problems]
    return faults


def _faults(system: System, file: Path) -> Iterator[str]:
    expected_runs = _expected_runs(file)
    design = load_design(file.with_name(file.name.removesuffix(_ENDING) + ".toml"))
    check_names(design)
    runs = {run.id: run for run in compare(design, [system]).runs}
    for expected in expected_runs:
        run = runs.get(name := str(expected.get("id", "")))
        absent = f"the design has no such run; give one of these as `id`: {', '.join(runs)}"
        for fault in _mismatches(run, expected) if run else [absent]:
            yield f"{file.name}, run {name}: {fault}"


def _expected_runs(file: Path) -> list[dict[str, Any]]:
    runs: list[dict[str, Any]] = read_toml(file).get("runs", [])
    if not runs or not is_tables(runs):
        raise InputError("expects nothing; add [[runs]] with the manual's figures")
    if not all(is_tables(run.get("checks", [])) for run in runs):
        raise InputError('write `checks` as a list: [{ link = "brace", demand = 297 }]')
    return runs


def _mismatches(run: RunResult, expected: Mapping[str, Any]) -> Iterator[str]:
    (result,) = run.results
    for key in sorted(expected.keys() - {*_RUN_KEYS, "id", "checks", "note"}):
        yield f"the key {key} is not known; use {', '.join(sorted(_RUN_KEYS))} or checks"
    if not (expected.keys() & _RUN_KEYS or expected.get("checks")):
        yield "expects nothing; add its status, and `checks` with the manual's figures"
    for key in sorted(expected.keys() & _RUN_KEYS):
        found = getattr(run.demand if key == "fp_asd" else result, key)
        if not _agrees(found, expected[key]):
            difference = f"{key} is {_shown(found)}, not {_shown(expected[key])}."
            yield " ".join(filter(None, (difference, result.reason, _MEND)))
    for wanted in expected.get("checks", ()):
        for key in sorted(wanted.keys() - {*_CHECK_KEYS, "note"}):
            yield f"a check has the key {key}; use {', '.join(sorted(_CHECK_KEYS))} or note"
        wanted = {key: value for key, value in wanted.items() if key in _CHECK_KEYS}
        checks = [{key: _field(check, key) for key in wanted} for check in result.checks]
        scores = [sum(_agrees(check[key], wanted[key]) for key in wanted) for check in checks]
        if len(wanted) not in scores:
            nearest = _shown(checks[scores.index(max(scores))]) if checks else "none"
            yield f"no check has {_shown(wanted)}; the nearest has {nearest}. {_MEND}"


def _field(check: Check, key: str) -> object:
    return check.source.page if key == "page" else getattr(check, key)


def _agrees(found: Any, wanted: Any) -> bool:
    """Within 1%, since manuals round as they go."""
    if isinstance(found, int | float) and isinstance(wanted, int | float):
        return isclose(found, wanted, rel_tol=0.01)
    return bool(found == wanted)


def _shown(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} = {_shown(one)}" for key, one in value.items())
    return f"{value:.5g}" if isinstance(value, float) else repr(value)
