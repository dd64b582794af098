"""A bending moment's sense, given by the side that is in tension or by how it turns a member's end."""

from __future__ import annotations

import math
import re

from grader.mechanics.model import Span, Structure
from grader.mechanics.spans import span_length

TOP, BOTTOM = "tension on top", "tension on the bottom"
_LEFT, _RIGHT = "tension on the left", "tension on the right"
_OUTSIDE, _INSIDE = "tension outside", "tension inside"
#: Each with its opposite.
SIDE_PAIRS = ((TOP, BOTTOM), (_LEFT, _RIGHT), (_OUTSIDE, _INSIDE))
SIDES = tuple(side for pair in SIDE_PAIRS for side in pair)

_SPELLINGS = {
    TOP: "top|upper|above",
    BOTTOM: "bottom|btm|bot|lower|below|underside|underneath|beneath|soffit",
    _LEFT: "left(?:[- ]?hand)?|lhs",
    _RIGHT: "right(?:[- ]?hand)?|rhs",
    _OUTSIDE: "outside|outer|exterior|external|extrados",
    _INSIDE: "inside|inner|interior|internal|intrados",
}
_SIDE = "|".join(_SPELLINGS.values())
_SURFACE = r"(?:[- ](?:side|face|fib(?:re|er)s?|edge|surface|flange))?"
_FACE = rf"{_SURFACE}(?: of (?:the )?(?:beam|member|column|frame|arch))?"
_STRESS = r"ten[st]ion|tensile|tens\.?|stretch(?:ed|ing)|compress?ion|compress(?:ed|ive)|comp\.?|(?-i:[TC])"
#: `tension on the top face`, or `top fibres in tension`.
TENSION_SIDE = re.compile(
    r"(?<![^\W\d])(?:(?:with|caus(?:es|ing)|put(?:s|ting)|giv(?:es|ing)) )?"
    rf"(?:(?P<stress>{_STRESS}){_SURFACE}(?: is| ?[:=])?(?:[- ](?:on|at|in|along|to)| ?@)?(?: the)?"
    rf"[- ](?P<side>{_SIDE}){_FACE}(?! (?:support|end))"
    rf"|(?:the )?(?P<side_first>{_SIDE}){_FACE}(?: is| are)?(?: in| under)?[- ](?P<stress_last>{_STRESS}))"
    r"(?![^\W\d])(?P<is_convention>(?: is| ?=)? (?:positive|\+ ?ve))?",
    re.IGNORECASE,
)


def side_named(found: re.Match[str]) -> str:
    """The side that the student says is in tension. Compression on one side means tension on the other."""
    word, stress = found["side"] or found["side_first"], found["stress"] or found["stress_last"]
    side = next(name for name, spelling in _SPELLINGS.items() if re.fullmatch(spelling, word, re.IGNORECASE))
    pair = next(pair for pair in SIDE_PAIRS if side in pair)
    return pair[1 - pair.index(side)] if stress[0] in "cC" else side


def side_signs(span: Span | None, structure: Structure | None) -> dict[str, int]:
    """The sign of a moment in the span that has each side in tension. Without a span, a level beam's."""
    if span is None or structure is None:
        return {TOP: -1, BOTTOM: 1}
    run, rise = (structure.joints[span.end][axis] - structure.joints[span.start][axis] for axis in (0, 1))
    # A positive moment stretches the right-hand side of someone who walks along the span.
    if structure.is_curved:
        firsts = (-run, 0.0, -run)
    else:
        firsts = (-run, -rise, -_side_of_inside(span, structure) * structure.size)
    return {
        side: way * (1 if first > 0 else -1)
        for pair, first in zip(SIDE_PAIRS, firsts, strict=True)
        if abs(first) > 1e-6 * structure.size
        for side, way in zip(pair, (1, -1), strict=True)
    }


def _side_of_inside(span: Span, structure: Structure) -> int:
    """The side of the span on which the rest of the frame lies.

    Looking from the span's start to its end, 1 is the right, -1 is the left, and 0 is both or neither.
    """
    (x, y, *_), (run, rise, *_) = structure.joints[span.start], structure.direction(span)
    supported = {support.joint for support in structure.supports}
    # An overhang does not enclose anything, unless the whole frame is one.
    joints = [
        point
        for joint, point in structure.joints.items()
        if len(supported) < 2 or joint in supported or len(structure.members_at[joint]) > 1
    ]
    offsets = ((point[0] - x) * rise - (point[1] - y) * run for point in joints)
    sides = {1 if offset > 0 else -1 for offset in offsets if abs(offset) > 1e-3 * structure.size}
    return sides.pop() if len(sides) == 1 else 0


def anticlockwise_sign(span: Span, distance: float, structure: Structure) -> int:
    """The sign of an anticlockwise moment on the span's end.

    Zero inside the span, where it depends on the face.
    """
    if math.isclose(distance, 0, abs_tol=1e-9 * structure.size):
        return -1
    ends = [structure.joints[joint][0] for joint in span]
    length = abs(ends[1] - ends[0]) if structure.is_curved else span_length(structure, span)
    return int(math.isclose(distance, length, rel_tol=1e-9))
