"""Follow-through to what is read off the elastic curve, and to a point of contraflexure."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from grader.marking.comparing import Expected
from grader.marking.reading.symbols.formulas import sample_places
from grader.marking.reading.text import UnreadableError
from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics import elastic_curve
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.forces import MemberForces
from grader.mechanics.model import Leg, Span, StructureError
from grader.mechanics.piecewise import Piecewise, distinct, rank
from grader.mechanics.spans import distance_along, distance_to, legs, point_on, span_length
from grader.mechanics.unit_loads import unit_load_for
from grader.problem.parts import Part
from grader.problem.variants import Variant
from grader.statics.equations import dot

from .deviations import Deviation, deviations, errors_in_work
from .errors_so_far import errors_from
from .follow_curves import curve_from_errors, own_curves

_READ_OFF = (q.PointDisplacement, q.CurveExtreme, q.CurveFunction)
#: Past this many members, a whole frame's extreme is not followed.
_MOST_SPANS = 12


def elastic_curve_following(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[Expected]:
    query, structure = part.query, variant.analysis.structure
    if part.kind == "symbolic" or structure.kind not in ("beam", "frame"):
        return
    if isinstance(query, q.ZeroMoment):
        yield from _contraflexures(variant, part, query.span, earlier)
        return
    if isinstance(query, q.Displacement) and structure.kind == "beam":
        query = elastic_curve.on_a_member(structure, query)
    if not isinstance(query, _READ_OFF) or variant.analysis.is_approximate:
        return
    spans = (
        elastic_curve.searched_spans(structure, query) if isinstance(query, q.CurveExtreme) else [query.span]
    )
    if len(spans) > _MOST_SPANS:
        return
    # The supports of a balanced structure may leave the curve itself without a value.
    with suppress(StructureError):
        true = [elastic_curve.curve(variant.analysis, query.quantity, span) for span in spans]
        for errors in _errors(variant, query, spans, earlier):
            curves = [
                curve.added(error if query.quantity == "deflection" else error.derivative())
                for curve, error in zip(true, errors, strict=True)
            ]
            yield from _read_off(variant, part, query, curves)
        for step in (step for step in earlier if not step.is_right):
            yield from _from_own_function(variant, part, query, step)
            yield from _at_own_position(variant, part, query, step)


def _contraflexures(variant: Variant, part: Part, span: Span, earlier: list[MarkedAnswer]) -> Iterator[float]:
    curves = [
        curve_from_errors(variant, "moment", span, errors, from_start)
        for errors in errors_from(variant, earlier)
        for from_start in (True, False)
    ]
    curves += (c for step in earlier if not step.is_right for c in own_curves(variant, "moment", span, step))
    for curve in curves:
        for low, _ in elastic_curve.sign_changes(curve, 1e-7 * curve.peak):
            yield low / file_units(variant, part)


def _read_off(
    variant: Variant,
    part: Part,
    query: q.PointDisplacement | q.CurveExtreme | q.CurveFunction,
    curves: list[Piecewise],
) -> Iterator[Expected]:
    """What the part asks, taken from these curves, which are in the file's units."""
    scale, curve, structure = 1 / file_units(variant, part), curves[0], variant.analysis.structure
    match query:
        case q.CurveExtreme(sense, wants_position=True):
            yield from (scale * low for low, _ in curve.extreme(sense).places)
        case q.CurveExtreme(sense):
            yield scale * max((each.extreme(sense).value for each in curves), key=lambda v: rank(v, sense))
        case q.CurveFunction() if (
            curve.start - curve.gap <= query.start and query.end <= curve.end + curve.gap
        ):
            stretch = curve.between(query.start, query.end)
            yield [query.sign * scale * stretch.value(x) for x in sample_places(part)]
        case q.PointDisplacement() if curve.start - curve.gap <= query.distance <= curve.end + curve.gap:
            line = elastic_curve.line_of(structure, query)
            share = dot(line, elastic_curve.normal_at(structure, query.span, query.distance)) if line else 1.0
            if abs(share) > 1 - 1e-9:
                yield share * scale * curve.value(query.distance, query.side)


def _errors(
    variant: Variant, query: q.Query, spans: list[Span], earlier: list[MarkedAnswer]
) -> Iterator[list[Piecewise]]:
    """For each reading of the student's work, the error in the deflection of each span."""
    analysis = variant.analysis
    # Virtual work has followed wrong forces to the movement of a point already.
    is_at_a_point = isinstance(query, q.PointDisplacement)
    readings = [] if is_at_a_point else deviations(variant, earlier, errors_from(variant, earlier))
    if readings:
        yield from map(list, zip(*(_from_forces(analysis, span, readings) for span in spans), strict=True))
    for step in earlier:
        source = step.part.query
        is_slope = isinstance(source, q.Displacement | q.PointDisplacement) and source.component == "rotation"
        if is_slope and not step.is_right and step.part.kind == "number":
            error = (step.answer.value - step.part.key) * file_units(variant, step.part)
            yield [_turned(analysis, span, source, error) for span in spans]


