"""Each kind of structure, worked by hand."""

from grader.marking.working.marker import check_as_typed

from .by_hand import BEAM, TRUSS, check, variant_of


def test_a_trapezoidal_load_may_be_divided_in_any_way():
    # 6 By = 12(3) + 18(4).
    problem = """
    kind: beam
    joints: {A: 0, B: 6}
    supports: {A: pin, B: roller}
    loads: [{along: AB, down: [2, 8]}]
    ask: {By: reaction B y}
    """
    for loads in (
        "2(6)(3) - 1/2(6)(6)(4)",
        "8(6)(3) + 0.5(6)(6)(2)",
        "6(2) - 24(4)",
        "30(3.6)",
        "(2+8)/2*6*3.6",
    ):
        assert check(problem, f"M about A: 6 By - {loads} = 0\nBy = 18").score == 1
    check(problem, "M about A: 6 By - 12(3) - 18(2) = 0 << wrong, lever arm\nBy = 12 << follows")
    check(problem, "M about A: 6 By - 12(3) - 6(6)(4) = 0 << wrong, resultant\nBy = 30 << follows")


def test_a_sloping_roller_a_sloping_load_and_a_couple():
    # 0.8 RB (5) = 50 sin 30 (2) + 10, so RB = 15.
    problem = """
    kind: beam
    joints: {A: 0, B: 5}
    supports: {A: pin, B: {type: roller, angle: 126.8699}}
    loads: [{along: AB, at: 2, force: 50, angle: 330}, {along: AB, at: 4, clockwise: 10}]
    ask: {RB: reaction B, RA: reaction A}
    """
    marks = check(
        problem,
        """
        M about A: RB(4/5)(5) - 50 sin 30 (2) - 10 = 0
        RB = 15
        Bx = 15(3/5) = 9 kN ←
        Fx: Ax + 50 cos 30 - 9 = 0
        Ax = -34.3
        Fy: Ay - 25 + 12 = 0
        Ay = 13
        RA = sqrt(34.3^2 + 13^2) = 36.7 kN
        """,
    )
    assert marks.score == 1
    check(problem, "M about A: 5 By - 25(2) - 10 = 0\nBy = 12\nRB = By/0.8 = 15")
    check(problem, "M about A: 4 RB - 25(2) - 10(4) = 0 << wrong, lever arm")
    check(problem, "M about A: 4 RB - 50 cos 30 (2) - 10 = 0 << wrong, component")
    check(BEAM, "M about A: MA + 10 By - 20(2) - 40(6) = 0 << wrong, extra force")
    check(BEAM, "Fx: Ax + Bx = 0 << wrong, extra force")


THREE_HINGED = """
kind: frame
joints: {A: [0, 0], B: [0, 6], C: [4, 6], D: [8, 6], E: [8, 2]}
members: [AB, BC, CD, DE]
hinges: [C]
supports: {A: pin, E: pin}
loads: [{along: BD, down: 10}, {at: C, down: 20}]
ask: {Ex: reaction E x, Ey: reaction E y, MB: moment in BC at B}
"""


def test_a_three_hinged_frame_by_simultaneous_equations():
    # 8 Ey + 2 H = 400 and 4 Ey - 4 H = 80, so H = 24 and Ey = 44.
    marks = check(
        THREE_HINGED,
        """
        whole
        M about A: 8 Ey + 2 Ex - 80(4) - 20(4) = 0 (1)
        members CD, DE
        M about C: 4 Ey - 4 Ex - 40(2) = 0 (2)
        From (2): Ey = Ex + 20
        8(Ex + 20) + 2 Ex = 400
        Ex = 24 kN ←, Ey = 44 kN ↑
        Fy: Cy + 44 - 40 = 0
        Cy = -4
        Fx: Cx - 24 = 0
        Cx = 24
        member ABC
        Fy: Ay - 40 - 20 - Cy = 0
        Ay = 56
        Fx: Ax - Cx = 0
        Ax = 24
        cut AB at B; side A
        M about B: M + 24(6) = 0
        M = -144
        """,
    )
    assert marks.score == 1
    assert marks.answers["Ex"] == "−24 kN"


def test_a_load_on_a_pin_goes_with_one_member_and_not_with_neither():
    check(
        THREE_HINGED,
        """
        members CD, DE
        Fy: Cy + Ey - 40 = 0
        members AB, BC
        Fy: Ay - 40 - Cy = 0 << wrong, missing force
        """,
    )
    check(THREE_HINGED, "members CD, DE\nFy: Cy + Ey - 40 - 20 = 0\nmembers AB, BC\nFy: Ay - 40 - Cy = 0")


