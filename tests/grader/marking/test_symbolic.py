"""Keys in symbols, against the formulas in any table of beams."""

import math
from xml.etree import ElementTree

import pytest

from grader.marking import key_mathml, mark, preview
from grader.problem import ProblemError, read_problem

VARY = """
title: In symbols
vary: {w: 2 to 9, P: 10 to 40, L: 6 to 12, a: 1 to 2 by 0.5, h: 2 to 4, t: 20 to 40 by 5,
       E: [200 GPa], I: [1e8 mm^4], A: [900 mm^2]}
"""
SIMPLE = "kind: beam\njoints: {A: 0, B: L}\nsupports: {A: pin, B: roller}\n"
UNIFORM = "loads: [{along: AB, down: w}]\n"
STIFF = "sections: {all: {E: E, I: I}}\n"
CANTILEVER = "kind: beam\njoints: {A: 0, B: L}\nsupports: {A: fixed}\n"
TRIANGLE = """kind: truss
joints: {A: [0, 0], B: [L, 0], C: [L/2, h]}
members: [AB, BC, CA]
supports: {A: pin, B: roller}
sections: {all: {E: E, A: A}}
loads: [{at: C, down: P}]
"""
PORTAL = """kind: frame
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: fixed}
loads: [{at: B, right: P}]
"""


def variant_of(structure, phrase, symbols, seed=0):
    return read_problem(f"{VARY}{structure}ask:\n  q: {{find: {phrase}, symbols: [{symbols}]}}").variant(seed)


@pytest.mark.parametrize(
    ("structure", "phrase", "symbols", "formula"),
    [
        (SIMPLE + UNIFORM, "max moment", "w, L", "wL^2/8"),
        (SIMPLE + UNIFORM, "moment function in AB", "w, L", "wLx/2 - wx²/2"),
        (SIMPLE + UNIFORM, "moment in BA at a", "w, L, a", "-wa(L-a)/2"),
        (SIMPLE + UNIFORM + STIFF, "rotation A", "w, L, E, I", "-wL^3/24EI"),
        (SIMPLE + "loads: [{along: AB, down: [0, w]}]\n", "max moment", "w, L", "wL^2/(9√3)"),
        (SIMPLE + "loads: [{along: AB, down: [0, w]}]\n", "position of max moment in AB", "L", "L/sqrt(3)"),
        (SIMPLE + "loads: [{along: AB, at: a, down: P}]\n", "max moment", "P, a, L", "Pa(L-a)/L"),
        (SIMPLE + "loads: [{along: AB, to: a, down: w}]\n", "reaction B y", "w, a, L", "wa^2/2L"),
        (SIMPLE + "loads: [{along: AB, at: L/2, force: P, angle: -t}]\n", "reaction B", "P, t", "P sin(t)/2"),
        (SIMPLE + "loads: [{along: AB, at: a, force: P, angle: 240}]\n", "reaction A x", "P", "P/2"),
        (SIMPLE + "loads: [{at: B, clockwise: w*L^2}]\n", "reaction B y", "w, L", "wL"),
        (CANTILEVER + STIFF + "loads: [{at: B, down: P}]\n", "deflection B y", "P, L, E, I", "-PL^3/3EI"),
        (CANTILEVER.replace("fixed", "fixed, B: roller") + UNIFORM, "reaction B y", "w, L", "3wL/8"),
        (CANTILEVER.replace("fixed", "fixed, B: fixed") + UNIFORM, "min moment", "w, L", "-wL^2/12"),
        (TRIANGLE, "force AB", "P, L, h", "PL/4h"),
        (TRIANGLE, "force AC", "P, L, h", "-P sqrt(h^2 + L^2/4)/(2h)"),
        (TRIANGLE, "deflection B x", "P, L, h, E, A", "PL^2/(4hEA)"),
        (PORTAL + "method: portal\n", "reaction A moment", "P, h, L", "Ph/4"),
        (PORTAL, "reaction A moment", "P, h, L", "(Ph/2)(3h+L)/(6h+L)"),
        ("kind: cable\njoints: {A: [0, h], B: [L, h]}\nlowest: 0\n" + UNIFORM, "thrust", "w, L, h", "wL²/8h"),
        (SIMPLE + "moving: {point: P, uniform: w}\n", "max of moment in AB at L/2", "P, w, L", "PL/4+wL^2/8"),
        ("let: {S: 2*a}\n" + SIMPLE.replace("B: L", "B: 2*a") + UNIFORM, "max moment", "w, S", "wS^2/8"),
    ],
)
def test_the_textbook_formula_is_correct_and_a_tenth_more_is_not(structure, phrase, symbols, formula):
    for seed in range(3):
        variant = variant_of(structure, phrase, symbols, seed)
        assert mark(variant, {"q": formula}).parts["q"].verdict == "correct", variant.answers
        assert mark(variant, {"q": f"1.1({formula})"}).parts["q"].verdict == "wrong"


@pytest.fixture(scope="module")
def midspan():
    return variant_of(SIMPLE + UNIFORM, "max moment", "w, L")


@pytest.mark.parametrize(
    "typed", ["M = wL²/8", "0.125wl^2", "1/8 w L**2", "L*L*w/8", r"\frac{wL^2}{8}", "(wL/2)(L/4)", "ωL^2/8"]
)
def test_spellings(midspan, typed):
    assert mark(midspan, {"q": typed}).score == 1


@pytest.mark.parametrize("typed", ["wL2/8", "qL^2/8", "wL^2/8 kN", "w/(L-L)", "wL/8 L", "w.__class__"])
def test_unreadable(midspan, typed):
    assert mark(midspan, {"q": typed}).parts["q"].verdict == "unreadable"


def test_the_variants_own_number_is_not_the_formula(midspan):
    number = midspan.values["w"] * midspan.values["L"] ** 2 / 8
    assert mark(midspan, {"q": str(number)}).parts["q"].verdict == "wrong"
    assert mark(midspan, {"q": "-wL^2/8"}).parts["q"].mistake == "sign"


def test_key_and_reading_are_typeset_as_a_fraction(midspan):
    assert midspan.answers["q"] == "w*L^2/8"
    for markup in (key_mathml(midspan.parts["q"]), preview(midspan, "q", "wL²/8").mathml):
        above, below = ElementTree.fromstring(markup).find(".//{*}mfrac")
        assert "".join(above.itertext()).replace("\u2062", "") == "wL2"
        assert above.find(".//{*}msup") is not None
        assert "".join(below.itertext()) == "8"


def test_a_parameter_that_is_not_a_symbol_keeps_its_number():
    for seed in range(3):
        variant = variant_of(SIMPLE + UNIFORM, "max moment", "w", seed)
        assert mark(variant, {"q": f"{math.pow(variant.values['L'], 2) / 8}w"}).score == 1


@pytest.mark.parametrize(
    ("structure", "phrase", "symbols", "cause"),
    [
        (SIMPLE + UNIFORM, "determinacy", "w", "for a number or a function"),
        (SIMPLE + "loads: [{along: AB, down: w N/m}]\n", "max moment", "w, L", "give the unit in vary"),
        ("let: {S: 2*L}\n" + SIMPLE + UNIFORM, "max moment", "S, L", "independent"),
        ("kind: cable\njoints: {A: [0, h], B: [L, h]}\nlowest: 0\n" + UNIFORM, "length", "L, h", "products"),
    ],
)
def test_what_cannot_be_derived_is_an_error_in_the_file(structure, phrase, symbols, cause):
    with pytest.raises(ProblemError, match=cause):
        _ = variant_of(structure, phrase, symbols).answers
