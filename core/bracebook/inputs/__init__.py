"""Reading users' files: designs in TOML, schedules and price lists in CSV or XLSX."""

from pathlib import Path

from bracebook.design import Design, parse_design
from bracebook.inputs.toml import read_toml

__all__ = ["load_design"]


def load_design(path: Path, project: Path | None = None) -> Design:
    return parse_design(read_toml(path), str(path))
