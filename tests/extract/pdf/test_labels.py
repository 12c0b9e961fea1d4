import pytest
from reportlab.pdfgen.canvas import Canvas

from bracebook_extract.pdf import read_pdf


@pytest.mark.parametrize(
    ("texts", "label"),
    [
        ([(500, 50, "PAGE 4.2")], "4.2"),
        ([(500, 50, "Page 3 of 12")], "3"),
        ([(500, 60, "SHEET:"), (500, 45, "DWG8")], "DWG8"),
        ([(450, 50, "Sheet No."), (520, 50, "S-101")], "S-101"),
        ([(500, 60, "Section"), (500, 45, "6.1")], "6.1"),
        ([(440, 60, "PAGE"), (500, 60, "DATE"), (440, 45, "A10"), (500, 45, "04-25-03")], "A10"),
        ([(500, 80, "Page:"), (500, 65, "5d.1"), (480, 20, "Page 101 of 164")], "5d.1"),
        ([(300, 30, "2-14")], "2-14"),
        ([(300, 30, "- iv -")], "iv"),
        ([(540, 770, "17")], "17"),
        ([(60, 30, "Bracing guide | 23")], "23"),
        ([(300, 30, "2020")], ""),
        ([(300, 30, "01-02-2020")], ""),
        ([(500, 60, "Page:"), (60, 30, "7")], ""),
        ([(60, 400, "Page 5a.6")], ""),
        ([(60, 50, "See page 5a.6 for the rods.")], ""),
    ],
)
def test_page_label(tmp_path, texts, label):
    canvas = Canvas(str(tmp_path / "page.pdf"), (612, 792))
    canvas.setFont("Helvetica", 9)
    for x, y, text in [(60, 600, "General notes"), *texts]:
        canvas.drawString(x, y, text)
    canvas.save()
    (page,) = read_pdf(tmp_path / "page.pdf")
    assert page.label == label
