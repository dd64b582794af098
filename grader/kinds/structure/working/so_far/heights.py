"""The heights of a cable's joints, as far as the student's lines give them.

Bodies are drawn on that shape, so a wrong height is followed through like any other wrong value.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from grader.core.expressions import Operation
from grader.kinds.structure.working.bodies.quantities import CABLE_PULL, cable_lift, height_of

from .interpretation import Interpretation
from .knowledge import Solved, Stated
from .names import evaluated, value_so_far

#: A height that is found from a slope may be off by this share of its rise, through rounding.
_SLOPE_ERROR = 0.005


def with_shape_so_far(state: Interpretation) -> Interpretation:
    """With every height that is stated, or that follows from what is."""
    solver, heights = state.solver(None), dict[str, Solved]()
    joints = sorted(state.setting.unknown_heights, key=state.setting.structure.joints.__getitem__)
    for joint in joints:
        if stated := solver.stated(height_of(joint)):
            heights[joint] = stated
    for joint in (*joints, *reversed(joints)):
        if joint not in heights and (found := next(_from_slopes(state, joint, heights), None)):
            heights[joint] = found
    finder = state.setting.finder({joint: round(each.value, 9) for joint, each in heights.items()})
    if finder is state.finder:
        return state
    return state.changed(finder=finder, heights=heights, body=None, written=())


def heights_given(state: Interpretation, joint: str) -> Iterator[Solved]:
    """Each value that the lines above give the y of a joint."""
    scope, others = state.case.scope, {name: each.value for name, each in state.heights.items()}
    for equation in state.height_equations[:4]:
        # The equation is a straight line in the height, so two trials find where it is met.
        difference, trials = Operation("-", equation.sides), list[Solved]()
        for y in (0.0, 1.0):
            knowledge = state.knowledge.with_value(scope, height_of(joint), Stated.constant(0, Solved(y)))
            trial = state.changed(
                knowledge=knowledge,
                finder=state.setting.finder({**others, joint: y}),
                heights={**state.heights, joint: Solved(y)},
            )
            if found := evaluated(trial, difference, None):
                trials.append(found)
        if len(trials) == 2 and abs(slope := trials[1].value - trials[0].value) > 1e-9:
            sources = trials[0].sources | equation.sources
            yield Solved(
                -trials[0].value / slope, trials[0].error / abs(slope), sources, frozenset({equation.line})
            )
    if stated := state.solver(None).stated(height_of(joint)):
        yield stated
    yield from _from_slopes(state, joint, state.heights)


def _from_slopes(state: Interpretation, joint: str, heights: Mapping[str, Solved]) -> Iterator[Solved]:
    """A segment's slope is its vertical force over its horizontal one."""
    solver, structure = state.solver(None), state.setting.structure
    pull = value_so_far(state, solver, CABLE_PULL)
    for segment in structure.members_at[joint] if pull and pull.value else ():
        other = segment.other(joint)
        is_given = other not in state.setting.unknown_heights
        start = Solved(structure.joints[other][1]) if is_given else heights.get(other)
        if pull and start and (lift := value_so_far(state, solver, cable_lift(segment.name))):
            rise = (structure.joints[joint][0] - structure.joints[other][0]) * lift.value / pull.value
            sources = pull.sources | lift.sources | start.sources
            yield Solved(start.value + rise, start.error + _SLOPE_ERROR * abs(rise), sources)
