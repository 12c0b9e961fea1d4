"""The docs page that lists every erratum and accepted finding."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from bracebook.catalog.audit.findings import Audit, Finding
from bracebook.catalog.model import PROVENANCE, Erratum

_MOST_CELLS = 12
_KINDS = {
    "misprint": "Errors in the document",
    "transcription": "Damage in the transcription",
    "gap": "Values that are lost",
}
_INTRODUCTION = f"""\
# Errata

Every cell that Bracebook does not use as printed, and every audit finding that stands, with its
reason. An error in the document should be in your copy too; damage in the transcription should not.
The readings are model-checked.
{PROVENANCE}

`bracebook audit --format markdown` writes this page. `bracebook tables SYSTEM TABLE --format json`
lists every corrected cell of a table.
"""


def _table(title: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    def line(cells: Iterable[object]) -> str:
        texts = (re.sub(r"([\\|*<>\[\]`])", r"\\\1", " ".join(str(c).split())) for c in cells)
        return f"| {' | '.join(texts)} |"

    if not (body := list(map(line, rows))):
        return []
    return [f"### {title}", "", line(headings), "|---" * len(headings) + "|", *body, ""]


def _some(texts: Sequence[str]) -> str:
    more = f"; and {len(texts) - _MOST_CELLS} more" if len(texts) > _MOST_CELLS else ""
    return "; ".join(texts[:_MOST_CELLS]) + more


def _errata(errata: Iterable[Erratum]) -> Iterable[Sequence[str]]:
    groups = defaultdict(list)
    for e in errata:
        change = f"{e.printed or 'blank'} → {e.used or 'blank'}" if e.kind != "gap" else "lost"
        place = f"{e.row_label or f'row {e.row + 1}'}, {e.column}"
        groups[e.page, e.table, e.reason, e.evidence].append(f"{place}: {change}")
    return [(page, table, _some(cells), *why) for (page, table, *why), cells in groups.items()]


def _findings(findings: Iterable[Finding]) -> Iterable[Sequence[str]]:
    groups = defaultdict(list)
    for f in findings:
        cell = f"{f.row or f'row {f.row_number}'}, {f.column}: {f.printed} (expected {f.expected})"
        groups[f.page, f.table, f.rule, f.resolution].append(cell)
    return [(*place, _some(cells), why) for (*place, why), cells in groups.items()]


def markdown(audits: Iterable[Audit]) -> str:
    lines = [_INTRODUCTION]
    for audit in audits:
        section = []
        for kind, title in _KINDS.items():
            headings = ("page", "table", "row, column: printed → used", "reason", "evidence")
            section += _table(title, headings, _errata(e for e in audit.errata if e.kind == kind))
        for status in ("accepted", "unresolved"):
            section += _table(
                f"{status.capitalize()} findings",
                ("page", "table", "rule", "row, column: printed", "reason"),
                _findings(f for f in audit.findings if f.status == status),
            )
        lines += [f"## {audit.system}", "", *(section or ["None.", ""])]
    return "\n".join(lines)
