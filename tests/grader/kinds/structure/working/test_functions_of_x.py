"""Workings of shear and moment functions, greatest moments and influence lines."""

from grader.marking.working.marker import check_as_typed

from .by_hand import BEAM, check, variant_of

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
