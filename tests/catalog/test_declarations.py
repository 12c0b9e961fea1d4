import re
from pathlib import Path

import pytest

from bracebook import InputError
from bracebook.catalog import open_catalog
from bracebook.catalog.folder import load_declarations
from tests.catalog.sample import BRACES, RODS, TABLES, changed, erratum, plugin


def rods(tmp_path, errata="", rows=RODS, tables=TABLES):
    folder = plugin(tmp_path, tables, errata, {"4.1": BRACES, "5.1": rows})
    return open_catalog("sample", folder).table("rods").rows


def test_an_erratum_keeps_the_printed_text(tmp_path):
    fix = erratum(table="rods", row='1/2"', column="shear", printed="565", used="560")
    size, _, shear = rods(tmp_path, fix)[1]
    assert (shear.value, shear.printed, shear.erratum, size.erratum) == (560, "565", "Damaged.", "")


def test_a_corrected_key_marks_its_row(tmp_path):
    fix = erratum(table="rods", row=4, column="size", printed='1 1/4"', used="1")
    tension = rods(tmp_path, fix)[3][1]
    assert (tension.value, tension.tags["size"], tension.erratum) == (8000, 1, "Damaged.")


def test_an_unusable_key_loses_its_row(tmp_path):
    fix = erratum(table="rods", row=1, column="size", printed='3/8"', used="unusable")
    assert [(cell.value, cell.lost) for cell in rods(tmp_path, fix)[0]] == [(None, True)] * 3


def test_a_shifted_column(tmp_path):
    fix = erratum(table="rods", column="shear", printed="305|565|905|4,000", down=1)
    assert [row[2].value for row in rods(tmp_path, fix)] == [None, 305, 565, 905]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"row": 1, "printed": "306"}, "the source has '305'"),
        ({"row": "7/8", "printed": "305"}, "0 rows have the key"),
        ({"row": 9, "printed": "305"}, "no row 9"),
        ({"row": 1, "printed": "305", "used": "305"}, "changes nothing"),
        ({"row": 1, "printed": "305", "column": "sheer"}, "no column is called"),
    ],
)
def test_an_erratum_must_match_exactly(tmp_path, keys, message):
    with pytest.raises(InputError, match=message):
        rods(tmp_path, erratum(**{"table": "rods", "column": "shear", "used": "1", **keys}))


def test_the_schema_reports_every_bad_cell(tmp_path):
    with pytest.raises(InputError) as caught:
        rods(tmp_path, rows=changed(RODS, {(1, 1): "6l0", (2, 2): "-565", (3, 0): ""}))
    for expected in ("row 1, tension: '6l0' is not one", "row 2, shear: '-565' is neg", "no key"):
        assert expected in str(caught.value)


def test_repeated_and_derived_columns(tmp_path):
    tables = TABLES.replace(
        '{ name = "size", unit = "in" }',
        '{ name = "sizes", type = "text", repeat = true },'
        '{ name = "largest", of = "sizes", number = -1, unit = "in" }',
    )
    rows = rods(tmp_path, rows=changed(RODS, {(1, 0): '1/4" - 3/8"', (2, 0): ""}), tables=tables)
    assert [row[1].value for row in rows] == [0.375, 0.375, 0.625, 1.25]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("header = 2", "haeder = 2", r"\(braces\): haeder: .*did you mean header"),
        ("format = 1", "format = 2", "has format 2"),
        ('id = "rods"', 'id = "braces"', "has this id"),
        ('id = "rods"', 'id = "../rods"', "will not do"),
        ('"shear"', '"tension"', "the name of two columns"),
        ("[[tables]]", "[[tables]", "cannot be read"),
    ],
)
def test_a_fault_of_form_is_named(tmp_path, old, new, message):
    (tmp_path / "tables.toml").write_text(TABLES.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=message):
        load_declarations(tmp_path)


def test_the_reference_opens_with_a_valid_family(tmp_path):
    page = Path(__file__).parents[2] / "docs" / "declarations.md"
    example = re.search(r"```toml\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)[1]
    (tmp_path / "tables.toml").write_text(example, encoding="utf-8")
    assert [(t.id, t.header, t.tags) for t in load_declarations(tmp_path).tables] == [
        ("brace-b100", 2, {"part": "B100"}),
        ("brace-b200", 3, {"part": "B200"}),
    ]
