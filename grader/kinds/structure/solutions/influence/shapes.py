"""What Müller-Breslau's principle says of each kind of effect."""

from __future__ import annotations

from grader.mechanics import queries as q
from grader.mechanics.model import Structure

_SECTION_RELEASES = {
    "shear": "Put a sliding joint at the section and push its two faces apart by a unit, the way that a "
    "positive shear would, keeping them parallel.",
    "moment": "Put a hinge at the section and turn its two sides through a unit angle, the way that a "
    "positive moment would.",
    "axial": "Cut the member at the section and draw the two faces together by a unit, as a tension would.",
}


def release(effect: q.Effect) -> str:
    match effect:
        case q.Reaction(joint, "moment"):
            return f"Free the support at {joint} to turn, and turn it anticlockwise through a unit angle."
        case q.Reaction(joint):
            return f"Take that reaction away, and move {joint} a unit in the reaction's positive direction."
        case q.BarForce(span):
            return f"Take {span.name} out, and draw its two joints together by a unit, as a tension would."
        case q.SectionForce(quantity):
            return _SECTION_RELEASES[quantity]
        case q.PinForce(span, joint):
            return f"Free {span.name} from {joint} in the force's direction, and move it a unit that way."
        case q.Displacement(component=component) | q.PointDisplacement(component=component):
            joint = effect.joint or "the point"
            action = (
                "an anticlockwise unit couple"
                if component == "rotation"
                else "a unit force in that direction"
            )
            return (
                f"By Maxwell's reciprocal theorem, apply {action} at {joint}, and count downward as positive."
            )
    return "Free one support to slide horizontally, and move it a unit the way that the thrust acts on it."


def outcome(structure: Structure, *, is_curved: bool, is_rigid: bool) -> str:
    if is_curved and structure.kind == "arch":
        return "The rib has to bend to allow this. Its vertical movement is the influence line."
    if is_curved:
        return "The members have to bend to allow this, so the line is curved: a cubic between joints."
    text = "The vertical movement of the load's path is the influence line."
    if is_rigid:
        text += " What is left is a mechanism of rigid pieces, so the line is made of straight segments."
    if structure.deck:
        text += " The stringers pass the load to the deck's joints, so it is straight from each to the next."
    return text
