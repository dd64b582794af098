"""Units inside an answer in symbols, as in `-4167 k·ft^3/EI`.

A symbol is a quantity with its own unit, so a unit belongs to a number. It is converted only when the
dimensions of the whole expression show that no other number hides one.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, get_args

from grader.core.expressions import Name, Number, Operation, Tree, leaves
from grader.core.notation import RIGIDITIES, dimension_of
from grader.core.units import ANGLE, LENGTH, NUMBER, RADIAN, Dimension, Unit, is_unit, parse_unit
from grader.marking.reading.arithmetic import Reach, UnclearDivisionError, is_expression, parse_start
from grader.marking.reading.senses import is_displacement
from grader.marking.reading.text import UnreadableError, quote
from grader.mechanics.queries import is_a_function
from grader.problem.parts import Part

_WORD = re.compile(r"(?<![^\W\d])([^\W\d_]+)(?:\^-?\d(?![\d.])|\d(?![\w.]))?(?![^\W\d])")
_JOINT = re.compile(r"[ ·*./-]| [·*] ")
_ANGLE_AT_END = re.compile(r"(?<![^\W\d])[(\[]?(°|m?rad(?:ians?|s)?|deg(?:rees?|s)?)[)\]]?$", re.IGNORECASE)
#: What comes before a unit. Letters that could as well be symbols must also stand apart.
_AFTER_VALUE, _APART = re.compile(r"[\w)\]}][ ,*·(\[]*$"), re.compile(r"[\w)] $")
#: While the text is parsed, each unit is a private-use character that passes for a symbol.
_STAND_IN = 0xE000


class _Written(NamedTuple):
    start: int
    end: int
    #: Its words that also spell symbols.
    clashes: tuple[str, ...]


def parse_with_units(text: str, symbols: Sequence[str], part: Part) -> Tree:
    """Parse an expression that may contain units, and convert every number to the file's units."""
    if _answer_unit(part).dimension == ANGLE and (angle := _ANGLE_AT_END.search(text)):
        front = text[: angle.start()].rstrip(", ")
        # In `sin 30°` the degrees are the sine's own.
        if front and not is_expression(text, symbols):
            size = parse_unit(angle[1]).size
            tree = _either_reading(front, symbols, part, is_strict=size != 1)
            return tree if size == 1 else Operation("*", (Number(size), tree))
    return _either_reading(text, symbols, part, is_strict=False)


def _answer_unit(part: Part) -> Unit:
    """With EI as a symbol, a deflection in kN·m³/EI is a length, and a rotation is an angle."""
    unit = part.notation.unit
    if not unit.rigidity:
        return unit
    dimension = unit.dimension.times(RIGIDITIES[unit.rigidity], -1)._replace(angle=0)
    return RADIAN if dimension == NUMBER else part.notation.units.unit(dimension)


def _either_reading(text: str, symbols: Sequence[str], part: Part, *, is_strict: bool) -> Tree:
    """A word such as `m` may be both a symbol and a unit. It is read if only one of the two makes sense."""
    sure, possible = _units_in(text, symbols, or_symbols=False), _units_in(text, symbols, or_symbols=True)
    readings: list[Tree] = []
    errors: list[UnreadableError] = []
    for units in dict.fromkeys((sure, possible)):
        try:
            readings.append(_reading(text, units, symbols, part, is_strict=is_strict))
        except UnreadableError as error:
            errors.append(error)
    if len(set(readings)) > 1:
        word = next(word for unit in possible for word in unit.clashes)
        raise UnreadableError(
            f"{quote(word)} could be in symbols or could be a unit. Write *{word} to multiply, "
            f"or leave the unit out and give {part.notation.in_words}."
        )
    if not readings:
        raise errors[0]
    return readings[0]


