"""Follow-through to a deflection or a rotation.

By virtual work, a deflection is the work of the unit load's forces through the real deformations. A student's
wrong forces in either of the two load cases are carried into that sum.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from grader.kinds.structure.redundants import chosen_redundants
from grader.kinds.structure.step_variants import cases_asked
from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics import queries as q
from grader.mechanics.matrix.forces import MemberForces
from grader.mechanics.model import PointLoad, StructureError
from grader.mechanics.primary_structure import in_step_case, primary_structure
from grader.mechanics.unit_loads import Movement, sense_against, unit_load_for
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .deviations import MAX_JOINTS, deviations, errors_in_work
from .errors_so_far import Errors
from .follow_steps import deviations_in


def deflections_following(
    variant: Variant, part: Part, earlier: list[MarkedAnswer], scenarios: list[Errors]
) -> Iterator[float]:
    query, analysis = part.query, variant.analysis
    if not isinstance(query, Movement) or part.kind != "number":
        return
    errors = (
        list(_from_other_displacements(variant, query, earlier)) if isinstance(query, q.Displacement) else []
    )
    if isinstance(analysis.forces, MemberForces):
        load = unit_load_for(analysis.structure, query)
        real = analysis.forces, deviations(variant, earlier, scenarios)
        # A truss cannot take a unit load between its joints.
        with suppress(StructureError):
            for unit in _virtual_systems(variant, load) if real[1] else ():
                errors += errors_in_work(analysis, (unit, []), real)
        for case in cases_asked(variant):
            if len(case.unit_loads) == 1 and (
                sense := sense_against(analysis.structure, load, *case.unit_loads)
            ):
                asked = in_step_case(analysis, case).forces
                assert isinstance(asked, MemberForces)
                virtual = asked, deviations_in(variant, case, earlier)
                errors += (sense * error for error in errors_in_work(analysis, virtual, real))
    yield from (part.key + error / file_units(variant, part) for error in set(errors))


def _virtual_systems(variant: Variant, load: PointLoad) -> Iterator[MemberForces]:
    """With one redundant, the unit load may stand on any of the structures left by releasing one force."""
    analysis = variant.analysis
    if chosen := chosen_redundants(variant):
        yield primary_structure(analysis, chosen).member_forces([load])
    if analysis.stability.degree > 1:
        return
    unit, equations = analysis.forces_under([load]), analysis.equations
    assert isinstance(unit, MemberForces)
    if not analysis.stability.degree:
        yield unit
        return
    virtual, state = np.array(unit.unknowns), analysis.stability.redundants[:, 0]
    bars = [equations.column[member.name] for member in analysis.structure.members if member.is_bar]
    for column in (*range(equations.first_reaction, len(state)), *bars[:MAX_JOINTS]):
        if abs(state[column]) > 1e-9:
            yield MemberForces(
                equations, unit.loading, virtual - state * virtual[column] / state[column], 1.0
            )


def _from_other_displacements(
    variant: Variant, query: q.Displacement, earlier: list[MarkedAnswer]
) -> Iterator[float]:
    """As in the moment-area method: a wrong slope at one point turns the rest of the structure about it."""
    structure = variant.analysis.structure
    for step in earlier:
        source = step.part.query
        if step.is_right or step.part.kind != "number" or not isinstance(source, q.Displacement):
            continue
        error = (step.answer.value - step.part.key) * file_units(variant, step.part)
        if source.component == "rotation":
            (x0, y0), (x, y) = structure.joints[source.joint], structure.joints[query.joint]
            yield error * {"rotation": 1.0, "x": y0 - y, "y": x - x0}[query.component]
