"""What each common slip would give for one part of one variant."""

from __future__ import annotations

import math
import sys
from array import array
from collections.abc import Iterator
from functools import lru_cache

from grader.core.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, UnitSystem
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .comparing import expected_from, scaled
from .reading.senses import is_displacement
from .results import Diagnosis
from .rules import Likelihood, Slip, rules_of
from .so_far import remembered

UNIT = Diagnosis(
    "unit", "This is out by a conversion factor. Check the units in your working and your answer."
)
MIXED_UNITS = Diagnosis(
    "unit",
    "This is out by a conversion factor. Put E and the section's properties in the same units as the loads "
    "and lengths, and check the unit of your answer.",
)
ROUNDING = Diagnosis(
    "rounding", "This is outside the tolerance. Keep more figures in your working, and round last."
)

_CONVENTIONS = {
    "tension": "tension is positive and compression negative",
    "x": "to the right is positive",
    "y": "upward is positive",
    "z": "along +z is positive",
    "anticlockwise": "anticlockwise is positive",
    "clockwise": "clockwise is positive",
    "sagging": "a positive moment compresses the left side, walking from the first joint named to the second",
    "normal": "a positive deflection is to the left, walking from the first joint named to the second",
    "shear": "shear is positive when it turns the segment clockwise",
    "load": "downward is positive",
    "depth": "a sag is a depth, so it is positive downward",
    "column": "compression is positive",
    "reaction": "upward is positive",
    "size": "only a size is asked for",
}
_SI, _US = UnitSystem.parse("kN, m"), UnitSystem.parse("kip, ft")


def slips_in(variant: Variant, part: Part, likelihood: Likelihood) -> list[Slip]:
    """The part's slips of this likelihood, each with the answer that it gives.

    For a number they are cached in a compact form, which is kept for the student's next attempt.
    """

    def work() -> list[Slip]:
        shared = _of_any_kind(variant, part) if likelihood == "common" else ()
        return [*shared, *rules_of(variant).slips(variant, part, likelihood)]

    topic = sys.intern(f"{likelihood} slips in {part.name}")
    if part.kind != "number":
        return remembered(variant, topic, work)
    if topic not in variant.findings:
        slips = work()
        whys = _one_copy(tuple([why for why, _ in slips]))
        variant.findings[topic] = whys, array("d", [value for _, value in slips])
    return list(zip(*variant.findings[topic], strict=True))


@lru_cache(maxsize=256)
def _one_copy(whys: tuple[Diagnosis, ...]) -> tuple[Diagnosis, ...]:
    """One shared copy of equal tuples, to save memory: most variants of a problem allow the same slips."""
    return whys


def _of_any_kind(variant: Variant, part: Part) -> Iterator[Slip]:
    key = expected_from(part, part.key)
    if part.kind != "count":
        convention = _CONVENTIONS.get(str(part.positive))
        yield (
            Diagnosis("sign", f"Check the sign or sense{f': {convention}' if convention else ''}."),
            scaled(key, -1),
        )
    if part.kind in ("count", "symbolic") or part.shape_only:
        factors: list[float] = []
    else:
        factors = _unit_factors(part, variant.problem.units)
    is_elastic = is_displacement(part) and not part.unit.rigidity
    yield from [(MIXED_UNITS if is_elastic else UNIT, scaled(key, factor)) for factor in factors]


def _unit_factors(part: Part, units: UnitSystem) -> list[float]:
    dimension = part.unit.dimension
    if dimension == NUMBER and part.query:
        return []
    factors = [1e3, 1e6, 1e9]
    is_of_sections = part.query is None or is_displacement(part)
    if dimension == ANGLE:
        factors.append(180 / math.pi)
    if units.is_us and (dimension.length or is_of_sections):
        factors += [12.0, 12e3, *([144.0, 1728.0] if is_of_sections else [])]
    elif dimension.length:
        factors.append(100.0 ** abs(dimension.length))
    factors += [1 / factor for factor in factors]
    if dimension in (FORCE, LENGTH, MOMENT):
        factors.append(part.unit.size / (_SI if units.is_us else _US).unit(dimension).size)
    return factors
