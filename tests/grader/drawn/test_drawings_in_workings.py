"""A drawing inside a working. The values are worked out by hand.

Hinged beam: on BC, By = Cy = 6 × 6 / 2 = 18 kN. On AB,
Ay = 24 + 18 = 42 kN and MA = 24 × 2 + 18 × 4 = 120 kN·m.
Truss: Ay = (30 × 8 + 18 × 4) / 12 = 26 kN. About C, F_EF = −(26 × 8 − 30 × 4) / 3 = −29.3 kN.
"""

import pytest

from grader.marking.working.marker import check_as_typed, mark_working, next_hint
from tests.grader.describing import variant_of
from tests.grader.drawn.test_drawn_answers import BRACKET, PORTAL, RAMP
from tests.support.drawn_bodies import HINGED_BEAM, LEFT, RIGHT, SECTION, TRUSS

BEAM = HINGED_BEAM.partition("ask:")[0] + "ask: {Cy: reaction C y, Ay: reaction A y, MA: reaction A moment}"
CHORD = TRUSS.partition("ask:")[0] + "ask: {top: force EF}"
SPAN = f"{RIGHT}\nM about B: 6 Cy - 36(3) = 0\nCy = 18\nFy: By + Cy - 36 = 0\nBy = 18"
CANTILEVER = f"{LEFT}\nFy: Ay - 24 - By = 0\nAy = 42\nM about A: MA - 24(2) - By(4) = 0\nMA = 120"
REACTION = "whole\nM about D: 12 Ay - 30(8) - 18(4) = 0\nAy = 26"
ON_RAMP = "whole\nforce Ax at A right\nforce Ay at A up\nforce By at B up"
RAMP = RAMP | {"ask": {"By": "reaction B y"}}


def amiss(problem, text):
    """The lines that are not simply correct."""
    lines = mark_working(variant_of(problem), text).lines
    return [(line.text, line.verdict, line.mistake) for line in lines if line.verdict != "correct"]


@pytest.mark.parametrize(
    ("problem", "text"),
    [
        (BEAM, f"{SPAN}\n{CANTILEVER}"),
        (
            BEAM,
            f"{SPAN}\n{CANTILEVER}".replace("force By at B down", "force 18 at B down").replace(
                "- By", "- 18"
            ),
        ),
        (CHORD, f"{REACTION}\n{SECTION}\nM about C: 3 F_EF + 26(8) - 30(4) = 0\nF_EF = -29.3"),
        (CHORD, f"{REACTION}\n{SECTION}\nM about C: 3 EF + Ay(8) - 30(4) = 0\nEF = 29.3 (C)"),
        (
            CHORD,
            f"{REACTION}\n{SECTION.replace('F_EF at cut EF along EF', 'Top at E left')}\n"
            "M about C: 3 Top - 26(8) + 30(4) = 0\nTop = 29.3",
        ),
        (
            RAMP,
            "whole\nforce R1 at A up\nforce R2 at B down\nforce W on AB at 6 down\n"
            "M_A: 9 R_2 + 6 W = 0\nR2 = -18",
        ),
        (RAMP, "force Ay at A up\nforce By at B up\nload 0 to 6 on AB down\nM_A: 9 By = 27(6)\nBy = 18"),
        (
            RAMP,
            "whole\nforce R at A at angle θ\nforce By at B up\nforce 27 at 6 down\n"
            "M_A: 9 By = 27(6)\nBy = 18\nFy: R sin θ + By - 27 = 0",
        ),
        (
            RAMP,
            "whole\nforce U at A at 45°\nforce S at A at 135°\nforce By at B up\nforce 27 at 6 down\n"
            "M_A: 9 By = 27(6)\nBy = 18\nFx: U cos 45 - S cos 45 = 0\n"
            "Fy: U sin 45 + S sin 45 + By - 27 = 0\nU = 6.36",
        ),
        # About A, the strut's vertical part is 12 × 6 / 4 = 18 kN, so it carries 30 kN, 24 of it sideways.
        (
            BRACKET | {"ask": {"Dx": "reaction D x"}},
            "whole\nforce Ax at A right\nforce Ay at A up\nforce R at D along DB\nforce 12 at C down\n"
            "M about A: R(4/5)(3) - 12(6) = 0\nR = 30\nDx = 24",
        ),
        # About A, Ey = 10 × 4 / 6 = 6.67 kN, and the force along EC is 5/4 of that.
        (
            PORTAL | {"ask": {"Ey": "reaction E y"}},
            "whole\nforce Ax at A right\nforce Ay at A up\nforce R at E along EC\nforce 10 at B right\n"
            "M about A: 0.8 R (6) - 10(4) = 0\nR = 8.33\nEy = 6.67",
        ),
        (
            RAMP | {"ask": {"M": "moment function in AB"}},
            "M_B: 9 Ay = 27(3)\nAy = 9\ncut AB at x; side A\nforce 9 at A up\n"
            "force x^2/3 on AB at 2x/3 down\n"
            "force V at cut down\ncouple M at cut anticlockwise\n"
            "M about cut: M - 9x + (x^2/3)(x/3) = 0\nM = 9x - x^3/9",
        ),
    ],
)
def test_a_right_drawing_with_its_own_names_and_senses_earns_everything(problem, text):
    assert amiss(problem, text) == []
    marks = mark_working(variant_of(problem), text)
    assert marks.score == 1
    assert [line.kind for line in marks.lines if line.text.startswith(("force", "load", "couple"))].count(
        "arrow"
    ) > 2


