"""The entries of `ask`: a phrase, a formula or a multiple choice, with its options."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Protocol

from grader.core.errors import ProblemError, quoted
from grader.core.expressions import Values
from grader.core.files.nodes import Node
from grader.core.scope import Condition, Prose, Quantity, Scope
from grader.core.units import NUMBER, Unit, UnitError, parse_unit

from .parts import Tolerance

MAX_ASKS = 1000
MAX_NAME = 40
#: As in `unit: kip in^3/EI`. An answer in terms of EI has this after any unit.
_OVER_RIGIDITY = re.compile(r" ?/ ?(?:EI|EA|AE)$")

_COMMON = ("label", "points")
_KEYS = {
    "find": ("find", *_COMMON, "unit", "tolerance", "shape_only", "symbols"),
    "formula": ("formula", *_COMMON, "unit", "tolerance", "using"),
    "choices": ("choices", *_COMMON, "answer", "using"),
}


#: Takes a variant's model and values, and gives the query: what is asked, with every distance a number.
QueryMaker = Callable[[Any, Values], Any]


class Subject(Protocol):
    """What a file describes, such as a structure or a floor, before a variant gives it numbers."""

    noun: str
    #: Whether its parts may have `symbols` and `shape_only`.
    takes_symbols: bool

    def build(self, values: Values) -> Any: ...

    def read_phrase(self, node: Node) -> QueryMaker: ...


@dataclass(frozen=True)
class Ask:
    """Exactly one of `query`, `formula` and `choices` is set."""

    name: str
    node: Node
    label: Prose | None
    query: QueryMaker | None = None
    formula: Quantity | None = None
    #: Each choice, with when it is the right one.
    choices: tuple[tuple[Prose, Condition], ...] = ()
    #: Answers of the structure that a formula or a choice uses, and that the student is not asked for.
    using: dict[str, QueryMaker] = field(default_factory=dict)
    unit: Unit | None = None
    points: Quantity | None = None
    relative: Quantity | None = None
    absolute: Quantity | None = None
    shape_only: bool = False
    symbols: tuple[str, ...] = ()
    #: An `answer` written beside choices that have conditions, which decide without it.
    stated_answer: Node | None = None

    @property
    def names_used(self) -> set[str]:
        """By a formula, or by the conditions of the choices."""
        return {
            *(self.formula.names if self.formula else ()),
            *(x for _, when in self.choices for x in when.names),
        }

    def check_stated_answer(self, key: Any) -> None:
        if self.stated_answer and self.stated_answer.text() != key:
            raise self.stated_answer.error(
                f"the answer is given as {quoted(str(self.stated_answer))}, but the conditions make it "
                f"{quoted(key)}. Leave answer out, or list the choices without conditions"
            )

    def check_options_of_table(self) -> None:
        if self.unit:
            raise self.error("a table's headings give its units, so leave unit out")
        if self.absolute:
            raise self.error("a table's cells differ in size, so give its tolerance as a percentage")
        if self.symbols:
            raise self.error("a table is filled in with numbers, so leave symbols out")

    def error(self, why: str) -> ProblemError:
        return self.node.error(f"{self.name} asks for {quoted(str(self.node))}: {why}")

    def tolerance(self, scope: Scope, values: Values, native: Unit, unit: Unit) -> Tolerance:
        """`native` is the file's unit for the answer, and `unit` the one that the student sees."""
        if not self.relative and not self.absolute:
            return Tolerance()
        relative, absolute = self.relative(values) / 100 if self.relative else 0.0, 0.0
        if self.absolute:
            given, written = scope.unit_of(self.absolute), quoted(str(self.absolute.node))
            if given and given.dimension != unit.dimension:
                raise self.error(
                    f"the tolerance {written} is {given.dimension.noun}, "
                    f"and the answer is {unit.dimension.noun}"
                )
            if not given and native.size != unit.size:
                raise self.error(
                    f"the tolerance {written} could be in {native} or in {unit}; write its unit, or a %"
                )
            absolute = self.absolute(values) * (
                scope.units.unit(unit.dimension).size / unit.size if given else 1.0
            )
        if min(relative, absolute) < 0 or relative >= 1:
            raise self.error("a tolerance cannot be negative, or 100% or more")
        return Tolerance(relative, absolute)


def read_asks(node: Node, scope: Scope, subject: Subject | None) -> dict[str, Ask]:
    entries = node.entries("names with phrases, as in {Ay: reaction A y}")
    if not 1 <= len(entries) <= MAX_ASKS:
        raise node.error(f"ask needs from 1 to the limit of {MAX_ASKS} parts, such as “Ay: reaction A y”")
    asks: dict[str, Ask] = {}
    for name, entry in entries.items():
        if len(name) > MAX_NAME or "=" in name or not name.isprintable():
            raise ProblemError(
                f"{quoted(name)} cannot name a part: use up to {MAX_NAME} characters, without =",
                entry.key_line,
            )
        asks[name] = _Reader(name, entry, scope, subject, tuple(asks)).read()
    return asks


