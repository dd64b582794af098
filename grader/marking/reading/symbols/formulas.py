"""Functions of x, and answers in symbols."""

from __future__ import annotations

import math
import random
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from statistics import median
from typing import NamedTuple

from grader.core.errors import ProblemError
from grader.core.expressions import Evaluator, Name, Operation, Tree, evaluator
from grader.core.notation import Symbol
from grader.core.units import ANGLE, Unit
from grader.marking.reading.arithmetic import evaluated, parse_start
from grader.marking.reading.chains import agree, earlier_steps, unequal
from grader.marking.reading.labels import with_name_first, without_label
from grader.marking.reading.over_rigidity import with_plain_division, without_rigidity_in_label
from grader.marking.reading.remarks.checking import Remarks, take_remarks
from grader.marking.reading.remarks.place_names import Place
from grader.marking.reading.remarks.places import asks_for_position, refuse_other_position
from grader.marking.reading.senses import apply_senses
from grader.marking.reading.text import (
    UnreadableError,
    last_equation,
    quote,
    refuse_comparison,
    split_label,
    trimmed,
)
from grader.marking.reading.typed_units import or_as_a_force, read_unit, refuse_missing_unit, with_tonnes
from grader.mechanics.model import Structure
from grader.mechanics.piecewise import Interval
from grader.mechanics.queries import is_a_function
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .equations import refuse_unsolved
from .macaulay import over_range, with_angle_brackets
from .ranges import with_plain_x, without_range
from .senses import as_size, directed, without_senses
from .units import parse_with_units

#: Enough that a cubic's worst error between two samples is missed by well under a hundredth of itself.
SAMPLES = 41
#: In each of the two groups of points at which an answer in symbols is tried.
SYMBOL_SAMPLES = 24
#: As a share of the range.
_CLEAR_OF_A_BREAK = 0.004

#: As in `M = 9x - x^2 = 0`, unlike `M(x) = 0` and `V = dM/dx = 0`.
_SET_TO_ZERO = re.compile(r"(?:\d ?\*? ?x|x ?\^)[^=]*= ?0$", re.IGNORECASE)

#: A symbol, and how its value follows from those of the others.
Relation = tuple[str, Evaluator]


class TypedFunction(NamedTuple):
    tree: Tree
    unit: Unit
    #: At each of `sample_places`, in the part's unit.
    values: tuple[float, ...]

    def at(self, x: float, part: Part) -> float:
        """At any other place, in the part's unit."""
        return self.unit.size / part.unit.size * evaluated(evaluator(self.tree), {"x": x})


class TypedSymbols(NamedTuple):
    tree: Tree
    values: tuple[float, ...]
    #: As for a number: the senses that came with a size.
    claims: tuple[str, ...] = ()
    places: tuple[Place, ...] = ()


def sample_places(part: Part) -> list[float]:
    start, end = part.domain or (0.0, 1.0)
    # Just inside the ends, so that x^3/x has a value at zero.
    inset = 1e-12 * (end - start)
    places = [start + inset + (end - start - 2 * inset) * step / (SAMPLES - 1) for step in range(SAMPLES)]
    if part.kind != "function" or not isinstance(part.key, dict):
        return places
    # A function in pieces may jump, and a student may round the place where it does.
    clear = _CLEAR_OF_A_BREAK * (end - start)
    for at in part.key["breaks"][1:-1]:
        places = [at + math.copysign(clear, x - at) if abs(x - at) < clear else x for x in places]
    return [min(max(x, start + inset), end - inset) for x in places]


def read_function(text: str, variant: Variant, part: Part, *, units_required: bool) -> TypedFunction:
    return or_as_a_force(lambda part: _read_function(text, variant, part, units_required), variant, part)


