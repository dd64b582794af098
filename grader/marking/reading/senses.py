"""Words and arrows that give an answer's sense, and the sign that each means for a part."""

from __future__ import annotations

import re
from collections.abc import Sequence

from grader.core.angles import unit_vector
from grader.core.units import MOMENT
from grader.mechanics import queries
from grader.mechanics.answers import bending_spans
from grader.mechanics.elastic_curve import normal_at
from grader.mechanics.model import Span, Structure
from grader.mechanics.queries import (
    BarForce,
    CableTension,
    CurveExtreme,
    Extreme,
    OfMovement,
    Query,
    Reaction,
    SectionForce,
    Thrust,
)
from grader.problem.parts import Part

from .sides import SIDES, anticlockwise_sign, side_signs
from .text import UnreadableError

_TOWARD = r"(?:(?:to|towards?) (?:the )?)?"
_WORDS = {
    "anticlockwise": r"(?:anti|counter)[- ]?clock[- ]?wise|[ac]\.?c\.?w|anti[- ]?cw",
    "clockwise": r"clock[- ]?wise|c\.?w",
    "tension": r"(?:in )?ten[st]ion|tensile|tens?|traction|tie|(?:in )?t",
    "compression": r"(?:in )?compress?ion|compressive|compressed|compr?|strut|(?:in )?c",
    "up": r"(?:vertically )?up(?:wards?)?|(?:in )?\+ ?y|u",
    "down": r"(?:vertically )?down(?:wards?)?|(?:in )?- ?y|dn|d",
    "left": rf"{_TOWARD}left(?:wards?)?|- ?x|l",
    "right": rf"{_TOWARD}right(?:wards?)?|\+ ?x|r",
    "sagging": r"(?:in )?sagging|sag|concave up(?:wards?)?",
    "hogging": r"(?:in )?hogging|hog|concave down(?:wards?)?",
    "positive": r"positive|plus|pos|\+ ?ve",
    "negative": r"negative|minus|neg|- ?ve",
    "+z": r"\+ ?z",
    "-z": r"- ?z",
}
_ARROWS = {
    "clockwise": r"[↻⟳↷⤸⭮🔃]|↑ ?↓|⇅",
    "anticlockwise": r"[↺⟲↶⤹⭯🔄]|↓ ?↑|⇵",
    "up": r"[↑⬆⇑⇧▲△⭡🡑🠕🡡]|(?<= )\^$",
    "down": "[↓⬇⇓⇩▼▽⭣🡓🠗🡣]",
    "left": "[←⬅⇐⇦◀◄⟵⭠🡐🠔🡠]|<-+",
    "right": "[→➡⇒⇨▶►⟶⭢➔➜⮕🡒🠖🡢]|-+>",
    "up and right": "[↗⬈]",
    "up and left": "[↖⬉]",
    "down and right": "[↘⬊]",
    "down and left": "[↙⬋]",
    "positive": r"\(\+\)",
    "negative": r"\(-\)",
}
_NAMES = (*_ARROWS, *_WORDS)
_SENSE = re.compile(
    "|".join(f"({arrows})" for arrows in _ARROWS.values())
    + r"|(?<![^\W\d])(?<!°)(?<![^\W\d]')(?:"
    + "|".join(f"({words})" for words in _WORDS.values())
    + r")(?![^\W\d])\.?",
    re.IGNORECASE,
)
_JOINED_TO_UNIT = re.compile(r"(?<=[\d ·.-])((?i:kn|n|k|kips?|lbs?|k?nm|m|ft))(?=(?:T|C|(?i:[ac]?cw))$)")
_FILLER = re.compile(
    r"\b(?:acting|directed|pointing|direction|sense|force|moment|member|in the|of|and(?! \d)"
    r"|so|therefore|hence|i\.?e)\b\.?",
    re.I,
)
_ARROW_FOR_SO = re.compile(r"(?:[→⇒∴]|->)(?= ?(?:in )?(?:tens|compr|sag|hog))", re.IGNORECASE)
_LEFTOVER = re.compile(r"[(\[{][ ,;/-]*[)\]}]")
DIRECTIONS = {
    "right": (1, 0, 0),
    "left": (-1, 0, 0),
    "up": (0, 1, 0),
    "down": (0, -1, 0),
    "up and right": (1, 1, 0),
    "up and left": (-1, 1, 0),
    "+z": (0, 0, 1),
    "-z": (0, 0, -1),
    "down and right": (1, -1, 0),
    "down and left": (-1, -1, 0),
}
_AXES = {
    "x": ("right", "left"),
    "y": ("up", "down"),
    "z": ("+z", "-z"),
    "depth": ("down", "up"),
    "load": ("down", "up"),
    "reaction": ("up", "down"),
}
_BENDING, _TURNING = ("sagging", "hogging"), ("anticlockwise", "clockwise")


