"""Misreadings of EDGX 21.8 and 22.2."""

from collections.abc import Callable, Sequence
from dataclasses import replace as with_fields
from fractions import Fraction

from msgspec.structs import replace

from bookcheck.exploration.faults.model import Fault, Substitution, misstated, stuck, swap
from bookcheck.exploration.faults.tampering import misread
from bookcheck.protocol.commands import Capacity, Configure
from bookcheck.protocol.settings import Overlay
from bookcheck.reference_engine.allocation import in_time_order, nearest, pro_rata, size_of
from bookcheck.reference_engine.engine import configure
from bookcheck.reference_engine.entitlements import (
    allocate_with_overlays,
    capped,
    count_others,
    entitlement,
    is_in_effect,
    is_small_size,
    participation,
    preferred_market_maker,
    priority_quote_at_nbbo,
    pro_rata_share,
    share_out_again,
    share_out_around,
)
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.orders import Order, Share
from bookcheck.reference_engine.rules import Amendment, Rules


def _always_on(overlay: Overlay) -> Substitution:
    return swap(
        is_in_effect,
        lambda each, settings: is_in_effect(
            Overlay.CUSTOMER if each is overlay else each, settings
        ),
    )


def _needs_no_customer_overlay(overlay: Overlay) -> Substitution:
    return swap(
        is_in_effect,
        lambda each, settings: (
            each in settings.overlays if each is overlay else is_in_effect(each, settings)
        ),
    )


def _percentage(against: str, percent: int) -> Substitution:
    return misstated(f"entitlement_{against}", lambda _: Fraction(percent, 100))


def _customers_counted(order: Order, interest: Sequence[Order], qty: int) -> list[Share]:
    customers = sum(each.is_priority_customer for each in interest)
    with swap(count_others, lambda quote, rest: count_others(quote, rest) + customers)():
        return allocate_with_overlays(order, interest, qty)


def _percentage_of_whole_order(
    order: Order, interest: Sequence[Order], balance: int
) -> Share | None:
    entitled = entitlement(order, interest, order.terms.qty)
    return entitled and (entitled[0], min(entitled[1], balance))


def _percentage_alone(quote: Order, interest: Sequence[Order], balance: int) -> int:
    with swap(pro_rata_share, lambda quote, interest, balance: Fraction(0))():
        contracts = participation(quote, interest, balance)
    return max(contracts, balance - (size_of(interest) - quote.open))


def _customers_pro_rata(order: Order, interest: Sequence[Order], qty: int) -> list[Share]:
    rules = order.market.exchange.rules
    with swap(in_time_order, lambda orders, qty: pro_rata(list(orders), qty, rules))():
        return allocate_with_overlays(order, interest, qty)


def _dpm_first(order: Order, interest: Sequence[Order], balance: int) -> Share | None:
    unpreferred = with_fields(order, preferred_to=None)
    return entitlement(unpreferred, interest, balance) or entitlement(order, interest, balance)


def _only_if(test: Callable[[Order, Order], object]) -> Substitution:
    """Grants an entitlement only if the incoming order and the entitled quote pass the test."""

    def guarded(order: Order, interest: Sequence[Order], balance: int) -> Share | None:
        entitled = entitlement(order, interest, balance)
        return entitled if entitled and test(order, entitled[0]) else None

    return swap(entitlement, guarded)


def _any_quote(order: Order, interest: Sequence[Order], balance: int) -> Share | None:
    entitled = entitlement(order, interest, balance)
    quote = next((each for each in interest if each.terms.quote), None)
    if entitled or not (quote and order.preferred_to):
        return entitled
    return quote, capped(quote, participation(quote, interest, balance))


def _pmm_takes_small_orders(order: Order, interest: Sequence[Order], balance: int) -> Share | None:
    entitled = entitlement(order, interest, balance)
    return (
        (entitled[0], capped(entitled[0], balance))
        if entitled and is_small_size(order)
        else entitled
    )


def _own_orders_share(
    entitled: Share, interest: Sequence[Order], balance: int, rules: Rules
) -> list[Share]:
    with swap(pro_rata_share, lambda quote, interest, balance: Fraction(balance))():
        return share_out_around(entitled, interest, balance, rules)


def _last_of_the_firm(firm: str | None, order: Order, at: Sequence[Order]) -> Order | None:
    if priority_quote_at_nbbo(firm, order, at):
        return [each for each in at if each.firm == firm][-1]
    return None


