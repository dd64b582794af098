"""The keys of a problem file that every kind shares: its title, text, units and parameters."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Protocol

from grader.core.errors import ProblemError, quoted
from grader.core.files.decoding import as_typed, decode_text
from grader.core.files.nodes import read_yaml
from grader.core.parameters import ParameterSpace
from grader.core.units import UnitError, UnitSystem

from .working_setting import read_working_setting

DIFFICULTIES = ("easy", "medium", "hard")
COMMON_KEYS = (
    "title",
    "text",
    "topic",
    "difficulty",
    "kind",
    "method",
    "units",
    "vary",
    "let",
    "require",
    "ask",
    "working",
)


class HasKeys(Protocol):
    @property
    def keys(self) -> tuple[str, ...]: ...


class ProblemFile:
    def __init__(self, content: bytes | str, kinds: Mapping[str, HasKeys], methods: Collection[str]) -> None:
        self.source = decode_text(content)
        #: Warnings about prose that YAML has cut short.
        self.lost_text: list[str] = []
        root = read_yaml(as_typed(self.source), self.lost_text)
        if not root.is_mapping:
            raise root.error(f"a problem is written as “key: value” lines, not {quoted(str(root))}")
        every_key = dict.fromkeys([*COMMON_KEYS, *(key for kind in kinds.values() for key in kind.keys)])
        named = kinds.get(str(root.entries().get("kind", "")).strip().lower())
        self.fields = root.fields(
            every_key, ("kind", "ask"), offered=(*COMMON_KEYS, *named.keys) if named else None
        )
        self.kind = self.fields["kind"].word(kinds)
        #: The `Kind` object for this kind of problem. Reading, marking and writing each use some of its
        #: methods.
        self.rules = kinds[self.kind]
        for key, node in self.fields.items():
            if key not in COMMON_KEYS and key not in self.rules.keys:
                others = " or ".join(name for name, kind in kinds.items() if key in kind.keys)
                raise ProblemError(
                    f"“{key}” is for kind: {others}, and this is kind: {self.kind}", node.key_line
                )
        self.title, self.topic = self._text("title"), self._text("topic")
        self.picture, self.picture_text = self._text("picture"), self._text("picture_text")
        self.method = self.fields["method"].word(methods) if "method" in self.fields else None
        self.difficulty = self.fields["difficulty"].word(DIFFICULTIES) if "difficulty" in self.fields else ""
        self.working = read_working_setting(self.fields.get("working"))
        self.units = self._units()
        self.space = ParameterSpace(self.fields, self.units)
        self.prose = self.space.scope.prose(self.fields.get("text"))

    def _text(self, key: str) -> str:
        return self.fields[key].text() if key in self.fields and self.fields[key].value else ""

    def _units(self) -> UnitSystem:
        if "units" not in self.fields:
            return UnitSystem()
        node = self.fields["units"]
        try:
            return UnitSystem.parse(str(node).strip("[]")[:60])
        except UnitError as error:
            advice = "" if "such as" in str(error) else "; write a force and a length, such as “kN, m”"
            raise node.error(f"units: {error}{advice}") from None