def split_senses(text: str) -> tuple[str, list[str]]:
    """The text without its words of sense, and those senses by their plain names."""
    senses: list[str] = []

    def note(found: re.Match[str]) -> str:
        is_between_digits = re.match(r" ?[\d.(]", text[found.end() :]) and re.search(
            r"\d", text[: found.start()]
        )
        if is_between_digits and re.search(r"\d", text[found.end() :]):
            return found[0]
        senses.append(_NAMES[(found.lastindex or 1) - 1])
        return " "

    text = _JOINED_TO_UNIT.sub(r"\1 ", _ARROW_FOR_SO.sub(" ", text))
    rest = _SENSE.sub(note, text)
    if senses:
        rest = " ".join(_LEFTOVER.sub(" ", _FILLER.sub(" ", rest)).split()).lstrip(",;: ").rstrip(".,;:/- ")
    return rest, senses


def apply_senses(
    value: float, senses: list[str], *, has_plus: bool, part: Part, structure: Structure | None
) -> float:
    """The value with the sign that its senses give it.

    `96 C` and `-96 C` both mean compression, and `-96 T` contradicts itself.
    """
    signs = signs_for(part, structure)
    for sense in senses:
        if sense not in signs and sense in (*_BENDING, *SIDES) and _is_over_members(part):
            raise UnreadableError(
                f"“{sense.capitalize()}” could be either sign here, since it depends on the member. "
                "Give a signed number, taking each member in the order that the question names it."
            )
        if sense not in signs and sense in _TURNING and part.positive == "sagging":
            raise UnreadableError(
                f"“{sense.capitalize()}” could be either sign here, since a cut has two "
                f"faces. {_advice(part, signs)}"
            )
        if sense not in signs:
            raise UnreadableError(f"“{sense.capitalize()}” does not apply here. {_advice(part, signs)}")
    meant = {signs[sense] for sense in senses} - {0}
    if len(meant) > 1:
        raise UnreadableError(f"“{' and '.join(dict.fromkeys(senses)).capitalize()}” contradict each other.")
    if not meant:
        return abs(value)
    sign = meant.pop()
    if (value < 0 and sign > 0) or (has_plus and value > 0 and sign < 0):
        written = "minus" if value < 0 else "plus"
        raise UnreadableError(f"The {written} sign contradicts “{senses[0]}”. Give one or the other.")
    return sign * abs(value)


def sense_in_words(value: float, part: Part, structure: Structure | None) -> str:
    if not value or part.positive in (None, "size", "shear", "along", "z"):
        return ""
    if part.positive == "tension":
        return "tension" if value > 0 else "compression"
    # A deflection is often given by its size alone, so its sense is always spelt out.
    if value > 0 and part.positive != "sagging" and not isinstance(part.query, OfMovement):
        return ""
    sense = next(name for name, sign in signs_for(part, structure).items() if sign * value > 0)
    return "" if sense in ("positive", "negative") else sense


def signs_for(part: Part, structure: Structure | None) -> dict[str, int]:
    """Each sense that suits the part, with its sign. Zero is for a size, which has no sign."""
    signs: dict[str, int] = {}
    query = effect_of(part.query)
    if part.positive == "tension":
        signs = _pair("tension", "compression")
    elif part.positive in _AXES:
        signs = _pair(*_AXES[part.positive])
    elif part.positive == "column":
        signs = _pair("compression", "tension") | _pair(*_AXES["load"])
    elif part.positive == "shear":
        signs = _pair(*_TURNING, sign=-1)
    elif part.positive == "sagging":
        signs = _pair(*_BENDING, sign=_sagging_sign(query, structure)) | _sides(query, structure)
        if structure and isinstance(query, SectionForce):
            signs |= _pair(*_TURNING, sign=anticlockwise_sign(query.span, query.distance, structure))
    elif part.positive == "anticlockwise":
        member = _built_in(query, structure)
        signs = _pair(*_TURNING) | _pair(*_BENDING, sign=-rightward(member, structure, 0))
        if member:
            signs |= {side: -sign for side, sign in side_signs(member, structure).items()}
    elif part.positive == "clockwise":
        signs = _pair(*_TURNING[::-1])
        if structure and queries.signing_span(query):
            # A clockwise moment on a member's start is a positive bending moment there.
            signs |= _pair(*_BENDING, sign=_sagging_sign(query, structure)) | _sides(query, structure)
    elif part.positive == "along" and structure and isinstance(query, Reaction):
        signs = _along_support(query.joint, structure)
    elif part.positive == "normal" and structure and (span := queries.signing_span(query)):
        signs = movement_signs("deflection", span, getattr(query, "distance", 0.0), structure)
    elif part.positive == "size":
        signs = _for_size(part, structure)
    return signs | _pair("positive", "negative")


def _pair(positive: str, negative: str, sign: int = 1) -> dict[str, int]:
    return {positive: sign, negative: -sign} if sign else {}


