"""Equations of compatibility and of slope-deflection, as shown working."""

import pytest

from grader.marking.working.marker import check_as_typed, mark_working, next_hint, work_out
from tests.grader.describing import variant_of
from tests.grader.kinds.structure.working.by_deformation import by_forces, by_slope_deflection

PROPPED = {
    "kind": "beam",
    "method": "force",
    "joints": {"A": 0, "B": 6},
    "supports": {"A": "fixed", "B": "roller"},
    "loads": [{"along": "AB", "down": 10}],
    "ask": {"By": "reaction B y"},
}
SINKING = PROPPED | {
    "sections": {"all": {"EI": 50000}},
    "loads": [{"along": "AB", "down": 10}, {"at": "B", "settles": 0.01}],
}
THREE_SPANS = PROPPED | {
    "joints": {"A": 0, "B": 4, "C": 8, "D": 12},
    "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
    "loads": [{"along": "AD", "down": 10}],
    "ask": {"M": "moment in AD at B"},
}
#: The upright bar takes P/(1 + 2cos³α) of the load, with cos α = 0.8.
THREE_BARS = {
    "kind": "truss",
    "method": "force",
    "joints": {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "D": [0, 0]},
    "members": ["AD", "BD", "CD"],
    "supports": dict.fromkeys("ABC", "pin"),
    "loads": [{"at": "D", "down": 80}],
    "ask": {"F": "force BD"},
}
TWO_SPANS = {
    "kind": "beam",
    "method": "slope-deflection",
    "joints": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "loads": [{"along": "AB", "down": 10}, {"along": "BC", "at": 2, "down": 20}],
    "ask": {"MAB": "end moment AB", "MBC": "end moment BC"},
}
SETTLING = TWO_SPANS | {"sections": {"all": {"EI": 12000}}, "loads": [{"at": "B", "settles": 0.012}]}
PORTAL = {
    "kind": "frame",
    "method": "slope-deflection",
    "in_terms_of": "EI",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"at": "B", "right": 30}],
    "ask": {"MAB": "end moment AB", "sway": "deflection B x", "turn": "rotation B"},
}
BY_FORCES = """Take By as the redundant
Δ_B + f_BB By = 0
Δ_B = -10(6)^4/(8EI) = -1620 kN·m³/EI
f_BB = 6^3/(3EI) = 72/EI
Compatibility: -1620/EI + By(72/EI) = 0
By = 22.5 kN"""
MEMBERS = """FEM_AB = -10(6)^2/12 = -30 kN·m
θ_A = 0
M_AB = 2EI/6(θ_B) + FEM_AB
M_BA = 2EI/6 (2θ_B) + 30 = 0.667EIθ_B + 30
M_BC = 3EI/4 θ_B - 15"""
SOLVED = "\njoint B: M_BA + M_BC = 0\nθ_B = -10.59/EI\nM_AB = (1/3)(-10.59) - 30 = -33.5 kN·m\nM_BC = -22.9"
SWAYING = """ψ_AB = ψ_DC = Δ/4
M_AB = 2EI/4(θ_B - 3Δ/4)
M_BA = 2EI/4(2θ_B - 3ψ_AB)
M_BC = 2EI/6(2θ_B + θ_C)
M_CB = 2EI/6(2θ_C + θ_B)
M_CD = 2EI/4(2θ_C - 3Δ/4)
M_DC = 2EI/4(θ_C - 3Δ/4)
M_BA + M_BC = 0
M_CB + M_CD = 0
V_A = -(M_AB + M_BA)/4
V_D = -(M_DC + M_CD)/4
30 - V_A - V_D = 0
θ_B = θ_C = 24/EI
Δ = 128/EI right
M_AB = -36 kN·m"""
SETTLED = """ψ_AB = 0.012/6 = 0.002
ψ_BC = -0.003
M_AB = 2(12000)/6 (θ_B - 3ψ_AB)
M_BA = 8000θ_B - 24
M_BC = 3EI/4 (θ_B + 0.003)
M_BA + M_BC = 0
θ_B = -0.000176 rad
M_AB = -24.7
M_BC = 25.4"""
BY_THREE_MOMENTS = """16MB + 4MC = -320
4MB + 16MC = -320
MB = -16
MC = -16
V_BA = 20 + 16/4 = 24
V_BC = 20 + (16 - 16)/4 = 20
R_B = 24 + 20 = 44 kN"""
REACTIONS = "\nMA = 33.5 kN·m anticlockwise\nCy = 10 - 22.9/4 = 4.28 kN"
BY_ANTISYMMETRY = """By antisymmetry θ_C = θ_B
M_AB = M_DC = 0.5EI(θ_B - 3ψ)
M_BA = 0.5EI(2θ_B - 3ψ)
M_BC = 6EI/6 θ_B
M_BA + M_BC = 0
2(M_AB + M_BA)/4 + 30 = 0
θ_B = 24/EI, ψ = 32/EI
M_AB = -36"""


