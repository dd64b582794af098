"""The members' properties, as a figure gives them: in notes, as “2I” on a member, and by its depth."""

from __future__ import annotations

import math
from collections.abc import Iterator

from grader.core import units as u
from grader.core.prose import listed_in_full
from grader.core.units import UnitSystem
from grader.drawing.givens import amount, customary, number
from grader.drawing.lettering import letters
from grader.mechanics.model import Member, Section, Structure
from grader.mechanics.rigidities import Rigidities, are_only_ratios, bends

#: Each one's letter, its noun, and its dimension.
_PROPERTIES = {
    "E": ("E", "modulus", u.PRESSURE),
    "A": ("A", "area", u.AREA),
    "I": ("I", "second moment of area", u.SECOND_MOMENT),
    "EI": ("EI", "flexural rigidity", u.BENDING_RIGIDITY),
    "EA": ("EA", "axial rigidity", u.FORCE),
    "alpha": ("α", "coefficient of expansion", u.EXPANSION),
    "depth": ("depth", "depth", u.LENGTH),
    "G": ("G", "shear modulus", u.PRESSURE),
    "shear_area": ("shear area", "shear area", u.AREA),
}
_USUAL_UNITS = {
    "E": ("GPa", "ksi"),
    "G": ("GPa", "ksi"),
    "A": ("mm^2", "in^2"),
    "shear_area": ("mm^2", "in^2"),
    "I": ("mm^4", "in^4"),
    "depth": ("mm", "in"),
}


def _shape_letter(structure: Structure) -> str:
    return "A" if structure.kind == "truss" else "I"


def _compared(structure: Structure) -> list[Member]:
    """The members whose I, or in a truss whose A, is compared with the others'."""
    if structure.kind == "truss":
        return [member for member in structure.members if not structure.section(member).rigid]
    return [member for member in structure.members if bends(structure, member)]


def multiples(structure: Structure, units: UnitSystem) -> dict[str, str]:
    """Such as “2I” for each member, where the file gives stiffnesses as multiples and they differ."""
    shape, members = _shape_letter(structure), _compared(structure)
    is_ratio = are_only_ratios(structure)
    found = {}
    for member in members:
        section = structure.section(member)
        ratio = (getattr(section, shape) if is_ratio else None) or 1.0
        found[member.name] = ratio * section.relative if section.relative else ratio
    if all(ratio == 1 for ratio in found.values()):
        return {}
    letter = shape if is_ratio or any(getattr(structure.section(m), shape) for m in members) else "E" + shape
    return {name: _times(ratio, letter, units) for name, ratio in found.items()}


def _times(ratio: float, letter: str, units: UnitSystem) -> str:
    if symbols := letters(ratio, u.NUMBER, units, number(ratio)):
        return f"({symbols})·{letter}" if len(symbols) > 1 else f"{symbols}·{letter}"
    return letter if ratio == 1 else number(ratio) + letter


def member_labels(structure: Structure, units: UnitSystem) -> dict[str, str]:
    """What to write beside each member. A truss's ordinary bars go without, to keep it readable."""
    labels = multiples(structure, units)
    if structure.kind == "truss":
        labels = {name: text for name, text in labels.items() if text not in ("A", "EA")}
    return labels | {member.name: "rigid" for member in structure.members if structure.section(member).rigid}


def depth_factors(structure: Structure) -> dict[str, float]:
    """How much deeper than the lightest to draw each member. It only suggests which is stiffer."""
    if structure.kind not in ("beam", "frame") or not structure.sections:
        return {}
    rigidities = Rigidities(structure)
    known = {m.name: rigidities.bending(m) for m in _compared(structure) if not rigidities.lacks(m, "I")}
    if rigidities.is_uniform:
        known = {member.name: rigidities.bending(member) for member in _compared(structure)}
    least = min(known.values(), default=1.0)
    factors = {name: min(math.sqrt(value / least), 1.75) for name, value in known.items()}
    rigid = {m.name: 1.5 for m in structure.members if not m.is_bar and structure.section(m).rigid}
    return {name: factor for name, factor in factors.items() if factor > 1.01} | rigid


