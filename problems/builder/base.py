"""What the forms for every kind of structure share: the loads, the asks, and writing the file."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import Any, ClassVar

from django import forms
from django.http import QueryDict

from grader.core.errors import ProblemError
from grader.kinds.table import read_problem
from grader.mechanics.model import Structure
from grader.problem.files import DIFFICULTIES
from grader.problem.variants import CANNOT_BE_SOLVED, Variant
from problems.builder.asks import Ask, Group, Target, Turn
from problems.builder.ranges import Range, RangeField
from problems.samples import sample_variant

Choices = Sequence[tuple[str, str]]

LOAD_ROWS = (1, 2, 3, 4, 5, 6, 7, 8)
UNITS = ("kN, m", "kip, ft", "N, mm", "lb, ft", "lb, in")
#: Each way that a load can act: its name in the form, and how the file says it.
ACTIONS = {
    "down": ("Down", "down: {}"),
    "up": ("Up", "up: {}"),
    "right": ("To the right", "right: {}"),
    "left": ("To the left", "left: {}"),
    "clockwise": ("Clockwise couple", "clockwise: {}"),
    "anticlockwise": ("Anticlockwise couple", "anticlockwise: {}"),
    "growing": ("Down, growing from zero", "down: [0, {}]"),
    "fading": ("Down, falling to zero", "down: [{}, 0]"),
}
_PLAIN = re.compile(r"[^\W\d_][\w ,.()/?'-]*")


@dataclass(frozen=True)
class Place:
    label: str
    #: `at: …`, `along: …`, or both for a point inside a member.
    wording: str

    @property
    def is_point(self) -> bool:
        return "at: " in self.wording


@dataclass(frozen=True)
class Load:
    parameter: str
    size: str
    wording: str


def choice(label: str, choices: Choices, initial: str = "", help_text: str = "") -> forms.ChoiceField:
    return forms.ChoiceField(
        label=label, choices=choices, initial=initial or choices[0][0], help_text=help_text, required=False
    )


def open_choice(label: str, initial: str = "", help_text: str = "") -> forms.CharField:
    """Its choices depend on the structure, so `StructureForm.offer` gives them."""
    return forms.CharField(
        label=label, initial=initial, help_text=help_text, required=False, widget=forms.Select
    )


def counts(low: int, high: int) -> Choices:
    return [(str(count), str(count)) for count in range(low, high + 1)]


def joint_places(structure: Structure) -> dict[str, Place]:
    return {joint: Place(f"At {joint}", f"at: {joint}") for joint in structure.joints}


def points_inside(member: str, length: str) -> dict[str, Place]:
    points = {"third": ("A third of the way along", "{}/3"), "middle": ("At the middle of", "{}/2")}
    points["two_thirds"] = ("Two thirds of the way along", "2*{}/3")
    return {
        f"{member}_{key}": Place(f"{words} {member}", f"along: {member}, at: {distance.format(length)}")
        for key, (words, distance) in points.items()
    }


def member_places(structure: Structure) -> dict[str, Place]:
    return {m.name: Place(f"Along {m.name}", f"along: {m.name}") for m in structure.members}


class StructureForm(forms.Form):
    """A subclass declares the fields of its shape. Those that are ranges take their names into `vary`."""

    kind: ClassVar[str]
    heading: ClassVar[str]
    actions: ClassVar[tuple[str, ...]] = ("down", "up", "right", "left")
    #: The loads that the form starts with: a place, an action and a size.
    first_loads: ClassVar[list[tuple[str, str, Range]]]
    #: Something that can be asked of any such structure, so that it can be drawn before any ask is chosen.
    stand_in: ClassVar[str] = "determinacy"

    title = forms.CharField(max_length=200, required=False)
    text = forms.CharField(
        label="What the student reads",
        max_length=5000,
        required=False,
        widget=forms.Textarea({"rows": 2}),
        help_text="Optional. The figure gives the numbers, and each answer box says what to find.",
    )
    units = choice("Units", [(name, name) for name in UNITS], help_text="Of each number that names no unit.")
    topic = forms.CharField(max_length=100, required=False)
    difficulty = choice("Difficulty", [("", "Not given"), *((d, d.capitalize()) for d in DIFFICULTIES)])

    working = choice(
        "Students show their working",
        [("off", "No"), ("optional", "If they wish"), ("required", "Yes")],
        help_text="An assignment follows this unless it has a setting of its own.",
    )

    def __init__(self, sent: QueryDict) -> None:
        """Always bound: whatever was not sent has its first value."""
        super().__init__()
        self.shape_names = [name for name in self.fields if name not in StructureForm.base_fields]
        first_loads = dict(enumerate(self.first_loads, start=1))
        for row in LOAD_ROWS:
            place, action, size = first_loads.get(row, ("", "down", (10, 30, 5)))
            self.fields[f"place{row}"] = open_choice(f"Load {row}", place)
            self.fields[f"action{row}"] = choice(
                f"Direction of load {row}", [(name, ACTIONS[name][0]) for name in self.actions], action
            )
            self.fields[f"size{row}"] = RangeField(f"Size of load {row}", size)
        #: The names of the other fields, by the part of the page that shows them.
        self.field_sets: dict[str, list[str]] = {}
        self.add_topic_fields()
        self.data, self.is_bound = self._first_values() | sent.dict(), True
        self.chosen = set(sent.getlist("ask"))

    def add_fields(self, field_set: str, **fields: forms.Field) -> None:
        self.fields.update(fields)
        self.field_sets.setdefault(field_set, []).extend(fields)

    def _first_values(self) -> dict[str, Any]:
        values: dict[str, Any] = {"title": self.heading}
        for name, field in self.fields.items():
            if isinstance(field, RangeField):
                values |= field.first_values(name)
            elif field.initial:
                values[name] = field.initial
        return values

    # What each kind of structure says for itself. `values` are the cleaned fields.

    def unused_shape_fields(self, values: Mapping[str, Any]) -> set[str]:
        return set()

    def shape_lines(self, values: Mapping[str, Any]) -> list[str]:
        raise NotImplementedError

    def places(self, structure: Structure) -> dict[str, Place]:
        raise NotImplementedError

    def targets(self, structure: Structure) -> list[Target]:
        raise NotImplementedError

    def outline_loads(self) -> list[Load]:
        """Loads for the outline of a structure that has no shape without them, such as a cable."""
        return []

    # What each further topic, such as stiffness or moving loads, adds to those before it.

    def add_topic_fields(self) -> None:
        """By calling `add_fields`."""

    def arrange_topics(self) -> None:
        """Once the shape is known: add the fields that do not apply to `unused`, and `offer` the choices."""

    def topic_lines(self, asks: list[Ask] | None) -> list[str]:
        """With None for `asks`, the lines must allow anything to be asked."""
        return []

    def load_lines(self) -> list[str]:
        return [load.wording for load in self._loads()]

    def ask_line(self, ask: Ask) -> str:
        return ask.phrase

    def groups(self, variant: Variant) -> list[Group]:
        """In the order in which the page lists them."""
        return [Group("Forces", self.targets(variant.model), Turn.FORCES)]

    @property
    def takes_loads(self) -> bool:
        return True

    # The rest is the same for all.

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        for name, field in self.fields.items():
            if isinstance(field, forms.ChoiceField) and not values.get(name):
                values[name] = field.initial
        self.unused = self.unused_shape_fields(values)
        #: The joints, members and supports, whatever the loads.
        self.outline = self._outline()
        self.structure = self.outline.structure if self.outline else None
        self._arrange_loads()
        self.arrange_topics()
        for name in self.unused:
            self.errors.pop(name, None)
        return values

    def _outline(self) -> Variant | None:
        if any(name in self.errors for name in {*self.shape_names, "units"} - self.unused):
            return None
        loads = self.outline_loads()
        ranges = self._ranges(self.shape_names) | {load.parameter: load.size for load in loads}
        source = self._file(ranges, [], [load.wording for load in loads], [self._stand_in])
        try:
            return sample_variant(read_problem(source))
        except ProblemError as error:
            self.add_error(None, plain_cause(error))
            return None

    def fill(self, name: str, value: str) -> None:
        self.cleaned_data[name] = value
        self.data = {**self.data, name: value}

    def offer(self, name: str, options: Mapping[str, str], refusal: str) -> None:
        """Fill an `open_choice`. A choice that no longer fits stays in it, with the error `refusal`."""
        key = self.cleaned_data.get(name, "")
        if name in self.unused or not self.structure:
            options = {key: options.get(key, key)}
        elif not key and key not in options:
            self.fill(name, next(iter(options), ""))
        elif key not in options:
            self.add_error(name, refusal.format(f"“{key[:30]}”"))
            options = {**options, key: key}
        self.fields[name].widget.choices = list(options.items())

    def _arrange_loads(self) -> None:
        values, places = self.cleaned_data, self.places(self.structure) if self.structure else {}
        idle_rows = [row for row in LOAD_ROWS if not (self.takes_loads and values.get(f"place{row}"))]
        self.unused |= {f"{name}{row}" for row in idle_rows for name in ("action", "size")}
        # The first idle row stays in view, for the next load.
        self.unused |= {f"place{row}" for row in (idle_rows[1:] if self.takes_loads else idle_rows)}
        options = {"": "None"} | {key: place.label for key, place in places.items()}
        for row in LOAD_ROWS:
            self.offer(f"place{row}", options, "This structure has no {}. Choose another place.")
            place, action = places.get(values.get(f"place{row}", "")), values[f"action{row}"]
            if place and place.is_point and action in ("growing", "fading"):
                self.add_error(f"action{row}", "Only a load along a member can grow or fall.")
            elif place and not place.is_point and "clockwise" in action:
                self.add_error(f"action{row}", "A couple acts at a joint, or at a point of a member.")

    def _loads(self) -> Iterator[Load]:
        values, places = self.cleaned_data, self.places(self.structure) if self.structure else {}
        for row in LOAD_ROWS if self.takes_loads else ():
            if place := places.get(values.get(f"place{row}", "")):
                name = f"{'P' if place.is_point else 'w'}{row}"
                action = ACTIONS[values[f"action{row}"]][1].format(name)
                yield Load(name, values[f"size{row}"], f"{place.wording}, {action}")

    def _loaded(self) -> Variant | None:
        """The first variant, if the form is complete enough for its forces to be found."""
        if not self.is_valid():
            return None
        try:
            variant = sample_variant(read_problem(self.source(with_asks=False)))
            _ = variant.analysis.forces
        except CANNOT_BE_SOLVED:
            return None
        return variant

    @cached_property
    def ask_groups(self) -> list[Group]:
        """Only what the structure can answer under its loads. Until that is known, all that it might."""
        if not self.outline:
            return []
        loaded = self._loaded()
        groups = self.groups(loaded or self.outline)
        if loaded:
            # Moving loads take too long to try, and are offered only where they have an answer.
            groups = [g if g.turn == Turn.MOVING_LOADS else g.answerable(loaded, self.chosen) for g in groups]
        groups = [replace(g, is_folded=False) if self.chosen & g.names else g for g in groups]
        return [group for group in groups if group.targets]

    @property
    def all_targets(self) -> list[Target]:
        """In the order of the file's parts."""
        return [
            target for group in sorted(self.ask_groups, key=attrgetter("turn")) for target in group.targets
        ]

    @property
    def asks(self) -> list[Ask]:
        return [ask for target in self.all_targets for ask in target.asks if ask.name in self.chosen]

    @property
    def _stand_in(self) -> Ask:
        return Ask("stand_in", "", self.stand_in)

    @property
    def stray_asks(self) -> list[str]:
        """The ticked asks that this structure does not have, left over from an earlier shape."""
        return sorted(self.chosen - {ask.name for ask in self.asks}) if self.structure else []

    def source(self, *, with_asks: bool = True) -> str:
        """The problem file. The form must be valid."""
        values = self.cleaned_data
        ranges = self._ranges(self.shape_names) | {load.parameter: load.size for load in self._loads()}
        ranges |= self._ranges(name for names in self.field_sets.values() for name in names)
        if not with_asks:
            return self._file(ranges, self.topic_lines(None), self.load_lines(), [self._stand_in])
        about = [
            line for key in ("title", "topic", "text", "difficulty") for line in _entry(key, values[key])
        ]
        about += [f"working: {values['working']}"] * (values["working"] != "off")
        file = self._file(ranges, self.topic_lines(self.asks), self.load_lines(), self.asks)
        return "".join(f"{line}\n" for line in about) + file

    def _ranges(self, names: Iterable[str]) -> dict[str, str]:
        used = (name for name in names if name not in self.unused)
        return {name: self.cleaned_data[name] for name in used if isinstance(self.fields[name], RangeField)}

    def _file(self, ranges: dict[str, str], topic_lines: list[str], loads: list[str], asks: list[Ask]) -> str:
        lines = [f"kind: {self.kind}", f"units: {self.cleaned_data['units']}", "vary:"]
        lines += [f"  {name}: {spread}" for name, spread in ranges.items()]
        lines += [*self.shape_lines(self.cleaned_data), *topic_lines]
        lines += ["loads:", *(f"  - {{{load}}}" for load in loads)] * bool(loads)
        lines += ["ask:", *(f"  {ask.name}: {self.ask_line(ask)}" for ask in asks)]
        return "\n".join(lines) + "\n"

    def fields_by_set(self) -> dict[str, list[forms.BoundField]]:
        return {field_set: [self[name] for name in names] for field_set, names in self.field_sets.items()}

    def shape_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.shape_names]

    def load_rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{name}{row}"] for name in ("place", "action", "size")] for row in LOAD_ROWS]


def plain_cause(error: ProblemError) -> str:
    """The error's message without its line number, since the form shows no file."""
    return f"{error.cause[:1].upper()}{error.cause[1:]}."


def _entry(key: str, text: str) -> list[str]:
    """YAML lines for a key and its text. Text that YAML could misread is written as a block."""
    lines = [" ".join(line.split()) for line in text.splitlines() if line.strip()]
    if len(lines) == 1 and _PLAIN.fullmatch(lines[0]) and lines[0].lower() not in ("null", "true", "false"):
        return [f"{key}: {lines[0]}"]
    return [f"{key}: |-", *(f"  {line}" for line in lines)] if lines else []
