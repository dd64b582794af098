import sys
from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from courses.answering.submitting import Result, submit
from courses.assignments.editing import Refused, set_points
from courses.models import Assignment, AuditEntry, Draft, Mark, Override, Regrade, Work
from courses.regrading import outcomes, preparing, restoring, steps, switching
from courses.scoring.overrides import override
from courses.scoring.score_changes import score_changed
from courses.scoring.scores import score_of
from problems.jobs.queue import Run
from problems.models import BankProblem
from tests.courses.room import EVEN_WEIGHTS, HEAVIER, LOOSER, Room, answers_for, exported, run_jobs, signed_in
from tests.factories import TRIANGLE, make_section, make_student, make_ta
from tests.support.drafts import save_draft

pytestmark = pytest.mark.django_db


def previewed(regrade, remedy="remark", nobody_loses=True):
    entries = outcomes.outcomes(regrade, remedy=remedy, nobody_loses=nobody_loses).order_by("work")
    return [(entry.old_points, entry.new_points) for entry in entries]


@pytest.fixture
def just_before_the_locks(monkeypatch):
    """Has a function called when a regrade has done its slow work, and is about to switch."""

    def arrange(act, name="_switch"):
        switch = getattr(switching, name)
        monkeypatch.setattr(switching, name, lambda *arguments: (act(), switch(*arguments)))

    return arrange


def test_a_looser_tolerance_is_previewed_applied_shown_everywhere_and_undone():
    room = Room()
    near, far, right = room.answer(AC=1.03), room.answer(AC=1.2), room.answer()
    numbers = [room.work(student).variant.parameters for student in (near, far, right)]
    told = []

    def listen(assignment, **_):
        told.append(score_of(near, assignment).points)

    def shown():
        page = signed_in(near).get(room.url("problem", room.item)).context["progress"].score.points
        rows = signed_in(room.teacher).get(room.url("gradebook")).context["rows"]
        book = next(row.points for row, _ in rows if row.student == near)
        return {
            page,
            book,
            Decimal(exported(room.teacher)[str(near)]["Total"]),
            room.work(near).cached_points,
        }

    score_changed.connect(listen)
    regrade = room.preview(LOOSER)
    assert previewed(regrade) == [(6, 12), (6, 6), (12, 12)]
    assert (shown(), told) == ({6}, [])

    room.apply(regrade)
    assert (shown(), told) == ({12}, [12])
    assert [room.work(student).variant.parameters for student in (near, far, right)] == numbers
    assert room.points(room.answer(far, AC=0.97), room.answer(AC=1.04)) == [12, 12]

    room.undo(regrade)
    assert (shown(), told[-1]) == ({6}, 6)
    assert {work.variant.version.number for work in Work.objects.all()} == {1}
    assert room.points(far, room.answer(AC=1.04)) == [12, 6]
    log = AuditEntry.objects.values_list("action", "reason")
    assert list(log) == [("regrade undone", "Too hasty"), ("regrade applied", "Fairer")]


@pytest.mark.parametrize(("nobody_loses", "expected"), [(True, [8, 9, 1]), (False, [8, 8, 1])])
def test_new_weights_lower_nobody_unless_asked_and_leave_overrides(nobody_loses, expected):
    room = Room()
    students = gains, _, set_by_hand = room.answer(AC=2), room.answer(Ay=7), room.answer(Ay=7)
    override(by=room.teacher, work=room.work(set_by_hand), points=Decimal(1), reason="No working")
    regrade = room.preview(EVEN_WEIGHTS)
    assert [after for _, after in previewed(regrade, nobody_loses=nobody_loses)] == expected
    room.apply(regrade, nobody_loses=nobody_loses)
    assert room.points(*students) == expected

    override(by=room.teacher, work=room.work(set_by_hand), points=None, reason="Found it")
    assert room.points(set_by_hand) == [expected[1]]
    set_points(by=room.teacher, item=room.item, points=Decimal(6))
    assert room.points(gains, set_by_hand) == [4, expected[1] / 2]


