"""Deciding what each arrow stands for. The reading with the fewest faults is taken."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import permutations

from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.load_cases import BodyLoad
from grader.mechanics.model import Vector

from .contacts import Contact
from .given_loads import has_shape_of, named_forms, stands_for
from .placing import Placed, are_parallel, distance_along, is_same_place, is_sloping

#: The search tries the likeliest readings first, and stops after this many steps for one knot of arrows.
_MOST_STEPS = 3_000
#: A fault outweighs any number of doubts.
_FAULT = 1_000


class Need(ABC):
    """Something that acts on the body, and so must be drawn."""

    @abstractmethod
    def doubt(self, arrow: Placed) -> int | None:
        """How unlikely it is that the arrow was meant for this. None if it cannot be."""

    @abstractmethod
    def lacking(self, arrows: Sequence[Placed]) -> int | None:
        """How many more arrows are needed with these. None if these cannot go together."""


class ContactNeed(Need):
    def __init__(self, body: Body, contact: Contact, *, may_omit_zeros: bool) -> None:
        self.body, self.contact = body, contact
        self.lines = [force.action.force for force in contact.forces]
        quantities = body.quantities
        every = [*contact.forces, *filter(None, [contact.moment])]
        #: The unknowns that need no arrow.
        self.optional = [
            force
            for force in every
            if quantities.is_assumed_zero(force.multiple.quantity)
            or (may_omit_zeros and quantities.is_plainly_zero(force.multiple.quantity))
            or (force is contact.moment and contact.kind == "cut" and contact.line)
            or (force is contact.moment and contact.kind != "support" and self._is_free_end())
        ]

    def _is_free_end(self) -> bool:
        """The moment is plainly zero next to a pin."""
        structure, member = self.body.structure, self.body.quantities.members.get(self.contact.member)
        return member is not None and any(
            structure.joints[joint] == self.contact.point
            and (structure.is_pinned(member, joint) or member.name in self.body.quantities.bars)
            for joint in member.span
        )

    def is_at(self, arrow: Placed) -> bool:
        contact, structure = self.contact, self.body.structure
        if arrow.spread:
            return False
        if arrow.cut:
            return arrow.cut == contact.member and is_same_place(structure, arrow.point, contact.point)
        if contact.kind == "bar" and arrow.arrow.place.span:
            bar = self.body.quantities.members[contact.member]
            return distance_along(structure, bar.span, arrow.point) is not None
        return is_same_place(structure, arrow.point, contact.point)

    def is_named_by(self, arrow: Placed) -> bool:
        contact, span = self.contact, arrow.arrow.direction.span
        name = arrow.arrow.label.replace("_", "").replace("-", "")
        member = self.body.quantities.members.get(contact.member)
        if arrow.cut or (member and span and set(span) == set(member.span)):
            return True
        if member and any("".join(member.span[::order]) in name for order in (1, -1)):
            return True
        rest = name.replace(contact.joint, "", 1) if contact.joint and contact.joint in name else "no"
        return contact.kind in ("support", "joint") and len(rest) < 2

    def doubt(self, arrow: Placed) -> int | None:
        if not self.is_at(arrow) or (self.contact.moment if arrow.is_couple else self.lines) in (None, []):
            return None
        doubt = 2 * (not self.is_named_by(arrow)) + 8 * (arrow.size is not None)
        if arrow.is_couple or len(self.lines) == 2:
            return doubt + 1
        if arrow.way is None:
            return doubt + 3 if is_sloping(self.lines[0]) or self.body.quantities.is_cable else None
        if are_parallel(arrow.way, self.lines[0]):
            return doubt
        return doubt + 4 if self._may_be_a_component(arrow) else None

    def _may_be_a_component(self, arrow: Placed) -> bool:
        """Of a force whose line is known. Two unknown components at a roller are a mistake."""
        contact, structure = self.contact, self.body.structure
        if contact.kind == "bar" and structure.kind != "truss":
            return True
        is_formula = not arrow.arrow.name
        return is_sloping(self.lines[0]) and (
            is_formula or (contact.kind == "bar" and self.is_named_by(arrow))
        )

    def lacking(self, arrows: Sequence[Placed]) -> int | None:
        couples = sum(arrow.is_couple for arrow in arrows)
        forces = self.forces_lacking([arrow.way for arrow in arrows if not arrow.is_couple])
        if forces is None or couples > 1:
            return None
        return forces + (self.contact.moment not in (None, *self.optional) and not couples)

    def forces_lacking(self, ways: Sequence[Vector | None]) -> int | None:
        needed = [force.action.force for force in self.contact.forces if force not in self.optional]
        if len(ways) > 1:
            first, second = ways[:2]
            if len(ways) > 2 or not first or not second or are_parallel(first, second):
                return None
            # A force along a known line leaves no room for a second, unless a link is taken for any member.
            is_link = self.contact.kind == "bar" and self.body.structure.kind != "truss"
            is_along = len(self.lines) == 1 and any(
                are_parallel(way, self.lines[0]) for way in (first, second)
            )
            return None if is_along and (not is_link or is_sloping(self.lines[0])) else 0
        if not ways:
            return min(len(needed), 1) if self.contact.line else len(needed)
        way = ways[0]
        if way is None or (self.contact.line and are_parallel(way, self.contact.line)):
            return 0
        return int(any(not are_parallel(way, line) for line in needed))


class LoadNeed(Need):
    """For arrows that are named, or are in symbols."""

    def __init__(self, body: Body, load: BodyLoad) -> None:
        self.structure, self.load = body.structure, load
        self.forms = named_forms(body.structure, load)

    def doubt(self, arrow: Placed) -> int | None:
        return 3 if arrow.size is None and self.lacking([arrow]) is not None else None

    def lacking(self, arrows: Sequence[Placed]) -> int | None:
        if not arrows:
            return 1
        if arrows[0].spread:
            return 0 if len(arrows) == 1 and has_shape_of(self.structure, arrows[0], self.load) else None
        fitting = (
            min(len(form) - len(arrows), 1)
            for form in self.forms
            if any(
                all(stands_for(self.structure, *pair) for pair in zip(arrows, some, strict=True))
                for some in permutations(form[:6], len(arrows))
            )
        )
        return min(fitting, default=None)


def assign(arrows: Sequence[Placed], needs: Sequence[Need]) -> dict[Need, list[Placed]]:
    """The arrows that meet each need. An arrow that meets none is left out."""
    options = {
        arrow: sorted(
            ((doubt, need) for need in needs if (doubt := need.doubt(arrow)) is not None),
            key=lambda each: each[0],
        )
        for arrow in arrows
    }
    found: dict[Need, list[Placed]] = {need: [] for need in needs}
    waiting = [arrow for arrow in arrows if options[arrow]]
    while waiting:
        knot = [waiting.pop(0)]
        for arrow in knot:
            shared = {need for _, need in options[arrow]}
            knot += [other for other in waiting if any(need in shared for _, need in options[other])]
            waiting = [other for other in waiting if other not in knot]
        found |= _Search(sorted(knot, key=lambda arrow: options[arrow][0][0]), options).best
    return found


class _Search:
    """Tries each way to share out some arrows that compete for the same needs."""

    def __init__(self, arrows: Sequence[Placed], options: dict[Placed, list[tuple[int, Need]]]) -> None:
        self.arrows, self.options = arrows, options
        self.held: dict[Need, list[Placed]] = {need: [] for arrow in arrows for _, need in options[arrow]}
        self.best = {need: list[Placed]() for need in self.held}
        self.least, self.steps = float("inf"), 0
        self._go_on(0, 0)

    def _go_on(self, index: int, cost: int) -> None:
        self.steps += 1
        if cost >= self.least or self.steps > _MOST_STEPS:
            return
        if index == len(self.arrows):
            cost += _FAULT * sum(need.lacking(held) or 0 for need, held in self.held.items())
            if cost < self.least:
                self.least, self.best = cost, {need: [*held] for need, held in self.held.items()}
            return
        arrow = self.arrows[index]
        for doubt, need in self.options[arrow]:
            self.held[need].append(arrow)
            if need.lacking(self.held[need]) is not None:
                self._go_on(index + 1, cost + doubt)
            self.held[need].pop()
        self._go_on(index + 1, cost + _FAULT)
