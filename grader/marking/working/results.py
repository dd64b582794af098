"""What marking a student's working gives back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from grader.marking.results import FREE_BODY_MISTAKES

MAX_LINES = 300
MAX_LINE_LENGTH = 1_000
MAX_LENGTH = 30_000
TOO_LONG = f"The working is over {MAX_LENGTH:,} characters long. Shorten it."
#: All that a wrong line is told where mistakes are not named.
NOT_RIGHT = "This line is not right."

#: "deferred" is given only while a student types, to a line that is checked on submitting.
LineVerdict = Literal["correct", "follows", "wrong", "unsupported", "unreadable", "deferred"]
#: A "definition" names a number, such as an angle. An "arrow" is a force drawn on the free body.
LineKind = Literal["heading", "arrow", "equation", "result", "assumption", "definition", "other"]

#: Every value of `LineMark.mistake`, with a title for reports.
LINE_MISTAKES = {
    "sign": "Wrong sign or sense",
    "missing force": "A force left out",
    "extra force": "A force that does not belong",
    "lever arm": "Wrong lever arm",
    "component": "Wrong component",
    "resultant": "Wrong resultant of a distributed load",
    "value": "Wrong size of a force",
    "unit": "Wrong unit",
    "arithmetic": "Arithmetic",
    "equation": "Not an equation of this free body",
    "free body": "No such free body",
    "assumption": "An assumption that does not hold",
    "flexibility": "Wrong displacement or flexibility coefficient",
    "fixed-end moment": "Wrong fixed-end moment",
    "stiffness": "Wrong stiffness of a member",
    "sway": "Sway ignored, or a wrong chord rotation",
    "settlement": "A support's movement reversed or left out",
    "temperature": "A temperature change or a misfit reversed or left out",
    "no working": "A wrong value with no working",
    **FREE_BODY_MISTAKES,
}


class WorkingTooLongError(ValueError):
    """The working is past a limit. The message says which, in words for the student."""


@dataclass(frozen=True, slots=True)
class LineMark:
    #: Counted from 1 in the text as typed, so blank lines and comments leave gaps.
    number: int
    text: str
    kind: LineKind
    verdict: LineVerdict
    mistake: str | None = None
    message: str = ""
    #: The free body that the line belongs to, spelt one way for every student: "whole", "joint B".
    body: str = ""
    #: What the line did to the score, such as "Counts towards Force in AB."
    effect: str = ""

    def as_json(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__slots__}


class PartWorking(NamedTuple):
    """How much of a valid route to one part is shown."""

    #: From 0 to 1.
    credit: float
    explanation: str
    #: The numbers of the lines on that route.
    lines: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class WorkingMarks:
    #: From 0 to 1: the credits in `parts`, each weighted by its part's points.
    score: float
    lines: tuple[LineMark, ...]
    #: Only the parts whose working can be marked.
    parts: Mapping[str, PartWorking] = field(default_factory=dict)
    #: The student's own results, by part, as text for the answer boxes.
    answers: Mapping[str, str] = field(default_factory=dict)
    #: By part, the line that gives each of those results, where one line does.
    answer_lines: Mapping[str, int] = field(default_factory=dict)

    @property
    def first_mistake(self) -> LineMark | None:
        return next((line for line in self.lines if line.verdict == "wrong"), None)

    @property
    def unreadable(self) -> list[LineMark]:
        return [line for line in self.lines if line.verdict == "unreadable"]

    def as_json(self) -> dict[str, Any]:
        return {
            "score": self.score,
            "lines": [line.as_json() for line in self.lines],
            "parts": {
                name: part._asdict() | {"lines": list(part.lines)} for name, part in self.parts.items()
            },
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> WorkingMarks:
        parts = {
            name: PartWorking(part["credit"], part["explanation"], tuple(part["lines"]))
            for name, part in stored["parts"].items()
        }
        return cls(stored["score"], tuple(LineMark(**line) for line in stored["lines"]), parts)


class Coverage(NamedTuple):
    """Which parts of a problem can earn marks for working."""

    parts: tuple[str, ...]
    #: For the student and the instructor: what is not marked, and why. Empty if everything is.
    note: str = ""
    #: The problem's method, if an instructor can require it. Otherwise empty.
    method: str = ""


class LineReading(NamedTuple):
    """How one line was understood. It says nothing of whether the line is right."""

    number: int
    mathml: str
    #: Why it cannot be read. Empty if it can.
    problem: str = ""
