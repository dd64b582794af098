"""The stiffness method as a student has it who works on correctly from wrong numbers."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from grader.core.caching import cached_property
from grader.marking.comparing import Expected, expected_from
from grader.marking.so_far import file_units
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.matrix.forces import Forces, MemberForces
from grader.mechanics.model import StructureError
from grader.mechanics.reloaded import Reloaded
from grader.mechanics.stiffness.elements import Element
from grader.mechanics.stiffness.readings import movement_asked
from grader.mechanics.stiffness.system import System, end_forces, system_of
from grader.problem.parts import Part
from grader.problem.variants import Variant

FORCES = (q.Reaction, q.BarForce, q.SectionForce, q.PinForce, q.Function, q.Diagram, q.Extreme)


@dataclass(frozen=True, eq=False)
class Attempt:
    """The displacements that a student finds, and the members that they put them into."""

    displacements: Array
    #: In the order of the true ones.
    elements: tuple[Element, ...]


def answer_from(variant: Variant, part: Part, attempt: Attempt) -> Iterator[Expected]:
    """The displacement or the force that the attempt leads to, if the part asks for one."""
    system = system_of(variant.analysis)
    if asked := movement_asked(system.numbering, part.query):
        moved = system.numbering.spread @ attempt.displacements + system.locked
        yield float(asked.weights @ moved) / file_units(variant, part)
    elif isinstance(part.query, FORCES):
        # Their forces may leave the question without an answer, as where a diagram then jumps.
        with suppress(StructureError):
            yield expected_from(part, variant.key_under(part.name, _Attempted(variant.analysis, attempt)))


class _Attempted(Reloaded):
    def __init__(self, original: Analysis, attempt: Attempt) -> None:
        super().__init__(original, original.structure.loads, original.structure.moving)
        self._attempt = attempt

    @cached_property
    def forces(self) -> Forces:
        true = self.original.forces
        assert isinstance(true, MemberForces)
        known = dict(self._errors(system_of(self.original)))
        matrix, errors = true.equations.matrix, np.zeros(len(true.unknowns))
        errors[list(known)] = list(known.values())
        # Statics gives the rest: the reactions, and the forces that strain nothing.
        rest = [column for column in range(len(errors)) if column not in known]
        errors[rest] = np.linalg.lstsq(matrix[:, rest], -matrix @ errors, rcond=None)[0]
        return MemberForces(true.equations, true.loading, np.array(true.unknowns) + errors, true.scale)

    def _errors(self, system: System) -> Iterator[tuple[int, float]]:
        """The error in each unknown of the equilibrium matrix that the displacements give directly."""
        equations, size, theirs = self.equations, self.original.structure.size, self._attempt.displacements
        for true, own in zip(system.elements, self._attempt.elements, strict=True):
            error = end_forces(own, theirs) - end_forces(true, system.displacements)
            along, across, moment = error[:3] if true.span == true.member.span else error[3:] * (-1, -1, 1)
            column = equations.column[true.member.name]
            if true.axial:
                yield column, -along
            if true.bending:
                yield from ((column + 1, across), (column + 2, -moment / size))
        for held, weights, _ in system.springs:
            reactions = [(each.support.joint, each.direction) for each in equations.reactions]
            line = system.numbering.line_of(held.freedom)
            scale = math.copysign(1, np.dot(line, held.direction)) if line and held.direction else 1 / size
            force = -held.stiffness * float(weights @ (theirs - system.displacements))
            yield (
                equations.first_reaction + reactions.index((held.freedom.joint, held.direction)),
                scale * force,
            )
