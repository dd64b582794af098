"""A problem file's text, however Notepad or Word saved it."""

from __future__ import annotations

import re
from string import ascii_letters, digits

from grader.core.errors import ProblemError

from .encodings import EncodingError, decode

MAX_FILE_BYTES = 200_000

_NOT_TEXT = {
    b"PK\x03\x04": "a Word or zip file",
    b"\xd0\xcf\x11\xe0": "a Word file",
    b"{\\rtf": "rich text",
    b"%PDF": "a PDF",
}
_LOOK_ALIKES = str.maketrans(
    {
        **dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " "),
        **{chr(ord(plain) + 0xFEE0): plain for plain in ascii_letters + digits},  # full-width forms
        **dict.fromkeys("\ufeff\u200b\u00ad\u200e\u200f\u2060", ""),
    }
)
_FENCE = re.compile(r"^```(?:ya?ml)? *$", re.MULTILINE)
_BULLET = re.compile(r"^( *)[–—−•](?= )", re.MULTILINE)
_CURLY = re.compile(
    r"(?m)(^ {0,40}|[:\[{,-] {0,40})(?:[“„]([^“”\n]*)[”“]|‘([^‘\n]{0,300}?)’)(?= {0,40}(?:[,:\]}#]|$))"
)


def decode_text(content: bytes | str) -> str:
    """The text, with LF line ends."""
    if len(content) > MAX_FILE_BYTES:
        raise ProblemError(f"the file is larger than the limit of {MAX_FILE_BYTES // 1000} kB")
    text = content if isinstance(content, str) else decode_bytes(content, "problem")
    text = re.sub(r"\r+\n?", "\n", text.removeprefix("\ufeff")).rstrip("\x1a\0")
    if control := re.search(r"[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        raise ProblemError(
            f"the character U+{ord(control[0]):04X} is not text; save the file as plain text in UTF-8",
            text.count("\n", 0, control.start()) + 1,
        )
    return text


def refuse_documents(content: bytes, what: str) -> None:
    """`what` is what the file should hold, for the error."""
    for start, kind in _NOT_TEXT.items():
        if content.startswith(start):
            raise ProblemError(f"this is {kind}; save the {what} as plain text")


def decode_bytes(content: bytes, what: str) -> str:
    refuse_documents(content, what)
    try:
        return decode(content)
    except EncodingError as error:
        raise ProblemError(f"{error.cause}; save the file as plain text in UTF-8", error.line) from None


def as_typed(text: str) -> str:
    """Undo what a word processor does to spaces, list dashes and quotes. Lines keep their numbers."""
    text = _FENCE.sub("", text.translate(_LOOK_ALIKES))
    # Among lines indented with spaces, a tab stands for one such indent.
    indent = min(map(len, re.findall(r"(?m)^ {1,8}(?=[^\s#])", text)), default=4)
    text = _BULLET.sub(r"\1-", text.expandtabs(indent))
    return _CURLY.sub(lambda m: f'{m[1]}"{m[2]}"' if m[2] is not None else f"{m[1]}'{m[3]}'", text)
