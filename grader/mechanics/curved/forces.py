"""The forces along a curved member. An arch has the same reactions as a frame on the same pins."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping
from itertools import pairwise

from grader.core.caching import cached_property
from grader.mechanics import polynomials as poly
from grader.mechanics.matrix.forces import Forces, MemberForces, SupportForce
from grader.mechanics.matrix.loading import Loading, MemberPoint, free_member, sort_loads
from grader.mechanics.model import (
    ROUND_OFF,
    Imposed,
    Load,
    Member,
    PointLoad,
    Quantity,
    Side,
    Span,
    Structure,
    Vector,
)
from grader.mechanics.piecewise import Extremum, Piecewise, Sense, distinct, rank, summit
from grader.mechanics.spans import side_in_x

from .arches import chain, load_breaks, load_x, resultant, resultant_from, rib, x_at


def chord_loading(structure: Structure, loads: Iterable[Load]) -> Loading:
    """The same loads, each half's moved to the start of its chord."""
    loads, gap = tuple(loads), ROUND_OFF * structure.size
    loading = sort_loads(structure, (load for load in loads if isinstance(load, Imposed)))
    loading.on_rib = tuple(load for load in loads if not isinstance(load, Imposed))
    points = [load for load in loads if isinstance(load, PointLoad)]
    for joint, (x, _) in structure.joints.items():
        for load in points:
            if abs(load_x(structure, load) - x) <= gap:
                loading.forces.append((joint, load.force))
                loading.couples += [(joint, load.couple)] * bool(load.couple)
    for member in structure.members:
        if loading.on_rib and not member.is_bar:
            start, end = structure.joints[member.start], structure.joints[member.end]
            # A point load on a joint is the joint's; a distributed load runs right up to it.
            on_rib = resultant(structure, points, start[0] + gap, end[0] - gap, start)
            spread = resultant(structure, (x for x in loads if x not in points), start[0], end[0], start)
            *force, couple = poly.add(on_rib, spread)
            loading.free[member.name] = free_member(
                structure, member, [MemberPoint(0.0, tuple(force), couple)]
            )
    return loading


class CurvedForces(Forces):
    """In a cable or an arch, where a section is found by its x."""

    loads: tuple[Load, ...]

    @abstractmethod
    def height(self, x: float) -> float: ...

    @abstractmethod
    def at(self, quantity: Quantity, x: float, side: Side) -> float:
        """The internal force at x, with the signs of a member that runs from left to right."""

    def is_polynomial(self, quantity: Quantity) -> bool:
        return quantity == "moment" and self.structure.shape != "circle"

    def value(self, quantity: Quantity, span: Span, distance: float, side: Side) -> float:
        is_rightward = self.structure.joints[span.end][0] > self.structure.joints[span.start][0]
        value = self.at(
            quantity, x_at(self.structure, span, distance), side_in_x(self.structure, span, distance, side)
        )
        return value if is_rightward or quantity != "moment" else -value

    def diagram(self, quantity: Quantity, span: Span) -> Piecewise:
        """Exact where `is_polynomial`; elsewhere short polynomials that follow the curve closely."""
        start, length = self.structure.joints[span.start][0], self.structure.length(span)
        low, high = sorted((start, self.structure.joints[span.end][0]))
        marks = sorted(abs(x - start) for x in load_breaks(self.structure, self.loads) if low < x < high)
        cuts, degree = (1, 4) if self.is_polynomial(quantity) else (8, 6)
        breaks = [
            a + (b - a) * share for a, b in pairwise([0.0, *marks, length]) for share in _nodes(cuts)[:-1]
        ]
        pieces = []
        for left, right in pairwise([*breaks, length]):
            xs = [(right - left) * share for share in _nodes(degree)]
            ys = [self.value(quantity, span, left + x, "before" if x else "after") for x in xs]
            pieces.append(poly.through(xs, [self.clean(y, quantity) for y in ys]))
        return Piecewise((*breaks, length), tuple(pieces))

    def extreme(self, quantity: Quantity, span: Span, sense: Sense) -> Extremum:
        """The extreme along the span.

        An approximate diagram only locates it; the value is then found exactly.
        """
        curve, noise = self.diagram(quantity, span), self.noise(quantity)
        if self.is_polynomial(quantity) or curve.extreme("max").value - curve.extreme("min").value <= noise:
            return curve.extreme(sense, noise)

        def score(x: float) -> float:
            return max(rank(self.value(quantity, span, x, side), sense) for side in ("before", "after"))

        near = curve.extreme(sense, 1e-3 * curve.peak)
        turns = {x for x, _ in curve.turning_points() if any(low <= x <= high for low, high in near.places)}
        reach = self.structure.length(span) / 100
        peaks = [x for x in turns if x in curve.breaks] + [
            summit(score, max(x - reach, curve.start), min(x + reach, curve.end)) for x in turns
        ]
        scores = {x: score(x) for x in peaks}
        best = max(scores.values())
        tied = distinct((x for x, value in scores.items() if value >= best - noise / 100), reach / 10)
        return Extremum(-best if sense == "min" else best, tuple((x, x) for x in tied))


def _nodes(count: int) -> list[float]:
    """From 0 to 1, closer together at the ends, where a circle is steepest."""
    return [(1 - math.cos(math.pi * i / count)) / 2 for i in range(count + 1)]


class ArchForces(CurvedForces):
    def __init__(self, chords: MemberForces, loads: Iterable[Load]) -> None:
        self.chords, self.structure, self.scale = chords, chords.structure, chords.scale
        self.loads, self.rib = tuple(loads), rib(chords.structure)

    @property
    def reactions(self) -> Mapping[str, SupportForce]:
        return self.chords.reactions

    def height(self, x: float) -> float:
        return self.rib.height(x)

    def end_force(self, member: Member, joint: str) -> Vector:
        return self.chords.end_force(member, joint)

    def bar_force(self, span: Span) -> float:
        member = self.structure.member_between(*span)
        return self.chords.at_start(member)[0] if member and member.is_bar else super().bar_force(span)

    @cached_property
    def _springing(self) -> tuple[Vector, Vector]:
        joint, crown, _ = chain(self.structure)
        half = next(member for member in self.structure.members_at[joint] if member.end == crown)
        return self.structure.joints[joint], self.end_force(half, joint)

    def at(self, quantity: Quantity, x: float, side: Side) -> float:
        (x0, y0), (fx, fy, couple) = self._springing
        y, left = self.height(x), resultant_from(self.structure, self.loads, x0, x, side)
        if quantity == "moment":
            return -(left[2] + couple + (x0 - x) * fy - (y0 - y) * fx)
        (cosine, sine), fx, fy = self.rib.tangent(x), fx + left[0], fy + left[1]
        return fy * cosine - fx * sine if quantity == "shear" else -fx * cosine - fy * sine
