"""Misreadings of EDGX 21.17(a)(4)."""

from collections.abc import Callable, Iterable, Sequence

from msgspec.structs import replace

from bookcheck.exploration.faults.model import Fault, Substitution, stuck, swap
from bookcheck.exploration.faults.tampering import keeps_its_timestamp
from bookcheck.protocol.commands import TimeInForce
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import SECOND, BufferTier, Session
from bookcheck.reference_engine.allocation import in_time_order
from bookcheck.reference_engine.drill_through import (
    begin_iteration,
    buffer_for,
    in_progress,
    in_time_priority,
    is_exempt,
    is_held_by,
    is_immediate,
    joins,
    may_rest,
    next_price,
    protect,
    reset_price,
)
from bookcheck.reference_engine.engine import refusal_of
from bookcheck.reference_engine.exchange import Exchange, Market, Reference
from bookcheck.reference_engine.matching import allocate
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import LASTING, DrillThrough, Order, Share
from bookcheck.reference_engine.rules import Amendment
from bookcheck.reference_engine.sessions import (
    collar_limit,
    conclude_drill_through,
    end_trading_day,
    queue,
)
from bookcheck.reference_engine.stops import release

_A4 = "EDGX-21.17(a)(4)"


def _exempts(test: Callable[[Order], bool]) -> Substitution:
    return swap(is_exempt, lambda order: is_exempt(order) or test(order))


def _ends_at(due: Callable[[int, int | None, Exchange], int | None]) -> Substitution:
    """Changes when an iteration ends, given the right time and that of the iteration before."""

    def begin(drill: DrillThrough, price: Price, exchange: Exchange) -> None:
        before = drill.due
        begin_iteration(drill, price, exchange)
        drill.due = drill.due and due(drill.due, before, exchange)

    return swap(begin_iteration, begin)


def _rounds_inward(drill: DrillThrough, price: Price, exchange: Exchange) -> None:
    inward = exchange.settings.increment.widen(price, drill.side.opposite)
    begin_iteration(drill, price if inward == drill.price else inward, exchange)


def _reset_from_contra(drill: DrillThrough, market: Market) -> Price | None:
    contra = market.away[drill.side.opposite]
    return contra if contra and drill.side.is_beyond(contra, drill.price) else None


def _reset_adds_buffer(drill: DrillThrough, market: Market) -> Price | None:
    price = reset_price(drill, market)
    return price and drill.side.advance(price, drill.buffer)


def _joining_restarts(order: Order, reference: Price | None, tiers: Sequence[BufferTier]) -> None:
    protect(order, reference, tiers)
    if order.drill:
        begin_iteration(order.drill, order.drill.price, order.market.exchange)


def _hit_in_time_order(order: Order, kind: int, interest: Iterable[Order], qty: int) -> list[Share]:
    resting = list(interest)
    if any(each.drill for each in resting):
        return in_time_order(resting, qty)
    return allocate(order, kind, resting, qty)


def _cancelled_at_limit(order: Order) -> bool:
    return order.drill is not None and is_held_by(order, order.drill) and may_rest(order)


def _at_the_close(act: Callable[[Order], None], tifs: Iterable[TimeInForce]) -> Substitution:
    def conclude(market: Market) -> None:
        for order in list(market.drilling):
            (act if order.terms.time_in_force in tifs else queue)(order)

    return swap(conclude_drill_through, conclude)


def _cancel(order: Order) -> None:
    order.market.cancel(order, "the session ended")


def _queue_at_drill_price(order: Order) -> None:
    order.limit = order.working_price
    queue(order)


def _day_orders_survive(exchange: Exchange) -> None:
    for order in exchange.orders.values():
        if order.drill:
            order.terms = replace(order.terms, time_in_force=TimeInForce.GTC)
    end_trading_day(exchange)


def _own_references(triggered_together: Iterable[Order], market: Market) -> None:
    for order in triggered_together:
        market.lift(order)
        market.triggered.append((order, Reference(None)))


def _by_stop_price(order: Order) -> int:
    return order.side.sign * (order.terms.stop_price or 0)


