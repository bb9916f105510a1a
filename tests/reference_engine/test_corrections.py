"""What the reference does where the scenarios allow other engines more than one answer."""

from datetime import date

import pytest

from bookcheck.protocol import commands
from bookcheck.protocol.commands import AwayMarket, CreditLimit, NewOrder
from bookcheck.protocol.events import Accepted, Alert, Cancelled, Repriced, Trade
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Settings, Venue
from bookcheck.reference_engine.engine import Engine

P = Price.parse


def after(*earlier, **readings):
    engine = Engine()
    named = {name.replace("_", "-"): choice for name, choice in readings.items()}
    engine.handle(
        commands.Reset(Venue.EDGX, Product.STOCK, Settings(), date(2026, 1, 5), readings=named)
    )
    for command in earlier:
        engine.handle(command)
    return engine


def order(id, price, **terms):
    return NewOrder(id, Side.BUY if id[0] == "B" else Side.SELL, 100, P(price), id, **terms)


def away(bid, offer):
    return AwayMarket(P(bid), P(offer))


@pytest.mark.parametrize("terms", [{"displayed": False}, {"all_or_none": True}])
def test_a_crossed_hidden_order_gives_way_and_waits_for_an_arrival(terms):
    peg = order("S1", "4.50", mdo=True)
    engine = after(away("5.00", "5.20"), order("B1", "5.03", **terms), peg)
    moved = engine.handle(away("4.80", "4.95"))
    assert moved == [Repriced("B1", P("4.95")), Repriced("S1", P("4.95"))]
    assert Trade("B1", "S2", 100, P("4.95")) in engine.handle(order("S2", "4.95"))


def test_a_hidden_bid_with_no_price_left_is_cancelled():
    engine = after(order("B1", "0.01", displayed=False))
    [event] = engine.handle(AwayMarket(None, P("0.005")))
    assert isinstance(event, Cancelled)


def test_a_crossed_away_market_moves_nothing():
    assert after(order("B1", "5.03", displayed=False)).handle(away("5.00", "4.95")) == []


def test_an_order_that_trades_nothing_is_no_execution():
    limit = commands.SetCreditLimit("B1", "B1", CreditLimit.GROSS, P("1"))
    earlier = (order("S1", "5.00"), order("B1", "5.00"), order("S2", "5.00", all_or_none=True))
    engine = after(*earlier, limit, breach_tested="on-execution", breach_mid_sweep="finishes")
    too_small = NewOrder("B2", Side.BUY, 50, P("5.00"), "B1")
    events = engine.handle(too_small)
    assert events[0] == Accepted("B2")
    assert not any(isinstance(each, Alert | Trade) for each in events)
