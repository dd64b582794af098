"""Springs, settlement, gradients, rigid members and shear, against closed forms and PyNiteFEA."""

import random

import pytest
from pytest import approx

from grader.mechanics.model import Span
from tests.grader.describing import length_of, random_beam, random_frame, refusal, solve, variant_of
from tests.grader.mechanics.test_against_pynite import E, comparable, pynite_model

L, EI = 6, 9000


def beam(supports, *loads, sections=None, **more):
    return {
        "kind": "beam",
        "joints": {"A": 0, "B": L},
        "supports": dict(zip("AB", supports, strict=False)),
        "sections": {"all": {"EI": EI} | (sections or {})},
        "loads": list(loads),
    } | more


UNIFORM = {"along": "AB", "down": 10}
WARM = {"alpha": 1e-5, "depth": 0.4}
#: α ΔT / h for 20 degrees.
CURVATURE = 5e-4
CLOSED_FORMS = {
    "a prop that sinks": (
        beam(["fixed", "roller"], {"at": "B", "settles": "12 mm"}),
        {"reaction B y": -3 * EI * 0.012 / L**3, "deflection B y": -0.012, "rotation B": -1.5 * 0.012 / L},
    ),
    "a wall that turns": (
        beam(["fixed", "fixed"], {"at": "A", "turns": 0.002}),
        {"reaction A moment": 4 * EI * 0.002 / L, "reaction B moment": 2 * EI * 0.002 / L},
    ),
    "a turn in degrees": (
        beam(["fixed"], {"at": "A", "turns": "1 deg"}),
        {"deflection B y": L * 0.01745329252, "reaction A moment": 0},
    ),
    "a spring as a prop": (
        beam(["fixed", {"type": "spring", "k": "0.5 kN/mm"}], UNIFORM),
        {"reaction B y": (10 * L**4 / (8 * EI)) / (L**3 / (3 * EI) + 1 / 500)},
    ),
    "ground that sinks under a spring": (
        beam(["fixed", {"type": "spring", "k": 500}], {"at": "B", "settles": 0.01}),
        {"reaction B y": -0.01 / (L**3 / (3 * EI) + 1 / 500)},
    ),
    "a partly fixed end": (
        beam([{"type": "pin", "turning": "3000 kN m/rad"}, "roller"], UNIFORM),
        {"reaction A moment": (10 * L**3 / (24 * EI)) / (L / (3 * EI) + 1 / 3000)},
    ),
    "a cantilever warm on top": (
        beam(["fixed"], {"in": "AB", "gradient": 20}, sections=WARM),
        {"deflection B y": -CURVATURE * L**2 / 2, "rotation B": -CURVATURE * L, "reaction A moment": 0},
    ),
    "the same, named from the tip": (
        beam(["fixed"], {"in": "BA", "gradient": 20}, sections=WARM),
        {"deflection B y": CURVATURE * L**2 / 2},
    ),
    "a fixed beam warm on top": (
        beam(["fixed", "fixed"], {"in": "AB", "gradient": 20}, sections=WARM),
        {"moment in AB at 1": EI * CURVATURE, "reaction A y": 0},
    ),
    "a cantilever in shear": (
        beam(["fixed"], {"at": "B", "down": 8}, sections={"G": 4e5, "shear_area": 0.01}),
        {"deflection B y": -8 * L**3 / (3 * EI) - 8 * L / 4000, "rotation B": -8 * L**2 / (2 * EI)},
    ),
    "a propped cantilever in shear": (
        beam(["fixed", "roller"], UNIFORM, sections={"G": 4e5, "shear_area": 0.01}),
        {"reaction B y": (10 * L**4 / (8 * EI) + 10 * L**2 / 8000) / (L**3 / (3 * EI) + L / 4000)},
    ),
    "a beam on rollers alone": (
        beam(["roller", "roller"], UNIFORM, balanced=True),
        {"reaction A y": 30, "rotation A": -10 * L**3 / (24 * EI)},
    ),
}


