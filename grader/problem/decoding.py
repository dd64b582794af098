"""A problem file's text, however Notepad or Word saved it."""

from __future__ import annotations

import codecs
import re
from string import ascii_letters, digits

from .errors import ProblemError

MAX_FILE_BYTES = 200_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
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
#: How another code page, or UTF-8 with a stray byte, looks when read as Windows-1252.
_NOT_WESTERN = re.compile(r"\ufffd|[^\0-\x7f\xa0]{4}|[ÂÃ][\xa1-\xbf]|â€")
_FENCE = re.compile(r"^```(?:ya?ml)? *$", re.MULTILINE)
_BULLET = re.compile(r"^( *)[–—−•](?= )", re.MULTILINE)
_CURLY = re.compile(
    r"(?m)(^ {0,40}|[:\[{,-] {0,40})(?:[“„]([^“”\n]*)[”“]|‘([^‘\n]{0,300}?)’)(?= {0,40}(?:[,:\]}#]|$))"
)


def decode_text(content: bytes | str) -> str:
    """The text, with LF line ends."""
    if len(content) > MAX_FILE_BYTES:
        raise ProblemError(f"the file is larger than the limit of {MAX_FILE_BYTES // 1000} kB")
    text = content if isinstance(content, str) else _decode(content)
    text = re.sub(r"\r+\n?", "\n", text.removeprefix("\ufeff")).rstrip("\x1a\0")
    if control := re.search(r"[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        raise ProblemError(
            f"the character U+{ord(control[0]):04X} is not text; save the file as plain text in UTF-8",
            text.count("\n", 0, control.start()) + 1,
        )
    return text


def _decode(content: bytes) -> str:
    for start, kind in _NOT_TEXT.items():
        if content.startswith(start):
            raise ProblemError(f"this is {kind}; save the problem as plain text")
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content[:2]:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    try:
        return content.decode(encodings[0] if encodings else "utf-8")
    except UnicodeDecodeError:
        text = content.decode("cp1252", "replace")
    odd = _NOT_WESTERN.search(text)
    if odd or encodings:
        raise ProblemError(
            "the text encoding is neither UTF-8 nor Windows-1252; save the file as plain text in UTF-8",
            text.count("\n", 0, odd.start()) + 1 if odd else 1,
        )
    return text


def as_typed(text: str) -> str:
    """Undo what a word processor does to spaces, list dashes and quotes. Lines keep their numbers."""
    text = _FENCE.sub("", text.translate(_LOOK_ALIKES))
    # Among lines indented with spaces, a tab stands for one such indent.
    indent = min(map(len, re.findall(r"(?m)^ {1,8}(?=[^\s#])", text)), default=4)
    text = _BULLET.sub(r"\1-", text.expandtabs(indent))
    return _CURLY.sub(lambda m: f'{m[1]}"{m[2]}"' if m[2] is not None else f"{m[1]}'{m[3]}'", text)
