"""A straight run of members, and everything that acts on it, placed by its distance from the run's start."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from grader.core import printing
from grader.core.units import PRESSURE
from grader.drawing import sketches
from grader.mechanics import polynomials as poly
from grader.mechanics.matrix.loading import intensity_along, per_length
from grader.mechanics.model import ROUND_OFF, DistributedLoad, Span, Structure, Vector
from grader.mechanics.piecewise import distinct
from grader.mechanics.spans import distance_along, legs, point_on
from grader.statics.equations import dot
from grader.writing.algebra import ZERO, About, Expression, Value, fraction
from grader.writing.naming import labelled

from .actions import WrittenAction
from .statics import Statics


class Point(NamedTuple):
    at: float
    action: WrittenAction
    #: Empty for a load between joints.
    joint: str = ""


class Spread(NamedTuple):
    """A distributed load's stretch on the run."""

    start: float
    end: float
    load: DistributedLoad
    #: The same two places, as distances along the load's own span.
    along_load: tuple[float, float]


class Intensity(NamedTuple):
    """A load per length of member, along or across it: `sign` times a size at each end of its stretch."""

    sign: int
    sizes: tuple[Expression, Expression]


def whole_run(structure: Structure, span: Span) -> Span:
    """A beam's span carried on to the beam's two ends. A frame is taken member by member."""
    for _ in range(2 * (structure.kind == "beam")):
        span = Span(span.end, span.start)
        while onward := next(_longer(structure, span), None):
            span = onward
    return span


def _longer(structure: Structure, span: Span) -> Iterator[Span]:
    for member in structure.members_at[span.end]:
        step = Span(span.end, member.other(span.end))
        if not member.is_bar and dot(structure.direction(step), structure.direction(span)) > 1 - 1e-9:
            yield Span(span.start, step.end)


