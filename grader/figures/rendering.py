"""One way in for everything that a worked solution asks to have drawn."""

from __future__ import annotations

from grader.problem.units import UnitSystem
from grader.solutions.sketches import Drawing, Plot, Sketch, TributaryPlan

from .canvas import Figure
from .diagrams import draw_diagram
from .floors import draw_tributary
from .free_bodies import draw_sketch
from .plots import draw_plot


def render(drawing: Drawing, units: UnitSystem, *, tension_side: bool = False) -> Figure:
    """Moments go on the compression side unless `tension_side` is set."""
    if isinstance(drawing, Sketch):
        return draw_sketch(drawing, units)
    if isinstance(drawing, TributaryPlan):
        return draw_tributary(drawing, units)
    if isinstance(drawing, Plot):
        return draw_plot(drawing, units, tension_side=tension_side)
    return draw_diagram(drawing, units, tension_side=tension_side)