def verdicts(marks):
    return [line.verdict for line in marks.lines]


def faults(marks):
    return [(line.number, line.mistake or line.verdict) for line in marks.lines if line.verdict not in RIGHT]


RIGHT = ("correct", "follows")


@pytest.mark.parametrize(
    ("problem", "working"),
    [
        (PROPPED, BY_FORCES),
        (PROPPED, "10*6^4/8 = By*6^3/3\nBy = 22.5"),
        (
            PROPPED,
            "X1 = MA\nθ_A = 90/EI\nα_AA = 2/EI\nX1 = θ_A/α_AA = 45\nM_A: 6By + 45 - 60(3) = 0\nBy = 22.5",
        ),
        (SINKING, "-1620/EI + 72By/EI = -0.01\nBy = 15.56"),
        (SINKING, "Δ_B = 32.4 mm\nf_BB = 1.44 mm/kN\n32.4 - 1.44 By = 10\nBy = 15.6"),
        (THREE_SPANS, "4MA + 2MB(4 + 4) + 4MC = -10*4^3/4 - 10*4^3/4\n4MB + 16MC = -320\nMB = -16"),
        (THREE_BARS, "-312.5/AE + 7.906 F_BD/AE = 0\nF_BD = 39.5 kN (T)"),
        (TWO_SPANS, MEMBERS + SOLVED),
        (PORTAL, SWAYING),
        (SETTLING, SETTLED),
        (
            PROPPED,
            "Release B\nΔ_B = wL^4/(8EI) = 1620/EI\nf_BB = 72/EI\nΔ_B - f_BB By = 0\nBy = 22.5",
        ),
        (SINKING, "EI = 200(10^6)(250)(10^-6) = 50000 kN·m^2\n-1620/EI + 72By/EI = -0.01\nBy = 15.56"),
        (PROPPED, "X1 = By\nδ10 = -1620/EI\nδ11 = 72/EI\nδ10 + δ11 X1 = 0\nX1 = 22.5"),
        (THREE_BARS, "Cut member BD\nΣnNL = -312.5\nF_BD = -ΣnNL/Σn²L = 312.5/7.906 = 39.5 kN"),
        (THREE_SPANS | {"ask": {"By": "reaction B y"}}, BY_THREE_MOMENTS),
        (
            TWO_SPANS | {"ask": {"MA": "reaction A moment", "Cy": "reaction C y"}},
            MEMBERS + SOLVED + REACTIONS,
        ),
        (PORTAL | {"ask": {"MAB": "end moment AB"}}, BY_ANTISYMMETRY),
    ],
)
def test_right_workings_earn_every_mark(problem, working):
    variant = variant_of(problem)
    marks = mark_working(variant, working)
    assert set(verdicts(marks)) == {"correct"}
    assert marks.score == 1
    assert "wrong" not in verdicts(check_as_typed(variant, working))


