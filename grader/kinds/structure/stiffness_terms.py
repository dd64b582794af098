"""The words and units of the stiffness method, which its asks, its figure and its solution share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.core.prose import listed_in_full
from grader.core.units import FORCE, MOMENT, Dimension, Unit, UnitSystem, over_rigidity, times_rigidity
from grader.drawing.sketches import OwnDrawing
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import pair_name
from grader.mechanics.rigidities import are_only_ratios
from grader.mechanics.stiffness.numbering import Numbering
from grader.problem.variants import Variant

#: The power of length in each letter that may stand outside a matrix. Each is also a force.
_LENGTHS = {"EI": 2, "EA": 0, "E": -2}


@dataclass(frozen=True)
class FreedomDrawing(OwnDrawing):
    numbering: Numbering


def is_solved_by_stiffness(variant: Variant) -> bool:
    """Whether the file names the method, or names none and asks for one of its steps."""
    if type(variant.analysis) is not Analysis:
        # A unit load's case belongs to virtual work or to the force method.
        return False
    if method := variant.model.method:
        return bool(method == "stiffness")
    return any(isinstance(query, q.MatrixStep) for query in variant.queries.values())


def common_factor(numbering: Numbering) -> str:
    """The letters that every stiffness is a multiple of. Empty where the file gives real values."""
    structure, rigidities = numbering.structure, numbering.rigidities
    if rigidities.is_absolute:
        return ""
    if structure.in_terms_of or rigidities.is_uniform or not rigidities.given or are_only_ratios(structure):
        return "EA" if structure.kind == "truss" else "EI"
    return "E"


def entry_unit(units: UnitSystem, factor: str, rotations: int) -> Unit:
    """Of an entry, given how many of its row and its column are rotations: kN/m, kN or kN·m."""
    if not factor:
        return units.unit(Dimension(force=1, length=rotations - 1))
    return times_rigidity(units.unit(Dimension(length=rotations - 1 - _LENGTHS[factor])), factor)


def movement_unit(units: UnitSystem, factor: str, *, is_rotation: bool) -> Unit:
    """Of a displacement that has `factor` below the line."""
    unit = units.unit(Dimension(force=1, length=_LENGTHS[factor] + (not is_rotation)))
    return over_rigidity(unit, factor)


def load_unit(units: UnitSystem, freedom: q.Freedom) -> Unit:
    return units.unit(MOMENT if freedom.way == "rotation" else FORCE)


def freedom_in_words(freedom: q.Freedom) -> str:
    """Such as “B along y”."""
    joint, way, toward = freedom
    if not toward:
        return f"rotation of {joint}" if way == "rotation" else f"{joint} along {way}"
    end = f"{pair_name(joint, toward)}'s end at {joint}"
    return (
        f"rotation of {end}" if way == "rotation" else f"{end} {'along' if way == 'axial' else 'across'} it"
    )


def numbering_notes(numbering: Numbering) -> Iterator[str]:
    free, count = len(numbering.free), len(numbering.freedoms)
    if not free:
        yield "No freedom is free."
    elif free < count:
        which = {1: "Freedom 1 is", 2: "Freedoms 1 and 2 are"}.get(free, f"Freedoms 1 to {free} are")
        yield f"{which} free, and the supports hold the rest."
    if numbering.is_plain_beam:
        yield "Movements along the beam are left out."
    if numbering.is_tied:
        yield "Only the independent free movements are numbered."
    for number, freedom in enumerate(numbering.free, 1) if numbering.is_tied else ():
        alike = [m.joint for m in numbering.movements if m != freedom and numbering.equal_to(m) == freedom]
        if joints := [joint for joint in dict.fromkeys(alike) if joint != freedom.joint]:
            yield f"Freedom {number} also moves {listed_in_full(joints)}."
    for joint, axes in numbering.axes.items():
        if "y′" in axes:
            yield f"At {joint}, y′ is along the reaction and x′ is square to it."


def shows_numbering(asked: Sequence[q.Query]) -> bool:
    """Whether some part depends on how the freedoms are numbered."""
    steps = (each.entries[0][0] if isinstance(each, q.StiffnessTable) else each for each in asked)
    return any(isinstance(each, q.StiffnessEntry | q.JointLoad) for each in steps)
