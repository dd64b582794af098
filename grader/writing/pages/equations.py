"""An equation on the page: in symbols, then with numbers, then its result with units and sense."""

from __future__ import annotations

import re
from collections.abc import Iterable
from html import escape

from grader.core.prose import SUBSCRIPT
from grader.writing.algebra import Value, polynomial
from grader.writing.rounding import figures_for
from grader.writing.steps import Finding, Relation, Simultaneous, WrittenEquation

from .mathml import EQUALS, Typesetter, math, symbol, words

_LONGEST_SIDE_HEADING = 20


def prose(text: str) -> str:
    return SUBSCRIPT.sub(r"<sub>\1</sub>", escape(text))


def equation_html(equation: WrittenEquation, *, shared_figures: int | None = None) -> str:
    """`shared_figures` is for one of several that are solved together, whose results follow them all."""
    figures, shows_result = shared_figures or figures_for(equation), shared_figures is None
    symbols, numbers = Typesetter(figures), Typesetter(figures, equation.finds)
    if shows_result and equation.finds == (equation.left,):
        return _row(equation.heading, [_definition(equation, symbols, numbers)])
    forms = dict.fromkeys(
        _run([*setter.terms(equation.left), *_equal_to(setter.terms(equation.right))])
        for setter in (symbols, numbers)
    )
    lines = [f'<span class="kp-form">{form}</span>' for form in forms]
    if not equation.finds:
        lines[-1] += ' <span class="kp-tick" role="img" aria-label="which checks">✓</span>'
    elif shows_result:
        lines.append(result_html(equation.finds[0]))
    return _row(equation.heading, lines)


def relation_html(relation: Relation) -> str:
    """In symbols, and then with the numbers that are known."""
    setters = Typesetter(), Typesetter(symbolic=relation.unknowns)
    forms = dict.fromkeys(_run(_equal_to(setter.terms(relation.formula))) for setter in setters)
    if relation.simplified is not None:
        forms[_run(_equal_to(Typesetter().terms(relation.simplified)))] = None
    links = (f'<span class="kp-form">{form}</span>' for form in forms)
    return _row(relation.heading, [math(symbol(relation.symbol)) + "".join(links)])


def _definition(equation: WrittenEquation, symbols: Typesetter, numbers: Typesetter) -> str:
    """`F = symbols = numbers = result`, leaving out any stage that repeats the one before."""
    [value] = equation.finds
    outcome = _number(value)
    forms = dict.fromkeys(tuple(setter.terms(equation.right)) for setter in (symbols, numbers))
    repeats = {_reading(outcome), _reading([symbol(value.symbol)])}
    links = [
        f'<span class="kp-form">{_run(_equal_to(form))}</span>'
        for form in forms
        if _reading(form) not in repeats
    ]
    result = f'<strong class="kp-result">{_run(_equal_to(_with_unit(value)))}</strong>'
    return "".join([math(symbol(value.symbol)), *links, result])


def _reading(pieces: Iterable[str]) -> str:
    """Without the markup that only spaces or styles it."""
    return re.sub(r"</?m(?:[ino]|row|text|space)\b[^>]*>|&nbsp;", "", "".join(pieces))


def result_html(value: Value) -> str:
    first, *rest = _equal_to(_with_unit(value))
    return f'<strong class="kp-result">{_run([symbol(value.symbol) + first, *rest])}</strong>'


def _number(value: Value) -> list[str]:
    return Typesetter().terms(polynomial(value.terms or ()))


def _with_unit(value: Value) -> list[str]:
    """A negative result is also read out, as its size and its true sense."""
    *pieces, last = _number(value)
    terms = value.terms or (0.0,)
    if len(terms) > 1:
        return [*pieces, last + words(value.unit.name and f"[{value.unit}]")]
    if not terms[0]:
        return [last]
    pieces.append(last + words(value.unit.name))
    if value.sense and terms[0] > 0:
        pieces[-1] += words(value.sense[0])
    elif value.sense:
        size = Typesetter().markup(polynomial([-terms[0]]))
        pieces[-1] += "<mtext>,</mtext>"
        pieces.append(words("that is\xa0") + size + words(value.unit.name) + words(value.sense[1]))
    return pieces


def simultaneous_html(system: Simultaneous) -> str:
    figures = figures_for(system)
    rows = [equation_html(equation, shared_figures=figures) for equation in system.equations]
    return "".join([*rows, _row("Solved together", map(result_html, system.finds))])


def finding_html(finding: Finding) -> str:
    results = " ".join(f'<span class="kp-listed">{result_html(value)}</span>' for value in finding.finds)
    return f'<p class="kp-finding">{prose(finding.reason)} {results}</p>'


def _equal_to(terms: Iterable[str]) -> list[str]:
    first, *rest = terms
    return [EQUALS + f"<mrow>{first}</mrow>", *rest]


def _run(pieces: Iterable[str]) -> str:
    """Browsers do not break a formula, so each term is a formula of its own."""
    return "<wbr>".join(map(math, pieces))


def _row(heading: str, lines: Iterable[str]) -> str:
    label = f'<div class="kp-law">{prose(heading)}</div>' if heading else ""
    body = "".join(f"<div>{line}</div>" for line in lines)
    is_stacked = len(SUBSCRIPT.sub("", heading)) > _LONGEST_SIDE_HEADING
    return (
        "<div "
        f'class="kp-equation{" kp-stacked" * is_stacked}">{label}<div class="kp-lines">{body}</div></div>'
    )
