"""Remarks around a value: its place, its line of action, its tension side, its rounding, or a reason.

Each is taken out of the text and either checked here against the question, or handed on to be marked.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from grader.core.units import ANGLE, AREA, FORCE, MOMENT, Dimension
from grader.marking.reading.arithmetic import is_expression
from grader.marking.reading.senses import effect_of, signs_for, split_senses
from grader.marking.reading.sides import TENSION_SIDE, side_named
from grader.marking.reading.sizes import POSITIVE_SENSES
from grader.marking.reading.text import LABEL_END, UnreadableError, quote, refuse_comparison
from grader.mechanics import queries as q
from grader.mechanics.model import Structure
from grader.problem.parts import Part
from grader.problem.variants import Variant

from . import phrases as remark_phrases
from . import place_names
from .datums import refuse_other_datum
from .load_places import AT_A_LOAD, load_place
from .place_lists import with_each_place_named
from .place_names import Place, span_of
from .places import asks_for_position, occurs_somewhere, refuse_other_place
from .reasons import HEDGE

#: A label that is working, whose places and directions need not be the answer's own.
_WORKING = re.compile(r"[Σ∑]|\b(?:sum|equilibrium|taking|moments|resolving|cut|joint)\b", re.IGNORECASE)
_HAS_VALUE = re.compile(r"(?<![\w.])[.\d]|\b(?:zero|nil|none)\b", re.IGNORECASE)
_ANOTHER_PLACE = re.compile(r"\bx ?=|(?:\bat |@ ?)\d|\b(?:or|and)\b|\d ?(?:[mc]?m|ft|in)$", re.IGNORECASE)
_TAKEN = "\0"


@dataclass
class Remarks:
    #: The text without them.
    text: str
    #: Tension sides, which give the value its sign as any other sense does.
    senses: list[str] = field(default_factory=list)
    #: Whether the student calls the opposite sense positive.
    is_reversed: bool = False
    #: What only the solved structure can confirm: a resultant's line, and where a greatest value occurs.
    lines: list[str] = field(default_factory=list)
    places: list[Place] = field(default_factory=list)


#: Records a matched remark, and returns whether it really was one.
_Handler = Callable[[re.Match[str]], bool]


def take_remarks(text: str, variant: Variant, part: Part, symbols: Sequence[str] = ()) -> Remarks:
    """Separate a student's remarks from the value. Raises UnreadableError if one contradicts the part."""
    return _Reader(text, variant, part, symbols).read()


