"""The words, units and signs that the asks about the elastic curve share."""

from __future__ import annotations

from grader.kinds.structure.asks.phrases import Phrase
from grader.kinds.structure.in_terms_of import deflection_unit, rotation_unit
from grader.mechanics.model import ROUND_OFF, Span, Structure, StructureError
from grader.mechanics.queries import CurveQuantity
from grader.mechanics.spans import legs
from grader.problem.parts import Meaning, Positive, Stage
from grader.problem.variants import Variant

#: A piece of the patterns.
CURVE = "(deflection|rotation|slope)"


def quantity_named(word: str) -> CurveQuantity:
    return "deflection" if word.lower() == "deflection" else "rotation"


def require_bending(phrase: Phrase, *, may_be_an_arch: bool = False) -> None:
    kind = phrase.blueprint.kind
    if kind == "truss":
        raise phrase.refuse("the bars of a truss stay straight; ask about a joint, as in “deflection C y”")
    if kind == "cable":
        raise phrase.refuse("a cable does not bend; ask for its “sag” or its “height”")
    if kind == "arch" and not may_be_an_arch:
        raise phrase.refuse("on an arch, ask for it at a point, as in “deflection in AB at 2 y”")


def refuse_bars(structure: Structure, span: Span) -> None:
    for leg in legs(structure, span):
        if leg.member.is_bar:
            raise StructureError(
                f"{leg.member.name} is a bar, which stays straight; ask about a joint, as in "
                f"“deflection {leg.far} y”"
            )


def is_upward(structure: Structure, span: Span | None) -> bool:
    """Whether a positive deflection is straight up: in this span, or (None) in every member."""
    if structure.is_curved:
        return False
    if span is None:
        beams = [member for member in structure.members if not member.is_bar]
        return structure.kind == "beam" and all(abs(structure.direction(m)[1]) < ROUND_OFF for m in beams)
    run, rise = structure.direction(span)
    return run > 0 and abs(rise) < ROUND_OFF


def curve_meaning(words: str, quantity: CurveQuantity, span: Span | None, variant: Variant) -> Meaning:
    if quantity == "rotation":
        return Meaning(words, rotation_unit(variant), "anticlockwise", stage=Stage.POSITIONS)
    positive: Positive = "y" if is_upward(variant.analysis.structure, span) else "normal"
    return Meaning(words, deflection_unit(variant), positive)


def square_to_member(quantity: CurveQuantity, span: Span | None, variant: Variant) -> str:
    """Words to add where “deflection” alone could be taken for a vertical one."""
    structure = variant.analysis.structure
    if quantity == "rotation" or is_upward(structure, span):
        return ""
    return f", square to the {'rib' if structure.is_curved else 'member'}"
