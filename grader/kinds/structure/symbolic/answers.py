"""Reading what was asked off a structure that has been solved in symbols."""

from __future__ import annotations

from typing import NamedTuple

import sympy

from grader.mechanics import elastic_curve
from grader.mechanics import polynomials as poly
from grader.mechanics import queries as q
from grader.mechanics.answers import searched_spans
from grader.mechanics.model import ROUND_OFF, Quantity, Side, Span, StructureError
from grader.mechanics.piecewise import Piecewise, rank
from grader.mechanics.spans import legs
from grader.statics.equations import dot

from .elastic_curve import Stretch, curve_along
from .statics import SymbolicStatics, X
from .tracing import Expression

SOLVED_IN_SYMBOLS = (q.Effect, q.AnyExtreme, q.AnyFunction, q.ZeroMoment)


class _Candidate(NamedTuple):
    value: float
    x: float
    formula: Expression
    #: None at a turning point, whose position is solved for only if it turns out to be the extreme.
    place: Expression | None


def symbolic_answer(statics: SymbolicStatics, query: q.Query) -> Expression:
    match query:
        case q.Reaction(joint, component):
            parts = statics.reactions[joint]
            if component in parts:
                return statics.value(parts[component])
            return _size(statics, [parts[axis] for axis in "xyz" if axis in parts])
        case q.BarForce(span):
            return _formula_at(statics, "axial", span, 0.0, "after").xreplace({X: 0})
        case q.SectionForce(quantity, span, distance, side):
            return _formula_at(statics, quantity, span, distance, side).xreplace(
                {X: statics.place(span, distance)}
            )
        case q.Function(quantity, span, start, end):
            return query.sign * _formula_at(statics, quantity, span, (start + end) / 2, "after")
        case q.PinForce(span, joint, component):
            ends = [
                statics.ends[leg.member, joint][0]
                for leg in legs(statics.structure, span)
                if joint in leg.member.span
            ]
            force = list(sum(ends[1:], ends[0]))
            return statics.value(force["xyz".index(component)]) if component else _size(statics, force)
        case q.Displacement():
            return statics.displacement()
        case q.Thrust():
            return _size(statics, [next(iter(statics.reactions.values()))["x"]])
        case q.Extreme() | q.CurveExtreme():
            return _extreme(statics, query)
        case q.PointDisplacement(_, span, distance, side):
            line = elastic_curve.line_of(statics.structure, query)
            normal = elastic_curve.normal_at(statics.structure, span, 0.0)
            sign = round(dot(line, normal)) if line else 1
            formula = _formula_at(statics, query.quantity, span, distance, side)
            return sign * formula.xreplace({X: statics.place(span, distance)})
        case q.CurveFunction(quantity, span, start, end):
            return query.sign * _formula_at(statics, quantity, span, (start + end) / 2, "after")
        case q.ZeroMoment(span):
            return _contraflexure(statics, span)
    raise StructureError("this cannot be asked in symbols")


def _size(statics: SymbolicStatics, components: list[Expression]) -> Expression:
    size = sympy.sqrt(sympy.factor(sum(statics.value(component) ** 2 for component in components)))
    return size.replace(sympy.Abs, lambda inside: inside if statics.number(inside) >= 0 else -inside)


def _along(statics: SymbolicStatics, span: Span, quantity: Quantity | q.CurveQuantity) -> list[Stretch]:
    if quantity == "deflection" or quantity == "rotation":
        return list(curve_along(statics, span, quantity))
    return list(statics.along(span, quantity))


def _in_numbers(statics: SymbolicStatics, formula: Expression) -> poly.Polynomial:
    return tuple(map(float, sympy.Poly(formula.xreplace(statics.point), X).all_coeffs()[::-1]))


def _root_near(statics: SymbolicStatics, formula: Expression, x: float) -> Expression:
    """The general formulas for a cubic and a quartic are too long for anyone to type."""
    roots = sympy.roots(sympy.Poly(sympy.numer(sympy.together(formula)), X), cubics=False, quartics=False)
    for root in roots:
        if abs(complex(root.xreplace(statics.point)) - x) <= 1e-6 * statics.structure.size:
            return root
    raise StructureError(
        "its place is a root of an equation that has no short formula; ask for it as a number"
    )


def _contraflexure(statics: SymbolicStatics, span: Span) -> Expression:
    stretches = _along(statics, span, "moment")
    starts = [statics.number(low) for low, *_ in stretches]
    pieces = (poly.shift(_in_numbers(statics, each[2]), x) for each, x in zip(stretches, starts, strict=True))
    moment = Piecewise((*starts, statics.number(stretches[-1][1])), tuple(pieces))
    x = elastic_curve.contraflexures(moment, span, 1e-7 * moment.peak)[0][0]
    _, high, formula = next(each for each in stretches if x <= statics.number(each[1]) + 100 * moment.gap)
    return high if x >= statics.number(high) - 100 * moment.gap else _root_near(statics, formula, x)


def _formula_at(
    statics: SymbolicStatics, quantity: Quantity | q.CurveQuantity, span: Span, distance: float, side: Side
) -> Expression:
    inside = float(distance) + ROUND_OFF * statics.structure.size * (-1 if side == "before" else 1)
    stretches = _along(statics, span, quantity)
    return next(
        (formula for _, high, formula in stretches if inside < statics.number(high)), stretches[-1][2]
    )


def _extreme(statics: SymbolicStatics, query: q.AnyExtreme) -> Expression:
    candidates = []
    structure = statics.structure
    spans = (
        searched_spans(structure, query)
        if isinstance(query, q.Extreme)
        else elastic_curve.searched_spans(structure, query)
    )
    for span in spans:
        for low, high, formula in _along(statics, span, query.quantity):
            numbers = _in_numbers(statics, formula)
            start, end = statics.number(low), statics.number(high)
            turns = poly.roots(poly.derivative(poly.shift(numbers, start)), (end - start) * (1 - 1e-6))
            places = [(start, low), *((start + x, None) for x in turns), (end, high)]
            candidates += [_Candidate(poly.evaluate(numbers, x), x, formula, place) for x, place in places]
    floor = max(rank(c.value, query.sense) for c in candidates) - ROUND_OFF * max(
        abs(c.value) for c in candidates
    )
    value, x, formula, place = next(c for c in candidates if rank(c.value, query.sense) >= floor)
    if place is None:
        place = _root_near(statics, sympy.expand(formula).diff(X), x)
    if query.wants_position:
        return place
    return formula.xreplace({X: place}) * (-1 if query.sense == "peak" and value < 0 else 1)
