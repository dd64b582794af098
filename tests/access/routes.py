"""Who may use each route. The tests of access, markup and accessibility all walk this table.

The course's student and TA share a section, and the classmate and the other TA share another.
A route has several rows where its page differs with its subject or with what was sent.
"""

from dataclasses import dataclass, field

NOBODY = frozenset()
STUDENT = frozenset({"student"})
STUDENTS = STUDENT | {"classmate"}
INSTRUCTOR = frozenset({"instructor"})
THE_STUDENTS_STAFF = INSTRUCTOR | {"TA"}
STAFF = THE_STUDENTS_STAFF | {"other TA"}
MEMBERS = STUDENTS | STAFF
AUTHORS = INSTRUCTOR | {"other instructor"}
ADMINISTRATOR = frozenset({"administrator"})
SIGNED_IN = MEMBERS | AUTHORS | ADMINISTRATOR | {"dropped student"}
ANYONE = SIGNED_IN | {"anonymous"}


@dataclass(frozen=True)
class Route:
    name: str
    get: frozenset
    # None if it only shows something: a POST is then either turned away or treated as a GET.
    post: frozenset | None
    # URL arguments that differ from the usual ones, each as a name in `World.ids`.
    about: dict = field(default_factory=dict)
    # The query, or the posted form. A value that is a name in `World.ids` stands for that id.
    fields: dict = field(default_factory=dict)

    def __str__(self):
        return " ".join([self.name, *self.about.values(), *self.fields])


def page(name, who, fields=None, **about):
    return Route(name, who, None, about, fields or {})


def form(name, who, fields=None, *, post=None, **about):
    return Route(name, who, who if post is None else post, about, fields or {})


def action(name, who, fields=None, **about):
    return Route(name, NOBODY, who, about, fields or {})


def each(kind, who, names):
    return [kind(name, who) for name in names.split()]


SITE = [
    *each(page, ANYONE, "healthz readyz lti-keys"),
    *each(form, ANYONE, "login join password-reset one-time-link"),
    form("join", ANYONE, {"code": "join code"}),
    action("logout", SIGNED_IN),
    form("first-run", NOBODY),
    *each(page, SIGNED_IN, "home load-tables"),
    form("password-change", SIGNED_IN),
    action("view-as-student-stop", SIGNED_IN),
    *each(page, ADMINISTRATOR, "accounts jobs lti-platforms"),
    *each(form, ADMINISTRATOR, "account-new account lti-platform-new lti-platform"),
    form("account", ADMINISTRATOR, {"link": ""}),
    *each(action, ADMINISTRATOR, "jobs-retry job-retry lti-keys-change"),
    # A launch is its own proof, whoever is signed in. Without one these explain, and do nothing.
    *each(form, ANYONE, "lti-login lti-launch lti-deep-link lti-arrive"),
    form("lti-login", ANYONE, {"login_hint": "1"}),
    form("lti-arrive", ANYONE, state="known"),
    form("lti-deep-link", ANYONE, {"launch": "picker"}),
]

BANK = [
    *each(page, AUTHORS, "bank bank-export"),
    *each(form, AUTHORS, "bank-import problem-new problem-builder course-new course-starter"),
    *(page("problem-builder", AUTHORS, kind=kind) for kind in ("beam", "portal", "frame", "cable", "arch")),
    action("problem-new-preview", AUTHORS),
    action("bank-change", AUTHORS, {"action": "archive", "problem": "problem_id"}),
    form("problem-builder-preview", AUTHORS),
    # A private problem is its author's alone...
    *each(page, INSTRUCTOR, "bank-problem problem-export"),
    page("bank-problem", INSTRUCTOR, problem_id="formula"),
    *each(form, INSTRUCTOR, "problem-edit problem-version"),
    form("problem-assign", INSTRUCTOR, {"course": "course_id"}),
    *each(action, INSTRUCTOR, "problem-edit-preview problem-copy problem-publish"),
    action("problem-change", INSTRUCTOR, {"action": "archive"}),
    # ...and others may use a shared one, but not change it.
    page("bank-problem", AUTHORS, {"solution": ""}, problem_id="shared"),
    page("problem-export", AUTHORS, problem_id="shared"),
    action("problem-copy", AUTHORS, problem_id="shared"),
    action("problem-change", INSTRUCTOR, {"action": "archive"}, problem_id="shared"),
    form("problem-edit", INSTRUCTOR, problem_id="shared"),
]

