"""What an exchange decides class by class. `None` puts a protection out of play."""

from collections.abc import Iterator
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from msgspec import Struct

from bookcheck.protocol.number_words import in_words
from bookcheck.protocol.prices import DOLLAR, PENNY, ZERO, Price, Side

MILLISECOND = 1_000
SECOND = 1_000_000
LONGEST_DRILL_THROUGH_PERIOD = 3 * SECOND
"""For a caller of `Settings.problems` that has no catalogue to ask."""


class Venue(StrEnum):
    EDGX = "EDGX"
    CBOE = "Cboe"


class Product(StrEnum):
    OPTION = "option"
    STOCK = "stock"


class Session(StrEnum):
    RTH = "RTH"
    GTH = "GTH"
    QUEUING = "queuing"


class Allocation(StrEnum):
    PRICE_TIME = "price-time"
    PRO_RATA = "pro-rata"


class Overlay(StrEnum):
    CUSTOMER = "customer"
    PMM = "PMM"
    DPM = "DPM"


class Increment(Struct, frozen=True):
    """The tick is `below` under `threshold`, and `above` from it."""

    below: Price
    above: Price
    threshold: Price = ZERO

    def at(self, price: int) -> Price:
        return self.below if price < self.threshold else self.above

    def allows(self, price: Price) -> bool:
        return price > 0 and price % self.at(price) == 0

    def widen(self, price: int, side: Side) -> Price:
        """The price itself if it is on a tick, else the next tick that is more aggressive."""
        tick = self.at(price)
        return Price(price + (-price % tick) if side.sign > 0 else price - price % tick)

    def behind(self, price: Price, side: Side, ticks: int = 1) -> Price:
        """The price that is so many ticks less aggressive."""
        for _ in range(ticks):
            price = self.widen(price - side.sign, side.opposite)
        return price


class BufferTier(Struct, frozen=True):
    """The buffer for premiums up to and including `up_to`; the last tier has no bound."""

    buffer: Price
    up_to: Price | None = None


class BoundedPercent(Struct, frozen=True):
    percent: Decimal
    minimum: Price
    maximum: Price

    def unbounded(self, amount: int | Fraction) -> Fraction:
        return amount * Fraction(self.percent) / 100

    def of(self, amount: int | Fraction) -> Fraction:
        return min(max(self.unbounded(amount), Fraction(self.minimum)), Fraction(self.maximum))


_THREE_DOLLARS = Price.parse("3")
EVERY_PENNY = Increment(PENNY, PENNY)
STANDARD_INCREMENT = Increment(Price.parse("0.05"), Price.parse("0.10"), _THREE_DOLLARS)
PENNY_INCREMENT = Increment(PENNY, Price.parse("0.05"), _THREE_DOLLARS)
STOCK_INCREMENT = Increment(Price.parse("0.0001"), PENNY, DOLLAR)

# From Cboe's US Options BOE v3 specification 1.0.10, 2024.
PUBLISHED_BUFFERS = (
    BufferTier(Price.parse("0.10"), up_to=Price.parse("5")),
    BufferTier(Price.parse("0.20"), up_to=Price.parse("20")),
    BufferTier(Price.parse("0.30"), up_to=Price.parse("50")),
    BufferTier(Price.parse("0.40"), up_to=Price.parse("100")),
    BufferTier(Price.parse("0.50")),
)

# Our own choice: we have seen no published figure, so a scenario that depends on it states it.
DEFAULT_HIGHEST_PRICE = Price.parse("9999.90")


class Settings(Struct, frozen=True, kw_only=True):
    allocation: Allocation = Allocation.PRICE_TIME
    overlays: tuple[Overlay, ...] = ()
    dpm: str | None = None
    market_makers: tuple[str, ...] | None = None
    """The firms registered and appointed in the class; `None` for every firm that quotes."""
    increment: Increment = EVERY_PENNY
    drill_through_buffer: tuple[BufferTier, ...] | None = None
    drill_through_period: int = SECOND
    """In microseconds."""
    highest_price: Price = DEFAULT_HIGHEST_PRICE
    """Where a market buy that drills through comes to rest."""
    market_width: BoundedPercent | None = None
    bulk_fat_finger: BoundedPercent | None = None
    round_lot: int = 100

    @classmethod
    def default(cls, venue: Venue, product: Product) -> "Settings":
        if product is Product.STOCK:
            return cls(increment=STOCK_INCREMENT)
        return cls(allocation=Allocation.PRO_RATA) if venue is Venue.EDGX else cls()

    def problems(self, longest_iteration: int = LONGEST_DRILL_THROUGH_PERIOD) -> Iterator[str]:
        """What makes no sense, each under the name that the vocabulary gives the setting."""
        if len(set(self.overlays)) < len(self.overlays):
            yield "overlays: an overlay is listed twice"
        if min(self.increment.below, self.increment.above) <= 0:
            yield "increment: must be above zero"
        if (tiers := self.drill_through_buffer) is not None:
            bounds = [tier.up_to for tier in tiers if tier.up_to is not None]
            if any(tier.buffer <= 0 for tier in tiers):
                yield "drill-through buffer: must be above zero"
            if len(bounds) != len(tiers) - 1 or tiers[-1].up_to is not None:
                yield "drill-through buffer: the last tier, and only that, must have no bound"
            if bounds != sorted(set(bounds)):
                yield "drill-through buffer: the tiers must rise"
        if self.drill_through_period <= 0 or self.drill_through_period % MILLISECOND:
            yield "drill-through period: must be a whole number of milliseconds above zero"
        is_in_play = self.drill_through_buffer is not None or self.drill_through_period != SECOND
        if is_in_play and self.drill_through_period > longest_iteration:
            yield f"drill-through period: must be {_time_in_words(longest_iteration)} or less"
        if self.highest_price <= 0:
            yield "highest price: must be above zero"
        for name, limit in (
            ("market width", self.market_width),
            ("bulk fat finger", self.bulk_fat_finger),
        ):
            if limit and (not limit.percent.is_finite() or limit.percent < 0 or limit.minimum < 0):
                yield f"{name}: must not be negative"
            if limit and limit.minimum > limit.maximum:
                yield f"{name}: the minimum {limit.minimum} is above the maximum {limit.maximum}"
        if self.round_lot <= 0:
            yield "round lot: must be at least one share"


def _time_in_words(microseconds: int) -> str:
    seconds, rest = divmod(microseconds, SECOND)
    if rest:
        return f"{microseconds // MILLISECOND} ms"
    return f"{in_words(seconds)} second{'' if seconds == 1 else 's'}"
