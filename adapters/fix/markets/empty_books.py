"""Finds out whether someone else has an order in a test symbol, by trading one lot with it."""

from collections.abc import Collection

from bookcheck.adapters.fix.orders.order_entry import OccupiedError, OrderEntry
from bookcheck.adapters.fix.transport.initiator import Initiator
from bookcheck.adapters.fix.wire import FixError, UnsupportedError
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import NewOrder, Reset, TimeInForce
from bookcheck.protocol.prices import Side


def check(
    symbols: Collection[str],
    orders: OrderEntry,
    wire: Initiator,
    reset: Reset,
    capabilities: Collection[Capability],
) -> None:
    """Raises `OccupiedError`. Whatever else goes wrong is left for the scenarios to show."""
    increment = reset.settings.increment
    prices = {
        Side.BUY: increment.widen(reset.settings.highest_price, Side.SELL),
        Side.SELL: increment.below,
    }
    duration = TimeInForce.IOC if Capability.IOC in capabilities else TimeInForce.DAY
    try:
        orders.catch_up(wire, watchful=False)
        for number, symbol in enumerate(symbols):
            for side, price in prices.items():
                orders.cancel_all(wire, watchful=False)
                id = f"our test {side} {number + 1}"
                orders.release_firms()
                probe = NewOrder(id, side, 1, price, "B1", duration, symbol=symbol)
                orders.submit(wire, probe)
    except OccupiedError:
        raise
    except (FixError, UnsupportedError):
        pass
