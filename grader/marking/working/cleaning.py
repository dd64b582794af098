"""Making a typed line plain: its LaTeX, its comment, and a result that is set apart by space."""

from __future__ import annotations

import re

from grader.marking.reading.text import plain_algebra

from .results import MAX_LINE_LENGTH

_TEX = (
    (re.compile(r"\\(?:Rightarrow|Longrightarrow|implies|therefore|to|longrightarrow)\b"), " ⇒ "),
    (re.compile(r"\\(?:sum|Sigma)(?![a-z])(?:\\(?:no)?limits)?"), " Σ"),
    (
        re.compile(r"\\q?quad\b|\\\\|&|\\(?:begin|end)\{\w+\*?\}|\\displaystyle|\\[Bb]igg?[lr]?\b|~(?=\\)"),
        " ",
    ),
    (re.compile(r"_\{?\\(?:text|mathrm|rm) ?\{([^{}]*)\}\}?"), r"_{\1}"),
    (re.compile(r"\\(?:boxed|mathbf|mathit|textbf|underline|operatorname|vec)(?=\{)"), ""),
    (re.compile(r"\\([dt]?frac) ?(\d)(\d)"), r"\\\1{\2}{\3}"),
    (re.compile(r"\\(?:degree|textdegree)\b"), "°"),
    (re.compile(r"\\circlearrowleft|\\curvearrowleft"), "↺"),
    (re.compile(r"\\circlearrowright|\\curvearrowright"), "↻"),
    (re.compile(r"\\(theta|alpha|beta|phi|gamma) ?_"), r" \1_"),
    (re.compile(r"\\tag\{\w*\}"), ""),
)
#: A result may follow its equation with only space between them, as it does in the books.
_NAME_EQUALS = r"(?=[^\W\d][\w{},']{0,16} {0,3}=[^=])"
_SET_APART = re.compile(
    rf"(= {{0,3}}[^=:;,\s→⇒∴][^=:;,→⇒∴]{{0,40}}?(?<![-+*/×−\s>]))(?:  |\t| \t)\s*{_NAME_EQUALS}"
)
_RUN_ON = re.compile(rf"(?<=[\d)°a-z] )(= ?0) {_NAME_EQUALS}")
_RESTATED = re.compile(
    r"(?P<first>= ?-[\d.,]+ ?[^\W\d]{0,4}(?:[·.-]\w{1,2})?)"
    r"(?:,? ?(?:i\.?e\.?,?|that is|or|so|[→⇒]|=>|->) ?(?P<again>\d[^=]*)"
    r"| \((?:i\.?e\.?,? )?(?P<bracketed>\d[\d.,]* ?[^\d=()]+)\))$"
)
#: A subscript in braces is one name, whatever it holds, as in V_{AF/BE} and M_{B+}.
_ODD_SUBSCRIPT = re.compile(r"_\{([^{}\\]{1,16})\}")
_SUBSCRIPT_SIGNS = str.maketrans({"+": ",R", "−": ",L", "/": ",", " ": ""} | dict.fromkeys("-–.=", "_"))
_COMMENT = re.compile(r" (?:#|//|<-+ (?=[^\W\d]{2})).*")
_MARKDOWN = re.compile(r"(?<!\S)\*\*([^*\s][^*]*)\*\*|`|^\s*> ")
_BULLET = re.compile(r"^\s*- +(?=[$Σ∑]|\\[(\[]|\*\*)")


def cleaned(typed: str) -> str:
    typed = _MARKDOWN.sub(r"\1", _BULLET.sub("", typed))
    if "\\" in typed:
        for pattern, replacement in _TEX:
            typed = pattern.sub(replacement, typed)
    if "_{" in typed:
        typed = _ODD_SUBSCRIPT.sub(lambda found: found[0].translate(_SUBSCRIPT_SIGNS), typed)
    if "  " in typed or "\t" in typed:
        typed = _SET_APART.sub(r"\1 ⇒ ", typed[:MAX_LINE_LENGTH])
    is_plain = typed.isascii() and typed.isprintable() and not re.search(r"[\\$]|_[ {(]", typed)
    text = (
        " ".join(typed.split()) if is_plain else plain_algebra(typed.replace("…", "...").replace("ᵧ", "_y"))
    )
    text = _RUN_ON.sub(r"\1 ⇒ ", _COMMENT.sub("", text).strip())
    return _RESTATED.sub(_as_chain, text) if not text[-1:].isdigit() else text


def _as_chain(found: re.Match[str]) -> str:
    """`-48 kN, i.e. 48 kN compression` says what `-48 kN = 48 kN compression` does."""
    return f"{found['first']} = {found['again'] or found['bracketed']}"
