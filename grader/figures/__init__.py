"""Structures, free bodies and diagrams, as SVG with a description in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .canvas import Figure
from .keys import draw_key
from .rendering import render
from .structures import draw_structure

if TYPE_CHECKING:
    from grader.mechanics.queries import Query
    from grader.problem import Variant

__all__ = ["Figure", "draw", "key_figures", "render"]


def draw(variant: Variant) -> Figure | None:
    """The figure that sets the problem, or None if it has no structure. It never shows a key."""
    if variant.structure is None:
        return None
    return draw_structure(variant.structure, variant.problem.units, _asked(variant))


def key_figures(variant: Variant, *, tension_side: bool = False) -> list[Figure]:
    """Reactions, member forces, diagrams, influence lines and the like. These give the answers away."""
    if variant.structure is None:
        return []
    return draw_key(variant.analysis, variant.problem.units, _asked(variant), tension_side=tension_side)


def _asked(variant: Variant) -> list[Query]:
    return [part.query for part in variant.parts.values() if part.query is not None]
