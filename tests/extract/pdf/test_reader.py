"""Order, workers, refusals, pages that cannot be read, and pictures."""

import io
from concurrent.futures import ThreadPoolExecutor

import pypdfium2 as pdfium
import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from bracebook.errors import InputError
from bracebook_extract.pdf import document, read_pdf, render_region
from tests.extract.typeset import Sheet, Table, typeset


def sheets(count):
    return [
        Sheet([Table([["Rod", "Load"], ["1/2", str(1000 + number)]])], f"A{number}")
        for number in range(1, count + 1)
    ]


@pytest.fixture
def book(tmp_path):
    return typeset(tmp_path / "book.pdf", sheets(9))


def test_chosen_pages_come_once_and_in_order(book):
    seen = []
    pages = read_pdf(book, [7, 2, 7], progress=lambda *counts: seen.append(counts))
    assert [(page.number, page.label, page.grids[0].page) for page in pages] == [
        (2, "A2", 2),
        (7, "A7", 7),
    ]
    assert seen == [(0, 2), (1, 2), (2, 2)]


def test_workers_and_threads_read_the_same(book):
    with ThreadPoolExecutor(3) as threads:
        results = list(threads.map(lambda n: list(read_pdf(book, workers=n)), [2, 1, 1]))
    assert [page.grids[0].rows[1][1] for page in results[0]] == [str(n) for n in range(1001, 1010)]
    assert results[0] == results[1] == results[2]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda pdf: b"", "not a PDF: it is empty"),
        (lambda pdf: b"<html>Not found</html>", "not a PDF"),
        (lambda pdf: pdf[: len(pdf) // 2], "truncated"),
        (lambda pdf: pdf[:-20], "truncated"),
        (lambda pdf: pdf + b"99 0 obj\n<< /Length", "truncated"),
        (lambda pdf: b"%PDF-1.4\nnothing\n%%EOF", "damaged"),
    ],
)
def test_a_broken_file_is_refused_by_cause(book, damage, cause):
    book.write_bytes(damage(book.read_bytes()))
    with pytest.raises(InputError, match=rf"book\.pdf: .*{cause}"):
        read_pdf(book)


def test_a_missing_file_a_folder_and_a_missing_page(book):
    with pytest.raises(InputError, match="no such file"):
        read_pdf(book.with_name("other.pdf"))
    with pytest.raises(InputError, match="not a file"):
        read_pdf(book.parent)
    for number in 0, 10:
        with pytest.raises(InputError, match=f"no page {number}. Choose from 1 to 9"):
            read_pdf(book, [number])


def test_password(tmp_path):
    path = typeset(tmp_path / "locked.pdf", sheets(1), encrypt=StandardEncryption("rod"))
    with pytest.raises(InputError, match="needs a password"):
        read_pdf(path)
    with pytest.raises(InputError, match="password is wrong"):
        read_pdf(path, password="brace")
    assert [page.label for page in read_pdf(path, password="rod")] == ["A1"]


def test_only_the_owner_may_extract_where_it_is_forbidden(tmp_path):
    lock = StandardEncryption("", ownerPassword="owner", canCopy=0)
    path = typeset(tmp_path / "locked.pdf", sheets(1), encrypt=lock)
    with pytest.raises(InputError, match="forbids text extraction"):
        read_pdf(path)
    assert [page.label for page in read_pdf(path, password="owner")] == ["A1"]


def blank(path, sizes):
    with pdfium.PdfDocument.new() as pdf:
        for size in sizes:
            pdf.new_page(*size).close()
        pdf.save(path)
    return path


def test_limit_on_file_size(book, monkeypatch):
    monkeypatch.setattr(document, "MAX_FILE_MB", 1)
    book.write_bytes(book.read_bytes() + bytes(2_000_000))
    with pytest.raises(InputError, match="2 MB is over the file size limit of 1 MB"):
        read_pdf(book)


def test_limit_on_pages(tmp_path):
    path = blank(tmp_path / "long.pdf", [(612, 792)] * 2001)
    with pytest.raises(InputError, match="2,001 pages are over the limit of 2,000"):
        read_pdf(path)
    assert [(page.number, page.problem) for page in read_pdf(path, [2001])] == [(2001, "")]


def test_limit_on_page_size(tmp_path):
    path = blank(tmp_path / "wide.pdf", [(612, 792), (14400, 720)])
    with pytest.raises(InputError, match="page 2: 200 x 10 in is over the page size limit"):
        read_pdf(path)


@pytest.mark.parametrize("overlay", ["", "footer", "ocr"])
def test_a_scan_is_listed_whatever_text_lies_over_it(tmp_path, overlay):
    canvas = Canvas(str(tmp_path / "scan.pdf"), (612, 792))
    canvas.drawImage(ImageReader(Image.new("L", (60, 80), 240)), 0, 0, 612, 792)
    if overlay == "footer":
        canvas.drawString(400, 20, "Approved 01/02/2020")
    if overlay == "ocr":
        for row in range(40):
            for column in range(4):
                canvas.drawString(60 + 80 * column, 700 - 15 * row, "1815", mode=3)
    canvas.save()
    (page,) = read_pdf(tmp_path / "scan.pdf")
    assert (page.scanned, page.grids) == (True, ())
    assert page.problem.startswith("scanned")


def test_a_page_of_strokes_alone_is_listed(tmp_path):
    canvas = Canvas(str(tmp_path / "plot.pdf"))
    for at in range(100):
        canvas.line(5 * at, 100, 5 * at + 3, 108)
    canvas.save()
    (page,) = read_pdf(tmp_path / "plot.pdf")
    assert page.problem.startswith("no text")


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_cells_picture_shows_that_cell(tmp_path, rotation):
    """The cell alone is blue, on a page that is cropped and that the viewer turns."""
    canvas = Canvas(str(tmp_path / "drawn.pdf"), (612, 792))
    canvas.setFillColorRGB(0, 0, 1)
    canvas.rect(260, 400, 60, 20, 0, 1)
    canvas.setFillGray(0)
    canvas.grid([200, 260, 320], [400, 420, 440])
    for x, y, text in (205, 425, "Rod"), (265, 425, "Load"), (205, 405, "1/2"), (265, 405, "7"):
        canvas.drawString(x, y, text)
    canvas.save()
    path = tmp_path / "turned.pdf"
    with pdfium.PdfDocument(tmp_path / "drawn.pdf") as pdf:
        pdf[0].set_cropbox(20, 50, 600, 700)
        pdf[0].set_rotation(rotation)
        pdf.save(path)
    (page,) = read_pdf(path)
    image = Image.open(io.BytesIO(render_region(path, 1, page.grids[0].boxes[1, 1])))
    assert image.getpixel((image.width // 2, image.height // 2)) == (0, 0, 255)
    assert (214, 40, 40) in {colour for _, colour in image.getcolors(100_000)}
    with pytest.raises(InputError, match="not on the page"):
        render_region(path, 1, (900, 900, 950, 950))
