"""Filling in a table: by keyboard, by pasting, on a phone, in two tabs and without scripts."""

from playwright.sync_api import expect

from courses.models import Mark, Submission
from tests.support.table_problems import BEAM, MOMENTS, TRUSS, WORK


def cell(page, name):
    return page.get_by_role("textbox", name=name, exact=True)


def tab_and_type(page, *texts):
    for text in texts:
        page.keyboard.press("Tab")
        page.keyboard.type(text)


def paste(page, name, text):
    cell(page, name).focus()
    page.evaluate(
        """(text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
          document.activeElement.dispatchEvent(event);
        }""",
        text,
    )


def test_by_keyboard_with_a_cell_that_is_then_put_right(open_problem, assert_accessible):
    page, *_ = open_problem(TRUSS)
    cell(page, "AB, L").focus()
    # Enter goes down each column, and then to the top of the next. It never submits.
    page.keyboard.type("8\n5\n5\n28\n15\n-35\n0.667\n-0.833\n-0.833\n149.3\n-62.5\n145.8\n23..2\n")
    expect(cell(page, "Sum, nNL")).to_have_attribute("aria-invalid", "true")
    cell(page, "Sum, nNL").fill("232.6")
    expect(page.locator("[data-part=work] .reading")).to_have_text("Read as a table with 13 cells filled in.")
    assert not Submission.objects.exists()

    page.locator("#send").click()
    expect(cell(page, "AC, N")).to_have_accessible_description(
        "1 Check the sign or sense: tension is positive and compression negative."
    )
    assert_accessible(page)
    cell(page, "AB, L").focus()
    for key in ("End", "ArrowRight", "ArrowDown"):
        page.keyboard.press(key)
    page.keyboard.type("-15")
    expect(page.locator("td.wrong")).to_have_count(0)
    expect(page.locator("td.partial")).to_have_count(2)
    tab_and_type(page, "", "62.5\n\n357.7")
    page.locator("#send").click()
    expect(page.locator("[data-part=work] .badge")).to_have_text("Correct")
    assert Submission.objects.latest("pk").answers["work"] == WORK


def test_pasting_inserting_a_step_and_another_tab(open_problem):
    page, *_ = open_problem(BEAM)
    field = page.locator("[name=answer-moments]")
    paste(
        page,
        "Step 3, BA",
        "Member\tBA\tAB\tBC\tCB\r\nDF\t0.4\t0\t0.6\t1\r\nCO\t\t-8.4\t\t\r\nTotal\t43.2\t-68.4\t-43.2\t0\r\n",
    )
    expect(cell(page, "Final, AB")).to_have_value("-68.4")
    paste(page, "FEM, BA", "-60\t60\t-18\t0\r\n")
    expect(page.locator(".table-news")).to_contain_text("Nothing was pasted")
    paste(page, "FEM, AB", "-60\t60\t-18\t0\r\n")
    cell(page, "Step 1, AB").focus()
    page.get_by_role("button", name="Remove step 1").click()
    page.get_by_role("button", name="Undo").click()
    page.get_by_role("button", name="Insert above step 1").click()
    tab_and_type(page, "-16.8", "-25.2")
    expect(field).to_have_value(MOMENTS)
    expect(page.locator("#draft-status")).to_contain_text("aved")

    other = page.context.new_page()
    other.goto(page.url)
    expect(cell(other, "Step 2, AB")).to_have_value("-8.4")
    other.get_by_label("End moments are positive").select_option("anticlockwise")
    cell(other, "Step 4, CB").fill("7")
    cell(other, "Step 6, CB").fill("9")
    expect(other.locator("#draft-status")).to_contain_text("aved")
    page.bring_to_front()
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(cell(page, "Step 6, CB")).to_have_value("9")
    expect(page.get_by_label("End moments are positive")).to_have_value("anticlockwise")


def test_on_a_phone_the_sign_has_a_button_and_only_the_table_scrolls(open_problem):
    page, *_ = open_problem(BEAM)
    page.set_viewport_size({"width": 320, "height": 640})
    touch = page.context.new_cdp_session(page)
    touch.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    page.reload()
    expect(cell(page, "FEM, BC")).to_have_attribute("inputmode", "decimal")
    cell(page, "FEM, BC").click()
    page.keyboard.type("1")
    page.get_by_role("button", name="Change the sign").click()
    page.keyboard.type("8")
    expect(page.locator("[name=answer-moments]")).to_have_value("FEM |  |  | -18 | ")
    assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_without_scripts(open_problem, browser):
    scripted, *_ = open_problem(BEAM)
    context = browser.new_context(
        storage_state={"cookies": scripted.context.cookies()}, java_script_enabled=False
    )
    page = context.new_page()
    page.goto(scripted.url)
    page.get_by_label("Show more steps").check()
    for row in MOMENTS.replace("Step 2", "Step 9").split("; "):
        name, *texts = (text.strip() for text in row.split("|"))
        for column, text in zip(("AB", "BA", "BC", "CB"), texts, strict=True):
            if text:
                cell(page, f"{name}, {column}").fill(text)
    page.locator("#send").click()
    expect(page.locator(".feedback .badge")).to_have_text("Correct")
    assert Mark.objects.get().submission.answers["moments"] == MOMENTS.replace("Step 2", "Step 9")
    context.close()
