"""The tool that draws free bodies, by each of mouse, touch and keyboard alone."""

import pytest
from playwright.sync_api import expect

from courses.models import Mark
from tests.support.drawn_bodies import HINGED_BEAM, SECTION, TIED_ARCH, TRUSS


class Tool:
    def __init__(self, page, root):
        self.page, self.root = page, root

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def centre(self, locator):
        locator.scroll_into_view_if_needed()
        box = locator.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def on_figure(self, first, second=None, share=0.5):
        """A joint of the figure, or a point between two."""
        self.root.locator(".fbd-figure").scroll_into_view_if_needed()
        (a, b), (c, d) = (
            self.centre(self.root.locator(f"[data-joint={joint}] .kp-hit"))
            for joint in (first, second or first)
        )
        return a + (c - a) * share, b + (d - b) * share

    def point(self, place):
        return self.centre(self.button(f"Add a force at {place}"))

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def swipe(self, start, end):
        touch = self.page.context.new_cdp_session(self.page)
        for step, kind in enumerate(("touchStart", "touchMove", "touchMove", "touchMove")):
            x, y = (a + (b - a) * step / 3 for a, b in zip(start, end, strict=True))
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def pull(self, place, right, down, move=None):
        x, y = self.point(place)
        (move or self.drag)((x, y), (x + right, y + down))

    @property
    def lines(self):
        return self.root.locator("textarea").input_value().splitlines()


def part(page, name):
    return Tool(page, page.locator(f"[data-part={name}]"))


def submitted(page):
    page.locator("#send").click()
    expect(page.locator(".feedback .badge").first).to_be_visible()
    return Mark.objects.latest("pk").parts


def test_two_members_by_mouse_with_a_pair_that_is_then_put_right(open_problem, assert_accessible):
    page, *_ = open_problem(HINGED_BEAM)
    left, right = part(page, "left"), part(page, "right")
    expect(left.button("Members")).to_be_visible()
    left.button("Members").click()
    page.mouse.click(*left.on_figure("A", "B", 0.3))
    for place, way in (("A", (50, 0)), ("A", (4, -50)), ("B", (-50, 3)), ("B", (0, 50))):
        left.pull(place, *way)
    (a, y), (b, _) = left.point("A"), left.point("B")
    page.mouse.click((a + b) / 2, y)
    page.keyboard.type("24 kN")
    left.button("Add a couple").click()
    left.root.get_by_label("Place").select_option(label="At A")
    assert left.lines == [
        "member AB",
        "force Ax at A right",
        "force Ay at A up",
        "force Bx at B left",
        "force By at B down",
        "force 24 kN on AB at 2 down",
        "couple MA at A anticlockwise",
    ]

    right.button("Members").click()
    right.button("BC").click()
    for place, way in (("B", (50, 0)), ("B", (0, 50)), ("C", (0, -50))):
        right.pull(place, *way)
    right.button("Add a distributed load").click()
    page.keyboard.type("6")
    expect(right.root.locator(".reading")).to_have_text("Read as member BC, with 4 arrows.")
    assert_accessible(page)
    marks = submitted(page)
    assert (marks["left"]["credit"], marks["right"]["credit"]) == (1, 0.75)
    expect(right.root).to_contain_text(
        "By acts on both bodies, so its two arrows must be equal and opposite."
    )

    right.button("force By at B down").click()
    right.button("Reverse").click()
    page.locator("#send").click()
    expect(right.root.locator(".badge")).to_have_text("Correct")


def test_a_section_by_touch_on_a_phone(open_problem):
    page, *_ = open_problem(TRUSS)
    page.set_viewport_size({"width": 360, "height": 740})
    page.context.new_cdp_session(page).send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    tool = part(page, "body")
    tool.swipe(*[tool.centre(tool.button("Section"))] * 2)
    expect(tool.button("Section")).to_have_attribute("aria-pressed", "true")
    (x, top), (_, bottom) = tool.on_figure("E", "F"), tool.on_figure("B", "C")
    tool.swipe((x, top - 15), (x + 5, bottom + 15))
    assert tool.lines == ["section BC, EF, EC; side A"]
    pulls = {
        "the cut in BC": (45, 2),
        "the cut in EF": (45, -3),
        "the cut in EC": (38, 30),
        "A": (0, -45),
        "B": (0, 45),
    }
    for place, way in pulls.items():
        tool.pull(place, *way, tool.swipe)
    tool.root.get_by_label("Name or size").fill("30 kN")
    tool.swipe(*[tool.point("A")] * 2)
    assert sorted(tool.lines) == sorted(SECTION.splitlines())
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert submitted(page)["body"]["verdict"] == "correct"