def _keeps_dpm(unless_named: bool) -> Substitution:
    def stale(exchange: Exchange, command: Configure) -> str | None:
        if bool(command.settings.dpm) != unless_named and exchange.settings.dpm:
            command = Configure(replace(command.settings, dpm=exchange.settings.dpm))
        return configure(exchange, command)

    return swap(configure, stale)


FAULTS = (
    Fault(
        "overlays-ignored",
        "EDGX-21.8(d)",
        "Pro-rata takes no notice of the overlays.",
        swap(
            allocate_with_overlays,
            lambda order, interest, qty: pro_rata(interest, qty, order.market.exchange.rules),
        ),
    ),
    Fault(
        "customers-share-pro-rata",
        "EDGX-21.8(d)",
        "Customers share pro-rata among themselves.",
        swap(allocate_with_overlays, _customers_pro_rata),
    ),
    Fault(
        "professional-is-customer",
        "EDGX-21.8(d)",
        "A professional has a Priority Customer's rank.",
        misread(lambda terms: terms.capacity is Capacity.PROFESSIONAL, capacity=Capacity.CUSTOMER),
    ),
    Fault(
        "pmm-overlay-always-on",
        "EDGX-21.8(d)(2)",
        "A PMM is entitled in a class without that overlay.",
        _always_on(Overlay.PMM),
    ),
    Fault(
        "pmm-without-customer-overlay",
        "EDGX-21.8(d)(2)",
        "A PMM is entitled without the Customer Overlay.",
        _needs_no_customer_overlay(Overlay.PMM),
    ),
    Fault(
        "dpm-overlay-always-on",
        "EDGX-21.8(d)(3)",
        "A DPM is entitled in a class without that overlay.",
        _always_on(Overlay.DPM),
    ),
    Fault(
        "dpm-without-customer-overlay",
        "EDGX-21.8(d)(3)",
        "A DPM is entitled without the Customer Overlay.",
        _needs_no_customer_overlay(Overlay.DPM),
    ),
    Fault(
        "anyone-may-prefer",
        "EDGX-21.8(f)",
        "An order of any capacity may be preferred.",
        swap(
            preferred_market_maker,
            lambda order: preferred_market_maker(
                with_fields(order, terms=replace(order.terms, capacity=Capacity.CUSTOMER))
            ),
        ),
    ),
    Fault(
        "unregistered-pmm",
        "EDGX-21.8(f)",
        "A PMM need not be registered in the class.",
        swap(
            preferred_market_maker,
            lambda order: order.terms.preferred_to if order.is_priority_customer else None,
        ),
    ),
    Fault(
        "pmm-percentage-of-whole-order",
        "EDGX-21.8(f)",
        "The percentage is of the order, not of the balance after customers.",
        swap(entitlement, _percentage_of_whole_order),
    ),
    Fault(
        "fifty-percent-against-one",
        "EDGX-21.8(f)(1)",
        "The entitlement against one other is 50%.",
        _percentage("against_one_other", 50),
    ),
    Fault(
        "sixty-percent-against-several",
        "EDGX-21.8(f)(1)",
        "The entitlement is 60% however many others there are.",
        _percentage("against_several", 60),
    ),
    Fault(
        "pmm-percentage-alone",
        "EDGX-21.8(f)(1)",
        "A large quote gets the percentage, not its greater share.",
        swap(participation, _percentage_alone),
    ),
    Fault(
        "only-quotes-count-as-others",
        "EDGX-21.8(f)(1)",
        "Non-Customer orders do not count among the others.",
        swap(count_others, lambda quote, interest: sum(each.terms.quote for each in interest) - 1),
    ),
    Fault(
        "dpm-percentage-of-whole-order",
        "EDGX-21.8(g)",
        "The DPM's percentage is taken before customers are served.",
        swap(entitlement, _percentage_of_whole_order),
    ),
    Fault(
        "dpm-only-against-customers",
        "EDGX-21.8(g)",
        "Only a customer's order earns the DPM an entitlement.",
        _only_if(lambda order, quote: order.is_priority_customer),
    ),
    Fault(
        "thirty-percent-against-several",
        "EDGX-21.8(g)(1)",
        "The entitlement against several is 30%.",
        _percentage("against_several", 30),
    ),
    Fault(
        "forty-percent-against-one",
        "EDGX-21.8(g)(1)",
        "The entitlement is 40% even against one other.",
        _percentage("against_one_other", 40),
    ),
    Fault(
        "customers-counted-among-others",
        "EDGX-21.8(g)(1)",
        "Customers count among the others.",
        swap(allocate_with_overlays, _customers_counted),
    ),
    Fault(
        "others-counted-by-firm",
        "EDGX-21.8(g)(1)",
        "Two orders of one firm count as one other.",
        swap(
            count_others,
            lambda quote, interest: len({each.firm for each in interest if each is not quote}),
        ),
    ),
    Fault(
        "dpm-share-alone",
        "EDGX-21.8(g)(1)",
        "The DPM gets only its pro-rata share.",
        swap(
            participation,
            lambda quote, interest, balance: nearest(pro_rata_share(quote, interest, balance)),
        ),
    ),
    Fault(
        "small-size-under-five",
        "EDGX-21.8(g)(2)",
        "An order of five is not small.",
        misstated("small_order_size", lambda size: size - 1),
    ),
    Fault(
        "small-size-six",
        "EDGX-21.8(g)(2)",
        "An order of six is small.",
        misstated("small_order_size", lambda size: size + 1),
    ),
    Fault(
        "small-size-is-the-balance",
        "EDGX-21.8(g)(2)",
        "An order is small if five or fewer are left after customers.",
        swap(
            entitlement,
            lambda order, interest, balance: entitlement(
                with_fields(order, terms=replace(order.terms, qty=balance)), interest, balance
            ),
        ),
    ),
    Fault(
        "dpm-supersedes-pmm",
        "EDGX-21.8(h)(1)(A)",
        "The DPM's entitlement comes before the PMM's.",
        swap(entitlement, _dpm_first),
    ),
    Fault(
        "pmm-takes-small-orders",
        "EDGX-21.8(h)(1)(A)",
        "A PMM gets a small order in full.",
        swap(entitlement, _pmm_takes_small_orders),
    ),
    Fault(
        "no-fallback-to-dpm",
        "EDGX-21.8(h)(1)(B)",
        "A preferred order never earns the DPM anything.",
        _only_if(lambda order, quote: order.preferred_to in (None, quote.firm)),
    ),
    Fault(
        "2018-not-applied",
        "EDGX-21.8(h)(1)(C)",
        "An order preferred to the DPM earns only the PMM's entitlement.",
        stuck(Amendment.PREFERRED_DPM, in_force=False),
    ),
    Fault(
        "2018-applied-early",
        "EDGX-21.8(h)(1)(A)",
        "The 2018 change applies before its date.",
        stuck(Amendment.PREFERRED_DPM, in_force=True),
    ),
    Fault(
        "entitlement-passes-to-any-quote",
        "EDGX-21.8(h)(1)(D)",
        "With neither at the NBBO, the first quote is entitled.",
        swap(entitlement, _any_quote),
    ),
    Fault(
        "dpm-needs-a-preference",
        "EDGX-21.8(h)(2)",
        "An order that is not preferred earns the DPM nothing.",
        _only_if(lambda order, quote: order.preferred_to),
    ),
    Fault(
        "entitlement-forfeited-if-short",
        "EDGX-21.8(h)(4)",
        "A quote too small for its entitlement gets nothing of it.",
        swap(capped, lambda quote, contracts: contracts if contracts <= quote.open else 0),
    ),
    Fault(
        "entitled-shares-in-the-rest",
        "EDGX-21.8(h)(4)",
        "The entitled quote shares in the remainder too.",
        swap(share_out_around, share_out_again),
    ),
    Fault(
        "entitled-firm-orders-share",
        "EDGX-21.8(h)(4)",
        "The entitled firm's orders share in the remainder.",
        swap(share_out_around, _own_orders_share),
    ),
    Fault(
        "counted-against-latest",
        "EDGX-21.8(h)(5)",
        "The entitlement goes to the firm's latest interest.",
        swap(priority_quote_at_nbbo, _last_of_the_firm),
    ),
    Fault(
        "plain-order-is-entitled",
        "EDGX-21.8(h)(6)",
        "Any interest of the firm at the price earns the entitlement.",
        swap(
            priority_quote_at_nbbo,
            lambda firm, order, at: next((each for each in at if each.firm == firm), None),
        ),
    ),
    Fault(
        "first-dpm-stays",
        "EDGX-22.2(c)",
        "Appointing a new DPM leaves the old one in place.",
        _keeps_dpm(unless_named=False),
    ),
    Fault(
        "terminated-dpm-stays",
        "EDGX-22.2(g)",
        "A DPM whose appointment has ended is still entitled.",
        _keeps_dpm(unless_named=True),
    ),
)
