"""The numbers of the force method, for any choice of redundants.

Releasing the redundants leaves the primary structure, which is stable and determinate. At each release i,

    load_terms[i] + Σ coefficients[i, j] X[j] = support_movements[i] − spring_flexibilities[i] X[i]

The left side is how far the primary structure moves there, in the positive direction of X[i]. The right side
is how far the real structure does.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from grader.core.caching import cached_property
from grader.core.prose import counted

from . import queries as q
from .analysis import Analysis
from .answers import is_a_moment
from .curved.forces import ArchForces, chord_loading
from .effects import effect_value
from .matrix.equilibrium import Array
from .matrix.forces import Forces, MemberForces
from .matrix.loading import Loading, sort_loads
from .model import Load, StructureError, Vector
from .reloaded import Reloaded
from .spans import legs

#: A redundant that stands closer than this to the earlier ones depends on them.
_DEPENDENT = 1e-7


class UnfitRedundantsError(StructureError):
    """The choice leaves no stable and determinate structure."""

    def __init__(self, message: str, usable: Sequence[q.Redundant]) -> None:
        super().__init__(message, "redundants")
        #: As many of those chosen as can be released together.
        self.usable = tuple(usable)


class PrimaryStructure:
    def __init__(self, analysis: Analysis, chosen: Sequence[q.Redundant]) -> None:
        self.analysis, self.structure = analysis, analysis.structure
        #: Those chosen, and then any that a book leaves unmentioned because they only pull along a beam.
        self.redundants = self._completed(tuple(chosen))
        #: Column j holds the solver's unknowns when redundant j is 1 and there is no load.
        self._unit_states = self._states_of(self.redundants)

    def _states_of(self, redundants: Sequence[q.Redundant]) -> Array:
        states = self.analysis.stability.redundants
        rows = np.array([_in_each_state(self.analysis, each) for each in redundants])
        found: Array = states @ np.linalg.inv(rows) if redundants else states
        return found

    def _completed(self, chosen: tuple[q.Redundant, ...]) -> tuple[q.Redundant, ...]:
        degree, usable = self.analysis.stability.degree, independent_redundants(self.analysis, chosen)
        if len(chosen) > degree:
            kind = f"indeterminate to degree {degree}" if degree else "determinate"
            raise UnfitRedundantsError(
                f"the structure is {kind}, so releasing {counted(len(chosen), 'force')} leaves it unstable",
                usable,
            )
        if len(usable) < len(chosen):
            raise UnfitRedundantsError(self._why_unstable(chosen, usable), usable)
        sideways = (q.Reaction(support.joint, "x") for support in reversed(self.structure.supports))
        completed = independent_redundants(self.analysis, [*chosen, *sideways])
        if len(completed) < degree or any(map(self._strains, self._states_of(completed).T[len(chosen) :])):
            raise UnfitRedundantsError(
                f"the structure is indeterminate to degree {degree}, so it is still indeterminate "
                f"with {counted(len(chosen), 'force')} released",
                usable,
            )
        return tuple(completed)

    def _why_unstable(self, chosen: Sequence[q.Redundant], usable: Sequence[q.Redundant]) -> str:
        index = next((i for i, each in enumerate(usable) if chosen[i] != each), len(usable))
        culprit = phrase_of(chosen[index])
        if chosen[index] in chosen[:index]:
            return f"{culprit} is listed twice"
        if not independent_redundants(self.analysis, [chosen[index]]):
            return f"statics alone gives {culprit}, so it is not redundant"
        others = " and ".join(map(phrase_of, chosen[:index]))
        return f"releasing {culprit} as well as {others} leaves the structure unstable"

    def _strains(self, state: Array) -> bool:
        deforms = self.analysis.flexibility.matrix.diagonal() > 0
        return bool(np.abs(state[deforms]).max(initial=0.0) > 1e-9 * np.abs(state).max())

    def member_forces(self, loads: Iterable[Load] = (), values: Sequence[float] = ()) -> MemberForces:
        """Under these loads, with each redundant at its value, or else at zero. An arch gives its chords."""
        analysis, structure = self.analysis, self.structure
        loading = (chord_loading if structure.kind == "arch" else sort_loads)(structure, loads)
        side = analysis.equations.right_side(loading)
        balanced = analysis.stability.inverse @ side
        scale = float(np.abs(side).max())
        if analysis.stability.is_driven_by(side, scale):
            raise StructureError(f"this load cannot be held: {analysis.stability.how_it_moves()}")
        found = MemberForces(analysis.equations, loading, balanced, scale)
        changes = -self.values_in(found)
        changes[: len(values)] += values
        return MemberForces(analysis.equations, loading, balanced + self._unit_states @ changes, scale)

    def forces(self, loads: Iterable[Load] = (), values: Sequence[float] = ()) -> Forces:
        loads = tuple(loads)
        found = self.member_forces(loads, values)
        return ArchForces(found, loads) if self.structure.kind == "arch" else found

    def under_unit(self, index: int) -> MemberForces:
        """With one redundant at 1, and nothing else."""
        return MemberForces(self.analysis.equations, Loading(), self._unit_states[:, index], 0.0)

    def values_in(self, forces: Forces) -> Array:
        """The redundants in a solved load case."""
        chords = forces.chords if isinstance(forces, ArchForces) else forces
        assert isinstance(chords, MemberForces)
        return np.array([_read(self.analysis, chords, each) for each in self.redundants])

    @cached_property
    def _at_released_supports(self) -> Array:
        """The unit states, with only the reactions that are themselves redundants."""
        equations, states = self.analysis.equations, self._unit_states
        own = np.zeros_like(states)
        for index, redundant in enumerate(self.redundants):
            for row, (support, line) in enumerate(equations.reactions, equations.first_reaction):
                if isinstance(redundant, q.Reaction) and _is_along(redundant, support.joint, line):
                    own[row, index] = states[row, index]
        return own

    @cached_property
    def coefficients(self) -> Array:
        """The flexibility coefficients. Where only ratios of stiffness are known, the common one is 1."""
        inner = self._unit_states - self._at_released_supports
        found: Array = inner.T @ self.analysis.flexibility.matrix @ inner
        sizes = np.sqrt(np.abs(found.diagonal()))
        is_strained = np.array([self._strains(state) for state in inner.T])
        is_real = (np.abs(found) > 1e-10 * np.outer(sizes, sizes)) & np.outer(is_strained, is_strained)
        return np.where(is_real, found, 0.0)

    @cached_property
    def spring_flexibilities(self) -> Array:
        """1/k for a redundant that is the force of a spring, and otherwise 0."""
        found: Array = self.analysis.flexibility.matrix.diagonal() @ self._at_released_supports**2
        return found

    @cached_property
    def support_movements(self) -> Array:
        """How far the ground moves at each redundant that is a reaction."""
        loading = self.member_forces(self.structure.loads).loading
        found: Array = -self.analysis.flexibility.imposed_strains(loading) @ self._at_released_supports
        return found

    @cached_property
    def load_terms(self) -> Array:
        """The primary structure's movements under the loads. They are the gaps that the redundants close."""
        values = self.values_in(self.analysis.forces)
        closed = self.coefficients @ values + self.spring_flexibilities * values
        noise = 1e-9 * (np.abs(self.coefficients) @ np.abs(values) + np.abs(self.support_movements))
        found = self.support_movements - closed
        return np.where(np.abs(found) > noise, found, 0.0)

    def solve(self, coefficients: Array, load_terms: Array) -> Array:
        """The redundants that these numbers give. One that strains nothing keeps its true value."""
        values = self.values_in(self.analysis.forces)
        sought = self.coefficients.diagonal() + self.spring_flexibilities > 0
        matrix = (coefficients + np.diag(self.spring_flexibilities))[np.ix_(sought, sought)]
        values[sought] = np.linalg.solve(matrix, (self.support_movements - load_terms)[sought])
        return values

    def require_real_stiffness(self, purpose: str) -> None:
        """For a number that is asked for by itself, and not only in a ratio."""
        for state in self._unit_states.T:
            forces = np.where(np.abs(state) > 1e-9 * np.abs(state).max(), state, 0.0)
            if self._strains(state):
                self.analysis.flexibility.deformations(forces, Loading(), purpose)


