"""Answers in terms of EI or EA. The common rigidity is then 1, so a displacement is its coefficient."""

from __future__ import annotations

from collections.abc import Mapping

from grader.core.errors import quoted
from grader.core.files.nodes import NOTHING, Node
from grader.core.units import RADIAN, Dimension, Unit, over_rigidity
from grader.problem.variants import Variant

_NEED_REAL_VALUES = {
    "sections": ("E", "EI", "EA", "G", "shear_area"),
    "supports": ("k", "turning"),
    "loads": ("heat", "too_long", "too_short", "gradient", "settles", "shifts", "turns"),
}


def read_in_terms_of(kind: str, fields: Mapping[str, Node]) -> str | None:
    if "in_terms_of" not in fields:
        return None
    node, fitting = fields["in_terms_of"], "EA" if kind == "truss" else "EI"
    if sorted(node.text(fitting).upper().replace(" ", "")) != sorted(fitting):
        raise node.error(f"a {kind}'s answers can be in terms of {fitting}, not of {quoted(str(node))}")
    for key, names in _NEED_REAL_VALUES.items():
        group = fields.get(key, NOTHING)
        for entry in group.each() if key == "loads" else group.entries().values():
            for name in names if entry.is_mapping else ():
                if name in entry.entries():
                    raise entry.error(_why_not(key, name, fitting))
    return fitting


def _why_not(key: str, name: str, rigidity: str) -> str:
    if key == "sections":
        return (
            f"the answers are in terms of {rigidity}, so sections cannot give {name}. "
            f"For a member with 2{rigidity}, write {{relative: 2}}; or leave in_terms_of out"
        )
    return (
        f"the effect of {name} is not a multiple of 1/{rigidity}, so the answers cannot be in terms of "
        f"{rigidity}. Leave in_terms_of out, and give {rigidity} in sections"
    )


def deflection_unit(variant: Variant) -> Unit:
    """Such as m, or kN·m³/EI."""
    return _unit(variant, 1) or variant.problem.units.length


def rotation_unit(variant: Variant) -> Unit:
    """Radians, or such as kN·m²/EI."""
    return _unit(variant, 0) or RADIAN


def _unit(variant: Variant, lengths: int) -> Unit | None:
    if not (rigidity := variant.model.in_terms_of):
        return None
    dimension = Dimension(force=1, length=lengths + 2 * (rigidity == "EI"))
    return over_rigidity(variant.problem.units.unit(dimension), rigidity)
