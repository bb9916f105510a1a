"""What an engine must be able to do to run a scenario, worked out from the steps alone."""

from collections.abc import Iterator, Sequence
from itertools import compress
from operator import attrgetter

from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import DEFAULT_SYMBOL, Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import PENNY, Price
from bookcheck.protocol.settings import (
    EVERY_PENNY,
    STOCK_INCREMENT,
    Overlay,
    Product,
    Session,
    Settings,
)
from bookcheck.steps import script
from bookcheck.steps.loading.repricing_needs import repricing_needs
from bookcheck.steps.script import Action, Step, actions_of

_BY_KIND: dict[type, tuple[Capability, ...]] = {
    commands.Configure: (Capability.CONFIGURE,),
    commands.Replace: (Capability.REPLACE,),
    commands.AwayMarket: (Capability.AWAY_MARKET,),
    commands.AwayTrade: (Capability.AWAY_MARKET,),
    commands.AdvanceClock: (Capability.CLOCK,),
    commands.EndSession: (Capability.SESSIONS,),
    commands.OpenSession: (Capability.SESSIONS,),
    commands.DeclareMember: (Capability.MEMBERS,),
    commands.SetCreditLimit: (Capability.CREDIT_LIMITS,),
    commands.AllocateResponsibility: (Capability.CREDIT_LIMITS, Capability.MEMBERS),
    commands.RevokeResponsibility: (Capability.CREDIT_LIMITS, Capability.MEMBERS),
    commands.EnableAlerts: (Capability.CREDIT_LIMITS, Capability.ALERTS),
    commands.DisableProtection: (Capability.PROTECTION_REQUESTS,),
    commands.IdentifyInterest: (Capability.OBLIGATION_MONITORING,),
    script.IsQueued: (Capability.SESSIONS,),
    script.SettingsRefused: (Capability.CONFIGURE,),
    script.MayView: (Capability.RISK_SHARING,),
    script.SeesLimit: (Capability.RISK_SHARING, Capability.CREDIT_LIMITS),
    script.IsTold: (Capability.ALERTS,),
    script.ToldNothing: (Capability.ALERTS,),
    script.MeetsObligation: (Capability.OBLIGATION_MONITORING,),
}
_BY_TERM = {
    "all_or_none": Capability.AON,
    "post_only": Capability.POST_ONLY,
    "quote": Capability.QUOTES,
    "bulk_port": Capability.BULK_PORT,
    "multiple_adjust": Capability.PRICE_ADJUST,
    "preferred_to": Capability.ENTITLEMENTS,
    "mdo": Capability.MDO,
    "qdp": Capability.QDP,
}
_terms_of = attrgetter(*_BY_TERM)
_PLAIN = Settings()


def needs_of(steps: Sequence[Step]) -> frozenset[Capability]:
    actions = list(actions_of(steps))
    return frozenset(repricing_needs(actions) | stated_needs(actions))


def stated_needs(actions: Sequence[Action], settings: Settings = _PLAIN) -> set[Capability]:
    """Those that each action shows by itself, whatever comes after it."""
    needs: set[Capability] = set()
    for action in actions:
        if isinstance(action, commands.Reset | commands.Configure):
            settings = action.settings
        needs.update(_BY_KIND.get(type(action), ()), _of_action(action, settings))
    return needs


def _of_action(action: Action, settings: Settings) -> Iterator[Capability]:
    if getattr(action, "symbol", DEFAULT_SYMBOL) != DEFAULT_SYMBOL:
        yield Capability.SYMBOLS
    match action:
        case NewOrder():
            yield from needs_of_order(action, settings)
        case commands.Replace(price=None):
            yield Capability.MARKET
        case commands.Replace():
            yield from _of_prices(settings, action.price)
        case commands.Reset():
            yield Capability.STOCKS if action.product is Product.STOCK else Capability.OPTIONS
            yield from needs_of_settings(settings)
            if action.session is not Session.RTH:
                yield Capability.SESSIONS
        case commands.Configure() | script.SettingsRefused():
            yield from needs_of_settings(action.settings)


def needs_of_order(order: NewOrder, settings: Settings) -> Iterator[Capability]:
    if order.stop_price is not None:
        yield Capability.STOP if order.price is None else Capability.STOP_LIMIT
    elif order.price is None:
        yield Capability.MARKET
    if order.time_in_force is not TimeInForce.DAY:
        yield Capability(order.time_in_force.value)
    if order.capacity is not (Capacity.MARKET_MAKER if order.quote else Capacity.BROKER_DEALER):
        yield Capability.CAPACITY
    if order.displayed is False:
        yield Capability.HIDDEN
    yield from compress(_BY_TERM.values(), _terms_of(order))
    yield from _of_prices(settings, order.price, order.stop_price)


def _of_prices(settings: Settings, *prices: Price | None) -> Iterator[Capability]:
    for price in prices:
        if price is not None and (price % PENNY or not settings.increment.allows(price)):
            yield Capability.INCREMENTS


def needs_of_settings(settings: Settings) -> Iterator[Capability]:
    yield Capability(settings.allocation.value)
    if Overlay.CUSTOMER in settings.overlays:
        yield Capability.CUSTOMER_OVERLAY
    if settings.dpm or {Overlay.PMM, Overlay.DPM} & set(settings.overlays):
        yield Capability.ENTITLEMENTS
    if settings.increment not in (EVERY_PENNY, STOCK_INCREMENT):
        yield Capability.INCREMENTS
    period = settings.drill_through_period
    if settings.drill_through_buffer or period != _PLAIN.drill_through_period:
        yield Capability.DRILL_THROUGH
    if settings.market_width:
        yield Capability.MARKET_WIDTH
    if settings.bulk_fat_finger:
        yield Capability.FAT_FINGER
    if settings.round_lot != _PLAIN.round_lot:
        yield Capability.ROUND_LOTS
