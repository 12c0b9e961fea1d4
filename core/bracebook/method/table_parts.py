"""Parts that are declared in method.toml and rated from the catalog."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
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
from bracebook.loadpath.situation import Remembered, remember
from bracebook.method import declaration
from bracebook.method.expressions import ROW, Template, expression
from bracebook.method.lookup import Filter, Lookup, Row, Tables
from bracebook.method.reads import bill_reads, rating_reads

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
    bill: Callable[[Situation], tuple[Material, ...]] | None = field(default=None, compare=False)

    def materials(self, situation: Situation) -> tuple[Material, ...] | None:
        return self.bill(situation) if self.bill else None


class TablePart(Part):
    """A range of parts: one for each name that the matching cells of a table give.

    Its formulas and tables are loaded only once some run meets its `when`.
    """

    def __init__(self, declared: declaration.Part, role: str, words: Vocabulary) -> None:
        self.component = role.split()[-1]
        self._when = expression(declared.when, words.situation)
        self.reads = frozenset(rating_reads(declared, words.values).intersection(words.situation))
        self.load = cache(lambda: _Range(declared, role, words))
        self._ratings = Remembered(self.reads, lambda facts: list(self.load().rate(facts)))

    def rate(self, situation: Situation) -> Iterable[Rating]:
        return self._ratings(situation) if self._when.evaluate(situation) else ()


class _Range:
    def __init__(self, declared: declaration.Part, role: str, words: Vocabulary) -> None:
        self._declared, self._words = declared, words
        self._unit = "ft" if role == "span" else "lbf"
        tags = words.tables.tags(declared.table)
        self._own = {OWN + tag.removeprefix(ROW): tag for tag in tags}
        self._known = known = {*words.situation, *tags}
        if clash := {*declared.values} & {*words.situation, *words.loads}:
            raise MethodError(f"the value {min(clash)!r} has the name of a fact; rename it")
        self._lookups: dict[str, Lookup] = {}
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
        grouping = {*self._filter.where_reads, *self._name.names} - tags
        self._sizes = Remembered(grouping, self._group)
        self._materials = [self._material(one) for one in declared.materials or ()]
        self._bill_reads = bill_reads(declared, words.values).intersection(words.situation)
        self._bills: dict[Hashable, Remembered[tuple[Material, ...]]] = {}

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

    def rate(self, situation: Situation) -> Iterator[Rating]:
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
                yield _TableRating(name, limits, conditions, self._bill_for(name, rows))

    def _facts(self, situation: Situation, rows: Sequence[Row]) -> dict[str, Any]:
        tags = rows[0].tags if rows else {}
        return {**situation, **tags, **{own: tags[tag] for own, tag in self._own.items()}}

    def _limits(self, facts: Situation, rows: Sequence[Row]) -> tuple[Limit, ...]:
        limits = []
        for check, when, names in self._checks:
            elsewhere = check.direction and check.direction != facts["direction"]
            if elsewhere or not when.evaluate(facts):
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

    def _bill_for(self, name: str, rows: Sequence[Row]) -> Remembered[tuple[Material, ...]] | None:
        if self._declared.materials is None:
            return None
        key = name, *map(id, rows)
        return self._bills.get(key) or remember(
            self._bills, key, Remembered(self._bill_reads, partial(self._bill, name, rows))
        )

    def _bill(self, name: str, rows: Sequence[Row], situation: Situation) -> tuple[Material, ...]:
        """What one braced point needs of a part."""
        facts = self._facts(situation, rows) | {"name": name}
        bill = []
        for declared, (when, part, count, length, lookups) in zip(
            self._declared.materials or (), self._materials, strict=True
        ):
            if when.evaluate(facts):
                found = [lookup and lookup.find(facts, rows) for lookup in lookups]
                torque, proof_load = (cell if isinstance(cell, Cell) else None for cell in found)
                length_in = length.evaluate(facts) if length else None
                bought = part.fill(facts), count.evaluate(facts), length_in
                bill.append(Material(*bought, torque, proof_load, declared.component))
        return tuple(bill)
