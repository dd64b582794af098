"""Structures, free bodies and diagrams, as SVG with a description in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .canvas import Figure
from .structures import draw_structure

if TYPE_CHECKING:
    from grader.problem import Variant

__all__ = ["Figure", "draw"]


def draw(variant: Variant) -> Figure | None:
    """The figure that sets the problem, or None if it has no structure. It never shows a key."""
    if variant.structure is None:
        return None
    asked = [part.query for part in variant.parts.values() if part.query is not None]
    return draw_structure(variant.structure, variant.problem.units, asked)
