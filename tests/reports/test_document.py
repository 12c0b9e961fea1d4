"""What a calculation package says."""

import re
from importlib.metadata import version

import pytest

from bracebook import InputError
from bracebook.reports import html_report, pdf_report, xlsx_report
from bracebook.reports.content import document
from bracebook.reports.formats import render
from tests.cli.running import EXAMPLES, run
from tests.reports import reading

DOCUMENTS = pytest.mark.parametrize("ending", ["pdf", "html"])
OLD = (('id = "toy"\nname = "Toy"', 'id = "old"\nname = "Old"'), ('["CBC 2022"]', '["CBC 2013"]'))
AT_20 = {"transverse_spacing": 20, "longitudinal_spacing": 20}
ERRATUM = """
format = 1
[[errata]]
table = "clamps"
row = 2
column = "across"
printed = "400"
used = "380"
kind = "misprint"
reason = "The test gave less."
evidence = "Page 9 has 380."
"""
NOTES = """
[[conditions]]
text = "Keep the edge distance."
page = "7"
[[charts]]
name = "Easy chart"
values.wide = { table = "span" }
transverse = "wide"
longitudinal = "wide"
[[exemptions]]
codes = ["CBC 2022"]
clause = "Clause 99"
when = "size_in <= 4"
text = "Small pipe."
confirm = ["It strikes nothing."]
page = "8"
[[assemblies]]"""


def test_every_sheet_is_numbered_and_the_cover_has_room_for_a_stamp(plain):
    made = reading.report(name="Ward 3")
    cover, *rest = reading.pdf_pages(made)
    assert "ENGINEER'S STAMP" in cover
    assert "not yet checked against the publishers' PDFs" in cover
    for number, page in enumerate(rest, 2):
        assert f"SHEET {number} of {len(rest) + 1}" in page
        assert f"Bracebook {version('bracebook')}" in page
        assert "licensed engineer's review" in page
    assert made.comparison.systems[0].catalog_version[:12] in " ".join(rest)


def test_the_same_design_gives_the_same_file(plain):
    assert render(reading.report(), "pdf") == render(reading.report(), "pdf")


@DOCUMENTS
def test_the_best_ranked_system_is_worked_out_unless_one_is_chosen(install, ending):
    install()
    install(*OLD)
    best = reading.text(reading.report(systems=["old", "toy"]), ending)
    assert "No system was chosen, so the calculations are for Toy" in best
    assert "Calculations: Old" not in best

    chosen = reading.text(reading.report(systems=["old", "toy"], chosen=("old",)), ending)
    assert "Calculations: Old" in chosen
    assert "Calculations: Toy" not in chosen
    assert "No system was chosen" not in chosen
    assert "Toy approved 1" in chosen
    assert "Old is not preapproved under CBC 2022" in chosen


def test_a_system_that_covers_nothing_is_not_the_default(install):
    install(("kind == 'busway'", "kind == 'steel pipe'"))
    install(*OLD)
    assert "Calculations: Old" in reading.Page(reading.report(systems=["old", "toy"])).text


def test_a_system_that_was_not_compared_cannot_be_chosen(plain):
    with pytest.raises(InputError, match="'other' was not compared"):
        render(reading.report(chosen=("other",)), "html")


def test_like_runs_share_a_calculation(plain):
    text = reading.Page(reading.report({}, {"drop": 36}, {"length": 50})).text
    assert "4.1 P1, P3 PASS" in text
    assert "4.2 P2 PASS" in text
    assert "4.3" not in text
    assert "P1 120 ft" in text
    assert "P3 50 ft" in text


def test_a_group_shows_its_most_loaded_corner_and_its_reactions(install):
    install(("[options]", "[layout]\ncorner_ft = 2\n[options]"))
    given = {"hanger_spacing": 5, "transverse_spacing": 25, "longitudinal_spacing": 40}
    made = reading.report(given, given | {"length": None, "path": [[0, 0], [20, 0], [20, 20]]})
    length_ft = made.comparison.runs[1].results[0].layout.corner_load_ft
    assert length_ft > 25
    text = reading.Page(made).text
    assert "4.1 P1, P2 PASS" in text
    assert f"carrying S = {length_ft:g} ft from both legs Clamp: C2" in text
    # 10 lbf a foot, at 45 degrees.
    assert f"Corner {10 * length_ft:g} {10 * length_ft:g}" in text


