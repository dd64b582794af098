"""What the server tells a student while they write a working."""

import re
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from courses.models import Assignment, Draft, Hint, Submission
from tests.factories import TRIANGLE
from tests.support.desk import FIXED, RIGHT, Desk
from tests.support.triangle_working import ABOUT_B, REACTION, WHOLE_ROUTE, WRONG_ARM

pytestmark = pytest.mark.django_db

AS_TYPED = {"working": "required", "working_judged": "typed"}
TOO_LONG = "whole\n" * 301


def read(desk, text, **fields):
    return desk.send({}, "working/reading/", working=text, **fields)


def verdicts(reply):
    return [line["verdict"] for line in reply.json()["lines"]]


def take_hint(desk, text):
    copy = desk.client.get(desk.url).context["copy"]
    return desk.send({}, "hint/", step="working", working=text, copy=copy)


def open_practice(desk):
    return desk.client.get(desk.url + "practice/").url


def test_lines_are_judged_as_typed_with_few_reads_and_no_write(client):
    desk = Desk(client, **AS_TYPED)
    assert verdicts(read(desk, WRONG_ARM)) == ["correct", "wrong"]
    with CaptureQueriesContext(connection) as queries:
        assert verdicts(read(desk, REACTION)) == ["correct"] * 3
    assert len(queries) <= 3  # the session, its user and the work
    assert all(query["sql"].startswith("SELECT") for query in queries)


@pytest.mark.parametrize(
    "policy",
    [{"working_judged": "submitted"}, {"working_judged": "typed", "verdicts_release": "manual"}],
)
def test_otherwise_they_are_only_read(client, policy):
    desk = Desk(client, working="required", **policy)
    reply = read(desk, WRONG_ARM + "\n\nAy = (37")
    assert verdicts(reply) == ["", "", "unreadable"]
    assert [bool(line["message"]) for line in reply.json()["lines"]] == [False, False, True]
    assert "<math" in reply.json()["lines"][1]["mathml"]
    page = desk.send({}, "working/", working=WRONG_ARM, working_button="read")
    assert [line.verdict for line in page.context["working"].shown.lines] == ["", ""]


@pytest.mark.parametrize(("release", "shown"), [("at once", ["correct", "wrong"]), ("manual", [])])
def test_a_submissions_verdicts_reach_the_editor_once_released(client, release, shown):
    desk = Desk(client, working="required", verdicts_release=release)
    page = desk.send({"Ay": "1"}, working=WRONG_ARM)
    assert [line.verdict for line in page.context["working"].verdicts] == shown


@pytest.mark.parametrize("guess", ["Ay = {}", "Ay = {} by symmetry"])
def test_a_true_guess_looks_like_a_false_one(client, guess):
    desk = Desk(client, **AS_TYPED)
    right, wrong = (read(desk, guess.format(value)) for value in (37, 73))
    assert right.text.replace("37", "73") == wrong.text
    assert right.json()["lines"][0]["label"] == "Checked on submitting"


def test_nothing_is_read_where_working_is_off_or_the_numbers_have_changed(client):
    desk = Desk(client, **AS_TYPED)
    assert read(desk, REACTION, copy="0.0").status_code == 409
    Assignment.objects.update(working="off")
    assert read(desk, REACTION).status_code == 404


def test_working_out_uses_the_students_own_numbers(client):
    desk = Desk(client, working="optional")
    # 74 × 3 / 8
    assert "27.75" in read(desk, WRONG_ARM, work_out=2).json()["replacement"][-1]
    for line in ("1", "3", "0", "x"):
        reply = read(desk, WRONG_ARM, work_out=line).json()
        assert reply["problem"] and not reply["replacement"]


def test_a_working_past_the_limit_is_explained_and_kept(client):
    desk = Desk(client, allow_hints=True, **AS_TYPED)
    assert "300" in read(desk, TOO_LONG).json()["problem"]
    assert "300" in read(desk, TOO_LONG, work_out=1).json()["problem"]
    assert "Nothing was charged" in take_hint(desk, TOO_LONG).text
    page = desk.send(RIGHT, working=TOO_LONG)
    assert "300" in page.context["working"].refusal
    assert "despite_unreadable" not in page.text
    assert (desk.attempts, Hint.objects.count(), page.context["working"].text) == ([], 0, TOO_LONG)


def test_reading_a_working_never_uses_up_the_saving_of_drafts(client, settings):
    settings.PREVIEWS_PER_MINUTE = 2
    desk = Desk(client, **AS_TYPED)
    assert [read(desk, "whole").status_code for _ in range(3)] == [200, 200, 429]
    assert desk.send({}, "draft/", working="whole").status_code == 204


def test_plain_buttons_work_a_line_out_and_fill_only_empty_boxes(client):
    desk = Desk(client, **AS_TYPED)
    for _ in range(2):
        desk.send(
            {"Ay": "", "AC": "5"}, "working/", working=f"whole\r\n{ABOUT_B}\r\n", working_button="work-out"
        )
    kept = Draft.objects.get().answers
    assert re.fullmatch(r"whole\n.+\nAy = 37\b.*\n", kept["=working"])
    assert kept["Ay"].startswith("37")
    desk.send({"AB": "", "AC": "5"}, "working/", working=WHOLE_ROUTE, working_button="read")
    kept = Draft.objects.get().answers
    assert ("49.3" in kept["AB"], kept["AC"], desk.attempts) == (True, "5", [])


