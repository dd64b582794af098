"""Forces under a unit load, the terms of compatibility, the degrees, and an influence line's equation.

Every expected value is from the standard beam formulas or from the statics written beside it.
"""

import pytest
from pytest import approx

from grader.drawing.figures import draw
from grader.marking.marker import mark
from grader.mechanics import queries as q
from grader.mechanics.primary_structure import primary_structure
from tests.grader.describing import refusal, solve, variant_of

# A 3-4-5 truss. Under 12 kN at D, AB = BC = 8 and AD = DC = −10.
# A unit load down at B gives 2/3, −5/6 and BD = 1.
TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
    "members": ["AB", "BC", "AD", "DC", "BD"],
    "supports": {"A": "pin", "C": "roller"},
    "in_terms_of": "EA",
    "loads": [{"at": "D", "down": 12}],
}
# With AC cut, the load gives CD = 0, BC = 0, DB = −12.5, AB = 10 and AD = 7.5.
# A unit tension in AC gives −0.8 in the level bars, −0.6 in the upright ones and 1 in the diagonals.
BRACED = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
    "members": ["AB", "BC", "CD", "AD", "AC", "DB"],
    "supports": {"A": "pin", "B": "roller"},
    "in_terms_of": "EA",
    "loads": [{"at": "D", "right": 10}],
    "redundants": ["force AC"],
}
SIMPLE = {
    "kind": "beam",
    "joints": {"A": 0, "B": 2, "C": 6},
    "supports": {"A": "pin", "C": "roller"},
    "in_terms_of": "EI",
    "loads": [{"at": "B", "down": 9}],
}
PROPPED = {
    "kind": "beam",
    "joints": {"A": 0, "B": 6},
    "supports": {"A": "fixed", "B": "roller"},
    "in_terms_of": "EI",
    "loads": [{"along": "AB", "down": 4}],
    "redundants": ["reaction B y"],
}
TWO_SPANS = PROPPED | {
    "joints": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "loads": [{"along": "AC", "down": 8}],
    "redundants": ["reaction A moment", "moment in AC at B"],
}
REAL = {key: value for key, value in PROPPED.items() if key != "in_terms_of"} | {
    "sections": {"all": {"EI": 1000}}
}
UNLOADED = {"kind": "beam", "joints": {"A": 0, "B": 10}, "supports": {"A": "pin", "B": "roller"}}


def part(description, phrase):
    return variant_of(description | {"ask": {"a": phrase}}).parts["a"]


@pytest.mark.parametrize(
    ("description", "phrase", "key", "unit"),
    [
        (TRUSS, "force AD under unit load down at B", -5 / 6, ""),
        (TRUSS, "force AB under unit load to the right at D", 1 / 2, ""),
        (TRUSS, "reaction C y under a unit load up at B", -1 / 2, ""),
        (BRACED, "force AB under unit tension in AC", -0.8, ""),
        (BRACED, "force CA under unit tension in AC", 1, ""),
        (BRACED, "force DB on the primary structure", -12.5, "kN"),
        (BRACED, "flexibility coefficient 1 1", 2 * 0.64 * 4 + 2 * 0.36 * 3 + 2 * 5, "m/EA"),
        (BRACED, "primary displacement at force AC", -0.8 * 10 * 4 - 0.6 * 7.5 * 3 - 12.5 * 5, "kN·m/EA"),
        (SIMPLE, "moment in AC at B under unit load down at B", 2 * 4 / 6, "m"),
        (SIMPLE, "moment in AC at B under unit load down in AC at 3", 1, "m"),
        (SIMPLE, "reaction C y under unit couple clockwise at B", 1 / 6, "/m"),
        (SIMPLE, "moment in AC at 3 under unit couple anticlockwise at C", 1 / 2, ""),
        (SIMPLE, "position of max moment in AC under unit load down at B", 2, "m"),
        (PROPPED, "reaction B y under unit load down in AB at 3", 5 / 16, ""),
        (PROPPED, "reaction A moment under unit load down in AB at 3 on the primary structure", 3, "m"),
        (PROPPED, "primary displacement 1", -4 * 6**4 / 8, "kN·m³/EI"),
        (PROPPED, "flexibility coefficient 1 1", 6**3 / 3, "m³/EI"),
        (REAL, "flexibility coefficient of reaction B y and reaction B y", 0.072, "m/kN"),
        (REAL | {"redundants": ["reaction A moment"]}, "flexibility coefficient 1 1", 6 / 3000, "rad/kN/m"),
        (TWO_SPANS, "primary displacement 2", 8 * (6**3 + 4**3) / 24, "kN·m²/EI"),
        (TWO_SPANS, "flexibility coefficient 2 2", (6 + 4) / 3, "m/EI"),
        (TWO_SPANS, "flexibility coefficient 2 1", -6 / 6, "m/EI"),
        (TWO_SPANS, "reaction C y under unit redundant 2", 1 / 4, "/m"),
    ],
)
def test_keys_and_units(description, phrase, key, unit):
    found = part(description, phrase)
    assert (found.key, found.unit.name) == (approx(key), unit)


