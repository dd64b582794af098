"""What a floor's part comes to after each common slip, and from the student's own earlier answers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from grader.marking.results import Diagnosis
from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics.model import StructureError
from grader.problem.parts import Part

from .design_loads import Floor, FloorQuery, Layer, floor_answer, ranked
from .variants import FloorVariant

_MISSED = Diagnosis(
    "missed load", "One load seems to have been left out. Check each load against the notes under the figure."
)
_REDUCTION = Diagnosis(
    "reduction", "Check whether the live load is to be reduced here, and within what limits."
)
_FACTORS = Diagnosis("load factors", "Check the load factors, and try every combination.")
_ONE_WAY = Diagnosis("slab action", "Check how the slab spans: compare the sides of a panel.")


def floor_slips(variant: FloorVariant, part: Part) -> Iterator[tuple[Diagnosis, float]]:
    floor, query = variant.floor, variant.queries.get(part.name)
    if query is None or part.kind != "number":
        return
    for diagnosis, other, asked in _mistaken(floor, query):
        for value in _answer(variant, part, other, asked):
            yield diagnosis, value


def mistaken_floors(variant: FloorVariant, part: Part) -> Iterator[tuple[Diagnosis, Callable[[Part], Any]]]:
    """The mistakes that change the floor itself, each with a function that gives a part's answer then."""

    def key_under(floor: Floor, other: Part) -> Any:
        if (query := variant.queries.get(other.name)) is None:
            return None
        with suppress(StructureError):
            key = floor_answer(floor, query)
            return key if isinstance(key, str) else key / file_units(variant, other)
        return None

    query = variant.queries.get(part.name)
    for diagnosis, floor, asked in _mistaken(variant.floor, query) if query else ():
        if asked is query:
            yield diagnosis, partial(key_under, floor)


def _answer(variant: FloorVariant, part: Part, floor: Floor, query: FloorQuery) -> Iterator[float]:
    """The part's answer on a changed floor. Yields nothing if the question does not apply to that floor."""
    with suppress(StructureError):
        yield float(floor_answer(floor, query)) / file_units(variant, part)


def _mistaken(floor: Floor, query: FloorQuery) -> Iterator[tuple[Diagnosis, Floor, FloorQuery]]:
    lighter = [replace(floor, weights={}), replace(floor, roof_above={}), replace(floor, impact=0.0)]
    lighter += [
        replace(floor, pressures={**floor.pressures, case: layers[:index] + layers[index + 1 :]})
        for case, layers in floor.pressures.items()
        for index in range(len(layers))
        # Leaving out a whole case is the same as taking another combination.
        if len(layers) > 1 or not query.governs
    ]
    lighter += [
        replace(floor, loads=tuple(load for load in floor.loads if load[1:] != missed))
        for missed in {load[1:] for load in floor.loads}
    ]
    yield from ((_MISSED, other, query) for other in lighter)
    is_reduced = floor.reduces and not floor.irreducible
    yield _REDUCTION, replace(floor, reduces=not is_reduced, irreducible="", heavy=""), query
    yield (
        _ONE_WAY,
        replace(floor, framing=replace(floor.framing, is_decked=not floor.framing.is_decked)),
        query,
    )
    if query.governs:
        yield _FACTORS, floor, replace(query, governs=None)
        yield from ((_FACTORS, floor, query.under(other)) for other, _ in ranked(floor, query)[1:])


def floor_following(variant: FloorVariant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[float]:
    floor, query = variant.floor, variant.queries.get(part.name)
    if query is None or part.kind != "number":
        return
    theirs = floor
    for step in earlier:
        source = variant.queries.get(step.part.name)
        if source is None or step.is_right or step.part.kind != "number":
            continue
        value = step.answer.value * file_units(variant, step.part)
        if source.measure == "pressure" and len(source.factors) == 1 and source.loads:
            ((case, factor),) = source.factors.items()
            layer = Layer("", value / ((factor or 1.0) * floor.with_impact(case)))
            theirs = replace(theirs, pressures={**theirs.pressures, case: (layer,)})
        elif source.measure == "reduced live load" and source.member == query.member:
            theirs = replace(theirs, reduced_live=value)
        elif step.part.key and _is_proportional(floor, source, query):
            yield part.key * step.answer.value / step.part.key
    if theirs is not floor:
        yield from _answer(variant, part, theirs, query)


def _is_proportional(floor: Floor, source: FloorQuery, query: FloorQuery) -> bool:
    """Whether an error in the source scales the answer with it."""
    if query.measure.startswith(("tributary", "reduced")) or source.measure in ("shear", "moment"):
        return False
    is_slab_alone = not floor.loads and not floor.weights
    if source.measure.startswith("tributary"):
        return is_slab_alone and source.member == query.member
    if (source.loads, source.governs) != (
        query.loads,
        query.governs,
    ) or source.measure == "reduced live load":
        return False
    if source.measure == "line load" and source.member and source.member == query.member:
        return not floor.loading(source.member, source.factors).points
    return is_slab_alone and not floor.roof_above and query.member is not None
