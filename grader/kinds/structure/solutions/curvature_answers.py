"""What the sign of the bending moment gives: points of contraflexure, and the deflected shape."""

from __future__ import annotations

from functools import partial

from grader.core import printing
from grader.core.prose import listed
from grader.drawing.sketches import Plot
from grader.mechanics import queries as q
from grader.mechanics.elastic_curve import contraflexures
from grader.mechanics.model import Span
from grader.mechanics.piecewise import Piecewise
from grader.problem.curve_keys import bends_in_words
from grader.writing.algebra import About, Value
from grader.writing.board import Board
from grader.writing.steps import Points

from . import approximate
from .curved.arch_asks import solved_arch
from .curved.arch_diagrams import moment_diagram
from .deflected_shape import show_deflected_shape
from .elastic_curve.beam import Beam, beam_along
from .elastic_curve.conditions import enough_conditions
from .elastic_curve.route import fitted_curve
from .energy.real_loads import statics_of
from .energy.virtual_work import displacements_of
from .equilibrium.runs import whole_run
from .internal_forces import cuts


def find_contraflexures(board: Board, parts: list[str]) -> None:
    found: dict[Span, Value] = {}
    if board.variant.analysis.is_approximate:
        approximate.work(board, [])
    for part in parts:
        span = board.variant.queries[part].span
        if span not in found:
            is_arch = board.variant.analysis.structure.is_curved
            found[span] = _on_arch(board, span) if is_arch else _on_beam(*_beam_and_start(board, span), span)
        board.answer(part, found[span])


def _beam_and_start(board: Board, span: Span) -> tuple[Beam, float]:
    """A determinate beam is cut as a whole. Any other span is cut on its own, from its end forces."""
    analysis = board.variant.analysis
    whole = whole_run(analysis.structure, span)
    is_first = whole.start == span.start
    beam = beam_along(statics_of(board), whole if is_first or not analysis.stability.degree else span)
    return beam, beam.run.joints[span.start]


def _on_beam(beam: Beam, start: float, span: Span) -> Value:
    board, run = beam.board, beam.run
    moment = beam.moment_curve.between(start, run.joints[span.end]).moved(-start)
    places = [low for low, _ in contraflexures(moment, span, 1e-7 * moment.peak)]
    marks = [at - start for at in run.breaks]
    low = max(at for at in marks if at < places[0] - beam.gap)
    high = min(at for at in marks if at > low + beam.gap)
    cuts.functions(run, span, low, high, {"moment"})
    return _state(board, span, moment, places)


def _on_arch(board: Board, span: Span) -> Value:
    moment = moment_diagram(solved_arch(board), span)
    return _state(board, span, moment, [low for low, _ in contraflexures(moment, span, 1e-7 * moment.peak)])


def _state(board: Board, span: Span, moment: Piecewise, places: list[float]) -> Value:
    board.step(
        f"The point of contraflexure in {span.name}", "Set the bending moment to zero, and solve for x."
    )
    stations = (0.0, span.start), (moment.end, span.end)
    board.write(Plot(moment, f"Bending moment in {span.name}", str(board.moment), stations, is_moment=True))
    first, *others = places
    is_jump = abs(moment.value(first, "before")) > 1e-6 * moment.peak
    reason = "The moment jumps across zero at a couple, where" if is_jump else "Setting M to zero gives"
    place = Value("x_{0}", board.length, about=About(member=span.name))
    board.state(reason, [place], first)
    if others:
        more = " and ".join(printing.quantity(x, board.length) for x in others)
        board.write(f"The moment also changes sign at {more} from {span.start}. Any of these is right.")
    return place


def sketch_shapes(board: Board, parts: list[str]) -> None:
    shapes = {}
    for part in parts:
        query: q.DeflectedShape = board.variant.queries[part]
        beam = beam_along(statics_of(board), query.span)
        moment = beam.moment_curve
        # A sketch needs no numbers, so the movements of a frame's joints are not shown.
        curve = fitted_curve(
            beam, enough_conditions(beam, partial(displacements_of, board.aside())), "deflection"
        )
        shapes[part] = curve.scaled(1 / curve.peak)
        board.step(
            f"How {query.span.name} bends", "Sketch the bending moment first: the curvature follows it."
        )
        if moment.peak:
            title, stations = (
                f"Bending moment in {query.span.name}",
                tuple((x, joint) for joint, x in beam.run.joints.items()),
            )
            board.write(Plot(moment, title, str(board.moment), stations, is_moment=True))
        board.write(Points(tuple(_rules(beam, query, shapes[part]))))
    show_deflected_shape(board)
    for part, shape in shapes.items():
        board.answer(part, shape)


def _rules(beam: Beam, query: q.DeflectedShape, shape: Piecewise) -> list[str]:
    def joints(places: tuple[float, ...] | list[float]) -> str:
        return listed([beam.name(x) for x in places])

    still = [x for x in query.supports if abs(shape.value(x)) < 1e-6]
    moving = [x for x in query.supports if x not in still]
    cause = "the bending moment" + " and the temperature gradient" * any(
        map(beam.free_curvature, beam.run.legs)
    )
    along = f"{beam.board.length} from {query.span.start}"
    rules = [
        (still, f"The supports hold the curve on the axis at {joints(still)}."),
        (moving, f"It moves with the support, or past it, at {joints(moving)}."),
        (query.level, f"It is level at {joints(query.level)}, where the support is fixed."),
        (query.hinges, f"It may kink only at a hinge: {joints(query.hinges)}."),
        (
            True,
            f"Its curvature follows {cause}. It is {bends_in_words(shape)} {along}.",
        ),
    ]
    return [rule for applies, rule in rules if applies]
