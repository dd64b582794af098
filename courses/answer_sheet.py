"""The answer boxes of a problem's page, and what comes back in them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from courses.models import Mark
from courses.release import Released
from grader.marking import how_to_answer
from grader.problem import Part, Variant

FIELD_PREFIX = "answer-"
# Beyond the reader's own limit, so that text cut here is still refused and never marked as if whole.
LONGEST_ANSWER = 25_000

VERDICT_LABELS = {
    "correct": "Correct",
    "partial": "Partly right",
    "wrong": "Incorrect",
    "blank": "Not answered",
}


@dataclass(frozen=True)
class Box:
    """One part as a page shows it. It carries the key only once that is released."""

    name: str
    id: str
    label: str
    kind: str
    unit: str
    points: float
    choices: tuple[str, ...]
    how_to_answer: str
    typed: str
    verdict: str
    message: str
    error: str
    key_text: str

    @property
    def field(self) -> str:
        return FIELD_PREFIX + self.name

    @property
    def verdict_label(self) -> str:
        return VERDICT_LABELS.get(self.verdict, "")

    @property
    def templates(self) -> tuple[str, str]:
        """A kind of part with no template of its own gets a text box."""
        return f"courses/parts/{self.kind}.html", "courses/parts/text.html"


def posted_answers(data: Mapping[str, Any], names: Iterable[str]) -> dict[str, str]:
    # PostgreSQL cannot store a NUL; the replacement character is as unreadable.
    return {
        name: str(data.get(FIELD_PREFIX + name, ""))[:LONGEST_ANSWER].replace("\0", "\ufffd")
        for name in names
    }


def answer_boxes(
    variant: Variant,
    typed: Mapping[str, str],
    mark: Mark | None,
    released: Released,
    errors: Mapping[str, str] | None = None,
) -> list[Box]:
    """A verdict is shown only beside the text that earned it."""

    def box(number: int, part: Part) -> Box:
        text = typed.get(part.name, "")
        marked = mark is not None and mark.submission.answers.get(part.name, "") == text
        result = mark.parts.get(part.name, {}) if mark and marked and released.verdicts else {}
        return Box(
            name=part.name,
            id=f"part-{number}",
            label=part.label,
            kind=part.kind,
            unit="" if part.kind == "symbolic" else str(part.unit),
            points=part.points,
            choices=part.choices,
            how_to_answer=how_to_answer(part),
            typed=text,
            verdict=result.get("verdict", ""),
            message=_feedback(result),
            error=(errors or {}).get(part.name, ""),
            key_text=part.key_text if released.keys else "",
        )

    return [box(number, part) for number, part in enumerate(variant.parts.values(), start=1)]


def _feedback(result: Mapping[str, Any]) -> str:
    if result.get("verdict") in ("wrong", "partial") and result.get("reading"):
        return f"Read as {result['reading'].removesuffix('.')}. {result['message']}"
    return str(result["message"]) if result.get("verdict", "blank") != "blank" else ""
