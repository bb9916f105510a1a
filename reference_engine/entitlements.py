"""EDGX 21.8 and 22.2: the overlays on pro-rata, and market makers' participation entitlements."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from bookcheck.protocol.commands import Capacity, NewOrder
from bookcheck.protocol.settings import Overlay, Settings
from bookcheck.reference_engine.allocation import in_time_order, nearest, pro_rata, size_of, total
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.orders import Order, Share
from bookcheck.reference_engine.rules import Amendment, Rules


@implements("EDGX-21.8(d)", "EDGX-21.8(h)(1)(D)")
def allocate_with_overlays(order: Order, interest: Sequence[Order], qty: int) -> list[Share]:
    """The sequence of the overlays changes nothing: (f) and (g) put customers before either
    entitlement, and (h)(1) ranks the two entitlements."""
    exchange = order.market.exchange
    shares: list[Share] = []
    if Overlay.CUSTOMER in exchange.settings.overlays:
        shares = in_time_order((each for each in interest if each.is_priority_customer), qty)
        interest = [each for each in interest if not each.is_priority_customer]
    balance = qty - total(shares)
    if entitled := entitlement(order, interest, balance):
        return [*shares, *share_out_around(entitled, interest, balance, exchange.rules)]
    return [*shares, *pro_rata(interest, balance, exchange.rules)]


@implements("EDGX-21.8(d)(2)", "EDGX-21.8(d)(3)", "EDGX-21.8(f)", "EDGX-21.8(g)")
def is_in_effect(overlay: Overlay, settings: Settings) -> bool:
    return overlay in settings.overlays and Overlay.CUSTOMER in settings.overlays


@implements("EDGX-21.8(f)")
def preference_is_refused(terms: NewOrder, rules: Rules) -> bool:
    return terms.capacity is not Capacity.CUSTOMER and rules.reads(
        "non-customer-preference", "rejected"
    )


@implements("EDGX-21.8(f)")
def preferred_market_maker(order: Order) -> str | None:
    """Settled when the order is received, whatever becomes of the registration afterwards."""
    firm = order.terms.preferred_to
    if firm and order.is_priority_customer and order.market.exchange.is_registered(firm):
        return firm
    return None


def end_lapsed_quotes(exchange: Exchange) -> None:
    if exchange.rules.reads("deregistered-quote", "cancelled"):
        for order in list(exchange.orders.values()):
            if order.terms.quote and not exchange.is_registered(order.firm):
                order.market.cancel(order, "its firm is no longer registered")


@implements("EDGX-21.8(g)", "EDGX-22.2(c)", "EDGX-22.2(g)")
def appointed_dpm(exchange: Exchange) -> str | None:
    return exchange.settings.dpm if is_in_effect(Overlay.DPM, exchange.settings) else None


@implements("EDGX-21.8(h)(1)(A)", "EDGX-21.8(h)(1)(B)", "EDGX-21.8(h)(2)")
def entitlement(order: Order, interest: Sequence[Order], balance: int) -> Share | None:
    exchange = order.market.exchange
    pmm = order.preferred_to if is_in_effect(Overlay.PMM, exchange.settings) else None
    dpm = appointed_dpm(exchange)
    pmm_quote = priority_quote_at_nbbo(pmm, order, interest)
    if pmm_quote and not is_preferred_to_dpm(pmm, dpm, exchange.rules):
        return pmm_quote, capped(pmm_quote, participation(pmm_quote, interest, balance))
    if quote := priority_quote_at_nbbo(dpm, order, interest):
        earned = balance if is_small_size(order) else participation(quote, interest, balance)
        return quote, capped(quote, earned)
    return None


@implements("EDGX-21.8(h)(1)(C)")
def is_preferred_to_dpm(pmm: str | None, dpm: str | None, rules: Rules) -> bool:
    return pmm == dpm and rules.has(Amendment.PREFERRED_DPM)


@implements("EDGX-21.8(h)(5)", "EDGX-21.8(h)(6)")
def priority_quote_at_nbbo(firm: str | None, order: Order, at: Sequence[Order]) -> Order | None:
    """The entitlement is counted against the firm's quote before any order of its own."""
    rules = order.market.exchange.rules
    for quote in at:
        if quote.terms.quote and quote.firm == firm and quote.entered < order.entered:
            at_nbbo = quote.ranked == order.contra_on_entry
            return quote if at_nbbo or rules.reads("entitlement-nbbo", "each-price") else None
    return None


@implements("EDGX-21.8(f)(1)", "EDGX-21.8(g)(1)")
def participation(quote: Order, interest: Sequence[Order], balance: int) -> int:
    rules = quote.market.exchange.rules
    if count_others(quote, interest) == 1:
        percentage = rules.parameters.entitlement_against_one_other
    else:
        percentage = rules.parameters.entitlement_against_several
    contracts = max(pro_rata_share(quote, interest, balance), percentage * balance)
    if rules.reads("entitlement-fractions", "down"):
        return floor(contracts)
    return ceil(contracts) if rules.reads("entitlement-fractions", "up") else nearest(contracts)


def count_others(quote: Order, interest: Sequence[Order]) -> int:
    if quote.market.exchange.rules.reads("entitled-firm-orders", "not-counted"):
        return sum(each.firm != quote.firm for each in interest)
    return len(interest) - 1


def pro_rata_share(quote: Order, interest: Sequence[Order], balance: int) -> Fraction:
    return Fraction(balance * quote.open, size_of(interest))


@implements("EDGX-21.8(g)(2)")
def is_small_size(order: Order) -> bool:
    return order.terms.qty <= order.market.exchange.rules.parameters.small_order_size


@implements("EDGX-21.8(h)(4)", "EDGX-21.8(h)(6)")
def capped(quote: Order, contracts: int) -> int:
    return min(contracts, quote.open)


@implements("EDGX-21.8(h)(4)")
def share_out_around(
    entitled: Share, interest: Sequence[Order], balance: int, rules: Rules
) -> list[Share]:
    """A firm that got more than its pro-rata share is passed over for the rest. Its own orders
    still take what nobody else at the price can, since the order may not trade past them."""
    quote, contracts = entitled
    if rules.reads("entitled-remainder", "unless-barred"):
        quotes = [each for each in interest if each.terms.quote]
        if contracts <= pro_rata_share(quote, quotes, balance):
            return share_out_again(entitled, interest, balance, rules)
    has_had_enough = contracts > pro_rata_share(quote, interest, balance)
    rest = [each for each in interest if each is not quote]
    last = [each for each in rest if has_had_enough and each.firm == quote.firm]
    shares = [entitled] if contracts else []
    first = [each for each in rest if not (has_had_enough and each.firm == quote.firm)]
    for group in (first, last):
        shares += pro_rata(group, balance - total(shares), rules)
    return shares


def share_out_again(
    entitled: Share, interest: Sequence[Order], balance: int, rules: Rules
) -> list[Share]:
    """What is left of the entitled quote shares in the rest, like any other interest."""
    quote, contracts = entitled
    remnant = replace(quote, open=quote.open - contracts)
    rest = [remnant if each is quote else each for each in interest]
    shares = dict(pro_rata([each for each in rest if each.open], balance - contracts, rules))
    contracts += shares.pop(remnant, 0)
    return [(order, qty) for order, qty in ((quote, contracts), *shares.items()) if qty]
