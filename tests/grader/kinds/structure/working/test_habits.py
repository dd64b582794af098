"""The many ways in which people write the same right line."""

import pytest

from .by_hand import BEAM, TRUSS, check

MOMENTS_ABOUT_A = r"""
ΣM_A = 0: 10By − 20(2) − 40(6) = 0
∑MA=0: By*10-20*2-40*6=0
sum M_A = 0; By(10) = 20(2) + 40(6)
Sum of moments about A: 20 x 2 + 40 x 6 - By x 10 = 0
Taking moments about A: 20x2 + 40x6 = 10RB
↺+ ΣM_A = 0: (10 m)B_y − (20 kN)(2 m) − (40 kN)(6 m) = 0
(+↺) ΣM_A = 0;  −20 kN (2 m) − 40 kN (6 m) + R_B (10 m) = 0
ΣM about A (clockwise positive): 20·2 + 40·6 − V_B·10 = 0
ΣM@A = 0 → 10 By − 40 − 240 = 0
ΣM_A = 10By − 20(2) − 40(6) = 0
ΣM_A = 0 = 10By − 20(2) − 40(6)
ΣM_A = 0, 10By − 280 = 0
M(A): 10 By = 280
10*By - 20*2 - 40*6 = 0
By = (20*2 + 40*6)/10
By = (20×2 + 40×6)/10 = 280/10 = 28 kN ↑
ΣM_A = 0: 10By = 20(2) + 40(6) = 280 → By = 28 kN
ΣM_A = 0: 10By − 20(2) − 40(6) = 0 ∴ By = 28kN (up)
ΣM_A = 0: 10By − 20(2) − 40(6) = 0, so By = +28 kN upwards
ΣM_A = 0: 10By − 20(2) − 40(6) = 0 => By = 28.0 kN ✓
ΣM_A = 0: 10By − 20(2) − 40(6) = 0   (1)
ΣM_A = 0: 10By − 20(2) − 40(6) = 0 ... (i)
1. ΣM_A = 0: 10By − 20(2) − 40(6) = 0
Reactions: ΣM_A = 0: 10By − 20(2) − 40(6) = 0
Whole beam: ΣM_A = 0: 10By − 20(2) − 40(6) = 0
ΣM_A = 0: 10By − 20(2) − 40(2 + 4) = 0
ΣM_A = 0: 10,0 By − 20 × 2,0 − 40 × 6,0 = 0
ΣM_A = 0: By(10000 mm) − 20 kN(2000 mm) − 40 kN(6000 mm) = 0
ΣM_A = 0: 10By − 20000 N × 2 − 40000 N × 6 = 0
ΣM_A = 0: 10By − 40 kN·m − 240 kNm = 0
ΣM_A = 0: Ay(0) + Ax(0) + 10By − 20(2) − 40(6) = 0
ΣM_A = 0: 5By − 20 − 40(3) = 0
ΣM_A = 0: 10by − 20(2) − 40(6) = 0
ΣM_A = 0: 10 R_{By} − 20(2) − 40(6) = 0
ΣM_A = 0: 10 N_B − 20(2) − 40(6) = 0
ΣM_A = 0: 10 R2 − 20(2) − 40(6) = 0
ΣM_A = 0: 10 Bᵧ − 20(2) − 40(6) = 0
M about (0, 0): 10By − 20(2) − 40(6) = 0
moments about point A: 10By − 20(2) − 40(6) = 0
$\sum M_A = 0: \; 10 B_y - 20 \times 2 - 40 \cdot 6 = 0$
\circlearrowleft + \Sigma M_{A} = 0; \quad B_{y}\left(10\right) - 280 = 0 \implies B_y = 28\,\mathrm{kN}
B_y = \frac{20(2) + 40(6)}{10} = 28 \text{ kN}
ΣM_A = 0: 10By − 20(2) − 40(6) = 0  # about the pin
ＭＡ： １０Ｂｙ − ２０(２) − ４０(６) ＝ ０
"""
VERTICAL = r"""
ΣFy = 0: Ay + By − 20 − 40 = 0
ΣV = 0: Ay + By = 60
ΣV = 0; RA + RB = 20 + 40
↑+ Ay + By − 20 − 40 = 0
+↑ΣF_y=0; A_y+B_y-20-40=0
(↑+): Ay + By − 20 − 40 = 0
vertical forces: VA + VB = 60 kN
Resolving vertically: Ay + By = 20 + 40
sum of vertical forces = 0: Ay + By - 60 = 0
Fy = 0: Ay + By − 20 − 40 = 0
V: Ay + By − 20 − 40 = 0
Sum Fy: Ay + By − (20 + 40) = 0
Ay = 20 + 40 − By
ΣFy = Ay + By − 20 − 40
"""
AT_JOINT_A = r"""
ΣFy = 0: Ay + F_AD sin 36.87° = 0
ΣFy = 0: 22.5 + FAD sin36.9 = 0
ΣFy = 0: 22.5 + (3/5)F_DA = 0
ΣFy = 0: 22.5 + 3/5 AD = 0
ΣFy = 0: 22.5 − 0.6 N_AD = 0 → N_AD = 37.5 kN (C)
ΣFy = 0: 22.5 + T_AD(3/√(3² + 4²)) = 0 ⇒ T_AD = −37.5 kN = 37.5 kN (C)
ΣFy = 0: 22.5 + AD·sin(atan(3/4)) = 0 ⇒ AD = -37.5 kN (compression)
ΣFy = 0: 22.5 + F(AD) cos(53.13°) = 0
ΣFy = 0: 22.5 + F_AD sin(0.6435 rad) = 0
F_AD = −22.5/sin 36.87° = −37.5 kN
F_AD = 22.5/0.6 = 37.5 kN C
F_AD = −Ay × 5/3 = −37.5
ΣFy = 0;   22.5 + 0.6 F_AD = 0     F_AD = −37.5 kN, i.e. 37.5 kN compression
ΣFy = 0; 22.5 − F_AD sin 36.87° = 0 F_AD = 37.5 kN (C)
ΣFy = 0: 22.5 + 0.6 F_AD = 0 → F_AD = −37.5 kN (37.5 kN C)
\sum F_y = 0; \qquad 22.5 + 0.6 F_{AD} = 0 \qquad F_{AD} = -37.5\text{ kN}
\sum F_y = 0; 22.5 + F_{AD}\sin 36.87^\circ = 0
\sum F_y = 0; 22.5 + \tfrac{3}{5} F_{\text{AD}} = 0
\sum F_y = 0; 22.5 + F_{AD}\left(\frac{3}{\sqrt{25}}\right) = 0
ΣFy = 0: 22,5 + 0,6 F_AD = 0 → F_AD = −37,5 kN
ΣFx = 0: −20 + F_AB + 0.8F_AD = 0
ΣF perpendicular to AD: 22.5 cos 36.87 + 20 sin 36.87 − F_AB sin 36.87 = 0
M about D: 22.5(4) + 20(3) − 3 AB = 0
"""
REACTIONS = """
M about C: 8 Ay - 60(4) + 20(3) = 0
Ay = 22.5
Fx: Ax + 20 = 0
Ax = 20 kN ←
"""