def test_a_two_force_member_along_its_line_or_in_components():
    # 0.6 F (4) = 12(6), so F = 30 in compression.
    problem = """
    kind: frame
    joints: {A: [0, 3], B: [4, 3], C: [6, 3], D: [0, 0]}
    members: [AB, BC]
    bars: [DB]
    supports: {A: pin, D: pin}
    loads: [{at: C, down: 12}]
    ask: {F: force DB, Ax: reaction A x}
    """
    along = (
        "member ABC\nM about A: F_BD(3/5)(4) - 12(6) = 0\nF_BD = 30 kN (C)\nFx: Ax + 30(4/5) = 0\nAx = -24"
    )
    in_parts = """
    member AC
    M about A: 4 By - 12(6) = 0
    By = 18
    member BD
    M about D: 3 Bx - 4 By = 0
    Bx = 24
    F_BD = √(18² + 24²) = 30 kN (C)
    members AB, BC
    Fx: Ax + Bx = 0
    Ax = -24
    """
    assert check(problem, along).score == check(problem, in_parts).score == 1


ARCH = """
kind: arch
shape: parabola
joints: {A: [0, 0], C: [10, 5], B: [20, 0]}
supports: {A: pin, B: pin}
loads: [{along: AB, to: 10, down: 8}]
ask: {H: thrust, M: moment in AB at 5, N: axial in AB at 5}
"""


def test_a_three_hinged_arch():
    # At x = 5 the rib is 3.75 high and its slope is 1/2, so the shear is zero and N = -40/cos θ.
    marks = check(
        ARCH,
        """
        whole arch
        M about A: 20 VB - 80(5) = 0
        VB = 20
        Fy: VA + 20 - 80 = 0
        VA = 60
        right of C
        M about C: 20(10) - H(5) = 0
        H = 40
        y = 4(5)(5)(15)/20^2 = 3.75 m
        θ = atan(0.5) = 26.57°
        cut AB at 5; side A
        M about cut: M - 60(5) + H y + 8(5)(2.5) = 0
        M = 50
        N + 40 cos θ + (60 - 40) sin θ = 0
        N = -44.7
        V = 20 cos θ - 40 sin θ = 0
        """,
    )
    assert marks.score == 1


# 10 Dy = 30(3) + 20(7), so Dy = 23 and Ay = 27. About B, 2 H = 27(3), so H = 40.5. C sags 23(3)/40.5.
CABLE = """
kind: cable
joints: {A: [0, 0], B: [3, -2], C: [7, unknown], D: [10, 0]}
loads: [{at: B, down: 30}, {at: C, down: 20}]
ask: {H: thrust, yC: height C, TAB: force AB, TCD: force CD, Tmax: max tension}
"""
CABLE_REACTIONS = """whole
M about A: 10 Dy - 30(3) - 20(7) = 0
Dy = 23
Fy: Ay + 23 - 50 = 0
Ay = 27
section BC; side A
M about B: H(2) - 27(3) = 0
H = 40.5
"""


def test_a_cable_by_moments_about_its_joints():
    marks = check(
        CABLE,
        CABLE_REACTIONS
        + """cut BC at C; side D
M about C: 23(3) - 40.5 yC = 0
yC = 1.704 m
T_AB = sqrt(40.5^2 + 27^2) = 48.7 kN
T_CD = sqrt(H^2 + Dy^2) = 46.6 kN
Tmax = T_AB = 48.7 kN""",
    )
    assert marks.score == 1
    assert marks.answers["yC"] == "−1.704 m"


def test_a_cable_joint_by_joint_with_unknown_angles():
    marks = check(
        CABLE,
        """
        section AB; side D
        M about D: T_AB(2/√13)(7) + T_AB(3/√13)(2) - 30(7) - 20(3) = 0
        T_AB = 48.67
        joint B
        Fx: T_BC cos θ_BC - 48.67(3/√13) = 0
        Fy: T_BC sin θ_BC + 48.67(2/√13) - 30 = 0
        θ_BC = 4.24°
        T_BC = 40.6 kN
        joint C
        Fx: T_CD cos θ_CD - 40.6 cos 4.24° = 0
        Fy: T_CD sin θ_CD - 40.6 sin 4.24° - 20 = 0
        T_CD = 46.6 kN, θ_CD = 29.6°
        yC = 3 tan 29.6° = 1.70 m
        """,
    )
    assert [marks.parts[name].credit for name in ("yC", "TAB", "TCD")] == [1, 1, 1]


