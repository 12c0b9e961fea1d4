"""PDFs that others made. Expected values come from their ground truth or their rendered pages."""

import csv
import json

import pytest

from bracebook.errors import InputError
from bracebook_extract.pdf import read_pdf

BUILDEX = "ITW_Buildex_Catalog_2024-25.pdf"


def test_hard_sheets(shared):
    folder = shared / "pdfs/hard-sheets"
    lines = (folder / "body.csv").read_text(encoding="utf-8").splitlines()
    body = tuple(map(tuple, csv.reader(lines)))
    unreadable = {"scanned", "extraction-forbidden"}
    bodies = {
        path.stem: [grid.rows[3:] for page in read_pdf(path) for grid in page.grids]
        for path in folder.glob("*.pdf")
        if path.stem not in unreadable
    }
    assert len(bodies) == 15
    assert bodies == {name: [body] for name in bodies}
    assert [page.scanned for page in read_pdf(folder / "scanned.pdf")] == [True]
    with pytest.raises(InputError, match="forbids"):
        read_pdf(folder / "extraction-forbidden.pdf")


@pytest.mark.parametrize("name", ["pdi-bus-2017", "unistrut-sbs-3"])
def test_stand_ins(shared, name):
    def bare(rows):
        return [["".join(text.split()) for text in row] for row in rows]

    path = shared / f"pdfs/stand-ins/{name}.pdf"
    truth = json.loads(path.with_suffix(".tables.json").read_text(encoding="utf-8"))["tables"]
    grids = [grid for page in read_pdf(path, workers=1) for grid in page.grids]
    assert [(grid.page, grid.label, bare(grid.rows)) for grid in grids] == [
        (table["page"], table["label"] or "", bare(table["rows"])) for table in truth
    ]


@pytest.mark.parametrize(
    ("name", "page", "title", "rows"),
    [
        (BUILDEX, 7, "PULLOUT", ["DIA.|PT.|26|24|22|20|18|16|14|12"]),
        (BUILDEX, 7, "PULLOUT", ["#8|2|119|193|265|298|491|703|959|–"]),
        (BUILDEX, 7, "SHEAR", ["#10|3|–|455|526|728|1266|1540|–"]),
        (BUILDEX, 7, "FASTENER", ["8-18|1545|1000|42", "1/4-14|4060|2600|150"]),
        (BUILDEX, 13, "PULLOUT", ["12|5.0|–|–|1508|3865|4101"]),
        (BUILDEX, 13, "FASTENER", ["12-24 T/5.0|4750|2654|100"]),
        (BUILDEX, 31, "ULTIMATE", ["Heavy Duty|70 lbs.|85 lbs.|150 lbs."]),
        ("NZ_Pryda_Bracing_Anchor_PDS.pdf", 4, "DESIGN CAPACITIES", ["JD5|10.7"]),
    ],
)
def test_catalog_load_tables(shared, name, page, title, rows):
    (sheet,) = read_pdf(shared / "pdfs/catalogs" / name, [page])
    (grid,) = [grid for grid in sheet.grids if grid.title.startswith(title)]
    assert set(rows) <= {"|".join(row) for row in grid.rows}
    assert grid.label == str(page)
