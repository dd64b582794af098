"""The steps of the stiffness method as parts. Expected values are worked by hand, or are PyNiteFEA's."""

from random import Random

import numpy as np
import pytest

from grader.drawing.figures import draw
from grader.writing.matrices import MatrixEquation
from tests.grader.describing import refusal, solve, variant_of
from tests.support.solutions import check_solution

TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [3, 0], "C": [3, 4]},
    "members": ["AB", "AC"],
    "supports": {"B": "pin", "C": "pin"},
    "sections": {"all": {"EA": 60000}},
    "loads": [{"at": "A", "down": 20}],
}
BEAM = {
    "kind": "beam",
    "joints": {"A": 0, "B": 6, "C": 10},
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "sections": {"AB": {"relative": 2}},
    "loads": [{"along": "AB", "down": 10}, {"along": "BC", "at": 2, "down": 24}, {"at": "B", "clockwise": 5}],
}
PORTAL = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"along": "AB", "right": 6}],
}
REAL = {"sections": {"all": {"EI": 12000}}}


def matrix(description, phrase="stiffness matrix"):
    return np.array([row[1:] for row in solve(description, K=phrase)["K"]["rows"]])


def test_a_truss_by_hand():
    # EA/L is 20000 for AB, and 12000 for AC, whose cosines are 0.6 and 0.8.
    assert matrix(TRUSS) == pytest.approx(np.array([[24320, 5760], [5760, 7680]]))
    assert matrix(TRUSS, "local stiffness matrix of AC") == pytest.approx(
        12000 * np.array([[1, -1], [-1, 1]])
    )
    assert solve(TRUSS, k="stiffness A y, C x of AC", K="stiffness 1 3") == pytest.approx(
        {"k": -5760, "K": -20000}
    )


def test_a_beam_in_terms_of_ei():
    assert matrix(BEAM) == pytest.approx(np.array([[4 * 2 / 6 + 1, 0.5], [0.5, 1]]))
    asks = {"a": "stiffness A y, A y", "b": "stiffness A y, B rotation", "c": "local stiffness 2 4 of BC"}
    parts = variant_of(BEAM | {"ask": asks}).parts.values()
    assert [part.key_text for part in parts] == ["0.1111 EI/m³", "0.3333 EI/m²", "0.5 EI/m"]


def test_equivalent_loads_are_the_fixed_end_forces_reversed():
    # wL²/12 is 30 and PL/8 is 12.
    found = solve(BEAM, e="equivalent load 1", total="joint load B rotation", up="equivalent load B y")
    assert found == pytest.approx({"e": 30 - 12, "total": 13, "up": -30 - 12})
    # 6EIδ/L² at each side of B.
    settled = BEAM | REAL | {"loads": [{"at": "B", "settles": 0.01}]}
    assert matrix(settled, "equivalent load vector") == pytest.approx(np.array([[45 - 20], [45]]))


def test_a_frame_that_does_not_stretch_has_one_sway():
    by_hand = [[24 / 64, 6 / 16, 6 / 16], [6 / 16, 1 + 4 / 6, 2 / 6], [6 / 16, 2 / 6, 1 + 4 / 6]]
    assert matrix(PORTAL) == pytest.approx(np.array(by_hand))
    assert matrix(PORTAL, "joint load vector") == pytest.approx(np.array([[12], [8], [0]]))
    assert solve(PORTAL, K="stiffness C x, B x")["K"] == pytest.approx(24 / 64)


def test_hinges_springs_and_inclined_rollers():
    hinged = BEAM | REAL | {"hinges": ["B"], "loads": []}
    hinged["supports"] = {"A": "fixed", "B": {"type": "spring", "k": 500}, "C": "fixed"}
    found = solve(hinged, v="stiffness 1 1", own="stiffness B rotation in BC, B y")
    assert found == pytest.approx({"v": 12 * 12000 / 216 + 12 * 12000 / 64 + 500, "own": 6 * 12000 / 16})
    # The roller's surface rises at 30°, so AB gives EA/L cos² 30°.
    sloping = TRUSS | {
        "members": ["AB", "AC", "BC"],
        "supports": {"C": "pin", "A": {"type": "roller", "angle": 120}},
    }
    assert solve(sloping, k="stiffness A x', A x' of AB")["k"] == pytest.approx(15000)


