import json

from click.testing import CliRunner

from bracebook.cli import cli
from tests.catalog.sample import BRACES, RODS, TABLES, changed, plugin, transcribe


def run(folder, *arguments):
    return CliRunner().invoke(cli, ["--plugin-dir", str(folder), *map(str, arguments)])


def test_tables(tmp_path):
    folder = plugin(tmp_path)
    assert "Braces" in run(folder, "tables", "sample").stdout
    assert "1697" in run(folder, "tables", "sample", "braces").stdout
    assert "0.375,610,305" in run(folder, "tables", "sample", "rods", "--format", "csv").stdout
    shown = json.loads(run(folder, "tables", "sample", "rods", "--format", "json").stdout)
    assert shown["tables"][0]["rows"][1]["values"] == [0.5, 1130, 565]
    assert run(folder, "tables", "sample", "rod").exit_code == 2


def test_build_check_notices_a_changed_table(tmp_path):
    folder = plugin(tmp_path)
    build = ("catalog", "build", "--system", "sample", "--output", tmp_path / "out.db")
    assert [run(folder, *build, *flag).exit_code for flag in (["--check"], [], ["--check"])] == [
        1,
        0,
        0,
    ]
    plugin(tmp_path, pages={"4.1": BRACES, "5.1": changed(RODS, {(1, 1): "600"})})
    assert run(folder, *build, "--check").exit_code == 1


def test_audit_exits_with_1_on_an_unresolved_finding(tmp_path):
    folder = plugin(
        tmp_path, TABLES + 'relations = [{ rule = "formula", column = "shear", equals = "305" }]'
    )
    result = run(folder, "audit", "sample", "--format", "json")
    first = json.loads(result.stdout)["findings"][0]
    assert result.exit_code == 1
    assert (first["page"], first["printed"], first["expected"]) == ("5.1", "565", "305")


def test_extract(tmp_path):
    folder, manual = plugin(tmp_path), tmp_path / "manual.txt"
    tables = json.loads(run(folder, "extract", manual, "--pages", "2", "--format", "json").stdout)
    assert [(t["page"], t["label"], t["rows"]) for t in tables["tables"]] == [(2, "5.1", RODS)]
    (folder / "csv" / "rods.csv").unlink()
    system = ("extract", manual, "--system", "sample")
    assert [run(folder, *system, *f).exit_code for f in (["--check"], [], ["--check"])] == [1, 0, 0]
    assert run(folder, "extract", manual, "--pages", "3-1").exit_code == 2


def test_verify_statuses(tmp_path):
    folder, other = plugin(tmp_path), tmp_path / "other.txt"
    assert run(folder, "verify", "sample", tmp_path / "manual.txt").exit_code == 0
    transcribe(other, {"4.1": BRACES, "5.1": changed(RODS, {(1, 1): "600"})})
    result = run(folder, "verify", "sample", other, "--output", tmp_path / "report.html")
    assert (result.exit_code, "catalog 610, source 600" in result.stdout) == (1, True)
    assert "<b>600</b>" in (tmp_path / "report.html").read_text(encoding="utf-8")
    other.write_bytes(b"\x89PNG\0")
    result = run(folder, "verify", "sample", other)
    assert (result.exit_code, "neither a PDF nor" in result.stderr) == (2, True)
