"""Diagrams and extremes: which runs they need, and reading them off."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from grader.core.prose import LETTERS, NOUNS, headed
from grader.drawing import sketches
from grader.kinds.structure.solutions.equilibrium.runs import Run, run_of, whole_run
from grader.kinds.structure.solutions.equilibrium.statics import Statics
from grader.mechanics import queries as q
from grader.mechanics.answers import bending_spans
from grader.mechanics.model import Quantity, Span
from grader.mechanics.piecewise import Piecewise, rank
from grader.writing.algebra import About, Value, call
from grader.writing.steps import Table

from .areas import Diagrams, Ordinate
from .cuts import functions

#: Past this many segments, the areas alone are shorter and no less clear than a cut in each.
_MOST_CUTS = {q.Diagram: 6, q.Extreme: 2}
_SENSES = {"max": "greatest", "min": "least", "peak": "greatest size of the"}


class Found(NamedTuple):
    span: Span
    ordinate: Ordinate


def spans_of(statics: Statics, query: q.Extreme | q.Diagram) -> list[Span]:
    """The spans that a query covers. They are the problem's own members, not split at assumed hinges."""
    structure = statics.board.variant.analysis.structure
    if query.span:
        return [query.span]
    spans = bending_spans(structure)
    bars = [m.span for m in structure.members if m.is_bar and query.quantity == "axial"]
    return spans + [bar for bar in bars if bar not in spans and bar[::-1] not in spans]


def on_span(run: Run, span: Span, curve: Piecewise, noise: float) -> Piecewise:
    start = run.joints[span.start]
    return curve.between(start, run.joints[span.end]).moved(-start).simplified(noise)


def noise_in(run: Run, quantity: Quantity) -> float:
    forces = [
        abs(p.action.value.number) for p in run.points if p.action.direction and p.action.value.is_known
    ]
    return 1e-8 * max(forces, default=0.0) * (run.structure.size if quantity == "moment" else 1.0)


def work(statics: Statics, queries: Mapping[str, q.Extreme | q.Diagram]) -> None:
    board, structure = statics.board, statics.structure
    wanted: dict[Span, dict[Quantity, None]] = {}
    for query in queries.values():
        for span in spans_of(statics, query):
            wanted.setdefault(whole_run(structure, span), {})[query.quantity] = None
    is_alone = len(wanted) == 1 or structure.kind == "beam"
    drawn: dict[Span, Diagrams] = {}
    for span, quantities in wanted.items():
        run = run_of(statics, span)
        if len(wanted) == 1 and len(run.breaks) - 1 <= max(
            _MOST_CUTS[type(query)] for query in queries.values()
        ):
            run.find(run.points)
            for low, high in pairwise(run.breaks):
                functions(
                    run, span, low, high, {*quantities, "shear"} if "moment" in quantities else quantities
                )
        drawn[span] = Diagrams(run, is_alone=is_alone)
        for quantity in (quantity for quantity in LETTERS if quantity in quantities):
            curve = drawn[span].trace(quantity).curve
            for part, query in queries.items():
                is_diagram = isinstance(query, q.Diagram) and query.quantity == quantity
                if is_diagram and query.span and whole_run(structure, query.span) == span:
                    board.answer(part, on_span(run, query.span, curve, noise_in(run, quantity)))
    if not is_alone:
        board.step("The diagrams on the frame", "Plot each member's values along that member.")
        for quantity in LETTERS:
            curves = {span: d.traces[quantity].curve for span, d in drawn.items() if quantity in d.traces}
            if curves:
                board.write(sketches.ForceDiagram(board.variant.analysis.structure, quantity, curves))
    values: dict[tuple[str, str, tuple[Span, ...]], tuple[Value, Found]] = {}
    extremes = {part: query for part, query in queries.items() if isinstance(query, q.Extreme)}
    if extremes:
        board.step(
            "Reading the extremes", "An extreme lies at an end, at a jump, or where the diagram turns."
        )
    for part, query in extremes.items():
        key = query.sense, query.quantity, tuple(spans_of(statics, query))
        if key not in values:
            values[key] = _extreme(statics, drawn, query)
        value, (span, ordinate) = values[key]
        if query.wants_position:
            offset = drawn[whole_run(structure, span)].run.joints[span.start]
            board.about = About(member=span.name, effect=LETTERS[query.quantity])
            value = board.let(
                f"x_{{{query.sense}}}", ordinate.x - offset, board.length, heading=f"From {span.start}"
            )
        board.answer(part, value)


def _ordinates(diagrams: Diagrams, span: Span, quantity: Quantity) -> Iterator[Ordinate]:
    run, xs = diagrams.run, list(diagrams.stations)
    inside = range(xs.index(run.joints[span.start]), xs.index(run.joints[span.end]))
    return (each for each in diagrams.traces[quantity].ordinates if each.segment in inside)


def _extreme(statics: Statics, drawn: Mapping[Span, Diagrams], query: q.Extreme) -> tuple[Value, Found]:
    board, quantity = statics.board, query.quantity
    each: list[Found] = []
    for span in spans_of(statics, query):
        diagrams = drawn[whole_run(statics.structure, span)]
        ordinates = list(_ordinates(diagrams, span, quantity))
        floor = (
            max(rank(o.value.number, query.sense) for o in ordinates) - noise_in(diagrams.run, quantity) / 10
        )
        each.append(Found(span, next(o for o in ordinates if rank(o.value.number, query.sense) >= floor)))
    best = max(each, key=lambda found: rank(found.ordinate.value.number, query.sense))
    value, name = best.ordinate.value, f"{_SENSES[query.sense]} {NOUNS[quantity]}"
    if len(each) > 1 and len(drawn) > 1:
        rows = tuple((span.name, ordinate.station, ordinate.value) for span, ordinate in each)
        board.write(
            Table(f"The {name} in each member", ("Member", "At", headed(LETTERS[quantity], value.unit)), rows)
        )
    where = drawn[whole_run(statics.structure, best.span)].where(best.ordinate)
    within = f" in {query.span.name}" if query.span else ""
    member = f" in {best.span.name}" * (not query.span and len(drawn) > 1)
    board.write(f"The {name}{within} is{member} at {where}.")
    board.about = About(member=query.span.name if query.span else "")
    is_size = query.sense == "peak"
    symbol = f"{LETTERS[quantity]}_{{{query.sense}}}"
    return board.let(
        symbol, call("abs", value) if is_size else value, value.unit, None if is_size else value.sense
    ), best
