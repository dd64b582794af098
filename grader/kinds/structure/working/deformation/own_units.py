"""Slope-deflection in the units of the books: kip·in, N·mm, or a relative stiffness K in place of I/L."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from grader.kinds.structure.working.bodies.deformation_names import deformation_name
from grader.kinds.structure.working.so_far.convention import AS_THE_FILE, Convention, Scales
from grader.kinds.structure.working.so_far.interpretation import Interpretation
from grader.kinds.structure.working.so_far.names import numbers
from grader.mechanics.end_moments.layout import far_end

from .reading import is_near

#: By the file's unit of length.
_SMALLER = {"ft": [Scales(12.0, 12.0)], "m": [Scales(1e3, 1e3), Scales(1e6, 1e3)]}
_MOST_MODULI = 3


def smaller_units(state: Interpretation) -> list[Scales]:
    """Those that a student may choose to suit the values of E and I."""
    setting = state.setting
    return _SMALLER.get(setting.units.length.name, []) if setting.has_real_rigidities else []


def choices_of_units(state: Interpretation, names: Sequence[str]) -> Iterator[Convention]:
    """The likeliest first."""
    own = state.convention._replace(scales=AS_THE_FILE)
    yield own
    if own.leaves_out_rigidity:
        return
    yield from (own._replace(scales=scales) for scales in smaller_units(state))
    if "E" in names and "I" not in names and "E" not in state.definitions:
        yield from (own._replace(modulus=modulus) for modulus in _moduli(state))


def _moduli(state: Interpretation) -> list[float]:
    """Each E for which EK is a span's EI/L."""
    setting, found = state.setting, []
    assert setting.member_ends
    layout = setting.member_ends.layout
    for span in layout.spans:
        member = layout.member_at(span)
        rigidity = setting.variant.analysis.rigidities.bending(member)
        names = (f"K{mark}{end.name}" for mark in ("", "_") for end in (span, far_end(span)))
        stated = [state.definitions[name].typed.value for name in names if name in state.definitions]
        found += [rigidity / layout.length(span) / each for each in stated if each > 0]
        if (inertia := setting.structure.section(member).I) and setting.units.length.name == "ft":
            # With no K given, the books put I in in⁴ over L in feet.
            found.append(rigidity / (inertia * 12**4))
    return list({f"{each:.3g}": each for each in found}.values())[:_MOST_MODULI]


def letters_in_own_units(
    state: Interpretation, names: Sequence[str], lengths: Mapping[str, float | None], scales: Scales
) -> dict[str, float]:
    """E, EI, lengths and fixed-end moments, which the marker otherwise holds in the units of the file."""
    modulus, plain = state.convention.modulus, numbers(state, None, {})
    found = {"E": modulus} if modulus and "I" not in names else {}
    if scales == AS_THE_FILE:
        return found
    for name in names:
        named = deformation_name(name, state.setting.structure)
        if length := lengths.get(name):
            found[name] = length * scales.length
        elif named and named.sort == "fixed-end moment" and (value := plain(name)):
            found[name] = value[0] * scales.moment
        elif name in ("EI", "I") and (value := plain(name)):
            rest = plain("E") if name == "I" else None
            # An E and an I that were typed without units are in the student's own already.
            if any(is_near(value[0] * (rest[0] if rest else 1.0), each) for each in state.setting.rigidities):
                found[name] = value[0] * scales.moment * scales.length
    return found
