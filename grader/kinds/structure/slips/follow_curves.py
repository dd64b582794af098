"""Follow-through along a member: functions, diagrams and their extremes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from grader.marking.comparing import Expected
from grader.marking.reading.symbols.formulas import sample_places
from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.model import Leg, Quantity, Span
from grader.mechanics.piecewise import Piecewise, rank
from grader.mechanics.spans import legs
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .asked_forces import AskedForces, asked_forces
from .errors_so_far import Errors


def curves_following(
    variant: Variant, part: Part, earlier: list[MarkedAnswer], scenarios: list[Errors]
) -> Iterator[Expected]:
    query = part.query
    if not isinstance(query, (q.Function, q.Diagram, q.Extreme, q.SectionForce)):
        return
    asked = asked_forces(variant)
    spans = asked.curve_spans(query)
    for errors in scenarios if spans else ():
        for from_start in (True, False):
            curves = [curve_from_errors(variant, query.quantity, span, errors, from_start) for span in spans]
            yield from _read_off(variant, part, curves)
    for step in earlier:
        if not step.is_right:
            for curve in own_curves(variant, query.quantity, query.span or _as_signed(step), step):
                yield from _read_off(variant, part, [curve])
            yield from _at_own_position(variant, part, step, scenarios)


def _as_signed(step: MarkedAnswer) -> Span | None:
    """A function with x from the far end counts toward an extreme with the sign that it was asked in."""
    return step.part.query.signed_along if isinstance(step.part.query, q.Function) else None


def _read_off(variant: Variant, part: Part, curves: list[Piecewise]) -> Iterator[Expected]:
    """What the part asks, taken from these diagrams, which are in the file's units."""
    scale, curve = 1 / file_units(variant, part), curves[0]
    match part.query:
        case q.Extreme(sense, wants_position=True):
            yield from (scale * low for low, _ in curve.extreme(sense).places)
        case q.Extreme(sense):
            yield scale * max((curve.extreme(sense).value for curve in curves), key=lambda v: rank(v, sense))
        case q.SectionForce(distance=x, side=side) if curve.start <= x <= curve.end:
            yield scale * curve.value(x, side)
        case q.Function(start=start, end=end) if (
            curve.start <= start + curve.gap and end - curve.gap <= curve.end
        ):
            stretch = curve.between(start, end)
            yield [part.query.sign * scale * stretch.value(x) for x in sample_places(part)]
        case q.Diagram() if (
            part.domain and abs(curve.end - curve.start - part.domain[1]) < 0.01 * part.domain[1]
        ):
            yield curve.scaled(scale)


def curve_from_errors(
    variant: Variant, quantity: Quantity, span: Span, errors: Errors, from_start: bool
) -> Piecewise:
    """The diagram of someone who works along the span from one end, with their own forces."""
    asked, true = asked_forces(variant), variant.analysis.forces.diagram(quantity, span)
    stretches = []
    for leg in legs(variant.analysis.structure, span):
        error, slope = (
            _error_at_middle(asked, leg, name, errors, from_start) for name in (quantity, "shear")
        )
        line: poly.Polynomial = (error,)
        if quantity == "moment":
            line = ((-error if leg.is_reversed else error) - slope * (leg.offset + leg.length / 2), slope)
        stretches.append(true.between(leg.offset, leg.offset + leg.length).plus(line))
    return Piecewise.joined(stretches)


def _error_at_middle(
    asked: AskedForces, leg: Leg, quantity: Quantity, errors: Errors, from_start: bool
) -> float:
    sought = asked.middle_cut(leg.member).unknown(quantity)
    if (link := asked.assembly.link_of.get(sought)) is None:
        return 0.0
    behind = link.pieces[from_start == leg.is_reversed]
    usable = errors.given.keys() | link.actions.keys()
    bodies = [body for body in asked.assembly.bodies_showing(sought) if behind in body.pieces]
    bodies.sort(key=lambda body: (not body.internal_forces.keys() <= usable, asked.part_count(body)))
    for body in bodies:
        if not body.unknowns.keys().isdisjoint(errors.wrong):
            for equation in asked.equations_for(body, sought, body.unknowns.keys() - link.actions.keys()):
                return next(iter(errors.passed_on(equation, sought)), 0.0)
    return 0.0


