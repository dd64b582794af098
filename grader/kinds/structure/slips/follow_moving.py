"""Follow-through from the student's influence line: to its other forms, and to a moving load's extreme."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from grader.marking.comparing import Expected
from grader.marking.reading.symbols.formulas import sample_places
from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.matrix.loading import intensity_along, per_length
from grader.mechanics.model import DistributedLoad, PointLoad, Side, Structure, StructureError
from grader.mechanics.moving_loads.influence import InfluenceLine, influence_line
from grader.mechanics.moving_loads.placing import envelope, worst_placement
from grader.mechanics.piecewise import Piecewise, distinct
from grader.mechanics.spans import point_on
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .follow_curves import as_curve

_SIDES: tuple[Side, ...] = ("before", "after")


def moving_extremes_following(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[float]:
    if part.kind != "number":
        return
    wrong = [step for step in earlier if not step.is_right]
    if isinstance(part.query, q.MovingExtreme):
        values = _on_their_line(variant, part, part.query, wrong)
    elif isinstance(part.query, q.AbsoluteMaximum) and not part.query.wants_position:
        values = _at_their_section(variant, part.query, wrong)
    else:
        return
    yield from (value / file_units(variant, part) for value in values)


def lines_following(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[Expected]:
    """An ordinate from the student's equation of the line, or an equation from their ordinates or drawing."""
    query = part.query
    if not isinstance(query, q.InfluenceOrdinate | q.InfluenceFunction) or part.kind == "symbolic":
        return
    is_an_ordinate = isinstance(query, q.InfluenceOrdinate)
    wrong = [
        step
        for step in earlier
        if not step.is_right and step.part.query and q.influence_line_of(step.part.query) == query.effect
        if isinstance(step.part.query, q.InfluenceFunction) == is_an_ordinate
    ]
    if not wrong:
        return
    true, scale = influence_line(variant.analysis, query.effect).curve, file_units(variant, part)
    for curve in _their_lines(variant, query.effect, true, wrong):
        if isinstance(query, q.InfluenceOrdinate):
            yield curve.value(query.x, query.side) / scale
        else:
            low, high = sorted(_position(variant, query, x) for x in (query.start, query.end))
            stretch = curve.between(low, high)
            yield [stretch.value(_position(variant, query, x)) / scale for x in sample_places(part)]


def _position(variant: Variant, query: q.InfluenceFunction, x: float) -> float:
    return variant.analysis.structure.joints[query.origin][0] + (-x if query.is_backward else x)


def _with_their_equations(variant: Variant, true: Piecewise, steps: list[MarkedAnswer]) -> Piecewise:
    """The true line, with each stretch that they gave an equation for replaced by that."""
    stretches = []
    for step in steps:
        query, theirs = step.part.query, as_curve(step)
        assert isinstance(query, q.InfluenceFunction) and theirs
        theirs = theirs.scaled(file_units(variant, step.part))
        theirs = theirs.mirrored() if query.is_backward else theirs
        start = min(_position(variant, query, x) for x in (query.start, query.end))
        stretches.append(theirs.moved(start - theirs.start))
    breaks = distinct([*true.breaks, *(x for each in stretches for x in each.breaks)], 1000 * true.gap)
    pieces = (
        next((each for each in stretches if each.start < (low + high) / 2 < each.end), true).local(low)
        for low, high in pairwise(breaks)
    )
    return Piecewise(tuple(breaks), tuple(pieces))


def _at_their_section(
    variant: Variant, query: q.AbsoluteMaximum, wrong: list[MarkedAnswer]
) -> Iterator[float]:
    for step in wrong:
        if step.part.query == q.AbsoluteMaximum(query.quantity, True) and step.part.kind == "number":
            # Their section may be off the girder.
            with suppress(StructureError):
                x = step.answer.value * file_units(variant, step.part)
                yield max(map(abs, envelope(variant.analysis, query.quantity, [x])[0]))


