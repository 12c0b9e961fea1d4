"""Write the tutorial's manual, imaginary.pdf, into the current folder."""

from pathlib import Path

import typst

pdf = Path("imaginary.pdf")
pdf.write_bytes(typst.compile(str(Path(__file__).with_name("manual.typ"))))
print(f"Wrote {pdf}")
