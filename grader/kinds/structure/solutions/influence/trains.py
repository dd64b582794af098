"""The trial positions of a train of axles on an influence line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from grader.mechanics import polynomials as poly
from grader.mechanics.model import Moving
from grader.mechanics.piecewise import distinct
from grader.writing.algebra import ZERO, Expression, Value, given, total
from grader.writing.board import Board, worked
from grader.writing.steps import Cell, Table

from .lines import Line

_MOST_ROWS = 12


class Axle(NamedTuple):
    load: Value
    #: From the leftmost axle.
    offset: float


class Train(NamedTuple):
    #: Left to right.
    axles: tuple[Axle, ...]
    is_reversed: bool


class Trial(NamedTuple):
    name: str
    train: Train
    #: The x of the leftmost axle.
    position: float
    ordinates: tuple[Expression, ...]

    @property
    def effect(self) -> float:
        pairs = zip(self.train.axles, self.ordinates, strict=True)
        return total(axle.load * ordinate for axle, ordinate in pairs).number


def trains_of(board: Board, moving: Moving) -> list[Train]:
    """The train in each direction that it may cross. An axle keeps its number when the train is turned."""
    loads = [
        given(f"P_{{{number}}}" if len(moving.axles) > 1 else "P", weight, board.force)
        for number, weight in enumerate(moving.axles, 1)
    ]
    trains = [Train(tuple(map(Axle, loads, accumulate(moving.spacing, initial=0.0))), False)] if loads else []
    if moving.both_ways and (moving.axles, moving.spacing) != (moving.axles[::-1], moving.spacing[::-1]):
        offsets = accumulate(moving.spacing[::-1], initial=0.0)
        trains.append(Train(tuple(map(Axle, loads[::-1], offsets)), True))
    return trains


def trials(line: Line, trains: Sequence[Train], sign: float) -> list[Trial]:
    """The positions to try: each axle on each peak and, on a curved line, where the effect levels off."""
    found = []
    for train in trains:
        way = ", train reversed" * train.is_reversed
        positions = {
            x - axle.offset: f"{axle.load.symbol} at {line.place(x)}{way}"
            for x in _peaks(line, sign)
            for axle in train.axles
        }
        for position in _stationary(line, train, sign):
            positions[position] = f"{train.axles[0].load.symbol} at {line.place(position)}{way}"
        for position in distinct(positions, line.gap):
            ways = (
                Trial(positions[position], train, position, o) for o in _readings(line, train, position, sign)
            )
            found.append(max(ways, key=lambda trial: sign * trial.effect))
    return found


def _peaks(line: Line, sign: float) -> Iterator[float]:
    """Where the line jumps or turns back. Beyond its ends it is zero."""
    curve = line.curve
    noise = 1e-8 * curve.peak
    for x in curve.breaks:
        before = (*curve.local(x, "before"), 0.0) if x > curve.start else (0.0, 0.0)
        after = (*curve.local(x), 0.0) if x < curve.end else (0.0, 0.0)
        heights = [before[0], after[0], *(value.number for value in line.on_end(x))]
        turn = sign * (before[1] - after[1]) * (curve.end - curve.start)
        if max(heights) - min(heights) > noise or turn > noise:
            yield x


def _stationary(line: Line, train: Train, sign: float) -> Iterator[float]:
    curve = line.curve
    edges = distinct((x - axle.offset for x in curve.breaks for axle in train.axles), line.gap)
    for low, high in pairwise(edges) if line.is_curved else ():
        effect: poly.Polynomial = (0.0,)
        for load, offset in train.axles:
            if curve.start < (low + high) / 2 + offset < curve.end:
                effect = poly.add(effect, curve.local(low + offset), load.number)
        slope = poly.derivative(effect)
        steps = poly.roots(slope, high - low)
        if abs(poly.evaluate(slope, 0.0)) * (high - low) < 1e-7 * abs(effect[0]):
            steps.append(0.0)
        yield from (low + x for x in steps if sign * poly.evaluate(poly.derivative(slope), x) <= 0)


def _readings(line: Line, train: Train, position: float, sign: float) -> list[tuple[Expression, ...]]:
    """With each axle on its worse side, and with the whole train a hair to the left or to the right."""
    curve = line.curve
    rows: list[tuple[Expression, ...]] = []
    for x in (position + axle.offset for axle in train.axles):
        if not curve.start - line.gap <= x <= curve.end + line.gap:
            rows.append((ZERO, ZERO, ZERO))
            continue
        before, after = line.ordinate(x, "before"), line.ordinate(x, "after")
        worse = max(before, after, *line.on_end(x), key=lambda ordinate: sign * ordinate.number)
        rows.append(
            (
                worse,
                before if x > curve.start + line.gap else ZERO,
                after if x < curve.end - line.gap else ZERO,
            )
        )
    return list(zip(*rows, strict=True))


def write_trials(
    line: Line, found: Sequence[Trial], best: Trial, sign: float, heading: str
) -> list[Expression]:
    """The table of trials. Returns the ordinates under the axles of the best one."""
    board = line.board
    found = [trial for trial in found if sign * trial.effect > 0]
    ranked = sorted(found, key=lambda trial: (trial is not best, -sign * trial.effect))[:_MOST_ROWS]
    rows: list[tuple[Cell, ...]] = []
    under_best: list[Expression] = []
    for trial in (trial for trial in found if any(trial is kept for kept in ranked)):
        cells = [worked(f"η_{{P{i}}}", ordinate, line.unit) for i, ordinate in _numbered(trial)]
        effect = total(axle.load * cell.value for axle, cell in zip(trial.train.axles, cells, strict=True))
        rows.append((trial.name, *cells[:: -1 if trial.train.is_reversed else 1], worked("ΣPη", effect)))
        if trial is best:
            under_best = [cell.value for cell in cells]
    loads = [axle.load for axle in found[0].train.axles][:: -1 if found[0].train.is_reversed else 1]
    columns = (f"η under {load.symbol}" for load in loads)
    caption = (
        "Trial positions"
        if len(rows) == len(found)
        else f"The {len(rows)} worst of {len(found)} trial positions"
    )
    board.write(Table(caption, ("Position", *columns, heading), tuple(rows)))
    return under_best


def _numbered(trial: Trial) -> Iterator[tuple[int, Expression]]:
    numbers = range(1, len(trial.ordinates) + 1)
    return zip(numbers[:: -1 if trial.train.is_reversed else 1], trial.ordinates, strict=True)
