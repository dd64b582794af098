"""Phrases that name a place on the structure, such as `at the left support` or `@ 9.4 ft`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from grader.core.expressions import evaluator
from grader.core.units import parse_unit
from grader.marking.reading.arithmetic import evaluated, parse_start
from grader.marking.reading.senses import effect_of
from grader.marking.reading.text import UnreadableError, quote
from grader.mechanics.answers import bending_spans
from grader.mechanics.curved.arches import x_at
from grader.mechanics.model import PointLoad, Span, Structure, StructureError
from grader.mechanics.spans import legs, point_on
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .phrases import SET_APART

Point = tuple[float, ...]
#: The straight line between two points. A single point is given twice.
Stretch = tuple[Point, Point]

_FLANK = r"(?:left|right)(?:[- ]?hand)?"
_KIND = r"fixed|built[- ]in|clamped|pin(?:ned)?|roller|free|interior|middle|each|both"
_THING = r"supports?|ends?|pin|roller|rocker|wall|base|tip|hinge|crown|apex|(?:point )?load"
_FEATURE = (
    r"(?:mid[- ]?(?:span|point)|cent(?:re|er)|middle)(?! support)"
    rf"|(?:(?:{_FLANK}|{_KIND}) ){{0,2}}(?:{_THING})"
    rf"|{_FLANK}(?: side)?"
)
_OF_WHAT = r"(?: of (?:the )?(?:span|beam|member|girder))?"
_NOUN = r"(?:the )?(?:support|joint|point|node|end|pin|roller|hinge|section)s? "
_AT = (
    r"(?:(?:acting|occurs|occurring|located|measured|taken) )?(?:at |@ ?)(?:both )?"
    r"(?:about |approx\w*\.? |~ ?)?"
)
_LENGTH_UNIT = r"""[mc]?m|met(?:re|er)s?|ft|feet|foot|inch(?:es)?|in(?! [A-Za-z])|'|\""""
_WAY = r"(?:measured )?from|(?:to the )?(?:left|right) of"
_END = r"(?![\w'°/^]|[.,]\d| ?(?:°|deg))"


class Place(NamedTuple):
    #: As they were typed.
    words: str
    #: The words fit any of these.
    stretches: tuple[Stretch, ...]
    #: How far off a rounded distance may be.
    slack: float = 0.0
    #: For `in AB`, the members named.
    members: frozenset[str] = frozenset()
    #: For `just left of B`: left, right, before or after.
    side: str = ""
    #: For `under the 60 kN load`, the weights of the moving loads that could be meant.
    axles: frozenset[float] = frozenset()


class Phrases(NamedTuple):
    distance: re.Pattern[str]
    member: re.Pattern[str]
    named: re.Pattern[str]
    #: Where a distance is measured from.
    datum: re.Pattern[str]


@lru_cache(maxsize=64)
def phrases_for(joints: tuple[str, ...], symbols: tuple[str, ...]) -> Phrases:
    joint = "|".join(map(re.escape, sorted(joints, key=len, reverse=True)))
    spot = (
        rf"(?:(?:the )?(?P<feature>{_FEATURE}){_OF_WHAT}(?: (?P<also>(?-i:{joint})))?"
        rf"|(?:{_NOUN})?(?P<joint>{joint})){_END}"
    )
    letter = "|".join(map(re.escape, sorted({"L", *symbols}, key=len, reverse=True)))
    term = rf"(?:\d|[.,]\d|√|sqrt|[/*]|\([^()]+\)|(?-i:{letter}))+"
    length = rf"(?P<length>(?P<amount>{term}(?: ?[+-] ?{term})*)(?: ?(?P<unit>{_LENGTH_UNIT}))?){_END}"
    # `at x = 5`, `at 5 m` where no joint is named 5, or `(5 m from A)`.
    distance = (
        rf"(?:(?:{_AT}|when |where |{SET_APART})x(?:_?\d)? ?= ?"
        rf"|{_AT}(?!(?:{joint})(?![\w./]| ?(?:{_LENGTH_UNIT})\b))"
        rf"|(?P<bare>(?<=[(\[])|(?<=[,;] )))"
        rf"{length}(?:,? (?P<way>{_WAY}) {spot})?"
    )
    noun = r"(?:(?:the )?(?:member|bar|span|beam|segment|column|girder) )?"
    member = (
        rf"(?:acting )?(?:(?:in|on|along|within) {noun}|between |(?:member|bar) )"
        rf"(?P<start>(?-i:{joint}))(?:-| and )?(?P<end>(?-i:{joint})){_END}"
    )
    # `at B`, `just left of B`, or `(left support)`. A bare `(C)` or `(left)` is a sense.
    named = (
        rf"(?:{_AT}|about |around |over |under |for |(?=mid[- ]?span)"
        r"|(?:just |immediately )?(?:to the )?(?P<side>left of|right of|before|after) "
        rf"|(?P<bare>{SET_APART}(?={_NOUN}|(?:(?:{_FLANK}|{_KIND}) )*(?:{_THING})\b))){spot}"
    )
    patterns = distance, member, named, rf"(?P<way>{_WAY}) {spot}"
    return Phrases(*(re.compile(rf"(?:(?<![^\W\d])|(?=@)){pattern}", re.IGNORECASE) for pattern in patterns))


