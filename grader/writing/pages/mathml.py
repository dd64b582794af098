"""Expressions as MathML, in symbols or with their numbers put in."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from html import escape

from grader.core.prose import SUBSCRIPT
from grader.writing.algebra import (
    Bracket,
    Call,
    Expression,
    Integral,
    Negative,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Value,
    Variable,
    expression,
    polynomial,
)
from grader.writing.rounding import FIGURES, figure

#: A name of several letters, which would run into its neighbour with no sign between them.
_WORD = re.compile(r"<mi>[^<]*[a-z][^<]*[a-z]")
EQUALS = '<mo form="infix">=</mo>'
_SIGNS = {False: '<mo form="infix">+</mo>', True: '<mo form="infix">−</mo>'}
_INVERSES = {"asin": "sin⁻¹", "acos": "cos⁻¹", "atan": "tan⁻¹", "asinh": "sinh⁻¹"}


def math(markup: str) -> str:
    return f'<math displaystyle="true"><mrow>{markup}</mrow></math>'


def words(text: str) -> str:
    """Upright text after a number, such as its unit."""
    space = "" if text == "°" else '<mspace width="0.28em"></mspace>'
    return f"{space}<mtext>{escape(text)}</mtext>" if text else ""


def symbol(name: str) -> str:
    pieces = SUBSCRIPT.split(name)
    markup = ""
    for base, index in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
        *letters, last = [_token(text) for text in re.findall(r"[^\W\d]+′*|\d+|.", base)] or [
            "<mrow></mrow>" * bool(index)
        ]
        markup += "".join(letters) + (f"<msub>{last}<mtext>{escape(index)}</mtext></msub>" if index else last)
    return f"<mrow>{markup}</mrow>"


def _token(text: str) -> str:
    return (
        f"<mi>{escape(text)}</mi>"
        if text[0].isalpha()
        else f"<mtext>{escape(text).replace(' ', '&nbsp;')}</mtext>"
    )


@dataclass(frozen=True)
class Typesetter:
    figures: int = FIGURES
    #: The quantities that stay as symbols. None is all of them.
    symbolic: Collection[Value] | None = None

    def terms(self, tree: Expression) -> list[str]:
        """Each with its sign, so that a long sum can break between them."""
        tree = self._filled(tree)
        pieces: list[str] = []
        for term in tree.terms if isinstance(tree, Sum) else (tree,):
            is_negative = isinstance(term, Negative)
            size = term.inner if isinstance(term, Negative) else term
            is_bare = not pieces and not is_negative
            sign = _SIGNS[is_negative] if pieces else '<mo form="prefix">−</mo>' * is_negative
            pieces.append(sign + (self.markup(size) if is_bare else self._operand(size)))
        return pieces

    def markup(self, tree: Expression) -> str:
        match tree := self._filled(tree):
            case Number():
                return f"<mn>{figure(tree.value, self.figures)}</mn>"
            case Value() | Variable():
                return symbol(tree.symbol)
            case Bracket():
                inside = f"<mi>x</mi>{_SIGNS[True]}<mn>{figure(tree.start, self.figures)}</mn>"
                return f'<mrow><mo stretchy="false">⟨</mo>{inside}<mo stretchy="false">⟩</mo></mrow>'
            case Product():
                return self._product(tree)
            case Quotient():
                return f"<mfrac>{self.markup(tree.above)}{self.markup(tree.below)}</mfrac>"
            case Power():
                base = self.markup(tree.base)
                is_simple = (
                    isinstance(self._filled(tree.base), Number | Value | Variable | Bracket)
                    and "×" not in base
                )
                return f"<msup>{base if is_simple else _bracketed(base)}{self.markup(tree.exponent)}</msup>"
            case Call():
                return self._call(tree)
            case Integral():
                limits = "".join(self.markup(expression(limit)) for limit in (tree.low, tree.high))
                differential = '<mspace width="0.17em"></mspace><mtext>d</mtext><mi>x</mi>'
                sign = f'<msubsup><mo class="kp-tall">∫</mo>{limits}</msubsup>'
                return f"<mrow>{sign}{self._operand(tree.integrand)}{differential}</mrow>"
        return f"<mrow>{''.join(self.terms(tree))}</mrow>"

    def _filled(self, tree: Expression) -> Expression:
        if isinstance(tree, Value) and tree.terms and self.symbolic is not None and tree not in self.symbolic:
            return polynomial(tree.terms)
        return tree

    def _operand(self, tree: Expression) -> str:
        markup = self.markup(tree)
        return _bracketed(markup) if isinstance(self._filled(tree), Sum | Negative) else markup

    def _product(self, tree: Product) -> str:
        markup = self._operand(tree.factors[0])
        markup = _bracketed(markup) if re.fullmatch("<mn>[^<]*×[^<]*</mn>", markup) else markup
        for factor in tree.factors[1:]:
            inner = self.markup(factor)
            needs_brackets = isinstance(self._filled(factor), Sum | Negative | Quotient) or self._is_figure(
                factor
            )
            is_wordy = _WORD.search(inner) or _WORD.search(markup)
            times = (
                '<mo lspace="0.1em" rspace="0.1em">·</mo>' if is_wordy else '<mspace width="0.1em"></mspace>'
            )
            markup += _bracketed(inner) if needs_brackets else times + inner
        return f"<mrow>{markup}</mrow>"

    def _is_figure(self, tree: Expression) -> bool:
        """Whether it begins with a digit, which would run into the factor before it."""
        tree = self._filled(tree)
        return (
            self._is_figure(tree.children[0])
            if isinstance(tree, Power | Product)
            else isinstance(tree, Number)
        )

    def _call(self, tree: Call) -> str:
        inner = "<mo>,</mo>".join(map(self.markup, tree.arguments))
        if tree.function == "sqrt":
            return f"<msqrt>{inner}</msqrt>"
        if tree.function == "abs":
            return f'<mrow><mo lspace="0" rspace="0">|</mo>{inner}<mo lspace="0" rspace="0">|</mo></mrow>'
        name = f'<mo lspace="0.1em" rspace="0.15em">{_INVERSES.get(tree.function, tree.function)}</mo>'
        argument = self._filled(tree.arguments[0])
        if tree.function in ("sin", "cos", "tan") and isinstance(argument, Number | Value):
            return f"<mrow>{name}{inner}{words('°') * isinstance(argument, Number)}</mrow>"
        is_negative_figure = isinstance(argument, Negative) and isinstance(argument.inner, Number)
        degrees = words("°") * (is_negative_figure and tree.function in ("sin", "cos", "tan"))
        return f"<mrow>{name}{_bracketed(inner + degrees)}</mrow>"


def _bracketed(markup: str) -> str:
    fence = '<mo class="kp-tall">' if "<mfrac>" in markup else '<mo stretchy="false">'
    return f"<mrow>{fence}(</mo>{markup}{fence})</mo></mrow>"