class Run:
    def __init__(self, statics: Statics, span: Span) -> None:
        self.statics, self.span = statics, span
        self.board, self.structure = statics.board, statics.structure
        self.legs = legs(self.structure, span)
        self.length = self.legs[-1].offset + self.legs[-1].length
        self.gap = ROUND_OFF * self.structure.size
        self.tangent = across, up = self.structure.direction(span)
        #: Toward the left hand of someone walking along the run.
        self.normal = -up + 0.0, across
        self.joints = {leg.near: leg.offset for leg in self.legs} | {span.end: self.length}
        self.spreads = sorted(self._spreads(), key=lambda spread: spread.load.projected)
        self.points = sorted(self._points(), key=lambda point: point.at)
        self._intensities: dict[tuple[Spread, Vector], Intensity | None] = {}
        self._sizes_between: dict[tuple[Spread, Vector, float], Value] = {}
        self._slopes: dict[tuple[Spread, Vector], Value] = {}
        marks = [*(point.at for point in self.points), *(x for spread in self.spreads for x in spread[:2])]
        inner = (x for x in marks if all(abs(x - at) > self.gap for at in self.joints.values()))
        #: The joints, and every other place where the loading changes.
        self.breaks = sorted([*self.joints.values(), *distinct(inner, self.gap)])

    def _points(self) -> Iterator[Point]:
        members = [leg.member for leg in self.legs]
        for member in members:
            yield from (
                Point(distance_along(self.structure, self.span, a.at), a)
                for a in self.statics.applied.on_member.get(member.name, ())
            )
        for joint, at in self.joints.items():
            others = [member for member in self.structure.members_at[joint] if member not in members]
            actions = [
                *self.statics.forces.reactions.get(joint, ()),
                *self.statics.applied.at_joint.get(joint, ()),
                *(-action for member in others for action in self.statics.on_end(member, joint)),
            ]
            if others and joint in self.span:
                own = self.statics.on_end(members[-(joint == self.span.end)], joint)
                if _awkwardness(own) <= _awkwardness(actions):
                    actions = list(own)
            yield from (Point(at, action, joint) for action in actions)

    def _spreads(self) -> Iterator[Spread]:
        assembly = self.statics.assembly
        pieces = frozenset(
            piece for piece, *_ in assembly.pieces_along(self.span) if piece in assembly.links_at
        )
        for load, start, end in assembly.isolate(pieces).stretches:
            ends = sorted(
                (distance_along(self.structure, self.span, point_on(self.structure, load.span, at)), at)
                for at in (start, end)
            )
            yield Spread(ends[0][0], ends[1][0], load, (ends[0][1], ends[1][1]))

    def joint_at(self, x: float) -> str | None:
        return next((joint for joint, at in self.joints.items() if abs(at - x) <= self.gap), None)

    def standing(self, x: float) -> list[WrittenAction]:
        return [point.action for point in self.points if abs(point.at - x) <= self.gap]

    def find(self, points: Sequence[Point]) -> None:
        """Write the steps that give these forces. A support's reactions are found together."""
        values = [point.action.value for point in points]
        reactions = [a.value for actions in self.statics.forces.reactions.values() for a in actions]
        if self.structure.kind == "beam" and len(reactions) <= 3 and set(reactions) & set(values):
            values = reactions + values
        self.statics.find(values)

    def _sizes(self, spread: Spread) -> tuple[list[Value | None], list[float]]:
        line = intensity_along(spread.load)
        sizes = [self.statics.applied.intensity(spread.load, at) for at in spread.along_load]
        return sizes, [poly.evaluate(line, at) for at in spread.along_load]

    def intensity(self, spread: Spread, line: Vector) -> Intensity | None:
        """Along the tangent or the normal. A sloping load is resolved in the current step, the first time."""
        if (spread, line) not in self._intensities:
            self._intensities[spread, line] = self._resolve(spread, line)
        return self._intensities[spread, line]

    def _resolve(self, spread: Spread, line: Vector) -> Intensity | None:
        load, (sizes, numbers) = spread.load, self._sizes(spread)
        share = per_length(self.structure, load)
        factor = dot(load.direction, line) * share
        if abs(factor) < ROUND_OFF:
            return None
        tall = max(numbers, key=abs)
        resolved: dict[Value, Expression] = {size: size for size in sizes if size}
        for size in resolved if abs(abs(factor) - 1) > ROUND_OFF else ():
            part = WrittenAction(
                size, (0.0, 0.0), self.statics.applied.direction(load, spread.along_load[0])
            ).component(line)
            way, letter = ("along", "t") if line == self.tangent else ("across", "n")
            heading = f"The part of {size.symbol} {way} {self.span.name}" + ", per length of member" * (
                share != 1
            )
            formula = (part if part.number > 0 else -part) * share
            resolved[size] = self.board.let(
                f"{size.symbol[:-1]}{letter}}}", formula, size.unit, heading=heading
            )
        first, last = (
            ZERO if size is None else resolved[size] if number * tall > 0 else -resolved[size]
            for size, number in zip(sizes, numbers, strict=True)
        )
        return Intensity(1 if factor * tall > 0 else -1, (first, last))

    def size_at(self, spread: Spread, line: Vector, x: float, name: str) -> Expression:
        """Of a component that is not nothing. A new one is interpolated in the current step."""
        first, last = self.sizes_along(spread, line)
        if first is last or abs(x - spread.start) <= self.gap:
            return first
        if abs(x - spread.end) <= self.gap:
            return last
        key = spread, line, x
        if name == "cut" or key not in self._sizes_between:
            formula = first + (last - first) * fraction(x - spread.start, spread.end - spread.start)
            symbol = f"w_{{{name}{',t' * (line == self.tangent)}}}"
            heading = f"The load at {'the ' * (name == 'cut')}{name}"
            place = printing.quantity(x, self.board.length) * (name == "cut")
            about = About(place, self.span.name, case=str(self.spreads.index(spread) + 1))
            size = self.board.define(Value(symbol, self.board.line_load, about=about), formula, heading)
            return size if name == "cut" else self._sizes_between.setdefault(key, size)
        return self._sizes_between[key]

    def sizes_along(self, spread: Spread, line: Vector) -> tuple[Expression, Expression]:
        intensity = self.intensity(spread, line)
        return intensity.sizes if intensity else (ZERO, ZERO)

    def slope(self, spread: Spread, line: Vector) -> Value:
        """How fast a varying load grows along the run."""
        if (spread, line) not in self._slopes:
            first, last = self.sizes_along(spread, line)
            symbol = f"k_{{{len(self._slopes) + 1}}}" if self._slopes else "k"
            formula, unit = (last - first) / (spread.end - spread.start), self.board.units.unit(PRESSURE)
            self._slopes[spread, line] = self.board.let(
                symbol, formula, unit, heading="The slope of the load", of=self.span.name
            )
        return self._slopes[spread, line]

    def rate(self, line: Vector, low: float, high: float) -> poly.Polynomial:
        """The load per length along a line, unwritten, against the distance from `low` to the next break."""
        rate: poly.Polynomial = (0.0, 0.0)
        for spread in (spread for spread in self.spreads if spread.start < (low + high) / 2 < spread.end):
            factor = dot(spread.load.direction, line) * per_length(self.structure, spread.load)
            sizes = poly.through((spread.start - low, spread.end - low), self._sizes(spread)[1])
            rate = poly.add(rate, sizes, factor if abs(factor) >= ROUND_OFF else 0.0)
        return rate

    def sketch(
        self, title: str, low: float, high: float, points: Sequence[Point], extra: Sequence[sketches.Mark]
    ) -> sketches.Sketch:
        """The free body between two distances."""
        marks: list[sketches.Mark] = [point.action.mark() for point in points if _is_drawn(point.action)]
        for spread in self.spreads:
            start, end = max(spread.start, low), min(spread.end, high)
            if end - start > self.gap:
                sizes, numbers = self._sizes(spread)
                line = poly.through(spread[:2], numbers)
                first, last = (
                    labelled(size) if size and (is_end or sizes[0] is sizes[1]) else ""
                    for size, is_end in zip(sizes, (start == spread.start, end == spread.end), strict=True)
                )
                intensities = poly.evaluate(line, start), poly.evaluate(line, end)
                part = replace(spread.load, span=self.span, start=start, end=end, intensities=intensities)
                marks.append(sketches.Spread(part, (first, last)))
        portion = sketches.Portion(self.span, low, high)
        return sketches.Sketch(self.structure, title, portions=(portion,), marks=(*marks, *extra))

    def place(self, x: float) -> Vector:
        return point_on(self.structure, self.span, x)

    def chain(self, xs: Sequence[float]) -> list[sketches.Mark]:
        """A dimension between each of these distances and the next."""
        xs = distinct(xs, self.gap)
        return [
            sketches.Distance(self.place(a), self.place(b), printing.quantity(b - a, self.board.length))
            for a, b in zip(xs, xs[1:] if len(xs) < 12 else [], strict=False)
        ]


def _awkwardness(actions: Sequence[WrittenAction]) -> float:
    """The effort of finding these forces: least if known, more at a pin, and most at a rigid joint."""
    unknown = [action for action in actions if not action.value.is_known]
    return 0.1 * len(actions) + len(unknown) + 2 * sum(action.direction is None for action in unknown)


def _is_drawn(action: WrittenAction) -> bool:
    return not action.value.is_known or bool(action.value.number)


def run_of(statics: Statics, span: Span) -> Run:
    key = "run", statics, span
    if key not in statics.board.memo:
        statics.board.memo[key] = Run(statics, span)
    run: Run = statics.board.memo[key]
    return run
