"""Workings of beams, in the styles of textbooks, lecture notes and phones."""

from . import classroom_problems as problems
from .by_hand import check


def test_a_label_may_name_the_side_of_a_hinge():
    check(
        problems.COMPOUND_BEAM,
        """
        ΣM_C (right) = 0: 6Dy − 4(6)(3) = 0
        Dy = 12 kN
        whole
        ΣM_A = 0: 8By + 12(16) − 40(3) − 24(13) = 0
        By = 30 kN
        ΣFy = 0: Ay + 30 + 12 − 40 − 24 = 0
        Ay = 22 kN
        """,
    )


def test_a_suspended_span_may_be_symmetrical_alone():
    check(
        problems.COMPOUND_BEAM,
        """
        member CD
        Cy = Dy = 4(6)/2 = 12 kN by symmetry
        members AB, BC
        M about A: 8By - 40(3) + 12(10) = 0 << wrong, sign
        By = 0 << follows
        Fy: Ay + By - 40 - 12 = 0
        Ay = 52 << follows
        """,
    )


def test_a_cable_support_has_components():
    check(
        problems.BEAM_ON_A_CABLE,
        """
        M about A: 4Ty = 10(6)
        Ty = 15
        T = Ty/sin30 = 30
        Tx = 30 cos30 = 26.0
        Fx: Ax = Tx = 26.0
        Fy: Ay = 10 - 15 = -5
        """,
    )


def test_a_resultant_may_say_where_it_acts():
    check(
        problems.TRIANGULAR_LOAD,
        """
        Resultant: F_R = (1/2)(6)(9) = 27 kN at 6 m from A
        ΣM_A = 0: 9B_y − F_R(3) = 0 << wrong, lever arm
        B_y = 9 kN << follows
        """,
    )


def test_a_label_may_lead_into_its_equation():
    check(
        problems.COMPOUND_BEAM,
        """
        Consider span CD (simply supported)
        R_C = R_D = 4 × 6/2 = 12 kN (symmetry)
        Consider beam ABC
        Moments about A gives 8R_B = 40 × 3 + 12 × 10
        R_B = 30 kN
        R_A = 40 + 12 − 30 = 22 kN (↑)
        Check: 22 + 30 + 12 = 64 = 40 + 24 OK
        """,
    )


def test_forces_may_be_named_in_words():
    check(
        problems.OVERHANG,
        """
        Total UDL = 10 × 6 = 60 kN acting at 3 m from A
        Taking moments about A, we get 6RB = 60 × 3 + 15 × 8
        Reaction at B = 300/6 = 50 kN
        Reaction at A = 75 − 50 = 25 kN
        Just left of B
        V = 25 − 60 = −35 kN
        Just right of B
        V = 25 − 60 + 50 = 15 kN
        """,
    )


def test_a_roller_under_a_beam_has_no_sideways_force():
    check(
        problems.OVERHANG,
        """
        M about A: MA + 6RB - 60(3) - 15(8) = 0 << wrong, extra force
        Fx: Ax + Bx = 0 << wrong, extra force
        """,
    )


def test_the_moment_at_a_hinge_is_zero():
    check(
        problems.COMPOUND_BEAM,
        """
        MC = 0 (internal hinge)
        member CD
        M about C: 6Dy - 24(3) = 0
        Dy = 12
        M_C = 0
        """,
    )


def test_a_capital_e_stands_for_sigma():
    check(
        problems.OVERHANG,
        """
        EMa = 0: 6By − 180 − 120 = 0
        By = 50
        EFy = 0: Ay + 50 − 60 − 15 = 0
        Ay = 25
        """,
    )


def test_a_signed_place_is_beside_a_couple():
    check(
        problems.TWO_OVERHANGS,
        """
        ΣM_B = 0: 12(2) − 36(4.5) − 18 + 6Cy = 0
        Cy = 26 kN
        ΣFy = 0: By + 26 − 12 − 4(9) = 0
        By = 22 kN
        cut BC at 2; side A
        ΣFy = 0: −12 + 22 − 4(2) − V = 0 → V = 2 kN
        cut BC at 3+; side A
        ΣM = 0: M + 12(5) − 22(3) + 12(1.5) − 18 = 0 → M = 6 kN·m
        cut BC at 3⁻; side A
        M = −12(5) + 22(3) − 12(1.5) = −12
        """,
    )


def test_a_load_may_be_divided_at_a_support():
    check(
        problems.TWO_OVERHANGS,
        """
        M about C: 6By = 12(8) + 24(3) + 12(1.5) − 18 << wrong, sign
        By = 28 << follows
        M about B: 6Cy + 24 − 162 − 18 = 0
        Cy = 26
        """,
    )


def test_a_colon_may_divide():
    check(
        problems.OVERHANG,
        """
        ΣMA = 0 : 6·By − 10·6·3 − 15·8 = 0
        By = 300 : 6 = 50 kN
        ΣFy = 0 : Ay = 75 − 50 = 25 [kN]
        """,
    )


def test_a_double_arrow_leads_to_a_result():
    check(
        problems.OVERHANG,
        """
        M about A: 6By − [60(3) + 15(8)] = 0 ⇔ By = 50
        Fy: Ay + By − (60 + 15) = 0 <=> Ay = 25
        """,
    )


def test_a_problem_in_millimetres_may_be_worked_in_metres():
    check(
        problems.SHAFT,
        """
        M about A: RB(1) - 2.5(0.3) + 0.15 = 0
        RB = 0.6
        Fy: RA + 0.6 - 2.5 = 0
        RA = 1.9
        cut AB at 500; side A
        M about cut: M - 1.9(0.5) + 2.5(0.2) = 0
        M = 0.45 kN·m
        """,
    )


def test_a_problem_in_inches_may_be_worked_in_feet():
    check(
        problems.IN_POUNDS,
        """
        M about A: MA - 1250(10) - 1500(5) = 0
        MA = 20000 lb-ft
        """,
    )


def test_a_mistake_in_other_units_costs_once():
    check(
        problems.IN_POUNDS,
        """
        M about A: MA - 1250(10) - 1500(10) = 0 << wrong, lever arm
        MA = 27500 lb·ft << follows
        """,
    )


def test_a_heading_may_describe_its_span():
    check(
        problems.TWO_HINGES,
        """
        Suspended span BC
        ΣM_B = 0: 4C_y = 6(4)(2) → C_y = 12 kN
        ΣF_y = 0: B_y = 24 − 12 = 12 kN
        Cantilever AB
        """,
    )


def test_markdown_emphasis_is_not_a_power():
    check(
        problems.TWO_OVERHANGS,
        """
        1. **Moments about B:** 6C_y + 24 − 162 − 18 = 0
        2. C_y = **26 kN**
        3. **Vertical equilibrium:** `B_y + 26 - 48 = 0`
        > B_y = 22 kN
        """,
    )
