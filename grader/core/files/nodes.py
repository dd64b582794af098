"""YAML as a tree that remembers its lines. Every scalar stays text until its key says what it is."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from grader.core.errors import ProblemError, quoted
from grader.core.spelling import advice_on, near_spelling

from .yaml_advice import (
    PROSE_KEYS,
    lost_text,
    refuse_split_value,
    split_number,
    starts_with_a_symbol,
    syntax_error,
)

MAX_VALUES = 20_000
MAX_ALIASES = 100
MAX_NESTING = 12


@dataclass(frozen=True, slots=True)
class Node:
    value: str | list[Node] | dict[str, Node]
    line: int
    #: The key that it stands under, and that key's line.
    key: str = ""
    key_line: int = 0

    def __str__(self) -> str:
        if isinstance(self.value, str):
            return self.value
        if isinstance(self.value, list):
            return f"[{', '.join(map(str, self.value[:20]))}]"
        return "{" + ", ".join(f"{key}: {node}" for key, node in list(self.value.items())[:20]) + "}"

    def error(self, cause: str) -> ProblemError:
        return ProblemError(cause, self.line)

    def wrong(self, wanted: str) -> ProblemError:
        found = quoted(str(self)) if str(self) else "nothing"
        return self.error(f"{self.key or 'this'} must be {wanted}, not {found}")

    @property
    def is_text(self) -> bool:
        return isinstance(self.value, str)

    @property
    def is_list(self) -> bool:
        return isinstance(self.value, list)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.value, dict)

    def text(self, wanted: str = "text") -> str:
        if not isinstance(self.value, str) or not self.value.strip():
            raise self.wrong(wanted + " in quotes" * (self.key in PROSE_KEYS and not self.is_text))
        return self.value.strip()

    def word(self, valid: Collection[str]) -> str:
        word = " ".join(self.text(f"one of {', '.join(valid)}").lower().split())
        if word not in valid:
            meant = near_spelling(word, valid)
            why = f"; did you mean {meant}?" if meant else ", which is not supported."
            raise self.error(f"{self.key} cannot be {quoted(str(self))}{why} It is one of {', '.join(valid)}")
        return word

    def flag(self) -> bool:
        return self.word(("true", "false")) == "true"

    def each(self) -> list[Node]:
        """A list's items. A lone value is a list of one, and nothing is a list of none."""
        return self.value if isinstance(self.value, list) else [self] if self.value else []

    def entries(self, wanted: str = "names with values, as in {name: value}") -> dict[str, Node]:
        if isinstance(self.value, dict):
            return self.value
        if self.value:
            raise self.wrong(wanted)
        return {}

    def fields(
        self,
        valid: Collection[str],
        required: Collection[str] = (),
        misnamed: Mapping[str, str] | None = None,
        offered: Collection[str] | None = None,
    ) -> dict[str, Node]:
        """`misnamed` has advice for wrong keys whose meaning is plain, though their spelling is far off.

        `offered` are the keys that advice names, if not all the valid ones.
        """
        entries = self.entries(f"keys with values, out of {', '.join(valid)}")
        for key, node in entries.items():
            if key not in valid:
                advice = (misnamed or {}).get(key.lower()) or advice_on(
                    key, offered or valid, "it is not supported. The keys here are"
                )
                advice = "put a space after the colon" if ":" in key else advice
                raise ProblemError(f"unknown key {quoted(key)}; {advice}", node.key_line)
        for key in required:
            if key not in entries:
                where = quoted(str(self)) if self.key else "the file"
                raise self.error(f"{where} needs the key {key}")
        return entries

    def texts(self) -> Iterator[str]:
        """Every scalar in it, without the keys."""
        if isinstance(self.value, str):
            yield self.value
            return
        for child in self.value if isinstance(self.value, list) else self.value.values():
            yield from child.texts()

    def inner_keys(self) -> Iterator[str]:
        """Every key in it, however deep."""
        if isinstance(self.value, dict):
            yield from self.value
        if not isinstance(self.value, str):
            for child in self.value if isinstance(self.value, list) else self.value.values():
                yield from child.inner_keys()

    def rewritten(self, change: Callable[[Node, str], str]) -> Node:
        """With every key and scalar passed through `change`."""
        if isinstance(self.value, str):
            return replace(self, value=change(self, self.value))
        if isinstance(self.value, list):
            return replace(self, value=[item.rewritten(change) for item in self.value])
        return replace(self, value={change(n, key): n.rewritten(change) for key, n in self.value.items()})


#: Stands for a key that the file leaves out.
NOTHING = Node("", 0)


