"""Commands that could change an installation, and what they tell a user who has one."""

import shutil

from bracebook.catalog.reader import bundled_path
from bracebook.cli import catalog
from tests.catalog.sample import BRACES, RODS, changed, erratum, plugin, transcribe
from tests.cli.running import one_pipe, run


def test_extract_leaves_an_installed_copy_as_it_is(tmp_path):
    folder = plugin(tmp_path / "site-packages")
    other = transcribe(tmp_path / "new.txt", {"4.1": BRACES, "5.1": changed(RODS, {(1, 1): "910"})})
    system = ("--system", "sample", "--plugin-dir", folder)
    refused = run("extract", other, *system)
    assert (refused.exit_code, "is an installed copy" in refused.stderr) == (2, True)
    assert run("extract", other, *system, "--check").exit_code == 1
    assert run("extract", other, *system, "--output", tmp_path / "out").exit_code == 0
    assert "910" in (tmp_path / "out" / "rods.csv").read_text(encoding="utf-8")
    assert "910" not in (folder / "csv" / "rods.csv").read_text(encoding="utf-8")
    assert run("extract", folder.parent / "manual.txt", *system).exit_code == 0


def test_an_outside_plugin_is_validated_and_kept_out_of_the_bundled_database(tmp_path, monkeypatch):
    database = shutil.copy(bundled_path(), tmp_path / "catalogs.db")
    monkeypatch.setattr(catalog, "bundled_path", lambda: database)
    folder = plugin(tmp_path)
    assert run("catalog", "build", "--plugin-dir", folder).exit_code == 0
    assert b"B100" not in database.read_bytes()
    (folder / "csv" / "rods.csv").unlink()
    assert run("catalog", "build", "--plugin-dir", folder).exit_code == 2


def test_verify_shows_both_sides_of_a_refuted_erratum(tmp_path):
    errata = erratum(table="rods", row='3/8"', column="tension", printed="610", used="600")
    folder = plugin(tmp_path, errata=f"format = 1\n{errata}")
    verify = ("verify", "sample", tmp_path / "manual.txt", "--plugin-dir", folder)
    result = run(*verify, "-o", tmp_path / "report.html")
    assert "tension: catalog uses 600, source 610\n  The erratum says: Damaged." in result.stdout
    assert f"Wrote {tmp_path / 'report.html'}" in result.stderr
    early = run(*verify, "-o", tmp_path / "absent" / "report.html")
    assert (early.exit_code, early.stdout) == (2, "")


def test_a_file_of_one_system_does_not_speak_for_the_others(tmp_path):
    result = run(
        "compare", one_pipe(tmp_path), "--system", "pdi-bus-2017", "-o", tmp_path / "a.csv"
    )
    assert (result.exit_code, "pass under no chosen system" in result.stderr) == (1, True)