def test_a_released_support_keeps_its_spring_and_its_settlement_on_the_right_hand_side():
    sprung = REAL | {"supports": {"A": "fixed", "B": {"type": "spring", "k": 50}}}
    sprung["loads"] = [*REAL["loads"], {"at": "B", "settles": 0.01}, {"at": "A", "turns": 0.002}]
    analysis = variant_of(sprung | {"ask": {"a": "reaction B y"}}).analysis
    primary = primary_structure(analysis, (q.Reaction("B", "y"),))
    assert primary.coefficients.tolist() == [[approx(0.072)]]
    assert primary.load_terms.tolist() == [approx(-0.648 + 6 * 0.002)]
    assert (primary.support_movements[0], primary.spring_flexibilities[0]) == approx((-0.01, 1 / 50))


def test_the_force_along_a_fixed_beam_may_be_left_out_of_the_redundants():
    fixed = PROPPED | {
        "supports": {"A": "fixed", "B": "fixed"},
        "redundants": ["reaction A moment", "reaction B moment"],
    }
    assert solve(fixed, f="flexibility coefficient 1 2", d="primary displacement 1") == approx(
        {"f": -1, "d": -36}
    )


@pytest.mark.parametrize(
    ("description", "redundants", "why"),
    [
        (TWO_SPANS, ["reaction B y"], "still indeterminate with 1 force released"),
        (PROPPED, ["reaction B y", "reaction A moment"], "releasing 2 forces leaves it unstable"),
        (TWO_SPANS, ["reaction B y", "reaction A x"], "statics alone gives reaction A x"),
        (
            TWO_SPANS,
            ["reaction C y", "moment in AC at B"],
            "as well as reaction C y leaves the structure unstable",
        ),
        (TWO_SPANS, ["reaction C y", "reaction C y"], "listed twice"),
        (TWO_SPANS, ["reaction C y", "moment in AC at 2"], "between joints"),
        (PROPPED, ["reaction A"], "two components"),
        (BRACED, ["reaction B y"], "statics alone gives reaction B y"),
    ],
)
def test_a_bad_choice_is_refused_with_one_that_works(description, redundants, why):
    problem = description | {"ask": {"a": "reaction A y"}}
    cause = refusal(problem | {"redundants": redundants}).cause
    assert why in cause
    suggested = cause.partition("redundants: [")[2].partition("]")[0].split(", ")
    assert solve(problem | {"redundants": suggested}) == solve(problem)


@pytest.mark.parametrize(
    ("description", "phrase", "why"),
    [
        (SIMPLE | {"redundants": ["reaction C y"]}, "reaction A y", "Leave redundants out"),
        (PROPPED | {"redundants": ["max moment"]}, "reaction A y", "a redundant is one force"),
        (SIMPLE, "flexibility coefficient 1 1", "Add a line such as"),
        (PROPPED, "flexibility coefficient 1 2", "there is no redundant 2; 1 is reaction B y"),
        (REAL | {"sections": {}}, "primary displacement 1", "in_terms_of: EI"),
        (TRUSS, "force AB under unit tension in BD", "unstable without BD"),
        (TRUSS, "force AB under unit couple clockwise at B", "a truss takes only forces"),
        (TRUSS, "force AB under unit load at B", "unit load down at B"),
        (SIMPLE, "reaction A y under unit load down at 3", "a distance needs its span"),
        (SIMPLE, "deflection B y under unit load down at B", "is not a force"),
        (UNLOADED, "influence function of shear in AB at 4", "ask for it from 0 to 4"),
        (UNLOADED, "influence function of reaction A y from 2 to 12", "runs from 0 to 10"),
    ],
)
def test_what_cannot_be_asked_says_why(description, phrase, why):
    assert why in refusal(description | {"ask": {"a": phrase}}).cause


