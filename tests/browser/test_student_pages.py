from datetime import UTC, datetime, timedelta

from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from courses.models import Draft, Submission
from tests.factories import TRIANGLE


def test_a_draft_survives_a_dropped_connection_and_an_expired_login(open_problem, sign_in):
    page, student, _ = open_problem()
    url, status = page.url, page.locator("#draft-status")
    page.locator("[name=answer-Ay]").fill("11")
    expect(status).to_contain_text("Draft saved")
    assert page.evaluate("localStorage.length") == 0

    page.context.set_offline(True)
    page.locator("[name=answer-AB]").fill("22")
    expect(status).to_contain_text("No connection")
    page.get_by_role("button", name="Submit answers").click()
    expect(status).to_contain_text("Not submitted")
    page.context.set_offline(False)
    expect(status).to_contain_text("Draft saved")
    assert Draft.objects.get().answers["AB"] == "22"

    Session.objects.all().delete()
    page.locator("[name=answer-AC]").fill("33")
    expect(status).to_contain_text("signed out")
    page.get_by_role("button", name="Submit answers").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    sign_in(student.user).goto(url)
    expect(page.locator("[name=answer-AC]")).to_have_value("33")
    expect(page.get_by_role("alert")).to_contain_text("your answers did not arrive")
    page.locator("[name=answer-AC]").press("Enter")
    expect(page.get_by_text("Received")).to_be_visible()
    assert Submission.objects.get().answers == {"Ay": "11", "AB": "22", "AC": "33"}
    page.get_by_role("button", name="Submit answers").click()
    expect(page.get_by_text("They count once")).to_be_visible()
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_reload_that_crosses_with_the_saving_of_a_draft_shows_that_draft(open_problem):
    page, _, _ = open_problem()
    held, before_typing = [], page.request.get(page.url)
    page.route(page.url, lambda route: held.append(route))
    # The page is asked for before the draft is saved, and arrives after the old page has heard that it was.
    with page.expect_event("console", lambda message: message.text.startswith("Draft saved")):
        page.evaluate("""() => {
            const status = document.querySelector("#draft-status");
            new MutationObserver(() => console.log(status.textContent)).observe(status, {childList: true});
            const field = document.querySelector("[name=answer-Ay]");
            field.value = "11";
            field.dispatchEvent(new Event("input", {bubbles: true}));
            setTimeout(() => location.reload());
        }""")
    with page.expect_event("load"):
        held[0].fulfill(response=before_typing)
    expect(page.locator("[name=answer-Ay]")).to_have_value("11")


def test_on_a_phone_each_reply_is_on_screen_and_the_submissions_load_when_opened(page, open_problem):
    page.set_viewport_size({"width": 390, "height": 600})
    open_problem()
    field, submit = page.locator("[name=answer-Ay]"), page.get_by_role("button", name="Submit answers")
    field.fill("1,371")
    submit.click()
    expect(page.get_by_text("could not be read")).to_be_in_viewport()
    page.get_by_role("link", name="Back to the assignment").click()
    page.go_back()
    expect(field).to_have_value("1,371")

    field.fill("1.371")
    submit.click()
    expect(page.locator("#receipt")).to_be_in_viewport(ratio=1)
    page.get_by_label("Keep the figure in view").check()
    field.fill("2.5")
    submit.click()
    expect(page.locator("#receipt")).to_contain_text("attempt 2")
    expect(page.get_by_label("Keep the figure in view")).to_be_checked()
    expect(page.locator("#receipt")).to_be_in_viewport(ratio=1)
    figure = page.locator(".statement").bounding_box()
    assert figure["y"] + figure["height"] <= page.locator("#receipt").bounding_box()["y"]

    listed = page.locator("#submissions dd")
    expect(listed).to_have_count(0)
    page.context.set_offline(True)
    page.get_by_text("Your submissions (2)").click()
    expect(page.get_by_text("The list could not be loaded")).to_be_visible()
    page.context.set_offline(False)
    page.get_by_text("Your submissions (2)").click()
    page.get_by_text("Your submissions (2)").click()
    expect(listed).to_have_text(["2.5", "1.371"])

    page.get_by_text("Ask for a second look").click()
    page.get_by_label("What should we look at?").fill("The reaction.")
    page.get_by_role("button", name="Send to the teaching staff").click()
    expect(page.get_by_text("Your request is sent")).to_be_in_viewport()


