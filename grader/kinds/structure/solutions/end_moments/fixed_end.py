"""The step that finds the fixed-end moments, with the formulas of the books' tables."""

from __future__ import annotations

import math
from collections.abc import Iterator

from grader.core.printing import quantity
from grader.core.prose import listed
from grader.core.units import EXPANSION, RADIAN, TEMPERATURE
from grader.mechanics.end_moments.fixed_end import EndMovements, FixedEndTerm, FreeCurvature
from grader.mechanics.end_moments.layout import End, far_end
from grader.mechanics.end_moments.span_loads import PointCouple, PointForce, SpanLoad, Spread
from grader.mechanics.model import Span
from grader.mechanics.spans import legs
from grader.writing.algebra import Expression, Integral, Value, X, given, polynomial, product, total, written
from grader.writing.board import Board

from .notation import Notation, notation_of, work_of

#: The formulas for the near end and the far end.
Pair = tuple[Expression, Expression]


class FixedEndStep:
    """The constructor writes the step."""

    def __init__(self, notation: Notation) -> None:
        self.notation, self.board, self.layout = notation, notation.board, notation.layout
        #: With both ends fixed.
        self.moments: dict[End, Value] = {}
        self._released: dict[End, Value] = {}
        self.board.step(
            "Fixed-end moments",
            "Lock every joint. Find the moment on each end of each span from the table of fixed-end moments.",
        )
        self.board.write("Lock every joint. A moment on the end of a member is positive clockwise.")
        spans = notation.framework.spans
        for span in filter(notation.framework.terms, spans):
            self.of(span)
        if unloaded := [span for span in spans if span not in self.moments]:
            ends = [end for span in unloaded for end in (span, far_end(span))]
            self.moments |= {end: self._new(end) for end in ends}
            names = listed(span.name for span in unloaded)
            self.board.state(
                f"Nothing bends {names} while the joints are locked:", [self.moments[e] for e in ends]
            )
        for overhang in notation.overhangs:
            self._write_overhang(overhang, notation.moments[overhang])

    def _new(self, end: End, mark: str = "") -> Value:
        return Value(f"FEM{mark}_{{{end.name}}}", self.board.moment)

    def of(self, end: End) -> Value:
        """One that is not yet found, as for a stretch of a span, is written in the current step."""
        if self.layout.is_overhang(end):
            if end not in self.notation.moments:
                self.notation.moments[end] = self._write_overhang(end, self.notation.new_moment(end))
            return self.notation.moments[end]
        if end not in self.moments:
            terms = self.notation.framework.terms(end)
            if notes := " ".join(note for term in terms for note in self._notes(end, term)):
                self.board.write(notes)
            pairs = [pair for term in terms for pair in self._formulas(end, term)]
            if any(isinstance(pair[1], Integral) for pair in pairs):
                self.board.write(
                    f"Take each slice of the load on {end.name} as a point load, at x from {end.start}, "
                    "and add up Pab²/L² and Pa²b/L²."
                )
            for side, each in enumerate((end, far_end(end))):
                self.moments[each] = self.board.define(self._new(each), total(pair[side] for pair in pairs))
        return self.moments[end]

    def _write_overhang(self, end: End, value: Value) -> Value:
        framework = self.notation.framework
        if end in self.layout.overhangs:
            formula = total(-size * written(arm) for size, arm in framework.overhang_work(end))
        else:
            formula = work_of(framework.work_in(framework.turning(self.layout.node(end))))
        self.board.write(
            f"{self.layout.name_of(end)} is an overhang, so statics gives its moment at {end.start}."
        )
        return self.board.define(value, formula)

    def released(self) -> dict[End, Value]:
        """The moments to start from, once each pinned end is let go. They are written in the current step."""
        if not self._released:
            pinned, final = self.notation.factors.pinned, self.notation.moments
            if free := [end for end, moment in pinned.items() if not moment]:
                which = "A pinned end carries" if len(free) == 1 else "Pinned ends carry"
                self.board.state(f"{which} no moment:", [final[end] for end in free])
            for end in (end for end, moment in pinned.items() if moment):
                self.board.state(
                    f"The pinned end at {end.start} carries the couple there:", [final[end]], pinned[end]
                )
            self._released = {end: self.moments[end] for end in self.notation.framework.ends}
            self._released |= {end: final[end] for end in pinned}
            changed = [far_end(end) for end in pinned if far_end(end) not in pinned]
            changed = [end for end in changed if self.moments[far_end(end)].number or pinned[far_end(end)]]
            if changed:
                self.board.write(
                    "Letting a pinned end go carries half of the change to the span's other end."
                )
            for end in changed:
                pin = far_end(end)
                change = (final[pin] - self.moments[pin]) / 2 if pinned[pin] else -(self.moments[pin] / 2)
                self._released[end] = self.board.define(self._new(end, "′"), self.moments[end] + change)
        return self._released

    def _notes(self, span: Span, term: FixedEndTerm) -> Iterator[str]:
        cause, board = term.cause, self.board
        if isinstance(cause, PointForce) and not math.isclose(abs(cause.across), math.hypot(*cause.force)):
            whole, part = (
                quantity(size, board.force) for size in (math.hypot(*cause.force), abs(cause.across))
            )
            yield f"Of the {whole} on {span.name}, {part} acts square to the member."
        elif isinstance(cause, Spread) and not math.isclose(
            *(max(map(abs, e)) for e in (cause.across, cause.intensities))
        ):
            sizes = listed(
                quantity(abs(size), board.line_load) for size in dict.fromkeys(cause.across) if size
            )
            yield f"The load on {span.name} comes to {sizes} square to the member, measured along it."
        elif isinstance(cause, FreeCurvature):
            yield f"The locked joints keep {span.name} straight against its temperature gradient."
            if not math.isclose(cause.end - cause.start, self.layout.length(span)):
                yield "It covers only part of the span, so each end takes a share of the usual moment."
        elif isinstance(cause, EndMovements):
            if cause.chord:
                gap = quantity(abs(cause.chord) * self.layout.length(span), board.length)
                yield (
                    f"One end of {span.name} is moved {gap} past the other, "
                    f"which turns its chord {_way(cause.chord)}."
                )
            for joint, turn in zip(span, cause[:2], strict=True):
                if turn:
                    yield f"{joint} is turned {quantity(abs(turn), RADIAN)} {_way(turn)}."

    def _formulas(self, span: Span, term: FixedEndTerm) -> Iterator[Pair]:
        cause, board, name = term.cause, self.board, self.layout.name_of(span)
        length = self.notation.length(span)
        rigidity = self.notation.multiple(span) * self.notation.common_rigidity()
        if isinstance(cause, FreeCurvature):
            whole = rigidity.number * abs(cause.curvature)
            formula = self._of_gradient(span, cause, rigidity)
            yield round(term.near / whole, 12) * formula, round(term.far / whole, 12) * formula
        elif isinstance(cause, EndMovements):
            gap = given("δ", abs(cause.chord) * length.number, board.length, of=name)
            if cause.chord:
                yield _signed(
                    cause.chord, -(6 * rigidity * gap / length**2), -(6 * rigidity * gap / length**2)
                )
            for joint, turn, (near, far) in zip(span, cause[:2], ((4, 2), (2, 4)), strict=True):
                angle = given(f"φ_{{{joint}}}", abs(turn), RADIAN)
                if turn:
                    yield _signed(turn, near * rigidity * angle / length, far * rigidity * angle / length)
        else:
            yield from load_formulas(board, cause, length, name)

    def _of_gradient(self, span: Span, bent: FreeCurvature, rigidity: Expression) -> Expression:
        structure, units, name = self.layout.structure, self.board.units, self.layout.name_of(span)
        member = next(leg.member for leg in legs(structure, span) if leg.offset >= bent.start)
        section = structure.section(member)
        alpha = given("α", section.alpha or 0.0, units.unit(EXPANSION), of=name)
        depth = given("h", section.depth or 0.0, self.board.length, of=name)
        difference = abs(bent.curvature) * depth.number / alpha.number
        return rigidity * alpha * given("ΔT", difference, units.unit(TEMPERATURE), of=name) / depth


