"""Each bundled catalog against the documents that it comes from."""

import json

import pytest

from bracebook import registry
from bracebook_extract.extraction import extract_system
from tests.cli.running import SYSTEMS, run

pytestmark = pytest.mark.parametrize("system", SYSTEMS)


def test_the_transcription_gives_the_shipped_csvs_and_every_table_is_accounted_for(shared, system):
    folder = registry.find(system).folder
    result = extract_system(folder, shared / "manuals" / f"{system}.txt")
    assert (result.problems, result.unaccounted, result.changed(folder / "csv")) == ([], [], [])


def test_the_stand_in_gives_the_shipped_csvs(shared, system):
    folder = registry.find(system).folder
    result = extract_system(folder, shared / "pdfs" / "stand-ins" / f"{system}.pdf")
    assert (result.problems, result.changed(folder / "csv")) == ([], [])


def test_the_stand_in_verifies(shared, system):
    result = run("verify", system, shared / "pdfs" / "stand-ins" / f"{system}.pdf", "--format=json")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["differences"], found["not_found"]) == (0, [], [])
    assert found["matched"] == found["cells"] > 0


def test_another_system_s_manual_is_recognised(shared, system):
    for other in set(SYSTEMS) - {system}:
        assert run("verify", system, shared / "manuals" / f"{other}.txt").exit_code == 2