class _Reader:
    def __init__(self, text: str, variant: Variant, part: Part, symbols: Sequence[str]) -> None:
        self.variant, self.part, self.symbols, self.structure = variant, part, symbols, variant.structure
        self.dimension = (part.notation.unit if part.kind == "symbolic" else part.unit).dimension
        #: Each remark is blanked out as it is taken, so that positions hold.
        self.text = text
        self.remarks = Remarks(text)
        #: The `5.2 m` of `103.9 at x = 5.2 m`, where that is what is asked.
        self.position = ""

    def read(self) -> Remarks:
        if self.structure and (occurs_somewhere(self.part) or isinstance(self.part.query, q.Thrust)):
            phrases = place_names.phrases_for(tuple(self.structure.joints), self.part.symbols)
            self.text = with_each_place_named(self.text, phrases, signs_for(self.part, self.structure))
        for pattern, handle in self.kinds():
            for found in list(pattern.finditer(self.text)):
                if not self.is_arithmetic(found) and handle(found):
                    start, end = found.span()
                    self.text = self.text[:start] + _TAKEN * (end - start) + self.text[end:]
        if _TAKEN in self.text:
            self.remarks.text = _tidied(self.text)
        if self.position:
            refuse_comparison(self.remarks.text)
            if _ANOTHER_PLACE.search(self.remarks.text):
                raise UnreadableError(
                    "This looks like more than one place. Give just the one asked for here."
                )
            self.remarks.text = self.position
        return self.remarks

    def kinds(self) -> Iterator[tuple[re.Pattern[str], _Handler]]:
        """Each kind of remark with its handler. A phrase comes before any shorter one that it may contain."""
        if self.dimension == MOMENT or self.part.positive == "sagging":
            yield TENSION_SIDE, self.side
        yield remark_phrases.CONVENTION, self.convention
        yield remark_phrases.ASSUMPTION, self.convention
        yield remark_phrases.ROUNDING, self.rounding
        yield remark_phrases.ASIDE, self.follows_value
        yield remark_phrases.ZERO_SHEAR, self.zero_shear
        yield remark_phrases.REASON, self.reason
        if self.structure and self.part.query:
            phrases = place_names.phrases_for(tuple(self.structure.joints), self.part.symbols)
            is_thrust = isinstance(self.part.query, q.Thrust)
            if is_thrust:
                yield remark_phrases.ALL_ALONG, self.follows_value
            if self.structure.kind == "cable" and (is_thrust or isinstance(self.part.query, q.LowestPoint)):
                yield remark_phrases.LOWEST_POINT, self.follows_value
            # Where a moving load stands is known only for a greatest value.
            if occurs_somewhere(self.part) or not (self.structure.moving or self.symbols):
                yield AT_A_LOAD, self.at_load
            yield phrases.member, self.member
            if not q.is_a_function(self.part.query):
                yield phrases.distance, self.distance
                if asks_for_position(self.part):
                    yield phrases.datum, self.datum
                yield phrases.named, self.named
        else:
            yield remark_phrases.ANY_PLACE, self.is_in_question
        yield remark_phrases.AXIS, self.axis
        yield remark_phrases.NOUN, self.noun

    def is_arithmetic(self, found: re.Match[str]) -> bool:
        """Taking out the `at A` of `30 at A + 30` would join two numbers that the student did not join."""
        if self.symbols and is_expression(found[0], self.symbols):
            return True
        after = re.match(r"[)\]]? ?[-+*/×^] ?([\d(.]|[^\W\d]+)", self.text[found.end() :])
        is_operand = after and (not after[1].isalpha() or is_expression(after[1], self.symbols))
        return bool(is_operand) and self.follows_value(found)

    def is_in_label(self, found: re.Match[str]) -> bool:
        return bool(LABEL_END.search(_without_brackets(self.text[found.end() :])))

    def is_in_working(self, found: re.Match[str]) -> bool:
        """Whether a remark belongs to working, as in `ΣM about E = 0, so Ay = 60` but not `M at B = 25`."""
        later = LABEL_END.findall(_without_brackets(self.text[found.end() :]))
        return bool(later) and bool(len(later) > 1 or _WORKING.search(self.text[: found.end()]))

    def follows_value(self, found: re.Match[str]) -> bool:
        value = LABEL_END.split(self.text[: found.start()])[-1]
        has_value = re.search(r"\w", value) if self.symbols else _HAS_VALUE.search(value)
        return bool(has_value) and not self.is_in_label(found)

    def is_in_question(self, found: re.Match[str]) -> bool:
        words = re.escape(found[0].replace("the ", ""))
        label = self.part.label.replace("the ", "")
        return self.follows_value(found) and bool(re.search(rf"\b{words}\b", label, re.IGNORECASE))

    def side(self, found: re.Match[str]) -> bool:
        if found["is_convention"]:
            return self.call_positive(side_named(found))
        self.remarks.senses.append(side_named(found))
        return True

    def convention(self, found: re.Match[str]) -> bool:
        rest, senses = split_senses(found["first"] or found["last"])
        if rest or len(senses) != 1 or senses[0] in ("positive", "negative") or self.is_in_working(found):
            return False
        return self.call_positive(senses[0], -1 if found["minus"] else 1)

    def call_positive(self, sense: str, way: int = 1) -> bool:
        """Note that the student takes a sense as positive (negative if `way` is -1). False if it can't be."""
        if self.part.positive == "size":
            return (sense in POSITIVE_SENSES) == (way > 0)
        sign = way * signs_for(self.part, self.structure).get(sense, 0)
        self.remarks.is_reversed |= sign < 0
        return bool(sign)

    def rounding(self, found: re.Match[str]) -> bool:
        # An area of `2 by 3 SF` is in square feet.
        is_area = self.dimension == AREA and re.fullmatch(r"\d ?sf", found[0], re.IGNORECASE)
        return self.follows_value(found) and not (is_area and self.text[found.start() - 1] not in "([")

    def zero_shear(self, found: re.Match[str]) -> bool:
        is_peak_moment = isinstance(self.part.query, q.Extreme) and self.part.query.quantity == "moment"
        return is_peak_moment and self.follows_value(found)

    def reason(self, found: re.Match[str]) -> bool:
        """Whether this reason can be dropped without being marked.

        One that may contain another value or sense is left in place.
        """
        words = found[0]
        is_bracketed = self.text[: found.start()].endswith(("(", "["))
        has_value = re.search(r"(?<![\w.])\d", re.sub(r"= ?0(?![.,]?\d)", "", words))
        has_sense = any(
            len(word) > 1 or not word.isalpha()
            for word in re.findall(r"\w+|\S", words)
            if split_senses(word)[1]
        )
        if HEDGE.search(words) or re.search(r"\bnot\b|n't", words, re.IGNORECASE) or has_sense:
            return False
        is_sum = is_bracketed and re.search("[Σ∑]|sum", words)
        return self.follows_value(found) and bool(is_sum or not has_value)

    def member(self, found: re.Match[str]) -> bool:
        assert self.structure
        return not self.is_in_working(found) and self.place(place_names.member_place(found, self.structure))

    def named(self, found: re.Match[str]) -> bool:
        assert self.structure
        is_loose = found["bare"] is not None or found[0].lower().startswith(("about", "around", "for"))
        if self.is_in_working(found) or (is_loose and not self.follows_value(found)):
            return False
        return self.place(place_names.named_place(found, self.part, self.structure))

    def at_load(self, found: re.Match[str]) -> bool:
        assert self.structure
        units = self.variant.problem.units
        return not self.is_in_working(found) and self.place(load_place(found, self.structure, units))

    def distance(self, found: re.Match[str]) -> bool:
        if found["bare"] is not None and not (found["way"] and self.follows_value(found)):
            return False
        if asks_for_position(self.part):
            if self.position or self.text.startswith((" =", "="), found.end()):
                return False
            self.position = found["length"]
            return not found["way"] or self.datum(found)
        rest = self.text[: found.start()] + " " + self.text[found.end() :]
        if self.is_in_working(found) or not (self.symbols or _HAS_VALUE.search(rest)):
            return False
        # The question on a greatest value sets no x, so the student's own may start at either end.
        from_either_end = occurs_somewhere(self.part)
        return self.place(
            place_names.distance_place(found, self.variant, self.part, from_either_end=from_either_end)
        )

    def datum(self, found: re.Match[str]) -> bool:
        assert self.structure
        refuse_other_datum(found, self.part, self.structure)
        return True

    def place(self, place: Place) -> bool:
        assert self.structure
        if occurs_somewhere(self.part) or asks_for_position(self.part):
            self.remarks.places.append(place)
        else:
            refuse_other_place(place, self.part, self.structure)
        return True

    def axis(self, found: re.Match[str]) -> bool:
        name = "vertical" if found["vertical"] else "horizontal"
        if self.is_in_working(found):
            return False
        if self.part.positive == "size" and isinstance(self.part.query, q.Reaction | q.PinForce):
            self.remarks.lines.append(name)
            return True
        line = _line_of(self.part, self.structure)
        if line is None:
            return name in self.part.label.lower()
        if abs(line[name == "horizontal"]) > 1e-6 or not any(line):
            raise UnreadableError(
                f"What this part asks for is not {name}. Check the question, or leave that word out."
            )
        return True

    def noun(self, found: re.Match[str]) -> bool:
        if not self.follows_value(found):
            return False
        word = found[0].lower().removeprefix("support ").removeprefix("in ").split()[0].rstrip(".")
        if word not in _nouns(self.part, self.dimension) and word not in self.part.label.lower():
            raise UnreadableError(
                f"{quote(found[0])} does not describe what this part asks for. Check it, or leave it out."
            )
        return True