def load_formulas(board: Board, load: SpanLoad, length: Value, name: str) -> Iterator[Pair]:
    """The table's clockwise moments for one load on the span `name`."""
    if isinstance(load, Spread):
        yield from _of_spread(board, load, length, name) if any(load.across) else ()
    elif isinstance(load, PointCouple) or load.across:
        yield _of_point(board, load, length, name)


def _of_point(board: Board, load: PointForce | PointCouple, length: Value, name: str) -> Pair:
    a, b = (given(*each, board.length, of=name) for each in (("a", load.at), ("b", length.number - load.at)))
    if isinstance(load, PointCouple):
        couple = given("C", abs(load.clockwise), board.moment, of=name)
        return _signed(
            load.clockwise, couple * b * (2 * a - b) / length**2, couple * a * (2 * b - a) / length**2
        )
    force = given("P", abs(load.across), board.force, of=name)
    if math.isclose(a.number, b.number):
        return _signed(load.across, -(force * length / 8), force * length / 8)
    return _signed(load.across, -(force * a * b**2 / length**2), force * a**2 * b / length**2)


def _of_spread(board: Board, load: Spread, length: Value, name: str) -> Iterator[Pair]:
    first, last = load.across
    is_uniform = math.isclose(first, last)

    def shares(size: float, near: tuple[int, int], far: tuple[int, int]) -> Pair:
        w = given("w", abs(size), board.line_load, of=name)
        return _signed(size, -(near[0] * w * length**2 / near[1]), far[0] * w * length**2 / far[1])

    match round(load.start / length.number, 11), round(load.end / length.number, 11):
        case 0, 1:
            low = min(first, last, key=abs)
            if low:
                yield shares(low, (1, 12), (1, 12))
            if not is_uniform and low == first:
                yield shares(last - low, (1, 30), (1, 20))
            elif not is_uniform:
                yield shares(first - low, (1, 20), (1, 30))
        case 0, 0.5 if is_uniform:
            yield shares(first, (11, 192), (5, 192))
        case 0.5, 1 if is_uniform:
            yield shares(first, (5, 192), (11, 192))
        case _:
            slope = 0.0 if is_uniform else (last - first) / (load.end - load.start)
            w = polynomial((first - slope * load.start, slope))
            yield (
                -Integral(w * X * (length - X) ** 2 / length**2, load.start, load.end),
                Integral(w * X**2 * (length - X) / length**2, load.start, load.end),
            )


def _signed(sign: float, near: Expression, far: Expression) -> Pair:
    return product([math.copysign(1, sign), near]), product([math.copysign(1, sign), far])


def _way(turn: float) -> str:
    return "clockwise" if turn > 0 else "anticlockwise"


def fixed_end_step(board: Board) -> FixedEndStep:
    """It is written the first time that it is wanted."""
    return board.once("fixed-end moments", lambda: FixedEndStep(notation_of(board)))
