"""The entries of `sections`. Where several name one member, the narrowest gives each property."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from grader.core import units as u
from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.scope import Quantity
from grader.kinds.structure.naming import Names, blaming, member_of
from grader.mechanics.model import Section, Span, Structure
from grader.mechanics.spans import legs

PROPERTIES = {
    "E": u.PRESSURE,
    "A": u.AREA,
    "I": u.SECOND_MOMENT,
    "alpha": u.EXPANSION,
    "EI": u.BENDING_RIGIDITY,
    "EA": u.FORCE,
    "relative": u.NUMBER,
    "depth": u.LENGTH,
    "G": u.PRESSURE,
    "shear_area": u.AREA,
}
_FLAGS = ("rigid", "secant")
_MISNAMED = {
    **dict.fromkeys(("as", "av", "a_s", "a_v"), "the area that resists shear is written shear_area"),
    **dict.fromkeys(("h", "d", "height"), "the distance between a member's faces is written depth"),
    "ae": "the axial rigidity is written EA",
}
#: A narrower entry that gives one of these drops the others, which a wider entry gave.
_REPLACES = {"EI": ("I", "relative"), "I": ("EI", "relative"), "EA": ("A",), "A": ("EA",)}
_OF_A_DEFORMING_MEMBER = ("E", "A", "I", "EI", "EA", "relative", "G", "shear_area")
#: From the most general sort of name to the most particular. A group is a word such as `columns`.
_ALL, _GROUP, _SPAN = range(3)


class SectionEntry(NamedTuple):
    node: Node
    sort: int
    spans: list[Span]
    properties: dict[str, Quantity]
    flags: dict[str, bool]


def read_sections(node: Node, names: Names, in_terms_of: str | None = None) -> list[SectionEntry]:
    found = []
    for name, entry in node.entries(
        "members with properties, as in {all: {E: 200 GPa, A: 300 mm^2}}"
    ).items():
        if name in (*PROPERTIES, *_FLAGS) and entry.is_text:
            raise entry.error(f"{name} belongs to a member or to all, as in {{all: {{{name}: {entry}}}}}")
        sort = _ALL if name == "all" else _GROUP if name in names.span_groups else _SPAN
        spans = [] if sort == _ALL else names.span_list(entry, name)
        given = entry.fields((*PROPERTIES, *_FLAGS), misnamed=_MISNAMED)
        flags = {key: given[key].flag() for key in given if key in _FLAGS}
        properties = {k: names.scope.quantity(given[k], PROPERTIES[k]) for k in given if k in PROPERTIES}
        _refuse_two_meanings(entry, properties, is_rigid=flags.get("rigid", False))
        if in_terms_of:
            properties = _as_ratios(entry, properties, in_terms_of, names)
        found.append(SectionEntry(entry, sort, spans, properties, flags))
    return found


def _refuse_two_meanings(entry: Node, properties: dict[str, Quantity], *, is_rigid: bool) -> None:
    for product, shape in (("EI", "I"), ("EA", "A")):
        if product in properties and shape in properties:
            raise entry.error(f"{entry.key} has both {product} and {shape}; give {product}, or E and {shape}")
    for key in _OF_A_DEFORMING_MEMBER:
        if is_rigid and key in properties:
            raise entry.error(f"{entry.key} is rigid, so it cannot have {key}; keep the one that you mean")


def _as_ratios(
    entry: Node, properties: dict[str, Quantity], rigidity: str, names: Names
) -> dict[str, Quantity]:
    """In terms of EI, `I: 2` can only mean 2I."""
    for shape in properties.keys() & {"A", "I"}:
        if shape not in rigidity or names.scope.unit_of(properties[shape]) or "relative" in properties:
            raise entry.error(
                f"the answers are in terms of {rigidity}, so {entry.key} cannot have a value of {shape}. "
                f"For a member with 2{rigidity}, write {{relative: 2}}; or leave in_terms_of out"
            )
    return {"relative" if key in ("A", "I") else key: size for key, size in properties.items()}


def build_sections(
    entries: Sequence[SectionEntry], structure: Structure, values: Values
) -> dict[str, Section]:
    sections: dict[str, Section] = {}
    for entry, members in _widest_first(entries, structure):
        changes: dict[str, Any] = {
            other: None for key in entry.properties for other in _REPLACES.get(key, ())
        }
        if entry.flags.get("rigid"):
            changes |= dict.fromkeys(_OF_A_DEFORMING_MEMBER)
        elif entry.properties.keys() & set(_OF_A_DEFORMING_MEMBER):
            changes["rigid"] = False
        changes |= entry.flags | {
            key: size(values) if key == "alpha" else size.positive(values)
            for key, size in entry.properties.items()
        }
        for member in members:
            sections[member] = sections.get(member, Section())._replace(**changes)
    if entry_with_ratio := next((entry for entry in entries if "relative" in entry.properties), None):
        _share_common_rigidity(sections, structure, entry_with_ratio.node)
    return sections


def _share_common_rigidity(sections: dict[str, Section], structure: Structure, node: Node) -> None:
    """`relative` counts from the common EI, which the file may give for only some of the members."""
    shape = "A" if structure.kind == "truss" else "I"
    keys = "E", shape, "E" + shape
    own = {
        member.name: sections.get(member.name, Section())
        for member in structure.members
        if shape == "A" or not member.is_bar
    }
    sized = {name: s for name, s in own.items() if getattr(s, shape) or getattr(s, "E" + shape)}
    lacking = [name for name, section in own.items() if name not in sized and not section.rigid]
    common = {tuple(getattr(section, key) for key in keys) for section in sized.values()}
    if lacking and len(common) > 1:
        raise node.error(
            f"relative counts from the common E{shape}, but the members have different ones. "
            f"Give it under all, or give {lacking[0]} its own"
        )
    for name in lacking if common else ():
        shared = zip(keys, next(iter(common)), strict=True)
        changes: dict[str, Any] = {key: getattr(own[name], key) or value for key, value in shared}
        sections[name] = own[name]._replace(**changes)


def refuse_contradictions(entries: Sequence[SectionEntry], structure: Structure, values: Values) -> None:
    """Two entries may not give a member different values, unless one is narrower than the other."""
    givers: dict[tuple[str, str], list[tuple[SectionEntry, list[str]]]] = {}
    for entry, members in _widest_first(entries, structure):
        for member in members:
            for key in entry.properties:
                givers.setdefault((member, key), []).append((entry, members))
    for (member, key), (*others, (used, its_members)) in givers.items():
        for other, members in others:
            is_wider = other.sort < used.sort or set(members) > set(its_members)
            if not is_wider and not math.isclose(other.properties[key](values), used.properties[key](values)):
                raise used.node.error(
                    f"sections gives {member} two values of {key}, under {other.node.key} and under "
                    f"{used.node.key}. Name each member once, or give {key} for {member} by itself"
                )


def refuse_incomplete(entries: Sequence[SectionEntry], structure: Structure) -> None:
    """Refuse a property that the key could not use without another that is missing."""
    for entry, members in reversed(_widest_first(entries, structure)):
        for name in members:
            section = structure.sections[name]
            if "secant" in entry.flags and structure.kind != "arch":
                raise entry.node.error("secant is for the rib of an arch")
            if entry.flags.get("rigid") and structure.kind == "arch" and entry.sort == _ALL:
                raise entry.node.error("an arch's rib cannot be rigid; only its tie can")
            if entry.properties.keys() & {"G", "shear_area"} and section.shear_area and not section.G:
                raise entry.node.error(f"{name} has a shear_area, but deforms in shear only if it has G too")
            if entry.sort != _ALL and "E" in entry.properties and _ignores_modulus(section):
                raise entry.node.error(
                    f"{name} has E, but its stiffness is given as EI or EA, which E does not change. "
                    "Give it I or A as well, or its own EI or EA"
                )


def _ignores_modulus(section: Section) -> bool:
    return bool(section.EI or section.EA) and not (section.I or section.A)


def _widest_first(
    entries: Sequence[SectionEntry], structure: Structure
) -> list[tuple[SectionEntry, list[str]]]:
    covered = [(entry, _members(entry, structure)) for entry in entries]
    return sorted(covered, key=lambda pair: (pair[0].sort, -len(pair[1])))


def _members(entry: SectionEntry, structure: Structure) -> list[str]:
    members = list(structure.members) if entry.sort == _ALL else []
    for span in entry.spans:
        with blaming(replace(entry.node, value=span.name)):
            if structure.member_between(*span):
                members.append(member_of(structure, span))
            else:
                members += [leg.member for leg in legs(structure, span)]
    return [member.name for member in members]
