"""The result of holding a catalog against a source document."""

import base64
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Difference:
    table: str
    page: str
    row: str
    column: str
    catalog: str
    """As the catalog has it printed; empty where only the source has something."""
    source: str
    source_page: int | None = None
    """Counted from 1 in the PDF."""
    picture: bytes = field(default=b"", repr=False)
    """A PNG of that part of the page."""


@dataclass(frozen=True)
class ErratumVerdict:
    table: str
    page: str
    row: str
    column: str
    printed: str
    used: str
    source: str
    kind: str
    verdict: str
    """"confirmed" or "refuted"."""
    reason: str


@dataclass(frozen=True)
class ProseValue:
    """A value typed in from prose. It has no cell to compare, so it never counts as matched."""

    table: str
    page: str
    value: str
    seen: bool
    """Whether its figures occur in the text of a page with that label."""


@dataclass
class Verification:
    system: str
    version: str
    source: str
    sha256: str
    tables: int = 0
    cells: int = 0
    """Cells that are filled in the catalog or in the source, those of missing tables included."""
    matched: int = 0
    not_found: list[str] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)
    errata: list[ErratumVerdict] = field(default_factory=list)
    gaps: list[Difference] = field(default_factory=list)
    """Lost values that the source has."""
    prose: list[ProseValue] = field(default_factory=list)
    scanned: list[int] = field(default_factory=list)
    unread: dict[int, str] = field(default_factory=dict)

    @property
    def clean(self) -> bool:
        """Whether every table was found and no cell differs."""
        return not (self.differences or self.not_found)

    def with_verdict(self, verdict: str) -> list[ErratumVerdict]:
        return [erratum for erratum in self.errata if erratum.verdict == verdict]

    def summary(self) -> list[str]:
        """The result in a few sentences."""
        lines = [
            f"Tables found: {self.tables - len(self.not_found):,} of {self.tables:,}. "
            f"Cells matched: {self.matched:,} of {self.cells:,}. "
            f"Differences: {len(self.differences):,}."
        ]
        if self.errata:
            confirmed, refuted = (len(self.with_verdict(v)) for v in ("confirmed", "refuted"))
            lines.append(f"Corrected cells: {confirmed:,} confirmed, {refuted:,} refuted.")
            if any(e.source == e.printed for e in self.with_verdict("refuted")):
                lines.append(
                    "The source prints text that the catalog takes for damage in transcription. "
                    "Unless it was made from that transcription, review those errata."
                )
        if self.gaps:
            lines.append(f"Lost values that this source could fill: {len(self.gaps):,}.")
        if self.prose:
            lines.append(
                f"Values read from prose, not compared: {len(self.prose):,} "
                f"({sum(value.seen for value in self.prose):,} occur in the text of their page)."
            )
        if self.scanned:
            lines.append(f"Scanned pages, not read: {', '.join(map(str, self.scanned))}.")
        return lines + [f"Page {page} was not read: {why}" for page, why in self.unread.items()]

    def to_json(self) -> dict[str, Any]:
        """Plain data, without the pictures."""
        data = asdict(self)
        for difference in (*data["differences"], *data["gaps"]):
            del difference["picture"]
        data["unread"] = [{"page": page, "cause": why} for page, why in self.unread.items()]
        return {"format": 1, **data}

    def to_html(self) -> str:
        """A whole page that needs no other file."""
        from jinja2 import Environment, StrictUndefined

        environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
        environment.filters["base64"] = lambda data: base64.b64encode(data).decode()
        template = Path(__file__).with_name("verification.html").read_text(encoding="utf-8")
        return environment.from_string(template).render(result=self)
