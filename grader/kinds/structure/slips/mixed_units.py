"""EI, a spring or a settlement left in other units than the rest of the working."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.core.units import UnitSystem
from grader.marking.results import Diagnosis
from grader.mechanics.model import Imposed, Section, Structure, SupportMovement


def with_mixed_units(structure: Structure, units: UnitSystem) -> Iterator[tuple[Diagnosis, Structure]]:
    """Only where the slip changes a part of the answer. A plain multiple of the key is named without this."""
    has_springs = any(support.stiffness or support.turning for support in structure.supports)
    if not structure.sections or not (has_springs or any(isinstance(x, Imposed) for x in structure.loads)):
        return
    name = "EA" if structure.kind == "truss" else "EI"
    wanted = f"{units.force} and {units.length}"
    rigidity = Diagnosis(
        "unit", f"{name} seems to have been left in mixed units. Convert both of its factors to {wanted}."
    )
    # An EI that is far too small cannot be told from leaving the settlement or the heat out.
    for factor in (144.0, 12.0, 1 / 12) if units.is_us else (1e3, 1e6):
        sections = {member: _stiffer(section, factor) for member, section in structure.sections.items()}
        yield rigidity, replace(structure, sections=sections)
    if any(isinstance(load, SupportMovement) and any(load.shift) for load in structure.loads):
        factor = 12.0 if units.is_us else 1e3
        loads = tuple(
            replace(load, shift=tuple(factor * step for step in load.shift))
            if isinstance(load, SupportMovement)
            else load
            for load in structure.loads
        )
        advice = f"The support's movement seems to be in the wrong unit. Convert it to {units.length}."
        yield Diagnosis("unit", advice), replace(structure, loads=loads)


def _stiffer(section: Section, factor: float) -> Section:
    return section._replace(
        E=section.E and section.E * factor,
        EI=section.EI and section.EI * factor,
        EA=section.EA and section.EA * factor,
    )
