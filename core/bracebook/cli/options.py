"""Options and output that commands share."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from bracebook import registry
from bracebook.text import printable as printable

if TYPE_CHECKING:
    from rich.console import Console

F = TypeVar("F", bound=Callable[..., Any])


def _add_folders(_context: click.Context, _option: click.Parameter, value: tuple[Path]) -> None:
    registry.use_folders([*registry.folders(), *value])


plugin_dir_option = click.option(
    "--plugin-dir",
    multiple=True,
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    expose_value=False,
    is_eager=True,
    callback=_add_folders,
    help="Also use the plugin in this folder. May be repeated.",
)


def format_option(*choices: str) -> Callable[[F], F]:
    """`--format`, passed as `output_format`. The first choice is the default."""
    return click.option(
        "--format",
        "output_format",
        type=click.Choice(choices),
        default=choices[0],
        show_default=True,
        help="How to print the results.",
    )


def echo_json(data: object) -> None:
    """Print results as JSON."""
    click.echo(json.dumps(data, indent=2, allow_nan=False))


def console(*, stderr: bool = False) -> "Console":
    """A terminal that takes text as text. Output that is piped is 100 columns wide."""
    from rich.console import Console

    made = Console(markup=False, emoji=False, highlight=False, stderr=stderr)
    if not made.is_terminal and "COLUMNS" not in os.environ:
        made.width = 100
    return made