def test_a_section_by_keyboard_alone(open_problem):
    page, *_ = open_problem(TRUSS)
    tool = part(page, "body")

    def press(name, key="Enter"):
        wanted = tool.button(name).element_handle()
        for _ in range(80):
            if wanted.evaluate("button => button === document.activeElement"):
                return page.keyboard.press(key)
            page.keyboard.press("Tab")
        pytest.fail(f"{name} cannot be reached")

    for name in ("Section", "BC", "EF"):
        press(name)
    expect(tool.root).to_contain_text("The structure is still in one piece.")
    press("EC")
    expect(
        tool.root.get_by_role("img", name="joints A, B, E; members AB, AE, BE; the cut members BC")
    ).to_be_visible()
    press("Add a force at A", "ArrowRight")
    page.keyboard.press("ArrowUp")
    expect(tool.root.get_by_role("status")).to_have_text("Added force Ay at A up.")
    press("Add a force at B")
    page.keyboard.type("30 kN")
    for key in ("Tab", "Tab", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    for member in ("BC", "EF", "EC"):
        press(f"Add a force at the cut in {member}")
        page.keyboard.press("Enter")
    assert sorted(tool.lines) == sorted(SECTION.splitlines())

    press("force 30 kN at B down")
    tool.root.get_by_label("Direction").select_option("below right")
    tool.root.get_by_label("Degrees from the horizontal").fill("60")
    assert "force 30 kN at B at 60° below right" in tool.lines
    press("Reverse")
    assert "force 30 kN at B at 60° above left" in tool.lines
    assert not Mark.objects.exists()


def test_typed_text_is_pictured_kept_over_a_reload_and_undone(open_problem):
    page, *_ = open_problem(TRUSS)
    tool = part(page, "body")
    expect(tool.button("Section")).to_be_visible()
    tool.root.get_by_text("The drawing as text").click()
    typed = "Section through bc, ef and ec, left side\nForce T in BC, in tension\nload 30 kN at b ↓"
    tool.root.locator("textarea").fill(typed)
    expect(tool.button("force 30 kN at B down")).to_be_visible()
    expect(page.locator("#draft-status")).to_contain_text("aved")
    page.reload()
    expect(tool.root.locator(".fbd-arrow .shaft")).to_have_count(2)
    assert tool.lines == typed.splitlines()
    tool.button("Remove force 30 kN at B down").click()
    assert len(tool.lines) == 2
    tool.button("Undo").click()
    assert tool.lines[2] == "force 30 kN at B down"


def test_a_drawing_goes_into_a_working_and_is_edited_there(open_problem, assert_accessible):
    source = HINGED_BEAM.partition("ask:")[0] + "ask: {V: shear in BC at 1.5}"
    page, *_ = open_problem(source, working="required", working_judged="typed")
    working, tool = page.locator("#working"), Tool(page, page.get_by_role("dialog"))
    working.fill("member BC\nM about B: 6 Cy - 36(3) = 0\nCy = 18\n")
    page.get_by_role("button", name="Draw a free body").click()
    tool.button("Cut").click()
    page.mouse.click(*tool.on_figure("B", "C", 0.25))
    tool.button("C").click()
    tool.pull("the cut in BC", 0, -50)
    tool.button("Add a couple").click()
    tool.pull("C", 0, -50)
    assert_accessible(page)
    page.keyboard.press("Escape")
    page.keyboard.type("Fy: V + 18 = 0\n")
    expect(page.locator(".working-faults")).to_contain_text("Some of the 6 kN/m load on BC acts on this body")

    page.get_by_role("button", name="Edit this drawing").click()
    tool.button("Remove force Cy at C up").click()
    tool.button("Cancel").click()
    page.get_by_role("button", name="Edit this drawing").click()
    tool.button("Add a distributed load").click()
    page.keyboard.type("6")
    tool.button("Done").click()
    assert working.input_value().splitlines()[3:] == [
        "cut BC at 1.5; side C",
        "force V at cut BC up",
        "couple M at cut BC anticlockwise",
        "force Cy at C up",
        "load 6 on BC down",
        "Fy: V + 18 = 0",
    ]
    expect(page.locator(".working-margin > div").nth(3)).to_have_attribute("data-verdict", "correct")
    expect(page.locator(".working")).to_contain_text("load on BC is missing")


def test_typing_goes_into_the_working_as_soon_as_the_drawing_is_left(open_problem):
    page, *_ = open_problem(HINGED_BEAM.partition("ask:")[0] + "ask: {Cy: reaction C y}", working="required")
    working, tool = page.locator("#working"), Tool(page, page.get_by_role("dialog"))
    # A busy browser handles keys before a dialog's close event. Here that event never arrives.
    page.evaluate("addEventListener('close', (event) => event.stopPropagation(), true)")
    for leave in (
        lambda: page.keyboard.press("Escape"),
        tool.button("Done").click,
        tool.button("Cancel").click,
    ):
        working.fill("")
        page.get_by_role("button", name="Draw a free body").click()
        tool.button("Cut").wait_for()
        leave()
        page.keyboard.type("Fy")
        assert working.input_value() == "Fy"


def test_a_cut_in_a_tied_arch_takes_the_tie_with_it(open_problem):
    page, *_ = open_problem(TIED_ARCH)
    tool = part(page, "body")
    for name in ("Cut", "AB"):
        tool.button(name).click()
    tool.root.get_by_label("Distance from A").fill("3")
    for place in ("A", "A", "the cut in AC", "the cut in AB"):
        tool.button(f"Add a force at {place}").click()
    tool.button("Add a force").click()
    tool.root.get_by_label("Direction").select_option("across AB down")
    tool.button("Add a couple").click()
    assert submitted(page)["body"]["verdict"] == "correct", tool.lines
