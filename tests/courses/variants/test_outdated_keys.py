"""Problems that an earlier engine published, and that today's refuses or keys otherwise."""

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.answering.submitting import submit
from courses.assignments.editing import Refused, require_usable
from courses.models import Regrade, Work
from courses.regrading import steps
from courses.scoring.scores import score_of
from courses.variants.outdated_keys import check_keys_in_use
from problems.models import Job, KeyCheck, StoredVariant, Vetting
from problems.publishing.key_checks import outdated_checks
from problems.publishing.variants import fingerprint, load_variant
from problems.templatetags.answers import show_solution
from tests.courses.room import run_jobs, signed_in
from tests.factories import (
    make_assignment,
    make_course,
    make_instructor,
    make_item,
    make_student,
    make_ta,
    make_version,
    make_work,
)

pytestmark = pytest.mark.django_db

# Three hinges give H = PL/4f = P.
ARCH = """title: Arch
kind: arch
shape: parabola
vary: {P: 60 to 100 by 10}
joints: {A: [0, 0], B: [10, 5], C: [20, 0]}
loads: [{at: B, down: P}]
ask: {H: thrust}
"""
# The release ignored a hinge that its support contradicts.
CONTRADICTORY = ARCH + "hinges: [A, B]\nsupports: {A: fixed, C: pin}\n"


class Upgraded:
    """As the earlier engine left it: five variants vetted, and two of them stored."""

    def __init__(self, source, key, *, is_owned=True, stored=(60.0, 70.0)):
        self.course = make_course()
        self.instructor, self.student = make_instructor(self.course), make_student(self.course)
        self.version = make_version(source, owner=self.instructor.user if is_owned else None, title="Arch")
        usable = [{"P": float(load)} for load in range(60, 101, 10)]
        report = {"tried": 5, "complete": True, "reasons": [], "warnings": [], "answers": {}}
        Vetting.objects.create(
            version=self.version, publishable=True, usable_count=5, usable=usable, report=report
        )
        self.variants = [
            StoredVariant.objects.create(
                version=self.version,
                fingerprint=fingerprint({"P": load}),
                parameters={"P": load},
                answers={"H": key(load)},
            )
            for load in stored
        ]
        self.item = make_item(make_assignment(self.course, allow_practice=True), self.version)
        if self.variants:
            Work.objects.create(enrolment=self.student, item=self.item, variant=self.variants[0])

    def url(self, name, *arguments):
        return reverse(name, args=[self.course.pk, *arguments])

    def answer(self, text):

        submit(work=make_work(self.student, self.item), answers={"H": text}, now=timezone.now())

    def points(self):
        return score_of(self.student, self.item.assignment).items[self.item.pk].earned


def refused(**options):
    return Upgraded(CONTRADICTORY, lambda load: load, **options)


def keyed_otherwise(**options):
    return Upgraded(ARCH, lambda load: load / 2, **options)


@pytest.mark.parametrize(("site", "key"), [(refused, "60"), (keyed_otherwise, "30")])
def test_students_keep_their_stored_keys_and_newcomers_get_stored_variants(site, key):
    site = site()
    assert signed_in(site.student).get(site.url("problem", site.item.pk)).status_code == 200
    site.answer(key)
    assert site.points() == 10
    for _ in range(4):
        newcomer = make_student(site.course)
        assert signed_in(newcomer).get(site.url("problem", site.item.pk)).status_code == 200
    assert {work.variant for work in Work.objects.all()} == set(site.variants)
    assert "Practice is off" in signed_in(site.student).get(site.url("practice", site.item.pk)).text


@pytest.mark.parametrize(
    ("site", "finding"),
    [(refused, "is a hinge, but its support"), (keyed_otherwise, "answer for the part “H”")],
)
def test_staff_are_told_and_the_instructor_is_offered_a_regrade(site, finding):
    site = site()
    check_keys_in_use()
    run_jobs()
    regrade = site.url("regrades", site.item.pk)
    for url in (site.url("course"), site.url("assignment", site.item.assignment_id)):
        page = signed_in(site.instructor).get(url).text
        assert finding in page
        assert f'href="{regrade}">Regrade this problem' in page
        assert "An instructor can regrade it" in signed_in(make_ta(site.course)).get(url).text
        assert finding not in signed_in(site.student).get(url).text
    for url in (
        regrade,
        site.url("item", site.item.pk),
        site.url("item-vetting", site.item.pk),
        site.url("work", Work.objects.get().pk),
        reverse("problem-version", args=[site.version.problem_id, 1]),
    ):
        page = signed_in(site.instructor).get(url).text
        assert finding in page and "Passed vetting" not in page, url


