"""After the displacements: the reactions and the members' end forces, and statics for whatever they leave."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

from grader.core.prose import listed
from grader.kinds.structure.solutions.end_moments.member_statics import StaticsAfterDisplacements
from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.model import pair_name
from grader.mechanics.stiffness.elements import Element, added, multiplied
from grader.mechanics.stiffness.numbering import Held
from grader.mechanics.stiffness.system import end_forces
from grader.statics.equations import dot
from grader.writing.algebra import Value, total
from grader.writing.board import Board
from grader.writing.matrices import Matrix, MatrixEquation

from .matrices import MOST_FREEDOMS, in_own_axes, numbered
from .working import working_of


class StiffnessStatics(StaticsAfterDisplacements):
    def __init__(self, board: Board, by_force_method: Callable[[Board], Statics]) -> None:
        self.working = working_of(board)
        self.system, self.numbering = self.working.system, self.working.numbering
        members = self.numbering.structure.members
        ends = {(member.name, joint) for member in members for joint in member.span}
        super().__init__(board, Case(taken_apart=ends), by_force_method)
        #: By member: the end forces in its own axes that have been found, by their place among the six.
        self._own: dict[str, dict[int, Value]] = {}
        self._has_begun_statics = False

    def find(self, values: Iterable[Value], method: str | None = None) -> None:
        wanted = [value for value in dict.fromkeys(values) if not value.is_known]
        self.state_no_axial_force_in(wanted)
        if all(value.is_known for value in wanted):
            return
        self.working.solve()
        givers = {element: self._given_by(element) for element in self.system.elements}
        reactions = [self._reaction(held)[0] for held in self._held_by_matrix()]
        direct = {*reactions, *(value for given in givers.values() for value in given)}
        needs_statics = any(not value.is_known and value not in direct for value in wanted)
        sought = {value for value in (direct if needs_statics else wanted) if not value.is_known}
        self._write_members(
            [element for element, given in givers.items() if sought.intersection(given)], sought
        )
        if sought.intersection(reactions):
            self._write_reactions()
        if needs_statics and not self._has_begun_statics:
            self._has_begun_statics = True
            self.board.step("The rest is statics")
            self.board.write(
                "A member that does not stretch gets no axial force from its matrix. The forces that are "
                "left "
                "come from the equilibrium of the members and the joints."
            )
            self.state_no_axial_force()
        self.find_by_statics(wanted)

    def state_no_axial_force_in(self, wanted: list[Value]) -> None:
        if set(self.idle_forces()).intersection(wanted) and self.numbering.is_plain_beam:
            self.working.solve()
            self.board.step("Along the beam")
            self.state_no_axial_force()

    def _held_by_matrix(self) -> list[Held]:
        """The restraints whose reactions follow from the displacements."""
        restraints = self.numbering.restraints
        return [each for each in restraints if math.isfinite(each.stiffness) or not self.numbering.is_tied]

    def _reaction(self, held: Held) -> tuple[Value, float]:
        """Its value in the free bodies, and −1 if that is positive against the freedom's arrow."""
        actions = self.assembly.reactions[held.freedom.joint]
        unknown = next(
            u for u, a in actions.items() if (a.force == held.direction if held.direction else a.couple)
        )
        line = self.numbering.line_of(held.freedom)
        return self.forces.values[unknown], round(dot(line, held.direction)) if line and held.direction else 1

    def _write_reactions(self) -> None:
        board, system = self.board, self.system
        board.step(
            "The reactions", "The rows of the held freedoms give the reactions, from the displacements."
        )
        rigid = {
            self.numbering.index(held.freedom): self._reaction(held)
            for held in self._held_by_matrix()
            if math.isinf(held.stiffness)
        }
        if rows := sorted(rigid):
            forces = added([multiplied(system.matrix, system.displacements), -system.loads])
            moved = [i for i in system.solved_for if system.matrix[rows, i].any()]
            board.write("The rows that were set aside give the reactions, less any joint load along them.")
            if moved and len(moved) <= MOST_FREEDOMS:
                terms = (
                    numbered(system.matrix, rows, moved).unlabelled,
                    numbered(system.displacements, moved).unlabelled,
                    *(("−", numbered(system.loads, rows).unlabelled) if system.loads[rows].any() else ()),
                    "=",
                    numbered(forces, rows),
                )
                board.write(
                    MatrixEquation.to_enough_figures(f"R = K_{{rf}} D − Q_{{r}}{self._cancels()}", terms)
                )
            board.report(
                "So",
                {
                    rigid[row][0]: rigid[row][1] * float(forces[row]) + 0.0
                    for row in rows
                    if not rigid[row][0].is_known
                },
            )
        for spring in system.springs:
            value, sign = self._reaction(spring.held)
            stretch = total([self.working.in_displacements(spring.weights), spring.gap])
            if not value.is_known:
                board.define(
                    value,
                    -sign * spring.held.stiffness * stretch,
                    f"The spring at {spring.held.freedom.joint}",
                )

    def _cancels(self) -> str:
        factor = self.working.matrices.factor
        return f", in which {factor} cancels" if factor else ""

    def _shares(self, element: Element) -> dict[Value, dict[int, float]]:
        """The free bodies' forces that its matrix gives, each as a sum of its own end forces."""
        (cosine, sine), found = self.structure.direction(element.span), {}
        for first, joint in zip((0, 3), element.span, strict=True):
            for action in self.on_end(element.member, joint):
                shares = {first + 2: 1.0}
                if action.direction:
                    lines = enumerate(((cosine, sine), (-sine, cosine)), first)
                    shares = {place: dot(line, action.direction.vector) for place, line in lines}
                shares = {place: share for place, share in shares.items() if abs(share) > 1e-12}
                if set(shares) <= set(element.places):
                    found[action.value] = shares
        return found

    def _given_by(self, element: Element) -> list[Value]:
        if element.member.name in self.forces.bars:
            return [self.forces.bars[element.member.name]] * bool(element.axial)
        return list(self._shares(element))

    def _write_members(self, elements: list[Element], sought: set[Value]) -> None:
        board = self.board
        if bars := [each for each in elements if each.member.name in self.forces.bars]:
            board.step(
                "The bar forces", "A bar's force is EA/L times its change of length, from the displacements."
            )
            locked = ", plus its force while the joints were locked" * any(each.fixed[3] for each in bars)
            board.write(
                "Each is EA/L times the change of length that the displacements "
                f"give{locked}{self._cancels()}."
            )
        for each in bars:
            stretch = self.working.in_displacements(each.transformation[3] - each.transformation[0])
            force = total([float(each.local[3, 3]) * stretch, float(each.fixed[3])])
            board.define(self.forces.bars[each.member.name], force)
        for element in (each for each in elements if each not in bars):
            hint = "Multiply the member's matrix by its end movements, and add its fixed-end forces back."
            board.step(f"The end forces of {element.span.name}", hint)
            shares = self._shares(element)
            if element.member.name not in self._own:
                self._own[element.member.name] = self._write_own_forces(element, shares)
            own = self._own[element.member.name]
            for value in (value for value in shares if value in sought and not value.is_known):
                board.define(value, total(share * own[place] for place, share in shares[value].items()))

    def _write_own_forces(self, element: Element, shares: dict[Value, dict[int, float]]) -> dict[int, Value]:
        board, places, span = self.board, element.places, element.span
        forces, own = end_forces(element, self.system.displacements), {}
        is_level = self.structure.direction(span) == (1.0, 0.0)
        for place in places:
            same = [v for v, its in shares.items() if its == {place: 1.0} and (is_level or place % 3 == 2)]
            name = pair_name(span[place // 3], span[1 - place // 3])
            unit = board.moment if place % 3 == 2 else board.force
            own[place] = same[0] if same else Value(f"{('N′', 'V′', 'M')[place % 3]}_{{{name}}}", unit)
        moved = multiplied(element.transformation, self.system.displacements)
        terms = (
            in_own_axes(element.local, places),
            in_own_axes(moved, places),
            *(("+", in_own_axes(element.fixed, places)) if element.fixed[places].any() else ()),
            "=",
            Matrix.of(forces[places][:, None].tolist()),
        )
        formula = "q = k′(TD)" + " + q_{F}" * bool(element.fixed[places].any())
        board.write(MatrixEquation.to_enough_figures(f"{formula}{self._cancels()}", terms))
        axes = "" if is_level else f" with x′ from {span.start} to {span.end}"
        found = {own[place]: float(forces[place]) for place in places if not own[place].is_known}
        board.report(f"On its ends at {listed(span)}{axes}:", found)
        return own
