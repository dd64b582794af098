"""Reading one arrow of a drawn free body, such as `force Ay at A up`, and writing it in one spelling."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Literal, NamedTuple

from grader.core import printing
from grader.core.expressions import Name, Tree, evaluator, leaves
from grader.core.units import FORCE, LENGTH, LINE_LOAD, MOMENT, Dimension, UnitSystem, is_unit, parse_unit
from grader.marking.reading.arithmetic import evaluated, parse_start
from grader.marking.reading.numerals import with_clear_commas
from grader.marking.reading.text import UnreadableError, plain_algebra, quote
from grader.marking.working.headings import VARIABLE, joint_named, path_named
from grader.marking.working.lines import ARROW_KEYWORD
from grader.mechanics.model import Span, Structure, StructureError
from grader.mechanics.spans import legs

WAYS = {"up": (0.0, 1.0), "down": (0.0, -1.0), "left": (-1.0, 0.0), "right": (1.0, 0.0)}
#: As a member's name in `Place.cut`: the only cut that the body has.
THE_CUT = "*"
_LONGEST = 200

ArrowKind = Literal["force", "couple", "load"]


class Amount(NamedTuple):
    """A size or a distance. One that has no `tree` is a name, or is in symbols."""

    text: str
    tree: Tree | None = None
    #: Converts it to the problem's units.
    factor: float = 1.0

    @property
    def name(self) -> str:
        return self.text if self.tree is None and _NAME.fullmatch(self.text) else ""

    def value(self, symbols: Mapping[str, float]) -> float | None:
        if self.tree is None:
            return None
        if any(isinstance(leaf, Name) and leaf.name not in symbols for leaf in leaves(self.tree)):
            raise UnreadableError(f"{quote(self.text)} uses x, but nothing on this free body is at x.")
        return self.factor * evaluated(evaluator(self.tree), symbols)


class Place(NamedTuple):
    """A joint, a cut member's face, or a span with a distance. A distributed load may have two distances."""

    joint: str = ""
    cut: str = ""
    span: Span | None = None
    #: Each is from the span's start, or else is a joint's name.
    distances: tuple[Amount, ...] = ()

    @property
    def text(self) -> str:
        if self.span is None:
            return f"at {self.joint}" if self.joint else f"at cut {self.cut}".removesuffix(f" {THE_CUT}")
        words = ("at",) if len(self.distances) == 1 else ("from", "to")
        distances = (f"{word} {each.text}" for word, each in zip(words, self.distances, strict=False))
        return " ".join([f"on {self.span.name}", *distances])


class Direction(NamedTuple):
    kind: Literal["way", "along", "across", "angle", "unknown angle", "turn"]
    #: One of `WAYS`; "clockwise" or "anticlockwise"; "tension" or "compression"; or an unknown angle's name.
    word: str = ""
    span: Span | None = None
    #: Anticlockwise from the right.
    degrees: float = 0.0

    @property
    def text(self) -> str:
        if self.span:
            return f"{self.kind} {self.span.name} {self.word}".strip()
        if self.kind == "angle":
            return f"at {printing.number(self.degrees % 360)}°"
        return f"at angle {self.word}" if self.kind == "unknown angle" else self.word


class Arrow(NamedTuple):
    kind: ArrowKind
    #: A distributed load that is not uniform has one for each end.
    labels: tuple[Amount, ...]
    place: Place
    direction: Direction

    @property
    def label(self) -> str:
        return " to ".join(each.text for each in self.labels)

    @property
    def name(self) -> str:
        return self.labels[0].name if self.kind != "load" else ""

    @property
    def text(self) -> str:
        return f"{self.kind} {self.label} {self.place.text} {self.direction.text}"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_NAME = re.compile(r"[^\W\d]\w*(?:-\w+)?['′]{0,2}")
