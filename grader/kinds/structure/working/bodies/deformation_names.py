"""The names that students give to rotations, sways, fixed-end moments and flexibility coefficients."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from grader.marking.working.headings import path_named
from grader.mechanics.model import Structure

Sort = Literal["rotation", "chord", "shift", "fixed-end moment", "coefficient"]

#: What EA is called inside the marker, in a truss that also has a bar AE.
AXIAL_RIGIDITY = "E·A"
RIGIDITIES = ("EI", "EA", "AE", AXIAL_RIGIDITY, "E", "I")
_LETTERS: tuple[tuple[Sort, str, str], ...] = (
    ("fixed-end moment", "FEM", r"FEM|fem|M_?[Ff](?=[_,]?[A-Z]\d*-?[A-Z])"),
    ("rotation", "θ", "θ|Θ|theta|Theta"),
    ("rotation", "φ", "φ|ϕ|phi"),
    ("chord", "ψ", "ψ|Ψ|psi|Psi"),
    ("shift", "Δ", "Δ|Delta"),
    ("shift", "δ", "δ|delta"),
    ("coefficient", "α", "α|alpha"),
    ("coefficient", "f", "f(?=_|\\d\\d|[A-Z]{2})"),
)
_INDEX = r"[_,]?((?:[A-Z]\d*|\d){0,2}(?:,?[0oLPxy]|,?[A-Z]{2}|,[A-Z])?|(?<=_)[a-z]{1,2})('{0,2})"
_PATTERNS = tuple((sort, letter, re.compile(f"(?:{start}){_INDEX}")) for sort, letter, start in _LETTERS)


class DeformationName(NamedTuple):
    sort: Sort
    #: Equal for all the ways to type one name, such as θ_B for `thetaB`.
    spelling: str
    #: The joints that its subscript names, if it names any.
    joints: tuple[str, ...]


def deformation_name(name: str, structure: Structure) -> DeformationName | None:
    for sort, letter, pattern in _PATTERNS:
        if found := pattern.fullmatch(name):
            index = found[1].upper() if found[1].isalpha() else found[1]
            joints = (index,) if index in structure.joints else path_named(index, structure.joints) or ()
            return DeformationName(sort, f"{letter}_{index}".rstrip("_") + found[2], tuple(joints))
    return None


def end_named(name: str, structure: Structure) -> tuple[str, ...]:
    """The two joints of a name such as M_AB. Empty for any other name."""
    path = path_named(name[1:].lstrip("_"), structure.joints) if name[0] == "M" and len(name) > 2 else None
    return tuple(path) if path and len(path) == 2 else ()
