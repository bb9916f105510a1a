"""What became of one scenario. These records are stored in `results.json` as they stand."""

from datetime import date
from enum import StrEnum
from typing import Any

from msgspec import Struct

SOAK = "soak."
"""How the id of each part of the soak begins."""


def names_the_soak(id: str) -> bool:
    return f"{id.strip().lower()}.".startswith(SOAK)


class Standing(StrEnum):
    BINDING = "binding"
    READING = "reading"
    ADVISORY = "advisory"


class Outcome(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    KNOWN_FAILURE = "known-failure"
    NOT_SUPPORTED = "not-supported"
    ERROR = "error"


class Exchange(Struct, frozen=True):
    """One command and its reply, in plain words and as they are on the wire."""

    command: str
    events: tuple[str, ...]
    wire_command: dict[str, Any]
    wire_events: tuple[dict[str, Any], ...]


class RestingOrder(Struct, frozen=True):
    id: str
    side: str
    qty: int
    price: str
    """A decimal, or `market` for a market order that was left on the book."""
    symbol: str


class Symptom(Struct, frozen=True, kw_only=True):
    """The first wrong thing that the engine did, in the parts of a sentence: "A stop / order /
    that was changed / is triggered when it should wait / as a session opens"."""

    kinds: tuple[str, ...] = ()
    subject: str
    pasts: tuple[str, ...] = ()
    deed: str
    circumstances: tuple[str, ...] = ()
    traded: bool = False
    """Whether the deed is a trade, which cannot be taken back."""


class Explanation(Struct, frozen=True, kw_only=True):
    """What makes the reference give the engine's answers."""

    reading: str | None = None
    misreading: str | None = None
    words: str


class Failure(Struct, frozen=True, kw_only=True):
    message: str
    step: str = ""
    line: int | None = None
    columns: tuple[str, ...] = ()
    """The heading of `expected` and `actual`, which are rows of cells."""
    expected: tuple[tuple[str, ...], ...] = ()
    actual: tuple[tuple[str, ...], ...] = ()
    book: tuple[RestingOrder, ...] = ()
    transcript: tuple[Exchange, ...] = ()
    stderr: str = ""
    invariant: bool = False
    """Whether the engine broke an invariant, which binds even in an advisory scenario."""
    only_with: tuple[str, ...] = ()
    """Where the scenario passes as written: what a variation must do to it before it fails, each
    in words that can follow "It fails only", such as "after 1,000 earlier orders"."""
    replay: str = ""
    """A whole feature that shows the failure again. A run with a folder moves it to `saved_as`."""
    saved_as: str = ""
    """That feature's file, relative to the results folder."""
    history: str = ""
    """Every command and reply as JSON, from which the next two are worked out. It is not stored."""
    symptom: Symptom | None = None
    explanation: Explanation | None = None


class ScenarioResult(Struct, frozen=True, kw_only=True):
    id: str
    name: str
    rules: tuple[str, ...]
    """Empty for a foundation, and for a user's scenario that cites nothing."""
    standing: Standing
    outcome: Outcome
    as_of: date
    feature: str
    file: str
    """Relative to `features/` for a bundled scenario; as the user gave it for theirs."""
    line: int
    gherkin: str
    """The scenario's steps and tables, with those of its background."""
    reason: str = ""
    """Why it is not supported, or the profile's reason for a known failure."""
    failure: Failure | None = None
    seconds: float = 0.0
    variations: int = 0
    """How many variations of it the engine was given."""
    seed: int | None = None
    """The seed of the run, or of the shard, in which it failed."""
    optional: bool = False
    """It asks for what the rules let an exchange leave out, so that it need not be supported."""
    sources: tuple[str, ...] = ()
    """What its demand rests on."""

    @property
    def is_soak(self) -> bool:
        return self.id.startswith(SOAK) and not self.line

    @property
    def binds(self) -> bool:
        has_broken_invariant = self.failure is not None and self.failure.invariant
        return self.standing is not Standing.ADVISORY or has_broken_invariant