@pytest.mark.parametrize("line", (MOMENTS_ABOUT_A + VERTICAL.lstrip()).strip().splitlines())
def test_an_equation_of_the_whole_beam(line):
    check(BEAM, line)


@pytest.mark.parametrize("line", AT_JOINT_A.strip().splitlines())
def test_an_equation_at_a_joint(line):
    check(TRUSS, f"{REACTIONS}joint A\n{line}")


@pytest.mark.parametrize(
    "heading",
    [
        "joint A",
        "Joint A:",
        "FBD of joint a",
        "At joint A",
        "JOINT A",
        "Pin A",
        "node A.",
        "Consider joint A",
        "FBD A",
        "2. Joint A",
        "Free-body diagram of joint A:",
        "**Joint A**",
        "Step 2: joint A",
        "Equilibrium of joint A",
        "@ joint A",
        "section AB, AD; side A",
        "Section through AB and AD (left side)",
        "cut AB & AD",
        "section a-a: AB, AD, keep A",
        r"\text{Joint A}",
        "Joint A (method of joints)",
    ],
)
def test_a_heading_for_a_joint(heading):
    check(TRUSS, f"{REACTIONS}{heading}\nFy: 22.5 + 0.6 AD = 0\nAD = -37.5")


@pytest.mark.parametrize(
    "heading",
    [
        "cut AB at 4; side A",
        "cut AB at 4 m, left side",
        "Cut at x = 4",
        "section at 4 m from A",
        "cut BA at 6; side A",
        "cut AB at 4",
        "Section at x = 4 m (left part)",
        "left of cut at 4",
        "FBD: cut beam at 4m, keep left",
        "cut AB at 6 from B; side A",
        "cut AB at 4000 mm, A side",
        "Cut AB at 4,0; side a",
    ],
)
def test_a_heading_for_a_cut(heading):
    marks = check(BEAM, f"M about B: 10Ay = 20(8) + 40(4)\nAy = 32\n{heading}\nFy: 32 - 20 - V = 0\nV = 12")
    assert marks.parts["V"].credit == 1