@pytest.mark.parametrize("keep", ["best", "last"])
@pytest.mark.parametrize(("source", "remedy"), [(EVEN_WEIGHTS, "remark"), (HEAVIER, "new variant")])
def test_the_marks_that_a_student_keeps_follow_a_later_extension(keep, source, remedy):
    now = timezone.now()
    room = Room(
        keep=keep, due_at=now - timedelta(hours=1), closes_at=now + timedelta(days=1), late_penalty=50
    )
    student = room.answer(Ay=7)
    room.apply(room.preview(source), remedy)
    # Three quarters of 12, halved for lateness.
    assert room.points(student) == [Decimal("4.5")]
    extension = room.assignment.extensions.create(enrolment=student, due_at=now + timedelta(hours=1))
    room.answer(student, Ay=7, AB=7, AC=7)
    assert room.points(student) == [9]
    assert exported(room.teacher)[str(student)]["Total"] == "9.00"
    page = signed_in(student).get(room.url("problem", room.item)).text
    # Where the best counts, an attempt on earlier numbers needs no minimum.
    assert ("you have at least 9 points" in page) == ((keep, remedy) != ("best", "new variant"))
    extension.delete()
    assert room.points(student) == [Decimal("4.5")]


def test_a_student_is_told_of_a_new_variant_until_they_answer_it():
    room = Room(max_attempts=1)
    student = room.answer(Ay=7)
    room.apply(room.preview(HEAVIER), "new variant")
    pages = room.url("assignment", room.assignment), room.url("problem", room.item)
    assert all("numbers and fresh attempts" in signed_in(student).get(url).text for url in pages)
    room.answer(student)
    assert not any("fresh attempts" in signed_in(student).get(url).text for url in pages)


def test_a_change_of_marking_settings_needs_no_new_version():
    room = Room()
    student = room.answer(AC=-1)
    Assignment.objects.update(slip_credit=50)
    regrade = room.apply(room.preview())
    assert (regrade.to_version, room.points(student)) == (regrade.from_version, [9])
    room.undo(regrade)
    assert room.points(student) == [6]


def test_a_corrected_key_is_marked_against_each_students_own_numbers():
    wrong_key = TRIANGLE.replace("Ay: reaction A y", "Ay: {formula: P/3, unit: kN}")
    room = Room(wrong_key)
    students = [room.answer() for _ in range(3)]
    assert room.points(*students) == [9, 9, 9]
    room.apply(room.preview(wrong_key.replace("P/3", "P/2").replace("20 to 60", "70 to 90")))
    assert room.points(*students) == [12, 12, 12]


@pytest.mark.parametrize(
    ("source", "difference", "may_remark"),
    [
        (HEAVIER, "the figure", False),
        (TRIANGLE.replace("Find the", "Work out the"), "the text", True),
        (TRIANGLE.replace("  Ay: reaction A y\n", ""), "the parts asked", True),
        (TRIANGLE + "  By: reaction B y\n", "the parts asked", False),
        (TRIANGLE.replace("P", "Q"), "the numbers", False),
    ],
)
def test_a_change_to_what_was_shown_is_named_and_offers_remedies(source, difference, may_remark):
    room = Room()
    room.answer()
    regrade = room.preview(source)
    page = signed_in(room.teacher).get(room.url("regrade", regrade))
    assert "alters what 1 student was shown" in page.text
    assert difference in page.context["differences"][0]
    assert outcomes.remedies(regrade) == ["remark"] * may_remark + ["full credit", "new variant"]
    assert room.apply(regrade).state == ("applied" if may_remark else "previewed")


def test_full_credit_goes_only_to_those_whose_copy_changed():
    room = Room(
        TRIANGLE.replace("[3, 4, 5]", "[3]").replace("[2, 2.5]", "[2]").replace("20 to 60", "20 to 30")
    )
    students = sorted(
        (room.answer(AC=9) for _ in range(2)), key=lambda s: room.work(s).variant.parameters["P"]
    )
    regrade = room.preview(room.item.version.source.replace("down: P}", "down: 2*P - 20}"))
    assert sorted(previewed(regrade, "full credit")) == [(6, 6), (6, 12)]
    room.apply(regrade, "full credit")
    assert room.points(*students) == [6, 12]
    room.undo(regrade)
    assert room.points(*students) == [6, 6]


