"""The drawing editor, by each of mouse, keyboard and touch alone."""

import json
from decimal import Decimal

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from courses.models import Draft, Mark, Submission
from tests.factories import make_assignment, make_course, make_item, make_student, make_version
from tests.support.drawn_beam import BEAM


@pytest.fixture
def open_beam(transactional_db, live_server, sign_in):
    def as_new_student(source=BEAM, side="compression"):
        course = make_course(diagram_side=side)
        item = make_item(make_assignment(course, keys_release="finished"), make_version(source))
        page = sign_in(make_student(course).user)
        page.goto(live_server.url + reverse("problem", args=[course.pk, item.pk]))
        return page

    return as_new_student


class Pad:
    """One editor, on an 8 m beam. Places on it are found from its labels, as a student finds them."""

    def __init__(self, page, name):
        self.page, self.root = page, page.locator(f"[data-part={name}]")

    def pixel(self, x, value):
        paper = self.root.locator(".paper")
        paper.scroll_into_view_if_needed()
        box = paper.bounding_box()
        top = self.root.locator(".tick[text-anchor=end]").evaluate_all(
            "ticks => ticks.sort((a, b) => a.getAttribute('y') - b.getAttribute('y'))[0].textContent"
        )
        top_value = float({"+": "1", "−": "-1"}.get(top, top).replace("−", "-"))
        return box["x"] + box["width"] * x / 8, box["y"] + box["height"] * (1 - value / top_value) / 2

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def settle_on(self, value):
        """A pointer lands within a grid step, and the − and + buttons do the rest."""
        box = self.root.locator(".editor-value input")
        for _ in range(21):
            if (now := float(box.input_value())) == value:
                return
            self.button("Increase the value" if now < value else "Decrease the value").click()
        pytest.fail(f"the point is at {now}, far from {value}")

    def click(self, x, value):
        self.page.mouse.click(*self.pixel(x, value))
        self.settle_on(value)

    def drag(self, name, x, value):
        self.root.get_by_role("slider", name=name).hover()
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(x, value), steps=3)
        self.page.mouse.up()
        self.settle_on(value)

    @property
    def segments(self):
        return json.loads(self.root.locator("[name^=answer-]").input_value())["segments"]


def credits():
    return {name: part["credit"] for name, part in Mark.objects.latest("pk").parts.items()}


def test_three_drawings_by_mouse_alone_for_partial_and_then_full_credit(open_beam, assert_accessible):
    page = open_beam()
    shear, moment, line = (Pad(page, name) for name in ("V", "M", "line"))
    shear.drag("Value at 0 m", 0, 30)
    shear.click(4, 30)
    shear.drag("Value at 8 m", 8, -50)
    moment.click(4, 120)
    line.button("Zoom in").click()
    line.click(2, -0.25)
    page.get_by_role("button", name="Submit answers").click()

    expect(shear.root).to_contain_text("A jump is missing at 4")
    expect(moment.root.locator(".segment-marks li").last).to_contain_text("4 to 8 m: half right")
    expect(moment.root).to_contain_text("not a straight line under a distributed load")
    expect(moment.root.locator(".band.right")).to_have_count(1)
    assert all(0 < credit < 1 for credit in credits().values())
    assert_accessible(page)

    shear.root.get_by_role("slider", name="Value at 4 m").click()
    shear.button("Add a jump").click()
    shear.drag("Value just right of 4 m", 4, -10)
    moment.root.locator(".plot-shapes button").last.click()
    expect(moment.root.locator(".band")).to_have_count(0)
    expect(moment.root.locator(".segment-marks")).to_be_hidden()
    line.button("Zoom out").click()
    line.root.get_by_role("slider", name="Value at 2 m").click()
    line.button("Add a jump").click()
    line.drag("Value just right of 2 m", 2, 0.75)
    page.get_by_role("button", name="Submit answers").click()

    expect(page.get_by_text("All correct.")).to_be_visible()
    assert credits() == {"V": 1, "M": 1, "line": 1}
    expect(moment.root.get_by_role("img")).to_have_count(2)
    assert_accessible(page)


def tab_to(page, part, name):
    """Forward through the page, as far as the control with this name in this part."""
    focused = """([part, name]) => {
        const it = document.activeElement;
        const isInPart = (it.closest(".part")?.dataset.part ?? null) === part;
        return isInPart && (it.ariaLabel ?? it.textContent) === name;
    }"""
    for _ in range(120):
        page.keyboard.press("Tab")
        if page.evaluate(focused, [part, name]):
            return
    pytest.fail(f"Tab never reaches {name}")


