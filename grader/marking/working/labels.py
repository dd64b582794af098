"""The label before an equation, such as `ΣFy = 0` or `moments about A`."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import lru_cache
from typing import Literal, NamedTuple

from .headings import Heading, joint_named, path_named


class Label(NamedTuple):
    #: "force" is a sum along axes that are tilted, or not named.
    balance: Literal["x", "y", "force", "moment"]
    #: For moments: a joint, "cut", or coordinates. Any other word is a point that the student has named.
    about: str | tuple[float, float] = ""
    #: Written with Σ or in words, so that it cannot be the name of an unknown.
    is_certain: bool = False
    #: The free body of this one equation, where the label names it, as in `ΣM_C (right of C)`.
    part: Heading | None = None


_ARROWS = "←-⇿⟲⟳⤴-⥁⬅-⬇⭮⭯➔➜➡⊕"
_WAY = (
    r"\b(?:a?cw|ccw|(?:anti|counter)?[- ]?clockwise|up(?:wards?)?|down(?:wards?)?|(?:to the )?(?:right|left)"
    r"|positive|pos|(?:circle|curve)arrow(?:left|right)|xrightarrow|stackrel|overset|underset|[ns][ew]arrow)\b"
)
_DECORATION = re.compile(rf"[{_ARROWS}{{}}^]|->|<-|\+ ?(?:ve\b)?|{_WAY}", re.IGNORECASE)
_EMPTY_BRACKETS = re.compile(r"[(\[][ ,=]*(?:is|as|taking)?[ ,=]*[)\]]")
_SUM = re.compile(
    r"(?:(?:taking|take|resolving|resolve|summing|equating) )?"
    r"(?P<sum>(?:[Σ∑Ʃ]|sum(?:mation)?|sigma)[ _(]*(?:of )?(?:the |all )?)?",
    re.IGNORECASE,
)
_FORCES = r"(?:(?:forces?|equilibrium|f)[ _(,]*(?:in |along )?(?:the )?)?"
_AXIS = re.compile(
    rf"{_FORCES}(?:(?P<x>x|h|horiz\w*)|(?P<y>y|v|vert\w*))(?P<tilt>'*)"
    r"(?:[ -](?:forces?|direction|dir|axis|equilibrium|components?))*\)?",
    re.IGNORECASE,
)
_TILTED = re.compile(
    rf"{_FORCES}(?:[nt]|[⊥∥‖].*|(?:along|parallel|perp\w*|normal|tangen\w*|axial|transverse|square)\b.*)|f|forces",
    re.IGNORECASE,
)
_MOMENT = re.compile(
    r"(?:moments?|mom\.?|b\.?m\.?|m)(?:_?z\b)?[ _]*(?P<word>about|abt|around|at|@|wrt|/)?[ _]*"
    r"(?:the )?(?:(?:joint|point|hinge|pin|support|crown) )?(?P<point>.*)",
    re.IGNORECASE,
)
_COORDINATES = re.compile(
    r"(?:\w ?)?[(\[] ?(-?\d+(?:[.,]\d+)??) ?(?:m|ft)? ?"
    r"(?:, |; ?|,(?=[^,; ]*$)) ?(-?\d+(?:[.,]\d+)?) ?(?:m|ft)? ?[)\]]"
)
_SIDE = re.compile(
    r"(?<![a-z])(?:(l)(?:eft|hs)|r(?:ight|hs))\b|[\^,(] ?[({]?(?:(l)|r)\b(?! ?\+)", re.IGNORECASE
)
_POINT = re.compile(r"\(?(\w{0,12})'?\)?(?:[ ,()-]|[^\W\d]\w*+|(?<=\()\d\)){0,24}")


@lru_cache(maxsize=256)
def read_label(text: str, joints: tuple[str, ...]) -> Label | None:
    """None if the text is not a label. The same few labels start most equations, so they are kept."""
    if len(text) > 80:
        return None
    bare = _EMPTY_BRACKETS.sub(" ", _DECORATION.sub(" ", text))
    bare = (
        " ".join(bare.split()).strip(" ,").removesuffix("0").rstrip()
        if "=" in bare
        else " ".join(bare.split())
    )
    bare = bare.removesuffix("=").strip(" ,")
    if not bare or bare in ("R", "R()", "Σ"):
        return _from_arrows(text)
    opening = _SUM.match(bare)
    assert opening is not None
    rest, is_certain = bare[opening.end() :], opening.end() > 0
    if axis := _AXIS.fullmatch(rest):
        return Label("force" if axis["tilt"] else "x" if axis["x"] else "y", "", is_certain or len(rest) > 4)
    if _TILTED.fullmatch(rest):
        return Label("force", "", is_certain or len(rest) > 4)
    if not (moment := _MOMENT.fullmatch(rest)) or rest.lower().startswith(("member", "method")):
        return None
    is_certain = is_certain or bool(moment["word"]) or rest.lower().startswith("moment")
    if place := _COORDINATES.fullmatch(moment["point"]):
        x, y = (float(each.replace(",", ".")) for each in place.groups())
        return Label("moment", (x, y), is_certain)
    if not (point := _POINT.fullmatch(moment["point"])):
        return None
    name = joint_named(point[1], joints) or point[1]
    if name in joints:
        return Label("moment", name, is_certain, _part(text, name, moment["point"][point.end(1) :], joints))
    return Label("moment", "cut" if name.lower() in ("cut", "section") else name, is_certain)


def _part(text: str, joint: str, remark: str, joints: Collection[str]) -> Heading | None:
    """The members, or the side of the joint, whose moments are taken. `remark` is what follows the joint."""
    paths = (path_named(word, joints) for word in re.findall(r"\w+(?:-\w+)*", remark) if not word.islower())
    if path := next((each for each in paths if each and joint in each), None):
        return Heading("members", (path,))
    if (side := _SIDE.search(text)) and side[0][-1] != joint:
        return Heading("cut", at=joint, side="left" if side[1] or side[2] else "right")
    return None


def _from_arrows(text: str) -> Label | None:
    if re.search("[↑↓]", text):
        return Label("y", "", True)
    return Label("x", "", True) if re.search("[→←]", text) else None
