"""Streams of every kind of command, crowded into a few prices so that the rules meet."""

import random
from datetime import date, timedelta
from decimal import Decimal

from msgspec.structs import replace

from bookcheck.protocol import commands
from bookcheck.protocol.commands import Capacity, CreditLimit, NewOrder, TimeInForce
from bookcheck.protocol.prices import DOLLAR, PENNY, Price, Side
from bookcheck.protocol.settings import (
    PENNY_INCREMENT,
    STOCK_INCREMENT,
    Allocation,
    BoundedPercent,
    BufferTier,
    Overlay,
    Product,
    Session,
    Settings,
    Venue,
)
from bookcheck.rulebook.catalogue import load_catalogue

FIRMS = ("A", "B", "C", "D")
SWITCHES = ("quote", "bulk_port", "post_only", "cancel_back", "multiple_adjust", "all_or_none")
DATES = (date(2018, 1, 2), date(2022, 1, 3), date(2026, 1, 5), date(2026, 1, 5))


class Stream:
    def __init__(self, seed):
        self.dice = dice = random.Random(seed)
        self.is_stock = seed % 2 == 0
        self.centre, self.spread = dice.choice((8, 100, 300, 1000)), dice.choice((3, 6, 15))
        self.symbols = ("TEST", "Z", "M")[: dice.randint(1, 3)]
        self.odds = {
            name: dice.choice((0, 0, 0.1, 0.4))
            for name in (*SWITCHES, "stop", "peg", "peg2", "hidden", "market", "tif")
        }
        self.orders, self.session, self.day = [], Session.RTH, commands.FIRST_TRADING_DAY

    def commands(self, length):
        dice = self.dice
        readings = {
            name: dice.choice(list(reading.choices))
            for name, reading in load_catalogue().readings.items()
        }
        product = Product.STOCK if self.is_stock else Product.OPTION
        yield commands.Reset(
            Venue.EDGX, product, self.settings(), dice.choice(DATES), None, readings
        )
        moves = {self.order: 40, self.cancel: 25, self.change: 8, self.away: 12, self.wait: 6}
        moves |= {self.sale: 2, self.request: 3, self.configure: 0.5, self.next_session: 0.5}
        for _ in range(length):
            if self.session is Session.QUEUING and dice.random() < 0.1:
                yield self.next_session()
            yield dice.choices(list(moves), list(moves.values()))[0]()

    def settings(self):
        pick = self.dice.choice
        if self.is_stock:
            return Settings(increment=STOCK_INCREMENT, round_lot=pick((1, 4, 10)))
        return Settings(
            allocation=pick(list(Allocation)),
            overlays=pick(((), tuple(Overlay))),
            dpm="A",
            market_makers=pick((None, FIRMS[:2])),
            increment=pick((Settings().increment, Settings().increment, PENNY_INCREMENT)),
            drill_through_buffer=pick(
                (None, (BufferTier(PENNY),), (BufferTier(Price(2 * PENNY)),))
            ),
            highest_price=Price((self.centre + 30) * PENNY),
            market_width=pick((None, BoundedPercent(Decimal(50), PENNY, DOLLAR))),
        )

    def price(self, lean=0):
        cents = self.centre + lean + self.dice.randint(-self.spread, self.spread)
        return Price(max(1, cents) * PENNY)

    def happens(self, name):
        return self.dice.random() < self.odds[name]

    def order(self):
        pick = self.dice.choice
        side = pick(list(Side))
        terms = {"symbol": pick(self.symbols), "capacity": pick(list(Capacity))}
        price = self.price(-side.sign)
        if self.is_stock and (self.happens("peg") or self.happens("peg2")):
            offset = pick((None, None, Price(-PENNY), Price(2 * PENNY)))
            terms |= {"mdo": True, "qdp": pick((True, False)), "offset": offset}
            terms["post_only"] = self.happens("post_only")
        else:
            terms |= {name: self.happens(name) for name in SWITCHES}
            terms["stop_price"] = self.price() if self.happens("stop") else None
            price = None if self.happens("market") else price
        if self.happens("hidden"):
            terms["displayed"] = False
        if self.happens("tif"):
            expires = self.day + timedelta(pick((0, 1, 2)))
            terms |= {"time_in_force": pick(list(TimeInForce)), "expires": expires}
        qty = self.dice.randint(1, 15)
        order = NewOrder(f"O{len(self.orders)}", side, qty, price, pick(FIRMS), **terms)
        if self.orders and self.dice.random() < 0.1:
            order = replace(self.recent(), id=order.id, qty=qty)
        self.orders.append(order)
        return order

    def recent(self):
        return self.dice.choice(self.orders[-25:] or [self.order()])

    def cancel(self):
        return commands.Cancel(self.recent().id)

    def change(self):
        order = self.recent()
        price = self.dice.choice((order.price, self.price()))
        return commands.Replace(order.id, self.dice.randint(1, 12), price)

    def away(self):
        bid, offer = (
            self.price(-side.sign * self.spread // 2) if self.dice.random() < 0.9 else None
            for side in Side
        )
        return commands.AwayMarket(bid, offer, self.dice.choice(self.symbols))

    def sale(self):
        return commands.AwayTrade(self.price(), self.dice.choice(self.symbols))

    def wait(self):
        return commands.AdvanceClock(self.dice.choice((1, 1000, 2000, 400_000, 1_000_000)))

    def request(self):
        pick = self.dice.choice
        firm, amount = pick(FIRMS), Price(self.price() * 10 ** self.dice.randint(1, 5))
        return pick(
            (
                commands.SetCreditLimit(firm, firm, pick(list(CreditLimit)), amount),
                commands.EnableAlerts(firm, firm, Decimal(50)),
                commands.IdentifyInterest(firm, self.recent().id),
                commands.CheckObligation(firm),
            )
        )

    def configure(self):
        return commands.Configure(self.settings())

    def next_session(self):
        ended = self.session
        if ended is not Session.QUEUING:
            self.session, self.day = Session.QUEUING, self.day + timedelta(ended is Session.RTH)
            return commands.EndSession(ended)
        self.session = self.dice.choice((Session.RTH, Session.GTH))
        collar = self.dice.choice((None, commands.Collar(self.price(-3), self.price(3))))
        return commands.OpenSession(self.session, self.day, collar)
