"""Writing a working on the problem's page."""

import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from courses.models import Draft, Hint, Submission
from tests.factories import TRIANGLE, make_course, make_instructor
from tests.support.desk import FIXED
from tests.support.processes import wait_until
from tests.support.triangle_working import ABOUT_B, REACTION, WHOLE_ROUTE, WRONG_ARM

READING = "**/working/reading/"


@pytest.fixture
def write(open_problem):
    def on_new_page(source=FIXED, **policy):
        page, _, _ = open_problem(source, **{"working": "required", "working_judged": "typed", **policy})
        expect(page.locator(".working.is-live")).to_be_visible()
        page.locator("#working").click()
        return page

    return on_new_page


def expect_verdict(page, number, verdict):
    expect(page.locator(".working-margin > div").nth(number - 1)).to_have_attribute("data-verdict", verdict)


def box(page, name):
    return page.locator(f"[name=answer-{name}]")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_a_line_is_judged_once_it_is_finished_and_never_by_a_stale_reply(write, assert_accessible):
    page = write()
    page.keyboard.type(WRONG_ARM)
    expect(page.locator(".working-current math")).to_contain_text("74")
    expect_verdict(page, 1, "correct")
    expect_verdict(page, 2, "")
    page.keyboard.press("Enter")
    expect_verdict(page, 2, "wrong")
    expect(page.locator(".working-spoken")).to_contain_text("Line 2: Wrong.")
    assert_accessible(page)

    held = []
    page.route(READING, lambda route: held.append(route))
    with page.expect_request(READING):
        page.keyboard.type("Ay = 27.75\n")
    page.locator("#working").fill(REACTION + "\n")
    expect_verdict(page, 2, "")
    assert len(held) == 1
    with page.expect_request(READING):
        held[0].continue_()
    expect_verdict(page, 2, "")
    page.unroute(READING)
    expect_verdict(page, 3, "correct")


def test_results_fill_boxes_but_never_replace_what_was_typed(write):
    page = write(working_judged="submitted")
    box(page, "AC").fill("5")
    page.locator("#working").click()
    page.keyboard.type(f"whole\n{ABOUT_B}")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#working")).to_have_value(re.compile(r"\nAy = 37\b.*\n$"))
    expect(box(page, "Ay")).to_have_value("37")
    note = page.locator("[data-part=Ay] .carried")
    expect(note).to_have_text("Copied from line 3 of your working.")
    box(page, "Ay").fill("37 kN down")
    expect(note).to_contain_text("Line 3 of your working gives 37 kN.")
    box(page, "Ay").fill("37000 N up")
    expect(note).to_have_count(0)
    expect_verdict(page, 2, "")

    page.locator("#working").fill(WHOLE_ROUTE.replace("49.3", "94.3") + "\n")
    expect(box(page, "AB")).to_have_value(re.compile("94.3"))
    expect(box(page, "AC")).to_have_value("5")
    press(page, "Use it for Force in AC")
    # Corrected and submitted at once, with a double click.
    page.locator("#working").fill(WHOLE_ROUTE)
    page.get_by_role("button", name="Submit answers").dblclick()
    expect(page.get_by_text("All correct.")).to_be_visible()
    assert Submission.objects.get().working == WHOLE_ROUTE


def test_unreadable_lines_cost_no_attempt_and_verdicts_follow_a_submission(write):
    page = write(working_judged="submitted")
    page.keyboard.insert_text(WRONG_ARM + "\nAy = (1")
    box(page, "Ay").fill("1")
    press(page, "Submit answers")
    expect(page.get_by_role("alert")).to_contain_text("your working could not be read")
    expect_verdict(page, 3, "unreadable")
    with page.expect_navigation():
        box(page, "AC").press("Enter")
    assert not Submission.objects.exists()
    as_it_is = page.get_by_role("alert").get_by_role("button", name="Submit my working as it is")
    expect(as_it_is).to_be_in_viewport()
    as_it_is.click()
    expect(page.locator("#receipt")).to_contain_text("attempt 1")
    expect_verdict(page, 2, "wrong")
    page.locator("#working").fill(REACTION)
    expect_verdict(page, 2, "")
    expect(page.locator("#receipt")).to_have_text("Your changes are not submitted.")


def test_a_working_outlasts_a_lost_network_and_reaches_another_tab(write):
    page = write()
    other = page.context.new_page()
    other.goto(page.url)
    page.context.set_offline(True)
    page.locator("#working").fill(REACTION)
    expect(page.locator(".working-problem")).to_contain_text("cannot be read just now")
    expect(page.locator("#draft-status")).to_contain_text("kept in this browser")
    page.close()
    other.context.set_offline(False)
    expect(other.locator("#working")).to_have_value(REACTION)
    expect_verdict(other, 3, "correct")
    wait_until(lambda: Draft.objects.filter(**{"answers__=working": REACTION}).exists(), "the draft")


