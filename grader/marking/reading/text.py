"""Typed text, made plain: whatever a phone or a word processor did to it is undone here."""

from __future__ import annotations

import re
import unicodedata

from grader.core.units import is_unit

MAX_TYPED = 200


class UnreadableError(ValueError):
    """Why an answer cannot be read, as a sentence for the student."""


_DASHES = "‐‑‒–—―−⁃﹘﹣－➖˗ー─"
_MARKS = {
    **dict.fromkeys(_DASHES, "-"),
    **dict.fromkeys("‘’‛′´`ʼ", "'"),
    **dict.fromkeys("“”„″", '"'),
    **dict.fromkeys("⋅∙•・", "·"),
    **dict.fromkeys("✕✖⨯", "×"),
    **dict.fromkeys("÷∕⁄➗", "/"),
    **dict.fromkeys("º˚", "°"),
    **dict.fromkeys("≈≃≅≐", "="),
    "∗": "*",
    "➕": "+",
    "ˆ": "^",
    "٫": ".",
    "٬": "'",
    "、": ",",
    "،": ",",
    "。": ".",
    "∼": "~",
    **dict.fromkeys("¯‾", "-"),
}
_PLAIN = str.maketrans(_MARKS)
_UNUSUAL = re.compile("[^ -~]")
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+")
_SUBSCRIPT = re.compile("(?<=[^\\W\\d_₀-₉ₐ-ₜᵢ-ᵥ])[₀-₉ₐ-ₜᵢ-ᵥ]+")
_BRACED_SUBSCRIPT = re.compile(r"_ ?[{(] ?([\w,-]+) ?[})]")
#: As a calculator shows it: 1.2×₁₀3.
_SMALL_TEN = re.compile(r"(?<=[\d.]) ?[x×*]?₁₀(?=[-−+]?\d)")
_SMALL_FRACTION = re.compile("[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]{1,4}[⁄/][₀-₉]{1,4}")
_TEX_WORDS = {"times": "×", "cdot": "*", "circ": "°", "approx": "=", "left": "", "right": "", "div": "/"}
_TEX_WORDS |= {"uparrow": "↑", "downarrow": "↓", "leftarrow": "←", "rightarrow": "→"}
_TEX_WORDS |= {"langle": "⟨", "rangle": "⟩", "ne": "≠", "neq": "≠", "lt": "<", "gt": ">"}
_TEX_WORDS |= {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥"}
_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"


def plain(text: str) -> str:
    """With ordinary digits, signs and spaces, powers written with ^, and nothing invisible."""
    if not text.isascii():
        text = _SMALL_FRACTION.sub(lambda found: f" {found[0]} ", text)
        text = _SUPERSCRIPT.sub(lambda found: f"^{found[0]}", text)
        text = unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN)
    if not (text.isascii() and text.isprintable()):
        text = _UNUSUAL.sub(lambda found: _visible(found[0]), text)
    if "\\" in text or "$" in text:
        text = _without_tex(text)
    return " ".join(text.split())


def plain_algebra(text: str) -> str:
    """As `plain`, with every subscript written as in F_1, so that it cannot pass for a factor or a power."""
    text = _SUBSCRIPT.sub(lambda found: f"_{found[0]}", _SMALL_TEN.sub("e", text))
    return _BRACED_SUBSCRIPT.sub(r"_\1", plain(text)).replace("_ ", "_")


def _visible(character: str) -> str:
    if character.isspace():
        return " "
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    return "" if unicodedata.category(character) in ("Cc", "Cf", "Cs", "Mn") else character


def _without_tex(text: str) -> str:
    text = re.sub(r"\\[,;:! ]|\\[()\[\]]|\$", " ", text.replace("{,}", ","))
    text = re.sub(rf"\\(?:text|mathrm|rm){_GROUP}", r" \1", text)
    text = re.sub(rf"\\[dt]?frac{_GROUP}{_GROUP}", r"((\1)/(\2))", text)
    text = re.sub(r"\^\{?\\circ\}?", "°", text)
    return re.sub(r"\\([A-Za-z]+)", lambda found: _TEX_WORDS.get(found[1], f" {found[1]}"), text)


