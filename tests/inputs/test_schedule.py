import datetime
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bracebook.errors import InputError
from bracebook.inputs import delimited, load_design, workbook
from tests.conftest import ROOT
from tests.design.builders import problems

SITE = ROOT / "docs" / "examples" / "hospital-site.toml"
HEAD = "id,kind,type,size,length"
HEADINGS = HEAD.split(",")
ROW = ["A", "steel pipe", "sch 40", 4, 100]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("schedules")


def csv_file(folder, text, encoding="utf-8"):
    (folder / "runs.csv").write_bytes(text.encode(encoding))
    return folder / "runs.csv"


def xlsx_file(folder, *rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    book.active.title = "L3"
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(folder / "runs.xlsx")
    return folder / "runs.xlsx"


def told(file):
    return [f"{problem.place}: {problem.message}" for problem in problems(load_design, file, SITE)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        f'{HEAD}\nA,steel pipe,Sch. 40,1-1/4",10\'-6"',
        "Tower, level 3\r\n\r\nRun ID;KIND;Type;Size [in];Length (ft)\r\n;;;;\r\n"
        "A;Steel Pipe;40;1,25;10,5\r\n",
        "id\tkind\ttype\tsize (mm)\tlength (m)\tNotes\nA\tsteel pipe\tsch 40\t32\t3.2004\tany",
        "sep=;\nid;kind;type;size;length_in;#zone\nA;steel pipe;sch40;1¼;126;east\n",
        f'{HEAD}\nA, steel pipe, sch 40, DN32, "10,5 ft"\n{HEAD}\n',
    ],
    ids=range(5),
)
def test_as_people_save_them(folder, text, encoding):
    (run,) = load_design(csv_file(folder, text, encoding), SITE).runs
    assert (run.id, run.length_ft, run.drop_in) == ("A", 10.5, 36)
    assert run.carries[0].label == "1 1/4 in sch 40 steel pipe"


def test_a_separator_is_taken_where_only_one_reading_is_credible(folder):
    text = "id;kind;type;size;length;concrete strength;drop (m)\nA;conduit;EMT;2;9;3.000;1.524"
    (run,) = load_design(csv_file(folder, text), SITE).runs
    assert (run.concrete_strength_psi, run.drop_in) == (3000, 60)


def test_rows_that_share_an_id_share_a_trapeze(folder):
    text = f"""{HEAD},trapeze span,path (m),Option: tension zone
A,steel pipe,sch 40,4,100,,,no
B,conduit,EMT,2,,,"0, 0; 3.048, 0"
A,copper pipe,L,2,100 ft,2 ft,,"""
    rack, single = load_design(csv_file(folder, text), SITE).runs
    assert (rack.support, rack.trapeze_span_in, len(rack.carries)) == ("trapeze", 24, 2)
    assert rack.options == {"tension_zone": False}
    assert single.path_ft == ((0, 0, 0), (10, 0, 0))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{HEAD}\nA,conduit,EMT,2-Jan,9", "row 2, column D (size): '2-Jan' looks like a size"),
        (f"{HEAD}\n\nA,conduit,EMT,7,9", "row 3, column D (size): run A: '7' is not a nominal"),
        (f'{HEAD}\nA,conduit,EMT,2,"1,200"', "column E (length): run A: '1,200' could mean"),
        ("id;kind;type;size;length\nA;conduit;EMT;2;1.200", "could have decimals or thousands"),
        (f"{HEAD},insulatd\nA,conduit,EMT,2,9,y", "did you mean 'insulated'?"),
        (f"{HEAD},Size\nA,conduit,EMT,2,9,3", "row 1, column F: 'Size' is a second size"),
        (f"{HEAD},drop (kg)\nA,conduit,EMT,2,9,", "'kg' is not a unit of drop"),
        (f"{HEAD}\nA,conduit,EMT,2,9,5", "row 2, column F: has a value under no heading"),
        (f"{HEAD},drop\nA,conduit,EMT,2,9,\nB,conduit,EMT,2,9,5,", "row 3: has more cells"),
        (f"{HEAD}\nA,conduit,EMT,2,9\n,conduit,EMT,2,", "row 3, column A (id): is empty"),
        (f"{HEAD},trapeze span\nA,conduit,EMT,2,9,24\nA,conduit,EMT,2,8,", "differs from '9'"),
        (f"A,conduit,EMT,2,9\n{HEAD}\nB,conduit,EMT,2,9", "row 1: has no headings above it"),
        ("id,kind,type,size\nA,conduit,EMT,2\nB,conduit,EMT,2", "run A and 1 more, length: is"),
        ("kind,size\nconduit,2", "has no 'id' column"),
        (f'{HEAD}\nA,conduit,"EMT,2,9\nB', "row 2: is not valid CSV"),
        (HEAD, "no runs"),
        ("", "no row of headings"),
    ],
    ids=range(17),
)
def test_each_fault_is_told_once_at_its_cell(folder, text, said):
    (message,) = told(csv_file(folder, text))
    assert said in message


