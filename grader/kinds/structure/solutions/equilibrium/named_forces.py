"""The unknowns of a structure's free bodies, with the symbols that one load case prints for them."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from grader.core.units import FORCE, Dimension
from grader.mechanics.model import Vector, pair_name
from grader.statics.actions import Unknown, bar_force
from grader.statics.assembly import Assembly
from grader.statics.pieces import Link, Piece, crossing_piece
from grader.writing.algebra import ANTICLOCKWISE, TENSION, ZERO, About, Sense, Value, given

from .actions import Direction, WrittenAction, at_angle, axis, between
from .resultants import Resultants


@dataclass(frozen=True)
class Case:
    """How one load case is named, and which of its unknowns are set beforehand."""

    #: Ends the subscript of each unknown.
    suffix: str = ""
    bar_letter: str = "F"
    #: What its forces are measured in. Under a unit load they are plain numbers.
    force: Dimension = FORCE
    #: The redundants, each with its value. None is one that compatibility will find.
    redundants: Mapping[Unknown, float | None] = field(default_factory=dict)
    #: By member and joint: the clockwise end moments that slope-deflection or moment distribution finds.
    end_moments: Mapping[tuple[str, str], Value] = field(default_factory=dict)
    #: The rigid ends, besides those with a redundant, at which the free bodies are taken apart.
    taken_apart: Collection[tuple[str, str]] = ()

    @property
    def is_one_of_several(self) -> bool:
        """Whether its M, N, m and n need the suffix, which the real and a lone virtual system's do not."""
        return self.suffix not in ("", "v")


