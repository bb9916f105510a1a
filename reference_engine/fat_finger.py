"""Cboe 5.34(a)(5): bulk messages priced too far through the NBBO."""

from fractions import Fraction

from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.protocol.settings import BoundedPercent
from bookcheck.reference_engine.allocation import nearest
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.rules import Amendment, Rules


@implements("Cboe-5.34(a)(5)")
def buffer_from(base: Price, limit: BoundedPercent, rules: Rules) -> Fraction:
    buffer = limit.of(base) if rules.has(Amendment.BULK_PRICE_ADJUST) else limit.unbounded(base)
    if rules.reads("fat-finger-rounding", "nearest-cent"):
        return Fraction(nearest(buffer / PENNY) * PENNY)
    return buffer


@implements("Cboe-5.34(a)(5)")
def is_fat_finger(market: Market, side: Side, price: Price) -> bool:
    exchange = market.exchange
    limit, contra = exchange.settings.bulk_fat_finger, national_best(market, side.opposite)
    if limit is None or contra is None or not exchange.is_open:
        return False
    if exchange.rules.reads("fat-finger-one-sided", "skipped") and not national_best(market, side):
        return False
    base = price if exchange.rules.reads("fat-finger-base", "own-price") else contra
    return side.sign * (price - contra) > buffer_from(base, limit, exchange.rules)
