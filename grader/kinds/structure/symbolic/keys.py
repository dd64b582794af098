"""The key of a part that is asked in symbols, such as `w*L^2/8`.

Every key is held against the numerical solver, for this variant and for others near it, before it is used.
"""

from __future__ import annotations

import math
import random
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import sympy

from grader.core.expressions import FUNCTIONS, MAX_LENGTH, evaluator, parse
from grader.mechanics import queries as q
from grader.mechanics.analysis import Analysis
from grader.mechanics.elastic_curve import is_read_off_curve
from grader.mechanics.model import DistributedLoad, PointLoad, StructureError
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.polynomials import evaluate
from grader.problem.variants import Variant

from .answers import SOLVED_IN_SYMBOLS, symbolic_answer
from .elastic_curve import moving_joints
from .fitting import fitted
from .statics import SymbolicStatics
from .tracing import DEGREE, Expression, exact, parameters_behind, trace

#: Symbolic algebra slows steeply with size, and no student wants the answer past these.
MAX_MEMBERS = 30
MAX_DEGREE = 3
MAX_SYMBOLS = 8


def derive(variant: Variant, name: str) -> str:
    """Written as in a problem file. Raises StructureError where there is no such key."""
    ask, query = variant.asks[name], variant.queries[name]
    if variant.meaning(query).kind not in ("number", "function"):
        raise StructureError("symbols can be used only in a part whose answer is a number or a function")
    if q.is_a_function(query) and not isinstance(query, q.AnyFunction):
        raise StructureError(
            "an influence line's equation, or a function in another load case, is answered in numbers; "
            "leave symbols out, or ask for its value at one place"
        )
    if isinstance(query, q.DistributionFactor):
        raise StructureError(
            "a distribution factor is answered in numbers, because books differ over it; leave symbols out"
        )
    if rigidity := variant.meaning(query).unit.multiple_of:
        raise StructureError(
            f"a stiffness in symbols needs {rigidity} as a parameter. Add it to vary and to symbols, and "
            "write "
            f"sections: {{all: {{{rigidity}: {rigidity}}}}}; or leave symbols out, for a multiple of "
            f"{rigidity}"
        )
    if len(ask.symbols) > MAX_SYMBOLS:
        raise StructureError(f"it has more than the limit of {MAX_SYMBOLS} symbols")
    if isinstance(query, q.AnyFunction) and "x" in ask.symbols:
        raise StructureError("x is the distance along the span, so it cannot also be a symbol")
    for symbol in ask.symbols:
        if variant.values[symbol] == 0:
            # A load of zero is not drawn, so no student could tell where it belongs in the formula.
            raise StructureError(f"the symbol {symbol} is zero in this variant; leave 0 out of its values")
    if isinstance(pieces := variant.answer(query), Piecewise):
        raise StructureError(
            f"its formula changes at {pieces.breaks[1]:g}, and a key in symbols is one formula; ask for each "
            "stretch in a part of its own, with from and to"
        )
    nearby = [_nearby(variant, name, seed) for seed in range(2)]
    known = _derived_before(variant.problem.source, name)
    for key in known:
        if all(holds(key, other, name) for other in (*nearby, variant)):
            return key
    key = written(derivation(variant, nearby[0], name), ask.symbols)
    if not all(holds(key, other, name) for other in (*nearby, variant)) or (
        _loses_a_direction(variant, nearby, name)
        and key != written(derivation(variant, nearby[1], name), ask.symbols)
    ):
        raise StructureError(
            f"the formula found in {', '.join(ask.symbols)} does not hold for values near these. Either the "
            "answer changes form here, as where two loads meet, and require can rule these values out; or a "
            "symbol sets a direction that cannot be followed, and must be left out of symbols"
        )
    known[:] = [key, *known[:15]]
    return key


def _loses_a_direction(variant: Variant, nearby: list[Variant], name: str) -> bool:
    """Whether a load turns with a symbol but is traced as a number, which a small angle would hide."""
    if not _is_traced(variant, name):
        return False
    first, second = (
        [
            list(map(exact, load.direction if isinstance(load, DistributedLoad) else load.force))
            for load in trace(variant, name, other.values).structure.loads
            if (isinstance(load, DistributedLoad) and not load.normal)
            or (isinstance(load, PointLoad) and load.angle is None)
        ]
        for other in nearby
    )
    return first != second


def _is_traced(variant: Variant, name: str) -> bool:
    query = variant.queries[name]
    if isinstance(query, q.PointDisplacement) and not is_read_off_curve(variant.analysis.structure, query):
        return False
    return not variant.analysis.structure.is_curved and isinstance(query, SOLVED_IN_SYMBOLS)


@lru_cache(maxsize=64)
def _derived_before(source: str, name: str) -> list[str]:
    """Most variants of a problem share one formula, and checking it is far quicker than deriving it."""
    return []


