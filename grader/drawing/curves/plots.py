"""Influence lines, envelopes and a beam's diagrams: curves over a level base line."""

from __future__ import annotations

from collections.abc import Sequence

from grader.core import printing
from grader.core.prose import plain
from grader.core.units import UnitSystem
from grader.drawing.canvas import (
    BLUE,
    FAINT,
    GREEN,
    GREY,
    INK,
    PURPLE,
    RED,
    SMALL_SIZE,
    Canvas,
    Figure,
    Label,
    Layer,
    Pen,
    Spot,
)
from grader.drawing.dimensions import draw_extension
from grader.drawing.geometry import DOWN, RIGHT, UP, Point, unit
from grader.drawing.sketches import Plot
from grader.mechanics.piecewise import Piecewise

from .moving import draw_axles
from .ordinates import (
    Base,
    describe_curve,
    draw_curve,
    key_ordinates,
    label_ordinates,
    samples,
    zero_crossings,
)

_WIDTH, _DEPTH = 400.0, 110.0


def draw_plot(plot: Plot, units: UnitSystem, *, tension_side: bool = False) -> Figure:
    if plot.parts:
        return _draw_by_parts(plot, units, tension_side=tension_side)
    canvas, curve = Canvas(), plot.curve
    noise = 1e-7 * curve.peak
    points = samples(curve)
    base = _base([curve], plot.stations, is_flipped=plot.is_moment and tension_side)
    draw_curve(canvas, base, points, BLUE)
    _draw_base(canvas, base, curve, plot.stations)
    ordinates = key_ordinates(curve, noise, [*plot.ordinates, *(x for x, _ in plot.axles)])
    if plot.shows_values:
        label_ordinates(canvas, base, ordinates, BLUE, printing.number)
    canvas.place_labels()
    _draw_standing_loads(canvas, base, plot)
    if plot.shows_values:
        xs = [curve.start, curve.end, *(ordinate.x for ordinate in ordinates if not ordinate.is_level)]
        xs += curve.breaks if len(curve.breaks) < 10 else ()
        _draw_scale(canvas, base, [*xs, *zero_crossings(curve, noise), *(x for x, _ in plot.stations)], units)
    heading = plot.title + f" ({plot.unit})" * bool(plot.unit)
    values = (
        f" Values against x in {units.length}: {describe_curve(curve, noise)}."
        if plot.shows_values
        else _describe_signs(curve, noise, units)
    )
    axles = "".join(f" {text} stands at x = {printing.number(x)}." for x, text in plot.axles)
    return finish(canvas, heading, plain(f"{heading}.{values}{axles}"))


def _draw_by_parts(plot: Plot, units: UnitSystem, *, tension_side: bool) -> Figure:
    canvas, shapes = Canvas(), [shape for shape, _ in plot.parts]
    base = _base([plot.curve, *shapes], plot.stations, is_flipped=plot.is_moment and tension_side)
    words = []
    for index, (shape, name) in enumerate(plot.parts):
        colour = (BLUE, GREEN, PURPLE)[index % 3]
        draw_curve(canvas, base, samples(shape), colour)
        centroid = shape.area((0.0, 1.0)) / shape.area()
        height = shape.value(centroid)
        inside = [Spot(base.point(centroid, share * height), 0j) for share in (0.5, 0.75, 0.25)]
        outside = Spot(base.point(centroid, height), unit(height * base.up))
        canvas.label(Label(name, [*inside, outside], colour, SMALL_SIZE))
        words.append(f"{name}: {describe_curve(shape, 1e-7 * shape.peak)}.")
    _draw_base(canvas, base, plot.curve, plot.stations)
    _draw_scale(canvas, base, [x for shape in (plot.curve, *shapes) for x in (shape.start, shape.end)], units)
    heading = plot.title + f" ({plot.unit})" * bool(plot.unit)
    return finish(canvas, heading, plain(" ".join([f"{heading}, against x in {units.length}.", *words])))


def _describe_signs(curve: Piecewise, noise: float, units: UnitSystem) -> str:
    return "".join(
        f" It is {word} from x = {printing.number(low)} to {printing.quantity(high, units.length)}."
        for sign, word in ((1, "positive"), (-1, "negative"))
        for low, high in curve.parts_with_sign(sign, noise)
    )


