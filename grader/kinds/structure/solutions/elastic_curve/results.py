"""Reading the answers off a beam that one of the methods has solved: points, extremes and functions."""

from __future__ import annotations

from typing import NamedTuple

from grader.core import printing
from grader.core.prose import listed
from grader.mechanics import queries as q
from grader.mechanics.elastic_curve import as_function
from grader.mechanics.model import ROUND_OFF, Side, Span
from grader.mechanics.piecewise import Piecewise, Sense, distinct, rank
from grader.writing.algebra import About, Expression, Value, call, expression, polynomial
from grader.writing.steps import Relation

from .rigidity import LETTERS
from .route import Route
from .series import series_of

_NOUNS: dict[q.CurveQuantity, str] = {"deflection": "deflection", "rotation": "slope"}
#: A crest that reaches this share of the greatest is too close to rule out from a sketch.
_RIVAL = 0.6


class Reader:
    """One span of a solved beam, which may be named in either direction."""

    def __init__(self, route: Route, span: Span) -> None:
        self.route, self.span, self.beam, self.board = route, span, route.beam, route.board
        self.start, self.end = (self.beam.run.joints[joint] for joint in span)
        self.way = 1 if self.end > self.start else -1

    def sign(self, quantity: q.CurveQuantity) -> int:
        return self.way if quantity == "deflection" else 1

    def at_distance(self, quantity: q.CurveQuantity, distance: float, side: Side) -> Value:
        """As the beam signs it. At either end of the span, it is the value just inside."""
        gap, length = self.beam.gap, abs(self.end - self.start)
        is_before = distance > gap and (side == "before" or distance >= length - gap)
        return self.at(
            quantity, self.start + self.way * distance, "before" if is_before == (self.way > 0) else "after"
        )

    def at(self, quantity: q.CurveQuantity, x: float, side: Side) -> Value:
        """Work out EI times the quantity, and divide by EI."""
        beam, rigidity = self.beam, self.beam.rigidity
        scaled = self.route.value_at(quantity, x, side)
        if not rigidity.symbol(""):
            return scaled
        if (key := ("without EI", scaled)) not in self.board.memo:
            symbol = f"{LETTERS[quantity]}_{{{beam.subscript(x, beam.side_at(quantity, x, side))}}}"
            value = Value(
                symbol,
                rigidity.plain_unit(quantity),
                beam.sense(quantity),
                about=About(member=beam.span.name),
            )
            self.board.memo[key] = self.board.define(value, rigidity.divided(scaled))
        found: Value = self.board.memo[key]
        return found

    def as_asked(self, quantity: q.CurveQuantity, value: Expression) -> Expression:
        if self.sign(quantity) > 0:
            return value
        self.board.write(
            f"The question names the span {self.span.name}, so its positive side is the other one."
        )
        return -value


class Extreme(NamedTuple):
    reader: Reader
    #: Signed as the beam is.
    value: Value
    #: From the start of the beam.
    x: Expression

    def rank(self, query: q.CurveExtreme) -> float:
        return rank(self.reader.sign(query.quantity) * self.value.number, query.sense)


def find_extreme(reader: Reader, query: q.CurveExtreme) -> Extreme:
    """Work out the greatest, and any other crest that a sketch could not rule out."""
    quantity = query.quantity
    curve = reader.route.curve(quantity).between(*sorted((reader.start, reader.end)))
    curve = curve.simplified(ROUND_OFF * curve.peak).scaled(reader.sign(quantity))
    where = "the slope is zero" if quantity == "deflection" else "the curvature is zero or changes sign"
    reader.board.write(
        f"An extreme {_NOUNS[quantity]} in {reader.span.name} lies where {where}, at an end, or at a hinge."
    )
    found = []
    for x, side in _crests(curve, query.sense)[:: reader.way]:
        place = _stationary_point(reader, quantity, curve, x)
        found.append(Extreme(reader, reader.at(quantity, x, side), place))
    floor = max(each.rank(query) for each in found) - 1e-7 * max(abs(each.value.number) for each in found)
    return next(each for each in found if each.rank(query) >= floor)


