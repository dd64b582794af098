"""Workings of influence lines, in the styles of textbooks, lecture notes and phones."""

from . import classroom_problems as problems
from .by_hand import check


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


def test_a_unit_load_may_leave_its_lever_arm_alone():
    check(
        problems.INFLUENCE_TRUSS,
        """
        unit load at x
        M about E: 16Ay = 16 - x
        Ay = 1 - x/16
        """,
    )
