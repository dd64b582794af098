"""Cables, arches and pin-connected machines. Each expected value is worked by hand."""

import math
import random

import pytest
from pytest import approx

from tests.grader.describing import refusal, solve, variant_of

ARCH = {"kind": "arch", "shape": "parabola", "joints": {"A": [0, 0], "B": [10, 5], "C": [20, 0]}}
CABLE = {
    "kind": "cable",
    "joints": {"A": [0, 0], "B": [4, -3], "C": [8, 0]},
    "loads": [{"at": "B", "down": 12}],
}


@pytest.mark.parametrize("seed", range(10))
def test_a_funicular_arch_built_as_a_rigid_frame_has_no_moment(seed):
    rng = random.Random(seed)
    xs = dict(zip("ABCDE", [0, *sorted(rng.sample(range(1, 20), 3)), 20], strict=True))
    ys = {"A": 0, "B": "unknown", "C": rng.randint(5, 9), "D": "unknown", "E": rng.randint(-2, 3)}
    loads = [{"at": joint, "down": rng.randint(5, 40)} for joint in "BCD"]
    arch = {"kind": "arch", "shape": "funicular", "joints": {j: [xs[j], ys[j]] for j in xs}, "loads": loads}
    found = solve(arch, H="thrust", BC="force BC", **{joint: f"height {joint}" for joint in xs})
    frame = {
        "kind": "frame",
        "joints": {joint: [xs[joint], found[joint]] for joint in xs},
        "members": ["AB", "BC", "CD", "DE"],
        "hinges": ["C"],
        "supports": {"A": "pin", "E": "pin"},
        "loads": loads,
    }
    assert solve(frame, M="peak moment", H="thrust", BC="force BC") == approx(
        {"M": 0, "H": found["H"], "BC": found["BC"]}
    )


@pytest.mark.parametrize("seed", range(6))
def test_a_parabola_under_a_uniform_load_has_no_moment_whatever_its_supports_levels(seed):
    rng = random.Random(seed)
    joints = {"A": [0, 0], "B": [rng.randint(6, 14), rng.randint(5, 9)], "C": [20, rng.randint(-3, 3)]}
    assert solve(
        ARCH | {"joints": joints, "loads": [{"along": "CA", "down": 7}]}, M="peak moment", V="peak shear"
    ) == {"M": 0, "V": 0}


def test_a_tied_arch_carries_its_thrust_in_the_tie():
    tied = ARCH | {
        "supports": {"A": "pin", "C": "roller"},
        "bars": ["AC"],
        "loads": [{"along": "AB", "down": 4}],
    }
    answers = solve(
        tied,
        T="force AC",
        H="thrust",
        Ax="reaction A x",
        M="max moment in AC",
        x="position of min moment in AC",
        kind="determinacy",
    )
    assert answers == approx({"T": 20, "H": 20, "Ax": 0, "M": 4 * 400 / 64, "x": 15, "kind": "determinate"})


def test_a_semicircle_with_a_load_at_its_crown():
    arch = ARCH | {
        "shape": "circle",
        "joints": {"A": [0, 0], "B": [5, 5], "C": [10, 0]},
        "loads": [{"at": "B", "down": 10}],
    }
    answers = solve(
        arch,
        M="min moment",
        N="axial in AC at A",
        V="shear in AC at A",
        back="moment in CA at 2",
        left="shear in AC before B",
    )
    assert answers == approx({"M": 25 * (1 - math.sqrt(2)), "N": -5, "V": -5, "back": 10, "left": 5})


def test_a_semicircle_under_a_uniform_load_hogs_most_at_half_its_height():
    # M = (w/2)(y² - Ry), which is least at y = R/2.
    joints = {"A": [0, 0], "B": [8, 8], "C": [16, 0]}
    arch = ARCH | {"shape": "circle", "joints": joints, "loads": [{"along": "AC", "down": 3}]}
    parts = variant_of(arch | {"ask": {"M": "min moment", "x": "position of min moment in AC"}}).parts
    assert parts["M"].key == approx(-24, rel=1e-10)
    assert [low for low, _ in parts["x"].places] == approx([8 - 48**0.5, 8 + 48**0.5], rel=1e-5)