def read_yaml(text: str, lost: list[str] | None = None) -> Node:
    """A warning is added to `lost` for prose that YAML cuts short, and for a number that it splits."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _Builder(
                YAML(typ="safe", pure=True).parse(text), text.split("\n"), [] if lost is None else lost
            ).document()
    except YAMLError as error:
        raise syntax_error(text, error) from None
    except (AssertionError, ValueError, OverflowError):  # how the parser meets a bad directive or escape
        raise ProblemError("the file is not YAML 1.2: it has a bad % directive or \\ escape", 1) from None


@dataclass
class _Builder:
    stream: Iterator[Any]
    lines: list[str]
    lost: list[str]
    anchors: dict[str, tuple[Node, int]] = field(default_factory=dict)
    values: int = 0
    aliases: int = 0

    def document(self) -> Node:
        root = None
        for event in self.stream:
            if isinstance(event, events.NodeEvent):
                node = self.node(event, 0, in_flow=False)
                if root and node.value:
                    raise node.error("a file holds one problem, but a second starts after “---”")
                root = root or node
        if root is None or not root.value:
            raise ProblemError("the file is empty; it needs at least kind, joints and ask", 1)
        return root

    def count(self, values: int, line: int) -> None:
        self.values += values
        if self.values > MAX_VALUES:
            raise ProblemError(
                f"the file holds more than the limit of {MAX_VALUES:,} values, aliases included", line
            )

    def node(self, event: Any, depth: int, *, in_flow: bool, key: str = "", outer_key: str = "") -> Node:
        line, before = event.start_mark.line + 1, self.values
        if isinstance(event, events.AliasEvent):
            return self.alias(event.anchor, line)
        self.count(1, line)
        if depth > MAX_NESTING:
            raise ProblemError(f"the file is nested deeper than the limit of {MAX_NESTING} levels", line)
        if event.tag and not str(event.tag).endswith((":str", ":int", ":float", ":seq", ":map", ":bool")):
            raise self.error(f"the tag {quoted(str(event.tag))} has no meaning in a problem file", line)
        if isinstance(event, events.ScalarEvent):
            node = _scalar(event, line, in_flow=in_flow)
            self.note_lost_text(event, key)
        else:
            children: list[Node] = []
            child_events: list[Any] = []
            is_list = isinstance(event, events.SequenceStartEvent)
            while not isinstance(child := next(self.stream), events.CollectionEndEvent):
                under = key if is_list else str(children[-1]) if len(children) % 2 else ""
                children.append(
                    self.node(child, depth + 1, in_flow=bool(event.flow_style), key=under, outer_key=key)
                )
                child_events.append(child)
            if event.flow_style:
                self.check_commas(child_events, line, is_list=is_list, is_point=outer_key == "joints")
            node = Node(children if is_list else _mapping(children), line)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - before
        return node

    def error(self, cause: str, line: int) -> ProblemError:
        """In prose, a * or a ! is surely not meant as YAML."""
        return ProblemError(starts_with_a_symbol(self.lines[line - 1]) or cause, line)

    def note_lost_text(self, event: Any, key: str) -> None:
        end = event.end_mark
        if event.style or key not in PROSE_KEYS:
            return
        number, column = end.line, end.column
        if not event.value:
            # The parser places an empty value at whatever follows it.
            earlier = range(min(number, len(self.lines) - 1), -1, -1)
            number = next((i for i in earlier if f"{key}:" in self.lines[i]), 0)
            column = self.lines[number].find(f"{key}:") + len(key) + 1
        is_aliased = any(f"*{event.anchor}" in line for line in self.lines) if event.anchor else False
        if warning := lost_text(self.lines[number], key, column, None if is_aliased else event.anchor):
            self.lost.append(f"Line {number + 1}: {warning}")

    def check_commas(self, children: list[Any], line: int, *, is_list: bool, is_point: bool) -> None:
        texts = [c.value if isinstance(c, events.ScalarEvent) and not c.style else "" for c in children]
        is_tight = [
            after.start_mark.index - before.end_mark.index == 1 for before, after in pairwise(children)
        ]
        if is_list:
            if warning := split_number(texts, is_tight, is_point=is_point):
                self.lost.append(f"Line {line}: {warning}")
            return
        for index in range(2, len(children) - 1, 2):
            if is_tight[index - 1] and getattr(children[index + 1], "value", None) == "":
                refuse_split_value(texts[index - 1], texts[index], children[index].start_mark.line + 1)

    def alias(self, name: str, line: int) -> Node:
        self.aliases += 1
        if self.aliases > MAX_ALIASES:
            raise ProblemError(f"the file uses more than the limit of {MAX_ALIASES} aliases", line)
        if name not in self.anchors:
            raise self.error(f"the alias {quoted('*' + name)} refers to no earlier anchor (&name)", line)
        node, size = self.anchors[name]
        self.count(size, line)
        return node


def _scalar(event: Any, line: int, *, in_flow: bool) -> Node:
    text: str = event.value
    if in_flow and not event.style and text.count("(") > text.count(")"):
        raise ProblemError(
            f"{quoted(text)} has an open bracket: "
            f"inside […] or {{…}}, an expression with a comma needs quotes",
            line,
        )
    if not text.isprintable():  # an escape in double quotes can spell any character
        text = "".join(c for c in text if c.isprintable() or c in "\n\t\u200c\u200d")
    return Node("" if not event.style and text in ("~", "null") else text, line)


def _mapping(children: list[Node]) -> dict[str, Node]:
    entries: dict[str, Node] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        name = key.text("a name")
        if name in entries:
            raise key.error(
                f"the key {quoted(name)} is repeated; it is first given on line {entries[name].key_line}"
            )
        if isinstance(value.value, list):
            value = replace(value, value=[replace(item, key=name) for item in value.value])
        entries[name] = replace(
            value, key=name, key_line=key.line, line=value.line if value.value else key.line
        )
    return entries
