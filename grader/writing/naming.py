"""One meaning for each symbol: quantities that share one get the subscripts that tell them apart.

A topic writes the plain symbol, such as M, and says what it is `About`. Only a finished solution shows
whether a second M exists, so the subscripts are chosen last, and the words and sketches follow them.
"""

from __future__ import annotations

import dataclasses
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, zip_longest
from typing import Any

from grader.drawing.sketches import Plot, Sketch

from .algebra import About, Value, values_in
from .rounding import amount
from .steps import Block, Finding, Points, Relation, Simultaneous, Step, Table, WrittenEquation

_PARTS = re.compile(r"(?P<letters>.+?)(?:_\{(?P<index>[^{}]*)\})?(?P<argument>\([^()]*\))?")
#: In prose, a symbol with a subscript. `d_{}` marks a lone letter as a symbol and not a word.
_MENTION = re.compile(r"(?<![\wΣ])[^\W_]+′*_\{[^{}]*\}")
#: If one η needs to say which line it is on, every η says so. The same goes for load cases.
_FAMILY_ASPECTS = ("effect", "section", "case")


class Label(str):
    """Text on a drawing that remembers which quantity it names."""

    __slots__ = ("value",)
    value: Value


def labelled(value: Value) -> str:
    """For a drawing: "A_{y}" while unknown, then "A_{y} = 12 kN". A hint keeps what is before the sign."""
    is_number = value.terms is not None and len(value.terms) == 1
    label = Label(f"{value.symbol} = {amount(value.number, value.unit)}" if is_number else value.symbol)
    label.value = value
    return label


def named_in(block: Block) -> Sequence[Value]:
    """The quantities whose symbols the block prints. A table prints only its cells' numbers."""
    match block:
        case WrittenEquation():
            return values_in(block.left, block.right)
        case Relation():
            return values_in(block.formula)
        case Simultaneous():
            return [value for equation in block.equations for value in named_in(equation)]
        case Finding():
            return block.finds
        case Sketch():
            return [label.value for label in _labels((block.stubs, block.marks))]
        case Plot():
            return [label.value for label in _labels((block.axles, block.cover_label))]
    return ()


def _labels(item: object) -> Iterator[Label]:
    if isinstance(item, Label):
        yield item
    elif isinstance(item, tuple):
        for each in item:
            yield from _labels(each)


def with_distinct_symbols(steps: Sequence[Step]) -> tuple[Step, ...]:
    """Renames the steps' quantities, and returns the steps with their text to match."""
    values = dict.fromkeys(value for step in steps for block in step.blocks for value in named_in(block))
    names = _distinct_names(list(values))
    rewriter = _Rewriter(names)
    rewritten = tuple(map(rewriter.step, steps))
    for value, name in names.items():
        value.symbol = name
    return rewritten


def _distinct_names(values: Sequence[Value]) -> dict[Value, str]:
    names = {value: value.symbol for value in values}
    unused = {value: value.about for value in values}
    results = [value for value in values if not value.is_given]

    def add(value: Value, aspect: str) -> None:
        names[value] = _subscripted(names[value], getattr(unused[value], aspect))
        unused[value] = unused[value]._replace(**{aspect: ""})

    while clashes := _clashes(names):
        telling = [(group, _telling_aspect([unused[value] for value in group])) for group in clashes]
        for group, aspect in telling:
            if aspect is None:
                for value, number in zip(group, _numbers(group), strict=True):
                    names[value] = _subscripted(names[value], number)
                continue
            for value in group:
                add(value, aspect)
            if aspect in _FAMILY_ASPECTS:
                for value in _family(group[0], results):
                    if getattr(unused[value], aspect):
                        add(value, "place")
                        add(value, aspect)
    return names


def _family(value: Value, results: Sequence[Value]) -> Iterator[Value]:
    """The results that have the same letter as this value.

    A floor's symbols already end with their load case.
    """
    return (each for each in results if each.symbol[0] == value.symbol[0] and not each.about.reduced_for)


def _clashes(names: dict[Value, str]) -> list[list[Value]]:
    sharing: dict[str, list[Value]] = defaultdict(list)
    for value, name in names.items():
        sharing[name].append(value)
    return [group for group in sharing.values() if any(_differ(*pair) for pair in combinations(group, 2))]


