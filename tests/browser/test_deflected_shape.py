"""Sketching a deflected shape in the drawing editor."""

from itertools import chain, pairwise
from random import Random

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from courses.models import Mark
from grader.drawing.curves.smooth import arcs
from grader.drawing.curves.strokes import Stroke
from tests.factories import make_assignment, make_course, make_item, make_student, make_version

PROPPED = """
title: A propped cantilever with an overhang
kind: beam
joints: {A: 0, B: 6, C: 8}
supports: {A: fixed, B: roller}
loads: [{along: AB, down: 10}]
ask: {shape: deflected shape}
"""


@pytest.fixture
def sheet(transactional_db, live_server, sign_in):
    course = make_course()
    item = make_item(make_assignment(course, keys_release="finished"), make_version(PROPPED))
    page = sign_in(make_student(course).user)
    page.goto(live_server.url + reverse("problem", args=[course.pk, item.pk]))
    return page


def test_a_sketch_on_a_phone_is_told_its_fault_and_then_mended_by_keyboard(sheet, assert_accessible):
    sheet.set_viewport_size({"width": 375, "height": 800})
    paper = sheet.locator(".plot .paper")
    for x, height in ((2, -0.2), (6, 0), (7.95, 0.25)):
        box = paper.bounding_box()
        paper.click(position={"x": box["width"] * x / 8, "y": box["height"] * (0.5 - height)})
    for segment in (0, 1):
        sheet.locator(".plot-shapes button").nth(segment).click()
    sheet.get_by_role("button", name="Submit answers").click()
    expect(sheet.locator(".segment-marks")).to_contain_text("the curve must leave it level")
    assert_accessible(sheet)

    sheet.get_by_label("Shape of segment 1").focus()
    sheet.keyboard.press("ArrowDown")
    expect(sheet.locator(".plot-shapes button").first).to_contain_text("Hogging")
    sheet.get_by_role("button", name="Submit answers").click()
    expect(sheet.get_by_text("All correct.")).to_be_visible()
    assert Mark.objects.latest("pk").parts["shape"]["credit"] == 1
    expect(sheet.locator("[data-part=shape]").get_by_role("img")).to_have_count(2)


def test_the_editor_draws_the_curve_that_is_marked(sheet):
    script = sheet.locator("script[src*='sheet']").get_attribute("src").replace("sheet", "editor/smooth")
    chance = Random(1)
    for _ in range(30):
        xs = [0, *sorted(chance.sample(range(1, 8), chance.randint(0, 4))), 8]
        heights = [chance.choice([0, chance.uniform(-2, 2)]) for _ in xs]
        strokes = [
            Stroke(*ends, *values, 2, chance.choice([-1, 0, 1]))
            for ends, values in zip(pairwise(xs), pairwise(heights), strict=True)
        ]
        held = {"level": chance.choice([[], [0], [0, 8]]), "hinges": chance.choice([[], [4]])}
        drawn = sheet.evaluate(
            "async ([script, strokes, held]) => (await import(script)).smoothOutline(strokes, held)",
            [script, [stroke._asdict() for stroke in strokes], held],
        )
        marked = [point for arc in arcs(strokes, **held) for point in arc.points()]
        assert list(chain(*drawn)) == pytest.approx(list(chain(*marked)))
