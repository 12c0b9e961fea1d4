"""Writing files so that a failure or a kill never leaves half of one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bracebook.errors import InputError, Problem


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside `path`, which takes its place if the block succeeds."""
    scratch = path.parent / f".{path.name}.{os.getpid()}-{os.urandom(4).hex()}.tmp"
    try:
        yield scratch
        scratch.replace(path)
    except OSError as error:
        cure = "check that its folder exists, that you may write there and that it is not open"
        message = f"cannot be written ({error.strerror}); {cure}"
        raise InputError(Problem(message, str(path))) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_file(path: Path, content: str | bytes) -> None:
    """Write atomically. Text is UTF-8, with its line ends as given."""
    with replacing(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
