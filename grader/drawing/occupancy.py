"""Which parts of the page have ink on them: a coarse bitmap, one integer to a row."""

from __future__ import annotations

from collections import defaultdict

from .geometry import Box, Point

_CELL = 2.0
#: Cells to the left of the origin. Anything farther out shares the first cell, which errs on the safe side.
_MARGIN = 600


def _mask(left: float, right: float) -> int:
    first, last = int(left / _CELL + _MARGIN), int(right / _CELL + _MARGIN)
    if first < 0:
        first, last = 0, max(last, 0)
    return (2 << last) - (1 << first)


def _rows(top: float, bottom: float) -> range:
    return range(int(top // _CELL), int(bottom // _CELL) + 1)


class Occupancy:
    def __init__(self) -> None:
        self._rows: defaultdict[int, int] = defaultdict(int)

    def fill(self, box: Box) -> None:
        mask, rows = _mask(box.left, box.right), self._rows
        for row in _rows(box.top, box.bottom):
            rows[row] |= mask

    def stroke(self, start: Point, end: Point, reach: float) -> None:
        """Mark a line, and everything within `reach` of it, as occupied."""
        if start.imag > end.imag:
            start, end = end, start
        run, rise = end.real - start.real, end.imag - start.imag
        if abs(run) < 2 * _CELL or rise < 2 * _CELL:
            left = min(start.real, end.real)
            self.fill(Box(left - reach, start.imag - reach, left + abs(run) + reach, end.imag + reach))
            return
        slope, rows = run / rise, self._rows
        half = (reach * abs(end - start) + abs(run) * _CELL / 2) / rise
        low, high = min(start.real, end.real) - reach, max(start.real, end.real) + reach
        for row in _rows(start.imag - reach, end.imag + reach):
            x = start.real + ((row + 0.5) * _CELL - start.imag) * slope
            left, right = x - half if x - half > low else low, x + half if x + half < high else high
            if left <= right:
                rows[row] |= _mask(left, right)

    def is_free(self, box: Box) -> bool:
        mask, rows = _mask(box.left, box.right), self._rows
        return not any(rows[row] & mask for row in _rows(box.top, box.bottom))