def _units_in(text: str, symbols: Sequence[str], *, or_symbols: bool) -> tuple[_Written, ...]:
    found: list[_Written] = []
    for word in _WORD.finditer(text):
        if not is_unit(word[0]) or parse_unit(word[0]).dimension.angle:
            continue
        clashes = (word[1],) * is_expression(word[0], symbols)
        if clashes and not or_symbols:
            continue
        joins = found and _JOINT.fullmatch(text[found[-1].end : word.start()])
        if joins and is_unit(text[found[-1].start : word.end()]):
            found[-1] = _Written(found[-1].start, word.end(), found[-1].clashes + clashes)
        else:
            found.append(_Written(*word.span(), clashes))
    return tuple(
        unit
        for unit in found
        if (_APART if is_expression(text[unit.start : unit.end], symbols) else _AFTER_VALUE).search(
            text[: unit.start]
        )
    )


def _reading(
    text: str, written: Sequence[_Written], symbols: Sequence[str], part: Part, *, is_strict: bool
) -> Tree:
    notation, last = part.notation, written[-1] if written else None
    if last and text[last.end :] in ("", ")", "]"):
        front, unit = text[: last.start].rstrip(), parse_unit(text[last.start : last.end])
        is_apart = not text[last.end :] or front.endswith(("(", "["))
        front = front.rstrip("([, ")
        # The unit of the coefficient of 1/EI may close the answer too.
        is_coefficients = unit.dimension == notation.unit.dimension and _is_own(unit, part)
        whole = notation.unit if is_coefficients else _answer_unit(part)
        if is_apart and unit.dimension == whole.dimension and re.search(r"[\w)\]}]$", front):
            # It may be the unit of the whole answer, and not of a number in it.
            if math.isclose(unit.size, whole.size):
                if all(_is_own(parse_unit(text[u.start : u.end]), part) for u in written):
                    return _converted(front, written[:-1], symbols, part, is_strict=is_strict)
            else:
                _parsed(front, written[:-1], symbols, part)
                try:
                    return _converted(text, written, symbols, part, is_strict=True)
                except UnreadableError:
                    raise _in_doubt(unit, part) from None
        elif text[last.start - 1] == " " and not text[last.end :] and "/" in front:
            # In `4167/EI k·ft^3` the unit belongs to the numerator, if the dimensions agree.
            moved = [*(_shifted(u, 1) for u in written[:-1]), _shifted(last, 2)]
            bracketed = f"({text[: last.start - 1]}) {text[last.start :]}"
            try:
                return _converted(text, written, symbols, part, is_strict=is_strict)
            except UnreadableError:
                with suppress(UnreadableError):
                    return _converted(bracketed, moved, symbols, part, is_strict=True)
                raise
    return _converted(text, written, symbols, part, is_strict=is_strict)


def _shifted(unit: _Written, by: int) -> _Written:
    return unit._replace(start=unit.start + by, end=unit.end + by)


def _parsed(
    text: str, written: Sequence[_Written], symbols: Sequence[str], part: Part
) -> tuple[Tree, dict[str, Unit]]:
    typed = {chr(_STAND_IN + index): text[unit.start : unit.end] for index, unit in enumerate(written)}
    for mark, unit in reversed(list(zip(typed, written, strict=True))):
        text = text[: unit.start] + mark + text[unit.end :]
    # A displacement is inversely proportional to stiffness, so in 3430/3EI all of 3EI is the denominator.
    divisors = [
        symbol.name for symbol in part.notation.symbols if symbol.is_stiffness and is_displacement(part)
    ]
    names, units = (*symbols, *typed), {mark: parse_unit(unit) for mark, unit in typed.items()}
    try:
        try:
            tree, rest = parse_start(text, names, divisors)
        except UnclearDivisionError:
            # Of the readings of `1/EI (PL^3/3)`, only one is a length.
            readings = {parse_start(text, names, divisors, reach) for reach in get_args(Reach)}
            fitting = [
                found for found in readings if _suits(dimension_of(found[0], _dimensions(units, part)), part)
            ]
            if len(fitting) != 1 and is_a_function(part.query):
                # No function along a span has x under the line.
                fitting = [found for found in readings if not _divides_by_x(found[0])]
            if len(fitting) != 1:
                raise
            tree, rest = fitting[0]
        if rest:
            raise UnreadableError(f"{quote(rest)} cannot be read. Use only numbers and {', '.join(symbols)}.")
    except UnreadableError as error:
        raise UnreadableError(str(error).translate({ord(mark): typed[mark] for mark in typed})) from None
    return tree, units


