"""The parts that are asked under one unit load, or in the primary structure, as a problem of their own.

Its loads are those of that case, and its parts ask for plain forces. Everything that explains, diagnoses or
follows through a force therefore works on it unchanged.
"""

from __future__ import annotations

from dataclasses import replace

from grader.core import printing
from grader.core.units import FORCE, MOMENT, Dimension, Unit
from grader.mechanics import queries as q
from grader.mechanics.answers import is_a_moment
from grader.mechanics.model import PointLoad
from grader.mechanics.primary_structure import in_step_case
from grader.mechanics.spans import distance_to, legs
from grader.problem.parts import Part
from grader.problem.variants import Plan, Variant

UNIT_FORCES = {"up": (0.0, 1.0), "down": (0.0, -1.0), "right": (1.0, 0.0), "left": (-1.0, 0.0)}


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


def unit_dimension(case: q.StepCase) -> Dimension:
    """What the forces of a unit case are divided by."""
    is_a_couple = is_a_moment(case.unit_redundant) if case.unit_redundant else case.unit_loads[0].couple
    return MOMENT if is_a_couple else FORCE


def case_words(case: q.StepCase, variant: Variant) -> str:
    """Such as “a unit load down at B”."""
    if isinstance(case.unit_redundant, q.BarForce):
        return f"a unit tension in {case.unit_redundant.span.name}"
    if case.unit_redundant:
        return f"a unit {variant.meaning(case.unit_redundant).words}"
    if not case.unit_loads:
        return "the given loads"
    if len(case.unit_loads) == 2:
        return f"unit loads that pull {' and '.join(str(load.joint) for load in case.unit_loads)} together"
    [load] = case.unit_loads
    way = next((way for way, force in UNIT_FORCES.items() if force == load.force[:2]), None)
    if way is None:
        return f"a unit {'anti' * (load.couple > 0)}clockwise couple {place_words(load, variant)}"
    return f"a unit load {'to the ' * (way in ('left', 'right'))}{way} {place_words(load, variant)}"


def place_words(load: PointLoad, variant: Variant) -> str:
    structure, span = variant.analysis.structure, load.span
    if span is None:
        return f"at {load.joint}"
    for joint in (span.start, *(leg.far for leg in legs(structure, span))):
        if distance_to(structure, span, joint) == load.distance:
            return f"on {span.name} at {joint}"
    level = " horizontally" * structure.is_curved
    distance = printing.quantity(load.distance, variant.problem.units.length, 5)
    return f"on {span.name} at {distance}{level} from {span.start}"
