"""EDGX 21.17(a)(4): how far an order may trade at once, and how it moves on from there."""

from collections.abc import Sequence
from dataclasses import replace

from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import BufferTier, Settings
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import IMMEDIATE, LASTING, DrillThrough, Order
from bookcheck.reference_engine.rules import Amendment


def buffers_of(order: Order) -> Sequence[BufferTier] | None:
    settings, rules = order.market.exchange.settings, order.market.exchange.rules
    if order.limit is None and rules.reads("market-remainder", "rests"):
        return settings.drill_through_buffer or [BufferTier(settings.highest_price)]
    return settings.drill_through_buffer


@implements("EDGX-21.17(a)(4)(A)")
def buffer_for(premium: Price, tiers: Sequence[BufferTier]) -> Price:
    return next(tier.buffer for tier in tiers if tier.up_to is None or premium <= tier.up_to)


@implements("EDGX-21.17(a)(4)(A)")
def protect(order: Order, reference: Price | None, tiers: Sequence[BufferTier]) -> None:
    """Gives the order a drill-through price, if its limit lies beyond one."""
    if is_exempt(order):
        return
    own = None
    if reference is not None:
        buffer = buffer_for(reference, tiers)
        own = DrillThrough(order.side, reference, buffer, due=None)
        begin_iteration(own, order.side.advance(reference, buffer), order.market.exchange)
    ongoing = in_progress(order.market, order.side)
    if ongoing and not keeps_own_buffer(order):
        order.drill = ongoing if joins(order, ongoing, own) else None
    elif own and is_held_by(order, own):
        order.drill = own


@implements("EDGX-21.17(a)(4)(C)(vi)")
def is_held_by(order: Order, drill: DrillThrough) -> bool:
    return order.limit is None or order.side.is_beyond(order.limit, drill.price)


@implements("EDGX-21.17(a)(4)(C)")
def may_rest(order: Order) -> bool:
    """Whether what the buffer held back goes on the book."""
    rules = order.market.exchange.rules
    if order.terms.cancel_back and rules.reads("drill-cancel-back", "cancelled"):
        return False
    if order.limit is not None:
        return True
    if order.terms.time_in_force in LASTING and rules.reads("drill-gtc-market", "cancelled"):
        return False
    return rules.has(Amendment.SHARED_DRILL_THROUGH)


def keep_track(order: Order) -> None:
    """Called whenever an order with a drill-through price comes to rest."""
    market, drill = order.market, order.drill
    if drill is None or not is_held_by(order, drill):
        order.drill = None
        market.leave_drill(order)
        return
    if order in market.adjusted and market.exchange.rules.reads("drill-behind-away", "ends"):
        drill = order.drill = replace(drill, due=None)
    market.join_drill(order, drill)


def processes(market: Market) -> list[DrillThrough]:
    """Those that are still iterating, oldest first."""
    if not market.drills:
        return []
    iterating = (drill for drill in market.drills if drill.due is not None)
    return sorted(iterating, key=lambda drill: next(iter(market.drills[drill].values())))


@implements("EDGX-21.17(a)(4)(C)(i)")
def begin_iteration(drill: DrillThrough, price: Price, exchange: Exchange) -> None:
    side, settings = drill.side, exchange.settings
    end = end_of_range(side, settings)
    drill.price = settings.increment.widen(price, side)
    drill.due = exchange.now + settings.drill_through_period
    if side.reaches(drill.price, end):
        drill.price, drill.due = end, None


def end_of_range(side: Side, settings: Settings) -> Price:
    if side is Side.SELL:
        return settings.increment.below
    return settings.increment.widen(settings.highest_price, Side.SELL)


@implements("EDGX-21.17(a)(4)(C)(ii)")
def next_price(drill: DrillThrough, exchange: Exchange) -> Price:
    tiers = exchange.settings.drill_through_buffer
    if tiers and exchange.rules.reads("drill-buffer-tier", "moving"):
        drill.buffer = buffer_for(drill.price, tiers)
    return drill.side.advance(drill.price, drill.buffer)


@implements("EDGX-21.17(a)(4)(C)(ii)")
def reset_price(drill: DrillThrough, market: Market) -> Price | None:
    """The order's own side of the NBBO, if that has overtaken it."""
    best = national_best(market, drill.side)
    return best if best and drill.side.is_beyond(best, drill.price) else None


@implements("EDGX-21.17(a)(4)(C)(iv)", "EDGX-21.17(a)(5)(A)(ii)")
def in_progress(market: Market, side: Side) -> DrillThrough | None:
    """The process that a later order could join."""
    if not market.exchange.rules.has(Amendment.SHARED_DRILL_THROUGH):
        return None
    return next((drill for drill in processes(market) if drill.side is side), None)


def keeps_own_buffer(order: Order) -> bool:
    return is_immediate(order) and order.market.exchange.rules.reads("drill-ioc-join", "own-buffer")


@implements("EDGX-21.17(a)(4)(C)(iv)")
def joins(order: Order, ongoing: DrillThrough, own: DrillThrough | None) -> bool:
    if order.limit and order.market.exchange.rules.reads("drill-join", "own-buffer"):
        return own is not None and is_held_by(order, own)
    return is_held_by(order, ongoing)


@implements("EDGX-21.17(a)(4)(C)(iii)", "EDGX-21.17(a)(4)(C)(v)")
def in_time_priority(drill: DrillThrough, market: Market) -> list[Order]:
    """The order in which they move to a new price, trade there and take new timestamps."""
    return sorted(market.drills.get(drill, ()), key=lambda order: order.timestamp)


@implements("EDGX-21.17(a)(4)(C)(v)")
def shuts_out_overlays(at_one_price: Sequence[Order], exchange: Exchange) -> bool:
    """By default held orders that are hit share like any others, overlays included."""
    is_bare = exchange.rules.reads("drill-hit-overlays", "base-only")
    return is_bare and any(order.drill for order in at_one_price)


@implements("EDGX-21.17(a)(4)(B)")
def is_immediate(order: Order) -> bool:
    """What such an order cannot trade on entry is cancelled, with or without a buffer."""
    return order.terms.time_in_force in IMMEDIATE


@implements("EDGX-21.17(a)(4)(C)(viii)")
def is_exempt(order: Order) -> bool:
    return order.terms.quote
