"""A rectangular floor's members and slab panels, and what rests on what.

Seen from above, x runs right and y runs down the page. Girders and joists run along x, and beams along y.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Literal, NamedTuple

from grader.core.caching import cached_property
from grader.mechanics.model import ROUND_OFF, StructureError

Role = Literal["joist", "beam", "girder", "column"]
Position = Literal["inner", "edge", "corner"]
Point = tuple[float, float]


class Bearing(NamedTuple):
    """A place on a member, as a distance from its left or top end."""

    mark: str
    distance: float = 0.0


class FloorMember(NamedTuple):
    mark: str
    role: Role
    position: Position
    start: Point
    end: Point
    #: The distance of each support along this member, and what is there. A column has none.
    supports: tuple[tuple[float, Bearing], ...] = ()

    @property
    def length(self) -> float:
        return self.end[0] - self.start[0] + self.end[1] - self.start[1]

    @property
    def name(self) -> str:
        return f"{self.role} {self.mark}"


class Panel(NamedTuple):
    corner: Point
    width: float
    depth: float
    #: Where the top and bottom sides start, and then the left and right ones.
    sides: tuple[Bearing, Bearing, Bearing, Bearing]


@dataclass(frozen=True)
class Framing:
    column_xs: tuple[float, ...]
    column_ys: tuple[float, ...]
    #: From 0 to the floor's width, with one on every inner column line.
    beam_xs: tuple[float, ...]
    #: Joists that run across the beams. None lies on a girder.
    joist_ys: tuple[float, ...] = ()
    #: What the members that rest on the girders are called.
    beam_role: Role = "beam"
    #: A deck that spans across its closest members, whatever the shape of its panels.
    is_decked: bool = False

    @property
    def width(self) -> float:
        return self.beam_xs[-1]

    @property
    def depth(self) -> float:
        return self.column_ys[-1]

    @cached_property
    def members(self) -> Mapping[str, FloorMember]:
        every = (*self._joists(), *self._beams(), *self._girders(), *self._columns())
        return {member.mark: member for member in every}

    @cached_property
    def panels(self) -> tuple[Panel, ...]:
        ys = sorted((*self.column_ys, *self.joist_ys))
        return tuple(
            Panel(
                (left, top),
                right - left,
                bottom - top,
                (
                    self._along_x(gap, top),
                    self._along_x(gap, bottom),
                    self._on_beam(gap, top),
                    self._on_beam(gap + 1, top),
                ),
            )
            for (top, bottom), (gap, (left, right)) in product(
                pairwise(ys), enumerate(pairwise(self.beam_xs))
            )
        )

    def is_two_way(self, panel: Panel) -> bool:
        short, long = sorted((panel.width, panel.depth))
        return not self.is_decked and long <= 2 * short * (1 + ROUND_OFF)

    def spans_along_x(self, panel: Panel) -> bool:
        """Whether a one-way panel spans from left to right."""
        return not self.joist_ys if self.is_decked else panel.width < panel.depth

    def find(self, name: str) -> FloorMember:
        """By its mark, or the first of a sort: `inner beam`, `corner column`, or just `girder`."""
        *positions, role = name.lower().split()
        same_role = [member for member in self.members.values() if member.role == role]
        wanted = positions[0] if positions else "inner"
        found = [member for member in same_role if member.position == wanted]
        if member := self.members.get(name.upper()) or next(
            iter(found if positions else found + same_role), None
        ):
            return member
        marks: dict[str, list[str]] = {}
        for member in self.members.values():
            marks.setdefault(member.role, []).append(member.mark)
        known = ", ".join(f"{role}s {some[0]} to {some[-1]}" for role, some in marks.items())
        raise StructureError(f"the floor has no {name}; it has {known}")

    def _column(self, line: int, row: int) -> Bearing:
        return Bearing(f"C{row * len(self.column_xs) + line + 1}")

    def _on_girder(self, x: float, row: int) -> Bearing:
        bays = len(self.column_xs) - 1
        bay = min(max(bisect_right(self.column_xs, x) - 1, 0), bays - 1)
        return Bearing(f"G{row * bays + bay + 1}", x - (self.column_xs[bay] if bay else 0.0))

    def _on_beam(self, line: int, y: float) -> Bearing:
        bay = bisect_right(self.column_ys, y) - 1
        number = bay * len(self.beam_xs) + line + 1
        return Bearing(f"{self.beam_role[0].upper()}{number}", y - self.column_ys[bay])

    def _along_x(self, gap: int, y: float) -> Bearing:
        if y in self.column_ys:
            return self._on_girder(self.beam_xs[gap], self.column_ys.index(y))
        return Bearing(f"J{self.joist_ys.index(y) * (len(self.beam_xs) - 1) + gap + 1}")

    def _under_beam(self, x: float, row: int) -> Bearing:
        return self._column(self.column_xs.index(x), row) if x in self.column_xs else self._on_girder(x, row)

    def _joists(self) -> Iterator[FloorMember]:
        for y, (gap, (left, right)) in product(self.joist_ys, enumerate(pairwise(self.beam_xs))):
            supports = (0.0, self._on_beam(gap, y)), (right - left, self._on_beam(gap + 1, y))
            yield FloorMember(self._along_x(gap, y).mark, "joist", "inner", (left, y), (right, y), supports)

    def _beams(self) -> Iterator[FloorMember]:
        for (row, (top, bottom)), (line, x) in product(
            enumerate(pairwise(self.column_ys)), enumerate(self.beam_xs)
        ):
            supports = (0.0, self._under_beam(x, row)), (bottom - top, self._under_beam(x, row + 1))
            position: Position = "inner" if 0 < x < self.width else "edge"
            yield FloorMember(
                self._on_beam(line, top).mark, self.beam_role, position, (x, top), (x, bottom), supports
            )

    def _girders(self) -> Iterator[FloorMember]:
        xs = self.column_xs
        ends = (0.0, *xs[1:-1], self.width)
        for (row, y), (bay, (left, right)) in product(enumerate(self.column_ys), enumerate(pairwise(ends))):
            supports = tuple((xs[line] - left, self._column(line, row)) for line in (bay, bay + 1))
            position: Position = "inner" if 0 < y < self.depth else "edge"
            yield FloorMember(
                self._on_girder(left, row).mark, "girder", position, (left, y), (right, y), supports
            )

    def _columns(self) -> Iterator[FloorMember]:
        positions: tuple[Position, ...] = ("inner", "edge", "corner")
        for (row, y), (line, x) in product(enumerate(self.column_ys), enumerate(self.column_xs)):
            edges = (line in (0, len(self.column_xs) - 1)) + (row in (0, len(self.column_ys) - 1))
            yield FloorMember(self._column(line, row).mark, "column", positions[edges], (x, y), (x, y))
