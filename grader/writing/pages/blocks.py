"""The blocks of a step as HTML. All text is escaped, and nothing carries a style or a script."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from itertools import groupby

from grader.core import printing
from grader.core.expressions import parse
from grader.core.typesetting import as_mathml
from grader.drawing.figures import render
from grader.drawing.sketches import OwnDrawing, Sketch
from grader.problem.variants import Variant
from grader.writing.algebra import Expression, Value, evaluate, polynomial
from grader.writing.matrices import MatrixEquation
from grader.writing.rounding import amount, figure
from grader.writing.steps import (
    Answer,
    Block,
    Cell,
    Finding,
    Points,
    Relation,
    Simultaneous,
    Table,
    Worked,
    WrittenEquation,
)

from .drawings import figure_html
from .equations import equation_html, finding_html, prose, relation_html, simultaneous_html
from .mathml import Typesetter, math
from .matrices import matrix_equation_html


@dataclass(frozen=True)
class Printer:
    variant: Variant
    tension_side: bool = False
    #: The part whose answer is marked as the student's first wrong one.
    first_wrong: str | None = None

    def blocks(self, blocks: Iterable[Block]) -> str:
        """Sketches that follow one another stand side by side, if they fit."""
        html = ""
        for are_sketches, run in groupby(blocks, lambda block: isinstance(block, Sketch)):
            printed = [self._block(block) for block in run]
            is_gallery = are_sketches and len(printed) > 1
            html += f'<div class="kp-gallery">{"".join(printed)}</div>' if is_gallery else "".join(printed)
        return html

    def _block(self, block: Block) -> str:
        match block:
            case str():
                return f"<p>{prose(block)}</p>"
            case Points():
                return f"<ul>{''.join(f'<li>{prose(item)}</li>' for item in block.items)}</ul>"
            case WrittenEquation():
                return equation_html(block)
            case Relation():
                return relation_html(block)
            case Simultaneous():
                return simultaneous_html(block)
            case Finding():
                return finding_html(block)
            case Table():
                return table_html(block)
            case MatrixEquation():
                return matrix_equation_html(block)
            case Answer():
                return self._answer(block)
        drawn = render(self.variant, block, tension_side=self.tension_side)
        if isinstance(block, Sketch):
            return figure_html(drawn, block.title)
        # A plot or a diagram has its title drawn above it.
        return figure_html(drawn, drawn.title * isinstance(block, OwnDrawing))

    def _answer(self, answer: Answer) -> str:
        is_wrong = answer.part == self.first_wrong
        label = escape(self.variant.parts[answer.part].label)
        note = ' <span class="kp-flag">Your answer differs</span>' * is_wrong
        return (
            f'<p class="kp-answer{" kp-differs" * is_wrong}"><span class="kp-tag">Answer</span> '
            f"<span>{label}: <strong>{self.result(answer)}</strong></span>{note}</p>"
        )

    def result(self, answer: Answer) -> str:
        part = self.variant.parts[answer.part]
        if part.kind == "symbolic" and not isinstance(answer.result, str):
            number = (
                printing.polynomial(answer.result)
                if isinstance(answer.result, list)
                else printing.number(answer.result)
            )
            unit = part.notation.unit
            return f"{as_mathml(parse(part.key))}, which with these numbers is {escape(f'{number} {unit}')}"
        if part.kind == "free body":
            return "as drawn in the solution"
        if part.kind == "table":
            return "the table in the solution"
        if part.kind == "number":
            sense = " (tension)" if answer.result > 0 else " (compression)"
            return escape(amount(answer.result, part.unit)) + sense * bool(
                part.positive == "tension" and answer.result
            )
        return escape(dataclasses.replace(part, key=answer.result).key_text)


def table_html(table: Table) -> str:
    is_text = [
        all(isinstance(row[column], str) for row in table.rows if column < len(row))
        for column in range(len(table.headings))
    ]
    headings = "".join(
        f'<th scope="col"{_alignment(is_text=text)}>{prose(heading)}</th>'
        for heading, text in zip(table.headings, is_text, strict=True)
    )
    body = "".join(_row(row, is_text) for row in table.rows)
    footer = f"<tfoot>{_row(table.footer, is_text)}</tfoot>" if table.footer else ""
    columns = "".join(f'<colgroup span="{count}"></colgroup>' for _, count in table.groups)
    above = "".join(f'<th scope="colgroup" colspan="{n}">{prose(name)}</th>' for name, n in table.groups)
    opening, above = ('<table class="kp-grouped">', f"<tr>{above}</tr>") if table.groups else ("<table>", "")
    return (
        f'<div class="kp-scroll" tabindex="0" role="group" aria-label="{escape(table.caption)}">{opening}'
        f"<caption>{prose(table.caption)}</caption>{columns}<thead>{above}<tr>{headings}</tr></thead>"
        f"<tbody>{body}</tbody>{footer}</table></div>"
    )


def _row(cells: Iterable[Cell], is_text: list[bool]) -> str:
    name, *rest = map(_cell, cells)
    data = (
        f"<td{_alignment(is_text=text)}>{cell}</td>" for cell, text in zip(rest, is_text[1:], strict=False)
    )
    return f'<tr><th scope="row"{_alignment(is_text=is_text[0])}>{name}</th>{"".join(data)}</tr>'


def _alignment(*, is_text: bool) -> str:
    return "" if is_text else ' class="kp-figures"'


def _cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return prose(cell)
    quantity: Value | Expression | float = cell.value if isinstance(cell, Worked) else cell
    terms = evaluate(quantity) if isinstance(quantity, Expression) else (quantity,)
    return math(Typesetter().markup(polynomial(terms))) if len(terms) > 1 else figure(terms[0])
