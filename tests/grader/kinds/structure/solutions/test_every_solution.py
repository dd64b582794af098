"""Each printed equation balances, each step uses only earlier results, and the last steps give the keys."""

import dataclasses

import pytest

from grader.kinds.table import read_problem_file
from grader.writing.steps import Solution, WrittenEquation
from grader.writing.topics import work_out
from tests.grader.describing import CASES
from tests.support.random_statics import MAKERS, valid_variants
from tests.support.solutions import check_solution


def case(name):
    return read_problem_file(CASES / f"{name}.yaml").variant(0)


@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("*.yaml")))
def test_each_case_is_worked_by_its_own_method(name):
    assert not check_solution(case(name)).detours


@pytest.mark.parametrize("make", MAKERS, ids=lambda make: make.__name__)
def test_random_structures(make):
    checked = [check_solution(variant) for variant in valid_variants(make, range(30))]
    assert len(checked) >= 20


def test_the_check_notices_a_wrong_number():
    variant = case("truss-triangle")
    equations = [block for block in work_out(variant).steps[0].blocks if isinstance(block, WrittenEquation)]
    value = equations[0].finds[0]
    value.terms = (1.01 * value.number,)
    with pytest.raises(AssertionError, match="The whole structure"):
        check_solution(variant)


def test_the_check_notices_steps_out_of_order():
    variant = case("truss-triangle")
    variant.memo["solution"] = Solution(work_out(variant).steps[::-1], {})
    with pytest.raises(AssertionError, match="before any step finds them"):
        check_solution(variant)


def test_the_working_does_not_read_the_keys():
    variant = case("truss-triangle")
    altered = dataclasses.replace(variant, stored={"BC": 1.0}, memo={})
    assert work_out(altered).answers["BC"].result == pytest.approx(-500 * 2**0.5)
    with pytest.raises(AssertionError, match="BC"):
        check_solution(altered)
