import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bracebook.codes import demand
from bracebook.design import STANDARDS, parse_design
from bracebook.formula import Formula
from tests.design.builders import PIPE, tables

DUCT = {"kind": "round duct", "type": "20 ga", "size": 30}


def force(project=None, **run):
    design = parse_design(tables(project, **run))
    return demand(design.project, design.runs[0])


def test_all_printed_values_of_unistrut_1l(shared):
    text = (shared / "manuals" / "unistrut-opm-0295.txt").read_text(encoding="utf-8")
    count = 0
    for sds, body in re.findall(r"Where S _\{DS\} = ([\d.]+)g.*\n.*\n((?:[\d.]+ / .*\n)+)", text):
        for row in body.splitlines():
            ratio, *cells = row.split("\t")
            ap, rp = map(float, ratio.split("/"))
            for tenth, printed in enumerate(cells):
                found = force({"code": "CBC 2013", "sds": sds}, ap=ap, rp=rp, elevation=7 * tenth)
                # The tables print Rp of 9 and 12 uncapped, and bar them from the attachment.
                assert found.fp_span_asd == pytest.approx(float(printed), abs=0.005001)
                assert found.fp_asd == found.fp_span_asd or (rp > 6 and found.rp == 6)
                count += 1
    assert count == 1188


def test_unistrut_8a():
    found = force({"code": "CBC 2013"}, ap=2.5, rp=6)
    assert (found.fp_asd, found.ev_asd, found.omega0, found.to_asd) == (0.39, 0.168, 2, 0.7)
    assert (found.standard, found.stress_increase, found.sds) == ("ASCE 7-10", False, 1.2)


def test_limits_and_height():
    assert force(elevation=-10).fp == 0.54  # 0.3 x 1.2 x 1.5
    assert force(elevation=70, rp=1).fp == 2.88  # 1.6 x 1.2 x 1.5
    assert force(elevation=90).fp == 1.2  # 0.4 x 2.5 x 1.8 x 3 / 4.5, with z/h = 1


@pytest.mark.parametrize(
    ("items", "ap", "rp", "span"),
    [
        ([PIPE], 2.5, 4.5, 0.84),
        ([PIPE | {"joints": "welded"}], 2.5, 6, 0.42),
        ([DUCT], 2.5, 6, 0.63),
        ([{"kind": "busway", "type": "400 A"}], 1, 2.5, 0.6048),
        ([DUCT, {"kind": "cast iron pipe", "size": 4}, PIPE], 2.5, 3, 1.26),
    ],
)
def test_coefficients_by_kind(items, ap, rp, span):
    found = force(carries=items, trapeze_span=48, elevation=70)  # 1.512 ap / Rp at ASD
    assert (found.ap, found.rp, found.fp_span_asd) == (ap, rp, span)


@pytest.mark.parametrize(
    ("project", "elevation", "fp", "span"),
    [
        ({}, 35, 0.830769, 0.959538),  # 0.72 x 2.25 / 1.3, x 1/1.5 and x 0.7 x 2.2/2
        ({"period": 0.8}, 70, 1.107692, 1.279385),  # Hf = 1 + 1.25 + 0.75
        ({"r": 8, "omega0": 3, "ie": 1}, 70, 0.980908, 1.132949),  # Rmu = 1.712698
        ({"r": 8, "omega0": 3}, 70, 1.201362, 1.387573),  # Ie = 1.5, Rmu = 1.398412
        ({}, 0, 0.54, 0.4536),  # The minimum; 0.7 x 0.72 x 1.8/2
    ],
)
def test_asce_7_22(project, elevation, fp, span):
    found = force({"code": "CBC 2025", **project}, elevation=elevation)
    assert (found.fp, found.fp_span_asd) == pytest.approx((fp, span), abs=2e-6)


def test_power_strut_page_2():
    project = {"code": "CBC 2001", "ca": 0.6, "roof_height": 40}
    found = force(project, elevation=20)
    assert (found.fp, found.ev, found.omega0, found.sds) == (0.75, 0.25, 1, None)
    assert found.fp_asd == pytest.approx(0.54, abs=0.005)
    assert force(project, elevation=20, rp=1.5).fp == 1.5
    assert force(project, elevation=0).fp == 0.63


def test_ubc_1991():
    found = force({"code": "UBC 1991", "sds": None, "ip": None, "roof_height": None})
    assert (found.fp_asd, found.fp, found.ev, found.to_asd) == (0.45, 0.63, 0, 1)
    assert found.stress_increase


def test_overrides_are_taken_and_remarked_on():
    found = force(fp_asd=0.35, car=2)
    assert (found.fp_asd, found.fp, found.fp_span_asd, found.ev) == (0.35, 0.5, 0.35, 0.24)
    assert found.notes == (
        "car has no effect under ASCE 7-16.",
        "With the given fp_asd, the force of 0.35 Wp is below the 0.52 that ASCE 7-16 gives for "
        "this run.",
    )


@given(st.sampled_from(list(STANDARDS)), st.integers(-20, 90), st.sampled_from([None, 0.6]))
def test_the_printed_steps_give_the_numbers(code, elevation, fp_asd):
    found = force({"code": code, "ca": 0.5, "period": 0.7}, elevation=elevation, fp_asd=fp_asd)
    for step in found.steps:
        assert Formula(step.substituted).evaluate({}) == pytest.approx(step.value, rel=3e-3)
    values = {step.symbol: step.value for step in found.steps}
    assert (values["Fp"], values["Fp_asd"], values["Ev"]) == (found.fp, found.fp_asd, found.ev)


def test_a_given_force_keeps_the_codes_proportion_on_the_span():
    # Threaded pipe has CAR / Rpo = 2.2 / 2, and its supports 1 / 1.5.
    found = force({"code": "ASCE 7-22"}, fp_asd=0.6)
    assert found.fp_span_asd == pytest.approx(0.6 * 1.1 * 1.5)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"ap": 1}, "With the given ap, the force of 0.378 Wp is below the 0.52"),
        ({"brace_length": "4 ft"}, "brace_length of 48 in is below the 67.88 in"),
        (
            {"carries": [{"kind": "steel pipe", "type": "sch 40", "size": "4", "weight": 5}]},
            "5 plf, is below the 16.3",
        ),
    ],
)
def test_an_input_that_favours_a_pass_is_noted(keys, words):
    (note,) = force(**keys).notes
    assert words in note
    assert force().notes == ()