def test_the_figure_lists_the_redundants_and_marks_where_the_unit_load_stands():
    asks = {"f": "flexibility coefficient 1 2", "r": "reaction C y under unit load down in AB at 2"}
    words = draw(variant_of(TWO_SPANS | {"ask": asks})).description
    assert "Redundant 2 is the bending moment in AC at B, positive when sagging." in words
    assert "Section a is in AB, 2 m from A." in words.replace("\xa0", " ")


@pytest.mark.parametrize(
    ("changes", "external", "internal"),
    [
        (BRACED, 0, 1),
        (BRACED | {"supports": {"A": "pin", "B": "pin"}}, 1, 1),
        (TWO_SPANS, 2, 0),
        (TWO_SPANS | {"hinges": ["B"]}, 1, 0),
        (
            BRACED
            | {"kind": "frame", "members": ["AB", "BC", "CD", "AD"], "supports": {"A": "fixed", "B": "pin"}},
            2,
            3,
        ),
    ],
)
def test_degrees(changes, external, internal):
    structure = {key: value for key, value in changes.items() if key not in ("redundants", "in_terms_of")}
    assert solve(structure, e="external degree", i="internal degree") == {"e": external, "i": internal}


@pytest.mark.parametrize(
    ("description", "phrase", "terms"),
    [
        (UNLOADED, "reaction A y", [1, -0.1]),
        (UNLOADED, "moment in AB at 4 from 4 to B", [4, -0.4]),
        (UNLOADED, "moment in AB at 4 from B to 6 with x from B", [0, 0.4]),
        # x²(3L − x)/2L³
        (
            UNLOADED | {"supports": {"A": "fixed", "B": "roller"}},
            "reaction B y from A to B",
            [0, 0, 0.015, -0.0005],
        ),
    ],
)
def test_the_equation_of_an_influence_line(description, phrase, terms):
    assert part(description, f"influence function of {phrase}").key == approx(terms, abs=1e-12)


def marks_for(description, *parts):
    variant = variant_of(description | {"ask": {f"p{i}": phrase for i, (phrase, _) in enumerate(parts)}})
    return list(mark(variant, {f"p{i}": str(typed) for i, (_, typed) in enumerate(parts)}).parts.values())


N_AD, M_OF_X = (
    "force AD under unit load down at B",
    "moment function in AC from 0 to 2 under unit load down at B",
)


@pytest.mark.parametrize(
    ("description", "phrase", "typed"),
    [
        (TRUSS, N_AD, "0.833 C"),
        (TRUSS, N_AD, "n_AD = -5/6"),
        (TRUSS, N_AD, "-0.833 kN/kN"),
        (TRUSS, N_AD, "0.833 kN (compression)"),
        (SIMPLE, "reaction C y under unit couple clockwise at B", "0.1667 /m up"),
        (SIMPLE, "moment in AC at B under unit load down at B", "1.333 kN·m sagging"),
        (SIMPLE, M_OF_X, "m(x) = 2x/3"),
        (SIMPLE, M_OF_X, "m = 0.667x kN·m, 0 < x < 2"),
        (PROPPED, "primary displacement 1", "648/EI down"),
        (PROPPED, "flexibility coefficient 1 1", "f11 = 72/EI"),
        (REAL, "flexibility coefficient 1 1", "72 mm/kN"),
        (UNLOADED, "influence function of reaction A y", "Ay = 1 - x/10"),
        (UNLOADED, "influence function of moment in AB at 4 from B to 6 with x from B", "0.4x, x from B"),
    ],
)
def test_answers_as_people_type_them(description, phrase, typed):
    [found] = marks_for(description, (phrase, typed))
    assert found.verdict == "correct", found.message


