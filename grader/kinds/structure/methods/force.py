"""The force method, with the file's `redundants` or else the usual ones."""

from grader.problem.variants import Variant

from .method import Method


def _why_unused(variant: Variant) -> str:
    return (
        ""
        if variant.analysis.stability.degree
        else "the structure is determinate, so statics alone solves it"
    )


METHOD = Method(name="force", why_unused=_why_unused, steps={})
