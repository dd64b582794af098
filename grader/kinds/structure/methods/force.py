"""The force method, with the file's `redundants` or else the usual ones."""

from grader.mechanics.queries import Classification
from grader.problem.variants import Variant

from .method import Method


def _why_unused(variant: Variant) -> str:
    return (
        ""
        if variant.analysis.stability.degree
        else "the structure is determinate, so statics alone solves it"
    )


def _why_unfit(variant: Variant) -> str:
    if variant.analysis.is_funicular:
        return "the structure takes the shape of its loads, and statics alone solves it. Leave method out"
    stability = variant.analysis.stability
    is_classified = all(isinstance(query, Classification) for _, query in variant.every_query)
    if stability.is_stable and not stability.degree and not is_classified:
        return (
            "the structure is determinate, so it has no redundants. Leave method out to solve it by statics, "
            "or use method: virtual work for a deflection"
        )
    return ""


METHOD = Method(name="force", why_unfit=_why_unfit, why_unused=_why_unused, steps={})
