"""Checking a sign or direction that a student adds to an answer when only the magnitude is asked."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.mechanics import queries as q
from grader.mechanics.effects import effect_value
from grader.mechanics.model import Span, Structure, StructureError
from grader.problem.parts import DEFAULT_TOLERANCE, Part
from grader.problem.variants import Variant

from .reading.senses import DIRECTIONS, movement_signs, rightward
from .reading.sides import side_signs
from .rules import rules_of
from .so_far import remembered
from .tolerance import is_close

#: A force within a degree of an axis lies along it.
_ALONG = math.cos(math.radians(1))


def are_true(variant: Variant, part: Part, claims: Sequence[str]) -> bool:
    """Where a peak is reached in both senses, either is true."""
    if not claims or part.key in (0, "0"):
        return True
    if part.kind == "symbolic":
        # Only the ratio of each extreme to the peak matters.
        part = replace(part, key=1.0, tolerance=DEFAULT_TOLERANCE)
    try:
        truths = remembered(variant, f"senses of {part.name}", lambda: list(_truths(variant, part)))
    except StructureError:
        # A variant with stored keys may fail to solve after an upgrade. Then only the magnitude is marked.
        return True
    return any(senses.issuperset(claims) for senses in truths)


def _truths(variant: Variant, part: Part) -> Iterator[set[str]]:
    if isinstance(part.query, q.Reaction | q.PinForce):
        yield _directions(variant, part.query)
        return
    extremes = list(rules_of(variant).signed_extremes(variant, part))
    peak = max(abs(value) for value, _ in extremes)
    for value, span in extremes:
        if not peak or is_close(part, part.key * abs(value) / peak, part.key):
            yield senses_of(value, span, variant.structure, part)


def _directions(variant: Variant, force: q.Reaction | q.PinForce) -> set[str]:
    """A force that points up and to the left is truly said to point up."""
    analysis = variant.analysis
    axes = "xyz"[: analysis.structure.dimensions]
    x, y, *z = (effect_value(analysis, analysis.forces, replace(force, component=axis)) for axis in axes)
    components = x, y, sum(z)
    size = math.hypot(*components)
    lines = {name for name, along in (("horizontal", x), ("vertical", y)) if abs(along) >= _ALONG * size}
    return lines | {
        name
        for name, steps in DIRECTIONS.items()
        if all(step * component > 0 for step, component in zip(steps, components, strict=True) if step)
    }


def senses_of(
    value: float, span: Span | None, structure: Structure | None, part: Part, *, is_strict: bool = False
) -> set[str]:
    """The words of sense, such as "sagging", that are true of this signed value in this span."""
    if isinstance(part.query, q.CurveExtreme) and span and structure:
        signs = movement_signs(part.query.quantity, span, 0.0, structure) | {"negative": -1}
        return {sense for sense, sign in signs.items() if sign * value > 0}
    way, quantity = rightward(span, structure), getattr(part.query, "quantity", None)
    senses = {side for side, sign in side_signs(span, structure).items() if sign * value > 0}
    senses |= {"negative"} if value < 0 else set()
    if quantity == "axial":
        return senses | {"compression" if value < 0 else "tension"}
    if quantity == "shear":
        return senses
    if not way:
        # A column neither sags nor hogs, and its sign depends on the end that one starts from.
        return senses if is_strict else senses | {"negative", "sagging", "hogging"}
    return senses | ({"sagging"} if value * way > 0 else {"hogging", "negative"})
