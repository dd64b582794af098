"""A number with its unit, its sense and any remarks."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import NamedTuple

from grader.core import printing
from grader.core.units import Unit, is_unit, times_rigidity
from grader.mechanics.model import Structure
from grader.mechanics.queries import InStepCase
from grader.problem.parts import Part
from grader.problem.variants import Variant

from .arithmetic import parse_start, value_of
from .chains import agree, earlier_steps, last_place, unequal
from .labels import after_label_and_dash, with_name_first, without_label
from .remarks.checking import Remarks, take_remarks
from .remarks.datums import without_level
from .remarks.place_names import Place
from .remarks.places import asks_for_position, refuse_other_position
from .senses import apply_senses, sense_in_words, signs_for, split_senses
from .sizes import claims_of
from .text import UnreadableError, quote, refuse_comparison, split_label, trimmed
from .typed_units import NotUnderstoodError, or_as_a_force, read_unit, refuse_missing_unit, with_tonnes

_BARE = re.compile(r"[+-]?\d{1,15}(?:\.\d+)?")
_ZERO = re.compile(r"^(?:zero|nil|none|nought|null)\b(?:[- ]force(?: member)?)?|^no force$", re.IGNORECASE)
_ZERO_NOTE = re.compile(r"(?<=[\dA-Za-z]),? \(?(?:zero[- ]force(?: member)?|zfm)\)?$", re.IGNORECASE)
_FEET_AND_INCHES = re.compile(
    r"""(-?)(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d[\d./ ]*?) ?(?:"|''|in|inch|inches)""", re.IGNORECASE
)
_UNIT_FIRST = re.compile(r"[(\[]?([A-Za-z·-]*[A-Za-z])[)\]]? ([+-]?[\d.,]+)")
_UNIT_IN_ARITHMETIC = re.compile(
    r"([A-Za-z]+(?:[·.-][A-Za-z]+)?)(?: ?[+*×/]| -|- ) ?\(?(?:[\d.√]|sin|cos|tan|sqrt)"
)
_LONE_LETTER = re.compile(r"(?<![^\W\d])[tcudlr](?![^\W\d])", re.IGNORECASE)
_WRAPPED = re.compile(r"([+-]?) ?[(\[]([^()\[\]]*[A-Za-z])[)\]]")
#: The same value over again, in another unit or as the arithmetic that gave it.
_RESTATED = re.compile(r"""(.*[^\W\d]|.*[°'"]) \((?:= ?|or |i\.e\.,? )?([+-]?[\d.][^()]*)\)([^\d]*)""")


class Quantity(NamedTuple):
    #: Signed, in the part's unit.
    value: float
    #: The same, in the unit that was typed.
    as_typed: float
    unit: Unit
    #: Where only a size is asked, the senses that came with it. They are marked too.
    claims: tuple[str, ...] = ()
    #: Where a greatest value is said to occur. That is marked too.
    places: tuple[Place, ...] = ()


def read_quantity(text: str, variant: Variant, part: Part, *, units_required: bool) -> Quantity:
    quantity = or_as_a_force(
        lambda part: _read_with_remarks(text, variant, part, units_required), variant, part
    )
    if quantity.unit.dimension != part.unit.dimension and isinstance(part.query, InStepCase):
        return quantity._replace(as_typed=quantity.value, unit=part.unit)
    return quantity


def _read_with_remarks(text: str, variant: Variant, part: Part, units_required: bool) -> Quantity:
    if _BARE.fullmatch(text):
        return _read_quantity(Remarks(text), part, variant.structure, units_required)
    remarks = take_remarks(with_name_first(trimmed(text), part), variant, part)
    refuse_comparison(remarks.text)
    try:
        quantity = _read_restated(remarks, part, variant.structure, units_required)
    except NotUnderstoodError as error:
        raise error.as_typed_in(text) from None
    if not asks_for_position(part):
        return quantity._replace(places=tuple(remarks.places))
    for place in remarks.places:
        assert variant.structure
        distance = quantity.value * variant.problem.units.factor(part.unit)
        refuse_other_position(place, distance, part, variant.structure)
    return quantity


