"""One way to understand a working so far.

A student does not say which way they assumed each unknown, or which side of a section they kept. The marker
carries several interpretations forward, and ends with the one in which the student made the fewest mistakes.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from grader.core.expressions import Tree
from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.load_cases import LoadCase
from grader.kinds.structure.working.bodies.meanings import Meaning, SenseKey
from grader.marking.working.headings import WHOLE, Heading
from grader.marking.working.labels import Label
from grader.marking.working.results import LineKind, LineVerdict
from grader.statics.actions import Unknown

from .convention import Convention
from .knowledge import NO_LINES, Knowledge, Lines, Solved, Solver
from .setting import Setting

#: What each verdict costs an interpretation. They also rank the verdicts of a line that has several steps.
COSTS: dict[LineVerdict, float] = {
    "correct": 0.0,
    "follows": 0.001,
    "deferred": 0.5,
    "unsupported": 0.6,
    "wrong": 1.0,
    "unreadable": 1.5,
}
#: An outcome is good if it costs less than this: no step of it is wrong, unsupported or deferred.
GOOD = 0.4
MOST_INTERPRETATIONS = 8


#: The sort of an equation that has no free body, such as one of compatibility, and which one it is.
Step = tuple[Literal["gap", "member", "statics", "balance", "assembled"], object]


class Finding(NamedTuple):
    """The verdict on one step. A line may have several steps."""

    line: int
    kind: LineKind
    verdict: LineVerdict
    mistake: str | None = None
    message: str = ""
    #: The free body, for a step that is one of its equations.
    body: Body | None = None
    #: The quantity that a result gives.
    quantity: Unknown | None = None
    #: The lines above that it rests on.
    sources: Lines = NO_LINES
    #: Equal for two lines that make the very same mistake, so that it is charged once.
    cause: object = None
    #: A value that equilibrium cannot give, and that is taken as an answer.
    is_redundant: bool = False
    #: The size of the number that a result states, in the file's units. None for a function.
    size: float | None = None
    step: Step | None = None

    @property
    def is_step(self) -> bool:
        """Whether it is an equation in its own right, and not the algebra of others."""
        return bool(self.body or self.step)


class Definition(NamedTuple):
    """A number that the student has named, such as an angle or a resultant."""

    typed: Solved
    #: What its arithmetic really comes to.
    worked: float
    #: If it is a function of x, such as the intensity of a load.
    of_x: Callable[[float], Solved] | None = None


class Height(NamedTuple):
    """A name for a cable's height: `sign` times the joint's y above `datum`."""

    joint: str
    datum: float
    sign: int


class HeightEquation(NamedTuple):
    """An equation that holds an unknown height, with how the student's names stood when it was written."""

    line: int
    sides: tuple[Tree, Tree]
    sources: Lines


_UNSETTLED = Convention()


@dataclass
class Interpretation:
    """Never changed once it is made, since others share its maps."""

    setting: Setting
    finder: BodyFinder
    case: LoadCase
    #: Whether the true values may be consulted. They may not while the student is typing.
    sees_truth: bool
    has_declared_case: bool = False
    #: 1000 if the student works in kN where the problem is in N, and so on.
    force_scale: float = 1.0
    #: 1000 if their lever arms are in m where the problem is in mm, and so on.
    length_scale: float = 1.0
    #: None under a heading that isolates nothing.
    heading: Heading | None = WHOLE
    #: Which of the heading's bodies is meant, once an equation has shown it.
    body: Body | None = None
    #: The right equations under this heading, which any other reading of the heading must fit too.
    written: tuple[tuple[Tree, Tree, Label | None], ...] = ()
    #: A label that stood alone on the line above.
    label: Label | None = None
    senses: Mapping[SenseKey, int] = field(default_factory=dict)
    #: Unknowns whose result was given as a size and a real sense, so the name may now mean that size.
    redrawn: frozenset[SenseKey] = frozenset()
    #: What each name last stood for.
    bound: Mapping[str, Meaning] = field(default_factory=dict)
    #: The names on the drawing under this heading.
    drawn: Mapping[str, Meaning] = field(default_factory=dict)
    #: Each component that was drawn along a tilted axis, as a sum of other names.
    drawn_sums: Mapping[str, Tree] = field(default_factory=dict)
    #: The body as that drawing shows it, if the drawing is wrong.
    body_as_drawn: Body | None = None
    definitions: Mapping[str, Definition] = field(default_factory=dict)
    #: The heights of a cable's joints that `finder` uses.
    heights: Mapping[str, Solved] = field(default_factory=dict)
    height_names: Mapping[str, Height] = field(default_factory=dict)
    height_equations: tuple[HeightEquation, ...] = ()
    #: Results that are not one quantity of a free body, such as a resultant, by the part that they answer.
    part_results: Mapping[str, Solved] = field(default_factory=dict)
    convention: Convention = _UNSETTLED
    knowledge: Knowledge = field(default_factory=Knowledge)
    findings: tuple[Finding, ...] = ()
    #: The lines that hold a mistake.
    wrong: Lines = NO_LINES
    #: The lines that claim something which nothing above gives.
    claimed: Lines = NO_LINES
    cost: float = 0.0
    #: Set while a rival may still read the line as right. Working out what is wrong would then be wasted.
    stops_at_a_mismatch: bool = False

    def changed(self, **changes: Any) -> Interpretation:
        """As `dataclasses.replace`, at a fifth of its cost."""
        twin = object.__new__(Interpretation)
        twin.__dict__ = {**self.__dict__, **changes}
        return twin

    def finding(self, found: Finding, extra_cost: float = 0.0, **changes: Any) -> Interpretation:
        twin = self.changed(**changes)
        twin.findings = (*self.findings, found)
        twin.cost = self.cost + COSTS[found.verdict] + extra_cost
        if found.verdict == "wrong":
            twin.wrong = self.wrong | {found.line}
        elif found.verdict in ("unsupported", "deferred"):
            twin.claimed = twin.claimed | {found.line}
        return twin

    @property
    def rigidity(self) -> float:
        """What “EI” stands for."""
        if "EI" in self.definitions:
            return self.definitions["EI"].typed.value
        return self.convention.rigidity or self.setting.common_rigidity

    def unit_of(self, meaning: Meaning) -> float:
        """The student's own unit for a force or a moment, in the problem's units."""
        is_moment = meaning.force.unknown.component == "moment"
        return self.force_scale * (self.length_scale if is_moment else 1.0)

    def solver(self, x: float | None, case: LoadCase | None = None) -> Solver:
        case = case or self.case
        return Solver(self.knowledge, case.scope, x or 0.0, self.finder.quantities(case).is_zero)

    @property
    def current_body(self) -> Body:
        return self.body or next(iter(self.finder.bodies(self.heading or WHOLE, self.case)))


def any_good(found: Sequence[Interpretation], before: Interpretation) -> bool:
    return any(each.cost < before.cost + GOOD for each in found)


def best_of(found: list[Interpretation], margin: float = 0.35) -> list[Interpretation]:
    """The cheapest first, and those within `margin` of it."""
    if len(found) < 2:
        return found
    found = sorted(found, key=lambda each: each.cost)
    return [each for each in found if each.cost <= found[0].cost + margin]
