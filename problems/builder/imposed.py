"""Effects that deform a structure without loading it: a support that moves, heat, and misfit."""

from typing import NamedTuple

from grader.mechanics.model import Structure
from problems.builder.asks import holds
from problems.builder.measures import MOVEMENT, TEMPERATURE, TURN, Measure

EFFECT_ROWS = (1, 2, 3, 4)
#: The restraint that a support needs if it is to be moved: along x, along y, or None for turning.
_AXES = {"settles": 1, "shifts": 0, "turns": None}


class Effect(NamedTuple):
    label: str
    #: The load's key in the file.
    key: str
    size: Measure
    sign: str = ""
    #: What `sections` must give for it.
    properties: tuple[str, ...] = ()

    @property
    def moves_a_support(self) -> bool:
        return self.key in _AXES

    def place_field(self, row: int) -> str:
        return f"{'support' if self.moves_a_support else 'member'}{row}"

    def movable_supports(self, structure: Structure) -> list[str]:
        if not self.moves_a_support:
            return []
        return [support.joint for support in structure.supports if holds(support, _AXES[self.key])]

    def written(self, place: str, size: str) -> str:
        return f"{'at' if self.moves_a_support else 'in'}: {place}, {self.key}: {self.sign}{size}"


EFFECTS = {
    "settles": Effect("A support settles", "settles", MOVEMENT),
    "shifts": Effect("A support moves right", "shifts", MOVEMENT),
    "spreads": Effect("A support moves left", "shifts", MOVEMENT, "-"),
    "turns": Effect("A support turns clockwise", "turns", TURN, "-"),
    "warmer": Effect("Temperature rise", "heat", TEMPERATURE, "", ("alpha",)),
    "cooler": Effect("Temperature fall", "heat", TEMPERATURE, "-", ("alpha",)),
    "long": Effect("A bar is too long", "too_long", MOVEMENT),
    "short": Effect("A bar is too short", "too_short", MOVEMENT),
    "top": Effect("Top face is warmer", "gradient", TEMPERATURE, "", ("alpha", "depth")),
    "bottom": Effect("Bottom face is warmer", "gradient", TEMPERATURE, "-", ("alpha", "depth")),
    # The portal frame's members are named clockwise, so their left-hand faces are outside.
    "outside": Effect("Outer face is warmer", "gradient", TEMPERATURE, "", ("alpha", "depth")),
    "inside": Effect("Inner face is warmer", "gradient", TEMPERATURE, "-", ("alpha", "depth")),
}
