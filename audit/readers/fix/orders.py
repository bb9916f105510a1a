"""An order as FIX messages describe it."""

from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from bookcheck.adapters.fix.tags import Field
from bookcheck.audit.readers.fix.expiry import EXPIRE_DATE, EXPIRE_TIME
from bookcheck.audit.readers.fix.fields import Message
from bookcheck.audit.readers.fix.sessions import Session
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import UNITS_PER_DOLLAR, Price, Side

SIDES: dict[str | None, Side] = {"1": Side.BUY, "3": Side.BUY, **dict.fromkeys("2456", Side.SELL)}
ENDINGS = {"4": "was cancelled", "C": "expired", "8": "was rejected"}
MASS_CANCEL_RESPONSE = "531"
FILLED = "had traded in full"

_DURATIONS = {
    None: TimeInForce.DAY,
    "0": TimeInForce.DAY,
    "1": TimeInForce.GTC,
    "3": TimeInForce.IOC,
    "4": TimeInForce.FOK,
    "6": TimeInForce.GTC,  # The log itself says when a GTD order expires.
}
_AT_MARKET = frozenset("135KJ")
_SECURITY_ID, _SUFFIX = "48", "65"
_NO_SYMBOL = frozenset({"", "[N/A]", "N/A"})
_SERIES = ("200", "205", "541", "201", "202")
_MAX_FLOOR = "111"
# MinQty, DiscretionInst, DisplayQty, stop prices and pegs.
_BEYOND_THE_BOOK = frozenset({"110", "388", "389", "1138", "99", "211"})
# Not held, work, held, do not increase or reduce, and what to do on a failure or a disconnection.
_IDLE_INSTRUCTIONS = frozenset("125EFHQo")
_CUSTOMER_OR_FIRM = "204"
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


class Life(Struct, eq=False, gc=False):
    terms: NewOrder
    """Its quantity is the total, and its price is its user's limit."""
    part: str
    is_plain: bool
    """Whether the book alone decides what it does."""
    is_whole: bool
    """Whether the log shows it from its start."""
    session: Session
    gaps: int
    """How many gaps its session had had at its last report."""
    asked_at: int
    """The place of its request, or 0."""
    since: str | None
    symbol: str | None
    """Both as its first report gives them."""
    term: tuple[str, str] | None
    """What says when it expires."""
    keys: tuple[str, ...] = ()
    """What the register has it under."""
    is_acknowledged: bool = False
    filled: int = 0
    ended: str = ""
    """Words that follow its id, such as 'was cancelled'."""
    is_faulted: bool = False

    @property
    def open(self) -> int:
        return self.terms.qty - self.filled


@lru_cache(maxsize=4096)
def quantity(text: str | None) -> int:
    amount = _number(text)
    if amount != int(amount) or amount < 0:
        raise ValueError("a quantity is not a whole number")
    return int(amount)


@lru_cache(maxsize=4096)
def price(text: str | None) -> Price:
    """To the nearest millionth."""
    return Price(round(_number(text) * UNITS_PER_DOLLAR))


def _number(text: str | None) -> Decimal:
    try:
        number = Decimal((text or "")[:40])
    except InvalidOperation:
        raise ValueError("a quantity or a price is not a number") from None
    if not number.is_finite() or abs(number.adjusted()) > 18:
        raise ValueError("a quantity or a price is out of range")
    return number


def limit(text: str | None, ord_type: str | None) -> Price | None:
    return (price(text) or None) if text and ord_type not in _AT_MARKET else None


class Terms:
    """Reads an order under the profile's tags."""

    def __init__(self, tags: Mapping[str, Field]) -> None:
        self._flags = {
            (str(tags[term].tag), tags[term].value): meaning
            for term, meaning in _FLAGS.items()
            if term in tags
        }
        self._preferred = str(tags["preferred-to"].tag) if "preferred-to" in tags else ""
        self.firm_tag = str(tags["firm"].tag) if "firm" in tags else ""
        self._flag_tags = {tag for tag, _ in self._flags} | {"18"}
        self.rare_tags = {*self._flag_tags, *_BEYOND_THE_BOOK, *_SERIES, _SECURITY_ID, _MAX_FLOOR}
        self.rare_tags |= {self._preferred, _SUFFIX, _CUSTOMER_OR_FIRM, EXPIRE_DATE, EXPIRE_TIME}
        self.rare_tags.add(MASS_CANCEL_RESPONSE)
        self.rare_tags.discard("")

    def read(self, request: Message, report: Message, id: str) -> tuple[NewOrder, bool]:
        """The order, and whether the book alone decides what it does. Each term is as the request
        has it, or failing that the report."""
        kind, total = request.ord_type or report.ord_type, request.order_qty or report.order_qty
        at = limit(request.price or report.price, kind)
        side = SIDES.get(request.side or report.side)
        if side is None:
            raise ValueError("the order is neither a buy nor a sell")
        if total:
            qty = quantity(total)
        else:
            qty = quantity(report.cum_qty or "0") + quantity(report.leaves_qty or "0")
        duration = _DURATIONS.get(request.time_in_force or report.time_in_force)
        firm = request.firm or report.firm or client_of(report)
        symbol = request.symbol or report.symbol or ""
        order = NewOrder(id, side, qty, at, firm, duration or TimeInForce.DAY, symbol=symbol)
        is_plain = bool(duration) and (kind == "1" or (kind in ("2", None) and at is not None))
        if not (request.rare or report.rare):
            return order, is_plain
        rare = (report.rare or {}) | (request.rare or {})
        changes, has_other_terms = self._meaning(rare)
        is_all_shown = rare.get(_MAX_FLOOR, total) == total
        order = replace(order, symbol=_series(symbol, rare), **changes)
        return order, is_plain and is_all_shown and not has_other_terms

    def _meaning(self, rare: Mapping[str, str]) -> tuple[dict[str, Any], bool]:
        """The fields of an order that they set, and whether they say more than the book shows."""
        changes: dict[str, Any] = {}
        has_other_terms = False
        if rare.get(_CUSTOMER_OR_FIRM) == "0":
            changes["capacity"] = Capacity.CUSTOMER
        for tag, text in rare.items():
            if tag == self._preferred:
                changes["preferred_to"] = text
            if tag in _BEYOND_THE_BOOK and text.strip("0."):
                has_other_terms = True
            for value in text.split() if tag in self._flag_tags else ():
                if meaning := self._flags.get((tag, value)):
                    changes[meaning[0]] = meaning[1]
                elif (tag, value) == ("18", "6"):
                    changes["post_only"] = True
                elif tag == "18" and value not in _IDLE_INSTRUCTIONS:
                    has_other_terms = True
        return changes, has_other_terms


def changed(terms: NewOrder, request: Message, report: Message, qty: int) -> NewOrder:
    """`qty` is the total if neither message gives one."""
    text, kind = request.price or report.price, request.ord_type or report.ord_type
    at = terms.price if text is None and kind is None else limit(text, kind)
    total = request.order_qty or report.order_qty
    return replace(terms, qty=quantity(total) if total else qty, price=at)


def client_of(report: Message) -> str:
    return report.deliver_to or report.target or ""


def _series(symbol: str, rare: Mapping[str, str]) -> str:
    symbol = rare.get(_SECURITY_ID, symbol) if symbol in _NO_SYMBOL else symbol
    symbol = f"{symbol}.{suffix}" if (suffix := rare.get(_SUFFIX)) else symbol
    if "200" in rare or "541" in rare:
        return " ".join((symbol, *(rare[tag] for tag in _SERIES if tag in rare)))
    return symbol
