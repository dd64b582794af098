"""The forms for a beam and a continuous beam."""

from collections.abc import Mapping
from itertools import accumulate
from typing import Any

from grader.mechanics.model import Member, Structure
from problems.builder.asks import DETERMINACY, Ask, Target, support_targets
from problems.builder.base import ACTIONS, Place, choice, counts, joint_places, member_places, points_inside
from problems.builder.displacements import curve_asks, joint_displacements, middle_deflection, sketch
from problems.builder.moving import MovingLoadForm, Position, Response
from problems.builder.ranges import RangeField

BEAM_JOINTS = "ABCDE"
SEGMENTS = ("AB", "BC", "CD", "DE")
HOLDS = [
    ("free", "No support"),
    ("pin", "Pin"),
    ("roller", "Roller"),
    ("fixed", "Fixed"),
    ("spring", "Spring"),
    ("elastic", "Pin with a rotational spring"),
    ("hinge", "Internal hinge"),
]
#: Each kind of spring: the field of its stiffness, and how the file says it.
SPRINGS = {"spring": ("k", "{type: spring, k: k}"), "elastic": ("k_turn", "{type: pin, turning: k_turn}")}


class BeamForm(MovingLoadForm):
    kind, heading = "beam", "Beam"
    actions = tuple(ACTIONS)
    first_loads = [("B", "down", (10, 40, 5)), ("whole", "down", (2, 8, 1))]
    effects = ("settles", "turns", "top", "bottom")
    stiff_parts = {name: name for name in SEGMENTS}

    segments = choice("Segments", counts(1, 4), "2", "Supports, hinges and steps in EI go at their ends.")
    L1 = RangeField("Length of AB", (2, 4, 0.5))
    L2 = RangeField("Length of BC", (3, 6, 0.5))
    L3 = RangeField("Length of CD", (1, 3, 0.5))
    L4 = RangeField("Length of DE", (1, 3, 0.5))
    at_A = choice("At A", HOLDS[:-1], "pin")
    at_B = choice("At B", HOLDS)
    at_C = choice("At C", HOLDS, "roller")
    at_D = choice("At D", HOLDS)
    at_E = choice("At E", HOLDS[:-1])
    k = RangeField("Stiffness of a spring, per unit of length", (2000, 6000, 1000))
    k_turn = RangeField("Stiffness of a rotational spring, per radian", (10000, 30000, 5000))

    def add_topic_fields(self) -> None:
        decks = [("beam", "On the beam itself"), ("stringers", "On stringers between the joints")]
        self.add_fields("moving", deck=choice("The load travels", decks))
        super().add_topic_fields()

    def arrange_topics(self) -> None:
        super().arrange_topics()
        self.unused -= {"deck"} if self.subject == "moving" else set()

    @property
    def _joints(self) -> str:
        return BEAM_JOINTS[: int(self.cleaned_data["segments"]) + 1]

    @property
    def _whole(self) -> str:
        return f"A{self._joints[-1]}"

    @property
    def _distances(self) -> dict[str, str]:
        lengths = (f"L{n}" for n in range(1, len(self._joints)))
        return dict(zip(self._joints, ["0", *accumulate(lengths, "{} + {}".format)], strict=True))

    def unused_shape_fields(self, values: Mapping[str, Any]) -> set[str]:
        beyond = range(len(self._joints), len(BEAM_JOINTS))
        holds = {values[f"at_{joint}"] for joint in self._joints}
        unused = {name for index in beyond for name in (f"L{index}", f"at_{BEAM_JOINTS[index]}")}
        return unused | {name for hold, (name, _) in SPRINGS.items() if hold not in holds}

    def shape_lines(self, values: Mapping[str, Any]) -> list[str]:
        holds = {joint: values[f"at_{joint}"] for joint in self._joints}
        supports = [
            f"{joint}: {SPRINGS[hold][1] if hold in SPRINGS else hold}"
            for joint, hold in holds.items()
            if hold not in ("free", "hinge")
        ]
        hinges = [joint for joint, hold in holds.items() if hold == "hinge"]
        # Books stand a beam on springs with nothing to stop it from sliding.
        is_balanced = "spring" in holds.values() and {"pin", "fixed", "elastic"}.isdisjoint(holds.values())
        return [
            f"joints: {{{', '.join(f'{joint}: {x}' for joint, x in self._distances.items())}}}",
            f"supports: {{{', '.join(supports)}}}",
            *[f"hinges: [{', '.join(hinges)}]"] * bool(hinges),
            *["balanced: true"] * is_balanced,
        ]

    def places(self, structure: Structure) -> dict[str, Place]:
        whole = Place("Along the whole beam", f"along: {self._whole}")
        places = {"whole": whole, **joint_places(structure), **member_places(structure)}
        for n, member in enumerate(structure.members, start=1):
            places |= points_inside(member.name, f"L{n}")
        return places

    def strained_places(self, structure: Structure) -> dict[str, str]:
        return super().strained_places(structure) | {self._whole: f"{self._whole}, the whole beam"}

    def targets(self, structure: Structure) -> list[Target]:
        whole, held = self._whole, {target.joint: target.asks for target in support_targets(structure)}
        targets = []
        for joint in structure.joints:
            asks = held.get(joint, [])
            if joint not in whole:
                asks += [
                    Ask(f"M_{joint}", "Moment", f"moment in {whole} before {joint}"),
                    Ask(f"V_{joint}_left", "Shear just left", f"shear in {whole} before {joint}"),
                    Ask(f"V_{joint}_right", "Shear just right", f"shear in {whole} after {joint}"),
                ]
            targets += [Target(f"Joint {joint}", asks, joint=joint)] * bool(asks)
        targets += [self._segment(member, f"L{n}/2") for n, member in enumerate(structure.members, start=1)]
        overall = [
            Ask("M_peak", "Largest moment", "peak moment"),
            Ask("V_peak", "Largest shear", "peak shear"),
            Ask("V_diagram", "Draw the shear diagram", f"shear diagram in {whole}"),
            Ask("M_diagram", "Draw the moment diagram", f"moment diagram in {whole}"),
        ]
        return [*targets, Target("Whole beam", [*overall, DETERMINACY])]

    def _segment(self, member: Member, middle: str) -> Target:
        name = member.name
        asks = [
            Ask(f"M_{name}", "Moment at its middle", f"moment in {name} at {middle}"),
            Ask(f"V_{name}", "Shear at its middle", f"shear in {name} at {middle}"),
            Ask(f"Mx_{name}", "Moment as a function of x", f"moment function in {name}"),
            Ask(f"Vx_{name}", "Shear as a function of x", f"shear function in {name}"),
        ]
        if self.stiffness_matters:
            asks.append(Ask(f"x0_{name}", "Point of contraflexure", f"position of zero moment in {name}"))
        return Target(f"Segment {name}", asks, member=name)

    def displacements(self, structure: Structure) -> list[Target]:
        targets = [each for joint in structure.joints for each in joint_displacements(structure, joint, "y")]
        for n, (name, *_) in enumerate(structure.members, start=1):
            own_curve = curve_asks(name) if name != self._whole else []
            targets.append(
                Target(f"Segment {name}", [middle_deflection(name, f"L{n}"), *own_curve], member=name)
            )
        return [*targets, Target("Whole beam", [*curve_asks(self._whole, "all"), sketch(self._whole, "all")])]

    def deck_lines(self) -> list[str]:
        return [f"deck: [{', '.join(self._joints)}]"] * self._has_stringers

    @property
    def _has_stringers(self) -> bool:
        return bool(self.cleaned_data["deck"] == "stringers")

    def positions(self, structure: Structure) -> dict[str, Position]:
        """The ends are left out if they are held, since every ordinate there is 0 or 1."""
        held = {support.joint for support in structure.supports if not support.stiffness}
        found = {
            joint: Position(f"At {joint}", x) for joint, x in self._distances.items() if joint not in held
        }
        for n, member in enumerate(structure.members, start=1):
            start = f"{self._distances[member.start]} + " * (n > 1)
            found[member.name] = Position(f"At the middle of {member.name}", f"{start}L{n}/2")
        return found

    def responses(self, structure: Structure) -> list[Response]:
        whole, found = self._whole, []
        held = {support.joint: support for support in structure.supports}
        for joint in self._joints[1:-1]:
            is_clamped = joint in held and held[joint].holds_moment
            sections = [("moment", is_clamped)] * (joint not in structure.hinges)
            for quantity, has_sides in [*sections, ("shear", joint in held or self._has_stringers)]:
                name, word = f"{'V' if quantity == 'shear' else 'M'}_{joint}", quantity.title()
                jump = joint if quantity == "shear" and not self._has_stringers else ""
                sides = {"before": "left", "after": "right"} if has_sides else {"at": ""}
                for side, hand in sides.items():
                    title = f"{word} just {hand} of {joint}" if hand else f"{word} at {joint}"
                    phrase = f"{quantity} in {whole} {side} {joint}"
                    found.append(
                        Response(f"{name}_{hand}".rstrip("_"), title, phrase, joint=joint, jumps_at=jump)
                    )
        for n, (name, *_) in enumerate(structure.members, start=1):
            middle, jump = f"in {name} at L{n}/2", "" if self._has_stringers else name
            found += [
                Response(f"M_{name}", f"Moment at the middle of {name}", f"moment {middle}", name),
                Response(
                    f"V_{name}", f"Shear at the middle of {name}", f"shear {middle}", name, jumps_at=jump
                ),
            ]
        return found

    def overall_extremes(self) -> list[Target]:
        asks = [
            Ask("M_absolute", "Absolute maximum moment", "absolute max moment"),
            Ask("x_absolute", "Where that moment is", "position of absolute max moment"),
            Ask("V_absolute", "Absolute maximum shear", "absolute max shear"),
        ]
        return [Target("Whole beam", asks)]


class ContinuousBeamForm(BeamForm):
    """The same beam, which starts as a problem of a second course."""

    heading = "Continuous beam"
    first_loads = [("AB", "down", (10, 24, 2)), ("BC_middle", "down", (20, 60, 5))]

    segments = choice("Spans", counts(1, 4), "2", "A span with no support at its end is an overhang.")
    L1 = RangeField("Length of AB", (6, 8, 0.5))
    L2 = RangeField("Length of BC", (4, 6, 0.5))
    L3 = RangeField("Length of CD", (4, 6, 0.5))
    L4 = RangeField("Length of DE", (4, 6, 0.5))
    at_A = choice("At A", HOLDS[:-1], "fixed")
    at_B = choice("At B", HOLDS, "roller")
    at_D = choice("At D", HOLDS, "roller")
    at_E = choice("At E", HOLDS[:-1], "roller")