def test_a_new_variant_gives_fresh_attempts_and_undoing_it_loses_no_work():
    room = Room(max_attempts=1, keep="last")
    eager, idle = room.answer(AC=9), room.answer(AC=9)
    stale, first = room.work(eager), room.work(idle).variant
    save_draft(work=room.work(idle), answers={"Ay": "1"}, now=timezone.now())
    regrade = room.apply(room.preview(HEAVIER), "new variant")
    assert room.work(idle).variant.parameters != first.parameters
    assert room.points(eager, idle) == [6, 6]
    assert not Draft.objects.exists()
    assert submit(work=stale, answers=answers_for(stale), now=timezone.now()).result is Result.CHANGED

    assert room.points(room.answer(eager, Ay=2, AB=2, AC=2)) == [12]
    assert "Made on earlier numbers" in signed_in(room.teacher).get(room.url("work", stale)).text
    room.undo(regrade)
    assert room.points(eager, idle) == [12, 6]
    assert (room.work(idle).variant, room.work(idle).round, room.work(eager).round) == (first, 1, 2)


def test_work_that_arrives_at_any_stage_is_marked_by_the_new_rules(just_before_the_locks):
    room = Room()
    early, between, under_way, in_flight = (room.answer(AC=9) for _ in range(4))
    regrade = room.preview(LOOSER)
    room.answer(between, AC=1.03)
    newcomer, loaded = room.answer(AC=1.03), room.work(in_flight)
    just_before_the_locks(lambda: room.answer(under_way, AC=1.03))
    room.apply(regrade)
    assert (
        submit(work=loaded, answers=answers_for(loaded, AC=1.03), now=timezone.now()).result
        is Result.RECEIVED
    )
    assert room.points(early, between, newcomer, under_way, in_flight) == [6, 12, 12, 12, 12]


@pytest.mark.parametrize("at_the_last_moment", [False, True])
@pytest.mark.parametrize("change", ["extension", "section", "deadline"])
def test_nobody_loses_more_time_given_after_the_preview(just_before_the_locks, change, at_the_last_moment):
    now = timezone.now()
    later = now + timedelta(days=1)
    room = Room(due_at=now - timedelta(hours=1), closes_at=later, late_penalty=50)
    student, section = room.answer(Ay=7), make_section(room.course)
    room.assignment.extensions.create(section=section, due_at=later)
    regrade = room.preview(EVEN_WEIGHTS)
    give = {
        "extension": lambda: room.assignment.extensions.create(enrolment=student, due_at=later),
        "section": lambda: section.enrolments.add(student),
        "deadline": lambda: Assignment.objects.update(due_at=later),
    }[change]
    just_before_the_locks(give) if at_the_last_moment else give()
    room.apply(regrade)
    assert room.points(student) == [9]


def test_only_students_whose_circumstances_changed_are_scored_while_submissions_wait(
    just_before_the_locks, monkeypatch
):
    room, scored, score_students = Room(), set(), preparing.score_students
    overridden, _ = room.answer(Ay=7), room.answer(Ay=7)

    def record(students, *arguments, **options):
        scored.update(students)
        return score_students(students, *arguments, **options)

    def meanwhile():
        override(by=room.teacher, work=room.work(overridden), points=Decimal(1), reason="No working")
        monkeypatch.setattr(preparing, "score_students", record)

    just_before_the_locks(meanwhile)
    regrade = room.apply(room.preview(EVEN_WEIGHTS))
    assert (scored, previewed(regrade)) == ({overridden}, [(1, 1), (9, 9)])


def test_a_worker_that_dies_during_the_switch_changes_no_score(monkeypatch):
    room = Room()
    students = room.answer(Ay=7), room.answer(AC=9)
    regrade = room.apply(room.preview(EVEN_WEIGHTS), run=lambda: None)
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(switching, "_announce", lambda *_: sys.exit())
        steps.apply_regrade.function(Run(regrade.job), **regrade.job.arguments)
    assert (room.points(*students), Override.objects.count()) == ([9, 6], 0)
    run_jobs()
    assert (room.points(*students), Override.objects.count()) == ([9, 8], 1)


