"""What a name such as `Ay`, `F_AB` or `M` may stand for, judging by its spelling alone."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from grader.marking.working.headings import joint_named, path_named
from grader.mechanics.model import Span, Structure, StructureError
from grader.mechanics.spans import legs

#: A "force" is any one force, such as a roller's reaction.
Sort = Literal["x", "y", "force", "axial", "shear", "moment", "height"]


class Symbol(NamedTuple):
    sort: Sort
    joint: str = ""
    member: str = ""
    #: Primes or a subscript, which tell apart names that are otherwise alike.
    mark: str = ""
    #: How it is typeset, with an underscore before the subscript.
    spelling: str = ""
    #: The joint that a member's name starts with. Of two sections in that member, the nearer is meant.
    near: str = ""

    @property
    def is_placed(self) -> bool:
        """Otherwise it is whichever force of its sort acts on the free body, as `V` and `H` are."""
        return bool(self.joint or self.member)


_AXES: dict[str, Sort] = {"x": "x", "h": "x", "y": "y", "v": "y"}
_AT_JOINT: dict[str, tuple[Sort, ...]] = {
    **dict.fromkeys("HX", ("x",)),
    **dict.fromkeys("RFT", ("force",)),
    **dict.fromkeys("QS", ("shear",)),
    "Y": ("y",),
    "V": ("y", "shear"),
    "N": ("axial", "force"),
    "M": ("moment",),
}
_IN_MEMBER: dict[str, tuple[Sort, ...]] = {
    **dict.fromkeys("FNTPC", ("axial",)),
    **dict.fromkeys("HX", ("x",)),
    "Y": ("y",),
    "S": ("axial", "shear"),
    "Q": ("shear",),
    "V": ("shear", "y"),
    "M": ("moment",),
}
_ANYWHERE: dict[str, tuple[Sort, ...]] = {
    **dict.fromkeys(("Q", "S", "SF"), ("shear",)),
    **dict.fromkeys(("M", "BM"), ("moment",)),
    **dict.fromkeys(("N", "F", "T"), ("axial", "force")),
    "V": ("shear", "y"),
    "H": ("x",),
    "R": ("force",),
}
_UNPLACED = re.compile(
    r"(SF|BM|[NVMQSFTHR])(?:_([\w,]{1,16})|(\d\d?|[A-Z]|max|min|cut|[xo]|(?<=[TR])y|[lr]))?"
)
_MARKED = re.compile(r"(.+?[xy])[_,]?(\d|[LR]|left|right|[A-Z]\w+)")


class Symbols:
    def __init__(self, structure: Structure, unknown_heights: frozenset[str] = frozenset()) -> None:
        self.structure, self.unknown_heights = structure, unknown_heights
        self._found: dict[str, tuple[Symbol, ...]] = {}

    def __call__(self, name: str) -> tuple[Symbol, ...]:
        """The likeliest first. Empty if it cannot name a force of this structure."""
        if name not in self._found:
            bare = name.rstrip("'")
            found = list(dict.fromkeys(self._read(bare))) if len(name) <= 24 else []
            primes = name[len(bare) :]
            self._found[name] = tuple(
                each._replace(mark=each.mark + primes, spelling=each.spelling + primes) for each in found
            )
        return self._found[name]

    def _read(self, name: str) -> Iterator[Symbol]:
        word = re.sub("[_,]", "", name)
        if not word:
            return
        if len(word) > 1 and word[0] in "yhdszf" and (joint := self._joint(word[1:])) in self.unknown_heights:
            yield Symbol("height", joint, spelling=f"{word[0]}_{joint}")
            return
        if name == "h" and len(self.unknown_heights) == 1:
            yield Symbol("height", min(self.unknown_heights), spelling=word)
            return
        if self.unknown_heights and word[0] == "y" and self._joint(word[1:]):
            return
        base, comma, mark = name.partition(",")
        if comma and "_" in base and (plain := self(base)):
            # What follows the comma tells it from others of its kind, as the load's place does in A_y,C.
            yield from (
                each._replace(mark=each.mark + mark, spelling=f"{each.spelling},{mark}") for each in plain
            )
            if name[0] not in "NVM":
                return
        if not re.search(r"_\D", name):
            yield from self._in_member(word, ("axial",), word)
        yield from self._components(word)
        letter, rest = word[0].upper(), word[1:]
        spelling = f"{letter}_{rest}"
        yield from self._in_member(rest, _IN_MEMBER.get(letter, ()), spelling)
        joint = self._joint(rest) or (self._joint(rest[:-1]) if letter == "M" and rest[-1:] == "z" else "")
        # In small letters, `ma` and `ha` are as likely to be products.
        if joint and (word[0] == letter or rest != rest.lower() or letter in "RM"):
            yield from (Symbol(sort, joint, spelling=spelling) for sort in _AT_JOINT.get(letter, ()))
        if name in self.structure.joints and any(each.joint == name for each in self.structure.supports):
            yield Symbol("force", name, spelling=name)
        if (marked := _MARKED.fullmatch(name)) and not joint:
            for symbol in self._components(marked[1].replace("_", "")):
                yield symbol._replace(mark=marked[2], spelling=f"{symbol.spelling},{marked[2]}")
        if (
            (unplaced := _UNPLACED.fullmatch(name))
            and not joint
            and ("," in name or not self._looks_like_member(rest))
        ):
            mark = unplaced[2] or unplaced[3] or ""
            sorts = _ANYWHERE[unplaced[1]]
            if unplaced[1] in "FRT" and mark in ("x", "y"):
                sorts = (_AXES[mark],)
            is_a_place = mark.isupper() and mark not in "LR"
            if not (unplaced[1] in "FRTH" and (is_a_place or (mark and any(self._components(mark))))):
                yield from (
                    Symbol(sort, mark=mark, spelling=f"{unplaced[1]}_{mark}".rstrip("_")) for sort in sorts
                )

    def _components(self, word: str) -> Iterator[Symbol]:
        """Ax, RAx, RxA and F_ABx."""
        forms = [(word[:-1], word[-1:])]
        if word[0] in "RFTrf" and len(word) > 2:
            forms += [(word[1:-1], word[-1]), (word[2:], word[1])]
        for index, (place, axis) in enumerate(forms):
            if sort := _AXES.get(axis.lower()):
                spelling = f"{word[0]}_{word[1:]}" if index else f"{place}_{axis}"
                if joint := self._joint(place):
                    yield Symbol(sort, joint, spelling=spelling)
                elif axis.islower():
                    yield from self._in_member(place, (sort,), spelling)

    def _joint(self, word: str) -> str:
        return joint_named(word, self.structure.joints) or ""

    def _in_member(self, word: str, sorts: tuple[Sort, ...], spelling: str) -> Iterator[Symbol]:
        path = path_named(word, self.structure.joints) if sorts and len(word) > 1 else None
        if path is None or len(path) != 2:
            return
        if member := self.structure.member_between(*path):
            yield from (
                Symbol(sort, path[0] * (sort == "moment"), member.name, "", spelling, path[0])
                for sort in sorts
            )
            if sorts[0] in ("x", "y") and not member.is_bar and self.structure.kind != "truss":
                # X_BC is the force on that member at B, which acts on the other side of B as well.
                yield Symbol(sorts[0], path[0], "", word, spelling)
        elif self.structure.kind != "truss" and spelling != word:
            try:
                legs(self.structure, Span(*path))
            except StructureError:
                return
            yield from (Symbol(sort, mark=word, spelling=spelling) for sort in sorts[:1])

    @staticmethod
    def _looks_like_member(word: str) -> bool:
        return bool(re.fullmatch(r"(?:[A-Z]\d*-?){2}", word))
