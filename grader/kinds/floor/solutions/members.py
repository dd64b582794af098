"""The load path of a floor, worked by hand: each member's line loads, point loads and reactions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.core.units import PRESSURE, UNIT_WEIGHT
from grader.kinds.floor.design_loads import Factors, Floor, MemberLoad
from grader.kinds.floor.framing import FloorMember, Framing
from grader.kinds.floor.tributary import shares
from grader.mechanics.model import ROUND_OFF, Side
from grader.writing.algebra import UPWARD, ZERO, Expression, Value, fraction, given, is_nothing, total
from grader.writing.board import Board, PlannedEquation


class Stretch(NamedTuple):
    """Where a line load starts and ends, and the length over which it rises from zero at each end."""

    start: float
    end: float
    taper: float = 0.0

    def height(self, x: float) -> float:
        """The load's intensity at x, as a share of its peak."""
        return min(1.0, min(x - self.start, self.end - x) / self.taper) if self.taper else 1.0

    def pieces(self, peak: Expression, up_to: float) -> Iterator[tuple[Expression, float]]:
        """The resultant of each triangle and rectangle before `up_to`, and where it acts."""
        corners = self.start, self.start + self.taper, self.end - self.taper, self.end
        for low, high in zip(corners, (min(corner, up_to) for corner in corners[1:]), strict=False):
            if (run := high - low) > ROUND_OFF * self.end:
                first, last = round(self.height(low), 12), round(self.height(high), 12)
                yield peak * min(first, last) * run, low + run / 2
                yield fraction(1, 2) * peak * abs(last - first) * run, low + run * (1 + (last > first)) / 3


@dataclass
class Carried:
    """The loads on one joist, beam or girder."""

    member: FloorMember
    lines: dict[Stretch, Value] = field(default_factory=dict)
    points: dict[float, Expression] = field(default_factory=dict)
    reactions: tuple[Value, Value] | None = None

    def resultants(self) -> list[tuple[Expression, float]]:
        whole = [
            (peak * (end - start - taper), (start + end) / 2)
            for (start, end, taper), peak in self.lines.items()
        ]
        return whole + [(force, at) for at, force in self.points.items()]

    def upward_before(self, x: float, side: Side) -> list[tuple[Expression, float]]:
        """Every force on the part of the member before x, positive upward, with its position."""
        assert self.reactions
        gap = ROUND_OFF * self.member.length
        reach = x - gap if (side == "before" and x > gap) or x >= self.member.length - gap else x + gap
        forces: list[tuple[Expression, float]] = [
            (reaction, at) for reaction, (at, _) in zip(self.reactions, self.member.supports, strict=True)
        ]
        forces += [(-force, at) for at, force in self.points.items()]
        spread = [
            (-force, at) for stretch, peak in self.lines.items() for force, at in stretch.pieces(peak, x)
        ]
        return [(force, at) for force, at in forces if at < reach] + spread


def strips_of(framing: Framing, member: FloorMember) -> dict[Stretch, list[float]]:
    """The width of slab on each side of each stretch. Equal strips that meet end to end are one."""
    widths: dict[Stretch, list[float]] = defaultdict(list)
    for share in shares(framing):
        if share.bearing.mark == member.mark:
            start = share.bearing.distance
            widths[Stretch(_place(start), _place(start + share.profile[-1][0]), _place(share.taper))].append(
                share.reach
            )
    joined: dict[Stretch, list[float]] = {}
    for stretch, reaches in sorted(widths.items()):
        last = next(reversed(joined), None)
        if last and (last.end, last.taper, stretch.taper, joined[last]) == (stretch.start, 0, 0, reaches):
            del joined[last]
            stretch = stretch._replace(start=last.start)
        joined[stretch] = reaches
    return joined


def resting_on(framing: Framing, member: FloorMember) -> Iterator[tuple[FloorMember, int, float]]:
    """Each member that it holds up, with which of its supports that is, and where."""
    for other in framing.members.values():
        for end, (_, under) in enumerate(other.supports):
            if under.mark == member.mark:
                yield other, end, _place(under.distance)


def _place(distance: float) -> float:
    return float(f"{distance:.9g}")


def layer_pressures(board: Board, load: MemberLoad) -> Expression:
    pressure, unit_weight = board.units.unit(PRESSURE), board.units.unit(UNIT_WEIGHT)
    return total(
        given("p", layer.rate, pressure, of=layer.name or load.mark)
        if layer.thickness is None
        else given("γ", layer.rate, unit_weight, of=layer.name)
        * given("t", layer.thickness, board.length, of=layer.name)
        for layer in load.layers
    )


