"""Chains of dimension lines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from .canvas import FAINT, GREY, SMALL_SIZE, Canvas, Label, Layer, Pen, Spot
from .geometry import DOWN, LEFT, RIGHT, UP, Box, Point, dot, unit
from .text import extent

_LINE, _EXTENSION = Pen(GREY, 0.9), Pen(FAINT, 0.8)


class Station(NamedTuple):
    """A point to measure to, and its coordinate along the chain."""

    value: float
    point: Point


def draw_chain(canvas: Canvas, ticks: Sequence[Point], texts: Sequence[str], side: Point) -> None:
    """One text for each gap between ticks."""
    _draw_line(canvas, ticks)
    for (start, end), text in zip(pairwise(ticks), texts, strict=True):
        _label(canvas, start, end, text, side)


def _draw_line(canvas: Canvas, ticks: Sequence[Point]) -> None:
    slash = unit(ticks[-1] - ticks[0]) * (3.2 - 3.2j)
    canvas.line([ticks[0], ticks[-1]], _LINE, Layer.BACK)
    for tick in ticks:
        canvas.line([tick - slash, tick + slash], Pen(GREY, 1.4), Layer.BACK)


def _label(canvas: Canvas, start: Point, end: Point, text: str, side: Point) -> None:
    """A label too long for its gap waits for the others, and then takes the far side of the line."""
    middle, size, along = (start + end) / 2, extent(text, SMALL_SIZE), unit(end - start)
    fits = abs(size.real * along.real) + abs(size.imag * along.imag) < abs(end - start) + 2
    sides = (side, -side) if fits or side != UP else (-side, side)
    spots = [Spot(middle, way) for way in sides[: 1 if side.real and not side.imag else 2]]
    canvas.label(Label(text, spots, GREY, SMALL_SIZE, gap=4, rank=2 if fits else 3, is_exact=True))


def reserve_extensions(canvas: Canvas, stations: Sequence[Station], side: Point) -> None:
    for station in stations:
        canvas.reserved.stroke(station.point, station.point + side * 40, 0.5)


def draw_outside(
    canvas: Canvas, stations: Sequence[Station], side: Point, bounds: Box, show: Callable[[float], str]
) -> None:
    """A chain beyond one side of `bounds`, with a long run of equal gaps written once."""
    if len(stations) < 2:
        return
    edge = {
        DOWN: bounds.bottom + 28,
        UP: -bounds.top + 10,
        RIGHT: bounds.right + 14,
        LEFT: -bounds.left + 14,
    }[side]
    ticks = [station.point + side * (edge - dot(station.point, side)) for station in stations]
    _draw_line(canvas, ticks)
    gaps = [after.value - before.value for before, after in pairwise(stations)]
    index, text_side = 0, UP if side == DOWN else side
    for text, run in groupby(show(gap) for gap in gaps):
        count = len(list(run))
        is_tight = not side.real and extent(text, SMALL_SIZE).real + 4 > abs(ticks[index + 1] - ticks[index])
        if count > 8 or (count > 2 and is_tight):
            total = show(stations[index + count].value - stations[index].value)
            _label(canvas, ticks[index], ticks[index + count], f"{count} × {text} = {total}", side)
        else:
            for start, end in pairwise(ticks[index : index + count + 1]):
                _label(canvas, start, end, text, text_side)
        index += count
    canvas.place_labels()
    for station, tick in zip(stations, ticks, strict=True):
        draw_extension(canvas, station.point, tick)


def draw_extension(canvas: Canvas, start: Point, end: Point) -> None:
    """A thin line from a point out to its dimension, broken wherever it would cross a label or a symbol."""
    side, length = unit(end - start), abs(end - start)
    line = Box.around([start, end], 1)
    hidden = [(0.0, 9.0), (length + 5, length + 5)]
    for box in canvas.solids if abs(side.real * side.imag) < 1e-6 else ():
        if (
            box.left < line.right
            and box.right > line.left
            and box.top < line.bottom
            and box.bottom > line.top
        ):
            reaches = (
                dot(complex(box.left, box.top) - start, side),
                dot(complex(box.right, box.bottom) - start, side),
            )
            hidden.append((min(reaches) - 3, max(reaches) + 3))
    reached = 0.0
    for low, high in sorted(hidden):
        if low - reached > 7:
            canvas.line([start + side * reached, start + side * low], _EXTENSION, Layer.BACK, blocks=False)
        reached = max(reached, high)
