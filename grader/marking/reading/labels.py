"""What a label before a number says of that number, as in `F (kN) =`, `Ay↓ =` and `Compression:`."""

from __future__ import annotations

import re

from grader.core.units import is_unit
from grader.mechanics.model import Structure
from grader.mechanics.queries import BarForce, is_a_function
from grader.problem.parts import Part

from .senses import is_displacement, signs_for, split_senses
from .text import UnreadableError, last_equation, quote, split_label

#: Words in a label that look like a direction and are not: "strut", "left support", and the arrow of a sum or
#: of "so".
_NOT_A_SENSE = re.compile(
    r"strut|(?<![(\[])(?<!to the )\b(?:left|right)\b(?![)\]])|.*(?:[Σ∑]|sum).*|^[→⇒] ", re.I
)
_WORD_OR_ARROW = re.compile(r"(?:[Aa]nti|[Cc]ounter)?[- ]?[Cc]lock[- ]?wise|[A-Za-z]{2,}|[^\x00-\x7f]")
_LABEL_AND_DASH = re.compile(r"([^\W\d]\S*?) ?- (.+)")
_RIGIDITY = re.compile(r"^\(?(?:E ?[*·]? ?I|EA|AE).|^\S+ ?[*· ] ?EI$")
_STATES = ("compression", "hogging", "sagging", "negative")


def without_label(text: str, part: Part, structure: Structure | None) -> str:
    """The value, followed by any unit or sense that its label gives it."""
    label, value = split_label(text)
    if value == text:
        first, _, rest = text.partition(" ")
        return rest if rest and _is_bare_label(part, first) else text
    subject = last_equation(text)[0]
    is_changed = _is_arithmetic_on(part.name, subject) or _is_times_rigidity(part, subject)
    if is_changed and not _is_name_of(part, subject) and "=" in text:
        raise UnreadableError(f"Give the value itself, not {quote(subject)}.")
    if _is_name_of(part, label):
        return value
    notes = re.findall(r"(?: \(|\[)([^()\[\]]+)[)\]]", label)
    if unit := next((note for note in notes if is_unit(note) and re.search(r"[\dx)⟩]$", value)), None):
        value += f" {unit}"
    sense = _reversing_sense(label, notes, part, structure)
    if sense and sense not in _STATES and value.startswith("-"):
        raise UnreadableError(
            f"With {quote(label)} before it, the minus sign makes the direction unclear. "
            "Give one or the other."
        )
    return f"{value} {sense}".strip()


def with_name_first(text: str, part: Part) -> str:
    """`60 kN = Ay` says the same as `Ay = 60 kN`."""
    value, equals, name = (side.strip() for side in text.partition("="))
    is_function = is_a_function(part.query) and re.fullmatch(r"[MVNmnvyθη](?:\(x\))?", name)
    is_name = (is_function or (name[:1].isalpha() and _is_name_of(part, name))) and name not in part.symbols
    is_bound = value.endswith((*"!<>/",))
    return f"{name} = {value}" if equals and value and is_name and not is_bound else text


def after_label_and_dash(text: str, part: Part) -> str | None:
    """The `96` of `AB - 96`. With an equals sign, or with the dash on the number, the dash is a minus."""
    found = _LABEL_AND_DASH.fullmatch(text)
    return found[2] if found and _is_bare_label(part, found[1]) and split_label(text)[1] == text else None


def _is_name_of(part: Part, word: str) -> bool:
    return word.replace("_", "").lower() in (part.name.lower(), "f" + part.name.lower())


def _is_bare_label(part: Part, word: str) -> bool:
    """Whether a first word names the answer. Before a size, `R` is a resultant and not "right"."""
    if part.positive == "size" and word in ("R", "r"):
        return True
    if not (word[0].isalpha() and _is_name_of(part, word)):
        return False
    return not split_senses(word)[1] or (part.positive == "size" and len(word) == 1)


def _is_arithmetic_on(name: str, label: str) -> bool:
    """Whether this is one side of an equation still to be solved, such as `Ay + 30`."""
    unknown = rf"(?<![^\W\d])F?{re.escape(name.replace('_', ''))}\b"
    other = r"(?:[\d(]|[A-Za-z]\w{0,2}\b)"
    after = rf"{unknown}(?: ?[-+*×·/^] ?\d| ?[+*×·/] ?{other}| - {other}| ?(?:sin|cos|tan))"
    before = rf"(?:[\w)] ?[-+*×·/]|^-|^\d+|√|sqrt) ?\(?{unknown}"
    return bool(re.search(f"{after}|{before}", label.replace("_", "")))


def _is_times_rigidity(part: Part, label: str) -> bool:
    """Whether the label is EI times the answer, as in `EIΔ = -4167` from double integration."""
    return is_displacement(part) and bool(_RIGIDITY.search(label))


def _reversing_sense(label: str, notes: list[str], part: Part, structure: Structure | None) -> str:
    """A label's sense is dropped if it is the convention's own: `Tension = -96` just names the force."""
    is_bar = isinstance(part.query, BarForce) and re.search(r"^C(?:_\S+)?$|\(C\)$", label)
    if part.positive == "tension" and (is_bar or "C" in notes):
        return "compression"
    words = _WORD_OR_ARROW.findall(
        _NOT_A_SENSE.sub(" ", label) if label.lower() not in ("left", "right") else label
    )
    signs = signs_for(part, structure)
    if part.positive == "sagging":
        # Where these have no sign they are refused, which is safer than passing over them.
        signs = {"sagging": 0, "hogging": 0} | signs
    elif part.positive == "size":
        # In the name of a resultant, these say which support it is at.
        signs = {sense: sign for sense, sign in signs.items() if sense not in ("left", "right")}
    senses = {sense for word in words for sense in split_senses(word)[1] if sense in signs} - {"positive"}
    # Several senses state a convention, as in "compression negative".
    return sense if len(senses) == 1 and signs[sense := senses.pop()] <= 0 else ""
