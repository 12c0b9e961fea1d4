"""Parts that are declared in method.toml and rated from the catalog."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from bracebook.catalog import Cell
from bracebook.formula import Formula
from bracebook.loadpath.parts import (
    Condition,
    Gap,
    Limit,
    Material,
    MethodError,
    Part,
    Rating,
    Situation,
)
from bracebook.loadpath.situation import Remembered, key_of, remember
from bracebook.method import declaration
from bracebook.method.expressions import ROW, Template, expression
from bracebook.method.lookup import Filter, Lookup, Row, Tables

OWN = "part_"
"""In a look-up into another table, `part_size` is the `row.size` of the part being rated."""


@dataclass(frozen=True)
class Vocabulary:
    """The names that a system's formulas may use."""

    tables: Tables
    situation: Collection[str]
    loads: Collection[str]
    values: Mapping[str, declaration.Lookup]


@dataclass(frozen=True, slots=True)
class _TableRating(Rating):
    part: "TablePart | None" = field(default=None, compare=False)
    rows: Sequence[Row] = field(default=(), compare=False)

    def materials(self, situation: Situation) -> tuple[Material, ...] | None:
        return self.part.materials(self, situation) if self.part else None


class TablePart(Part):
    """A range of parts: one for each name that the matching cells of a table give."""

    def __init__(self, declared: declaration.Part, role: str, words: Vocabulary) -> None:
        self.component = role.split()[-1]
        self._declared, self._words = declared, words
        self._unit = "ft" if role == "span" else "lbf"
        tags = words.tables.tags(declared.table)
        self._own = {OWN + tag.removeprefix(ROW): tag for tag in tags}
        self._known = known = {*words.situation, *tags}
        if clash := {*declared.values} & {*words.situation, *words.loads}:
            raise MethodError(f"the value {min(clash)!r} has the name of a fact; rename it")
        self._lookups: dict[str, Lookup] = {}
        self._when = expression(declared.when, words.situation)
        self._filter = Filter(declared, tags, words.situation)
        self._name = Template(declared.name, known)
        self._order = expression(declared.order, tags) if declared.order else None
        self._checks = [
            (check, expression(check.when, known), self._value_names(check))
            for check in declared.checks
        ]
        self._conditions = [
            (expression(note.when, known), Template(note.text, known), note.page)
            for note in declared.conditions
        ]
        reads = {*self._when.names, *self._filter.reads, *self._name.names}
        for check, when, names in self._checks:
            reads.update(when.names, names, ["direction"] if check.direction else [])
        reads.update(*(lookup.reads for lookup in self._lookups.values()))
        reads.update(*({*when.names, *text.names} for when, text, _ in self._conditions))
        self.reads = frozenset(reads.intersection(words.situation))
        grouping = {*self._filter.where_reads, *self._name.names} - tags
        self._sizes = Remembered(grouping, self._group)
        self._ratings = Remembered(self.reads, lambda situation: list(self._rate(situation)))
        self._materials = [self._material(one) for one in declared.materials or ()]
        bill_reads: set[str] = set()
        for when, part, count, length, lookups in self._materials:
            bill_reads.update(when.names, part.names, count.names, length.names if length else ())
            bill_reads.update(*(lookup.reads for lookup in lookups if lookup))
        self._bill_key = key_of(bill_reads.intersection(words.situation))
        self._bills: dict[Hashable, tuple[Material, ...]] = {}

    def _lookup(self, name: str) -> Lookup:
        if name not in self._lookups:
            declared = self._declared.values.get(name) or self._words.values.get(name)
            if not declared and name not in self._words.tables.quantities(self._declared.table):
                expression(name, {*self._known, *self._words.loads, *self._declared.values})
            self._lookups[name] = Lookup(
                name,
                declared or declaration.Lookup(),
                self._words.tables,
                self._declared.table,
                {*self._words.situation, *self._own},
            )
        return self._lookups[name]

    def _value_names(self, check: declaration.Check) -> list[str]:
        """The names that a check fixes before any load is known. The first is its source."""
        if "row." in check.demand + check.capacity:
            raise MethodError(f"{check.capacity!r}: in a check, name a column without `row.`")
        capacity, demand = expression(check.capacity).names, expression(check.demand).names
        if force := next((name for name in capacity if name in self._words.loads), None):
            raise MethodError(
                f"the capacity {check.capacity!r} uses {force}; move it to the demand"
            )
        # The loads carry every fact but the rod size, which they do not depend on.
        facts = {*self._words.loads, *self._words.situation} - {"rod"}
        names = list(dict.fromkeys([*capacity, *(name for name in demand if name not in facts)]))
        for name in names:
            if name not in self._words.situation:
                self._lookup(name)
        return names

    def _group(self, situation: Situation) -> list[tuple[str, list[Row]]]:
        if not self._declared.table:
            return [(self._name.fill(situation), [])]
        rows = self._filter.matching(self._words.tables.rows(self._declared.table), situation)
        if order := self._order:
            rows.sort(key=lambda row: order.evaluate(row.tags))
        facts = {name: situation[name] for name in self._name.names if name in situation}
        sizes: dict[str, list[Row]] = {}
        for row in rows:
            sizes.setdefault(self._name.fill({**facts, **row.tags}), []).append(row)
        return list(sizes.items())

    def rate(self, situation: Situation) -> Iterable[Rating]:
        return self._ratings(situation) if self._when.evaluate(situation) else ()

    def _rate(self, situation: Situation) -> Iterator[Rating]:
        for name, all_rows in self._sizes(situation):
            rows = self._filter.rounded(all_rows, situation)
            if self._declared.table and not rows:
                continue
            facts = self._facts(situation, rows)
            if limits := self._limits(facts, rows):
                conditions = tuple(
                    Condition(text.fill(facts), page)
                    for when, text, page in self._conditions
                    if when.evaluate(facts)
                )
                yield _TableRating(name, limits, conditions, self, rows)

    def _facts(self, situation: Situation, rows: Sequence[Row]) -> dict[str, Any]:
        tags = rows[0].tags if rows else {}
        return {**situation, **tags, **{own: tags[tag] for own, tag in self._own.items()}}

    def _limits(self, facts: Situation, rows: Sequence[Row]) -> tuple[Limit, ...]:
        limits = []
        for check, when, names in self._checks:
            if check.direction not in (None, facts["direction"]) or not when.evaluate(facts):
                continue
            values: dict[str, Cell | Gap | float | str] = {}
            for name in names:
                lookup = self._lookups.get(name)
                value = lookup.find(facts, rows) if lookup else facts[name]
                if value is None:
                    return ()
                values[name] = value
            unit = self._unit if check.unit is None else check.unit
            limits.append(
                Limit(check.demand, check.capacity, values, check.label, unit, check.page)
            )
        return tuple(limits)

    def _material(
        self, declared: declaration.Material
    ) -> tuple[Formula, Template, Formula, Formula | None, list[Lookup | None]]:
        length = declared.length_in
        return (
            expression(declared.when, self._known),
            Template(declared.part, {*self._known, "name"}),
            expression(declared.count, self._known),
            None if length is None else expression(length, self._known),
            [
                self._lookup(name) if name else None
                for name in (declared.torque, declared.proof_load)
            ],
        )

    def materials(self, rating: _TableRating, situation: Situation) -> tuple[Material, ...] | None:
        """What one braced point needs of a part that this range rated."""
        if self._declared.materials is None:
            return None
        key = rating.name, self._bill_key(situation), *[id(row) for row in rating.rows]
        if (bill := self._bills.get(key)) is None:
            bill = remember(self._bills, key, self._bill(rating, situation))
        return bill

    def _bill(self, rating: _TableRating, situation: Situation) -> tuple[Material, ...]:
        facts = self._facts(situation, rating.rows) | {"name": rating.name}
        bill = []
        for when, part, count, length, lookups in self._materials:
            if when.evaluate(facts):
                found = [lookup and lookup.find(facts, rating.rows) for lookup in lookups]
                cells = [cell if isinstance(cell, Cell) else None for cell in found]
                length_in = length.evaluate(facts) if length else None
                bill.append(Material(part.fill(facts), count.evaluate(facts), length_in, *cells))
        return tuple(bill)