@pytest.mark.parametrize(
    ("problem", "working", "expected"),
    [
        (PROPPED, "1620/EI - 36By/EI = 0\nBy = 45", [(1, "flexibility")]),
        (PROPPED, "Δ_B = 1500/EI down\nf_BB = 72/EI\n0 = -Δ_B + By f_BB\nBy = 20.83", [(1, "flexibility")]),
        (PROPPED, "1620/EI - 72By/EI = 0\nBy = 25", [(2, "arithmetic")]),
        (SINKING, "-0.0324 + 0.00144 By = 0.01\nBy = 29.44", [(1, "settlement")]),
        (SINKING, "-0.0324 + 0.00144 By = 0\nBy = 22.5", [(1, "settlement")]),
        (TWO_SPANS, "FEM_AB = -45\nFEM_BA = 30\nM_AB = EIθ_B/3 - 45", [(1, "fixed-end moment")]),
        (TWO_SPANS, MEMBERS.replace("3EI/4", "4EI/4") + "\nM_BA + M_BC = 0\nθ_B = -9/EI", [(5, "stiffness")]),
        (TWO_SPANS, MEMBERS + "\nM_BA - M_BC = 0\nθ_B = 540/EI", [(6, "equation")]),
        (TWO_SPANS, MEMBERS + "\nM_BA + M_BC = 0\nθ_B = 10.59/EI\nM_AB = -26.5", [(7, "sign")]),
        (PORTAL, "M_BC = 2EI/6(2θ_B + θ_C)\nM_BA = 2EI/4(2θ_B)", [(2, "sway")]),
        (SETTLING, "M_AB = 4000θ_B - 24\nM_BA = 8000θ_B - 24\nM_BC = 9000θ_B - 27", [(3, "settlement")]),
    ],
)
def test_a_mistake_is_named_once_and_the_rest_follows(problem, working, expected):
    assert faults(mark_working(variant_of(problem), working)) == expected


@pytest.mark.parametrize(
    ("problem", "working"),
    [(PROPPED, "By = 22.5"), (PROPPED, "2By = 45\nBy = 22.5"), (TWO_SPANS, "M_AB = -33.5\nM_BC = -22.9")],
)
def test_an_answer_alone_earns_nothing_where_the_method_is_named(problem, working):
    marks = mark_working(variant_of(problem), working)
    assert set(verdicts(marks)) == {"unsupported"}
    assert marks.score == 0


def test_a_bare_redundant_is_not_supported_by_the_reaction_that_it_gives():
    pinned = {"supports": {"A": "pin", "D": "pin"}, "loads": [{"along": "BC", "down": 12}], "method": "force"}
    variant = variant_of(PORTAL | pinned | {"ask": {"Dx": "reaction D x"}})
    # H = wL²/(4h(2h/L + 3))
    assert mark_working(variant, "Dx = -6.23\nΣFx = 0: Ax - 6.23 = 0 → Ax = 6.23").score == 0


def test_statics_in_one_line_follows_from_a_wrong_moment():
    working = MEMBERS + "\nM_BA + M_BC = 0\nθ_B = -10.59/EI\nM_BC = -28\nCy = 10 - 28/4 = 3"
    marks = mark_working(variant_of(TWO_SPANS), working)
    assert verdicts(marks)[-2:] == ["wrong", "follows"]


@pytest.mark.parametrize(
    ("problem", "true", "false"),
    [
        (PROPPED, "1620/EI - 72By/EI = 0", "1500/EI - 72By/EI = 0"),
        (TWO_SPANS, "M_AB = -33.5", "M_AB = -31"),
        (TWO_SPANS, "M_AB = EIθ_B/3 - 30\nθ_B = -10.59/EI", "M_AB = EIθ_B/3 - 30\nθ_B = -12/EI"),
        (
            TWO_SPANS | {"ask": {"F": "fixed-end moment AB", "M": "end moment AB"}},
            "FEM_AB = -30",
            "FEM_AB = -45",
        ),
    ],
)
def test_typing_cannot_confirm_a_guess(problem, true, false):
    variant = variant_of(problem)
    seen = [[(x.verdict, x.message) for x in check_as_typed(variant, text).lines] for text in (true, false)]
    assert seen[0] == seen[1]


def test_results_are_carried_with_the_signs_that_the_parts_ask_for():
    answers = mark_working(variant_of(PORTAL), SWAYING).answers
    assert answers == {"MAB": "−36 kN·m", "sway": "128 kN·m³/EI", "turn": "−24 kN·m²/EI"}


