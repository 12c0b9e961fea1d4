"""Open a PDF, or say why it cannot be read."""

import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from bracebook.errors import InputError, Problem

MAX_FILE_MB = 500
MAX_PAGES = 2000
MAX_SIDE_IN = 100

_MAY_COPY = 1 << 4  # ISO 32000-1, table 22
_END_BYTES = 8192
# pdfium is not thread-safe, even across documents.
_PDFIUM = threading.RLock()


def refusal(path: Path, message: str, place: str = "") -> InputError:
    return InputError(Problem(message, file=str(path), place=place))


@contextmanager
def opened(path: Path, password: str | None) -> Iterator[Any]:
    """The document, with pdfium to this thread alone until the block ends."""
    _check_bytes(path)
    with _PDFIUM:
        try:
            document = pdfium.PdfDocument(path, password=password)
        except pdfium.PdfiumError as error:
            raise refusal(path, _cause(error.err_code, password)) from None
        try:
            if not raw.FPDF_GetDocPermissions(document) & _MAY_COPY:
                raise refusal(
                    path,
                    "this PDF forbids text extraction. Give its owner password, "
                    "or ask the publisher for a copy that allows it.",
                )
            yield document
        finally:
            document.close()


def chosen_pages(path: Path, document: Any, pages: Sequence[int] | None) -> list[int]:
    """The page numbers to read, in order, each known to exist and to be within the limits."""
    count = len(document)
    wanted = range(1, count + 1) if pages is None else pages
    for number in wanted:
        if not 1 <= number <= count:
            raise refusal(path, f"there is no page {number}. Choose from 1 to {count}.")
    numbers = sorted(set(wanted))
    if len(numbers) > MAX_PAGES:
        raise refusal(
            path,
            f"{len(numbers):,} pages are over the limit of {MAX_PAGES:,}. "
            "Choose fewer with --pages.",
        )
    for number in numbers:
        try:
            width_in, height_in = (side / 72 for side in document.get_page_size(number - 1))
        except pdfium.PdfiumError:
            continue  # Reading reports it as a damaged page.
        if max(width_in, height_in) > MAX_SIDE_IN:
            raise refusal(
                path,
                f"{width_in:.0f} x {height_in:.0f} in is over the page size limit of "
                f"{MAX_SIDE_IN} in a side. Leave this page out with --pages.",
                f"page {number}",
            )
    return numbers


def _check_bytes(path: Path) -> None:
    try:
        if not path.is_file():
            cause = "this is not a file" if path.exists() else "no such file"
            raise refusal(path, f"{cause}. Give the path of a PDF.")
        with path.open("rb") as file:
            head = file.read(1024)
            size = file.seek(0, os.SEEK_END)
            file.seek(max(0, size - _END_BYTES))
            tail = file.read()
    except OSError as error:
        raise refusal(path, f"cannot be read ({error.strerror}).") from None
    if size > MAX_FILE_MB * 1_000_000:
        raise refusal(
            path,
            f"{size / 1e6:,.0f} MB is over the file size limit of {MAX_FILE_MB} MB. "
            "Split it into smaller files.",
        )
    if b"%PDF-" not in head:
        cause = "it does not start with %PDF" if size else "it is empty"
        raise refusal(path, f"this is not a PDF: {cause}. Download it again.")
    # pdfium would open what is left, or an earlier revision, without a word.
    _, end, rest = tail.rpartition(b"%%EOF")
    if not end or b" obj" in rest:
        raise refusal(path, "this PDF is truncated: its end is missing. Download it again.")


def _cause(code: int | None, password: str | None) -> str:
    if code == raw.FPDF_ERR_PASSWORD:
        if password:
            return "the password is wrong. Check it, and give it with --password."
        return "this PDF needs a password. Give it with --password."
    if code == raw.FPDF_ERR_SECURITY:
        return "this PDF is locked by a certificate or DRM. Ask the publisher for an open copy."
    return "this PDF is damaged, or has no pages. Download it again."
