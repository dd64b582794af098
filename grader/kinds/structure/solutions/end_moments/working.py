"""What slope-deflection and moment distribution have in common: the sways, and the joints' movements."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

from grader.core.printing import number
from grader.core.prose import listed
from grader.drawing import sketches
from grader.mechanics.end_moments.framework import Spring
from grader.mechanics.end_moments.layout import End, Node, far_end
from grader.mechanics.end_moments.sways import Movement, Sway
from grader.mechanics.spans import legs
from grader.writing.algebra import Expression, Value, fraction, total
from grader.writing.board import Board
from grader.writing.steps import Relation

from .fixed_end import fixed_end_step
from .notation import notation_of


class EndMomentWorking(ABC):
    def __init__(self, board: Board) -> None:
        self.board, self.notation = board, notation_of(board)
        self.framework, self.layout = self.notation.framework, self.notation.layout
        self.factors, self.moments = self.notation.factors, self.notation.moments
        #: EI times each sway, and EI times the rotation of each node, once they are wanted.
        self.sways = {
            sway: Value(f"EI {self.notation.sway_name(sway)}", self.notation.sway_unit)
            for sway in self.notation.sways
        }
        self.turns: dict[Node, Value] = {}
        self._is_solved = False

    def solve(self) -> None:
        """Write the steps that find every end moment, unless they are written already."""
        if not self._is_solved:
            self._is_solved = True
            self._write()

    @abstractmethod
    def _write(self) -> None: ...

    def sway_amount(self, sway: Sway) -> Value:
        """EI times the sway. Any working that it still needs is written in the current step."""
        return self.sways[sway]

    def by_sways(self, share: Callable[[Movement], float]) -> Expression:
        """EI times something that depends on the sways alone."""
        moved = (sway for sway in self.sways if share(sway.movement))
        return total(share(sway.movement) * self.sway_amount(sway) for sway in moved)

    def new_turn(self, node: Node) -> Value:
        self.turns[node] = Value(f"EI θ_{{{node.name}}}", self.notation.rigidity_unit)
        return self.turns[node]

    def turn(self, node: Node) -> Expression:
        """EI times the rotation that the loads add. Any working goes in the current step."""
        if node not in self.framework.free_nodes:
            return self.by_sways(lambda movement: movement.turn(node))
        if node not in self.turns:
            near = self.framework.ends_at[node][0]
            fixed, notation = fixed_end_step(self.board).moments, self.notation
            own, other = (self.moments[end] - fixed[end] for end in (near, far_end(near)))
            turned = (sway for sway in self.sways if sway.movement.chord(near))
            chord = total(notation.chord(near, sway.movement, self.sway_amount(sway)) for sway in turned)
            flexibility = fraction(notation.length(near), 3 * notation.multiple(near))
            heading = f"From the slope-deflection equations of {self.layout.name_of(near)}"
            self.board.define(self.new_turn(node), chord + flexibility * (own - other / 2), heading)
        return self.turns[node]

    def describe_sways(self) -> None:
        """Draw each sway, and give the rotation of each chord."""
        notation, structure, supports = self.notation, self.framework.structure, tuple(self.layout.supports)
        for sway in self.sways:
            name, others = (
                notation.sway_name(sway),
                ", while the other sways are held" * (len(self.sways) > 1),
            )
            moved = {}
            for span in self.layout.every_span:
                near, far = (sway.movement.shift(joint) for joint in span)
                for leg in legs(structure, span):
                    share = leg.offset / self.layout.length(span)
                    moved[leg.near] = tuple(a + (b - a) * share for a, b in zip(near, far, strict=True))
                moved[span.end] = far
            title = f"{notation.sway_in_words(sway)} by {name}{others}. The lines are the members' chords."
            self.board.write(
                sketches.Sketch(structure, title, supports=supports, displaced=moved, is_result=True)
            )
        amounts = {sway: Value(notation.sway_name(sway)) for sway in self.sways}
        for span in self.framework.spans:
            if any(sway.movement.chord(span) for sway in amounts):
                chord = total(notation.chord(span, sway.movement, amount) for sway, amount in amounts.items())
                self.board.write(Relation(f"ψ_{{{span.name}}}", chord))

    def is_plain(self, sway: Sway) -> bool:
        """Whether part of the structure simply slides, so that its equation is a sum of forces."""
        shifts = set(sway.movement.shifts.values())
        return shifts <= {(0.0, 0.0), sway.direction} and not any(sway.movement.turns.values())

    def how_a_sway_balances(self) -> str:
        if all(map(self.is_plain, self.sways)):
            return (
                "The forces on the part that sways must balance along the sway. Each member whose chord "
                "turns pushes on that part with a shear: the sum of its end moments over its length, and the "
                "share of its own loads that a simple span would put there."
            )
        return (
            "For a sway, use virtual work. Let the members move as straight bars through one unit of it. The "
            "work of the end moments through each ψ, and of the loads as they move, must add up to zero."
        )

    def springs_in(self, movement: Movement) -> list[Spring]:
        return [spring for spring in self.framework.springs if spring.stretch(movement)]

    def spring_name(self, spring: Spring) -> str:
        if isinstance(spring.place, str):
            return f"{'S' if spring.direction else 'T'}_{{{spring.place}}}"
        return f"S_{{{spring.place.name}}}"

    def spring_in_words(self, spring: Spring) -> str:
        unit = self.board.line_load if spring.direction else f"{self.board.moment}/rad"
        stiffness = (
            f"{number(spring.stiffness)} {unit}, or {number(spring.stiffness / self.notation.common)}EI"
        )
        if not isinstance(spring.place, str):
            return f"The bar {spring.place.name} acts as a spring, of stiffness EA/L = {stiffness}."
        return f"The {'' if spring.direction else 'rotational '}spring at {spring.place} has k = {stiffness}."

    def loaded_ends(self) -> list[End]:
        """The ends whose moments may be other than zero."""
        return [end for end in self.framework.ends if self.factors.pinned.get(end) != 0]

    def merged_spans_in_words(self) -> str:
        passed = [joint for joint in self.framework.structure.joints if joint not in self.layout.joints]
        if not passed:
            return ""
        return f"{listed(passed)} only mark{'s a place' if len(passed) == 1 else ' places'} along a member."
