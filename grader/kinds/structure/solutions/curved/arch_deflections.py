"""The deflections and rotations of an arch, by a unit load."""

from __future__ import annotations

from grader.kinds.structure.solutions.energy.displacements import Sought, answer_in_its_unit
from grader.kinds.structure.solutions.energy.load_systems import unit_case
from grader.mechanics.model import Imposed
from grader.mechanics.unit_loads import Movement
from grader.writing.algebra import Value, total

from .arch_work import RibWork, unit_arch
from .arches import Arch


def work(arch: Arch, parts: list[str]) -> None:
    board, released = arch.board, dict.fromkeys(arch.forces.case.redundants, 0.0)
    rib = RibWork(arch, arch.structure.in_terms_of or "")
    rib.write_shape()
    has_forces = bool(released) or any(not isinstance(load, Imposed) for load in arch.structure.loads)
    if has_forces:
        board.step("The real system")
        rib.write(arch)
    found: dict[Movement, Value] = {}
    for part in parts:
        if (query := board.variant.queries[part]) not in found:
            sought = Sought(board, query)
            sought.introduce(is_on_primary=bool(released))
            unit = unit_arch(
                arch, [sought.load], unit_case(sought.suffix, released, is_couple=sought.is_rotation)
            )
            rib.write(unit, f"The unit {sought.load_noun} {sought.place}")
            sought.begin_sum()
            strain = rib.elastic([(unit, arch)]) if has_forces else []
            found[query] = sought.result(total([*strain, rib.imposed(unit)]))
        answer_in_its_unit(board, part, found[query])