def joint_point(structure: Structure, joint: str) -> Point:
    """On a cable or an arch, where a height may be unknown, places are told apart by x alone."""
    return (structure.joints[joint][0], 0.0) if structure.is_curved else tuple(structure.joints[joint])


def point_along(structure: Structure, span: Span, distance: float) -> Point:
    if not structure.is_curved:
        return point_on(structure, span, distance)
    return x_at(structure, span, distance), 0.0


def span_of(part: Part) -> Span | None:
    return getattr(effect_of(part.query), "span", None)


def named_place(found: re.Match[str], part: Part, structure: Structure) -> Place:
    side = (found["side"] or "").lower().removesuffix(" of")
    words = found[0] if found["bare"] is None else f"at {found[0]}"
    return Place(words, _as_stretches(points_named(found, part, structure)), side=side)


def member_place(found: re.Match[str], structure: Structure) -> Place:
    span = Span(found["start"], found["end"])
    try:
        members = frozenset(leg.member.name for leg in legs(structure, span))
    except StructureError:
        members = frozenset()
    if not members:
        raise UnreadableError(f"{quote(found[0])} does not name a member. Correct it, or leave it out.")
    ends = joint_point(structure, span.start), joint_point(structure, span.end)
    return Place(found[0], (ends,), members=members)


def distance_place(found: re.Match[str], variant: Variant, part: Part, *, from_either_end: bool) -> Place:
    structure = variant.structure
    assert structure
    factor = variant.problem.units.factor(parse_unit(found["unit"])) if found["unit"] else 1.0
    tree, rest = parse_start(found["amount"], (*part.symbols, "L"))
    if rest:
        raise UnreadableError(f"{quote(found[0])} is not understood. Correct it, or leave it out.")
    symbols = {symbol.name: symbol.value for symbol in part.notation.symbols}
    way, points = (found["way"] or "").lower(), []
    for start, end in _runs(part, structure):
        length = math.dist(start, end)
        distance = factor * evaluated(evaluator(tree), {"L": length} | symbols)
        origins = [(start, 1), (end, -1)] if from_either_end else [(start, 1)]
        if way:
            # A datum off this run, such as the far foot of a frame, measures nothing along it.
            datums = (
                at for at in points_named(found, part, structure) if is_on(at, (start, end), 1e-6 * length)
            )
            origins = [
                (at, sign) for at in datums for sign in (1, -1) if _heads(way, sign * (end[0] - start[0]))
            ]
        for origin, sign in origins:
            share = sign * distance / length
            points.append(tuple(at + share * (b - a) for at, a, b in zip(origin, start, end, strict=True)))
    rounded = re.fullmatch(r"\d*[.,]?((?<=[.,])\d+)?", found["amount"])
    slack = factor * 0.5 * 10.0 ** -len(rounded[1] or "") if rounded else 0.0
    words = f"at {found[0]}" if found[0][0] in "xX" or found["bare"] is not None else found[0]
    return Place(words, _as_stretches(points), min(max(slack, 0.005 * structure.size), 0.1 * structure.size))


def _heads(way: str, run: float) -> bool:
    return way.endswith("from") or (run > 0 if "right" in way else run < 0)


def _runs(part: Part, structure: Structure) -> list[Stretch]:
    """The lines along which a student may have measured a distance."""
    span = span_of(part)
    spans = [span] if span else bending_spans(structure) if structure.kind == "frame" else []
    runs = [(joint_point(structure, start), joint_point(structure, end)) for start, end in spans]
    if structure.kind != "frame":
        points = [joint_point(structure, joint) for joint in structure.joints]
        left, right = min(points), (max(points)[0], *min(points)[1:])
        first_support = min(_supports(structure), default=left)
        runs += [(left, right), (first_support, (right[0], *first_support[1:]))]
    return [run for run in runs if run[0] != run[1]]


