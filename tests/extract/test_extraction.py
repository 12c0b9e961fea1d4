import pytest
from hypothesis import given
from hypothesis import strategies as st

from bracebook.catalog.declarations import ColumnDeclaration, Piece
from bracebook_extract.extraction import extract_system
from bracebook_extract.grid import Grid
from bracebook_extract.layout import body
from bracebook_extract.locate import NotFoundError
from bracebook_extract.transcription import read_transcription
from tests.catalog.sample import BRACES, RODS, TABLES, changed, plugin, transcribe
from tests.extract.typeset import Sheet, Table, typeset


def cut(text, width, **keys):
    grid = Grid(1, tuple(tuple(row.split("|")) for row in text.split(";")))
    rows = body(grid, Piece(**keys), [ColumnDeclaration(name="c")] * width)
    return ";".join("|".join(row) for row in rows)


@pytest.mark.parametrize(
    ("text", "width", "keys", "expected"),
    [
        ("h;1|2;3", 2, {}, "1|2;3|"),
        ("size|1|2;load|10|20", 2, {"transpose": True}, "1|10;2|20"),
        ("A;1|2;B;3|4;C;5|6", 2, {"start": "B", "stop": "C"}, "3|4"),
        ("h;1.2|30;5|;2|50", 2, {"join": ""}, "1.25|30;2|50"),
        ("h;|0|9;30|8|", 2, {"pack": True}, "0|9;30|8"),
        ("h;Pipe|;1|2;Duct|;3|4", 3, {"sections": True}, "Pipe|1|2;Duct|3|4"),
        ("h;1|2;Note: none", 2, {"drop": "note"}, "1|2"),
    ],
)
def test_layouts(text, width, keys, expected):
    assert cut(text, width, **keys) == expected


def test_an_undeclared_column_is_never_dropped_silently():
    with pytest.raises(NotFoundError, match="a row has more"):
        cut("h;1|2|3", 2)


def test_a_title_block_gives_the_label_and_is_no_table():
    (sheet,) = read_transcription("a\tb\n1\t2\n\nMaker\t\t\n\t<p>PAGE</p> <p>B7</p>\tDATE 1/2/03\n")
    assert [(grid.label, grid.rows) for grid in sheet.grids] == [("B7", (("a", "b"), ("1", "2")))]


@given(st.lists(st.sampled_from(["\t", "\n", "Page", "PAGE 1", "DATE", "1", " ", "<p>", "x"])))
def test_any_transcription_gives_rectangular_grids(parts):
    grids = [grid for sheet in read_transcription("".join(parts)) for grid in sheet.grids]
    assert all(len({len(row) for row in grid.rows}) == 1 for grid in grids)


def test_every_table_is_accounted_for(tmp_path):
    left_out = '[[left_out]]\ntitle = "Index"\nfind = "Contents"\nreason = "No values."'
    folder = plugin(tmp_path, TABLES + left_out)
    extra = {"i": [["Contents", "At"], ["Rods", "5.1"]], "6.1": [["Nut", "Slip"], ["N1", "800"]]}
    source = transcribe(tmp_path / "more.txt", {"4.1": BRACES, "5.1": RODS, **extra})
    result = extract_system(folder, source)
    assert [(grid.label, reason) for grid, reason in result.left_out] == [("i", "No values.")]
    assert [grid.label for grid in result.unaccounted] == ["6.1"]


def test_twins_are_told_apart_by_page_or_refused(tmp_path):
    folder, twin = plugin(tmp_path), changed(RODS, {(1, 1): "999"})
    source = transcribe(tmp_path / "a.txt", {"4.1": BRACES, "4.9": twin, "5.1": RODS})
    assert extract_system(folder, source).changed(folder / "csv") == []
    source = transcribe(tmp_path / "b.txt", {"4.1": BRACES, "4.9": twin, "5.2": RODS})
    assert "2 tables fit" in str(extract_system(folder, source).problems[0])


def test_a_pdf_with_other_headings_regenerates_the_csvs(tmp_path):
    folder = plugin(tmp_path)
    rods = Table(changed(RODS, {(0, 0): "Diameter", (1, 1): "610^2"}))
    sheets = [Sheet([Table(BRACES, heading_rows=2)], "4.1"), Sheet([rods], "5.1")]
    result = extract_system(folder, typeset(tmp_path / "m.pdf", sheets, fractions="stacked"))
    assert (result.problems, result.changed(folder / "csv")) == ([], [])
