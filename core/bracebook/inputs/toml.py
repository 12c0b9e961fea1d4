"""Design files in TOML."""

import re
import tomllib
from pathlib import Path
from typing import Any

from bracebook.errors import InputError, Problem
from bracebook.inputs.text import decode, read_bytes


def read_toml(path: Path) -> dict[str, Any]:
    text, _ = decode(read_bytes(path), str(path))
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        match = re.fullmatch(r"(.*) \(at (.*)\)", str(error), re.DOTALL)
        fault, place = match.groups() if match else (str(error), "")
        cure = 'give each key once, with text and dimensions in straight quotes: drop = "4 ft"'
        message = f"is not valid TOML ({fault[:200]}); {cure}"
        raise InputError(Problem(message, str(path), place)) from error
    except (RecursionError, ValueError) as error:
        message = "is not a design: its brackets are too deep or a number is too long"
        raise InputError(Problem(message, str(path))) from error
