"""A sample site with one of everything, so that every page has something to show."""

import json
from dataclasses import asdict, dataclass, field
from datetime import timedelta
from decimal import Decimal
from io import BytesIO

from django.core import signing
from django.utils import timezone
from PIL import Image

from courses import models
from courses.answering import reviews
from courses.answering.practice import fresh_variant, url_key
from courses.answering.submitting import submit
from courses.assignments import extensions
from courses.exports.files import export_later
from courses.exports.gathering import Selection
from courses.lti.claims import CORE, DEEP_LINKING, MEMBERSHIP, read_launch
from courses.lti.keys import signing_key
from courses.people.joining import make_code
from courses.people.links import issue_links
from courses.regrading import steps
from courses.scoring.overrides import override
from courses.views.lti.launch import PICKER_SALT
from problems.authoring.saving import save_problem
from problems.builder import FORMS
from problems.models import BankProblem, Job
from problems.pictures import read_picture
from problems.publishing.versions import publish_version
from tests import factories as make
from tests.courses.room import run_jobs
from tests.support.drafts import save_draft
from tests.support.drawn_beam import BEAM, SHEAR, drawing

# Never contacted: the site is linked to it after the last job has run.
LMS = "https://lms.invalid"


@dataclass
class World:
    """`dress` is applied to every text that a person could have typed."""

    dress: object = str
    texts: set = field(default_factory=set)
    users: dict = field(default_factory=dict)
    # By the name of a URL's argument, or by the name that a row of the route table uses instead.
    ids: dict = field(default_factory=dict)

    def text(self, plain):
        self.texts.add(self.dress(plain))
        return self.dress(plain)

    def quoted(self, plain):
        return json.dumps(self.text(plain))

    def keep(self, name, row):
        self.ids[name] = row.pk
        return row

    def member(self, actor):
        return models.Enrolment.objects.select_related("user", "course").get(user=self.users[actor])

    def populate(self):
        self._people()
        self._problems()
        self._assignments()
        self._grading()
        self._platform()
        return self

    def _user(self, actor, name, **fields):
        fields |= {"email": f"{actor.replace(' ', '-')}@example.edu", "password": "a sample password"}
        self.users[actor] = make.make_user(self.text(actor), name=self.text(name), **fields)
        return self.users[actor]

    def _people(self):
        names = {"title": "Structural Analysis", "code": "CE 301", "term": "Spring"}
        course = self.course = make.make_course(**{key: self.text(name) for key, name in names.items()})
        north, south = (make.make_section(course, self.text(name)) for name in ("Monday", "Thursday"))
        self.students = [
            make.make_student(course, self._user(actor, name), section=section, student_id=self.text(number))
            for actor, name, section, number in (
                ("student", "Sample Alder", north, "0041"),
                ("classmate", "Sample Birch", south, "0042"),
                ("dropped student", "Sample Cedar", north, "0043"),
            )
        ]
        self.ta = make.make_ta(course, self._user("TA", "Sample Douglas"), [north])
        make.make_ta(course, self._user("other TA", "Sample Elm"), [south])
        self.teacher = make.make_instructor(
            course, self._user("instructor", "Sample Fir", is_instructor=True)
        )
        self._user("administrator", "Sample Gum", is_administrator=True)

        elsewhere = self.keep("other course", make.make_course(title=self.text("Hydraulics")))
        make.make_instructor(elsewhere, self._user("other instructor", "Sample Hazel", is_instructor=True))
        self.keep("other section", make.make_section(elsewhere))
        self.keep("other assignment", make.make_assignment(elsewhere))
        self.keep("other student", make.make_student(elsewhere, make.make_user(name="Sample Ironwood")))

        invited = make.make_student(course, make.make_user(name=self.text("Sample Juniper")), section=north)
        [link] = issue_links([invited.user], site="", handed_to=self.teacher.user)
        code = self.keep("code_id", make_code(course=course, section=north))
        self.ids |= {"token": link.split("/")[-2], "join code": code.code, "user_id": invited.user_id}
        self.ids |= {"course_id": course.pk, "section_id": north.pk, "south": south.pk}
        self.ids |= {"kind": "truss", **{kind: kind for kind in FORMS}}
        self.ids |= {"enrolment_id": self.students[0].pk, "classmate": self.students[1].pk}

    def _problem(self, name, source, owner="instructor", **fields):
        problem = save_problem(problem=BankProblem(owner=self.users[owner], **fields), source=source)
        return publish_version(problem=self.keep(name, problem), by=self.users[owner])

    def _problems(self):
        q = self.quoted
        self.part = self.text("Ay").replace("=", "@")
        self.texts.remove(self.dress("Ay"))
        self.source = f"""\
title: {q("Roof truss")}
kind: truss
topic: {q("Joints")}
text: {q("Find the reaction at A and the bar forces.")}
vary: {{P: 21 to 41 by 2}}
joints: {{A: [0, 0], B: [8, 0], "C'": [4, 3]}}
members: [AB, "A-C'", "B-C'"]
supports: {{A: pin, B: roller}}
loads: [{{at: "C'", down: P}}]
ask:
  {json.dumps(self.part)}: reaction A y
  AB: {{find: force AB, label: {q("Force in the tie")}}}
  idle: zero-force members
"""
        self.truss = self._problem("problem_id", self.source)
        labelled = f"V: {{find: shear diagram in AB, label: {q('Shear diagram')}}}"
        beam = BEAM.replace("V: shear diagram in AB", labelled).partition("  M:")[0]
        self.beam = self._problem("shared", beam + "  f: moment function in AC\n", shared=True)

        pixels = BytesIO()
        Image.new("RGB", (240, 80), "steelblue").save(pixels, "png")
        picture = read_picture(self.dress("column.png"), pixels.getvalue() + self.dress("").encode())
        picture.save()
        self.choice = self.text("Slender")
        formula = f"""\
title: {q("Column")}
kind: formula
picture: column.png
picture_text: {q("A pin-ended column")}
text: {q("Classify the column.")}
ask:
  class: {{choices: [{q("Slender")}, {q("Stocky")}], answer: {q("Slender")}}}
"""
        self.formula = self._problem("formula", formula, picture=picture)
        self._problem("other problem", make.TRIANGLE.replace("20 to 60 by 10", "[20]"), "other instructor")
        self.ids["number"] = 1

    def _assignment(self, name, title, **policy):
        return self.keep(name, make.make_assignment(self.course, title=self.text(title), **policy))

    def _assignments(self):
        now, day = timezone.now(), timedelta(days=1)
        helped = {"allow_hints": True, "allow_practice": True, "max_attempts": 5, "working": "optional"}
        self.homework = self._assignment(
            "assignment_id", "Homework 2", instructions=self.text("Work to three figures."), **helped
        )
        closed = self._assignment("closed", "Homework 1", due_at=now - day)
        exam = self._assignment("exam", "Midterm", time_limit=50)
        later = self._assignment("scheduled", "Homework 3", opens_at=now + day)
        draft = self._assignment("unpublished", "Homework 4", published_at=None)
        pool = self.keep("pool_id", models.Pool.objects.create(assignment=draft, count=1))
        make.make_item(draft, self.beam, pool=pool)
        self.keep("unpublished item", make.make_item(draft, self.truss, pool=pool))
        self.keep("exam item", make.make_item(exam, self.formula))
        self.keep("scheduled item", make.make_item(later, self.formula))
        self.item = self.keep("item_id", make.make_item(self.homework, self.truss))
        drawn = self.keep("drawn item", make.make_item(self.homework, self.beam))
        chosen = self.keep("pictured item", make.make_item(self.homework, self.formula))
        past = self.keep("closed item", make.make_item(closed, self.truss))
        past_drawn = self.keep("closed drawn item", make.make_item(closed, self.beam))
        run_jobs()

        for student, shear in zip(self.students, (drawing((0, 8, 30, -50)), SHEAR, SHEAR), strict=True):
            for item, answers, sent in (
                (self.item, {self.part: "1", "AB": "-2", "idle": "none"}, now),
                (drawn, {"V": shear, "f": "3x"}, now),
                (chosen, {"class": self.dress("Stocky")}, now),
                (past, {self.part: "=1+2", "AB": "+4"}, now - 2 * day),
                (past_drawn, {"V": shear, "f": "30x"}, now - 2 * day),
            ):
                outcome = submit(work=make.make_work(student, item), answers=answers, now=sent)
                assert outcome.submission, outcome
        self.ids["drawn work"] = make.make_work(self.students[0], drawn).pk

    def _grading(self):
        student, classmate, leaver = self.students
        work = self.keep("work_id", make.make_work(student, self.item))
        typed = {self.part: self.text("about 12"), "AB": "3", "idle": self.dress("AB")}
        save_draft(work=work, answers=typed, now=timezone.now())
        models.Hint.objects.create(work=work, step=0)
        self.ids["key"] = url_key(fresh_variant(work=work), work=work)

        override(by=self.ta, work=work, points=Decimal(4), reason=self.text("Right method"))
        reviews.ask(work=work, message=self.text("Is my sign wrong?"))
        reviews.answer(by=self.ta, review=work.review_requests.get(), reply=self.text("It is."))
        reviews.ask(work=work, message=self.text("And the tie?"))
        reviews.ask(work=make.make_work(classmate, self.item), message=self.text("Please check."))
        self.keep("classmate's review", models.ReviewRequest.objects.latest("pk"))
        for who, reason in ((classmate, "Field trip"), (student, "Illness")):
            more = models.Extension(
                assignment=self.homework, enrolment=who, extra_attempts=1, reason=self.text(reason)
            )
            extensions.grant(by=self.teacher, extension=more)
            self.keep("extension_id", more)

        applied = self.keep("applied regrade", steps.preview(by=self.teacher, item=self.item))
        run_jobs()
        reason = self.text("Fairer marking")
        steps.apply(by=self.teacher, regrade=applied, remedy="remark", nobody_loses=True, reason=reason)
        run_jobs()
        edited = save_problem(problem=self.truss.problem, source=self.source + "  By: reaction B y\n")
        self.keep("regrade_id", steps.preview(by=self.teacher, item=self.item, problem=edited))
        self.keep("export_id", export_later(Selection(self.ta), "csv"))
        run_jobs()
        self.keep(
            "job_id",
            Job.objects.create(
                kind="vet-version", state="failed", error=self.text("No luck"), finished_at=timezone.now()
            ),
        )
        models.Enrolment.objects.filter(pk=leaver.pk).update(dropped_at=timezone.now())

    def _platform(self):
        urls = dict.fromkeys(("issuer", "login_url", "token_url", "key_set_url"), LMS)
        platform = models.Platform.objects.create(
            name=self.text("Campus LMS"), client_id=self.text("kingpost"), deployment_ids="1", **urls
        )
        self.keep("platform_id", platform)
        signing_key()
        link = models.LinkedCourse.objects.create(
            course=self.course, platform=platform, deployment_id="1", context_id="1", title=self.text("CE 3")
        )
        column = models.GradeColumn.objects.create(link=link, assignment=self.homework, url=LMS)
        for student in self.students[:2]:
            member = models.LinkedMember.objects.create(link=link, enrolment=student, subject=student.pk)
            cell = models.Passback.objects.create(
                column=column, member=member, state="failed", error=self.text("Refused")
            )
            self.keep("classmate's passback", cell)

        def launch(subject, context, message="LtiResourceLinkRequest"):
            claims = {
                "sub": subject,
                "name": self.text("Sample Kauri"),
                CORE + "message_type": message,
                CORE + "deployment_id": "1",
                CORE + "roles": [f"{MEMBERSHIP}#Instructor"],
                CORE + "context": {"id": context, "title": self.text("Statics")},
                DEEP_LINKING: {"deep_link_return_url": LMS, "data": self.dress("ticket")},
            }
            return asdict(read_launch(claims, platform))

        models.PlatformIdentity.objects.create(
            issuer=LMS, subject="known", user=self.users["other instructor"]
        )
        for state in ("newcomer", "known"):
            models.LaunchNonce.objects.create(nonce=state, state=state, launch=launch(state, "2"))
        self.ids |= {"state": "newcomer", "known": "known"}
        self.ids["picker"] = signing.dumps(launch("known", "1", "LtiDeepLinkingRequest"), salt=PICKER_SALT)
