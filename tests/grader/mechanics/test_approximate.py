"""Approximate methods on frames of any size, and on those that they do not fit."""

import random

import pytest
from pytest import approx

from tests.grader.describing import refusal, solve


def building(method, bays, storeys, **keys):
    return {
        "kind": "frame",
        "method": method,
        "bays": bays,
        "storeys": storeys,
        "loads": [{"at": "left", "right": 12}],
    } | keys


@pytest.mark.parametrize("base", ["fixed", "pin"])
@pytest.mark.parametrize("seed", range(8))
def test_portal_shears_and_base_moments(seed, base):
    rng = random.Random(seed)
    bays, storeys = ([rng.randint(3, 9) for _ in range(rng.randint(1, 5))] for _ in range(2))
    exterior = 12 * len(storeys) / (2 * len(bays))
    answers = solve(
        building("portal", bays, storeys, base=base),
        A="reaction A0 x",
        B="reaction B0 x",
        M="reaction A0 moment",
    )
    moment = exterior * storeys[0] / 2 * (base == "fixed")
    assert answers == approx({"A": -exterior, "B": -exterior * min(len(bays), 2), "M": moment})


@pytest.mark.parametrize("seed", range(8))
def test_cantilever_column_forces_follow_the_flexure_formula(seed):
    rng = random.Random(seed)
    bays, storeys = ([rng.randint(3, 9) for _ in range(rng.randint(1, 4))] for _ in range(2))
    xs = [sum(bays[:i]) for i in range(len(bays) + 1)]
    areas = dict(zip("ABCDE", [rng.randint(2, 6) for _ in xs], strict=False))
    centroid = sum(a * x for a, x in zip(areas.values(), xs, strict=True)) / sum(areas.values())
    inertia = sum(a * (x - centroid) ** 2 for a, x in zip(areas.values(), xs, strict=True))
    overturning = sum(12 * (sum(storeys[: i + 1]) - storeys[0] / 2) for i in range(len(storeys)))
    sections = {f"{line}0-{line}{len(storeys)}": {"A": area} for line, area in areas.items()}
    answers = solve(
        building("cantilever", bays, storeys, sections=sections),
        **{line: f"reaction {line}0 y" for line in areas},
    )
    assert list(answers.values()) == approx(
        [overturning * a * (x - centroid) / inertia for a, x in zip(areas.values(), xs, strict=True)]
    )


def test_cantilever_with_a_setback():
    # Top storey: 12 × 2 about its hinges, over 6. Ground storey: 12 × 6 + 12 × 2, over 12.
    frame = building("cantilever", [6, 6], [4, 4], omit=["C2"])
    assert solve(frame, top="axial in A1-A2 at 1", low="axial in A0-A1 at 1") == approx({"top": 4, "low": 8})


def test_gravity_moments_on_every_floor_with_an_overhang():
    frame = {
        "kind": "frame",
        "method": "gravity",
        "joints": {"A": [0, 0], "B": [0, 4], "M": [4, 4], "C": [10, 4], "D": [10, 0], "T": [12, 4]},
        "members": ["AB", "BM", "CM", "CD", "CT"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"along": "BT", "down": 2}],
    }
    answers = solve(frame, end="moment in BC at B", middle="max moment in BC", tip="moment in CT at C")
    assert answers == approx({"end": -0.045 * 200, "middle": 0.08 * 200, "tip": -4})


def test_determinacy_is_of_the_real_frame():
    assert solve(building("portal", [5, 5], [3]), degree="degree") == {"degree": 6}


GABLE = {
    "kind": "frame",
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 6], "D": [8, 4], "E": [8, 0]},
    "members": ["AB", "BC", "CD", "DE"],
    "supports": {"A": "fixed", "E": "fixed"},
    "loads": [{"at": "B", "right": 5}],
}
ON_GIRDERS = [{"along": "girders", "down": 3}]


@pytest.mark.parametrize(
    ("frame", "why"),
    [
        (GABLE | {"method": "portal"}, "BC slopes"),
        (GABLE | {"method": "shared diagonals"}, "no two bars cross"),
        (building("portal", [5], [3], loads=ON_GIRDERS), "sideways forces at the joints"),
        (building("gravity", [5], [3]), "a load acts sideways"),
        (building("gravity", [5], [3], loads=ON_GIRDERS, base="pin"), "fixed base"),
        (building("portal", [5, 5], [3], supports={"B0": "pin"}), "same kind of base"),
        (building("portal", [5, 5], [3, 3], omit=["B1-C1"]), "has no neighbour|passes a floor"),
        (building("cantilever", [5], [3], sections={"A0-A1": {"A": 2}}), "not for B0-B1"),
    ],
)
def test_a_frame_that_the_method_does_not_fit(frame, why):
    error = str(refusal(frame | {"ask": {"M": "max moment"}}))
    assert "does not fit" in error
    assert any(words in error for words in why.split("|"))


def test_tension_diagonals_follow_the_loads_direction():
    tower = {
        "kind": "truss",
        "method": "tension diagonals",
        "joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
        "members": ["AB", "BC", "CD", "DA", "AC", "BD"],
        "supports": {"A": "pin", "B": "roller"},
    }
    asks = {"AC": "force AC", "BD": "force BD"}
    assert solve(tower | {"loads": [{"at": "D", "right": 8}]}, **asks) == approx({"AC": 10, "BD": 0})
    assert solve(tower | {"loads": [{"at": "D", "left": 8}]}, **asks) == approx({"AC": 0, "BD": 10})


def test_an_influence_line_bends_at_the_assumed_hinges():
    # A load on the stub gives the end moment directly; one on the span between the hinges gives its share.
    frame = building("gravity", [10], [3], loads=[])
    asks = {str(x): f"influence of moment in A1-B1 at A1 at x = {x}" for x in (0.5, 1, 5, 9.5)}
    assert solve(frame, **asks) == approx({"0.5": -0.5, "1": -1, "5": -0.5, "9.5": 0})