def _read_restated(
    remarks: Remarks, part: Part, structure: Structure | None, units_required: bool
) -> Quantity:
    """`18.75 kips (83.4 kN)` is one answer, if the two agree."""
    found = _RESTATED.fullmatch(remarks.text)
    if not found:
        return _read_labelled(remarks, part, structure, units_required)
    try:
        first = _read_labelled(
            replace(remarks, text=(found[1] + found[3]).strip()), part, structure, units_required
        )
        second = _read_quantity(Remarks(found[2]), part, structure, False)
    except UnreadableError:
        return _read_labelled(remarks, part, structure, units_required)
    is_signed = found[2][0] in "+-" or split_senses(found[2])[1]
    if not math.isclose(first.value if is_signed else abs(first.value), second.value, rel_tol=0.01):
        raise UnreadableError(f"{quote(found[2])} is not the same as the value before it. Give just one.")
    return first._replace(claims=tuple(dict.fromkeys(first.claims + second.claims)))


def _read_labelled(
    remarks: Remarks, part: Part, structure: Structure | None, units_required: bool
) -> Quantity:
    def read(text: str) -> Quantity:
        return _read_quantity(replace(remarks, text=text), part, structure, units_required)

    text = remarks.text
    rest = after_label_and_dash(text, part)
    if rest is None:
        return read(text)
    # The dash may be a minus sign or only a separator. That matters if both make sense, and differ.
    try:
        signed = read(f"- {rest}")
    except UnreadableError:
        return read(rest)
    try:
        separated = read(rest)
    except UnreadableError:
        return signed
    if signed.value != separated.value:
        raise UnreadableError(
            "The dash could be a minus sign, or could only separate the label from the value. "
            f"Write {quote(f'-{rest}')} or {quote(rest)}."
        )
    return separated


def _read_quantity(
    remarks: Remarks, part: Part, structure: Structure | None, units_required: bool
) -> Quantity:
    text, senses, unit = remarks.text, list(remarks.senses), None
    if _BARE.fullmatch(text):
        value = float(text)
    else:
        text = without_level(without_label(trimmed(text), part, structure), part, structure)
        text, words = split_senses(
            with_tonnes(text, could_be_tension=_could_be_tension(text, part, structure))
        )
        senses += words
        value, unit = _value_and_unit(text, part)
    claims: tuple[str, ...] = ()
    is_negative = value < 0 or (value > 0 and "negative" in senses)
    has_sense = bool(senses) or part.positive == "size"
    steps = earlier_steps(remarks.text)
    for step in steps:
        if step != part.name and not _equals(step, text, value, unit, part, has_sense=has_sense):
            raise unequal(step, text)
    if remarks.is_reversed and senses and is_negative:
        raise UnreadableError(
            f"With your own convention, the minus sign and “{senses[0]}” are unclear. Give just one."
        )
    if remarks.is_reversed and not senses:
        value = -value
    if senses:
        value = apply_senses(value, senses, has_plus=text.startswith("+"), part=part, structure=structure)
    for step in steps:
        if _has_other_sense(step, value, part, structure):
            raise unequal(step, split_label(remarks.text)[1])
    if part.positive == "size":
        value, claims = abs(value), (*claims_of(senses, part, is_negative=is_negative), *remarks.lines)
    if unit is None and units_required and value:
        refuse_missing_unit(part)
    unit = unit or part.unit
    return Quantity(value * (unit.size / part.unit.size) + 0.0, value + 0.0, unit, claims)


