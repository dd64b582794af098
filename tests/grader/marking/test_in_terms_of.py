"""Displacements in terms of EI, and the slips that come with real stiffnesses."""

import pytest

from grader.drawing.figures import draw
from grader.marking.marker import mark
from tests.grader.describing import variant_of
from tests.grader.marking.spellings import asked, assert_verdicts

#: The tip sinks PL³/3EI = 640/3EI, and turns PL²/2EI = 80/EI clockwise.
CANTILEVER = {
    "kind": "beam",
    "in_terms_of": "EI",
    "let": {"P": 10, "L": 4},
    "joints": {"A": 0, "B": "L"},
    "supports": {"A": "fixed"},
    "loads": [{"at": "B", "down": "P"}],
    "ask": {
        "v": "deflection B y",
        "turn": "rotation B",
        "formula": {"find": "deflection B y", "symbols": ["P", "L"]},
        "small": {"find": "deflection B y", "unit": "N m^3/EI"},
    },
}


def marked(description, part, text):
    return mark(variant_of(description), {part: text}).parts[part]


@pytest.mark.parametrize(
    ("part", "text"),
    [
        *(
            ("v", text)
            for text in (
                "-213.3/EI",
                "-213.3",
                "213.3/EI down",
                "213.3 / (EI) ↓",
                "-640/(3EI)",
                "-640/3EI",
                "-640/(3*E*I)",
                "-213.3 kN·m³/EI",
                "213.3 kN m^3 / EI downward",
                "-213.3/EI kNm^3",
                "EI v = -213.3",
                "EIΔ_B = -213.3",
                "v = -10*4^3/(3EI) = -213.3/EI",
                "-(1/EI)(213.3)",
                r"-\frac{640}{3EI}",
                "-213.3/E/I",
                "-213300 N m^3/EI",
            )
        ),
        ("turn", "80/EI clockwise"),
        ("turn", "EIθ = -80"),
        ("turn", "-80/EI rad"),
        ("small", "-213333/EI"),
        ("formula", "-PL^3/(3EI)"),
        ("formula", "P L^3/(3 E I) down"),
    ],
)
def test_right_answers_as_people_type_them(part, text):
    assert marked(CANTILEVER, part, text).verdict == "correct"


@pytest.mark.parametrize(
    ("text", "words"),
    [("-213.3 EI", "below the line"), ("-213.3/EA", "not of EA"), ("-213.3 mm", "kN·m³/EI")],
)
def test_what_cannot_be_the_coefficient_says_why(text, words):
    result = marked(CANTILEVER, "v", text)
    assert result.verdict == "unreadable"
    assert words in result.message


def test_wrong_answers_are_wrong():
    assert marked(CANTILEVER, "v", "213.3/EI").mistake == "sign"
    assert marked(CANTILEVER, "v", "-640/EI").verdict == "wrong"
    assert marked(CANTILEVER, "formula", "-PL^3/3").verdict == "wrong"


IN_SYMBOLS = """kind: beam, in_terms_of: EI, vary: {w: [4], L: [6]}, joints: {A: 0, B: L},
  supports: {A: pin, B: roller}, loads: [{along: AB, down: w}]"""


def test_a_slope_in_symbols_as_books_write_it():
    assert_verdicts(
        asked(IN_SYMBOLS, "{find: rotation A, symbols: [w, L]}"),
        """EIθ = -wL^3/24 | EI θ_A = wL^3/24 cw | θ·EI = wL^3/12 - wL^3/8 = -wL^3/24 | -1/EI (wL^3/24)
        -1/24EI wL^3 | -1/(24EI)wL^3 | -wL^3/24 EI | -wL^3/24 over EI | -wL^3/24/E/I | -wL^3/24EI rad""",
        "EIθ = wL^3/24 | EIθ = -wL^3/12 | θ = -wL^3/24 | -1/EI (wL^3/12)",
        "EIθ = -wL^3/24EI | EAθ = -wL^3/24 | 2EIθ = -wL^3/24 | EIθ = -wL^3/12 = -wL^3/24 | -wL^3/EI (1/24)",
    )


def test_an_elastic_curve_in_symbols_as_books_write_it():
    assert_verdicts(
        asked(IN_SYMBOLS, "{find: deflection function in AB, symbols: [w, L]}"),
        """v = -wx/(24EI) (x^3 - 2Lx^2 + L^3) | EIv = wLx^3/12 - wx^4/24 - wL^3x/24
        EI y(x) = wL/12 x^3 - w/24 x^4 - wL^3/24 x | wL/12EI x^3 - w/24EI x^4 - wL^3/24EI x
        -wL^4/24EI ((x/L)^4 - 2(x/L)^3 + x/L)""",
        "EIv = wLx^3/12 - wx^4/24",
        "EIv' = wLx^3/12 - wx^4/24 - wL^3x/24",
    )


def test_the_key_and_the_figure_stay_in_ei():
    variant = variant_of(CANTILEVER | {"sections": {"AB": {"I": 2}}})
    assert variant.parts["v"].key_text == "−106.7 kN·m³/EI"
    assert variant.answers["formula"] == "-P*L^3/(6*EI)"
    assert '>2<tspan font-style="italic">EI<' in draw(variant).svg


def test_a_ratio_of_second_moments_is_drawn_as_a_multiple():
    stepped = PROPPED | {"sections": {"AB": {"I": 2}, "BC": {"I": 1}}, "loads": [{"at": "B", "down": 5}]}
    figure = draw(variant_of(stepped))
    assert '>2<tspan font-style="italic">I<' in figure.svg
    assert "mm⁴" not in figure.svg


PROPPED = {
    "kind": "beam",
    "joints": {"A": 0, "B": 3, "C": 6},
    "supports": {"A": "fixed", "C": "roller"},
    "sections": {"all": {"E": "200 GPa", "I": "90e6 mm^4", "alpha": 1e-5, "depth": 0.3}},
    "ask": {"R": "reaction C y"},
}
#: The prop takes 3wL/8 = 22.5 of the load, loses 3EIΔ/L³ = 2.5 by sinking, and gains 3EIαΔT/2hL = 3 by heat.
UNIFORM, SINKS, WARM = {"along": "AC", "down": 10}, {"at": "C", "settles": 0.01}, {"in": "AC", "gradient": 20}


@pytest.mark.parametrize(
    ("loads", "answer", "mistake"),
    [
        ([UNIFORM, SINKS], 22.5 - 2.5, None),
        ([UNIFORM, SINKS], 22.5 + 2.5, "settlement"),
        ([UNIFORM, SINKS], 22.5 - 2500, "unit"),
        ([UNIFORM, SINKS], 22.5, "missed load"),
        ([UNIFORM, WARM], 22.5 + 3, None),
        ([UNIFORM, WARM], 22.5 - 3, "gradient"),
        ([UNIFORM, WARM], 22.5 + 3e6, "unit"),
    ],
)
def test_slips_with_imposed_deformations(loads, answer, mistake):
    result = marked(PROPPED | {"loads": loads}, "R", str(answer))
    assert (result.verdict == "correct", result.mistake) == (mistake is None, mistake)


def test_letters_in_an_answer_that_has_a_value():
    description = PROPPED | {"loads": [UNIFORM], "ask": {"v": "deflection B y"}}
    assert "Put in the value of EI" in marked(description, "v", "-67.5/EI").message
