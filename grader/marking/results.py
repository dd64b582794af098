"""What an instructor decides about marking, and what marking gives back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

DECIMAL_MARKS = ("point", "comma")

Verdict = Literal["correct", "partial", "wrong", "unreadable", "blank"]

FOLLOW_THROUGH = "follow-through"

#: What can be wrong with a drawn free body, with a title for reports.
FREE_BODY_MISTAKES = {
    "missing reaction": "A reaction left off the free body",
    "missing load": "A load left off the free body",
    "missing force": "A force left out",
    "moment at a pin": "A moment at a pin",
    "roller force": "A roller's force along its surface",
    "internal force": "An internal force on the free body",
    "extra force": "A force that does not belong",
    "force direction": "A force drawn along the wrong line",
    "load sense": "A load drawn the wrong way",
    "wrong load": "A load of the wrong size or place",
    "resultant": "Wrong resultant of a distributed load",
    "wrong value": "An unknown drawn with a wrong value",
    "unequal pair": "A pair that is not equal and opposite",
    "same name": "One name for two unknowns",
}

#: What can be wrong in a table, besides what can be wrong in any answer.
TABLE_MISTAKES = {
    "arithmetic": "A product or a sum in a table",
    "distribution factor": "Wrong distribution factors",
    "balance": "A joint balanced wrongly",
    "balance sign": "A balancing moment with the wrong sign",
    "no carry-over": "A carry-over left out of a table",
    "carry-over to a pin": "A carry-over to a pinned end, with 3EI/L",
    "fixed end released": "A fixed end balanced",
    "stopped too soon": "Moment distribution stopped too soon",
}

#: Every value of `PartMark.mistake`, with a title for reports.
MISTAKES = {
    "sign": "Wrong sign or sense",
    "unit": "Wrong unit factor",
    "rounding": "Rounded too early",
    "missed load": "A load left out",
    "sin-cos": "Sine for cosine",
    "component": "A bar's component given as its force",
    "couple": "An applied couple reversed",
    "centroid": "Triangular load's resultant misplaced",
    "method": "Another approximate method",
    "equal shears": "Equal column shears",
    "hinge": "A hinge ignored",
    "settlement": "A support's movement reversed",
    "gradient": "The faces of a temperature gradient swapped",
    "spring": "A spring taken as rigid",
    "equal stiffness": "Members taken as equally stiff",
    "load case": "The answer for another load case",
    "cut bar": "The cut bar left out of a flexibility coefficient",
    "one way": "Train run one way only",
    "pattern": "Every span loaded, not a pattern",
    "swapped reactions": "Reactions swapped",
    "other end": "Measured from the other end",
    "other extreme": "The extreme of the other sign",
    "midspan": "The deflection at midspan, given as the greatest",
    "hinge side": "The rotation on the other side of a hinge",
    "brackets": "Ordinary brackets in place of Macaulay's",
    "overhang": "An overhang ignored, as in wL²/8",
    "fixed-end moment": "A fixed-end moment's sign or formula",
    "stiffness": "A member's stiffness, as 4EI/L for 3EI/L",
    "carry-over": "A carry-over wrong or left out",
    "sway": "Sway ignored",
    "assembly": "A member or a spring left out of a stiffness matrix",
    "power of L": "A wrong power of L in a stiffness matrix",
    "local axes": "A member's matrix left in its own axes",
    "fixed-end forces": "Fixed-end forces not added back",
    "reduction": "Live-load reduction misapplied",
    "load factors": "Unfactored, or another combination",
    "slab action": "One-way and two-way slabs confused",
    **FREE_BODY_MISTAKES,
    **TABLE_MISTAKES,
    FOLLOW_THROUGH: "Follows from an earlier error",
}


@dataclass(frozen=True, slots=True)
class Policy:
    """Credits are shares of a part's points."""

    units_required: bool = False
    hints: bool = True
    follow_through: float = 0.5
    #: One share for every recognised slip, or a share for each by name.
    slip_credit: float | Mapping[str, float] = 0.0
    #: "point" reads 1,371 as 1371, and "comma" as 1.371. With neither, the student is asked which is meant.
    decimal_mark: str | None = None

    def __post_init__(self) -> None:
        if self.decimal_mark not in (None, *DECIMAL_MARKS):
            raise ValueError(f"decimal_mark must be 'point', 'comma' or None, and not {self.decimal_mark!r}")
        if not all(0 <= self.credit_for(mistake) <= 1 for mistake in MISTAKES):
            raise ValueError("a credit must be between 0 and 1")

    def credit_for(self, mistake: str) -> float:
        if mistake == FOLLOW_THROUGH:
            return float(self.follow_through)
        if isinstance(self.slip_credit, Mapping):
            return float(self.slip_credit.get(mistake, 0.0))
        return float(self.slip_credit)


DEFAULT_POLICY = Policy()


class Diagnosis(NamedTuple):
    mistake: str
    hint: str


class SegmentMark(NamedTuple):
    """One stretch of a drawing. The message is empty where nothing is wrong."""

    start: float
    end: float
    credit: float
    message: str


class CellMark(NamedTuple):
    """One cell of a table, by the names of its row and column. The message is empty where it is right."""

    row: str
    column: str
    verdict: Verdict
    credit: float = 0.0
    mistake: str | None = None
    message: str = ""


@dataclass(frozen=True, slots=True)
class PartMark:
    verdict: Verdict
    credit: float = 0.0
    #: For staff: it is recorded even when hints are off.
    mistake: str | None = None
    message: str = ""
    #: How the student's text was understood.
    reading: str = ""
    segments: tuple[SegmentMark, ...] = ()
    #: The same for every spelling of one answer. None when blank or unreadable.
    value: str | None = None
    cells: tuple[CellMark, ...] = ()

    @property
    def costs_attempt(self) -> bool:
        return self.verdict not in ("unreadable", "blank")

    def as_json(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "credit": self.credit,
            "mistake": self.mistake,
            "message": self.message,
            **({"cells": [cell._asdict() for cell in self.cells]} if self.cells else {}),
        }


@dataclass(frozen=True, slots=True)
class Marks:
    #: From 0 to 1, with each part weighted by its points.
    score: float
    parts: Mapping[str, PartMark]

    def as_json(self) -> dict[str, Any]:
        return {"score": self.score, "parts": {name: part.as_json() for name, part in self.parts.items()}}


@dataclass(frozen=True, slots=True)
class Preview:
    status: Literal["read", "unreadable", "blank"]
    message: str = ""
    #: The reading of a function or of an answer in symbols, typeset.
    mathml: str = ""


FOLLOWS_AN_ANSWER = Diagnosis(
    FOLLOW_THROUGH, "This follows correctly from an earlier answer of yours, but that answer is wrong."
)
SOME_LOAD_MISSED = Diagnosis(
    "missed load", "A load seems to have been left out. Check that every load is on your free body."
)
