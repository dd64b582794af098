"""A structure in words, complete enough to solve it without the drawing."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from grader.core import printing
from grader.core.prose import listed_in_full
from grader.core.units import FORCE, LENGTH, LINE_LOAD, MOMENT, UnitSystem
from grader.drawing.givens import amount, bare, degrees
from grader.drawing.lettering import letters
from grader.kinds.structure.supports.support_type import type_of
from grader.mechanics.model import DistributedLoad, Imposed, Load, PointLoad, Structure, Vector
from grader.mechanics.supports import Support

from . import imposed
from .loads import components
from .notes import held_axes, measured_over
from .properties import describe_multiples
from .supports import spring_texts

_WAYS = (("to the right", "to the left"), ("upward", "downward"), ("along +z", "along −z"))


def noun(structure: Structure) -> str:
    if structure.kind == "truss":
        return "space truss" if structure.dimensions == 3 else "plane truss"
    return structure.kind


def describe(structure: Structure, units: UnitSystem) -> Iterator[str]:
    name = noun(structure)
    axes = "x points right, y up and z toward you" if structure.dimensions == 3 else "x points right and y up"
    yield f"{'An' if name == 'arch' else 'A'} {name} with {len(structure.joints)} joints; {axes}."
    joints = (
        f"{joint} at {_coordinates(structure, place, units)}" for joint, place in structure.joints.items()
    )
    yield f"Joints, in {units.length}: {'; '.join(joints)}."
    if structure.lowest is not None:
        yield f"The lowest point of the cable is at y = {amount(structure.lowest, LENGTH, units)}."
    yield from _members(structure)
    yield from describe_multiples(structure, units)
    supports = (_support(structure, support, units) for support in structure.supports)
    yield f"Supports: {'; '.join(supports) or 'none'}."
    loads = describe_loads(structure, structure.loads, units)
    if loads or not structure.moving:
        yield f"Loads: {'; '.join(loads) or 'none'}."
    if structure.moving and structure.moving.axles:
        axles = listed_in_full([amount(axle, FORCE, units) for axle in structure.moving.axles])
        gaps = listed_in_full([amount(gap, LENGTH, units) for gap in structure.moving.spacing])
        yield (
            f"Moving axles, from left to right: {axles} downward, {gaps} apart."
            if gaps
            else (f"Moving point load: {axles} downward.")
        )


def _coordinates(structure: Structure, place: Vector, units: UnitSystem) -> str:
    def coordinate(value: float) -> str:
        if letters(value, LENGTH, units, ""):
            return bare(value, LENGTH, units)
        return printing.number(value * (abs(value) > 1e-12 * structure.size), 7)

    x, y, *_ = texts = ["" if math.isnan(value) else coordinate(value) for value in place]
    if not y:
        return f"x = {x}, height not given"
    is_level = structure.kind == "beam" and all(point[1] == 0 for point in structure.joints.values())
    return f"x = {x}" if is_level else f"({', '.join(texts)})"


def _members(structure: Structure) -> Iterator[str]:
    if structure.kind == "truss":
        yield f"Bars, pinned at both ends: {listed_in_full([member.name for member in structure.members])}."
        return
    if structure.kind == "cable":
        yield f"Segments of cable: {listed_in_full([member.name for member in structure.members])}."
        return
    if beams := [member.name for member in structure.members if not member.is_bar]:
        names = listed_in_full(beams)
        yield f"Members: {names}. Where they meet they are rigidly joined, except as said below."
    if bars := [member.name for member in structure.members if member.is_bar]:
        yield f"Straight bars, pinned at both ends: {listed_in_full(bars)}."
    if hinges := [joint for joint in structure.joints if joint in structure.hinges]:
        yield f"{'Hinges' if len(hinges) > 1 else 'A hinge'} at {listed_in_full(hinges)}."


def _support(structure: Structure, support: Support, units: UnitSystem) -> str:
    text = f"{type_of(support).words} at {support.joint}"
    if support.stiffness or support.turning:
        springs = spring_texts(support, units)
        turning = f" with a rotational spring of {springs['turning']}" if support.turning else ""
        text += (f" of stiffness {springs['stiffness']}" if support.stiffness else "") + turning
    if structure.dimensions == 3:
        return f"{text}, which holds it along {held_axes(support.directions(3))}"
    if support.type.holds_every_direction:
        return text
    force = {0.0: "a horizontal force", 90.0: "a vertical force"}.get(
        support.angle, f"a force along the line at {degrees(support.angle, units)} anticlockwise from +x"
    )
    return f"{text}, which gives {force}{' and a moment' * support.holds_moment}"


def way(vector: Vector, units: UnitSystem | None = None) -> str:
    size = math.hypot(*vector)
    for value, ways in zip(vector, _WAYS, strict=False):
        if math.isclose(abs(value), size, rel_tol=1e-12):
            return ways[value < 0]
    if len(vector) == 3 and vector[2]:
        return f"along ({', '.join(printing.number(value / size) for value in vector)})"
    angle = degrees(math.degrees(math.atan2(vector[1], vector[0])) % 360, units)
    return f"pointing {angle} anticlockwise from +x"


def describe_loads(structure: Structure, loads: Iterable[Load], units: UnitSystem) -> list[str]:
    return [text for load in loads for text in _load(structure, load, units)]


def _load(structure: Structure, load: Load, units: UnitSystem) -> Iterator[str]:
    how = " horizontally" if structure.is_curved else ""
    if isinstance(load, PointLoad):
        where = f"at {load.joint}"
        if load.span:
            where = f"on {load.span.name}, {amount(load.distance, LENGTH, units)}{how} from {load.span.start}"
        for force in components(load):
            yield f"{amount(math.hypot(*force), FORCE, units)} {way(force, units)} {where}"
        if load.couple:
            sense = "an anticlockwise" if load.couple > 0 else "a clockwise"
            yield f"{sense} couple of {amount(abs(load.couple), MOMENT, units)} {where}"
    elif isinstance(load, Imposed):
        yield from imposed.in_words(structure, load, units)
    elif any(load.intensities):
        yield _spread(structure, load, units, how)


def _spread(structure: Structure, load: DistributedLoad, units: UnitSystem, how: str) -> str:
    sign = math.copysign(1, max(load.intensities, key=abs))
    low, high = (amount(sign * value, LINE_LOAD, units) for value in load.intensities)
    size = f"a uniform load of {low}" if low == high else f"a load varying linearly from {low} to {high}"
    pointing = way(tuple(sign * part for part in load.direction))
    if load.start == 0 and math.isclose(load.end, structure.length(load.span)):
        where = f"from {load.span.start} to {load.span.end}"
    else:
        start, end = (amount(distance, LENGTH, units) for distance in (load.start, load.end))
        where = f"on {load.span.name}, from {start} to {end}{how} from {load.span.start}"
    parts = (size, measured_over(structure, load), "square to the member" * load.normal, pointing, where)
    return ", ".join(filter(None, parts))
