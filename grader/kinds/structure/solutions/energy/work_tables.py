"""The tables of virtual work through the members' strain: Σ nNL/EA, Σ ∫ mM dx/EI and Σ ∫ vV dx/GA."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.core import printing
from grader.core.prose import headed
from grader.core.units import LENGTH, Dimension
from grader.writing.algebra import Expression, Integral, Product, evaluate, total
from grader.writing.board import Board, worked
from grader.writing.steps import Cell, Table

from .stiffnesses import Stiffness
from .strands import Forces, Kind, Strand

CAPTIONS: dict[Kind, str] = {
    "moment": "Work through bending",
    "axial": "Work through change of length",
    "shear": "Work through shear",
}


class System(NamedTuple):
    """The forces of one kind under one load case."""

    symbol: str
    forces: Forces
    #: Of its forces. A moment is that times a length.
    force: Dimension


def tabulate(
    board: Board, virtual: System, reals: Sequence[System], strands: Sequence[Strand], stiffness: Stiffness
) -> list[Expression]:
    """The work of the virtual forces through the strain that each of `reals` causes, in the strands given."""
    units, kind = board.units, stiffness.kind
    systems = [virtual, *(real for real in reals if real is not virtual)]
    is_even = kind == "axial" and all(
        len(evaluate(system.forces[each])) == 1 for system in systems for each in strands
    )
    lever = Dimension(length=kind == "moment")
    if len(systems) > (3 if is_even else 2):
        systems = []  # The table would be too wide, and the forces stand in the steps just before it.
    headings = ["Bar" if all(each.member.is_bar for each in strands) else "Member"]
    headings += [headed("L", board.length)] if is_even else ["x from", headed("Limits", board.length)]
    headings += (headed(system.symbol, units.unit(system.force.times(lever))) for system in systems)
    rows: list[list[Cell]] = [
        [each.name, *_extent(each, is_even=is_even), *(system.forces[each] for system in systems)]
        for each in strands
    ]
    if stiffness.heading:
        headings.append(stiffness.heading)
        for row, each in zip(rows, strands, strict=True):
            row.append(stiffness.cell(each.member))
    footer: list[Cell] = ["Sum", *[""] * (len(headings) - 1)]
    terms = []
    for real in reals:
        unit = stiffness.unit(virtual.force.times(real.force).times(lever, 2).times(LENGTH))
        pair = f"{virtual.symbol}{real.symbol}"
        name = (f"{pair}L" if is_even else f"∫{pair} dx") + f"/{stiffness.over}" * bool(stiffness.over)
        cells = []
        for row, each in zip(rows, strands, strict=True):
            work = Integral(Product((virtual.forces[each], real.forces[each])), each.low, each.high)
            cells.append(worked(name, work / stiffness.divisor(each.member), unit))
            row.append(cells[-1])
        summed = worked(f"Σ{name}", total(cell.value for cell in cells), unit)
        headings.append(headed(name, unit))
        footer.append(summed)
        terms.append(stiffness.finished(summed.value))
    board.write(Table(CAPTIONS[kind], tuple(headings), tuple(map(tuple, rows)), tuple(footer)))
    return terms


def _extent(strand: Strand, *, is_even: bool) -> list[Cell]:
    if is_even:
        return [strand.high - strand.low]
    return [strand.origin, f"{printing.number(strand.low)} to {printing.number(strand.high)}"]