def _is_along(redundant: q.Reaction, joint: str, line: Vector | None) -> bool:
    if joint != redundant.joint or (line is None) != (redundant.component == "moment"):
        return False
    return line is None or redundant.component is None or bool(line["xyz".index(redundant.component)])


def primary_structure(analysis: Analysis, chosen: tuple[q.Redundant, ...]) -> PrimaryStructure:
    if ("primary structure", chosen) not in analysis.memo:
        analysis.memo["primary structure", chosen] = PrimaryStructure(analysis, chosen)
    found: PrimaryStructure = analysis.memo["primary structure", chosen]
    return found


class Released(Reloaded):
    """The primary structure under some loads, with its redundants at given values."""

    def __init__(self, primary: PrimaryStructure, loads: tuple[Load, ...], values: Sequence[float]) -> None:
        super().__init__(primary.analysis, loads, None)
        self.primary, self.values = primary, values

    @cached_property
    def forces(self) -> Forces:
        return self.forces_under(self.loads)

    def forces_under(self, loads: Iterable[Load]) -> Forces:
        return self.primary.forces(loads, self.values)


def in_step_case(analysis: Analysis, case: q.StepCase) -> Analysis:
    """The structure in one load case of virtual work or of the force method."""
    if case not in analysis.memo:
        loads = case.unit_loads if case.is_unit else analysis.structure.loads
        values = [float(each == case.unit_redundant) for each in case.released]
        analysis.memo[case] = (
            Released(primary_structure(analysis, case.released), loads, values)
            if case.released
            else Reloaded(analysis, loads, None)
        )
    found: Analysis = analysis.memo[case]
    return found


