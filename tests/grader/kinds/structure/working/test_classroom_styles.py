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


def test_the_slope_of_the_moment_finds_its_peak():
    check(
        problems.UDL,
        """
        Due to symmetry, Ay = By = 20 kN
        cut AB at x; side A
        M = 20x − 2.5x²
        dM/dx = 20 − 5x = 0
        x = 4 m
        M_max = 20(4) − 2.5(4)² = 40 kN·m
        """,
    )


def test_similar_triangles_name_an_intensity():
    check(
        problems.TRI,
        """
        R = ½ × 9 × 6 = 27 kN
        x̄ = 2/3 × 9 = 6 m
        ΣMA = 0: 9By − 27(6) = 0, By = 18 kN
        ΣFy = 0: Ay + 18 − 27 = 0, Ay = 9 kN
        cut AB at x; side A
        w/x = 6/9 → w = 2x/3
        V = 9 − ½ w x = 9 − x²/3
        M = 9x − (x²/3)(x/3) = 9x − x³/9
        9 − x²/3 = 0 ⇒ x = √27 = 5.196 m
        Mmax = 9(5.196) − 5.196³/9 = 31.2 kN·m
        """,
    )


def test_a_resultant_may_say_where_it_acts():
    check(
        problems.TRI,
        """
        Resultant: F_R = (1/2)(6)(9) = 27 kN at 6 m from A
        ΣM_A = 0: 9B_y − F_R(3) = 0 << wrong, lever arm
        B_y = 9 kN << follows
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


def test_a_shear_function_may_be_set_to_zero_on_its_own_line():
    check(
        problems.OVERHANG,
        """
        M about B: 6RA - 60(3) + 15(2) = 0
        RA = 25
        cut AB at x; side A
        V = 25 - 10x = 0 → x = 2.5 m
        M = 25x - 5x²
        Mmax = 31.25 kN·m at x = 2.5 m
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


def test_an_intensity_may_be_a_function_of_x():
    check(
        problems.CANTILEVER,
        """
        M about A: MA = 9(3) + 10 + 4(12)
        MA = 85
        Fy: Ay = 9 + 4
        Ay = 13
        cut AB at x; side A
        w(x) = 2 - 2x/9
        V = 13 - (2 + w)x/2
        V = 13 - 2x + x²/9
        M = -85 + 13x - x² + x³/27
        M = -85 + 13(3) - 3² + 3³/27 = -54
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


def test_a_function_keeps_its_x_inside_an_equation():
    check(
        problems.TWO_SEGMENTS,
        """
        Ay = (20*6 + 30*3)/10 = 21
        cut AB at x; side A
        Fy: 21 - V(x) = 0
        V(x) = 21
        M about cut: M(x) - 21x = 0
        M(x) = 21x
        cut AC at x; side A
        M about A: M - V(x) - 20(4) - 5(x-4)(4 + (x-4)/2) = 0
        """,
    )


def test_each_segment_may_number_its_x():
    check(
        problems.TWO_SEGMENTS,
        """
        Ay = (20*6 + 30*3)/10 = 21
        0 ≤ x₁ < 4 m
        V = 21
        M = 21x₁
        4 m < x₂ ≤ 10 m
        V = 1 − 5(x₂ − 4)
        M = 21x₂ − 20(x₂ − 4) − 2.5(x₂ − 4)²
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


def test_a_closing_minus_x_is_not_a_direction():
    check(
        problems.TWO_SEGMENTS,
        """
        Cy = (20*4 + 30*7)/10 = 29
        cut AC at x; side C
        V = -29 + 5(10 - x)
        M = 29(10 - x) - 2.5(10 - x)(10 - x)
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


def test_a_function_may_be_turned_to_the_asked_origin():
    check(
        problems.TWO_SEGMENTS,
        """
        Cy = (20*4 + 30*7)/10 = 29
        cut CB at x; side C
        V = 5x - 29
        M = 29x - 2.5x^2
        M2 = 29(10 - x) - 2.5(10 - x)^2
        """,
    )


def test_a_signed_place_is_beside_a_couple():
    check(
        problems.DBL,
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
        problems.DBL,
        """
        M about C: 6By = 12(8) + 24(3) + 12(1.5) − 18 << wrong, sign
        By = 28 << follows
        M about B: 6Cy + 24 − 162 − 18 = 0
        Cy = 26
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


def test_a_mistake_is_found_among_shared_shears():
    check(
        problems.TWO,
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


def test_a_bare_value_may_be_for_a_later_segment():
    check(
        problems.RCANT,
        """
        cut AB at x; side A
        V = −8
        cut AB at x; side A
        V = −15.5 << unsupported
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


def test_a_function_is_taken_at_several_places():
    check(
        problems.ONE,
        """
        Ay = (18 - 6)/6 = 2
        cut AB at x; side A
        V = 2 - x
        M = 2x - x²/2
        V(0) = 2, V(6) = -4
        M(6) = -6
        M(2) = 3 << wrong
        at x = 2: M = 2
        x = 6 → M = 12 - 18 = -6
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
        problems.BIG,
        """
        M about A: MA - 1250(10) - 1500(5) = 0
        MA = 20000 lb-ft
        """,
    )


def test_a_mistake_in_other_units_costs_once():
    check(
        problems.BIG,
        """
        M about A: MA - 1250(10) - 1500(10) = 0 << wrong, lever arm
        MA = 27500 lb·ft << follows
        """,
    )


def test_a_heading_may_describe_its_span():
    check(
        problems.HH,
        """
        Suspended span BC
        ΣM_B = 0: 4C_y = 6(4)(2) → C_y = 12 kN
        ΣF_y = 0: B_y = 24 − 12 = 12 kN
        Cantilever AB
        """,
    )


def test_markdown_emphasis_is_not_a_power():
    check(
        problems.DBL,
        """
        1. **Moments about B:** 6C_y + 24 − 162 − 18 = 0
        2. C_y = **26 kN**
        3. **Vertical equilibrium:** `B_y + 26 - 48 = 0`
        > B_y = 22 kN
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


def test_an_influence_function_is_taken_at_a_place():
    check(
        problems.INFLUENCE_BEAM,
        """
        unit load at x
        ΣM_B = 0: 10A_y − 1(10 − x) = 0
        A_y = (10 − x)/10
        A_y = 0.1(10 − x)
        At x = 13: A_y = −0.3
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


def test_a_unit_load_may_leave_its_lever_arm_alone():
    check(
        problems.INFLUENCE_TRUSS,
        """
        unit load at x
        M about E: 16Ay = 16 - x
        Ay = 1 - x/16
        """,
    )
