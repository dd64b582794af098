"""The direct stiffness method."""

from grader.mechanics import queries as q
from grader.mechanics.model import StructureError
from grader.mechanics.stiffness.system import MissingStiffnessError, system_of
from grader.problem.variants import Variant

from .method import Method


def _why_unfit(variant: Variant) -> str:
    structure, analysis = variant.model, variant.analysis
    if analysis.is_funicular:
        return "a cable or a funicular arch changes shape with its loads. Leave method out"
    if structure.is_curved:
        return "an arch's rib is curved, and the method needs straight members. Use method: force"
    try:
        is_tied = system_of(analysis).numbering.is_tied
        has_a_kink = is_tied and analysis.stability.degree and analysis.flexibility.overlooks_a_kink
    except MissingStiffnessError as error:
        return f"{error}. Give that, or leave method out"
    except StructureError:
        # Solving reports it, at the line that causes it.
        return ""
    return "some members are almost, but not exactly, in line. Put their joints in line" * bool(has_a_kink)


def _why_unused(variant: Variant) -> str:
    queries = (query for _, query in variant.every_query)
    others = q.Classification | q.KinematicDegree | q.InStepCase
    is_used = any(not (isinstance(query, others) or q.influence_line_of(query)) for query in queries)
    return "" if is_used else "no part asks for a force or a movement under the given loads"


METHOD = Method(name="stiffness", why_unfit=_why_unfit, why_unused=_why_unused, steps={})
