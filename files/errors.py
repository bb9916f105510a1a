"""The one error for anything wrong with what a user gave us."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

from bookcheck.files.printable import printable


class InputError(Exception):
    """Bad arguments or input. The command line prints it, with no traceback, and exits 2."""

    def __init__(self, cause: str, path: Path | str | None = None, line: int | None = None) -> None:
        super().__init__(cause, path, line)
        self.cause = cause
        self.path = path
        self.line = line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.path, self.line) if part is not None)
        return printable(f"{place}: {self.cause}" if place else self.cause)

    @classmethod
    def of_all(cls, errors: Iterable["InputError"], most: int = 50) -> "InputError":
        """One error that lists several, a line each."""
        lines = list(dict.fromkeys(str(error) for error in errors))
        if len(lines) > most:
            lines[most:] = [f"... and {len(lines) - most} more"]
        return cls("\n".join(lines))


def suggestion(word: str, known: Iterable[str]) -> str:
    """A clause that names the nearest known word, to append to a message; empty if none is near."""
    by_lower = {each.lower(): each for each in known}
    nearest = get_close_matches(word.lower()[:200], by_lower, n=1, cutoff=0.45)
    return f"; did you mean '{by_lower[nearest[0]]}'?" if nearest else ""