@pytest.mark.parametrize("seed", range(3))
def test_a_frame_that_stretches_has_the_matrix_of_pynite(seed):
    from Pynite import FEModel3D

    random = Random(seed)
    joints = {name: [3 * i + random.uniform(-1, 1), random.uniform(0, 5)] for i, name in enumerate("ABCD")}
    sections = {
        name: {"E": 2e8, "A": random.uniform(2e-3, 9e-3), "I": random.uniform(1e-4, 4e-4)}
        for name in ("AB", "CB", "CD")
    }
    frame = {"kind": "frame", "joints": joints, "members": list(sections), "sections": sections}
    ours = matrix(frame | {"supports": {"D": "fixed"}}, "full stiffness matrix")
    model = FEModel3D()
    model.add_material("steel", 2e8, 8e7, 0.25, 0)
    for name, (x, y) in joints.items():
        model.add_node(name, x, y, 0)
    for name, section in sections.items():
        model.add_section(name, section["A"], section["I"], section["I"], 1e-5)
        model.add_member(name, *name, "steel", name)
    model.def_support("D", *[True] * 6)
    model.analyze_linear()
    in_plane = [6 * joint + way for joint in range(4) for way in (0, 1, 5)]
    assemble = getattr(model, "Ke", None) or model.K
    assert ours == pytest.approx(np.asarray(assemble(sparse=False))[np.ix_(in_plane, in_plane)], abs=1e-4)


def test_an_entry_in_symbols():
    beam = BEAM | {"vary": {"L": [4, 5], "EI": [9000, 12000]}, "joints": {"A": 0, "B": "L", "C": "2*L"}}
    ask = {"find": "stiffness 1 1", "symbols": ["EI", "L"]}
    assert solve(beam | {"sections": {"all": {"EI": "EI"}}}, K=ask)["K"].replace(" ", "") == "8*EI/L"
    assert "needs EI as a parameter" in str(refusal(beam | {"ask": {"K": ask | {"symbols": ["L"]}}}))


@pytest.mark.parametrize(
    ("description", "phrase", "why"),
    [
        (BEAM, "stiffness 1 7", "there is no freedom 7; 1 is B rotation, 2 is C rotation, 3 is A y"),
        (BEAM, "stiffness B x, B y", "B x is not a numbered freedom"),
        (BEAM, "stiffness 2 2 of AB", "AB has no freedom 2; its code numbers are 3, 4, 5 and 1"),
        (BEAM, "stiffness matrix of AC", "AC is not one member"),
        (BEAM, "local stiffness 1 5 of AB", "rows and columns 1 to 4"),
        (BEAM, "local stiffness 1 1 of BA", "so name it AB"),
        (BEAM, "local stiffness matrix", "only a member has axes of its own"),
        (PORTAL, "stiffness B y, B y", "B y is not a numbered freedom"),
        (
            PORTAL | {"sections": {"BC": {"rigid": True}}},
            "stiffness matrix of BC",
            "neither bends nor stretches",
        ),
        (TRUSS | {"sections": {"all": {"A": 0.002}}}, "stiffness 1 1", "needs E in sections"),
        (
            TRUSS | {"sections": {}, "loads": [{"in": "AB", "too_long": 0.002}]},
            "joint load 1",
            "needs E and A",
        ),
    ],
)
def test_a_step_that_does_not_exist_is_refused(description, phrase, why):
    assert why in str(refusal(description | {"ask": {"p": phrase}}))


