"""Workings with a cut at x, in the styles of textbooks, lecture notes and phones."""

from . import classroom_problems as problems
from .by_hand import check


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


def test_a_range_may_show_that_x_runs_from_the_left_end():
    check(
        problems.SIMPLE_BEAM,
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
        problems.TRIANGULAR_LOAD,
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


def test_a_bare_value_may_be_for_a_later_segment():
    check(
        problems.FIXED_ON_THE_RIGHT,
        """
        cut AB at x; side A
        V = −8
        cut AB at x; side A
        V = −15.5 << unsupported
        """,
    )


def test_a_function_is_taken_at_several_places():
    check(
        problems.LOAD_OF_ONE,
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
