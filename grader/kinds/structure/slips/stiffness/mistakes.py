"""The usual slips of the stiffness method, in its steps and in the answers that come after them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import compress

import numpy as np

from grader.kinds.structure.stiffness_terms import is_solved_by_stiffness
from grader.marking.results import Diagnosis
from grader.marking.rules import Likelihood, Slip
from grader.marking.so_far import file_units
from grader.mechanics import queries as q
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.stiffness.elements import BENDING, TURNING, Element
from grader.mechanics.stiffness.system import System, system_of
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .attempts import Attempt, answer_from

_LEFT_OUT = Diagnosis(
    "assembly",
    "Something seems to be left out of the sum. Add the share of every member and spring at these freedoms.",
)
_SWAPPED = Diagnosis(
    "sin-cos", "Sine and cosine seem to be swapped. The cosine is a member's run in x over its length."
)
_OFF_DIAGONAL = Diagnosis(
    "sign",
    "Check the sign of this off-diagonal entry, member by member. It is the force along the row's freedom "
    "when the column's freedom moves by +1.",
)
_POWER = Diagnosis(
    "power of L", "Check each power of L. The terms are EA/L, 12EI/L³, 6EI/L², 4EI/L and 2EI/L."
)
_NOT_REVERSED = Diagnosis(
    "sign", "Check the sign of the equivalent joint loads. They are the fixed-end forces reversed."
)
_NOT_ADDED_BACK = Diagnosis(
    "fixed-end forces",
    "The fixed-end forces seem to be missing. Add them to the forces that the displacements cause.",
)
_NO_DIRECT_LOAD = Diagnosis(
    "missed load", "Add the load that stands on the joint itself to the equivalent load."
)
_WITH_DIRECT_LOAD = Diagnosis(
    "load case", "This includes the load on the joint itself. Give the equivalent load alone."
)
_NOT_TURNED = Diagnosis("local axes", "This is the entry in the member's own axes. Turn it into global axes.")


def stiffness_slips(variant: Variant, part: Part, likelihood: Likelihood) -> Iterator[Slip]:
    query = part.query
    if query is None or part.kind == "symbolic":
        return
    if isinstance(query, q.OfStiffness | q.JointLoad):
        system, scale = system_of(variant.analysis), file_units(variant, part)
        if likelihood == "obvious":
            yield from ((why, value / scale) for why, value in _obvious(system, query))
        elif likelihood in ("common", "rarer"):
            found = _of_load(system, query) if isinstance(query, q.JointLoad) else _of_entry(system, query)
            # A zero may be a guess, and a slip in the powers of L fits many numbers.
            yield from (
                (why, value / scale)
                for why, value in found
                if value and (why is _POWER) == (likelihood == "rarer")
            )
    elif likelihood == "rarer" and is_solved_by_stiffness(variant):
        for why, attempt in _attempts(system_of(variant.analysis)):
            yield from ((why, expected) for expected in answer_from(variant, part, attempt))


def _obvious(system: System, query: q.OfStiffness | q.JointLoad) -> Iterator[tuple[Diagnosis, float]]:
    true = system.entry(query)
    if isinstance(query, q.JointLoad):
        yield _NOT_REVERSED, true - 2 * system.entry(replace(query, is_total=False))
        if other := system.entry(replace(query, is_total=not query.is_total)):
            yield _NO_DIRECT_LOAD if query.is_total else _WITH_DIRECT_LOAD, other
    elif query.row != query.column:
        yield _OFF_DIAGONAL, -true


def _of_load(system: System, query: q.JointLoad) -> Iterator[tuple[Diagnosis, float]]:
    index, true = system.numbering.index(query.freedom), system.entry(query)
    for share in (float(part.equivalent_loads[index]) for part in system.parts):
        if share and not np.isclose(share, true):
            yield _NOT_REVERSED, true - 2 * share


def _of_entry(system: System, query: q.OfStiffness) -> Iterator[tuple[Diagnosis, float]]:
    true = system.entry(query)
    if isinstance(query, q.LocalStiffness):
        wrong = _with_wrong_powers(system.element(query.span))
        yield from ((_POWER, float(each.local[query.row, query.column])) for each in wrong)
        return
    place = system.numbering.index(query.row), system.numbering.index(query.column)
    elements = [system.element(query.span)] if query.span else system.elements
    elements = [each for each in elements if set(place) <= set(each.codes)]
    shares = [float(each.in_global_axes[place]) for each in elements]
    for share in [*shares, *(float(each.in_global_axes[place]) for each in system.springs if not query.span)]:
        if not np.isclose(share, true):
            yield _LEFT_OUT, true - share
            yield from [(_OFF_DIAGONAL, true - 2 * share)] * (place[0] != place[1])
    swapped = [
        float(_with_cosines_swapped(system, each)[place]) - share
        for each, share in zip(elements, shares, strict=True)
    ]
    # Nobody takes one level member for an upright one, and the others rightly.
    is_sloping = [all(system.numbering.structure.direction(each.span)) for each in elements]
    yield from ((_SWAPPED, true + error) for error in {*compress(swapped, is_sloping), sum(swapped)})
    powers = [
        [float(wrong.in_global_axes[place]) - share for wrong in _with_wrong_powers(each)]
        for each, share in zip(elements, shares, strict=True)
    ]
    for errors in zip(*powers, strict=True):
        yield from ((_POWER, true + error) for error in {*errors, sum(errors)})
    if query.span and len(elements[0].codes) == len(elements[0].places) == 6:
        row, column = map(elements[0].codes.index, place)
        yield from [(_NOT_TURNED, float(elements[0].local[row, column]))] * is_sloping[0]


def _with_cosines_swapped(system: System, element: Element) -> Array:
    """Its matrix in global axes."""
    structure = system.numbering.structure
    if structure.dimensions == 3 or system.numbering.is_plain_beam or system.numbering.is_tied:
        return element.in_global_axes
    cosine, sine = structure.direction(element.span)
    # This turns its axes from the angle θ to 90° − θ.
    along, across = 2 * cosine * sine, cosine**2 - sine**2
    if structure.kind == "truss":
        rows = [system.numbering.along(joint, (sine, cosine)) for joint in element.span]
        turned = np.zeros_like(element.transformation)
        turned[[0, 3]] = np.array(rows) @ system.numbering.spread
    else:
        turned = (
            np.kron(np.eye(2), [[along, across, 0], [-across, along, 0], [0, 0, 1]]) @ element.transformation
        )
    return replace(element, transformation=turned).in_global_axes


def _with_wrong_powers(element: Element) -> Iterator[Element]:
    """With L, L² or L³ below every line, and with each term one power out."""
    powers = np.ones((6, 6))
    for row in BENDING:
        powers[row, BENDING] = [3 - (row in TURNING) - (column in TURNING) for column in BENDING]
    for lost in (powers - 1, powers - 2, powers - 3, np.minimum(powers - 1, 1), 1.0, -1.0):
        yield replace(element, local=element.local * element.length**lost)


def _attempts(system: System) -> Iterator[tuple[Diagnosis, Attempt]]:
    elements = system.elements
    if system.equivalent_loads.any():
        reversed_loads = system.solve(system.matrix, system.direct_loads - system.equivalent_loads)
        yield _NOT_REVERSED, Attempt(reversed_loads, elements)
        yield (
            _NOT_ADDED_BACK,
            Attempt(system.displacements, tuple(replace(each, fixed_by_cause={}) for each in elements)),
        )
    if any(each.bending for each in elements):
        wrong = tuple(next(_with_wrong_powers(each)) for each in elements)
        with suppress(np.linalg.LinAlgError):
            yield _POWER, Attempt(replace(system, elements=wrong).displacements, wrong)