def test_a_schedule_needs_its_site_and_both_are_checked_together(folder):
    file = csv_file(folder, f"{HEAD}\nA,conduit,EMT,7,9")
    assert "--project" in problems(load_design, file)[0].message
    site = folder / "site.toml"
    site.write_text(SITE.read_text(encoding="utf-8").replace("= 1.1", "= -1"), encoding="utf-8")
    assert [problem.file for problem in problems(load_design, file, site)] == [str(site), str(file)]


@pytest.mark.parametrize(
    ("size", "said"),
    [(datetime.date(2026, 1, 2), "into a date"), ("=2+2", "no saved result"), ("#REF!", "#REF!")],
)
def test_cells_without_a_value(folder, size, said):
    (message,) = told(xlsx_file(folder, ["Title"], HEADINGS, [*ROW[:3], size, 100]))
    assert message.startswith("sheet 'L3', row 3, column D (size): ")
    assert said in message


def test_saved_results_are_read_and_a_wrong_saved_range_hides_nothing(folder):
    source = xlsx_file(folder, HEADINGS, ROW, ["B", *ROW[1:4], "=E2*2"])
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(folder / "saved.xlsx", "w") as new:
        for name in old.namelist():
            xml = old.read(name).replace(b"<v />", b"<v>200</v>").replace(b"<v/>", b"<v>200</v>")
            new.writestr(name, xml.replace(b"A1:E3", b"A1:B2"))
    assert [run.length_ft for run in load_design(folder / "saved.xlsx", SITE).runs] == [100, 200]


def test_merged_hidden_and_formatted_cells_and_further_sheets(folder):
    def change(sheet):
        sheet.merge_cells("A1:F1")
        sheet.merge_cells("F3:F4")
        sheet.row_dimensions[4].hidden = True
        sheet["F3"].number_format = '0 "ft"'
        sheet.parent.create_sheet("Cover").append(["Issued for review"])
        for title, name in (("L4", "C"), ("#old", "D")):
            other = sheet.parent.create_sheet(title)
            other.append(HEADINGS)
            other.append([name, *ROW[1:]])

    rows = (["Title"], [*HEADINGS, "drop"], [*ROW, 5], ["B", *ROW[1:]])
    runs = load_design(xlsx_file(folder, *rows, change=change), SITE).runs
    assert [(run.id, run.drop_in) for run in runs] == [("A", 60), ("B", 60), ("C", 36)]


def test_a_cell_merged_across_columns_is_refused(folder):
    file = xlsx_file(folder, [*HEADINGS, "drop"], ROW, change=lambda s: s.merge_cells("E2:F2"))
    assert told(file)[0].startswith("sheet 'L3', row 2, column F (drop): is merged across")


def test_limits(folder, monkeypatch):
    for module in (delimited, workbook):
        monkeypatch.setattr(module, "MAX_ROWS", 3)
    assert "rows; split it" in told(csv_file(folder, HEAD + "\nA,B" * 9))[0]
    assert "rows; split it" in told(xlsx_file(folder, HEADINGS, *[ROW] * 9))[0]
    assert "200 columns" in told(xlsx_file(folder, HEADINGS, ["x"] * 201))[0]
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to more" in told(xlsx_file(folder, HEADINGS, ROW))[0]


def runs_or_problems(file):
    try:
        return load_design(file, SITE).runs
    except InputError as error:
        return error.problems


PIECES = [*',;\t\n\r"\0(', *HEADINGS, "path", "count", "option x", "conduit", "2", "1,5", "(m)"]


@given(st.integers(0, 45), st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=12))
def test_any_text_gives_runs_or_problems(folder, position, pieces):
    text = f"{HEAD}\nA,conduit,EMT,2,9\n"
    assert runs_or_problems(csv_file(folder, text[:position] + "".join(pieces) + text[position:]))


@settings(max_examples=40)
@given(st.integers(0, 4500), st.binary(min_size=1, max_size=8))
def test_any_damage_to_a_workbook_gives_runs_or_problems(folder, position, damage):
    file = xlsx_file(folder, HEADINGS, ROW)
    content = file.read_bytes()
    file.write_bytes(content[:position] + damage + content[position + len(damage) :])
    assert runs_or_problems(file)
