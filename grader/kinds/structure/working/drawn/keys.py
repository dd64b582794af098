"""A right drawing of a free body, as a textbook would show it."""

from __future__ import annotations

import math
from collections.abc import Iterator

from grader.core import printing
from grader.core.units import FORCE, LINE_LOAD, MOMENT, UnitSystem
from grader.kinds.structure.working.bodies.body import Body, Force
from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.load_cases import GIVEN_LOADS, BodyLoad
from grader.kinds.structure.working.bodies.regions import NoBodyError
from grader.marking.reading.text import UnreadableError
from grader.marking.working.headings import VARIABLE, Heading
from grader.mechanics import polynomials as poly
from grader.mechanics.matrix.loading import intensity_along, locate
from grader.mechanics.model import (
    ROUND_OFF,
    DistributedLoad,
    PointLoad,
    Span,
    Structure,
    StructureError,
    Vector,
)
from grader.statics.equations import dot

from .arrows import WAYS
from .contacts import Contact, contacts_of
from .given_loads import separate_loads
from .matching import ContactNeed
from .outline import as_pictured
from .placing import is_sloping
from .spelling import heading_text

_LETTERS = {"axial": "N", "shear": "V", "moment": "M"}


def key_of(structure: Structure, heading: Heading, units: UnitSystem) -> str:
    """Raises StructureError where the heading gives no body that can be drawn."""
    finder = BodyFinder(as_pictured(structure))
    if finder.quantities(GIVEN_LOADS).is_cable and finder.quantities(GIVEN_LOADS).loaded_members:
        raise StructureError(f"a free body of this {structure.kind} is drawn only under loads at its joints")
    try:
        body = next(iter(finder.bodies(heading)))
    except (NoBodyError, UnreadableError) as error:
        raise StructureError(str(error).rstrip(".")) from None
    return "\n".join([heading_text(heading, body), *KeyWriter(body, units).lines()])


