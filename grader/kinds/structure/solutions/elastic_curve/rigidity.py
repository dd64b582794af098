"""The one EI that a solution of the elastic curve is written in, and taking it out again at the end."""

from __future__ import annotations

import math

from grader.core import printing
from grader.core.prose import listed
from grader.core.units import BENDING_RIGIDITY, PRESSURE, SECOND_MOMENT, Dimension, Unit
from grader.kinds.structure.in_terms_of import deflection_unit, rotation_unit
from grader.mechanics.model import Member
from grader.mechanics.queries import CurveQuantity
from grader.writing.algebra import Expression, Product, Value, expression, given, is_nothing
from grader.writing.board import Board
from grader.writing.naming import labelled

LETTERS: dict[CurveQuantity, str] = {"deflection": "v", "rotation": "θ"}


class CommonRigidity:
    """The working finds EI·θ and EI·v, as books do. A member with another rigidity has a multiple of EI."""

    def __init__(self, board: Board) -> None:
        self.board, analysis = board, board.variant.analysis
        self._structure, self._rigidities = structure, rigidities = analysis.structure, analysis.rigidities
        common = {
            member: rigidities.bending(member) / (structure.section(member).relative or 1.0)
            for member in structure.members
            if math.isfinite(rigidities.bending(member))
        }
        #: The member that has it. None if nothing bends, and then the working finds θ and v themselves.
        self._owner = min(common, key=common.__getitem__, default=None)
        self.number = common[self._owner] if self._owner else 1.0
        self._value: Value | None = None

    def share(self, member: Member) -> float:
        """The common EI over the member's own: 1/2 for a member with 2EI, and 0 for a rigid one."""
        return self.number / self._rigidities.bending(member)

    def in_words(self, members: list[Member]) -> str:
        """What rigidity each has, unless all have the common one."""
        shares = {member.name: self.share(member) for member in members}
        if all(math.isclose(share, 1) for share in shares.values()):
            return ""
        said = (
            f"{name} has {'' if math.isclose(share, 1) else printing.number(1 / share)}EI"
            if share
            else f"{name} is rigid"
            for name, share in shares.items()
        )
        return f"{listed(said, 40)}."

    def symbol(self, letters: str) -> str:
        return f"EI {letters}" if self._owner else letters

    def unit(self, quantity: CurveQuantity) -> Unit:
        """Of EI times the quantity."""
        if not self._owner:
            return self.plain_unit(quantity)
        return self.board.units.unit(Dimension(force=1, length=2 + (quantity == "deflection")))

    def plain_unit(self, quantity: CurveQuantity) -> Unit:
        return (deflection_unit if quantity == "deflection" else rotation_unit)(self.board.variant)

    def times(self, movement: Expression) -> Expression:
        """EI times a deflection, a rotation or a curvature."""
        return self.value * movement if self.has_value and not is_nothing(movement) else movement

    def divided(self, result: Expression) -> Expression:
        """In terms of EI, the number stays as it is, and its unit gains the 1/EI."""
        return result / self.value if self.has_value else expression(result.number)

    @property
    def has_value(self) -> bool:
        return self._owner is not None and self._rigidities.is_absolute

    @property
    def value(self) -> Value:
        """It is stated in the current step, the first time."""
        if self._value is None:
            assert self._owner
            board, section = self.board, self._structure.section(self._owner)
            unit = board.units.unit(BENDING_RIGIDITY)
            if section.E and section.I and not section.EI:
                factors = (
                    given("E", section.E, board.units.unit(PRESSURE), of=self._owner.name),
                    given("I", section.I, board.units.unit(SECOND_MOMENT), of=self._owner.name),
                )
                board.write(f"In the problem's units, {listed(map(labelled, factors))}.")
                self._value = board.let("EI", Product(factors), unit)
            else:
                self._value = given("EI", self.number, unit)
                board.write(f"Here {labelled(self._value)}.")
        return self._value


def common_rigidity(board: Board) -> CommonRigidity:
    return board.once("common rigidity", lambda: CommonRigidity(board))
