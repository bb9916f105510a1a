"""Where a log's answer to one command parts from the reference's."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from bookcheck.audit.judges.outcomes import Outcome, Standing, ids_in, outcome_of, standing_of
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Command, NewOrder, TimeInForce
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Allocation, Overlay, Settings
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.steps.checking.tracked_order import State

_PLAIN_EVENTS = (events.Accepted, events.Trade, events.Replaced)


@dataclass
class Difference:
    command: Command
    expected: Sequence[Event]
    actual: Sequence[Event]
    before: dict[str, Standing]
    """The open orders that the command or either answer names."""
    settings: Settings
    away: commands.AwayMarket
    """In the symbol of the order that the command enters or changes."""
    trades_options: bool
    is_closed: bool
    is_in_sequence: bool
    """Whether the log gives trades in the sequence in which they happened."""
    due: Outcome = field(init=False)
    done: Outcome = field(init=False)

    def __post_init__(self) -> None:
        self.due = outcome_of(self.before, self.command, self.expected)
        self.done = outcome_of(self.before, self.command, self.actual)

    @cached_property
    def misplaced(self) -> list[str]:
        """The orders that end otherwise than they should."""
        due, done, closed = self.due, self.done, self.is_closed
        ids = dict.fromkeys((*due.orders, *done.orders))
        return [id for id in ids if due.place_of(id, closed) != done.place_of(id, closed)]

    @cached_property
    def mistraded(self) -> list[str]:
        by = "time" if self.settings.allocation is Allocation.PRICE_TIME else "price"
        due, done = (each.fills(by * self.is_in_sequence) for each in (self.due, self.done))
        ids = [id for id in dict.fromkeys((*done, *due)) if due.get(id) != done.get(id)]
        if ids and Counter(self.due.trades) == Counter(self.done.trades):
            pairs = zip(self.due.trades, self.done.trades, strict=True)
            ids += ids_in(each for each, other in pairs if each != other)
        return list(dict.fromkeys(ids))

    @cached_property
    def pairs_alike(self) -> bool:
        """The same orders trade the same quantities, in the same sequence."""
        due, done = ([(x.buy, x.sell, x.qty) for x in y.trades] for y in (self.due, self.done))
        return due == done

    @cached_property
    def resequenced(self) -> list[str]:
        """The orders that both answers bring to one price, but not in the same sequence."""
        due, done = _arrivals(self.due), _arrivals(self.done)
        return [id for place, ids in due.items() if ids != done.get(place, ids) for id in ids]

    @cached_property
    def orders(self) -> list[str]:
        return [id for id in dict.fromkeys((*self.mistraded, *self.misplaced)) if self.terms(id)]

    @property
    def subject(self) -> str | None:
        """The order that the command enters or changes."""
        return self.command.id if isinstance(self.command, NewOrder | commands.Replace) else None

    def terms(self, id: str) -> NewOrder | None:
        if isinstance(self.command, NewOrder) and self.command.id == id:
            return self.command
        return self.before[id].terms if id in self.before else None

    @cached_property
    def all_terms(self) -> list[NewOrder]:
        return list(filter(None, map(self.terms, self.orders)))

    def gain(self, id: str) -> int:
        return self.done.traded[id] - self.due.traded[id]

    @property
    def shorted(self) -> list[str]:
        return [id for id in self.orders if id != self.subject and self.gain(id) < 0]

    @property
    def favoured(self) -> list[str]:
        return [id for id in self.orders if id != self.subject and self.gain(id) > 0]

    @property
    def symbols(self) -> list[str]:
        named = [self.terms(getattr(self.command, "id", "")) or self.command, *self.all_terms]
        return list(dict.fromkeys(filter(None, (getattr(x, "symbol", "") for x in named))))

    @cached_property
    def signs(self) -> set[object]:
        """Each way in which the answers part, without its figures."""
        due, done = self.due, self.done
        signs: set[object] = {(x, x in done.alerts) for x in due.alerts ^ done.alerts}
        signs |= {(x, x in done.answers) for x in due.answers ^ done.answers}
        signs |= {done.is_refused} - {due.is_refused}
        for id in self.orders:
            should, did = due.orders.get(id), done.orders.get(id)
            step = (did.price or 0) - (should.price or 0) if should and did else 0
            gain = self.gain(id)
            signs.add((id, (gain > 0) - (gain < 0), (step > 0) - (step < 0), gain == 0 and not did))
        return signs

    def comes_to_the_same(self, other: Sequence[Event]) -> bool:
        """Whether another answer has the outcome of the log's."""
        if not all(map(self.terms, ids_in(other))):
            return False
        return not replace(self, expected=other).signs

    @cached_property
    def is_plain(self) -> bool:
        """Only the trades of plain orders differ, and price and time or size decide those."""
        subject = self.terms(self.subject or "")
        entitles = {Overlay.PMM, Overlay.DPM} & set(self.settings.overlays)
        if not (subject and self.mistraded) or entitles or self.is_closed:
            return False
        is_shared_otherwise = self.gain(subject.id) == 0 and subject.id not in self.misplaced
        if subject.quote or subject.bulk_port or not _is_simple(subject):
            return False
        if not is_shared_otherwise and not self._is_left_to_the_book(subject):
            return False
        trades = (*self.due.trades, *self.done.trades)
        return all(subject.id in (each.buy, each.sell) for each in trades) and all(
            id == subject.id or (id in self.mistraded and self.rests_plainly(id))
            for id in self.orders
        )

    def _is_left_to_the_book(self, subject: NewOrder) -> bool:
        """No protection has held it back, or cancelled it, in either answer."""
        may_end = subject.time_in_force in (TimeInForce.IOC, TimeInForce.FOK)
        if subject.price is None or self._meets_the_away_market(subject.side, subject.price):
            return False
        return all(
            isinstance(each, _PLAIN_EVENTS)
            or (may_end and isinstance(each, events.Cancelled) and each.id == subject.id)
            for each in (*self.expected, *self.actual)
        )

    def _meets_the_away_market(self, side: Side, limit: Price) -> bool:
        own, contra = (self.away.bid, self.away.offer)[:: side.sign]
        prices = (each.price for each in (*self.due.trades, *self.done.trades))
        is_overtaken = own is not None and any(side.reaches(own, price) for price in prices)
        return is_overtaken or (contra is not None and side.reaches(limit, contra))

    def rests_plainly(self, id: str) -> bool:
        order = self.before[id]
        is_by_time = self.settings.allocation is Allocation.PRICE_TIME
        has_a_rank = order.terms.displayed is not False or (is_by_time and not self.trades_options)
        is_still = order.state is State.RESTING and not order.motion
        return is_still and has_a_rank and not (order.terms.all_or_none or order.terms.mdo)


