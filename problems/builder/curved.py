"""The forms for a cable and an arch."""

from collections.abc import Mapping
from typing import Any

from grader.mechanics.model import Structure
from problems.builder.asks import Ask, Target, reactions, support_targets
from problems.builder.base import Load, Place, StructureForm, choice, counts
from problems.builder.displacements import joint_displacements
from problems.builder.methods import MethodForm
from problems.builder.ranges import RangeField

CABLE_JOINTS = "ABCDEF"
THRUST = Ask("H", "Horizontal force", "thrust")
ARCHES = {"three": "Three-hinged arch", "two": "Two-hinged arch", "fixed": "Fixed arch"}
QUARTERS = (("AB", "left", "L/4"), ("BC", "right", "3*L/4"))


class CableForm(StructureForm):
    kind, heading, stand_in = "cable", "Cable", "thrust"
    actions = ("down",)
    first_loads = [("whole", "down", (4, 12, 1))]

    hangers = choice("Points that carry loads", [*counts(1, 4), ("0", "None: one uniform load")], "2")
    a = RangeField("Distance between the points", (2, 5, 0.5))
    L = RangeField("Span", (20, 50, 5))
    sag = RangeField("Sag", (1.5, 3, 0.25), help_text="Below the left end: of B, or of the lowest point.")
    rise = RangeField("Height of the right end above the left", (0, 1, 0.5))

    @property
    def _inner(self) -> str:
        return CABLE_JOINTS[1 : int(self.cleaned_data["hangers"]) + 1]

    def unused_shape_fields(self, values: Mapping[str, Any]) -> set[str]:
        return {"L" if self._inner else "a"}

    def shape_lines(self, values: Mapping[str, Any]) -> list[str]:
        if not self._inner:
            return ["joints: {A: [0, 0], B: [L, rise]}", "lowest: -sag"]
        joints = ["A: [0, 0]", "B: [a, -sag]"]
        joints += [f"{joint}: [{n}*a, unknown]" for n, joint in enumerate(self._inner[1:], start=2)]
        joints.append(f"{CABLE_JOINTS[len(joints)]}: [{len(joints)}*a, rise]")
        return [f"joints: {{{', '.join(joints)}}}"]

    def _whole(self) -> Place:
        if self._inner:
            return Place("At each of the points", f"at: [{', '.join(self._inner)}]")
        return Place("Along the whole span", "along: AB")

    def outline_loads(self) -> list[Load]:
        return [Load("P", "[1]", f"{self._whole().wording}, down: P")]

    def places(self, structure: Structure) -> dict[str, Place]:
        return {
            "whole": self._whole(),
            **{joint: Place(f"At {joint}", f"at: {joint}") for joint in self._inner},
        }

    def targets(self, structure: Structure) -> list[Target]:
        targets = [reactions(end, "pin") for end in ("A", max(structure.joints))]
        overall = [Ask("T_max", "Greatest tension", "max tension"), THRUST, Ask("length", "Length", "length")]
        if not self._inner:
            for end in targets:
                end.asks.insert(0, Ask(f"T_{end.joint}", "Tension", f"tension at {end.joint}"))
            lowest = Ask("x_low", "Position of the lowest point", "position of lowest point")
            return [*targets, Target("Whole cable", [*overall, lowest], member="AB")]
        targets += [
            Target(f"Point {joint}", [Ask(f"y_{joint}", "Height", f"height {joint}")], joint=joint)
            for joint in self._inner[1:]
        ]
        targets += [
            Target(f"Segment {name}", [Ask(f"T_{name}", "Tension", f"force {name}")], member=name)
            for name, *_ in structure.members
        ]
        return [*targets, Target("Whole cable", overall)]


class ArchForm(MethodForm):
    kind, heading = "arch", "Three-hinged arch"
    actions = ("down", "up", "growing", "fading")
    first_loads = [("AB", "down", (4, 12, 1))]

    hinges = choice("Type", list(ARCHES.items()))
    shape = choice("Shape", [("parabola", "Parabolic"), ("circle", "Circular")])
    ends = choice("Supports", [("pins", "Two pins"), ("tied", "A pin, a roller and a tie")])
    L = RangeField("Span", (20, 40, 4))
    f = RangeField("Rise", (4, 8, 0.5))

    def add_topic_fields(self) -> None:
        ribs = [("uniform", "Uniform"), ("secant", "Grows as the secant of the slope")]
        self.add_fields("stiffness", rib=choice("EI along the rib", ribs))
        super().add_topic_fields()

    def arrange_topics(self) -> None:
        super().arrange_topics()
        self.unused -= {"rib"} if self.stiffness_matters else set()
        if self.cleaned_data.get("title") in ARCHES.values():
            self.fill("title", ARCHES[self.cleaned_data["hinges"]])

    @property
    def _is_tied(self) -> bool:
        return "ends" not in self.unused and self.cleaned_data["ends"] == "tied"

    def unused_shape_fields(self, values: Mapping[str, Any]) -> set[str]:
        return {"ends"} if values["hinges"] == "fixed" else set()

    def shape_lines(self, values: Mapping[str, Any]) -> list[str]:
        base = "fixed" if values["hinges"] == "fixed" else "pin"
        return [
            f"shape: {values['shape']}",
            "joints: {A: [0, 0], B: [L/2, f], C: [L, 0]}",
            f"supports: {{A: {base}, C: {'roller' if self._is_tied else base}}}",
            *["bars: [AC]"] * self._is_tied,
            *["hinges: []"] * (values["hinges"] != "three"),
        ]

    def common_properties(self) -> list[str]:
        return ["secant: true"] * ("rib" not in self.unused and self.cleaned_data["rib"] == "secant")

    def strained_places(self, structure: Structure) -> dict[str, str]:
        return {"[AB, BC]": "The whole rib"} | ({"AC": "The tie"} if self._is_tied else {})

    def displacements(self, structure: Structure) -> list[Target]:
        targets = [each for joint in "BAC" for each in joint_displacements(structure, joint, "yx")]
        for half, side, x in QUARTERS:
            ask = Ask(
                f"dy_{side}",
                "Vertical deflection at the quarter point",
                f"deflection in AC at {x} y",
                movement="length",
                unit_load=f"unit load down in AC at {x}",
            )
            targets.append(Target(f"Rib {half}", [ask], member=half))
        return targets

    def places(self, structure: Structure) -> dict[str, Place]:
        return {
            "whole": Place("Along the whole span", "along: AC"),
            "AB": Place("Along the left half", "along: AB"),
            "BC": Place("Along the right half", "along: BC"),
            "B": Place("At the crown, B", "at: B"),
            **{side: Place(f"At the {side} quarter point", f"along: AC, at: {x}") for _, side, x in QUARTERS},
        }

    def targets(self, structure: Structure) -> list[Target]:
        targets = support_targets(structure)
        crown = [Ask("M_B", "Moment", "moment in AC at B")] * (self.cleaned_data["hinges"] != "three")
        targets.append(Target("Crown B", [THRUST, *crown], joint="B"))
        for half, side, x in QUARTERS:
            asks = [
                Ask(f"{symbol}_{side}", f"{label} at the quarter point", f"{quantity} in AC at {x}")
                for symbol, label, quantity in (
                    ("M", "Moment", "moment"),
                    ("V", "Shear", "shear"),
                    ("N", "Axial force", "axial"),
                )
            ]
            targets.append(Target(f"Rib {half}", asks, member=half))
        if self._is_tied:
            targets.append(Target("Tie AC", [Ask("T", "Force", "force AC")], member="AC"))
        return targets