def own_curves(
    variant: Variant, quantity: Quantity, span: Span | None, step: MarkedAnswer
) -> Iterator[Piecewise]:
    """The student's own function or diagram, or what it gives by dM/dx = V."""
    source = step.part.query
    if not isinstance(source, q.Function | q.Diagram) or step.part.shape_only:
        return
    if span == source.span[::-1]:
        length = variant.analysis.structure.length(source.span)
        for theirs in own_curves(variant, quantity, source.span, step):
            turned = theirs.mirrored()
            yield turned.moved(length - theirs.end - turned.start).scaled(
                -1.0 if quantity == "moment" else 1.0
            )
    curve = as_curve(step) if span in (source.span, None) else None
    if curve is None:
        return
    curve = curve.scaled(
        file_units(variant, step.part) * (source.sign if isinstance(source, q.Function) else 1)
    )
    is_integrated = (source.quantity, quantity) == ("shear", "moment")
    if not is_integrated and _is_level(curve) and not _is_level(_true_curve(variant, source)):
        # A constant is its own extreme and has zero slope, so these earn no follow-through.
        return
    if quantity == source.quantity:
        yield curve
    elif (source.quantity, quantity) == ("moment", "shear"):
        yield Piecewise(curve.breaks, tuple(poly.derivative(piece) or (0.0,) for piece in curve.pieces))
    elif is_integrated:
        forces = variant.analysis.forces
        shear, moment = (forces.diagram(name, source.span) for name in (source.quantity, quantity))
        inner = (x for x in moment.breaks if curve.start < x < curve.end)
        breaks = tuple(sorted({*curve.breaks, *inner}))
        pieces, error = [], 0.0
        for low, high in pairwise(breaks):
            gathered = poly.integral(poly.add(curve.local(low), shear.local(low), -1.0), error)
            pieces.append(poly.add(moment.local(low), gathered))
            error = poly.evaluate(gathered, high - low)
        yield Piecewise(breaks, tuple(pieces))
        yield Piecewise(breaks, tuple(pieces)).plus((-error,))


def _true_curve(variant: Variant, query: q.Function | q.Diagram) -> Piecewise:
    curve = variant.analysis.forces.diagram(query.quantity, query.span)
    return curve.between(query.start, query.end) if isinstance(query, q.Function) else curve


def _is_level(curve: Piecewise) -> bool:
    return curve.extreme("max").value - curve.extreme("min").value <= 1e-6 * curve.peak


def as_curve(step: MarkedAnswer) -> Piecewise | None:
    if step.part.kind == "function":
        xs, values = sample_places(step.part)[::10], step.answer.values[::10]
        piece = poly.through([x - xs[0] for x in xs], values)
        return Piecewise((xs[0], xs[-1]), (poly.trim(piece, xs[-1] - xs[0], 1e-7 * max(map(abs, values))),))
    if step.part.kind != "diagram" or any(stroke.degree > 1 for stroke in step.answer):
        return None
    lines = (
        poly.through((0.0, stroke.high - stroke.low), (stroke.first, stroke.last)) for stroke in step.answer
    )
    return Piecewise((step.answer[0].low, *(stroke.high for stroke in step.answer)), tuple(lines))


def _at_own_position(
    variant: Variant, part: Part, step: MarkedAnswer, scenarios: list[Errors]
) -> Iterator[float]:
    """An extreme, taken at the place where the student put it."""
    query, source = part.query, step.part.query
    if not isinstance(query, q.Extreme) or not isinstance(source, q.Extreme) or step.part.kind != "number":
        return
    is_its_position = source.wants_position and source.quantity == query.quantity and not query.wants_position
    if not is_its_position or source.span is None or query.span not in (source.span, None):
        return
    x = step.answer.value * file_units(variant, step.part)
    curves = [variant.analysis.forces.diagram(query.quantity, source.span)]
    if asked_forces(variant).curve_spans(source):
        curves += [
            curve_from_errors(variant, query.quantity, source.span, errors, True) for errors in scenarios
        ]
    for curve in curves:
        if curve.start < x < curve.end:
            value = curve.value(x) / file_units(variant, part)
            yield abs(value) if query.sense == "peak" else value
