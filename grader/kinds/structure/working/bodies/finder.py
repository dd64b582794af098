"""Finding the free bodies that a heading may mean."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise

from grader.marking.reading.text import UnreadableError
from grader.marking.working.headings import VARIABLE, Heading
from grader.mechanics.approximate import buildings
from grader.mechanics.approximate.assumptions import assumed_hinges
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import ROUND_OFF, DistributedLoad, PointLoad, Side, Span, Structure
from grader.mechanics.moving_loads.influence import girder, runway_joints
from grader.mechanics.piecewise import distinct
from grader.mechanics.spans import legs, span_length
from grader.statics.actions import Action, Unknown
from grader.statics.assembly import Assembly
from grader.statics.links import two_force_members
from grader.statics.pieces import Cut, locate_cut

from .body import SAMPLES, Body, Force
from .load_cases import GIVEN_LOADS, LoadCase, loads_on
from .quantities import CABLE_PULL, VARIES, Multiple, Quantities, cable_lift
from .regions import NoBodyError, Region, Regions

_MOST_SEGMENTS = 40


class BodyFinder:
    """For one plane structure. Every joint must have its coordinates."""

    def __init__(
        self, structure: Structure, moves_a_load: bool = False, unsettled: Iterable[str] = ()
    ) -> None:
        """`unsettled` names the joints of a cable whose heights the student has not found yet."""
        self.unsettled = frozenset(unsettled)
        loads = list(structure.loads)
        self._whole_runway: list[PointLoad | DistributedLoad] = []
        if moves_a_load:
            self._whole_runway = _over_the_runway(structure)
        if structure.kind == "cable" or structure.shape == "funicular":
            structure = replace(structure, hinges=frozenset(), releases=())
            self.bars = {member.name for member in structure.members}
        elif structure.kind == "arch":
            self.bars = {member.name for member in structure.members if member.is_bar}
        else:
            self.bars = two_force_members(structure, [*loads, *self._whole_runway])
        self.structure = structure
        self.members = {member.name: member for member in structure.members}
        #: The span along which x is measured, for each function of x that has been named.
        self.spans_of_functions: dict[Unknown, Span] = {}
        hinges = _assumed_hinges(structure)
        self.assumed_hinges: dict[str, list[float]] = {}
        for cut in hinges:
            self.assumed_hinges.setdefault(cut.member, []).append(cut.distance)
        self.bars -= self.assumed_hinges.keys()
        self._quantities: dict[LoadCase, Quantities] = {}
        self._bodies: dict[tuple[Heading, LoadCase], Candidates] = {}
        bearing = {support.joint for support in structure.supports} | self.quantities(
            GIVEN_LOADS
        ).loaded_joints
        self.regions = Regions(
            Assembly(structure, bars=self.bars),
            Assembly(structure, bars=self.bars, cuts=hinges) if hinges else None,
            structure.joints if moves_a_load else bearing,
        )

    def quantities(self, case: LoadCase) -> Quantities:
        case = case._replace(limits=None) if case.limits else case
        if case not in self._quantities:
            loads = self._whole_runway if case.moves else case.loads(self.structure)
            self._quantities[case] = Quantities(self.structure, loads, self.bars, self.assumed_hinges)
        return self._quantities[case]

    def bodies(self, heading: Heading, case: LoadCase = GIVEN_LOADS) -> Candidates:
        """The likeliest comes first. Raises UnreadableError or NoBodyError where there is none."""
        if (heading, case) not in self._bodies:
            found = Candidates(self._find(heading, case))
            if next(iter(found), None) is None:
                raise NoBodyError("This does not separate one part of the structure from the rest.")
            self._bodies[heading, case] = found
        return self._bodies[heading, case]

    def title(self, heading: Heading) -> str:
        """The same for every student who isolates this body, whatever their spelling or their numbers."""
        if heading.kind == "joint":
            return f"joint {heading.at}"
        if heading.kind == "cut":
            return f"cut {Span(*sorted(self.regions.span_of_cut(self._placed(heading)))).name}"
        if heading.kind not in ("members", "section"):
            return "whole"
        names = sorted(member.name for member in self.regions.members_on(heading.members))
        word = "member" if heading.kind == "members" and len(names) == 1 else heading.kind
        return f"{word} {', '.join(names)}"

    def _find(self, heading: Heading, case: LoadCase) -> Iterator[Body]:
        if heading.kind == "cut" and heading.at == VARIABLE:
            if case.moves:
                raise UnreadableError("x is the place of the unit load. Cut at a distance or at a joint.")
            yield from self._cut_at_x(heading, case)
            return
        seen = set()
        for region in self._regions(heading, case):
            if (key := (tuple(region.assembly.cuts), region.pieces)) in seen:
                continue
            seen.add(key)
            if case.moves:
                yield from self._under_moving_load(region, case)
                continue
            body = self.body_of(region, case)
            body.is_called_a_section = heading.kind == "section"
            yield body
            if in_components := self._with_cable_components(body):
                yield in_components

    def _regions(self, heading: Heading, case: LoadCase) -> Iterable[Region]:
        match heading.kind:
            case "joint":
                return self.regions.joint(str(heading.at))
            case "members":
                return self.regions.members(heading.members)
            case "section":
                return self.regions.section(heading)
            case "cut":
                return self._cut_regions(self._placed(heading), case)
        return self.regions.whole()

    def _placed(self, heading: Heading) -> Heading:
        """The "right half" of a structure with one hinge is what lies to the right of that hinge."""
        if heading.at is None and heading.side and not heading.members and len(self.structure.hinges) == 1:
            return heading._replace(at=min(self.structure.hinges))
        return heading

    def _cut_regions(self, heading: Heading, case: LoadCase) -> Iterator[Region]:
        structure, span = self.structure, self.regions.span_of_cut(heading)
        if heading.at is None:
            raise UnreadableError(f"Say where the cut is, as in “cut {span.name} at 2”.")
        distance = self.regions.distance_of_cut(span, heading.at)
        run, gap = legs(structure, span), 1e-6 * structure.size
        joints = {span.start: 0.0} | {leg.far: leg.offset + leg.length for leg in run}
        joint = next((name for name, at in joints.items() if abs(at - distance) < gap), None)
        _, cut = locate_cut(structure, span, distance)
        sides: list[Side] = ["at"]
        if joint or not case.is_given or self.quantities(case).has_load_at(cut.member, cut.distance):
            sides = ["before", "after"]
            is_rightward = structure.direction(span)[0] >= 0
            said = {"left": not is_rightward, "right": is_rightward, "before": False, "after": True}
            if joint in span:
                sides = [sides[joint == span.start]]
            elif heading.beside:
                sides = [sides[said[heading.beside]]]
            elif heading.side in (span.end, "right" if is_rightward else "left"):
                sides.reverse()
        for beside in sides:
            yield from self.regions.cut(span, joints[joint] if joint else distance, beside, heading.side)
        if joint:
            yield from self.regions.at_joint(span, joint, heading.side)

    def body_of(self, region: Region, case: LoadCase, x: float = 0.0) -> Body:
        quantities, free_body = self.quantities(case), region.assembly.isolate(region.pieces)
        forces = [
            Force(unknown, action, Multiple(unknown), unknown.joint)
            for unknown, action in free_body.reactions.items()
        ]
        for link, piece in free_body.cut_links:
            joint = piece.name if link.bar else link.joint
            forces += [
                Force(unknown, action, quantities.of(unknown), joint)
                for unknown, action in link.on(piece).items()
            ]
        loads = list(loads_on(region.assembly, region.pieces, case.loads(self.structure, x)))
        return Body(region, case, quantities, forces, loads)

    def has_unknown_slope(self, member: str) -> bool:
        return bool(self.unsettled) and not self.unsettled.isdisjoint(self.members[member].span)

    def _with_cable_components(self, body: Body) -> Body | None:
        """Where a cut segment's slope is not known yet, its tension is H and a vertical part."""
        forces: list[Force] = []
        for force in body.forces:
            unknown, action = force.unknown, force.action
            if unknown.kind == "bar" and self.has_unknown_slope(unknown.member):
                way = math.copysign(1.0, action.force[0])
                parts = {CABLE_PULL: (way, 0.0), cable_lift(unknown.member): (0.0, way)}
                for (quantity, line), axis in zip(parts.items(), "xy", strict=True):
                    part = unknown._replace(component=axis)
                    forces.append(Force(part, Action(action.at, line), Multiple(quantity), force.joint))
            else:
                forces.append(force)
        return replace(body, forces=forces) if len(forces) > len(body.forces) else None

    def _under_moving_load(self, region: Region, case: LoadCase) -> Iterator[Body]:
        structure = self.structure
        marks = [structure.joints[joint][0] for joint in runway_joints(structure)]
        if not structure.deck:
            inside = (point[0] for point in self.body_of(region, GIVEN_LOADS).cut_points)
            marks += [x for x in inside if marks[0] < x < marks[-1]]

        def under_load_at(x: float) -> Body:
            return replace(self.body_of(region, case, x), x=x)

        yield from self._in_each_segment(marks, case.limits, lambda low: under_load_at)

    def _cut_at_x(self, heading: Heading, case: LoadCase) -> Iterator[Body]:
        span = self.regions.span_of_cut(heading)
        if self.bars.issuperset(leg.member.name for leg in legs(self.structure, span)):
            raise UnreadableError(f"{span.name} carries one force all along it. Cut it with “section”.")
        for each, limits in self._ways_to_measure(span, heading):
            marks = self.breaks_along(each, case)
            probe = max(marks[0], limits[0]) + 0.01 * SAMPLES[0] * (marks[1] - marks[0])
            for choice in range(len(list(self.regions.cut(each, probe, "at", heading.side)))):
                maker = partial(partial, self._cut_body, each, heading.side, case, choice)
                least, most = heading.limits or limits
                yield from self._in_each_segment(marks, (max(least, limits[0]), min(most, limits[1])), maker)

    def _ways_to_measure(self, span: Span, heading: Heading) -> Iterator[tuple[Span, tuple[float, float]]]:
        """Each span along which x may run, with the values of x that lie in the span that is cut.

        Without saying so, a student may measure from the end that they keep, or from the end of the beam.
        """
        structure, length = self.structure, span_length(self.structure, span)
        yield span, (0.0, length)
        if heading.origin:
            return
        keeps_far_side = heading.side in (span.end, "right")
        if keeps_far_side:
            yield Span(span.end, span.start), (0.0, length)
        if structure.kind == "beam":
            left, *_, right = sorted(structure.joints, key=structure.joints.__getitem__)
            for start, end in ((left, right), (right, left))[: 1 + (keeps_far_side or heading.side == right)]:
                low, high = sorted(
                    abs(structure.joints[joint][0] - structure.joints[start][0]) for joint in span
                )
                if low:
                    yield Span(start, end), (low, high)

    def _cut_body(self, span: Span, side: str, case: LoadCase, choice: int, low: float, x: float) -> Body:
        regions = list(self.regions.cut(span, x, "at", side))
        region = regions[min(choice, len(regions) - 1)]
        body, leg = self.body_of(region, case), locate_cut(self.structure, span, x)[0]

        def as_function(force: Force) -> Force:
            if not (region.cut and force.unknown == region.cut.unknown(force.unknown.component)):
                return force
            sign = -1.0 if leg.is_reversed and force.unknown.component == "moment" else 1.0
            return force._replace(multiple=Multiple(self.function(span, force.unknown.component, low), sign))

        return replace(body, forces=[as_function(force) for force in body.forces], x=x)

    def function(self, span: Span, component: str, low: float) -> Unknown:
        """N, V or M as a function of x, in the segment that starts `low` along the span."""
        first = legs(self.structure, span)[0].member.name
        function = Unknown("cut", span.start, first, component, round(low, 6), VARIES)
        known = self.spans_of_functions.setdefault(function, span)
        if span_length(self.structure, span) > span_length(self.structure, known):
            self.spans_of_functions[function] = span
        return function

    def segment_of(self, function: Unknown, case: LoadCase) -> tuple[float, float]:
        """Where it holds. The shear is the same on both sides of a couple, for example."""
        marks = self.breaks_along(self.spans_of_functions[function], case, function.component)
        start = function.distance + 1e-5
        return max(each for each in marks if each < start), next(
            (each for each in marks if each > start), marks[-1]
        )

    def breaks_along(self, span: Span, case: LoadCase, component: str = "") -> list[float]:
        """The ends of the span, and each distance along it where the equations of a cut, or one, change."""
        structure, quantities = self.structure, self.quantities(case)
        run = {leg.member.name: leg for leg in legs(structure, span)}
        marks = [0.0, span_length(structure, span)]
        for leg in run.values():
            is_plain = leg.far not in quantities.reactions and len(structure.members_at[leg.far]) == 2
            marks += [leg.offset + leg.length] * (not is_plain)
        for load in quantities.loads:
            ends = [load] if isinstance(load, PointLoad) and self._changes(load, span, component) else []
            if isinstance(load, DistributedLoad):
                ends = [PointLoad((0.0, 0.0), span=load.span, distance=at) for at in (load.start, load.end)]
            for place in (locate(structure, each) for each in ends):
                if isinstance(place, str):
                    marks += [leg.offset + leg.length for leg in run.values() if leg.far == place]
                elif on := run.get(place[0].name):
                    marks.append(on.offset + (on.length - place[1] if on.is_reversed else place[1]))
        return distinct(marks, ROUND_OFF * structure.size)

    def _changes(self, load: PointLoad, span: Span, component: str) -> bool:
        if not component or self.structure.is_curved:
            return True
        (x, y), (fx, fy) = self.structure.direction(span), load.force
        part = fx * x + fy * y if component == "axial" else fx * y - fy * x
        return abs(part) > ROUND_OFF or bool(component == "moment" and load.couple)

    def _in_each_segment(
        self,
        marks: list[float],
        limits: tuple[float, float] | None,
        maker: Callable[[float], Callable[[float], Body]],
    ) -> Iterator[Body]:
        least, most = limits or (-math.inf, math.inf)
        segments = [
            (low, high)
            for low, high in pairwise(distinct(marks, ROUND_OFF * self.structure.size))
            if min(high, most) - max(low, least) > 0.02 * (high - low)
        ]
        for low, high in segments[:_MOST_SEGMENTS]:
            make = maker(low)
            yield replace(make(low + SAMPLES[0] * (high - low)), segment=(low, high), moved_to=make)


