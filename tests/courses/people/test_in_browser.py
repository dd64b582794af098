from django.urls import reverse
from playwright.sync_api import expect

from courses.models import JoinCode
from tests.courses.people.conftest import SAMPLES
from tests.factories import make_assignment, make_item


def test_from_a_roster_file_to_a_student_signed_in(transactional_db, teacher, sign_in, live_server):
    def visit(path, heading):
        page.goto(live_server.url + path)
        expect(page.get_by_role("heading", name=heading, level=1)).to_be_visible()

    make_item(make_assignment(teacher.course))
    page = sign_in(teacher.user)
    visit(teacher.url("roster-import"), "Import a roster")
    page.get_by_label("Roster file").set_input_files(SAMPLES / "canvas.csv")
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("rowheader", name="José Álvarez-Núñez")).to_be_visible()
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_text("5 added, 0 changed, 0 dropped")).to_be_visible()
    page.get_by_role("button", name="Get sign-in links").click()
    link = page.get_by_role("row", name="Wei Chen").locator("code").inner_text()

    teacher.post("join-code-new")
    visit(teacher.url("export"), "Export grades")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download Canvas").click()
    assert "Wei Chen,,20481633,wchen@example.edu,ENGR 201-B," in download.value.path().read_text("utf-8")

    page.context.clear_cookies()
    visit(f"{reverse('join')}?code={JoinCode.objects.get()}", "Join Structural Analysis")
    visit(link.removeprefix(live_server.url), "Choose a password")
    page.get_by_label("New password", exact=True).fill("a long enough phrase")
    page.get_by_label("New password again").fill("a long enough phrase")
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="Structural Analysis")).to_be_visible()