def with_parameters(variant: Variant, parameters: Mapping[str, Any]) -> Variant:
    values = variant.problem.space.complete(variant.parameters | dict(parameters), parameters)
    return type(variant)(variant.problem, variant.plan, values)


def _nearby(variant: Variant, name: str, seed: int) -> Variant:
    """With each symbol moved a little, so that no two lengths are equal by chance."""
    generator = random.Random(seed)
    moved = {
        parameter: variant.values[parameter]
        * (1 + (0.001 + index / 1000) * generator.uniform(1, 1.1) * (1 + seed))
        for index, parameter in enumerate(
            parameters_behind(variant.problem.space, variant.asks[name].symbols)
        )
    }
    return with_parameters(variant, moved)


def derivation(variant: Variant, nearby: Variant, name: str) -> Expression:
    found = _coefficient(variant, nearby, name)
    rigidity = variant.meaning(variant.queries[name]).unit.rigidity
    return found / sympy.Symbol(rigidity) if rigidity else found


def _coefficient(variant: Variant, nearby: Variant, name: str) -> Expression:
    """The whole answer, unless that is in terms of EI."""
    structure, query, symbols = variant.analysis.structure, variant.queries[name], variant.asks[name].symbols
    if not _is_traced(variant, name):
        free = parameters_behind(variant.problem.space, symbols)
        if isinstance(query, q.AnyFunction) or not set(symbols) <= set(free):
            raise StructureError(
                "for a cable, an arch or a moving load, ask for a number, with symbols from vary "
                "or constants from let"
            )
        point = {symbol: nearby.values[symbol] for symbol in symbols}
        return fitted(lambda at: _number(with_parameters(variant, at), name), point, list(symbols))
    analysis: Analysis = nearby.analysis
    if len(structure.members) > MAX_MEMBERS or (
        analysis.stability.degree > MAX_DEGREE and not analysis.is_approximate
    ):
        raise StructureError(
            f"answers in symbols are limited to {MAX_MEMBERS} members, indeterminate to degree {MAX_DEGREE}"
        )
    traced = trace(variant, name, nearby.values)
    statics = SymbolicStatics(traced, analysis, moving_joints(analysis.structure, traced.query))
    expression = sympy.factor(symbolic_answer(statics, traced.query))
    return _simplified(expression, traced.point) if expression.atoms(sympy.Function) else expression


def _simplified(expression: Expression, point: Mapping[Expression, float]) -> Expression:
    """The expression simplified.

    That can bring in an absolute value, since √(1 + tan²) is |sec|; the angle's quadrant gives its sign.
    """
    expression = sympy.trigsimp(expression)
    if not expression.has(sympy.Abs):
        return expression
    return sympy.trigsimp(
        expression.replace(sympy.Abs, lambda inside: inside if inside.subs(point) >= 0 else -inside)
    )


def _number(variant: Variant, name: str) -> float:
    return float(variant.answer(variant.queries[name]))


def written(expression: Expression, order: tuple[str, ...]) -> str:
    """With the symbols in the author's order, and angles in degrees."""
    names = [*order, "x", "EI", "EA"]
    expression = expression.xreplace(
        {s: sympy.Symbol(f"s{names.index(s.name)}_") for s in expression.free_symbols}
    )
    expression = expression.xreplace(
        {call: call.evalf(8) for call in expression.atoms(sympy.Function) if call.is_number}
    )
    for unknown in sorted({type(call).__name__ for call in expression.atoms(sympy.Function)} - {*FUNCTIONS}):
        raise StructureError(f"its formula needs {unknown}, which a key cannot hold; use fewer symbols")
    for function in (sympy.sin, sympy.cos, sympy.tan):
        expression = expression.replace(
            function, lambda angle, f=function: sympy.Function(f.__name__)(sympy.expand(angle / DEGREE))
        )
    expression = expression.xreplace(
        {n: sympy.Float(n, 8) for n in expression.atoms(sympy.Rational) if n.q > 10**6 and abs(n.p) > 10**4}
    )
    text = re.sub(
        r"s(\d+)_",
        lambda found: names[int(found[1])],
        sympy.sstr(expression, full_prec=False).replace("**", "^"),
    )
    if len(text) > MAX_LENGTH:
        raise StructureError(f"the formula is longer than {MAX_LENGTH} characters; use fewer symbols")
    return text


def holds(key: str, variant: Variant, name: str) -> bool:
    query = variant.queries[name]
    wanted, values = variant.answer(query), {"EI": 1.0, "EA": 1.0, **variant.values}
    if isinstance(query, q.AnyFunction):
        values["x"] = query.start + 0.37 * (query.end - query.start)
        wanted = wanted.value(values["x"]) if isinstance(wanted, Piecewise) else evaluate(wanted, values["x"])
    try:
        value = evaluator(parse(key))(values)
    except (ArithmeticError, ValueError):
        return False
    ties = (end for place in variant.places(query) for end in place)
    return any(
        math.isclose(value, right, rel_tol=1e-6, abs_tol=0 if right else 1e-9) for right in (wanted, *ties)
    )
