import pytest
from django.urls import reverse

from courses.models import Pool, Work
from courses.views import paper_exams
from tests.factories import (
    TRIANGLE,
    make_assignment,
    make_course,
    make_instructor,
    make_item,
    make_section,
    make_student,
    make_ta,
    make_version,
    make_work,
)


@pytest.fixture
def exam(db, client):
    exam = make_assignment(make_course(), published_at=None)
    make_item(exam)
    client.force_login(make_instructor(exam.course).user)
    return exam


def printed(client, exam, kind, **query):
    return client.get(reverse(f"exam-{kind}", args=[exam.course_id, exam.pk]), query, follow=True)


def numbers(response):
    return [
        [question.stored.parameters for question in paper.questions] for paper in response.context["papers"]
    ]


def test_versions_have_different_answers_and_their_keys_are_apart(client, exam):
    papers, keys, solutions = (printed(client, exam, kind) for kind in ("papers", "keys", "solutions"))
    assert numbers(papers) == numbers(keys) == numbers(solutions)
    loads = [paper[0]["P"] for paper in numbers(papers)]
    assert len(set(loads)) == 4
    sheets = keys.text.split('class="sheet key-sheet"')[1:]
    for paper, load, sheet in zip(papers.context["papers"], loads, sheets, strict=True):
        assert f">{load / 2:g} kN" in " ".join(sheet.split())
        assert all(paper.code in text for text in (sheet, papers.text, solutions.text))
    assert "(C)" in keys.text
    assert "kp-step" in solutions.text
    assert not any(text in papers.text for text in ("(C)", "kp-step", "key-value"))
    assert numbers(printed(client, exam, "papers", versions=2)) == numbers(papers)[:2]
    assert not Work.objects.exists()


def test_each_student_has_the_numbers_that_they_have_online(client, exam, monkeypatch):
    students = [make_student(exam.course) for _ in range(3)]
    monkeypatch.setitem(paper_exams.BATCHES, "papers", 2)
    batches = [printed(client, exam, "papers", page=page, **{"for": "students"}) for page in (1, 2)]
    online = [[make_work(student, exam.items.get()).variant.parameters] for student in students]
    assert numbers(batches[0]) + numbers(batches[1]) == online
    assert numbers(printed(client, exam, "keys", **{"for": "students"})) == online
    assert "batch 1 of 2" in batches[0].text
    assert students[2].user.name in batches[1].text


def test_a_ta_prints_only_their_sections_and_a_student_nothing(client, exam):
    section = make_section(exam.course)
    inside, outside = make_student(exam.course, section=section), make_student(exam.course)
    client.force_login(make_ta(exam.course, sections=[section]).user)
    assert [
        paper.student for paper in printed(client, exam, "keys", **{"for": "students"}).context["papers"]
    ] == [inside]
    client.force_login(outside.user)
    assert {printed(client, exam, kind).status_code for kind in ("print", "papers", "keys", "solutions")} == {
        404
    }


def test_versions_take_turns_through_a_pool(client, exam):
    pool = Pool.objects.create(assignment=exam, count=1)
    first, second = (make_item(exam, pool=pool) for _ in range(2))
    papers = printed(client, exam, "papers").context["papers"]
    assert [paper.questions[1].item for paper in papers] == [first, second, first, second]
    assert {(len(paper.questions), paper.points) for paper in papers} == {(2, 20)}


def test_a_problem_that_failed_vetting_is_not_printed(client, exam):
    make_item(exam, make_version(TRIANGLE.replace("A: pin", "A: roller"), title="Rolling"))
    assert "“Rolling” failed vetting" in printed(client, exam, "papers").text
