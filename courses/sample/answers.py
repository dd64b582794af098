"""Sample students at work: mostly right, with the slips that real ones make."""

import json
from datetime import timedelta
from random import Random

from django.utils import timezone

from courses.answering.answer_sheet import right_parts
from courses.answering.submitting import submit
from courses.models import Assignment, Enrolment, WorkingMode
from courses.sample.workings import write_working
from courses.variants.dealing import work_for
from grader.problem.parts import Part
from grader.problem.tables import key_as_text
from problems.publishing.variants import load_variant


def work_through(*, assignment: Assignment, student: Enrolment, skill: float, chance: Random) -> None:
    """`skill`, from 0 to 1, is the student's chance of getting a part right at each try."""
    assert assignment.due_at is not None
    latest = timezone.now() - timedelta(hours=3)
    still_open = assignment.due_at > latest
    if chance.random() > skill + (-0.2 if still_open else 0.25):
        return
    is_late = not still_open and chance.random() < 0.1
    now = min(assignment.due_at, latest) + timedelta(
        hours=chance.uniform(1, 40) if is_late else -chance.uniform(3, 70)
    )
    for item in assignment.items.all():
        work = work_for(student=student, item=item)
        parts = load_variant(work.variant).parts.values()
        answers: dict[str, str] = {}
        unsolved = list(parts)
        shows_working = chance.random() < (0.95 if assignment.working == WorkingMode.REQUIRED else 0.6)
        while unsolved:
            right = [part for part in unsolved if chance.random() < skill]
            answers |= {
                part.name: _right(part) if part in right else _wrong(part, chance) for part in unsolved
            }
            working = write_working(item.version.title, work.variant.parameters, skill - 0.15, chance)
            if shows_working:
                answers |= {name: f"{value:g}" for name, value in working.results.items()}
            now += timedelta(minutes=chance.uniform(3, 15))
            outcome = submit(
                work=work, answers=answers, now=now, working=working.text if shows_working else ""
            )
            if outcome.progress is None or outcome.progress.latest is None or chance.random() > skill - 0.1:
                break
            solved = right_parts(outcome.progress.latest.parts)
            unsolved = [part for part in parts if part.name not in solved]


def _right(part: Part) -> str:
    if part.kind == "number":
        return f"{part.key:.4g}"
    if part.kind == "free body":
        return str(part.key)
    return _drawn(part, curves=True) if part.kind == "diagram" else part.key_text


def _wrong(part: Part, chance: Random) -> str:
    if part.kind == "number":
        factor = chance.choices((-1, 1.02, 0.5, chance.uniform(0.6, 1.6)), weights=(4, 1, 1, 3))[0]
        return f"{part.key * factor:.4g}"
    if part.kind == "diagram":
        return _drawn(part, curves=False, factor=chance.choice((1, 1, -1, 1.2)))
    if part.kind == "table":
        rows = [list(row) for row in part.key["rows"]]
        row, column = chance.choice(
            [(row, at) for row in rows for at, cell in enumerate(row) if isinstance(cell, float)]
        )
        row[column] = -row[column] or 1.0
        return key_as_text({"rows": rows})
    if part.kind == "free body":
        heading, *arrows = part.key.split("\n")
        del arrows[chance.randrange(len(arrows))]
        return "\n".join([heading, *arrows])
    return chance.choice(part.choices) if part.choices else ""


def _drawn(part: Part, *, curves: bool, factor: float = 1.0) -> str:
    """The key as the editor would send it. Without `curves`, every segment is ruled straight."""
    curve, segments = part.curve.scaled(factor), []
    for low, high, piece in curve.segments():
        start, end = curve.value(low, "after"), curve.value(high, "before")
        sag = (start + end) / 2 - curve.value((low + high) / 2)
        is_curved = curves and abs(sag) > 1e-6 * curve.peak
        segments.append(
            {
                "from": low,
                "to": high,
                "start": round(start, 2),
                "end": round(end, 2),
                "shape": ("parabola" if len(piece) == 3 else "cubic") if is_curved else "straight",
                "bend": "cup" if sag > 0 else "cap",
            }
        )
    return json.dumps({"segments": segments})
