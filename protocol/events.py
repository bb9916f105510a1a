"""Everything that an engine can answer. Reasons are shown to people and never asserted."""

from enum import StrEnum
from typing import TypeAlias

from msgspec import Struct

from bookcheck.protocol.commands import CreditLimit
from bookcheck.protocol.prices import Price


class _Event(Struct, frozen=True, omit_defaults=True, tag_field="type"):
    pass


class Accepted(_Event, frozen=True, tag="accepted"):
    """Comes before the order's other events. What does not trade rests at its limit, unless a
    later event says otherwise; a stop or an on-close order waits off the book."""

    id: str


class Rejected(_Event, frozen=True, tag="rejected"):
    id: str
    reason: str = ""


class Trade(_Event, frozen=True, tag="trade"):
    buy: str
    sell: str
    qty: int
    price: Price


class Cancelled(_Event, frozen=True, tag="cancelled"):
    """All that was left of the order is gone, whether its user or the exchange chose that."""

    id: str
    reason: str = ""
    qty: int | None = None
    """The quantity cancelled, if the engine reports it."""


class Replaced(_Event, frozen=True, tag="replaced"):
    """Comes before any trade that the change causes. A new limit becomes the ranked price, and
    an unchanged limit leaves the ranked price alone, unless a later event says otherwise."""

    id: str
    qty: int
    price: Price | None


class ChangeRejected(_Event, frozen=True, tag="change_rejected"):
    """A cancel or replace was refused, and the order is as it was."""

    id: str
    reason: str = ""


class Repriced(_Event, frozen=True, tag="repriced"):
    """The order now rests on the book at this ranked price."""

    id: str
    price: Price


class Triggered(_Event, frozen=True, tag="triggered"):
    """A stop, an on-close order or a queued order enters the book as a new order would."""

    id: str


class Queued(_Event, frozen=True, tag="queued"):
    """The order is off the book until the next opening, at this limit or at market."""

    id: str
    price: Price | None


class Refused(_Event, frozen=True, tag="refused"):
    """Settings or a member's request were turned down. One that is granted needs no event."""

    reason: str = ""


class AlertKind(StrEnum):
    APPROACHING = "approaching"
    BREACHED = "breached"


class Alert(_Event, frozen=True, tag="alert"):
    to: str
    mpid: str
    limit: CreditLimit
    kind: AlertKind


class RiskSettings(_Event, frozen=True, tag="risk_settings"):
    mpid: str
    gross: Price | None = None
    net: Price | None = None


class Obligation(_Event, frozen=True, tag="obligation"):
    firm: str
    met: bool


class Unsupported(_Event, frozen=True, tag="unsupported"):
    """The adapter cannot put this command to its engine. The scenario is `not-supported`."""

    reason: str = ""


Event: TypeAlias = (
    Accepted
    | Rejected
    | Trade
    | Cancelled
    | Replaced
    | ChangeRejected
    | Repriced
    | Triggered
    | Queued
    | Refused
    | Alert
    | RiskSettings
    | Obligation
    | Unsupported
)


class Decoded(list[Event]):
    """Events that were read from JSON, and so are known to have the right types."""

    __slots__ = ()