def test_an_equation_must_keep_the_sense_that_was_drawn():
    text = f"{ON_RAMP.replace('B up', 'B down')}\nforce 27 at 6 down\nM_A: 9 By - 27(6) = 0"
    assert amiss(RAMP, text) == [("M_A: 9 By - 27(6) = 0", "wrong", "sign")]


def test_an_equation_must_use_the_name_that_was_drawn():
    text = f"{ON_RAMP.replace('Ay', 'R1')}\nforce 27 at 6 down\nM_B: 9 Ay - 27(3) = 0"
    last = mark_working(variant_of(RAMP), text).lines[-1]
    assert (last.verdict, last.message) == (
        "unreadable",
        "Your drawing calls this force R1. Write that in place of Ay.",
    )


@pytest.mark.parametrize(
    ("arrows", "equation", "result", "line", "mistake"),
    [
        (
            "force 27 on AB at 4.5 down",
            "M_A: 9 By - 27(4.5) = 0",
            "By = 13.5",
            "force 27 on AB at 4.5 down",
            "resultant",
        ),
        ("force 27 at 6 up", "M_A: 9 By + 27(6) = 0", "By = -18", "force 27 at 6 up", "load sense"),
        ("load 6 on AB down", "M_A: 9 By - 6(9)(4.5) = 0", "By = 27", "load 6 on AB down", "wrong load"),
        (
            "force 27 at 6 down\nforce 5 at 3 down",
            "M_A: 9 By = 27(6) + 5(3)",
            "By = 19.7",
            "force 5 at 3 down",
            "extra force",
        ),
    ],
)
def test_a_mistake_in_the_drawing_costs_once(arrows, equation, result, line, mistake):
    text = f"{ON_RAMP}\n{arrows}\n{equation}\n{result}"
    assert amiss(RAMP, text) == [
        (line, "wrong", mistake),
        (equation, "follows", None),
        (result, "follows", None),
    ]
    assert mark_working(variant_of(RAMP), text).score == pytest.approx(0.8)


def test_a_missing_load_is_reported_on_the_heading():
    drawing = SECTION.removesuffix("force 30 kN at B down")
    text = f"{REACTION}\n{drawing}M about C: 3 F_EF + 26(8) = 0\nF_EF = -69.3"
    assert [each[1:] for each in amiss(CHORD, text)] == [("wrong", "missing load"), *[("follows", None)] * 2]
    wrong = mark_working(variant_of(CHORD), text).first_mistake
    assert (wrong.kind, wrong.message) == ("heading", "The 30 kN load at B is missing.")


