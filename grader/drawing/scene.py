"""A structure laid out on a canvas, and what already surrounds each point of it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.core.caching import cached_property
from grader.core.units import UnitSystem
from grader.mechanics.model import Member, Span, Structure, Vector, pair_name

from .canvas import Canvas
from .geometry import Box, Point, distance_to_segment, unit
from .profiles import Profile, profile
from .view import ROOM, View, fit

_CURVE_STEPS = 28


class Block(NamedTuple):
    """The room that a distributed load or a deck takes beside the stretch of member from start to end."""

    start: Point
    end: Point
    #: Two points on its outer edge.
    edge: tuple[Point, Point]


class Scene:
    def __init__(
        self,
        structure: Structure,
        *,
        shape: Profile | None = None,
        focus: Sequence[Vector] = (),
        room: complex = ROOM,
        pitch: float = 0.0,
    ) -> None:
        """The view is fitted, when first needed, to `focus` or else to the whole structure."""
        self.structure = structure
        self.shape = shape or profile(structure)
        self.canvas = Canvas()
        self._focus, self._room, self._pitch = focus, room, pitch
        self.blocks: list[Block] = []
        #: Where forces are labelled, and how wide. Close neighbours are drawn to different lengths.
        self.arrow_ends: list[tuple[Point, float]] = []
        #: Set where angles are to be lettered as the lengths are.
        self.units: UnitSystem | None = None
        #: Each support's symbol: its joint, the way it points, and the degrees it fills on either side.
        self.symbols: list[tuple[Point, Point, int]] = []
        self._taken: defaultdict[tuple[int, int], list[Point]] = defaultdict(list)
        #: For each support's joint: the way to its ground, and how far its symbol reaches.
        self.grounds: dict[str, tuple[Point, float]] = {}
        #: The depth at which each member is drawn, in pixels.
        self.depths: dict[str, float] = {}
        #: The members as drawn.
        self.strokes: list[tuple[Point, Point]] = []

    @cached_property
    def _places(self) -> list[Vector]:
        places = list(self._focus or self.shape.joints.values())
        if self.shape.height and not self._focus:
            places += (place for member in self.structure.members for place in self.course(member))
        return places

    @cached_property
    def view(self) -> View:
        return fit(self.structure, self._places, self._room, is_part=bool(self._focus), pitch=self._pitch)

    @cached_property
    def at(self) -> dict[str, Point]:
        """The position of each joint on the page."""
        return {name: self.view.point(place) for name, place in self.shape.joints.items()}

    @cached_property
    def _box(self) -> Box:
        return Box.around([self.view.point(place) for place in self._places])

    @cached_property
    def centre(self) -> Point:
        return self._box.centre

    @cached_property
    def _members(self) -> dict[str, Member]:
        return {member.name: member for member in self.structure.members}

    @property
    def scale_notes(self) -> list[str]:
        return ["Not to scale."] if self.shape.is_schematic or self.view.is_stretched else []

    def place(self, span: Span | Member, distance: float) -> Vector:
        """The coordinates of a point on a span. On a cable or an arch the distance is horizontal."""
        start, end = self.shape.joints[span.start], self.shape.joints[span.end]
        if self.structure.is_curved and not self._is_bar(span):
            x = start[0] + math.copysign(distance, end[0] - start[0])
            return x, self.height(x)
        share = distance / (self.structure.length(span) or 1.0)
        return tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))

    def coordinates(self, place: str | Vector) -> Vector:
        return self.shape.joints[place] if isinstance(place, str) else place

    def member(self, name: str) -> Member:
        """The member with this name. Its two joints may be named in either order."""
        return self._members.get(name) or next(
            member for member in self.structure.members if name == pair_name(member.end, member.start)
        )

    def half_depth(self, member: Member) -> float:
        return self.depths.get(member.name, 8.0) / 2

    @staticmethod
    def _is_bar(span: Span | Member) -> bool:
        return isinstance(span, Member) and span.is_bar

    def height(self, x: float) -> float:
        if self.shape.height:
            return self.shape.height(x)
        points = sorted(self.shape.joints.values())
        after = next((i for i, point in enumerate(points) if i and point[0] >= x), len(points) - 1)
        (left, low), (right, high) = points[after - 1], points[after]
        return low + (high - low) * (x - left) / (right - left)

    def point(self, span: Span | Member, distance: float) -> Point:
        return self.view.point(self.place(span, distance))

    def tangent(self, span: Span | Member, distance: float) -> Point:
        length = self.structure.length(span)
        before, after = max(distance - 1e-3 * length, 0.0), min(distance + 1e-3 * length, length)
        return unit(self.point(span, after) - self.point(span, before))

    def course(self, member: Member, start: float = 0.0, end: float = math.inf) -> list[Vector]:
        """Points along a member, or along the part of it between two distances."""
        if self.structure.kind == "cable":
            member = member._replace(is_bar=False)
        if self.shape.height is None or member.is_bar:
            if not start and end == math.inf:
                return [self.shape.joints[member.start], self.shape.joints[member.end]]
            shares = [0.0, 1.0]
        else:
            shares = [(1 - math.cos(math.pi * step / _CURVE_STEPS)) / 2 for step in range(_CURVE_STEPS + 1)]
        end = min(end, self.structure.length(member))
        return [self.place(member, start + share * (end - start)) for share in shares]

    def outward(self, point: Point) -> Point:
        """The direction from a point toward the nearest side of the box around the structure."""
        offset = point - self.centre
        return unit(
            complex(offset.real / (self._box.width + 1), offset.imag / (self._box.height + 1)) - 0.01j
        )

    def taken(self, point: Point) -> list[Point]:
        """The directions from this point that are already occupied.

        Code that draws there adds to the list.
        """
        key = round(point.real), round(point.imag)
        if key not in self._taken:
            for stroke in self.strokes_near(point, 1):
                self._taken[key] += (unit(far - point) for far in stroke if abs(far - point) > 1)
        return self._taken[key]

    def strokes_near(self, point: Point, reach: float) -> list[tuple[Point, Point]]:
        # Nearly all of a long truss is ruled out by x alone, which is far quicker than by distance.
        left, right = point.real - reach, point.real + reach
        return [
            (start, end)
            for start, end in self.strokes
            if (start.real < right or end.real < right)
            and (start.real > left or end.real > left)
            and distance_to_segment(point, start, end) < reach
        ]

    def add_stroke(self, points: Sequence[Point]) -> None:
        self.strokes += pairwise(points)
        for run in (points, points[::-1]):
            onward = next((point for point in run if abs(point - run[0]) > 6), run[-1])
            self._taken[round(run[0].real), round(run[0].imag)].append(unit(onward - run[0]))

    def depth_at(self, point: Point, side: Point) -> float:
        """How far any distributed load or deck extends from this point of a member, on the given side."""
        depth = 0.0
        for start, end, edge in self.blocks:
            if self.structure.is_curved:
                is_under = min(start.real, end.real) - 2 <= point.real <= max(start.real, end.real) + 2
            else:
                is_under = distance_to_segment(point, start, end) < 2
            first, last = ((corner - point) / side for corner in edge)
            if is_under and abs(first.imag - last.imag) > 0.3 * abs(first - last):
                depth = max(
                    depth, first.real + (last.real - first.real) * first.imag / (first.imag - last.imag)
                )
        return depth