def test_a_sideways_load_on_an_arch():
    # The load acts at height 3.75. About A: Cy = 1.5. About the crown, from the right: Cx = -3.
    answers = solve(
        ARCH | {"loads": [{"along": "AC", "at": 5, "right": 8}]},
        Cy="reaction C y",
        Cx="reaction C x",
        M="moment in AC at 5",
    )
    assert answers == approx({"Cy": 1.5, "Cx": -3, "M": 5 * 3.75 - 1.5 * 5})


def test_a_trussed_arch_is_a_truss_on_two_pins():
    arch = {
        "kind": "truss",
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [12, 4], "E": [12, 0]},
        "members": ["AB", "BC", "AC", "CD", "DE", "CE"],
        "supports": {"A": "pin", "E": "pin"},
        "loads": [{"at": "C", "down": 16}],
    }
    assert solve(arch, kind="determinacy", H="thrust", AC="force AC") == approx(
        {"kind": "determinate", "H": 12, "AC": -math.hypot(12, 8)}
    )


def test_pliers_multiply_the_grip_by_the_ratio_of_their_arms():
    pliers = {
        "kind": "frame",
        "units": "N, mm",
        "joints": {"A": [-120, 30], "B": [-120, -30], "P": [0, 0], "C": [30, 8], "D": [30, -8]},
        "members": ["AP", "PD", "BP", "PC"],
        "crossings": [{"at": "P", "rigid": ["AP", "PD"]}],
        "bars": ["CD"],
        "supports": {"P": "pin", "B": "roller"},
        "loads": [{"at": "A", "down": 50}, {"at": "B", "up": 50}],
    }
    answers = solve(pliers, kind="determinacy", grip="force CD", hand="reaction B")
    assert answers == approx({"kind": "determinate", "grip": -200, "hand": 0})


def test_a_toggle_presses_with_half_the_load_over_the_slope():
    toggle = {
        "kind": "frame",
        "joints": {"A": [0, 0], "B": [0.4, 0.05], "C": [0.8, 0]},
        "bars": ["AB", "BC"],
        "supports": {"A": "pin", "C": "pin"},
        "loads": [{"at": "B", "down": 2}],
    }
    assert solve(toggle, press="force on BC at C x") == approx({"press": -8})


def test_length_of_a_parabolic_cable():
    cable = {
        "kind": "cable",
        "joints": {"A": [0, 0], "C": [40, 0]},
        "lowest": -10,
        "loads": [{"along": "AC", "down": 2}],
    }
    answers = solve(cable, H="thrust", s="length", Ay="reaction A y", T="axial in AC at 20")
    assert answers == approx({"H": 40, "s": 20 * (math.sqrt(2) + math.asinh(1)), "Ay": 40, "T": 40})


def test_a_cable_under_one_load():
    assert solve(CABLE, T="force AB", H="thrust", s="length", x="reaction A x") == approx(
        {"T": 10, "H": 8, "s": 10, "x": -8}
    )


@pytest.mark.parametrize(
    ("problem", "phrase", "words"),
    [
        (CABLE | {"joints": {"A": [0, 0], "B": [4, 3], "C": [8, 0]}}, "thrust", "compression"),
        (CABLE | {"loads": [{"at": "B", "up": 3}]}, "thrust", "compression"),
        (CABLE | {"joints": {"A": [0, 0], "B": [4, "unknown"], "C": [8, 0]}}, "thrust", "needs a height"),
        (CABLE | {"joints": {"A": [0, 0], "B": [3, -3], "C": [8, 0]}}, "tension at B", "force AB"),
        (ARCH | {"joints": {"A": [0, 0], "B": [10, -5], "C": [20, 0]}}, "thrust", "crown"),
        (ARCH | {"supports": {"A": "pin", "C": "roller"}}, "thrust", "unstable"),
        (ARCH | {"bars": ["AC"]}, "thrust", "two pins"),
        (CABLE, "influence line of reaction A y", "no influence lines"),
    ],
)
def test_an_impossible_curve_says_why(problem, phrase, words):
    assert words in str(refusal(problem | {"ask": {"a": phrase}}))
