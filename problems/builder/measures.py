"""Numbers that have a customary unit of their own, such as E in GPa, whatever the problem's units."""

from typing import NamedTuple

from problems.builder.ranges import Range, RangeField


class Scale(NamedTuple):
    #: As the form's label names the unit.
    shown: str
    #: What follows the parameter's name in the file.
    written: str
    initial: Range


class Measure(NamedTuple):
    """It has one field for SI units and one for US units, so that each starts with a sensible value."""

    #: Its key in the file.
    key: str
    #: Of its field and its parameter.
    name: str
    label: str
    si: Scale
    us: Scale

    def field_name(self, is_us: bool, row: int | str = "") -> str:
        return f"{self.name}{row}{'_us' * is_us}"

    def fields(self, row: int | str = "") -> dict[str, RangeField]:
        return {
            self.field_name(is_us, row): RangeField(
                f"{self.label.format(row)} ({scale.shown})", scale.initial
            )
            for is_us, scale in ((False, self.si), (True, self.us))
        }

    def written(self, is_us: bool, row: int | str = "") -> str:
        return self.field_name(is_us, row) + (self.us if is_us else self.si).written


_PROPERTIES = (
    Measure(
        "E",
        "modulus",
        "Modulus, E",
        Scale("GPa", " GPa", (200, 200, 10)),
        Scale("ksi", " ksi", (29000, 29000, 1000)),
    ),
    Measure(
        "I",
        "inertia",
        "Second moment of area, I",
        Scale("10⁶ mm⁴", "*1e6 mm^4", (100, 300, 50)),
        Scale("in⁴", " in^4", (200, 600, 100)),
    ),
    Measure(
        "A", "area", "Area, A", Scale("mm²", " mm^2", (1000, 3000, 500)), Scale("in²", " in^2", (2, 5, 0.5))
    ),
    Measure(
        "alpha",
        "expansion",
        "Coefficient of expansion",
        Scale("10⁻⁶ per °C", "*1e-6 /°C", (12, 12, 1)),
        Scale("10⁻⁶ per °F", "*1e-6 /°F", (6.5, 6.5, 0.5)),
    ),
    Measure(
        "depth",
        "thickness",
        "Depth of the section",
        Scale("mm", " mm", (300, 500, 50)),
        Scale("in", " in", (12, 20, 2)),
    ),
)
#: The properties of a section, by their keys.
MEASURES = {measure.key: measure for measure in _PROPERTIES}

MOVEMENT = Measure(
    "", "gap", "Size of effect {}", Scale("mm", " mm", (6, 16, 2)), Scale("in", " in", (0.25, 0.75, 0.125))
)
TURN = Measure("", "turn", "Size of effect {}", *[Scale("10⁻³ rad", "/1000", (1, 4, 0.5))] * 2)
TEMPERATURE = Measure(
    "", "dT", "Size of effect {}", Scale("°C", "", (20, 40, 5)), Scale("°F", "", (30, 70, 10))
)
