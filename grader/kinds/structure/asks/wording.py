"""Words, units and signs that several asks share."""

from __future__ import annotations

from grader.core import printing
from grader.core.prose import NOUNS
from grader.core.units import FORCE, MOMENT, Unit
from grader.mechanics import queries as q
from grader.mechanics.model import Quantity
from grader.problem.parts import Meaning, Positive, Stage
from grader.problem.signs import which_extreme
from grader.problem.variants import Variant

#: What is positive for a force at a section, and for a component at a joint.
AT_A_SECTION: dict[str, Positive] = {"axial": "tension", "shear": "shear", "moment": "sagging"}
AT_A_JOINT: dict[str, Positive] = {"x": "x", "y": "y", "z": "z", "moment": "anticlockwise"}


def unit_of(quantity: str | None, variant: Variant) -> Unit:
    return variant.problem.units.unit(MOMENT if quantity == "moment" else FORCE)


def length(value: float, variant: Variant) -> str:
    return printing.quantity(value, variant.problem.units.length, 5)


def section(query: q.SectionForce | q.PointDisplacement, variant: Variant) -> str:
    """Such as “at 2 m from A”, or “just before B”."""
    level = " horizontally" * variant.analysis.structure.is_curved
    place = query.joint or f"{length(query.distance, variant)}{level} from {query.span.start}"
    return f"{'at' if query.side == 'at' else f'just {query.side}'} {place}"


def way(component: str, variant: Variant) -> str:
    is_plane = variant.analysis.structure.dimensions == 2
    return {"x": "horizontal", "y": "vertical"}.get(component, component) if is_plane else component


def origin(axis: int, variant: Variant) -> str:
    """A figure shows distances and not coordinates, so a coordinate's label says where it counts from."""
    joints = variant.analysis.structure.joints
    joint = min(joints, key=lambda joint: joints[joint][0])
    return f", with {'xy'[axis]} = {length(joints[joint][axis], variant)} at {joint}"


def which_of(query: q.Extreme | q.MovingExtreme, positive: Positive | None, variant: Variant) -> str:
    """Says which extreme is meant, in the words for a positive and a negative value where there are any."""
    structure, span = variant.analysis.structure, q.signing_span(query)
    if positive == "tension":
        return which_extreme(query.sense, ("tension", "compression"))
    if positive != "sagging" or structure.kind not in ("beam", "arch"):
        return which_extreme(query.sense)
    is_rightward = span is None or structure.joints[span.start][0] < structure.joints[span.end][0]
    return which_extreme(query.sense, ("sagging", "hogging") if is_rightward else ("hogging", "sagging"))


def internal_force(where: str, quantity: Quantity, variant: Variant) -> Meaning:
    stage = Stage.MOMENTS if quantity == "moment" else Stage.FORCES
    return Meaning(
        f"{NOUNS[quantity]} {where}", unit_of(quantity, variant), AT_A_SECTION[quantity], stage=stage
    )
