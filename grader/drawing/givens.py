"""Given values, printed precisely enough to work from."""

from __future__ import annotations

import math

from grader.core import printing
from grader.core.units import ANGLE, Dimension, Unit, UnitSystem, parse_unit

from .lettering import LetteredUnits, letters

_FIGURES = 5


def is_round(value: float, figures: int = 4) -> bool:
    """Whether the value has so few figures that the author probably typed it."""
    return math.isclose(value, float(f"{value:.{figures}g}"), rel_tol=1e-9, abs_tol=1e-12)


def number(value: float) -> str:
    """A typed value in full; any other to five figures, which leaves a 1% tolerance all but untouched."""
    return printing.number(value, 7 if is_round(value, 7) else _FIGURES)


def in_unit(value: float, unit: Unit) -> str:
    """The value and its unit, joined by a no-break space."""
    return f"{number(value)}{'' if unit.name == '°' else chr(0xA0)}{unit}"


def amount(value: float, dimension: Dimension, units: UnitSystem) -> str:
    text = in_unit(_settled(value, units), units.unit(dimension))
    return letters(value, dimension, units, text) or text


def bare(value: float, dimension: Dimension, units: UnitSystem) -> str:
    """The value without its unit, for use where the unit is given once, as at the head of a table."""
    text = number(_settled(value, units))
    return letters(value, dimension, units, text) or text


def _settled(value: float, units: UnitSystem) -> float:
    """The value without the tiny offset that is added to tell symbols apart when a figure is lettered."""
    typed = float(f"{value:.6g}")
    return typed if isinstance(units, LetteredUnits) and math.isclose(value, typed, rel_tol=1e-7) else value


def customary(value: float, metric: str, us: str, units: UnitSystem) -> str:
    """In the unit that engineers use for it, such as GPa, unless the file's own gives a rounder number."""
    unit = parse_unit(us if units.is_us else metric)
    own, converted = _settled(value, units), _settled(value / units.factor(unit), units)
    if is_round(own) and not is_round(converted, 7):
        return amount(value, unit.dimension, units)
    text = in_unit(converted, unit)
    if isinstance(units, LetteredUnits) and not math.isclose(units.factor(unit), 1):
        # An answer in symbols needs it in the file's units.
        text += f" = {in_unit(own, units.unit(unit.dimension))}"
    return letters(value, unit.dimension, units, text) or text


def degrees(angle: float, units: UnitSystem | None = None) -> str:
    text = number(round(angle, 9)) + "°"
    return (units and letters(angle, ANGLE, units, text)) or text