class Candidates:
    """Bodies that are made only when they are reached, since the first is nearly always the one meant."""

    def __init__(self, bodies: Iterator[Body]) -> None:
        self._coming = bodies
        self._made: list[Body] = []

    def __iter__(self) -> Iterator[Body]:
        index = 0
        while True:
            if index == len(self._made):
                if (body := next(self._coming, None)) is None:
                    return
                self._made.append(body)
            yield self._made[index]
            index += 1


def _over_the_runway(structure: Structure) -> list[PointLoad | DistributedLoad]:
    """Stand-ins for a unit load that may be anywhere: one on each joint and each member that it reaches."""
    loads: list[PointLoad | DistributedLoad] = []
    loads += [PointLoad((0.0, -1.0), joint=joint) for joint in runway_joints(structure)]
    if not structure.deck:
        span = girder(structure)
        loads.append(DistributedLoad(span, 0.0, span_length(structure, span), (1.0, 1.0), (0.0, -1.0)))
    return loads


def _assumed_hinges(structure: Structure) -> Mapping[Cut, tuple[str, ...]]:
    if structure.method not in ("portal", "cantilever", "gravity"):
        return {}
    places: list[tuple[Span, float]] = list(assumed_hinges(structure))
    if structure.method != "gravity":
        columns = (column for storey in buildings.storeys(structure) for column in storey.columns)
        places += [(column.span, 0.0) for column in columns if not column.hinge]
    return {locate_cut(structure, *place)[1]: ("moment",) for place in places}
