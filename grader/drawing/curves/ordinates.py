"""A piecewise curve drawn off a straight base line, with its key ordinates labelled."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.core import printing
from grader.drawing.canvas import SMALL_SIZE, Canvas, Label, Layer, Pen, Spot
from grader.drawing.geometry import Point, unit
from grader.mechanics import polynomials as poly
from grader.mechanics.piecewise import Piecewise, distinct

_STEPS = 18
#: A curve with more breaks than this is labelled only where it turns or jumps.
_FEW_BREAKS = 8


class Ordinate(NamedTuple):
    x: float
    value: float
    #: -1 or 1 when the value holds only just before or just after x.
    side: int = 0
    #: It stands for a stretch over which the value does not change.
    is_level: bool = False


class Base(NamedTuple):
    """Where x = 0 is on the page, and the steps there for one unit of x and one of the curve's value."""

    origin: Point
    along: Point
    up: Point

    def point(self, x: float, value: float = 0.0) -> Point:
        return self.origin + x * self.along + value * self.up


def samples(curve: Piecewise) -> list[tuple[float, float]]:
    points = []
    for low, high, piece in curve.segments():
        steps = 1 if len(piece) <= 2 else max(4, round(2 * _STEPS * (high - low) / (curve.end - curve.start)))
        offsets = ((high - low) * step / steps for step in range(steps + 1))
        points += [(low + offset, poly.evaluate(piece, offset)) for offset in offsets]
    return points


def key_ordinates(curve: Piecewise, noise: float, also: Iterable[float] = ()) -> list[Ordinate]:
    """Ends, both sides of each jump, corners and turning points. A level stretch is given once."""
    found: list[Ordinate] = []
    xs = distinct((x for x, _ in curve.turning_points()), 1e-6 * (curve.end - curve.start))
    wanted = [x for x in also if curve.start <= x <= curve.end]
    for index, x in enumerate(xs):
        before, after = curve.value(x, "before"), curve.value(x, "after")
        if index in (0, len(xs) - 1):
            found.append(Ordinate(x, after, -1 if index else 1))
        elif abs(after - before) > noise:
            found += (Ordinate(x, before, -1), Ordinate(x, after, 1))
        else:
            rises = before - curve.value(xs[index - 1], "after"), curve.value(xs[index + 1], "before") - after
            is_turning = rises[0] * rises[1] < 0 or (abs(rises[0]) > noise) != (abs(rises[1]) > noise)
            if is_turning or len(curve.pieces) <= _FEW_BREAKS:
                found.append(Ordinate(x, after))
    merged: list[Ordinate] = []
    since = curve.start
    for ordinate in found:
        last = merged[-1] if merged else None
        if last and all(abs(value - last.value) <= noise for value in _values_between(curve, last, ordinate)):
            merged[-1] = Ordinate((since + ordinate.x) / 2, last.value, is_level=True)
        else:
            merged.append(ordinate)
            since = ordinate.x
    merged += (
        Ordinate(x, curve.value(x)) for x in wanted if all(abs(x - o.x) > curve.gap for o in merged + found)
    )
    return sorted(ordinate for ordinate in merged if abs(ordinate.value) > noise)


def _values_between(curve: Piecewise, first: Ordinate, last: Ordinate) -> tuple[float, float]:
    return curve.value((first.x + last.x) / 2), last.value


def draw_curve(canvas: Canvas, base: Base, points: Sequence[tuple[float, float]], colour: str) -> None:
    outline = [base.point(points[0][0]), *(base.point(*point) for point in points), base.point(points[-1][0])]
    canvas.tint(outline, colour, 0.14)
    canvas.line(outline, Pen(colour, 1.7))


def label_ordinates(
    canvas: Canvas, base: Base, ordinates: Sequence[Ordinate], colour: str, show: Callable[[float], str]
) -> None:
    along = unit(base.along)
    for x, value, side, is_level in ordinates:
        top, foot = base.point(x, value), base.point(x)
        outward = unit(base.up) * (1 if value > 0 else -1)
        if not side and not is_level:
            canvas.line([foot, top], Pen(colour, 0.6), Layer.BACK, blocks=False)
        lean = along * (side or 1)
        ways = [outward, unit(outward + lean), unit(outward - lean), -lean, lean]
        spots = [*(Spot(top, way) for way in ways), Spot(top, unit(lean - outward))]
        canvas.label(Label(show(value), spots, colour, SMALL_SIZE, gap=4, rank=0))


def zero_crossings(curve: Piecewise, noise: float) -> list[float]:
    """The places where the curve passes through zero. A jump across zero does not count."""
    parts = sorted([*curve.parts_with_sign(1, noise), *curve.parts_with_sign(-1, noise)])
    meetings = (end for (_, end), (start, _) in pairwise(parts) if start - end <= curve.gap)
    return [x for x in meetings if abs(curve.value(x)) <= noise]


def describe_curve(curve: Piecewise, noise: float) -> str:
    """The curve in words: its value at every break and turning point, from left to right."""
    texts = []
    for x in distinct((x for x, _ in curve.turning_points()), 1e-6 * (curve.end - curve.start)):
        values = (curve.value(x, "before"), curve.value(x, "after"))
        sides = dict.fromkeys(printing.number(value * (abs(value) > noise)) for value in values)
        texts.append(f"{' then '.join(sides)} at {printing.number(x * (abs(x) > curve.gap))}")
    return "; ".join(texts)
