"""Units as engineers write them.

The table is our own, so that `k` is a kip, `lb` a force and `kn` never a knot, and so that it costs
nothing to import.
"""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple


class Dimension(NamedTuple):
    force: int = 0
    length: int = 0
    temperature: int = 0
    angle: int = 0

    def times(self, other: Dimension, power: int = 1) -> Dimension:
        return Dimension(*(mine + power * theirs for mine, theirs in zip(self, other, strict=True)))

    @property
    def noun(self) -> str:
        return _NOUNS.get(self, "another kind of quantity")


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
MOMENT = Dimension(force=1, length=1)
LINE_LOAD = Dimension(force=1, length=-1)
PRESSURE = Dimension(force=1, length=-2)
UNIT_WEIGHT = Dimension(force=1, length=-3)
AREA = Dimension(length=2)
SECOND_MOMENT = Dimension(length=4)
BENDING_RIGIDITY = Dimension(force=1, length=2)
TEMPERATURE = Dimension(temperature=1)
EXPANSION = Dimension(temperature=-1)
ANGLE = Dimension(angle=1)

_NOUNS = {
    NUMBER: "a plain number",
    FORCE: "a force",
    LENGTH: "a length",
    MOMENT: "a moment",
    LINE_LOAD: "a force per length",
    PRESSURE: "a stress or pressure",
    UNIT_WEIGHT: "a weight per volume",
    AREA: "an area",
    Dimension(length=3): "a volume",
    SECOND_MOMENT: "a second moment of area",
    BENDING_RIGIDITY: "a force times a length squared",
    Dimension(force=1, length=3): "a force times a length cubed",
    TEMPERATURE: "a temperature change",
    EXPANSION: "a coefficient of expansion",
    ANGLE: "an angle",
}


class UnitError(ValueError):
    pass


class UnclearUnitError(UnitError):
    """A word that people use as a unit, but that does not name one force."""


@dataclass(frozen=True, slots=True)
class Unit:
    #: As printed for people, such as kN·m.
    name: str
    #: In newtons, metres, kelvins and radians.
    size: float
    dimension: Dimension

    def __str__(self) -> str:
        return self.name

    @property
    def rigidity(self) -> str:
        """For the unit of a displacement in terms of EI or EA: those letters."""
        return self.name[-2:] if self.name.endswith(("/EI", "/EA")) else ""

    @property
    def multiple_of(self) -> str:
        """For the unit of a stiffness in terms of EI or EA: those letters."""
        return self.name[:2] if self.name.startswith(("EI/", "EA/")) else ""

    @property
    def is_us(self) -> bool:
        return not _US_NAMES.isdisjoint(re.findall("[a-z]+", self.name))


