"""What a release stored opens whole in today's code. README.md says how the files were made."""

import csv
import io
import json
import zipfile
from pathlib import Path

import pytest
from django.test import Client
from django.urls import reverse

from tests.support.site import Site

RELEASE = Path(__file__).parent / "da1d23d"
# Tables and columns that a migration moves or rewrites. A test below says what each became.
REWRITTEN = {"courses_user.sort_name", "courses_enrolment.section_id", "courses_enrolment_ta_sections"}
# By hand, from what make.py has each student do.
SCORES = {
    "Sample Ána": {"Past": "10.00", "Open": "5.00", "Exam": "10.00"},  # regraded; half right; extra time
    "Sample Ben": {"Past": "8.00", "Open": "9.00", "Exam": ""},  # a day late; one hint
    "Sample Cy": {"Past": "10.00", "Open": "10.00", "Exam": ""},  # the section's extension; drawn diagrams
    "Łukasz Sample": {"Past": "4.00", "Open": "Excused", "Exam": ""},  # overridden from 10
}


def tables_in(backup):
    tables = {}
    with zipfile.ZipFile(backup) as archive:
        for name in filter(lambda name: name.endswith(".jsonl"), archive.namelist()):
            columns, *rows = map(json.loads, archive.read(name).splitlines())
            tables[name.removesuffix(".jsonl")] = [dict(zip(columns, row, strict=True)) for row in rows]
    return tables


def restore():
    from deploy.backups import restore_backup, write_backup

    with (RELEASE / "site.zip").open("rb") as file:
        restore_backup(file, replace=False)
    write_backup(upgraded := io.BytesIO())
    return tables_in(upgraded)


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def site(request, tmp_path_factory):
    """The restored site, with the `tables` that it held straight after migrating."""
    is_postgres = request.param == "postgresql"
    database = request.getfixturevalue("postgres").create_database() if is_postgres else None
    with Site(tmp_path_factory.mktemp(request.param), database=database) as site:
        site.tables = site.call(restore)
        yield site


def signed_in(username):
    from courses.models import User

    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.get(username=username))
    return client


def address(route, *ids):
    from courses.models import Course

    return reverse(route, args=[Course.objects.get().pk, *ids])


def exported(layout, username="teacher"):
    response = signed_in(username).get(address("export"), {"layout": layout})
    return list(csv.DictReader(response.getvalue().decode("utf-8-sig").splitlines()))


def scores(username="teacher"):
    return {
        row["Name"]: {title: row[title] for title in ("Past", "Open", "Exam")}
        for row in exported("csv", username)
    }


def test_every_stored_value_is_unchanged(site):
    for table, rows in tables_in(RELEASE / "site.zip").items():
        if rows and table not in REWRITTEN and not table.startswith(("auth_", "django_")):
            kept = [column for column in rows[0] if f"{table}.{column}" not in REWRITTEN]
            now = [[row[column] for column in kept] for row in site.tables[table]]
            assert now == [[row[column] for column in kept] for row in rows], table


def test_scores_and_answers_are_those_of_the_release(site):
    assert site.call(scores) == SCORES
    for layout, lines in json.loads((RELEASE / "exports.json").read_text()).items():
        before = list(csv.DictReader(lines))
        assert [{key: row[key] for key in before[0]} for row in site.call(exported, layout)] == before


def test_assignments_from_before_shown_working_do_not_ask_for_it(site):
    assert {row["working"] for row in site.tables["courses_assignment"]} == {"off"}
    assert {row["working"] for row in site.tables["courses_item"]} == {""}
    assert {row["working"] for row in site.tables["courses_submission"]} == {None}


def test_people_keep_their_sections_and_tas_their_reach(site):
    assert [row["Section"] for row in site.call(exported, "csv")] == ["North", "North", "South", ""]
    assert list(site.call(scores, "limited")) == ["Sample Ána", "Sample Ben"]
    assert list(site.call(scores, "unlimited")) == list(SCORES)


def test_names_sort_by_their_plain_letters(site):
    sort_names = {row["username"]: row["sort_name"] for row in site.tables["courses_user"]}
    assert (sort_names["ana"], sort_names["dee"]) == ("ana sample ana", "sample lukasz sample")


def open_every_page():
    from courses.models import Assignment, Enrolment, Item, Regrade, Work
    from problems.models import BankProblem, ProblemVersion

    routes = {
        Assignment: ("assignment", "extensions", "assignment-report"),
        Enrolment: ("person",),
        Item: ("item-report", "regrades"),
        Regrade: ("regrade",),
        Work: ("work",),
    }
    pages = [
        *map(address, ("course", "people", "sections", "gradebook", "reports", "reviews", "audit-log")),
        *(address(name, row.pk) for model in routes for row in model.objects.all() for name in routes[model]),
        *(reverse("bank-problem", args=[each.pk]) for each in BankProblem.objects.exclude(owner=None)),
        *(reverse("problem-version", args=[v.problem_id, v.number]) for v in ProblemVersion.objects.all()),
    ]
    teacher, ana = signed_in("teacher"), Client(SERVER_NAME="localhost")
    assert [page for page in pages if teacher.get(page).status_code != 200] == []
    assert ana.post(reverse("login"), {"username": "ana", "password": "a sample password"}).status_code == 302
    own = [ana.get(address("problem", item.pk)) for item in Item.objects.all()]
    assert {page.status_code for page in own} == {200}
    assert sum("-12.5 kN unsent" in page.text for page in own) == 1
    assert signed_in("gone").get(address("course")).status_code == 404


def test_every_page_opens_and_a_student_finds_their_draft(site):
    site.call(open_every_page)


def paper_codes():
    from courses.models import Assignment
    from courses.papers.paper_exams import lettered_papers

    return {
        a.title: [paper.code for paper in lettered_papers(assignment=a)] for a in Assignment.objects.all()
    }


def test_versions_a_to_d_of_a_paper_are_those_that_the_release_printed(site):
    assert site.call(paper_codes) == {
        "Past": ["F43DDA", "51DAA5", "DFC9C3", "9A4138"],
        "Exam": ["6775D6", "9A4138", "4FDC14", "487500"],
        "Open": ["7181CD", "04E157", "4EAE4E", "1DEC86"],
        "Draft": ["E3B0C4", "E3B0C4", "E3B0C4", "E3B0C4"],
    }


def run_waiting_jobs():
    from tests.courses.room import run_jobs

    run_jobs()


def test_the_waiting_job_runs_and_changes_no_score(site):
    site.call(run_waiting_jobs)
    assert site.call(scores) == SCORES


def import_bank(username):
    from courses.models import User
    from problems.transfer.bundles import files_at, read_bundle
    from problems.transfer.files import import_bundle

    owner = User.objects.get_or_create(username=username, is_instructor=True)[0]
    import_bundle(bundle=read_bundle(files_at(RELEASE / "bank.zip")), owner=owner, copy_shared=True)
    return sorted((each.title, bool(each.picture), each.source) for each in owner.problems.all())


def test_the_exported_bank_imports_whole_and_adds_nothing_to_its_own_site(site):
    stored = [row for row in tables_in(RELEASE / "site.zip")["problems_bankproblem"] if row["owner_id"]]
    problems = sorted((row["title"], bool(row["picture_id"]), row["source"]) for row in stored)
    assert len(problems) == 3
    assert site.call(import_bank, "teacher") == problems
    assert site.call(import_bank, "colleague") == problems
