"""The form's further topics in Chromium."""

from playwright.sync_api import expect

from problems.models import BankProblem
from tests.browser.test_authoring import press
from tests.factories import make_user


def test_a_second_course_problem_is_set_and_survives_a_reload(
    page, live_server, transactional_db, sign_in, assert_accessible
):
    sign_in(make_user(is_instructor=True))
    page.goto(f"{live_server.url}/bank/new/form/continuous/")
    key, modulus = page.locator("#drawing .key dd"), page.get_by_role("group", name="Modulus, E (GPa)")
    expect(modulus).to_be_hidden()
    page.get_by_label("Effect 1", exact=True).select_option("settles")
    page.reload()
    expect(modulus).to_be_visible()
    expect(page.get_by_label("Support of effect 1")).to_have_value("A")
    page.get_by_text("Degrees of indeterminacy").press("Enter")
    page.get_by_label("Support of effect 1").select_option("B")
    page.get_by_label("Solved by").select_option("moment distribution")
    page.get_by_role("group", name="Distribution factors").get_by_label("BA at B").check()
    expect(key).to_have_count(1)
    expect(page.get_by_label("Kinematic degree")).to_be_visible()
    assert_accessible(page)

    page.reload()
    expect(key).to_have_count(1)
    expect(page.get_by_label("Support of effect 1")).to_have_value("B")
    press(page, "Save problem")
    source = BankProblem.objects.get().source
    assert "method: moment distribution\n" in source
    assert "{at: B, settles: gap1 mm}" in source