_QUOTED = re.compile(r"""(["'])(.*)\1""")
_HEDGE = re.compile(r"^(?:~|(?:about|approx(?:imately)?|roughly|ca)\b\.?) ?", re.IGNORECASE)


def trimmed(text: str) -> str:
    """Without quotation marks around it, a closing full stop, or a leading "about"."""
    text = text.strip().rstrip(".,; ")
    if quoted := _QUOTED.fullmatch(text):
        text = quoted[2].rstrip(".,; ")
    # A spreadsheet keeps a leading minus sign as text by putting an apostrophe before it.
    return _HEDGE.sub("", text.lstrip("' "))


LABEL_END = re.compile(r"(?<![<>])=|:(?!\d)|(?<!\d):| is ")
_SECOND_NAME = re.compile(r"(?:[;,] ?|\b(?:and|or) )[^\W\d]\w* ?$")
_PLACE_AFTER_VALUE = re.compile(
    r"(?<![\w.])\d.*(?:[;,(@] ?|\b(?:at|for|from|to|when|where) )x ?$", re.IGNORECASE
)
#: A capital that starts a name, and is not a unit after its number.
_UNKNOWN = re.compile(r"(?<![\w.])(?<!\d )[A-Z]")
#: A number added or taken away, unlike the 2 in the name F_1-2.
_TERM = re.compile(r"(?<!\d)[+-] ?\d|(?<![\w.])\d[\d.]*[^\W\d]* ?[+-] ?[^\W\d]")


_COMPARISON = re.compile(
    r"[!/] ?=|=/|[≠≉≢≤≥≮≯⩽⩾≦≧]|<(?!-)|(?<![-=])>| [-+*^]=|n't\b"
    r"|\b(?:not|isnt|never|cannot|except|wrong|false|at (?:least|most)|(?:less|more|greater"
    r"|smaller|larger|other) than)\b",
    re.IGNORECASE,
)
_NEW_CLAUSE = re.compile(r"[→⇒∴;:]|=>|->|\b(?:so|therefore|hence|thus|gives|then)\b", re.IGNORECASE)


def refuse_comparison(text: str) -> None:
    if found := _COMPARISON.search(text):
        raise UnreadableError(
            f"With {quote(found[0])} in it, this does not say what the answer is. Give the answer itself."
        )


def last_equation(text: str) -> list[str]:
    """The sides of the equation that ends some working. `ΣM = 0, so M = 2x` gives M and 2x."""
    ends = list(LABEL_END.finditer(text))
    if not ends:
        return [text]
    clauses = [clause for clause in _NEW_CLAUSE.split(text[: ends[-1].start()]) if clause.strip()] or [""]
    return [side.strip(" ,~") for side in (*clauses[-1].split("="), text[ends[-1].end() :])]


def split_label(text: str) -> tuple[str, str]:
    """`F_AB = -60/sin 38.7 = -96` gives the label and the final value; `chains` checks the rest."""
    *before, value = LABEL_END.split(text)
    if not before:
        return "", text
    if any(map(_SECOND_NAME.search, before[1:])) or _PLACE_AFTER_VALUE.search(before[-1]):
        raise UnreadableError("This looks like more than one answer. Give just the one asked for here.")
    label = before[0].strip()
    multiple = re.fullmatch(r"(?:-|\d+ ?\*?) ?([^\W\d]\w*)", label)
    # `60000 N = 60 kN` is a conversion. `2M = 5` and `-F = 5` are equations.
    if multiple and (label[0] == "-" or multiple[1] == "M" or not is_unit(multiple[1])):
        raise UnreadableError(f"Give the value itself, not {quote(label)}.")
    if trimmed(value) == "0" and _UNKNOWN.search(before[-1]) and _TERM.search(before[-1]):
        raise UnreadableError("This is an equation. Solve it, and give the answer alone.")
    if not value.strip():
        raise UnreadableError("There is no value after the label.")
    return label, trimmed(value)


def quote(text: str) -> str:
    text = text.strip()
    return f"“{text if len(text) <= 30 else text[:29] + '…'}”"
