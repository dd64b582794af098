"""Workings of trusses, in the styles of textbooks, lecture notes and phones."""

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


def test_a_heading_may_have_a_remark():
    check(
        problems.PRATT_TRUSS,
        """
        Ay = (30(12) + 60(8) + 18(4))/16 = 57 kN
        L_AF = √(4² + 3²) = 5 m
        Joint A (2 unknowns)
        ΣFy = 0: 57 + F_AF(3/L_AF) = 0
        F_AF = −95 kN
        Section a-a: cut FG, FC, BC; keep the left side
        ΣM_C = 0 (clockwise +ve): 57 × 8 − 30 × 4 + F_FG × 3 = 0
        F_FG = −336/3 = −112 kN i.e. compression
        ΣV = 0: F_FCy = 57 − 30 = 27 kN
        F_FC = 27 × 5/3 = 45 kN (tension)
        """,
    )


def test_a_triangle_of_forces_is_two_equations():
    check(
        problems.PRATT_TRUSS,
        """
        Ey = (120 + 480 + 216)/16 = 51
        Joint E:
        F_EH/5 = F_ED/4 = 51/3
        F_EH = 85 kN C
        F_ED = 68 kN T
        """,
    )


def test_joints_may_have_subscripts():
    check(
        problems.WARREN_TRUSS,
        """
        Ay = 19 << unreadable
        M about L2: 40 R_L0 = 12(30) + 20(20)
        R_L0 = 19
        joint L0
        F_L0-U1 sin 60 + 19 = 0
        F_L0-U1 = -21.94
        F_{L_0L_1} + F_{L_0U_1} cos 60 = 0
        F_{L_0L_1} = 10.97
        joint U₁
        ΣF ⊥ U1U2: 21.94 sin 60 − 12 − U₁L₁ sin 60 = 0
        U₁L₁ = 8.08 k (T)
        """,
    )


def test_the_forms_of_headings():
    check(
        problems.PRATT_TRUSS,
        """
        Ay = (360 + 480 + 72)/16 = 57
        FBD: section FG/FC/BC, side A
        ΣM_C: 57*8 - 30*4 + 3*FG = 0 --> FG = -112
        Joint: B
        ΣFy: BF - 30 = 0 --> BF = 30
        FBD (joint G)
        ΣFx: GH - FG = 0 --> GH = -112
        @joint D
        DH = 18
        FBD of pin at G
        CG = 0
        Whole truss FBD
        ΣFx: Ax = 0
        """,
    )


def test_zero_force_members_may_be_listed():
    check(
        problems.PRATT_TRUSS,
        """
        Zero-force members: CG
        CG = 0 kN (no load at G, FG and GH collinear)
        BF = 30 kN (T), DH = 18 kN (T) by inspection
        """,
    )


def test_a_panel_total_cannot_hide_an_answer():
    check(
        problems.PRATT_TRUSS,
        """
        section FG, FC, BC; side A
        V = 45*0.6
        FC = V/0.6 = 45 << unsupported
        Mc = 112*3
        FG = -Mc/3 = -112 << unsupported
        """,
    )


def test_an_unsupported_line_is_not_called_wrong():
    check(
        problems.PRATT_TRUSS,
        """
        joint A
        Fy: Ay + 0.6AF = 0
        Fy: 57 + 0.6AF = 0 << unsupported
        AF = −95 << unsupported
        joint F
        Fx: FG + 112 + 5 − 5 = 0 << unsupported
        Fy: 2FC = 90 << unsupported
        FC sin 36.87 = 27 << unsupported
        """,
    )


def test_a_reason_may_open_a_longer_remark():
    check(
        problems.ROOF_TRUSS,
        """
        Ay = Ey = 3900/2 = 1950 lb (symmetrical loading)
        joint A
        F_AF = 1950(13/5) = 5070 lb (C)
        F_AB = 5070(12/13) = 4680 lb (T)
        joint B
        F_BC = F_AB = 4680 lb (T)
        F_BF = 0
        """,
    )


def test_a_closing_sense_holds_for_the_whole_chain():
    check(
        problems.ROOF_TRUSS,
        """
        joint A
        F_AF = 1950(13/5) = 5070 lb (C) << unsupported
        """,
    )