def _read_function(text: str, variant: Variant, part: Part, units_required: bool) -> TypedFunction:
    remarks = _alone(with_tonnes(text, could_be_tension=part.positive == "tension"), variant, part)
    tree, rest = parse_start(remarks.text, ("x",))
    if re.match(r"[*/+ -]*[^\W\d_](?![^\W\d_])", rest) and rest.strip("*/+ -")[0] not in "Nkm":
        raise UnreadableError(f"Write this in x alone: {quote(rest)} has another letter.")
    if rest.strip() in ("+", "-"):
        raise UnreadableError("The answer is incomplete: a term is missing at the end.")
    unit = read_unit(rest, part)
    places, factor = sample_places(part), (unit or part.unit).size / part.unit.size
    function = evaluator(over_range(tree, places, {}))
    values = tuple(factor * evaluated(function, {"x": x}) for x in places)
    if unit is None and units_required and any(values):
        refuse_missing_unit(part)
    if _is_reversed(values, remarks, part, variant.structure):
        tree, values = Operation("negate", (tree,)), tuple(-value for value in values)
    return TypedFunction(tree, unit or part.unit, values)


def _is_reversed(values: Sequence[float], remarks: Remarks, part: Part, structure: Structure | None) -> bool:
    """Whether the words of sense reverse the sign. `2x hogging` and `-2x hogging` say the same thing."""
    if not remarks.senses:
        return remarks.is_reversed
    noise = 0.01 * max(map(abs, values))
    written = 1 if max(values) >= noise else -1
    meant = apply_senses(written, remarks.senses, has_plus=False, part=part, structure=structure)
    if meant != written and min(values) < -noise:
        raise UnreadableError(
            f"This changes sign along the span, so “{remarks.senses[0]}” is unclear. Give "
            "the function with its signs."
        )
    return meant != written


def _alone(text: str, variant: Variant, part: Part) -> Remarks:
    """The expression and its unit, with all that stood around them checked and taken away."""
    symbols, text = symbols_of(part), with_name_first(trimmed(text), part)
    if is_a_function(part.query):
        text = with_angle_brackets(trimmed(without_range(with_plain_x(text), variant, part)))
        if _SET_TO_ZERO.search(text):
            raise UnreadableError("Give the function alone, without setting it to zero.")
    remarks = take_remarks(text, variant, part, symbols)
    text = remarks.text
    refuse_comparison(text)
    if split_label(text)[1] != text:
        value = without_label(text, part, variant.structure)
        refuse_unsolved(text, symbols, part, lambda left, right: _are_equal(left, right, part))
        text = value
    text, senses = without_senses(text, symbols, part, variant.structure)
    senses = remarks.senses + senses
    for step in earlier_steps(remarks.text):
        # A name may also be a symbol, as in `M = M/2`. The first side was checked above.
        if step not in (part.name, last_equation(remarks.text)[0]):
            _refuse_unequal(step, text, part, has_sense=bool(senses) or part.positive == "size")
    return replace(remarks, text=text, senses=senses)


def _refuse_unequal(step: str, final: str, part: Part, *, has_sense: bool) -> None:
    """A step may have some of the variant's numbers put in, so the two are compared at those numbers."""
    try:
        worked, values = _at_own_numbers(step, part), _at_own_numbers(final, part)
    except (UnreadableError, ProblemError):
        # A step in other letters, such as Ay·x, is taken on trust.
        return
    ways = (worked, [-value for value in worked]) if has_sense else (worked,)
    if not any(agree(way, values, may_convert=True) for way in ways):
        raise unequal(step, final)


def _at_own_numbers(text: str, part: Part) -> list[float]:
    if part.kind == "symbolic":
        tree = parse_with_units(text, symbols_of(part), part)
    else:
        tree, rest = parse_start(text, ("x",))
        read_unit(rest, part)
    function = evaluator(without_macaulay(tree, part))
    numbers = {symbol.name: symbol.value for symbol in part.notation.symbols}
    places = [{"x": x} for x in sample_places(part)] if is_a_function(part.query) else [{}]
    return [evaluated(function, numbers | place) for place in places]


def _are_equal(left: str, right: str, part: Part) -> bool:
    """Whether both sides are equal, allowing for rounded coefficients. A unit may follow the right side."""
    first, second = (_values(parse_start(side, symbols_of(part))[0], part) for side in (left, right))
    sizes = [abs(value) for value in second if not math.isnan(value)]
    floor = median(sizes) if sizes else 0.0
    return not any(abs(a - b) > 0.01 * max(abs(b), floor) for a, b in zip(first, second, strict=True))