def _turned(analysis: Analysis, span: Span, about: q.Query | None, error: float) -> Piecewise:
    """A wrong slope at one point, or a wrong constant of integration, turns the whole curve about it."""
    structure = analysis.structure
    assert isinstance(about, q.Displacement | q.PointDisplacement)
    centre = (
        structure.joints[about.joint]
        if isinstance(about, q.Displacement)
        else point_on(structure, about.span, about.distance)
    )
    reach = distance_along(structure, span, centre)
    return Piecewise((0.0, span_length(structure, span)), ((-error * reach, error),))


def _from_forces(analysis: Analysis, span: Span, readings: list[Deviation]) -> list[Piecewise]:
    """Each member's ends move as virtual work says, and it bends between them under the error in moment."""
    real = analysis.forces
    assert isinstance(real, MemberForces)
    by_leg = []
    for leg in legs(analysis.structure, span):
        ends = []
        for distance in (0.0, leg.length):
            load = unit_load_for(
                analysis.structure, q.PointDisplacement("normal", Span(leg.near, leg.far), distance)
            )
            unit = analysis.forces_under([load])
            assert isinstance(unit, MemberForces)
            ends.append(list(errors_in_work(analysis, (unit, []), (real, readings))))
        by_leg.append([_bent(analysis, leg, *each) for each in zip(readings, *ends, strict=True)])
    return [Piecewise.joined(curves) for curves in zip(*by_leg, strict=True)]


def _bent(analysis: Analysis, leg: Leg, reading: Deviation, first: float, last: float) -> Piecewise:
    patches = [patch for patch in reading.moments if patch.member == leg.member]
    marks = (x for patch in patches for x in (patch.low, patch.high) if x < leg.length * (1 - 1e-9))
    starts, pieces = distinct([0.0, *marks], 1e-9 * leg.length), []
    for x in starts:
        piece: poly.Polynomial = (0.0,)
        for patch in patches:
            if patch.low <= x + 1e-9 * leg.length < patch.high:
                piece = poly.add(piece, poly.shift(patch.terms, x))
        pieces.append(piece)
    moment = Piecewise((*starts, leg.length), tuple(pieces))
    moment = moment.mirrored().scaled(-1.0) if leg.is_reversed else moment
    bent = moment.scaled(1 / analysis.rigidities.bending(leg.member)).integral().integral()
    return bent.plus((first, (last - first - bent.value(leg.length)) / leg.length)).moved(leg.offset)


def _from_own_function(
    variant: Variant,
    part: Part,
    query: q.PointDisplacement | q.CurveExtreme | q.CurveFunction,
    step: MarkedAnswer,
) -> Iterator[Expected]:
    """Read off the student's own equation of the curve, or off its derivative or its integral."""
    source, structure = step.part.query, variant.analysis.structure
    if not isinstance(source, q.CurveFunction) or step.part.kind != "function":
        return
    try:
        theirs = _as_curve(variant, step, source)
    except UnreadableError:
        return  # It has no value somewhere between the places at which it was marked.
    if (source.quantity, query.quantity) == ("deflection", "rotation"):
        curves = [theirs.derivative()]
    elif source.quantity == query.quantity:
        curves = [theirs]
    else:
        true = elastic_curve.curve(variant.analysis, "deflection", source.span)
        bent = theirs.integral()
        curves = [bent.plus((true.value(x) - bent.value(x),)) for x in (theirs.start, theirs.end)]
    span = query.span or source.signed_along
    with suppress(StructureError):
        origin, other = (distance_to(structure, source.span, joint) for joint in span)
        for curve in curves:
            if other < origin:
                turned = curve.mirrored().scaled(-1.0 if query.quantity == "deflection" else 1.0)
                curve = turned.moved(origin - curve.start - curve.end)
            else:
                curve = curve.moved(-origin)
            low, high = max(curve.start, 0.0), min(curve.end, abs(other - origin))
            if high - low > curve.gap:
                yield from _read_off(variant, part, query, [curve.between(low, high)])


def _as_curve(variant: Variant, step: MarkedAnswer, source: q.CurveFunction) -> Piecewise:
    """A typed function, fitted piece by piece between the places where the true one changes its formula."""
    breaks = step.part.curve.breaks if isinstance(step.part.key, dict) else (source.start, source.end)
    scale, pieces = source.sign * file_units(variant, step.part), []
    for low, high in pairwise(breaks):
        xs = [low + (high - low) * share for share in (0.05, 0.2, 0.4, 0.6, 0.8, 0.95)]
        values = [scale * step.answer.at(x, step.part) for x in xs]
        piece = poly.through([x - low for x in xs], values)
        pieces.append(poly.trim(piece, high - low, 1e-7 * max(map(abs, values))))
    return Piecewise(tuple(breaks), tuple(pieces))


def _at_own_position(variant: Variant, part: Part, query: q.Query, step: MarkedAnswer) -> Iterator[float]:
    """An extreme, taken at the place where the student put it."""
    source = step.part.query
    if (
        not isinstance(query, q.CurveExtreme)
        or not isinstance(source, q.CurveExtreme)
        or query.wants_position
    ):
        return
    is_its_position = (
        source.wants_position and source.quantity == query.quantity and step.part.kind == "number"
    )
    if is_its_position and source.span and query.span in (source.span, None):
        curve = elastic_curve.curve(variant.analysis, query.quantity, source.span)
        if curve.start < (x := step.answer.value * file_units(variant, step.part)) < curve.end:
            value = curve.value(x) / file_units(variant, part)
            yield abs(value) if query.sense == "peak" else value
