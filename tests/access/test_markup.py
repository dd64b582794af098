"""With markup and a formula in every text that people control, all of it stays text."""

import csv
import io
import json
import re
import zipfile
from base64 import b64decode
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from courses.exports.layouts import LAYOUTS
from courses.models import Course
from problems.models import BankProblem, StoredVariant
from tests.access.routes import ANYONE, ROUTES, action, page
from tests.access.visiting import Visitor, is_page, tour
from tests.support.drawn_beam import SHEAR

# Leaves either kind of quoted attribute, or opens an element.
MARKUP = "\" x-bad ' x-bad <script x-bad>"
ROLES = ("anonymous", "student", "TA", "instructor", "other instructor", "administrator")


def marked_up(text):
    return f"={text}{MARKUP}"


@pytest.fixture
def world(make_world):
    return make_world(marked_up)


class Reader(HTMLParser):
    """What a page says, in its text and its attributes. Reading fails on any markup that got through."""

    def __init__(self, html, where):
        super().__init__()
        self.said, self.where = [], where
        assert "<script x-bad" not in html, f"{where}: {html.partition('<script x-bad')[0][-200:]}"
        assert "&amp;lt;script" not in html, f"{where} is escaped twice"
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            assert "x-bad" not in name and not name.startswith("on"), f"{self.where}: {tag} {attributes}"
            self.said.append(value or "")

    def handle_data(self, data):
        self.said.append(data)


def read(response, where):
    assert response.status_code < 500, where
    assert not [value for value in response.headers.values() if "<" in value], where
    if response.get("Content-Type") == "application/json":
        # Scripts put these two in the page as they are, and the rest as text.
        answer = json.loads(response.body)
        return Reader(answer.get("html", "") + answer.get("mathml", ""), where).said
    if not is_page(response):
        return []
    assert "script-src 'self'" in response["Content-Security-Policy"], where
    return Reader(response.body, where).said


def test_stored_text_is_text_on_every_page(world):
    said = {
        words
        for actor in ROLES
        for route, method, response in tour(world, actor)
        for words in read(response, f"{actor}: {method} {route}")
    }
    everything = "\n".join(said).lower()
    assert not [text for text in world.texts if text.lower() not in everything], "these were never shown"


def test_sent_text_is_text_when_any_form_or_search_comes_back(world):
    """Fills every field that a page offers, so a new field is tried without being listed."""
    tried, echoes = set(), 0
    for actor in ROLES:
        visitor = Visitor(world, actor)
        for route in (each for each in ROUTES if actor in each.get and each.name not in tried):
            tried.add(route.name)
            shown = visitor.send("get", route)
            names = re.findall(
                r'<(?:textarea|select|input(?![^>]*"hidden"))[^>]* name="([\w-]+)"', shown.body
            )
            fields = dict.fromkeys([*names, "next", "page", "sort"], marked_up("sent"))
            for method in ["post" if route.post else "get"] if names else []:
                response = visitor.send(method, replace(route, fields=route.fields | fields))
                echoes += marked_up("sent") in read(response, f"{actor}: {method} {route}")
    assert echoes > 20


@pytest.mark.parametrize(
    ("item", "part", "text"),
    [
        ("item_id", "AB", f"12 {MARKUP}"),
        ("item_id", "idle", MARKUP),
        ("drawn item", "f", f"3x + {MARKUP}"),
        ("drawn item", "V", SHEAR.replace('"straight"', json.dumps(MARKUP))),
        ("drawn item", "V", json.dumps({MARKUP: 1, **json.loads(SHEAR)})),
        ("pictured item", "class", marked_up("Slender")),
    ],
)
def test_answers_are_text_to_the_student_and_to_staff(world, client, item, part, text):
    student = Visitor(world, "student")
    read(
        student.send("post", action("answer-preview", ANYONE, {"part": part, "text": text}, item_id=item)),
        part,
    )
    client.force_login(world.users["student"])
    url = reverse("problem", args=[world.course.pk, world.ids[item]])
    said = Reader(client.post(url, {f"answer-{part}": text}, follow=True).text, part).said
    work = world.member("student").work.get(item=world.ids[item])
    said += read(Visitor(world, "TA").send("get", page("work", ANYONE), work_id=work.pk), part)
    assert text in said


