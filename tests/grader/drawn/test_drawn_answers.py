"""Parts that ask for a free body, on structures whose drawings were worked out by hand."""

import json
import random

import pytest

from grader.kinds.table import read_problem
from grader.marking.free_bodies import asked_body
from grader.marking.marker import mark
from grader.marking.results import MISTAKES, Policy
from grader.vetting import vet
from tests.grader.describing import refusal, variant_of
from tests.support.drawn_bodies import HINGED_BEAM, LEFT, RIGHT, SECTION, TRUSS
from tests.support.solutions import check_solution

#: BD is a strut that props the beam ABC.
BRACKET = {
    "kind": "frame",
    "joints": {"A": [0, 3], "B": [4, 3], "C": [6, 3], "D": [0, 0]},
    "members": ["AB", "BC"],
    "bars": ["BD"],
    "supports": {"A": "pin", "D": "pin"},
    "loads": [{"at": "C", "down": 12}],
}
RAMP = {
    "kind": "beam",
    "joints": {"A": 0, "B": 9},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"along": "AB", "down": [0, 6]}],
}
STEPPED = RAMP | {"loads": [{"along": "AB", "to": 3, "down": 5}, {"along": "AB", "from": 3, "down": 2}]}
#: Its right half is bent, and carries no load.
PORTAL = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [3, 4], "D": [6, 4], "E": [6, 0]},
    "members": ["AB", "BC", "CD", "DE"],
    "hinges": ["C"],
    "supports": {"A": "pin", "E": "pin"},
    "loads": [{"at": "B", "right": 10}],
}
LOADED_PIN = {
    "kind": "beam",
    "joints": {"A": 0, "B": 4, "C": 10},
    "hinges": ["B"],
    "supports": {"A": "fixed", "C": "roller"},
    "loads": [{"at": "B", "down": 9}, {"along": "BC", "at": 2, "down": 6}],
}
CABLE = {
    "kind": "cable",
    "joints": {"A": [0, 0], "B": [3, -2], "C": [7, "unknown"], "D": [10, 0]},
    "loads": [{"at": "B", "down": 5}, {"at": "C", "down": 8}],
}
AT_A = "force Ax at A right | force Ay at A up"
ON_RAMP = f"{AT_A} | force By at B up"
AT_CUT = f"{AT_A} | force N at cut right | force V at cut down | couple M at cut ccw"
ON_BC = "force Bx at B right | force By at B up | force Cy at C up | force 6 on BC at 2 down"


def marked(problem, body, text, policy=Policy()):  # noqa: B008
    variant = variant_of(problem | {"ask": {"body": f"free body of {body}"}})
    return mark(variant, {"body": text}, policy).parts["body"]


@pytest.mark.parametrize(
    ("problem", "body", "text"),
    [
        (BRACKET, "members AB, BC", f"{AT_A} | force F at B along DB | force 12 at C down"),
        (BRACKET, "members ABC", f"{AT_A} | force Bx at B left | force By at B up | force P at C down"),
        (BRACKET, "member BD", "force F at B toward D | force F at D toward B"),
        (BRACKET, "member BD", "force Bx at B right | force By at B up | force R at D at angle θ"),
        (BRACKET, "whole", f"{AT_A} | force R at D along DB | force 12000 N at C ↓"),
        (PORTAL, "whole", f"{AT_A} | force R at E along EC | force 10 at B right"),
        (PORTAL, "members AB, BC", f"{AT_A} | force R at C along EC | force -10 at B left"),
        (RAMP, "whole", f"{ON_RAMP} | force 0.5*6*9 on AB at 6 down"),
        (RAMP, "whole", f"{ON_RAMP} | force W at 3 m from B down"),
        (RAMP, "whole", f"{ON_RAMP} | load w to 0 on BA down"),
        (RAMP, "whole", f"Whole beam:\n{ON_RAMP} | Load 0 to 6000 N/m from A to B, downward."),
        (RAMP, "whole", "force Ax at A right | force 9 kN at A up | force 18 at B up | force 27 at 6 down"),
        (RAMP, "cut AB at 3; side A", f"{AT_CUT} | load 0 to 2 on AB down"),
        (RAMP, "cut AB at 3; side A", f"cut BA at 6; side A | {AT_CUT} | force 3 on AB at 2 down"),
        (RAMP, "cut AB at x; side A", f"{AT_CUT} | force x^2/3 on AB at 2x/3 down"),
        (RAMP, "cut AB at x; side A", f"{AT_CUT} | load 0 to 2x/3 on AB from 0 to x down"),
        (STEPPED, "whole", f"{ON_RAMP} | load 2 on AB down | load 3 on AB from 0 to 3 down"),
        (STEPPED, "whole", f"{ON_RAMP} | force 15 at 1.5 down | force 12 at 6 down"),
        (STEPPED, "whole", f"{ON_RAMP} | force 27 at 3.5 down"),
        (LOADED_PIN, "member BC", ON_BC),
        (LOADED_PIN, "member BC", f"{ON_BC} | force 9 at B down"),
        (CABLE, "joint B", "force T1 at B along BA | force T2 at B at angle θ | force 5 at B down"),
        (
            CABLE,
            "joint B",
            "force T along BA | force H at cut BC right | force V at cut BC down | force 5 at B down",
        ),
    ],
)
def test_every_equivalent_is_right(problem, body, text):
    result = marked(problem, body, text)
    assert (result.verdict, result.mistake) == ("correct", None), result.message


