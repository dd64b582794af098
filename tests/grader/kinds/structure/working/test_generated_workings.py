"""Random structures, solved with statics that the marker does not share, and written in random habits."""

import pytest

from grader.marking.working.marker import check_as_typed, mark_working
from tests.grader.kinds.structure.working.by_hand import TRUSS, variant_of
from tests.support.workings.cases import MISTAKES, Case, faults_in_marking_mistake, faults_in_marking_right
from tests.support.workings.exercises import FAMILIES

each_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)


@each_family
def test_a_right_working_is_all_correct_and_earns_every_mark(family):
    for seed in range(30, 50):
        case = Case(family, seed)
        assert faults_in_marking_right(mark_working(case.variant, case.right.text)) == [], case.right.text
        as_typed = check_as_typed(case.variant, case.right.text)
        assert {line.verdict for line in as_typed.lines} <= {"correct", "deferred"}, case.right.text


def test_a_result_that_waits_to_be_checked_may_have_been_assumed_either_way():
    # The 20 kN load pushes right, so a reaction that is assumed to the left is +20.
    text = "Ax = 20\nM about C: 8 Ay + 20(3) - 60(4) = 0\nAy = 22.5\n"
    text += "joint A\nFy: Ay + 0.6 AD = 0\nAD = 37.5 (C)\nFx: AB - Ax + 0.8(-37.5) = 0\nAB = 50 (T)"
    as_typed = check_as_typed(variant_of(TRUSS), text)
    assert {line.verdict for line in as_typed.lines} == {"correct", "deferred"}


@each_family
def test_one_change_is_found_on_its_line_and_no_other_and_is_named(family):
    made = set()
    for seed in (12, 13, 14, 15):
        case = Case(family, seed)
        for mistake in MISTAKES:
            if changed := case.with_mistake(mistake):
                written, place = changed
                marks = mark_working(case.variant, written.text)
                assert faults_in_marking_mistake(marks, place, mistake) == [], written.text
                made.add(mistake)
    assert made >= {"sign", "extra force", "arithmetic"}
