"""A drawn diagram, as the JSON text that the editor sends."""

from __future__ import annotations

import json
from dataclasses import replace
from itertools import pairwise
from typing import Any

from grader.core import printing
from grader.core.units import Unit
from grader.drawing.curves.strokes import Stroke
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .numerals import with_clear_commas
from .quantities import read_quantity
from .text import UnreadableError, plain_algebra

MAX_DRAWING = 16_000
MAX_SEGMENTS = 60
MAX_VALUE = 60
#: Two positions are the same within this share of the diagram's length.
POSITION_TOLERANCE = 0.005

DEGREES = {"straight": 1, "parabola": 2, "cubic": 3}
_BENDS = {"cup": 1, "cap": -1}
_NOT_A_DRAWING = "This is not a drawing. Build the diagram in the editor under the figure."


def read_drawing(text: str, variant: Variant, part: Part, decimal_mark: str | None) -> list[Stroke]:
    """Read what the diagram editor sent. A drawing with no segments means that it was left untouched."""
    try:
        drawing = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError):
        raise UnreadableError(_NOT_A_DRAWING) from None
    segments = drawing.get("segments") if isinstance(drawing, dict) else None
    if not isinstance(segments, list) or not all(isinstance(segment, dict) for segment in segments):
        raise UnreadableError(_NOT_A_DRAWING)
    if len(segments) > MAX_SEGMENTS:
        raise UnreadableError(f"A drawing may have at most {MAX_SEGMENTS} segments.")
    length = variant.problem.units.length
    axis = replace(part, unit=length, positive=None)
    strokes = []
    for number, segment in enumerate(segments, 1):
        try:
            low, high = (_number(segment.get(key), variant, axis, decimal_mark) for key in ("from", "to"))
            first, last = (_number(segment.get(key), variant, part, decimal_mark) for key in ("start", "end"))
            strokes.append(Stroke(low, high, first, last, *_shape(segment)))
        except UnreadableError as error:
            raise UnreadableError(f"Segment {number}: {error}") from None
    if strokes:
        _check_cover(strokes, part, length)
    return strokes


def _number(written: Any, variant: Variant, part: Part, decimal_mark: str | None) -> float:
    if not isinstance(written, str) or not written.strip():
        raise UnreadableError("A value is missing.")
    if len(written) > MAX_VALUE:
        raise UnreadableError(f"A value is longer than {MAX_VALUE} characters.")
    typed = with_clear_commas(plain_algebra(written), decimal_mark)
    return read_quantity(typed, variant, part, units_required=False).value


def _shape(segment: dict[str, Any]) -> tuple[int, int]:
    shape, bend = segment.get("shape"), segment.get("bend")
    if not isinstance(shape, str) or shape not in DEGREES:
        raise UnreadableError("Pick its shape: straight, parabola or cubic.")
    if shape == "straight":
        return 1, 0
    if not isinstance(bend, str) or bend not in _BENDS:
        raise UnreadableError("Pick which way the curve bends.")
    return DEGREES[shape], _BENDS[bend]


def _check_cover(strokes: list[Stroke], part: Part, length: Unit) -> None:
    start, end = part.domain or (part.curve.start, part.curve.end)
    slack = POSITION_TOLERANCE * (end - start)
    if any(stroke.high <= stroke.low for stroke in strokes):
        raise UnreadableError("The breakpoints must run from left to right, with no two at one place.")
    if any(abs(after.low - before.high) > 1e-6 * slack for before, after in pairwise(strokes)):
        raise UnreadableError("Each segment must start where the one before it ends.")
    if abs(strokes[0].low - start) > slack or abs(strokes[-1].high - end) > slack:
        raise UnreadableError(
            f"The drawing must run from {printing.number(start)} to {printing.quantity(end, length)}."
        )