class NamedForces:
    def __init__(
        self, applied: Resultants, case: Case, bars: Collection[str], exposed: Collection[tuple[str, str]]
    ) -> None:
        """`exposed` are the (member, joint) ends at which a pin should be left with some other member."""
        self.applied, self.case = applied, case
        self.structure = structure = applied.structure
        opened = {(each.member, each.joint) for each in case.redundants if each.kind == "end"}
        opened.update(case.taken_apart)
        self.assembly = assembly = Assembly(structure, applied.loads, bars, opened=opened)
        self.values: dict[Unknown, Value] = {}
        #: By joint.
        self.reactions = {
            joint: tuple(self._reaction(unknown, action.force) for unknown, action in actions.items())
            for joint, actions in assembly.reactions.items()
        }
        self._on_each_piece = {link: self._name_link(link) for link in assembly.links}
        #: The force in each two-force member, by the member's name.
        self.bars = {m.name: self.values[bar_force(m.name)] for m in structure.members if m.name in bars}
        #: The links by which each bare pin is kept with one of its members.
        self._carriers: set[Link] = set()
        exposed_links = {assembly.ends.get(end) for end in exposed}
        standing_alone = {joint for _, joint in case.taken_apart}
        for joint in (joint for joint in structure.joints if joint not in standing_alone):
            self._leave_pin_with_a_member(Piece("joint", joint), exposed_links)

    def on(self, link: Link, piece: Piece) -> tuple[WrittenAction, ...]:
        """What a link exerts on one of its two pieces."""
        return self._on_each_piece[link][piece != link.pieces[0]]

    def on_member(self, link: Link) -> tuple[WrittenAction, ...]:
        """What the joint exerts, where the link is a member's end."""
        return self._on_each_piece[link][1]

    def is_open(self, link: Link) -> bool:
        """Whether it carries any force that statics has to find."""
        return any(unknown not in self.case.redundants for unknown in link.actions)

    def holds_together(self, link: Link) -> bool:
        """Whether it lies within one rigid part and the pins that the part carries."""
        return link.is_rigid or link in self._carriers

    def _value(self, unknown: Unknown, letter: str, index: str, sense: Sense | None) -> Value:
        index = ",".join(filter(None, (index, self.case.suffix if letter != "n" else "")))
        dimension = self.case.force.times(Dimension(length=unknown.component == "moment"))
        symbol, unit = f"{letter}_{{{index}}}", self.applied.board.units.unit(dimension)
        number = self.case.redundants.get(unknown)
        self.values[unknown] = Value(symbol, unit, sense) if number is None else given(symbol, number, unit)
        if letter == "n":
            self.values[unknown].about = About(case=self.case.suffix)
        return self.values[unknown]

    def _action(
        self, unknown: Unknown, letter: str, index: str, direction: Direction | None = None
    ) -> WrittenAction:
        value = self._value(unknown, letter, index, direction.sense if direction else ANTICLOCKWISE)
        return WrittenAction(value, self.structure.joints[unknown.joint], direction)

    def _reaction(self, unknown: Unknown, line: Vector) -> WrittenAction:
        joint, component = unknown.joint, unknown.component
        if component == "moment":
            return self._action(unknown, "M", joint)
        if component != "along":
            return self._action(unknown, *named(joint, component), axis(component, len(line)))
        across, up = at_angle(round(math.degrees(math.atan2(line[1], line[0])), 10)).shares
        return self._action(unknown, "R", joint, Direction(line, (across, up, ZERO)[: len(line)]))

    def _name_link(self, link: Link) -> tuple[tuple[WrittenAction, ...], tuple[WrittenAction, ...]]:
        if bar := link.bar:
            value = self._value(bar_force(bar.name), self.case.bar_letter, bar.name, TENSION)
            start, end = (self.structure.joints[joint] for joint in bar.span)
            return (
                (WrittenAction(value, start, between(start, end), pulls=True),),
                (WrittenAction(value, end, between(end, start), pulls=True),),
            )
        on_member = tuple(self._end_action(link, unknown) for unknown in link.actions)
        return tuple(-action for action in on_member), on_member

    def _end_action(self, link: Link, unknown: Unknown) -> WrittenAction:
        joint, component = unknown.joint, unknown.component
        if link.member is None:
            crossing = next(c for c in self.structure.crossings if crossing_piece(c) == link.pieces[1])
            return self._action(
                unknown, component.upper(), f"{joint},{min(crossing.members)}", axis(component)
            )
        far = link.member.other(joint)
        index = pair_name(joint, far)
        if component == "moment" and (moment := self.case.end_moments.get((link.member.name, joint))):
            self.values[unknown] = moment
            return WrittenAction(moment, self.structure.joints[joint], is_anticlockwise=False)
        if component == "moment":
            return self._action(unknown, "M", index)
        if component in ("x", "y"):
            return self._action(unknown, component.upper(), index, axis(component))
        tangent = between(self.structure.joints[joint], self.structure.joints[far])
        if component == "axial":
            return self._action(unknown, "N", index, -tangent)
        (across, up), (run, rise) = tangent.vector, tangent.shares
        return self._action(unknown, "V", index, Direction((-up + 0.0, across), (-rise, run)))

    def _leave_pin_with_a_member(self, pin: Piece, exposed: Collection[Link | None]) -> None:
        """Count a pin as part of one of its members.

        If one other link then remains, its forces are named after the pin.
        """
        links = [link for link in self.assembly.links_at[pin] if not link.bar]
        if links and not any(link.is_rigid for link in links):
            carrier = min(
                links, key=lambda link: (not self.is_open(link), link in exposed, -len(link.actions))
            )
            self._carriers.add(carrier)
            links.remove(carrier)
        hinged = [link for link in links if not link.is_rigid]
        if len(hinged) == 1 and pin.name not in self.reactions:
            for unknown in hinged[0].actions:
                if unknown.component in ("x", "y"):
                    letter, index = named(pin.name, unknown.component)
                    subscript = ",".join(filter(None, (index, self.case.suffix)))
                    self.values[unknown].symbol = f"{letter}_{{{subscript}}}"


def named(joint: str, component: str) -> tuple[str, str]:
    """A reaction's letter and subscript: A_{y}, or R_{Fy} if the joint's name is long or has another use."""
    return (
        (joint, component)
        if len(joint) == 1 and joint.isalpha() and joint not in "FXY"
        else ("R", joint + component)
    )
