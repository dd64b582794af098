"""Which unknowns of different free bodies are one and the same quantity.

The force at a hinge acts on the members on both sides of it, for instance, and a student finds it only once.
A quantity is named by one of its unknowns, and each of the others is a multiple of it.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from grader.core.caching import cached_property
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import ROUND_OFF, DistributedLoad, Load, Member, PointLoad, Span, Structure
from grader.mechanics.spans import legs
from grader.statics.actions import Action, Unknown, actions_of, bar_force, reactions_of

#: The horizontal part of a cable's tension, which is the same in every segment.
CABLE_PULL = Unknown("bar", component="x")
_THRUST = Unknown("reaction", component="x")
#: As `Unknown.side`, it marks a force at a cut that is a function of x.
VARIES = 2


class Multiple(NamedTuple):
    """`factor` times a quantity."""

    quantity: Unknown
    factor: float = 1.0

    def times(self, factor: float) -> Multiple:
        return Multiple(self.quantity, self.factor * factor)


def height_of(joint: str) -> Unknown:
    """The y of a cable's joint, where the student has to find it."""
    return Unknown("end", joint, component="height")


def absent_force(name: str) -> Unknown:
    """A force that a student has drawn where the structure has none."""
    return Unknown("end", name, component="absent")


def cable_lift(member: str) -> Unknown:
    """The upward part of the pull of a cable's segment on its left end."""
    return Unknown("bar", "", member, "y")


