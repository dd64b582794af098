"""Drawn answers and their keys, as figures."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from grader.drawing.canvas import Figure
from grader.drawing.curves.drawn import draw_segments
from grader.drawing.curves.smooth import arcs
from grader.drawing.curves.strokes import Stroke
from grader.drawing.figures import render
from grader.drawing.sketches import Plot
from grader.marking.drawings.axes import axes
from grader.marking.drawings.diagrams import true_bulges
from grader.marking.reading.answers import read_answer
from grader.marking.reading.text import UnreadableError
from grader.marking.results import Policy
from grader.marking.working.marker import sketches_in
from grader.mechanics.queries import DeflectedShape, diagram_in
from grader.problem.parts import Part
from grader.problem.variants import Variant

# Any more stay as text, so that a page of long workings still loads quickly.
MOST_WORKING_FIGURES = 20


def is_moment_diagram(part: Part) -> bool:
    diagram = diagram_in(part.query)
    return diagram is not None and diagram.quantity == "moment"


def drawn_figure(
    variant: Variant,
    part: Part,
    text: str,
    *,
    marks: Iterable[Mapping[str, Any]],
    tension_side: bool,
    policy: Policy,
    true_depth: bool,
) -> Figure | None:
    """None if the text is no drawing. `marks` are the stored marks of its segments.

    With `true_depth`, each right curve is as deep as the key's, so ask for it only where that may be seen.
    """
    try:
        strokes = read_answer(variant, part, text, policy)
    except UnreadableError:
        return None
    if not strokes:
        return None
    return draw_segments(
        strokes,
        bulges=true_bulges(part, strokes) if true_depth else (),
        corners=axes(variant, part.name).snaps,
        title=f"As drawn ({part.unit})" if part.unit.name and not part.shape_only else "As drawn",
        length_unit=variant.problem.units.length.name,
        faults=[(mark["start"], mark["end"]) for mark in marks if mark["credit"] < 1],
        is_flipped=tension_side and is_moment_diagram(part),
        shows_values=not part.shape_only,
        outline=_outline(part, strokes),
    )


def _outline(part: Part, strokes: Sequence[Stroke]) -> list[tuple[float, float]]:
    if not isinstance(part.query, DeflectedShape):
        return []
    return [point for arc in arcs(strokes, part.query.level, part.query.hinges) for point in arc.points()]


def free_body_figure(variant: Variant, part: Part, text: str, title: str, policy: Policy) -> Figure | None:
    """None if the text is no drawing."""
    try:
        drawing = read_answer(variant, part, text, policy)
    except UnreadableError:
        return None
    return render(variant, drawing.sketch(title)) if drawing else None


def working_figures(variant: Variant, text: str, policy: Policy) -> dict[int, Figure]:
    """The free bodies that are drawn in a working, each by the number of its last line."""
    sketches = islice(sketches_in(variant, text, policy).items(), MOST_WORKING_FIGURES)
    return {line: render(variant, sketch) for line, sketch in sketches}


def key_figure(variant: Variant, part: Part, *, tension_side: bool) -> Figure:
    stations = tuple((station.x, station.label) for station in axes(variant, part.name).stations)
    has_scale = not isinstance(part.query, DeflectedShape)
    plot = Plot(
        part.curve, "Key", part.unit.name, stations, shows_values=has_scale, is_moment=is_moment_diagram(part)
    )
    return render(variant, plot, tension_side=tension_side)
