"""What an audit has counted so far, in memory that no log can grow without bound."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from tempfile import SpooledTemporaryFile

import msgspec

from bookcheck.audit.records import Doubt, Finding, Verdict
from bookcheck.files.text import MEGABYTE
from bookcheck.steps.wording import excerpt

MOST_FINDINGS = 100_000
"""Later ones are counted under their causes, and not listed."""
EXAMPLES = 3
SKIPS_SHOWN = 20

_MAY_HOLD_A_SECRET = re.compile(r"[0-9]=|passw|pwd|secret|token|logon", re.IGNORECASE)
_decode = msgspec.msgpack.Decoder(Finding).decode


Key = tuple[str, tuple[str, ...]]


@dataclass
class Group:
    first: Finding
    """The one to diagnose, since no earlier one of its kind can have disturbed the book."""
    count: int = 0
    examples: list[Finding] = field(default_factory=list)
    """The smallest few, smallest first."""


def smallest_of(findings: Iterable[Finding]) -> list[Finding]:
    """By the orders named, then the events, then the book; the earlier of two that are equal."""

    def size(each: Finding) -> tuple[int, int, int, int]:
        return len(each.orders), len(each.expected) + len(each.actual), len(each.book), each.place

    return sorted(findings, key=size)[:EXAMPLES]


class Tally:
    def __init__(self) -> None:
        self.judged = 0
        self.not_judged: Counter[str] = Counter()
        self.skipped: Counter[str] = Counter()
        self.skips: list[tuple[int, str, str]] = []
        """The place, cause and text of the first few of each cause."""
        self.dates: set[date] = set()
        self.notes: dict[str, None] = {}
        self.groups: dict[Key, Group] = {}
        self._spool = SpooledTemporaryFile(MEGABYTE)  # noqa: SIM115
        self._index: list[tuple[int, int, int]] = []

    def skip(self, place: int, cause: str, text: str = "") -> None:
        """The text is left out if it could be a piece of a FIX message or hold a password."""
        self.skipped[cause] += 1
        if self.skipped[cause] <= SKIPS_SHOWN:
            shown = "" if _MAY_HOLD_A_SECRET.search(text) else excerpt(text, 100)
            self.skips.append((place, cause, shown))

    def take(self, verdicts: Iterable[Verdict]) -> None:
        """One round's verdicts, from every part. Parts that share a command may each doubt it."""
        verdicts = list(verdicts)
        doubts = {each.place: each.reason for each in verdicts if isinstance(each, Doubt)}
        self.judged -= len(doubts)
        self.not_judged.update(doubts.values())
        findings = (each for each in verdicts if isinstance(each, Finding))
        for finding in sorted(findings, key=lambda each: (each.place, each.part)):
            self._keep(finding)

    def _keep(self, finding: Finding) -> None:
        group = self.groups.setdefault(finding.cause, Group(finding))
        group.count += 1
        group.examples = smallest_of([*group.examples, finding])
        if len(self._index) < MOST_FINDINGS:
            data = msgspec.msgpack.encode(msgspec.structs.replace(finding, case=None))
            self._index.append((finding.place, self._spool.tell(), len(data)))
            self._spool.write(data)

    def findings(self) -> Iterator[Finding]:
        """By log and line."""
        for _, offset, size in sorted(self._index):
            self._spool.seek(offset)
            yield _decode(self._spool.read(size))

    def close(self) -> None:
        self._spool.close()
