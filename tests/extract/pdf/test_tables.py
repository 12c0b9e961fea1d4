"""What goes into a typeset table comes out of it."""

from itertools import product

import pytest
from reportlab.pdfgen.canvas import Canvas

from bracebook_extract.pdf import read_pdf
from bracebook_extract.pdf.shapes import Word
from bracebook_extract.pdf.table import Cell
from tests.extract.typeset import (
    FONTS,
    FRACTIONS,
    ROTATIONS,
    RULINGS,
    STAMPS,
    Sheet,
    Table,
    typeset,
)

RODS = [
    ["Pipe", "Rod", "Embedment", "Tension", "Shear"],
    ["1", "3/8", "2", "610", "1,120"],
    ["1 1/4", "1/2", "3 1/4", "1815", "225"],
    ["2 1/2", "5/8", "1 11/16", "2,260", "-"],
    ["4", "3/4", "5 1/8", "3.05", "950"],
    ["10", "7/8", "6", "4960", "2315"],
]
TIERED = Table(
    [
        ["Pipe", "Allowable load (lb)", "", "", ""],
        ["", "Transverse", "", "Longitudinal", ""],
        ["", "30°-\n45°", "46°-\n60°", "30°-\n45°", "46°-\n60°"],
        ["2", "800", "450", "1415", "2095"],
    ],
    spans={(0, 0): (3, 1), (0, 1): (1, 4), (1, 1): (1, 2), (1, 3): (1, 2)},
    heading_rows=3,
)


@pytest.fixture
def read(tmp_path):
    def read(*tables, **style):
        sheet = Sheet(list(tables), "5d.1", "Hanger rods")
        (page,) = read_pdf(typeset(tmp_path / "sheet.pdf", [sheet], **style))
        return page

    return read


def rows_of(page):
    return [[list(row) for row in grid.rows] for grid in page.grids]


@pytest.mark.parametrize(("font", "ruling"), list(product(FONTS, RULINGS)))
def test_every_font_and_ruling(read, font, ruling):
    other = [RODS[0], *reversed(RODS[1:])]
    tables = Table(RODS, "Table 1: Slab", notes=("1. Loads are in pounds.",)), Table(other, "Deck")
    page = read(*tables, font=font, ruling=ruling)
    assert rows_of(page) == [RODS, other]
    assert [(grid.label, grid.title) for grid in page.grids] == [
        ("5d.1", "Table 1: Slab"),
        ("5d.1", "Deck"),
    ]
    assert page.grids[0].context == ("Hanger rods", "Table 1: Slab")
    assert page.grids[1].context == ("1. Loads are in pounds.", "Deck")


@pytest.mark.parametrize(("rotation", "ruling"), list(product(ROTATIONS, RULINGS)))
def test_every_rotation(read, rotation, ruling):
    page = read(Table(RODS), rotation=rotation, ruling=ruling, frame=rotation < 180)
    assert (rows_of(page), page.label) == ([RODS], "5d.1")


@pytest.mark.parametrize(
    ("font", "fractions", "ruling"), list(product(FONTS, FRACTIONS, ("grid", "rows")))
)
def test_fractions_and_marks_never_run_into_a_number(read, font, fractions, ruling):
    marked = [list(row) for row in RODS]
    marked[0][3] += "^a"
    marked[2][2] += "^4"
    marked[2][3] += "^2"
    marked[5][4] += "^1,3"
    page = read(Table(marked), font=font, fractions=fractions, ruling=ruling)
    assert rows_of(page) == [RODS]
    assert page.grids[0].marks == {
        (0, 3): ("a",),
        (2, 2): ("4",),
        (2, 3): ("2",),
        (5, 4): ("1", "3"),
    }


def test_the_power_of_a_unit_is_no_footnote(read):
    (grid,) = read(Table([["Rod", "Area, in^2"], ["3/8", "0.068"]])).grids
    assert (grid.rows[0][1], grid.marks) == ("Area, in²", {})


@pytest.mark.parametrize("stamp", STAMPS)
def test_a_stamp_reaches_neither_cells_nor_text(read, stamp):
    page = read(Table(RODS), stamp=stamp)
    assert rows_of(page) == [RODS]
    assert "REVIEWED" not in page.text
    assert "0000" not in page.text
    assert "1 1/4 1/2 3 1/4 1815 225" in page.text.splitlines()


