"""Words and shorthand that students write in place of the usual notation, or after a value."""

from __future__ import annotations

import re

from grader.marking.reading.senses import split_senses

_JOINT = r"(?:the )?(?:joint |point |support |hinge )?((?-i:[A-Z]\d*))"
#: Each phrase that may stand before an equals sign, and the name that it spells out.
_NAMES = tuple(
    (re.compile(f"(?:the )?{phrase}", re.IGNORECASE), name)
    for phrase, name in (
        (rf"(?:b\.? ?m\.?|bending moment) at {_JOINT}", r"M_\1"),
        (rf"(?:s\.? ?f\.?|shear(?: force)?) at {_JOINT}", r"V_\1"),
        (rf"horizontal reaction at {_JOINT}", r"\1_x"),
        (rf"vertical reaction at {_JOINT}", r"\1_y"),
        (rf"(?:resultant |total )?reaction at {_JOINT}", r"R_\1"),
        (r"(?:force|tension) in (?:member |bar |cable )?((?-i:[A-Z][\w-]+))", r"F_\1"),
        (r"(?:horizontal )?thrust", "H"),
        (r"b\.m\.?|bending moment", "M"),
        (r"s\.f\.?|shear(?: force)?|dM ?/ ?dx", "V"),
    )
)
#: A number that is only described, as in "Total load = 6 × 4".
_DESCRIBED = re.compile(
    r"(?:[a-z]+ ){0,2}(?:load|udl|weight|resultant|length|angle|area|centroid)s?(?: [a-z]+){0,4}",
    re.IGNORECASE,
)
_REMARK = re.compile(
    r" ?[⇒→∴] *(?:is )?(?:correct|wrong|incorrect)$| \[[^\W\d]{3,}\.?\]$| [∠⦨⦩⦪⦫].*|"
    r",? (?:\((?!\w*\()(?=[^()]*[^\W\d]{3})[^()]*\)"
    r"|(?:acting|located|at|from|since|because|which|as|so|due|its|it's|it is|meaning)\b .*)$"
)
_MATHS = re.compile(r"(?i)(?<![a-z])(?:a?sin|a?cos|a?tan|sqrt|theta|alpha|beta|phi|gamma|kips?|lbs|knm)")
_WORD = re.compile(r"\b[a-z]{3,}\b")
_WEAK_SENSES = re.compile(r"\b(?:\w|left|right|positive|negative)\b", re.IGNORECASE)
_SHORTHAND = tuple(
    (re.compile(pattern), usual)
    for pattern, usual in (
        (r"\([Σ∑] ?([MF])\)_?", r"Σ\1_"),
        # What a phone's keyboard, or text pasted from the Symbol font, has for Σ.
        (r"^[ESå](?=(?:F_?[xy]|M_?\w{1,3}) ?= ?0 ?:)", "Σ"),
        (r"^(?=M_?\w{1,3} ?[\^,(][({]?(?:[LR]|left|right)\b[^=]*=[^=]+= ?0$)", "Σ"),
        (r"∠ ?([A-Z]{1,3})\b", r"θ_\1"),
        (r"(?<=\d) ?(?:k'|'-?k\b)", " k·ft"),
        (r"=[^=]*∫[^=]*=", "="),
        (r"⇔|⟺|<=>", "⇒"),
        (r"∆", "Δ"),
        (r"\(FEM\) ?_?|M ?\^ ?\(?[Ff]\)? ?_|\bFEM (?=[A-Z]\d*[A-Z]\d* ?=)", "FEM_"),
        (r"\bM_?([A-Z]\d*[A-Z]\d*) ?\^ ?\(?F\)?", r"FEM_\1"),
        (r"([Δδθαf])('+)_?(\w+)", r"\1_\3\2"),
        (
            r"(?i)^(?:the )?max[\w. ]{0,30} (?:where|when|at|for) (?:the )?(?:V|shear) ?= ?0$",
            "cut at x; side left",
        ),
        (r"^V ?= ?0,? (?:at|when|for|[→⇒]) (?=x ?=)", ""),
        (r"(?<=\d)#", " lb"),
        (r"^(x ?= ?[\d.]+(?: ?(?:m|ft))?) ?[→⇒:] ?(?=[VMN]\w* ?=)", r"at \1: "),
        # A colon divides in much of Europe.
        (r"(= -?[1-9][\d.,]*) : (?=[\d.,]+ ?(?:=|$))", r"\1 / "),
        (r"(?<=[Nkb])\^$", " ↑"),
    )
)
#: A cut at 3+ is just after 3.
_SIGNED_PLACE = re.compile(r" at ([\w.]{1,12})\^?\(?([-+])\)?(?=[;,]|$)")
_BARS = r"((?:[A-Z][\w-]+(?:, | and |, and )?)++)"
_IDLE_BARS = re.compile(
    rf"(?i:zero[- ]force (?:member|bar)s?)(?::| are| is) {_BARS}\.?"
    rf"|(?:(?i:members?|bars?) )?{_BARS} (?:is a|are) zero[- ]force (?:member|bar)s?\.?"
)


def in_usual_notation(line: str) -> str:
    if "=" not in line:
        line = _SIGNED_PLACE.sub(
            lambda found: f" {'after' if found[2] == '+' else 'before'} {found[1]}", line
        )
        found = _IDLE_BARS.fullmatch(line)
        bars = re.findall(r"[A-Z][\w-]+", found[1] or found[2]) if found else ()
        return " = ".join([*bars, "0 by inspection"]) if bars else line
    for pattern, usual in _SHORTHAND:
        line = pattern.sub(usual, line)
    return line


def as_name(text: str) -> str:
    """The name that some words stand for, such as R_A for "reaction at A". Other text stays as it is."""
    if text.isidentifier() and len(text) < 5:
        return text
    for phrase, name in _NAMES:
        if found := phrase.fullmatch(text):
            return found.expand(name)
    return "_".join(text.split()) if _DESCRIBED.fullmatch(text) else text


def without_remark(text: str) -> tuple[str, list[str]]:
    """A value without a closing remark such as "at 6 m from A", and any sense that the remark gives."""
    found = _REMARK.search(text)
    if not found or not re.search(r"\w", text[: found.start()]) or _MATHS.search(found[0]):
        return text, []
    if not found[0].endswith(")") or _WORD.search(split_senses(found[0])[0]):
        return text[: found.start()], split_senses(_WEAK_SENSES.sub(" ", found[0]))[1][:1]
    return text, []
