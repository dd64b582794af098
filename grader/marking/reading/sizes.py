"""What a sign or a sense says, when it comes with an answer that asks only for a size."""

from __future__ import annotations

from grader.mechanics import queries as q
from grader.problem.parts import Part

from .senses import DIRECTIONS
from .sides import BOTTOM, SIDE_PAIRS, SIDES
from .text import UnreadableError

_OPPOSITES = (
    ("sagging", "hogging"),
    ("tension", "compression"),
    ("up", "down"),
    ("left", "right"),
    ("+z", "-z"),
    ("anticlockwise", "clockwise"),
    *SIDE_PAIRS,
)
#: Each is positive by the usual convention, so a minus sign contradicts it.
POSITIVE_SENSES = ("sagging", "tension", "up", "right", "+z", BOTTOM)


def claims_of(senses: list[str], part: Part, *, is_negative: bool) -> tuple[str, ...]:
    """The senses typed with a magnitude that can be checked as true or false.

    "Up" for a shear and "clockwise" for a moment cannot, since they depend on the face of the cut.
    """
    words = [word for sense in senses for word in sense.split(" and ")]
    for first, second in _OPPOSITES:
        if first in words and second in words:
            raise UnreadableError(f"“{first.capitalize()} and {second}” contradict each other.")
    if isinstance(part.query, q.Reaction | q.PinForce):
        claims = [word for word in words if word in DIRECTIONS]
    elif isinstance(part.query, q.CurveExtreme):
        claims = [word for word in words if word in (*DIRECTIONS, "clockwise", "anticlockwise")]
    elif _is_peak(part):
        claims = [
            sense for sense in senses if sense in ("sagging", "hogging", "tension", "compression", *SIDES)
        ]
    else:
        claims = []
    if is_negative and claims and all(claim in (*POSITIVE_SENSES, "anticlockwise") for claim in claims):
        raise UnreadableError(f"The minus sign contradicts “{claims[0]}”. Give one or the other.")
    if is_negative and not claims:
        if not _is_peak(part):
            raise UnreadableError("A minus sign has no meaning here. Give the size alone.")
        claims = ["negative"]
    return tuple(dict.fromkeys(claims))


def _is_peak(part: Part) -> bool:
    """Whether this is the size of something that has a sign. A floor's parts have no query."""
    return part.query is None or isinstance(part.query, q.AnyExtreme | q.AbsoluteMaximum)