@dataclass
class Takedown:
    board: Board
    floor: Floor
    #: On the slab, already factored and reduced; and the factors for the loads that stand on members.
    pressure: Expression
    factors: Factors
    #: Tells this set's symbols from another's.
    tag: str = ""
    _done: dict[Hashable, Carried] = field(default_factory=dict)

    def symbol(self, letter: str, *names: str) -> str:
        return f"{letter}_{{{','.join(filter(None, (*names, self.tag)))}}}"

    def carried(self, member: FloorMember) -> Carried:
        """Writes whatever working it still needs. Members that are loaded alike are worked once."""
        key = self._likeness(member)
        if key not in self._done:
            self._done[key] = self._gather(member)
        return self._done[key]

    def direct(self, member: FloorMember) -> Iterator[tuple[float | None, Expression]]:
        """The loads given on the member itself, each with its place if it is a force."""
        floor, board = self.floor, self.board
        if member.role in floor.weights:
            yield (
                None,
                self.factors.get("D", 0.0)
                * given("g", floor.weights[member.role], board.line_load, of=member.role),
            )
        for load in floor.loads:
            if load.mark == member.mark:
                is_force = load.at is not None or member.role == "column"
                size: Expression = given(
                    f"{'P' if is_force else 'w'}_{{{load.case}}}",
                    load.size,
                    board.force if is_force else board.line_load,
                    of=load.mark,
                )
                if load.height:
                    size = layer_pressures(board, load) * given("h", load.height, board.length, of=load.mark)
                yield load.at, self.factors.get(load.case, 0.0) * floor.with_impact(load.case) * size

    def _likeness(self, member: FloorMember) -> Hashable:
        framing = self.floor.framing
        return (
            member.role,
            tuple(_place(x) for x in (member.length, *(at for at, _ in member.supports))),
            tuple(
                (stretch, tuple(map(_place, widths)))
                for stretch, widths in strips_of(framing, member).items()
            ),
            tuple(load[1:] for load in self.floor.loads if load.mark == member.mark),
            tuple((self._likeness(other), end, at) for other, end, at in resting_on(framing, member)),
        )

    def _gather(self, member: FloorMember) -> Carried:
        board, framing = self.board, self.floor.framing
        points: dict[float, list[Expression]] = defaultdict(list)
        for other, end, at in resting_on(framing, member):
            if not is_nothing(reaction := self.reaction(other, end)):
                points[at].append(reaction)
        lines: dict[Stretch, Expression] = {
            stretch: self.pressure * total(widths) for stretch, widths in strips_of(framing, member).items()
        }
        whole = Stretch(0.0, _place(member.length))
        for place, size in self.direct(member):
            if place is None:
                lines[whole] = lines.get(whole, ZERO) + size
            elif not is_nothing(size):
                points[_place(place)].append(size)
        carried = Carried(member, points={at: total(forces) for at, forces in sorted(points.items())})
        found: dict[Hashable, Value] = {}
        for stretch, peak in lines.items():
            if not is_nothing(peak):
                shape = "uniform" if not stretch.taper else "peak of the trapezoid"
                if 2 * stretch.taper >= (stretch.end - stretch.start) * (1 - 1e-6):
                    shape = "peak of the triangle"
                if (key := (shape, _place(peak.number))) not in found:
                    symbol = self.symbol("w" + "′" * len(found), member.mark)
                    heading = f"{member.name[0].upper()}{member.name[1:]}, {shape}"
                    found[key] = board.let(symbol, peak, board.line_load, heading=heading)
                carried.lines[stretch] = found[key]
        return carried

    def reaction(self, member: FloorMember, end: int) -> Expression:
        carried = self.carried(member)
        reactions = self.supported(member).reactions if carried.lines or carried.points else None
        return reactions[end] if reactions else ZERO

    def supported(self, member: FloorMember) -> Carried:
        """The loads on a member, with its reactions. The first call writes the steps that find them."""
        carried, board = self.carried(member), self.board
        if carried.reactions:
            return carried
        mark, loads = carried.member.mark, carried.resultants()
        (near, _), (far, _) = member.supports
        weight = total(force for force, _ in loads)
        turning = total(force * (far - at) for force, at in loads)
        if abs(turning.number - weight.number * (far - near) / 2) <= ROUND_OFF * abs(turning.number):
            heading = f"Each support of {mark} takes half"
            each = board.let(self.symbol("R", mark), fraction(weight, 2), board.force, UPWARD, heading)
            carried.reactions = each, each
            return carried
        first, second = (Value(self.symbol("R", mark, name), board.force, UPWARD) for name in "12")
        board.solve(PlannedEquation(f"{mark}: ↺+ ΣM_{{2}} = 0", turning - first * (far - near)))
        board.solve(PlannedEquation(f"{mark}: ↑+ ΣF_{{y}} = 0", first + second - weight))
        carried.reactions = first, second
        return carried