def test_verdicts_appear_in_place_and_a_lost_reply_costs_no_attempt(open_problem, assert_accessible):
    page, _, _ = open_problem(max_attempts=3)
    field, submit = page.locator("[name=answer-Ay]"), page.get_by_role("button", name="Submit answers")
    page.evaluate("window.isTheFirstPage = true")
    field.fill("1")
    submit.click()
    expect(page.locator("#receipt")).to_be_focused()
    expect(page.locator("#attempts")).to_have_text("2 attempts left")
    assert page.evaluate("[window.isTheFirstPage, localStorage.length]") == [True, 0]
    assert_accessible(page)

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    field.fill("2")
    expect(page.locator("[data-part=Ay] .reading")).to_contain_text("Read as 2")
    page.route(page.url, lose_the_reply, times=1)
    submit.click()
    expect(page.locator("#draft-status")).to_contain_text("No reply from the server")
    expect(submit).to_be_focused()
    submit.click()
    expect(page.get_by_text("already received as attempt 2")).to_be_in_viewport()

    field.fill("3")
    submit.click()
    expect(page.get_by_text("You have no attempts left")).to_be_visible()
    expect(page.locator("#receipt")).to_be_in_viewport()
    assert [sent.answers["Ay"] for sent in Submission.objects.order_by("number")] == ["1", "2", "3"]


def test_what_the_page_shows_is_always_what_was_typed_or_sent(page, open_problem):
    page.set_viewport_size({"width": 390, "height": 600})
    open_problem(TRIANGLE + "  kind: determinacy\n", max_attempts=3, allow_practice=True)
    field, submit = page.locator("[name=answer-Ay]"), page.get_by_role("button", name="Submit answers")
    receipt, right = page.locator("#receipt"), page.get_by_label("determinate", exact=True)
    page.get_by_label("unstable").check()
    field.fill("1,371")
    submit.click()
    expect(page.get_by_text("could not be read")).to_be_visible()
    field.fill("1")
    right.check()
    submit.click()
    expect(page.locator("#tally")).to_contain_text("1 of 4 correct")
    with page.expect_event("load"):
        page.go_back()
    expect(right).to_be_checked()

    page.get_by_text("Ask for a second look").click()
    page.get_by_label("What should we look at?").fill("The reaction.")
    field.fill("2")
    expect(receipt).to_have_text("Your changes are not submitted.")
    field.fill("1")
    expect(receipt).to_contain_text("Received")
    field.fill("2")
    page.reload()
    expect(receipt).to_have_text("Your changes are not submitted.")

    # The second tap of a double one comes after the reply has scrolled a choice under the finger.
    page.evaluate("""() => document.querySelector("#answers").addEventListener("marked", () => {
        const choice = document.querySelector("[value=unstable]");
        choice.scrollIntoView({block: "center"});
        const {x, y} = choice.getBoundingClientRect();
        window.reachesAChoice = document.elementFromPoint(x + 4, y + 4) === choice;
    })""")
    page.clock.install()
    page.clock.pause_at(datetime.now(UTC) + timedelta(minutes=1))
    submit.click()
    expect(receipt).to_contain_text("attempt 2")
    assert page.evaluate("window.reachesAChoice") is False
    page.clock.resume()
    expect(page.get_by_label("What should we look at?")).to_have_value("The reaction.")

    field.fill("2.0 kN")
    submit.click()
    expect(page.get_by_text("already received as attempt 2")).to_be_focused()
    expect(page.locator("[data-part=Ay] .feedback")).to_contain_text("Incorrect")
    field.fill("3")
    submit.click()
    expect(receipt).to_contain_text("attempt 3")
    expect(receipt).to_be_focused()
    expect(receipt).to_be_in_viewport(ratio=1)

    page.get_by_role("link", name="Practise with other numbers").click()
    field.fill("4")
    page.get_by_role("button", name="Check answers").click()
    expect(page.get_by_text("does not count towards")).to_be_visible()
    page.reload()
    expect(field).to_have_value("4")


def test_the_exam_clock_counts_down_rightly_on_a_device_with_the_wrong_date(
    page, open_problem, assert_accessible
):
    page.clock.set_system_time(datetime(2001, 1, 1, tzinfo=UTC))
    _, student, item = open_problem(time_limit=30)
    page.get_by_role("button", name="Start").click()
    page.get_by_role("link", name="Triangle truss").click()
    expect(page.get_by_role("timer")).to_contain_text("29:")
    page.clock.set_system_time(datetime(2001, 1, 1, tzinfo=UTC) + timedelta(minutes=27))
    expect(page.get_by_role("alert")).to_contain_text("Less than 5 min")
    assert_accessible(page)

    # Thirty-one minutes on, the page's own count has run out, but ten more have been granted.
    item.assignment.extensions.create(enrolment=student, extra_minutes=10)
    student.sittings.update(started_at=datetime.now(UTC) - timedelta(minutes=31))
    page.clock.set_system_time(datetime(2001, 1, 1, tzinfo=UTC) + timedelta(minutes=31))
    expect(page.get_by_role("timer")).to_contain_text("8:")
