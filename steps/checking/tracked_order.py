"""An order as an outsider knows it, from the commands sent and the events seen."""

from dataclasses import dataclass
from enum import StrEnum

from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price


class State(StrEnum):
    """Each value completes the sentence 'The order ...'."""

    SENT = "has not been answered"
    WAITING = "is waiting off the book"
    QUEUED = "is queued"
    RESTING = "rests"
    FILLED = "has traded in full"
    WITHDRAWN = "was withdrawn by its user"
    SUPERSEDED = "was replaced by its firm's next quote"
    CANCELLED = "was cancelled"
    REJECTED = "was rejected"


OPEN = (State.WAITING, State.QUEUED, State.RESTING)
ENDED_BY_EXCHANGE = (State.CANCELLED, State.REJECTED, State.SUPERSEDED)


@dataclass(eq=False, slots=True)
class TrackedOrder:
    terms: NewOrder
    open: int
    limit: Price | None
    price: Price | None
    """Where it is ranked or queued; `None` at market."""
    state: State = State.SENT
    reason: str = ""
    overtaken_at: Price | None = None
    """The price at which it was already resting when the away market moved through it."""

    @property
    def id(self) -> str:
        return self.terms.id

    @property
    def is_open(self) -> bool:
        return self.state in OPEN
