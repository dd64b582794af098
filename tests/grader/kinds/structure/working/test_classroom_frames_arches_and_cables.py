"""Workings of frames, arches and cables, in the styles of textbooks, lecture notes and phones."""

from . import classroom_problems as problems
from .by_hand import check


def test_an_arch_is_taken_to_one_side_of_its_crown():
    check(
        problems.ARCH,
        """
        Taking moments about A: VB × 20 = 12 × 10 × 5
        VB = 30 kN
        VA = 120 − 30 = 90 kN
        Taking moments about C (right side): H × 5 = 30 × 10
        H = 60 kN
        cut AC at 5; side A
        y = 4 × 5 × 5 × (20 − 5)/20² = 3.75 m
        M = 90 × 5 − 60 × 3.75 − 12 × 5 × 2.5 = 75 kNm
        """,
    )


def test_a_load_on_a_released_end_may_stay_with_the_other_member():
    check(
        problems.A_FRAME,
        """
        M about A: 6Ey - 20(3) - 6(4) = 0
        Ey = 14
        member CDE
        M about C: 14(3) - F_BD(2) = 0
        F_BD = 21 kN (T)
        Fx: Cx - 21 = 0
        Cx = 21
        Fy: 14 - Cy = 0
        Cy = 14
        """,
    )


def test_a_height_may_be_below_a_support():
    check(
        problems.CABLE,
        """
        whole
        M about D: 12Ay - 30(8) - 12(4) = 0
        Ay = 24
        section BC; side A
        M about B: 3Ax - 24(4) = 0
        Ax = 32 kN ←
        H = 32 kN
        T_AB = sqrt(32^2 + 24^2) = 40 kN
        section CD; side A
        M about C: 32 yC - 24(8) + 30(4) = 0
        yC = 2.25 m below A
        """,
    )


def test_a_cable_tension_may_stand_for_its_support():
    check(
        problems.CABLE,
        """
        M about D: 12 T_AB (3/5) - 30(8) - 12(4) = 0
        T_AB = 40 kN
        joint B
        Fx: T_BC cos θ - 40(4/5) = 0
        Fy: T_BC sin θ + 40(3/5) - 30 = 0
        θ = 10.6°
        T_BC = 32.6 kN
        """,
    )


def test_a_storey_shear_may_be_shared_in_one_line():
    check(
        problems.TWO_STOREYS,
        """
        section CE, DF; side E
        assume V_CE = V_DF
        Fx: 20 - 2V_CE = 0 → V_CE = 10
        M about (8, 5.5): 8N_CE - 20(1.5) = 0 → N_CE = 3.75 (T)
        section AC, BD; side E
        V_AC = V_BD = (20 + 40)/2 = 30 kN
        M about (8, 2): 8N_AC - 20(5) - 40(2) = 0
        N_AC = 22.5 kN (T)
        joint A
        M_A = 30(2) = 60 kN·m
        Ay = 22.5 kN ↓
        """,
    )


def test_a_label_with_a_side_may_stand_alone():
    check(
        problems.THREE_HINGED_FRAME,
        """
        ΣM_A = 0: 8Ey − 48(4) − 16(4) = 0 → Ey = 32 kN
        Moments about C of the right-hand part:
        32(5) − 30(5) − 4HE = 0 << wrong, lever arm
        HE = 2.5 << follows
        ΣH = 0: HA + 16 − 2.5 = 0 << follows
        HA = −13.5 << follows
        """,
    )


def test_a_superscript_names_the_side_of_a_crown():
    check(
        problems.ARCH,
        """
        M about B: 20Ay = 120(15)
        Ay = 90
        M_C^L = 90(10) − 120(5) − 5H = 0
        H = 60
        """,
    )


def test_a_mistake_is_found_among_shared_shears():
    check(
        problems.TWO_STOREYS,
        """
        section CE, DF; side E
        assume V_CE = V_DF
        Fx: V_CE + V_DF = 20
        V_CE = V_DF = 10
        joint E
        M about E: 10(1.5) − 4V_EF = 0
        V_EF = 3.75
        M_EF = 3.75(4) = 15
        Fy: N_CE − 3.75 = 0
        N_CE = 3.75
        section AC, BD; side C
        assume V_AC = V_BD
        Fx: 2V_AC = 20 << wrong, missing force
        V_AC = 10 << follows
        joint C
        M about C: 10(1.5) + 10(2) − 4V_CD = 0 << follows
        V_CD = 8.75 << follows
        """,
    )


def test_both_components_of_a_load_may_share_a_bracket():
    check(
        problems.A_FRAME,
        """
        Ey = (20×3 + 6×4)/6 = 14
        Ay = 20 − 14 = 6
        Ax = −6
        member ABC
        ΣM_C = 0: 2T − 6(3) − 6(4) = 0
        T = 21 kN
        """,
    )
