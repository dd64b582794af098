"""Hints: each step's free body without its numbers."""

from __future__ import annotations

import dataclasses
import re
from typing import NamedTuple

from grader.figures import render
from grader.figures.scene import Scene
from grader.mechanics.model import Structure
from grader.mechanics.queries import Classification
from grader.problem import Variant
from grader.solutions import sketches, work_out
from grader.solutions.sketches import Mark, Place, Sketch
from grader.solutions.steps import Step

from .blocks import figure_html
from .equations import prose
from .mathml import SUBSCRIPT


class Hint(NamedTuple):
    #: Plain text.
    title: str
    html: str
    #: The parts that this step, or one before the next hint, answers.
    parts: tuple[str, ...]
    #: The parts that it could give away, which a student must have right before it is offered.
    waits_for: tuple[str, ...] = ()


def hints(variant: Variant) -> list[Hint]:
    """In the order of the solution. A step that offers no hint of its own gives nothing away here."""
    found: list[Hint] = []
    aspects = {
        part: query.aspect for part, query in variant.queries.items() if isinstance(query, Classification)
    }
    # How a structure is solved shows how many redundants it has. Hints wait whether or not it has any,
    # or the waiting would tell.
    counted: tuple[str, ...] = ()
    for step in work_out(variant).steps:
        answered = [answer.part for answer in step.answers]
        if step.hint:
            waits_for = counted if aspects.keys().isdisjoint(answered) else ()
            found.append(Hint(SUBSCRIPT.sub(r"\1", step.title), _html(variant, step), (), waits_for))
        counted += tuple(part for part in answered if aspects.get(part) in ("determinacy", "degree"))
        if found:
            found[-1] = found[-1]._replace(parts=(*found[-1].parts, *answered))
    return found


def _html(variant: Variant, step: Step) -> str:
    drawn = [block for block in step.blocks if isinstance(block, Sketch) and _sets_up_work(block)]
    shows_a_cut = any(isinstance(mark, sketches.CutLine) for sketch in drawn[:1] for mark in sketch.marks)
    blanks = [_blank(_unsolved(sketch, variant.structure)) for sketch in drawn[: 1 + shows_a_cut]]
    drawing = "".join(figure_html(render(blank, variant.problem.units), blank.title) for blank in blanks)
    return f'<div class="kp-solution"><p>{prose(step.hint)}</p>{drawing}</div>'


def _sets_up_work(sketch: Sketch) -> bool:
    """A free body, a cut or assumed hinges. Any other sketch is there to show a conclusion."""
    working = sketches.Force | sketches.Couple | sketches.CutFace | sketches.CutLine
    return bool(sketch.stubs) or any(
        isinstance(mark, working) or (isinstance(mark, sketches.Spot) and mark.is_hinge)
        for mark in sketch.marks
    )


def _unsolved(sketch: Sketch, stated: Structure | None) -> Sketch:
    """A cable or a funicular arch on the problem's own schematic line, so that no height can be measured."""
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
    """Picked-out members and notes could tell an answer, so they go too, as does a dimension left bare."""
    marks = map(_blank_mark, sketch.marks)
    return dataclasses.replace(
        sketch,
        stubs=tuple(stub._replace(label=_symbol(stub.label), is_tension=True) for stub in sketch.stubs),
        marks=tuple(mark for mark in marks if not isinstance(mark, sketches.Distance) or mark.label),
        highlights={},
        notes=(),
    )


def _blank_mark(mark: Mark) -> Mark:
    match mark:
        case sketches.CutLine():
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
