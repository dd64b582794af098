"""Keys in symbols, against the formulas in any table of beams."""

import math
from xml.etree import ElementTree

import pytest

from grader.core.errors import ProblemError
from grader.kinds.table import read_problem
from grader.marking.keys import key_mathml
from grader.marking.marker import mark, preview
from grader.marking.reading.answers import how_to_answer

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
        (TRIANGLE.replace("h]", "L/2*tan(t)]"), "force AC", "P, t", "-P/(2 sin t)"),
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
    "typed",
    ["M = wL²/8", "0.125wl^2", "1/8 w L**2", "L*L*w/8", r"\frac{wL^2}{8}", "(wL/2)(L/4)", "ωL^2/8", "wL/8 L"],
)
def test_spellings(midspan, typed):
    assert mark(midspan, {"q": typed}).score == 1


@pytest.mark.parametrize("typed", ["wL2/8", "qL^2/8", "wL^2/8 kN", "w/(L-L)", "wL^2/4 (1/2)", "w.__class__"])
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
        (SIMPLE + UNIFORM, "determinacy", "w", "is a number or a function"),
        (SIMPLE + "loads: [{along: AB, down: w N/m}]\n", "max moment", "w, L", "give the unit in vary"),
        ("let: {S: 2*L}\n" + SIMPLE + UNIFORM, "max moment", "S, L", "independent"),
        ("kind: cable\njoints: {A: [0, h], B: [L, h]}\nlowest: 0\n" + UNIFORM, "length", "L, h", "products"),
    ],
)
def test_what_cannot_be_derived_is_an_error_in_the_file(structure, phrase, symbols, cause):
    with pytest.raises(ProblemError, match=cause):
        _ = variant_of(structure, phrase, symbols).answers


@pytest.mark.parametrize("seed", range(20))
def test_a_key_holds_its_own_variants_numbers(seed):
    loads = "loads: [{along: AB, at: a, down: P}, {along: AB, down: w}]\n"
    variant = variant_of(SIMPLE + loads, "reaction B", "P, L, I", seed)
    a, w = variant.values["a"], variant.values["w"]
    assert mark(variant, {"q": f"{a}P/L + {w / 2}L"}).score == 1
    assert mark(variant, {"q": f"{a + 0.5}P/L + {w / 2}L"}).score == 0


def test_a_direction_that_cannot_be_followed_is_not_frozen_into_the_key():
    loads = "loads: [{at: B, force: P, angle: t/40, down: 3}]\n"
    with pytest.raises(ProblemError, match="sets a direction"):
        variant_of(SIMPLE + loads, "reaction A x", "P, t")


def test_the_question_names_its_section_in_symbols():
    part = variant_of(SIMPLE + UNIFORM, "moment in AB at L/4", "w, L").parts["q"]
    assert part.label == "Bending moment in AB at L/4 from A"


def fixed(source, phrase, symbols):
    return read_problem(f"{source}ask:\n  q: {{find: {phrase}, symbols: [{symbols}]}}").variant(0)


#: The tip goes down by PL³/3EI = 3430/3EI.
TIP = (
    "vary: {L: [7], E: [200 GPa], I: [1e8 mm^4]}\n" + CANTILEVER + STIFF + "loads: [{at: B, down: 10}]\n",
    "deflection B y",
    "E, I",
)
US = """units: kip, ft
vary: {w: [2], L: [20], E: [29000 ksi], I: [500 in^4]}
""" + (SIMPLE.replace("B: L", "C: L/2, B: L") + STIFF + UNIFORM)
#: 5wL⁴/384EI = 4166.7 kip·ft³/EI = 7.2e6 kip·in³/EI.
SAG = (US, "deflection C y, unit: in", "E, I")
SLOPE = (US, "rotation A, unit: deg", "w, L, E, I")
#: wL/2 = 10w.
HALF = (US, "reaction B y", "w")
#: Each rafter carries T/(2 sin θ) in compression.
RAFTER = (
    "vary: {T: [10], theta: [30]}\nkind: truss\njoints: {A: [0, 0], B: [6, 0], C: [3, 3*tan(theta)]}\n"
    "members: [AB, BC, CA]\nsupports: {A: pin, B: roller}\nloads: [{at: C, down: T}]\n",
    "force AC",
    "T, theta",
)
#: A load of 12 at m from the wall gives it a moment of 12m, and a force of 12.
WALL = "vary: {m: [2], L: [5]}\n" + CANTILEVER + "loads: [{along: AB, at: m, down: 12}]\n"
#: With the load 2000 mm from A, the reaction there is P(L - 2000)/L.
MILLIMETRES = (
    "units: N, mm\nvary: {P: [900], L: [6000]}\n" + SIMPLE + "loads: [{along: AB, at: 2000, down: P}]\n",
    "reaction A y",
    "P, L",
)


