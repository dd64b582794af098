"""A class that shows its working on one truss, worth 12 points: 3 for Ay, 3 for AB and 6 for AC."""

from django.utils import timezone

from courses.answering.changed_verdicts import change_verdict
from courses.answering.submitting import submit
from courses.models import Assignment
from tests.courses.room import Room
from tests.factories import TRIANGLE, make_student

# A 3-4-5 truss with 30 kN at its apex. By hand: Ay = 15, AC = -15 / 0.6 = -25 and AB = 0.8 × 25 = 20.
TRUSS = TRIANGLE.replace("[3, 4, 5]", "[4]").replace("[2, 2.5]", "[3]").replace("20 to 60 by 10", "[30]")
RIGHT = {"Ay": "15", "AB": "20", "AC": "-25"}
WRONG_AC = RIGHT | {"AC": "-777"}
FULL = """\
whole
ΣM about B: 8 Ay - 30(4) = 0
Ay = 15 kN
joint A
ΣFy: Ay + 0.6 AC = 0
AC = -25 kN
ΣFx: AB + 0.8 AC = 0
AB = 20 kN"""
# Line 7 takes the wrong component of AC, and line 8 follows from it.
SLIPPED = FULL.replace("0.8 AC", "0.6 AC").replace("AB = 20", "AB = 15")
UNREADABLE = FULL + "\nAB = ((("


class Classroom(Room):
    def __init__(self, source=TRUSS, working="required", **policy):
        super().__init__(source, working=working, **{"working_share": 40, **policy})

    def send(self, student, answers=RIGHT, working=FULL, now=None, **options):
        work = self.work(student)
        return submit(work=work, answers=answers, working=working, now=now or timezone.now(), **options)

    def student(self, answers=RIGHT, working=FULL, **options):
        """A new student, who has submitted this."""
        student = make_student(self.course)
        assert self.send(student, answers, working, **options).submission
        return student

    def scores(self, *students):
        return [float(points) for points in self.points(*students)]

    def set(self, **settings):
        Assignment.objects.filter(pk=self.assignment.pk).update(**settings)
        self.assignment.refresh_from_db()

    def give(self, student, line, verdict):
        """As the instructor, change a line of the student's latest attempt."""
        latest = self.work(student).submissions.last()
        return change_verdict(by=self.teacher, submission=latest, line=line, verdict=verdict, reason="Looked")
