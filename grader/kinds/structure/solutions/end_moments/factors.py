"""The step that finds the stiffnesses and the distribution factors."""

from __future__ import annotations

from collections.abc import Iterator

from grader.core.printing import number
from grader.core.prose import listed
from grader.mechanics.end_moments.cycles import Column
from grader.mechanics.end_moments.layout import End, Node, far_end
from grader.writing.algebra import Value, fraction
from grader.writing.board import Board, worked
from grader.writing.steps import Cell, Table

from .notation import Notation, notation_of


class FactorsStep:
    """The constructor writes the step."""

    def __init__(self, notation: Notation) -> None:
        self.notation, self.board, self.factors = notation, notation.board, notation.factors
        self._found: dict[Column, Value] = {}
        self.board.step(
            "Stiffnesses and distribution factors",
            "Find each member's stiffness. At a joint, each member takes its share of the total stiffness.",
        )
        pinned = [end for end in self.factors.pinned if far_end(end) not in self.factors.pinned]
        pins = listed(dict.fromkeys(end.start for end in pinned))
        modified = f" Where the far end is pinned, as at {pins}, K is 3EI/L and nothing is carried over."
        self.board.write(
            f"A member's stiffness K is 4EI/L, and half of a moment on one end is carried over to the other."
            f"{modified * bool(pinned)} {notation.rigidities_in_words()}".strip()
        )
        if rows := tuple(row for node in self.factors.nodes for row in self._rows(node)):
            self.board.write(
                Table("The share of each member at each joint", ("End", "K", "K/EI", "K/ΣK"), rows)
            )

    def _rows(self, node: Node) -> Iterator[tuple[Cell, ...]]:
        notation, factors = self.notation, self.factors
        stiffnesses: dict[Column, tuple[str, str, float]] = {}
        for end in sorted(notation.framework.ends_at[node], key=notation.column_order):
            rigidity, length = notation.rigidity_in_symbols(end), number(notation.layout.length(end))
            stiffnesses[end] = end.name, f"{factors.multiple(end)}{rigidity}/{length}", factors.stiffness(end)
        if spring := factors.spring_at(node):
            stiffnesses[node] = f"Spring at {node.joint}", number(spring), spring
        for column, (name, formula, stiffness) in stiffnesses.items():
            share = worked(f"DF_{{{name}}}", fraction(stiffness, factors.joint_stiffness(node)))
            self._found[column] = share.value
            yield name, formula, stiffness / notation.common, share

    def of(self, end: End) -> Value:
        """One that needs no arithmetic is stated in the current step."""
        if end not in self._found:
            share = self.factors.distribution(end)
            if self.notation.layout.is_overhang(end):
                reason = "An overhang has no stiffness, because its tip is free:"
            elif share:
                reason = f"{end.name} is the only member to turn with {end.start}:"
            else:
                reason = f"{end.start} is held from turning, so what holds it takes the whole moment:"
            self._found[end] = Value(f"DF_{{{end.name}}}")
            self.board.state(reason, [self._found[end]], share)
        return self._found[end]


def factors_step(board: Board) -> FactorsStep:
    """It is written the first time that it is wanted."""
    return board.once("distribution factors", lambda: FactorsStep(notation_of(board)))
