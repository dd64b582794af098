"""The expression behind each length, load, angle and property of a structure, for lettering its figure.

Nothing is fitted: every expression is traced from the file. A figure looks one up by its dimension and
its value, with each symbol nudged by its own tiny irrational share so that no two are equal by chance.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import sympy

from grader.core import units as u
from grader.core.angles import unit_vector
from grader.core.expressions import parse
from grader.core.typesetting import as_text
from grader.drawing.lettering import Lettering
from grader.kinds.structure.reading.sections import PROPERTIES
from grader.mechanics.model import (
    DistributedLoad,
    Gradient,
    LengthChange,
    Load,
    PointLoad,
    Span,
    Structure,
    SupportMovement,
)
from grader.mechanics.queries import InfluenceOrdinate, PointDisplacement, Query, SectionForce, effect_of
from grader.mechanics.spans import legs
from grader.problem.variants import Variant

from .keys import written
from .tracing import Expression, Traced, exact, parameters_behind, trace_parts

#: Too small for a drawing to tell two points apart, and far larger than round-off.
_NUDGE, _MATCH = 3e-8, 1e-13
#: Marks on one scale. A figure shows the distance between two of them, or between one and zero.
_Scale = tuple[u.Dimension, Sequence[float | None]]


class Givens:
    def __init__(self, variant: Variant, symbols: Sequence[str]) -> None:
        """Raises ProblemError or StructureError where the structure cannot be built in these symbols."""
        #: The one to draw.
        self.variant = _nudged(variant, symbols, _NUDGE)
        self._order = tuple(symbols)
        self._scales: dict[u.Dimension, list[list[Traced]]] = defaultdict(list)
        #: The symbols that some given depends on.
        self.placed: set[str] = set()
        ours, others = (
            _scales(*trace_parts(variant, symbols, nudged.values))
            for nudged in (self.variant, _nudged(variant, symbols, 2 * _NUDGE))
        )
        for (dimension, marks), (_, moved) in zip(ours, others, strict=True):
            # One that was worked out in plain floats has lost its expression, and so differs between the two.
            kept = {
                float(mark): Traced(mark, exact(mark))
                for mark, other in zip([0.0, *marks], [0.0, *moved], strict=True)
                if mark is not None and other is not None and math.isfinite(mark)
                if exact(mark) == exact(other)
            }
            if used := {symbol.name for mark in kept.values() for symbol in mark.expression.free_symbols}:
                self.placed |= used
                self._scales[dimension].append(sorted(kept.values()))

    def lettering(self, value: float, dimension: u.Dimension) -> Lettering | None:
        """None for a value that depends on no symbol."""
        for marks in self._scales[dimension]:
            slack = _MATCH * max(abs(marks[0]), abs(marks[-1]))
            for start in marks:
                index = bisect_left(marks, float(start) + value - slack)
                if index < len(marks) and float(marks[index]) <= float(start) + value + slack:
                    expression = sympy.expand(marks[index].expression - start.expression)
                    names = frozenset(symbol.name for symbol in expression.free_symbols)
                    return Lettering(self._text(expression), names) if names else None
        return None

    def _text(self, expression: Expression) -> str:
        terms = sorted(expression.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
        texts = (written(term.evalf(8) if term.is_number else term, self._order) for term in terms)
        return as_text(parse(" + ".join(texts).replace("+ -", "- ")))


def _nudged(variant: Variant, symbols: Sequence[str], share: float) -> Variant:
    space = variant.problem.space
    free = parameters_behind(space, symbols)
    moved = {
        name: variant.values[name] * (1 + share * math.exp(index / len(free)))
        for index, name in enumerate(free)
    }
    return replace(variant, values=space.complete(variant.parameters | moved, free), memo={})


def _scales(structure: Structure, queries: Sequence[Query]) -> Iterator[_Scale]:
    along: dict[Span, list[float]] = defaultdict(list)
    angles: list[float | None] = [support.angle for support in structure.supports]
    for load in structure.loads:
        yield from _sizes(load)
        if isinstance(load, DistributedLoad):
            along[load.span] += load.start, load.end
        elif isinstance(load, PointLoad):
            angles.append(load.angle)
            if load.span:
                along[load.span].append(load.distance)
    for query in queries:
        if isinstance(effect := effect_of(query), SectionForce | PointDisplacement):
            along[effect.span].append(effect.distance)
        if isinstance(query, InfluenceOrdinate):
            yield u.LENGTH, [query.x]
    yield from _lengths(structure, along)
    for angle in angles:
        if isinstance(angle, Traced):
            yield u.ANGLE, [angle, *range(-720, 721, 90)]
    for section in structure.sections.values():
        yield from ((dimension, [getattr(section, name)]) for name, dimension in PROPERTIES.items())
    for support in structure.supports:
        yield from ((u.LINE_LOAD, [support.stiffness]), (u.MOMENT, [support.turning]))
    if moving := structure.moving:
        yield from ((u.FORCE, [axle]) for axle in moving.axles)
        yield from ((u.LENGTH, [gap]) for gap in moving.spacing)
        yield u.LINE_LOAD, [moving.uniform]


def _sizes(load: Load) -> Iterator[_Scale]:
    if isinstance(load, DistributedLoad):
        yield from ((u.LINE_LOAD, [intensity]) for intensity in load.intensities)
    elif isinstance(load, LengthChange):
        yield from ((u.TEMPERATURE, [load.heat]), (u.LENGTH, [load.too_long]))
    elif isinstance(load, Gradient):
        yield u.TEMPERATURE, [load.difference]
    elif isinstance(load, SupportMovement):
        yield from ((u.LENGTH, [step]) for step in load.shift)
        yield u.NUMBER, [load.turn]
    else:
        yield u.MOMENT, [load.couple]
        if load.angle is None:
            yield from ((u.FORCE, [part]) for part in load.force)
        else:
            shares = unit_vector(load.angle)
            axis = abs(shares[1]) > abs(shares[0])
            yield u.FORCE, [load.force[axis] / shares[axis]]


def _lengths(structure: Structure, along: dict[Span, list[float]]) -> Iterator[_Scale]:
    joints = structure.joints
    axes: list[list[float | None]] = [list(axis) for axis in zip(*joints.values(), strict=True)]
    axes[1].append(structure.lowest)
    for span, distances in along.items():
        start, end = joints[span.start], joints[span.end]
        steps = [float(b) - float(a) for a, b in zip(start, end, strict=True)]
        axis = 0 if structure.is_curved or abs(steps[0]) > abs(steps[1]) else 1
        if structure.is_curved or abs(steps[1 - axis]) < 1e-9 * abs(steps[axis]):
            axes[axis] += (start[axis] + math.copysign(1, steps[axis]) * distance for distance in distances)
        else:
            ends = [_distance(start, joints[leg.far]) for leg in legs(structure, span)]
            yield u.LENGTH, [*distances, *ends]
    yield from ((u.LENGTH, marks) for marks in axes)


def _distance(start: Sequence[float], end: Sequence[float]) -> Traced:
    square = sum((exact(b) - exact(a)) ** 2 for a, b in zip(start, end, strict=True))
    return Traced(math.dist(start, end), sympy.sqrt(sympy.factor(square)))
