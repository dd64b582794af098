"""A diagram as a student drew it. Only the values that they set are labelled."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, zip_longest

from grader.core import printing
from grader.drawing.canvas import BLUE, FAINT, GREY, INK, RED, Canvas, Figure, Label, Layer, Pen, Spot
from grader.drawing.geometry import DOWN, RIGHT, UP
from grader.mechanics.piecewise import Interval

from .ordinates import Base, Ordinate, draw_curve, label_ordinates
from .plots import finish
from .strokes import Bulge, Stroke

_WIDTH, _DEPTH = 340.0, 100.0
_STEPS = 48
#: A curve's ends are level within this share of the drawing's peak.
_LEVEL = 0.01


def draw_segments(
    segments: Sequence[Stroke],
    *,
    title: str,
    length_unit: str,
    bulges: Sequence[Bulge | None] = (),
    corners: Sequence[float] = (),
    faults: Sequence[Interval] = (),
    is_flipped: bool = False,
    shows_values: bool = True,
    outline: Sequence[tuple[float, float]] = (),
) -> Figure:
    """`faults` are the stretches to shade, and `is_flipped` draws positive values downward.

    `bulges` are the depths that are known. `corners` are the places where a load or a joint may kink a curve.
    A deflected shape gives its own `outline`.
    """
    length = segments[-1].high - segments[0].low
    points = list(outline) or [
        point
        for index, (segment, bulge) in enumerate(zip_longest(segments, bulges))
        for point in _samples(segment, bulge or _implied_bulge(segments, index, corners))
    ]
    values = [0.0, *(value for _, value in points)]
    along, spread = _WIDTH / length, max(values) - min(values)
    up = (DOWN if is_flipped else UP) * _DEPTH / (spread if spread > 1e-100 else 1)
    canvas, base = Canvas(), Base(-along * segments[0].low + 0j, along + 0j, up)

    draw_curve(canvas, base, points, BLUE)
    canvas.line([base.point(segments[0].low), base.point(segments[-1].high)], Pen(INK, 1.8), Layer.JOINTS)
    if shows_values:
        label_ordinates(canvas, base, _ordinates(segments), BLUE, printing.number)
    canvas.place_labels()
    _draw_scale(canvas, base, [segments[0].low, *(segment.high for segment in segments)], faults, length_unit)
    lines = (
        _in_words(segment, length_unit, is_flipped=is_flipped, is_sketch=bool(outline))
        for segment in segments
    )
    return finish(canvas, title, "\n".join(lines))


def _samples(segment: Stroke, bulge: Bulge) -> list[tuple[float, float]]:
    low, high, first, last, _, bend = segment
    near, far = bulge
    shares = [step / _STEPS for step in range(_STEPS + 1)] if bend else [0.0, 1.0]
    return [
        (
            low + t * (high - low),
            first + t * (last - first) + 4.5 * t * (1 - t) * (near * (2 - 3 * t) + far * (3 * t - 1)),
        )
        for t in shares
    ]


def _implied_bulge(segments: Sequence[Stroke], index: int, corners: Sequence[float]) -> Bulge:
    """From the student's own values alone. The editor's drawing.js follows the same rules."""
    segment, length = segments[index], segments[-1].high - segments[0].low
    run, rise = segment.high - segment.low, segment.last - segment.first
    peak = max(abs(value) for each in segments for value in (each.first, each.last))
    # Level at one end, so that the curve never passes a peak that was given.
    sag = abs(rise) / 4 if abs(rise) > _LEVEL * peak else (peak or 1.0) * max(0.05, 0.25 * run / length)
    for before, after in pairwise(segments[max(index - 1, 0) : index + 2]):
        is_corner = any(abs(after.low - x) < 1e-3 * length for x in corners)
        slopes = [(each.last - each.first) / (each.high - each.low) for each in (before, after)]
        is_cubic_peak = segment.degree == 3 and slopes[0] * slopes[1] < 0
        is_one_curve = (before.last, before.degree, before.bend) == (after.first, after.degree, after.bend)
        # Three points on one parabola fix it.
        fitted = segment.bend * (slopes[1] - slopes[0]) / (after.high - before.low) * run**2 / 4
        if is_one_curve and not is_corner and not is_cubic_peak and fitted > 0:
            sag = fitted
    return -segment.bend * sag * 8 / 9, -segment.bend * sag * 8 / 9


def _ordinates(segments: Sequence[Stroke]) -> list[Ordinate]:
    found = [Ordinate(segments[0].low, segments[0].first, 1)]
    for before, after in pairwise(segments):
        if before.last == after.first:
            found.append(Ordinate(after.low, after.first))
        else:
            found += (Ordinate(after.low, before.last, -1), Ordinate(after.low, after.first, 1))
    found.append(Ordinate(segments[-1].high, segments[-1].last, -1))
    return [ordinate for ordinate in found if ordinate.value]


def _draw_scale(
    canvas: Canvas, base: Base, xs: Sequence[float], faults: Sequence[Interval], unit: str
) -> None:
    top, drop = 1j * canvas.bounds.top, 1j * (canvas.bounds.bottom + 10)
    canvas.line([base.point(xs[0]) + drop, base.point(xs[-1]) + drop], Pen(FAINT, 1))
    for start, end in faults:
        left, right = base.point(start), base.point(end)
        canvas.tint([left + top, right + top, right + drop, left + drop], RED, 0.07)
        canvas.line([left + drop, right + drop], Pen(RED, 3))
    for x in xs:
        point = base.point(x) + drop
        canvas.line([point - 3j, point + 3j], Pen(GREY, 1))
        canvas.label(Label(printing.number(x), [Spot(point, DOWN)], GREY, 13, gap=7, is_exact=True))
    canvas.label(Label(f"x ({unit})", [Spot(base.point(xs[-1]) + drop, RIGHT)], GREY, 13, gap=12, rank=0))


def _in_words(segment: Stroke, unit: str, *, is_flipped: bool, is_sketch: bool) -> str:
    low, high, first, last = map(printing.number, segment[:4])
    shape = {1: "a straight line", 2: "a parabola", 3: "a cubic"}[segment.degree]
    if segment.bend:
        shape = "a curve" if is_sketch else shape
        shape += " like a valley" if (segment.bend > 0) != is_flipped else " like a hill"
    return f"From {low} to {high} {unit}: {shape} from {first} to {last}."
