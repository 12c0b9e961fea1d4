"""The pandera schema that a declaration implies, and what a table fails of it."""

from collections.abc import Callable, Iterator
from typing import Any

import pandas as pd
import pandera.pandas as pa
from pandera.config import ValidationDepth, config_context
from pandera.errors import SchemaErrors

from bracebook.catalog.declarations import ColumnDeclaration, TableDeclaration
from bracebook.catalog.model import Table

_NOT_A_NUMBER = (
    "is not one number in the column's unit; "
    'use `type = "text"` or `"mixed"`, `number = N`, `map` or an erratum'
)
_NEGATIVE = "is negative; use `signed = true` or an erratum"
_NO_KEY = "is in a row with no key; use `repeat = true`, `join`, `drop` or an erratum"


def _column(column: ColumnDeclaration) -> pa.Column:
    checks = []
    if column.type == "number":
        checks.append(_each(lambda value: isinstance(value, float), _NOT_A_NUMBER))
    if column.type != "text" and not column.signed:
        checks.append(_each(lambda value: isinstance(value, str) or value >= 0, _NEGATIVE))
    return pa.Column(checks=checks, nullable=True)


def _each(test: Callable[[Any], bool], error: str) -> pa.Check:
    return pa.Check(test, element_wise=True, error=error)


def schema_for(declaration: TableDeclaration) -> pa.DataFrameSchema:
    columns = {column.name: _column(column) for column in declaration.catalog_columns()}
    keyed = pa.Column(checks=_each(bool, _NO_KEY))
    return pa.DataFrameSchema({**columns, "_keyed": keyed}, strict=True, name=declaration.id)


def failures(declaration: TableDeclaration, table: Table) -> Iterator[str]:
    has_keys = any(column.key for column in table.columns)
    frame = pd.DataFrame(
        [
            [*row.values, bool(row.label) or not has_keys or all(v is None for v in row.values)]
            for row in table.records
        ],
        columns=[*(column.name for column in table.columns), "_keyed"],
        dtype=object,
    )
    try:
        # The environment can switch pandera off, and a faulty table would then be cached.
        with config_context(
            validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA
        ):
            schema_for(declaration).validate(frame, lazy=True)
    except SchemaErrors as errors:
        for (name, check), cases in errors.failure_cases.groupby(["column", "check"], sort=False):
            rows = sorted(int(index) for index in cases["index"])
            first = table.rows[rows[0]]
            cell = next(c for c in first if c.column == name or (name == "_keyed" and c.printed))
            more = f" (and {len(rows) - 1} more)" if len(rows) > 1 else ""
            yield f"row {rows[0] + 1}, {cell.column}: {cell.printed!r}{more} {check}"
