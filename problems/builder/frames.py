"""The forms for a portal frame and a building frame."""

from collections.abc import Mapping
from typing import Any

from grader.mechanics.model import Member, Structure
from problems.builder.asks import DETERMINACY, Ask, Target, end_forces, support_targets
from problems.builder.base import ACTIONS, Place, choice, counts, joint_places, member_places, points_inside
from problems.builder.displacements import curve_asks, joint_displacements, middle_deflection, sketch
from problems.builder.methods import MethodForm
from problems.builder.ranges import RangeField

BASES = [
    ("fixed", "Fixed"),
    ("pin", "Pin"),
    ("roller", "Roller"),
    ("elastic", "Pin with a rotational spring"),
]


def _is_column(structure: Structure, member: Member) -> bool:
    return structure.joints[member.start][0] == structure.joints[member.end][0]


def _member_target(structure: Structure, member: Member, asks: list[Ask]) -> Target:
    title = f"{'Column' if _is_column(structure, member) else 'Girder'} {member.name}"
    return Target(title, asks, member=member.name)


class PortalForm(MethodForm):
    kind, heading = "frame", "Portal frame"
    actions = tuple(ACTIONS)
    first_loads = [("girder", "down", (20, 30, 2)), ("B", "right", (4, 10, 2))]
    effects = (*MethodForm.effects, "outside", "inside")
    stiff_parts = {"AB": "the left leg", "girder": "the girder", "CD": "the right leg"}

    L = RangeField("Span", (7, 9, 0.5))
    legs = choice("Legs", [("equal", "Of equal height"), ("unequal", "Of unequal height")])
    h = RangeField("Height of the left leg", (4, 5, 0.5))
    h2 = RangeField("Height of the right leg", (2.5, 3.5, 0.5))
    at_A = choice("At A", BASES)
    at_D = choice("At D", [*BASES, ("free", "No support")])
    k_turn = RangeField("Stiffness of a rotational spring, per radian", (10000, 30000, 5000))
    sway = choice("Sway", [("free", "Free to sway"), ("held", "Held by a prop at C")])
    hinge = choice("Internal hinge", [("none", "None"), ("B", "At B"), ("C", "At C"), ("M", "At midspan, M")])

    def unused_shape_fields(self, values: Mapping[str, Any]) -> set[str]:
        used = {"h2": values["legs"] == "unequal", "k_turn": "elastic" in (values["at_A"], values["at_D"])}
        return {name for name, is_used in used.items() if not is_used}

    @property
    def _lengths(self) -> dict[str, str]:
        """Of each member."""
        girder = {"BM": "(L/2)", "MC": "(L/2)"} if self.cleaned_data["hinge"] == "M" else {"BC": "L"}
        return {"AB": "h", **girder, "CD": "h" if "h2" in self.unused else "h2"}

    def shape_lines(self, values: Mapping[str, Any]) -> list[str]:
        middle, foot = "M: [L/2, h], " * (values["hinge"] == "M"), "0" if "h2" in self.unused else "h - h2"
        bases = {joint: values[f"at_{joint}"] for joint in "AD" if values[f"at_{joint}"] != "free"}
        supports = [
            f"{joint}: {'{type: pin, turning: k_turn}' if base == 'elastic' else base}"
            for joint, base in bases.items()
        ]
        supports += ["C: {type: roller, angle: 180}"] * (values["sway"] == "held")
        return [
            f"joints: {{A: [0, 0], B: [0, h], {middle}C: [L, h], D: [L, {foot}]}}",
            f"members: [{', '.join(self._lengths)}]",
            f"supports: {{{', '.join(supports)}}}",
            *[f"hinges: [{values['hinge']}]"] * (values["hinge"] != "none"),
        ]

    def members_of(self, part: str, structure: Structure) -> list[str]:
        return ["BC" if part == "girder" else part]

    def places(self, structure: Structure) -> dict[str, Place]:
        legs = {name: Place(f"Along the leg {name}", f"along: {name}") for name in ("AB", "CD")}
        places = {"girder": Place("Along the girder", "along: BC"), **legs, **joint_places(structure)}
        for name, length in {"BC": "L", "AB": "h", "CD": self._lengths["CD"]}.items():
            places |= points_inside(name, length)
        return places

    def targets(self, structure: Structure) -> list[Target]:
        targets = support_targets(structure)
        for member in structure.members:
            name = member.name
            along = [
                Ask(f"M_peak_{name}", "Largest moment", f"peak moment in {name}"),
                Ask(f"V_diagram_{name}", "Draw the shear diagram", f"shear diagram in {name}"),
                Ask(f"M_diagram_{name}", "Draw the moment diagram", f"moment diagram in {name}"),
            ]
            targets.append(_member_target(structure, member, [*end_forces(member), *along]))
        return [*targets, Target("Whole frame", [DETERMINACY])]

    def displacements(self, structure: Structure) -> list[Target]:
        # The members keep their lengths, so a joint above a support does not move up or down.
        sways = "x" * (self.cleaned_data["sway"] == "free")
        hangs = "y" * (self.cleaned_data["at_D"] == "free")
        axes = {"A": "x", "B": sways, "M": f"y{sways}", "C": hangs + sways, "D": f"x{hangs}"}
        targets = [each for j in structure.joints for each in joint_displacements(structure, j, axes[j])]
        for member in structure.members:
            name, way = member.name, "right" if _is_column(structure, member) else "down"
            asks = [middle_deflection(name, self._lengths[name], way), *curve_asks(name), sketch(name)]
            targets.append(_member_target(structure, member, asks))
        return targets


