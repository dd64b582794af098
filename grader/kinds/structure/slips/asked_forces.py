"""The forces that a problem asks for, as unknowns of the structure's free bodies."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from grader.core.caching import cached_property
from grader.marking.so_far import file_units, remembered
from grader.mechanics import queries as q
from grader.mechanics.answers import bending_spans
from grader.mechanics.approximate.assumptions import assumed_hinges
from grader.mechanics.model import DistributedLoad, Leg, Member, Quantity, Span
from grader.mechanics.reloaded import Reloaded
from grader.mechanics.spans import legs
from grader.problem.variants import Variant
from grader.statics.actions import Unknown, bar_force, reactions_of
from grader.statics.assembly import Assembly
from grader.statics.equations import ELIMINATED, Equation
from grader.statics.free_body import FreeBody
from grader.statics.pieces import Cut, Piece, locate_cut

#: Past this, a diagram is not followed across every member.
MAX_BENDING_MEMBERS = 30
#: A student would not draw a body with more than this many forces on it besides the one sought.
MAX_FORCES = 14


class Measure(NamedTuple):
    """An asked quantity is `factor` times an unknown."""

    unknown: Unknown
    factor: float


class AskedForces:
    """Its assembly is cut at each section asked about. It needs no loads, since only errors are followed."""

    def __init__(self, variant: Variant) -> None:
        analysis, queries = variant.analysis, [part.query for part in variant.parts.values() if part.query]
        self.analysis, self.structure = analysis, analysis.structure
        # Virtual work needs the moments in every member. So may any load case of the force method.
        self._serves_virtual_work = isinstance(analysis, Reloaded) or any(
            isinstance(query, q.OfMovement) for query in queries
        )
        structure = self.structure
        if analysis.is_funicular:
            # It has no moment anywhere, so its hinges add nothing.
            structure = replace(structure, joints=analysis.joints, hinges=frozenset(), releases=())
        is_straight_cable = structure.kind == "cable" and not any(
            isinstance(load, DistributedLoad) for load in structure.loads
        )
        self._bars = {member.name for member in structure.members if member.is_bar or is_straight_cable}
        self._shape, self._reactions = structure, reactions_of(structure)
        cuts: dict[Cut, set[str]] = {}
        pins = set()
        if structure.kind != "truss" and not analysis.is_funicular:
            for cut, released in self._cuts(queries):
                if cut.member not in self._bars:
                    cuts.setdefault(cut, set()).update(released)
            pins = {(m.name, p.joint) for p in queries if isinstance(p, q.PinForce) and (m := self._held(p))}
            pins -= {(name, crossing.joint) for crossing in structure.crossings for name in crossing.members}
        if any(release.free != "moment" for release in structure.releases):
            # Each sliding end is one of the cuts instead.
            structure = replace(
                structure, releases=tuple(r for r in structure.releases if r.free == "moment")
            )
        #: The unknowns that each part gives, with factors for the part's own unit.
        self.by_part = {
            name: [
                Measure(each, factor / file_units(variant, part))
                for each, factor in self.measures(part.query)
            ]
            for name, part in variant.parts.items()
        }
        self.assembly = Assembly(
            structure,
            bars=self._bars,
            cuts=cuts,
            opened=pins,
            asked=[measure.unknown for measures in self.by_part.values() for measure in measures],
        )
        self.reactions = {
            unknown: a for actions in self._reactions.values() for unknown, a in actions.items()
        }
        self._equations: dict[tuple[FreeBody, Unknown, frozenset[Unknown]], list[Equation]] = {}

    def equations_for(self, body: FreeBody, sought: Unknown, known: Iterable[Unknown]) -> list[Equation]:
        """Those that a student might use, who has found the reactions and the `known` forces."""
        if len(body.unknowns) - 1 > MAX_FORCES:
            return []
        unwanted = frozenset(body.internal_forces).difference(known)
        key = body, sought, unwanted
        if (found := self._equations.get(key)) is None:
            balances = body.balances_isolating(sought, set(body.unknowns) - unwanted)
            found = self._equations[key] = [body.equation(balance, ELIMINATED) for balance in balances]
        return found

    def part_count(self, body: FreeBody) -> int:
        """How many rigid parts it holds. A joint of a truss is one."""
        return len(body.pieces & self._one_piece_of_each_part)

    @cached_property
    def _one_piece_of_each_part(self) -> set[Piece]:
        return set({part: piece for piece, part in self.assembly.rigid_parts.items()}.values())

    def assumed_hinges(self) -> Iterator[tuple[float, list[Cut]]]:
        """For each member in which a method assumes just one hinge: its distance, and every cut."""
        by_member: dict[str, list[Cut]] = {}
        for cut in self.assembly.cuts:
            by_member.setdefault(cut.member, []).append(cut)
        for cuts in by_member.values():
            hinges = [cut.distance for cut in cuts if "moment" in self.assembly.cuts[cut]]
            if len(hinges) == 1:
                yield hinges[0], cuts

    def measures(self, query: q.Query | None) -> list[Measure]:
        """The unknowns that one answer gives. There are none for what equilibrium does not give directly."""
        match query:
            case q.Reaction():
                return self._reaction_measures(query)
            case q.BarForce(span):
                if (member := self.structure.member_between(*span)) and self.structure.kind == "truss":
                    return [Measure(bar_force(member.name), 1.0)]
                run = legs(self.structure, span)
                return [self._section_measure(leg, self.middle_cut(leg.member), "axial") for leg in run]
            case q.SectionForce(quantity, span, distance, side):
                leg, cut = locate_cut(self.structure, span, distance, side)
                is_carried = quantity == "axial" or cut.member not in self._bars
                return [self._section_measure(leg, cut, quantity)] if is_carried else []
            case q.PinForce(_, joint, component) if component and (member := self._held(query)):
                if member.name not in self._bars:
                    return [Measure(Unknown("end", joint, member.name, component), 1.0)]
                share = self._shape.direction(Span(member.other(joint), joint))["xyz".index(component)]
                return [Measure(bar_force(member.name), share)] if abs(share) > 1e-9 else []
            case q.Thrust():
                return self._thrust_measures()
        return []

    def curve_spans(self, query: q.Query | None) -> list[Span]:
        """The spans along which a function, a diagram or an extreme is taken."""
        if self.structure.kind in ("beam", "frame") and isinstance(query, q.Function | q.Diagram | q.Extreme):
            return [query.span] if query.span else _unless_too_many(bending_spans(self.structure))
        return [query.span] if isinstance(query, q.ZeroMoment) and not self.structure.is_curved else []

    def spans_that_bend(self) -> list[Span]:
        """In the order in which a student works through them for a deflection."""
        structure = self.structure
        spans = [member.span for member in structure.members if not member.is_bar]
        if structure.kind == "beam":
            spans = sorted(bending_spans(structure), key=lambda span: structure.joints[span.start])
        return _unless_too_many(spans)

    def middle_cut(self, member: Member) -> Cut:
        return Cut(member.name, self.structure.length(member) / 2)

    def _section_measure(self, leg: Leg, cut: Cut, quantity: Quantity) -> Measure:
        if cut.member in self._bars:
            return Measure(bar_force(cut.member), 1.0)
        return Measure(cut.unknown(quantity), -1.0 if leg.is_reversed and quantity == "moment" else 1.0)

    def _held(self, query: q.PinForce) -> Member | None:
        """The member that the pin acts on, if there is just one."""
        meeting = [leg.member for leg in legs(self.structure, query.span) if query.joint in leg.member.span]
        return meeting[0] if len(meeting) == 1 else None

    def _reaction_measures(self, query: q.Reaction) -> list[Measure]:
        if query.component == "moment":
            return [Measure(Unknown("reaction", query.joint, "", "moment"), 1.0)]
        lines = {
            unknown: each.force for unknown, each in self._reactions[query.joint].items() if not each.couple
        }
        if query.component is None:
            return [Measure(unknown, 1.0) for unknown in lines if len(lines) == 1]
        axis = "xyz".index(query.component)
        return [Measure(unknown, line[axis]) for unknown, line in lines.items() if abs(line[axis]) > 1e-9]

    def _thrust_measures(self) -> list[Measure]:
        pushes = {
            joint: found.force[0] for joint, found in self.analysis.forces.reactions.items() if found.force[0]
        }
        ties = [member for member in self.structure.members if member.is_bar]
        if not pushes and len(ties) == 1:
            return [Measure(bar_force(ties[0].name), abs(self._shape.direction(ties[0])[0]))]
        return [
            Measure(unknown, factor if push > 0 else -factor)
            for joint, push in pushes.items()
            for unknown, factor in self._reaction_measures(q.Reaction(joint, "x"))
        ]

    def _cuts(self, queries: Iterable[q.Query]) -> Iterator[tuple[Cut, tuple[Quantity, ...]]]:
        """Each with the quantities that it cannot carry."""
        structure = self.structure
        if self._serves_virtual_work:
            yield from (
                (self.middle_cut(leg.member), ())
                for span in self.spans_that_bend()
                for leg in legs(structure, span)
            )
        for query in queries:
            if isinstance(query, q.SectionForce):
                yield locate_cut(structure, query.span, query.distance, query.side)[1], ()
            for span in [query.span] if isinstance(query, q.BarForce) else self.curve_spans(query):
                yield from ((self.middle_cut(leg.member), ()) for leg in legs(structure, span))
        if structure.method in ("portal", "cantilever", "gravity"):
            yield from (
                (locate_cut(structure, *hinge)[1], ("moment",)) for hinge in assumed_hinges(structure)
            )
        for name, joint, free in structure.releases:
            if free != "moment":
                member = next(member for member in structure.members if member.name == name)
                yield locate_cut(structure, Span(joint, member.other(joint)), 0.0)[1], (free,)


def asked_forces(variant: Variant) -> AskedForces:
    return remembered(variant, "asked forces", lambda: AskedForces(variant))


def _unless_too_many(spans: list[Span]) -> list[Span]:
    return spans if len(spans) <= MAX_BENDING_MEMBERS else []
