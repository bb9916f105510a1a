"""An order for an engine that cannot be reset, and so has its own date and its own last sale."""

from calendar import SATURDAY
from datetime import UTC, date, datetime, timedelta

from msgspec.structs import replace

from bookcheck.adapters.fix.orders.order_entry import OrderEntry
from bookcheck.adapters.fix.wire import UnsupportedError
from bookcheck.protocol.commands import NewOrder, Reset


def as_sent(order: NewOrder, reset: Reset, orders: OrderEntry) -> NewOrder:
    """A GTD date is moved to lie as far ahead of today. Raises `UnsupportedError`."""
    sale_counts = reset.readings.get("stop-on-entry") == "quote-or-sale"
    is_exposed = sale_counts and order.stop_price is not None and orders.symbols.are_shared
    if is_exposed and not orders.has_traded_in(order.symbol):
        raise UnsupportedError("an earlier scenario's last sale could elect the stop")
    if order.expires is None:
        return order
    if order.expires <= reset.trading_day:
        raise UnsupportedError("a GTD date that is not ahead needs a control channel")
    return replace(order, expires=_weekday_in(order.expires - reset.trading_day))


def _weekday_in(wait: timedelta) -> date:
    day = datetime.now(UTC).date() + min(wait, timedelta(days=365_000))
    return day + timedelta(days=7 - day.weekday() if day.weekday() >= SATURDAY else 0)
