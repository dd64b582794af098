"""Whole workings in the styles of textbooks, lecture notes and phones."""

from . import classroom_problems as problems
from .by_hand import check


def test_a_label_in_words_may_end_with_a_comma():
    check(
        problems.PRATT_TRUSS,
        """
        Taking moments about A,
        RE × 16 = 30 × 4 + 60 × 8 + 18 × 12 = 816
        ∴ RE = 816/16 = 51 kN
        RA = Total load − RE = 108 − 51 = 57 kN
        Consider joint A
        Resolving vertically, FAF sin 36.87° = 57
        FAF = 57/0.6 = 95 kN (Compressive)
        Resolving horizontally, FAB = FAF cos 36.87° = 95 × 0.8 = 76 kN (Tensile)
        """,
    )


def test_markdown_bullets_are_not_minus_signs():
    check(
        problems.PRATT_TRUSS,
        r"""
        **Step 1: Support reactions**  << correct
        $$\sum M_A = 0:\quad E_y(16) - 30(4) - 60(8) - 18(12) = 0$$
        $$E_y = \frac{816}{16} = \boxed{51\ \text{kN}}$$
        - $\sum F_y = 0 \implies A_y = 108 - 51 = 57\,\mathrm{kN}$
        **Joint A:**
        \[ \sum F_y = 0:\; 57 + F_{AF}\left(\tfrac{3}{5}\right) = 0 \]
        \( F_{AF} = -95\ \text{kN} = 95\ \text{kN (compression)} \)
        """,
    )


def test_a_ratio_names_its_angle():
    check(
        problems.PRATT_TRUSS,
        """
        Ay = (30*12 + 60*8 + 18*4)/16 = 57
        joint A
        tan θ = 3/4 → θ = 36.87°
        ΣFy: Ay + AF sin θ = 0
        AF = −95 kN
        ΣFx: AB + AF cos θ = 0
        AB = 76 kN
        joint B
        BF = 30
        BC = AB = 76 kN
        joint F
        ΣFy: 95 sin θ − 30 − FC sin θ = 0
        FC = 45 kN
        ΣFx: 95 cos θ + 45 cos θ + FG = 0
        FG = −112 kN
        """,
    )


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


def test_a_range_of_x_opens_a_cut():
    check(
        problems.TWO_SEGMENTS,
        """
        Ay = (20·6 + 30·3)/10 = 21 kN
        Cy = 50 − 21 = 29 kN
        For 0 ≤ x < 4 m:
        V(x) = 21 kN
        M(x) = 21x kN·m
        For 4 m < x ≤ 10 m:
        V(x) = 21 − 20 − 5(x − 4) = 21 − 5x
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


def test_shared_diagonals_may_take_one_name():
    check(
        problems.SHARED_DIAGONALS,
        """
        Ay = (10(8) + 24(4))/8 = 22
        section EF, AE, BF, AB; side A
        assume F_AE = F_BF = F
        Fy: 22 - 10 - 2(3/5)F = 0
        F = 10 kN
        F_BF = 10 kN (T), F_AE = 10 kN (C)
        """,
    )


def test_swapped_components_of_a_sloping_load_are_named():
    check(
        problems.TRUSS_IN_WIND,
        """
        M about A: 6Cy - 10 sin60 (4) - 10 cos60 (3) = 0 << wrong, component
        Cy = 8.27 << follows
        joint C
        Fy: 8.27 + (4/5) CD = 0 << follows
        CD = 10.3 kN C << follows
        """,
    )


def test_an_ordinate_at_a_joint_comes_from_its_function():
    check(
        problems.INFLUENCE_BEAM,
        """
        ΣM_B = 0: −Ay(10) + 1(10 − x) = 0
        Ay = 1 − x/10
        b = 1 − 13/10 = −0.3
        cut AB at 4; side A
        M = 4Ay = 4 − 0.4x
        a = 4 − 0.4(7) = 1.2
        """,
    )


def test_a_range_may_show_that_x_runs_from_the_left_end():
    check(
        problems.SS,
        """
        RA = (40*7 + 20*3 + 20*5)/10 = 44
        Segment AC (0 ≤ x ≤ 3 m)
        ΣFy = 0: 44 − 2x − V = 0 → V = (44 − 2x) kN
        ΣM = 0: M + 2x(x/2) − 44x = 0 → M = {44x − x²} kN·m
        Segment CD: 3 m < x < 7 m
        ΣFy = 0: 44 − 2x − 40 − V = 0 → V = 4 − 2x
        ΣM = 0: M + 2x(x/2) + 40x − 44x = 0 << wrong, lever arm
        M = 4x − x² << follows
        """,
    )


def test_a_cable_support_has_components():
    check(
        problems.HANG,
        """
        M about A: 4Ty = 10(6)
        Ty = 15
        T = Ty/sin30 = 30
        Tx = 30 cos30 = 26.0
        Fx: Ax = Tx = 26.0
        Fy: Ay = 10 - 15 = -5
        """,
    )


def test_a_storey_shear_may_be_shared_in_one_line():
    check(
        problems.TWO,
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


def test_a_function_gives_its_peak():
    check(
        problems.UDL,
        """
        Due to symmetry, Ay = By = 20 kN
        cut AB at x; side A
        M = 20x − 2.5x²
        M_max = 20(4) − 2.5(4)² = 40 kN·m
        M_max = 45 kN·m << wrong
        """,
    )
