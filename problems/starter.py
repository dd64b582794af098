"""The starter bank that is installed with the package, and the course that is made from it."""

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
)


class Week(NamedTuple):
    number: int
    title: str
    #: Names out of `starter_files`, easiest first.
    problems: tuple[str, ...]


def starter_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted((_HERE / "bank").glob("*.yaml"))}


def course_plan() -> list[Week]:
    weeks = json.loads((_HERE / "starter_course.json").read_text(encoding="utf-8"))
    return [Week(number, title, tuple(names)) for number, (title, names) in enumerate(weeks.items(), 1)]