FAULTS = (
    Fault(
        "no-buffer",
        f"{_A4}(A)",
        "An order trades to its limit at once.",
        _exempts(lambda order: True),
    ),
    Fault(
        "buffer-for-buys-only",
        f"{_A4}(A)",
        "Sells have no drill-through price.",
        _exempts(lambda order: order.side is Side.SELL),
    ),
    Fault(
        "buffer-tier-from-its-bound",
        f"{_A4}(A)",
        "A premium on a tier's bound takes the next tier's buffer.",
        swap(buffer_for, lambda premium, tiers: buffer_for(Price(premium + 1), tiers)),
    ),
    Fault(
        "buffer-ignores-premium",
        f"{_A4}(A)",
        "The first tier's buffer serves every premium.",
        swap(buffer_for, lambda premium, tiers: tiers[0].buffer),
    ),
    Fault(
        "buffer-from-our-book",
        f"{_A4}(A)",
        "The buffer is measured from our own best price.",
        swap(
            protect,
            lambda order, reference, tiers: protect(
                order, order.market.book[order.side.opposite].top() or reference, tiers
            ),
        ),
    ),
    Fault(
        "buffer-from-own-side",
        f"{_A4}(A)",
        "The buffer is measured from the order's own side of the NBBO.",
        swap(
            protect,
            lambda order, reference, tiers: protect(
                order, national_best(order.market, order.side) or reference, tiers
            ),
        ),
    ),
    Fault(
        "off-tick-price-narrows",
        f"{_A4}(A)",
        "A drill-through price between ticks is rounded inward.",
        swap(begin_iteration, _rounds_inward),
    ),
    Fault(
        "collar-ignored",
        f"{_A4}(A)",
        "At the opening the buffer is measured from the NBBO.",
        swap(collar_limit, lambda collar, side: None),
    ),
    Fault(
        "collar-wrong-side",
        f"{_A4}(A)",
        "A buy measures from the collar's bid.",
        swap(collar_limit, lambda collar, side: collar_limit(collar, side.opposite)),
    ),
    Fault(
        "ioc-rests-in-drill-through",
        f"{_A4}(B)",
        "An IOC order held by its buffer rests.",
        swap(is_immediate, lambda order: is_immediate(order) and not order.drill),
    ),
    Fault(
        "ioc-has-no-buffer",
        f"{_A4}(B)",
        "An IOC order trades past its buffer.",
        _exempts(lambda order: order.terms.time_in_force is TimeInForce.IOC),
    ),
    Fault(
        "fok-has-no-buffer",
        f"{_A4}(B)",
        "An FOK order counts interest past its buffer.",
        _exempts(lambda order: order.terms.time_in_force is TimeInForce.FOK),
    ),
    Fault(
        "held-market-order-cancelled",
        f"{_A4}(C)",
        "A Day market order is cancelled at its buffer.",
        swap(may_rest, lambda order: order.limit is not None),
    ),
    Fault(
        "held-gtc-cancelled",
        f"{_A4}(C)",
        "Only Day orders rest at the drill-through price.",
        swap(may_rest, lambda order: order.terms.time_in_force not in LASTING and may_rest(order)),
    ),
    Fault(
        "period-a-moment-long",
        f"{_A4}(C)(i)",
        "An iteration ends only after its period.",
        _ends_at(lambda due, before, exchange: due + 1),
    ),
    Fault(
        "period-a-moment-short",
        f"{_A4}(C)(i)",
        "An iteration ends a millisecond early.",
        _ends_at(lambda due, before, exchange: max(due - 1000, exchange.now + 1)),
    ),
    Fault(
        "period-always-a-second",
        f"{_A4}(C)(i)",
        "The class's period is ignored.",
        _ends_at(lambda due, before, exchange: exchange.now + SECOND),
    ),
    Fault(
        "period-uncapped",
        f"{_A4}(C)(i)",
        "A period over three seconds is accepted.",
        swap(refusal_of, lambda settings, rules=None: ""),
    ),
    Fault(
        "one-iteration-only",
        f"{_A4}(C)(ii)",
        "The price moves once and stays.",
        _ends_at(lambda due, before, exchange: None if before else due),
    ),
    Fault(
        "steps-by-a-tick",
        f"{_A4}(C)(ii)",
        "Each step is one tick.",
        swap(next_price, lambda drill, exchange: drill.side.advance(drill.price, 1)),
    ),
    Fault(
        "no-reset",
        f"{_A4}(C)(ii)",
        "A better NBBO does not reset the price.",
        swap(reset_price, lambda drill, market: None),
    ),
    Fault(
        "reset-from-wrong-side",
        f"{_A4}(C)(ii)",
        "The contra side of the NBBO resets the price.",
        swap(reset_price, _reset_from_contra),
    ),
    Fault(
        "reset-adds-buffer",
        f"{_A4}(C)(ii)",
        "A reset goes one buffer past the NBBO.",
        swap(reset_price, _reset_adds_buffer),
    ),
    Fault(
        "reset-keeps-timer",
        f"{_A4}(C)(ii)",
        "A reset does not begin a new iteration.",
        _ends_at(lambda due, before, exchange: before if before and before > exchange.now else due),
    ),
    Fault(
        "step-keeps-timestamp",
        f"{_A4}(C)(iii)",
        "An order keeps its first timestamp as it steps.",
        keeps_its_timestamp(lambda order: order.drill),
    ),
    Fault(
        "nobody-joins",
        f"{_A4}(C)(iv)",
        "A later order starts a process of its own.",
        swap(in_progress, lambda market, side: None),
    ),
    Fault(
        "only-market-orders-join",
        f"{_A4}(C)(iv)",
        "A later limit order trades past the process.",
        swap(joins, lambda order, ongoing, own: order.limit is None),
    ),
    Fault(
        "joining-restarts-timer",
        f"{_A4}(C)(iv)",
        "An order that joins begins the iteration again.",
        swap(protect, _joining_restarts),
    ),
    Fault(
        "2023-not-applied",
        f"{_A4}(C)(iv)",
        "The 2023 changes were never made.",
        stuck(Amendment.SHARED_DRILL_THROUGH, in_force=False),
    ),
    Fault(
        "steps-latest-first",
        f"{_A4}(C)(v)",
        "The latest order steps first.",
        swap(in_time_priority, lambda drill, market: in_time_priority(drill, market)[::-1]),
    ),
    Fault(
        "steps-largest-first",
        f"{_A4}(C)(v)",
        "The largest order steps first.",
        swap(
            in_time_priority,
            lambda drill, market: sorted(
                in_time_priority(drill, market), key=lambda order: -order.open
            ),
        ),
    ),
    Fault(
        "hit-in-time-order",
        f"{_A4}(C)(v)",
        "Held orders are hit in time order, whatever the allocation.",
        swap(allocate, _hit_in_time_order),
    ),
    Fault(
        "cancelled-at-limit",
        f"{_A4}(C)(vi)",
        "An order is cancelled when the price reaches its limit.",
        swap(may_rest, _cancelled_at_limit),
    ),
    Fault(
        "no-protection-in-gth",
        f"{_A4}(C)(vii)",
        "There is no drill-through in GTH.",
        _exempts(lambda order: order.market.exchange.session is Session.GTH),
    ),
    Fault(
        "gth-close-cancels",
        f"{_A4}(C)(vii)(a)",
        "The end of GTH cancels held Day orders.",
        _at_the_close(_cancel, [TimeInForce.DAY]),
    ),
    Fault(
        "gth-close-queues-at-drill-price",
        f"{_A4}(C)(vii)(a)",
        "A held order queues at its drill-through price.",
        _at_the_close(_queue_at_drill_price, [TimeInForce.DAY]),
    ),
    Fault(
        "rth-close-cancels-gtc",
        f"{_A4}(C)(vii)(b)",
        "The end of RTH cancels held GTC orders.",
        _at_the_close(_cancel, [TimeInForce.GTC]),
    ),
    Fault(
        "rth-close-cancels-gtd",
        f"{_A4}(C)(vii)(b)",
        "The end of RTH cancels held GTD orders.",
        _at_the_close(_cancel, [TimeInForce.GTD]),
    ),
    Fault(
        "rth-close-queues-day",
        f"{_A4}(C)(vii)(b)",
        "Held Day orders queue for the next day.",
        swap(end_trading_day, _day_orders_survive),
    ),
    Fault(
        "bulk-messages-have-buffer",
        f"{_A4}(C)(viii)",
        "A bulk message has a drill-through price.",
        swap(is_exempt, lambda order: False),
    ),
    Fault(
        "bulk-port-orders-exempt",
        f"{_A4}(C)(viii)",
        "Every order on a bulk port is exempt.",
        _exempts(lambda order: order.terms.bulk_port),
    ),
    Fault(
        "stops-take-own-reference",
        f"{_A4}(D)",
        "Each stop measures from the NBBO as it enters.",
        swap(release, _own_references),
    ),
    Fault(
        "stops-go-by-stop-price",
        f"{_A4}(D)",
        "Stops triggered together go in order of stop price.",
        swap(release, lambda orders, market: release(sorted(orders, key=_by_stop_price), market)),
    ),
    Fault(
        "2023-applied-early",
        f"{_A4}(D)",
        "The 2023 changes apply before their date.",
        stuck(Amendment.SHARED_DRILL_THROUGH, in_force=True),
    ),
)
