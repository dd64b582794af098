"""The symbols that both methods share. EI stays a letter, so the unknowns are EIθ and EIΔ."""

from __future__ import annotations

import math
from collections.abc import Iterable

from grader.core.printing import number
from grader.core.units import Dimension
from grader.mechanics.end_moments.factors import factors_of
from grader.mechanics.end_moments.framework import Work, framework_of
from grader.mechanics.end_moments.layout import End, far_end
from grader.mechanics.end_moments.sways import Movement, Sway
from grader.mechanics.model import Span
from grader.writing.algebra import Expression, Sense, Value, evaluate, fraction, given, product, total
from grader.writing.board import Board
from grader.writing.steps import Worked

CLOCKWISE: Sense = ("↻", "↺")


class Notation:
    def __init__(self, board: Board) -> None:
        self.board, self.framework = board, framework_of(board.variant.analysis)
        self.layout, self.factors = self.framework.layout, factors_of(board.variant.analysis)
        self.sways = self.framework.linkage.sways
        self.rigidity_unit = board.units.unit(Dimension(force=1, length=2))
        self.sway_unit = board.units.unit(Dimension(force=1, length=3))
        structure, layout = self.framework.structure, self.layout
        commons = (
            layout.rigidity(span) / (structure.section(layout.member_at(span)).relative or 1.0)
            for span in self.framework.spans
        )
        #: The value of the letter EI. Each span's rigidity is a multiple of it.
        self.common = 1.0 if structure.in_terms_of else min(commons, default=1.0)
        tips = {span.end for span in layout.overhangs}
        #: The overhangs that stand out from the rest of the structure, and not from another overhang.
        self.overhangs = [span for span in layout.overhangs if span.start not in tips]
        #: The final moment on each end of a span that bends, and on the root of each overhang.
        self.moments = {end: self.new_moment(end) for end in (*self.framework.ends, *self.overhangs)}

    def new_moment(self, end: End) -> Value:
        return Value(f"M_{{{end.name}}}", self.board.moment, CLOCKWISE)

    def multiple(self, span: Span) -> float:
        """Of the common EI."""
        return float(f"{self.layout.rigidity(span) / self.common:.13g}")

    def rigidity_in_symbols(self, span: Span) -> str:
        """To follow a number: EI, or such as (2EI)."""
        return "EI" if self.multiple(span) == 1 else f"({number(self.multiple(span))}EI)"

    def common_rigidity(self) -> Value:
        return given("EI", self.common, self.rigidity_unit)

    def length(self, span: Span) -> Value:
        return given("L", self.layout.length(span), self.board.length, of=self.layout.name_of(span))

    def rigidities_in_words(self) -> str:
        """What EI stands for, where that needs saying."""
        spans, words = self.framework.spans, []
        if self.layout.rigidities.is_absolute:
            words.append(f"Write EI for {number(self.common)} {self.rigidity_unit}.")
        if others := [f"{s.name} has {number(self.multiple(s))}EI" for s in spans if self.multiple(s) != 1]:
            rest = ", and the rest have EI" * (len(others) < len(spans))
            words.append(f"{', '.join(others)}{rest}.")
        return " ".join(words)

    def sway_name(self, sway: Sway) -> str:
        return "Δ" if len(self.sways) == 1 else f"Δ_{{{self.sways.index(sway) + 1}}}"

    def sway_in_words(self, sway: Sway) -> str:
        return f"{sway.joint} moves {'to the right' if sway.axis == 'x' else 'down'}"

    def across(self, span: Span, movement: Movement) -> float:
        """How far one end moves past the other, square to the span. Positive turns the chord clockwise."""
        return float(f"{movement.chord(span) * self.layout.length(span):.13g}")

    def chord(self, span: Span, movement: Movement, amount: Expression) -> Expression:
        """ψ, for so much of a movement."""
        across = self.across(span, movement)
        return (
            product([math.copysign(1, across), fraction(abs(across) * amount, self.layout.length(span))])
            if across
            else total([])
        )

    def column_order(self, end: End) -> tuple[float, ...]:
        """Joint by joint, with the ends that face earlier joints first."""
        return tuple(map(self.layout.joints.index, end))

    def sway_forces(self, sway: Sway, moments: dict[End, Value]) -> Expression:
        """The push of the end moments on the part that sways, or their work in one unit of the sway."""
        terms = []
        for span in self.framework.spans:
            ends = span, far_end(span)
            both = total(moments[end] for end in ends if end in moments)
            terms.append(
                self.chord(span, sway.movement, both) if any(end in moments for end in ends) else total([])
            )
            terms += (
                -sway.movement.turn(self.layout.node(end)) * moments[end] for end in ends if end in moments
            )
        return total(terms)


def found_in_table(value: Value, formula: Expression) -> Worked:
    value.terms = evaluate(formula)
    return Worked(value, formula)


def work_of(loads: Iterable[Work]) -> Expression:
    return total(product([size, float(f"{distance:.13g}")]) for size, distance in loads)


def notation_of(board: Board) -> Notation:
    return board.once("end moments", lambda: Notation(board))
