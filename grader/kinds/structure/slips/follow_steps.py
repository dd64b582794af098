"""Follow-through in the force method: from its load cases to its movements, and from those to the forces."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from grader.kinds.structure.redundants import chosen_redundants
from grader.kinds.structure.step_variants import cases_asked, variant_in
from grader.marking.comparing import Expected, expected_from
from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics import queries as q
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.forces import MemberForces
from grader.mechanics.model import StructureError
from grader.mechanics.primary_structure import PrimaryStructure, Released, primary_structure
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .deviations import Deviation, deviations, errors_in_own_work, errors_in_work
from .errors_so_far import errors_from

_MOVEMENTS = (q.FlexibilityCoefficient, q.PrimaryDisplacement)
_FORCES = (q.Reaction, q.BarForce, q.SectionForce, q.PinForce, q.Thrust, q.Function, q.Diagram, q.Extreme)


def answers_in(within: Variant, earlier: list[MarkedAnswer]) -> list[MarkedAnswer]:
    """Those that belong to one load case, as answers to that case's own variant."""
    return [
        step._replace(part=within.parts[step.part.name]) for step in earlier if step.part.name in within.parts
    ]


def deviations_in(variant: Variant, case: q.StepCase, earlier: list[MarkedAnswer]) -> list[Deviation]:
    if case not in cases_asked(variant):
        return []
    within = variant_in(variant, case)
    answers = answers_in(within, earlier)
    return deviations(within, answers, errors_from(within, answers))


def force_method_following(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[Expected]:
    steps = (*_MOVEMENTS, q.InStepCase)
    if part.kind == "symbolic" or not any(isinstance(step.part.query, steps) for step in earlier):
        return
    if not (chosen := chosen_redundants(variant)):
        return
    primary = primary_structure(variant.analysis, chosen)
    if isinstance(part.query, _MOVEMENTS):
        errors = _errors_in_movement(variant, primary, part.query, earlier)
        yield from (part.key + error / file_units(variant, part) for error in errors)
    elif isinstance(part.query, _FORCES):
        for values in _their_redundants(variant, primary, earlier):
            # Their redundants may leave the question without an answer, as where a diagram then jumps.
            with suppress(StructureError):
                theirs = Released(primary, variant.analysis.structure.loads, values.tolist())
                yield expected_from(part, variant.key_under(part.name, theirs))


def _errors_in_movement(
    variant: Variant,
    primary: PrimaryStructure,
    query: q.FlexibilityCoefficient | q.PrimaryDisplacement,
    earlier: list[MarkedAnswer],
) -> Iterator[float]:
    analysis, released = variant.analysis, query.released

    def unit_case(index: int) -> tuple[MemberForces, list[Deviation]]:
        return primary.under_unit(index), deviations_in(
            variant, q.StepCase((), released, released[index]), earlier
        )

    if isinstance(query, q.PrimaryDisplacement):
        loaded = primary.member_forces(analysis.structure.loads)
        real = loaded, deviations_in(variant, q.StepCase((), released), earlier)
        yield from errors_in_work(analysis, unit_case(query.at), real)
    elif query.at == query.under:
        yield from errors_in_own_work(analysis, *unit_case(query.at))
    else:
        yield from errors_in_work(analysis, unit_case(query.at), unit_case(query.under))
        twin = q.FlexibilityCoefficient(released, query.under, query.at)
        yield from (_error(variant, step) for step in earlier if step.part.query == twin and _is_number(step))


def _is_number(step: MarkedAnswer) -> bool:
    return step.part.kind == "number"


def _error(variant: Variant, step: MarkedAnswer) -> float:
    return float((step.answer.value - step.part.key) * file_units(variant, step.part))


def _their_redundants(
    variant: Variant, primary: PrimaryStructure, earlier: list[MarkedAnswer]
) -> Iterator[Array]:
    """From compatibility with their movements. Right ones are taken as exact, and also as rounded."""
    movements = [step for step in earlier if isinstance(step.part.query, _MOVEMENTS) and _is_number(step)]
    wrong = [step for step in movements if not step.is_right]
    for used in (wrong, movements) if wrong else ():
        coefficients, load_terms = primary.coefficients.copy(), primary.load_terms.copy()
        asked = {step.part.query for step in movements}
        for step in used:
            query, value = step.part.query, step.answer.value * file_units(variant, step.part)
            if isinstance(query, q.PrimaryDisplacement):
                load_terms[query.at] = value
            elif isinstance(query, q.FlexibilityCoefficient):
                coefficients[query.at, query.under] = value
                if q.FlexibilityCoefficient(query.released, query.under, query.at) not in asked:
                    coefficients[query.under, query.at] = value
        with suppress(np.linalg.LinAlgError):
            yield primary.solve(coefficients, load_terms)