@pytest.mark.parametrize(
    ("description", "phrase", "typed", "mistake"),
    [
        (TRUSS, N_AD, 0.833, "sign"),
        (TRUSS, N_AD, -10, "load case"),
        (TRUSS, N_AD, -0.5, "component"),
        (BRACED, "flexibility coefficient 1 1", 12.28, "cut bar"),
        (TWO_SPANS, "flexibility coefficient 1 1", 3.333, None),
        (TWO_SPANS, "flexibility coefficient 2 1", 3.333, "load case"),
        (PROPPED, "reaction A moment on the primary structure", 18, "load case"),
    ],
)
def test_slips(description, phrase, typed, mistake):
    assert marks_for(description, (phrase, typed))[0].mistake == mistake


@pytest.mark.parametrize(
    ("description", "earlier", "last"),
    [
        # AB's term, nNL, is 21.33 of the true 126.
        (TRUSS, [("force AB under unit load down at B", 1)], ("deflection B y", -(126 - 64 / 3 + 32))),
        (
            TRUSS,
            [("force AB under unit load up at B", -1), ("force AB", 9)],
            ("deflection B y", -(126 - 64 / 3 + 36)),
        ),
        (TRUSS, [("reaction A y under unit load down at B", 0.75)], (N_AD, -1.25)),
        # M = 6x for 0 < x < 2, where m = x in place of 2x/3 adds 16/3 to the true 32.
        (SIMPLE, [(M_OF_X, "x")], ("deflection B y", -(32 + 16 / 3))),
        (PROPPED, [("primary displacement 1", -500)], ("reaction B y", 500 / 72)),
        (PROPPED, [("flexibility coefficient 1 1", 108)], ("reaction A moment", 72 - 6 * 648 / 108)),
        (
            BRACED,
            [("force AB under unit tension in AC", -1)],
            ("flexibility coefficient 1 1", 17.28 + 4 * 0.36),
        ),
        (BRACED, [("force AB on the primary structure", 14)], ("primary displacement 1", -108 - 0.8 * 4 * 4)),
        # 2 MA − 2 MB = 72 and −2 MA + 10 MB/3 = −93.33
        (TWO_SPANS, [("flexibility coefficient 1 2", -2)], ("moment in AC at B", -16)),
        (TWO_SPANS, [("flexibility coefficient 1 2", -2.5)], ("flexibility coefficient 2 1", -2.5)),
        (TWO_SPANS, [("degree", 3), ("internal degree", 0)], ("external degree", 3)),
        (
            UNLOADED,
            [("influence function of reaction A y", "1 - x/8")],
            ("influence of reaction A y at x = 4", 0.5),
        ),
        (
            UNLOADED,
            [("influence of moment in AB at 4 at x = 4", 3)],
            ("influence function of moment in AB at 4 from 0 to 4", "0.75x"),
        ),
        (
            UNLOADED | {"moving": {"uniform": 2}},
            [("influence function of reaction A y", "1 - x/20")],
            ("max of reaction A y", 15),
        ),
    ],
)
def test_follow_through(description, earlier, last):
    assert marks_for(description, *earlier, last)[-1].mistake == "follow-through"
    phrase, typed = last
    other = f"1.3*({typed})" if isinstance(typed, str) else round(1.3 * typed + 1)
    assert marks_for(description, *earlier, (phrase, other))[-1].mistake != "follow-through"


def test_a_wrong_force_under_a_unit_load_does_not_excuse_the_real_one():
    marks = marks_for(TRUSS, ("reaction A y under unit load down at B", 3.5), ("force AD", -15))
    assert marks[-1].mistake != "follow-through"


def test_symbols_work_for_a_number_and_are_refused_for_a_function():
    lettered = PROPPED | {"vary": {"L": [6, 7]}, "joints": {"A": 0, "B": "L"}}
    variant = variant_of(
        lettered | {"ask": {"m": {"find": "reaction A moment under unit redundant 1", "symbols": ["L"]}}}
    )
    assert mark(variant, {"m": "-L"}).score == 1
    function = {"find": "influence function of reaction B y", "symbols": ["L"]}
    assert "leave symbols out" in refusal(lettered | {"ask": {"a": function}}).cause