def test_a_hint_is_taken_once_and_keeps_the_working(write):
    page = write(allow_hints=True, hint_cost=0)
    page.keyboard.insert_text(REACTION + "\n")
    expect(box(page, "Ay")).not_to_have_value("")
    page.get_by_role("button", name="Hint for my next line").dblclick()
    expect(page.locator(".working-hint")).to_be_in_viewport()
    expect(page.locator("#working")).to_have_value(REACTION + "\n")
    assert Hint.objects.count() == 1
    # The page was loaded again, and the box still follows the working.
    page.locator("#working").fill(WRONG_ARM + "\nAy = 27.75\n")
    expect(box(page, "Ay")).to_have_value(re.compile("^27.75"))


def test_on_a_phone_the_keys_write_a_line_and_never_cover_it(write, browser, assert_accessible):
    desktop = write()
    cookies, size = {"cookies": desktop.context.cookies()}, {"width": 360, "height": 400}
    with browser.new_context(storage_state=cookies, viewport=size, has_touch=True, is_mobile=True) as phone:
        page = phone.new_page()
        page.goto(desktop.url)
        expect(page.locator(".working.is-live")).to_be_visible()
        page.locator("#working").tap()
        page.keyboard.type("\n" * 12)
        for key in ("whole", "ΣM", "B", "Colon", "8", "A", "y", "Equals", "74", "Times", "4"):
            if key.isdecimal():
                page.keyboard.type(key)
            else:
                page.get_by_role("button", name=key, exact=True).tap()
        expect(page.locator("#working")).to_be_focused()
        expect_verdict(page, 14, "correct")
        page.get_by_role("button", name="Work it out").tap()
        expect(box(page, "Ay")).to_have_value(re.compile("^37"))
        line, keys = (
            page.locator(each).last.bounding_box() for each in (".working-margin > div", ".working-desk")
        )
        assert 0 < line["y"] + line["height"] <= keys["y"] + 1
        expect(page.get_by_role("button", name="section")).to_be_in_viewport(ratio=1)
        page.keyboard.type("ΣM about B: 74(3) - 8 Ay = 0\n")
        expect_verdict(page, 16, "wrong")
        line, keys = (
            page.locator(each).last.bounding_box() for each in (".working-margin > div", ".working-desk")
        )
        assert 0 < line["y"] + line["height"] <= keys["y"] + 1
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert_accessible(page)


def test_without_scripts_it_is_a_text_area_with_buttons(write, browser):
    scripted = write()
    with browser.new_context(
        storage_state={"cookies": scripted.context.cookies()}, java_script_enabled=False
    ) as plain:
        page = plain.new_page()
        page.goto(scripted.url)
        page.locator("#working").fill(f"whole\n{ABOUT_B}")
        press(page, "Work it out")
        expect(page.locator(".without-script .badge")).to_have_text(["Correct"] * 3)
        expect(box(page, "Ay")).to_have_value(re.compile("^37"))
        box(page, "Ay").press("Enter")
        expect(page.locator("#receipt")).to_contain_text("attempt 1")


def test_practice_judges_lines_and_keeps_them_over_a_reload(write):
    page = write(TRIANGLE, working_judged="submitted", allow_practice=True, allow_hints=True)
    page.get_by_role("link", name="Practise with other numbers").click()
    expect(page.get_by_text("as you finish them")).to_be_visible()
    page.locator("#working").fill("whole\nAy = 1\n")
    expect_verdict(page, 2, "deferred")
    press(page, "Hint for my next line")
    expect(page.locator(".working-aside")).to_contain_text("Hint: ")
    press(page, "Check answers")
    expect(page.locator("#checked")).to_be_focused()
    expect_verdict(page, 2, "wrong")
    page.reload()
    expect_verdict(page, 2, "wrong")


def test_an_author_tries_a_working_in_the_preview(transactional_db, live_server, sign_in):
    page = sign_in(make_instructor(make_course()).user)
    page.goto(live_server.url + reverse("problem-new"))
    page.locator("#source").fill(FIXED + "  class: determinacy\n")
    expect(page.locator("#live-working .notice")).to_be_visible()
    page.get_by_label("Try a working").fill(WRONG_ARM)
    expect(page.locator("#live-working .badge")).to_have_text(["Correct", "Wrong"])


def test_a_copied_result_goes_with_its_line_and_pasted_breaks_are_lines(write):
    page = write()
    page.keyboard.type("Ay = 20\nAB = 5\n")
    expect(box(page, "Ay")).to_have_value(re.compile("^20"))
    box(page, "AB").fill("7")
    page.locator("#working").fill("")
    expect(box(page, "Ay")).to_have_value("")
    expect(box(page, "AB")).to_have_value("7")

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", "whole\vAy = 21\u2028")
    page.keyboard.press("ControlOrMeta+v")
    expect(page.locator("#working")).to_have_value("whole\nAy = 21\n")
    expect(box(page, "Ay")).to_have_value(re.compile("^21"))
