"""One part of one variant: what is asked, its key, and how close an answer must be."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Literal, NamedTuple

from grader.core import printing
from grader.core.notation import Notation
from grader.core.units import UNITLESS, Unit
from grader.mechanics.piecewise import Interval, Piecewise
from grader.mechanics.queries import DeflectedShape, Query

from .curve_keys import bends_in_words, with_macaulay_brackets
from .tables import Layout, key_as_text

AnswerKind = Literal[
    "number", "count", "choice", "members", "function", "diagram", "symbolic", "free body", "table"
]

#: What a positive answer means: tension; right, up or along z; anticlockwise; clockwise; sagging;
#: turning the segment clockwise; along a support's own angle; `normal`, to the left of a walk along the
#: member. A `size` is never negative, and a `depth` is
#: downward. On a floor: down for a `load`, down or compression for a `column`, and up for a `reaction`.
Positive = Literal[
    "tension",
    "x",
    "y",
    "z",
    "anticlockwise",
    "clockwise",
    "sagging",
    "shear",
    "along",
    "normal",
    "size",
    "depth",
    "load",
    "column",
    "reaction",
]


class Stage(IntEnum):
    """Where a part comes in a hand solution, wherever the author listed it."""

    LOCAL_MATRICES = -8
    MEMBER_MATRICES = -7
    ASSEMBLY = -6
    JOINT_LOADS = -5
    FACTORS = -4
    END_MOMENTS = -3
    STEP_CASES = -2
    FLEXIBILITY = -1
    REACTIONS = 0
    PIN_FORCES = 1
    FORCES = 2
    MOMENTS = 3
    POSITIONS = 4
    LAST = 5


class Meaning(NamedTuple):
    """What a query asks for, as a student is told it."""

    #: Such as “force in AB”.
    words: str
    #: The unit that the answer is worked out in.
    unit: Unit
    positive: Positive | None
    kind: AnswerKind = "number"
    choices: tuple[str, ...] = ()
    #: For a function: where it holds.
    domain: Interval | None = None
    stage: Stage = Stage.LAST
    #: The unit to ask in, where that is not `unit` and the author names none.
    usual_unit: Unit | None = None
    #: For a table: its headings, and the cells to fill in.
    layout: Layout | None = None

    @property
    def label(self) -> str:
        return self.words[:1].upper() + self.words[1:]


class Tolerance(NamedTuple):
    """An answer passes if it is within the relative or the absolute tolerance.

    `absolute` is in the part's unit.
    """

    relative: float = 0.01
    absolute: float = 0.0


DEFAULT_TOLERANCE = Tolerance()
_NO_SYMBOLS = Notation()


def diagram_key(curve: Piecewise) -> dict[str, Any]:
    """A diagram as plain JSON, which `Part.curve` reads back."""
    return {"breaks": list(curve.breaks), "pieces": [list(piece) for piece in curve.pieces]}


def curve_of(key: dict[str, Any]) -> Piecewise:
    return Piecewise(tuple(key["breaks"]), tuple(map(tuple, key["pieces"])))


@dataclass(frozen=True, slots=True)
class Part:
    """The key, by kind, is plain JSON in `unit`:

    number    a float
    count     an int
    choice    one of `choices`
    members   a list of names out of `choices`
    function  coefficients, lowest power first, of a polynomial that holds over `domain`; or, for
              an elastic curve in several pieces, as for a diagram
    diagram   {"breaks": [...], "pieces": [[...], ...]}, as `Piecewise` holds them
    symbolic  an expression over `symbols`, written as in a problem file
    free body  the text of a right drawing: a heading, and a line for each arrow
    table     {"columns": [name, ...], "rows": [[name, cell, ...], ...]}, each cell in its own unit
    """

    name: str
    #: What the student is asked for, such as "Force in AB".
    label: str
    kind: AnswerKind
    key: Any
    #: None when the part is not asked of the structure: a formula or a multiple choice.
    query: Query | None = None
    unit: Unit = UNITLESS
    points: float = 1.0
    tolerance: Tolerance = DEFAULT_TOLERANCE
    #: A key of zero accepts anything up to this size.
    zero_band: float = 0.0
    positive: Positive | None = None
    choices: tuple[str, ...] = ()
    #: For the position of an extreme: every point or interval at which it is reached. Any of them is right.
    places: tuple[Interval, ...] = ()
    #: For a function or a diagram, in the file's unit of length.
    domain: Interval | None = None
    #: A diagram that is marked on its shape, whatever its scale.
    shape_only: bool = False
    symbols: tuple[str, ...] = ()
    notation: Notation = _NO_SYMBOLS
    stage: Stage = Stage.LAST
    layout: Layout | None = None

    @property
    def is_drawn(self) -> bool:
        return self.kind in ("diagram", "free body")

    @property
    def curve(self) -> Piecewise:
        """The key of a diagram, or of a function in pieces."""
        return curve_of(self.key)

    @property
    def key_text(self) -> str:
        if self.kind == "number":
            sense = (" (T)" if self.key > 0 else " (C)") if self.positive == "tension" and self.key else ""
            return printing.quantity(self.key, self.unit) + sense
        if self.kind == "members":
            return ", ".join(self.key) or "none"
        if self.kind == "function":
            is_in_pieces = isinstance(self.key, dict)
            text = with_macaulay_brackets(self.curve) if is_in_pieces else printing.polynomial(self.key)
            return f"{text} {self.unit}".strip()
        if isinstance(self.query, DeflectedShape):
            return bends_in_words(self.curve)
        if self.kind == "table":
            return key_as_text(self.key)
        if self.kind == "diagram":
            curve = self.curve
            # Round-off can put a turning point a hair from the break that it belongs to.
            turns = (x for x, _ in curve.turning_points())
            inner = (x for x in turns if all(abs(x - at) > 1000 * curve.gap for at in curve.breaks))
            return "; ".join(map(self._ordinate_text, sorted([*curve.breaks, *inner])))
        return self.key.replace("\n", " | ") if self.kind == "free body" else str(self.key)

    def _ordinate_text(self, x: float) -> str:
        curve = self.curve
        noise = 1e-9 * curve.peak
        values = (curve.value(x, "before"), curve.value(x, "after"))
        sides = dict.fromkeys(printing.quantity(v if abs(v) > noise else 0, self.unit) for v in values)
        return f"{' then '.join(sides)} at {printing.number(x)}"
