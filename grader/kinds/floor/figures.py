"""The framing plan of a floor."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from grader.core.units import LENGTH, UnitSystem
from grader.drawing.canvas import (
    BLUE,
    FAINT,
    GREY,
    INK,
    PAPER,
    RED,
    SMALL_SIZE,
    STEEL,
    Canvas,
    Figure,
    Label,
    Layer,
    Pen,
    Spot,
)
from grader.drawing.dimensions import Station, draw_outside
from grader.drawing.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, unit
from grader.drawing.givens import amount
from grader.kinds.structure.figures.results.free_bodies import draw_sketch

from . import framing as plan
from .design_loads import Floor, FloorQuery
from .drawings import TributaryPlan
from .framing import FloorMember, Framing
from .notes import describe_plan, load_notes
from .solutions.sketches import member_sketch
from .tributary import shares

_WIDTH, _DEPTH = 400.0, 330.0
#: A plan grows, up to a point, until a mark fits between two members.
_LEAST_GAP, _LARGEST = 34.0, 900.0
_PEN_WIDTHS = {"joist": 1.2, "beam": 2.4, "girder": 4.6}
_COLUMN = 6.0


def draw_floor(floor: Floor, units: UnitSystem, asked: Collection[FloorQuery]) -> Figure:
    """Draw the framing plan. Tributary lines are left out, since they give away how the slab spans."""
    picked = [query.member for query in asked if query.member]
    marked = list(dict.fromkeys([*picked, *(floor.framing.members[load.mark] for load in floor.loads)]))
    drawing = _Plan(floor.framing, units)
    drawing.draw(floor, marked, picked)
    notes = load_notes(floor, units, lists_combinations=any(query.governs for query in asked))
    drawing.canvas.footnotes(notes)
    description = "\n".join([*describe_plan(floor, units, marked), " ".join(notes)])
    return drawing.canvas.figure(f"Framing plan of a {floor.level}", description)


def draw_tributary(shown: TributaryPlan, units: UnitSystem) -> Figure:
    floor, member = shown.floor, shown.member
    drawing, framing = _Plan(floor.framing, units), floor.framing
    for share in shares(framing):
        drawing.canvas.line(
            [drawing.at(point) for point in share.outline], Pen(FAINT, 0.7), Layer.BACK, blocks=False
        )
    for outline in _tributary_outlines(framing, member):
        drawing.canvas.tint([drawing.at(point) for point in outline], BLUE, 0.22)
    drawing.draw(floor, [member], [member])
    title = f"The slab that {member.name} carries"
    area = f"{title} is shaded. Thin lines divide each panel between its sides."
    return drawing.canvas.figure(title, "\n".join([area, *describe_plan(floor, units, [member])]))


def floor_key(floor: Floor, units: UnitSystem, asked: Collection[FloorQuery]) -> list[Figure]:
    figures = []
    for member in dict.fromkeys(query.member for query in asked if query.member):
        figures.append(draw_tributary(TributaryPlan(floor, member), units))
        if member.supports and floor.cases:
            loading = floor.loading(member, dict.fromkeys(floor.cases, 1.0))
            figures.append(
                draw_sketch(member_sketch(member, loading, f"Unfactored loads on {member.name}"), units)
            )
    return figures


def _tributary_outlines(framing: Framing, member: FloorMember) -> Iterator[list[plan.Point]]:
    """The slab that loads it directly, and the nearer half of that on each member which rests on it."""
    if member.role == "column":
        left, right = _halfway(framing.column_xs, member.start[0], framing.width)
        top, bottom = _halfway(framing.column_ys, member.start[1], framing.depth)
        yield [(left, top), (right, top), (right, bottom), (left, bottom)]
        return
    yield from (share.outline for share in shares(framing) if share.bearing.mark == member.mark)
    for other in framing.members.values():
        for end, (_, under) in enumerate(other.supports):
            if under.mark == member.mark:
                axis = 0 if other.start[1] == other.end[1] else 1
                middle = (other.start[axis] + other.end[axis]) / 2
                for outline in _tributary_outlines(framing, other):
                    yield _clipped(outline, axis, middle, 1 if end else -1)


def _halfway(lines: Sequence[float], line: float, size: float) -> tuple[float, float]:
    edges = [0.0, *((low + high) / 2 for low, high in pairwise(lines)), size]
    return edges[lines.index(line)], edges[lines.index(line) + 1]


def _clipped(outline: list[plan.Point], axis: int, limit: float, side: int) -> list[plan.Point]:
    kept = []
    for start, end in pairwise([*outline, *outline[:1]]):
        if side * (start[axis] - limit) >= 0:
            kept.append(start)
        if (start[axis] - limit) * (end[axis] - limit) < 0:
            part = (limit - start[axis]) / (end[axis] - start[axis])
            kept.append((start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1])))
    return kept


@dataclass
class _Plan:
    framing: Framing
    units: UnitSystem
    canvas: Canvas = field(default_factory=Canvas)

    def __post_init__(self) -> None:
        framing = self.framing
        self.ys = sorted((*framing.column_ys, *framing.joist_ys))
        closest = min(high - low for lines in (framing.beam_xs, self.ys) for low, high in pairwise(lines))
        roomy = min(_LEAST_GAP / closest, _LARGEST / max(framing.width, framing.depth))
        self.scale = max(min(_WIDTH / framing.width, _DEPTH / framing.depth), roomy)

    def at(self, point: plan.Point) -> Point:
        return complex(*point) * self.scale

    def draw(self, floor: Floor, marked: Sequence[FloorMember], picked: Sequence[FloorMember]) -> None:
        size = self.at((self.framing.width, self.framing.depth))
        self.canvas.tint([0j, complex(size.real), size, 1j * size.imag], STEEL, 0.25)
        for member in self.framing.members.values():
            self._member(member, BLUE if member in picked else INK if member.role != "joist" else GREY)
        for load in floor.loads:
            member = self.framing.members[load.mark]
            start, end = self.at(member.start), self.at(member.end)
            if load.height:
                side = 6j * unit(end - start)
                self.canvas.line(
                    [start + side, end + side, end - side, start - side],
                    Pen(RED, 1),
                    Layer.SUPPORTS,
                    fill="#f3d6d3",
                )
            elif load.at is not None and member.length:
                self.canvas.circle(start + (end - start) * load.at / member.length, 5, Pen(RED, 2), PAPER)
        for member in marked:
            self._mark(member, BLUE if member in picked else INK)
        self.canvas.place_labels()
        self._dimensions()
        self._legend(has_walls=any(load.height for load in floor.loads))

    def _member(self, member: FloorMember, colour: str) -> None:
        start, end = self.at(member.start), self.at(member.end)
        if member.role == "column":
            self._column(start, colour)
            return
        # As on a real plan, a member stops just short of what it rests on.
        inset = unit(end - start) * (0 if member.role == "girder" else 4.5)
        width = _PEN_WIDTHS[member.role] + 1.2 * (colour == BLUE)
        self.canvas.line([start + inset, end - inset], Pen(colour, width), Layer.MEMBERS)

    def _column(self, centre: Point, colour: str) -> None:
        corners = [centre + _COLUMN * way for way in (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j)]
        self.canvas.line(corners, Pen(PAPER, 1.5), Layer.JOINTS, fill=colour)
        self.canvas.occupy(Box.around(corners))

    def _mark(self, member: FloorMember, colour: str) -> None:
        start, end = self.at(member.start), self.at(member.end)
        if member.role == "column":
            spots = [Spot(start, unit(way)) for way in (-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j)]
        else:
            ways = (
                (UP, DOWN) if start.imag == end.imag else (LEFT, RIGHT) if not start.real else (RIGHT, LEFT)
            )
            stops = (0.5, 0.42, 0.58, 0.35, 0.65, 0.25, 0.75)
            spots = [Spot(start + (end - start) * stop, way) for stop in stops for way in ways]
        self.canvas.label(
            Label(member.mark, spots, colour, SMALL_SIZE, gap=6 if member.length else 11, is_exact=True)
        )

    def _dimensions(self) -> None:
        framing, bounds = self.framing, self.canvas.bounds
        girder_xs = sorted({0.0, *framing.column_xs, framing.width})
        chains = [
            ([Station(x, self.at((x, framing.depth))) for x in girder_xs], DOWN),
            ([Station(y, self.at((0, y))) for y in framing.column_ys], LEFT),
        ]
        if list(framing.beam_xs) != girder_xs:
            chains.append(([Station(x, self.at((x, 0))) for x in framing.beam_xs], UP))
        if framing.joist_ys:
            chains.append(([Station(y, self.at((framing.width, y))) for y in self.ys], RIGHT))
        for stations, side in chains:
            draw_outside(self.canvas, stations, side, bounds, lambda gap: amount(gap, LENGTH, self.units))

    def _legend(self, *, has_walls: bool) -> None:
        bounds = self.canvas.bounds
        corner = complex(bounds.left, bounds.bottom + 14)
        roles = dict.fromkeys(member.role for member in self.framing.members.values())
        for name in (*roles, *["wall"] * has_walls):
            if name == "column":
                self._column(corner + 16 + 8j, INK)
            else:
                pen = Pen("#e0aaa5", 11) if name == "wall" else Pen(INK, _PEN_WIDTHS[name])
                self.canvas.line([corner + 8j, corner + 22 + 8j], pen)
            corner = complex(self.canvas.write(name, corner + 28, GREY).right + 12, corner.imag)