def test_an_equation_that_holds_a_moment_drawn_at_a_pin_follows():
    text = f"{ON_RAMP}\ncouple MA at A ccw\nforce 27 at 6 down\nFy: Ay + By = 27\nM_A: MA + 9 By - 27(6) = 0"
    assert amiss(RAMP, text) == [
        ("couple MA at A ccw", "wrong", "moment at a pin"),
        ("M_A: MA + 9 By - 27(6) = 0", "follows", None),
    ]


def test_a_pair_that_is_not_opposite_is_one_mistake():
    left = LEFT.replace("By at B down", "By at B up")
    text = f"{SPAN}\n{left}\nFy: Ay - 24 + By = 0\nAy = 6\nM about A: MA - 24(2) + 18(4) = 0\nMA = -24"
    assert [each[1:] for each in amiss(BEAM, text)] == [("wrong", "unequal pair"), *[("follows", None)] * 4]


def test_a_force_that_came_out_negative_may_be_drawn_again_in_its_real_sense():
    joint = "joint F\nforce F_EF at F along EF\nforce F_FD at F along FD\nforce F_CF at F along FC"
    text = f"{REACTION}\n{SECTION}\nM about C: 3 F_EF + 26(8) - 30(4) = 0\nF_EF = -29.3\n{joint}"
    assert amiss(CHORD, f"{text}\nFx: F_EF + 0.8 F_FD = 0\nF_FD = -36.7") == []


def test_a_value_on_an_arrow_is_no_way_to_test_a_guess():
    def as_typed(size):
        text = f"whole\nforce Ay at A up\nforce {size} at B up\nforce 27 at 6 down"
        return [(line.verdict, line.message) for line in check_as_typed(variant_of(RAMP), text).lines]

    assert as_typed(18) == as_typed(11)
    assert as_typed(18)[2][0] == "deferred"
    assert amiss(RAMP, "whole\nforce Ay at A up\nforce 18 at B up\nforce 27 at 6 down")[0][1] == "unsupported"


def test_an_unreadable_arrow_does_not_make_its_force_missing():
    assert amiss(RAMP, f"{ON_RAMP}\nforce 27 at 6") == [("force 27 at 6", "unreadable", None)]


def test_arrows_under_a_heading_that_isolates_nothing_are_unsupported():
    assert [each[1] for each in amiss(CHORD, "section BC; side A\nforce Ay at A up")] == [
        "wrong",
        "unsupported",
    ]


def test_a_moment_with_a_name_is_an_arrow_and_one_without_is_a_label():
    text = f"{LEFT.replace('couple', 'moment')}\nmoment at A\nMA - 24(2) - By(4) = 0"
    lines = mark_working(variant_of(BEAM), text).lines
    assert [line.kind for line in lines[1:]] == [*["arrow"] * 6, "other", "equation"]
    assert {line.verdict for line in lines} == {"correct"}


@pytest.mark.parametrize("slip", ["force 27 at 6 up", "force 27 at 6 down\nforce Bx at B right", ""])
def test_a_slip_in_a_drawing_costs_once_though_the_equations_are_right(slip):
    variant = variant_of(RAMP | {"ask": {"By": "reaction B y", "Ay": "reaction A y"}})
    route = "M_A: 9 By - 27(6) = 0\nBy = 18\nFy: Ay + By - 27 = 0\nAy = 9"
    parts = mark_working(variant, f"{ON_RAMP}\n{slip}\n{route}").parts
    assert [part.credit for part in parts.values()] == [pytest.approx(0.8), 1]
    # Drawn again, the first drawing is on no route.
    assert mark_working(variant, f"{ON_RAMP}\n{slip}\n{ON_RAMP}\nforce 27 at 6 down\n{route}").score == 1


