"""The grades of a course, in the form that every layout is written from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum


class Excused(Enum):
    EXCUSED = "excused"


EXCUSED = Excused.EXCUSED
Grade = Decimal | Excused | None
"""Points earned, or excused, or None when nothing has been handed in."""


@dataclass(frozen=True)
class Column:
    title: str
    points: Decimal


@dataclass(frozen=True)
class StudentRow:
    name: str
    email: str
    username: str
    student_id: str
    section: str
    grades: Sequence[Grade]
    total: Decimal
    possible: Decimal


@dataclass(frozen=True)
class GradeSheet:
    columns: Sequence[Column]
    rows: Iterable[StudentRow]
    """Read once, so that a large class is never in memory as a whole."""