def _divides_by_x(tree: Tree) -> bool:
    if not isinstance(tree, Operation):
        return False
    is_under = tree.operator == "/" and Name("x") in leaves(tree.operands[1])
    return is_under or any(map(_divides_by_x, tree.operands))


def _dimensions(units: Mapping[str, Unit], part: Part) -> dict[str, Dimension | None]:
    known = {"x": LENGTH} | {symbol.name: symbol.dimension for symbol in part.notation.symbols}
    return known | {mark: unit.dimension for mark, unit in units.items()}


def _suits(found: Dimension | None, part: Part) -> bool:
    return found is not None and found._replace(angle=0) == _answer_unit(part).dimension._replace(angle=0)


def _converted(
    text: str, written: Sequence[_Written], symbols: Sequence[str], part: Part, *, is_strict: bool
) -> Tree:
    """Convert to the file's units. With `is_strict`, a bare number cannot make up a missing dimension."""
    tree, units = _parsed(text, written, symbols, part)
    if not units and not is_strict:
        return tree
    notation = part.notation
    foreign = [unit for unit in units.values() if not _is_own(unit, part)]
    found = dimension_of(tree if is_strict or foreign else _measured(tree, units), _dimensions(units, part))
    if not _suits(found, part):
        if not units or (foreign and found is None):
            raise _in_doubt(foreign[0] if foreign else None, part)
        raise UnreadableError(
            f"With {', '.join(dict.fromkeys(map(str, units.values())))} in it, this does not come out as "
            f"{_answer_unit(part).dimension.noun}. Check the units, or leave them out "
            f"and give {notation.in_words}."
        )
    return _folded(tree, {mark: notation.units.factor(unit) for mark, unit in units.items()})


def _is_own(unit: Unit, part: Part) -> bool:
    return math.isclose(part.notation.units.factor(unit), 1)


def _in_doubt(unit: Unit | None, part: Part) -> UnreadableError:
    return UnreadableError(
        f"It is not clear which numbers {quote(unit.name) if unit else 'the unit'} applies to, or what "
        f"units the symbols would be in. Leave it out and give {part.notation.in_words}."
    )


def _measured(tree: Tree, units: Mapping[str, Unit]) -> Tree:
    """The expression with only the terms that best show its dimension.

    In the others, a bare number may stand for a quantity whose unit was not typed.
    """
    if not isinstance(tree, Operation):
        return tree
    operands = tuple(_measured(operand, units) for operand in tree.operands)
    if tree.operator in ("+", "-"):
        left, right = (
            max(isinstance(leaf, Name) and 1 + (leaf.name in units) for leaf in leaves(operand))
            for operand in operands
        )
        if left != right:
            return operands[right > left]
    return Operation(tree.operator, operands)


def _folded(tree: Tree, factors: Mapping[str, float]) -> Tree:
    """With each unit worked into the number before it, so that the reading shows what is marked."""
    match tree:
        case Name(name) if name in factors:
            return Number(factors[name])
        case Operation("*", (front, Name(name))) if name in factors:
            match _folded(front, factors):
                case other if math.isclose(factors[name], 1):
                    return other
                case Number(value):
                    return Number(value * factors[name])
                case Operation("negate", (Number(value),)):
                    return Operation("negate", (Number(value * factors[name]),))
                case other:
                    return Operation("*", (other, Number(factors[name])))
        case Operation(operator, operands):
            return Operation(operator, tuple(_folded(operand, factors) for operand in operands))
    return tree
