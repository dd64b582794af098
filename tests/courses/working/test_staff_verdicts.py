"""Staff changing a line's verdict, and regrades of working."""

import pytest
from playwright.sync_api import expect

from courses.models import AuditEntry, ChangedVerdict, Mark
from courses.regrading import preparing, switching
from tests.courses.room import signed_in
from tests.courses.scoring.test_previews import words
from tests.courses.working.classroom import FULL, RIGHT, SLIPPED, TRUSS, WRONG_AC, Classroom
from tests.factories import make_section, make_ta
from tests.support.visitors import form_fields

pytestmark = pytest.mark.django_db

# AC falls from a half of the points to a third, so a wrong AC with full working earns 0.6 × 8 + 4.8.
EVEN_WEIGHTS = TRUSS.replace("points: 2}", "points: 1}")


def verdict(line, given, **more):
    return {"action": "verdict", "submission": 1, "line": line, "verdict": given, "reason": "Looked", **more}


def test_a_changed_verdict_is_appended_and_audited_once_and_can_be_taken_back():
    room = Classroom()
    student = room.student(RIGHT, SLIPPED)
    [marked], first = room.scores(student), Mark.objects.values().get()
    ta, url = signed_in(make_ta(room.course)), room.url("work", room.work(student))
    assert "First mistake" in words(ta.get(url))
    for _ in range(2):
        assert ta.post(url, verdict(7, "correct", **{"verdicts-seen": 0})).status_code == 302
    assert marked < 12
    assert (room.scores(student), room.work(student).cached_points) == ([12], 12)
    assert AuditEntry.objects.get().summary.endswith(f"line 7: wrong → correct; {marked:.2f} → 12.00 points")
    page = words(ta.get(url))
    assert "Staff gave this verdict." in page
    assert "First mistake" not in page

    ta.post(url, verdict(7, "marker"))
    assert room.scores(student) == [marked]
    assert (ChangedVerdict.objects.count(), Mark.objects.count()) == (2, 3)
    assert Mark.objects.values().get(pk=first["id"]) == first


def test_a_second_tab_is_shown_the_newer_verdict_before_it_replaces_it():
    room = Classroom()
    student = room.student(RIGHT, SLIPPED)
    ta, url = signed_in(make_ta(room.course)), room.url("work", room.work(student))
    room.give(student, 7, "correct")
    page = ta.post(url, verdict(7, "unsupported", **{"verdicts-seen": 0}))
    assert f"{room.teacher.user.name} marked this line “correct”" in words(page)
    assert room.scores(student) == [12]
    seen = {"verdicts-seen": form_fields(page.text)["verdicts-seen"]}
    assert ta.post(url, verdict(7, "unsupported", **seen)).status_code == 302
    assert room.scores(student) < [12]


def test_a_verdict_needs_a_real_line_a_reason_and_a_ta_of_that_student():
    room = Classroom()
    student = room.student(RIGHT, SLIPPED)
    teacher, url = signed_in(room.teacher), room.url("work", room.work(student))
    for bad in ({"line": 99}, {"verdict": "unreadable"}, {"reason": " "}):
        assert 'aria-invalid="true"' in teacher.post(url, verdict(7, "correct") | bad).text
    assert teacher.post(url, verdict(7, "correct", submission=2)).status_code == 404
    for outsider in (student, make_ta(room.course, sections=[make_section(room.course)])):
        assert signed_in(outsider).post(url, verdict(7, "correct")).status_code in (403, 404)
    assert not ChangedVerdict.objects.exists()


def test_a_verdict_holds_in_the_next_attempt_while_the_lines_down_to_it_are_the_same():
    room = Classroom(keep="last")
    same, other = room.student(WRONG_AC, SLIPPED), room.student(WRONG_AC, SLIPPED)
    for student, working in (
        (same, SLIPPED + "\n# done"),
        (other, SLIPPED.replace("0.6 AC = 0\nAB", "AC = 0\nAB")),
    ):
        room.give(student, 7, "correct")
        room.send(student, RIGHT, working)
    assert room.scores(same) == [12] > room.scores(other)


@pytest.mark.parametrize("when", ["before the preview", "after the preview", "after applying"])
def test_a_verdict_survives_a_regrade_and_its_undoing(when):
    room = Classroom()
    student = room.student(WRONG_AC, SLIPPED)

    def at(moment):
        if moment == when:
            room.give(student, 7, "correct")

    at("before the preview")
    regrade = room.preview(EVEN_WEIGHTS)
    at("after the preview")
    room.apply(regrade)
    at("after applying")
    assert room.scores(student) == [9.6]
    room.undo(regrade)
    assert room.scores(student) == [8.4]


def test_a_verdict_that_is_changed_while_a_regrade_is_marking_is_not_lost(monkeypatch):
    room = Classroom()
    student, remark = room.student(WRONG_AC, SLIPPED), preparing._remark
    monkeypatch.setattr(preparing, "_remark", lambda *a: (remark(*a), room.give(student, 7, "correct"))[0])
    room.apply(room.preview(EVEN_WEIGHTS))
    assert room.scores(student) == [9.6]


def test_a_verdict_that_is_changed_while_a_regrade_is_being_undone_is_not_lost(monkeypatch):
    room = Classroom(EVEN_WEIGHTS)
    regrade = room.apply(room.preview(TRUSS))
    student, switch = room.student(WRONG_AC, SLIPPED), switching._switch_back
    monkeypatch.setattr(switching, "_switch_back", lambda *a: (room.give(student, 7, "correct"), switch(*a)))
    room.undo(regrade)
    assert room.scores(student) == [9.6]


def test_the_marks_that_a_regrade_guarantees_include_the_working():
    room = Classroom(EVEN_WEIGHTS)
    student = room.student(WRONG_AC, FULL)
    room.apply(room.preview(TRUSS))
    assert room.scores(student) == [9.6]
    room.set(working_share=50)
    assert room.scores(student) == [10]  # 0.5 × 8 + 6


def test_a_regrade_follows_the_file_s_new_setting_and_an_undo_its_old_one():
    room = Classroom(TRUSS + "working: optional\n", working="problem")
    student = room.student(RIGHT, "")
    regrade = room.apply(room.preview(TRUSS + "working: required\n"), nobody_loses=False)
    assert room.scores(student) == [7.2]
    room.undo(regrade)
    assert room.scores(student) == [12]


def test_requiring_the_method_takes_a_regrade():
    room = Classroom(TRUSS.replace("method: joints", "method: sections"))
    student = room.student()
    room.set(require_method=True)
    room.give(student, 1, "follows")
    room.give(student, 1, "")
    assert room.scores(student) == [12]
    room.apply(room.preview(), nobody_loses=False)
    assert room.scores(student) < [12]


def test_a_ta_changes_a_verdict_by_keyboard_on_a_phone(live_server, sign_in, assert_accessible):
    room = Classroom()
    student = room.student(RIGHT, SLIPPED)
    page = sign_in(make_ta(room.course).user)
    page.set_viewport_size({"width": 360, "height": 800})
    page.goto(live_server.url + room.url("work", room.work(student)))
    page.get_by_role("button", name="Change the verdict of line 7").press("Enter")
    expect(page.get_by_label("Line", exact=True)).to_have_value("7")
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.keyboard.press("Tab")
    page.keyboard.type("A slip of the pen\n")
    expect(page.get_by_text("score is 12 / 12")).to_be_in_viewport()
    expect(page.locator("#line-1-7")).to_be_focused()
    expect(page.get_by_text("A slip of the pen")).to_be_visible()