def _on_their_line(
    variant: Variant, part: Part, query: q.MovingExtreme, wrong: list[MarkedAnswer]
) -> Iterator[float]:
    analysis, effect = variant.analysis, query.effect
    wrong = [step for step in wrong if step.part.query and q.effect_of(step.part.query) == effect]
    if not wrong:
        return
    true = influence_line(analysis, effect).curve
    # Their answer for the standing loads alone, if they were asked for it.
    dead_errors = [0.0] + [
        (step.answer.value - step.part.key) * file_units(variant, step.part)
        for step in wrong
        if step.part.query == effect and step.part.kind == "number"
    ]
    yield from (part.key * file_units(variant, part) + error for error in dead_errors)
    for curve in _their_lines(variant, effect, true, wrong):
        value = worst_placement(analysis, effect, query.sense, InfluenceLine(curve, curve.value)).value
        from_line = _of_standing_loads(analysis.structure, curve) - _of_standing_loads(
            analysis.structure, true
        )
        yield from (value + error for error in {*dead_errors, from_line})


def _their_lines(
    variant: Variant, effect: q.Effect, true: Piecewise, wrong: list[MarkedAnswer]
) -> Iterator[Piecewise]:
    errors: dict[tuple[float, Side], float] = {}
    if equations := [step for step in wrong if isinstance(step.part.query, q.InfluenceFunction)]:
        yield _with_their_equations(variant, true, equations)
    for step in wrong:
        query, scale = step.part.query, file_units(variant, step.part)
        if query == q.InfluenceDiagram(effect) and not step.part.shape_only and (drawn := as_curve(step)):
            yield drawn.scaled(scale)
        elif isinstance(query, q.InfluenceOrdinate) and query.effect == effect and step.part.kind == "number":
            for side in _SIDES if query.side == "at" else (query.side,):
                errors[query.x, side] = (step.answer.value - step.part.key) * scale
            if step.part.key:
                # One ordinate fixes the scale of a line whose shape is known.
                yield true.scaled(step.answer.value / step.part.key)
    if errors:
        yield _through_their_ordinates(true, errors)
        # A jump keeps its size, so an error on one side of it may be carried to the other.
        yield _through_their_ordinates(
            true, {(x, side): e for (x, _), e in errors.items() for side in _SIDES} | errors
        )


def _through_their_ordinates(true: Piecewise, errors: dict[tuple[float, Side], float]) -> Piecewise:
    """The true line changed to pass through the student's ordinates.

    Each error falls linearly to zero at the next corner or zero of the true line.
    """
    zeros = (x for part in true.parts_with_sign(1.0, 1e-9 * true.peak) for x in part)
    breaks = distinct([*true.breaks, *zeros, *(x for x, _ in errors)], 1000 * true.gap)

    def error_at(place: float, side: Side) -> float:
        near = (e for (x, at), e in errors.items() if at == side and abs(x - place) <= 1000 * true.gap)
        return next(near, 0.0)

    pieces = (
        poly.add(
            true.local(low),
            poly.through((0.0, high - low), (error_at(low, "after"), error_at(high, "before"))),
        )
        for low, high in pairwise(breaks)
    )
    return Piecewise(tuple(breaks), tuple(pieces))


def _of_standing_loads(structure: Structure, line: Piecewise) -> float:
    """What the vertical loads give, when they are placed on this influence line."""
    total = 0.0
    for load in () if structure.is_curved else structure.loads:
        if isinstance(load, PointLoad):
            place = (
                point_on(structure, load.span, load.distance)
                if load.span
                else structure.joints[str(load.joint)]
            )
            total -= load.force[1] * line.value(place[0]) * (line.start <= place[0] <= line.end)
        elif isinstance(load, DistributedLoad):
            xs = [point_on(structure, load.span, distance)[0] for distance in (load.start, load.end)]
            low, high = max(min(xs), line.start), min(max(xs), line.end)
            if high - low > line.gap:
                weight = poly.through(
                    xs, [poly.evaluate(intensity_along(load), d) for d in (load.start, load.end)]
                )
                total -= (
                    load.direction[1] * per_length(structure, load) * line.between(low, high).area(weight)
                )
    return total