STUDYING = [
    *each(page, MEMBERS, "course assignment assignment-clock next-problem"),
    *(page("assignment", MEMBERS, assignment_id=name) for name in ("exam", "scheduled")),
    page("assignment", STAFF, assignment_id="unpublished"),
    action("assignment-start", MEMBERS, assignment_id="exam"),
    # Each student gets their own copy, and staff are sent on to the preview.
    form("problem", MEMBERS),
    *(
        form("problem", MEMBERS, item_id=f"{name} item")
        for name in ("drawn", "pictured", "closed", "closed drawn")
    ),
    *(
        form("problem", MEMBERS, {"all-submissions": ""}, **about)
        for about in ({}, {"item_id": "drawn item"})
    ),
    form("problem", STAFF, item_id="unpublished item"),
    *each(action, STUDENTS, "draft hint working"),
    action("working-preview", STUDENTS, {"working": "whole"}),
    action("answer-preview", STUDENTS, {"part": "AB", "text": "1"}),
    *(
        action(route, NOBODY, {"part": "class"}, item_id=f"{name} item")
        for route in ("draft", "hint", "answer-preview", "working", "working-preview")
        for name in ("exam", "scheduled", "unpublished")
    ),
    form("review-ask", STUDENTS),
    page("practice", STUDENTS),
    page("practice", STUDENTS, item_id="drawn item"),
    page("practice", NOBODY, item_id="closed item"),
    form("practice-variant", STUDENT, {"reveal": ""}),
    action("practice-working-preview", STUDENT, {"working": "whole"}),
    action("practice-preview", STUDENT, {"part": "AB", "text": "1"}),
]

GRADING = [
    *each(page, STAFF, "gradebook reports assignment-report item-report reviews audit-log people export lms"),
    *each(page, STAFF, "item exam-print exam-papers exam-keys exam-solutions"),
    page("people", STAFF, {"show": "dropped"}),
    page("reviews", STAFF, {"state": "answered"}),
    page("exam-keys", STAFF, {"for": "students"}),
    *(page("export", STAFF, {"layout": layout}) for layout in ("csv", "answers")),
    page("student", THE_STUDENTS_STAFF),
    page("student-problem", THE_STUDENTS_STAFF),
    form("work", THE_STUDENTS_STAFF, {"action": "override", "points": "1", "reason": "Because"}),
    form("work", THE_STUDENTS_STAFF, work_id="drawn work"),
    page("export-file", frozenset({"TA"})),
    *each(action, STAFF, "view-as-student lms-resend"),
    form("extensions", STAFF, post=INSTRUCTOR),
    form("item-vetting", STAFF, post=INSTRUCTOR),
]

TEACHING = [
    *each(form, INSTRUCTOR, "course-settings course-copy course-starter-weeks regrades"),
    *each(form, INSTRUCTOR, "assignment-new assignment-edit item-add item-working pool-new"),
    form("regrade", INSTRUCTOR, {"action": "apply"}),
    form("regrade", INSTRUCTOR, {"action": "undo"}, regrade_id="applied regrade"),
    action("assignment-change", INSTRUCTOR, {"action": "release"}),
    action("assignments-change", INSTRUCTOR, {"action": "unpublish", "assignment": "assignment_id"}),
    form("course-delete", INSTRUCTOR),
    action("item-change", INSTRUCTOR, {"action": "down"}),
    *each(action, INSTRUCTOR, "item-points pool-break-up extension-withdraw lms-sync lms-unlink"),
    *each(form, INSTRUCTOR, "person person-add sections section"),
    form("roster-import", INSTRUCTOR, {"pasted": "Sample Larch, larch@example.edu"}),
    page("join-codes", INSTRUCTOR),
    *each(action, INSTRUCTOR, "invite-all links-all person-drop person-restore person-invite person-link"),
    *each(action, INSTRUCTOR, "section-code-new join-code-new join-code-end"),
]

ROUTES = [*SITE, *BANK, *STUDYING, *GRADING, *TEACHING]
