"""Checking a place that a student names against the place that the question names."""

from __future__ import annotations

from grader.marking.reading.senses import effect_of, rightward
from grader.marking.reading.text import UnreadableError, quote
from grader.mechanics import queries as q
from grader.mechanics.model import Structure
from grader.mechanics.spans import legs
from grader.problem.parts import Part

from .place_names import Place, Stretch, joint_point, load_point, meets, point_along, span_of, vertical_at


def asks_for_position(part: Part) -> bool:
    return isinstance(part.query, q.LowestPoint | q.ZeroMoment) or getattr(
        part.query, "wants_position", False
    )


def occurs_somewhere(part: Part) -> bool:
    """Whether this is a greatest value, whose place the question does not give."""
    is_extreme = isinstance(part.query, q.AnyExtreme | q.AbsoluteMaximum) or part.query == q.CableTension()
    return is_extreme and not asks_for_position(part)


def refuse_other_place(place: Place, part: Part, structure: Structure) -> None:
    """Refuse an answer that names another place than the question does. This reveals nothing of the key."""
    span = span_of(part)
    is_other_member = (
        span and place.members and place.members.isdisjoint(leg.member.name for leg in legs(structure, span))
    )
    is_there = meets(place, _asked(part, structure), 1e-6 * structure.size)
    if is_other_member or not is_there or _is_other_side(place, part, structure):
        raise UnreadableError(
            f"{quote(place.words)} is not the place that this part asks about. Check it, or leave it out."
        )


def refuse_other_position(place: Place, distance: float, part: Part, structure: Structure) -> None:
    """For `4 m (at midspan)`, whose two halves must agree. The distance is in the file's unit."""
    span = span_of(part)
    stretch = (point_along(structure, span, distance),) * 2 if span else vertical_at(structure, distance)
    if not meets(place, [(stretch[0], stretch[1])], 0.01 * structure.size):
        raise UnreadableError(f"The distance and {quote(place.words)} are different places. Give just one.")


def _asked(part: Part, structure: Structure) -> list[Stretch]:
    effect, span = effect_of(part.query), span_of(part)
    if isinstance(effect, q.SectionForce | q.PointDisplacement):
        points = [point_along(structure, effect.span, effect.distance)]
    elif joint := getattr(effect, "joint", None):
        points = [joint_point(structure, joint)]
    elif span:
        return [(joint_point(structure, span.start), joint_point(structure, span.end))]
    elif isinstance(effect, q.Thrust):
        ends = [joint_point(structure, joint) for joint in structure.joints]
        return [(min(ends), max(ends)), *zip(ends, ends, strict=True)]
    else:
        points = []
    unit_load = [vertical_at(structure, part.query.x)] if isinstance(part.query, q.InfluenceOrdinate) else []
    if isinstance(part.query, q.InStepCase):
        points += (load_point(load, structure) for load in part.query.case.unit_loads)
    return [(point, point) for point in points] + unit_load


def _is_other_side(place: Place, part: Part, structure: Structure) -> bool:
    effect = effect_of(part.query)
    if not place.side or not isinstance(effect, q.SectionForce | q.PointDisplacement) or effect.side == "at":
        return False
    if place.side in ("before", "after"):
        return place.side != effect.side
    is_onward = rightward(effect.span, structure) == (1 if place.side == "right" else -1)
    return is_onward != (effect.side == "after")
