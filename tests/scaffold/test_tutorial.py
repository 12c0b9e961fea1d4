"""The tutorial, followed as printed, in an environment of its own."""

import json
import os
import re
import shlex
import shutil
import site
import subprocess
import sysconfig
import venv
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"
STEP = re.compile(r"(?:^Replace `([^`]+)`:\n\n)?^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
OFFLINE = ["--no-build-isolation", "--no-deps", "--no-index", "--disable-pip-version-check"]


def new_python(folder):
    """An environment that sees this one's packages, and installs into itself."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": str(folder), "platbase": str(folder)})
    lines = [f"import site; site.addsitedir({path!r})\n" for path in site.getsitepackages()]
    Path(paths["purelib"], "outer.pth").write_text("".join(lines), encoding="utf-8")
    return shutil.which("python", path=paths["scripts"])


def test_the_tutorial_ends_with_six_systems_compared(tmp_path):
    python = new_python(tmp_path / "env")
    shutil.copytree(DOCS / "examples", tmp_path / "docs/examples")

    def run(line):
        program, *words = shlex.split(line, comments=True)
        start = {"python": [python], "bracebook": [python, "-m", "bracebook"]}[program]
        words += OFFLINE * ("install" in words)
        done = subprocess.run([*start, *words], cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert done.returncode == line.endswith("# exits with 1"), done.stdout + done.stderr
        return done.stdout

    def compared(command="bracebook compare docs/examples/one-pipe.toml"):
        (only,) = json.loads(run(f"{command} --format json"))["runs"]
        return {one["system"]: one for one in only["results"]}

    bundled, results = compared(), {}
    for file, language, text in STEP.findall((DOCS / "tutorial.md").read_text(encoding="utf-8")):
        if language == "toml":
            assert (tmp_path / file).is_file()
            (tmp_path / file).write_text(text, encoding="utf-8")
            continue
        for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
            command, *shown = step.splitlines()
            printed = run(command).splitlines()
            assert [line for line in shown if line not in (*printed, "...")] == [], printed
            if command.startswith("bracebook compare"):
                results = compared(command)

    assert (len(bundled), len(results)) == (5, 6)
    added = results.pop("imaginary")
    assert (added["status"], added["approval"]) == ("pass", "this_code")
    assert results == bundled == compared()
    sources = (tmp_path / "imaginary").rglob("*.py")
    assert sum(len(file.read_bytes().splitlines()) for file in sources) < 30
    assert "1 passed" in run("python -m pytest imaginary")
