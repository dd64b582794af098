"""The parts that are asked under one unit load, or in the primary structure, as a problem of their own.

Its loads are those of that case, and its parts ask for plain forces. Everything that explains, diagnoses or
follows through a force therefore works on it unchanged.
"""

from __future__ import annotations

from dataclasses import replace

from grader.core.units import Unit
from grader.mechanics import queries as q
from grader.mechanics.primary_structure import in_step_case
from grader.problem.parts import Part
from grader.problem.variants import Plan, Variant


def cases_asked(variant: Variant) -> list[q.StepCase]:
    queries = variant.queries.values()
    return list(dict.fromkeys(query.case for query in queries if isinstance(query, q.InStepCase)))


def variant_in(variant: Variant, case: q.StepCase) -> Variant:
    cases: dict[q.StepCase, Variant] = variant.memo.setdefault("step cases", {})
    if case not in cases:
        asked = {
            name: query
            for name, query in variant.queries.items()
            if isinstance(query, q.InStepCase) and query.case == case
        }
        plan = Plan(variant.plan.subject, {name: variant.asks[name] for name in asked})
        cases[case] = type(variant)(variant.problem, plan, variant.values)
        analysis = in_step_case(variant.analysis, case)
        # A variant works these out when first asked, unless it has them already.
        vars(cases[case]).update(
            model=analysis.structure,
            analysis=analysis,
            queries={name: query.effect for name, query in asked.items()},
            parts={name: _as_a_force(variant, variant.parts[name], query) for name, query in asked.items()},
        )
    return cases[case]


def _as_a_force(variant: Variant, part: Part, query: q.InStepCase) -> Part:
    """The key keeps its number. The unit is the one in which that number is the force itself."""
    force, per_unit_load = variant.meaning(query.effect).unit, variant.meaning(query).unit
    unit = Unit(part.unit.name, force.size * part.unit.size / per_unit_load.size, force.dimension)
    return replace(part, query=query.effect, unit=unit)
