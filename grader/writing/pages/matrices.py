"""Matrices as HTML tables in brackets. An equation breaks between its matrices, and a wide one scrolls."""

from __future__ import annotations

from html import escape

from grader.core.prose import plain
from grader.writing.matrices import Matrix, MatrixEquation
from grader.writing.rounding import entry_text

from .equations import prose


def matrix_equation_html(equation: MatrixEquation) -> str:
    pieces, front = [], ""
    for term in equation.terms:
        if isinstance(term, str):
            front += f"<span>{prose(term)}</span>"
        else:
            # A sign stays with the matrix after it.
            pieces.append(f'<div class="kp-term">{front}{_matrix_html(term, equation.figures)}</div>')
            front = ""
    return (
        f'<div class="kp-matrices"><p>{prose(equation.title)}</p>'
        f'<div class="kp-scroll" tabindex="0" role="group" aria-label="{escape(plain(equation.title))}">'
        f"{''.join(pieces)}</div></div>"
    )


def _matrix_html(matrix: Matrix, figures: int) -> str:
    def split(index: int, name: str) -> str:
        return f' class="{name}"' if index and index == matrix.split else ""

    headings = "".join(f'<th scope="col">{prose(name)}</th>' for name in matrix.columns)
    rows = []
    for index, entries in enumerate(matrix.entries):
        texts = (prose(each) if isinstance(each, str) else entry_text(each, figures) for each in entries)
        cells = "".join(f"<td{split(column, 'kp-split')}>{text}</td>" for column, text in enumerate(texts))
        label = f'<th scope="row">{prose(matrix.rows[index])}</th>' if matrix.rows else ""
        rows.append(f"<tr{split(index, 'kp-split')}>{cells}{label}</tr>")
    head = f"<thead><tr>{headings}</tr></thead>" if headings else ""
    return f'<table class="kp-matrix">{head}<tbody>{"".join(rows)}</tbody></table>'
