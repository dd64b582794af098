"""The equations that both methods solve: one for each joint that turns, and one for each sway."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .factors import Factors
from .framework import Framework, Moments
from .layout import End, Node, far_end
from .sways import Movement, Sway


class Outcome(NamedTuple):
    moments: Moments
    #: With the rotation of every node of a span that bends, pinned ends included.
    movement: Movement


@dataclass(frozen=True, eq=False)
class Setup:
    """The numbers that a hand solution starts from. Replace some to see what a mistake leads to."""

    factors: Factors
    #: With the pinned ends released.
    fixed_end_moments: Moments
    stiffnesses: dict[End, float]
    carry_overs: dict[End, float]
    joint_stiffnesses: dict[Node, float]
    #: Each sway that is allowed, with the fixed-end moments of one unit of it.
    sways: list[tuple[Sway, Moments]]
    #: Clockwise couples on the nodes, besides the structure's own.
    more_couples: Mapping[Node, float] = field(default_factory=dict)

    @classmethod
    def of(cls, factors: Factors) -> Setup:
        framework = factors.framework
        return cls(
            factors,
            factors.fixed_end_moments,
            {end: factors.stiffness(end) for end in framework.ends},
            {end: factors.carry_over(end) for end in framework.ends},
            {node: factors.joint_stiffness(node) for node in factors.nodes},
            [
                (sway, factors.released(framework.moments_from(sway.movement), is_loaded=False))
                for sway in framework.linkage.sways
            ],
        )

    def moments_of_turning(self, node: Node) -> Moments:
        """For each radian that one node turns."""
        found: Moments = {}
        for end in self.factors.framework.ends_at[node]:
            found[end] = self.stiffnesses[end]
            found[far_end(end)] = self.stiffnesses[end] * self.carry_overs[end]
        return found

    def solve(self, taken: Mapping[Node | Sway, float] | None = None) -> Outcome:
        """A rotation or a sway that is `taken` has that value, and its own equation is left out."""
        framework, nodes = self.factors.framework, self.factors.nodes
        movements = [*map(framework.turning, nodes), *(sway.movement for sway, _ in self.sways)]
        moments = [*map(self.moments_of_turning, nodes), *(each for _, each in self.sways)]
        matrix = np.zeros((len(movements), len(movements)))
        for row, virtual in enumerate(movements):
            for column, (moved, caused) in enumerate(zip(movements, moments, strict=True)):
                springs = (s.stiffness * s.stretch(moved) * s.stretch(virtual) for s in framework.springs)
                matrix[row, column] = resistance(framework, caused, virtual) + sum(springs)
        sides = [-restraint(framework, self.fixed_end_moments, virtual) for virtual in movements]
        for row, node in enumerate(nodes):
            matrix[row, row] = self.joint_stiffnesses[node]
            sides[row] += self.more_couples.get(node, 0.0)
        unknowns: list[Node | Sway] = [*nodes, *(sway for sway, _ in self.sways)]
        for row, unknown in enumerate(unknowns):
            if taken and unknown in taken:
                matrix[row], sides[row] = np.eye(len(matrix))[row], taken[unknown]
        amounts: list[float] = np.linalg.solve(matrix, sides).tolist() if movements else []
        found = {
            end: moment
            + sum(amount * each.get(end, 0.0) for amount, each in zip(amounts, moments, strict=True))
            for end, moment in self.fixed_end_moments.items()
        }
        moved = combined([(1.0, framework.linkage.given), *zip(amounts, movements, strict=True)])
        return Outcome(found, self._with_pinned_ends(moved))

    def _with_pinned_ends(self, moved: Movement) -> Movement:
        """Each turns until its moment is the one that statics gives."""
        framework, layout, pinned = self.factors.framework, self.factors.layout, self.factors.pinned
        caused = framework.moments_from(combined([(1.0, moved), (-1.0, framework.linkage.given)]))
        lacking = {end: pinned[end] - framework.fixed_end_moments[end] - caused[end] for end in pinned}
        turns = dict(moved.turns)
        for end, moment in lacking.items():
            flexibility = layout.length(end) / layout.rigidity(end)
            is_simple_span = far_end(end) in pinned
            share = (2 * moment - lacking[far_end(end)]) / 6 if is_simple_span else moment / 4
            turns[layout.node(end)] = share * flexibility
        return Movement(layout, moved.shifts, turns)


def lever(framework: Framework, end: End, virtual: Movement) -> float:
    """How far an end's joint turns past the span's chord. The end moment works through this angle."""
    return virtual.turn(framework.layout.node(end)) - virtual.chord(end)


def resistance(framework: Framework, moments: Moments, virtual: Movement) -> float:
    """The virtual work of some end moments."""
    return sum(moment * lever(framework, end, virtual) for end, moment in moments.items())


def restraint(framework: Framework, moments: Moments, virtual: Movement) -> float:
    """What must be added to hold a joint or a sway, with the loads on and the springs as they start."""
    springs = sum(framework.preload(spring) * spring.stretch(virtual) for spring in framework.springs)
    loads = sum(size * distance for size, distance in framework.work_in(virtual))
    return resistance(framework, moments, virtual) + springs - loads


def combined(parts: list[tuple[float, Movement]]) -> Movement:
    """So much of each movement, added up."""
    shifts: dict[str, tuple[float, ...]] = {}
    turns: dict[Node, float] = {}
    for amount, movement in parts:
        for joint, shift in movement.shifts.items():
            so_far = shifts.get(joint, (0.0, 0.0))
            shifts[joint] = tuple(total + amount * part for total, part in zip(so_far, shift, strict=True))
        for node, turn in movement.turns.items():
            turns[node] = turns.get(node, 0.0) + amount * turn
    return Movement(parts[0][1].layout, shifts, turns)
