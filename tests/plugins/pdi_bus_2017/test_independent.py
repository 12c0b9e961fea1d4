"""Designs that are in no example, model-worked from the manual."""

from math import cos, radians, tan

from tests.plugins.pdi_bus_2017.test_method import (
    DECK,
    FIVE_EIGHTHS,
    HALF,
    anchors,
    assert_demands,
    result,
    spacings,
)


def test_400_amps_on_the_thinnest_deck_in_a_hospital():
    # Fp/Wp = 0.4 * 1 * 1 * 1.5 * 3 / 2.5 = 0.72, in the 0.75 G band.
    found = result(400, project={"code": "ASCE 7-16", "sds": 1, "ip": 1.5}, **DECK)
    force = 0.7 * 0.72 * 10 * 50
    anchor = 2.5 * force / 0.7
    assert (spacings(found), anchors(found)) == ((25, 50), (HALF, HALF))
    assert_demands(
        found,
        {
            "brace, compression": force / cos(radians(45)),
            "rod, tension": 1.2 * 50 + force,
            "rod anchor, tension": (1.2 + 0.2) * 50 + anchor,
            "brace anchor, interaction": (anchor / 1268 + anchor / 3276) / 1.2,
        },
    )


def test_800_amps_just_into_the_second_band():
    # The load would suit a 1/2 in brace anchor, but on deck DWG9 draws 5/8 in.
    slab, deck = result(800, 0.51), result(800, 0.51, **DECK)
    anchor = 2.5 * 0.51 * 20 * 30
    assert spacings(slab) == spacings(deck) == (15, 30)
    assert (anchors(slab), anchors(deck)) == ((HALF, HALF), (HALF, FIVE_EIGHTHS))
    assert_demands(slab, {"brace anchor, interaction": (anchor / 1268 + anchor / 3276) / 1.2})
    assert_demands(deck, {"brace anchor, interaction": (anchor / 2542 + anchor / 2889) / 1.2})


def test_250_amps_at_the_highest_force_on_the_longest_brace():
    # A drop of 60 in at 30 degrees is a brace of 120 in. An SDS of 2 gives 0.28 vertically.
    found = result(250, 1, drop=60, brace_angle=30)
    force = 0.7 * 7 * 40
    lift = force * tan(radians(30))
    assert spacings(found) == (20, 40)
    assert_demands(
        found,
        {
            "strut nut, slip": force / cos(radians(30)),
            "rod, tension": 1.28 * 35 + lift,
            "stiffener, compression": lift - (0.6 - 0.28) * 35,
        },
    )
    assert result(250, 1, drop=61, brace_angle=30).status == "out_of_scope"