@DOCUMENTS
def test_all_that_a_result_rests_on_is_stated(install, ending):
    install(
        ('title = "Rods"', 'title = "Rods"\ntags = { approval = "none" }'),
        ("[[assemblies]]", NOTES),
        errata=ERRATUM,
    )
    wood = {"structure": "wood beam", **AT_20}
    gap = reading.report(wood).comparison.runs[0].results[0].unrated[0].gap.name
    given = {"system": "toy", "gap": gap, "value": "1500 lbf", "source": "Test report 7"}
    made = reading.report(wood | {"supplied": [given]})
    text = reading.text(made, ending)
    for expected in (
        "rest on errata and values supplied by the engineer and unapproved pages",
        "380 lbf 0.53 3 erratum",
        "Misprint. The test gave less. Evidence: Page 9 has 380. Printed → used: 400 → 380.",
        "1500 lbf 0.38 supplied",
        "1500 lbf Test report 7 4.1",
        "4 unapproved",
        "Page 4: rods",
        "Relies on condition C1.",
        "C1 Keep the edge distance. 7",
        "Easy chart 60 ft 60 ft LESS SAFE",
        "Small pipe. To confirm: It strikes nothing. P1",
    ):
        assert expected in text
    notes = " ".join(row["text"] for row in reading.records(reading.workbook(made)["Notes"]))
    for expected in ("gave less", "Test report 7", "not covered", "edge distance", "LESS SAFE"):
        assert expected in notes


@DOCUMENTS
def test_runs_that_do_not_pass_are_on_the_cover_and_explained(plain, ending):
    busway = {"carries": [{"kind": "busway", "type": "400 A", "weight": 9}]}
    made = reading.report({}, {"transverse_spacing": 50}, {"structure": "wood beam"}, busway)
    text = reading.text(made, ending)
    assert "Toy passes 1 of 4 runs Incomplete: P3 Fail: P2 Out of scope: P4" in text
    assert "500 lbf 400 lbf 1.25 OVER" in text
    assert "NO RATING" in text
    assert "P4 out of scope No busway (page 1)." in text
    assert "the runs that pass: 1 of 4" in text


@DOCUMENTS
def test_a_broken_plugin_still_gives_a_report(install, ending):
    install(("[links.span]", "[links.span"))
    assert "Toy passes 0 of 1 run".lower() in reading.text(reading.report(), ending).lower()


def test_html_needs_nothing_beside_it_and_links_each_capacity_to_its_cell(plain):
    page = reading.Page(reading.report(AT_20))
    assert not page.tags & {"script", "link", "img", "iframe", "image"}
    assert not re.search(r"url\(|@import|src=", page.source)
    assert len(page.ids) == len(set(page.ids))
    assert {address for address, _ in page.links} <= {f"#{one}" for one in page.ids}
    capacities = {
        words[0]: page.cells[address[1:]] for address, words in page.links if "lbf" in words[0]
    }
    assert capacities["400 lbf"] == ["400"]
    assert capacities["2000 lbf"] == ["2000"]
    assert all(f"{cell[0]} lbf" == words for words, cell in capacities.items())


@pytest.mark.parametrize(
    ("module", "limit", "ending"),
    [
        (document, "MOST_RUNS", "pdf"),
        (document, "MOST_RUNS", "html"),
        (pdf_report, "MOST_CALCULATIONS", "pdf"),
        (pdf_report, "MOST_ROWS", "pdf"),
        (html_report, "MOST_CALCULATIONS", "html"),
        (xlsx_report, "MOST_ROWS", "xlsx"),
    ],
)
def test_a_report_that_is_too_long_is_refused(plain, monkeypatch, module, limit, ending):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match=r"at most 1 .* Split the schedule"):
        render(reading.report({}, {"drop": 36}), ending)


def test_the_command_compares_all_and_works_out_the_chosen(tmp_path):
    file = tmp_path / "out.html"
    done = run("compare", EXAMPLES / "one-pipe.toml", "--system", "unistrut-sbs-3", "-o", file)
    # Other systems pass this run, but the chosen one has no rating for its anchors.
    assert done.exit_code == 1
    page = file.read_text(encoding="utf-8")
    assert "Calculations: Unistrut SBS-3" in page
    assert "Unistrut OPM-0295" in page
    assert "Calculations: Unistrut OPM-0295" not in page


def test_the_hospital_floor_names_every_run(tmp_path):
    file, site = tmp_path / "floor.html", EXAMPLES / "hospital-site.toml"
    run("compare", EXAMPLES / "hospital-floor.xlsx", "--project", site, "-o", file)
    page = file.read_text(encoding="utf-8")
    calculations = page.partition('id="section-4"')[2].partition('id="section-5"')[0]
    rows = (EXAMPLES / "hospital-floor.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert all(row.partition(",")[0] in calculations for row in rows)
    assert "CHWS-2, CHWR-2</h3>" in calculations
