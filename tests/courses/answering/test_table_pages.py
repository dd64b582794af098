"""A part that is a table, on students' and staff's pages, with no scripts."""

import re

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.answering.submitting import submit
from courses.models import Mark, Submission
from tests.courses.room import Room
from tests.factories import make_instructor, make_student, make_work
from tests.support.desk import Desk
from tests.support.table_problems import BEAM, MOMENTS, TRUSS, WORK

pytestmark = pytest.mark.django_db

WRONG_SIGN = WORK.replace("-15", "15").replace("62.5", "-62.5").replace("357.7", "232.6")


def cells(name, text):
    """The fields that a page without scripts sends."""
    rows = ([cell.strip() for cell in row.split("|")] for row in text.split(";"))
    return {f"{name}={row}": values for row, *values in rows}


def staff_page(desk, route, *ids):
    desk.client.force_login(make_instructor(desk.student.course).user)
    return desk.client.get(reverse(route, args=[desk.student.course_id, *ids]), follow=True).text


def test_cells_sent_one_by_one_are_the_same_answer_as_the_whole_text(client):
    desk = Desk(client, TRUSS)
    desk.send(cells("work", WRONG_SIGN))
    assert Submission.objects.get().answers["work"] == WRONG_SIGN
    assert "already received" in desk.send({"work": WRONG_SIGN.replace("0.667", ".6670")}).text
    assert desk.attempts == [1]


def test_an_empty_grid_is_no_answer(client):
    desk = Desk(client, BEAM)
    page = desk.send(cells("moments", "Positive|; DF||||; Step 1||||; Final||||")).text
    assert "Give at least one answer first" in page


def test_a_cell_that_cannot_be_read_costs_no_attempt_and_every_cell_is_kept(client):
    desk = Desk(client, TRUSS)
    fields = cells("work", WORK)
    fields["work=AC"][1] = '<b>"1|5;'
    assert "AC, N: " in desk.send(fields).text
    page = client.get(desk.url).text
    assert desk.attempts == []
    assert re.findall(r'value="([^"]*)"[^>]*aria-invalid', page) == ["&lt;b&gt;&quot;1¦5；"]
    assert 'value="145.8" aria-label="BC, nNL"' in page


def test_text_that_does_not_fit_the_table_is_shown_whole(client):
    desk = Desk(client, TRUSS)
    assert "<pre>XY | 1 | 2</pre>" in desk.send({"work": "XY | 1 | 2"}).text


@pytest.mark.parametrize(
    ("source", "secrets"), [(TRUSS, ["0.6667", "149.3", "357.7"]), (BEAM, ["68.4", "43.2", "16.8"])]
)
def test_no_page_holds_the_key_before_it_is_released(client, source, secrets):
    desk = Desk(client, source, keys_release="never", solutions_release="never", max_attempts=1)
    pages = client.get(desk.url).text
    desk.send({"work": "AB | 8 | 1 | 1 | 8", "moments": "DF | 0 | 0.5 | 0.5 | 1"})
    pages = re.sub(r"<svg.*?</svg>", "", pages + desk.pages(), flags=re.DOTALL)
    assert desk.attempts == [1]
    assert not [secret for secret in secrets if secret in pages]


@pytest.mark.parametrize(
    ("settings", "is_told"),
    [({}, True), ({"name_mistakes": False}, False), ({"verdicts_release": "never"}, False)],
)
def test_cells_are_marked_only_when_the_settings_allow(client, settings, is_told):
    desk = Desk(client, TRUSS, **settings)
    desk.send({"work": WRONG_SIGN})
    page = desk.page_with_history()
    assert ('<td class="wrong"' in page, '<td class="correct"' in page, "Check the sign" in page) == (
        is_told,
    ) * 3


def test_staff_see_the_marked_table_beside_the_key_and_the_mistake_in_the_report(client):
    desk = Desk(client, TRUSS)
    desk.send({"work": WRONG_SIGN, "drop": "2.326 down"})
    page = staff_page(desk, "work", Mark.objects.get().submission.work_id)
    answered, key = page.partition("as answered")[2].split("<dt>Key</dt>")[:2]
    assert '<td class="wrong">15<' in answered
    assert "<td>−15</td>" in key
    assert "had the sign of “Virtual-work table" in staff_page(desk, "item-report", desk.item.pk)


def test_a_paper_has_the_empty_table_and_its_key_the_filled_one(client):
    desk = Desk(client, BEAM)
    papers, keys, solutions = (
        staff_page(desk, f"exam-{kind}", desk.assignment.pk) for kind in ("papers", "keys", "solutions")
    )
    assert "Step 12" in papers
    assert "<td>−68.4</td>" in keys
    assert "−68.4" in solutions
    assert "68.4" not in re.sub(r"<svg.*?</svg>", "", papers, flags=re.DOTALL)


def test_practice_marks_a_table(client):
    desk = Desk(
        client, BEAM.replace("down: 20", "down: w") + "vary: {w: [20, 40, 70]}\n", allow_practice=True
    )
    url = client.get(desk.url + "practice/").url
    sent = {f"answer-{name}": values for name, values in cells("moments", MOMENTS.partition(";")[0]).items()}
    assert (
        '<td class="correct"><input type="text" name="answer-moments=DF" value="0.4"'
        in client.post(url, sent).text
    )


def test_a_regrade_marks_every_cell_again():
    room = Room(TRUSS)
    student = make_student(room.course)
    submit(
        work=make_work(student, room.item),
        answers={"work": WORK.replace("| 28 |", "| 28.6 |")},
        now=timezone.now(),
    )
    looser = TRUSS.replace(
        "virtual work table for deflection C y",
        "{find: virtual work table for deflection C y, tolerance: 3%}",
    )
    room.apply(room.preview(looser))
    cells = [mark.parts["work"]["cells"] for mark in Mark.objects.order_by("pk")]
    assert [{cell["verdict"] for cell in each} for each in cells] == [{"correct", "wrong"}, {"correct"}]
