"""The reference engine, under each restriction that Cboe's specifications add to the filings.

Every one of these is lawful. Each class is also an engine for `python:FILE:Class`.
"""

from unittest.mock import patch

from msgspec.structs import replace

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.commands import AdvanceClock, Capacity, EndSession, NewOrder, TimeInForce
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import SECOND, Session
from bookcheck.reference_engine import entry, matching, reactions, stops
from bookcheck.reference_engine.nbbo import national_best


class Restricted(ReferenceAdapter):
    @property
    def exchange(self):
        return self._engine._exchange

    def forbids(self, order):
        return False

    def handle(self, command):
        if isinstance(command, NewOrder) and self.forbids(command):
            # The reference rejects an order for nothing, with all that a rejection brings.
            command = replace(command, qty=0)
        return super().handle(command)

    def is_on_bulk_port(self, order):
        return self.exchange.trades_options and (order.bulk_port or order.quote)


class StopsInRthOnly(Restricted):
    """No stop is accepted in GTH, and nothing that happens there elects one."""

    def is_in_gth(self):
        return self.exchange is not None and self.exchange.session is Session.GTH

    def forbids(self, order):
        return (order.stop_price is not None and self.is_in_gth()) or super().forbids(order)

    def handle(self, command):
        trigger = stops.trigger

        def trigger_in_rth(market):
            if self.is_in_gth():
                market.sales.clear()
                market.last_sale = None
            else:
                trigger(market)

        with patch.object(stops, "trigger", trigger_in_rth):
            return super().handle(command)


class LastingStops(Restricted):
    """A stop is Day, GTC or GTD."""

    def forbids(self, order):
        lasts = order.time_in_force in (TimeInForce.DAY, TimeInForce.GTC, TimeInForce.GTD)
        return (order.stop_price is not None and not lasts) or super().forbids(order)


class DayOrdersOnBulkPorts(Restricted):
    """An order on a bulk port is Day, or GTD for that day."""

    def forbids(self, order):
        is_for_today = order.time_in_force is TimeInForce.DAY or (
            order.time_in_force is TimeInForce.GTD and order.expires == self.exchange.trading_day
        )
        return (self.is_on_bulk_port(order) and not is_for_today) or super().forbids(order)


class PostOnlyOnBulkPorts(Restricted):
    """On a bulk port, a firm that is no market maker must send Post Only."""

    def forbids(self, order):
        is_maker = order.capacity is Capacity.MARKET_MAKER and self.exchange.is_registered(
            order.firm
        )
        must_post = self.is_on_bulk_port(order) and not is_maker
        return (must_post and not order.post_only) or super().forbids(order)


class EarlyOnClose(Restricted):
    """On-close orders are released 180 seconds before the close."""

    def handle(self, command):
        is_close = isinstance(command, EndSession) and command.session is Session.RTH
        if not (is_close and any(each.on_close for each in self.exchange.markets.values())):
            return super().handle(command)
        released = self.exchange.events = []
        for market in self.exchange.markets.values():
            while market.on_close:
                entry.activate(next(iter(market.on_close)))
                reactions.settle(self.exchange)
        return [*released, *super().handle(AdvanceClock(180 * SECOND)), *super().handle(command)]


class CollaredMarketOrders(Restricted):
    """A market order in a stock stops 0.50 or 5% through the NBBO, whichever is more."""

    def handle(self, command):
        take = matching.take

        def take_within_collar(order, bound):
            is_collared = order.limit is None and not self.exchange.trades_options
            if is_collared and (contra := national_best(order.market, order.side.opposite)):
                reach = max(Price.parse("0.50"), contra * 5 // 100)
                bound = Price(max(contra + order.side.sign * reach, 1))
            take(order, bound)

        with patch.object(matching, "take", take_within_collar):
            return super().handle(command)


class EveryRestriction(
    StopsInRthOnly,
    LastingStops,
    DayOrdersOnBulkPorts,
    PostOnlyOnBulkPorts,
    CollaredMarketOrders,
    EarlyOnClose,
):
    pass


RESTRICTIONS = {each.__name__: each for each in (*EveryRestriction.__bases__, EveryRestriction)}