def _crests(curve: Piecewise, sense: Sense) -> list[tuple[float, Side]]:
    """The local extremes that come near to the greatest. Of several that are equal, one will do."""
    sides: tuple[Side, Side] = ("before", "after")
    xs = distinct((x for x, _ in curve.turning_points()), 1e-7 * (curve.end - curve.start))
    points = [(x, side) for x in xs for side in sides][1:-1]
    ranks = [rank(curve.value(*point), sense) for point in points]
    noise, best = 1e-7 * curve.peak, max(ranks)
    crests: dict[int, tuple[float, Side]] = {}
    for index, (point, height) in enumerate(zip(points, ranks, strict=True)):
        neighbours = (
            next((other for other in others if abs(other - height) > noise), height)
            for others in (ranks[:index][::-1], ranks[index + 1 :])
        )
        is_near = height >= best - noise or (best > 0 and height >= _RIVAL * best)
        is_new = all(abs(height - ranks[other]) > noise for other in crests)
        if is_near and is_new and all(other <= height for other in neighbours):
            crests[index] = point
    return list(crests.values())


def _stationary_point(reader: Reader, quantity: q.CurveQuantity, curve: Piecewise, x: float) -> Expression:
    """The place of an extreme. Between joints and loads, write the equation that gives it."""
    beam, board = reader.beam, reader.board
    if any(abs(x - at) <= 1e-7 * beam.length for at in beam.run.breaks):
        rate = curve.derivative()
        is_inside = curve.start + beam.gap < x < curve.end - beam.gap
        if (
            is_inside
            and quantity == "deflection"
            and abs(rate.value(x)) <= 1e-6 * rate.peak
            and x not in beam.jumps["rotation"]
        ):
            reader.route.value_at("rotation", x)
        return expression(x)
    start, end = max(at for at in beam.run.breaks if at < x), min(at for at in beam.run.breaks if at > x)
    if quantity == "deflection":
        symbol, formula = "dv/dx", reader.route.slope_between(start, end)
    else:
        symbol, formula = "v″", polynomial(beam.in_x(beam.curvature, x, "after"))
    symbol = "θ" if symbol == "dv/dx" and not any(map(beam.shear_share, beam.run.legs)) else symbol
    board.write(f"For {beam.limits(start, end)}:", Relation(beam.rigidity.symbol(symbol), formula))
    if (key := ("stationary", beam, round(x / beam.length, 9))) not in board.memo:
        board.memo[key] = Value(f"x_{{{beam.name(x, is_quiet=True)}}}", board.length)
        board.state(f"This is zero at the point {beam.name(x)}, where", [board.memo[key]], x)
    place: Value = board.memo[key]
    return place


def position_of(found: Extreme) -> Expression:
    """From the start of the span that was asked about."""
    reader = found.reader
    if reader.start <= reader.beam.gap:
        return found.x
    distance = found.x - reader.start if reader.way > 0 else reader.start - found.x
    return reader.board.let(
        "d", distance, reader.board.length, heading=f"From {reader.span.start}", of=reader.span.name
    )


def size_of(found: Extreme, query: q.CurveExtreme) -> Expression:
    return (
        call("abs", found.value)
        if query.sense == "peak"
        else found.reader.as_asked(query.quantity, found.value)
    )


def function(reader: Reader, query: q.CurveFunction) -> Expression | Piecewise:
    """With the constants put in, and with x measured as the question has it."""
    beam, board, quantity = reader.beam, reader.board, query.quantity
    curve = reader.route.curve(quantity).between(*sorted((reader.start, reader.end)))
    curve = curve.mirrored() if reader.way < 0 else curve
    sign = reader.sign(quantity) * query.sign
    curve = curve.moved(-curve.start).between(query.start, query.end).scaled(sign)
    noise = 10 * ROUND_OFF * reader.route.curve(quantity).peak
    steps = ["Put in the constants"]
    if reader.start > beam.gap:
        old = f"{printing.number(reader.start)} {'+' if reader.way > 0 else '−'} x"
        steps.append(f"replace x by {old} so that it counts from {reader.span.start}")
    if sign < 0:
        steps.append(f"change the sign to suit a walk along {query.signed_along.name}")
    board.write(f"{listed(steps)}. For {beam.limits(query.start, query.end)}:")
    result, letter = as_function(curve, noise), LETTERS[quantity]
    formula = series_of(result, noise).written() if isinstance(result, Piecewise) else polynomial(result)
    board.write(Relation(beam.rigidity.symbol(letter), formula))
    if beam.rigidity.has_value:
        board.write(f"Divide by {beam.rigidity.value.symbol}.")
    if isinstance(result, Piecewise):
        return result.scaled(1 / beam.rigidity.number)
    return polynomial(term / beam.rigidity.number for term in result)
