import pytest

from grader.problem import ProblemError, read_problem

BEAM = "kind: beam\njoints: {A: 0, B: 4}\nsupports: {A: fixed}\nloads: [{at: B, down: 1}]\n"


@pytest.mark.parametrize(
    ("phrase", "advice"),
    [
        ("raection A y", "the nearest is “reaction A y”"),
        ("moment at A", "the nearest is “moment in AB at C”"),
        ("By", "write one such as “reaction A y”"),
    ],
)
def test_a_phrase_is_suggested_only_if_it_resembles_what_was_typed(phrase, advice):
    with pytest.raises(ProblemError, match=advice):
        read_problem(f"{BEAM}ask:\n  R: {phrase}\n")