class KeyWriter:
    def __init__(self, body: Body, units: UnitSystem) -> None:
        self.body, self.structure, self.units = body, body.structure, units
        self.contacts = contacts_of(body)

    def lines(self) -> list[str]:
        unknowns = (line for contact in self.contacts for line in self.unknowns(contact))
        return [*unknowns, *(line for load in separate_loads(self.body.loads) for line in self.load(load))]

    def unknowns(self, contact: Contact) -> Iterator[str]:
        optional = ContactNeed(self.body, contact, may_omit_zeros=False).optional
        is_a_face = contact.kind in ("bar", "cut") or self._is_one_of_several(contact)
        place = f"at cut {contact.member}" if is_a_face else f"at {contact.joint}"
        twins = [each for each in self.contacts if each.kind == "cut" and each.member == contact.member]
        if (
            len(twins) > 1
            and contact.kind == "cut"
            and not (self.body.x and contact.point == self.body.cut_points[0])
        ):
            place = f"on {contact.member} at {printing.number(contact.forces[0].unknown.distance)}"
        for force in map(self._as_on_one_side, contact.forces):
            if force.unknown not in (each.unknown for each in optional):
                yield f"force {self._name(contact, force)} {place} {self._direction(contact, force)}"
        if contact.moment and contact.moment not in optional:
            turn = "anticlockwise" if self._as_on_one_side(contact.moment).action.couple > 0 else "clockwise"
            yield f"couple {self._name(contact, contact.moment)} {place} {turn}"

    def _as_on_one_side(self, force: Force) -> Force:
        """At a joint between two members, one of them has the force reversed."""
        is_reversed = force.unknown.kind == "end" and force.multiple.factor < 0
        return force._replace(action=-force.action) if is_reversed else force

    def _is_one_of_several(self, contact: Contact) -> bool:
        """Of the members that were taken off a lone joint."""
        return contact.kind == "joint" and len(self.body.region.pieces) == 1 and contact.joint in contact.side

    def _name(self, contact: Contact, force: Force) -> str:
        joint, component = contact.joint, force.unknown.component
        member = contact.member.replace("-", "").replace("/", "")
        if contact.kind == "bar":
            return f"F_{member}{component}"
        if contact.kind == "cut":
            cuts = [each for each in self.contacts if each.kind == "cut"]
            twins = [each for each in cuts if each.member == contact.member]
            number = f"_{twins.index(contact) + 1}" * (len(twins) > 1)
            return _LETTERS[component] + f"_{member}{number}" * (len(cuts) > 1)
        letter = joint if joint[0].isalpha() else f"R{joint}"
        name = {"x": f"{letter}x", "y": f"{letter}y", "along": f"R{joint}"}.get(component)
        name = (name or _LETTERS[component] + joint).replace("'", "").replace("′", "")
        if contact.kind == "support":
            return name
        # Where more than one force passes through the joint, each is named after its member.
        quantities = self.body.quantities
        is_plain = len(self.structure.members_at[joint]) == 2 and not self._is_one_of_several(contact)
        is_plain = is_plain and joint not in quantities.reactions and joint not in quantities.loaded_joints
        return name if is_plain else f"{name}_{member}"

    def _direction(self, contact: Contact, force: Force) -> str:
        line, member = force.action.force, self.body.quantities.members.get(contact.member)
        if member and force.unknown.component in ("", "axial"):
            is_onward = dot(line, self.structure.direction(member)) > 0
            return f"along {(member.span if is_onward else Span(member.end, member.start)).name}"
        if member and force.unknown.component == "shear" and is_sloping(line):
            return f"across {member.name} {_nearest_way(line)}"
        return _pointing(line)

    def load(self, load: BodyLoad) -> Iterator[str]:
        part = load.load
        if isinstance(part, DistributedLoad):
            yield self._distributed(part)
            return
        place = self._place(part)
        if part.couple:
            size = printing.quantity(abs(part.couple), self.units.unit(MOMENT))
            yield f"couple {size} {place} {'anticlockwise' if part.couple > 0 else 'clockwise'}"
        fx, fy = part.force
        # As the author gave it: at an angle, or as components.
        for force in filter(any, [part.force] if part.angle is not None else [(fx, 0.0), (0.0, fy)]):
            size = printing.quantity(math.hypot(*force), self.units.unit(FORCE))
            yield f"force {size} {place} {_pointing(force)}"

    def _place(self, load: PointLoad) -> str:
        place = locate(self.structure, load)
        return (
            f"at {place}" if isinstance(place, str) else f"on {place[0].name} at {printing.number(place[1])}"
        )

    def _distributed(self, load: DistributedLoad) -> str:
        sign = -1.0 if sum(load.intensities) < 0 else 1.0
        sizes = [printing.number(sign * each) for each in load.intensities]
        ends = [printing.number(each) for each in (load.start, load.end)]
        for index, distance in enumerate((load.start, load.end)):
            if shift := self._as_function_of_x(load.span, distance):
                ends[index] = printing.polynomial(shift)
                line = poly.scale(intensity_along(load), sign)
                slope = line[1] if len(line) > 1 else 0.0
                terms = (line[0] + slope * shift[0], slope * shift[1])
                text = printing.polynomial([each if abs(each) > ROUND_OFF else 0.0 for each in terms])
                sizes[index] = f"({text})" if VARIABLE in text else text
        label = " to ".join(dict.fromkeys(sizes))
        way = _pointing(tuple(sign * part for part in load.direction))
        return (
            f"load {label} {self.units.unit(LINE_LOAD)} on {load.span.name} from {ends[0]} to {ends[1]} {way}"
        )

    def _as_function_of_x(self, span: Span, distance: float) -> tuple[float, float] | None:
        """If this distance along the span is that of a cut at x: its two coefficients."""
        region, x = self.body.region, self.body.x
        if x is None or region.span is None or region.cut is None:
            return None
        onward = dot(self.structure.direction(span), self.structure.direction(region.span))
        start = self.structure.joints[span.start]
        cut = self.body.cut_points[0]
        reach = abs(cut[0] - start[0]) if self.structure.is_curved else math.dist(cut, start)
        if abs(reach - distance) > 1e-6 * self.structure.size:
            return None
        sense = math.copysign(1.0, onward)
        return round(distance - sense * x, 9) + 0.0, sense


def _nearest_way(line: Vector) -> str:
    return max(WAYS, key=lambda way: dot(WAYS[way], line))


def _pointing(line: Vector) -> str:
    if min(map(abs, line)) <= ROUND_OFF * math.hypot(*line):
        return _nearest_way(line)
    return f"at {printing.number(math.degrees(math.atan2(line[1], line[0])) % 360)}°"
