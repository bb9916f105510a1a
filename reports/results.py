"""The model of `results.json`: all that a report shows, so that rendering needs nothing else.

Format 1 is stored by users. A field may be added, with a default; none may be renamed or removed.
"""

from datetime import date, datetime
from enum import StrEnum
from typing import Annotated

from msgspec import Meta, Struct

from bookcheck.rulebook.model import Kind
from bookcheck.steps.checking.outcomes import ScenarioResult, names_the_soak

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
    product: str | None = None
    """`options` or `stocks`; None for both."""
    steps: tuple[str, ...] = ()

    @property
    def has_soak(self) -> bool:
        """`--id` has none, unless it names a part of it."""
        return not self.features and (not self.ids or bool(self.soak_ids))

    @property
    def soak_ids(self) -> tuple[str, ...]:
        return () if self.features else tuple(filter(names_the_soak, self.ids))


class LayerRecord(Struct, frozen=True, kw_only=True):
    """What the run added to the written scenarios."""

    variations: int = 0
    """Asked of each binding scenario. Its result says how many it was given."""
    soak: int = 0
    """The commands asked for."""
    soak_sent: int = 0
    reduced: bool = False
    """Whether a default was the smaller one of a slow connection."""
    chosen: tuple[str, ...] = ()
    """Which of `variations` and `soak` the user set."""
    shard_seeds: tuple[int, ...] = ()
    """Each merged shard's seed, in order, where they are not all the same."""


class Cause(Struct, frozen=True, kw_only=True):
    """Failures that one mistake in the engine seems to explain."""

    summary: str
    scenarios: tuple[str, ...]
    """The smallest example comes first."""
    rules: tuple[str, ...] = ()
    kind: str = "mismatch"
    """`invariant`, `error` or `mismatch`; or `known` or `advisory`, which fail no run."""
    reading: str | None = None
    """`NAME=CHOICE`, where that choice gives the engine's answers."""
    misreading: str | None = None
    """The name of the seeded fault that gives the engine's answers."""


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
    """`verdict.classify` derives the fields from `verdict` to `causes` from the rest."""

    format: int = FORMAT
    verdict: Verdict = Verdict.PARTIAL
    complete: bool = False
    exit_code: int = 2
    reasons: tuple[str, ...] = ()
    causes: tuple[Cause, ...] = ()
    """Worst first. Every failure is in one."""
    engine: EngineRecord
    suite: SuiteRecord
    scope: ScopeRecord
    require: Verdict | None = None
    """The verdict below which the exit code is 1."""
    seed: int | None = None
    layers: LayerRecord = LayerRecord()
    shards: Shards = Shards()
    started: Annotated[datetime, Meta(tz=True)]
    seconds: float = 0.0
    planned: int
    """How many scenarios the scope holds, over all its shards, with the parts of the soak held."""
    interrupted: bool = False
    stopped: str = ""
    """Why an engine that would not restart ended the run."""
    gave_up: str = ""
    """Why the run ended early with a working engine, as at `--max-failures`."""
    readings: tuple[ReadingRecord, ...] = ()
    go_live: dict[str, date] = {}
    known_failures: tuple[KnownFailureRecord, ...] = ()
    caveats: tuple[str, ...] = ()
    paragraphs: tuple[ParagraphRecord, ...] = ()
    scenarios: tuple[ScenarioResult, ...]

    @property
    def ended_early(self) -> bool:
        return bool(self.interrupted or self.stopped or self.gave_up)

    @property
    def planned_as_written(self) -> int:
        return self.planned - sum(each.is_soak for each in self.scenarios)
