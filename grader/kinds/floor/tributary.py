"""The load path of a floor: from the slab to joists, beams, girders and columns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics import polynomials as poly
from grader.mechanics.model import ROUND_OFF
from grader.mechanics.piecewise import Piecewise, distinct

from .framing import Bearing, FloorMember, Framing, Panel, Point


class Ramp(NamedTuple):
    """A line load that varies linearly from `first` at `start` to `last` at `end`."""

    start: float
    end: float
    first: float
    last: float


@dataclass(frozen=True, slots=True)
class Loading:
    """The downward loads on one member. On a column, every distance is 0."""

    ramps: tuple[Ramp, ...] = ()
    #: (distance, force)
    points: tuple[tuple[float, float], ...] = ()

    def __add__(self, other: Loading) -> Loading:
        return Loading(self.ramps + other.ramps, self.points + other.points)

    def times(self, factor: float) -> Loading:
        if not factor:
            return Loading()
        return Loading(
            tuple(Ramp(start, end, first * factor, last * factor) for start, end, first, last in self.ramps),
            tuple((at, force * factor) for at, force in self.points),
        )

    @property
    def total(self) -> float:
        spread = sum((end - start) * (first + last) / 2 for start, end, first, last in self.ramps)
        return spread + sum(force for _, force in self.points)

    def reactions(self, member: FloorMember) -> tuple[float, float]:
        (near, _), (far, _) = member.supports
        moment = sum(force * at for at, force in self.points) + sum(
            (end - start) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
            for start, end, first, last in self.ramps
        )
        at_far = (moment - self.total * near) / (far - near)
        return self.total - at_far, at_far

    def merged_points(self, member: FloorMember) -> list[tuple[float, float]]:
        """Forces at one place, such as those from the beams on both sides, are added."""
        gap = ROUND_OFF * member.length
        places = distinct((at for at, _ in self.points), gap)
        return [(x, sum(force for at, force in self.points if abs(at - x) <= gap)) for x in places]

    def intensity(self, member: FloorMember) -> Piecewise:
        """The load per length along the member. The curve also has a break at each support and point load."""
        places = [x for ramp in self.ramps for x in ramp[:2]] + [
            x for x, _ in (*self.points, *member.supports)
        ]
        breaks = distinct([0.0, member.length, *places], ROUND_OFF * member.length)
        pieces = []
        for low, high in pairwise(breaks):
            value = slope = 0.0
            for start, end, first, last in self.ramps:
                if start < (low + high) / 2 < end:
                    rise = (last - first) / (end - start)
                    value, slope = value + first + rise * (low - start), slope + rise
            pieces.append((value, slope))
        return Piecewise(tuple(breaks), tuple(pieces))

    def shear(self, member: FloorMember) -> Piecewise:
        upward = [(at, -force) for at, force in self.points]
        upward += zip((at for at, _ in member.supports), self.reactions(member), strict=True)
        return _integrated(self.intensity(member).scaled(-1.0), upward)

    def moment(self, member: FloorMember) -> Piecewise:
        return _integrated(self.shear(member), [])


def _integrated(curve: Piecewise, jumps: list[tuple[float, float]]) -> Piecewise:
    pieces, value = [], 0.0
    for low, high, piece in curve.segments():
        value += sum(jump for at, jump in jumps if abs(at - low) <= curve.gap)
        pieces.append(poly.integral(piece, value))
        value = poly.evaluate(pieces[-1], high - low)
    return Piecewise(curve.breaks, tuple(pieces))


class Share(NamedTuple):
    """The part of a panel that one of its sides carries: a strip, a triangle or a trapezoid."""

    panel: Panel
    #: An index into `panel.sides`.
    side: int
    #: How far it reaches from the side, and the run of each of its 45° ends.
    reach: float
    taper: float

    @property
    def bearing(self) -> Bearing:
        return self.panel.sides[self.side]

    @property
    def profile(self) -> list[Point]:
        """The corners of this share of the panel, each as a distance along the side and one away from it."""
        length = self.panel.width if self.side < 2 else self.panel.depth
        return [(0.0, 0.0), (self.taper, self.reach), (length - self.taper, self.reach), (length, 0.0)]

    @property
    def outline(self) -> list[Point]:
        (x, y), width, depth, _ = self.panel
        if self.side < 2:
            return [(x + along, y + (depth - away if self.side else away)) for along, away in self.profile]
        return [(x + (width - away if self.side == 3 else away), y + along) for along, away in self.profile]

    @property
    def loading(self) -> Loading:
        """The line load that this share of the panel puts on its member, under a pressure of 1."""
        offset = self.bearing.distance
        return Loading(
            tuple(
                Ramp(offset + start, offset + end, first, last)
                for (start, first), (end, last) in pairwise(self.profile)
                if end - start > ROUND_OFF * self.reach
            )
        )


def shares(framing: Framing) -> Iterator[Share]:
    for panel in framing.panels:
        if framing.is_two_way(panel):
            reach = min(panel.width, panel.depth) / 2
            yield from (Share(panel, side, reach, reach) for side in range(4))
        elif framing.spans_along_x(panel):
            yield from (Share(panel, side, panel.width / 2, 0.0) for side in (2, 3))
        else:
            yield from (Share(panel, side, panel.depth / 2, 0.0) for side in (0, 1))


def take_down(framing: Framing, applied: Iterable[tuple[str, Loading]]) -> Mapping[str, Loading]:
    """What each member carries: the loads applied to it, and the reactions of those that rest on it."""
    carried = dict.fromkeys(framing.members, Loading())
    for mark, loading in applied:
        carried[mark] += loading
    for mark, member in framing.members.items():  # listed from the top down
        if member.supports and (carried[mark].ramps or carried[mark].points):
            for (_, under), force in zip(member.supports, carried[mark].reactions(member), strict=True):
                carried[under.mark] += Loading(points=((under.distance, force),))
    return carried


@lru_cache(maxsize=64)
def under_unit_pressure(framing: Framing) -> Mapping[str, Loading]:
    """A member's total is its tributary area, and the peak of its line load its tributary width."""
    return take_down(framing, ((share.bearing.mark, share.loading) for share in shares(framing)))