@pytest.mark.parametrize("ruling", ["grid", "columns", "rows"])
def test_merged_and_wrapped_headings(read, ruling):
    body = [[str(size), "800", "450", "1415", "2095"] for size in (2, 3, 4)]
    (grid,) = read(Table(TIERED.rows[:3] + body, "", TIERED.spans, 3), ruling=ruling).grids
    assert [list(row) for row in grid.rows] == [
        *TIERED.rows[:2],
        ["", "30°- 45°", "46°- 60°", "30°- 45°", "46°- 60°"],
        *body,
    ]
    assert grid.spans == TIERED.spans


def test_a_second_unit_stays_in_its_ruled_cell(read):
    rows = [["Rod", "Load"], ["1/2\n(13)", "1130\n(5.03)"], ["5/8\n(16)", "1810\n(8.05)"]]
    assert rows_of(read(Table(rows))) == [[[text.replace("\n", " ") for text in r] for r in rows]]


@pytest.mark.parametrize("ruling", RULINGS)
def test_an_empty_cell_shifts_nothing(read, ruling):
    rows = [list(row) for row in RODS]
    rows[2][3] = rows[3][0] = rows[4][4] = ""
    assert rows_of(read(Table(rows), ruling=ruling)) == [rows]


@pytest.mark.parametrize(
    ("rotation", "box"),
    [
        # The first cell is 60 pt from the left and 100 pt from the top of a 612 x 792 sheet. It is
        # 16 pt wider than "1 1/4" (5 x 4.8 pt in Courier), and 1.85 x 8 pt high.
        (0, (60, 100, 100, 114.8)),
        (90, (100, 512, 114.8, 552)),
        (180, (512, 677.2, 552, 692)),
        (270, (677.2, 60, 692, 100)),
    ],
)
def test_boxes_are_where_the_page_shows_them(read, rotation, box):
    (grid,) = read(Table(RODS), font="Courier", rotation=rotation).grids
    assert grid.boxes[0, 0] == pytest.approx(box, abs=0.1)
    assert len(grid.boxes) == 30


def test_a_sideways_table_under_an_upright_heading(tmp_path):
    canvas = Canvas(str(tmp_path / "mixed.pdf"), (612, 792))
    for at in range(8):
        canvas.drawString(60, 740 - 14 * at, "These notes stand upright, and outnumber the table.")
    canvas.drawString(500, 30, "Sheet S-2")
    canvas.translate(300, 200)
    canvas.rotate(90)
    canvas.grid([0, 60, 120], [0, 20, 40])
    for x, y, text in (5, 25, "Rod"), (65, 25, "Load"), (5, 5, "1/2"), (65, 5, "1130"):
        canvas.drawString(x, y, text)
    canvas.save()
    (page,) = read_pdf(tmp_path / "mixed.pdf")
    assert (rows_of(page), page.label) == ([[["Rod", "Load"], ["1/2", "1130"]]], "S-2")


def test_numbered_notes_are_no_table(tmp_path):
    canvas = Canvas(str(tmp_path / "notes.pdf"), (612, 792))
    canvas.line(50, 720, 560, 720)
    for at in range(6):
        canvas.drawString(60, 700 - 14 * at, f"{at + 1}.")
        canvas.drawString(90, 700 - 14 * at, f"Brace every run at no more than {at + 20} ft apart.")
    canvas.line(50, 615, 560, 615)
    canvas.save()
    (page,) = read_pdf(tmp_path / "notes.pdf")
    assert page.grids == ()


def test_a_table_in_the_corner_of_a_frame_beside_a_busy_drawing(tmp_path):
    canvas = Canvas(str(tmp_path / "drawing.pdf"), (2592, 1728))
    canvas.grid([30, 2400, 2562], [30, 1698])
    canvas.drawString(2420, 60, "SHEET S-101")
    for x, y in product(range(300, 2300, 30), range(100, 1500, 30)):
        canvas.rect(x, y, 12, 12)
    canvas.grid([30, 90, 150], [1658, 1678, 1698])
    for x, y, text in (35, 1683, "Rod"), (95, 1683, "Load"), (35, 1663, "1/2"), (95, 1663, "1130"):
        canvas.drawString(x, y, text)
    canvas.save()
    (page,) = read_pdf(tmp_path / "drawing.pdf")
    assert rows_of(page) == [[["Rod", "Load"], ["1/2", "1130"]]]
    assert (page.label, page.problem) == ("S-101", "")


@pytest.mark.parametrize(("right", "text"), [(20, "112.20"), (60, "112.2 0")])
def test_decimals_on_a_second_line_join_only_a_number_that_fills_its_cell(right, text):
    words = [Word("112.2", 3, 0, 17, 5, 5), Word("0", 8, 6, 11, 11, 5)]
    assert Cell((0, 0, right, 12), words).text == text
