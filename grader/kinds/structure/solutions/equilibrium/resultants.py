"""The loads on a free body, with each distributed load replaced by its resultant."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

from grader.core import printing
from grader.mechanics import polynomials as poly
from grader.mechanics.matrix.loading import intensity_along, locate, per_length
from grader.mechanics.model import ROUND_OFF, DistributedLoad, Load, PointLoad, Span, Structure, Vector
from grader.mechanics.spans import legs, point_on
from grader.statics.actions import Stretch
from grader.statics.free_body import FreeBody
from grader.writing.algebra import Expression, Value, fraction, given
from grader.writing.board import Board

from .actions import Direction, WrittenAction, along, at_angle, axis, between


def components_of(load: PointLoad) -> list[tuple[float, Direction, str]]:
    """The size, direction and axis of each component. A force that was given with an angle stays whole."""
    dimensions = len(load.force)
    if load.angle is not None and dimensions == 2 and all(load.force):
        degrees = math.degrees(math.atan2(load.force[1], load.force[0]))
        return [(math.hypot(*load.force), at_angle(degrees), "")]
    return [
        (abs(part), axis(name, dimensions) if part > 0 else -axis(name, dimensions), name)
        for name, part in zip("xyz", load.force, strict=False)
        if part
    ]


class Resultants:
    def __init__(
        self, board: Board, structure: Structure, loads: Iterable[Load], *, is_unit: bool = False
    ) -> None:
        self.board, self.structure, self.loads = board, structure, tuple(loads)
        self.at_joint: dict[str, list[WrittenAction]] = defaultdict(list)
        self.on_member: dict[str, list[WrittenAction]] = defaultdict(list)
        self._is_unit = is_unit
        self._counts: Counter[str] = Counter()
        self._intensities: dict[tuple[int, float], Value] = {}
        self._resultants: dict[tuple[int, float, float], list[WrittenAction]] = {}
        self._written: dict[int, list[WrittenAction]] = defaultdict(list)
        for load in self.loads:
            if isinstance(load, PointLoad):
                place = locate(structure, load)
                if isinstance(place, str):
                    name = "" if self.at_joint[place] else place
                    actions = list(self._point(load, structure.joints[place], name))
                    self.at_joint[place] += actions
                else:
                    member, distance = place
                    actions = list(self._point(load, point_on(structure, member.span, distance)))
                    self.on_member[member.name] += actions
                self._written[id(load)] += actions

    def _numbered(self, letter: str) -> str:
        self._counts[letter] += 1
        return f"{letter}_{{{self._counts[letter]}}}"

    def _point(self, load: PointLoad, at: Vector, joint: str = "") -> Iterator[WrittenAction]:
        forces = components_of(load)
        for size, direction, name in forces:
            index = joint + name * (len(forces) > 1)
            symbol = f"P_{{{index}}}" if joint else self._numbered("P")
            if self.board.has_unit_load:
                symbol = "Q"
            value = given("Q", size, of="v") if self._is_unit else given(symbol, size, self.board.force)
            yield WrittenAction(value, at, direction)
        if load.couple:
            size = abs(load.couple)
            value = (
                given("Q", size, of="v")
                if self._is_unit
                else given(self._numbered("M"), size, self.board.moment)
            )
            yield WrittenAction(value, at, None, is_anticlockwise=load.couple > 0)

    def on(self, body: FreeBody) -> list[WrittenAction]:
        """The loads on a body. A resultant that is new is worked out in the current step."""
        resultants = [action for stretch in body.stretches for action in self.resultant(stretch)]
        return self.points_on(body) + resultants

    def points_on(self, body: FreeBody) -> list[WrittenAction]:
        """The point loads and couples on a body: first those at joints, and then those on members."""
        carried = {id(action) for load in body.point_loads for action in self._written[id(load)]}
        every = chain(*self.at_joint.values(), *self.on_member.values())
        return [action for action in every if id(action) in carried]

    def intensity(self, load: DistributedLoad, distance: float) -> Value | None:
        """A load's intensity at a distance along it, without a sign. None where it is zero."""
        size = abs(poly.evaluate(intensity_along(load), distance))
        if size <= ROUND_OFF * max(map(abs, load.intensities)):
            return None
        key = id(load), float(f"{size:.10g}")
        if key not in self._intensities:
            self._intensities[key] = given(self._numbered("w"), size, self.board.line_load)
        return self._intensities[key]

    def direction(self, load: DistributedLoad, distance: float) -> Direction:
        """The direction in which a load acts at a distance along it, allowing for a negative intensity."""
        direction = along(load.direction)
        if direction.is_inclined and load.normal:
            run, rise = between(*(self.structure.joints[end] for end in load.span)).shares
            right = Direction(load.direction, (rise, -run))
            direction = (
                right if rise.number * load.direction[0] > 0 else Direction(load.direction, (-rise, run))
            )
        return direction if poly.evaluate(intensity_along(load), distance) > 0 else -direction

    def resultant(self, stretch: Stretch) -> list[WrittenAction]:
        key = id(stretch.load), round(stretch.start, 9), round(stretch.end, 9)
        if key not in self._resultants:
            self._resultants[key] = [self._place(stretch, *shape) for shape in self._shapes(stretch)]
        return self._resultants[key]

    def _shapes(self, stretch: Stretch) -> Iterator[tuple[str, Expression, float, float]]:
        """Each rectangle or triangle: its name, its area, how far along its centroid is, its tall end."""
        load, start, end = stretch
        covered = (end - start) * per_length(self.structure, load)
        length = given("L", covered, self.board.length, of=self._name(stretch))
        first, last = self.intensity(load, start), self.intensity(load, end)
        ends = [(size, share, at) for size, share, at in ((first, 1 / 3, start), (last, 2 / 3, end)) if size]
        if len(ends) == 2 and self.direction(load, start).vector == self.direction(load, end).vector:
            (low, _, _), (high, share, at) = sorted(ends, key=lambda each: each[0].number)
            yield "Uniform load" if low is high else "Rectangle", low * length, 1 / 2, at
            if low is not high:
                yield "Triangle", fraction(1, 2) * (high - low) * length, share, at
        else:
            yield from (("Triangle", fraction(1, 2) * size * length, share, at) for size, share, at in ends)

    def _name(self, stretch: Stretch) -> str:
        """By the joints at its ends, or else by the number that its resultant is about to get."""
        span = stretch.load.span
        joints = [
            (0.0, span.start),
            *((leg.offset + leg.length, leg.far) for leg in legs(self.structure, span)),
        ]
        ends = [joint for at, joint in joints if any(math.isclose(at, end) for end in stretch[1:])]
        name = Span(*ends).name if len(ends) == 2 else str(self._counts["W"] + 1)
        return name + ",proj" * (per_length(self.structure, stretch.load) < 1 - ROUND_OFF)

    def _place(
        self, stretch: Stretch, name: str, area: Expression, share: float, tall_at: float
    ) -> WrittenAction:
        load, start, end = stretch
        distance = start + share * (end - start)
        where = f"{printing.quantity(distance, self.board.length)} from {load.span.start}"
        heading = f"{name} on {load.span.name}{' (projected)' * load.projected}, acting {where}"
        value = self.board.let(self._numbered("W"), area, self.board.force, heading=heading)
        return WrittenAction(
            value, point_on(self.structure, load.span, distance), self.direction(load, tall_at)
        )


def resultants_of(board: Board, structure: Structure) -> Resultants:
    """The structure's written loads. They are shared, so that a resultant keeps its name in every step."""
    key = "resultants", id(structure)
    if key not in board.memo:
        board.memo[key] = Resultants(board, structure, structure.loads)
    found: Resultants = board.memo[key]
    return found
