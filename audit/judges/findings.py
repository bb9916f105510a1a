"""A difference in words: what happened, what should have, and the book at that moment."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice

from bookcheck.audit.judges.differences import Difference
from bookcheck.audit.judges.outcomes import Outcome, Standing
from bookcheck.protocol import commands, events
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import Allocation
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reports.phrases import listed
from bookcheck.steps.checking.outcomes import RestingOrder
from bookcheck.steps.checking.tracked_order import State
from bookcheck.steps.wording import at, describe_command, describe_event

ORDERS_NAMED = 20
EVENTS_SHOWN = 20

_BEST_SHOWN = 10
_DEEPEST_SOUGHT = 500


def book_shown(
    sides: Iterable[Iterable[RestingOrder]], named: Collection[str]
) -> tuple[RestingOrder, ...]:
    """Of each side in priority, the best few orders, and those behind them that are named."""
    return tuple(
        order
        for side in sides
        for place, order in enumerate(islice(side, _DEEPEST_SOUGHT))
        if place < _BEST_SHOWN or order.id in named
    )


def book_of(exchange: Exchange, symbol: str, named: Collection[str]) -> tuple[RestingOrder, ...]:
    def in_priority(side: Side) -> Iterator[RestingOrder]:
        waiting = {id for id in named if id in exchange.orders and exchange.orders[id].side is side}
        count = 0
        for price, queues in exchange.markets[symbol].book[side]:
            for order in (each for queue in queues for each in queue):
                if count >= _BEST_SHOWN and not waiting:
                    return
                count += 1
                waiting.discard(order.id)
                yield RestingOrder(order.id, side.value, order.open, str(price), symbol)

    return book_shown(map(in_priority, Side), named) if symbol in exchange.markets else ()


def in_words(reply: Sequence[Event]) -> tuple[str, ...]:
    more = len(reply) - EVENTS_SHOWN
    return (*map(describe_event, reply[:EVENTS_SHOWN]), *[f"and {more:,} more"] * (more > 0))


def kind_and_message(difference: Difference) -> tuple[str, str]:
    when = f"When {describe_command(difference.command)}"
    due, done = difference.due, difference.done
    triggers = (id for id in difference.misplaced if _trigger_differs(id, difference))
    if first := next(triggers, None) or (not difference.mistraded and difference.misplaced[:1]):
        id = first if isinstance(first, str) else first[0]
        should, did = due.orders.get(id), done.orders.get(id)
        message = f"{when}, {id} {_stands(did, id, difference)}, where it should "
        return _wrong_place(should, did), f"{message}{_should_stand(should, id, difference)}."
    if difference.mistraded:
        pairs = enumerate(zip(due.trades, done.trades, strict=False))
        start = next((at for at, (one, other) in pairs if one != other), 0)
        wrong = _not_in(done.trades, due.trades) or done.trades[start:]
        missing = _not_in(due.trades, done.trades) or due.trades[start:]
        message = f"{when}, {_listed(wrong)}. By the rules, {_listed(missing)}."
        return _wrong_trade(difference), message
    if due.is_refused != done.is_refused:
        words = "refused, where it should be granted" if done.is_refused else "not refused"
        what = "A change of settings" if hasattr(difference.command, "settings") else "A request"
        return f"{what} is {words}.", f"{when}, that is {words}."
    kinds = events.Alert if due.answers == done.answers else events.Obligation | events.RiskSettings
    should_say, said = (
        _listed([each for each in reply if isinstance(each, kinds)], "nothing is said")
        for reply in (difference.expected, difference.actual)
    )
    subject = "A question about risk settings"
    if isinstance(difference.command, commands.CheckObligation):
        subject = "A check of the two-sided obligation"
    kind = f"{subject} is answered wrongly."
    kind = "A credit alert is missing, or untrue." if kinds is events.Alert else kind
    return kind, f"{when}, {said}. By the rules, {should_say}."


def _trigger_differs(id: str, difference: Difference) -> bool:
    """A stop that enters when it should not, or the reverse, explains the trades that follow."""
    waits = [x.is_waiting if (x := y.orders.get(id)) else False for y in _both(difference)]
    return waits[0] != waits[1] and bool(difference.mistraded)


def _both(difference: Difference) -> tuple[Outcome, Outcome]:
    return difference.due, difference.done


def _not_in(trades: Sequence[events.Trade], others: Sequence[events.Trade]) -> list[events.Trade]:
    known = set(others)
    return [each for each in trades if each not in known]


def _listed(reply: Sequence[Event], otherwise: str = "nothing trades") -> str:
    return listed([describe_event(each) for each in reply], 3) if reply else otherwise


def _wrong_trade(difference: Difference) -> str:
    should, did = (sum(trade.qty for trade in each.trades) for each in _both(difference))
    if did != should:
        deed = (
            "misses a trade that it should make" if did < should else "trades where it should not"
        )
        return f"An order {deed}."
    prices = [sorted({trade.price for trade in each.trades}) for each in _both(difference)]
    if not (difference.shorted or difference.favoured):
        is_sequence = prices[0] == prices[1]
        return (
            f"An order trades {'in the wrong sequence' if is_sequence else 'at the wrong price'}."
        )
    places = {difference.before[x].price for x in difference.orders if x in difference.before}
    if prices[0] != prices[1] and len(places) > 1:
        return "An order trades ahead of a better price."
    if difference.settings.allocation is Allocation.PRO_RATA:
        return "An order is given the wrong share of a trade."
    return "An order trades ahead of an earlier one."


def _wrong_place(should: Standing | None, did: Standing | None) -> str:
    if should and should.is_waiting and not (did and did.is_waiting):
        deed = "is triggered or ended when it should wait"
    elif did and did.is_waiting and not (should and should.is_waiting):
        deed = "is left waiting when it should be triggered or ended"
    elif not (should and did):
        deed = "is left open, where it should end" if did else "is ended, where it should stay open"
    elif should.open != did.open:
        deed = "is left with the wrong quantity"
    elif State.QUEUED in (should.state, did.state):
        deed = "is queued wrongly for the opening"
    else:
        deed = "is ranked at the wrong price"
    return f"An order {deed}."


def _stands(order: Standing | None, id: str, difference: Difference) -> str:
    if order is None:
        return "trades" if difference.done.traded[id] else "is cancelled or rejected"
    verb = {State.WAITING: "waits", State.QUEUED: "is queued"}.get(order.state, "rests")
    return f"{verb} with {order.open} at {at(order.price)}"


def _should_stand(order: Standing | None, id: str, difference: Difference) -> str:
    if order is None:
        return "trade" if difference.due.traded[id] else "be cancelled or rejected"
    verb = {State.WAITING: "wait", State.QUEUED: "be queued"}.get(order.state, "rest")
    return f"{verb} with {order.open} at {at(order.price)}"
