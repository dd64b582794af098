"""The starter bank that is installed with the package, and the courses that are made from it."""

import json
from pathlib import Path
from typing import NamedTuple

_HERE = Path(__file__).parent

#: Every `topic` in the starter bank, in the order of the syllabus.
TOPICS = (
    "design loads",
    "classification",
    "free bodies",
    "reactions",
    "method of joints",
    "zero-force members",
    "method of sections",
    "compound trusses",
    "complex trusses",
    "space trusses",
    "internal forces",
    "beam diagrams",
    "frame diagrams",
    "superposition",
    "cables",
    "arches",
    "influence lines",
    "trains of loads",
    "absolute maxima",
    "cross-bracing",
    "gravity frames",
    "portal frames",
    "portal method",
    "cantilever method",
    "deflections",
    "deflected shapes",
    "double integration",
    "moment-area",
    "conjugate beam",
    "virtual work",
    "degrees of indeterminacy",
    "force method",
    "settlement and temperature",
    "springs and rigid members",
    "indeterminate arches",
    "slope-deflection",
    "slope-deflection with sway",
    "moment distribution",
    "continuous influence lines",
    "stiffness method",
)

#: The ready-made courses, in the order that they are offered. Each names a file in `starter_courses/`.
COURSES = ("first", "second")
#: The course that is made when none is named.
DEFAULT_COURSE = "first"


class Week(NamedTuple):
    number: int
    title: str
    #: Names out of `starter_files`, easiest first.
    problems: tuple[str, ...]


class CoursePlan(NamedTuple):
    key: str
    #: What it is called where an instructor chooses between the courses.
    name: str
    #: The title that is suggested for a course made from it.
    title: str
    summary: str
    weeks: tuple[Week, ...]


def starter_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted((_HERE / "bank").glob("*.yaml"))}


def course_plans() -> dict[str, CoursePlan]:
    return {key: _read_plan(key) for key in COURSES}


def _read_plan(key: str) -> CoursePlan:
    plan = json.loads((_HERE / "starter_courses" / f"{key}.json").read_text(encoding="utf-8"))
    weeks = (
        Week(number, title, tuple(names)) for number, (title, names) in enumerate(plan["weeks"].items(), 1)
    )
    return CoursePlan(key, plan["name"], plan["title"], plan["summary"], tuple(weeks))
