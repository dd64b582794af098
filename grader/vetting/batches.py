"""The quick way through a determinate truss's variants. Whatever it passes over is tried the ordinary way."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from grader.mechanics import queries as q
from grader.mechanics.equilibrium import Array
from grader.mechanics.model import PointLoad
from grader.mechanics.truss_batches import solve_trusses
from grader.problem import Problem, ProblemError, Variant
from grader.problem.blueprint import Blueprint
from grader.problem.expressions import Values
from grader.problem.files import Plan

from .report import Trial

#: How many matrix entries to hold at a time.
_BATCH_ENTRIES = 100_000


def has_varying_options(plan: Plan) -> bool:
    """Without these, what is right for one variant's parts is right for all that share its plan."""
    options = (option for ask in plan.asks.values() for option in (ask.points, ask.relative, ask.absolute))
    return any(option and option.names for option in options)


def check_wording(problem: Problem, plan: Plan, values: Values) -> None:
    """Raises ProblemError if a number in the text or a label has no value."""
    problem.prose(values)
    for ask in plan.asks.values():
        ask.label(values)


def solve_alike(example: Variant, drawn: Sequence[dict[str, Any] | ProblemError]) -> dict[int, Trial]:
    """The plainly sound variants, by their place in `drawn`."""
    blueprint, problem = example.plan.blueprint, example.problem
    if blueprint is None or (readings := _readings(example)) is None:
        return {}
    stability, names = example.analysis.stability, problem.space.names
    asked, weights = list(readings), np.array(list(readings.values())).T
    found, waiting = {}, _placed(example, blueprint, drawn)
    while batch := list(islice(waiting, 1 + _BATCH_ENTRIES // stability.inverse.size)):
        places, every_values, load_counts, joints, loads = zip(*batch, strict=True)
        shape = len(batch), -1, stability.equations.dimensions
        unknowns, is_sound = solve_trusses(stability, np.reshape(joints, shape), np.reshape(loads, shape))
        for i, keys in enumerate((unknowns @ weights + 0.0).tolist()):
            if is_sound[i]:
                parameters = {name: every_values[i][name] for name in names}
                answers = example.answers | dict(zip(asked, keys, strict=True))
                found[places[i]] = Trial(parameters, answers, id(example.plan), load_counts[i])
    return found


def _readings(example: Variant) -> dict[str, Array] | None:
    """What each numeric key takes of each unknown; None if the problem is not one for batches."""
    problem, plan = example.problem, example.plan
    if problem.kind != "truss" or not problem.has_one_plan or has_varying_options(plan):
        return None
    analysis = example.analysis
    if problem.fields.keys() & {"sections", "deck", "moving", "omit"} or analysis.is_approximate:
        return None
    if analysis.stability.verdict != "determinate" or any(ask.symbols for ask in plan.asks.values()):
        return None
    equations, readings = analysis.equations, {}
    for name in plan.asks:
        query, shares = example.queries.get(name), np.zeros(len(equations.matrix))
        if isinstance(query, q.BarForce) and (member := analysis.structure.member_between(*query.span)):
            shares[equations.column[member.name]] = 1.0
        elif isinstance(query, q.Reaction) and example.parts[name].positive in ("x", "y", "z", "along"):
            for column, (support, direction) in enumerate(equations.reactions, equations.first_reaction):
                if direction and support.joint == query.joint:
                    shares[column] = direction["xyz".index(query.component)] if query.component else 1.0
        elif isinstance(query, q.Classification):
            continue
        else:
            return None
        readings[name] = shares * problem.units.force.size / example.parts[name].unit.size
    return readings or None


def _placed(
    example: Variant, blueprint: Blueprint, drawn: Sequence[dict[str, Any] | ProblemError]
) -> Iterator[tuple[int, Values, int, list[float], list[float]]]:
    """Each variant's place, values, number of loads, coordinates and joint loads."""
    structure, row = example.analysis.structure, example.analysis.equations.row
    if blueprint.needs_members:
        return
    for place, values in enumerate(drawn):
        if isinstance(values, ProblemError):
            continue
        try:
            check_wording(example.problem, example.plan, values)
            joints = [value for point in blueprint.geometry.layout.place(values).values() for value in point]
            loads = [load for make in blueprint.loads for load in make(structure, values)]
            supports = blueprint.geometry.supports_for(structure.joints, values)
        except ProblemError:
            continue
        totals, is_plain = [0.0] * len(joints), supports == structure.supports
        for load in loads:
            if not isinstance(load, PointLoad) or load.joint is None or load.couple:
                is_plain = False
                break
            for index, share in enumerate(load.force, row[load.joint]):
                totals[index] += share
        if is_plain:
            yield place, values, len(loads), joints, totals
