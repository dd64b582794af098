"""The worked cases, whose answers come from an independent solver."""

import json

import pytest

import grader
from tests.grader.describing import CASES

EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", EXPECTED)
def test_every_answer_matches(case):
    answers = grader.load_problem(CASES / f"{case}.yaml").variant(0).answers
    for part, expected in EXPECTED[case]["answers"].items():
        if isinstance(expected, str):
            assert answers[part] == expected
        elif isinstance(expected, list) and isinstance(expected[0], str):
            assert {frozenset(name) for name in answers[part]} == {
                frozenset(name.split("-")) for name in expected
            }
        else:
            assert answers[part] == pytest.approx(expected, rel=1e-4, abs=1e-6), part
