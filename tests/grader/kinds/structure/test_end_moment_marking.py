"""Marking the steps and results of slope-deflection and moment distribution. Every number is worked by hand.

In BEAM, K is 3(2EI)/6 = EI for BA and 4EI/4 = EI for BC. The fixed-end moments are ∓30 on AB (45 with A
pinned) and ∓15 on BC. So 30 is out of balance at B: M_BA = 30, M_BC = −30 and M_CB = 7.5.
"""

import pytest

from grader.marking.marker import mark
from tests.grader.describing import variant_of

BEAM = {
    "kind": "beam",
    "joints": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "pin", "B": "roller", "C": "fixed"},
    "sections": {"AB": {"relative": 2}},
    "in_terms_of": "EI",
    "method": "moment distribution",
    "loads": [{"along": "AB", "down": 10}, {"along": "BC", "at": 2, "down": 30}],
}
FIXED = {
    "kind": "beam",
    "joints": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "method": "slope-deflection",
    "loads": [{"along": "AB", "down": 10}, {"along": "BC", "at": 1, "down": 32}],
}
PORTAL = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "in_terms_of": "EI",
    "method": "slope-deflection",
    "loads": [{"at": "B", "right": 21}, {"along": "BC", "down": 18}],
}
SHORT = {"M": "end moment", "FEM": "fixed-end moment", "DF": "distribution factor"}


def outcomes(structure, answers):
    """By phrase, in order: the verdict if it is correct, and otherwise the mistake."""
    phrases = (" ".join(SHORT.get(word, word) for word in phrase.split()) for phrase in answers)
    variant = variant_of(structure | {"ask": {f"q{i}": phrase for i, phrase in enumerate(phrases)}})
    marks = mark(variant, {f"q{i}": str(text) for i, text in enumerate(answers.values())})
    return ["correct" if each.verdict == "correct" else each.mistake for each in marks.parts.values()]


@pytest.mark.parametrize(
    ("phrase", "typed"),
    [
        *(
            ("M BA", each)
            for each in ("30", "30 kN·m clockwise", "30 cw", "M_BA = 30 kNm", "30 hogging", "30 ↻")
        ),
        *(
            ("M BC", each)
            for each in ("-30", "30 anticlockwise", "30 kN m (CCW)", "30 hogging", "MBC = -30 acw")
        ),
        ("M BC", "30 tension on top"),
        *(("FEM BC", each) for each in ("FEM_BC = -15", "15 kNm anticlockwise", "-30*4/8", "15 hogging")),
        *(("DF BA", each) for each in ("0.5", "1/2", "DF_BA = .50")),
        *(("rotation B", each) for each in ("15/EI", "θB = 15/EI anticlockwise")),
    ],
)
def test_answers_as_people_type_them(phrase, typed):
    assert outcomes(BEAM, {phrase: typed}) == ["correct"]


def test_the_wrong_sense_is_a_sign_slip():
    assert outcomes(BEAM, {"M BA": "30 anticlockwise"}) == outcomes(BEAM, {"FEM BC": "15"}) == ["sign"]


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({"DF BA": "4/7", "DF BC": "3/7"}, ["correct", "correct"]),
        ({"DF BA": 0.571}, ["correct"]),
        ({"DF BA": "4/7", "DF BC": 0.5}, ["stiffness", "correct"]),
        ({"FEM BA": 30, "FEM AB": -30}, ["correct", "correct"]),
        ({"FEM BA": 45, "FEM AB": 0}, ["correct", "correct"]),
        ({"FEM BA": 30, "FEM AB": 0}, ["correct", None]),
        ({"FEM BC": -22.5}, [None]),
    ],
)
def test_the_other_ways_with_a_pinned_end(answers, expected):
    assert outcomes(BEAM, answers) == expected


def test_a_pin_that_carries_an_overhang_may_count_as_pinned_or_not():
    """K is 4/6 for BA, and 4/4 or 3/4 for BC. The overhang puts 20 on C."""
    beam = FIXED | {
        "joints": {"A": 0, "B": 6, "C": 10, "D": 12},
        "supports": {"A": "fixed", "B": "roller", "C": "roller"},
        "loads": [{"along": "BD", "down": 10}],
    }
    for share, moment in ((0.4, -13.33), (8 / 17, -20), (8 / 17, -10)):
        assert set(outcomes(beam, {"DF BA": share, "FEM BC": moment, "FEM CD": -20, "DF CD": 0})) == {
            "correct"
        }