class Quantities:
    """For one load case, since a load on a joint or a member makes the forces on its two sides differ."""

    def __init__(
        self,
        structure: Structure,
        loads: Sequence[Load],
        bars: Collection[str],
        assumed_hinges: Mapping[str, Sequence[float]],
    ) -> None:
        self.structure, self.loads, self.bars, self.assumed_hinges = structure, loads, bars, assumed_hinges
        self.members = {member.name: member for member in structure.members}
        self.reactions = reactions_of(structure)
        self.is_cable = structure.kind == "cable" or structure.shape == "funicular"
        self.loaded_joints: set[str] = set()
        self.loaded_members: set[str] = set()
        self._point_loads: dict[tuple[str, float], list[PointLoad]] = {}
        self._joint_loads: dict[str, list[Action]] = {}
        for load in loads:
            self._place(load)
        self._found: dict[Unknown, Multiple] = {}
        self._roots: dict[Unknown, Multiple | None] = {}
        self._zeros: dict[Unknown, bool] = {}

    def _place(self, load: Load) -> None:
        if isinstance(load, PointLoad) and (any(load.force) or load.couple):
            if isinstance(place := locate(self.structure, load), str):
                self.loaded_joints.add(place)
                self._joint_loads.setdefault(place, []).extend(actions_of(self.structure, load))
            else:
                self.loaded_members.add(place[0].name)
                self._point_loads.setdefault((place[0].name, round(place[1], 9)), []).append(load)
        elif isinstance(load, DistributedLoad):
            for leg in legs(self.structure, load.span):
                if min(load.end, leg.offset + leg.length) - max(load.start, leg.offset) > ROUND_OFF:
                    self.loaded_members.add(leg.member.name)

    def has_load_at(self, member: str, distance: float) -> bool:
        return (member, distance) in self._point_loads

    def of(self, unknown: Unknown) -> Multiple:
        if unknown not in self._found:
            self._found[unknown] = self._of(unknown)
        return self._found[unknown]

    def _of(self, unknown: Unknown) -> Multiple:
        if unknown.kind == "cut":
            return self._of_cut(unknown)
        if unknown.kind == "bar" and self.is_cable and not unknown.component:
            return Multiple(CABLE_PULL, 1 / self.structure.direction(self.members[unknown.member])[0])
        if unknown.kind != "end" or unknown.component not in ("x", "y", "moment"):
            return Multiple(unknown)
        member, joint = self.members[unknown.member], unknown.joint
        if member.name in self.bars:
            if unknown.component == "moment":
                return Multiple(unknown)
            share = self.structure.direction(Span(member.other(joint), joint))["xy".index(unknown.component)]
            return (
                self.of(bar_force(member.name)).times(share) if abs(share) > ROUND_OFF else Multiple(unknown)
            )
        meeting = self.structure.members_at[joint]
        if len(meeting) == 2 and self._passes_on(joint, unknown.component):
            other = meeting[meeting[0] == member]
            if other.name in self.bars or other == meeting[0]:
                found = self.of(unknown._replace(member=other.name))
                return found.times(-1.0)
        return Multiple(unknown)

    def _passes_on(self, joint: str, component: str) -> bool:
        """Whether nothing but its two members acts on the joint in this way."""
        slides = any(each.joint == joint and each.free != "moment" for each in self.structure.releases)
        acting = [*self._joint_loads.get(joint, ()), *self.reactions.get(joint, {}).values()]
        if component == "moment":
            return not (slides or any(each.couple for each in acting))
        return not slides and all(abs(each.force["xy".index(component)]) < ROUND_OFF for each in acting)

    def _of_cut(self, unknown: Unknown) -> Multiple:
        member, component = self.members[unknown.member], unknown.component
        if member.name in self.bars:
            return self.of(bar_force(member.name)) if component == "axial" else Multiple(unknown)
        if unknown.side and self._jumps(unknown):
            return Multiple(unknown)
        unknown = unknown._replace(side=0)
        length = self.structure.length(member)
        if ROUND_OFF < unknown.distance / length < 1 - ROUND_OFF:
            return Multiple(unknown)
        joint, sign = (member.start, -1.0) if unknown.distance < length / 2 else (member.end, 1.0)
        if component == "moment":
            return self.of(Unknown("end", joint, member.name, "moment")).times(sign)
        x, y = self.structure.direction(member)
        line = (x, y) if component == "axial" else (y, -x)
        slides = any(
            each[:2] == (member.name, joint) and each.free != "moment" for each in self.structure.releases
        )
        for axis, share in zip("xy", line, strict=True):
            if abs(share) > 1 - ROUND_OFF and not self.structure.is_curved and not slides:
                return self.of(Unknown("end", joint, member.name, axis)).times(sign * round(share))
        first = self.structure.members_at[joint][0]
        if first != member and self._runs_on_through(joint):
            at = round(self.structure.length(first), 9) * (joint == first.end)
            return Multiple(unknown._replace(member=first.name, distance=at))
        return Multiple(unknown)

    def _runs_on_through(self, joint: str) -> bool:
        """Whether N and V are the same on both sides of the joint."""
        meeting = self.structure.members_at[joint]
        if len(meeting) != 2 or any(member.name in self.bars for member in meeting):
            return False
        is_smooth = self.structure.is_curved or self._in_line(*meeting)
        return is_smooth and self._passes_on(joint, "x") and self._passes_on(joint, "y")

    def _jumps(self, cut: Unknown) -> bool:
        loads = self._point_loads.get((cut.member, cut.distance), ())
        if cut.component == "moment":
            return any(load.couple for load in loads)
        x, y = self.structure.direction(self.members[cut.member])
        line = (x, y) if cut.component == "axial" else (y, -x)
        return any(
            self.structure.is_curved or abs(load.force[0] * line[0] + load.force[1] * line[1]) > ROUND_OFF
            for load in loads
        )

    def is_absent(self, quantity: Unknown) -> bool:
        """Whether it is a reaction that its support cannot give, such as a moment at a pin."""
        return quantity.kind == "reaction" and quantity not in self.reactions[quantity.joint]

    def is_zero(self, quantity: Unknown) -> bool:
        """Plainly, or by assumption."""
        if quantity not in self._zeros:
            self._zeros[quantity] = self.is_plainly_zero(quantity) or self.is_assumed_zero(quantity)
        return self._zeros[quantity]

    def is_plainly_zero(self, quantity: Unknown) -> bool:
        """Whether a textbook would leave it out of an equation without a word."""
        kind, joint, name, component = quantity[:4]
        if kind == "bar":
            return name in self._idle_bars
        if component in ("x", "axial") and self._has_nothing_sideways:
            return self.structure.kind == "beam" or (
                kind == "reaction" and len(self._sideways_reactions) == 1
            )
        if kind == "reaction" or name not in self.members:
            return False
        if name in self.bars:
            return True
        return kind == "end" and component == "moment" and self._is_hinged(self.members[name], joint)

    def _is_hinged(self, member: Member, joint: str) -> bool:
        """Itself, or because every other member there is, and no couple acts on the joint."""
        if self.structure.is_pinned(member, joint):
            return True
        others = [each for each in self.structure.members_at[joint] if each != member]
        acting = [*self._joint_loads.get(joint, ()), *self.reactions.get(joint, {}).values()]
        is_alone = bool(others) and all(self.structure.is_pinned(each, joint) for each in others)
        return is_alone and not any(each.couple for each in acting)

    def is_assumed_zero(self, quantity: Unknown) -> bool:
        """The moment at an assumed hinge, and a girder's axial force under gravity loads."""
        hinges = self.assumed_hinges.get(quantity.member, ())
        if quantity.component == "moment":
            return quantity.kind == "cut" and any(abs(quantity.distance - each) < 1e-6 for each in hinges)
        return self.structure.method == "gravity" and bool(hinges) and quantity.component in ("axial", "x")

    @cached_property
    def _sideways_reactions(self) -> list[Unknown]:
        return [
            unknown
            for actions in self.reactions.values()
            for unknown, action in actions.items()
            if abs(action.force[0]) > ROUND_OFF
        ]

    @cached_property
    def _has_nothing_sideways(self) -> bool:
        """No load and no sloping support acts along x."""
        pushes = (action.force[0] for load in self.loads for action in actions_of(self.structure, load))
        is_sloping = any(unknown.component == "along" for unknown in self._sideways_reactions)
        return not is_sloping and all(abs(push) < ROUND_OFF for push in pushes)

    @cached_property
    def _idle_bars(self) -> set[str]:
        """The zero-force members of a truss that are found by inspection."""
        structure, idle = self.structure, set[str]()
        waiting = list(structure.joints) if structure.kind == "truss" else []
        while waiting:
            joint = waiting.pop()
            bars = [bar for bar in structure.members_at[joint] if bar.name not in idle]
            if len(bars) > 3 or joint in self.loaded_joints or joint in self.reactions:
                continue
            for bar in bars:
                others = [other for other in bars if other != bar]
                if all(self._in_line(other, others[0]) and not self._in_line(other, bar) for other in others):
                    idle.add(bar.name)
                    waiting += bar.span
        return idle

    def _in_line(self, first: Member, second: Member) -> bool:
        (a, b), (c, d) = self.structure.direction(first), self.structure.direction(second)
        return abs(a * d - b * c) < 1e-6

    def across_support(self, quantity: Unknown) -> list[Multiple]:
        """Where one member ends on a support, its end forces are the reactions. Each gives the other."""
        kind, joint, _, component, *_ = quantity
        meeting = self.structure.members_at.get(joint, ())
        if kind not in ("reaction", "end") or len(meeting) != 1 or joint in self.loaded_joints:
            return []
        end = Unknown("end", joint, meeting[0].name, component)
        for reaction, action in self.reactions.get(joint, {}).items():
            shares = {"x": action.force[0], "y": action.force[1], "moment": action.couple}
            for axis, share in shares.items():
                if abs(share) > 1 - ROUND_OFF and quantity == reaction:
                    return [self.of(end._replace(component=axis)).times(round(share))]
                if abs(share) > 1 - ROUND_OFF and quantity == end._replace(component=axis):
                    return [Multiple(reaction, round(share))]
        return []

    def root_of(self, quantity: Unknown) -> Multiple | None:
        """Two quantities with one root follow from each other at a glance, with no equation of their own.

        The shear is the same all along an unloaded member, for example, and so is an arch's thrust.
        """
        if quantity not in self._roots:
            self._roots[quantity] = self._root_of(quantity)
        return self._roots[quantity]

    def _root_of(self, quantity: Unknown) -> Multiple | None:
        kind, joint, name, component = quantity[:4]
        if self.is_cable and component == "y":
            return self._root_of_lift(quantity)
        if kind == "reaction":
            return self._root_of_reaction(quantity)
        if self.structure.is_curved:
            return self._root_of_thrust(quantity)
        member = self.members.get(name)
        if member is None or name in self.bars or name in self.loaded_members or quantity.side == VARIES:
            return None
        x, y = self.structure.direction(member)
        distance, sign = quantity.distance, 1.0
        if kind == "end":
            distance, sign = (0.0, -1.0) if joint == member.start else (self.structure.length(member), 1.0)
        if component == "moment":
            hinge = self._place_of_no_moment(member)
            if hinge is None or abs(distance - hinge) < 1e-6:
                return None
            return Multiple(Unknown("cut", "", name, "shear"), sign * (distance - hinge))
        if kind == "cut":
            return Multiple(Unknown("cut", "", name, component))
        shares = {"x": {"axial": x, "shear": y}, "y": {"axial": y, "shear": -x}}.get(component, {})
        for along, share in shares.items():
            if abs(share) > 1 - ROUND_OFF:
                return Multiple(Unknown("cut", "", name, along), sign * round(share))
        return None

    def _place_of_no_moment(self, member: Member) -> float | None:
        ends = {member.start: 0.0, member.end: self.structure.length(member)}
        pinned = (at for joint, at in ends.items() if self.structure.is_pinned(member, joint))
        return next(iter([*self.assumed_hinges.get(member.name, ()), *pinned]), None)

    def _root_of_reaction(self, reaction: Unknown) -> Multiple | None:
        meeting = self.structure.members_at[reaction.joint]
        if self.assumed_hinges and len(meeting) == 1 and reaction.joint not in self.loaded_joints:
            return self.root_of(Unknown("end", reaction.joint, meeting[0].name, reaction.component))
        return self._root_of_thrust(reaction)

    def _root_of_lift(self, quantity: Unknown) -> Multiple | None:
        """A support holds up just what the segment beside it pulls down."""
        if quantity.kind == "bar":
            return Multiple(quantity)
        if quantity.kind != "reaction" or quantity.joint in self.loaded_joints:
            return None
        segment = self.structure.members_at[quantity.joint][0]
        return Multiple(cable_lift(segment.name), -1.0 if quantity.joint == segment.start else 1.0)

    def _root_of_thrust(self, quantity: Unknown) -> Multiple | None:
        supports = self._sideways_reactions
        if quantity.component != "x" or len(supports) != 2 or not self._has_nothing_sideways:
            return None
        leftmost = min((each.joint for each in supports), key=self.structure.joints.__getitem__)
        if quantity == CABLE_PULL:
            return Multiple(_THRUST, -1.0)
        if quantity.kind == "reaction":
            return Multiple(_THRUST, 1.0 if quantity.joint == leftmost else -1.0)
        if self.bars:
            return None
        return Multiple(_THRUST, 1.0 if quantity.joint == self.members[quantity.member].start else -1.0)
