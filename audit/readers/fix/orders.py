"""An order as FIX messages describe it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from typing import Any

from msgspec.structs import replace

from bookcheck.adapters.fix.tags import Field
from bookcheck.audit.readers.fix.messages import Fields
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import UNITS_PER_DOLLAR, Price, Side

_SIDES = dict.fromkeys("13", Side.BUY) | dict.fromkeys("2456", Side.SELL)
_DURATIONS = {
    "0": TimeInForce.DAY,
    "1": TimeInForce.GTC,
    "3": TimeInForce.IOC,
    "4": TimeInForce.FOK,
    "6": TimeInForce.GTC,  # The log itself says when a GTD order expires.
}
_AT_MARKET = frozenset("135KJ")
_SERIES = ("200", "205", "541", "201", "202")
# MinQty, MaxFloor, DiscretionInst, DisplayQty, stop prices and pegs.
_BEYOND_THE_BOOK = frozenset({"110", "111", "388", "389", "1138", "99", "211"})
_FLAGS: dict[str, tuple[str, object]] = {
    "customer": ("capacity", Capacity.CUSTOMER),
    "professional": ("capacity", Capacity.PROFESSIONAL),
    "market-maker": ("capacity", Capacity.MARKET_MAKER),
    "aon": ("all_or_none", True),
    "post-only": ("post_only", True),
    "cancel-back": ("cancel_back", True),
    "hidden": ("displayed", False),
    "quote": ("quote", True),
    "bulk-port": ("bulk_port", True),
}


@dataclass(slots=True, eq=False)
class Life:
    terms: NewOrder
    """Its quantity is the total, and its price is its user's limit."""
    part: str
    is_plain: bool
    """Whether the book alone decides what it does."""
    is_whole: bool
    """Whether the log shows it from its start."""
    gaps: int
    """How many gaps its session had had at its last report."""
    filled: int = 0
    ended: str = ""
    """Words that follow its id, such as 'was cancelled'."""
    is_acknowledged: bool = False
    is_faulted: bool = False
    keys: list[tuple[str, ...]] = field(default_factory=list)

    @property
    def open(self) -> int:
        return self.terms.qty - self.filled


@lru_cache(maxsize=4096)
def quantity(text: str) -> int:
    amount = _number(text)
    if amount != int(amount) or amount < 0:
        raise ValueError("a quantity is not a whole number")
    return int(amount)


@lru_cache(maxsize=4096)
def price(text: str) -> Price:
    """To the nearest millionth."""
    return Price(round(_number(text) * UNITS_PER_DOLLAR))


def _number(text: str) -> Decimal:
    try:
        number = Decimal(text[:40])
    except InvalidOperation:
        raise ValueError("a quantity or a price is not a number") from None
    if not number.is_finite() or abs(number.adjusted()) > 18:
        raise ValueError("a quantity or a price is out of range")
    return number


def limit_in(fields: Fields) -> Price | None:
    text = fields.get("44")
    return (price(text) or None) if text and fields.get("40") not in _AT_MARKET else None


def symbol_in(fields: Fields) -> str:
    symbol = fields.get("55") or fields.get("48", "")
    if "200" in fields or "541" in fields:
        return " ".join((symbol, *(fields[tag] for tag in _SERIES if tag in fields)))
    return symbol


def side_in(fields: Fields) -> Side | None:
    return _SIDES.get(fields.get("54", ""))


class Terms:
    """Reads an order under the profile's tags."""

    def __init__(self, tags: Mapping[str, Field]) -> None:
        self._flags = {
            (str(tags[term].tag), tags[term].value): meaning
            for term, meaning in _FLAGS.items()
            if term in tags
        }
        self._preferred = str(tags["preferred-to"].tag) if "preferred-to" in tags else ""
        self._firm = str(tags["firm"].tag) if "firm" in tags else ""
        self._flag_tags = {tag for tag, _ in self._flags} | {"18"}
        self._unusual = self._flag_tags | _BEYOND_THE_BOOK | {self._preferred}

    def read(self, fields: Fields, id: str, client: str) -> tuple[NewOrder, bool]:
        """The order, and whether the book alone decides what it does."""
        side, limit = side_in(fields), limit_in(fields)
        if side is None:
            raise ValueError("the order is neither a buy nor a sell")
        total = fields.get("38")
        qty = quantity(total) if total else sum(quantity(fields.get(t, "0")) for t in ("14", "151"))
        duration = _DURATIONS.get(fields.get("59", "0"))
        firm = fields.get(self._firm) or client
        symbol = symbol_in(fields)
        order = NewOrder(id, side, qty, limit, firm, duration or TimeInForce.DAY, symbol=symbol)
        kind = fields.get("40")
        is_plain = bool(duration) and (kind == "1" or (kind in ("2", None) and limit is not None))
        if self._unusual.isdisjoint(fields):
            return order, is_plain
        changes: dict[str, Any] = {"preferred_to": fields.get(self._preferred)}
        for tag in self._flag_tags.intersection(fields):
            for value in fields[tag].split():
                if meaning := self._flags.get((tag, value)):
                    changes[meaning[0]] = meaning[1]
                elif (tag, value) == ("18", "6"):
                    changes["post_only"] = True
                elif tag == "18":
                    is_plain = False
        is_bound = any(fields.get(tag, "").strip("0.") for tag in _BEYOND_THE_BOOK - {"111"})
        is_bound |= fields.get("111", total) != total
        return replace(order, **changes), is_plain and not is_bound