_US_NAMES = {"lb", "kip", "ton", "in", "ft", "yd", "psi", "ksi", "psf", "ksf", "plf", "klf", "pcf"}
_POUND, _FOOT, _INCH = 4.4482216152605, 0.3048, 0.0254
_TABLE: tuple[tuple[str, float, Dimension, str], ...] = (
    ("N", 1.0, FORCE, "newton newtons"),
    ("daN", 10.0, FORCE, ""),
    ("kN", 1e3, FORCE, "kilonewton kilonewtons"),
    ("MN", 1e6, FORCE, "meganewton meganewtons"),
    ("kgf", 9.80665, FORCE, ""),
    ("tf", 9806.65, FORCE, "tonne tonnes tonnef"),
    ("lb", _POUND, FORCE, "lbs lbf pound pounds #"),
    ("kip", 1e3 * _POUND, FORCE, "k kips klb"),
    ("short ton", 2000 * _POUND, FORCE, "shortton"),
    ("long ton", 2240 * _POUND, FORCE, "longton"),
    ("µm", 1e-6, LENGTH, "μm um"),
    ("mm", 1e-3, LENGTH, "millimetre millimetres millimeter millimeters"),
    ("cm", 1e-2, LENGTH, "centimetre centimetres centimeter centimeters"),
    ("m", 1.0, LENGTH, "metre metres meter meters"),
    ("km", 1e3, LENGTH, ""),
    ("in", _INCH, LENGTH, 'inch inches "'),
    ("ft", _FOOT, LENGTH, "foot feet '"),
    ("yd", 3 * _FOOT, LENGTH, "yard yards"),
    ("Pa", 1.0, PRESSURE, ""),
    ("kPa", 1e3, PRESSURE, ""),
    ("MPa", 1e6, PRESSURE, ""),
    ("GPa", 1e9, PRESSURE, ""),
    ("psi", _POUND / _INCH**2, PRESSURE, ""),
    ("ksi", 1e3 * _POUND / _INCH**2, PRESSURE, ""),
    ("psf", _POUND / _FOOT**2, PRESSURE, ""),
    ("ksf", 1e3 * _POUND / _FOOT**2, PRESSURE, ""),
    ("plf", _POUND / _FOOT, LINE_LOAD, ""),
    ("klf", 1e3 * _POUND / _FOOT, LINE_LOAD, ""),
    ("pcf", _POUND / _FOOT**3, UNIT_WEIGHT, ""),
    ("°C", 1.0, TEMPERATURE, "degc celsius kelvin"),
    ("°F", 5 / 9, TEMPERATURE, "degf fahrenheit"),
    ("rad", 1.0, ANGLE, "rads radian radians"),
    ("mrad", 1e-3, ANGLE, ""),
    ("°", math.pi / 180, ANGLE, "deg degs degree degrees"),
)
_UNITS = {
    spelling.lower(): Unit(name, size, dimension)
    for name, size, dimension, spellings in _TABLE
    for spelling in (name, *spellings.split())
}
#: The one spelling in which case matters: in small letters it would be a million times larger.
_MILLINEWTON = Unit("mN", 1e-3, FORCE)
_FACTOR = re.compile(r"\s*(/|per\s)?[\s*·⋅•×.\-]*([^\W\d_]+|°[CFcf]?|['\"#])(?:\^\(?(-?\d)\)?|(-?\d))?\.?")
_SPLIT_PREFIX = re.compile(r"\b(kilo|mega|milli|centi|k(?= N))[ -]", re.IGNORECASE)
_KIND_OF_TON = re.compile(r"\b(metric|short|us|long|uk|imperial)[ -]?ton(?:ne)?s?f?(?![a-z])", re.IGNORECASE)
_TONS = {"metric": "tf", "short": "shortton", "us": "shortton"}
_FORCE_SUFFIX = re.compile(r"\b(tonnes?|tf|(?:short|long)?tons?|pounds?)[ -](?:force|f)\b", re.IGNORECASE)
_WHICH_TON = (
    "could be a metric tonne (9.81 kN), a short ton (2000 lb) or a long ton (2240 lb). "
    "Write tonne, short ton or long ton"
)
_UNCLEAR = dict.fromkeys(("ton", "tons", "tonf"), _WHICH_TON) | dict.fromkeys(
    ("kg", "kgs", "kilogram", "kilograms"), "is a mass. For its weight, write kgf"
)
_SQUARE_FEET = re.compile(r"(?<![\w.])s\.?f\b", re.IGNORECASE)
_POWER_BEFORE = re.compile(r"\b(square|sq|cubic|cu)[ .-]*([^\W\d_]+)", re.IGNORECASE)
_POWER_AFTER = re.compile(r"(?<=[^\W\d_])[ .-]+(squared?|sq|cubed)\b(?![ .-]*\w)", re.IGNORECASE)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN = str.maketrans("−–—‐‑′’″”º˚", "-----''\"\"°°")

UNITLESS = Unit("", 1.0, NUMBER)
RADIAN, DEGREE = _UNITS["rad"], _UNITS["°"]


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit:
    """Read `kN`, `KN-m`, `kNm`, `ft·lb`, `kN/m2`, `mm^4`, `sq ft` and the like."""
    rest = unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN).strip().replace("**", "^")
    rest = _SPLIT_PREFIX.sub(r"\1", re.sub(r"^1\s*(?=/)", "", rest).replace(" x ", " "))
    rest = _KIND_OF_TON.sub(lambda found: _TONS.get(found[1].lower(), "longton"), rest)
    rest = _with_powers_as_digits(_FORCE_SUFFIX.sub(r"\1", rest))
    factors: list[tuple[Unit, int]] = []
    position, sign = 0, 1
    while position < len(rest) and len(factors) < 6 and (found := _FACTOR.match(rest, position)):
        sign = -1 if found[1] else sign
        *leading, last = _units_in(found[2], text)
        factors += [(unit, sign) for unit in leading] + [(last, sign * int(found[3] or found[4] or 1))]
        position = found.end()
    if position < len(rest) or not factors:
        raise UnitError(f"“{text.strip()}” is not a unit that Kingpost knows")
    return _product(factors)


