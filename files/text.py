"""Decodes a user's file, whichever way it was saved."""

import codecs
import re
from pathlib import Path

from bookcheck.files.errors import InputError

MEGABYTE = 1024 * 1024

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

_LEGACY = "windows-1252"
# Other code pages, and UTF-8 with a stray byte, decode too: as runs of accents and signs, or as the
# pairs that UTF-8's accents and curly quotes turn into. Western text has neither.
_NOT_WESTERN = re.compile("[\xa1-\xffƒŒœŠšŽžŸ]{4}|[ÂÃ][\xa1-\xbf]|â€")


def read_bytes(path: Path, limit: int = 16 * MEGABYTE) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from None
    if len(data) > limit:
        raise InputError(f"is larger than the limit of {limit / MEGABYTE:g} MB", path)
    return data


def read_text(path: Path, limit: int = 16 * MEGABYTE) -> str:
    return decode(read_bytes(path, limit), path)


def decode(data: bytes, path: Path) -> str:
    """Text with LF line ends, plain spaces and no byte-order mark."""
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"is not text: byte {error.start} is not valid {encoding}", path) from None
    if encoding == _LEGACY and (odd := _NOT_WESTERN.search(text)):
        line = text.count("\n", 0, odd.start()) + 1
        raise InputError("is neither UTF-8 nor Windows-1252; save it as UTF-8", path, line)
    if "\0" in text:
        raise InputError("is not text: it holds NUL bytes", path)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\N{NO-BREAK SPACE}", " ")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    if head[0::2].count(0) > len(head) // 4:
        return "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "utf-8" if data.startswith(codecs.BOM_UTF8) else _LEGACY
    return "utf-8"
