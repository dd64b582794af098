"""Loads, assumptions and short cuts, worked by hand."""

from .by_hand import BEAM, TRUSS, check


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


def test_a_force_in_the_wrong_sum_is_a_mistake_even_if_it_is_zero():
    check(BEAM, "Fy: Ay + By + Ax - 20 - 40 = 0 << wrong, extra force")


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
