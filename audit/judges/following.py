"""Puts the reference's orders where the log left them, so that one fault is found once."""

from dataclasses import dataclass, field

from bookcheck.audit.judges.differences import Difference
from bookcheck.audit.judges.outcomes import Standing
from bookcheck.protocol.prices import Price, Side
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.order_flow import receive
from bookcheck.reference_engine.orders import Order
from bookcheck.steps.checking.tracked_order import State


@dataclass
class Mend:
    """To be applied once the reference has played the command."""

    symbols: list[str]
    resized: dict[str, int] = field(default_factory=dict)
    placed: dict[str, Standing | None] = field(default_factory=dict)
    """These lose all that would move them, since the log does not say what that is."""
    set_aside: list[str] = field(default_factory=list)
    """These stay open, and off the book."""
    totals: list[tuple[str, Side, int]] = field(default_factory=list)
    uncontrolled: list[str] = field(default_factory=list)
    """Firms whose credit limits are followed no further."""

    def apply(self, exchange: Exchange) -> None:
        exchange.events = []
        for id, qty in self.resized.items():
            if id in exchange.orders:
                exchange.orders[id].open = qty
        restored = [_place(id, each, exchange) for id, each in self.placed.items()]
        _sort_queues([each for each in restored if each])
        for id in self.set_aside:
            if order := exchange.orders.get(id):
                order.market.lift(order)
        for firm, side, amount in self.totals:
            if side is Side.BUY:
                exchange.accounts[firm].bought += amount
            else:
                exchange.accounts[firm].sold += amount
        for firm in self.uncontrolled:
            exchange.accounts[firm].controls = None

    def adrift(self) -> list[Standing]:
        """Those that the engine may go on to move, or trigger, and the reference will not."""
        placed = filter(None, self.placed.values())
        return [
            each
            for each in placed
            if each.state is not State.QUEUED
            and (each.is_waiting or each.terms.mdo or each.price != each.limit or not each.price)
        ]


def mend_for(difference: Difference) -> Mend:
    mend = Mend(difference.symbols)
    misplaced = set(difference.misplaced)
    for id, done in difference.done.orders.items():
        due = difference.due.orders.get(id)
        if id not in misplaced:
            continue
        if due and done and _where(due) == _where(done):
            mend.resized[id] = done.open
        else:
            mend.placed[id] = done
    mend.placed |= dict.fromkeys(misplaced - difference.done.orders.keys())
    for sign, outcome in ((-1, difference.due), (1, difference.done)):
        for trade in outcome.trades:
            for id, side in ((trade.buy, Side.BUY), (trade.sell, Side.SELL)):
                if terms := difference.terms(id):
                    mend.totals.append((terms.firm, side, sign * trade.qty * trade.price))
    return mend


def _where(order: Standing) -> tuple[object, ...]:
    return order.terms, order.state, order.price


def _place(id: str, standing: Standing | None, exchange: Exchange) -> Order | None:
    """Returns the order if it is back on the book under an old timestamp."""
    if old := exchange.orders.get(id):
        old.market.finish(old)
    if standing is None:
        return None
    market = exchange.market(standing.terms.symbol)
    order = exchange.orders[id] = receive(standing.terms, market)
    order.open, order.limit, order.identified = (
        standing.open,
        standing.limit,
        standing.is_identified,
    )
    order.reported = standing.price
    if standing.entered is not None:
        order.entered = standing.entered
    if standing.state is State.QUEUED:
        market.queued[order] = None
    elif standing.state is State.RESTING and standing.price and standing.price > 0:
        market.rank(order, standing.price)
        if standing.timestamp is not None:
            order.timestamp = standing.timestamp
            return order
    return None


def _sort_queues(restored: list[Order]) -> None:
    prices: dict[tuple[str, Side], tuple[Order, set[Price | None]]] = {}
    for order in restored:
        prices.setdefault((order.terms.symbol, order.side), (order, set()))[1].add(order.ranked)
    for order, wanted in prices.values():
        for price, queues in order.market.book[order.side]:
            for queue in queues if price in wanted else ():
                for each in sorted(queue, key=lambda each: each.timestamp):
                    queue.move_to_end(each)
            wanted.discard(price)
            if not wanted:
                break
