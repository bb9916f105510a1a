"""Prints text as it stands: no markup, no escape codes from an engine, no line broken."""

import os
import sys
from textwrap import fill

from bookcheck.files.printable import one_line, printable
from bookcheck.reports.formats.failure_note import WIDTH

BOLD, RED, GREEN, YELLOW = "1", "1;31", "1;32", "1;33"


def say(text: str = "", style: str = "") -> None:
    encoding = sys.stdout.encoding or "utf-8"
    text = printable(text).encode(encoding, "backslashreplace").decode(encoding)
    print(f"\x1b[{style}m{text}\x1b[0m" if style and _wants_colour() else text)


def _wants_colour() -> bool:
    capable = os.environ.get("TERM", "dumb") != "dumb"
    return capable and sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def heading(text: str, style: str = BOLD) -> None:
    say()
    say(text, style)


def wrapped(text: str, first: str = "  - ") -> str:
    """Lines that hang under `first`, with ids and citations kept whole."""
    return fill(
        one_line(text),
        WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first),
        break_long_words=False,
        break_on_hyphens=False,
    )
