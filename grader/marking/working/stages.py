"""The captions and asides in the working of an indeterminate structure."""

from __future__ import annotations

import re

_PRIMARY = re.compile(
    r"(?i)\b(?:primary|released|basic) (?:structure|beam|frame|truss|system)"
    r"|\bunit (?:redundant|tension|(?:load|force) (?:in|along))"
)
_CAPTION = re.compile(
    r"(?i)compatib|slope[- ]deflection|\bFEMs?\b|end (?:moments|shears|forces)|redundant|flexibilit|\bsway"
    r"|three[- ]moment|chord rotation|joint equilibrium|superposition|consistent deformation|real structure"
    r"|equilibrium (?:equations|conditions|of the joints)|^(?:equations of )?equilibrium:?$|indetermina"
    r"|(?:stor(?:e)?y|base) shear|shear (?:equation|condition)|boundary condition|substitut"
    r"|^(?:releas|remov|solv)\w+\b|^from (?:eq\w*\.? ?)?\(|clockwise.* positive"
    r"|side-?sway|sign convention|final moments|^overhang|^deflection (?:at|of|due)"
)
_STATED = re.compile(r"(?i)(?:degree of (?:static |kinematic )?indeterminacy|redundants?) ?= ?[-+\w, ()=]+")
#: A sum over the bars, or an integral, as one side of an equation.
_SUM = r"[-( ]*(?:∫[^=]*|[Σ∑] ?\(?(?![FHV][xy]|M(?:_| |[A-Z]\d* ?=))[A-Za-z\d^·* ]*L\b[^=:]*)"
_GENERAL_EQUATION = r"M_?(?:N|n|ij|nf|NF|near) ?=.*(?:θ|theta)_?(?:F|f|j|far)\b"
_ASIDE = re.compile(rf"{_SUM}=(?! ?0\b(?![.,]\d))|{_GENERAL_EQUATION}")
_SUM_IN_A_CHAIN = re.compile(rf"={_SUM}(?==)")
_REDUNDANT_IN_WORDS = re.compile(
    r"(?i:let |take )?([XRQ]_?\d?) (?i:be|is|as|=) (?i:(?:the |redundant |axial )*"
    r"(?:(?:force|tension) in (?:member |bar )?(?P<bar>\w+)"
    r"|(?P<flat>horizontal )?(?:vertical )?reaction at (?P<at>\w+)))\.?"
)


def with_redundant_named(line: str) -> str:
    """“Let X be the force in member AC” says what `X = F_AC` does."""
    if not (found := _REDUNDANT_IN_WORDS.fullmatch(line)):
        return line
    return f"{found[1]} = " + (
        f"F_{found['bar']}" if found["bar"] else found["at"] + "yx"[bool(found["flat"])]
    )


def stage_named(line: str) -> str:
    """A caption is "primary structure" or "equations", and an unchecked sum is "aside". Otherwise empty."""
    if "=" in line:
        return "aside" if _ASIDE.match(line) else "equations" if _STATED.fullmatch(line) else ""
    if len(line) > 120:
        return ""
    return "primary structure" if _PRIMARY.search(line) else "equations" if _CAPTION.search(line) else ""


def without_sums(line: str) -> str:
    """`Δ = ΣnNL/AE = 120/AE` says what `Δ = 120/AE` does."""
    return _SUM_IN_A_CHAIN.sub("", line)
