"""Marking the steps of the stiffness method. Every wrong answer here is worked by hand."""

import pytest

from grader.marking.marker import mark
from grader.marking.results import FOLLOW_THROUGH, Policy
from tests.grader.describing import solve, variant_of
from tests.grader.kinds.structure.test_stiffness_steps import BEAM, PORTAL, REAL, TRUSS

#: One freedom, with K = 2EI·4/6 + EI·4/4 = 7EI/3 and Q = 30 − 12 = 18.
PROPPED = BEAM | {
    "method": "stiffness",
    "in_terms_of": "EI",
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "loads": BEAM["loads"][:2],
}


def marked(description, *pairs, policy=None):
    asks = {f"p{index}": phrase for index, (phrase, _) in enumerate(pairs)}
    answers = {f"p{index}": text for index, (_, text) in enumerate(pairs)}
    return list(mark(variant_of(description | {"ask": asks}), answers, policy or Policy()).parts.values())


@pytest.mark.parametrize(
    "text",
    [
        "0.375",
        "0.375EI",
        "3EI/8",
        "3/8 EI",
        "6*E*I/16",
        "6EI/4^2",
        "0.375 EI/m^2",
        "0.375 EI/m²",
        "K12 = 0.375 EI",
        "EI*3/8",
        "(3/8)EI",
        "EI/2 - EI/8",
    ],
)
def test_a_multiple_of_ei_as_people_type_it(text):
    assert marked(PORTAL, ("stiffness 1 2", text))[0].verdict == "correct"


@pytest.mark.parametrize(
    ("description", "text", "why"),
    [
        (PORTAL, "0.375/EI", "belongs above the line"),
        (PORTAL, "3/(8EI)", "belongs above the line"),
        (PORTAL, "0.375EI*EI", "belongs above the line"),
        (PORTAL, "6EI/L^2", "Put in the value of L"),
        (PORTAL, "0.375EA", "in terms of EI, not of EA"),
        (PORTAL | REAL, "0.375EI", "Put in the value of EI"),
    ],
)
def test_a_misplaced_rigidity_is_not_read(description, text, why):
    [found] = marked(description, ("stiffness 1 2", text))
    assert (found.verdict, why in found.message) == ("unreadable", True)


def test_units_of_real_entries():
    pairs = [
        ("stiffness 1 1", "4.5 kN/mm"),
        ("stiffness 1 2", "4500 kN/rad"),
        ("stiffness 2 2", "20000 kN·m/rad"),
    ]
    strict = Policy(units_required=True)
    assert {each.verdict for each in marked(PORTAL | REAL, *pairs, policy=strict)} == {"correct"}
    assert marked(PORTAL, ("stiffness 1 2", "3EI/8"), policy=strict)[0].verdict == "correct"
    assert marked(PROPPED, ("joint load 1", "18 kNm anticlockwise"))[0].verdict == "correct"


@pytest.mark.parametrize(
    ("description", "phrase", "text", "mistake", "words"),
    [
        (TRUSS, "stiffness 1 1", "4320", "assembly", "left out"),
        (TRUSS, "stiffness 1 1", "27680", "sin-cos", "cosine"),
        (TRUSS, "stiffness 2 2 of AC", "4320", "sin-cos", "cosine"),
        (TRUSS, "stiffness 1 2", "-5760", "sign", "off-diagonal"),
        (BEAM, "stiffness B y, B rotation", "0.7083", "sign", "off-diagonal"),
        (PORTAL, "stiffness 1 1", "6", "power of L", "12EI/L³"),
        (PORTAL, "local stiffness 1 1 of BC", "0.3333EI", "power of L", "12EI/L³"),
        (BEAM, "equivalent load 1", "-18", "sign", "reversed"),
        (BEAM, "joint load 1", "-23", "sign", "reversed"),
        (BEAM, "joint load 1", "18", "missed load", "joint itself"),
        # 2EI·2/6 × 54/7EI = 5.14, without wL²/12.
        (PROPPED, "reaction A moment", "5.143", "fixed-end forces", "Add them"),
        (PROPPED, "reaction A moment", "24.86", "sign", "reversed"),
    ],
)
def test_slips(description, phrase, text, mistake, words):
    [found] = marked(description, (phrase, text))
    assert (found.mistake, words in found.message) == (mistake, True)


def test_a_wrong_member_matrix_is_followed_to_the_forces():
    # With EA/L = 15000 for AC: K = [[25400, 7200], [7200, 9600]], so D = (0.75, −2.646) mm.
    found = marked(
        TRUSS,
        ("local stiffness 1 1 of AC", "15000"),
        ("stiffness 1 2 of AC", "7200"),
        ("stiffness 1 1", "25400"),
        ("deflection A y", "-2.646 mm"),
    )
    assert [each.mistake for each in found[1:]] == [FOLLOW_THROUGH] * 3


