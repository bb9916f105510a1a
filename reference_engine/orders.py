"""An open order, as the exchange holds it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import Price, Side

if TYPE_CHECKING:
    from bookcheck.reference_engine.exchange import Market

# The queues at one price, in the order that they trade.
DISPLAYED, HIDDEN, ALL_OR_NONE = range(3)

# Python walks a tuple much faster than an enum.
SIDES = tuple(Side)
IMMEDIATE = frozenset({TimeInForce.IOC, TimeInForce.FOK})
LASTING = frozenset({TimeInForce.GTC, TimeInForce.GTD})


@dataclass(slots=True, eq=False)
class DrillThrough:
    """One drill-through process, shared by the orders in it."""

    side: Side
    price: Price
    buffer: Price
    due: int | None
    """When this iteration ends; `None` once the price can move no further."""


@dataclass(slots=True, eq=False)
class Order:
    terms: NewOrder
    market: "Market"
    side: Side
    open: int
    limit: Price | None
    queue: int
    reported: Price | None
    """The ranked price that the events so far imply."""
    entered: int
    """Its place in the sequence of arrivals."""
    timestamp: int = 0
    ranked: Price | None = None
    """`None` while it is off the book."""
    contra_on_entry: Price | None = None
    drill: DrillThrough | None = None
    first_locked: Price | None = None
    """As far as a single price adjustment may take it."""
    preferred_to: str | None = None
    identified: bool = False
    is_quoted: bool = True
    """Whether it counts toward the NBBO."""
    gave_way: bool = False
    """Whether the away market has moved through it, and pushed it back."""

    @property
    def id(self) -> str:
        return self.terms.id

    @property
    def firm(self) -> str:
        return self.terms.firm

    @property
    def is_market_maker(self) -> bool:
        return self.terms.quote or self.terms.capacity is Capacity.MARKET_MAKER

    @property
    def is_priority_customer(self) -> bool:
        return self.terms.capacity is Capacity.CUSTOMER and not self.terms.quote

    @property
    def working_price(self) -> Price | None:
        """Its limit, held back by drill-through and by a single price adjustment."""
        price = self.limit
        if self.drill:
            price = self.side.tightest(price, self.drill.price)
        if self.first_locked:
            price = self.side.tightest(price, self.first_locked)
        return price


Share = tuple[Order, int]