@pytest.mark.parametrize("case", CLOSED_FORMS)
def test_closed_forms(case):
    description, expected = CLOSED_FORMS[case]
    assert solve(description, **{phrase: phrase for phrase in expected}) == approx(expected)


SHEAR_BUILDING = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0], "E": [12, 4], "F": [12, 0]},
    "members": ["AB", "BC", "DC", "CE", "FE"],
    "supports": {"A": "fixed", "D": "fixed", "F": "fixed"},
    "sections": {"BE": {"rigid": True}, "DC": {"relative": 2}},
    "in_terms_of": "EI",
    "loads": [{"at": "B", "right": 48}],
}


def test_columns_under_a_rigid_girder_share_the_shear_by_their_stiffness():
    # Each column's stiffness is 12EI/h³, and together they have 4EI.
    found = solve(SHEAR_BUILDING, V="reaction D x", M="reaction A moment", sway="deflection B x")
    assert found == approx({"V": -24, "M": 12 * 4 / 2, "sway": 48 * 4**3 / (12 * 4)})


def test_a_rigid_beam_on_springs_tilts_as_a_line():
    springs = {name: {"type": "spring", "k": 100} for name in "ABC"}
    description = {
        "kind": "beam",
        "joints": {"A": 0, "B": 2, "C": 4},
        "supports": springs,
        "sections": {"all": {"rigid": True}},
        "balanced": True,
        "loads": [{"at": "C", "down": 12}],
    }
    # P/3 ± Pe·d/Σd², as for a pile group.
    assert solve(description, A="reaction A y", C="reaction C y", v="deflection C y") == approx(
        {"A": 4 - 6, "C": 4 + 6, "v": -0.1}
    )


@pytest.mark.parametrize(
    "sections",
    [
        {"AB": {"relative": 3}},
        {"all": {"EI": 500}, "AB": {"relative": 3}},
        {"AB": {"relative": 3}, "BC": {"EI": 500}},
        {"all": {"E": 5e6, "I": 1e-4}, "AB": {"relative": 3}},
        {"all": {"E": 5e6, "I": 1e-4}, "AB": {"EI": 1500}},
        {"all": {"EI": 500}, "AB": {"E": 5e6, "I": 3e-4}},
        {"all": {"rigid": True}, "AB": {"EI": 1500}, "BC": {"EI": 500}},
    ],
    ids=str,
)
def test_ways_to_say_that_one_span_is_three_times_as_stiff(sections):
    description = {
        "kind": "beam",
        "joints": {"A": 0, "B": 4, "C": 8},
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
        "sections": sections,
        "loads": [{"along": "AB", "down": 10}],
    }
    # A quarter of the propped span's wL²/8 is left at B.
    assert solve(description, M="moment in AB at B")["M"] == approx(-5)


@pytest.mark.parametrize(
    ("description", "phrase", "words"),
    [
        (beam(["roller", "roller"], UNIFORM), "reaction A y", "unstable"),
        (beam(["roller", "roller"], {"at": "B", "right": 1}, balanced=True), "reaction A y", "not balanced"),
        (beam(["roller", "roller"], UNIFORM, balanced=True), "deflection A x", "free to move"),
        (beam(["fixed", "roller"], {"at": "B", "shifts": 0.01}), "reaction A y", "hold it sideways"),
        (beam(["pin", "roller"], {"at": "A", "turns": 0.01}), "reaction A y", "against turning"),
        (beam(["fixed"], {"at": "B", "settles": 0.01}), "reaction A y", "no support at B"),
        (beam(["fixed", "pin"], {"at": "B", "shifts": 0.01}), "reaction A x", "needs its A"),
        (beam(["fixed", "roller"], {"at": "B", "settles": 0.01, "down": 3}), "reaction A y", "cannot take"),
        (beam(["fixed", "roller"], {"in": "AB", "gradient": 9}), "reaction A y", "alpha and depth"),
        (beam(["fixed", "spring"], UNIFORM), "reaction A y", "needs its stiffness"),
        (beam(["fixed", {"type": "spring", "k": 0}], UNIFORM), "reaction A y", "more than zero"),
        (beam(["fixed"], UNIFORM, sections={"shear_area": 0.1}), "deflection B y", "G too"),
        (beam(["fixed"], UNIFORM, sections={"I": 0.1}), "deflection B y", "both EI and I"),
        (beam(["fixed"], UNIFORM, in_terms_of="EI"), "deflection B y", "cannot give EI"),
        (beam(["fixed"], UNIFORM) | {"sections": {}}, "deflection B y", "in_terms_of: EI"),
        (beam(["fixed", {"type": "spring", "k": 5}], UNIFORM) | {"sections": {}}, "reaction B y", "E and I"),
        (
            beam(["fixed", "roller"], {"at": "B", "settles": 0.01}) | {"sections": {"AB": {"relative": 2}}},
            "reaction B y",
            "needs E and I",
        ),
        (beam(["fixed", "roller"], UNIFORM) | {"sections": {"AB": {"rigid": True}}}, "reaction B y", "rigid"),
        (SHEAR_BUILDING, "reaction D y", "while BC, CE are rigid"),
    ],
)
def test_what_cannot_be_solved_says_why(description, phrase, words):
    assert words in refusal(description | {"ask": {"a": phrase}}).cause


