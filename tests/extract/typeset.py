"""Typeset tables as PDF sheets, the way that manufacturers do.

    typeset(path, [Sheet([Table(rows, title="TABLE 1: RODS")], label="5d.1")], ruling="rows")

In a cell, `1815^2` prints 1815 with footnote mark 2, and a new line wraps the text.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

# Vera comes with reportlab. Of these it alone is embedded.
FONTS = ("Helvetica", "Times-Roman", "Courier", "Vera")
RULINGS = ("grid", "columns", "rows", "box", "stripes", "none")
ROTATIONS = (0, 90, 180, 270)
FRACTIONS = ("plain", "small", "stacked")
STAMPS = ("diagonal", "translucent", "opaque")

pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))

FRAME_PT = 30
LEFT_PT = 60
TITLE_BLOCK_PT = 60
_MIXED = re.compile(r"(?:(\d+) )?(\d+)/(\d+)")


@dataclass
class Table:
    rows: list
    title: str = ""
    spans: dict = field(default_factory=dict)
    """(row, column) of a merged cell: how many rows and columns it covers."""
    heading_rows: int = 1
    notes: tuple = ()


@dataclass
class Sheet:
    tables: list
    label: str = ""
    heading: str = ""


def typeset(
    path,
    sheets,
    *,
    font="Helvetica",
    size=8,
    ruling="grid",
    rotation=0,
    fractions="plain",
    frame=True,
    stamp=None,
    encrypt=None,
):
    """Write one page for each sheet, on letter paper or as much more as its tables need.

    `rotation` turns the ink anticlockwise on the paper. With a frame the label stands in the title
    block, and without one in the footer.
    """
    canvas = Canvas(str(path), encrypt=encrypt, invariant=True)
    pen = _Pen(canvas, font, size, ruling, fractions)
    for sheet in sheets:
        width = max([612, *(pen.xs(table)[-1] + LEFT_PT for table in sheet.tables)])
        height = max(792, 220 + sum(pen.height(table) for table in sheet.tables))
        canvas.setPageSize((height, width) if rotation % 180 else (width, height))
        origin = {0: (0, 0), 90: (height, 0), 180: (width, height), 270: (0, width)}
        canvas.translate(*origin[rotation])
        canvas.rotate(rotation)
        pen.text(LEFT_PT, height - 60, sheet.heading, size + 3)
        top = height - 80
        for table in sheet.tables:
            pen.table(table, top)
            top -= pen.height(table)
        if frame:
            pen.frame(width, height, sheet.label)
        else:
            pen.text(width / 2, 30, sheet.label)
        if stamp:
            pen.stamp(stamp, height - 150)
        canvas.showPage()
    canvas.save()
    return Path(path)


@dataclass
class _Pen:
    canvas: Canvas
    font: str
    size: float
    ruling: str
    fractions: str

    def text(self, x, y, text, size=None):
        self.canvas.setFont(self.font, size or self.size)
        self.canvas.drawString(x, y, text)
        return x + self.width(text, size)

    def width(self, text, size=None):
        return pdfmetrics.stringWidth(text, self.font, size or self.size)

    def xs(self, table):
        widths = [3 * self.size] * max(map(len, table.rows))
        cells = [
            (table.spans.get((r, c), (1, 1))[1], c, text)
            for r, row in enumerate(table.rows)
            for c, text in enumerate(row)
        ]
        for across, c, text in sorted(cells):
            needed = max(map(self.width, text.split("\n"))) + 2 * self.size
            lack = max(0, needed - sum(widths[c : c + across]))
            widths[c : c + across] = [width + lack / across for width in widths[c : c + across]]
        return [LEFT_PT + sum(widths[:c]) for c in range(len(widths) + 1)]

    def depths(self, table):
        lines = [1 + max(text.count("\n") for text in row) for row in table.rows]
        heights = [(1.15 * count + 0.7) * self.size for count in lines]
        return [sum(heights[:r]) for r in range(len(heights) + 1)]

    def height(self, table):
        return self.depths(table)[-1] + (8 + 1.5 * len(table.notes)) * self.size

    def table(self, table, top):
        self.text(LEFT_PT, top - self.size, table.title)
        xs = self.xs(table)
        ys = [top - 2.5 * self.size - depth for depth in self.depths(table)]
        covered = set()
        for r in range(len(table.rows)):
            if self.ruling == "stripes" and r % 2 == 0:
                self.canvas.setFillGray(0.88)
                self.canvas.rect(xs[0], ys[r + 1], xs[-1] - xs[0], ys[r] - ys[r + 1], 0, 1)
                self.canvas.setFillGray(0)
        self.canvas.setLineWidth(0.5)
        for r, row in enumerate(table.rows):
            for c in range(len(xs) - 1):
                if (r, c) in covered:
                    continue
                down, across = table.spans.get((r, c), (1, 1))
                covered |= {(r + i, c + j) for i in range(down) for j in range(across)}
                left, right, upper, lower = xs[c], xs[c + across], ys[r], ys[r + down]
                self.cell(row[c] if c < len(row) else "", (left + right) / 2, (upper + lower) / 2)
                in_heading = r < table.heading_rows and self.ruling in ("columns", "box")
                if self.ruling in ("grid", "rows") or in_heading:
                    self.canvas.line(left, lower, right, lower)
                if self.ruling in ("grid", "columns"):
                    self.canvas.line(right, upper, right, lower)
        if self.ruling in ("grid", "columns", "box"):
            self.canvas.rect(xs[0], ys[-1], xs[-1] - xs[0], ys[0] - ys[-1])
        elif self.ruling == "rows":
            self.canvas.line(xs[0], ys[0], xs[-1], ys[0])
        for at, note in enumerate(table.notes):
            self.text(LEFT_PT, ys[-1] - (2 + 1.5 * at) * self.size, note)

    def cell(self, content, x, y):
        lines = content.split("\n")
        for at, line in enumerate(lines):
            text, _, marks = line.partition("^")
            baseline = y + (1.15 * ((len(lines) - 1) / 2 - at) - 0.3) * self.size
            start = x - self.width(text) / 2
            mixed = self.fractions != "plain" and _MIXED.fullmatch(text)
            end = self.mixed(start, baseline, mixed) if mixed else self.text(start, baseline, text)
            self.text(end, baseline + 0.38 * self.size, marks, 0.62 * self.size)

    def mixed(self, x, y, number):
        whole, over, under = number.groups("")
        small = 0.62 * self.size
        x = self.text(x, y, whole)
        if self.fractions == "small":
            x = self.text(x, y + 0.33 * self.size, over, small)
            return self.text(self.text(x, y, "/"), y, under, small)
        x, bar = x + 0.5, self.width(under, small)
        self.text(x + (bar - self.width(over, small)) / 2, y + 0.48 * self.size, over, small)
        self.canvas.line(x, y + 0.37 * self.size, x + bar, y + 0.37 * self.size)
        return self.text(x, y - 0.2 * self.size, under, small)

    def frame(self, width, height, label):
        low, right, high = FRAME_PT, width - FRAME_PT, FRAME_PT + TITLE_BLOCK_PT
        self.canvas.setLineWidth(1.2)
        self.canvas.rect(low, low, right - low, height - 2 * low)
        self.canvas.line(low, high, right, high)
        for x in right - 90, right - 190:
            self.canvas.line(x, low, x, high)
        self.text(low + 10, low + 25, "EXAMPLE BRACING")
        self.text(right - 180, high - 15, "Date:")
        self.text(right - 180, low + 20, "01/02/2020")
        self.text(right - 80, high - 15, "Page:")
        self.text(right - 80, low + 20, label, 13)

    def stamp(self, kind, y):
        self.canvas.saveState()
        self.canvas.translate(LEFT_PT, y)
        self.canvas.rotate(30 if kind == "diagonal" else 0)
        self.canvas.setFillColorRGB(0.8, 0.1, 0.1, 0.3 if kind == "translucent" else 1)
        self.text(0, 14, "REVIEWED FOR CODE COMPLIANCE", 15)
        self.text(10, -4, "No. 0000-13 of 01/02/2020", 15)
        self.canvas.restoreState()
