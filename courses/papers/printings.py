"""Keeping the papers that are printed, and bringing them back as they were."""

import hashlib
from collections.abc import Sequence

from django.db import transaction
from django.db.models import Max, Prefetch, Q, QuerySet

from courses.models import Assignment, Item, PrintedPaper, PrintedQuestion, Printing
from courses.papers.paper_exams import Paper, PaperWorking, Question, items_of
from courses.scoring.working import rule_for
from courses.variants.dealing import lock_assignment
from problems.publishing.versions import parsed_problem

COVER_FIELDS = ("title", "instructions", "time_limit", "require_units")


@transaction.atomic
def keep_printing(*, assignment: Assignment, papers: Sequence[Paper]) -> Printing:
    """Store these papers. They join the latest printing of their kind if nothing on them has changed."""
    lock_assignment(assignment)
    is_named = papers[0].student is not None
    cover = {name: getattr(assignment, name) for name in COVER_FIELDS}
    contents = _digest_of_items(assignment)
    printing = assignment.printings.filter(is_named=is_named).last()
    missing = _not_yet_in(printing, papers) if printing else None
    if printing is None or missing is None or (printing.cover, printing.contents) != (cover, contents):
        number = assignment.printings.aggregate(last=Max("number", default=0))["last"] + 1
        printing = assignment.printings.create(
            number=number, is_named=is_named, cover=cover, contents=contents
        )
        missing = list(papers)
    rows = PrintedPaper.objects.bulk_create(
        PrintedPaper(
            printing=printing,
            student=p.student,
            letter=p.letter,
            code=p.code,
            points=p.points,
            choices=p.choices,
        )
        for p in missing
    )
    PrintedQuestion.objects.bulk_create(
        PrintedQuestion(
            paper=row,
            item=question.item,
            variant=question.stored,
            points=question.points,
            working=question.working,
        )
        for row, paper in zip(rows, missing, strict=True)
        for question in paper.questions
    )
    return printing


def as_printed(rows: QuerySet[PrintedPaper]) -> list[Paper]:
    questions = PrintedQuestion.objects.select_related("variant", "item").prefetch_related(
        "variant__version__picture"
    )
    return [
        Paper(
            [_question(each) for each in row.questions.all()],
            row.points,
            row.choices,
            row.student,
            row.letter,
        )
        for row in rows.select_related("student__user").prefetch_related(
            "student__sections", Prefetch("questions", questions)
        )
    ]


def _question(row: PrintedQuestion) -> Question:
    return Question(row.item, row.variant, row.points, PaperWorking(*row.working) if row.working else None)


def _digest_of_items(assignment: Assignment) -> str:
    items = [
        (item.pk, item.version_id, f"{item.points:.2f}", item.pool_id, *_working_of(assignment, item))
        for item in items_of(assignment)
    ]
    return hashlib.sha256(repr(items).encode()).hexdigest()


def _working_of(assignment: Assignment, item: Item) -> tuple[object, ...]:
    rule = rule_for(assignment, item, parsed_problem(item.version).working)
    return (rule.is_required, rule.share, rule.method_required) if rule.is_on else ()


def _not_yet_in(printing: Printing, papers: Sequence[Paper]) -> list[Paper] | None:
    """The papers that the printing lacks. None if it has a different paper for one of their holders."""
    students = [paper.student for paper in papers if paper.student]
    rows = printing.papers.filter(Q(student__in=students) | Q(student=None))
    codes: dict[tuple[int | None, str], str] = {(row.student_id, row.letter): row.code for row in rows}
    kept = [codes.get((paper.student.pk if paper.student else None, paper.letter)) for paper in papers]
    if any(code not in (None, paper.code) for code, paper in zip(kept, papers, strict=True)):
        return None
    return [paper for code, paper in zip(kept, papers, strict=True) if code is None]
