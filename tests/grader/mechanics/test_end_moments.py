"""The numbers of the displacement methods: against the books' tables, and against the equilibrium matrix."""

import pytest

from grader.mechanics.end_moments.cycles import cycles
from grader.mechanics.end_moments.equations import Setup
from grader.mechanics.end_moments.factors import EVERY_WAY, Factors, factors_of
from grader.mechanics.end_moments.framework import framework_of, why_not_solved
from grader.mechanics.model import Span
from tests.grader.describing import analysis_of
from tests.support.random_continuous import continuous_beam, rigid_frame

AB, BA = Span("A", "B"), Span("B", "A")
FIXED_BEAM = {
    "kind": "beam",
    "joints": {"A": 0, "B": 6},
    "supports": {"A": "fixed", "B": "fixed"},
    "sections": {"all": {"EI": 9000, "alpha": 1e-5, "depth": 0.3}},
}


@pytest.mark.parametrize(
    ("load", "near", "far"),
    [
        ({"along": "AB", "down": 10}, -10 * 36 / 12, 10 * 36 / 12),
        ({"along": "AB", "at": 2, "down": 9}, -9 * 2 * 16 / 36, 9 * 4 * 4 / 36),
        ({"along": "AB", "down": [0, 10]}, -10 * 36 / 30, 10 * 36 / 20),
        ({"along": "BA", "down": [0, 10]}, -10 * 36 / 20, 10 * 36 / 30),
        ({"along": "AB", "from": 0, "to": 3, "down": 8}, -11 * 8 * 36 / 192, 5 * 8 * 36 / 192),
        ({"along": "AB", "at": 3, "clockwise": 20}, 20 / 4, 20 / 4),
        ({"at": "B", "settles": 0.01}, -6 * 90 / 36, -6 * 90 / 36),
        ({"at": "A", "turns": 0.002}, -4 * 18 / 6, -2 * 18 / 6),
        ({"in": "AB", "gradient": 20}, 9000 * 1e-5 * 20 / 0.3, -9000 * 1e-5 * 20 / 0.3),
    ],
)
def test_fixed_end_moments_are_those_of_the_tables(load, near, far):
    moments = framework_of(analysis_of(FIXED_BEAM | {"loads": [load]})).fixed_end_moments
    assert moments == pytest.approx({AB: near, BA: far})


def test_a_sloping_leg_turns_the_girder_too():
    """B moves 1 to the right and so 3/4 down, which is 5/4 square to the 3-4-5 leg."""
    frame = {
        "kind": "frame",
        "joints": {"A": [0, 0], "B": [3, 4], "C": [9, 4], "D": [9, 0]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "pin"},
    }
    framework = framework_of(analysis_of(frame))
    [sway] = framework.linkage.sways
    assert (sway.joint, sway.axis) == ("B", "x")
    assert [*map(sway.movement.chord, framework.spans)] == pytest.approx([1.25 / 5, -0.75 / 6, 1 / 4])


def test_the_cycles_of_a_two_span_beam():
    """K is 3/4 for BA and 4/4 for BC, and wL²/8 = 14 is out of balance at B."""
    beam = {
        "kind": "beam",
        "joints": {"A": 0, "M": 1, "B": 4, "C": 8},
        "supports": {"A": "pin", "B": "roller", "C": "fixed"},
        "loads": [{"along": "AB", "down": 7}],
    }
    factors = factors_of(analysis_of(beam))
    [cycle] = cycles(factors, factors.fixed_end_moments, {})
    assert cycle.balance == pytest.approx({BA: -6, Span("B", "C"): -8})
    assert cycle.carry_over == pytest.approx({Span("C", "B"): -4})


@pytest.mark.parametrize("make", [continuous_beam, rigid_frame])
def test_every_way_of_releasing_pins_gives_the_moments_and_rotations_of_the_matrix(make):
    for seed in range(20):
        analysis = analysis_of(make(seed))
        assert not why_not_solved(analysis)
        framework, movement = framework_of(analysis), analysis.movement(analysis.forces)
        layout, ends = framework.layout, framework.ends
        moments = {end: analysis.forces.section("moment", end, 0, "after") for end in ends}
        turns = [-movement.turn_of_end(layout.member_at(end), end.start) for end in ends]
        for releases in EVERY_WAY:
            outcome = Setup.of(Factors(framework, releases)).solve()
            assert outcome.moments == pytest.approx(moments, abs=1e-7), (seed, releases)
            assert [outcome.movement.turn(layout.node(end)) for end in ends] == pytest.approx(turns, abs=1e-9)
