"""Telling a student what a positive answer means, and which extreme is wanted."""

from __future__ import annotations

from collections.abc import Iterable

from .parts import Part, Positive

SENSE_WORDS = {"max": "maximum", "min": "minimum", "peak": "greatest size of the"}


def which_extreme(sense: str, words: tuple[str, str] | None = None) -> str:
    """Many books mean the greatest in size by “maximum”, so a label says which is meant."""
    if sense == "peak":
        return " (whatever its sign)"
    meaning = f": {words[sense == 'min']}" if words else ""
    return f" (most {'positive' if sense == 'max' else 'negative'}{meaning})"


def sign_rules(
    parts: Iterable[Part], *, is_level: bool = True, is_plane: bool = True, lines: str = ""
) -> str:
    """Only the rules that these parts use. `lines` names the direction of each support that has one force."""
    senses = {part.positive for part in parts}
    axes = "Right and up are positive." if is_plane else "Components are positive along the axes shown."
    rules: dict[Positive, str] = {
        "along": f"A support with one force is positive along its own line: {lines}.",
        "anticlockwise": "Reaction moments and rotations are positive anticlockwise.",
        "clockwise": "End moments and chord rotations are positive clockwise.",
        "normal": "A deflection square to a member is positive to the left of someone walking from the first "
        "joint named to the second.",
        "depth": "A sag is positive downward.",
        "tension": "Tension is positive and compression negative.",
        "shear": "Shear is positive when it turns the segment clockwise.",
        "sagging": "Bending moment is positive when sagging."
        if is_level
        else "Bending moment is positive when it compresses the left-hand side of someone walking from "
        "the first joint named to the second.",
    }
    return " ".join([axes] * bool(senses & {"x", "y", "z"}) + [rules[s] for s in rules if s in senses])
