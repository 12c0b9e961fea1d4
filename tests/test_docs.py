"""The manual against the product. The tutorial has a test of its own."""

import re
import shlex
import shutil
import subprocess
import sys

import click
import pytest

from bracebook.cli import cli
from tests.cli.running import run
from tests.conftest import ROOT
from tests.generated import PAGES

DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
NAMES = [page.relative_to(ROOT).as_posix() for page in DOCS]
SYSTEM = "pdi-bus-2017"


def blocks(name, *languages):
    text = (ROOT / name).read_text(encoding="utf-8")
    return re.findall(rf"^```(?:{'|'.join(languages)})\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def commands(name):
    lines = "\n".join(blocks(name, "console", "sh")).replace("\\\n", "")
    found = re.findall(r"^(?:\$ )?(?:\.venv/bin/)?bracebook (.*)", lines, re.MULTILINE)
    return [] if name == "docs/tutorial.md" else [shlex.split(one, comments=True) for one in found]


@pytest.mark.parametrize("name", PAGES)
def test_a_generated_page_is_current(name):
    assert (ROOT / name).read_text(encoding="utf-8") == PAGES[name](), "Run `make docs`."


@pytest.mark.parametrize("name", [name for name in NAMES if commands(name)])
def test_the_commands_that_a_page_shows_run(name, tmp_path, monkeypatch, request):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    stand_for = {"SYSTEM": SYSTEM, "ID": SYSTEM, "[TABLE]": "brace-anchors-deck"}
    for words in commands(name):
        if words[0] == "serve":
            assert cli.get_command(click.Context(cli), "serve").make_context("serve", words[1:])
            continue
        if "MANUAL" in " ".join(words):
            manual = request.getfixturevalue("shared") / "pdfs" / "stand-ins" / f"{SYSTEM}.pdf"
            stand_for |= {"MANUAL": manual, "MANUAL.pdf": manual}
        # The checkout's own CSVs are left as they are.
        check = ["--check"] * (words[0] == "extract" and "--system" in words)
        result = run(*(stand_for.get(word, word) for word in words), *check)
        assert result.exit_code in (0, 1), (words, result.stderr)
        assert result.output


def test_the_python_example_runs():
    (code,) = blocks("docs/python.md", "python")
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True)
    assert b"CHW-1 unistrut-opm-0295 " in done.stdout


def test_the_readme_shows_a_real_comparison(monkeypatch):
    monkeypatch.delenv("COLUMNS", raising=False)
    (shown,) = blocks("README.md", "text")
    printed = run("compare", ROOT / "docs" / "examples" / "one-pipe.toml").stdout.splitlines()
    assert [line for line in shown.splitlines() if line not in printed] == []


@pytest.mark.parametrize("page", DOCS, ids=NAMES)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
