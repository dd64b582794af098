"""Workings in ordinary notation, on both sides of the line that a rule of shown working draws."""

import pytest

from grader.marking.working.marker import check_as_typed

from .by_hand import BEAM, check, variant_of

# By = 25.33, by moments: 6 By = 24(3) + 10(8).
OVERHANG = """
kind: beam
joints: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
loads: [{along: AB, down: 4}, {at: C, down: 10}]
ask: {By: reaction B y}
"""
# The ground storey's shear of 36 is shared as 9, 18 and 9.
PORTAL = """
kind: frame
method: portal
joints: {A0: [0, 0], A1: [0, 4], A2: [0, 8], B0: [6, 0], B1: [6, 4], B2: [6, 8],
         C0: [12, 0], C1: [12, 4], C2: [12, 8]}
members: [A0-A1, A1-A2, B0-B1, B1-B2, C0-C1, C1-C2, A1-B1, A2-B2, B1-C1, B2-C2]
supports: {A0: fixed, B0: fixed, C0: fixed}
loads: [{at: A1, right: 12}, {at: A2, right: 24}]
ask: {V: shear in A0-A1 at 1}
"""
# Ay = 12 and Dy = 14. The pull is 12(4)/2 = 24, so C hangs 14(4)/24 = 2.33 below D.
CABLE = """
kind: cable
joints: {A: [0, 0], B: [4, -2], C: [8, unknown], D: [12, 0]}
loads: [{at: B, down: 10}, {at: C, down: 16}]
ask: {yC: height C}
"""
BY_FOUND = "M about A: 10 By - 280 = 0\nBy = 28\n"


@pytest.mark.parametrize(
    "working",
    [
        BY_FOUND + "Fy: Ay - By - 60 = 0 << wrong, sign\nAy = 88 << follows",
        BY_FOUND + "Ay - 28 - 60 = 0 << wrong, sign\nAy = 88 << follows",
        BY_FOUND + "Fy: Ay + By + 60 = 0 << wrong, sign\nAy = -88 << follows",
        BY_FOUND + "Ay + By = 70 << wrong, arithmetic\nAy = 42 << follows",
        "M about A: 8 By - 280 = 0 << wrong, lever arm\nBy = 35 << follows",
        "M about A: 10 By - 270 = 0 << wrong, arithmetic\nBy = 27 << follows",
        "M about A: 10 By - 200 = 0 << wrong, sign\nBy = 20 << follows",
    ],
)
def test_a_slip_is_named_where_the_loads_were_added_up_beforehand(working):
    check(BEAM, working)


def test_a_guessed_total_of_moments_is_not_checked_while_typing():
    lines = [f"M about A: 10 By - {total} = 0" for total in (270, 280)]
    false, true = (check_as_typed(variant_of(BEAM), line).lines[0] for line in lines)
    assert (false.verdict, false.message) == (true.verdict, true.message)


@pytest.mark.parametrize("terms", ["72 - 20", "144 - 80"])
def test_a_wrong_lever_arm_shows_in_a_moment_that_is_multiplied_out(terms):
    check(OVERHANG, f"M about A: 6 By - {terms} = 0 << wrong, lever arm")


def test_a_bracket_is_not_taken_for_one_force_that_has_the_same_moment_elsewhere():
    check(BEAM, "By = (20(2) + 40(4))/10 = 20 << wrong, lever arm")
    check(BEAM, "By = (20(2) - 40(6))/10 = -20 << wrong, sign")


def test_the_columns_shears_and_the_loads_may_both_be_added_up():
    section = "section A0-A1, B0-B1, C0-C1; side A2\n"
    check(PORTAL, section + "Fx: 4 V_A0A1 - 36 = 0\nV_A0A1 = 9")
    check(PORTAL, section + "Fx: 2 V_A0A1 - 18 = 0 << unsupported\nV_A0A1 = 9 << unsupported")
    check(PORTAL, section + "V_A0A1 = 36/4 = 9")
    check(PORTAL, section + "V_A0A1 = 18/2 = 9 << unsupported")


def test_an_equation_that_takes_in_a_false_assumption_follows():
    check(
        PORTAL,
        """
        section A0-A1, B0-B1, C0-C1; side A2
        assume V_B0B1 = V_A0A1          << wrong, assumption
        assume V_C0C1 = V_A0A1
        Fx: 3 V_A0A1 - 24 - 12 = 0      << follows
        V_A0A1 = 12                     << follows
        """,
    )


def test_a_true_equation_for_a_height_is_unsupported_until_the_pull_is_found():
    check(
        CABLE,
        """
        M about A: 12 Dy - 10(4) - 16(8) = 0
        Dy = 14
        section CD; side D
        M about C: 14(4) + 24 yC = 0    << unsupported
        yC = -2.33                      << unsupported
        """,
    )