@pytest.mark.parametrize("below", ["", "\nM about C: 3 F_EF + 26(8) - 30(4) = 0"])
def test_the_hint_names_a_force_that_the_drawing_lacks(below):
    drawing = SECTION.removesuffix("\nforce 30 kN at B down")
    hint = next_hint(variant_of(CHORD), f"{REACTION}\n{drawing}{below}")
    assert hint == "Look again at line 4. The 30 kN load at B is missing."


ASKS_FOR_WHOLE = TRUSS.partition("ask:")[0] + "ask: {body: free body of whole, top: force EF}"


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("force Ay at A up", "force Dx at D right"),
        ("joint D\nforce Dy at D up", "joint D\nforce Dx at D right"),
        ("whole\nFy: Ay + Dy - 30 - 18 = 0", "whole\nFy: Ay + Dy + Dx - 30 - 18 = 0"),
        ("joint E\nDx = 0", "joint E\nDx = 5"),
        ("joint E\nΣFy (whole): Ay + Dy - 48 = 0", "joint E\nΣFy (whole): Ay - 48 = 0"),
        (
            f"{REACTION}\njoint E\nFy: 26 + F_BE = 0",
            f"{REACTION}\njoint E\nFy: 26 + F_BE = 0".replace("12", "6"),
        ),
        (
            f"{ON_RAMP.replace('By at B', 'Dy at D')}\nforce 30 at B down\nforce 18 at C down",
            f"{ON_RAMP}\nforce 30 at B down\nforce 18 at C up",
        ),
    ],
)
def test_typing_a_working_does_not_give_away_a_free_body_that_is_asked_for(true, false):
    variant = variant_of(ASKS_FOR_WHOLE)
    seen = [
        [(line.verdict, line.mistake, line.message) for line in check_as_typed(variant, text).lines]
        for text in (true, false)
    ]
    assert seen[0] == seen[1]
    assert seen[0][-1][0] == "deferred"
    assert "Look again" not in next_hint(variant, false)
    assert mark_working(variant, false).first_mistake


def test_a_body_that_shares_nothing_with_the_one_asked_for_is_judged_as_typed():
    text = f"{REACTION}\njoint B\nforce F_AB at B along BA\nforce 30 at B up\njoint B\nFy: F_BE - 30 = 0"
    verdicts = [line.verdict for line in check_as_typed(variant_of(ASKS_FOR_WHOLE), text).lines]
    assert verdicts == ["correct", "deferred", "deferred", "wrong", "correct", "wrong", "correct", "correct"]


SPAN_OF_10 = {"kind": "beam", "joints": {"A": 0, "B": 10}, "supports": {"A": "pin", "B": "roller"}}


@pytest.mark.parametrize(("at", "mistakes"), [(4, 0), (6, 1)])
def test_a_unit_load_is_drawn_where_the_heading_puts_it(at, mistakes):
    problem = SPAN_OF_10 | {"ask": {"By": "influence of reaction B y at x = 4"}}
    drawing = f"unit load at 4\nforce Ay at A up\nforce By at B up\nforce 1 on AB at {at} down"
    marks = mark_working(variant_of(problem), f"{drawing}\nM_A: 10 By - 1(4) = 0\nBy = 0.4")
    assert [line.number for line in marks.lines if line.verdict != "correct"] == [4] * mistakes
    assert marks.score == pytest.approx(0.8**mistakes)


@pytest.mark.parametrize(("at", "is_right"), [("L/2", True), ("0.5 L", True), ("L/3", False)])
def test_a_distance_may_be_drawn_in_the_problem_s_symbols(at, is_right):
    problem = """\
title: Span
kind: beam
vary: {L: [6, 8], w: [3, 5]}
joints: {A: 0, B: L}
supports: {A: pin, B: roller}
loads: [{along: AB, down: w}]
ask: {By: {find: reaction B y, symbols: [w, L]}}
"""
    text = f"{ON_RAMP}\nforce wL on AB at {at} down"
    assert (amiss(problem, text) == []) == is_right
    assert "unreadable" not in [verdict for _, verdict, _ in amiss(problem, text)]
