import csv
import io
from datetime import timedelta

import openpyxl
import pytest
import time_machine
from django.urls import reverse
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from courses.exports import files
from courses.exports.layouts import LAYOUTS
from courses.exports.spreadsheets import write_csv
from courses.models import ExportChunk, Extension, Override
from courses.rosters.reading import read_roster
from tests.factories import (
    make_assignment,
    make_course,
    make_item,
    make_marked,
    make_section,
    make_student,
    make_ta,
    make_user,
)

EVERY_LAYOUT = [*LAYOUTS, "answers"]


@pytest.fixture
def course(db, client):
    """Wei has 8.5 of 10 and an override to 3 of 5. "=Bo" has 0, and is excused. Cy has done nothing."""
    course = make_course(code="CE 301")
    wei = make_student(
        course,
        make_user(name="Wei Chén", email="wchen@example.edu"),
        student_id="007",
        lms_username="wchen",
        section=make_section(course, "A"),
    )
    bo = make_student(course, make_user(name="=Bo Park"), student_id="8", lms_username="bo")
    make_student(course, make_user(name="Cy Young"))
    make_student(course, dropped_at=timezone.now())
    make_student(course, is_test_student=True)
    make_assignment(course, published_at=None)
    first = make_item(make_assignment(course, title="Trusses"), points=10)
    second = make_item(make_assignment(course, title="Beams (2)"), points=5)
    parts = {"AB": {"verdict": "wrong", "credit": 0, "mistake": "sign"}}
    make_marked(wei, first, 0.85, answers={"AB": "-12 kN"}, parts=parts)
    Override.objects.create(work=make_marked(wei, second, 0.2).work, points=3, reason="Method")
    make_marked(bo, first, 0)
    Extension.objects.create(assignment=second.assignment, enrolment=bo, excused=True)
    client.force_login(make_ta(course).user)
    return course


@pytest.fixture
def download(client, course):
    return lambda layout, **choices: client.get(
        reverse("export", args=[course.pk]), {"layout": layout, **choices}
    )


EXPECTED = {
    "csv": [
        "\ufeffName,Email,Username,Student ID,Section,Trusses,Beams (2),Total,Out of",
        "Wei Chén,wchen@example.edu,wchen,007,A,8.50,3.00,11.50,15.00",
        "'=Bo Park,,bo,8,,0.00,Excused,0.00,10.00",
        "Cy Young,,,,,,,0.00,15.00",
    ],
    "canvas": [
        "Student,ID,SIS User ID,SIS Login ID,Section,Trusses,Beams [2]",
        "Points Possible,,,,,10.00,5.00",
        "Wei Chén,,007,wchen,A,8.50,3.00",
        "'=Bo Park,,8,bo,,0.00,EX",
        "Cy Young,,,,,,",
    ],
    "moodle": [
        "Full name,ID number,Username,Email address,Trusses,Beams (2)",
        "Wei Chén,007,wchen,wchen@example.edu,8.50,3.00",
        "'=Bo Park,8,bo,,0.00,",
    ],
    "blackboard": [
        '"Username","Student ID","Trusses","Beams (2)"',
        '"wchen","007","8.50","3.00"',
        '"bo","8","0.00",""',
    ],
    "brightspace": [
        "OrgDefinedId,Username,Trusses Points Grade,Beams (2) Points Grade,End-of-Line Indicator",
        "007,wchen,8.50,3.00,#",
        "8,bo,0.00,,#",
    ],
}


@pytest.mark.parametrize("layout", EXPECTED)
def test_each_layout(download, layout):
    assert download(layout).content.decode().split("\r\n") == [*EXPECTED[layout], ""]


def test_a_workbook_keeps_text_as_text_and_scores_as_numbers(download):
    sheet = openpyxl.load_workbook(io.BytesIO(download("xlsx").content)).active
    cells = [(sheet[at].value, sheet[at].data_type) for at in ("A3", "D2", "F2", "F3")]
    assert cells == [("=Bo Park", "s"), ("007", "s"), (8.5, "n"), (0, "n")]


def test_answers_stay_text(download):
    [row] = csv.DictReader(io.StringIO(download("answers").content.decode("utf-8-sig")))
    assert (row["Name"], row["Part"], row["Answer"], row["Mistake"]) == ("Wei Chén", "AB", "'-12 kN", "sign")


@given(st.text(' =+-@;,"\t\r\na1'), st.sampled_from(",;\t"))
def test_no_text_becomes_a_formula_whatever_separator_the_spreadsheet_expects(text, separator):
    out = io.BytesIO()
    write_csv([["name", text]], out)
    rows = csv.reader(io.StringIO(out.getvalue().decode(), newline=""), delimiter=separator)
    assert not any(cell.lstrip(" ").startswith(tuple("=+-@")) for row in rows for cell in row)


@pytest.mark.parametrize("layout", ["csv", "xlsx", "canvas"])
def test_an_export_reads_back_as_a_roster(download, layout):
    people = [(entry.name, entry.student_id) for entry in read_roster(download(layout).content).entries]
    assert people[:2] == [("Wei Chén", "007"), ("=Bo Park", "8")]


@pytest.mark.parametrize("layout", EVERY_LAYOUT)
def test_a_job_on_another_day_writes_the_same_bytes(download, client, run_jobs, monkeypatch, layout):
    at_once = download(layout).content
    for limit in ("MOST_GRADES_AT_ONCE", "MOST_ANSWER_SETS_AT_ONCE"):
        monkeypatch.setattr(files, limit, 0)
    monkeypatch.setattr(files, "CHUNK_BYTES", 100)
    with time_machine.travel(timezone.now() + timedelta(days=9)) as clock:
        page = download(layout).url
        assert "Preparing ce-301-" in client.get(page, {"download": ""}).text
        run_jobs()
        assert b"".join(client.get(page, {"download": ""}).streaming_content) == at_once
        clock.shift(timedelta(minutes=61))
        run_jobs()
    assert not ExportChunk.objects.exists()


def test_missing_work_is_zero_only_on_request_and_once_overdue(download):
    assert "Cy Young,,,,,,," in download("csv", missing_as_zero="on").text
    with time_machine.travel(timezone.now() + timedelta(days=8)):
        assert "Cy Young,,,,,0.00,0.00," in download("csv", missing_as_zero="on").text


def test_an_export_holds_only_what_its_reader_may_see(course, client, download, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(files, "MOST_GRADES_AT_ONCE", 0)
        someone_else_s = download("csv").url
    client.force_login(make_ta(course, sections=course.sections.all()).user)
    assert download("csv").text.splitlines() == EXPECTED["csv"][:2]
    assert client.get(someone_else_s).status_code == 404
    assert download("csv", section=make_section(course).pk).status_code == 400
    client.force_login(make_student(course).user)
    assert download("csv").status_code == 404


def test_the_page_warns_of_students_whom_a_platform_cannot_match(course, client):
    assert client.get(reverse("export", args=[course.pk])).text.count("1 left out") == 3