def test_a_cables_height_cannot_be_used_before_it_is_found():
    check(CABLE, "M about A: 10 Dy = 30(3) + 20(7)\njoint D\nFy: Dy - T_CD(0.4938) = 0 << unsupported")
    check(
        CABLE,
        CABLE_REACTIONS
        + """section BC; side D
M about C: 23(3) - 40.5 hC = 0
hC = 2.25 << wrong, arithmetic
joint D
Fy: 23 - T_CD(0.6) = 0 << follows
T_CD = 38.33 << follows""",
    )


INFLUENCE = """
kind: beam
joints: {A: 0, B: 8, C: 10}
supports: {A: pin, B: roller}
ask:
  By: influence of reaction B y at x = 10
  V: influence of shear in AB at 3 at x = 2
  M: influence of moment in AB at 3 at x = 6
"""


def test_influence_ordinates_one_load_at_a_time():
    working = """
    unit load at C
    M about A: 8 By - 1(10) = 0
    By = 1.25
    unit load at x = 2
    M about A: 8 By - 1(2) = 0
    By = 0.25
    cut AB at 3; side B
    Fy: V + 0.25 = 0
    V = -0.25
    unit load at 6
    M about B: 8 Ay - 2 = 0
    Ay = 0.25
    cut AB at 3; side A
    M about cut: M - 0.25(3) = 0
    M = 0.75
    """
    assert check(INFLUENCE, working).score == 1
    unsaid = "\n".join("    whole" if "unit load" in line else line for line in working.splitlines())
    assert check(INFLUENCE, unsaid).score == 1


def test_influence_ordinates_from_a_unit_load_at_x():
    marks = check(
        INFLUENCE,
        """
        unit load at x
        M about A: 8 By - 1(x) = 0
        By = x/8
        Fy: Ay + By - 1 = 0
        Ay = 1 - x/8
        cut AB at 3; side B
        Fy: V + x/8 = 0
        V = -x/8
        cut AB at 3; side A
        M about cut: M - 3(1 - x/8) = 0
        M = 3 - 3x/8
        M(6) = 0.75
        """,
    )
    assert marks.score == 1
    assert marks.answers == {"By": "1.25", "V": "−0.25", "M": "0.75 m"}


def test_functions_for_each_segment_and_from_either_end():
    problem = BEAM.replace(
        "V: shear in AB at 4, M: moment in AB at 4",
        "M2: moment function in AB from 2 to 6, M3: moment function in AB from 6 to 10",
    )
    marks = check(
        problem,
        """
        M about A: 10 By = 20(2) + 40(6) → By = 28
        Fy: Ay + 28 = 20 + 40 → Ay = 32
        cut AB at x; side A
        M about cut: M - 32x = 0
        M = 32x
        cut AB at x, 2 < x < 6; side A
        M about cut: M - 32x + 20(x - 2) = 0
        M(x) = 12x + 40
        cut AB at x from B; side B
        M = 28x
        """,
    )
    assert marks.score == 1
    assert marks.answers["M3"] == "280 − 28x kN·m"
    check(
        problem,
        "M about B: 10 Ay = 20(8) + 40(4) → Ay = 32\n"
        "cut AB at x, 2 < x < 6; side A\nM about cut: M - 32x = 0 << wrong, missing force",
    )


def test_the_greatest_moment_is_where_the_shear_is_zero():
    # Ay = 18, so V = 18 - 6x is zero at 3, where M = 27.
    problem = """
    kind: beam
    joints: {A: 0, B: 8}
    supports: {A: pin, B: roller}
    loads: [{along: AB, to: 4, down: 6}]
    ask: {Mmax: max moment, at: position of max moment in AB}
    """
    start = "M about B: 8 Ay - 24(6) = 0\nAy = 18\n"
    by_function = """cut AB at x; side A
Fy: 18 - 6x - V = 0
V = 18 - 6x
M about cut: M - 18x + 6x(x/2) = 0
M = 18x - 3x²
V = 0
18 - 6x = 0 → x = 3 m
Mmax = 18(3) - 3(3)² = 27 kN·m"""
    assert check(problem, start + by_function).score == 1
    at_the_place = "cut AB at 3; side A\nM about cut: M - 18(3) + 18(1.5) = 0\nM = 27\nMmax = 27"
    assert check(problem, start + at_the_place).parts["Mmax"].credit == 1


