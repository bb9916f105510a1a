"""What can close the gate."""

from datetime import date
from enum import StrEnum

from msgspec import Struct


class Cause(StrEnum):
    INCOMPLETE = "incomplete"
    ERROR = "error"
    OUTDATED = "outdated"
    FAILED = "failed"
    REGRESSION = "regression"
    NEW_FINDING = "new-finding"
    KNOWN_FAILURE = "known-failure"
    DRAFT = "draft"
    NO_SCENARIO = "no-scenario"
    NOT_SHOWN = "not-shown"
    NOT_SUPPORTED = "not-supported"


class Reason(Struct, frozen=True):
    """One thing that closes the gate."""

    cause: Cause
    message: str
    scenario: str | None = None
    rules: tuple[str, ...] = ()
    as_of: date | None = None
    rerun: str | None = None