@pytest.mark.parametrize(
    ("structure", "answers", "mistake"),
    [
        # FIXED has the factors 0.4 and 0.6, and the fixed-end moments ∓30, −18 and 6.
        (FIXED, {"FEM BA": 45}, "fixed-end moment"),
        (FIXED, {"FEM BA": 180}, "fixed-end moment"),
        (FIXED, {"FEM BC": -6}, "fixed-end moment"),
        (FIXED, {"FEM BC": -24}, "fixed-end moment"),
        (FIXED, {"M BA": 45 - 0.4 * 27}, "fixed-end moment"),
        (FIXED, {"M BA": 30 - 0.4 * 48}, "fixed-end moment"),
        (FIXED, {"M AB": -30}, "carry-over"),
        (FIXED, {"M AB": 25.2}, "other end"),
        (BEAM, {"DF BA": "1/1.75"}, "correct"),
        (BEAM, {"DF BA": 1 / 3}, "equal stiffness"),
        (BEAM, {"M BA": 45 - 30 * 4 / 7}, "stiffness"),
        (BEAM, {"M BA": 30 - 15 * 4 / 7}, "stiffness"),
        (BEAM, {"M CB": 15 - 15 / 4}, "fixed-end moment"),
        (FIXED, {"reaction A moment": 30}, "carry-over"),
        # Held from swaying, each column has 24 × 2/3 = 16 at its top, and half of that at its foot.
        (PORTAL, {"M AB": 8}, "sway"),
        (PORTAL, {"reaction D x": -6}, "sway"),
    ],
)
def test_slips_are_named(structure, answers, mistake):
    assert outcomes(structure, answers) == [mistake]


def test_a_right_step_rules_its_slip_out():
    assert outcomes(FIXED, {"FEM BA": 30, "M BA": 45 - 0.4 * 27}) == ["correct", None]


FOLLOWS = "follow-through"


@pytest.mark.parametrize(
    ("structure", "first", "then"),
    [
        # 70 − 15 is out of balance at B.
        (BEAM, {"FEM BA": 70}, {"M BA": 42.5, "M CB": 15 - 13.75, "rotation B": "27.5/EI"}),
        (BEAM, {"DF BA": 0.8}, {"DF BC": 0.2, "M BA": 21, "M CB": 12}),
        (BEAM, {"DF BA": 0.8}, {"reaction A y": 30 - 21 / 6}),
        (FIXED, {"FEM BA": 58, "DF BA": 0.3}, {"M BA": 46, "M CB": 6 - 14}),
        # The same wrong formula serves at A.
        (FIXED, {"FEM BA": 58}, {"M AB": -58 - 8}),
        (BEAM, {"rotation B": "9/EI"}, {"M BA": 36, "M CB": 10.5}),
        (
            BEAM,
            {"M BA": 42},
            {"M BC": -42, "reaction A y": 23, "moment in AB at 3": 24, "shear in AB at 1": 13},
        ),
        (
            BEAM,
            {"M BA": 42, "M CB": 2},
            {"reaction B y": 37 + 25, "reaction C y": 5, "reaction C moment": -2},
        ),
        (BEAM, {"M BA": 42}, {"max moment in AB": 23**2 / 20, "position of max moment in AB": 2.3}),
        (PORTAL, {"M AB": -13, "M BA": 1}, {"reaction A x": -3}),
        (PORTAL, {"M BC": -11, "M CB": 39}, {"reaction A y": 36 - 7, "reaction D y": 36 + 7}),
        # θ_B = 24 and θ_C = −8 are clockwise, and ψ = 20/4.
        (PORTAL, {"rotation B": "-24/EI", "deflection B x": "20/EI"}, {"M AB": (24 - 15) / 2}),
    ],
)
def test_follow_through(structure, first, then):
    assert outcomes(structure, first | then)[len(first) :] == [FOLLOWS] * len(then)
    unrelated = {phrase: "77.7/EI" if "rotation" in phrase else 3.77 for phrase in then}
    assert FOLLOWS not in outcomes(structure, first | unrelated)[len(first) : len(first) + 1]


def test_a_fixed_end_moment_in_symbols_may_be_the_one_for_a_pinned_far_end():
    beam = {
        "kind": "beam",
        "vary": {"w": [10], "L": [6]},
        "joints": {"A": 0, "B": "L", "C": "2*L"},
        "supports": {"A": "pin", "B": "roller", "C": "fixed"},
        "loads": [{"along": "AB", "down": "w"}],
    }
    variant = variant_of(beam | {"ask": {"F": {"find": "fixed-end moment BA", "symbols": ["w", "L"]}}})
    typed = ("wL^2/12", "wL^2/8", "wL^2/8 clockwise", "0.75wL", "-wL^2/8", "wL^2/2")
    assert [mark(variant, {"F": text}).score for text in typed] == [1, 1, 1, 0, 0, 0]
