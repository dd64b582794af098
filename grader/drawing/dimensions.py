"""Chains of dimension lines."""

from __future__ import annotations

from bisect import bisect, insort
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from .canvas import FAINT, GREY, SMALL_SIZE, Canvas, Label, Layer, Pen, Spot
from .geometry import DOWN, LEFT, RIGHT, UP, Box, Point, dot, unit
from .text import extent

_LINE, _EXTENSION = Pen(GREY, 0.9), Pen(FAINT, 0.8)
_MOST_CHAINS = 4


class Station(NamedTuple):
    """A point that a dimension measures to, and its coordinate along the row of dimensions."""

    value: float
    point: Point
    #: The farthest other point with the same coordinate: the extension line shows that they are in line.
    behind: Point | None = None


def draw_chain(canvas: Canvas, ticks: Sequence[Point], texts: Sequence[str], side: Point) -> None:
    """Draw a row of dimensions, with one text for each gap between two ticks."""
    _draw_line(canvas, ticks)
    for (start, end), text in zip(pairwise(ticks), texts, strict=True):
        _label(canvas, start, end, text, side)


def _draw_line(canvas: Canvas, ticks: Sequence[Point]) -> None:
    slash = unit(ticks[-1] - ticks[0]) * (3.2 - 3.2j)
    canvas.line([ticks[0], ticks[-1]], _LINE, Layer.BACK)
    for tick in ticks:
        canvas.line([tick - slash, tick + slash], Pen(GREY, 1.4), Layer.BACK, blocks=False)


def _label(canvas: Canvas, start: Point, end: Point, text: str, side: Point) -> None:
    """A label too long for its gap waits for the others, and then takes the far side of the line."""
    middle, size, along = (start + end) / 2, extent(text, SMALL_SIZE), unit(end - start)
    fits = abs(size.real * along.real) + abs(size.imag * along.imag) < abs(end - start) + 2
    sides = (side, -side) if fits or side != UP else (-side, side)
    spots = [Spot(middle, way) for way in sides[: 2 if side.imag else 1]]
    canvas.label(Label(text, spots, GREY, SMALL_SIZE, gap=4, rank=2 if fits else 3, is_exact=True))


def reserve_extensions(canvas: Canvas, stations: Sequence[Station], side: Point) -> None:
    for station in stations:
        canvas.reserved.stroke(station.point, station.point + side * 40, 0.5)


def draw_outside(
    canvas: Canvas, stations: Sequence[Station], side: Point, bounds: Box, show: Callable[[float], str]
) -> None:
    """Draw dimensions outside one side of `bounds`: in one row, or in several if one would be crowded."""
    if len(stations) < 2:
        return
    edge = {
        DOWN: bounds.bottom + 28,
        UP: -bounds.top + 10,
        RIGHT: bounds.right + 14,
        LEFT: -bounds.left + 14,
    }[side]
    extensions: dict[Point, Point] = {}
    is_crowded = sum(not _fits(*run, side) for run in _runs(stations, side, show)) > 2
    for chain in _shared_out(stations, side, show) if is_crowded else [stations]:
        ticks = {s: s.point + side * (edge - dot(s.point, side)) for s in chain}
        _draw_line(canvas, list(ticks.values()))
        runs = list(_runs(chain, side, show))
        for start, end, text in runs:
            _label(canvas, ticks[start], ticks[end], text, UP if side == DOWN and "=" not in text else side)
        extensions |= {s.point if s.behind is None else s.behind: tick for s, tick in ticks.items()}
        edge += max(extent(text, SMALL_SIZE).real for *_, text in runs) + 16 if side.real else 32
    canvas.place_labels()
    for point, tick in extensions.items():
        draw_extension(canvas, point, tick)


def _fits(start: Station, end: Station, text: str, side: Point) -> bool:
    size, gap = extent(text, SMALL_SIZE), end.point - start.point
    return size.imag < abs(gap.imag) + 2 if side.real else size.real + 2 < abs(gap.real)


def _runs(
    stations: Sequence[Station], side: Point, show: Callable[[float], str]
) -> Iterator[tuple[Station, Station, str]]:
    """Each gap with its text. Many equal gaps, or narrow ones, are written once, as in "4 × 3 m = 12 m"."""
    for text, group in groupby(pairwise(stations), key=lambda gap: show(gap[1].value - gap[0].value)):
        gaps = list(group)
        first, last = gaps[0][0], gaps[-1][1]
        if len(gaps) > 8 or (len(gaps) > 2 and not _fits(*gaps[0], text, side)):
            yield first, last, f"{len(gaps)} × {text} = {show(last.value - first.value)}"
        else:
            yield from ((start, end, text) for start, end in gaps)


def _shared_out(
    stations: Sequence[Station], side: Point, show: Callable[[float], str]
) -> list[list[Station]]:
    """Divide the points among several chains: nearest first, each on the first chain that has room."""
    first, *inner, last = stations
    chains = [[first, last]]

    def has_room(chain: list[Station], station: Station) -> bool:
        index = bisect(chain, station.value, key=lambda other: other.value)
        gaps = (chain[index - 1], station), (station, chain[index])
        return all(_fits(start, end, show(end.value - start.value), side) for start, end in gaps)

    for station in sorted(inner, key=lambda station: -round(dot(station.point, side))):
        chain = next((chain for chain in chains if has_room(chain, station)), None)
        if chain is None and len(chains) < _MOST_CHAINS and has_room([first, last], station):
            chains.append([first, last])
        insort(chain or chains[-1], station, key=lambda other: other.value)
    return chains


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
