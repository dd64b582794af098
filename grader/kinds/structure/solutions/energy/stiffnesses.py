"""How a solution writes the members' stiffness: as letters such as 2EI, or as values worked out once."""

from __future__ import annotations

import math
from collections.abc import Sequence

from grader.core import printing
from grader.core.prose import headed, listed
from grader.core.units import AREA, FORCE, PRESSURE, SECOND_MOMENT, Dimension, Unit, over_rigidity
from grader.mechanics.model import Member
from grader.writing.algebra import About, Expression, Operand, Product, Value, given
from grader.writing.board import Board
from grader.writing.naming import labelled
from grader.writing.steps import Cell

from .strands import Kind

NAMES: dict[Kind, str] = {"moment": "EI", "axial": "EA", "shear": "GA_{s}"}
_DIMENSIONS: dict[Kind, Dimension] = {"moment": Dimension(force=1, length=2), "axial": FORCE, "shear": FORCE}
#: The symbol, the section's field and the dimension of each of the two factors.
_FACTORS: dict[Kind, tuple[tuple[str, str, Dimension], ...]] = {
    "moment": (("E", "E", PRESSURE), ("I", "I", SECOND_MOMENT)),
    "axial": (("E", "E", PRESSURE), ("A", "A", AREA)),
    "shear": (("G", "G", PRESSURE), ("A_{s}", "shear_area", AREA)),
}


def rigidity(board: Board, member: Member, kind: Kind) -> float:
    """Infinite where the member does not deform in that way."""
    rigidities = board.variant.analysis.rigidities
    return {"moment": rigidities.bending, "axial": rigidities.axial, "shear": rigidities.shear}[kind](member)


def deforming(board: Board, kind: Kind, letters: str) -> list[Member]:
    """The members that this kind of force strains. One whose stiffness is missing carries none of it."""
    analysis = board.variant.analysis
    needed = (analysis.rigidities.given * (not analysis.rigidities.is_uniform)) if letters else "EAI"
    return [
        member
        for member in analysis.structure.members
        if rigidity(board, member, kind) < math.inf
        and not any(analysis.rigidities.lacks(member, name) for name in needed)
    ]


class Stiffness:
    """Of some members against one kind of force, as one table of virtual work uses it.

    Each row is divided by its `divisor`, and their sum by the `common` value if there is one.
    """

    def __init__(
        self, board: Board, kind: Kind, members: Sequence[Member], letters: str, *, is_alike: bool = False
    ) -> None:
        """With `letters`, each rigidity is a multiple of that common EI or EA, or equals it if `is_alike`."""
        self.board, self.kind, self.letters = board, kind, letters
        self.common: Value | None = None
        #: The heading of the column of stiffness, and what follows “/” in the heading of the products.
        self.heading = self.over = ""
        self._divisors: dict[Member, Operand] = dict.fromkeys(members, 1.0)
        self._cells: dict[Member, Cell] = {}
        if is_alike:
            self.over = letters
        elif letters:
            self._as_multiples(members)
        else:
            self._as_values(members)

    def _as_multiples(self, members: Sequence[Member]) -> None:
        board, structure = self.board, self.board.variant.analysis.structure
        own: Kind = "moment" if self.letters == "EI" else "axial"
        sizes = [_base(board, member, own) for member in deforming(board, own, self.letters)]
        common = 1.0 if structure.in_terms_of else min(sizes)
        ratios = {member: rigidity(board, member, self.kind) / common for member in members}
        self._divisors.update(ratios)
        self.over = NAMES[self.kind]
        if self.kind != own or set(ratios.values()) != {1.0}:
            self.heading, per = self.over, f"/{board.length}²" * (self.kind != own)
            self._cells = {
                member: printing.number(ratio) * (ratio != 1) + self.letters + per
                for member, ratio in ratios.items()
            }

    def _as_values(self, members: Sequence[Member]) -> None:
        board, kind = self.board, self.kind
        bases = {member: _base_value(board, member, kind) for member in members}
        ratios = {member: rigidity(board, member, kind) / bases[member].number for member in members}
        if len(set(bases.values())) > 1:
            self.heading, self.over = headed(NAMES[kind], bases[members[0]].unit), NAMES[kind]
            self._divisors = {member: ratios[member] * bases[member] for member in members}
            self._cells = dict(self._divisors)
            return
        self.common = bases[members[0]]
        if any(not math.isclose(ratio, 1) for ratio in ratios.values()):
            self.heading = self.over = f"{NAMES[kind][1]}_{{rel}}"
            self._divisors, self._cells = dict(ratios), dict(ratios)

    def cell(self, member: Member) -> Cell:
        return self._cells[member]

    def divisor(self, member: Member) -> Operand:
        return self._divisors[member]

    def unit(self, product: Dimension) -> Unit:
        """Of a row, whose two forces and length multiply to this dimension."""
        units = self.board.units
        if self.common:
            return units.unit(product)
        divided = product.times(_DIMENSIONS[self.kind], -1)
        if not self.letters:
            return units.unit(divided)
        unit = units.unit(divided.times(_DIMENSIONS["moment" if self.letters == "EI" else "axial"]))
        return over_rigidity(unit, self.letters)

    def finished(self, summed: Value) -> Expression:
        return summed / self.common if self.common else summed


def _base(board: Board, member: Member, kind: Kind) -> float:
    """The rigidity before the member's `relative` multiplies it."""
    structure = board.variant.analysis.structure
    is_relative = kind == ("axial" if structure.kind == "truss" else "moment")
    return rigidity(board, member, kind) / ((is_relative and structure.section(member).relative) or 1.0)


def _base_value(board: Board, member: Member, kind: Kind) -> Value:
    """It is worked out in the current step the first time."""
    known: dict[float, Value] = board.memo.setdefault(("stiffness", kind), {})
    if (size := _base(board, member, kind)) in known:
        return known[size]
    every = deforming(board, kind, "")
    alike = [other.name for other in every if _base(board, other, kind) == size]
    number = "" if len(alike) == len(every) else str(len(known) + 1)
    symbol = f"({NAMES[kind].replace('_{s}', '')})_{{{number}}}" if number else NAMES[kind]
    section, unit = board.variant.analysis.structure.section(member), board.units.unit(_DIMENSIONS[kind])
    heading = ", ".join(alike[:4]) + ", …" * (len(alike) > 4) if number else ""
    if getattr(section, NAMES[kind], None):
        known[size] = given(symbol, size, unit)
        board.write(f"In the problem's units, {labelled(known[size])}{f' for {heading}' * bool(number)}.")
        return known[size]
    factors = [
        given(name, getattr(section, field), board.units.unit(dimension))
        for name, field, dimension in _FACTORS[kind]
    ]
    for factor in factors:
        factor.about = About(number, alike[0])
    board.write(f"In the problem's units, {listed(map(labelled, factors))}.")
    known[size] = board.let(symbol, Product(tuple(factors)), unit, heading=heading)
    known[size].about = About()  # It is the same under every load case.
    return known[size]
