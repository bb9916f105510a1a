"""The model of `results.json`: all that a report shows, so that rendering needs nothing else.

Format 1 is stored by users. A field may be added, with a default; none may be renamed or removed.
"""

from datetime import date, datetime
from enum import StrEnum
from typing import Annotated

from msgspec import Meta, Struct

from bookcheck.rulebook.model import Kind
from bookcheck.steps.checking.outcomes import ScenarioResult

FORMAT = 1


class Verdict(StrEnum):
    CONFORMS = "conforms"
    PARTIAL = "partial"
    FAILS = "fails"


class Status(StrEnum):
    """What a run showed of one paragraph."""

    FAILED = "failed"
    KNOWN_FAILURE = "known-failure"
    PARTLY_VERIFIED = "partly-verified"
    NOT_SUPPORTED = "not-supported"
    NOT_RUN = "not-run"
    ADVISORY_ONLY = "advisory-only"
    NO_SCENARIO = "no-scenario"
    VERIFIED = "verified"
    PROCEDURE = "procedure"
    LEAD_IN = "lead-in"


class EngineRecord(Struct, frozen=True, kw_only=True):
    name: str
    version: str
    source: str
    """What was given as `--engine`."""
    capabilities: tuple[str, ...]
    settings: dict[str, str] = {}

    def __str__(self) -> str:
        return f"{self.name} {self.version}"


class SuiteRecord(Struct, frozen=True):
    version: str
    digest: str


class ScopeRecord(Struct, frozen=True, kw_only=True):
    as_of: date | None
    """None for every version of the rules."""
    rules: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()
    features: tuple[str, ...] = ()
    rulebooks: tuple[str, ...] = ()


class Shards(Struct, frozen=True):
    """Which parts of a split run these results hold, counting from 1."""

    held: tuple[int, ...] = (1,)
    total: int = 1


class ReadingRecord(Struct, frozen=True, kw_only=True):
    name: str
    question: str
    choice: str
    meaning: str
    is_default: bool
    rules: tuple[str, ...] = ()


class KnownFailureRecord(Struct, frozen=True, kw_only=True):
    id: str
    reason: str
    expires: date | None = None
    covers: tuple[str, ...] = ()
    """The scenarios that it names, whether or not this run included them."""

    def has_expired(self, day: date) -> bool:
        return self.expires is not None and self.expires <= day


class ParagraphRecord(Struct, frozen=True, kw_only=True):
    citation: str
    kind: Kind
    summary: str
    procedure: str | None = None
    in_scope: bool = True
    """False for a paragraph that is here only because a scenario also cites it."""
    binding: int = 0
    """How many binding scenarios cite it on the run's date. All must pass to verify it."""
    status: Status = Status.NOT_RUN


class Results(Struct, frozen=True, kw_only=True):
    """`verdict.classify` derives the fields from `verdict` to `reasons` from the rest."""

    format: int = FORMAT
    verdict: Verdict = Verdict.PARTIAL
    complete: bool = False
    exit_code: int = 2
    reasons: tuple[str, ...] = ()
    engine: EngineRecord
    suite: SuiteRecord
    scope: ScopeRecord
    shards: Shards = Shards()
    started: Annotated[datetime, Meta(tz=True)]
    seconds: float = 0.0
    planned: int
    """How many scenarios the scope holds, over all its shards."""
    interrupted: bool = False
    stopped: str = ""
    """Why an engine that would not restart ended the run."""
    readings: tuple[ReadingRecord, ...] = ()
    go_live: dict[str, date] = {}
    known_failures: tuple[KnownFailureRecord, ...] = ()
    caveats: tuple[str, ...] = ()
    paragraphs: tuple[ParagraphRecord, ...] = ()
    scenarios: tuple[ScenarioResult, ...]