@pytest.mark.parametrize(
    ("question", "typed", "verdict"),
    [
        (TIP, "3430/3EI down", "correct"),
        (TIP, "-3430/3EI (downward)", "correct"),
        (TIP, "Δ↓ = 1143/EI", "correct"),
        (TIP, "3430 kN·m^3/3EI ↓", "correct"),
        (TIP, "1.143e15 N mm^3/(EI) down", "correct"),
        (TIP, "3430/3EI up", "wrong"),
        (TIP, "3430/3EI", "wrong"),
        (SAG, "4167/EI ↓", "correct"),
        (SAG, "-4167 k·ft^3/EI", "correct"),
        (SAG, "4167k-ft³/EI↓", "correct"),
        (SAG, "7.2e6 k·in^3/EI down", "correct"),
        (SAG, "-4167/EI (ft)", "correct"),
        (SAG, "-4167 k·in^3/EI", "wrong"),
        (SLOPE, "wL^3/24EI cw", "correct"),
        (SLOPE, "1/24 wL^3/EI rad ↻", "correct"),
        (SLOPE, "-57.3wL^3/24EI deg", "correct"),
        (SLOPE, "wL^3/24EI ccw", "wrong"),
        (HALF, "10w kip up", "correct"),
        (HALF, "120 in * w", "correct"),
        (RAFTER, "T/(2 sin θ) C", "correct"),
        (RAFTER, "-T/(2 sin θ) in compression", "correct"),
        (RAFTER, "T/(2 sin θ) tension", "wrong"),
        (RAFTER, "-T/(2 tan θ)", "wrong"),
        ((WALL, "reaction A moment", "m"), "12m ccw", "correct"),
        ((WALL, "reaction A moment", "m"), "12 kN*m", "unreadable"),
        (MILLIMETRES, "P(L - 2000)/L up", "correct"),
        (MILLIMETRES, "P(2000 - L)/L down", "correct"),
        (MILLIMETRES, "P(L - 2 m)/L", "correct"),
        (MILLIMETRES, "P(L - 2000)/L down", "wrong"),
        (MILLIMETRES, "-2000P/L", "wrong"),
    ],
)
def test_senses_and_units(question, typed, verdict):
    assert mark(fixed(*question), {"q": typed}).parts["q"].verdict == verdict


@pytest.mark.parametrize(
    ("question", "typed", "why"),
    [
        (TIP, "-3430/3EI up", "contradicts"),
        (TIP, "3430/3EI cw", "does not apply"),
        (TIP, "3430/3 EI down", "Add brackets"),
        (SAG, "-7.2e6/EI in", "not clear which numbers “in” applies to"),
        (SAG, "-4167 k·ft^2/EI", "does not come out as a length"),
        (SAG, "ft", "not a number"),
        (HALF, "10000w lb", "not clear which numbers"),
        (HALF, "10w d", "Use only numbers and w"),
        (RAFTER, "1/(2 sin θ) T", "could mean tension"),
        ((WALL, "position of min moment in AB", "m"), "2 m", "could be a unit"),
        (MILLIMETRES, "-P + 2000P/L down", "direction unclear"),
    ],
)
def test_what_is_ambiguous_is_refused_with_the_reason(question, typed, why):
    part = mark(fixed(*question), {"q": typed}).parts["q"]
    assert part.verdict == "unreadable"
    assert why in part.message


def test_the_reading_does_not_depend_on_the_key():
    variant = fixed(*SAG)
    other = variant.problem.variant_with(variant.parameters, {"q": "E*I/7"})
    for typed in ("4167/EI down", "12500/3EI", "7.2e6 k·in^3/EI", "7.2e6/EI in"):
        assert preview(variant, "q", typed) == preview(other, "q", typed)


def test_the_student_is_told_the_units():
    assert "numbers in kip and ft" in how_to_answer(fixed(*SAG).parts["q"])
    assert "radians" in how_to_answer(fixed(*SLOPE).parts["q"])
    part = mark(fixed(*SAG), {"q": "-7200000/EI"}).parts["q"]
    assert part.verdict == "wrong"
    assert "numbers in kip and ft" in part.message


TIP_LOAD = CANTILEVER + "loads: [{at: B, down: P}]\n"


@pytest.mark.parametrize(
    ("phrase", "text", "verdict"),
    [
        ("peak moment", "PL hogging", "correct"),
        ("peak moment", "-PL", "correct"),
        ("peak moment", "-PL/2 - PL/2 hogging", "correct"),
        ("peak moment", "PL sagging", "wrong"),
        ("peak moment", "-PL sagging", "unreadable"),
        ("peak shear", "-P", "wrong"),
        ("reaction A", "P up", "correct"),
        ("reaction A", "P down", "wrong"),
        ("reaction A", "-P", "unreadable"),
    ],
)
def test_a_sense_with_a_size_must_be_true(phrase, text, verdict):
    found = mark(variant_of(TIP_LOAD, phrase, "P, L"), {"q": text}).parts["q"]
    assert (found.verdict, found.mistake) == (verdict, "sign" if verdict == "wrong" else None)


