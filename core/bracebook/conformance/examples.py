"""A plugin's worked examples: `examples/NAME.toml`, held against `NAME.expected.toml`."""

import tomllib
from collections.abc import Iterator, Mapping
from math import isclose
from pathlib import Path
from typing import Any

from bracebook import registry
from bracebook.api import compare
from bracebook.comparison.checks import Check
from bracebook.comparison.results import RunResult
from bracebook.inputs import load_design

_RUN_KEYS = {"id", "status", "transverse_spacing_ft", "longitudinal_spacing_ft", "fp_asd"}
_CHECK_KEYS = {"component", "direction", "link", "part", "demand", "capacity", "page"}


def expectations(folder: Path) -> list[Path]:
    return sorted((folder / "examples").glob("*.expected.toml"))


def check_examples(system_id: str) -> list[str]:
    """Every figure of the system's worked examples that its method does not reproduce."""
    faults = []
    for file in expectations(registry.find(system_id).folder):
        design = load_design(file.with_name(file.name.replace(".expected", "")))
        runs = {run.id: run for run in compare(design, [system_id]).runs}
        expected_runs = tomllib.loads(file.read_text(encoding="utf-8-sig")).get("runs")
        if not expected_runs:
            faults.append(f"{file.name}: expects nothing; add [[runs]] with the manual's figures")
        for expected in expected_runs or ():
            run = runs.get(expected.get("id"))
            found = _mismatches(run, expected) if run else ["the design has no run of this id"]
            faults += [f"{file.name}, run {expected.get('id')}: {fault}" for fault in found]
    return faults


def _mismatches(run: RunResult, expected: Mapping[str, Any]) -> Iterator[str]:
    (result,) = run.results
    for key in expected.keys() - {*_RUN_KEYS, "checks", "note"}:
        yield f"the key {key} is not known; use {', '.join(sorted(_RUN_KEYS))} or checks"
    for key in sorted(expected.keys() & _RUN_KEYS - {"id"}):
        found = getattr(run.demand if key == "fp_asd" else result, key)
        if not _agrees(found, expected[key]):
            yield f"{key} is {found}, not {expected[key]}. {result.reason}".strip()
    for wanted in expected.get("checks", ()):
        for key in wanted.keys() - {*_CHECK_KEYS, "note"}:
            yield f"a check has the key {key}; use {', '.join(sorted(_CHECK_KEYS))} or note"
        keys = [key for key in wanted if key in _CHECK_KEYS]
        checks = [{key: _field(check, key) for key in keys} for check in result.checks]
        scores = [sum(_agrees(check[key], wanted[key]) for key in keys) for check in checks]
        if len(keys) not in scores:
            nearest = checks[scores.index(max(scores))] if checks else None
            yield f"no check is { ({key: wanted[key] for key in keys}) }; the nearest is {nearest}"


def _field(check: Check, key: str) -> object:
    return check.source.page if key == "page" else getattr(check, key)


def _agrees(found: Any, wanted: Any) -> bool:
    """Within 1%, since manuals round as they go."""
    if isinstance(found, int | float) and isinstance(wanted, int | float):
        return isclose(found, wanted, rel_tol=0.01)
    return bool(found == wanted)
