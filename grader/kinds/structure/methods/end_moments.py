"""Slope-deflection and moment distribution. Each finds the end moments, and statics does the rest."""

from grader.mechanics.end_moments.framework import why_not_solved
from grader.problem.variants import Variant

from .method import Method


def _why_unfit(variant: Variant) -> str:
    structure = variant.model
    if structure.kind == "cable" or structure.shape == "funicular":
        return "the structure does not bend. Leave method out"
    if not variant.analysis.stability.degree:
        return "" if structure.kind in ("beam", "frame") else "it is not a beam or a frame. Leave method out"
    why = why_not_solved(variant.analysis)
    return why and f"{why}. Use method: force"


def _why_unused(variant: Variant) -> str:
    is_determinate = not variant.analysis.stability.degree
    return "the structure is determinate, so statics alone solves it" * is_determinate


SLOPE_DEFLECTION, MOMENT_DISTRIBUTION = (
    Method(name=name, why_unfit=_why_unfit, why_unused=_why_unused, steps={})
    for name in ("slope-deflection", "moment distribution")
)
