"""Hints: each step's free body without its numbers."""

from __future__ import annotations

import dataclasses
import re
from typing import NamedTuple

from grader.figures import render
from grader.problem import Variant
from grader.solutions import sketches, work_out
from grader.solutions.sketches import Mark, Sketch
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


def hints(variant: Variant) -> list[Hint]:
    """In the order of the solution. A step that offers no hint of its own gives nothing away here."""
    found: list[Hint] = []
    for step in work_out(variant).steps:
        if step.hint:
            found.append(Hint(SUBSCRIPT.sub(r"\1", step.title), _html(variant, step), ()))
        if found:
            parts = (*found[-1].parts, *(answer.part for answer in step.answers))
            found[-1] = found[-1]._replace(parts=parts)
    return found


def _html(variant: Variant, step: Step) -> str:
    drawn = [block for block in step.blocks if isinstance(block, Sketch) and _sets_up_work(block)]
    shows_a_cut = any(isinstance(mark, sketches.CutLine) for sketch in drawn[:1] for mark in sketch.marks)
    blanks = [_blank(sketch) for sketch in drawn[: 1 + shows_a_cut]]
    drawing = "".join(figure_html(render(blank, variant.problem.units), blank.title) for blank in blanks)
    return f'<div class="kp-solution"><p>{prose(step.hint)}</p>{drawing}</div>'


def _sets_up_work(sketch: Sketch) -> bool:
    """A free body, a cut or assumed hinges. Any other sketch is there to show a conclusion."""
    working = sketches.Force | sketches.Couple | sketches.CutFace | sketches.CutLine
    return bool(sketch.stubs) or any(
        isinstance(mark, working) or (isinstance(mark, sketches.Spot) and mark.is_hinge)
        for mark in sketch.marks
    )


def _blank(sketch: Sketch) -> Sketch:
    """A solved shape, picked-out members and notes could each tell an answer, so they go too."""
    return dataclasses.replace(
        sketch,
        stubs=tuple(stub._replace(label=_symbol(stub.label), is_tension=True) for stub in sketch.stubs),
        marks=tuple(map(_blank_mark, sketch.marks)),
        highlights={},
        shape=None,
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