def stiffness_notes(structure: Structure) -> list[str]:
    """What the key assumes where the file gives no properties."""
    sections = [structure.section(member) for member in _compared(structure)]
    is_stepped = any(section.relative not in (None, 1) for section in sections)
    who = "The other" if any(section.rigid for section in structure.sections.values()) else "All"
    if structure.kind == "truss":
        is_given = is_stepped or any(section.has_area for section in sections)
        return [] if is_given else [f"{who} bars have the same cross-section and material."]
    if structure.kind == "arch":
        notes = [] if any(section.secant for section in sections) else ["EI is the same all along the rib."]
        notes += [] if any(section.has_area for section in sections) else ["Neglect rib shortening."]
        is_tied = any(m.is_bar and not structure.section(m).has_area for m in structure.members)
        return notes + ["The tie does not stretch."] * is_tied
    is_given = is_stepped or not sections or any(section.has_inertia for section in sections)
    notes = [] if is_given else [f"{who} members have the same EI."]
    if structure.kind == "frame" and not any(s.has_area and s.has_inertia for s in sections):
        bars = [structure.section(member) for member in structure.members if member.is_bar]
        if any(section.has_area for section in bars):
            return notes + ["Neglect axial deformation, except in the bars."] * bool(sections)
        if bars and not sections:
            return ["The bars all have the same EA."]
        notes.append("Neglect axial deformation.")
    return notes


def section_notes(structure: Structure, units: UnitSystem) -> Iterator[str]:
    """What all members share is said once; the rest goes by groups of members."""
    hidden = _shape_letter(structure) if are_only_ratios(structure) else ""
    fields = [field for field in _PROPERTIES if field != hidden]
    sections = {m.name: structure.section(m) for m in structure.members if not structure.section(m).rigid}
    rigid = [member.name for member in structure.members if member.name not in sections]
    shared = [field for field in fields if len({getattr(s, field) for s in sections.values()}) == 1]
    groups: dict[str, list[str]] = {}
    for name, section in sections.items():
        if text := _properties(section, [field for field in fields if field not in shared], units):
            groups.setdefault(text, []).append(name)
    if rigid:
        yield f"{listed_in_full(rigid)} {'are' if len(rigid) > 1 else 'is'} rigid."
    stepped = multiples(structure, units)
    if sections and (text := _properties(next(iter(sections.values())), shared, units)):
        yield f"{'Take' if stepped else 'The other members:' if rigid else 'All members:'} {text}."
    ordered = sorted(groups.items(), key=lambda group: len(group[1]))
    covers_all = not rigid and sum(map(len, groups.values())) == len(sections)
    for text, names in ordered:
        is_rest = covers_all and names is ordered[-1][1] and len(names) > 3
        yield f"{'Other members' if is_rest else listed_in_full(names)}: {text}."
    if stepped and structure.kind == "truss":
        is_area = not any(text.endswith("EA") for text in stepped.values())
        yield f"A bar with no label has {'the area A' if is_area else 'EA'}."
    if any(section.secant for section in sections.values()):
        yield "EI is that at the crown. It grows along the rib as the secant of the slope."
    if any(section.shear_area for section in sections.values()):
        yield "Include shear deformation."
    if structure.in_terms_of:
        yield f"Give displacements in terms of {structure.in_terms_of}."


def describe_multiples(structure: Structure, units: UnitSystem) -> Iterator[str]:
    if stepped := multiples(structure, units):
        yield f"Stiffnesses: {'; '.join(f'{name} has {text}' for name, text in stepped.items())}."


def _properties(section: Section, fields: list[str], units: UnitSystem) -> str:
    texts = []
    for field in fields:
        if (value := getattr(section, field)) is not None:
            letter, noun, dimension = _PROPERTIES[field]
            usual = _USUAL_UNITS.get(field)
            size = customary(value, *usual, units) if usual else amount(value, dimension, units)
            # In symbols, “I = 2I” would read as an equation.
            text = f"{noun} " if letters(value, dimension, units, size) else f"{letter}\xa0=\xa0"
            texts.append(text + size.replace(" ", "\xa0"))
    return ", ".join(texts)