@pytest.mark.parametrize("name", ['"C\'":', "P:", "down:", "kind:"])
def test_a_file_refused_for_markup_in_a_name_quotes_it_as_text(world, name):
    renamed = world.source.replace(name, f"{json.dumps(MARKUP)}:")
    response = Visitor(world, "instructor").send("post", action("problem-new", ANYONE, {"source": renamed}))
    assert "x-bad" in str(response.context["error"]) and read(response, name)


def test_figures_are_well_formed_and_hold_no_script(world):
    figures = [
        *StoredVariant.objects.values_list("figure_svg"),
        *BankProblem.objects.values_list("thumbnail"),
    ]
    elements = [element for (svg,) in figures if svg for element in ElementTree.fromstring(svg).iter()]
    assert len(elements) > 100
    assert not [
        each for each in elements if each.tag.endswith(("script", "foreignObject")) or "x-bad" in each.attrib
    ]


def test_uploads_are_named_as_text_and_pictures_keep_only_their_pixels(world):
    visitor = Visitor(world, "instructor")
    svg = b'<svg xmlns="http://www.w3.org/2000/svg"><script x-bad>alert(1)</script></svg>'
    for route, field, ending in (
        ("bank-import", "files", "yaml"),
        ("roster-import", "file", "csv"),
        ("problem-new", "picture", "png"),
    ):
        upload = SimpleUploadedFile(f"<script x-bad>.{ending}", svg, "image/svg+xml")
        response = visitor.send("post", action(route, ANYONE, {field: upload, "source": world.source}))
        assert read(response, route) and not response.writes

    shown = Visitor(world, "student").send("get", page("problem", ANYONE, item_id="pictured item"))
    [picture] = map(b64decode, re.findall(r'src="data:image/png;base64,([^"]+)"', shown.body))
    assert picture.startswith(b"\x89PNG") and b"x-bad" not in picture


def test_mail_is_plain_text_and_a_title_adds_no_header(world, client, settings, mailoutbox, run_jobs):
    settings.MAIL_ENABLED = True
    Course.objects.update(title=f"Statics{MARKUP}\r\nBcc: someone@example.edu")
    client.force_login(world.users["instructor"])
    client.post(reverse("person-invite", args=[world.course.pk, world.ids["enrolment_id"]]))
    client.post(reverse("password-reset"), {"login": "classmate@example.edu"})
    assert {job.kind for job in run_jobs()} == {"send-invitations", "send-password-reset"}
    for mail, name in zip(mailoutbox, ("Sample Alder", "Sample Birch"), strict=True):
        message = mail.message()
        assert (message.get_content_type(), message["Bcc"], len(mail.recipients())) == ("text/plain", None, 1)
        assert marked_up(name) in mail.body


@pytest.mark.parametrize("layout", [*LAYOUTS, "answers", "links"])
def test_no_cell_of_a_download_is_a_formula(world, client, layout):
    client.force_login(world.users["instructor"])
    if layout == "links":
        response = client.post(reverse("links-all", args=[world.course.pk]), {"format": "csv"})
    else:
        response = client.get(reverse("export", args=[world.course.pk]), {"layout": layout})
    assert re.fullmatch(r'attachment; filename="[\w.-]+"', response["Content-Disposition"])
    if layout == "xlsx":
        cells = [cell for row in openpyxl.load_workbook(io.BytesIO(response.content)).active for cell in row]
        assert not [cell for cell in cells if cell.data_type == "f"]
        assert marked_up("Sample Alder") in [cell.value for cell in cells]
    else:
        cells = [
            cell for row in csv.reader(io.StringIO(response.content.decode("utf-8-sig"))) for cell in row
        ]
        assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
        assert any(MARKUP in cell for cell in cells)


def test_exported_problems_have_harmless_file_names(world, client):
    client.force_login(world.users["instructor"])
    names = zipfile.ZipFile(io.BytesIO(client.get(reverse("bank-export")).getvalue())).namelist()
    assert len(names) == 4 and all(re.fullmatch(r"[\w-]+(/[\w-]+)?\.\w+", name) for name in names)