def test_a_structure_that_the_method_does_not_fit_is_refused():
    arch = {
        "kind": "arch",
        "shape": "parabola",
        "joints": {"A": [0, 0], "C": [5, 3], "B": [10, 0]},
        "hinges": [],
        "supports": {"A": "pin", "B": "pin"},
        "loads": [{"at": "C", "down": 10}],
        "ask": {"H": "reaction A x"},
    }
    assert "needs straight members. Use method: force" in str(refusal(arch | {"method": "stiffness"}))
    assert "needs straight members" in str(refusal(arch | {"ask": {"K": "stiffness 1 1"}}))
    sprung = BEAM | {"supports": {"A": "pin", "C": {"type": "spring", "k": 50}}, "method": "stiffness"}
    assert "with a spring needs E and I" in str(refusal(sprung | {"ask": {"R": "reaction A y"}}))


def test_the_figure_numbers_the_freedoms_only_for_a_part_that_needs_them():
    def described(phrase):
        return draw(variant_of(PORTAL | {"method": "stiffness", "ask": {"p": phrase}})).description

    assert "1, B along x; 2, rotation of B; 3, rotation of C" in described("stiffness matrix")
    assert "Freedom 1 also moves C" in described("equivalent load 1")
    assert "reedom" not in described("local stiffness 1 1 of AB") + described("reaction A x")


def test_a_formula_that_uses_an_entry_has_the_numbering_too():
    ask = {"twice": {"formula": "2*k", "using": {"k": "stiffness 1 1"}}}
    assert "The freedoms are" in draw(variant_of(TRUSS | {"ask": ask})).description


def test_another_unit_keeps_the_letters():
    ask = {"K": {"find": "stiffness 2 2", "unit": "/mm"}}
    assert variant_of(BEAM | {"ask": ask}).parts["K"].key_text == "0.001 EI/mm"


def test_a_chord_rotation_comes_from_the_displacements():
    frame = PORTAL | REAL | {"method": "stiffness", "ask": {"turn": "chord rotation CD"}}
    assert not any("slope-deflection" in step.title for step in check_solution(variant_of(frame)).steps)


def test_a_large_truss_is_printed_in_part():
    joints = {f"{chord}{i}": [3 * i, y] for i in range(6) for chord, y in (("L", 0), ("U", 4))}
    members = [f"{a}{i}-{b}{i + 1}" for i in range(5) for a, b in ("LL", "UU", "LU")]
    members += [f"L{i}-U{i}" for i in range(6)]
    truss = TRUSS | {"joints": joints, "members": members, "supports": {"L0": "pin", "L5": "pin"}}
    truss |= {"loads": [{"at": "L2", "down": 20}], "ask": {"K": "stiffness 5 6", "F": "force L2-L3"}}
    blocks = [block for step in check_solution(variant_of(truss)).steps for block in step.blocks]
    assert sum(isinstance(block, MatrixEquation) for block in blocks) <= 4
    assert "limit is 12" in str(refusal(truss | {"ask": {"K": "stiffness matrix"}}))


@pytest.mark.parametrize(
    "changes",
    [
        {"balanced": True, "supports": {"A": "roller", "D": "roller"}, "loads": [{"along": "BC", "down": 5}]},
        {"supports": {"A": "fixed"}},
        {"sections": {"BC": {"rigid": True}}},
        {
            "sections": {"all": {"E": 2e8, "I": 1e-4, "G": 8e7, "shear_area": 1e-4}},
            "loads": [{"along": "AB", "at": 1, "clockwise": 9}],
        },
        {"hinges": ["B"], "loads": [{"along": "BC", "at": 0, "clockwise": 9}]},
        {"bars": ["AC"], "loads": [{"along": "AC", "down": 9}]},
        {"crossings": [{"at": "B", "rigid": ["AB", "BC"]}], "members": ["AB", "BC", "CD", "BD"]},
    ],
    ids=["balanced", "determinate", "rigid", "shear", "couple at a hinge", "loaded bar", "crossing"],
)
def test_the_solution_of_an_unusual_frame(changes):
    asks = {"R": "reaction A y", "M": "moment in BC at 2", "end": "end moment CB", "N": "axial in AB at 2"}
    solution = check_solution(variant_of(PORTAL | changes | {"method": "stiffness", "ask": asks}))
    assert "The displacements" in [step.title for step in solution.steps]