def _nouns(part: Part, dimension: Dimension) -> set[str]:
    """The words, such as "force" or "total", that correctly describe this part's answer."""
    effect = effect_of(part.query)
    quantity = getattr(effect, "quantity", "axial" if part.positive in ("tension", "column") else None)
    sense = getattr(part.query, "sense", None)
    is_extreme = sense or occurs_somewhere(part) or asks_for_position(part)
    fits = {
        "total": True,
        "force": dimension == FORCE,
        "moment bending about": dimension == MOMENT
        or quantity == "moment"
        or isinstance(effect, q.ZeroMoment),
        "reaction": isinstance(effect, q.Reaction | q.PinForce | q.Thrust) or part.positive == "reaction",
        "shear": quantity == "shear",
        "axial normal": quantity == "axial",
        "deflection displacement": isinstance(effect, q.OfMovement),
        "rotation slope": dimension == ANGLE or "rotation" in (quantity, getattr(effect, "component", None)),
        "thrust": part.positive == "x" and dimension == FORCE,
        "resultant": part.positive in ("size", "along"),
        "magnitude": part.positive == "size",
        # The least moment is also the maximum hogging one.
        "max maximum peak": is_extreme,
        "min minimum": sense == "min",
    }
    return {word for words, is_fit in fits.items() if is_fit for word in words.split()}


def _line_of(part: Part, structure: Structure | None) -> Sequence[float] | None:
    """The x and y of the line along which the answer acts. None where the question does not show it."""
    effect, span = effect_of(part.query), span_of(part)
    if part.positive in ("y", "depth", "load", "column", "reaction"):
        return 0, 1
    if part.positive == "x" or isinstance(effect, q.Thrust):
        return 1, 0
    if structure is None or structure.dimensions > 2:
        return None
    if part.positive == "along" and isinstance(effect, q.Reaction):
        return next(s for s in structure.supports if s.joint == effect.joint).directions(2)[0]
    if structure.is_curved or not (span or structure.kind == "beam"):
        return (1, 0) if asks_for_position(part) else None
    run, rise = structure.direction(span) if span else (1, 0)
    quantity = "axial" if asks_for_position(part) else getattr(effect, "quantity", "axial")
    return (
        {"axial": (run, rise), "shear": (rise, run), "deflection": (rise, run)}.get(quantity)
        if effect
        else None
    )


def _without_brackets(text: str) -> str:
    return re.sub(r"\([^()]*\)", "", text)


def _tidied(text: str) -> str:
    """The text without its remarks, and without the brackets, commas and joining words around them."""
    joiner = r"(?:[ ,;]|\b(?:and|i\.?e\.?)(?!\w))"
    text = re.sub(rf"(?:(?<=\w) [-:] |{joiner}*)\0[\0 ,;]*(?:and (?=\0))?", _TAKEN, text)
    text = re.sub(r"[(\[]\0+[)\]]", " ", text)
    text = re.sub(r"(?<=[(\[])\0+|\0+(?=[)\]])", "", text)
    return " ".join(text.replace(_TAKEN, " ").split()).rstrip(".,; ")
