"""Bytes to text, for files saved by spreadsheets on any system."""

import codecs
import re

from courses.rosters.entries import RosterError

# UTF-32 LE starts with the UTF-16 LE mark, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# On a tie the earlier one wins.
_LATIN_CODE_PAGES = ("cp1252", "mac_roman", "cp850", "cp1250")
_COMMON_LETTERS = frozenset("áàâäãåæçéèêëíìîïñóòôöõøúùûüýßšžœąćčęěłńřśż")
_SAVE_AS_UTF8 = "Save it as “CSV UTF-8” or as .xlsx, and try again."


def decode(data: bytes, *, encoding: str | None = None) -> str:
    """Decode by the byte-order mark, else as UTF-8, else as a Latin code page."""
    chosen = encoding or _marked_encoding(data)
    try:
        text = data.decode(chosen or "utf-8")
    except LookupError:
        raise RosterError(f"“{encoding}” is not a known text encoding.") from None
    except UnicodeError:
        if chosen:
            raise RosterError(f"The file is not valid {chosen} text. {_SAVE_AS_UTF8}") from None
        text = _decode_latin(data)
    # Old programs pad a file or end it with Ctrl-Z.
    text = text.rstrip("\x00\x1a").lstrip("\ufeff")
    if "\x00" in text:
        raise RosterError(f"The file is neither text nor an .xlsx workbook. {_SAVE_AS_UTF8}")
    return text


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by a zero in every other byte of its header.
    head = data[:64]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if odd > len(head) / 4 and not even:
        return "utf-16-le"
    if even > len(head) / 4 and not odd:
        return "utf-16-be"
    return None


def _decode_latin(data: bytes) -> str:
    """Choose the code page in which the accented words look most like names."""
    words = set(re.findall(rb"[A-Za-z\x80-\xff]{1,40}", data))
    accented = sorted(word for word in words if not word.isascii())[:500]
    if sum(map(_is_utf8, accented)) * 4 > len(accented) and b"\x00" not in data:
        raise RosterError(f"The file mixes UTF-8 with another text encoding. {_SAVE_AS_UTF8}")
    # Cyrillic, Greek and East Asian code pages give whole words without one ASCII letter.
    foreign = sum(len(word) > 3 and min(word) > 0x7F for word in accented)
    if foreign * 3 > len(accented):
        raise RosterError(
            "The file's text encoding cannot be told for certain. Choose its encoding, "
            "or save it as “CSV UTF-8” or as .xlsx."
        )
    best = max(
        _LATIN_CODE_PAGES,
        key=lambda page: sum(_likeness(word.decode(page, "replace")) for word in accented),
    )
    return data.decode(best, "replace")


def _is_utf8(word: bytes) -> bool:
    try:
        return any(letter.lower() in _COMMON_LETTERS for letter in word.decode("utf-8"))
    except UnicodeDecodeError:
        return False


def _likeness(word: str) -> int:
    """How many accented letters stand where a name would have them, less those that do not."""
    total = 0
    for place, letter in enumerate(word):
        if letter.isascii() or letter in "’\u00a0–":
            continue
        capital_inside = letter.isupper() and place > 0 and word[place - 1].islower()
        total += 1 if letter.lower() in _COMMON_LETTERS and not capital_inside else -1
    return total