def _equals(step: str, final: str, value: float, unit: Unit | None, part: Part, *, has_sense: bool) -> bool:
    """A step that is not plain arithmetic, such as a name or a formula, is taken on trust."""
    try:
        words, senses = _step_and_senses(step, part)
        worked, its_unit = _value_and_unit(words, part)
    except UnreadableError:
        return True
    worked *= (its_unit or unit or part.unit).size / (unit or part.unit).size
    if has_sense or senses:
        # In `-96 = 96 C` the word stands for the sign.
        worked, value = abs(worked), abs(value)
    return agree([worked], [value], may_convert=not (unit and its_unit), slack=last_place(final))


def _step_and_senses(step: str, part: Part) -> tuple[str, list[str]]:
    """In working, a lone letter is a symbol, as in `1.2D + 1.6L`. Only a bar force's T or C is a sense."""
    letters = _LONE_LETTER.findall(step)
    is_bar_force = part.positive == "tension" and re.search(r"[\w)] \(?[TC]\)?$", step) and len(letters) == 1
    return (step, []) if letters and not is_bar_force else split_senses(step)


def _has_other_sense(step: str, value: float, part: Part, structure: Structure | None) -> bool:
    """Whether a step's sense contradicts the final one, as in `96 T = 96 C`. `value` is the final one."""
    words, senses = _step_and_senses(step, part)
    signs = signs_for(part, structure)
    is_size = re.fullmatch(r"[\d.,]+ ?[A-Za-z·-]*", words) and part.positive != "size"
    return bool(is_size) and any(signs.get(sense, 0) * value < 0 for sense in senses)


def _could_be_tension(text: str, part: Part, structure: Structure | None) -> bool:
    """Whether `96 t` may mean tension. In `9.8 t C` the sense is given already."""
    is_axial = "tension" in signs_for(part, structure) and part.positive != "column"
    is_possible = is_axial and part.unit.name != "tf" and len(split_senses(text)[1]) < 2
    if is_possible and re.fullmatch(r"-[\d.,]+ ?t", text):
        raise UnreadableError(
            "“t” could mean tonnes or tension, and tension would contradict the minus sign. "
            "Write the word in full."
        )
    return is_possible


def quantity_in_words(quantity: Quantity, part: Part, structure: Structure | None) -> str:
    typed = quantity.unit
    if part.unit.multiple_of and not typed.multiple_of:
        typed = times_rigidity(typed, part.unit.multiple_of)
    words = printing.quantity(quantity.as_typed, typed, 6)
    if quantity.unit.size != part.unit.size:
        words += f" = {printing.quantity(quantity.value, part.unit, 6)}"
    sense = ", ".join(quantity.claims) or sense_in_words(quantity.value, part, structure)
    return " ".join([f"{words} ({sense})" if sense else words, *(place.words for place in quantity.places)])


def _value_and_unit(text: str, part: Part) -> tuple[float, Unit | None]:
    text = _ZERO.sub("0", text)
    if text.startswith("0"):
        text = _ZERO_NOTE.sub("", text)
    if not text:
        raise UnreadableError("Give a number as well as the words.")
    if wrapped := _WRAPPED.fullmatch(text):
        text = wrapped[1] + wrapped[2] if not re.search(r".[+-] ?\d", wrapped[2]) else text
    if length := _FEET_AND_INCHES.fullmatch(text):
        text = f"{length[1]}({length[2]} + ({length[3]})/12) ft"
    elif (swapped := _UNIT_FIRST.fullmatch(text)) and is_unit(swapped[1]):
        text = f"{swapped[2]} {swapped[1]}"
    tree, rest = parse_start(text)
    if inner := _UNIT_IN_ARITHMETIC.match(rest):
        # 30 kN + 20 kN and 225 kN/2 keep their unit; 30 kN × 2 kN would not.
        bare = re.sub(rf"(?<=[\d ]){re.escape(inner[1])}(?![\w·])", "", text)
        if text.count(inner[1]) == 1 or not re.search("[*×·/^x]", bare):
            tree, rest = parse_start(" ".join(f"{bare} {inner[1]}".split()))
    return value_of(tree), read_unit(rest, part)