def test_a_wrong_table_is_followed_to_the_forces():
    # Their K gives D₁ = 5760 × 20 / (20000 × 7680 − 5760²), and AB shortens by that.
    table, moved, force, other = marked(
        TRUSS,
        ("stiffness matrix", "Q1 | 20000 | 5760; Q2 | 5760 | 7680"),
        ("deflection A x", "0.9566 mm"),
        ("force AB", "19.13 C"),
        ("deflection A y", "-5 mm"),
    )
    assert table.verdict == "partial"
    assert [each.mistake for each in (moved, force, other)] == [FOLLOW_THROUGH, FOLLOW_THROUGH, None]


def test_one_number_in_every_cell_earns_nothing():
    assert marked(BEAM, ("stiffness matrix of AB", "7 7 7 7\n" * 4))[0].credit == 0


def test_a_multiple_is_read_back_with_its_letters():
    assert marked(PORTAL, ("stiffness 1 2", "3EI/8"))[0].message == "Read as 0.375 EI/m²."


def test_wrong_steps_are_followed_through_a_beam():
    # θ = 25/2.9 = 8.621, M_BA = 30 − (4/3)θ clockwise, and M_A = 30 + (2/3)θ.
    found = marked(
        PROPPED,
        ("stiffness 1 1", "2.9EI"),
        ("joint load 1", "25"),
        ("rotation B", "8.621/EI"),
        ("end moment BA", "18.51"),
        ("reaction A moment", "35.75"),
    )
    assert [each.mistake for each in found[2:]] == [FOLLOW_THROUGH] * 3


@pytest.mark.parametrize("members", [["AB", "BC"], ["BA", "CB"]])
def test_a_wrong_joint_load_leads_where_that_load_really_would(members):
    supports = {
        "A": {"type": "pin", "turning": 9000},
        "B": {"type": "spring", "k": 900, "angle": 270},
        "C": "fixed",
    }
    beam = PROPPED | REAL | {"members": members, "supports": supports}
    del beam["in_terms_of"]
    phrases = ["reaction A moment", "reaction B", "reaction C y", "shear in BC at 1", "moment in AB at 2"]
    heavier = beam | {"loads": [*beam["loads"], {"at": "B", "down": 17}]}
    for phrase in phrases:
        theirs = solve(heavier, p=phrase)["p"]
        assert marked(beam, ("joint load B y", "-59"), (phrase, theirs))[1].mistake == FOLLOW_THROUGH, phrase


def test_a_wrong_sway_is_followed_into_a_frame_that_does_not_stretch():
    # M_DC = EI(θ_C/2 + 6Δ/16) anticlockwise, and D_x = −EI(12Δ/64 + 6θ_C/16).
    found = marked(
        PORTAL | {"method": "stiffness", "in_terms_of": "EI"},
        ("deflection B x", "80"),
        ("rotation C", "-10"),
        ("reaction D moment", "25"),
        ("end moment DC", "-25"),
        ("reaction D x", "-11.25"),
    )
    assert [each.mistake for each in found[2:]] == [FOLLOW_THROUGH] * 3


@pytest.mark.parametrize(
    "text",
    [
        "Q1 | 7EI/3 | 0.5EI; Q2 | EI/2 | EI",
        "2.333 0.5\n0.5 1",
        "2.333\t0.5\n0.5\t1",
        "2.333, 0.5; 0.5, 1",
        "[2.333 0.5; 0.5 1]",
        "[[2.333, 0.5], [0.5, 1]]",
    ],
)
def test_a_matrix_as_people_type_it(text):
    assert marked(BEAM, ("stiffness matrix", text))[0].verdict == "correct"


#: K₁₁ = 4EI/6 + 4EI/4, K₁₂ = 2EI/4 and K₂₂ = 4EI/4. Q₁ = wL²/12 − PL/8 = 30 − 10, and Q₂ = 10.
TWO_SPANS = {
    "kind": "beam",
    "method": "stiffness",
    "in_terms_of": "EI",
    "joints": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "loads": [{"along": "AB", "down": 10}, {"along": "BC", "at": 2, "down": 20}],
}


@pytest.mark.parametrize(
    ("phrase", "text", "verdict"),
    [
        ("stiffness matrix", "5EI/3|EI/2;EI/2|EI", "correct"),
        ("stiffness matrix", "D2|D1;EI/2|5EI/3;EI|EI/2", "correct"),
        ("stiffness matrix", "[EI*5/3 EI/2; EI/2 EI]", "correct"),
        ("stiffness matrix", "EI|EI;EI|EI", "partial"),
        ("stiffness matrix", "Q2|EI/2;Q1|5EI/3", "partial"),
        ("joint load vector", "20 kNm;10 ccw", "correct"),
        ("joint load vector", "Q2 10 kN m ccw;Q1 20 kNm", "correct"),
        ("joint load vector", "[20, 10]", "correct"),
        ("joint load vector", "20 kNm;10 cw", "partial"),
        ("joint load vector", "1 200;2 100", "unreadable"),
    ],
)
def test_a_matrix_needs_no_headings(phrase, text, verdict):
    assert marked(TWO_SPANS, (phrase, text))[0].verdict == verdict