def _arrivals(outcome: Outcome) -> dict[object, list[str]]:
    queues: dict[object, list[str]] = {}
    for id, each in outcome.orders.items():
        if each and each.timestamp is None:
            queues.setdefault((each.terms.symbol, each.terms.side, each.price), []).append(id)
    return queues


def _is_simple(order: NewOrder) -> bool:
    return not (order.all_or_none or order.mdo or order.post_only or order.stop_price)


def difference(
    exchange: Exchange,
    command: Command,
    expected: Sequence[Event],
    actual: Sequence[Event],
    is_in_sequence: bool,
) -> Difference:
    """`exchange` is as it was before the command."""
    named = dict.fromkeys((getattr(command, "id", ""), *ids_in(expected), *ids_in(actual)))
    before = {id: standing_of(exchange.orders[id]) for id in named if id in exchange.orders}
    home = before.get(getattr(command, "id", ""))
    ends = isinstance(command, commands.EndSession)
    is_closed = ends or not (exchange.is_open or isinstance(command, commands.OpenSession))
    return Difference(
        command,
        expected,
        actual,
        before,
        exchange.settings,
        away_market(exchange, getattr(home.terms if home else command, "symbol", "")),
        exchange.trades_options,
        is_closed,
        is_in_sequence,
    )


def away_market(exchange: Exchange, symbol: str) -> commands.AwayMarket:
    """As it stands, which makes it a command that changes nothing."""
    market = exchange.markets.get(symbol)
    away: dict[Side, Price | None] = market.away if market else {}
    return commands.AwayMarket(away.get(Side.BUY), away.get(Side.SELL), symbol)
