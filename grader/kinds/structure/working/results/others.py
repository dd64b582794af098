"""Results that are not one force of a free body: resultants, heights, parts' answers and named numbers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from functools import partial

from grader.core.units import ANGLE
from grader.kinds.structure.working.bodies.meanings import forces_at
from grader.kinds.structure.working.bodies.quantities import Multiple, height_of
from grader.kinds.structure.working.equations.attempts import CHECKED_LATER
from grader.kinds.structure.working.so_far.extremes import is_an_extreme
from grader.kinds.structure.working.so_far.found import answers_so_far, combined
from grader.kinds.structure.working.so_far.heights import heights_given
from grader.kinds.structure.working.so_far.interpretation import Definition, Finding, Height, Interpretation
from grader.kinds.structure.working.so_far.knowledge import Solved, Stated
from grader.kinds.structure.working.so_far.names import (
    UnknownNameError,
    evaluated,
    height_named,
    height_readings,
    value_so_far,
    varies_with_x,
)
from grader.kinds.structure.working.so_far.targets import part_target, tension_ways
from grader.marking.reading.text import UnreadableError
from grader.marking.so_far import file_units
from grader.marking.working.expressions import names_in
from grader.marking.working.results import LineVerdict
from grader.marking.working.statements import Side
from grader.mechanics import queries as q

from .forces import NO_SUPPORT, agrees

_ANY_X = 1.7
ONLY_ARITHMETIC = "Only its arithmetic is checked here. Its value is checked by any equation that uses it."


def typed_value(state: Interpretation, side: Side, x: float | None = None) -> Solved:
    if (found := evaluated(state, side.tree, x)) is None:
        raise UnreadableError("A name in this has no value yet.")
    return found.times(state.setting.units.factor(side.unit)) if side.unit else found


def judged_value(
    state: Interpretation, line: int, typed: Solved, given: Sequence[Solved], true: float | None
) -> Finding:
    """`given` holds the values that the lines above give. `true` is None while the student is typing."""
    is_true = true is not None and agrees(typed, Solved(true))
    agreeing = [each for each in given if agrees(typed, each)]
    sources = (agreeing or given or [typed])[0].sources | typed.sources
    if not state.sees_truth and (not given or sources & state.claimed):
        return Finding(line, "result", "deferred", None, CHECKED_LATER)
    if agreeing and agreeing[0].givers & state.claimed:
        return Finding(line, "result", "unsupported", None, NO_SUPPORT)
    if agreeing or (is_true and given and not sources & state.wrong):
        verdict: LineVerdict = "follows" if sources & state.wrong and not is_true else "correct"
        message = (
            f"This follows from the mistake on line {min(sources & state.wrong)}."
            if verdict == "follows"
            else ""
        )
        return Finding(line, "result", verdict, None, message, sources=sources)
    if is_true:
        return Finding(line, "result", "unsupported", None, NO_SUPPORT)
    if given:
        mistake = "sign" if agrees(typed.times(-1.0), given[0]) else "arithmetic"
        return Finding(
            line,
            "result",
            "wrong",
            mistake,
            "This is not what the lines above give. Check the arithmetic.",
            sources=sources,
        )
    return Finding(
        line,
        "result",
        "wrong",
        "no working",
        "This is not right, and no equation above gives it.",
        cause="bare",
    )


def as_part(state: Interpretation, line: int, name: str, side: Side) -> list[Interpretation]:
    """The name of a part, with the sign and the unit that it is asked in."""
    variant = state.setting.variant
    part, query = variant.parts.get(name), variant.queries.get(name)
    if (
        part is None
        or part.kind != "number"
        or (side.senses and part.positive != "size" and not isinstance(query, q.BarForce))
    ):
        return []
    factor = file_units(variant, part)
    typed = typed_value(state, side).times(1.0 if side.unit else factor)
    if side.senses[:1] == ("compression",):
        typed = typed._replace(value=-abs(typed.value))
    if query is None or part_target(state.setting, name, state.finder) is None:
        message = "Working for this part is not marked. Give it in its answer box."
        verdict: LineVerdict = "unsupported" if state.sees_truth else "deferred"
        return [state.finding(Finding(line, "other", verdict, None, message))]
    given = list(answers_so_far(state, name)) if state.sees_truth or not is_an_extreme(query) else []
    finding = judged_value(state, line, typed, given, part.key * factor if state.sees_truth else None)
    found = Solved(typed.value, typed.error, finding.sources | {line}, frozenset({line}))
    return [state.finding(finding, 0.002, part_results={**state.part_results, name: found})]


def as_size(state: Interpretation, line: int, name: str, side: Side) -> list[Interpretation]:
    """The resultant at a pin, or the tension in a cable, from its two components."""
    ways = [way for way in _ways_to_size(state, name) if len(way) == 2]
    if not ways or state.case.moves:
        return []
    solver, typed = state.solver(None), typed_value(state, side)
    given = [
        found
        for way in ways
        if (found := combined(way, lambda each: value_so_far(state, solver, each), is_size=True))
    ]
    truths, scope = state.setting.truths, state.case.scope
    true = (
        math.hypot(*(factor * truths.value(each, scope) for each, factor in ways[0]))
        if state.sees_truth
        else None
    )
    finding = judged_value(state, line, typed._replace(value=abs(typed.value)), given, true)
    found = Solved(typed.value, typed.error, finding.sources | {line}, frozenset({line}))
    return [
        state.finding(
            finding._replace(size=abs(typed.value)), 0.003, part_results={**state.part_results, name: found}
        )
    ]


def _ways_to_size(state: Interpretation, name: str) -> Iterator[tuple[Multiple, ...]]:
    finder, quantities = state.finder, state.finder.quantities(state.case)
    for symbol in state.setting.symbols(name):
        if quantities.is_cable and symbol.sort in ("axial", "force"):
            segments = (
                [finder.members[symbol.member]]
                if symbol.member
                else finder.structure.members_at.get(symbol.joint, finder.structure.members)
            )
            yield from (way for segment in segments for way in tension_ways(segment, finder))
        elif (
            symbol.sort == "force"
            and symbol.joint
            and (finder.structure.kind != "truss" or symbol.joint in quantities.reactions)
        ):
            pairs: dict[tuple[str, str], list[Multiple]] = {}
            for force in forces_at(symbol.joint, quantities, finder):
                if not force.action.couple:
                    pairs.setdefault((force.unknown.kind, force.unknown.member), []).append(force.multiple)
            yield from map(tuple, pairs.values())


def as_height(state: Interpretation, line: int, name: str, side: Side) -> list[Interpretation]:
    joint, typed = height_named(state, name), typed_value(state, side)
    true = state.setting.variant.analysis.joints[joint][1] if state.sees_truth else None
    readings = height_readings(state, name)
    if name in state.setting.variant.asks or side.senses:
        readings = [*readings, *(each._replace(sign=-each.sign) for each in readings), Height(joint, 0.0, 1)]
    given, found = list(heights_given(state, joint)), []
    for index, height in enumerate(dict.fromkeys(readings)):
        measured = [each._replace(value=height.sign * (each.value - height.datum)) for each in given]
        finding = judged_value(
            state, line, typed, measured, None if true is None else height.sign * (true - height.datum)
        )
        y = Solved(
            height.datum + height.sign * typed.value, typed.error, finding.sources | {line}, frozenset({line})
        )
        knowledge = state.knowledge.with_value(state.case.scope, height_of(joint), Stated.constant(line, y))
        names = {name: height, **state.height_names}
        finding = finding._replace(quantity=height_of(joint))
        found.append(state.finding(finding, 0.001 * index, knowledge=knowledge, height_names=names))
    return sorted(found, key=lambda each: each.cost)[:1]


def as_definition(
    state: Interpretation, line: int, name: str, sides: Sequence[Side], is_used: bool
) -> Interpretation:
    """A name for a number, such as `θ = atan(3/4) = 36.87` or `W = 6 × 4`. Only its arithmetic is checked."""
    is_function = "x" not in state.definitions and varies_with_x(state, names_in(sides[-1].tree))
    x = (state.current_body.x or _ANY_X) if is_function else None
    values = [typed_value(state, side, x) for side in sides]
    is_angle = name[0] in "θαβφγ" or any(side.unit and side.unit.dimension == ANGLE for side in sides)
    is_plain = len(sides) == 1 and sides[0].number is not None
    is_a_load = any(agrees(values[0], Solved(load.size)) for load in state.current_body.loads)
    looks_like_force = re.fullmatch(
        r"(?:[FNTVM]_?)?[A-Z]\d*-?[A-Z]\d*|(?:R_?)?[A-Z]\d*_?[xy]|[RM]_?[A-Z]\d*", name
    )
    is_expected = is_used or is_angle or is_a_load or name in state.setting.parameters
    # A single small letter is a distance or an intensity, and never a misspelt force.
    is_expected = is_expected or (len(name) == 1 and name.islower())
    if not is_expected and (is_plain or looks_like_force):
        raise UnknownNameError(name)
    message = ONLY_ARITHMETIC * (state.setting.is_indeterminate and not is_used)
    finding = Finding(line, "definition", "correct", None, message, sources=values[0].sources)
    if not all(
        agrees(each, values[0]) or (is_angle and agrees(each.times(-1.0), values[0])) for each in values[1:]
    ):
        finding = Finding(
            line, "definition", "wrong", "arithmetic", "These are not equal. Check the arithmetic."
        )
    elif values[0].sources & state.wrong:
        finding = finding._replace(verdict="follows", message="")
    of_x = partial(typed_value, state, sides[-1]) if is_function else None
    typed = values[-1]._replace(sources=values[0].sources | {line})
    return state.finding(
        finding, definitions={**state.definitions, name: Definition(typed, values[0].value, of_x)}
    )
