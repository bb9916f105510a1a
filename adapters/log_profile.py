"""A profile's `log` section: what `audit` cannot learn from the log itself."""

from typing import Literal

from msgspec import Struct

from bookcheck.protocol.settings import Product, Venue

Column = Literal[
    "action", "id", "side", "qty", "price", "buy", "sell", "time", "symbol", "firm", "terms"
]
Word = Literal["new", "cancel", "replace", "trade", "buy", "sell", "market"]


class LogProfile(Struct, frozen=True, kw_only=True):
    product: Product | None = None
    venue: Venue = Venue.EDGX
    shows: Literal["market", "firm"] | None = None
    """Whether a FIX log holds every order or one firm's; `None` leaves it to the log's fills."""
    columns: dict[Column, str] = {}
    """For each of our CSV columns, its heading in the log."""
    words: dict[Word, str | list[str]] = {}
    """For each of our words, the log's."""
