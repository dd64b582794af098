"""The limits of x in a heading may carry a unit of length."""

import pytest

from grader.core.units import UnitSystem
from grader.marking.working.headings import read_heading


@pytest.mark.parametrize(
    ("text", "origin"),
    [
        ("The cut in AB for 0 < x < 60 in", ""),
        ("cut AB at x, 0 < x < 60 mm; side A", ""),
        ("cut AB, 0 in < x < 60 in from B", "B"),
        ("cut AB at x, 0<x<60m, side A", ""),
        ("cut at x for 0 < x < 60 in AB", ""),
    ],
)
def test_limits_are_read_with_their_unit(text, origin):
    heading = read_heading(text, ("A", "B"), UnitSystem.parse("lb, in"))
    assert (heading.members, heading.limits, heading.origin) == ((("A", "B"),), (0, 60), origin)
