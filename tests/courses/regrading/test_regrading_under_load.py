"""On PostgreSQL, where submissions really do run beside a regrade."""

from concurrent.futures import ThreadPoolExecutor

from tests.support.site import Site

STUDENTS = 24


def regrade_twice_at_once_while_students_submit():
    from django.db import connection

    from courses.models import AuditEntry, Submission
    from courses.regrading import steps
    from problems.jobs.queue import Run
    from tests.courses.room import LOOSER, Room, run_jobs

    room = Room()
    students = [room.answer(AC=9) for _ in range(STUDENTS)]
    regrade = room.apply(room.preview(LOOSER), run=lambda: None)

    def act(student):
        try:
            if student:
                room.answer(student, AC=1.03)
            else:
                steps.apply_regrade.function(Run(regrade.job), **regrade.job.arguments)
        finally:
            connection.close()

    with ThreadPoolExecutor(5) as threads:
        list(threads.map(act, [*students[:4], None, None, *students[4:]]))
    run_jobs()
    scores = {*room.points(*students), *(room.work(student).cached_points for student in students)}
    room.undo(regrade)
    return scores, Submission.objects.count(), list(AuditEntry.objects.values_list("action", flat=True))


def test_no_submission_is_lost_or_left_on_the_old_rules(migrated_database, tmp_path):
    with Site(tmp_path, database=migrated_database()) as site:
        outcome = site.call(regrade_twice_at_once_while_students_submit)
    assert outcome == ({12}, 2 * STUDENTS, ["regrade undone", "regrade applied"])
