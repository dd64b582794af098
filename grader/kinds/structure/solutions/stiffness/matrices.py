"""The steps that write each member's matrix, and then the structure's."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from grader.core.prose import headed, listed
from grader.core.units import BENDING_RIGIDITY
from grader.kinds.structure.stiffness_terms import common_factor
from grader.mechanics.matrix.equilibrium import Array
from grader.mechanics.stiffness.elements import AXIAL, BENDING, Element
from grader.mechanics.stiffness.system import Spring, System
from grader.writing.board import Board
from grader.writing.matrices import Matrix, MatrixEquation
from grader.writing.rounding import entry_text, figure
from grader.writing.steps import Cell, Points, Table

#: Past these, a solution prints only what is asked, and one member as an example.
MOST_MEMBERS, MOST_FREEDOMS = 10, 12
_MOST_SUMS = 12
_BENDING_PATTERN: tuple[tuple[str, ...], ...] = (
    ("12/L²", "6/L", "−12/L²", "6/L"),
    ("6/L", "4", "−6/L", "2"),
    ("−12/L²", "−6/L", "12/L²", "−6/L"),
    ("6/L", "2", "−6/L", "4"),
)
_TOGETHER = "Member matrices"


def numbered(
    array: Array, rows: Sequence[int], columns: Sequence[int] | None = None, *, split: int = 0
) -> Matrix:
    """Part of a matrix or a vector, labelled with the freedoms' numbers."""
    part = array[list(rows)][:, None] if columns is None else array[np.ix_(rows, columns)]
    return Matrix.of(part.tolist(), _numbers(rows), _numbers(columns or ()), split)


def in_own_axes(array: Array, places: Sequence[int]) -> Matrix:
    """Part of a member's matrix or vector."""
    if array.ndim == 1:
        return Matrix.of(array[list(places)][:, None].tolist())
    return Matrix.of(array[np.ix_(places, places)].tolist())


def _numbers(indices: Iterable[int]) -> list[str]:
    return [str(index + 1) for index in indices]


def is_aligned(element: Element) -> bool:
    """Whether its own axes are the structure's, so that k is k′."""
    turned = element.transformation[np.ix_(element.places, element.codes)]
    return turned.shape[0] == turned.shape[1] and bool((turned == np.eye(len(turned))).all())


