"""Follow-through: from the members' matrices to the structure's, and on to displacements and forces."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from grader.core.caching import cached_property
from grader.kinds.structure.stiffness_terms import is_solved_by_stiffness
from grader.marking.comparing import Expected
from grader.marking.so_far import MarkedAnswer, file_units
from grader.mechanics import queries as q
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.stiffness.elements import Element
from grader.mechanics.stiffness.readings import movement_asked
from grader.mechanics.stiffness.system import System, system_of
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .attempts import Attempt, answer_from

Entries = Mapping[tuple[int, int], float]


def stiffness_following(variant: Variant, part: Part, earlier: list[MarkedAnswer]) -> Iterator[Expected]:
    has_steps = any(isinstance(query, q.MatrixStep) for query in variant.queries.values())
    if part.query is None or part.kind == "symbolic" or not (has_steps or is_solved_by_stiffness(variant)):
        return
    system = system_of(variant.analysis)
    steps = [
        step
        for step in earlier
        if step.part.kind == "number"
        and (isinstance(step.part.query, q.MatrixStep) or movement_asked(system.numbering, step.part.query))
    ]
    if isinstance(part.query, q.OfStiffness):
        # Copying a number about one matrix shows no working, so a table of ones must not follow from itself.
        steps = [step for step in steps if not _are_in_one_matrix(step.part.query, part.query)]
    if all(step.is_right for step in steps):
        return
    # Right answers are taken as exact, and also as rounded.
    for is_rounded, is_repeated in ((False, False), (False, True), (True, True)):
        given = {
            step.part.query: file_units(variant, step.part)
            * (step.part.key if step.is_right and not is_rounded else step.answer.value)
            for step in steps
        }
        theirs = _TheirWork(system, given, is_repeated=is_repeated)
        if isinstance(part.query, q.OfStiffness | q.JointLoad):
            yield theirs.entry(part.query) / file_units(variant, part)
        else:
            with suppress(np.linalg.LinAlgError):
                yield from answer_from(variant, part, theirs.attempt())


def _are_in_one_matrix(first: q.Query | None, second: q.OfStiffness) -> bool:
    return isinstance(first, q.OfStiffness) and type(first) is type(second) and first.span == second.span


class _TheirWork:
    """Each stage is worked from the one before it, except for the entries that the student gives."""

    def __init__(self, system: System, given: Mapping[q.Query | None, float], *, is_repeated: bool) -> None:
        """With `is_repeated`, a wrong term such as 12EI/L³ is wrong wherever it stands in that member."""
        self.system, self.given, self.is_repeated = system, given, is_repeated

    def _entries(self, element: Element | None) -> Entries:
        index, span = self.system.numbering.index, element and element.span
        return {
            (index(query.row), index(query.column)): value
            for query, value in self.given.items()
            if isinstance(query, q.StiffnessEntry) and query.span == span
        }

    def _in_own_axes(self, element: Element) -> Element:
        entries = {
            (query.row, query.column): value
            for query, value in self.given.items()
            if isinstance(query, q.LocalStiffness) and query.span == element.span
        }
        return replace(element, local=_with_entries(element.local, entries, is_repeated=self.is_repeated))

    @cached_property
    def members(self) -> list[tuple[Element, Array]]:
        """Each with its matrix in global axes."""
        return [
            (each, _with_entries(each.in_global_axes, self._entries(each), is_repeated=self.is_repeated))
            for each in map(self._in_own_axes, self.system.elements)
        ]

    @cached_property
    def matrix(self) -> Array:
        pairs = zip(self.system.elements, self.members, strict=True)
        summed = self.system.matrix + sum(theirs - true.in_global_axes for true, (_, theirs) in pairs)
        return _with_entries(summed, self._entries(None), is_repeated=False)

    @cached_property
    def loads(self) -> Array:
        loads = self.system.loads.copy()
        given = [(query, value) for query, value in self.given.items() if isinstance(query, q.JointLoad)]
        for query, value in sorted(given, key=lambda each: each[0].is_total):
            index = self.system.numbering.index(query.freedom)
            loads[index] = value + (0.0 if query.is_total else self.system.direct_loads[index])
        return loads

    def entry(self, query: q.OfStiffness | q.JointLoad) -> float:
        system, index = self.system, self.system.numbering.index
        if isinstance(query, q.JointLoad):
            row = index(query.freedom)
            return float(self.loads[row] - (0.0 if query.is_total else system.direct_loads[row]))
        matrix = self.matrix
        if query.span:
            element, matrix = self.members[system.elements.index(system.element(query.span))]
            if isinstance(query, q.LocalStiffness):
                return float(element.local[query.row, query.column])
        assert isinstance(query, q.StiffnessEntry)
        return float(matrix[index(query.row), index(query.column)])

    def attempt(self) -> Attempt:
        system, numbering = self.system, self.system.numbering
        displacements = system.solve(self.matrix, self.loads)
        for query, value in self.given.items():
            if asked := movement_asked(numbering, query):
                weights = (asked.weights @ numbering.spread)[: len(numbering.free)]
                if np.count_nonzero(weights) == 1:
                    index = np.flatnonzero(weights)[0]
                    displacements[index] = (value - asked.weights @ system.locked) / weights[index]
        return Attempt(displacements, tuple(_for_end_forces(*each) for each in self.members))


def _for_end_forces(element: Element, in_global_axes: Array) -> Element:
    """A member that bends gives its end forces through whichever of its two matrices the student has."""
    if not element.bending:
        return element
    turned = np.zeros_like(element.transformation.T)
    turned[:, element.places] = np.linalg.pinv(element.transformation[element.places])
    return replace(
        element, local=element.local + turned.T @ (in_global_axes - element.in_global_axes) @ turned
    )


def _with_entries(matrix: Array, entries: Entries, *, is_repeated: bool) -> Array:
    """The matrix is symmetric, unless the student gives both of a pair."""
    changed = matrix.copy()
    for place, value in entries.items() if is_repeated else ():
        if matrix[place] and not np.isclose(value, matrix[place], rtol=1e-9, atol=0):
            alike = np.isclose(np.abs(matrix), abs(matrix[place]), rtol=1e-9, atol=0)
            changed[alike] = matrix[alike] * value / matrix[place]
    for (row, column), value in entries.items():
        changed[column, row] = value
    for place, value in entries.items():
        changed[place] = value
    return changed
