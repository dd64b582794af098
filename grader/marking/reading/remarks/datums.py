"""Words that say where a height or a distance is measured from."""

from __future__ import annotations

import math
import re

from grader.marking.reading.senses import rightward
from grader.marking.reading.text import UnreadableError, quote
from grader.mechanics.curved.arches import chain
from grader.mechanics.model import Structure
from grader.mechanics.queries import Height, InfluenceFunction, Sag
from grader.problem.parts import Part

from .place_names import joint_point, points_named, span_of

_LEVEL = re.compile(r"(.+?) \(?(below|above)(?: ([^()]+))?\)?", re.IGNORECASE)


def without_level(text: str, part: Part, structure: Structure | None) -> str:
    """Words that agree with a height's or a sag's own datum become a sign; any other datum is refused."""
    if not (structure and isinstance(part.query, Height | Sag) and (found := _LEVEL.fullmatch(text))):
        return text
    size, way, datum = found.groups()
    joints = [datum] if datum in structure.joints else [support.joint for support in structure.supports]
    is_known = datum in structure.joints or (datum or "supports").removeprefix("the ") == "supports"
    is_sag, first = isinstance(part.query, Sag), chain(structure)[0]
    level = structure.joints[first][1] if is_sag else 0.0
    # A bare “below” on a sag can only mean below the joint that the question names.
    if not (is_sag and not datum) and (not is_known or any(structure.joints[j][1] != level for j in joints)):
        raise UnreadableError(
            f"Give the depth below {first}."
            if is_sag
            else "Give the height as a y coordinate, with its sign."
        )
    return f"{size} {'positive' if (way.lower() == 'below') == is_sag else 'negative'}"


def refuse_other_datum(found: re.Match[str], part: Part, structure: Structure) -> None:
    """`from the left support` must be where the question measures from."""
    span, way, points = span_of(part), found["way"].lower(), points_named(found, part, structure)
    origin = span and span.start
    if isinstance(part.query, InfluenceFunction):
        span, origin = None, part.query.origin
    if origin:
        at_origin = [point == joint_point(structure, origin) for point in points]
    else:
        at_origin = [math.isclose(point[0], 0, abs_tol=1e-9) for point in points]
    # "The left end" may be the span's or the whole beam's, but "the support" must be the only one.
    is_origin = any(at_origin) and (all(at_origin) or re.search("left|right", found["feature"] or "", re.I))
    is_onward = way.endswith("from") or rightward(span, structure) == (1 if "right" in way else -1)
    if not (is_origin and is_onward):
        raise UnreadableError(
            f"Give the distance from {origin}."
            if origin
            else f"Give x itself, not a distance {quote(found[0])}."
        )