def _values(tree: Tree, part: Part) -> tuple[float, ...]:
    return symbol_values(without_macaulay(tree, part), part)


def without_macaulay(tree: Tree, part: Part) -> Tree:
    """The expression with each Macaulay bracket made ordinary or zero, judged at the variant's numbers."""
    if not is_a_function(part.query):
        return tree
    return over_range(tree, sample_places(part), {s.name: s.value for s in part.notation.symbols})


def symbols_of(part: Part) -> tuple[str, ...]:
    return (*part.symbols, "x") if is_a_function(part.query) else part.symbols


def symbol_values(tree: Tree, part: Part, relations: Sequence[Relation] = ()) -> tuple[float, ...]:
    """An expression at two groups of fixed values of the part's symbols; NaN where it has no real value."""
    function = evaluator(tree)
    values = []
    for point in _points(symbols_of(part), part.notation.symbols, part.domain):
        try:
            related = dict(point)
            for symbol, value in relations:
                related[symbol] = evaluated(value, related)
            values.append(evaluated(function, related))
        except (UnreadableError, ProblemError):
            values.append(math.nan)
    return tuple(values)


@lru_cache(maxsize=16)
def _points(
    names: tuple[str, ...], symbols: tuple[Symbol, ...], domain: Interval | None
) -> list[dict[str, float]]:
    """Two groups of values at which to compare expressions.

    In the first, every symbol is near 1, so no symbol's term hides another's. In the second they have their
    real sizes, so a large constant does not hide them.
    """
    generator = random.Random(0)
    points = [{name: generator.uniform(0.5, 3) for name in names} for _ in range(2 * SYMBOL_SAMPLES)]
    for index, point in enumerate(points):
        is_real = index >= SYMBOL_SAMPLES
        for name, value, dimension, _ in symbols:
            if dimension == ANGLE:
                # Spread an angle over its quadrant, since at a few degrees sin and tan are nearly equal.
                point[name] = 90 * (value // 90) + 10 + 28 * (point[name] - 0.5)
            elif is_real:
                point[name] *= value / 1.5
        if domain and is_real:
            point["x"] = generator.uniform(*domain)
    return points


def read_symbols(text: str, variant: Variant, part: Part) -> TypedSymbols:
    notation, rigidity = part.notation, part.notation.unit.rigidity
    if not rigidity:
        return _read_symbols(text, variant, part)
    text = with_plain_division(text, rigidity)
    coefficient = without_rigidity_in_label(text, rigidity)
    if coefficient is None:
        return _read_symbols(text, variant, part)
    # In `EIv = PL^3/3`, the right side has the dimension of the coefficient of 1/EI.
    times_rigidity = notation._replace(unit=notation.units.unit(notation.unit.dimension))
    answer = _read_symbols(coefficient, variant, replace(part, notation=times_rigidity))
    tree = Operation("/", (answer.tree, Name(rigidity)))
    return answer._replace(tree=tree, values=_values(tree, part))


def _read_symbols(text: str, variant: Variant, part: Part) -> TypedSymbols:
    remarks, structure = _alone(text, variant, part), variant.structure
    text, senses = remarks.text, remarks.senses
    tree = parse_with_units(text, symbols_of(part), part)
    claims: tuple[str, ...] = ()
    if part.positive == "size":
        tree, claims = as_size(tree, senses, text, part, structure)
    elif senses:
        tree = directed(tree, senses, text, part, structure)
    elif remarks.is_reversed:
        tree = Operation("negate", (tree,))
    values = _values(tree, part)
    if all(map(math.isnan, values)):
        raise UnreadableError(
            "This does not evaluate to a real number. Check its divisions, roots and powers."
        )
    places = tuple(remarks.places)
    if places and asks_for_position(part):
        assert structure
        distance = evaluated(evaluator(tree), {symbol.name: symbol.value for symbol in part.notation.symbols})
        for place in places:
            refuse_other_position(place, distance, part, structure)
        places = ()
    return TypedSymbols(tree, values, (*claims, *remarks.lines), places)
