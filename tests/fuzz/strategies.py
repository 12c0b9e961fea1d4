"""Awkward text and values, and sound files with some of them put in."""

import copy
import datetime

from hypothesis import strategies as st

_PIECES = [
    *("0", "1", "2", "9", "12", "000", "1/2", "1/0", "0/0", "1e999", "1e-999", "e", "inf", "nan"),
    *("ft", "in", "mm", "psi", "plf", "x", "by", "dn", "nps"),
    *" .,-+/'\"*;|#%()[]{}<>^&\\\n\t\0²¹½⁄₂٣５①”′\xa0\u200b\ufeff",
    *("<sup>", "</sup>", "^{", "\\frac{", "&#", "Page ", "9" * 30),
]
TEXT = st.lists(st.sampled_from(_PIECES), max_size=8).map("".join) | st.text(max_size=12)
LONG_TEXT = st.builds(lambda a, b, c: a + b * 5000 + c, TEXT, st.sampled_from(_PIECES), TEXT)
NUMBERS = st.sampled_from([0, -1, 1, 2, 10**30, 10**400, 1e308, 5e-324]) | st.floats()
SCALARS = TEXT | NUMBERS | st.sampled_from([True, False, "", datetime.date(2020, 1, 2)])
VALUES = st.one_of(
    SCALARS,
    st.sampled_from([[], {}, [[]], [{}], {"a": []}]),
    st.lists(SCALARS | st.lists(SCALARS, max_size=3), max_size=3),
)


def _slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from _slots(node[key])


@st.composite
def altered(draw, document, keys):
    """A TOML document in which one value is replaced, or one of `keys` is added."""
    document = copy.deepcopy(document)
    slots = list(_slots(document))
    node, key = slots[draw(st.integers(0, len(slots) - 1))]
    if isinstance(node, dict) and draw(st.booleans()):
        key = draw(st.sampled_from(keys))
    node[key] = draw(VALUES)
    return document


@st.composite
def with_cell(draw, rows, cells):
    rows = [list(row) for row in rows]
    row = rows[draw(st.integers(0, len(rows) - 1))]
    row[draw(st.integers(0, len(row) - 1))] = draw(cells)
    return rows


@st.composite
def spliced(draw, content):
    """A file's bytes with a stretch of them replaced."""
    start = draw(st.integers(0, len(content)))
    put = draw((TEXT | LONG_TEXT).map(str.encode) | st.binary(max_size=4))
    return content[:start] + put + content[start + draw(st.integers(0, 10)) :]
