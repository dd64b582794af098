"""Hints: each step's free body without its numbers."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Container
from itertools import count
from typing import NamedTuple

from grader.core.prose import plain
from grader.drawing import sketches
from grader.drawing.figures import render
from grader.drawing.scene import Scene
from grader.drawing.sketches import Mark, Place, Sketch
from grader.mechanics.model import Structure
from grader.mechanics.queries import Classification
from grader.problem.variants import Variant
from grader.writing.steps import Step
from grader.writing.topics import work_out

from .drawings import figure_html
from .equations import prose


class Hint(NamedTuple):
    #: Its first step's place among the steps that have a hint. Joining steps does not change it.
    number: int
    #: Plain text.
    title: str
    html: str
    #: The parts that it leads to: those answered in its steps, or before the next hint.
    parts: tuple[str, ...]
    #: The parts that it could give away, which a student must have right before it is offered.
    waits_for: tuple[str, ...]


@dataclasses.dataclass
class _Offer:
    """The steps that make one hint."""

    number: int
    steps: list[Step]
    waits_for: tuple[str, ...]
    parts: list[str] = dataclasses.field(default_factory=list)


def hints(variant: Variant, *, written: Container[int] | None = None) -> list[Hint]:
    """In the order of the solution. A step that offers no hint of its own gives nothing away here.

    Drawing is slow, so `written` can give the numbers of the only ones that need their `html`.
    """
    return [
        Hint(
            offer.number,
            plain(offer.steps[0].one_hint or offer.steps[0].title),
            _html(variant, offer) if written is None or offer.number in written else "",
            tuple(offer.parts),
            offer.waits_for,
        )
        for offer in _offers(variant)
    ]


def _offers(variant: Variant) -> list[_Offer]:
    aspects = {
        part: query.aspect for part, query in variant.queries.items() if isinstance(query, Classification)
    }
    # The steps of a solution reveal whether the structure has redundants. Hints wait for a determinate
    # structure too, or the waiting itself would reveal it.
    counted: tuple[str, ...] = ()
    offers: list[_Offer] = []
    leading: list[_Offer] = []
    numbers = count()
    for step in work_out(variant).steps:
        answered = [answer.part for answer in step.answers]
        if step.hint:
            waits_for = counted if aspects.keys().isdisjoint(answered) else ()
            leading = _add(offers, _Offer(next(numbers), [step], waits_for))
        counted += tuple(part for part in answered if aspects.get(part) in ("determinacy", "degree"))
        for offer in leading:
            offer.parts += answered
    return offers


def _add(offers: list[_Offer], new: _Offer) -> list[_Offer]:
    """Add a hint, unless it belongs with the last one or repeats an earlier one.

    Returns the hints that lead to the next answer.
    """
    [step] = new.steps
    if offers and step.one_hint and step.one_hint == offers[-1].steps[0].one_hint:
        offers[-1].steps.append(step)
        return offers[-1:]
    if not step.one_hint and not _sketches(step):
        same = next((offer for offer in offers if offer.steps[0].hint == step.hint), None)
        if same:
            return [same] if same is offers[-1] or offers[-1].parts else [same, offers[-1]]
    offers.append(new)
    return [new]


def _html(variant: Variant, offer: _Offer) -> str:
    html = ""
    for step in offer.steps:
        lead = f"<strong>{prose(step.title)}.</strong> " * (step.one_hint not in ("", step.title))
        html += f"<p>{lead}{prose(step.hint)}</p>"
        for sketch in _sketches(step):
            blank = _blank(_unsolved(sketch, variant.structure))
            html += figure_html(render(variant, blank), blank.title)
    return f'<div class="kp-solution">{html}</div>'


def _sketches(step: Step) -> list[Sketch]:
    """The step's first sketch. After a cut through a truss, also the free body of the side that is kept."""
    drawn = [block for block in step.blocks if isinstance(block, Sketch) and _sets_up_work(block)]
    shows_a_cut = any(isinstance(mark, sketches.CutLine) for sketch in drawn[:1] for mark in sketch.marks)
    return [sketch for sketch in drawn[: 1 + shows_a_cut] if not sketch.is_result]


def _sets_up_work(sketch: Sketch) -> bool:
    """A free body, a cut or assumed hinges. Any other sketch is there to show a conclusion."""
    working = sketches.Force | sketches.Couple | sketches.CutFace | sketches.CutLine
    return bool(sketch.stubs) or any(
        isinstance(mark, working) or (isinstance(mark, sketches.Spot) and mark.is_hinge)
        for mark in sketch.marks
    )


def _unsolved(sketch: Sketch, stated: Structure | None) -> Sketch:
    """The sketch with a cable or funicular arch in its schematic shape, so that no height can be measured."""
    if sketch.shape is None or stated is None:
        return sketch
    scene = Scene(stated)
    lowest = next((mark.at for mark in sketch.marks if isinstance(mark, sketches.Spot)), None)

    def moved(place: Place) -> Place:
        if isinstance(place, str):
            return place
        if place == lowest and scene.shape.lowest:
            return scene.shape.lowest
        return place[0], scene.height(place[0])

    def moved_mark(mark: Mark) -> Mark:
        match mark:
            case sketches.Force() | sketches.Spot():
                return mark._replace(at=moved(mark.at))
            case sketches.Distance():
                return mark._replace(start=moved(mark.start), end=moved(mark.end))
        return mark

    return dataclasses.replace(
        sketch, structure=stated, shape=None, marks=tuple(map(moved_mark, sketch.marks))
    )


def _blank(sketch: Sketch) -> Sketch:
    """The sketch without its numbers, highlights and notes, any of which could reveal an answer."""
    marks = map(_blank_mark, sketch.marks)
    return dataclasses.replace(
        sketch,
        stubs=tuple(stub._replace(label=_symbol(stub.label)) for stub in sketch.stubs),
        marks=tuple(mark for mark in marks if not isinstance(mark, sketches.Distance) or mark.label),
        highlights={},
        notes=(),
    )


def _blank_mark(mark: Mark) -> Mark:
    match mark:
        case sketches.CutLine() | sketches.Curve():
            return mark
        case sketches.Spread():
            return mark._replace(labels=(_symbol(mark.labels[0]), _symbol(mark.labels[1])))
        case sketches.CutFace():
            return mark._replace(
                axial=_symbol(mark.axial), shear=_symbol(mark.shear), moment=_symbol(mark.moment)
            )
    return mark._replace(label=_symbol(mark.label))


def _symbol(label: str) -> str:
    name = label.partition(" = ")[0]
    return "" if re.match(r"[−+-]?\d", name) else name
