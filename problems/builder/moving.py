"""The topic of influence lines and moving loads."""

from typing import NamedTuple

from grader.mechanics.model import Structure
from grader.problem.variants import Variant
from problems.builder.asks import Ask, Group, Target, Turn, support_targets
from problems.builder.base import choice, open_choice
from problems.builder.methods import MethodForm
from problems.builder.ranges import RangeField
from problems.builder.stiffness import SUBJECTS

AXLES = (1, 2, 3, 4)


class Response(NamedTuple):
    """A force that changes as the load moves."""

    name: str
    title: str
    phrase: str
    member: str = ""
    joint: str = ""
    #: The key of the position at which its influence line jumps.
    jumps_at: str = ""


class Position(NamedTuple):
    label: str
    x: str


class MovingLoadForm(MethodForm):
    subjects = ("forces", "deflections", "moving")

    def responses(self, structure: Structure) -> list[Response]:
        """Other than the reactions."""
        raise NotImplementedError

    def positions(self, structure: Structure) -> dict[str, Position]:
        """Where the unit load may stand for an ordinate. The first is the usual one."""
        raise NotImplementedError

    def deck_lines(self) -> list[str]:
        raise NotImplementedError

    def overall_extremes(self) -> list[Target]:
        return []

    def add_topic_fields(self) -> None:
        super().add_topic_fields()
        vehicles = [("0", "None"), ("1", "One point load"), *((str(n), f"A train of {n}") for n in AXLES[1:])]
        help_text = "With a moving load, you can also ask for its greatest effects."
        self.add_fields(
            "moving",
            axles=choice("Moving point loads", vehicles, help_text=help_text),
            lane=choice("Moving uniform load", [("no", "None"), ("yes", "Over the worst stretches")]),
        )
        for n in AXLES:
            if n > 1:
                self.add_fields(
                    "moving", **{f"s{n - 1}": RangeField(f"Gap before point load {n}", (1, 2, 0.5))}
                )
            self.add_fields("moving", **{f"Q{n}": RangeField(f"Point load {n}", (20 * min(n, 2), 60, 10))})
        self.add_fields(
            "moving",
            q=RangeField("Uniform load, per unit of length", (4, 12, 2)),
            travel=choice("The train faces", [("both", "Either way"), ("one", "Only as drawn")]),
            standing=choice("Fixed loads as well", [("no", "No"), ("yes", "Yes")]),
        )
        self.add_fields("method", ordinate=open_choice("For ordinates, the unit load is"))

    @property
    def _has_moving_load(self) -> bool:
        return self.subject == "moving" and (self._axles > 0 or self.cleaned_data["lane"] == "yes")

    @property
    def _axles(self) -> int:
        return int(self.cleaned_data["axles"])

    @property
    def takes_loads(self) -> bool:
        return self.subject != "moving" or (self._has_moving_load and self.cleaned_data["standing"] == "yes")

    def arrange_topics(self) -> None:
        self.unused |= {*self.field_sets["moving"], "ordinate"}
        if self.subject == "moving":
            self.unused -= {"axles", "lane", "ordinate", *self._weights, *self._gaps}
            shown = {"q": self.cleaned_data["lane"] == "yes", "travel": self._axles > 1}
            shown["standing"] = self._has_moving_load
            self.unused -= {name for name, is_shown in shown.items() if is_shown}
        positions = self.positions(self.structure) if self.structure else {}
        options = {key: position.label for key, position in positions.items()}
        self.offer("ordinate", options, "This structure has no {}. Choose another place.")
        super().arrange_topics()

    @property
    def _weights(self) -> list[str]:
        return [f"Q{n}" for n in AXLES[: self._axles]]

    @property
    def _gaps(self) -> list[str]:
        return [f"s{n}" for n in range(1, self._axles)]

    def topic_lines(self, asks: list[Ask] | None) -> list[str]:
        lines = super().topic_lines(asks)
        if self.subject != "moving":
            return lines
        entries = ["point: Q1"] * (self._axles == 1)
        if self._axles > 1:
            entries = [f"train: [{', '.join(self._weights)}]", f"spacing: [{', '.join(self._gaps)}]"]
            entries += ["both_ways: false"] * (self.cleaned_data["travel"] == "one")
        entries += ["uniform: q"] * ("q" not in self.unused)
        return lines + self.deck_lines() + [f"moving: {{{', '.join(entries)}}}"] * bool(entries)

    def groups(self, variant: Variant) -> list[Group]:
        if self.subject != "moving":
            return super().groups(variant)
        structure = variant.model
        # A downward load gives no horizontal reaction, except between the two pins of a truss.
        has_thrust = (
            structure.kind == "truss" and sum(len(s.restraints(2)) == 2 for s in structure.supports) > 1
        )
        reactions = [
            Response(ask.name, f"{ask.label} at {support.joint}", ask.phrase, joint=support.joint)
            for support in support_targets(structure)
            for ask in support.asks
            if has_thrust or not ask.phrase.endswith(" x")
        ]
        targets = [self._target(each, structure) for each in (*reactions, *self.responses(structure))]
        targets += self.overall_extremes() if self._has_moving_load else []
        return [Group(SUBJECTS["moving"], targets, Turn.MOVING_LOADS)]

    def _target(self, response: Response, structure: Structure) -> Target:
        name, phrase = response.name, response.phrase
        asks = [Ask(f"IL_{name}", "Draw the line", f"influence line of {phrase}")]
        positions = self.positions(structure)
        key = self.cleaned_data.get("ordinate") or next(iter(positions))
        sides = {"at": ("", "Ordinate")}
        if key == response.jumps_at:
            sides = {"before": ("_before", "Ordinate just left"), "after": ("_after", "Ordinate just right")}
        for side, (suffix, label) in sides.items():
            asks.append(
                Ask(f"eta_{name}{suffix}", label, f"influence of {phrase} {side} x = {positions[key].x}")
            )
        if self._has_moving_load:
            asks += [
                Ask(f"max_{name}", "Maximum", f"max of {phrase}"),
                Ask(f"min_{name}", "Minimum", f"min of {phrase}"),
            ]
        return Target(response.title, asks, response.member, response.joint)
