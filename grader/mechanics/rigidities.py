"""How stiff each member is in bending, along its length and in shear."""

from __future__ import annotations

import math
from collections.abc import Iterable

from grader.core.caching import cached_property

from .model import Member, Structure, StructureError


def bends(structure: Structure, member: Member) -> bool:
    return not member.is_bar and not structure.section(member).rigid


def stretches(structure: Structure, member: Member) -> bool:
    section = structure.section(member)
    if structure.kind == "truss" or section.rigid:
        return not section.rigid
    bending = [m for m in structure.members if bends(structure, m)] if member.is_bar else [member]
    return section.has_area and all(structure.section(m).has_inertia for m in bending)


def are_only_ratios(structure: Structure) -> bool:
    """With no E, `I: 2` means 2I. No real member has an I of a whole m⁴ or ft⁴, and no bar such an area."""
    shape = "A" if structure.kind == "truss" else "I"
    sections = [structure.section(member) for member in structure.members]
    sizes = [size for section in sections if (size := getattr(section, shape))]
    others = any(s.E or s.EI or s.EA or (shape == "I" and s.A) for s in sections)
    return bool(sizes) and not others and min(sizes) >= 0.1 and max(sizes) <= 20


class Rigidities:
    """A rigidity is infinite where the member does not deform in that way.

    A property that the file leaves out has a stand-in, which is right only if no answer depends on it.
    `require` refuses the cases where one would.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.stretching = {m.name for m in structure.members if stretches(structure, m)}
        self._has = {member: self._properties_needed(member) for member in structure.members}
        #: Those of E, A and I that some member has and needs.
        self.given = [name for name in "EAI" if any(has.get(name) for has in self._has.values())]
        #: With no I at all, every member has the common EI, whatever else the sections say.
        self.is_uniform = structure.kind != "truss" and not self.stretching and "I" not in self.given

    def _properties_needed(self, member: Member) -> dict[str, bool]:
        """Which of E, A and I the member needs, and whether it has each. EI stands for both E and I."""
        section, has, moduli = self.structure.section(member), {}, []
        if member.name in self.stretching:
            has["A"] = section.has_area
            moduli.append(section.EA or section.E)
        if bends(self.structure, member):
            has["I"] = section.has_inertia
            moduli.append(section.EI or section.E)
        return {"E": all(moduli), **has} if moduli else {}

    @property
    def is_absolute(self) -> bool:
        """Whether the rigidities are real values. Otherwise they are ratios, and the common one is 1."""
        return "E" in self.given and len(self.given) > 1 and not self.is_uniform

    def bending(self, member: Member) -> float:
        """EI."""
        if not bends(self.structure, member):
            return math.inf
        section = self.structure.section(member)
        common = 1.0 if self.is_uniform else section.EI or self._times_modulus(member, "I")
        return common * (section.relative or 1.0)

    def axial(self, member: Member) -> float:
        """EA."""
        if member.name not in self.stretching:
            return math.inf
        section = self.structure.section(member)
        common = section.EA or self._times_modulus(member, "A")
        return common * (section.relative or 1.0) if self.structure.kind == "truss" else common

    def shear(self, member: Member) -> float:
        """G times the shear area."""
        section = self.structure.section(member)
        if section.G and section.shear_area and bends(self.structure, member):
            return section.G * section.shear_area
        return math.inf

    def _times_modulus(self, member: Member, shape: str) -> float:
        section = self.structure.section(member)
        size: float = getattr(section, shape) or self._stand_in[shape]
        return (section.E or self._stand_in["E"]) * size

    @cached_property
    def _stand_in(self) -> dict[str, float]:
        """Each is near the values that are given, to limit round-off."""
        sections = self.structure.sections.values()
        modulus = max((section.E or 0.0 for section in sections), default=0.0) or 1.0
        found = {"E": modulus}
        for shape in "AI":
            sizes = (getattr(s, shape) or (getattr(s, "E" + shape) or 0.0) / modulus for s in sections)
            found[shape] = max(sizes) if shape in self.given else 1.0
        return found

    def lacks(self, member: Member, name: str) -> bool:
        return not self._has[member].get(name, True)

    def require(
        self, members: Iterable[Member], names: Iterable[str], purpose: str, advice: str = ""
    ) -> None:
        members = list(members)
        lacking = {name: [m.name for m in members if self.lacks(m, name)] for name in names}
        if missing := [name for name, without in lacking.items() if without]:
            who = list(dict.fromkeys(member for name in missing for member in lacking[name]))
            listed = ", ".join(who[:6]) + " and others" * (len(who) > 6)
            raise StructureError(f"{purpose} needs {' and '.join(missing)} in sections, for {listed}{advice}")
