"""A load case carried through to the forces in every member: the real system, or one with a unit load."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from grader.core.units import Dimension
from grader.kinds.structure.solutions.equilibrium.named_forces import Case
from grader.kinds.structure.solutions.equilibrium.overviews import loaded_sketch
from grader.kinds.structure.solutions.equilibrium.resultants import Resultants
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics.model import Load, Member
from grader.statics.actions import Unknown

from .strands import Kind, Strand, forces_along, prepare, strands_of
from .work_tables import System

Strands = Mapping[Kind, Sequence[Strand]]
Systems = dict[Kind, System]


def strands_by_kind(statics: Statics, members: Mapping[Kind, Sequence[Member]]) -> Strands:
    return {kind: strands_of(statics, each) for kind, each in members.items() if each}


def wanted_of(strands: Strands) -> list[tuple[Kind, Strand]]:
    return [(kind, strand) for kind, each in strands.items() for strand in each]


def unit_statics(
    real: Statics, loads: Sequence[Load], suffix: str, *, is_couple: bool, pulled: Unknown | None = None
) -> Statics:
    """On the released structure: under a unit load, or with the redundant `pulled` set to one."""
    redundants = {unknown: float(unknown == pulled) for unknown in real.case.redundants}
    case = Case(suffix, "n", Dimension(length=-is_couple), redundants)
    applied = Resultants(real.board, real.structure, loads, is_unit=True)
    return Statics(applied, case, is_brief=True)


def solve_briefly(statics: Statics, strands: Strands, title: str) -> Systems:
    """Find the forces of a load case within the current step, under a sketch of that case."""
    statics.board.write(loaded_sketch(statics.forces, title))
    prepare(statics, wanted_of(strands))
    return write_forces(statics, strands)


def write_forces(statics: Statics, strands: Strands) -> Systems:
    case, systems = statics.case, {}
    for kind, each in strands.items():
        letter = "M" if kind == "moment" else "N"
        letter = letter if case.force.force else letter.lower()
        if any(strand.member.name not in statics.assembly.bars for strand in each):
            sums = "take moments about the cut" if kind == "moment" else "resolve along the member"
            statics.board.write(
                f"For {letter}, cut each member at x and {sums}, on the side that x is measured from:"
            )
        symbol = letter + f"_{{{case.suffix}}}" * case.is_one_of_several
        systems[kind] = System(symbol, forces_along(statics, kind, each, letter), case.force)
    return systems
