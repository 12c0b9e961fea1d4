import doctest

import pytest

import bracebook.formula
from bracebook.formula import Formula


def test_the_documented_example():
    assert doctest.testmod(bracebook.formula) == (0, 3)


@pytest.mark.parametrize(
    "text", ["a.b", "a[0]", "open('x')", "lambda: 1", "(a := 1)", "1 +", "f'{a}'"]
)
def test_only_arithmetic_is_a_formula(text):
    with pytest.raises(ValueError, match=r"formula|may hold only"):
        Formula(text)


def test_a_huge_power_overflows_at_once():
    with pytest.raises(OverflowError):
        Formula("9 ** 9 ** 9").evaluate({})


def test_text_in_quotes_is_not_substituted():
    assert Formula("a if kind == 'a' else b").substituted(
        {"a": -2, "b": 1234.5678, "kind": "a"}
    ) == ("(-2) if 'a' == 'a' else 1235")
