"""The worst position of a moving load, found exactly from its critical positions and not by stepping."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from grader.mechanics import polynomials as poly
from grader.mechanics.analysis import Analysis
from grader.mechanics.effects import effect_value
from grader.mechanics.model import ROUND_OFF, Moving, Quantity, Side, Structure, StructureError
from grader.mechanics.piecewise import Interval, Piecewise, distinct
from grader.mechanics.polynomials import Polynomial
from grader.mechanics.queries import Effect, PinForce, Reaction, SectionForce, Thrust

from .influence import (
    InfluenceLine,
    girder,
    has_polynomial_line,
    influence_line,
    is_a_size,
    require_one_thrust,
)


class Axle(NamedTuple):
    x: float
    weight: float


class Placement(NamedTuple):
    #: The effect of the dead loads, the axles and the uniform load together.
    value: float
    #: Left to right; some may be off the structure. Empty when the train is best kept off.
    axles: tuple[Axle, ...]
    covered: tuple[Interval, ...]


def moving_load(structure: Structure) -> Moving:
    if structure.moving is None:
        raise StructureError("this needs a moving load, such as “moving: {point: 8}”")
    return structure.moving


def trains(moving: Moving) -> list[tuple[Axle, ...]]:
    """The train with its leftmost axle at x = 0, in each direction that it runs."""
    ways = [(moving.axles, moving.spacing), (moving.axles[::-1], moving.spacing[::-1])]
    ways = list(dict.fromkeys(ways[: 1 + moving.both_ways])) if moving.axles else []
    return [tuple(map(Axle, accumulate(spacing, initial=0.0), weights)) for weights, spacing in ways]


def critical_positions(train: Sequence[Axle], breaks: Sequence[float]) -> list[float]:
    """Each position of the leftmost axle that puts some axle on a break."""
    return distinct((x - axle.x for x in breaks for axle in train), ROUND_OFF * (breaks[-1] - breaks[0]))


def _standing(line: InfluenceLine, x: float, sign: float) -> float:
    """The ordinate under an axle, which counts on its worse side where the line jumps."""
    curve = line.curve
    if not curve.start - curve.gap <= x <= curve.end + curve.gap:
        return 0.0
    ordinates = [curve.value(x, "before"), curve.value(x, "after")]
    ends = zip((curve.start, curve.end), line.on_ends, strict=True)
    ordinates += [ordinate for end, ordinate in ends if abs(x - end) <= curve.gap]
    return max(ordinates) if sign > 0 else min(ordinates)


def train_effect(curve: Piecewise, axles: Sequence[Axle], position: float) -> Polynomial:
    """The effect of these axles, as a polynomial in their advance from a critical position."""
    total = [0.0] * max(map(len, curve.pieces))
    for x, weight in axles:
        for power, coefficient in enumerate(curve.local(position + x)):
            total[power] += weight * coefficient
    return tuple(total)


def train_trials(line: InfluenceLine, train: Sequence[Axle], sign: float) -> Iterator[tuple[float, float]]:
    """Each position at which the train's effect can be greatest, with that effect."""
    curve = line.curve
    positions = critical_positions(train, curve.breaks)
    for position in positions:
        yield position, sum(axle.weight * _standing(line, position + axle.x, sign) for axle in train)
    for low, high in pairwise(positions):
        on = [axle for axle in train if curve.start < (low + high) / 2 + axle.x < curve.end]
        yield from poly.turning_points(train_effect(curve, on, low), low, high - low)


def _dead_effect(analysis: Analysis, effect: Effect, sign: float) -> float:
    if not analysis.structure.loads:
        return 0.0
    cases = [effect]
    if isinstance(effect, SectionForce) and effect.side == "at":
        cases = [replace(effect, side="before"), replace(effect, side="after")]
    elif isinstance(effect, Thrust):
        require_one_thrust(analysis, analysis.forces)
    elif isinstance(effect, Reaction | PinForce) and is_a_size(analysis.structure, effect):
        upward = effect_value(analysis, analysis.forces, replace(effect, component="y"))
        if upward != effect_value(analysis, analysis.forces, effect):
            raise StructureError(f"the force at {effect.joint} changes direction; ask for its x or y")
    return sign * max(sign * effect_value(analysis, analysis.forces, case) for case in cases)


def worst_placement(
    analysis: Analysis, effect: Effect, sense: Literal["max", "min"], line: InfluenceLine | None = None
) -> Placement:
    """`line` stands in for the effect's own influence line."""
    moving, sign = moving_load(analysis.structure), 1.0 if sense == "max" else -1.0
    line = line or influence_line(analysis, effect)
    # An arch's line may be only a close fit, which strays a little across zero beside a support.
    noise = (ROUND_OFF if has_polynomial_line(analysis, effect) else 1e-5) * line.curve.peak
    if not noise and not any(line.on_ends):
        return Placement(_dead_effect(analysis, effect, sign), (), ())
    from_axles, margin = 0.0, noise * sum(moving.axles)
    axles: tuple[Axle, ...] = ()
    for train in trains(moving):
        for position, value in train_trials(line, train, sign):
            if sign * (value - from_axles) > margin:
                from_axles, axles = value, tuple(Axle(position + x, weight) for x, weight in train)
    covered = tuple(line.curve.parts_with_sign(sign, noise)) if moving.uniform else ()
    from_uniform = moving.uniform * sum(line.curve.between(*part).area() for part in covered)
    parts = _dead_effect(analysis, effect, sign), from_axles, from_uniform
    total = sum(parts) if abs(sum(parts)) > ROUND_OFF * max(map(abs, parts)) else 0.0
    return Placement(total, axles, covered)


def girder_section(structure: Structure, quantity: Quantity, x: float, side: Side) -> SectionForce:
    span = girder(structure)
    return SectionForce(quantity, span, x - structure.joints[span.start][0], side)


def envelope(
    analysis: Analysis, quantity: Quantity, xs: Sequence[float], side: Side = "after"
) -> list[tuple[float, float]]:
    """The least and the greatest value at each x of the girder."""
    sections = (girder_section(analysis.structure, quantity, x, side) for x in xs)
    return [
        (worst_placement(analysis, s, "min").value, worst_placement(analysis, s, "max").value)
        for s in sections
    ]