def test_each_job_delivered_twice_does_its_work_once():
    room = Room()
    students = room.answer(Ay=7), room.answer(AC=9)

    def again(kind, regrade):
        regrade.refresh_from_db()
        kind.function(Run(regrade.job), **regrade.job.arguments)
        run_jobs()
        return Mark.objects.count(), Override.objects.count(), AuditEntry.objects.count()

    regrade = room.preview(EVEN_WEIGHTS)
    Regrade.objects.update(state="preparing")  # as if the worker had died just before the end
    assert again(steps.prepare_regrade, regrade) == (4, 0, 0)
    assert again(steps.apply_regrade, room.apply(regrade, run=lambda: None)) == (4, 1, 1)
    assert room.points(*students) == [9, 8]
    room.undo(regrade)
    assert again(steps.undo_regrade, regrade) == again(steps.apply_regrade, regrade) == (4, 1, 2)
    assert room.points(*students) == [9, 6]


def test_regrades_stack_and_come_off_in_reverse():
    room = Room()
    student = room.answer(AC=1.03, Ay=7)
    first = room.apply(room.preview(LOOSER))
    second = room.apply(room.preview(LOOSER.replace("points: 2", "points: 4")))
    assert room.points(student) == [10]
    with pytest.raises(Refused, match="later regrade"):
        room.undo(first)
    for regrade, points in ((second, 9), (first, 3)):
        room.undo(regrade)
        assert room.points(student) == [points]


def test_undoing_a_wrong_key_credits_right_answers_sent_while_it_stood():
    right_key = TRIANGLE.replace("Ay: reaction A y", "Ay: {formula: P/2, unit: kN}")
    room = Room(right_key)
    room.answer()
    regrade = room.apply(room.preview(right_key.replace("P/2", "P/3")))
    later = room.apply(room.preview(right_key.replace("P/2", "P/4")))
    victim = room.answer()
    room.undo(later)
    assert room.points(victim) == [9]
    room.undo(regrade)
    assert room.points(victim) == [12]


def test_an_undo_marks_only_the_last_moments_answers_while_submissions_wait(
    just_before_the_locks, monkeypatch
):
    room, marked, mark = Room(LOOSER), [], restoring.mark_again
    regraded, last = room.answer(AC=9), make_student(room.course)
    regrade = room.apply(room.preview(TRIANGLE))
    room.answer(regraded, AC=1.03)
    newcomer = room.answer(AC=1.03)

    def meanwhile():
        room.answer(last, AC=1.03)
        monkeypatch.setattr(
            restoring, "mark_again", lambda *given: marked.append(given[0].answers) or mark(*given)
        )

    just_before_the_locks(meanwhile, "_switch_back")
    room.undo(regrade)
    assert room.points(regraded, newcomer, last) == [12, 12, 12]
    assert marked == [answers_for(room.work(last), AC=1.03)]
    assert {work.variant.version.number for work in Work.objects.all()} == {1}


def test_a_stale_preview_or_an_unstable_version_changes_nothing():
    room = Room()
    student = room.answer(AC=1.03)
    regrade = room.preview(LOOSER)
    Assignment.objects.update(require_units=True)
    assert "Preview again" in room.apply(regrade).job.error
    broken = room.preview(TRIANGLE.replace("A: pin", "A: roller"))
    assert "failed vetting" in signed_in(room.teacher).get(room.url("regrade", broken)).text
    assert room.points(student) == [6]


def test_an_instructor_corrects_a_problem_that_is_not_theirs_through_a_copy():
    room = Room()
    student, client = room.answer(AC=1.03), signed_in(room.teacher)
    BankProblem.objects.update(owner=None)
    assert "has an error" in client.post(room.url("regrades", room.item), {"source": "joints: ["}).text
    url = client.post(room.url("regrades", room.item), {"source": LOOSER.replace("\n", "\r\n")}).url
    run_jobs()
    assert "This field is required" in client.post(url, {"action": "apply"}).text
    for _ in range(2):
        client.post(url, {"action": "apply", "reason": "Too strict"})
    run_jobs()
    assert room.points(student) == [12]
    assert room.work(student).item.version.problem.owner == room.teacher.user
    assert room.item.version.problem.source == TRIANGLE
    for outsider in (make_ta(room.course), make_student(room.course)):
        for address in (url, room.url("regrades", room.item)):
            assert signed_in(outsider).post(address, {"action": "undo", "reason": "x"}).status_code == 404
