"""A part that asks for a free body: reading what was drawn for it, and marking that."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from grader.core.caching import cached_property
from grader.core.units import UnitSystem
from grader.drawing.sketches import Sketch
from grader.kinds.structure.working.bodies.body import Body
from grader.kinds.structure.working.bodies.finder import BodyFinder
from grader.kinds.structure.working.bodies.load_cases import GIVEN_LOADS
from grader.kinds.structure.working.bodies.regions import NoBodyError
from grader.kinds.structure.working.so_far.truths import Truths
from grader.marking.reading.text import UnreadableError, quote
from grader.marking.working.headings import Heading, read_heading
from grader.marking.working.lines import is_arrow
from grader.marking.working.pasting import without_list_marker
from grader.mechanics.analysis import Analysis
from grader.mechanics.model import StructureError
from grader.problem.variants import Variant

from .arrows import Arrow, ArrowReader
from .faults import Fault, in_one_message
from .judging import MOST_ARROWS, MOST_BODIES, Judge, Judged
from .outline import as_pictured
from .pairs import pair_faults
from .placing import Placed, is_same_place
from .sketching import sketch_of
from .spelling import heading_in_words, heading_text
from .values import is_same_size, value_fault, value_of


@dataclass(eq=False)
class Drawing:
    heading: Heading
    arrows: Sequence[Arrow]
    #: What the heading may mean.
    bodies: Sequence[Body]
    judge: Judge
    units: UnitSystem
    analysis: Analysis
    finder: BodyFinder

    @cached_property
    def judged(self) -> Judged:
        return self.judge.best(self.bodies, self.arrows)

    @property
    def text(self) -> str:
        """In the spelling that the drawing tool writes."""
        body, placed = self.judged.body, (each for each in self.judged.arrows if isinstance(each, Placed))
        return "\n".join([heading_text(self.heading, body), *(each.text(body.structure) for each in placed)])

    @property
    def words(self) -> str:
        count = len(self.arrows)
        return f"{heading_in_words(self.heading, self.units)}, with {count} arrow{'s' * (count != 1)}"

    def mark(self, earlier: Sequence[Drawing]) -> tuple[float, str | None, str]:
        pairs = pair_faults(self.judged, [drawing.judged for drawing in earlier])
        judged = replace(self.judged, faults=[*self.judged.faults, *pairs, *self._value_faults()])
        advice = in_one_message(judged.faults)
        return judged.credit, next((fault.mistake for fault in judged.faults), None), advice

    def _value_faults(self) -> Iterator[Fault]:
        """An unknown may be drawn with its true value. Two may share a name if their values are equal."""
        judged, truths = self.judged, Truths(self.analysis, self.finder)
        unknowns, named = list(judged.unknowns()), dict[str, float]()
        names = [arrow.arrow.name for _, arrow in unknowns]
        faulty = {fault.arrow for fault in (*judged.faults, *pair_faults(judged))}
        for contact, arrow in unknowns:
            name = arrow.arrow.name
            if arrow in faulty or (arrow.size is None and (not name or names.count(name) == 1)):
                continue
            try:
                partner = judged.partner_of(arrow)
                value = value_of(
                    contact, arrow, partner, lambda force: truths.value(force.unknown, GIVEN_LOADS.scope)
                )
            except StructureError:
                # An unstable structure has free bodies, but no values.
                return
            if value is not None and not name and (fault := value_fault(arrow, value)):
                yield fault
            elif value is not None and name and not is_same_size(named.setdefault(name, value), value):
                yield Fault(
                    "same name", f"{name} names two different unknowns. Give each its own name.", arrow
                )

    def sketch(self, title: str) -> Sketch:
        return sketch_of(self.judged, self.analysis.structure, title)


def judge_for(variant: Variant, *, may_omit_zeros: bool = False) -> Judge:
    values = ((name, variant.values.get(name)) for ask in variant.asks.values() for name in ask.symbols)
    symbols = {name: float(value) for name, value in values if isinstance(value, int | float)}
    return Judge(None if symbols else variant.problem.units, symbols, may_omit_zeros)


def read_drawing(
    variant: Variant, asked: Heading, text: str, decimal_mark: str | None = None
) -> Drawing | None:
    """None if there are no arrows. With no heading, the body is the one that was asked for.

    A bar, |, stands for a line break, for an answer that is given on one line.
    """
    structure, units = variant.analysis.structure, variant.problem.units
    finder, judge = BodyFinder(as_pictured(structure)), judge_for(variant)
    typed = map(without_list_marker, text.replace("|", "\n").splitlines())
    lines = [line for each in typed if (line := each.strip()) and line[0] != "#"]
    heading = (
        read_heading(lines[0], finder.structure.joints, units) if lines and not is_arrow(lines[0]) else None
    )
    bodies = list(islice(finder.bodies(asked), MOST_BODIES))
    if heading:
        bodies = list(_as_asked(finder, heading, bodies))
        if not bodies:
            picked, wanted = (heading_in_words(each, units) for each in (heading, asked))
            raise UnreadableError(f"You have picked {picked}, but this part asks for {wanted}.")
    lines = lines[bool(heading) :]
    if len(lines) > MOST_ARROWS:
        raise UnreadableError(f"A free body may have up to {MOST_ARROWS} arrows.")
    reader, arrows = ArrowReader(finder.structure, units, judge.symbols, decimal_mark), []
    for line in lines:
        try:
            arrows.append(reader.read(line))
        except UnreadableError as error:
            raise UnreadableError(f"In {quote(line)}: {error}") from None
    drawing = Drawing(heading or asked, arrows, bodies, judge, units, variant.analysis, finder)
    for line, placed in zip(lines, drawing.judged.arrows, strict=True):
        if isinstance(placed, UnreadableError):
            raise UnreadableError(f"In {quote(line)}: {placed}")
    return drawing if arrows else None


def _as_asked(finder: BodyFinder, heading: Heading, asked: Sequence[Body]) -> Iterator[Body]:
    """Of the bodies that the student's heading may mean, those that the question may mean too."""

    def is_same(own: Body, other: Body) -> bool:
        if own.region.pieces != other.region.pieces or (own.x is None) != (other.x is None):
            return False
        if own.x is not None and {load.whole for load in own.loads} != {load.whole for load in other.loads}:
            return False
        faces = [
            [force.action.at for force in body.forces if force.unknown.kind == "cut"] for body in (own, other)
        ]
        return len(faces[0]) == len(faces[1]) and (
            own.x is not None or all(is_same_place(own.structure, *pair) for pair in zip(*faces, strict=True))
        )

    if heading.kind in ("unit load", "given loads"):
        return
    try:
        own = list(islice(finder.bodies(heading), MOST_BODIES))
    except NoBodyError as error:
        raise UnreadableError(str(error)) from None
    # Two different bodies may each be read as the same small piece, so one of them must be a first reading.
    if any(is_same(own[0], other) for other in asked) or any(is_same(body, asked[0]) for body in own):
        yield from (body for body in own if any(is_same(body, other) for other in asked))
