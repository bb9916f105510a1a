"""Exact prices, and the side that knows which way is more aggressive."""

import re
from enum import StrEnum

UNITS_PER_DOLLAR = 1_000_000

_DECIMAL = re.compile(
    r"([+-]?)\$?([+-]?)([0-9]{1,3}(?:,[0-9]{3}){1,4}|[0-9]{0,15})(?:\.([0-9]{1,30}))?"
)


class Price(int):
    """Dollars as a whole number of millionths. On the wire and in print it is a decimal string."""

    __slots__ = ()

    @classmethod
    def parse(cls, text: str) -> "Price":
        match = _DECIMAL.fullmatch(text.strip())
        if not match or not (match[3] or match[4]) or (match[1] and match[2]):
            raise ValueError(f"'{text[:40]}' is not an amount like 1.05")
        decimals = (match[4] or "").rstrip("0")
        if len(decimals) > 6:
            raise ValueError(f"'{text}' has more than six decimal places")
        units = int(match[3].replace(",", "") + decimals.ljust(6, "0"))
        return cls(-units if "-" in (match[1], match[2]) else units)

    def __str__(self) -> str:
        dollars, units = divmod(abs(self), UNITS_PER_DOLLAR)
        decimals = f"{units:06}".rstrip("0").ljust(2, "0")
        return f"{'-' if self < 0 else ''}{dollars}.{decimals}"

    def __repr__(self) -> str:
        return f"Price.parse('{self}')"


ZERO = Price(0)
PENNY = Price.parse("0.01")
DOLLAR = Price.parse("1")


class Side(StrEnum):
    BUY = "buy"
    SELL = "sell"

    sign: int
    """1 where a higher price is more aggressive, -1 where a lower one is."""
    opposite: "Side"

    def is_beyond(self, price: int, other: int) -> bool:
        """Whether `price` is strictly more aggressive than `other`."""
        return price > other if self.sign > 0 else price < other

    def reaches(self, price: int, other: int) -> bool:
        """Whether `price` is at least as aggressive as `other`."""
        return price >= other if self.sign > 0 else price <= other

    def advance(self, price: Price, amount: int) -> Price:
        return Price(price + self.sign * amount)

    def best(self, one: Price | None, other: Price | None) -> Price | None:
        """The more aggressive of the prices that exist."""
        if one is None or other is None:
            return other if one is None else one
        return one if (one > other) == (self.sign > 0) else other

    def tightest(self, one: Price | None, other: Price | None) -> Price | None:
        """The less aggressive of the bounds that exist."""
        if one is None or other is None:
            return other if one is None else one
        return other if (one > other) == (self.sign > 0) else one


Side.BUY.sign, Side.BUY.opposite = 1, Side.SELL
Side.SELL.sign, Side.SELL.opposite = -1, Side.BUY
