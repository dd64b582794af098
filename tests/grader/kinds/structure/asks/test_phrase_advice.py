import pytest

from grader.core.errors import ProblemError
from grader.kinds.table import read_problem

BEAM = "kind: beam\njoints: {A: 0, B: 4}\nsupports: {A: fixed}\nloads: [{at: B, down: 1}]\n"


@pytest.mark.parametrize(
    ("phrase", "advice"),
    [
        ("raection A y", "the nearest is “reaction A y”"),
        ("moment at A", "the nearest is “moment in AB at C”"),
        ("By", "it is not supported. Write one such as “reaction A y”"),
    ],
)
def test_a_phrase_is_suggested_only_if_it_resembles_what_was_typed(phrase, advice):
    with pytest.raises(ProblemError, match=advice):
        read_problem(f"{BEAM}ask:\n  R: {phrase}\n")


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("method: protal", "portal"),
        ("method: section", "sections"),
        ("method: virtual-work", "virtual work"),
        ("hinge: [B]", "hinges"),
        ("Title: A beam", "title"),
        ("difficulty: meduim", "medium"),
        ("sections: {all: {alfha: 1}}", "alpha"),
    ],
)
def test_a_near_spelling_is_suggested(line, meant):
    with pytest.raises(ProblemError, match=f"did you mean {meant}\\?"):
        read_problem(f"{BEAM}{line}\nask: {{R: reaction A y}}")


@pytest.mark.parametrize(
    ("line", "listed"),
    [
        ("method: energy", "joints, sections"),
        ("method: column analogy", "portal"),
        ("pulleys: [B]", "hinges, releases"),
        ("springs: [B]", "supports"),
        ("sections: {all: {poisson: 0.3}}", "E, A, I, alpha"),
    ],
)
def test_another_word_is_not_supported_and_the_choices_are_listed(line, listed):
    with pytest.raises(ProblemError, match="not supported") as caught:
        read_problem(f"{BEAM}{line}\nask: {{R: reaction A y}}")
    assert listed in caught.value.cause
    assert "did you mean" not in caught.value.cause


@pytest.mark.parametrize("phrase", ["buckling load AB", "angle of AB", "stress in AB", "least friction at A"])
def test_another_question_is_not_supported(phrase):
    with pytest.raises(ProblemError, match="not supported"):
        read_problem(f"{BEAM}ask:\n  R: {phrase}\n")
