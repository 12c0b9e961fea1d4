"""A manual's ready-made spacing charts, shown beside the calculation: they prove nothing."""

from collections.abc import Collection, Sequence

from bracebook.catalog import Cell
from bracebook.loadpath.parts import MethodError, Situation
from bracebook.loadpath.situation import Remembered
from bracebook.method import declaration
from bracebook.method.expressions import expression
from bracebook.method.lookup import Lookup, Tables

Reading = tuple[float | None, float | None, Cell]
"""The transverse and longitudinal spacings that a chart gives, and the cell behind them."""


class Chart:
    def __init__(self, declared: declaration.Chart, tables: Tables, known: Collection[str]) -> None:
        if not declared.values:
            raise MethodError(f"the chart {declared.name!r} reads no table; give it values")
        self.name = declared.name
        self._when = expression(declared.when, known)
        self._values = {
            name: Lookup(name, lookup, tables, "", known)
            for name, lookup in declared.values.items()
        }
        self._spacings = [
            expression(text, {*known, *self._values}) if text else None
            for text in (declared.transverse, declared.longitudinal)
        ]
        reads = {name for spacing in self._spacings if spacing for name in spacing.names}
        reads.update(*(lookup.reads for lookup in self._values.values()))
        self._reading = Remembered(reads - set(self._values), self._read)

    def read(self, items: Sequence[Situation]) -> Reading | None:
        """The closest spacings that the chart gives for any item, if it covers them all."""
        if not all(map(self._when.evaluate, items)):
            return None
        readings = [reading for item in items if (reading := self._reading(item))]
        if len(readings) < len(items):
            return None
        return min(readings, key=lambda reading: (reading[0] or 0, reading[1] or 0))

    def _read(self, item: Situation) -> Reading | None:
        cells: dict[str, Cell] = {}
        for name, lookup in self._values.items():
            cell = lookup.find(item)
            if not isinstance(cell, Cell):
                return None
            cells[name] = cell
        values = {**item, **{name: cell.value for name, cell in cells.items()}}
        across, along = (
            spacing.evaluate(values) if spacing else None for spacing in self._spacings
        )
        return across, along, next(iter(cells.values()))