class BuildingForm(MethodForm):
    kind, heading = "frame", "Building frame"
    first_loads = [("left", "right", (10, 40, 2))]
    stiff_parts = {"columns": "the columns", "girders": "the girders"}

    bays = choice("Bays", counts(1, 5), "2")
    storeys = choice("Storeys", counts(1, 6), "2")
    a = RangeField("Width of a bay", (5, 8, 0.5))
    h = RangeField("Height of a storey", (3, 4.5, 0.5))
    base = choice("Supports", [("fixed", "Fixed bases"), ("pin", "Pinned bases")])
    method = choice(
        "Method",
        [
            ("portal", "Portal method (sideways loads)"),
            ("cantilever", "Cantilever method (sideways loads)"),
            ("gravity", "Hinges at 0.1 L (vertical loads)"),
            ("exact", "Exact"),
        ],
    )

    @property
    def is_exact(self) -> bool:
        return bool(self.cleaned_data["method"] == "exact")

    def shape_lines(self, values: Mapping[str, Any]) -> list[str]:
        return [
            *[f"method: {values['method']}"] * (not self.is_exact),
            f"bays: {{count: {values['bays']}, each: a}}",
            f"storeys: {{count: {values['storeys']}, each: h}}",
            f"base: {values['base']}",
        ]

    def members_of(self, part: str, structure: Structure) -> list[str]:
        return [part]

    def places(self, structure: Structure) -> dict[str, Place]:
        return {
            "left": Place("At each floor's left end", "at: left"),
            "right": Place("At each floor's right end", "at: right"),
            "girders": Place("Along every girder", "along: girders"),
            "roof": Place("Along the roof", "along: roof"),
            **joint_places(structure),
            **member_places(structure),
        }

    def targets(self, structure: Structure) -> list[Target]:
        members = (_member_target(structure, member, end_forces(member)) for member in structure.members)
        whole = Target("Whole frame", [Ask("degree", "Degree of indeterminacy", "degree")])
        return [*support_targets(structure), *members, whole]

    def displacements(self, structure: Structure) -> list[Target]:
        joints = [each for joint in structure.joints for each in joint_displacements(structure, joint, "x")]
        girders = (member for member in structure.members if not _is_column(structure, member))
        return joints + [
            _member_target(structure, each, [middle_deflection(each.name, "a")]) for each in girders
        ]
