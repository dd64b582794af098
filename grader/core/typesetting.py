"""An expression tree as plain text and as MathML."""

from __future__ import annotations

import math
import re
from html import escape

from . import printing
from .expressions import Name, Number, Operation, Tree
from .units import superscript

GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "theta": "θ", "lambda": "λ", "phi": "φ"}
_SUM, _NEGATION, _PRODUCT, _POWER, _ATOM = range(5)
_BINDING = {
    "+": _SUM,
    "-": _SUM,
    "negate": _NEGATION,
    "*": _PRODUCT,
    "/": _PRODUCT,
    "^": _POWER,
    "macaulay": _POWER,
}
_SIGNS = {"+": "+", "-": "−"}


def as_text(tree: Tree, binding: int = _SUM) -> str:
    """Bracketed wherever a reader could doubt the order."""
    if not isinstance(tree, Operation):
        return f"({_leaf(tree)})" if _leaf_binding(tree) < binding else _leaf(tree)
    operator, first, last = tree.operator, tree.operands[0], tree.operands[-1]
    if operator in _SIGNS:
        text = f"{as_text(first)} {_SIGNS[operator]} {as_text(last, _PRODUCT)}"
    elif operator == "negate":
        inner = as_text(first, _PRODUCT)
        text = f"−({inner})" if inner.startswith("−") else f"−{inner}"
    elif operator == "*":
        text = _product(_first_factor(first), as_text(last, _POWER if _is(last, "/") else _PRODUCT))
    elif operator == "unit":
        text = f"{as_text(first, _POWER)} {_leaf(tree.operands[1])}".replace(" °", "°")
    elif operator == "/":
        text = f"{as_text(first, _NEGATION)}/{as_text(last, _POWER)}"
    elif operator in ("^", "macaulay"):
        is_small = isinstance(last, Number) and last.value in range(10)
        power = superscript(int(as_text(last))) if is_small else "^" + as_text(last, _ATOM)
        text = (as_text(first, _ATOM) if operator == "^" else f"⟨{as_text(first)}⟩") + power
    else:
        text = f"{operator}({', '.join(map(as_text, tree.operands))})"
    return f"({text})" if _BINDING.get(operator, _ATOM) < binding else text


def _first_factor(tree: Tree) -> str:
    """A division is bracketed, or the next factor would seem to be under its line."""
    if isinstance(tree, Operation) and tree.operator == "negate" and _is(tree.operands[0], "/"):
        return f"−({as_text(tree.operands[0])})"
    return as_text(tree, _POWER if _is(tree, "/") else _NEGATION)


def _product(left: str, right: str) -> str:
    if right[0].isdigit() and (left[-1].isdigit() or left[-1] in "xX"):
        # 2·5 could be a decimal, and x·10³ could be two signs for "times".
        return f"{left}·({right})"
    is_exponent = re.match(r"(?i:e+|exp)[\d_⁰¹²³⁴-⁹^]", right)
    return (
        left + ("" if left[-1] in "0123456789)" and right[0].isalpha() and not is_exponent else "·") + right
    )


def as_mathml(tree: Tree, unit: str = "") -> str:
    suffix = f'<mspace width="0.3em"></mspace><mtext>{escape(unit)}</mtext>' if unit else ""
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"><mrow>{markup(tree)}{suffix}</mrow></math>'


def markup(tree: Tree, binding: int = _SUM) -> str:
    if isinstance(tree, Name):
        return _symbol(tree.name)
    if not isinstance(tree, Operation):
        number = f"<mn>{_leaf(tree)}</mn>"
        return _bracketed(number) if _leaf_binding(tree) < binding else number
    operator, first, last = tree.operator, tree.operands[0], tree.operands[-1]
    if operator in _SIGNS:
        inner = f"{markup(first)}<mo>{_SIGNS[operator]}</mo>{markup(last, _PRODUCT)}"
    elif operator == "negate":
        inner = f"<mo>−</mo>{markup(first, _PRODUCT)}"
    elif operator == "*":
        times = "·" if as_text(last, _PRODUCT)[0].isdigit() or _is(last, "/") else "&#x2062;"
        inner = f"{markup(first, _NEGATION)}<mo>{times}</mo>{markup(last, _PRODUCT)}"
    elif operator == "/":
        inner = f"<mfrac>{markup(first)}{markup(last)}</mfrac>"
    elif operator == "^":
        inner = f"<msup>{markup(first, _ATOM)}{markup(last)}</msup>"
    elif operator == "macaulay":
        inner = f"<msup><mrow><mo>⟨</mo>{markup(first)}<mo>⟩</mo></mrow>{markup(last)}</msup>"
    elif operator == "unit":
        unit = _leaf(tree.operands[1])
        gap = "" if unit == "°" else '<mspace width="0.2em"></mspace>'
        inner = f"{markup(first, _POWER)}{gap}<mtext>{escape(unit)}</mtext>"
    elif operator == "sqrt":
        inner = f"<msqrt>{markup(first)}</msqrt>"
    else:
        inner = f"<mi>{operator}</mi>{_bracketed('<mo>,</mo>'.join(map(markup, tree.operands)))}"
    return _bracketed(inner) if _BINDING.get(operator, _ATOM) < binding else f"<mrow>{inner}</mrow>"


def _bracketed(markup: str) -> str:
    return f"<mrow><mo>(</mo>{markup}<mo>)</mo></mrow>"


def letter_and_subscript(name: str) -> tuple[str, str]:
    """`theta_A` gives θ and A, and `w1` gives w and 1."""
    base, _, index = name.partition("_")
    if not index:
        base = name.rstrip("0123456789") or name
        index = name[len(base) :]
    return GREEK.get(base, base), index


def _symbol(name: str) -> str:
    base, index = letter_and_subscript(name)
    letter = f"<mi>{escape(base)}</mi>"
    return f"<msub>{letter}<mtext>{escape(index)}</mtext></msub>" if index else letter


def _leaf(tree: Tree) -> str:
    if isinstance(tree, Number):
        return "π" if tree.value == math.pi else printing.number(tree.value, 6)
    return tree.name if isinstance(tree, Name) else ""


def _leaf_binding(tree: Tree) -> int:
    """A number may be printed with a minus sign, or as a product with a power of ten."""
    text = _leaf(tree)
    return _NEGATION if text.startswith("−") else _PRODUCT if "×" in text else _ATOM


def _is(tree: Tree, operator: str) -> bool:
    return isinstance(tree, Operation) and tree.operator == operator