@pytest.mark.parametrize(
    ("constants", "section", "text", "verdict"),
    [
        # PL³/3 is 12.5 × 10³ / 3 = 4167 kip·ft³.
        ("E: 29000 ksi, I: 500 in^4", "E: E, I: I", "4167/EI down", "correct"),
        ("E: 29000 ksi, I: 500 in^4", "E: E, I: I", "4167/EI k·ft^3 down", "correct"),
        ("E: 29000 ksi, I: 500 in^4", "E: E, I: I", "-7.2e6/EI k·in^3", "correct"),
        ("E: 29000 ksi, I: 500 in^4", "E: E, I: I", "-4167/EI k·ft^2", "unreadable"),
        ("E: 29000 ksi, I: 500 in^4", "E: E, I: I", "EIΔ = -4167", "unreadable"),
        ("E: 29000 ksi, I: 500 in^4", "E: E, I: I", "0", "wrong"),
        ("EI: 1e5", "E: EI, I: 1", "-12500/(3*E*I)", "correct"),
        ("EI: 1e5", "E: EI, I: 1", "-12500/3IE", "correct"),
    ],
)
def test_a_deflection_over_constants_from_let(constants, section, text, verdict):
    symbols = ", ".join(entry.partition(":")[0] for entry in constants.split(", "))
    variant = read_problem(
        f"{{kind: beam, units: 'kip, ft', let: {{{constants}}}, joints: {{A: 0, B: 10}},"
        f" supports: {{A: fixed}}, sections: {{all: {{{section}}}}}, loads: [{{at: B, down: 12.5}}],"
        f" ask: {{q: {{find: deflection B y, symbols: [{symbols}]}}}}}}"
    ).variant(0)
    found = mark(variant, {"q": text}).parts["q"]
    assert found.verdict == verdict
    assert "conversion factor" not in found.message


def test_a_cable_may_take_a_constant_as_a_symbol():
    variant = read_problem(
        "{kind: cable, vary: {w: [3]}, let: {L: 20, h: 2}, joints: {A: [0, 0], B: [L, 0]}, lowest: -h,"
        " loads: [{along: AB, down: w}], ask: {q: {find: thrust, symbols: [w, L, h]}}}"
    ).variant(0)
    assert mark(variant, {"q": "wL^2/8h"}).score == 1


@pytest.mark.parametrize(
    ("stretch", "words"),
    [("", "between A and B"), (" from a", "between x = a and B"), (" to 1", "between A and x = 1 m")],
)
def test_a_function_in_symbols_gives_its_stretch_as_the_file_does(stretch, words):
    variant = variant_of(SIMPLE + UNIFORM, f"moment function in AB{stretch}", "w, L, a")
    assert variant.parts["q"].label.endswith(f"the distance from A, {words}")


def two_hinged_arch(rise, load, phrase):
    return read_problem(
        "{kind: arch, shape: circle, hinges: [], in_terms_of: EI, vary: {P: [7], R: [12]},"
        f" joints: {{A: [0, 0], B: [R, {rise}], C: [2*R, 0]}}, loads: [{{{load}, down: P}}],"
        f" ask: {{q: {{find: {phrase}, symbols: [P, R]}}}}}}"
    ).variant(0)


@pytest.mark.parametrize(
    ("load", "phrase", "key", "typed"),
    [
        # H = ∫M₀y ds / ∫y² ds, which is (PR³/2) / (πR³/2) for a load at the crown.
        ("at: B", "thrust", "P/pi", "0.318P"),
        ("along: AC", "thrust", "4*P*R/(3*pi)", "4PR/3π"),
        # The crown sinks (3π/8 − 1)PR³/EI on a roller, and the thrust lifts it by HR³/2EI.
        ("at: B", "deflection B y", "P*R^3*(-3*pi/8 + 1/(2*pi) + 1)/EI", "0.01894PR^3/EI down"),
    ],
)
def test_a_semicircular_arch_keeps_pi_in_its_keys(load, phrase, key, typed):
    variant = two_hinged_arch("R", load, phrase)
    assert variant.answers["q"] == key
    assert mark(variant, {"q": typed}).score == 1


def test_a_coefficient_with_no_short_form_is_a_decimal():
    # The radius is 5R/4 and sin α = 0.8, so H/P = (0.32 + 0.6(0.4 − 0.8α)) / (1.72α − 1.44).
    angle = math.asin(0.8)
    coefficient, _, symbol = two_hinged_arch("R/2", "at: B", "thrust").answers["q"].partition("*")
    assert symbol == "P"
    assert float(coefficient) == pytest.approx((0.56 - 0.48 * angle) / (1.72 * angle - 1.44), rel=1e-7)
