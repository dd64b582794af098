from decimal import Decimal

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from courses.models import Assignment, Item, LetteredNumbers, Pool, Printing, Work
from courses.papers.paper_exams import share_out
from courses.papers.printings import as_printed
from courses.views.assignments import paper_exams
from problems.models import BankProblem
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


def move_to(client, exam, source):
    item = exam.items.first()
    BankProblem.objects.filter(pk=item.version.problem_id).update(source=source)
    client.post(reverse("item-change", args=[exam.course_id, item.pk]), {"action": "update"})
    assert exam.items.first().version.source == source


@pytest.mark.parametrize("query", [{}, {"for": "students"}])
def test_a_printing_outlasts_every_change_and_its_numbers_a_rewording(client, exam, query):
    for _ in range(3):
        make_student(exam.course)
    first = printed(client, exam, "papers", **query)
    move_to(client, exam, TRIANGLE.replace("Find the", "Work out the"))
    second = printed(client, exam, "papers", **query)
    assert numbers(second) == numbers(first)
    assert "Work out the" in second.text
    move_to(client, exam, TRIANGLE.replace("20 to 60 by 10", "[74, 76]"))
    assert {paper[0]["P"] for paper in numbers(printed(client, exam, "keys", **query))} <= {74, 76}
    assert Printing.objects.count() == 3

    Item.objects.all().delete()
    old = printed(client, exam, "papers", printing=1)
    assert old.text.split("<article")[1:] == first.text.split("<article")[1:]
    paper = first.context["papers"][1]
    key = printed(client, exam, "keys", code=paper.code.lower().replace("0", "o"))
    assert f">{paper.questions[0].stored.parameters['P'] / 2:g} kN" in " ".join(key.text.split())
    assert len(key.context["papers"]) == 1
    assert "No such paper" in printed(client, exam, "keys", code="ZZZZZZ").text


def test_an_exam_printed_before_printings_were_kept_has_its_numbers_after_a_rewording(client, exam):
    before = numbers(printed(client, exam, "papers"))
    for model in (Printing, LetteredNumbers):
        model.objects.all().delete()
    move_to(client, exam, TRIANGLE.replace("Find the", "Work out the"))
    assert numbers(printed(client, exam, "keys")) == before


def test_a_ta_reprints_only_their_sections(client, exam):
    section = make_section(exam.course)
    inside, outside = make_student(exam.course, section=section), make_student(exam.course)
    codes = {
        p.student: p.code for p in printed(client, exam, "keys", **{"for": "students"}).context["papers"]
    }
    client.force_login(make_ta(exam.course, sections=[section]).user)
    assert [paper.student for paper in printed(client, exam, "keys", printing=1).context["papers"]] == [
        inside
    ]
    refused = printed(client, exam, "keys", code=codes[outside]).text
    assert "No such paper" in refused
    assert "1 named paper<" in refused


def test_papers_that_repeat_are_named(client, exam):
    assert "Some papers repeat" not in printed(client, exam, "papers").text
    two = (
        TRIANGLE.replace("[3, 4, 5]", "[3]").replace("[2, 2.5]", "[2]").replace("20 to 60 by 10", "[20, 40]")
    )
    make_item(exam, make_version(two, title="Narrow"))
    assert printed(client, exam, "papers").context["repeats"] == [
        "“Narrow” has the same answers in versions A and C, and in B and D."
    ]
    assert not printed(client, exam, "papers", versions=2).context["repeats"]
    for _ in range(3):
        make_student(exam.course)
    assert "as another paper on 2 of these" in printed(client, exam, "papers", **{"for": "students"}).text


def test_three_equal_parts_of_ten_points(client, exam):
    Item.objects.update(version=make_version(TRIANGLE.replace("points: 2", "points: 1")))
    page = printed(client, exam, "papers", versions=1).text
    assert (page.count("[3.34]"), page.count("[3.33]")) == (1, 2)


@given(st.integers(0, 999_999), st.lists(st.integers(0, 40), min_size=1, max_size=30).filter(any))
def test_part_points_add_up_and_each_is_within_a_hundredth(hundredths, tenths):
    points = Decimal(hundredths) / 100
    shares = share_out(points, [weight / 10 for weight in tenths])
    assert sum(shares) == points
    for share, weight in zip(shares, tenths, strict=True):
        assert abs(share - points * weight / sum(tenths)) < Decimal("0.01")


def test_required_working_is_on_the_paper_and_its_key_and_a_printing_keeps_it(client, exam):
    exam.items.all().delete()
    make_item(exam, points=12)
    assert "Show your working" not in printed(client, exam, "papers").text
    Assignment.objects.update(working="required", working_share=70, require_method=True)
    papers, keys = (printed(client, exam, kind).text for kind in ("papers", "keys"))
    for text in (papers, keys):
        assert "it carries 70% of the points. Use the method of joints" in text
    # The parts are worth 3, 3 and 6.
    assert "[3, of which 2.1 for working]" in keys
    assert "[6, of which 4.2 for working]" in keys
    Assignment.objects.update(working_share=20)
    assert "it carries 20%" in printed(client, exam, "papers").text
    kept = [as_printed(each.papers.all())[0].questions[0].working for each in Printing.objects.all()]
    assert kept == [None, (True, 70, "joints"), (True, 20, "joints")]
