import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bracebook.catalog.build import validated
from bracebook.scaffold.tables import draft_tables
from bracebook_extract.extraction import extract_system
from bracebook_extract.grid import Grid
from bracebook_extract.source import Source


def grid(*rows, **keys):
    return Grid(7, tuple(tuple(row.split("|")) for row in rows), **keys)


def drafted(*grids):
    return tomllib.loads(draft_tables(grids).toml)


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("Span (ft.)", ("4", "6"), {"name": "span", "unit": "ft"}),
        ("Weight (lbs/ft)", ("3.2", "-"), {"name": "weight", "unit": "plf"}),
        ("Wt./Ft. lbs", ("3.2", "4"), {"unit": "plf"}),
        ("Torque (ft-lbs)", ("19", "50"), {"unit": "ft-lbf"}),
        ("Rod", ('3/8"', '1/2"'), {"unit": "in"}),
        ("Allowable load (lb)", ("1,050", "900*"), {"unit": "lbf", "basis": "asd"}),
        ("Ultimate (kN)", ("4.4", "5"), {"unit": "kN", "basis": "ultimate"}),
        ("ASD or LRFD (lb)", ("10", "20"), {"basis": None}),
        ("Load in 3000 psi concrete", ("10", "20"), {"unit": None}),
        ("Load lb (kN)", ("850 (3.78)", "90 (0.4)"), {"unit": "lbf", "number": 1}),
        ("Load", ("10", "See note"), {"type": "mixed"}),
        ("Part", ("P1000", "P1001"), {"type": "text"}),
        ("Offset", ("-1", "2"), {"signed": True}),
    ],
)
def test_a_column_is_read_from_its_heading_and_cells(heading, cells, expected):
    (table,) = drafted(grid(f"Size|{heading}", f"1|{cells[0]}", f"2|{cells[1]}"))["tables"]
    assert {key: table["columns"][1].get(key) for key in expected} == expected


def test_merged_headings_and_cells():
    rows = ("Size (in)|Load (lb)|", "|30|45", "1|500|400", "|600|450", "2|700|500")
    spans = {(0, 0): (2, 1), (0, 1): (1, 2), (2, 0): (2, 1)}
    (table,) = drafted(grid(*rows, spans=spans, label="4a.1", title="Table 3: Braces"))["tables"]
    assert (table["id"], table["page"], table["header"]) == ("braces", "4a.1", 2)
    columns = [(c["name"], c["unit"], "repeat" in c) for c in table["columns"]]
    assert columns == [("size", "in", True), ("load_30", "lbf", False), ("load_45", "lbf", False)]


@pytest.mark.parametrize(
    ("rows", "header"),
    [
        (("1|500", "2|600", "3|700"), 0),
        (("Size|30|45", "1|500|400", "2|600|450"), 1),
        (("Braces||", "Size|30|45", "1|500|400", "2|600|450"), 2),
    ],
)
def test_no_row_of_figures_is_taken_for_a_heading(rows, header):
    assert drafted(grid(*rows))["tables"][0]["header"] == header


def test_like_tables_are_told_apart_and_one_with_no_figures_is_left_out():
    like = grid("Size|Load", "1|500", title="Clamps")
    found = drafted(like, grid("Drawn|Checked", "AB|CD"), like)
    tables = [(table["id"], table["nth"], table["page"]) for table in found["tables"]]
    assert tables == [("clamps", 1, "7"), ("clamps-2", 2, "7")]
    assert found["left_out"][0]["find"] == ["Drawn"]


CELLS = ("", "-", "1", "-2.5", '3/8"', "6'-0\"", "8 (3)", "(lb)", "ft", "N/A", "?", "*", "unusable")
TEXT = st.sampled_from(CELLS) | st.text("ab1 .\n\"\\$#é漢'=/\x1b", max_size=6)
GRIDS = st.builds(
    Grid,
    st.just(1),
    st.lists(st.lists(TEXT, min_size=1, max_size=4), min_size=1, max_size=5),
    label=TEXT,
    title=TEXT,
    spans=st.dictionaries(*[st.tuples(*[st.integers(n, n + 2)] * 2) for n in (0, 1)], max_size=2),
)


@settings(max_examples=100)
@given(st.lists(GRIDS, min_size=1, max_size=3))
def test_any_draft_loads_and_extracts_to_the_same_cells(tmp_path_factory, grids):
    folder, drafts = tmp_path_factory.mktemp("draft"), draft_tables(grids)
    (folder / "csv").mkdir()
    (folder / "tables.toml").write_bytes(drafts.toml.encode())
    for name, text in drafts.csvs.items():
        (folder / "csv" / f"{name}.csv").write_bytes(text.encode())
    assert len(validated(folder)[0]) + drafts.left_out == len(grids)
    assert extract_system(folder, Source(folder, False, grids)).csvs == drafts.csvs
