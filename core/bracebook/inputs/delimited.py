"""CSV files, with commas, semicolons or tabs."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from bracebook.errors import InputError
from bracebook.inputs.sheet import (
    MAX_COLUMNS,
    MAX_ROWS,
    Cell,
    Row,
    Sheet,
    text_cell,
    too_many_columns,
    too_many_rows,
)

_SAMPLE_CHARACTERS = 20_000


def _records(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)


def read_delimited(text: str, file: str, known_headings: Callable[[Sequence[Cell]], int]) -> Sheet:
    """The delimiter is the one that the file declares, or else the one that yields its headings."""

    def headings_with(delimiter: str) -> int:
        sample = islice(_records(text[:_SAMPLE_CHARACTERS], delimiter, strict=False), 200)
        return max(map(known_headings, sample), default=0)

    if declared := re.match(r'"?sep=([,;\t|])"?.*\n', text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(",;\t|", key=headings_with)
    sheet = Sheet(file, "", [], delimiter)
    number = 0
    try:
        for number, record in enumerate(_records(text, delimiter, strict=True), 1):
            if len(sheet.rows) > MAX_ROWS or number > 20 * MAX_ROWS:
                raise too_many_rows(file)
            if any(record[MAX_COLUMNS:]):
                raise too_many_columns(sheet, number)
            cells: list[Cell] = [text_cell(field) for field in record[:MAX_COLUMNS]]
            if any(cells):
                sheet.rows.append(Row(number, cells))
    except csv.Error as error:
        cure = 'close every quoted cell, and double an inch mark inside one: "4"""'
        if "field limit" in str(error):
            cure = f"shorten the cell, or {cure}"
        raise InputError(sheet.problem(f"is not valid CSV ({error}); {cure}", number + 1)) from None
    return sheet