def test_the_primary_structure_costs_nothing():
    working = "primary structure\nAy = 60\nΣM about A: MA - 60(3) = 0\n" + BY_FORCES
    marks = mark_working(variant_of(PROPPED), working)
    assert "wrong" not in verdicts(marks)
    assert marks.score == 1


def test_part_of_the_equations_earn_part_of_the_marks_and_a_hint():
    variant, begun = variant_of(TWO_SPANS), "M_AB = EIθB/3 - 30\nM_BA = 2EIθB/3 + 30"
    # Two of three members' equations, and none of one joint's.
    assert mark_working(variant, begun).score == pytest.approx(2 / 4)
    assert "M_BC" in next_hint(variant, begun)
    assert "joint B" in next_hint(variant, MEMBERS)
    assert work_out(variant, MEMBERS + "\nM_BA + M_BC = 0", 6)[-1] == "θ_B = −10.59/EI"


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(
    ("write", "mistake"),
    [
        *((by_slope_deflection, each) for each in (None, "stiffness", "sign", "fixed-end moment")),
        *((by_forces, each) for each in (None, "flexibility")),
    ],
)
def test_generated_workings(write, mistake, seed):
    problem, lines, index = write(seed, mistake)
    marks = mark_working(variant_of(problem), "\n".join(lines))
    assert faults(marks) == ([(index + 1, mistake)] if mistake else [])
    assert (marks.score == 1) == (mistake is None)


#: With EI/L alike in every member, θ_B = 96/(6EI/12): the feet take 32 kip·ft, and the knees 64.
SYMMETRICAL = {key: PORTAL[key] for key in ("kind", "method", "members", "supports")} | {
    "units": "kip, ft",
    "joints": {"A": [0, 0], "B": [0, 12], "C": [24, 12], "D": [24, 0]},
    "sections": {"all": {"E": "29000 ksi", "I": "240 in^4"}, "BC": {"I": "480 in^4"}},
    "loads": [{"along": "BC", "down": 2}],
    "ask": {"MAB": "end moment AB", "Ax": "reaction A x", "Ay": "reaction A y"},
}


@pytest.mark.parametrize(
    "equations",
    [
        ["No sidesway", "M_AB = 2EI/12 θ_B", "M_BA = 4EI/12 θ_B", "M_BC = EI/6 θ_B - 96", "θ_B = 192/EI"],
        ["M_AB = 2(29000)(240)/144 θ_B", "M_BA = 193333θ_B", "M_BC = 96667θ_B - 1152", "θ_B = 0.00397"],
        [
            "FEM_BC = -1152",
            "M_AB = 2EI/144 θ_B",
            "M_BA = 4EI/144 θ_B",
            "M_BC = EI/72 θ_B + FEM_BC",
            "θ_B = 0.00397",
        ],
        ["M_AB = 40Eθ_B", "M_BA = 80Eθ_B", "M_BC = 40Eθ_B - 96", "Eθ_B = 0.8"],
        ["K_AB = 1", "M_AB = 2EK_AB θ_B", "M_BA = 4Eθ_B", "M_BC = 2Eθ_B - 96", "Eθ_B = 16"],
    ],
    ids=["no sway", "inches", "inches with letters", "I over L", "relative K"],
)
def test_a_symmetrical_frame_in_the_units_of_the_books(equations):
    lines = ["θ_C = -θ_B by symmetry", *equations[:-1], "M_BA + M_BC = 0", equations[-1]]
    lines += ["M_AB = 32 k-ft", "M_BA = 64 k-ft", "Ax = 96/12 = 8", "Ay = 2(24)/2 = 24"]
    variant = variant_of(SYMMETRICAL)
    marks = mark_working(variant, "\n".join(lines))
    assert (faults(marks), marks.score) == ([], 1)
    assert "wrong" not in verdicts(check_as_typed(variant, "\n".join(lines)))