def is_displacement(part: Part) -> bool:
    return isinstance(effect_of(part.query), OfMovement) and not getattr(part.query, "wants_position", False)


def effect_of(query: Query | None) -> Query | None:
    return query and queries.effect_of(query)


def rightward(span: Span | None, structure: Structure | None, otherwise: int = 1) -> int:
    """Whether the span runs left to right, so that a positive moment sags it. A column does neither."""
    if span is None or structure is None:
        return otherwise
    run = structure.joints[span.end][0] - structure.joints[span.start][0]
    return 0 if abs(run) < 1e-6 * structure.size else 1 if run > 0 else -1


def _is_over_members(part: Part) -> bool:
    return part.positive == "sagging" and isinstance(part.query, Extreme) and not part.query.span


def _sagging_sign(query: Query | None, structure: Structure | None) -> int:
    """The sign of a sagging moment. Zero if that differs among the members where an extreme may lie."""
    if structure is None or not isinstance(query, Extreme) or query.span:
        return rightward(queries.signing_span(query), structure)
    ways = {span: rightward(span, structure) for span in bending_spans(structure)}
    girders = [span for span, way in ways.items() if way]
    starts, ends = {span.start for span in girders}, {span.end for span in girders}
    # A column shares the sign of a corner's moment only if the walk runs on through that corner.
    is_one_walk = not any(span.start in starts or span.end in ends for span, way in ways.items() if not way)
    signs = {ways[span] for span in girders}
    return signs.pop() if len(signs) == 1 and is_one_walk else 0


def _sides(query: Query | None, structure: Structure | None) -> dict[str, int]:
    """Over several members, only the sides that have one sign wherever the extreme may turn out to lie."""
    if structure is None or not isinstance(query, Extreme) or query.span:
        return side_signs(queries.signing_span(query), structure)
    first, *others = (side_signs(span, structure) for span in bending_spans(structure))
    shared = {side: sign for side, sign in first.items() if all(other.get(side) == sign for other in others)}
    way = _sagging_sign(query, structure)
    return shared | {side: way * sign for side, sign in side_signs(None, None).items() if way}


def _built_in(query: Query | None, structure: Structure | None) -> Span | None:
    """The only member at a support, as a span that starts at the support."""
    if structure is None or not isinstance(query, Reaction) or len(structure.members_at[query.joint]) != 1:
        return None
    return Span(query.joint, structure.members_at[query.joint][0].other(query.joint))


def _along_support(joint: str, structure: Structure) -> dict[str, int]:
    support = next(support for support in structure.supports if support.joint == joint)
    line = support.directions(3)[0] if structure.dimensions == 3 else (*unit_vector(support.angle), 0.0)
    # A cable's angle is the way that it pulls. A link may lie on either side of its joint.
    signs = _pair("tension", "compression") if support.type.only_pulls else {}
    return signs | _along_line(line)


def movement_signs(quantity: str, span: Span, distance: float, structure: Structure) -> dict[str, int]:
    """The senses of a rotation, or of a deflection square to the span at that distance."""
    if quantity == "rotation":
        return _pair(*_TURNING)
    return _along_line((*normal_at(structure, span, distance), 0.0))


def _along_line(line: Sequence[float]) -> dict[str, int]:
    signs = {}
    for name, direction in DIRECTIONS.items():
        products = [step * along for step, along in zip(direction, line, strict=True) if step]
        if min(products) > 1e-6 or max(products) < -1e-6:
            signs[name] = 1 if products[0] > 0 else -1
    return signs


def _for_size(part: Part, structure: Structure | None) -> dict[str, int]:
    if isinstance(part.query, CableTension | BarForce):
        return _pair("tension", "compression")
    if isinstance(part.query, CurveExtreme):
        return dict.fromkeys(_TURNING if part.query.quantity == "rotation" else DIRECTIONS, 0)
    if isinstance(effect_of(part.query), Thrust):
        # It acts each way, at one support or the other.
        senses = ["left", "right"]
        if structure:
            # A cable and an arch's tie are pulled by it, and an arch's rib is pushed.
            senses += ["tension"] * (structure.kind == "cable" or any(m.is_bar for m in structure.members))
            senses += ["compression"] * (structure.kind == "arch")
        return dict.fromkeys(senses, 0)
    if part.unit.dimension == MOMENT:
        return dict.fromkeys((*_BENDING, *_TURNING, *SIDES), 0)
    if getattr(part.query, "quantity", None) == "axial":
        return dict.fromkeys(("tension", "compression"), 0)
    return dict.fromkeys(DIRECTIONS, 0) if part.unit.dimension.force else {}


def _advice(part: Part, signs: dict[str, int]) -> str:
    words = [name for name, sign in signs.items() if sign and name not in ("positive", "negative")]
    if part.positive == "size":
        return "Give the size alone."
    if part.positive == "shear" or not words:
        return "Give a signed number."
    return f"Give a signed number, or write {words[0]} or {words[1]}."
