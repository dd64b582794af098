"""Rendering any drawing that a structure's worked solution contains."""

from __future__ import annotations

from grader.core.units import UnitSystem
from grader.drawing.canvas import Figure
from grader.drawing.curves.plots import draw_plot
from grader.drawing.sketches import ForceDiagram, Plot, Sketch
from grader.kinds.structure.figures.freedoms import draw_freedoms
from grader.kinds.structure.stiffness_terms import FreedomDrawing

from .diagrams import draw_diagram
from .free_bodies import draw_sketch


def render(
    drawing: Sketch | Plot | ForceDiagram | FreedomDrawing, units: UnitSystem, *, tension_side: bool = False
) -> Figure:
    """Moments go on the compression side unless `tension_side` is set."""
    if isinstance(drawing, Sketch):
        return draw_sketch(drawing, units)
    if isinstance(drawing, FreedomDrawing):
        return draw_freedoms(drawing)
    if isinstance(drawing, Plot):
        return draw_plot(drawing, units, tension_side=tension_side)
    return draw_diagram(drawing, units, tension_side=tension_side)