def test_an_indeterminate_beam_takes_its_redundant_as_an_answer():
    # By = 3wL/8.
    problem = """
    kind: beam
    joints: {A: 0, B: 8}
    supports: {A: fixed, B: roller}
    loads: [{along: AB, down: 10}]
    ask: {Ay: reaction A y, MA: reaction A moment}
    """
    rest = "\nFy: Ay + By - 80 = 0\nAy = {} {}\nM about A: MA + 8 By - 80(4) = 0\nMA = {} {}"
    assert check(problem, "By = 3(10)(8)/8 = 30" + rest.format(50, "", 80, "")).score == 1
    assert 0 < check(problem, "By = 35 << wrong" + rest.format(45, "<< follows", 40, "<< follows")).score < 1
    check(problem, "By = 30\nAy = 50 << unsupported\nMA = 80 << unsupported")


def test_the_gravity_method():
    # The middle 8 m of the girder rests on the hinges: V = 48, and M = 48(1) + 12(0.5) at the column.
    problem = """
    kind: frame
    method: gravity
    joints: {A: [0, 0], B: [0, 4], C: [10, 4], D: [10, 0]}
    members: [AB, BC, CD]
    supports: {A: fixed, D: fixed}
    loads: [{along: BC, down: 12}]
    ask: {M: moment in BC at B}
    """
    marks = check(
        problem,
        """
        assume N_BC = 0
        member BC
        Fy: 2 V_BC - 12(8) = 0
        V_BC = 48
        cut BC at B; side C
        M about B: M + 48(1) + 12(0.5) = 0
        M = -54
        """,
    )
    assert marks.score == 1


def test_the_portal_method_with_its_assumption_put_straight_in():
    problem = """
    kind: frame
    method: portal
    joints: {A: [0, 0], B: [0, 4], C: [6, 0], D: [6, 4], E: [12, 0], F: [12, 4]}
    members: [AB, CD, EF, BD, DF]
    supports: {A: fixed, C: fixed, E: fixed}
    loads: [{at: B, right: 40}]
    ask: {MA: reaction A moment, V: shear in BD at 1}
    """
    marks = check(
        problem,
        """
        section AB, CD, EF; side B
        Fx: 40 - V - 2V - V = 0
        V = 10
        joint B
        M about B: 10(2) - V_BD(3) = 0
        V_BD = 6.67
        M_BD = 6.67 × 3 = 20
        joint A
        M about A: MA - 10(2) = 0
        MA = 20
        """,
    )
    assert marks.score == 1
    check(
        problem,
        "section AB, CD, EF\nassume V_CD = V_AB << wrong, assumption\n"
        "assume V_EF = V_AB\nFx: V_AB + V_CD + V_EF = 40\nV_AB = 13.33 << follows",
    )
    check(TRUSS, "assume Ay = Cy << wrong, assumption")


def test_symmetry_and_inspection_support_only_what_they_give():
    problem = """
    kind: truss
    joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}
    members: [AB, BC, AD, CD, BD]
    supports: {A: pin, C: roller}
    loads: [{at: D, down: 60}]
    ask: {CD: force CD, BD: force BD}
    """
    marks = check(
        problem,
        """
        Ay = 30 kN by symmetry
        BD = 0 (zero-force member)
        AB = 40 by inspection << unsupported
        BC = 40 by symmetry
        joint A
        Fy: 30 + 0.6 AD = 0
        AD = -50
        CD = AD = -50 (symmetry)
        """,
    )
    assert marks.score == 1
    check(problem, "CD = -50 by symmetry << unsupported")
    check(TRUSS, "Ay = 22.5 by symmetry << unsupported\nCy = 30 by symmetry << wrong\nBD = 60 by inspection")


def test_a_lone_number_is_an_equation_only_beside_one_other_term():
    check(TRUSS, "Ax = -20\njoint B\nBD = 60\njoint A\nAD = -37.5 << unsupported\nAB = 45 << wrong")
    check(BEAM, "By = 28 << unsupported\nAy - 32 = 0 << unsupported\nFy: 2 Ay = 64 << unsupported")


def test_equations_below_a_heading_that_fails_are_unsupported():
    check(
        TRUSS,
        """
        section AB, BD; side A << wrong, free body
        Fy: 22.5 + 0.6 AD = 0 << unsupported
        AD = -37.5 << unsupported
        joint Z << unreadable
        Fx: AB + 5 = 0 << unsupported
        whole
        Fx: Ax + 20 = 0
        """,
    )