def independent_redundants(analysis: Analysis, candidates: Iterable[q.Redundant]) -> list[q.Redundant]:
    """Each candidate that can be released as well as those kept before it."""
    kept: list[q.Redundant] = []
    rows: list[Array] = []
    for candidate in candidates if analysis.stability.degree else ():
        row = _in_each_state(analysis, candidate) / (analysis.structure.size if is_a_moment(candidate) else 1)
        if np.linalg.matrix_rank(np.array([*rows, row]), tol=_DEPENDENT) > len(rows):
            kept.append(candidate)
            rows.append(row)
    return kept


def _in_each_state(analysis: Analysis, redundant: q.Redundant) -> Array:
    """Its value in each of the solver's sets of forces that are in equilibrium with no load."""
    states = (
        MemberForces(analysis.equations, Loading(), each, 0.0) for each in analysis.stability.redundants.T
    )
    return np.array([_read(analysis, state, redundant) for state in states])


def _read(analysis: Analysis, forces: MemberForces, redundant: q.Redundant) -> float:
    structure = analysis.structure
    if isinstance(redundant, q.BarForce) and (bar := structure.member_between(*redundant.span)):
        return forces.at_start(bar)[0]
    if isinstance(redundant, q.SectionForce) and structure.is_curved:
        # Only the moment at a joint is the same in the rib as in its chords.
        leg = min(
            legs(structure, redundant.span), key=lambda leg: abs(leg.offset + leg.length - redundant.distance)
        )
        if redundant.distance:
            return forces.end_force(leg.member, leg.far)[-1]
        return -forces.end_force(leg.member, leg.near)[-1]
    return effect_value(analysis, forces, redundant)


def phrase_of(redundant: q.Redundant) -> str:
    """As a problem file names it."""
    match redundant:
        case q.Reaction(joint, component):
            return f"reaction {joint} {component or ''}".strip()
        case q.BarForce(span):
            return f"force {span.name}"
        case q.PinForce(span, joint, component):
            return f"force on {span.name} at {joint} {component}"
    place = redundant.joint or f"{redundant.distance:g}"
    return f"{redundant.quantity} in {redundant.span.name} {redundant.side} {place}"