def over_rigidity(unit: Unit, rigidity: str) -> Unit:
    """The unit of a displacement in terms of EI or EA, such as kN·m³/EI. It measures the coefficient."""
    return Unit(f"{unit.name}/{rigidity}", unit.size, unit.dimension)


def times_rigidity(unit: Unit, rigidity: str) -> Unit:
    """The unit of a stiffness in terms of EI or EA, such as EI/m³. It measures the coefficient."""
    return Unit(f"{rigidity}{unit.name}", unit.size, unit.dimension)


def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except UnitError:
        return False
    return True


def _with_powers_as_digits(text: str) -> str:
    def power(word: str) -> str:
        return "^2" if word[0] in "sS" else "^3"

    text = _POWER_AFTER.sub(lambda found: power(found[1]), _SQUARE_FEET.sub("ft^2", text))
    return _POWER_BEFORE.sub(lambda found: found[2] + power(found[1]), text)


def _units_in(word: str, text: str) -> list[Unit]:
    if word == "mN":
        return [_MILLINEWTON]
    word = word.lower()
    if word in _UNITS:
        return [_UNITS[word]]
    if word in _UNCLEAR:
        raise UnclearUnitError(f"“{word}” {_UNCLEAR[word]}")
    for cut in range(len(word) - 1, 0, -1):
        first, second = _UNITS.get(word[:cut]), _UNITS.get(word[cut:])
        if first and second and {first.dimension, second.dimension} == {FORCE, LENGTH}:
            return [first, second]
    raise UnitError(f"“{text.strip()}” is not a unit that Kingpost knows")


def unit_names() -> list[str]:
    """Every unit that can be read, as it is printed."""
    return [name for name, *_ in _TABLE] + [_MILLINEWTON.name]


def superscript(power: int) -> str:
    return str(power).translate(_SUPERSCRIPTS)


def subscript(text: str) -> str:
    """With its digits lowered, as in k₁₂."""
    return text.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def _product(factors: list[tuple[Unit, int]]) -> Unit:
    size, dimension = 1.0, NUMBER
    above: list[str] = []
    below: list[str] = []
    for unit, power in factors:
        if power:
            size, dimension = size * unit.size**power, dimension.times(unit.dimension, power)
            exponent = superscript(abs(power)) if abs(power) > 1 else ""
            (above if power > 0 else below).append(unit.name + exponent)
    return Unit("·".join(above) + "".join(f"/{name}" for name in below), size, dimension)


@dataclass(frozen=True, slots=True)
class UnitSystem:
    """A file's units. Its angles are in degrees, and its temperatures in °F with US lengths, else °C."""

    force: Unit = _UNITS["kn"]
    length: Unit = _UNITS["m"]
    _by_dimension: dict[Dimension, Unit] = field(default_factory=dict, init=False, repr=False, compare=False)

    @classmethod
    def parse(cls, text: str) -> UnitSystem:
        units = {unit.dimension: unit for unit in map(parse_unit, re.findall(r"[^\s,;]+", text))}
        if set(units) != {FORCE, LENGTH} or len(re.findall(r"[^\s,;]+", text)) != 2:
            raise UnitError(f"“{text}” must be a force and a length, such as “kN, m” or “kip, ft”")
        return cls(units[FORCE], units[LENGTH])

    def __str__(self) -> str:
        return f"{self.force}, {self.length}"

    @property
    def is_us(self) -> bool:
        return self.length.is_us

    def unit(self, dimension: Dimension) -> Unit:
        if dimension not in self._by_dimension:
            bases = self.force, self.length, _UNITS["°f" if self.is_us else "°c"], DEGREE
            self._by_dimension[dimension] = _product(list(zip(bases, dimension, strict=True)))
        return self._by_dimension[dimension]

    def factor(self, unit: Unit) -> float:
        """What a number in `unit` is multiplied by, to be in this system."""
        return unit.size / self.unit(unit.dimension).size
