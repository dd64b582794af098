"""Splitting a line of working into its equations and results, each with its label, sides and senses."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, islice
from typing import NamedTuple

from grader.core.expressions import Name, Number, Operation, Tree
from grader.core.units import Unit
from grader.marking.reading.senses import split_senses
from grader.marking.reading.text import UnreadableError, quote

from .expressions import Doubt, ExpressionReader, Vocabulary, names_in
from .labels import Label, read_label
from .phrases import as_name, without_remark

MAX_STATEMENTS = 8
MAX_SIDES = 8
#: The characters read for one line, over all its readings. A long line is read in fewer ways.
_MOST_READ = 2_000


class Side(NamedTuple):
    """What stands between two equals signs."""

    tree: Tree
    unit: Unit | None = None
    #: Words and arrows after it, by their plain names, such as "compression" or "up".
    senses: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """If the side is one name and nothing else."""
        return self.tree.name if isinstance(self.tree, Name) else ""

    @property
    def number(self) -> float | None:
        """If the side is one number and nothing else."""
        tree, sign = self.tree, 1.0
        while isinstance(tree, Operation) and tree.operator == "negate":
            tree, sign = tree.operands[0], -sign
        return sign * tree.value if isinstance(tree, Number) else None


class Statement(NamedTuple):
    """An equation or a result: two or more sides that are said to be equal."""

    sides: tuple[Side, ...]
    label: Label | None = None
    #: "symmetry", "inspection" or "assumption", where the student gives one.
    reason: str = ""
    #: The x at which a function is taken, as in `M(4) = 20`.
    at: float | None = None


_IN_SUBSCRIPT = re.compile(r"_\w+$")
_TAG = r"(?:eqn?\.? ?|equation )?(?:\d{1,2}|[ivx]{1,4})"
_OPENING = re.compile(
    rf"(?:\d{{1,2}}[.)] (?![-+*/=])|\(?\w\)[:.]? (?=[Σ∑+↑→]|[^=]*[:;])|[•*] "
    r"|(?:[∴⇒⟹]|=>|-->?|→(?! ?\(?\+)(?=[^:;]*$)) ?"
    rf"|(?:from|using|solving|substituting|sub|adding|subtracting)\b"
    rf"(?:[ ,]|\(?{_TAG}\)?|and|into|in|&|simultaneously)*[:,]? ?"
    r"|(?:so|therefore|hence|thus|then|gives|giving|check|ans(?:wer)?|let|where|and)\b[:,]? ?)+",
    re.IGNORECASE,
)
_CLOSING = re.compile(
    rf"(?:[ ,.;]|[✓✔√]️?|\(?\b(?:ans(?:wer)?|ok(?:ay)?|checks?(?: out)?)\b\.?\)?"
    rf"|(?:-{{2,}}+|\.{{2,}}+) ?\(?{_TAG}\)?"
    r"|\((?:eqn?\.?|equation) ?\d+\)|\([iv]{1,4}\)"
    r"|\((?:\d ?s\.?f\.?|\d ?d\.?p\.?)\)|\bas (?:assumed|shown|drawn)\b)+$",
    re.IGNORECASE,
)
_NUMBERED = re.compile(r" [(\[]\d{1,2}[)\]]$")
_REASON = re.compile(
    r"[,;(\[ -]{0,6}(?:\b(?:(?-i:by|BY)|^by|(?<=[(,;] )by|(?<=\()by|(?<=[\dN] )by"
    r"|from|due to|using|as|is|an?|the|of|since|it's) ){0,6}"
    r"\b(?:(?P<symmetry>(?:anti-?|skew-?)?symmetr\w+|symm?\b\.?)"
    r"|(?P<inspection>inspection|observation|zero[- ]force(?: members?| bars?)?|zfm|coll?inear)"
    r"|(?P<assumption>assum(?:e|ed|ing|ption)(?: that)?"
    r"|(?:portal|cantilever) (?:method|assumption)))\b[)\]:, ]*",
    re.IGNORECASE,
)
#: A quick test, since few lines give a reason.
_MAY_HAVE_REASON = re.compile("sym|inspect|observ|zero|zfm|linear|assum|method")
_NEXT_STATEMENT = re.compile(
    r"(?:[⇒⟹∴;]|=>|-+>|[→⟶]|,(?= |[^\W\d]\w* ?=)"
    r"|\b(?:so|therefore|hence|thus|gives|giving|then|and|or|i\.e\.?)(?= ))"
    r"(?=[^=]*[^= ][^=]*=)",
    re.IGNORECASE,
)
_AT_X = re.compile(r"(?:(?:at|when|for) x ?= ?(\d+(?:\.\d+)?) ?(?:m|ft)?[:,] ?)", re.IGNORECASE)
_AT_X_AFTER = re.compile(r",? \(?(?:at|when|@) ?x ?= ?(\d+(?:\.\d+)?) ?(?:m|ft)?\)?\.?$")
_OF_X = re.compile(r"\b([VMNQwqy]\w{0,6}) ?\((?:x|x ?= ?(\d+(?:\.\d+)?) ?(?:m|ft)?)\)(?= ?=)")
_OF_NUMBER = re.compile(r"^([VMN])\((\d+(?:\.\d+)?) ?(?:m|ft)?\)(?= ?=)")
_BRACKETED_NAME = re.compile(r"\b([FNTVMR])\(([A-Z]\w*(?:-[A-Z]\w*)?)\)")
_MACAULAY = re.compile(r"<(x ?- ?[\d.]+)>")
_RANGE = re.compile(r"[,;( ]{0,6}(?:for )?\(?[\d.]+ ?(?:m|ft)? ?[<≤]=? ?x ?[<≤]=? ?[\d.]+ ?(?:m|ft)?\)?:?")
_TAIL = re.compile(r"(.*[\d²³x][)\]}]*)([^\d]*[^\d)\]} ][)\]} ]*)")
_HEAD = re.compile(r"((?:\([^()]*\)|[^:;])*+)[:;] ?")
#: Words that lead into an equation, as in "Resolving vertically, …".
_LEADING_WORDS = re.compile(
    r"((?=[\w ()]{0,40}[^\W\d]{3})[^\W\d][\w ()]{3,70}?)(?:,? (?:gives|yields|we (?:get|have|obtain)):?|,) "
)
_LABEL_THEN_SPACE = re.compile(
    r"([Σ∑] ?(?:F_?[xy]|[HV]|M(?:_?| about )[A-Z]\d*)) (?=-?[\dA-Z][^=]*[-+][^=]*=)"
)
_STILL_OF_X = re.compile(r"\b([VMNQwq]\w{0,6})\(x\)")
_RATIO_OF_ANGLE = re.compile(r"(sin|cos|tan) ?\(?([θαβφγ]\w*|theta|alpha|beta|phi|gamma)\)?")
_FROM_A_LEVEL = re.compile(r"\b(?:(below)|above) (?:the )?(?:[A-Z]\d*|supports?)\b")
_SIGN_ARROW = re.compile(r"\(?(?:[↑↓→←↺↻] ?\+|\+ ?[↑↓→←↺↻])\)? ?")
LONG_WORD = re.compile(r"[^\W\d]{4,}")
_PLAIN_NUMBER = re.compile(r"[0-9]{1,9}(?:\.[0-9]{1,9})?")


class StatementReader:
    def __init__(self, vocabulary: Vocabulary, joints: Collection[str]) -> None:
        self._joints, self._knows = tuple(joints), vocabulary.is_name
        #: The names that the student has brought in so far.
        self.defined: set[str] = set()
        #: The left-hand side of the latest statement, for a line that carries on with "=".
        self.subject = ""
        self._vocabulary = vocabulary._replace(is_name=lambda name: name in self.defined or self._knows(name))

    def readings(self, text: str) -> tuple[tuple[Statement, ...], ...]:
        readings, first_error = [], None
        usual = ExpressionReader(self._vocabulary)
        for reader in islice(self._readers(usual), max(_MOST_READ // (len(text) + 1), 4)):
            try:
                readings.append(tuple(self._statements(text, reader)))
            except UnreadableError as error:
                first_error = first_error or error
        if first_error and not readings:
            raise first_error
        for statement in readings[0]:
            if (name := statement.sides[0].name) and not self._knows(name):
                self.defined.add(name)
        return tuple(dict.fromkeys(readings)) if len(readings) > 1 else (readings[0],)

    def _readers(self, usual: ExpressionReader) -> Iterator[ExpressionReader]:
        yield usual
        doubts: list[Doubt] = sorted(usual.doubts)
        for count in (1, 2):
            yield from (ExpressionReader(self._vocabulary, chosen) for chosen in combinations(doubts, count))

    def _statements(self, text: str, reader: ExpressionReader) -> Iterator[Statement]:
        reason = ""
        if _MAY_HAVE_REASON.search(text.lower()) and (found := _REASON.search(text)):
            is_aside = (
                found.lastgroup == "assumption" and found.start() > 0 and not found[0].rstrip().endswith(")")
            )
            reason = "" if is_aside and found.end() < len(text) else str(found.lastgroup)
            text = _REASON.sub(_unmatched_bracket, text).strip()
        at = None
        if "x" in text:
            if found := _AT_X.match(text):
                at, text = float(found[1]), text[found.end() :]
            elif found := _AT_X_AFTER.search(text):
                at, text = float(found[1]), text[: found.start()]
            text = _MACAULAY.sub(r"⟨\1⟩", _RANGE.sub(" ", text)).strip()
        if "=" not in text:
            raise UnreadableError(
                "This is neither a heading, such as “joint B”, nor an equation. Start a note with #."
            )
        for count in range(MAX_STATEMENTS + 1):
            if not text:
                return
            if count == MAX_STATEMENTS:
                raise UnreadableError("This line has too many steps. Put one on each line.")
            label, text = self._label(_opened(text))
            clause, text = _first_clause(text)
            yield self._statement(Statement((), label, reason, at), clause, reader)

    def _label(self, text: str) -> tuple[Label | None, str]:
        while (head := _HEAD.match(text)) and "=" in text[head.end() :]:
            label = read_label(head[1], self._joints)
            has_colon = head[0].rstrip().endswith(":")
            if label and (has_colon or label.is_certain or label.about or head[1].strip()[0] in "F+"):
                return label, _opened(text[head.end() :])
            if "=" in head[1] or not has_colon:
                break
            # A caption, such as "Reactions:".
            text = _opened(text[head.end() :])
        if words := _LEADING_WORDS.match(text):
            if label := read_label(words[1], self._joints):
                later, rest = self._label(_opened(text[words.end() :]))
                return label if label.part or not later else later, rest
            if any(not self._vocabulary.is_name(word) for word in LONG_WORD.findall(words[1])):
                return self._label(_opened(text[words.end() :]))
        if (arrow := _SIGN_ARROW.match(text)) and not re.search("[Σ∑]", text[:20]):
            return read_label(arrow[0], self._joints), text[arrow.end() :]
        if re.search(r"[Σ∑]|[^\W\d]{3} ", text[:40]):
            if (bare := _LABEL_THEN_SPACE.match(text)) and (label := read_label(bare[1], self._joints)):
                return label, text[bare.end() :]
            # With no colon: `ΣFy = 0 → …`, `ΣFy = 0 = …` or `ΣFy = …`.
            for end in (r"= ?0 ?(?:[,⇒⟹→∴=]|=>|-+>|so\b|gives\b| (?=[\w(]))>?", "="):
                if (
                    (found := re.search(end, text))
                    and (label := read_label(text[: found.start()], self._joints))
                    and label.is_certain
                ):
                    rest = text[found.end() :].strip()
                    return label, rest if "=" in _first_clause(rest)[0] else _closed(rest)
        return None, text

    def _statement(self, statement: Statement, clause: str, reader: ExpressionReader) -> Statement:
        if not clause[-1:].isdigit() and (closing := _CLOSING.search(clause, max(len(clause) - 60, 0))):
            clause = clause[: closing.start()]
        if (tag := _NUMBERED.search(clause)) and not reader.is_other_way("tag"):
            clause = clause[: tag.start()]
        if "(" in clause:
            clause = _BRACKETED_NAME.sub(r"\1_\2", clause)
            found = _OF_X.search(clause) or (None if statement.label else _OF_NUMBER.match(clause))
            if found and not (found[2] and found.re is _OF_NUMBER and reader.is_other_way("x")):
                statement = statement._replace(at=float(found[2])) if found[2] else statement
                clause = clause[: found.start()] + found[1] + clause[found.end() :]
            if _STILL_OF_X.search(clause) and reader.is_other_way("of x"):
                clause = _STILL_OF_X.sub(r"\1", clause)
        pieces = [piece.strip(" ~") for piece in clause.replace("==", "=").split("=")]
        if len(pieces) < 2:
            raise UnreadableError(f"{quote(clause)} has no equals sign.")
        if len(pieces) > MAX_SIDES:
            raise UnreadableError("This line has too many equals signs. Put one step on each line.")
        if not all(pieces):
            raise UnreadableError("Something is missing beside an equals sign.")
        if ratio := _RATIO_OF_ANGLE.fullmatch(pieces[0]):
            # `tan θ = 3/4` gives the angle.
            pieces = [ratio[2], *(f"a{ratio[1]}({piece})" for piece in pieces[1:])]
        is_a_size = bool(bars := re.fullmatch(r"\|(\w+)\|", pieces[0]))
        self.subject = pieces[0] = bars[1] if bars else as_name(pieces[0])
        if re.fullmatch("[FPWQ]x", pieces[0]) and "x" not in clause[2:].replace(" x ", ""):
            # A load's component, and not a load times x.
            self.defined.add(pieces[0])
        sides = [self._side(pieces[0], reader, may_have_sense=False)]
        is_a_value = bool(sides[0].name) or not names_in(sides[0].tree)
        sides += [self._side(piece, reader, may_have_sense=is_a_value) for piece in pieces[1:]]
        if is_a_size:
            sides[1:] = [side._replace(senses=side.senses or ("in size",)) for side in sides[1:]]
        return statement._replace(sides=tuple(sides))

    @staticmethod
    def _side(text: str, reader: ExpressionReader, *, may_have_sense: bool) -> Side:
        if _PLAIN_NUMBER.fullmatch(text):
            return Side(Number(float(text)))
        senses: Sequence[str] = ()
        text = _FROM_A_LEVEL.sub(lambda found: "down" if found[1] else "up", text)
        text, remarked = without_remark(text) if may_have_sense and " " in text else (text, [])
        if may_have_sense and not text[-1].isdigit() and (found := _TAIL.fullmatch(text)):
            rest, senses = _tail_and_senses(found[2])
            if re.search(r"[-+*/][)\]} ]*$", rest) or re.match(r" ?[-+*/] ?[^\W\d]\b", found[2]):
                # The last letter of (p - x)/r, or the - x of 4(10 - x), is not a direction.
                senses = []
            if re.fullmatch(r" ?[-+*/].*\bL", found[2]) and reader.vocabulary.is_name("L"):
                # The L of `- By L` is the span, and not “left”.
                senses = []
            if senses:
                text = f"{found[1]} {rest}".strip()
        text = re.sub(r" [(\[]((?:k?N|kips?|lbs?|k)(?:[·*. -]?(?:m|ft|in))?|m|ft)[)\]]$", r" \1", text)
        return Side(*reader.read(text), tuple(senses or remarked))


@lru_cache(maxsize=256)
def _tail_and_senses(tail: str) -> tuple[str, tuple[str, ...]]:
    """Kept, since a few tails such as " kN (C)" end most results."""
    rest, senses = split_senses(tail)
    return rest, tuple(senses)


def _unmatched_bracket(reason: re.Match[str]) -> str:
    """A reason may open or close a longer remark, as in "(symmetrical loading)"."""
    opened = reason[0].count("(") - reason[0].count(")")
    return " (" if opened > 0 else ") " if opened < 0 else " "


def _opened(text: str) -> str:
    found = _OPENING.match(text := text.strip())
    return text[found.end() :] if found else text


def _closed(text: str) -> str:
    """The terms after `ΣFy =`, made into an equation."""
    clause, rest = _first_clause(f"0 = {text}")
    return f"{clause[4:]} = 0 ⇒ {rest}" if rest else f"{text} = 0"


def _first_clause(text: str) -> tuple[str, str]:
    """The first statement of a line, and the rest."""
    start = text.find("=") + 1
    if text.count("=") > 1:
        for found in _NEXT_STATEMENT.finditer(text, start):
            before = text[: found.start()]
            is_in_a_subscript = (
                found[0] == "," and text[found.end()] != " " and _IN_SUBSCRIPT.search(before[-20:])
            )
            if before.count("(") == before.count(")") and not is_in_a_subscript:
                rest = text[found.end() :].strip()
                # In `Ax = 5 →, Ay = 3` the arrow is a sense.
                if not (found[0] in "→⟶->" and re.match(r"[,;⇒∴]|and\b|so\b", rest)):
                    return before.strip(), rest
    return text, ""