def with_yielding_supports(description, model, rng):
    """Gives the description and the PyNite model the same springs and settlements."""
    supports, loads = dict(description["supports"]), list(description["loads"])
    for joint, kind in description["supports"].items():
        if kind == "roller" and rng.random() < 0.5:
            supports[joint] = {"type": "spring", "k": (k := rng.randint(500, 9000))}
            model.nodes[joint].support_DY = False
            model.def_support_spring(joint, "DY", k)
        elif kind == "pin" and joint not in description["hinges"] and rng.random() < 0.5:
            supports[joint] = {"type": "pin", "turning": (k := rng.randint(2000, 40000))}
            model.def_support_spring(joint, "RZ", k)
        else:
            movement = {"settles": rng.randint(-9, 20) / 1000}
            movement |= {"shifts": rng.randint(1, 4) / 2000} if kind != "roller" else {}
            movement |= {"turns": rng.randint(1, 4) / 1000} if kind == "fixed" else {}
            loads.append({"at": joint} | movement)
            for key, size in movement.items():
                way, sign = {"settles": ("DY", -1), "shifts": ("DX", 1), "turns": ("RZ", 1)}[key]
                model.def_node_disp(joint, way, sign * size)
    model.analyze_linear(check_stability=False, sparse=False)
    return description | {"supports": supports, "loads": loads}


@pytest.mark.parametrize("make", [random_beam, random_frame])
@pytest.mark.parametrize("seed", range(15))
def test_springs_settlement_and_elastic_curves_agree_with_pynite(make, seed):
    description = comparable(make, seed)
    properties = {m: (2e-3 * (1 + i % 2), 1e-4 * (1 + i % 3)) for i, m in enumerate(description["members"])}
    description["sections"] = {member: {"EA": E * a, "EI": E * i} for member, (a, i) in properties.items()}
    model = pynite_model(description, properties)
    description = with_yielding_supports(description, model, random.Random(seed))
    expected = {f"reaction {name} y": model.nodes[name].RxnFY["Combo 1"] for name in description["supports"]}
    variant = variant_of(description | {"ask": {phrase: phrase for phrase in expected}})
    assert variant.answers == approx(expected, rel=1e-6, abs=1e-6)
    movement = variant.analysis.movement(variant.analysis.forces)
    for name, node in model.nodes.items():
        assert movement.of_joint(name) == approx((node.DX["Combo 1"], node.DY["Combo 1"]), abs=1e-8)
    for member in description["members"]:
        x, theirs = 0.4321 * length_of(description, member), model.members[member]
        along, across = theirs.deflection("dx", x), theirs.deflection("dy", x)
        step = theirs.T()[:2, :2].T @ [along, across]
        assert movement.of_point(Span(*member), x)[:2] == approx(tuple(step), abs=1e-8)