_KINDS: dict[str, ArrowKind] = {"force": "force", "reaction": "force", "couple": "couple", "moment": "couple"}
_SIGNS = {"↑": "up", "↓": "down", "←": "left", "→": "right", "↺": "anticlockwise", "↻": "clockwise"}
_TURN = _pattern(r" (?:(anti-?|counter[- ]?)?clockwise|(a|c)?cw)(?= )")
_WAY = _pattern(r" (?:to the )?(up|down|left|right)(?:wards?)?(?= )")
_PULL = _pattern(r" (?:in )?(?:(tension|\(T\))|compression|\(C\))(?= )")
_ANGLE = _pattern(
    r" at (?:an angle of |angle )?(-?\d+(?:[.,]\d+)?) ?(?:°|deg(?:rees?)?)"
    r"(?: (above|below) (?:the )?(left|right))?(?= )| at angle (-?\d+(?:[.,]\d+)?)(?= )"
)
_UNKNOWN_ANGLE = _pattern(r" at (?:an? )?(?:unknown )?angle(?: (?!at |on )([^\W\d]\w*))?(?= )")
_ALONG = _pattern(r" (?:(along|parallel to)|across|perpendicular to|normal to) (?:member |bar )?(\S+)")
_TOWARD = _pattern(r" (?:(towards?)|away from) (\S+)")
_AT_CUT = _pattern(r" at (?:the )?(?:cut|section)(?: (?:in |of |through )?(?!on )(\S+))?(?= )")
_ON = _pattern(r" (?:on|over|in) (?:member |bar |span )?(?!at |on |from )([^\W\d]\S*)")
_BETWEEN = _pattern(r" from (.+?) to (.+?)(?= $)")
_AT = _pattern(r" at (?:joint )?(.+?)(?: from (\S+))?(?= $)")
_EXAMPLES = {
    "force": "force P at {joint} up",
    "couple": "couple M at {joint} clockwise",
    "load": "load 6 on {member} down",
}


