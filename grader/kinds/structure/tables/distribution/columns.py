"""The columns of the table, with the numbers that any right table starts from and ends at.

Moments here are positive clockwise, and every sway is held.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from grader.core.caching import cached_property
from grader.mechanics.analysis import Analysis
from grader.mechanics.end_moments.equations import Setup
from grader.mechanics.end_moments.factors import Factors
from grader.mechanics.end_moments.framework import Framework, framework_of, why_not_solved
from grader.mechanics.end_moments.layout import End, Node, far_end
from grader.mechanics.model import ROUND_OFF, StructureError
from grader.problem.tables import MAX_COLUMNS

#: Pinned ends, by the indexes of their columns.
Pins = Collection[int]


class EndColumn(NamedTuple):
    """A member's end, the root of an overhang, or a rotational spring."""

    name: str
    #: None for an overhang or a spring.
    end: End | None
    joint: int
    #: The column of the member's other end.
    far: int | None
    #: 4EI/L, a spring's own stiffness, or 0 for an overhang.
    stiffness: float
    #: With both ends fixed. For an overhang, by statics.
    fixed_end_moment: float
    final: float


class Joint(NamedTuple):
    name: str
    columns: tuple[int, ...]
    is_free: bool
    #: The applied couple, which the moments on its ends must add up to.
    couple: float


@dataclass(frozen=True)
class Distribution:
    columns: tuple[EndColumn, ...]
    joints: tuple[Joint, ...]
    #: The ends whose moments statics gives, with those moments. Their members may be given 3EI/L.
    pins: dict[int, float]
    #: Those for which books usually do so.
    usual_pins: frozenset[int]
    #: The joints at which the table holds the structure against sway, each with "x" or "y".
    held: tuple[tuple[str, str], ...]
    #: Whether letting go of those would change the moments.
    sways: bool

    @cached_property
    def scale(self) -> float:
        """The largest moment in the table."""
        moments = [abs(each) for column in self.columns for each in (column.fixed_end_moment, column.final)]
        return max(moments)

    def factors(self, modified: Pins) -> list[float]:
        """The distribution factors, if the members that end at these pins are given 3EI/L."""
        stiffnesses = [each.stiffness * (0.75 if each.far in modified else 1.0) for each in self.columns]
        totals = [sum(stiffnesses[index] for index in joint.columns) for joint in self.joints]
        return [
            stiffness / totals[column.joint] if self.joints[column.joint].is_free else 0.0
            for column, stiffness in zip(self.columns, stiffnesses, strict=True)
        ]

    def fixed_end_pairs(self, near: int, far: int) -> Iterator[tuple[float, float]]:
        """Each right pair of fixed-end moments for a member: with both ends fixed, or with a pin released."""
        first, second = self.columns[near].fixed_end_moment, self.columns[far].fixed_end_moment
        yield first, second
        # A pin is released either to the moment that statics gives, or to zero as tables of moments do.
        for share in (1.0, 0.0):
            if near in self.pins and far in self.pins:
                yield share * self.pins[near], share * self.pins[far]
            if far in self.pins:
                yield first + (share * self.pins[far] - second) / 2, share * self.pins[far]
            if near in self.pins:
                yield share * self.pins[near], second + (share * self.pins[near] - first) / 2


def distribution_of(analysis: Analysis) -> Distribution:
    if "distribution table" not in analysis.memo:
        if why := why_not_solved(analysis):
            advice = "; ask for a “virtual work table for …” instead" * (analysis.structure.kind == "truss")
            raise StructureError(f"moment distribution does not apply, because {why}{advice}")
        analysis.memo["distribution table"] = _distribution(framework_of(analysis))
    found: Distribution = analysis.memo["distribution table"]
    return found


def _distribution(framework: Framework) -> Distribution:
    layout, setup = framework.layout, Setup.of(Factors(framework))
    held = replace(setup, sways=[]).solve()
    columns: list[EndColumn] = []
    joints: list[Joint] = []
    for node, ends in framework.ends_at.items():
        overhangs = [span for span in layout.overhangs if layout.node(span) == node]
        first = len(columns)
        for end in sorted([*ends, *overhangs], key=lambda end: layout.joints.index(end.end)):
            if end in overhangs:
                moment = framework.overhang_moment(end)
                columns.append(EndColumn(end.name, None, len(joints), None, 0.0, moment, moment))
            else:
                stiffness, moment = (
                    4 * layout.rigidity(end) / layout.length(end),
                    framework.fixed_end_moments[end],
                )
                columns.append(
                    EndColumn(end.name, end, len(joints), None, stiffness, moment, held.moments[end])
                )
        for spring in framework.springs:
            if spring.direction is None and Node(str(spring.place)) == node:
                final = spring.stiffness * (spring.stretch(held.movement) - spring.slack)
                name, start = f"Spring {node.joint}", framework.preload(spring)
                columns.append(EndColumn(name, None, len(joints), None, spring.stiffness, start, final))
        couple = framework.couple_on(node) + sum(map(framework.overhang_moment, overhangs))
        joints.append(
            Joint(node.joint, tuple(range(first, len(columns))), node in framework.free_nodes, couple)
        )
    if len(columns) > MAX_COLUMNS:
        raise StructureError(f"the table would have {len(columns)} columns, and the limit is {MAX_COLUMNS}")
    if not framework.free_nodes:
        raise StructureError(
            "no joint can turn, so there is nothing to distribute; ask for “fixed-end moment …”"
        )
    index = {column.end: number for number, column in enumerate(columns)}
    noise = ROUND_OFF * max(
        abs(each) for column in columns for each in (column.fixed_end_moment, column.final)
    )
    let_go = setup.solve().moments
    return Distribution(
        tuple(
            each._replace(
                far=each.end and index[far_end(each.end)], final=each.final * (abs(each.final) > noise)
            )
            for each in columns
        ),
        tuple(joint._replace(couple=joint.couple * (abs(joint.couple) > noise)) for joint in joints),
        {index[end]: moment for end, moment in Factors(framework, "every").pinned.items()},
        frozenset(index[end] for end in setup.factors.pinned),
        tuple((sway.joint, sway.axis) for sway in framework.linkage.sways),
        any(abs(let_go[end] - held.moments[end]) > 1000 * noise for end in framework.ends),
    )