def _differ(first: Value, second: Value) -> bool:
    """Equal data may share a symbol, as members share E. Results differ even when they happen to be equal."""
    if not (first.is_given and second.is_given) and not _are_about_the_same(first.about, second.about):
        return True
    if first.terms is None or second.terms is None:
        return False
    terms = zip_longest(first.terms, second.terms, fillvalue=0.0)
    return first.unit.dimension != second.unit.dimension or not all(
        math.isclose(*pair, rel_tol=1e-7, abs_tol=1e-12) for pair in terms
    )


def _are_about_the_same(first: About, second: About) -> bool:
    """A place does not count, since it may stand in the symbol already."""
    has_one_place = first.place == second.place or not (first.place and second.place)
    return has_one_place and first._replace(place="") == second._replace(place="")


def _telling_aspect(abouts: Sequence[About]) -> str | None:
    """The field of `About` to use as the next subscript.

    The place comes first even if all share it, so that a later subscript is not mistaken for a place.
    """
    if any(about.place for about in abouts):
        return "place"
    columns = zip(About._fields, zip(*abouts, strict=True), strict=True)
    return next((aspect for aspect, column in columns if len(set(column)) > 1), None)


def _numbers(group: Sequence[Value]) -> list[str]:
    """The last resort: 1, 2, 3 in the order of reading."""
    kinds: list[list[Value]] = []
    numbers = []
    for value in group:
        kind = next((each for each in kinds if not any(_differ(value, other) for other in each)), None)
        if kind is None:
            kinds.append(kind := [])
        kind.append(value)
        numbers.append(str(kinds.index(kind) + 1))
    return numbers


def _subscripted(symbol: str, subscript: str) -> str:
    parts = _PARTS.fullmatch(symbol)
    if not subscript or not parts:
        return symbol
    index = ",".join(filter(None, (parts["index"], subscript)))
    letters = f"({parts['letters']})" if symbol.startswith("Σ") else parts["letters"]
    return f"{letters}_{{{index}}}{parts['argument'] or ''}"


class _Rewriter:
    """In prose a symbol means the next quantity that its step prints with it, or else the latest one."""

    def __init__(self, names: dict[Value, str]) -> None:
        self._names = names
        self._meant: dict[str, Value] = {}

    def step(self, step: Step) -> Step:
        named = [named_in(block) for block in step.blocks]
        self._look_ahead(named)
        title, hint = self._text(step.title), self._text(step.hint)
        blocks = []
        for index, block in enumerate(step.blocks):
            self._look_ahead(named[index:])
            blocks.append(self._block(block))
        return dataclasses.replace(step, title=title, hint=hint, blocks=tuple(blocks))

    def _look_ahead(self, named: Sequence[Sequence[Value]]) -> None:
        self._meant.update((value.symbol, value) for values in reversed(named) for value in values)

    def _block(self, block: Block) -> Any:
        if isinstance(block, str):
            return self._text(block)
        if isinstance(
            block, WrittenEquation | Relation | Simultaneous | Finding | Points | Table | Sketch | Plot
        ):
            fields = (field.name for field in dataclasses.fields(block))
            changes: dict[str, Any] = {name: self._item(getattr(block, name)) for name in fields}
            return dataclasses.replace(block, **changes)
        return block

    def _item(self, item: Any) -> Any:
        if isinstance(item, Label):
            _, equals, size = item.partition(" = ")
            return self._names.get(item.value, item.value.symbol) + equals + size
        if isinstance(item, str | WrittenEquation):
            return self._block(item)
        if isinstance(item, tuple):
            items = [self._item(each) for each in item]
            return type(item)(*items) if hasattr(item, "_fields") else tuple(items)
        return item

    def _text(self, text: str) -> str:
        if "_{" in text:
            text = _MENTION.sub(lambda mention: self._name(mention[0].removesuffix("_{}")), text)
        if " = " in text:
            # A lone letter is known for a symbol by the number that follows it, as in "E = 200 GPa".
            for symbol, value in self._meant.items():
                if value.is_given and "_" not in symbol and (name := self._names[value]) != symbol:
                    statement = labelled(value)
                    pattern = rf"(?<![\w}}]){re.escape(statement)}(?!\.?\d)"
                    text = (name + statement.removeprefix(symbol)).join(re.split(pattern, text))
        return text

    def _name(self, symbol: str) -> str:
        return self._names[self._meant[symbol]] if symbol in self._meant else symbol
