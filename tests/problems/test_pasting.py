from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from problems.models import BankProblem
from problems.versions import publish_version
from tests.factories import TRIANGLE, make_assignment, make_course, make_item, make_student, make_user

FORMULA = """\
title: Stress in a hanger
kind: formula
picture: hanger.png
picture_text: A rod hanging from a beam
text: A rod of 200 mm² carries 30 kN.
ask:
  stress: {formula: 30000 / 200, label: Stress in MPa}
"""


@pytest.fixture
def author(db, client):
    user = make_user(is_instructor=True)
    client.force_login(user)
    return user


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_uploaded_file_is_drawn_with_its_key(client, author, encoding):
    upload = SimpleUploadedFile("truss.yaml", TRIANGLE.replace("\n", "\r\n").encode(encoding))
    page = client.post(reverse("problem-new"), {"file": upload}, follow=True).text
    assert all(text in page for text in ("<svg", "Force in AC", "(C)"))
    assert BankProblem.objects.get(owner=author).title == "Triangle truss"


def test_an_error_names_its_line_and_keeps_the_text(client, author):
    page = client.post(reverse("problem-new"), {"source": TRIANGLE.replace("AC, BC", "AZ, BC")}).text
    assert "line 10" in page
    assert "members: [AB, AZ, BC]" in page
    assert not BankProblem.objects.exists()


def test_a_formula_problem_reaches_students_with_its_picture(client, author):
    image = BytesIO()
    Image.new("RGB", (8, 8)).save(image, "png")
    client.post(
        reverse("problem-new"), {"source": FORMULA, "picture": SimpleUploadedFile("a.png", image.getvalue())}
    )
    course = make_course()
    item = make_item(make_assignment(course), publish_version(problem=BankProblem.objects.get(), by=author))
    client.force_login(make_student(course).user)
    page = client.post(
        reverse("problem", args=[course.pk, item.pk]), {"answer-stress": "150"}, follow=True
    ).text
    assert all(text in page for text in ("data:image/png", 'alt="A rod hanging from a beam"', "All correct"))
