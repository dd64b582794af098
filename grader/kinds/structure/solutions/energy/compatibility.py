"""The force method: release the redundants, and find their values from the compatibility equations."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Generic

import numpy as np

from grader.core.caching import cached_property
from grader.core.prose import counted
from grader.core.units import FORCE, MOMENT, NUMBER, Unit
from grader.kinds.structure.redundants import chosen_redundants, movement_unit
from grader.kinds.structure.solutions.equilibrium import named_forces
from grader.kinds.structure.solutions.equilibrium.named_forces import NamedForces
from grader.kinds.structure.solutions.equilibrium.overviews import loaded_sketch
from grader.kinds.structure.solutions.equilibrium.redundants import (
    Release,
    as_redundant,
    is_idle,
    releases_for,
)
from grader.mechanics import queries as q
from grader.mechanics.model import Imposed
from grader.mechanics.primary_structure import independent_redundants
from grader.statics.actions import Unknown
from grader.writing.algebra import ZERO, Expression, Value, fraction, total
from grader.writing.board import Board, NoHandRouteError, PlannedEquation, coefficient
from grader.writing.steps import Points

from .imposed import Yielding, ground_movement, spring_stiffness, yielding_supports
from .load_systems import KINDS, unit_case
from .stiffnesses import deforming
from .work import Case, Work

_COMPONENTS = {
    "x": "horizontal force",
    "y": "vertical force",
    "axial": "axial force",
    "shear": "shear",
    "moment": "moment",
}


def releases_of(board: Board) -> list[Release]:
    return board.once(
        "releases", lambda: releases_for(board.variant.analysis, chosen_redundants(board.variant))
    )


class ForceMethod(ABC, Generic[Case]):
    """Each stage is written once, when first needed. A subclass solves the primary structure's load cases.

    The redundants count from 1, and case 0 is the one under the given loads.
    """

    def __init__(self, board: Board, real: NamedForces) -> None:
        self.board, self.real, self.structure = board, real, real.structure
        every = releases_of(board)
        self.released = [each.unknown for each in every]
        self._idle = [each for each in every if not each.named and is_idle(self.structure, each.unknown)]
        self.releases = dict(enumerate((each for each in every if each not in self._idle), 1))
        self.redundants = {number: self._redundant(number) for number in self.releases}
        self.is_introduced = False
        self._cases: dict[int, Case] = {}
        self._movements: dict[tuple[int, int], Value] = {}

    @property
    @abstractmethod
    def work(self) -> Work[Case]: ...

    @abstractmethod
    def solve_case(self, number: int) -> Case:
        """Draw one case, and find its forces in the current step."""

    def strains(self, number: int) -> bool:
        """Whether this redundant strains anything that can deform."""
        return True

    def share_rigid_forces(self, numbers: Sequence[int]) -> None:
        """Find the redundants that strain nothing."""
        raise NoHandRouteError("its redundants strain only members that are taken as rigid")

    def _redundant(self, number: int) -> Value:
        """The unknown itself, unless the author's sign convention is not the one that it is drawn in."""
        own = self.real.values[self.releases[number].unknown]
        return own if self.releases[number].scale == 1 else Value(f"X_{{{number}}}", own.unit)

    @property
    def is_loaded(self) -> bool:
        return any(not isinstance(load, Imposed) for load in self.structure.loads)

    @cached_property
    def letters(self) -> str:
        """EI or EA if it stays a symbol, as it does when it will cancel and no part needs its value."""
        analysis, structure = self.board.variant.analysis, self.structure
        kinds = [kind for kind in KINDS if deforming(self.board, kind, "EI")]
        name = "EI" if "moment" in kinds else "EA" * bool(kinds)
        if structure.in_terms_of:
            return structure.in_terms_of
        if not analysis.rigidities.is_absolute and not any(map(self._resists, yielding_supports(structure))):
            return name
        is_asked = any(
            isinstance(query, q.FlexibilityCoefficient | q.PrimaryDisplacement)
            for query in self.board.variant.queries.values()
        )
        is_imposed = yielding_supports(structure) or any(isinstance(x, Imposed) for x in structure.loads)
        return "" if is_asked or is_imposed or len(kinds) > 1 else name

    def _resists(self, support: Yielding) -> bool:
        """Whether this is a spring whose force depends on the redundants."""
        reaction = as_redundant(self.structure, support.unknown)
        return bool(support.flexibility and independent_redundants(self.board.variant.analysis, [reaction]))

    def primary_case(self, number: int) -> named_forces.Case:
        values = dict.fromkeys(self.released, 0.0)
        if not number:
            return named_forces.Case("0", redundants=values)
        release = self.releases[number]
        values[release.unknown] = 1 / release.scale
        return unit_case(str(number), values, is_couple=self.is_a_moment(number))

    def is_a_moment(self, number: int) -> bool:
        return self.releases[number].unknown.component == "moment"

    def case_name(self, number: int) -> str:
        return f"{self.redundants[number].symbol} = 1" if number else "the loads alone"

    def introduce(self) -> None:
        if self.is_introduced:
            return
        board, self.is_introduced = self.board, True
        idle = [self.real.values[each.unknown] for each in self._idle]
        if not self.releases:
            board.step("Forces along the beam")
            board.state("Nothing acts along the beam, so", idle)
            return
        is_given = any(each.named for each in self.releases.values())
        board.step(
            "The primary structure",
            "Statics alone cannot solve this. Release "
            + (
                "the redundants that the problem names."
                if is_given
                else "just enough to make it determinate."
            ),
        )
        board.write(f"The structure is indeterminate to degree {len(self.released)}.")
        if idle:
            board.state("Nothing acts along the beam, so", idle)
        items = (
            f"Redundant {number} is {value.symbol}, {self._meaning(self.releases[number])}."
            for number, value in self.redundants.items()
        )
        board.write(
            f"Release {counted(len(self.releases), 'redundant')}. What is left, the primary structure, "
            "is stable and determinate.",
            Points(tuple(items)),
            loaded_sketch(self.real, "The primary structure and its redundants", shows_loads=False),
        )

    def _meaning(self, release: Release) -> str:
        if release.named:
            return f"the {self.board.variant.meaning(release.named).words}"
        return meaning_of(release.unknown)

    def case(self, number: int) -> Case:
        if number not in self._cases:
            self.introduce()
            self.board.step(
                f"Case {number}: {self.case_name(number)}", "Solve the primary structure by statics."
            )
            self._cases[number] = self.solve_case(number)
        return self._cases[number]

    def movement(self, at: int, under: int) -> Value:
        """How far the primary structure moves at one release in one case."""
        if not self._movements:
            self.measure()
        if (at, under) not in self._movements and (under, at) not in self._movements:
            self._movements[at, under] = Value(self._symbol(at, under), self.unit(at, under))
            self.board.state("Nothing that can deform is strained, so", [self._movements[at, under]])
        return self._movements.get((at, under)) or self._movements[under, at]

    def _symbol(self, at: int, under: int) -> str:
        return f"{'f' if under else 'Δ'}_{{{at}{',' * (len(self.releases) > 9)}{under}}}"

    def unit(self, at: int, under: int, letters: str = "") -> Unit:
        per = (MOMENT if self.is_a_moment(under) else FORCE) if under else NUMBER
        return movement_unit(
            self.board.variant, is_rotation=self.is_a_moment(at), per=per, rigidity=letters or self.letters
        )

    @property
    def straining(self) -> list[int]:
        return [number for number in self.releases if self.strains(number)]

    def measure(self, *, counts_loads: bool = True) -> None:
        """Solve the cases, and write the flexibility coefficients and the movements under the loads."""
        board = self.board
        for number in [0] * (counts_loads and self.is_loaded) + list(self.releases):
            self.case(number)
        numbers = self.straining
        wanted = [(i, j) for i in numbers for j in [0] * counts_loads + numbers if not 0 < j < i]
        if not (wanted := [pair for pair in wanted if pair not in self._movements]):
            return
        board.step(
            "Movements of the primary structure",
            "Use virtual work, with each unit case in turn as the virtual system.",
        )
        board.write(
            "By virtual work, "
            + "Δ_{i0} is how far the primary structure moves at release i under the loads, and "
            * counts_loads
            + "the flexibility coefficient f_{ij} is how far it moves at release i when redundant j is 1. "
            "Each is positive the way that redundant i acts."
            + " By Maxwell's reciprocal theorem, f_{ij} = f_{ji}."
            * (len(numbers) > 1)
        )
        pairs = [(i, j) for i, j in wanted if j or self.is_loaded]
        strained = self.work.elastic([(self.case(i), self.case(j)) for i, j in pairs], self.released)
        for i, j in wanted:
            terms = [strained[pairs.index((i, j))]] if (i, j) in pairs else []
            terms += [] if j else [self.work.imposed(self.case(i), self.released)]
            self._movements[i, j] = board.let(self._symbol(i, j), total(terms), self.unit(i, j))

    def solve(self) -> None:
        """Find the redundants."""
        board = self.board
        self.introduce()
        if not self.releases or all(value.is_known for value in self.redundants.values()):
            return
        self.measure()
        if numbers := self.straining:
            board.step(
                "Compatibility", "At each release, add up the movements, and equate them to the real one."
            )
            reals = {number: self._real_movement(number) for number in numbers}
            is_held = all(each is ZERO for each in reals.values())
            board.write(
                (
                    "The real structure does not move at a release, so the movements there add up to zero."
                    if is_held
                    else "At each release, the movements add up to the real structure's movement there."
                )
                + f" {self.letters} divides every term, so it cancels." * bool(self.letters)
            )
            sought = {number: self.redundants[number] for number in numbers}
            self.solve_together(
                {i: (self.movement(i, 0) + self.closing(i, sought), reals[i]) for i in numbers}
            )
        if rest := [number for number in self.releases if number not in numbers]:
            self.share_rigid_forces(rest)
        board.write("With the redundants known, the rest is statics.")

    def closing(self, at: int, redundants: Mapping[int, Value]) -> Expression:
        """How far these values of the redundants move the primary structure at one release."""
        return total(self.movement(at, number) * value for number, value in redundants.items())

    def solve_together(self, sides: dict[int, tuple[Expression, Expression]]) -> None:
        equations = [PlannedEquation(f"At release {number}", *each) for number, each in sides.items()]
        require_solvable(equations)
        self.board.solve(*equations)
        for number in sides:
            release, value = self.releases[number], self.redundants[number]
            if release.scale != 1:
                formula = -value if release.scale == -1 else value / release.scale
                self.board.define(self.real.values[release.unknown], formula, "As drawn")

    def given_way(self, number: int, force: Value) -> Expression:
        """How far a released spring yields under this value of its redundant."""
        release = self.releases[number]
        springs = (
            each for each in self.work.supports if each.unknown == release.unknown and each.flexibility
        )
        return total(
            fraction(force, spring_stiffness(self.board, each)) * (1 / release.scale**2) for each in springs
        )

    def _real_movement(self, number: int) -> Expression:
        release, terms = self.releases[number], []
        for support in (each for each in self.work.supports if each.unknown == release.unknown):
            if support.movement:
                terms.append(ground_movement(self.board, support) * (1 / release.scale))
            if support.flexibility:
                self.board.write(f"The spring at {release.unknown.joint} gives way against its own reaction.")
        return total([*terms, -self.given_way(number, self.redundants[number])])


def require_solvable(equations: Sequence[PlannedEquation]) -> None:
    unknowns = list(dict.fromkeys(value for each in equations for value in each.unknowns))
    matrix = np.array([[coefficient(each, value) for value in unknowns] for each in equations])
    sizes = np.sqrt(np.abs(matrix.diagonal()))
    if not sizes.all() or np.linalg.cond(matrix / np.outer(sizes, sizes)) > 1e11:
        raise NoHandRouteError(
            "these redundants can act together without straining anything, so compatibility does not fix "
            "them; choose others"
        )


def meaning_of(unknown: Unknown) -> str:
    if unknown.kind == "bar":
        return f"the force in {unknown.member}"
    if unknown.kind == "reaction":
        way = {"x": "horizontal ", "y": "vertical ", "moment": "moment "}.get(unknown.component, "")
        return f"the {way}reaction at {unknown.joint}"
    return f"the {_COMPONENTS[unknown.component]} on {unknown.member} at {unknown.joint}"
