"""Tells a file's format by its content, since downloads are often misnamed, and reads it."""

import re
import unicodedata
from pathlib import Path

from bookcheck.files.errors import InputError
from bookcheck.files.text import MEGABYTE, decode, read_bytes
from bookcheck.rulebook.redline.formats.plain import read_plain
from bookcheck.rulebook.redline.formats.web import read_html
from bookcheck.rulebook.redline.formats.word import read_word
from bookcheck.rulebook.redline.lines import Source

MAX_BYTES = 200 * MEGABYTE
MAX_TEXT_BYTES = 32 * MEGABYTE

_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": "is an old or password-protected Word file; save it as .docx or PDF",
    b"{\\rtf": "is RTF; save it as .docx or PDF",
    b"\x89PNG": "is a picture, with no text to read",
    b"\xff\xd8\xff": "is a picture, with no text to read",
    b"II*\0": "is a picture, with no text to read",
}
_HTML = re.compile(r"<(!doctype html|html|body)\b|\A\s*<(p|div|h[1-6]|table|pre)\b", re.IGNORECASE)


def read_source(path: Path) -> Source:
    data = read_bytes(path, MAX_BYTES)
    if b"%PDF-" in data[:1024]:
        # PDFium is a large native library, which no other format should have to load.
        from bookcheck.rulebook.redline.formats.pdf import read_pdf

        return read_pdf(data, path)
    if data.startswith(b"PK\x03\x04"):
        return read_word(data, path)
    for signature, cause in _UNREADABLE.items():
        if data.startswith(signature):
            raise InputError(cause, path)
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(f"is larger than the limit of {MAX_TEXT_BYTES // MEGABYTE} MB", path)
    text = unicodedata.normalize("NFC", decode(data, path))
    if not text.strip():
        raise InputError("is empty", path)
    is_html = _HTML.search(text[:4096]) or (
        path.suffix.lower() in (".htm", ".html", ".xhtml") and re.search(r"(?i)<(p|br|div)\b", text)
    )
    return read_html(text) if is_html else read_plain(text)
