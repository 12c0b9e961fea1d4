"""The form of a plugin's `tables.toml` and `errata.toml`. See docs/declarations.md."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    model_validator,
)

from bracebook.catalog.model import UNUSABLE

FORCE_UNITS = ("lbf", "kip", "N", "kN")
# sqlite-utils refuses a row of more than 999 values.
MAX_COLUMNS = 500
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?")


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _cell_texts(value: Any) -> Any:
    """Cells as a flat list of text, from nested lists, numbers, or text divided by `|`."""
    if isinstance(value, list):
        return [text for item in value for text in _cell_texts(item)]
    return [text.strip() for text in str(value).split("|")]


def _matching(pattern: str, cure: str) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(f"{text!r} will not do: use {cure}")
        return text

    return AfterValidator(check)


def _regular_expression(text: str) -> str:
    try:
        re.compile(text)
    except (re.error, OverflowError, RecursionError) as error:
        raise ValueError(f"is not a regular expression ({error})") from error
    return text


Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Texts = Annotated[list[Text], BeforeValidator(_listed)]
Id = Annotated[str, _matching(r"[a-z0-9][a-z0-9._-]*", "small letters, digits, '.', '-' and '_'")]
Name = Annotated[str, _matching(r"[a-z][a-z0-9_]*", "small letters, digits and '_'")]
Tag = float | str
Tags = dict[Name, Tag]
Basis = Literal["asd", "strength", "ultimate", ""]
Rows = Annotated[list[int | str], BeforeValidator(_listed)]
Cells = Annotated[list[str], BeforeValidator(_cell_texts)]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class ColumnDeclaration(Strict):
    name: Name = "skipped"
    skip: int = Field(0, ge=0, le=100)
    heading: str = ""
    type: Literal["number", "text", "mixed"] = "number"
    unit: str = ""
    basis: Basis | None = None
    quantity: str = ""
    key: bool = False
    repeat: bool = False
    signed: bool = False
    tags: Tags = {}
    across: dict[Name, list[Tag]] = {}
    of: str = ""
    number: int | None = None
    pattern: Annotated[str, AfterValidator(_regular_expression)] = ""
    map: dict[str, Tag] = {}

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if not self.skip and "name" not in self.model_fields_set:
            raise ValueError("needs a `name`, or `skip = N`")
        if len({len(values) for values in self.across.values()}) > 1:
            raise ValueError("the lists in `across` must be equally long")
        if not all(self.across.values()):
            raise ValueError("the lists in `across` must not be empty")
        if self.number == 0:
            raise ValueError("`number` counts from 1, or back from -1")
        return self

    def expanded(self) -> list["ColumnDeclaration"]:
        """One declaration for each printed column that this one stands for."""
        quantity = self.quantity or self.name
        if not self.across:
            return [self.model_copy(update={"quantity": quantity})] * (self.skip or 1)
        columns = []
        for values in zip(*self.across.values(), strict=True):
            words = [f"{value:g}" if isinstance(value, float) else value for value in values]
            suffix = "_" + re.sub(r"[^a-z0-9]+", "_", " ".join(words).lower()).strip("_")
            update = {
                "name": self.name + suffix,
                "of": self.of and self.of + suffix,
                "heading": self.heading and " ".join([self.heading, *words]),
                "quantity": quantity,
                "tags": self.tags | dict(zip(self.across, values, strict=True)),
                "across": {},
            }
            columns.append(self.model_copy(update=update))
        return columns


class Lookup(Strict):
    system: str = ""
    table: str = ""
    column: Text
    match: Annotated[
        dict[str, str], BeforeValidator(lambda v: {n: n for n in v} if isinstance(v, list) else v)
    ] = {}
    tags: Tags = {}


_NEEDS = {"formula": "equals", "units": "of", "same": "other", "trend": "direction"}


class Relation(Strict):
    rule: Literal["formula", "units", "order", "unique", "trend", "smooth", "same"]
    column: Texts
    name: str = ""
    where: str = ""
    tags: Tags = {}
    equals: str = ""
    compare: Literal["equal", "at_most", "at_least"] = "equal"
    rounding: Literal["nearest", "down", "up", "any"] = "nearest"
    step: float | None = Field(None, gt=0)
    figures: int | None = Field(None, gt=0)
    tolerance: float | None = Field(None, ge=0)
    exact: Texts = []
    lookups: dict[Name, Lookup] = {}
    of: str = ""
    other: Lookup | None = None
    along: str = ""
    by: Texts = []
    direction: Literal["rising", "falling", ""] = ""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if (needed := _NEEDS.get(self.rule)) and not getattr(self, needed):
            raise ValueError(f"the rule {self.rule!r} needs `{needed}`")
        return self


class Locator(Strict):
    find: Texts = []
    above: Texts = []
    without: Texts = []
    nth: int | None = Field(None, ge=1)
    page: str = ""


class Piece(Locator):
    """Where a table's cells are, and how they are laid out."""

    start: str = ""
    stop: str = ""
    header: int = Field(1, ge=0)
    drop: Texts = []
    transpose: bool = False
    sections: bool = False
    pack: bool = False
    join: str | None = None
    join_cells: int = Field(1, ge=1)


