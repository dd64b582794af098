"""Two-hinged and fixed arches, against closed forms and against many short straight members in PyNiteFEA."""

import math

import pytest
from Pynite import FEModel3D
from pytest import approx

from grader.mechanics.curved.arches import rib
from grader.mechanics.model import Span
from tests.grader.describing import refusal, solve, variant_of

L, F, P = 30, 5, 100
FIXED = {"A": "fixed", "C": "fixed"}


def arch(*loads, shape="parabola", rise=F, sections=None, **more):
    joints = {"A": [0, 0], "B": [L / 2, rise], "C": [L, 0]}
    described = {"kind": "arch", "shape": shape, "joints": joints, "hinges": [], "loads": list(loads)}
    return described | {"sections": {"all": {"secant": True} if sections is None else sections}} | more


AT_CROWN, UNIFORM = {"at": "B", "down": P}, {"along": "AC", "down": 4}
REAL = {"EI": 2e5, "secant": True, "alpha": 1e-5}
#: ∫y² dx / EI for a parabola with secant EI.
SPREAD = 8 * F**2 * L / (15 * 2e5)
CLOSED_FORMS = {
    "a load off the crown": (
        arch({"along": "AC", "at": 0.3 * L, "down": P}),
        {"thrust": 5 * P * L / (8 * F) * (0.3 - 2 * 0.3**3 + 0.3**4)},
    ),
    "the same as an influence ordinate": (
        arch(),
        {"influence of thrust at x = 9": 5 * L / (8 * F) * (0.3 - 2 * 0.3**3 + 0.3**4)},
    ),
    "the funicular load": (arch(UNIFORM, sections={}), {"thrust": 4 * L**2 / (8 * F), "peak moment": 0}),
    "fixed, loaded at the crown": (
        arch(AT_CROWN, supports=FIXED),
        {
            "thrust": 15 * P * L / (64 * F),
            "moment in AC at A": P * L / 32,
            "moment in AC at B": 3 * P * L / 64,
        },
    ),
    "a semicircle": (
        arch({"along": "AC", "at": 6, "down": P}, shape="circle", rise=L / 2, sections={}),
        {
            "thrust": P / math.pi * (1 - (9 / 15) ** 2),
            "influence of thrust at x = 11": (1 - 16 / 225) / math.pi,
        },
    ),
    "a hot day": (arch({"in": "AC", "heat": 30}, sections=REAL), {"thrust": 3e-4 * L / SPREAD}),
    "a support that spreads": (
        arch({"at": "C", "shifts": 0.01}, sections=REAL),
        {"reaction A x": -0.01 / SPREAD},
    ),
    "a tie that stretches": (
        arch(UNIFORM, bars=["AC"], supports={"A": "pin", "C": "roller"})
        | {"sections": {"all": REAL, "AC": {"EA": 1e5}}},
        {"force AC": 90 * SPREAD / (SPREAD + L / 1e5)},
    ),
    "a semicircle on a roller": (
        arch(
            AT_CROWN,
            shape="circle",
            rise=15,
            sections={},
            supports={"A": "pin", "C": "roller"},
            in_terms_of="EI",
        ),
        {"deflection C x": P * 15**3 / 2, "deflection B y": -P * 15**3 * (3 * math.pi / 8 - 1)},
    ),
}


@pytest.mark.parametrize("case", CLOSED_FORMS)
def test_closed_forms(case):
    description, expected = CLOSED_FORMS[case]
    asks = {f"q{index}": phrase for index, phrase in enumerate(expected)}
    assert list(solve(description, **asks).values()) == approx(list(expected.values()), rel=1e-6)


def test_a_rib_with_an_area_needs_its_stiffness_in_bending():
    assert "rib's EI" in refusal(arch(UNIFORM, sections={"EA": 1e6}, ask={"H": "thrust"})).cause


@pytest.mark.parametrize(("shape", "ends"), [("parabola", ("fixed", "pin")), ("circle", ("fixed", "fixed"))])
def test_a_lopsided_arch_agrees_with_a_polygon_in_pynite(shape, ends):
    loads = {"along": "AC", "at": 8, "fx": 30, "fy": -70}, {"along": "AC", "at": 22, "clockwise": 90}
    description = arch(*loads, {"at": "C", "settles": 0.004}, shape=shape, sections={"EI": 2e5, "EA": 4e5})
    description |= {"supports": dict(zip("AC", ends, strict=True)), "ask": {"H": "reaction A x"}}
    description["joints"] = {"A": [0, 0], "B": [12, 6], "C": [L, 2]}
    analysis = variant_of(description).analysis
    model, count = FEModel3D(), 60
    model.add_material("material", 2e8, 8e7, 0.25, 0)
    model.add_section("rib", 2e-3, 1e-3, 1e-3, 1e-3)
    for i in range(count + 1):
        model.add_node(f"N{i}", i / 2, rib(analysis.structure).height(i / 2), 0)
        end = {0: ends[0], count: ends[1]}.get(i)
        model.def_support(f"N{i}", bool(end), bool(end), True, True, True, end == "fixed")
        if i:
            model.add_member(f"M{i}", f"N{i - 1}", f"N{i}", "material", "rib")
    for node, way, size in (("N16", "FX", 30), ("N16", "FY", -70), ("N44", "MZ", -90)):
        model.add_node_load(node, way, size)
    model.def_node_disp(f"N{count}", "DY", -0.004)
    model.analyze_linear(check_stability=False, sparse=False)
    first, ours = model.nodes["N0"], analysis.forces.reactions["A"]
    theirs = [each["Combo 1"] for each in (first.RxnFX, first.RxnFY, first.RxnMZ)]
    assert [*ours.force, ours.moment] == approx(theirs, rel=3e-3)
    for i in (10, 24, 50):
        node = model.nodes[f"N{i}"]
        theirs = [each["Combo 1"] for each in (node.DX, node.DY, node.RZ)]
        moved = analysis.movement(analysis.forces).of_point(Span("A", "C"), i / 2)
        assert list(moved) == approx(theirs, rel=3e-3, abs=1e-5)
