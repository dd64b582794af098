"""What a drawing cannot show by itself. Each note is printed under it, and is part of its description."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction

from grader.core.prose import listed_in_full
from grader.core.units import FORCE, LINE_LOAD, UnitSystem
from grader.drawing.givens import amount, bare, degrees, number
from grader.kinds.structure.methods.table import METHODS
from grader.mechanics.model import DistributedLoad, PointLoad, Structure

from .imposed import imposed_notes
from .properties import section_notes

_FREED = {"moment": "moment", "shear": "shear", "axial": "axial force"}
_SHAPES = {
    "parabola": "The arch is a parabola with a vertical axis.",
    "circle": "The arch is an arc of a circle.",
    "funicular": "The arch is shaped to carry these loads without bending.",
}


def structure_notes(structure: Structure, units: UnitSystem) -> Iterator[str]:
    if structure.method and (instruction := METHODS[structure.method].instruction):
        yield instruction
    if structure.shape in _SHAPES:
        yield _SHAPES[structure.shape]
    for crossing in structure.crossings:
        yield f"{listed_in_full(sorted(crossing.members))} are one rigid piece, pinned at {crossing.joint}."
    freed: dict[tuple[str, str], list[str]] = {}
    for release in structure.releases:
        freed.setdefault((release.member, release.joint), []).append(_FREED[release.free])
    for (member, joint), quantities in freed.items():
        yield f"At {joint}, {member} carries no {' and no '.join(quantities)}."
    if structure.inflection is not None:
        share = Fraction(structure.inflection).limit_denominator(12)
        text = str(share) if math.isclose(share, structure.inflection) else number(structure.inflection)
        yield f"The bases are partly fixed: the lowest columns have no moment at {text} of their height."
    yield from section_notes(structure, units)
    if structure.deck:
        joints = structure.deck
        direct = " The other loads act directly where they are drawn." if structure.loads else ""
        yield f"Moving loads run on stringers that rest at {listed_in_full(joints)}.{direct}"
    if moving := structure.moving:
        if len(moving.axles) > 1:
            facing = "facing either way" if moving.both_ways else "only in the order shown"
            yield f"The axles cross {facing}, and may stand partly off the structure."
        elif moving.axles:
            yield "The moving point load may stand anywhere."
        if moving.uniform:
            yield f"The live load of {amount(moving.uniform, LINE_LOAD, units)} may cover any parts."


def measured_over(structure: Structure, load: DistributedLoad) -> str:
    """Which length a load's intensity is per, where that makes a difference."""
    if not structure.is_curved:
        run, rise = structure.direction(load.span)
        if abs(run * rise) < 1e-9 and not load.projected:
            return ""
        if not load.projected:
            return "per length of member"
        if abs(load.direction[0]) > abs(load.direction[1]):
            return "per vertical length"
    return "per horizontal length"


def _spread_notes(structure: Structure, load: DistributedLoad, units: UnitSystem) -> Iterator[str]:
    peak = max(load.intensities, key=abs)
    subject = f"The {amount(abs(peak), LINE_LOAD, units)} on {load.span.name}"
    if measure := measured_over(structure, load):
        yield f"{subject} is {'square to it, ' if load.normal else ''}{measure}."
    x, y = (peak * part for part in load.direction)
    if not load.normal and abs(x * y) > 1e-9 * peak**2:
        angle = degrees(math.degrees(math.atan2(y, x)) % 360)
        yield f"{subject} acts along {angle}, anticlockwise from +x."


def drawing_notes(structure: Structure, units: UnitSystem) -> Iterator[str]:
    """Notes that go only under the drawing. The description in words says these things elsewhere."""
    for load in structure.loads:
        if isinstance(load, DistributedLoad):
            yield from _spread_notes(structure, load, units)
        elif isinstance(load, PointLoad) and structure.dimensions == 3:
            parts = ", ".join(bare(part, FORCE, units) for part in load.force)
            yield f"The load at {load.joint} is ({parts})\xa0{units.force} along x, y and z."
    yield from imposed_notes(structure, units)
    held: dict[str, list[str]] = {}
    for support in structure.supports:
        if structure.dimensions == 3:
            held.setdefault(held_axes(support.directions(3)), []).append(support.joint)
        elif not support.type.holds_every_direction and support.angle % 90:
            angle = degrees(support.angle, units)
            yield f"The reaction at {support.joint} acts along {angle}, anticlockwise from +x."
    for axes, joints in held.items():
        yield f"{listed_in_full(joints)} {'are' if len(joints) > 1 else 'is'} held along {axes}."


def held_axes(directions: tuple[tuple[float, ...], ...]) -> str:
    return listed_in_full(
        [
            "xyz"[list(map(abs, line)).index(1.0)]
            if 1.0 in map(abs, line)
            else f"({', '.join(f'{part:.5g}' for part in line)})"
            for line in directions
        ]
    )
