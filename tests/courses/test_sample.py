from django.urls import reverse

from courses.models import Course, Mark, User
from courses.sample import load_sample_course
from courses.scoring.scores import score_students


def test_the_sample_course_is_plausible_and_loads_once(client, run_jobs):
    first = load_sample_course()
    assert {job.state for job in run_jobs()} == {"done"}
    logins = load_sample_course()
    assert not {password for *_, password in first} & {password for *_, password in logins}

    course = Course.objects.get()
    assert all(user.name.startswith("Sample ") for user in User.objects.all())
    rows = score_students(course.enrolments.students(), course.assignments.all())
    assert len(rows) == 40
    assert len({row.points for row in rows}) > 15
    assert any(score.late for row in rows for score in row.scores.values())
    assert "sign" in {part["mistake"] for mark in Mark.objects.all() for part in mark.parts.values()}
    workings = [mark.working for mark in Mark.objects.all() if mark.working and mark.working["lines"]]
    verdicts = [[line["verdict"] for line in working["lines"]] for working in workings]
    # Each sample working has one slip at most, and carries it through.
    assert {each.count("wrong") for each in verdicts} == {0, 1}
    assert {verdict for each in verdicts for verdict in each} == {"correct", "wrong", "follows"}

    for _, username, password in logins:
        client.post(reverse("login"), {"username": username, "password": password})
        assert "Homework 1" in client.get(reverse("course", args=[course.pk])).text
        client.logout()
