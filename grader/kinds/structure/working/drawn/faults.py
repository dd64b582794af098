"""Saying what is wrong with a drawing: with the arrows that stand for nothing, and with what has no arrow."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.core.caching import cached_property
from grader.core.units import UnitSystem
from grader.kinds.structure.supports.support_type import type_of
from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.load_cases import BodyLoad, loads_on
from grader.statics.equations import dot

from .contacts import Contact, holder_of, joints_on, members_on
from .given_loads import (
    are_equivalent,
    drawn_actions,
    has_same_force,
    is_at,
    is_couple,
    separate_loads,
    way_of,
)
from .matching import ContactNeed, LoadNeed, Need
from .placing import Placed, are_parallel, distance_along, is_same_place, is_sloping

#: A message names at most this many faults.
_FAULTS_NAMED = 4
_AXES = {"x": "horizontal", "y": "vertical", "axial": "axial", "shear": "shear"}


class Fault(NamedTuple):
    #: One of `FREE_BODY_MISTAKES`.
    mistake: str
    message: str
    #: None for something that was left out.
    arrow: Placed | None = None
    #: How many arrows it would take to mend.
    weight: int = 1
    #: What the arrow was meant for, or what was left out.
    need: Need | None = None


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def in_one_message(faults: Sequence[Fault]) -> str:
    messages = list(dict.fromkeys(fault.message for fault in faults))
    return " ".join(messages[:_FAULTS_NAMED]) + " There is more to check." * (len(messages) > _FAULTS_NAMED)


class FaultFinder:
    """A wrong arrow and the gap that it leaves are one fault."""

    def __init__(
        self,
        body: Body,
        held: Mapping[Need, Sequence[Placed]],
        spare: Sequence[Placed],
        units: UnitSystem | None,
    ) -> None:
        """Without `units`, no size is named."""
        self.body, self.structure, self.units = body, body.structure, units
        self.held, self.spare = held, list(spare)
        self.unmet = [need for need, arrows in held.items() if need.lacking(arrows)]

    def faults(self) -> Iterator[Fault]:
        loads = [need for need in self.unmet if isinstance(need, LoadNeed)]
        contacts = [need for need in self.unmet if isinstance(need, ContactNeed)]
        # An arrow with a size was more likely meant for a load, and one with a name for an unknown.
        wrong_loads = {need: self._wrong_load(need, sized=True) for need in loads}
        for contact in contacts:
            yield from (fault._replace(need=contact) for fault in self._at_contact(contact))
        for need, fault in wrong_loads.items():
            found = fault or self._wrong_load(need, sized=False) or self._misplaced(need)
            yield (found or self._missing(need))._replace(need=need)
        yield from map(self._extra, self.spare)

    def _words(self, load: BodyLoad) -> str:
        return load.words(self.structure, self.units)

    def _missing(self, need: LoadNeed) -> Fault:
        words = self._words(need.load)
        if self.held[need]:
            return Fault("missing load", f"Part of {words} is missing.")
        if need.load.is_distributed and need.load.load != need.load.whole:
            return Fault("missing load", f"Some of {words} acts on this body, and is missing.")
        return Fault("missing load", f"{sentence(words)} is missing.")

    def _wrong_load(self, need: LoadNeed, *, sized: bool) -> Fault | None:
        structure, load, words = self.structure, need.load, self._words(need.load)
        near = [a for a in self.spare if (a.size is not None) == sized and is_at(structure, a, load)]
        parts = [action for form in need.forms for action in form]
        right = [
            arrow
            for arrow in near
            if sized
            and arrow.way
            and any(
                are_equivalent(structure, drawn_actions(structure, [arrow], [load]), [part]) for part in parts
            )
        ]
        way = way_of(load)
        others = (arrow for arrow in near if arrow not in right)
        arrow = min(others, key=lambda each: not self._is_in_line(each, load), default=None)
        self.spare = [each for each in self.spare if each is not arrow and each not in right]
        if arrow is None:
            return Fault("missing load", f"Part of {words} is missing.") if right else None
        if arrow.way is None or not self._is_in_line(arrow, load):
            return Fault("force direction", f"Check the direction of {words}.", arrow)
        if dot(arrow.way, way) < 0:
            verb = "turns" if is_couple(load) else "acts"
            return Fault("load sense", f"{sentence(words)} {verb} the other way.", arrow)
        if not load.is_distributed:
            return Fault(
                "wrong load", f"Check the size of the load that you drew {arrow.arrow.place.text}.", arrow
            )
        if arrow.spread:
            advice = "Check its intensity at each end, and where it starts and stops on this body."
            return Fault("wrong load", f"This is not {words}. {advice}", arrow)
        if not sized or has_same_force(drawn_actions(structure, [arrow, *right], [load]), load.actions):
            return Fault("resultant", f"The resultant of {words} acts at the centroid of its area.", arrow)
        message = f"The resultant of {words} is the area of as much of it as lies on this body."
        return Fault("resultant", message, arrow)

    def _is_in_line(self, arrow: Placed, load: BodyLoad) -> bool:
        if arrow.way is None or arrow.is_couple:
            return arrow.is_couple
        is_component = is_sloping(way_of(load)) and not is_sloping(arrow.way) and not load.is_distributed
        return are_parallel(arrow.way, way_of(load)) or (is_component and len(self.spare) > 1)

    def _misplaced(self, need: LoadNeed) -> Fault | None:
        load = need.load
        for arrow in self.spare:
            if arrow.size is None or not arrow.way or arrow.is_couple != is_couple(load):
                continue
            drawn = drawn_actions(self.structure, [arrow], [load])
            if are_equivalent(self.structure, drawn, load.actions) or (
                not arrow.is_couple and has_same_force(drawn, load.actions)
            ):
                self.spare.remove(arrow)
                mistake = "resultant" if load.is_distributed and not arrow.spread else "wrong load"
                return Fault(mistake, f"Check where {self._words(load)} acts.", arrow)
        return None

    def _at_contact(self, need: ContactNeed) -> Iterator[Fault]:
        contact, held, holder = need.contact, self.held[need], holder_of(self.structure, need.contact)
        forces = [arrow for arrow in held if not arrow.is_couple]
        lacking = need.forces_lacking([arrow.way for arrow in forces]) or 0
        lacks_moment = (need.lacking(held) or 0) > lacking
        mistake = "missing reaction" if contact.kind == "support" else "missing force"
        near = [arrow for arrow in self.spare if not arrow.is_couple and need.is_at(arrow)]
        askew = min([*forces, *near], key=lambda arrow: not need.is_named_by(arrow), default=None)
        if lacking and askew and len(need.lines) == 1:
            self.spare = [arrow for arrow in self.spare if arrow is not askew]
            yield self._off_its_line(contact, askew)
        elif lacking and contact.kind == "bar":
            yield Fault(mistake, f"{holder} is cut, so its force acts on this body. It is missing.")
        elif lacking and not forces:
            noun = "reaction of" if contact.kind == "support" else "force at"
            of_member = f" on {contact.member}" * self._shares_its_joint(contact)
            yield Fault(mistake, f"The {noun} {holder}{of_member} is missing.", weight=lacking)
        elif lacking:
            absent = [
                force for force in contact.forces if not are_parallel(forces[0].way or (), force.action.force)
            ]
            if len(absent) == 1:
                yield Fault(
                    mistake, f"The {_AXES[absent[0].unknown.component]} force at {holder} is missing."
                )
            else:
                advice = "Draw two components, or one force at an unknown angle."
                message = f"The direction of the force at {holder} is not known. {advice}"
                yield Fault("force direction", message, forces[0])
        if lacks_moment:
            yield Fault(mistake, f"{sentence(holder)} also resists turning. Its moment is missing.")

    def _shares_its_joint(self, contact: Contact) -> bool:
        others = (need.contact for need in self.held if isinstance(need, ContactNeed))
        return contact.kind == "joint" and any(
            each.joint == contact.joint and each is not contact for each in others
        )

    def _off_its_line(self, contact: Contact, arrow: Placed) -> Fault:
        holder = sentence(holder_of(self.structure, contact))
        if contact.kind == "bar":
            return Fault(
                "force direction", f"{holder} is a two-force member, so its force acts along it.", arrow
            )
        if contact.kind != "support":
            return Fault("force direction", f"{holder} slides, so it exerts no force that way.", arrow)
        support = next(each for each in self.structure.supports if each.joint == contact.joint)
        if type_of(support).slope_along:
            return Fault("force direction", f"{holder} gives one force, along its own line.", arrow)
        message = (
            f"{holder} exerts no force along its surface. It gives one force, perpendicular to that surface."
        )
        return Fault("roller force", message, arrow)

    def _extra(self, arrow: Placed) -> Fault:
        structure, label = self.structure, arrow.arrow.label
        here = [need for need in self.held if isinstance(need, ContactNeed) and need.is_at(arrow)]
        here.sort(key=lambda need: (not need.is_named_by(arrow), need.contact.kind != "support"))
        joint = next(
            (j for j, at in structure.joints.items() if is_same_place(structure, at, arrow.point)), ""
        )
        if arrow.size is not None and (fault := self._repeated_or_outside(arrow)):
            return fault
        if not self._is_on_body(arrow, joint) and not here:
            return Fault("extra force", f"{label} is drawn at a place that is not on this body.", arrow)
        if arrow.is_couple and here and not any(need.contact.moment for need in here):
            contact = here[0].contact
            holder = (
                f"the pin at {contact.joint}" if contact.kind == "bar" else holder_of(self.structure, contact)
            )
            return Fault(
                "moment at a pin", f"{sentence(holder)} is free to turn, so it exerts no moment.", arrow
            )
        if arrow.size is not None or arrow.spread:
            return Fault("extra force", f"No load of {label} acts {arrow.arrow.place.text}.", arrow)
        if inner := self._inner_member(arrow):
            return Fault(
                "internal force", f"{inner} is not cut, so its force is internal. Leave {label} off.", arrow
            )
        if not here:
            if not joint or len(structure.members_at[joint]) > 1:
                where = f"at {joint}" if joint else "there"
                message = f"Nothing is cut or taken away {where}, so {label} would be internal."
                return Fault("internal force", message, arrow)
            return Fault("extra force", f"Nothing acts on the body at {joint} to give {label}.", arrow)
        need = here[0]
        has_one_line = len(need.lines) == 1 and (need.contact.kind != "bar" or need.is_named_by(arrow))
        if (
            has_one_line
            and not arrow.is_couple
            and not (arrow.way and are_parallel(arrow.way, need.lines[0]))
        ):
            return self._off_its_line(need.contact, arrow)
        return Fault(
            "extra force", f"{label} is one too many: all that acts there is drawn without it.", arrow
        )

    @cached_property
    def _loads_outside(self) -> list[BodyLoad]:
        body, assembly = self.body, self.body.region.assembly
        rest = frozenset(assembly.links_at) - body.region.pieces
        return separate_loads(list(loads_on(assembly, rest, body.case.loads(self.structure, body.x or 0.0))))

    def _repeated_or_outside(self, arrow: Placed) -> Fault | None:
        structure, own = self.structure, separate_loads(self.body.loads)
        for loads, words in ((own, "is drawn twice"), (self._loads_outside, "does not act on this body")):
            for load in (load for load in loads if arrow.way and is_at(structure, arrow, load)):
                if are_equivalent(structure, drawn_actions(structure, [arrow], [load]), load.actions):
                    return Fault("extra force", f"{sentence(self._words(load))} {words}.", arrow)
        return None

    def _is_on_body(self, arrow: Placed, joint: str) -> bool:
        body = self.body
        if joint and not arrow.cut:
            return joint in joints_on(body)
        for name in members_on(body):
            span = body.quantities.members[name].span
            if (distance := distance_along(self.structure, span, arrow.point)) is not None:
                lengths = body.region.assembly.pieces_along(span)
                is_kept = any(p in body.region.pieces and low <= distance <= high for p, low, high in lengths)
                if is_kept or name in body.region.assembly.bars:
                    return True
        return False

    def _inner_member(self, arrow: Placed) -> str:
        """The uncut member whose force the arrow seems to be."""
        cut = {need.contact.member for need in self.held if isinstance(need, ContactNeed)}
        name, span = arrow.arrow.label.replace("_", "").replace("-", ""), arrow.arrow.direction.span
        for member in (self.body.quantities.members[each] for each in sorted(members_on(self.body) - cut)):
            is_named = any("".join(member.span[::order]) in name for order in (1, -1))
            if is_named or arrow.cut == member.name or (span and set(span) == set(member.span)):
                return member.name
        return ""
