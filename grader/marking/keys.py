"""A key that is an expression, typeset for when it is released."""

from __future__ import annotations

from grader.problem.expressions import parse
from grader.problem.parts import Part
from grader.problem.symbolic_typesetting import as_mathml


def key_mathml(part: Part) -> str:
    """Empty for a part whose key is not an expression."""
    if part.kind == "symbolic":
        return as_mathml(parse(part.key))
    if part.kind != "function":
        return ""
    powers = ("", "*x", *(f"*x^{power}" for power in range(2, len(part.key))))
    terms = (
        f"{coefficient:+.4g}{power}"
        for coefficient, power in zip(part.key, powers, strict=False)
        if coefficient
    )
    return as_mathml(parse("".join(terms) or "0"), part.unit.name)
