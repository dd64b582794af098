"""How students word the remarks that name no place."""

from __future__ import annotations

import re

from .reasons import BECAUSE


def _phrase(*spellings: str) -> re.Pattern[str]:
    """A pattern that matches any of these, as whole words."""
    return re.compile(rf"(?<![^\W\d])(?:{'|'.join(spellings)})(?![^\W\d])", re.IGNORECASE)


#: Just inside a bracket, or after a comma.
SET_APART = r"(?:(?<=[(\[,;])|(?<=[,;] ))"

_NOT_IN_ARITHMETIC = r"(?<![\d.])(?<![-+*/×x=] )(?<![-+*/×x=^])"
_HOW_MANY = rf"(?:(?:rounded|correct|accurate) )?(?:to )?{_NOT_IN_ARITHMETIC}(?:[1-9]|two|three|four) ?"
#: `(3 s.f.)`, `to 2 decimal places`
ROUNDING = _phrase(
    _HOW_MANY + r"(?:s\.? ?f\.?s?|s\.?d\.?|sig(?:nificant|\.)? ?(?:fig(?:ure)?|digit)s?\.?)",
    _HOW_MANY + r"(?:d\.? ?p\.?|dec(?:imal|\.)?(?: places?|s)?)",
    r"(?:rounded )?to (?:the )?nearest \w+",
    r"rounded(?: (?:off|up|down))?",
)

#: Words that say nothing of the value.
ASIDE = _phrase(
    r"approx(?:imately|\.)?|exact(?:ly)?|(?:final )?ans(?:wer|\.)?|q\.?e\.?d\.?|as shown|checked|[✓✔∎]",
    r"(?:by |using )?(?:macaulay(?:'s)?|singularity)(?: method| brackets| functions?)?",
    r"(?:acting )?(?:on|in) the (?:beam|truss|frame|structure|span)",
)

_METHOD = (
    r"[Σ∑]|sum|equilibrium|statics|symmetr|inspection|(?:taking )?moments|method|joints?\b|sections?\b"
    r"|f\.?b\.?d|free[- ]body|virtual|superposition|integration|resolving"
    r"|[sb]\.?[fm]\.?d|(?:shear |moment )?diagram"
)
_REASON_STARTS = (
    rf"(?:{BECAUSE})(?!\w)",
    rf"(?:by|from|using|via) (?:the )?(?:vertical |horizontal )?(?={_METHOD})",
    rf"{SET_APART}(?=[Σ∑]|sum |symmetr|method of|no |half |(?:vertical|horizontal|moment) equilibrium)",
    r"(?=taking moments?\b|moments (?:about|around)\b|resolving\b)",
)
#: `by symmetry`, `(ΣFy = 0)`. It runs to the end of the text, or of its brackets.
REASON = re.compile(rf"(?<![^\W\d])(?:{'|'.join(_REASON_STARTS)})(?:[^()\[\]]|\([^()]*\))*", re.IGNORECASE)

_WHERE = r"(?:(?:where|when|at) )?(?:the )?"
ZERO_SHEAR = _phrase(
    _WHERE + r"(?:V|SF?|shear(?: force)?) ?(?:=|is) ?(?:0|zero)(?![.,]?\d)",
    _WHERE + r"(?:point of )?zero shear",
)

_PLUS = r"(?:positive|\+ ?ve|\+)"
_MINUS = r"(?:negative|- ?ve|minus)(?: sign)?"
_SENSE = r"(?:anti|counter)[- ]clockwise|[^\W\d_]+|[^\x00-\x7f]"
#: `(hogging positive)`, `taking down as +ve`, `(negative means compression)`
CONVENTION = re.compile(
    rf"(?:{SET_APART}|\b(?:taking|with|assum(?:e|ed|ing)) )"
    rf"(?:(?P<first>{_SENSE})(?: is| (?:taken )?as|(?: is)? assumed| ?=)? ?{_PLUS}"
    rf"|(?:{_PLUS}(?: is| for| when| in| means| ?=)?|(?P<minus>{_MINUS}(?: means| indicates| denotes| ?=)))"
    rf" ?(?P<last>{_SENSE}))"
    r"(?= ?(?:[)\],;]|$))",
    re.IGNORECASE,
)

#: `(assumed tension)` says that the sign is counted from that sense.
ASSUMPTION = re.compile(
    rf"(?:\bassum(?:e|ed|ing) (?:to (?:be|act) |acting )?(?:in |to the )?(?P<first>{_SENSE})"
    rf"|{SET_APART}(?P<last>{_SENSE})(?: (?:is|was))? assumed)"
    r"(?P<minus>)(?= ?(?:[)\],;]|$))",
    re.IGNORECASE,
)

#: A cable's horizontal force is the same all along it, and is the whole tension where the cable is level.
ALL_ALONG = _phrase(r"(?:constant )?(?:throughout|everywhere|(?:all )?along the (?:cable|arch))|constant")
LOWEST_POINT = _phrase(r"(?:at |@ ?)(?:the )?(?:low(?:est)? point|vertex|bottom)(?: of the cable)?")

#: With a sign, as in `+y`, an axis is a sense.
_UNSIGNED = r"(?<![-+] )(?<![-+])"
_WAY = r"[- ](?:dir(?:ection|\.)?|axis|component)"
AXIS = _phrase(
    r"(?:acting )?(?:(?:in|along) the )?"
    rf"(?:(?P<vertical>vertical(?:ly)?|vert\.?|{_UNSIGNED}y{_WAY}|(?:in|along) y)"
    rf"|horizontal(?:ly)?|horiz\.?|{_UNSIGNED}x{_WAY}|along x)"
    r"(?: component| direction)?"
)

#: What the answer is called, after its value.
NOUN = _phrase(
    r"(?:support )?reaction(?: force| moment)?",
    r"shear(?: force)?|bending(?: moment)?|(?:axial|normal)(?: force)?",
    r"(?<!zero[- ])(?<!no )(?<!tonne[- ])(?<!tonnes[- ])(?<!pound[- ])(?<!pounds[- ])force",
    r"moment|deflection|displacement|rotation|slope|thrust|resultant|magnitude|(?:in )?total",
    r"max(?:imum|\.)?|min(?:imum|\.)?|peak",
    r"about (?:the )?z(?:[- ]axis)?",
)

#: Where there is no structure to find it on, a place is known only by the question's own words.
ANY_PLACE = re.compile(r"\b(?:at|in|on|about) (?:the )?\w+(?: \w+)?", re.IGNORECASE)
