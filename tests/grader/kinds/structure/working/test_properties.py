"""What must hold of the score, and of the verdicts given while a student types, on random workings."""

import math
import os

import pytest

from grader.marking.working.marker import check_as_typed, mark_working
from tests.support.workings.cases import MISTAKES, Case
from tests.support.workings.equations import at_some_x
from tests.support.workings.exercises import FAMILIES, beam, functions, portal_method, truss_by_joints
from tests.support.workings.guesses import DISGUISES, places_to_guess, shown, with_guess
from tests.support.workings.student import figure

SEEDS = range(int(os.environ.get("WORKING_SEEDS", "3")))
each_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)


def padded(case, written, last):
    """The working as far as a result, and then with true lines that lead nowhere new."""
    lines = written.lines[: written.places[last] + 1]
    heading = next(each.heading for each in case.plan if last in each.finds)
    idle = ["2 + 2 = 4", "q = 6 × 4 = 24", "whole", "0 = 0", heading, lines[-1], *lines]
    return "\n".join(lines), "\n".join(lines + idle)


@each_family
def test_true_but_idle_lines_never_raise_the_score(family):
    for seed in SEEDS:
        case = Case(family, seed)
        for written in (case.right, case.with_mistake("extra force")[0]):
            last = case.random.choice([each.finds[-1] for each in case.plan if each.finds])
            plain, longer = padded(case, written, last)
            assert (
                mark_working(case.variant, longer).score <= mark_working(case.variant, plain).score + 1e-9
            ), longer


@each_family
def test_bare_answers_earn_nothing(family):
    for seed in SEEDS:
        case = Case(family, seed)
        values = case.right.values
        # A zero, or a force that balances one load, is an equation of two terms as it stands.
        loads = [
            abs(at_some_x(term.coefficient)) for each in case.plan for term in each.terms if not term.name
        ]
        lines = [
            f"{each.heading}\n{name} = {figure(values[name])}"
            for each in case.plan
            for name in each.finds
            if name in case.asked
            and abs(at_some_x(values[name])) > 0.5
            and len([term for term in each.terms if values.get(term.name, 1)]) > 2
            and not any(math.isclose(abs(at_some_x(values[name])), load, rel_tol=0.02) for load in loads)
        ]
        for line in lines:
            assert mark_working(case.variant, line).score == 0, line


@each_family
def test_one_mistake_costs_marks_in_one_part_at_most(family):
    for seed in SEEDS:
        case = Case(family, seed)
        for written, _ in filter(None, map(case.with_mistake, MISTAKES)):
            credits = sorted(part.credit for part in mark_working(case.variant, written.text).parts.values())
            assert credits[0] >= 0.6, written.text
            assert set(credits[1:]) <= {1}, written.text


@pytest.mark.parametrize("disguise", DISGUISES)
def test_a_true_guess_and_a_false_one_look_the_same_while_the_student_types(disguise):
    cases = [
        Case(family, seed) for family in (truss_by_joints, beam, functions, portal_method) for seed in (0, 1)
    ]
    tried = [(case, index) for case in cases for index in places_to_guess(case)[:2]]
    assert len(tried) > 5
    for count, (case, index) in enumerate(tried):
        true, false = (
            with_guess(case, index, disguise, each, keeps_lines_above=count % 3) for each in (1, 1.3)
        )
        assert shown(check_as_typed(case.variant, true)) == shown(check_as_typed(case.variant, false)), true