@pytest.mark.parametrize(
    ("old", "new", "mistake", "message"),
    [
        ("force Ax at A right\n", "", "missing reaction", "The horizontal force at the pin at A is missing."),
        ("force 30 kN at B down", "", "missing load", "The 30 kN load at B is missing."),
        ("30 kN", "18 kN", "wrong load", "Check the size of the load that you drew at B."),
        (
            "force F_EC at cut EC along EC\n",
            "",
            "missing force",
            "EC is cut, so its force acts on this body.",
        ),
        (
            "cut EC along EC",
            "cut EC down",
            "force direction",
            "EC is a two-force member, so its force acts along",
        ),
        (
            "B down",
            "B down\nforce F_BE at B up",
            "internal force",
            "BE is not cut, so its force is internal.",
        ),
        (
            "B down",
            "B down\nforce 18 at C down",
            "extra force",
            "The 18 kN load at C does not act on this body.",
        ),
        (
            "B down",
            "B down\nforce Dy at D up",
            "extra force",
            "Dy is drawn at a place that is not on this body.",
        ),
        ("B down", "B down\ncouple MA at A cw", "moment at a pin", "The pin at A is free to turn"),
        ("force Ax", "force Ay", "same name", "Ay names two different unknowns."),
        # By moments about D, Ay = (30 × 8 + 18 × 4) / 12 = 26 kN.
        ("force Ay", "force 22", "wrong value", "22 is not the size of the unknown there."),
    ],
)
def test_one_fault_is_named_and_costs_one_arrow_of_six(old, new, mistake, message):
    result = mark(variant_of(TRUSS), {"body": SECTION.replace(old, new)}).parts["body"]
    assert (result.verdict, result.mistake, result.credit) == ("partial", mistake, pytest.approx(5 / 6))
    assert result.message.startswith(message)
    assert mistake in MISTAKES


@pytest.mark.parametrize(
    ("problem", "body", "text", "mistake"),
    [
        (RAMP, "whole", f"{ON_RAMP} | force 27 on AB at 4.5 down", "resultant"),
        (RAMP, "whole", f"{ON_RAMP} | load 6 to 0 on AB down", "wrong load"),
        (RAMP, "whole", f"{ON_RAMP} | load w on AB down", "wrong load"),
        (RAMP, "whole", f"{ON_RAMP} | force 27 at 6 down | load 0 to 6 on AB down", "extra force"),
        (RAMP, "whole", f"{ON_RAMP} | force 27 at 6 down | force Bx at B left", "roller force"),
        (RAMP, "whole", f"{AT_A} | force R at B at angle θ | force 27 at 6 down", "roller force"),
        (
            RAMP,
            "whole",
            "force Ax at A right | force R at A up | force R at B up | force W at 6 down",
            "same name",
        ),
        (RAMP, "cut AB at 3; side A", f"{AT_CUT} | load 0 to 6 on AB down", "wrong load"),
        (BRACKET, "member BD", "force F at B along BD | force F at D along BD", "unequal pair"),
        (
            BRACKET,
            "whole",
            "force R at A at 30° | force F at D along DB | force 12 at C down",
            "force direction",
        ),
        (PORTAL, "whole", f"{AT_A} | force Ey at E up | force 10 at B right", "missing reaction"),
    ],
)
def test_other_faults_are_named(problem, body, text, mistake):
    assert marked(problem, body, text).mistake == mistake