class TableDeclaration(Piece):
    id: Id
    family: Id | Literal[""] = ""
    title: Text
    page: Text
    notes: Texts = []
    basis: Basis = ""
    tags: Tags = {}
    row_tags: dict[Name, list[Tag]] = {}
    columns: list[ColumnDeclaration] = Field(min_length=1)
    continued: list[Piece] = []
    rows: list[list[str | int | float]] | None = None
    row_pages: list[Text] = []
    relations: list[Relation] = []

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.rows is None and not (self.find or self.above):
            raise ValueError("needs `find` (words in the printed table) or `rows` (from prose)")
        if self.rows is None and _DEVICE.fullmatch(self.id):
            raise ValueError(f"Windows cannot have a file called {self.id}.csv; use another `id`")
        if self.rows == []:
            raise ValueError("`rows` is empty; give at least one")
        columns = self.catalog_columns()
        if not 1 <= len(columns) <= MAX_COLUMNS:
            raise ValueError(f"needs from 1 to {MAX_COLUMNS} columns that are not skipped")
        names = [column.name for column in columns]
        column_tags = {tag for column in columns for tag in column.tags}
        every = [*names, *self.tags, *self.row_tags]
        if twice := {n for n in every if every.count(n) > 1} | (column_tags & {*names}):
            raise ValueError(f"{', '.join(sorted(twice))}: the name of two columns or tags")
        printed = self.printed_names()
        if unknown := [c.of for c in columns if c.of and c.of not in printed]:
            raise ValueError(f"`of` names {unknown[0]!r}, which is not a printed column")
        if any(len(row) != len(printed) for row in self.rows or []):
            raise ValueError(f"each of `rows` needs {len(printed)} cells: {', '.join(printed)}")
        return self

    @property
    def prose(self) -> bool:
        return self.rows is not None

    def source_columns(self) -> list[ColumnDeclaration]:
        """The columns of the printed table from left to right, skipped ones included."""
        return [each for column in self.columns for each in column.expanded() if not each.of]

    def printed_names(self) -> list[str]:
        """The columns of the CSV."""
        return [column.name for column in self.source_columns() if not column.skip]

    def catalog_columns(self) -> list[ColumnDeclaration]:
        """Printed and derived columns, with their keys and bases settled."""
        columns = [each for column in self.columns if not column.skip for each in column.expanded()]
        keys = {column.name for column in columns if column.key}
        if len(columns) > 1 and not keys and "key" not in columns[0].model_fields_set:
            keys = {columns[0].name}
        settled = []
        for column in columns:
            default = self.basis if column.unit in FORCE_UNITS else ""
            basis = default if column.basis is None else column.basis
            key = column.name in keys or (
                column.of in keys and "key" not in column.model_fields_set
            )
            settled.append(column.model_copy(update={"key": key, "basis": basis}))
        return settled


class ValueDeclaration(Strict):
    id: Id
    family: Id | Literal[""] = ""
    title: Text
    page: Text
    value: str | int | float
    unit: str = ""
    basis: Basis = ""
    quantity: str = ""
    notes: Texts = []
    tags: Tags = {}
    relations: list[Relation] = []

    def as_table(self) -> TableDeclaration:
        column = ColumnDeclaration(
            name="value",
            type="mixed",
            signed=True,
            unit=self.unit,
            basis=self.basis,
            quantity=self.quantity,
        )
        shared = ("id", "family", "title", "page", "notes", "tags", "relations")
        fields = {name: getattr(self, name) for name in shared}
        return TableDeclaration(**fields, columns=[column], rows=[[self.value]])


class LeftOut(Locator):
    title: Text
    reason: Text


class Selection(Strict):
    """Some rows and columns of some tables; all of them where none is named."""

    table: Texts
    row: Rows = []
    column: Texts = []
    reason: Text


class ErratumDeclaration(Selection):
    printed: Cells
    used: Cells = [UNUSABLE]
    down: int = 0
    right: int = 0
    kind: Literal["transcription", "misprint", "gap"]
    evidence: Text

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if "used" not in self.model_fields_set and not (self.down or self.right):
            raise ValueError('needs `used` (the right text, or "unusable"), `down` or `right`')
        return self


class Gap(Selection):
    printed: Cells = [""]

    def as_erratum(self) -> ErratumDeclaration:
        return ErratumDeclaration(
            **dict(self), used=[UNUSABLE], kind="gap", evidence="Absent from the source."
        )


class Acceptance(Selection):
    rule: Text
    count: int = Field(1, ge=1)