@pytest.mark.parametrize(
    ("problem", "working"),
    [
        (PROPPED, "72 By = 72(22.5)\nBy = 22.5"),
        (PROPPED, "By = 23 - 0.5 = 22.5"),
        (PROPPED, "θ_B = 1/EI\nBy = 22.5EIθ_B\nBy = 22.5"),
        (PROPPED | {"ask": {"M": "end moment AB"}}, "M_AB = -45 + 0θ_B\nM_AB = -45"),
        (PORTAL | {"ask": {"Ax": "reaction A x"}}, "Ax = -(36 + 24)/4 = -15"),
    ],
)
def test_an_answer_dressed_as_an_equation_earns_nothing(problem, working):
    assert mark_working(variant_of(problem), working).score == 0


def test_a_span_in_letters_and_a_span_with_no_heading():
    in_letters = "w = 10\nL = 6\nwL^4/(8EI) = By L^3/(3EI)\nBy = 22.5\nMA = wL^2/2 - By L = 45"
    assert mark_working(variant_of(PROPPED | {"ask": {"MA": "reaction A moment"}}), in_letters).score == 1
    no_heading = MEMBERS + SOLVED + "\n4Cy - 20(2) + 22.9 = 0\nCy = 4.28"
    marks = mark_working(variant_of(TWO_SPANS | {"ask": {"Cy": "reaction C y"}}), no_heading)
    assert (faults(marks), marks.score) == ([], 1)


def test_the_sign_of_a_misfit_and_of_an_overhang_are_blamed_where_they_are_written():
    short = THREE_BARS | {"sections": {"all": {"EA": 1000}}, "loads": [{"in": "BD", "too_short": 0.01}]}
    assert faults(mark_working(variant_of(short), "0.01 + 0.007906 F_BD = 0\nF_BD = -1.265")) == [
        (1, "temperature")
    ]
    hanging = TWO_SPANS | {"supports": {"A": "fixed", "B": "roller"}}
    working = "M_BC = 40\nM_AB = EI/3 θ_B - 30\nM_BA = 2EI/3 θ_B + 30\nM_BA + M_BC = 0\nθ_B = -105/EI"
    assert faults(mark_working(variant_of(hanging), working)) == [(1, "sign")]


#: The same three bars, with the joints named so that one of them is AE.
WITH_A_BAR_AE = THREE_BARS | {
    "joints": {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "E": [0, 0]},
    "members": ["AE", "BE", "CE"],
    "sections": {"all": {"EA": 1000}},
    "loads": [{"at": "E", "down": 80}],
    "ask": {"F": "force BE"},
}
KNEES = "M_AB = 2EI/12 θ_B\nM_BA = 4EI/12 θ_B\nM_BC = EI/6 (2θ_B - θ_B) - 96\nM_BA + M_BC = 0\nθ_B = 192/EI"
SPAN_BY_SPAN = """
M_BA = 22.9
Span BC
ΣM_B = 0: 4RC + 22.9 - 20(2) = 0
RC = 4.28
RB = 80 - 31.8 - 4.28 = 43.9"""


@pytest.mark.parametrize(
    ("problem", "working"),
    [
        (WITH_A_BAR_AE, "EA = 1000 kN\nΔ_BE,O = -312.5/EA\nf_BE,BE = 7.906/AE\nΔ_BE,O + f_BE,BE F_BE = 0"),
        (WITH_A_BAR_AE, "Let X be the force in member BE\nX = 312.5/7.906"),
    ],
)
def test_names_in_a_truss(problem, working):
    marks = mark_working(variant_of(problem), working + "\nF_BE = 39.5")
    assert (faults(marks), marks.score) == ([], 1)


@pytest.mark.parametrize(
    ("problem", "working"),
    [
        (SYMMETRICAL | {"ask": {"MA": "reaction A moment"}}, KNEES + "\nMA = M_AB = 32"),
        (
            TWO_SPANS | {"ask": {"By": "reaction B y"}},
            MEMBERS + SOLVED + "\nAy = 30 + (33.5 - 22.9)/6 = 31.8" + SPAN_BY_SPAN,
        ),
    ],
)
def test_short_cuts_of_the_books(problem, working):
    marks = mark_working(variant_of(problem), working)
    assert (faults(marks), marks.score) == ([], 1)
