"""The elastic curve in symbols: a member's ends move as Castigliano's theorem says, and it bends between."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from grader.mechanics import queries as q
from grader.mechanics.elastic_curve import searched_spans
from grader.mechanics.model import ROUND_OFF, Leg, Span, Structure
from grader.mechanics.spans import legs

from .statics import SymbolicStatics, X
from .tracing import Expression

#: The two ends of a stretch, and the formula that holds between them.
Stretch = tuple[Expression, Expression, Expression]


def moving_joints(structure: Structure, query: q.Query) -> list[tuple[str, int]]:
    """Each joint and axis whose movement the query's curve starts from."""
    if isinstance(query, q.CurveExtreme):
        spans = searched_spans(structure, query)
    else:
        spans = [query.span] if isinstance(query, q.PointDisplacement | q.CurveFunction) else []
    members = [leg.member for span in spans for leg in legs(structure, span)]
    ends = ((joint, axis) for m in members for joint in m.span for axis in _axes(structure, m.span))
    return list(dict.fromkeys(ends))


def _axes(structure: Structure, span: Span) -> list[int]:
    """Those along which a movement has a part square to the span."""
    return [axis for axis in (0, 1) if abs(structure.direction(span)[1 - axis]) > ROUND_OFF]


def curve_along(statics: SymbolicStatics, span: Span, quantity: q.CurveQuantity) -> Iterator[Stretch]:
    for leg in legs(statics.structure, span):
        yield from _along_member(statics, span, leg, quantity)


def _along_member(
    statics: SymbolicStatics, span: Span, leg: Leg, quantity: q.CurveQuantity
) -> Iterator[Stretch]:
    member, own = leg.member, Span(leg.near, leg.far)
    sign, rotation, deflection = -1 if leg.is_reversed else 1, sympy.S.Zero, sympy.S.Zero
    bent = []
    for (low, high, moment), (*_, shear) in zip(
        *(statics.along(own, name) for name in ("moment", "shear")), strict=True
    ):
        turned = _integral_from(sign * statics.strain(member, "moment", sign * moment), low) + rotation
        moved = _integral_from(turned - statics.strain(member, "shear", shear), low) + deflection
        rotation, deflection = turned.xreplace({X: high}), moved.xreplace({X: high})
        bent.append((low, high, turned, moved))
    cosine, sine = statics.direction(own)
    first, last = (
        sum((-sine, cosine)[axis] * statics.movement(joint, axis) for axis in _axes(statics.structure, own))
        for joint in own
    )
    tilt = (last - first - deflection) / statics.length(own)
    offset = statics.length(Span(span.start, leg.near)) if leg.offset else sympy.S.Zero
    for low, high, turned, moved in bent:
        formula = turned + tilt if quantity == "rotation" else moved + first + tilt * X
        yield offset + low, offset + high, sympy.cancel(formula.xreplace({X: X - offset}))


def _integral_from(formula: Expression, low: Expression) -> Expression:
    area = sympy.Poly(formula, X).integrate().as_expr()
    return area - area.xreplace({X: low})
