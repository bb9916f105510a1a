"""Everything that the suite can tell an engine."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import TypeAlias

from msgspec import Struct

from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Session, Settings, Venue

DEFAULT_SYMBOL = "TEST"

# The virtual calendar is apart from the date of the rules, so that a scenario that names a GTD
# date gives the same outcome whenever it is run.
FIRST_TRADING_DAY = date(2027, 1, 4)


class TimeInForce(StrEnum):
    DAY = "day"
    GTC = "gtc"
    GTD = "gtd"
    IOC = "ioc"
    FOK = "fok"
    ON_CLOSE = "on-close"


class Capacity(StrEnum):
    BROKER_DEALER = "broker-dealer"
    CUSTOMER = "customer"
    PROFESSIONAL = "professional"
    MARKET_MAKER = "market-maker"


class CreditLimit(StrEnum):
    GROSS = "gross"
    NET = "net"


class Protection(StrEnum):
    MARKET_WIDTH = "market-width"
    DRILL_THROUGH = "drill-through"
    NO_BID = "no-bid"


class _Command(Struct, frozen=True, omit_defaults=True, tag_field="type"):
    pass


class Reset(_Command, frozen=True, tag="reset", omit_defaults=False):
    """Forget everything, and start with an empty book, no away market and the clock at zero."""

    venue: Venue
    product: Product
    settings: Settings
    as_of: date
    """The date whose rules apply."""
    filings: tuple[str, ...] | None = None
    """The filings in force on that date, after the profile's own go-live dates."""
    readings: dict[str, str] = {}
    session: Session = Session.RTH
    trading_day: date = FIRST_TRADING_DAY


class Configure(_Command, frozen=True, tag="configure"):
    """Replace all the settings, and keep the book."""

    settings: Settings


class NewOrder(_Command, frozen=True, tag="new_order"):
    id: str
    side: Side
    qty: int
    price: Price | None
    """The limit; `None` for a market order."""
    firm: str
    """The MPID."""
    time_in_force: TimeInForce = TimeInForce.DAY
    expires: date | None = None
    capacity: Capacity = Capacity.BROKER_DEALER
    quote: bool = False
    """Replaces the firm's quote on this side. In options it is a bulk message on a bulk port."""
    bulk_port: bool = False
    post_only: bool = False
    cancel_back: bool = False
    multiple_adjust: bool = False
    all_or_none: bool = False
    stop_price: Price | None = None
    preferred_to: str | None = None
    displayed: bool | None = None
    """`None` leaves it to the order type's default."""
    mdo: bool = False
    qdp: bool = False
    offset: Price | None = None
    """Added to the peg on either side, so a less aggressive sell has a positive offset."""
    symbol: str = DEFAULT_SYMBOL
    terms: tuple[str, ...] = ()
    """Those that a user's filing adds, as it spells them. Left off the wire when there are none."""


class Cancel(_Command, frozen=True, tag="cancel"):
    id: str


class Replace(_Command, frozen=True, tag="replace"):
    """The order keeps its id and its other terms."""

    id: str
    qty: int
    """The new open quantity, whatever has traded already."""
    price: Price | None


class AwayMarket(_Command, frozen=True, tag="away_market"):
    bid: Price | None
    offer: Price | None
    symbol: str = DEFAULT_SYMBOL


class AwayTrade(_Command, frozen=True, tag="away_trade"):
    price: Price
    symbol: str = DEFAULT_SYMBOL


class AdvanceClock(_Command, frozen=True, tag="advance_clock"):
    """Everything that falls due by the new time happens, in order."""

    microseconds: int


class EndSession(_Command, frozen=True, tag="end_session"):
    """The end of RTH is the end of the trading day."""

    session: Session


class Collar(Struct, frozen=True):
    bid: Price
    offer: Price


class OpenSession(_Command, frozen=True, tag="open_session"):
    """Sent only while no session is open. Queued orders enter the book in time order."""

    session: Session
    trading_day: date
    collar: Collar | None = None


class DeclareMember(_Command, frozen=True, tag="declare_member"):
    """All that is known of a member. An undeclared firm is its own member and MPID."""

    member: str
    mpids: tuple[str, ...]
    clearing_member: str | None = None
    """`None` for a member that clears for itself."""


class SetCreditLimit(_Command, frozen=True, tag="set_credit_limit"):
    by: str
    mpid: str
    limit: CreditLimit
    amount: Price


class AllocateResponsibility(_Command, frozen=True, tag="allocate_responsibility"):
    by: str
    to: str


class RevokeResponsibility(_Command, frozen=True, tag="revoke_responsibility"):
    by: str


class EnableAlerts(_Command, frozen=True, tag="enable_alerts"):
    by: str
    mpid: str
    percent: Decimal


class ViewRiskSettings(_Command, frozen=True, tag="view_risk_settings"):
    by: str
    mpid: str


class DisableProtection(_Command, frozen=True, tag="disable_protection"):
    by: str
    protection: Protection


class IdentifyInterest(_Command, frozen=True, tag="identify_interest"):
    """A market maker names one of its orders as meeting its two-sided obligation."""

    by: str
    id: str


class CheckObligation(_Command, frozen=True, tag="check_obligation"):
    firm: str
    symbol: str = DEFAULT_SYMBOL


Command: TypeAlias = (
    Reset
    | Configure
    | NewOrder
    | Cancel
    | Replace
    | AwayMarket
    | AwayTrade
    | AdvanceClock
    | EndSession
    | OpenSession
    | DeclareMember
    | SetCreditLimit
    | AllocateResponsibility
    | RevokeResponsibility
    | EnableAlerts
    | ViewRiskSettings
    | DisableProtection
    | IdentifyInterest
    | CheckObligation
)
