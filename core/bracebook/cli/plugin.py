"""`bracebook plugin new` and `bracebook plugin check`."""

from pathlib import Path

import click

from bracebook.cli.options import echo_json, format_option
from bracebook.text import printable


@click.group("plugin")
def command() -> None:
    """Add a manufacturer's preapproval."""


@command.command()
@click.argument("path", type=click.Path(exists=True, file_okay=False, path_type=Path))
@format_option("table", "json")
def check(path: Path, output_format: str) -> None:
    """Test the plugin in a folder: tables, audit, worked examples and a sweep of designs.

    Exits with 1 if anything needs changing.
    """
    from bracebook.conformance.kit import examine

    outcome = examine(path)
    faults = [
        {"system": system, "check": heading, "message": fault}
        for system, headings in outcome.items()
        for heading, found in headings.items()
        for fault in found
    ]
    if output_format == "json":
        echo_json({"format": 1, "systems": list(outcome), "faults": faults})
    for system, headings in outcome.items() if output_format == "table" else ():
        click.echo(printable(system))
        for heading, found in headings.items():
            click.echo(f"  {'FAIL' if found else 'ok  '}  {heading}")
            for fault in found:
                click.echo(printable(f"        {fault}"))
    if faults:
        raise SystemExit(1)
