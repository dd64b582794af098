"""Sorting each line of a working into a heading, a caption, an arrow or statements, without judging it."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass

from grader.marking.reading.senses import split_senses
from grader.marking.reading.text import UnreadableError, plain

from .cleaning import cleaned
from .expressions import Vocabulary
from .headings import Heading, joint_named, read_heading, read_range
from .labels import Label, read_label
from .pasting import as_written, with_plain_breaks, without_list_marker
from .phrases import in_usual_notation
from .results import MAX_LENGTH, MAX_LINE_LENGTH, MAX_LINES, TOO_LONG, WorkingTooLongError
from .stages import stage_named, with_redundant_named, without_sums
from .statements import LONG_WORD, Statement, StatementReader


@dataclass(frozen=True)
class Line:
    number: int
    text: str
    heading: Heading | None = None
    #: Each way to read its statements, the usual one first.
    readings: tuple[tuple[Statement, ...], ...] = ()
    #: A label that stands alone, for the equation on the next line.
    label: Label | None = None
    #: For `assume Ay up` or `assume tension`: the names, if any, and the sense.
    assumed: tuple[tuple[str, ...], str] | None = None
    #: In the working of an indeterminate structure: what `stage_named` makes of a caption or an aside.
    stage: str = ""
    #: The text of a force that is drawn on the free body, which the kind of problem reads.
    arrow: str = ""
    #: Why it cannot be read.
    problem: str = ""
    #: It cannot be read, but it was plainly meant to open a free body.
    is_broken_heading: bool = False


def typed_lines(text: str) -> list[tuple[int, str]]:
    """Each with its number, less blank lines and comments. Raises WorkingTooLongError."""
    if len(text) > MAX_LENGTH:
        raise WorkingTooLongError(TOO_LONG)
    lines = enumerate(with_plain_breaks(text).split("\n"), 1)
    kept = [
        (number, line)
        for number, line in lines
        if (line[:2].isalpha() and "=" in line)
        or plain(without_list_marker(line[:200])).strip()[:1] not in "#"
    ]
    if len(kept) > MAX_LINES:
        raise WorkingTooLongError(
            f"The working has {len(kept):,} lines, and the most is {MAX_LINES}. Shorten it."
        )
    return kept


_BODY_THEN_EQUATION = re.compile(r"(?i)((?:\w+ ){0,3}(?:joint|node|member) [\w-]+)(?:[,;]| -) (?=[^=]+=)")
#: Another name for the distance to a cut, as in `0 < x_2 < 4` or `cut AB at s`.
_OTHER_X = re.compile(r"(?:[<≤]=? ?(?=\w+ ?[<≤])|^[Cc]ut [^=]* at )(x_?\d|[szy])\b")
ARROW_KEYWORD = re.compile(
    r"(?:[-*•] )?(force|reaction|couple|moment|distributed load|load|udl)\b[ :]+(?!about\b)", re.IGNORECASE
)
#: A couple that is drawn, and not a label such as “moment equilibrium at A”.
_NAMED_MOMENT = re.compile(r"moment (?![a-z]{3}|at |of )\S[^=]* (?:at|on) [^=]*$", re.IGNORECASE)
_DRAWN_NAME = re.compile(r"(?:^\w+|(?<= to)) ([^\W\d]\w*'{0,2})(?= (?:at|on|in|along) )")


def is_arrow(text: str) -> bool:
    """Whether a line is meant as a force on a drawing. With an equals sign it is an equation or a result."""
    return "=" not in text and ARROW_KEYWORD.match(text.strip()) is not None


def spellings_of(name: str) -> set[str]:
    """With its subscript marked, and without."""
    bare = name.replace("_", "")
    return {name, bare, f"{bare[0]}_{bare[1:]}".rstrip("_")} if bare else {name}


class LineReader:
    def __init__(self, vocabulary: Vocabulary, joints: Collection[str]) -> None:
        self._joints, self._vocabulary = tuple(joints), vocabulary
        self._statements = StatementReader(vocabulary, joints)
        #: What the student calls x under this heading, if it is something else.
        self._other_x = ""

    def read(self, text: str) -> list[Line]:
        lines = typed_lines(text)
        written = as_written([typed for _, typed in lines])
        return [self._line(*line, each) for line, each in zip(lines, written, strict=True)]

    def _line(self, number: int, typed: str, written: str) -> Line:
        if len(typed) > MAX_LINE_LENGTH:
            problem = f"This line is over {MAX_LINE_LENGTH:,} characters long. Put one step on each line."
            return Line(number, typed[:MAX_LINE_LENGTH], problem=problem)
        text = self._with_x(in_usual_notation(cleaned(written)))
        if text.startswith("="):
            text = f"{self._statements.subject} {text}"
        if self._vocabulary.is_indeterminate:
            text = with_redundant_named(text)
            if stage := stage_named(text):
                return Line(number, typed, stage=stage)
            text = without_sums(text)
        try:
            heading, text = self._heading(text)
        except UnreadableError as error:
            return Line(number, typed, problem=str(error), is_broken_heading=True)
        try:
            if not text and heading:
                return Line(number, typed, heading)
            if not _NAMED_MOMENT.match(text) and (label := self._lone_label(text)):
                return Line(number, typed, heading, label=label)
            if assumed := self._assumed_sense(text):
                return Line(number, typed, heading, assumed=assumed)
            if not heading and is_arrow(text):
                self._statements.defined.update(
                    each for name in _DRAWN_NAME.findall(text) for each in spellings_of(name)
                )
                return Line(number, typed, arrow=text)
            return Line(number, typed, heading, self._statements.readings(text))
        except UnreadableError as error:
            return Line(number, typed, heading, problem=str(error))

    def _with_x(self, text: str) -> str:
        if (found := _OTHER_X.search(text)) and not joint_named(found[1], self._joints):
            self._other_x = found[1]
        elif self._other_x and "=" not in text:
            self._other_x = ""
        return re.sub(rf"(?<![^\W\d]){self._other_x}(?!\w)", "x", text) if self._other_x else text

    def _heading(self, text: str) -> tuple[Heading | None, str]:
        """A heading may have the body's first equation after it, on the same line."""
        if found := read_range(text, self._joints):
            return found
        if re.match(r"[Σ∑+(-]|\w{1,8} ?=", text) and not re.match(r"\(\w\) |- \w{4}", text):
            return None, text
        units = self._vocabulary.units
        head, colon, rest = text.partition(":")
        has_equation = colon and "=" in rest and not re.fullmatch(r"[^=]*\bx ?=[^=]*|[^=]*[<>]=.*", rest)
        if has_equation and (heading := read_heading(head, self._joints, units)):
            return heading, rest.strip()
        if (found_body := _BODY_THEN_EQUATION.match(text)) and (
            heading := read_heading(found_body[1], self._joints, units)
        ):
            return heading, text[found_body.end() :]
        heading = (
            read_heading(text, self._joints, units) if LONG_WORD.search(text) or "=" not in text else None
        )
        heading = heading or (read_heading(text, self._joints, units) if text[:3].lower() == "cut" else None)
        return heading, "" if heading else text

    def _lone_label(self, text: str) -> Label | None:
        if (
            text.count("=") > 1
            or ("=" in text and not re.search(r"= ?0[^\w.]*$", text))
            or re.search(r"[:;].", text)
        ):
            return None
        label = read_label(text.rstrip(":; "), self._joints)
        return (
            label
            if label
            and (label.is_certain or text.endswith(":"))
            and not re.search(r"\w ?[-+] ?(?!hand|clock|ve\b)\w", text)
            else None
        )

    def _assumed_sense(self, text: str) -> tuple[tuple[str, ...], str] | None:
        if "=" in text or not (found := re.match(r"(?i)(?:assum(?:e|ing)|take|taking) (.*)", text)):
            return None
        rest, senses = split_senses(re.sub(r"(?i)\b(?:positive|\+ve)\b", "", found[1]))
        names = tuple(
            word for word in re.split(r"[ ,]+", rest) if len(word) > 1 and self._vocabulary.is_name(word)
        )
        return (names, senses[0]) if senses else None
