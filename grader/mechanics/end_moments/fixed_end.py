"""The moments that hold both ends of a span from turning, one cause at a time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from grader.mechanics import polynomials as poly
from grader.mechanics.model import Span
from grader.mechanics.spans import legs

from .layout import Layout, far_end
from .span_loads import PointCouple, PointForce, SpanLoad, loads_on
from .sways import Movement


class FreeCurvature(NamedTuple):
    """How a temperature gradient would curve a stretch of the span, if it were free. Sagging is positive."""

    start: float
    end: float
    curvature: float


class EndMovements(NamedTuple):
    """The rotations of a span's two ends and of its chord."""

    near: float
    far: float
    chord: float


class FixedEndTerm(NamedTuple):
    cause: SpanLoad | FreeCurvature | EndMovements
    #: At the span's start, and at its other end.
    near: float
    far: float


def fixed_end_terms(
    layout: Layout, span: Span, curvatures: Mapping[str, float], given: Movement
) -> list[FixedEndTerm]:
    length, rigidity = layout.length(span), layout.rigidity(span)
    terms = [FixedEndTerm(load, *of_load(load, length)) for load in loads_on(layout.structure, span)]
    for bent in _free_curvatures(layout, span, curvatures):
        angle, middle = bent.curvature * (bent.end - bent.start), (bent.start + bent.end) / 2 / length
        undone = EndMovements(-angle * (1 - middle), angle * middle, 0.0)
        terms.append(FixedEndTerm(bent, *of_movements(undone, rigidity, length)))
    if any(moved := end_movements(layout, span, given)):
        terms.append(FixedEndTerm(moved, *of_movements(moved, rigidity, length)))
    return [term for term in terms if term.near or term.far]


def of_load(load: SpanLoad, length: float) -> tuple[float, float]:
    if isinstance(load, PointForce):
        a, b = load.at, length - load.at
        return -load.across * a * b**2 / length**2, load.across * a**2 * b / length**2
    if isinstance(load, PointCouple):
        a, b = load.at, length - load.at
        return load.clockwise * b * (2 * a - b) / length**2, load.clockwise * a * (2 * b - a) / length**2
    # Each slice of the load is a point force, so Pab²/L² and Pa²b/L² are integrated.
    line = poly.through((load.start, load.end), load.across)
    near, far = (
        poly.integral(poly.multiply(line, weight))
        for weight in ((0.0, -1.0, 2 / length, -1 / length**2), (0.0, 0.0, 1 / length, -1 / length**2))
    )
    return (
        poly.evaluate(near, load.end) - poly.evaluate(near, load.start),
        poly.evaluate(far, load.end) - poly.evaluate(far, load.start),
    )


def of_movements(moved: EndMovements, rigidity: float, length: float) -> tuple[float, float]:
    """The slope-deflection equations of a span with no load."""
    near, far, chord = moved
    stiffness = 2 * rigidity / length
    return stiffness * (2 * near + far - 3 * chord), stiffness * (2 * far + near - 3 * chord)


def end_movements(layout: Layout, span: Span, movement: Movement) -> EndMovements:
    near, far = (movement.turn(layout.node(end)) for end in (span, far_end(span)))
    return EndMovements(near, far, movement.chord(span))


def _free_curvatures(layout: Layout, span: Span, curvatures: Mapping[str, float]) -> Iterator[FreeCurvature]:
    stretches: list[FreeCurvature] = []
    for leg in legs(layout.structure, span):
        curvature = curvatures.get(leg.member.name, 0.0) * (-1 if leg.is_reversed else 1)
        start = stretches.pop().start if stretches and stretches[-1].curvature == curvature else leg.offset
        stretches.append(FreeCurvature(start, leg.offset + leg.length, curvature))
    return (stretch for stretch in stretches if stretch.curvature)
