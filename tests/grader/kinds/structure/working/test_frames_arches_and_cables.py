"""Workings of pinned frames, arches and cables."""

from .by_hand import check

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


def test_a_half_of_a_frame_or_an_arch_by_its_usual_names():
    for heading in ("Right half", "CDE", "right half (CDE)", "right of the hinge"):
        check(THREE_HINGED, f"{heading}\nM about C: 4 Ey - 4 Ex - 40(2) = 0")
    check(ARCH, "right of the crown\nM about C: 10 By - 5 H = 0")


def test_a_cables_only_unknown_height_needs_no_subscript():
    marks = check(CABLE, CABLE_REACTIONS + "section BC; side D\nM about C: 23(3) - 40.5 h = 0\nh = 1.704")
    assert marks.parts["yC"].credit == 1
