"""What readers hand to judges, and what judges hand back."""

from enum import IntEnum
from typing import Any

from msgspec import Struct

from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price, Side
from bookcheck.steps.checking.outcomes import RestingOrder

# A place is one number for a line and the log that holds it: `index of the log * LINES + line`.
LINES = 2**40

STRANGER = ""
"""The id of a trade's other side where the log does not show it."""
EVERY_ORDER = "\0"
"""Among those that a turn is unsure of, it stands for all that are open."""
NO_PRICE = Price(-1)
"""The price of a trade for which the log gives none."""

# Reasons for not judging that several formats share.
UNSEEN = "an order arrived before the log began, or out of its view"
SKIPPED = "a line that bears on it was skipped"
SAME_TIME = "two logs give the same time, so which came first is not known"
UNKNOWN_TERM = "an order has a term that the rules on file do not cover"
SAME_ID = "an open order has the same id"
AFTERMATH = "it may follow from an earlier finding"
UNSURE = "an order may have changed or ended with no line to show it"
ONE_SIDED = "the log has no other side to a fill, at its price and size"
NO_ANSWER = "the log has no answer to the command"


class Turn(Struct, gc=False):
    """A command and what the log says came of it. Only a journal shows more than the trades."""

    place: int
    command: Command | None
    """`None` where the log shows an effect and not its cause."""
    events: list[Event]
    places: list[int]
    """The line of each event; in a journal, the one line of them all."""
    part: str = ""
    """The book that it belongs to. A journal is one part."""
    doubt: str = ""
    """Why it cannot be judged, though it is to be followed."""
    unsure: tuple[str, ...] = ()
    """Orders whose standing the log leaves open, from this turn on."""
    capabilities: frozenset[Capability] | None = None
    """With a reset, what the engine declared."""


class Move(IntEnum):
    ADD = 1
    CUT = 2
    DELETE = 3
    FILL = 4
    FORGET = 5
    """A line about the order was lost, so it is judged no further."""
    CLEAR = 6
    HALT = 7


class Tick(Struct, gc=False):
    """One message of a market feed. Only an added order need have a side and a price."""

    place: int
    part: str
    move: Move
    id: str
    qty: int
    side: Side | None = None
    price: Price | None = None


class Finding(Struct, kw_only=True):
    place: int
    kind: str
    """What went wrong, with no names or figures. Findings of one kind and rule share a cause."""
    message: str
    orders: tuple[str, ...]
    rules: tuple[str, ...]
    invariant: bool = False
    part: str = ""
    command: str = ""
    expected: tuple[str, ...] = ()
    actual: tuple[str, ...] = ()
    book: tuple[RestingOrder, ...] = ()
    case: Any = None
    """For the first of a cause, what is needed to play it again."""

    @property
    def line(self) -> int:
        return self.place % LINES

    @property
    def cause(self) -> tuple[str, tuple[str, ...]]:
        return self.kind, self.rules


class Doubt(Struct, gc=False):
    """A record that was counted as judged, and turned out not to be."""

    place: int
    reason: str


class Linked(Struct):
    """Books that were being judged apart turn out to bear on each other."""


Record = Turn | Tick | Finding
"""A reader's own finding passes through a judge unchanged, which keeps all findings in order."""
Verdict = Finding | Doubt | Linked