def test_a_named_function_of_x():
    # The load to the left of the cut is a triangle of height 10x/3.
    problem = """
    kind: beam
    joints: {A: 0, B: 9}
    supports: {B: fixed}
    loads: [{along: AB, down: [0, 30]}]
    ask: {V: shear function in AB, M: moment function in AB}
    """
    start = "cut AB at x; side A\nw = 30x/9 = 3.333x\n"
    right = "Fy: -½ w x - V = 0\nV = -1.667x²\nM about cut: M + (w x/2)(x/3) = 0\nM = -5x³/9"
    assert check(problem, start + right).score == 1
    check(problem, start + "Fy: -w x - V = 0 << wrong, resultant\nV = -3.333x² << follows")
    check(problem, start + "M about cut: M + (w x/2)(2x/3) = 0 << wrong, lever arm")


def test_the_greatest_moment_with_x_from_the_end_of_the_beam_and_no_functions():
    # 8 Ay = 48(4) + 25(6), so Ay = 42.75, and the shear is zero at 17.75/6.
    problem = """
    kind: beam
    joints: {A: 0, B: 2, C: 8}
    supports: {A: pin, C: roller}
    loads: [{along: AC, down: 6}, {at: B, down: 25}]
    ask: {MB: moment in AB at B, Mmax: max moment}
    """
    working = """
    M about C: 8 Ra - 48(4) - 25(6) = 0
    Ra = 42.75
    cut just before B
    M = 42.75*2 - 6*2*1 = 73.5
    cut BC at x; side A
    42.75 - 25 - 6x = 0
    x = 2.96 m
    Mmax = 42.75(2.96) - 25(0.96) - 6(2.96)^2/2 = 76.26
    """
    marks = check(problem, working)
    assert (marks.score, marks.answers) == (1, {"MB": "73.5 kN·m", "Mmax": "76.26 kN·m"})
    assert check_as_typed(variant_of(problem), working).answers == marks.answers


def test_a_half_of_a_frame_or_an_arch_by_its_usual_names():
    for heading in ("Right half", "CDE", "right half (CDE)", "right of the hinge"):
        check(THREE_HINGED, f"{heading}\nM about C: 4 Ey - 4 Ex - 40(2) = 0")
    check(ARCH, "right of the crown\nM about C: 10 By - 5 H = 0")


def test_a_cables_only_unknown_height_needs_no_subscript():
    marks = check(CABLE, CABLE_REACTIONS + "section BC; side D\nM about C: 23(3) - 40.5 h = 0\nh = 1.704")
    assert marks.parts["yC"].credit == 1


def test_a_force_in_the_wrong_sum_is_a_mistake_even_if_it_is_zero():
    check(BEAM, "Fy: Ay + By + Ax - 20 - 40 = 0 << wrong, extra force")


def test_a_greatest_moment_never_takes_the_place_of_the_moment_at_a_cut():
    problem = """
    kind: beam
    joints: {A: 0, B: 2, C: 8}
    supports: {A: pin, C: roller}
    loads: [{along: AC, down: 6}, {at: B, down: 25}]
    ask: {MB: moment in AB at B, Mmax: max moment}
    """
    start = (
        "M about C: 8 Ay - 48(4) - 25(6) = 0\nAy = 42.75\ncut just left of B\nMB = 42.75(2) - 12(1) = 73.5\n"
    )
    greatest = "Mmax = 42.75(2.96) - 25(0.96) - 6(2.96)^2/2 = 76.26"
    for place in ("Max moment where V = 0\n42.75 - 25 - 6x = 0\nx = 2.96", "V = 0 at x = 17.75/6 = 2.96 m"):
        assert check(problem, f"{start}{place}\n{greatest}").score == 1
    by_area = "Mmax = 73.5 + 0.5(5.75)(0.96) = 76.26"
    check(problem, f"{start}{by_area} << unsupported")
    for ending in (f"42.75 - 25 - 6x = 0\nx = 2.96\n{greatest}", by_area):
        typed = check_as_typed(variant_of(problem), start + ending)
        assert typed.answers == {"MB": "73.5 kN·m", "Mmax": "76.26 kN·m"} and not typed.first_mistake


def test_a_sloping_load_may_be_resolved_first():
    problem = """
    kind: beam
    joints: {A: 0, B: 4, C: 5.5}
    supports: {A: pin, B: roller}
    loads: [{along: AB, down: 7}, {at: C, force: 12, angle: -60}]
    ask: {Ax: reaction A x}
    """
    resolved = "Fy = 12sin60 = 10.39 kN\nFx = 12cos60 = 6 kN\nUDL: 7 x 4 = 28 kN at 2 m from A"
    assert check(problem, resolved).answers == {}
    assert check(problem, "Px = 12cos60 = 6 kN\nΣFx = 0: Ax + Px = 0\nAx = -6").score == 1
