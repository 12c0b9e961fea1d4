"""The docs that are written from the code. `make docs` rewrites them."""

import json

import click
from click.testing import CliRunner

import bracebook
from bracebook.cli import cli
from bracebook.files import write_file
from tests.conftest import ROOT


def commands(command=cli, words=("bracebook",)):
    """Every command, with the words that call it."""
    yield words, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from commands(command.get_command(context, name), (*words, name))


def _output(*arguments):
    result = CliRunner().invoke(cli, arguments, prog_name="bracebook", terminal_width=96)
    assert result.stdout, result.output
    return result.stdout


def command_reference():
    sections = ["# Commands\n\n`make docs` writes this page from the commands' own help.\n"]
    for words, command in commands():
        if len(words) == 1 or not isinstance(command, click.Group):
            help_text = _output(*words[1:], "--help")
            sections.append(f"## {' '.join(words)}\n\n```text\n{help_text}```\n")
    return "\n".join(sections)


def design_schema():
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return json.dumps(dialect | bracebook.Design.model_json_schema(), indent=1) + "\n"


PAGES = {
    "docs/commands.md": command_reference,
    "docs/errata.md": lambda: _output("audit", "--format", "markdown"),
    "docs/schemas/design.json": design_schema,
}

if __name__ == "__main__":
    for name, text in PAGES.items():
        write_file(ROOT / name, text())