def draw_envelope(
    least: Piecewise, most: Piecewise, plot: Plot, units: UnitSystem, *, tension_side: bool = False
) -> Figure:
    """Draw an envelope. `plot` gives its title, its unit and the labelled places on its axis."""
    canvas = Canvas()
    base = _base([least, most], plot.stations, is_flipped=plot.is_moment and tension_side)
    noise = 1e-7 * max(least.peak, most.peak)
    joints = [x for x, _ in plot.stations]
    xs, words = [least.start, least.end, *joints], []
    for curve, colour, sense in ((most, BLUE, "max"), (least, RED, "min")):
        draw_curve(canvas, base, samples(curve), colour)
        sign, step = 1 if sense == "max" else -1, 1e-3 * (curve.end - curve.start)
        # The bottom of a dip lies between the sections that were worked out, so only summits are given.
        ordinates = [
            o
            for o in key_ordinates(curve, noise, joints)
            if o.side or o.is_level or o.x in joints or sign * (o.value - curve.value(o.x + step)) > 0
        ]
        label_ordinates(canvas, base, ordinates, colour, printing.number)
        values = "; ".join(f"{printing.number(o.value)} at {printing.number(o.x)}" for o in ordinates)
        words.append(f"{'Greatest' if sense == 'max' else 'Least'} values: {values or 'zero throughout'}.")
        xs += (ordinate.x for ordinate in ordinates if not ordinate.is_level)
    _draw_base(canvas, base, least, plot.stations)
    _draw_scale(canvas, base, xs, units)
    heading = f"{plot.title} ({plot.unit})"
    return finish(canvas, heading, " ".join([f"{heading}, against x in {units.length}.", *words]))


def finish(canvas: Canvas, heading: str, description: str) -> Figure:
    canvas.heading(heading)
    return canvas.figure(plain(heading), description)


def _base(curves: Sequence[Piecewise], stations: Sequence[tuple[float, str]], *, is_flipped: bool) -> Base:
    values = [0.0, *(value for curve in curves for _, value in curve.turning_points())]
    spread = max(values) - min(values)
    depth = _DEPTH * (1 if min(values) < 0 < max(values) else 0.75)
    along = max(_WIDTH, 34 * len(stations)) / (curves[0].end - curves[0].start)
    return Base(
        -along * curves[0].start + 0j, along + 0j, (DOWN if is_flipped else UP) * depth / (spread or 1)
    )


def _draw_base(canvas: Canvas, base: Base, curve: Piecewise, stations: Sequence[tuple[float, str]]) -> None:
    canvas.line([base.point(curve.start), base.point(curve.end)], Pen(INK, 1.8), Layer.JOINTS)
    for x, name in stations:
        point = base.point(x)
        canvas.line([point - 3.5j, point + 3.5j], Pen(), Layer.JOINTS)
        side = UP if (curve.value(x) * base.up).imag > 0.5 else DOWN
        ways = [
            *[-1] * (x <= curve.start),
            *[1] * (x >= curve.end - curve.gap),
            side,
            side + 0.6,
            side - 0.6,
            -side,
        ]
        canvas.label(Label(name, [Spot(point, way) for way in ways], gap=7, rank=1, is_name=True))


def _draw_standing_loads(canvas: Canvas, base: Base, plot: Plot) -> None:
    road = 1j * (canvas.bounds.top - 8)
    for start, end in plot.covered:
        left, right = base.point(start) + road, base.point(end) + road
        steps = max(1, round(abs(right - left) / 20))
        canvas.tint([left, left - 20j, right - 20j, right], RED)
        canvas.line([left - 20j, right - 20j], Pen(RED, 1.5))
        for foot in (left + (right - left) * step / steps for step in range(steps + 1)):
            canvas.arrow([foot - 20j, foot], Pen(RED, 1.2), head=7)
        canvas.label(Label(plot.cover_label, [Spot((left + right) / 2 - 20j, UP)], RED, SMALL_SIZE))
    canvas.place_labels()
    road = 1j * (canvas.bounds.top - 8)
    axles = sorted(plot.axles)
    draw_axles(canvas, [base.point(x) + road for x, _ in axles], [text for _, text in axles])
    for x, _ in axles:
        draw_extension(canvas, base.point(x) + road - 7j, base.point(x) - 5j)


def _draw_scale(canvas: Canvas, base: Base, xs: Sequence[float], units: UnitSystem) -> None:
    """An x axis under the plot. Of ticks that would crowd each other, the first given is kept."""
    canvas.place_labels()
    drop = 1j * (canvas.bounds.bottom + 10)
    ticks: dict[float, Point] = {}
    for x in xs:
        if all(abs(base.point(x) + drop - other) > 7 for other in ticks.values()):
            ticks[x] = base.point(x) + drop
    first, last = ticks[min(ticks)], ticks[max(ticks)]
    canvas.line([first, last], Pen(FAINT, 1))
    for x, point in ticks.items():
        canvas.line([point - 3j, point + 3j], Pen(GREY, 1))
        text = printing.number(round(x, 9))
        canvas.label(Label(text, [Spot(point, DOWN)], GREY, 13, gap=7, rank=len(text), is_exact=True))
    canvas.label(Label(f"x ({units.length})", [Spot(last, RIGHT)], GREY, 13, gap=12, rank=0))
