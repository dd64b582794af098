"""The unit after a typed number or function, and what to say when it cannot be read."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, TypeVar

from grader.core.units import ANGLE, NUMBER, UnclearUnitError, Unit, UnitError, parse_unit
from grader.mechanics.queries import InStepCase
from grader.problem.parts import Part

from .text import UnreadableError, quote

if TYPE_CHECKING:
    from grader.problem.variants import Variant

Reading = TypeVar("Reading")

_TONNES_IN_PRODUCT = re.compile(r"(?<=[\dx.)\] ])[tT](?=[ ·.*/-]?c?m\b)")
_TONNES = re.compile(r"(?:(?<=[\dx.)\]])|(?<=[\dx.)\]] ))t(?![^\W\d])")


class NotUnderstoodError(UnreadableError):
    def __init__(self, words: str) -> None:
        super().__init__(f"{quote(words)} is not understood. Correct it, or leave it out.")
        self.words = words

    def as_typed_in(self, text: str) -> NotUnderstoodError:
        """With any words put back that were read out of its middle, or out of its brackets."""
        words = map(re.escape, re.findall(r"[^\s()\[\]]+", self.words))
        found = re.search(rf"(?:[(\[][^()\[\]]*?)?(?<![^\W\d]){'.*?'.join(words)}(?:[^()\[\]]*[)\]])?", text)
        return NotUnderstoodError(found[0]) if found else self


def with_tonnes(text: str, *, could_be_tension: bool) -> str:
    """With the unit `t` written out. Files cannot use that letter, since it often names a parameter."""
    text = _TONNES_IN_PRODUCT.sub(" tonne", text)
    return " ".join((text if could_be_tension else _TONNES.sub(" tonne", text)).split())


def read_unit(text: str, part: Part) -> Unit | None:
    """What follows a number, as a unit of the part's dimension."""
    written = text.strip(" ,*×·")
    if not written:
        return None
    if not re.match(r"[(\[{/]? ?(?:[^\W\d]|['\"°#%])", written):
        raise UnreadableError(f"{quote(written)} cannot follow the number.")
    unit = _unit(written)
    if unit is None:
        raise _not_understood(written, part)
    if _suits(unit, part):
        return unit
    # As in `9x, in kN`, where "in" is no inch.
    if (named := _unit(re.sub(r"^[(\[]?in ", "", written))) and _suits(named, part):
        return named
    example = f", such as {part.unit}" if part.unit.name else ""
    raise UnreadableError(
        f"{unit} measures {unit.dimension.noun}, but this answer is {part.unit.dimension.noun}{example}."
    )


def or_as_a_force(read: Callable[[Part], Reading], variant: Variant, part: Part) -> Reading:
    """Some books call the unit load 1 kN, and so give the forces under it in kN. The number is the same."""
    try:
        return read(part)
    except UnreadableError:
        query = part.query
        if not (isinstance(query, InStepCase) and query.case.is_unit):
            raise
        force, per_unit_load = variant.meaning(query.effect).unit, variant.meaning(query).unit
        with suppress(UnreadableError):
            if part.unit == per_unit_load != force:
                return read(replace(part, unit=force))
        raise


def refuse_missing_unit(part: Part) -> None:
    if part.unit.name:
        raise UnreadableError("This assignment requires units. Add one after the number.")


def _unit(written: str) -> Unit | None:
    try:
        return parse_unit(re.sub(r"[()\[\]{}]", " ", written))
    except UnclearUnitError as error:
        raise UnreadableError(f"{error}.") from None
    except UnitError:
        return None


def _suits(unit: Unit, part: Part) -> bool:
    """Whether the unit suits the part. A plain number also suits an angle, as radians."""
    return unit.dimension == part.unit.dimension or (unit.dimension, part.unit.dimension) == (NUMBER, ANGLE)


def _not_understood(written: str, part: Part) -> UnreadableError:
    """The error for text that is not a unit. If it starts with a valid unit, only the rest is quoted."""
    cuts = [gap.start() for gap in re.finditer(r"[ ,;:(\[?!]", written)]
    units = {cut: unit for cut in cuts if (unit := _unit(written[:cut]))}
    if units:
        cut = max(units, key=lambda cut: (_suits(units[cut], part), cut))
        written = written[cut:].lstrip(" ,;:")
    elif not re.search(r"[ (\[]", written):
        example = f"Use a unit such as {part.unit}." if part.unit.name else "Give a plain number."
        return UnreadableError(f"{quote(written)} is not a unit that Kingpost knows. {example}")
    return NotUnderstoodError(written)
