"""The diagrams of one run by areas and jumps, with each point of zero shear."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, pairwise
from typing import NamedTuple

from grader.core import printing
from grader.core.prose import LETTERS, NOUNS, listed
from grader.drawing import sketches
from grader.kinds.structure.solutions.equilibrium.runs import Run
from grader.mechanics import polynomials as poly
from grader.mechanics.model import Quantity, Structure, Vector
from grader.mechanics.piecewise import Piecewise
from grader.writing.algebra import About, Expression, Value, expression, fraction, is_nothing, total, written
from grader.writing.board import PlannedEquation
from grader.writing.shear_zero import distance_to_zero

from .cuts import unknown

_RULES: dict[Quantity, str] = {
    "axial": "A force along the member makes N jump, and a load spread along it changes N by its area.",
    "shear": "A force across the member makes V jump by its size, in its own direction. Between forces, V "
    "changes by the area of the load diagram.",
    "moment": "M changes by the area of the shear diagram, and jumps up at a clockwise couple. It turns "
    "where the shear passes through zero.",
}


class Ordinate(NamedTuple):
    x: Expression
    station: str
    value: Value
    #: The stretch that it belongs to, so that a span can leave out the far side of a jump at its end.
    segment: int


class Trace(NamedTuple):
    #: From the start: both ends of each segment, and any turning point between them.
    ordinates: list[Ordinate]
    curve: Piecewise


class Diagrams:
    """The diagrams of one run. The constructor finds its forces, and begins a step with its free body."""

    def __init__(self, run: Run, *, is_alone: bool) -> None:
        """A run that is alone has a step and a plot for each diagram. One of several has one step for all."""
        self.run, self.board, self.is_alone = run, run.board, is_alone
        turns = [
            low + x
            for low, high in pairwise(run.breaks)
            for line in (run.tangent, run.normal)
            for x in poly.roots(run.rate(line, low, high), high - low)
            if 1e3 * run.gap < x < high - low - 1e3 * run.gap
        ]
        xs = sorted([*run.breaks, *{round(x, 12) for x in turns}])
        self._names: Iterator[str] = self.board.memo.setdefault("point names", _spare_names(run.structure))
        self.stations = {x: run.joint_at(x) or next(self._names) for x in xs}
        self.traces: dict[Quantity, Trace] = {}

        run.find(run.points)
        noun = "beam" if run.structure.kind == "beam" else "member"
        self.board.step(
            f"The forces on {noun} {run.span.name}", f"Draw {run.span.name} alone, with all that acts on it."
        )
        spots = [
            sketches.Spot(run.place(x), name) for x, name in self.stations.items() if not run.joint_at(x)
        ]
        self.board.write(
            f"Walk from {run.span.start} to {run.span.end}."
            + f" The loading changes at {listed(spot.label for spot in spots)}." * bool(spots)
            + " Where a diagram jumps, − marks the value just before the point and + the value just after."
            * any(run.standing(x) for x in xs[1:-1]),
            run.sketch(
                f"Free body of {run.span.name}", 0.0, run.length, run.points, [*spots, *run.chain(xs)]
            ),
        )

    def trace(self, quantity: Quantity) -> Trace:
        if quantity not in self.traces:
            if quantity == "moment":
                self.trace("shear")
            board, run = self.board, self.run
            if self.is_alone:
                board.step(f"The {NOUNS[quantity]} diagram", _RULES[quantity])
            if self.is_alone or ("rule", quantity) not in board.memo:
                board.write(board.memo.setdefault(("rule", quantity), _RULES[quantity]))
            board.about = About(member=run.span.name)
            self.traces[quantity] = trace = self._walk(quantity)
            if self.is_alone:
                unit = board.moment if quantity == "moment" else board.force
                stations = tuple({each.x.number: each.station for each in trace.ordinates}.items())
                title = f"{NOUNS[quantity].capitalize()} in {run.span.name}"
                board.write(
                    sketches.Plot(trace.curve, title, str(unit), stations, is_moment=quantity == "moment")
                )
        return self.traces[quantity]

    def _jump(self, quantity: Quantity, x: float) -> Expression:
        actions = [action for action in self.run.standing(x) if action.value.number]
        if quantity == "moment":
            return total(-action.moment(action.at) for action in actions if action.direction is None)
        if quantity == "axial":
            return total(-action.component(self.run.tangent) for action in actions)
        return total(action.component(self.run.normal) for action in actions)

    def _value(self, quantity: Quantity, station: str, formula: Expression, heading: str) -> Value:
        return self.board.define(unknown(self.run, quantity, f"_{{{station}}}"), formula, heading)

    def _walk(self, quantity: Quantity) -> Trace:
        ordinates: list[Ordinate] = []
        pieces: list[poly.Polynomial] = []
        value: Value | None = None
        for index, (low, high) in enumerate(pairwise(self.stations)):
            near, far, jump = self.stations[low], self.stations[high], self._jump(quantity, low)
            if value is None:
                value = self._value(quantity, near, jump, f"At {near}")
            elif not is_nothing(jump):
                value = self._value(quantity, near + "+", value + jump, f"Jump at {near}")
            ordinates.append(Ordinate(expression(low), near, value, index))
            if quantity == "moment":
                pieces.append(poly.integral(self.traces["shear"].curve.pieces[index], value.number))
                ordinates += self._zero_shear(index, low, high, value)
                change = self._shear_area(index, low, high)
            else:
                line, sign = (self.run.tangent, -1) if quantity == "axial" else (self.run.normal, 1)
                pieces.append(poly.integral(poly.scale(self.run.rate(line, low, high), sign), value.number))
                common, first, last = self._end_rates(line, low, high)
                change = sign * common * _trapezium(first, last, high - low)
            mark = "−" * (high < self.run.length and not is_nothing(self._jump(quantity, high)))
            value = self._value(quantity, far + mark, value + change, f"{near} to {far}")
            ordinates.append(Ordinate(expression(high), far, value, index))
        closing = self._jump(quantity, self.run.length)
        if value is not None and not is_nothing(closing):
            self.board.check(
                PlannedEquation(f"Check: {LETTERS[quantity]} closes at {self.run.span.end}", value + closing)
            )
        return Trace(ordinates, Piecewise(tuple(self.stations), tuple(pieces)))

    def _end_rates(self, line: Vector, low: float, high: float) -> tuple[int, Expression, Expression]:
        """The load per length at a segment's two ends, after a common sign: one object, if uniform."""
        run = self.run
        acting = [
            (spread, intensity.sign)
            for spread in run.spreads
            if spread.start < (low + high) / 2 < spread.end and (intensity := run.intensity(spread, line))
        ]
        common = acting[0][1] if acting else 1
        first, last = ([run.size_at(s, line, x, self.stations[x]) for s, _ in acting] for x in (low, high))
        start, end = (
            total(common * sign * size for (_, sign), size in zip(acting, sizes, strict=True))
            for sizes in (first, last)
        )
        return common, start, start if first == last else end

    def _shears(self, index: int) -> tuple[Value, Value]:
        first, last = (each.value for each in self.traces["shear"].ordinates if each.segment == index)
        return first, last

    def _shear_area(self, index: int, low: float, high: float) -> Expression:
        (first, last), length = self._shears(index), high - low
        sign, near, far = self._end_rates(self.run.normal, low, high)
        if is_nothing(near) and is_nothing(far):
            return first * written(length)
        area = _trapezium(first, last, length)
        return area if near is far else area + self._growth(sign, near, far) * expression(length) ** 2 / 12

    def _growth(self, sign: int, near: Expression, far: Expression) -> Expression:
        """The increase in a load from one station to the next. On a beam, a downward load is positive."""
        if "parabolic area" not in self.board.memo:
            self.board.memo["parabolic area"] = True
            self.board.write(
                "Under a varying load the shear is a parabola. Its area over a length L is the "
                "trapezium's, plus L²/12 times the growth of the load over that length."
            )
        return far - near if sign < 0 else near - far

    def _zero_shear(self, index: int, low: float, high: float, moment: Value) -> list[Ordinate]:
        board, (first, last) = self.board, self._shears(index)
        if first.number * last.number >= 0 or min(abs(first.number), abs(last.number)) < 1e-8 * abs(
            first.number - last.number
        ):
            return []
        name, near = next(self._names), self.stations[low]
        sign, *rates = self._end_rates(self.run.normal, low, high)
        board.write(
            f"The shear changes sign between {near} and {self.stations[high]}, so the moment turns there: "
            f"at a point {name}, a distance d_{{}} past {near}."
        )
        distance = distance_to_zero(board, first, sign, rates, high - low, name)
        x = board.let(f"x_{{{name}}}", low + distance, board.length) if low else distance
        area = fraction(1, 2) * first * distance
        if rates[0] is not rates[1]:
            area += self._growth(sign, *rates) * distance**3 / (12 * expression(high - low))
        return [Ordinate(x, name, self._value("moment", name, moment + area, f"{near} to {name}"), index)]

    def where(self, ordinate: Ordinate) -> str:
        if ordinate.station in self.run.joints:
            return ordinate.station
        distance = printing.quantity(ordinate.x.number, self.board.length)
        return f"{ordinate.station}, which is {distance} from {self.run.span.start}"


def _spare_names(structure: Structure) -> Iterator[str]:
    """Capitals that name no joint and no quantity."""
    names = (letter + "′" * lap for lap in count() for letter in "CDEFGHJKQSTUZ")
    return (name for name in names if name not in structure.joints)


def _trapezium(first: Expression, last: Expression, length: float) -> Expression:
    return (first if first is last else fraction(1, 2) * (first + last)) * written(length)