def test_a_hint_follows_the_working_and_costs_once(client):
    desk = Desk(client, allow_hints=True, hint_cost=15, working="optional")
    for _ in range(2):
        page = take_hint(desk, "whole")
    assert page.context["hints"].on_working == list(Hint.objects.values_list("step", "text"))
    assert Hint.objects.count() == 1
    assert take_hint(desk, REACTION).context["working"].text == REACTION
    assert "joint" in Hint.objects.last().text.lower()
    desk.send(RIGHT)
    assert desk.points == Decimal(7)


def test_no_hint_charges_for_what_the_page_has_already_said(client):
    desk = Desk(client, allow_hints=True, **AS_TYPED)
    assert "already reaches every part" in take_hint(desk, WHOLE_ROUTE).text
    for working in ("whole", WRONG_ARM):
        take_hint(desk, working)
    from_the_heading, past_the_mistake = Hint.objects.values_list("text", flat=True)
    assert past_the_mistake == f"In place of line 2: {from_the_heading}"


def test_a_hint_points_to_a_mistake_until_a_submission_has_shown_it(client):
    desk = Desk(client, allow_hints=True, working="required")
    take_hint(desk, WRONG_ARM)
    desk.send({"Ay": "1"}, working=WRONG_ARM)
    take_hint(desk, WRONG_ARM)
    before, after = Hint.objects.values_list("text", flat=True)
    assert "lever arm" in before
    assert after.startswith("In place of line 2")


@pytest.mark.parametrize(
    ("source", "policy"),
    [
        (FIXED, {"allow_hints": False}),
        (FIXED, {"working": "off"}),
        (FIXED, {"verdicts_release": "manual"}),
        (FIXED, {"working_judged": "released"}),
        (FIXED + "  class: determinacy\n", {}),
    ],
    ids=["not allowed", "no working", "held verdicts", "held lines", "would give a part away"],
)
def test_no_hint_on_the_working_where_the_rules_forbid_it(client, source, policy):
    desk = Desk(client, source, **{"allow_hints": True, "working": "required", **policy})
    page = take_hint(desk, REACTION).text
    assert "Nothing was charged" in page
    assert "Hint for my next line" not in page
    assert not Hint.objects.exists()


@pytest.mark.parametrize(
    "structure",
    [
        "kind: truss\njoints: {P: [0, 0], Q: [8, 0], R: [4, 3]}\nmembers: [PQ, PR, QR]\n"
        "loads: [{at: R, down: 30}]",
        "kind: beam\njoints: {P: 0, R: 6, Q: 8}\nloads: [{at: R, down: 20}]",
    ],
    ids=["truss", "beam"],
)
def test_the_example_on_the_page_is_all_correct(client, structure):
    rest = "title: Example\ntext: Solve it.\nsupports: {P: pin, Q: roller}\nask: {Py: reaction P y}\n"
    desk = Desk(client, rest + structure, **AS_TYPED)
    example = re.search(r"<pre>(.*?)</pre>", client.get(desk.url).text, re.DOTALL)[1]
    assert verdicts(read(desk, example)) == ["correct"] * 6


def test_a_problem_whose_working_cannot_be_marked_says_so_once(client):
    source = "title: Sum\nkind: formula\ntext: Add 1 and 2.\nask: {total: {formula: 1 + 2}}"
    desk = Desk(client, source, **AS_TYPED)
    assert 'id="working-note"' in client.get(desk.url).text
    assert verdicts(read(desk, "1 + 2 = 3")) == [""]


def test_practice_always_judges_lines_and_stores_nothing(client):
    desk = Desk(client, TRIANGLE, working="required", allow_practice=True, allow_hints=True)
    url = open_practice(desk)
    assert verdicts(client.post(url + "working/", {"working": "joint A"})) == ["correct"]
    assert client.post(url + "working/", {"working": "", "hint": ""}).json()["hint"].startswith("Hint: ")
    page = client.post(url, {"working": "whole\nAy = 1", "answer-Ay": "1", "working_button": "read"})
    assert [line.verdict for line in page.context["working"].shown.lines] == ["correct", "deferred"]
    assert not page.context["boxes"][0].verdict
    page = client.post(url, {"working": "whole\nAy = 1", "reveal": ""})
    assert [line.verdict for line in page.context["marked_practice"].lines] == ["correct", "wrong"]
    assert not (Draft.objects.exists() or Hint.objects.exists() or Submission.objects.exists())


def test_practice_tests_no_guess_at_a_part_that_it_leaves_out(client):
    source = TRIANGLE + "  Ax: reaction A x\n"
    url = open_practice(Desk(client, source, working="required", allow_practice=True, allow_hints=True))
    page = client.post(url, {"working": "Ax = 5", "reveal": ""})
    assert [line.verdict for line in page.context["marked_practice"].lines] == ["deferred"]
    assert not client.post(url + "working/", {"working": "", "hint": ""}).json()["hint"].startswith("Hint: ")