def test_keys_that_still_agree_are_checked_once_and_nobody_is_told():
    site = Upgraded(ARCH, lambda load: load * (1 + 1e-12))
    for _ in range(2):
        assert "Check the key" not in signed_in(site.instructor).get(site.url("course")).text
        run_jobs()
    assert Job.objects.filter(kind="check-keys").count() == 1
    assert make_work(make_student(site.course), site.item).variant != site.variants[0]


def test_one_differing_variant_among_many_is_found_by_the_job():
    site = Upgraded(ARCH, lambda load: load if load < 100 else 1.0, stored=(60.0, 70.0, 80.0, 90.0, 100.0))
    make_work(make_student(site.course), site.item)
    assert not outdated_checks()
    run_jobs()
    assert outdated_checks().get().parts == ["H"]


def test_another_engine_s_finding_is_checked_again():
    site = Upgraded(ARCH, lambda load: load)
    KeyCheck.objects.create(version=site.version, engine="earlier", parts=["H"])
    check_keys_in_use()
    run_jobs()
    assert KeyCheck.objects.get().parts == []


@pytest.mark.parametrize("is_owned", [True, False])
def test_a_regrade_of_the_same_text_marks_against_the_corrected_keys(is_owned):
    site = keyed_otherwise(is_owned=is_owned)
    site.answer("60")
    assert site.points() == 0
    signed_in(site.instructor).post(site.url("regrades", site.item.pk))
    run_jobs()
    steps.apply(
        by=site.instructor, regrade=Regrade.objects.get(), remedy="remark", nobody_loses=True, reason="Key"
    )
    run_jobs()
    assert site.points() == 10
    assert "Check the key" not in signed_in(site.instructor).get(site.url("course")).text


def test_a_refused_file_is_corrected_and_regraded():
    site = refused(is_owned=False)
    site.answer("60")
    signed_in(site.instructor).post(site.url("regrades", site.item.pk), {"source": ARCH})
    run_jobs()
    steps.apply(
        by=site.instructor, regrade=Regrade.objects.get(), remedy="remark", nobody_loses=True, reason="Hinge"
    )
    run_jobs()
    assert site.points() == 10
    assert "Check the key" not in signed_in(site.instructor).get(site.url("course")).text


def test_a_solution_that_misses_the_stored_key_says_so_and_tells_the_instructor():
    site = keyed_otherwise()
    shown = show_solution(load_variant(site.variants[0]))
    assert (shown["labels"], bool(shown["steps"])) == (["Horizontal thrust"], True)
    assert outdated_checks().get().version == site.version


def test_a_refused_file_has_no_solution_and_cannot_be_assigned_again():
    site = refused()
    shown = show_solution(load_variant(site.variants[0]))
    assert (shown["steps"], "is a hinge" in shown["disagreement"].refusal) == (None, True)
    with pytest.raises(Refused):
        require_usable(site.version, wait=True)


def test_every_staff_page_of_a_refused_problem_opens():
    site = refused()
    site.answer("60")
    client, assignment = signed_in(site.instructor), site.item.assignment_id
    for url in (
        site.url("item", site.item.pk),
        site.url("item-vetting", site.item.pk),
        site.url("assignment-report", assignment),
        site.url("work", Work.objects.get().pk),
        site.url("exam-papers", assignment),
        site.url("exam-solutions", assignment) + "?for=students",
        reverse("bank-problem", args=[site.version.problem_id]),
        reverse("problem-edit", args=[site.version.problem_id]),
    ):
        assert client.get(url, follow=True).status_code == 200, url


def test_a_refused_file_with_no_stored_variant_deals_nothing():
    site = refused(stored=())
    assert signed_in(site.student).get(site.url("problem", site.item.pk)).status_code == 404
    assert "is a hinge" in signed_in(site.instructor).get(site.url("course")).text
