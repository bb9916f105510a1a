"""Recognises a paragraph's official text without holding it."""

import hashlib
import re
import unicodedata

_PLAIN_FORMS = str.maketrans(
    dict.fromkeys("\u2018\u2019\u201a\u201b", "'")
    | dict.fromkeys("\u201c\u201d\u201e\u201f", '"')
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
)
# Copies break words at brackets and line ends, so a space counts only where it parts two numbers.
_LAYOUT_SPACE = re.compile(r"(?<![0-9]) | (?![0-9])")


def fingerprint(text: str) -> str:
    """SHA-256 of the text, whatever its spacing and its style of quotes, dashes and ligatures."""
    plain = " ".join(unicodedata.normalize("NFC", text).translate(_PLAIN_FORMS).split())
    return hashlib.sha256(_LAYOUT_SPACE.sub("", plain).encode()).hexdigest()
