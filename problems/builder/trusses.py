"""The form for a standard truss."""

from collections.abc import Mapping
from typing import Any

from grader.mechanics.model import Member, Structure
from problems.builder.asks import DETERMINACY, Ask, Target, support_targets
from problems.builder.base import Place, choice, counts, joint_places
from problems.builder.displacements import joint_displacements
from problems.builder.moving import MovingLoadForm, Position, Response
from problems.builder.ranges import RangeField


def _part_of(member: Member, structure: Structure) -> str:
    rows = {member.start[0], member.end[0]}
    ends = {"L0", max(structure.joints, key=structure.joints.__getitem__)}
    if rows == {"L"}:
        return "bottom"
    return "top" if rows == {"U"} or not ends.isdisjoint(member.span) else "web"


class TrussForm(MovingLoadForm):
    kind, heading = "truss", "Truss"
    first_loads = [("bottom", "down", (10, 50, 5))]
    effects = ("settles", "shifts", "spreads", "warmer", "cooler", "long", "short")
    rigidity = "EA"
    stiff_parts = {"top": "the top chord", "bottom": "the bottom chord", "web": "the web"}

    pattern = choice(
        "Type",
        [
            ("pratt", "Pratt"),
            ("howe", "Howe"),
            ("warren", "Warren"),
            ("k", "K"),
            ("pratt roof", "Pratt roof"),
            ("howe roof", "Howe roof"),
            ("fink", "Fink roof"),
        ],
    )
    panels = choice("Panels", counts(2, 12), "4")
    a = RangeField("Length of a panel", (3, 5, 0.5))
    h = RangeField("Height", (2.5, 4.5, 0.5))
    ends = choice(
        "Supports",
        [
            ("pin roller", "Pin, roller"),
            ("roller pin", "Roller, pin"),
            ("pin pin", "Two pins (indeterminate)"),
            ("pin roller roller", "Three supports (indeterminate)"),
        ],
    )
    braced = choice(
        "Crossed diagonals",
        [
            ("none", "None"),
            ("one", "In the second panel (indeterminate)"),
            ("all", "In each inner panel (indeterminate)"),
        ],
    )
    method = choice("Worked solution", [("joints", "Method of joints"), ("sections", "Method of sections")])

    @property
    def _last(self) -> int:
        """The number of the bottom chord's last joint."""
        panels = int(self.cleaned_data["panels"])
        return panels if self.cleaned_data["pattern"] != "fink" else 3 if panels == 4 else 5

    def unused_shape_fields(self, values: Mapping[str, Any]) -> set[str]:
        has_inner_panels = values["pattern"].startswith(("pratt", "howe")) and self._last > 2
        return set() if has_inner_panels else {"braced"}

    def arrange_topics(self) -> None:
        super().arrange_topics()
        # The methods of joints and of sections are for forces that statics can find.
        has_spares = bool(self._second_diagonals()) or self.cleaned_data["ends"] == "pin roller roller"
        if self.subject != "forces" or self.solution or has_spares:
            self.unused.add("method")

    def _second_diagonals(self) -> list[str]:
        """For each braced panel, the diagonal that the standard truss lacks."""
        values = self.cleaned_data
        if "braced" in self.unused or values["braced"] == "none":
            return []
        pattern, _, roof = values["pattern"].partition(" ")
        # In the left half, a Pratt truss's diagonals fall toward the middle. In a roof they rise toward it.
        falls_inward = (pattern == "pratt") != bool(roof)
        return [
            f"L{n}-U{n + 1}" if (n < self._last / 2) == falls_inward else f"U{n}-L{n + 1}"
            for n in range(1, 2 if values["braced"] == "one" else self._last - 1)
        ]

    def shape_lines(self, values: Mapping[str, Any]) -> list[str]:
        pattern, _, roof = values["pattern"].partition(" ")
        panels, (left, *middle, right) = values["panels"], values["ends"].split()
        pitch, inner = ", pitched: true" * bool(roof), f"L{self._last // 2}: roller, " * len(middle)
        diagonals = self._second_diagonals()
        return [
            *[f"method: {values['method']}"] * ("method" not in self.unused),
            f"truss: {{type: {pattern}, panels: {panels}, span: {panels}*a, height: h{pitch}}}",
            *[f"members: [{', '.join(diagonals)}]"] * bool(diagonals),
            f"supports: {{L0: {left}, {inner}L{self._last}: {right}}}",
        ]

    def members_of(self, part: str, structure: Structure) -> list[str]:
        return [member.name for member in structure.members if _part_of(member, structure) == part]

    def places(self, structure: Structure) -> dict[str, Place]:
        return {
            "bottom": Place("At each inner bottom joint", "at: bottom"),
            "top": Place("At each top joint", "at: top"),
            **joint_places(structure),
        }

    def targets(self, structure: Structure) -> list[Target]:
        bars = {
            member.name: Ask(member.start + member.end, "Force", f"force {member.name}", member.span)
            for member in structure.members
        }
        return [
            *support_targets(structure),
            *(Target(f"Member {name}", [ask], member=name) for name, ask in bars.items()),
            Target("Whole truss", [Ask("idle", "Zero-force members", "zero-force members"), DETERMINACY]),
        ]

    def displacements(self, structure: Structure) -> list[Target]:
        return [each for joint in structure.joints for each in joint_displacements(structure, joint, "yx")]

    def deck_lines(self) -> list[str]:
        return ["deck: bottom chord"]

    def positions(self, structure: Structure) -> dict[str, Position]:
        """The inner joints of the bottom chord. A Fink truss's are not a whole number of panels along."""
        assert self.outline
        panel = self.outline.values["a"]
        inner = (f"L{n}" for n in range(1, self._last))
        return {
            joint: Position(f"At {joint}", f"{structure.joints[joint][0] / panel:.12g}*a") for joint in inner
        }

    def responses(self, structure: Structure) -> list[Response]:
        return [
            Response(start + end, f"Force in {name}", f"force {name}", member=name)
            for name, start, end, _ in structure.members
        ]
