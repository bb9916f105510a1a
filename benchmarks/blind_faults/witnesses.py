"""Shorthand for the commands of a witness. An order that is given no id is numbered."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from functools import partial
from typing import Any, TypeAlias

from msgspec.structs import replace

from bookcheck.protocol import commands as c
from bookcheck.protocol import settings as s
from bookcheck.protocol.prices import PENNY, Price, Side

Step: TypeAlias = "c.Command | dict[str, Any] | Sequence[Step]"
"""A dict changes those settings."""

RULES_OF = date(2026, 12, 21)
GTC, GTD, IOC, FOK = c.TimeInForce.GTC, c.TimeInForce.GTD, c.TimeInForce.IOC, c.TimeInForce.FOK
ON_CLOSE = c.TimeInForce.ON_CLOSE
CUSTOMER, MAKER = c.Capacity.CUSTOMER, c.Capacity.MARKET_MAKER
usd = Price.parse

PRO_RATA: dict[str, Any] = {"allocation": s.Allocation.PRO_RATA}
OVERLAYS: dict[str, Any] = {**PRO_RATA, "overlays": tuple(s.Overlay), "dpm": "DPM"}
DRILL: dict[str, Any] = {"drill_through_buffer": s.PUBLISHED_BUFFERS}
WIDTH: dict[str, Any] = {"market_width": s.BoundedPercent(Decimal(100), usd("5"), usd("10"))}
NARROW: dict[str, Any] = {"market_width": s.BoundedPercent(Decimal(10), usd("0.1"), usd("1"))}
FINGER: dict[str, Any] = {"bulk_fat_finger": s.BoundedPercent(Decimal(5), usd("0.05"), usd("1"))}
NICKELS: dict[str, Any] = {"increment": s.STANDARD_INCREMENT}


def _script(
    venue: s.Venue, product: s.Product, *steps: Step, **chosen: Any
) -> Callable[[], list[c.Command]]:
    def commands() -> list[c.Command]:
        increment = s.STOCK_INCREMENT if product is s.Product.STOCK else s.EVERY_PENNY
        settings = replace(s.Settings(increment=increment), **chosen)
        script: list[c.Command] = [c.Reset(venue, product, settings, RULES_OF)]
        for step in _flat(steps):
            if isinstance(step, dict):
                settings = replace(settings, **step)
                script.append(c.Configure(settings))
            elif isinstance(step, c.NewOrder) and not step.id:
                script.append(replace(step, id=f"o{len(script)}"))
            else:
                script.append(step)
        return script

    return commands


def _flat(steps: Sequence[Step]) -> Iterator[c.Command | dict[str, Any]]:
    for step in steps:
        if isinstance(step, Sequence):
            yield from _flat(step)
        else:
            yield step


option = partial(_script, s.Venue.EDGX, s.Product.OPTION)
cboe = partial(_script, s.Venue.CBOE, s.Product.OPTION)
stock = partial(_script, s.Venue.EDGX, s.Product.STOCK)


def _price(text: str | None) -> Price | None:
    return None if text is None else usd(text)


def _order(
    side: Side,
    qty: int,
    price: str | None = None,
    id: str = "",
    *,
    firm: str = "",
    tif: c.TimeInForce = c.TimeInForce.DAY,
    stop: str | None = None,
    **terms: Any,
) -> c.NewOrder:
    firm = firm or ("B" if side is Side.BUY else "S")
    return c.NewOrder(id, side, qty, _price(price), firm, tif, stop_price=_price(stop), **terms)


buy, sell = partial(_order, Side.BUY), partial(_order, Side.SELL)
bid = partial(buy, firm="MM", quote=True, capacity=MAKER)
offer = partial(sell, firm="MM", quote=True, capacity=MAKER)
cancel = c.Cancel


def offers(levels: int, qty: int, lowest: str, **terms: Any) -> list[c.NewOrder]:
    return [sell(qty, str(Price(usd(lowest) + n * PENNY)), **terms) for n in range(levels)]


def cross(qty: int, price: str, **terms: Any) -> list[c.NewOrder]:
    """The firm B buys from the firm S, which was resting."""
    return [sell(qty, price, **terms), buy(qty, price, **terms)]


def amend(id: str, qty: int, price: str | None) -> c.Replace:
    return c.Replace(id, qty, _price(price))


def away(bid: str | None, offer: str | None, symbol: str = c.DEFAULT_SYMBOL) -> c.AwayMarket:
    return c.AwayMarket(_price(bid), _price(offer), symbol)


def sale(price: str) -> c.AwayTrade:
    return c.AwayTrade(usd(price))


def wait(milliseconds: float) -> c.AdvanceClock:
    return c.AdvanceClock(round(milliseconds * s.MILLISECOND))


def day(number: int) -> date:
    """The first is 0."""
    return c.FIRST_TRADING_DAY + timedelta(days=number)


def close(session: str = "RTH") -> c.EndSession:
    return c.EndSession(s.Session(session))


def opening(number: int = 1, session: str = "RTH", collar: Sequence[str] = ()) -> c.OpenSession:
    prices = c.Collar(*map(usd, collar)) if collar else None
    return c.OpenSession(s.Session(session), day(number), prices)


def limit(amount: str, mpid: str = "B", by: str = "", kind: str = "gross") -> c.SetCreditLimit:
    return c.SetCreditLimit(by or mpid, mpid, c.CreditLimit(kind), usd(amount))


def alerts(percent: str, by: str = "B") -> c.EnableAlerts:
    return c.EnableAlerts(by, "B", Decimal(percent))


member, allocate, revoke = c.DeclareMember, c.AllocateResponsibility, c.RevokeResponsibility
view, identify, obligation = c.ViewRiskSettings, c.IdentifyInterest, c.CheckObligation