def test_three_drawings_by_keyboard_alone_for_partial_and_then_full_credit(open_beam):
    page = open_beam()
    keys = page.keyboard

    def type_in(part, name, text):
        tab_to(page, part, name)
        keys.type(text)

    def add_breakpoint(part):
        tab_to(page, part, "Add a breakpoint in segment 1")
        keys.press("Enter")

    def submit(attempt):
        tab_to(page, None, "Submit answers")
        keys.press("Enter")
        expect(page.locator("#receipt")).to_contain_text(f"attempt {attempt}.")

    type_in("V", "Value just right of the start", "30")
    add_breakpoint("V")
    type_in("V", "Value just left of breakpoint 1", "30")
    type_in("V", "Value just left of the end", "-50\n")
    add_breakpoint("M")
    type_in("M", "Value just left of breakpoint 1", "30*4")
    expect(page.locator("[data-part=M] .plot .value")).to_have_text("120")
    add_breakpoint("line")
    keys.type("2")
    type_in("line", "Value just left of breakpoint 1", "-1/4")
    assert not Submission.objects.exists()
    submit(1)
    assert all(0 < credit < 1 for credit in credits().values())

    tab_to(page, "V", "Value at 4 m")
    for key in ("ArrowRight", "ArrowLeft", "j"):
        keys.press(key)
    keys.type("-10")
    tab_to(page, "M", "Shape of segment 2")
    keys.press("ArrowDown")
    type_in("line", "Value just right of breakpoint 1", "0.75")
    submit(2)
    expect(page.get_by_text("All correct.")).to_be_visible()
    assert Mark.objects.latest("pk").score == Decimal(1)


def test_arrow_keys_move_a_point_and_undo_takes_it_back(open_beam):
    page = open_beam()
    shear = Pad(page, "V")
    shear.button("Add a breakpoint in segment 1").click()
    shear.root.get_by_role("slider", name="Value at 4 m").focus()
    for key in ("PageUp", "ArrowUp", "Shift+ArrowDown", "ArrowLeft", "ArrowLeft"):
        page.keyboard.press(key)
    assert (shear.segments[0]["to"], shear.segments[0]["end"]) == ("3.8", "10.9")
    page.keyboard.press("Delete")
    assert len(shear.segments) == 1
    shear.button("Undo").click()
    shear.button("Undo").click()
    assert (shear.segments[0]["to"], shear.segments[0]["end"]) == ("4", "10.9")
    shear.root.get_by_label("Position of breakpoint 1").fill("9")
    expect(shear.root.locator(".reading")).to_contain_text("from left to right")
    shear.button("Clear").click()
    expect(shear.root.locator("[name=answer-V]")).to_have_value("")


def test_a_drawing_survives_a_reload_and_a_lost_connection(open_beam):
    page = open_beam()
    shear, status = Pad(page, "V"), page.locator("#draft-status")
    shear.root.get_by_label("Value just right of the start").fill("30000 N")
    expect(status).to_contain_text("Draft saved")
    page.route("**/draft/", lambda route: route.abort())
    shear.button("Add a breakpoint in segment 1").click()
    expect(status).to_contain_text("No connection")
    assert len(json.loads(Draft.objects.get().answers["V"])["segments"]) == 1

    page.reload()
    expect(shear.root.get_by_label("Position of breakpoint 1")).to_have_value("4")
    expect(shear.root.get_by_role("slider").first).to_have_attribute("aria-valuenow", "30")


@pytest.mark.browser_context_args(has_touch=True, is_mobile=True, viewport={"width": 320, "height": 640})
def test_by_touch_on_a_phone_a_sketch_and_a_moment_on_the_tension_side(open_beam, assert_accessible):
    asks = "  M: moment diagram in AB\n  line: {find: influence line of reaction A y, shape_only: true}\n"
    page = open_beam(BEAM[: BEAM.index("  V:")] + asks, side="tension")
    moment, line = Pad(page, "M"), Pad(page, "line")
    screen = page.context.new_cdp_session(page)

    def slide(start, end):
        """The finger rests before it lifts, since the browser spends the next tap on stopping a flick."""
        for kind, places in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
            page.wait_for_timeout(150)
            points = [{"x": x, "y": y} for x, y in places]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    assert moment.pixel(4, 120)[1] > moment.pixel(4, 0)[1]
    page.touchscreen.tap(*moment.pixel(4, 60))
    slide(moment.pixel(4, 60), moment.pixel(4, 120))
    expect(moment.root.get_by_role("slider").nth(1)).not_to_have_attribute("aria-valuenow", "60")
    assert float(moment.segments[0]["end"]) == pytest.approx(120, abs=6)
    moment.root.locator(".editor-value input").fill("120")
    moment.root.locator(".plot-shapes button").last.tap()
    expect(moment.root.locator("select").last.locator(":checked")).to_contain_text("valley")

    expect(line.root.locator(".tick[text-anchor=end]")).to_have_text(["+", "−"])
    page.touchscreen.tap(*line.pixel(0.1, 0.7))
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    assert_accessible(page)
    page.get_by_role("button", name="Submit answers").tap()
    expect(page.get_by_text("All correct.")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


def test_a_second_click_at_one_place_makes_a_jump_except_in_a_moment_diagram(open_beam):
    page = open_beam()
    for name, is_jump in (("V", True), ("M", False)):
        pad = Pad(page, name)
        top = float(pad.root.get_by_role("slider").first.get_attribute("aria-valuemax"))
        for value in (top / 2, -top / 2):
            page.mouse.click(*pad.pixel(4, value))
        left, right = pad.segments
        assert (float(left["end"]) > 0, float(right["start"]) < 0) == (is_jump, True)
