"""A fictional system, as an outsider writes one for plugin API 1."""

from pathlib import Path

import click

from bracebook import Fitting, Limit, Rating, hookimpl


class Hinge(Fitting):
    reads = frozenset()

    def __init__(self, catalog):
        self.capacity = catalog.value("hinge")

    def rate(self, situation):
        yield Rating("HG-1", (Limit("Fb", "hinge", {"hinge": self.capacity}),))


@hookimpl
def register_systems():
    return [Path(__file__).parent]


@hookimpl
def register_parts(system_id, link, catalog):
    return [Hinge(catalog)] if (system_id, link) == ("imaginary", "hinge") else []


@hookimpl
def register_commands():
    return [click.Command("imagine", callback=lambda: click.echo("Imagined"))]