class MatrixSteps:
    def __init__(self, board: Board, system: System) -> None:
        self.board, self.system, self.numbering = board, system, system.numbering
        self.factor = common_factor(self.numbering)
        self.elastic = [each for each in system.elements if each.places]
        self.is_by_cosines = self.numbering.structure.kind == "truss"

    def _units(self) -> str:
        board = self.board
        if self.factor:
            return f"{self.factor} is a common factor, and lengths are in {board.length}."
        return f"Entries are in {board.force} and {board.length}."

    def introduce_members(self) -> None:
        board = self.board
        hint = "Write each member's matrix, and label its rows and columns with the freedoms at its ends."
        board.step("The members' stiffnesses", hint, one_hint=_TOGETHER)
        if stiff := [each.span.name for each in self.system.elements if not each.places]:
            board.write(f"There is no matrix for {listed(stiff)}, which can neither bend nor stretch.")
        if not self.elastic:
            return
        board.write(
            "A member's x′ axis runs from its first joint to its second. Its own matrix k′ gives the "
            "forces on "
            "its ends from their movements, the first end first."
        )
        if any(each.axial for each in self.elastic):
            pattern = Matrix.of([[1, -1], [-1, 1]])
            board.write(MatrixEquation("Along the member", ("k′ = (EA/L)", pattern)))
        if any(each.bending for each in self.elastic):
            self._write_bending_pattern()
        if not all(map(is_aligned, self.elastic)):
            board.write(
                "T gives those end movements from the numbered freedoms, so in global axes k = Tᵀk′T."
                + " Here each entry is EA/L times a product of two direction cosines λ." * self.is_by_cosines
            )
        board.write(self._properties(), self._units())

    def _write_bending_pattern(self) -> None:
        rows, front = _BENDING_PATTERN, "k′ = (EI/L)"
        if any(each.shear_ratio for each in self.elastic):
            self.board.write("Shear deformation enters through φ = 12EI/(GA_{s}L²).")
            changed = {"4": "4 + φ", "2": "2 − φ"}
            rows = tuple(tuple(changed.get(cell, cell) for cell in row) for row in rows)
            front = "k′ = EI/(L(1 + φ))"
        self.board.write(MatrixEquation("Across the member, and turning", (front, Matrix.of(rows))))

    def _properties(self) -> Table:
        board, structure, factor, elastic = self.board, self.numbering.structure, self.factor, self.elastic
        columns: dict[str, list[Cell]] = {headed("L", board.length): [each.length for each in elastic]}
        if not self.numbering.is_plain_beam:
            for index, axis in enumerate("xyz"[: structure.dimensions]):
                columns[f"λ_{{{axis}}}"] = [structure.direction(each.span)[index] for each in elastic]
        for name, unit, sizes in (
            ("EA", board.force, [each.axial for each in elastic]),
            ("EI", board.units.unit(BENDING_RIGIDITY), [each.bending for each in elastic]),
        ):
            if any(sizes):
                cells: list[Cell] = [
                    (self._multiple(size) if factor else size) if size else "–" for size in sizes
                ]
                columns[name if factor else headed(name, unit)] = cells
        if any(each.shear_ratio for each in elastic):
            columns["φ"] = [each.shear_ratio for each in elastic]
        columns["Code numbers"] = ["\xa0".join(_numbers(each.codes)) or "none" for each in elastic]
        rows = zip((each.span.name for each in elastic), *columns.values(), strict=True)
        return Table("The members", ("Member", *columns), tuple(rows))

    def write_member(self, element: Element, *, with_local: bool) -> None:
        board, name, places, codes = self.board, element.span.name, element.places, element.codes
        board.step(f"The matrix of {name}")
        whole = numbered(element.in_global_axes, codes, codes)
        if is_aligned(element):
            board.write(
                MatrixEquation(
                    f"{name}, whose own axes are the global ones", (self._times("k = k′ ="), whole)
                )
            )
            return
        if with_local or not self.is_by_cosines:
            if places == sorted(AXIAL + BENDING):
                board.write("The order at each end is along x′, along y′, and rotation.")
            board.write(
                MatrixEquation(
                    f"{name} in its own axes", (self._times("k′ ="), in_own_axes(element.local, places))
                )
            )
        if not codes:
            board.write("Neither of its ends can move, so it adds nothing to the structure's matrix.")
            return
        if self.is_by_cosines:
            cosines = element.transformation[3] - element.transformation[0]
            front = self._times(f"k = {entry_text(element.local[0, 0])}")
            terms = front, numbered(np.outer(cosines, cosines) + 0.0, codes, codes), self._times("="), whole
            board.write(MatrixEquation(f"{name} in global axes", terms))
            return
        turned = Matrix.of(element.transformation[np.ix_(places, codes)].tolist(), columns=_numbers(codes))
        board.write(
            MatrixEquation(f"The end movements of {name}, for a unit value of each freedom", ("T =", turned)),
            MatrixEquation(f"{name} in global axes", (self._times("k = Tᵀk′T ="), whole)),
        )

    def _multiple(self, size: float) -> str:
        """Such as “2EI”, “EI” or “0”."""
        text = entry_text(size)
        if not (size and self.factor):
            return text
        return (text.removesuffix("1") if text in ("1", "−1") else text) + self.factor

    def _times(self, front: str) -> str:
        return f"{front} {self.factor}".strip()

    def write_assembly(self, wanted: Iterable[tuple[int, int]]) -> None:
        """`wanted` are the entries whose sums must be shown."""
        board, system, free = self.board, self.system, len(self.numbering.free)
        board.step(
            "The structure's stiffness matrix",
            "Add each entry of each member's matrix to the row and the column that its code numbers give.",
        )
        board.write("Each entry of a member's matrix is added to the row and the column of its code numbers.")
        for spring in system.springs:
            held = spring.held
            board.write(
                f"The {'' if held.direction else 'rotational '}spring at {held.freedom.joint} adds its "
                "stiffness, "
                f"{figure(held.stiffness)} {board.line_load if held.direction else f'{board.moment}/rad'}."
            )
        shares = [(_name(part), part.in_global_axes) for part in system.parts]
        counts = np.sum([matrix != 0 for _, matrix in shares], axis=0)
        shared = [(i, j) for i in range(free) for j in range(i, free) if counts[i, j] > 1]
        wanted = [each for each in wanted if counts[each] > 1 or system.size > MOST_FREEDOMS]
        if sums := [self._sum(shares, *each) for each in dict.fromkeys([*shared[:_MOST_SUMS], *wanted])]:
            board.write(Points(tuple(sums)))
        shown = range(system.size if system.size <= MOST_FREEDOMS else free)
        if len(shown) > MOST_FREEDOMS:
            board.write(f"The matrix for the {free} free freedoms is too large to print.")
        elif shown:
            is_split = 0 < free < len(shown)
            title = "K, with the free freedoms before the dashed lines" if is_split else "K"
            title = "K for the free freedoms" if len(shown) == free else title
            matrix = numbered(system.matrix, shown, shown, split=free * is_split)
            front = "K_{ff} =" if len(shown) < system.size else "K ="
            board.write(MatrixEquation(title, (self._times(front), matrix)))

    def _sum(self, shares: list[tuple[str, Array]], row: int, column: int) -> str:
        terms = [
            f"{self._multiple(matrix[row, column])} from {name}"
            for name, matrix in shares
            if matrix[row, column]
        ]
        total = self.system.matrix[row, column]
        sources = f": {listed(terms, most=len(terms))}" if terms else ", since no member joins them"
        return f"K_{{{row + 1},{column + 1}}} is {self._multiple(total)}{sources}."


def _name(part: Element | Spring) -> str:
    return part.span.name if isinstance(part, Element) else "the spring"