def points_named(found: re.Match[str], part: Part, structure: Structure) -> list[Point]:
    """Every point that the joint or the feature in a phrase could be."""
    if name := found["joint"]:
        joints = (
            [name] if name in structure.joints else [j for j in structure.joints if j.lower() == name.lower()]
        )
        return [joint_point(structure, joint) for joint in joints]
    words = set(re.findall("[a-z]+", re.sub("hand|side", "", found["feature"].lower())))
    groups = _features(words, part, structure)
    if words & {"left", "right"}:
        pick = min if "left" in words else max
        groups = [[pick(group)] for group in groups if len(group) == 1 or len({at[0] for at in group}) > 1]
    points = list(dict.fromkeys(point for group in groups for point in group))
    return [point for point in points if not found["also"] or point == joint_point(structure, found["also"])]


def _features(words: set[str], part: Part, structure: Structure) -> list[list[Point]]:
    """The points that words such as "the left end" could mean, in groups.

    There are several groups because the span that is asked about has its own two ends, and so has the
    structure.
    """
    points = {joint: joint_point(structure, joint) for joint in structure.joints}
    supports, span = _supports(structure), span_of(part)
    hinges = [points[joint] for joint in structure.hinges]
    tips = [at for joint, at in points.items() if len(structure.members_at[joint]) == 1]
    if words & {"fixed", "built", "clamped", "wall"}:
        return [_supports(structure, "fixed", "slider") or supports * ("wall" in words)]
    if words & {"pin", "pinned", "hinge"}:
        return [_supports(structure, "pin") + hinges * words.isdisjoint({"support", "end"})]
    if words & {"roller", "rocker"}:
        return [_supports(structure, "roller", "rocker", "surface")]
    if words & {"free", "tip"}:
        return [[at for at in tips if at not in supports]]
    if words & {"support", "supports", "base"}:
        return [supports[1:-1] if words & {"interior", "middle"} else supports]
    if words & {"crown", "apex"}:
        top = max(point[1] for point in structure.joints.values())
        return [[points[joint] for joint, point in structure.joints.items() if point[1] == top]]
    if "load" in words:
        return [[load_point(load, structure) for load in structure.loads if isinstance(load, PointLoad)]]
    ends = [[points[joint] for joint in span]] if span else []
    ends.append([min(points.values()), max(points.values()), *tips])
    if words & {"left", "right", "end", "ends"}:
        return ends
    lines = [*(group[:2] for group in ends), *pairwise(supports)]
    lines += [
        [points[joint] for joint in member.span] for member in structure.members if structure.kind == "frame"
    ]
    middles = [tuple((a + b) / 2 for a, b in zip(*line, strict=True)) for line in lines]
    if structure.kind == "truss":
        # Midspan is a whole vertical line of a truss.
        middles += [at for at in points.values() if any(math.isclose(at[0], middle[0]) for middle in middles)]
    return [middles]


def _supports(structure: Structure, *types: str) -> list[Point]:
    return sorted(
        joint_point(structure, s.joint) for s in structure.supports if not types or s.type.name in types
    )


def load_point(load: PointLoad, structure: Structure) -> Point:
    if load.span:
        return point_along(structure, load.span, load.distance)
    assert load.joint
    return joint_point(structure, load.joint)


def _as_stretches(points: Iterable[Point]) -> tuple[Stretch, ...]:
    return tuple((point, point) for point in points)


def is_on(point: Point, stretch: Stretch, slack: float) -> bool:
    start, end = stretch
    steps = [b - a for a, b in zip(start, end, strict=True)]
    along = sum((at - a) * step for at, a, step in zip(point, start, steps, strict=True))
    share = min(max(along / (sum(step**2 for step in steps) or 1), 0), 1)
    return math.dist(point, [a + share * step for a, step in zip(start, steps, strict=True)]) <= slack


def meets(place: Place, stretches: Iterable[Stretch], slack: float) -> bool:
    """Whether the place that the student named touches any of these lengths of the structure."""
    slack = max(slack, place.slack)
    return any(
        is_on(end, other, slack)
        for stretch in stretches
        for named in place.stretches
        for one, other in ((named, stretch), (stretch, named))
        for end in one
    )


def vertical_at(structure: Structure, x: float) -> Stretch:
    """Every point of the structure that has this x."""
    heights = [joint_point(structure, joint)[1] for joint in structure.joints]
    depth = (0.0,) * (structure.dimensions - 2)
    return (x, min(heights), *depth), (x, max(heights), *depth)