@dataclass
class _Reader:
    name: str
    node: Node
    scope: Scope
    subject: Subject | None
    earlier: tuple[str, ...]

    def read(self) -> Ask:
        fields = {"find": self.node}
        if self.node.is_mapping:
            every_key = dict.fromkeys(key for keys in _KEYS.values() for key in keys)
            fields = self.node.fields(every_key)
        form = next((key for key in _KEYS if key in fields), None)
        if form is None:
            raise self.node.error(f"{self.name} needs find, formula or choices, in {quoted(str(self.node))}")
        for key in fields.keys() - set(_KEYS[form]):
            raise ProblemError(
                f"{key} cannot be used in a part that has {form}; remove one of them", fields[key].key_line
            )
        using = (
            {name: self.phrase(node) for name, node in fields["using"].entries().items()}
            if "using" in fields
            else {}
        )
        scope = (
            self.scope if form == "find" else self.scope.with_numbers(dict.fromkeys([*self.earlier, *using]))
        )
        formula = scope.quantity(fields["formula"]) if form == "formula" else None
        choices = self.choices(fields, scope) if form == "choices" else ()
        used = {*(formula.names if formula else ()), *(name for _, when in choices for name in when.names)}
        for name in used & self.scope.numbers.keys() & {*self.earlier, *using}:
            raise self.node.error(f"{self.name} uses {name}, which names both a parameter and an answer")
        relative, absolute = self.tolerances(fields.get("tolerance"))
        phrase = self.phrase(fields["find"]) if form == "find" else None
        if self.subject and not self.subject.takes_symbols:
            for key in fields.keys() & {"shape_only", "symbols"}:
                raise ProblemError(f"{key} cannot be used on a {self.subject.noun}", fields[key].key_line)
        return Ask(
            self.name,
            fields[form],
            self.scope.prose(fields["label"]) if "label" in fields else None,
            phrase,
            formula,
            choices,
            using,
            self.unit(fields["unit"]) if "unit" in fields else None,
            self.scope.quantity(fields["points"], NUMBER) if "points" in fields else None,
            relative,
            absolute,
            "shape_only" in fields and fields["shape_only"].flag(),
            self.symbols(fields["symbols"]) if "symbols" in fields else (),
            fields.get("answer") if fields[form].is_mapping else None,
        )

    def phrase(self, node: Node) -> QueryMaker:
        if self.subject is None:
            raise node.error(
                f"{quoted(str(node))} can be asked only of a structure, and this problem has none; "
                f"write {{formula: …}}"
            )
        return self.subject.read_phrase(node)

    def unit(self, node: Node) -> Unit:
        try:
            return parse_unit(_OVER_RIGIDITY.sub("", node.text("a unit")[:60]))
        except UnitError as error:
            raise node.error(str(error)) from None

    def symbols(self, node: Node) -> tuple[str, ...]:
        for item in node.each():
            if item.text("a parameter's name") not in self.scope.numbers:
                raise item.error(f"the symbol {quoted(str(item))} is not a parameter in vary or let")
        return tuple(dict.fromkeys(item.text() for item in node.each()))

    def tolerances(self, node: Node | None) -> tuple[Quantity | None, Quantity | None]:
        relative = absolute = None
        for item in node.each() if node else ():
            text = item.text("a percentage, such as 2%, or an amount, such as 0.5 kN")
            if text.endswith("%"):
                relative = self.scope.quantity(item, NUMBER, text[:-1] or text)
            else:
                absolute = self.scope.quantity(item)
        return relative, absolute

    def choices(self, fields: dict[str, Node], scope: Scope) -> tuple[tuple[Prose, Condition], ...]:
        node = fields["choices"]
        if node.is_mapping:
            pairs = [
                (Node(text, when.key_line), scope.condition(when)) for text, when in node.entries().items()
            ]
        elif "answer" not in fields:
            raise node.error(f"{self.name} needs an answer, or choices written as {{choice: condition}}")
        else:
            right = fields["answer"].text()
            if right not in [item.text() for item in node.each()]:
                raise fields["answer"].wrong(f"one of the choices {quoted(str(node))}")
            pairs = [(item, _fixed(item, is_right=item.text() == right)) for item in node.each()]
        if not 2 <= len(pairs) <= 20:
            raise node.wrong("from 2 to 20 choices")
        return tuple((self.scope.prose(text), when) for text, when in pairs)


def _fixed(node: Node, *, is_right: bool) -> Condition:
    return Condition(node, frozenset(), lambda values: is_right)