def test_a_pair_must_be_equal_and_opposite_only_where_it_has_one_name():
    variant = variant_of(HINGED_BEAM)

    def mistakes(right):
        parts = mark(variant, {"left": LEFT, "right": right}).parts
        return parts["left"].mistake, parts["right"].mistake

    assert mistakes(RIGHT) == (None, None)
    assert mistakes(RIGHT.replace("By at B up", "By at B down")) == (None, "unequal pair")
    assert mistakes(RIGHT.replace("By at B up", "By' at B down")) == (None, None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("joint B | force F at B up", "You have picked joint B, but this part asks for the side with A of a"),
        ("section BC, EF, EC; side D | force F at D up", "You have picked the side with D of a section"),
        ("section BC; side A | force F at A up", "Cutting BC leaves the structure in one piece."),
        ("force Ay at Z up", "There is no joint “Z”"),
        ("force Ay at A", "Say which way this force acts"),
        ("force Ay up", "Say where this force acts"),
        ("force ? at A up", "Give this force a name, or its size"),
        ("force 30 m at B down", "“30 m” should be in a unit such as kN."),
        ("force 30 on AB at 9 down", "“9” is not on AB, which is 4 long."),
        ("force 30 sideways somehow at B down", "is not understood"),
        ("force F at cut right", "Say where this acts"),
        ("Ay = 26", "Begin each arrow with force, couple or load."),
        ("force F at A up\n" * 61, "up to 60 arrows"),
    ],
)
def test_what_cannot_be_read_costs_no_attempt_and_says_why(text, message):
    result = mark(variant_of(TRUSS), {"body": text}).parts["body"]
    assert not result.costs_attempt
    assert message in result.message


def test_a_body_with_nothing_on_it_is_not_an_answer():
    assert mark(variant_of(TRUSS), {"body": "section BC, EF, EC; side A"}).parts["body"].verdict == "blank"


def test_with_hints_off_the_fault_is_recorded_but_not_told():
    result = marked(RAMP, "whole", ON_RAMP, Policy(hints=False, slip_credit=1.0))
    assert (result.mistake, result.credit) == ("missing load", 0.75)
    assert "load" not in result.message


def test_the_tool_is_told_nothing_that_depends_on_the_loads_or_the_supports():
    def outline(problem):
        variant = variant_of(problem | {"ask": {"body": "free body of joint B"}})
        return json.dumps(asked_body(variant.parts["body"]).outline(variant))

    assert outline(CABLE) == outline(CABLE | {"loads": [{"at": "B", "down": 9}, {"at": "C", "down": 1}]})
    changed = {"supports": {"A": "fixed", "E": "roller"}, "loads": [{"along": "CD", "down": 2}]}
    assert outline(PORTAL) == outline(PORTAL | changed)


@pytest.mark.parametrize(
    ("problem", "body", "cause"),
    [
        (RAMP, "joint Z", "There is no joint “Z”"),
        (RAMP, "the moon", "name the body as whole"),
        (RAMP, "cut AB at 12; side A", "12"),
        (PORTAL, "section BC; side A", "Say where BC is cut"),
        (CABLE | {"loads": [{"along": "AD", "down": 2}]}, "whole", "only under loads at its joints"),
    ],
)
def test_the_author_is_told_why_a_body_cannot_be_asked_for(problem, body, cause):
    assert cause in str(refusal(problem | {"ask": {"body": f"free body of {body}"}}))


def test_a_cut_at_a_parameter_is_vetted_keyed_and_explained():
    asks = {"body": "free body of cut AB at a; side A", "V": "shear in AB at a"}
    problem = read_problem(json.dumps(RAMP | {"vary": {"a": [3, 6]}, "ask": asks}))
    assert len(vet(problem).usable) == 2
    variant = problem.variant_with({"a": 6.0})
    assert json.loads(json.dumps(variant.answers))["body"].splitlines() == [
        "cut AB at 6; side A",
        "force Ax at A right",
        "force Ay at A up",
        "force N at cut AB along AB",
        "force V at cut AB down",
        "couple M at cut AB anticlockwise",
        "load 0 to 4 kN/m on AB from 0 to 6 down",
    ]
    assert not check_solution(variant).detours


@pytest.mark.parametrize("source", [HINGED_BEAM, TRUSS], ids=["beam", "truss"])
def test_scrambled_lines_are_marked_or_refused_and_what_is_read_can_be_pictured(source):
    from grader.drawing.figures import render

    variant, chance = variant_of(source), random.Random(0)
    name, right = ("left", LEFT) if "left" in variant.parts else ("body", SECTION)
    words = (
        f"{LEFT} {RIGHT} {SECTION} from to x 0 -1 1e99 ? ° angle across toward tension 1/0 <b> cut".split()
    )
    for _ in range(200):
        lines = [line.split() for line in right.splitlines()]
        for line in chance.choices(lines[1:], k=chance.randint(1, 2)):
            at = chance.randrange(len(line) + 1)
            line[at : at + chance.randint(0, 2)] = chance.choices(words, k=chance.randint(1, 2))
        text = "\n".join(map(" ".join, lines))
        result = mark(variant, {name: text}).parts[name]
        assert result.message
        if result.costs_attempt:
            drawing = asked_body(variant.parts[name]).read(variant, text)
            assert "<b>" not in render(variant, drawing.sketch("As drawn")).svg