def test_working_over_several_lines():
    marks = check(
        BEAM,
        """
        ΣM_A = 0:
        10 By - 20(2) - 40(6) = 0
        10 By = 40 + 240
        10 By = 280
        By = 280/10
        = 28 kN
        +↑ ΣFy = 0
        Ay + 28 - 60 = 0
        ∴ Ay = 32 kN ↑
        Ax = 0
        Check: 32 + 28 - 20 - 40 = 0 ✓
        Check: ΣM_B = 32(10) - 20(8) - 40(4) = 0 OK
        cut AB at 4; side B
        Fy: V - 40 + 28 = 0 → V = 12 kN
        M about cut: -M - 40(2) + 28(6) = 0
        M = 88 kNm (sagging)
        """,
    )
    assert marks.score == 1
    assert marks.answers == {"Ay": "32 kN", "By": "28 kN", "V": "12 kN", "M": "88 kN·m"}


def test_named_numbers_and_the_problems_own_letters():
    problem = """
    kind: beam
    vary: {w: [6], L: [8]}
    joints: {A: 0, B: L}
    supports: {A: pin, B: roller}
    loads: [{along: AB, down: w}]
    ask: {By: reaction B y}
    """
    for working in (
        "W = 6 × 8 = 48 kN\nM about A: 8 By - W(4) = 0\nBy = 24",
        "R = wL = 48 kN\nd = 8/2 = 4 m\nM about A: By L - R d = 0\nBy = 24",
        "M about A: By L - wL(L/2) = 0\nBy = wL/2 = 24 kN",
        "M about A: 8By - 6(8)²/2 = 0\nBy = 24",
        "Ay = By = 6(8)/2 = 24 kN (symmetry)",
        "Ay = By by symmetry\nFy: 2 By - 48 = 0\nBy = 24",
    ):
        assert check(problem, working).score == 1


def test_a_force_may_be_redrawn_in_its_real_sense_once_that_is_stated():
    check(
        TRUSS,
        f"""{REACTIONS}joint A
Fy: 22.5 + 0.6 F_AD = 0
F_AD = 37.5 kN (C)
Fx: -20 + F_AB - 0.8 F_AD = 0
F_AB = 50 kN (T)
θ = tan⁻¹(3/4) = 36.87°
joint D
Fx: 20 + F_AD cos θ - F_CD cos θ = 0
F_CD = 62.5 kN (C)""",
    )


def test_a_sense_that_is_not_kept_is_a_mistake():
    check(
        TRUSS,
        f"""{REACTIONS}joint A
Fy: 22.5 + 0.6 F_AD = 0
F_AD = -37.5
Fx: -20 + F_AB - 0.8 F_AD = 0 << wrong, sign
F_AB = -10 << follows""",
    )


def test_a_working_in_kilonewtons_for_a_problem_in_newtons():
    problem = BEAM.replace("down: 20", "down: 20000").replace("down: 40", "down: 40000") + "units: N, m"
    marks = check(problem, "M about A: 10 By - 20(2) - 40(6) = 0\nBy = 28 kN\nFy: Ay + 28 - 60 = 0\nAy = 32")
    assert marks.answers == {"Ay": "32000 N", "By": "28000 N"}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("Fy: Ay + By - 60 =", "missing"),
        ("Fy: Ay + Qy - 60 = 0", "Qy"),
        ("F_XY = 12", "F_XY"),
        ("Fy: Ay + By - (20 + 40 = 0", "bracket"),
        ("now I find the reactions", "#"),
        ("joint Q", "no joint “Q”"),
        ("cut AZ at 3", "no member “AZ”"),
        ("Fy: Ay By - 60 = 0", "multiplied by another"),
        ("By = 28 kN·m", "a moment"),
        ("By = 1/0", "zero"),
        ("M about A: 10 By - 20x = 0", "x has no meaning"),
    ],
)
def test_what_cannot_be_read_says_why(line, words):
    assert words in check(BEAM, f"{line} << unreadable").lines[0].message


def test_a_parts_name_may_be_given_as_asked_whatever_was_assumed():
    marks = check(BEAM, "M about B: 10 Ay + 20(8) + 40(4) = 0\nAy = 32\nFy: Ay + By - 20 - 40 = 0\nBy = 28")
    assert "the other way" in marks.lines[1].message
    assert marks.answers["Ay"] == "32 kN"
