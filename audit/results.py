"""What an audit comes to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from bookcheck.audit.records import LINES, Finding
from bookcheck.audit.tally import Key, Tally
from bookcheck.steps.checking.outcomes import Explanation


@dataclass
class Cause:
    keys: list[Key]
    """The tally's groups that make it up."""
    count: int
    rules: tuple[str, ...]
    first: Finding
    """The one that `explanation` and `feature` were worked out from."""
    examples: list[Finding]
    """The smallest few, smallest first."""
    is_invariant: bool
    explanation: Explanation | None = None
    feature: str = ""

    @property
    def summary(self) -> str:
        return self.examples[0].kind


@dataclass
class Audit:
    """Close its tally when done with it, since the findings wait in a temporary file."""

    logs: list[tuple[str, str]]
    """The name and the format of each."""
    dates: list[date]
    """Those whose rules were applied."""
    tally: Tally
    causes: list[Cause]
    summaries: Mapping[str, str]
    """Of each paragraph that a cause names."""
    caveats: list[str]

    @property
    def found(self) -> int:
        return sum(each.count for each in self.causes)

    @property
    def not_judged(self) -> list[tuple[str, int]]:
        """Each reason with its count, the commonest first."""
        return sorted((+self.tally.not_judged).items(), key=lambda each: (-each[1], each[0]))

    @property
    def exit_code(self) -> int:
        return 1 if self.causes else 0 if self.tally.judged > 0 else 2

    def where(self, place: int) -> tuple[str, int]:
        """The name of the log, and the line."""
        return self.logs[place // LINES][0], place % LINES

    def findings(self) -> Iterator[tuple[Finding, int]]:
        """By log and line, each with the number of its cause, from 1."""
        numbers = {key: n for n, cause in enumerate(self.causes, 1) for key in cause.keys}
        for finding in self.tally.findings():
            number = numbers[finding.cause]
            yield replace(finding, rules=self.causes[number - 1].rules), number
