"""What is the same in every unit-load calculation of a displacement: its words, its symbol and its answer."""

from __future__ import annotations

from grader.core import printing
from grader.kinds.structure.in_terms_of import deflection_unit, rotation_unit
from grader.kinds.structure.solutions.equilibrium.actions import along
from grader.mechanics import queries as q
from grader.mechanics.matrix.loading import locate
from grader.mechanics.model import PointLoad, Structure, SupportMovement
from grader.mechanics.unit_loads import Movement, unit_load_for
from grader.statics.equations import dot
from grader.writing.algebra import ANTICLOCKWISE, Expression, Value, expression
from grader.writing.board import Board

_WAYS = {"x": "to the right", "y": "upward", "z": "along +z", "rotation": "anticlockwise"}


class Sought:
    """One deflection or rotation, and the unit load that finds it."""

    def __init__(self, board: Board, query: Movement) -> None:
        self.board, self.query = board, query
        self.structure = board.variant.analysis.structure
        self.load = unit_load_for(self.structure, query)
        self.is_rotation = query.component == "rotation"
        self.noun, self.load_noun = ("rotation", "couple") if self.is_rotation else ("deflection", "load")

    @property
    def place(self) -> str:
        """Such as “at B”, or “on AB at 2 m from A”."""
        query = self.query
        if isinstance(query, q.Displacement):
            return f"at {query.joint}"
        distance = f"{printing.quantity(query.distance, self.board.length)} from {query.span.start}"
        return f"on {(self.load.span or query.span).name} at {query.joint or distance}"

    @property
    def subscript(self) -> str:
        query = self.query
        axis = query.component * (query.component in ("x", "y", "z"))
        if isinstance(query, q.Displacement):
            return query.joint + axis
        member = (self.load.span or query.span).name
        place = (
            f"{query.joint},{member}"
            if query.joint
            else f"{query.span.name} {printing.number(query.distance)}"
        )
        return place + f",{axis}" * bool(axis)

    @property
    def suffix(self) -> str:
        """For the forces of its unit-load system. A lone one needs no name of its own."""
        asked = set(self.board.variant.queries.values())
        if sum(isinstance(each, Movement | q.InStepCase) for each in asked) == 1:
            return "v"
        return "θ" * self.is_rotation + self.subscript

    def introduce(self, *, is_on_primary: bool) -> None:
        board, query = self.board, self.query
        way = _WAYS.get(query.component) or (
            "upward"
            if self.load.force[1] == 1
            else "downward"
            if self.load.force[1] == -1
            else "square to it"
        )
        board.step(
            f"The unit-load system for the {self.noun} {self.place}",
            f"Take the loads off, and put a unit {self.load_noun} {self.place}.",
        )
        board.write(
            f"Take the loads off and put a unit {self.load_noun} Q_{{}} {self.place}, {way}. "
            f"A positive result is then a {self.noun} that way."
        )
        if is_on_primary:
            board.write(
                "Any forces that balance Q_{} will serve, so it may stand on a determinate primary structure."
            )

    def begin_sum(self) -> None:
        self.board.step(f"The {self.noun} {self.place}")
        self.board.write(
            f"The work of the unit {self.load_noun} through the {self.noun} equals the work of "
            "its internal forces through the real strains."
        )

    def result(self, work: Expression) -> Value:
        variant = self.board.variant
        if self.is_rotation:
            return self.board.let(f"θ_{{{self.subscript}}}", work, rotation_unit(variant), ANTICLOCKWISE)
        sense = along(self.load.force).sense
        return self.board.let(f"Δ_{{{self.subscript}}}", work, deflection_unit(variant), sense)


def beyond_inspection(board: Board, parts: list[str]) -> list[str]:
    """Answer the parts that ask how far a rigid support moves, and return the others."""
    structure, left = board.variant.analysis.structure, []
    for part in parts:
        sought = Sought(board, board.variant.queries[part])
        if (movement := _at_a_support(structure, sought.load)) is None:
            left.append(part)
            continue
        board.step(f"The {sought.noun} {sought.place}")
        board.write(
            "The support there moves by a given amount, and takes the structure with it."
            if movement
            else "The support there prevents this movement."
        )
        answer_in_its_unit(board, part, sought.result(expression(movement)))
    return left


def _at_a_support(structure: Structure, load: PointLoad) -> float | None:
    """The ground's movement along a unit load that goes straight into a rigid support."""
    joint = locate(structure, load)
    support = next((support for support in structure.supports if support.joint == joint), None)
    if support is None:
        return None
    rigid = [each.direction for each in support.restraints(structure.dimensions) if not each.flexibility]
    moves = [x for x in structure.loads if isinstance(x, SupportMovement) and x.joint == joint]
    if load.couple:
        return sum(each.turn for each in moves) if None in rigid else None
    held = sum(dot(line, load.force) ** 2 for line in rigid if line)
    return sum(each.along(load.force) for each in moves) if held > 1 - 1e-12 else None


def answer_in_its_unit(board: Board, part: str, value: Value) -> None:
    if (factor := board.factor(part)) != 1:
        size = printing.quantity(factor, board.variant.parts[part].unit)
        board.write(f"1 {value.unit} is {size}, so multiply by {printing.number(factor)}.")
    board.answer(part, value)
