"""An unknown that is drawn with its value in place of a name, such as a reaction that was found earlier."""

from __future__ import annotations

import math
from collections.abc import Callable

from grader.kinds.structure.working.bodies.body import Force
from grader.statics.equations import dot

from .contacts import Contact
from .faults import Fault
from .placing import Placed, are_parallel

_SAME_SIZE = 0.015


def shares_of(contact: Contact, arrow: Placed, partner: Placed | None = None) -> list[tuple[Force, float]]:
    """The arrow's size is the sum of these unknowns, each times its share.

    `partner` is the other component at the contact. Empty for a force at an unknown angle.
    """
    if arrow.way is None:
        return []
    if arrow.is_couple:
        return [(contact.moment, arrow.way[0] * contact.moment.action.couple)] if contact.moment else []
    reading = arrow.way
    if partner and partner.way and not are_parallel(partner.way, arrow.way):
        # The two need not be at right angles, so this one is read across the other.
        across = (-partner.way[1], partner.way[0])
        reading = tuple(part / dot(across, arrow.way) for part in across)
    for force in contact.forces:
        if are_parallel(force.action.force, reading):
            share = dot(reading, force.action.force)
            return [(force, math.copysign(1.0, share) if abs(abs(share) - 1) < 1e-3 else share)]
    return [(force, dot(reading, force.action.force)) for force in contact.forces]


def value_of(
    contact: Contact, arrow: Placed, partner: Placed | None, value: Callable[[Force], float | None]
) -> float | None:
    """What the arrow's size should be, given the value of each unknown. None if one has no value."""
    shares = shares_of(contact, arrow, partner) or [(force, 1.0) for force in contact.forces]
    values = [value(force) for force, _ in shares]
    terms = [each * share for each, (_, share) in zip(values, shares, strict=True) if each is not None]
    if len(terms) < len(shares):
        return None
    return sum(terms) if arrow.way else math.hypot(*terms)


def is_same_size(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_SAME_SIZE, abs_tol=1e-6)


def value_fault(arrow: Placed, expected: float) -> Fault | None:
    size, label = arrow.size or 0.0, arrow.arrow.label
    if is_same_size(size, expected):
        return None
    if is_same_size(-size, expected):
        return Fault("wrong value", f"The force of {label} acts the other way on this body.", arrow)
    return Fault(
        "wrong value", f"{label} is not the size of the unknown there. Give it a name instead.", arrow
    )
