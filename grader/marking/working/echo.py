"""A line of working as it was read, typeset, so that the student can see that it was understood."""

from __future__ import annotations

from collections.abc import Callable
from html import escape

from grader.core import printing
from grader.core.expressions import Name, Operation, Tree
from grader.core.typesetting import markup

from .headings import Heading
from .labels import Label
from .lines import Line
from .statements import Side, Statement

_SENSES = {"tension": "(T)", "compression": "(C)", "up": "↑", "down": "↓", "left": "←", "right": "→"}
_SENSES |= {"clockwise": "↻", "anticlockwise": "↺"}
_GAP = '<mspace width="0.5em"></mspace>'


def typeset(line: Line, spelt: Callable[[str], str]) -> str:
    """As MathML. `spelt` writes a name with an underscore before its subscript."""
    pieces = [_text(heading_in_words(line.heading))] if line.heading else []
    if line.arrow or line.stage:
        pieces.append(_text(line.arrow or line.text.strip()))
    if line.label:
        pieces.append(_label(line.label))
    if line.assumed:
        names, sense = line.assumed
        pieces.append(_text(f"Assume {', '.join(names)} {sense}".replace("  ", " ")))
    statements = [_statement(each, spelt) for each in (line.readings[0] if line.readings else ())]
    if statements:
        pieces.append(f"<mo>,</mo>{_GAP}".join(statements))
    if not pieces:
        return ""
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"><mrow>{_GAP.join(pieces)}</mrow></math>'


def heading_in_words(heading: Heading) -> str:
    members = ", ".join(
        "-".join(path) if max(map(len, path)) > 1 else "".join(path) for path in heading.members
    )
    place = printing.number(heading.at, 6) if isinstance(heading.at, float) else str(heading.at)
    beside = f"just {heading.beside} of" if heading.beside in ("left", "right") else heading.beside
    place = f"{beside or 'at'} {place}"
    words = {
        "whole": "Whole structure",
        "joint": f"Joint {heading.at}",
        "members": f"Member{'s' * (len(heading.members) > 1)} {members}",
        "section": f"Section through {members}",
        "cut": f"Cut {members} {place}".replace("  ", " "),
        "unit load": f"Unit load {place}",
        "given loads": "Given loads",
    }[heading.kind]
    if heading.origin:
        words += f" from {heading.origin}"
    if heading.limits:
        low, high = (printing.number(each) if abs(each) < 1e29 else "" for each in heading.limits)
        words += f", {low}{' < ' * bool(low)}x{' < ' * bool(high)}{high}"
    if heading.side:
        words += f", {heading.side} side" if heading.side.islower() else f", side {heading.side}"
    return words


def _text(words: str) -> str:
    return f"<mtext>{escape(words)}</mtext>"


def _label(label: Label) -> str:
    about = label.about
    index = about if isinstance(about, str) else f"({', '.join(map(printing.number, about))})"
    letter, index = ("M", index) if label.balance == "moment" else ("F", label.balance.removeprefix("force"))
    symbol = f"<msub><mi>{letter}</mi>{_text(index)}</msub>" if index else f"<mi>{letter}</mi>"
    return f'<mi mathvariant="normal">Σ</mi>{symbol}<mo>=</mo><mn>0</mn><mtext>:</mtext>'


def _statement(statement: Statement, spelt: Callable[[str], str]) -> str:
    pieces = [_label(statement.label)] if statement.label else []
    if statement.reason == "assumption":
        pieces.append(_text("Assume"))
    if statement.at is not None:
        pieces.append(_text(f"At x = {printing.number(statement.at)}:"))
    pieces.append("<mo>=</mo>".join(_side(side, spelt) for side in statement.sides))
    if statement.reason in ("symmetry", "inspection"):
        pieces.append(_text(f"by {statement.reason}"))
    return _GAP.join(pieces)


def _side(side: Side, spelt: Callable[[str], str]) -> str:
    words = [side.unit.name] if side.unit else []
    words += [_SENSES.get(sense, sense) for sense in side.senses]
    after = '<mspace width="0.25em"></mspace>' * (words[:1] not in ([], ["°"])) + _text(" ".join(words))
    return markup(_respelt(side.tree, spelt)) + (after if words else "")


def _respelt(tree: Tree, spelt: Callable[[str], str]) -> Tree:
    if isinstance(tree, Operation):
        first, *others = tree.operands
        rest = others if tree.operator == "unit" else [_respelt(other, spelt) for other in others]
        return Operation(tree.operator, (_respelt(first, spelt), *rest))
    return Name(spelt(tree.name)) if isinstance(tree, Name) else tree