class ArrowReader:
    def __init__(
        self,
        structure: Structure,
        units: UnitSystem,
        symbols: Mapping[str, float] | None = None,
        decimal_mark: str | None = None,
    ) -> None:
        """`symbols` are the letters that the figure gives its lengths by, with their values."""
        self.structure, self.units, self.decimal_mark = structure, units, decimal_mark
        self.symbols = dict(symbols or {})

    def read(self, text: str) -> Arrow:
        """Raises UnreadableError, with what to write instead."""
        if len(text) > _LONGEST:
            raise UnreadableError(f"An arrow's line may have up to {_LONGEST} characters.")
        for sign, word in _SIGNS.items():
            text = text.replace(sign, f" {word} ")
        text = with_clear_commas(plain_algebra(text), self.decimal_mark).rstrip(". ")
        if not (keyword := ARROW_KEYWORD.match(text)):
            raise UnreadableError("Begin each arrow with force, couple or load.")
        line = _Line(re.sub(r"[,;](?= )", "", f" {text[keyword.end() :]} "))
        kind = _KINDS.get(keyword[1].lower(), "load")
        direction = self._direction(line)
        place = self._place(line)
        if direction and direction.kind == "turn":
            kind = "couple"
        elif kind == "load" and place and (not place.span or len(place.distances) == 1):
            kind = "force"
        joint, member = next(iter(self.structure.joints)), self.structure.members[0].name
        example = f"as in “{_EXAMPLES[kind].format(joint=joint, member=member)}”"
        if direction is None or (kind == "couple" and direction.kind != "turn"):
            raise UnreadableError(f"Say which way this {kind} acts, {example}.")
        direction = self._on_its_line(direction, place)
        if kind != "load" and direction.span and (place is None or (place.span and not place.distances)):
            place = Place(cut=self._member(place.span if place and place.span else direction.span))
        if place is None or (place.span and kind != "load" and len(place.distances) != 1):
            raise UnreadableError(f"Say where this {kind} acts, {example}.")
        if kind == "load" and direction.kind == "unknown angle":
            raise UnreadableError(f"Say which way this load acts, {example}.")
        return Arrow(kind, self._labels(kind, line.rest.strip(), example), place, direction)

    def _direction(self, line: _Line) -> Direction | None:
        if turn := line.take(_TURN):
            return Direction("turn", "anticlockwise" if turn[1] or turn[2] else "clockwise")
        if angle := line.take(_ANGLE):
            degrees = float((angle[1] or angle[4]).replace(",", "."))
            degrees *= -1 if (angle[2] or "").lower() == "below" else 1
            return Direction(
                "angle", degrees=180 - degrees if (angle[3] or "").lower() == "left" else degrees
            )
        if unknown := line.take(_UNKNOWN_ANGLE):
            return Direction("unknown angle", unknown[1] or "θ")
        word = way[1].lower() if (way := line.take(_WAY)) else ""
        if not word and (pull := line.take(_PULL)):
            word = "tension" if pull[1] else "compression"
        if along := line.take(_ALONG):
            if not along[1] and word not in WAYS:
                raise UnreadableError(f"Add up, down, left or right after {quote(along[0])}.")
            return Direction("along" if along[1] else "across", word, self._span(along[2]))
        if toward := line.take(_TOWARD):
            joint = self._joint(toward[2])
            return Direction("along", span=Span("", joint) if toward[1] else Span(joint, ""))
        return Direction("way" if word in WAYS else "along", word) if word else None

    def _on_its_line(self, direction: Direction, place: Place | None) -> Direction:
        """“Toward C” and “in tension” take the rest of their line from where the arrow is."""
        if direction.kind != "along" or (direction.span and all(direction.span)):
            return direction
        if direction.span is None:
            span = place and (
                place.span or (self._span(place.cut) if place.cut not in ("", THE_CUT) else None)
            )
            if not span:
                raise UnreadableError(f"Say which member is in {direction.word}, with “along” and its name.")
            return direction._replace(span=span)
        if not (place and place.joint) or place.joint in direction.span:
            raise UnreadableError("Give its line by two joints, with “along” and their names.")
        return direction._replace(span=Span(*(joint or place.joint for joint in direction.span)))

    def _place(self, line: _Line) -> Place | None:
        if cut := line.take(_AT_CUT):
            return Place(cut=self._member(self._span(cut[1])) if cut[1] else THE_CUT)
        span = self._span(on[1]) if (on := line.take(_ON)) else None
        if found := line.take(_BETWEEN):
            ends = [joint_named(each, self.structure.joints) or "" for each in found.groups()]
            if span is None and all(ends):
                return Place(span=self._straight(Span(*ends)))
            return span and Place(
                span=self._straight(span), distances=tuple(map(self._distance, found.groups()))
            )
        if not (at := line.take(_AT)):
            return span and Place(span=self._straight(span))
        is_a_word = _NAME.fullmatch(at[1]) and at[1] not in (VARIABLE, *self.symbols) and at[1][:2] != "x-"
        if is_a_word or (not span and at[1] in self.structure.joints):
            return Place(joint=self._joint(at[1]))
        span = span or self._only_span()
        if at[2] and self._joint(at[2]) != span.start:
            if self._joint(at[2]) != span.end:
                raise UnreadableError(f"Measure the distance from {span.start} or from {span.end}.")
            span = Span(span.end, span.start)
        return Place(span=self._straight(span), distances=(self._distance(at[1]),))

    def _only_span(self) -> Span:
        structure = self.structure
        if structure.kind not in ("beam", "arch"):
            raise UnreadableError(f"Say which member it is on, as in “on {structure.members[0].name} at 2”.")
        start, *_, end = sorted(structure.joints, key=structure.joints.__getitem__)
        return Span(start, end)

    def _joint(self, word: str) -> str:
        if joint := joint_named(word, self.structure.joints):
            return joint
        raise UnreadableError(f"There is no joint {quote(word)} in this structure.")

    def _span(self, word: str) -> Span:
        if path := path_named(word, self.structure.joints):
            return Span(path[0], path[-1])
        raise UnreadableError(f"There is no member {quote(word)} in this structure.")

    def _straight(self, span: Span) -> Span:
        with suppress(StructureError):
            if span.start != span.end and legs(self.structure, span):
                return span
        raise UnreadableError(f"No member runs straight from {span.start} to {span.end}.")

    def _member(self, span: Span) -> str:
        """A run of several members keeps its own name."""
        member = self.structure.member_between(*span)
        return member.name if member else self._straight(span).name

    def _distance(self, text: str) -> Amount:
        if text == "?":
            raise UnreadableError("Give the distance along the member.")
        if text.lower() in ("cut", "the cut"):
            return Amount("cut")
        is_joint = text[0].isalpha() and text != VARIABLE and text not in self.symbols
        if is_joint and (joint := joint_named(text, self.structure.joints)):
            return Amount(joint)
        return self._number(text, LENGTH, [VARIABLE, *self.symbols])

    def _labels(self, kind: ArrowKind, text: str, example: str) -> tuple[Amount, ...]:
        texts = [each.split("=")[-1].strip() for each in re.split(r"(?i) to ", text.removeprefix("of "))]
        if not all(each.strip("? ") for each in texts):
            needed = "its intensity" if kind == "load" else "a name, or its size"
            raise UnreadableError(f"Give this {kind} {needed}, {example}.")
        if len(texts) > 1 + (kind == "load"):
            raise UnreadableError(f"This has too many sizes. Write it {example}.")
        dimension = {"force": FORCE, "couple": MOMENT, "load": LINE_LOAD}[kind]
        labels = [self._label(each, dimension) for each in texts]
        if len(labels) == 2 and labels[0].factor == 1 and not re.search(r"[^\W\dx]", labels[0].text):
            # In “2 to 5 kN/m”, the unit is that of both.
            labels[0] = labels[0]._replace(factor=labels[1].factor)
        return tuple(labels)

    def _label(self, text: str, dimension: Dimension) -> Amount:
        if text != VARIABLE and _NAME.fullmatch(text) and not re.fullmatch(r"x-\d+", text):
            return Amount(text)
        try:
            return self._number(text, dimension, [VARIABLE])
        except _WrongUnitError:
            raise
        except UnreadableError:
            # Such as wL/2, or P cos 30°. Plain words are more likely a clause that was not understood.
            words = re.findall(r"[^\W\d_]{3,}", re.sub(r"sin|cos|tan|sqrt|theta|alpha|_\w+", "", text))
            is_formula = re.fullmatch(r"[\w ()*/^.+°×·√'-]{1,30}", text) and re.search(r"[^\W\d]", text)
            if is_formula and not any(word.islower() for word in words):
                return Amount(text)
            if words:
                raise UnreadableError(f"{quote(text)} is not understood as a name or a size.") from None
            raise

    def _number(self, text: str, dimension: Dimension, symbols: list[str]) -> Amount:
        tree, rest = parse_start(text, symbols)
        if not (rest := rest.strip()):
            return Amount(text, tree)
        if not is_unit(rest):
            raise UnreadableError(f"{quote(rest)} is not understood in {quote(text)}.")
        unit = parse_unit(rest)
        if unit.dimension != dimension:
            raise _WrongUnitError(f"{quote(text)} should be in a unit such as {self.units.unit(dimension)}.")
        return Amount(text, tree, self.units.factor(unit))


class _WrongUnitError(UnreadableError):
    pass


class _Line:
    """What is left of a line as its clauses are taken out. It begins and ends with a space."""

    def __init__(self, text: str) -> None:
        self.rest = text

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.search(self.rest):
            self.rest = self.rest[: found.start()] + self.rest[found.end() :]
        return found
