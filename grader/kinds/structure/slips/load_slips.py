"""The ways in which a load is mistaken: left out, resolved with the wrong ratio, or misplaced."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from grader.marking.results import SOME_LOAD_MISSED, Diagnosis
from grader.mechanics.model import (
    DistributedLoad,
    Gradient,
    LengthChange,
    Load,
    PointLoad,
    Structure,
    SupportMovement,
)

#: Among more loads than this, leaving one out cannot be told from chance. The largest are tried.
MAX_LOADS = 30

_CENTROID = "A triangular load's resultant acts a third of its length from its heavy end"
MID_LENGTH = Diagnosis("centroid", f"{_CENTROID}, not at mid-length.")
WRONG_THIRD = Diagnosis("centroid", f"{_CENTROID}, not from its light end.")
FACES_SWAPPED = Diagnosis(
    "gradient",
    "The two faces of the temperature gradient seem to be swapped. The warmer face lengthens, so it is on "
    "the outside of the curve.",
)
_ALL_MOVED_BACKWARD = Diagnosis(
    "settlement",
    "The supports' movements seem to have been taken the wrong way. Check their signs against the directions "
    "that you took as positive.",
)


class Mistaken(NamedTuple):
    diagnosis: Diagnosis
    #: What the student had in place of the load.
    loads: tuple[Load, ...]


def loads_to_try(structure: Structure) -> list[int]:
    def size(index: int) -> float:
        load = structure.loads[index]
        if isinstance(load, DistributedLoad):
            return max(map(abs, load.intensities)) * (load.end - load.start)
        return (
            math.hypot(*load.force, load.couple / structure.size) if isinstance(load, PointLoad) else math.inf
        )

    indices = list(range(len(structure.loads)))
    return indices if len(indices) <= MAX_LOADS else sorted(indices, key=size)[-MAX_LOADS:]


def mistaken_forms(load: Load) -> Iterator[Mistaken]:
    missed = Diagnosis(
        "missed load",
        f"This answer seems to leave out {_describe(load)}. Check that every load is counted.",
    )
    yield Mistaken(missed, ())
    if isinstance(load, PointLoad):
        if sum(map(bool, (*load.force, load.couple))) > 1:
            yield from (Mistaken(SOME_LOAD_MISSED, (rest,)) for rest in _without_one_part(load))
        if len(load.force) == 2 and load.angle is not None and is_oblique(load.force):
            yield Mistaken(_resolving(load), (replace(load, force=swapped(load.force)),))
    elif isinstance(load, DistributedLoad):
        if is_oblique(load.direction):
            yield Mistaken(_resolving(load), (replace(load, direction=swapped(load.direction)),))
        first, last = load.intensities
        if first != last:
            yield Mistaken(MID_LENGTH, (replace(load, intensities=((first + last) / 2,) * 2),))
            yield Mistaken(WRONG_THIRD, (replace(load, intensities=(last, first)),))
    elif isinstance(load, SupportMovement):
        backward = SupportMovement(load.joint, tuple(-step for step in load.shift), -load.turn)
        yield Mistaken(_moved_backward(load), (backward,))
    elif isinstance(load, Gradient):
        yield Mistaken(FACES_SWAPPED, (replace(load, difference=-load.difference),))


def _moved_backward(movement: SupportMovement) -> Diagnosis:
    return Diagnosis(
        "settlement",
        f"The movement of the support at {movement.joint} seems to have been taken the wrong way. "
        "Check its sign against the direction that you took as positive there.",
    )


def all_mistaken_alike(loads: tuple[Load, ...]) -> Iterator[Mistaken]:
    """One slip made on every gradient or every moving support, in place of the whole list of loads."""
    for sort, name in ((Gradient, "temperature gradients"), (SupportMovement, "supports' movements")):
        slips = [list(mistaken_forms(load))[-1] for load in loads if isinstance(load, sort)]
        others = tuple(load for load in loads if not isinstance(load, sort))
        if len(slips) > 1:
            yield Mistaken(Diagnosis("missed load", f"This answer seems to leave out the {name}."), others)
            why = FACES_SWAPPED if sort is Gradient else _ALL_MOVED_BACKWARD
            yield Mistaken(why, (*others, *(slip.loads[0] for slip in slips)))


def misplaced_resultants(load: Load, per_length: float) -> Iterator[Mistaken]:
    """A load that varies, as a uniform part and a single force at the wrong place."""
    if not isinstance(load, DistributedLoad) or load.intensities[0] == load.intensities[1]:
        return
    light, heavy = sorted(load.intensities, key=abs)
    length = load.end - load.start
    force = tuple(per_length * (heavy - light) * length / 2 * share for share in load.direction)
    wrong_third = 1 / 3 if heavy == load.intensities[1] else 2 / 3
    for diagnosis, share in ((MID_LENGTH, 1 / 2), (WRONG_THIRD, wrong_third)):
        resultant = PointLoad(force, span=load.span, distance=load.start + share * length)
        yield Mistaken(diagnosis, (replace(load, intensities=(light, light)), resultant))


def is_oblique(vector: tuple[float, ...]) -> bool:
    """Whether swapping sine and cosine would change this vector."""
    small, large = abs(vector[0]), abs(vector[1])
    if small > large:
        small, large = large, small
    return 1e-9 * large < small < (1 - 1e-9) * large


def swapped(vector: tuple[float, ...]) -> tuple[float, float]:
    return math.copysign(vector[1], vector[0]), math.copysign(vector[0], vector[1])


def _without_one_part(load: PointLoad) -> Iterator[PointLoad]:
    for axis, component in enumerate(load.force):
        if component:
            yield replace(load, force=(*load.force[:axis], 0.0, *load.force[axis + 1 :]))
    if load.couple:
        yield replace(load, couple=0.0)


def _resolving(load: Load) -> Diagnosis:
    return Diagnosis("sin-cos", f"Sine and cosine seem to be swapped in resolving {_describe(load)}.")


def _describe(load: Load) -> str:
    if isinstance(load, LengthChange):
        return f"the {'temperature change' if load.heat else 'misfit'} in {load.member}"
    if isinstance(load, Gradient):
        return f"the temperature gradient in {load.member}"
    if isinstance(load, SupportMovement):
        return f"the movement of the support at {load.joint}"
    if isinstance(load, DistributedLoad):
        return f"the distributed load on {load.span.name}"
    noun = "load" if any(load.force) else "couple"
    return f"a {noun} on {load.span.name}" if load.span else f"the {noun} at {load.joint}"
