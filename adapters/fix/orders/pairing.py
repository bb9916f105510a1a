"""Joins the two sides' fills into trades, and puts a reply's events in the order they happened."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bookcheck.adapters.fix.wire import UnsupportedError
from bookcheck.protocol.events import Event, Trade
from bookcheck.protocol.prices import Price, Side


class Fill(NamedTuple):
    side: Side
    qty: int
    price: Price
    symbol: str
    match_id: str | None


class Entry(NamedTuple):
    """One thing that a report says of one order."""

    order: str
    what: Event | Fill
    connection: int
    sequence: str | None = None
    """The report's place among all of the engine's, if it gives one."""


class UnpairedError(Exception):
    """A fill has no counterpart."""

    symbol = ""


@dataclass
class _Leg:
    at: int
    order: str
    fill: Fill
    unpaired: int


class _Placed(NamedTuple):
    event: Event
    places: tuple[tuple[int, str], ...]
    """The index and order of each entry that it stands for."""


def events_of(entries: Sequence[Entry], first: int | None) -> list[Event]:
    """`first` is the connection that carried the request."""
    sequenced = _is_sequenced(entries)
    if sequenced:
        entries = sorted(entries, key=lambda entry: (len(entry.sequence or ""), entry.sequence))
    else:
        fills = Counter(entry.connection for entry in entries if isinstance(entry.what, Fill))
        entries = sorted(
            entries, key=lambda e: (-fills[e.connection], e.connection != first, e.connection)
        )
    trades = list(_trades(entries))
    if not sequenced and not _order_is_known(entries, trades):
        raise UnsupportedError(
            "the order of trades on different FIX sessions cannot be told; "
            "give the profile a 'sequence' or 'match-id' tag"
        )
    others = [
        _Placed(entry.what, ((at, entry.order),))
        for at, entry in enumerate(entries)
        if not isinstance(entry.what, Fill)
    ]
    return _in_order(trades + others)


def _is_sequenced(entries: Sequence[Entry]) -> bool:
    """Whether every report has a place, shared across connections only by a trade's two sides."""
    connections = defaultdict(set)
    for entry in entries:
        if isinstance(entry.what, Fill):
            connections[entry.sequence, entry.what.side].add(entry.connection)
    return all(entry.sequence for entry in entries) and all(
        len(each) == 1 for each in connections.values()
    )


def _trades(entries: Sequence[Entry]) -> Iterator[_Placed]:
    pools: dict[object, dict[Side, list[_Leg]]] = defaultdict(lambda: defaultdict(list))
    for at, entry in enumerate(entries):
        if isinstance(fill := entry.what, Fill):
            leg = _Leg(at, entry.order, fill, fill.qty)
            pools[fill.symbol, fill.price, fill.match_id][fill.side].append(leg)
    for pool in pools.values():
        buys, sells = pool[Side.BUY], pool[Side.SELL]
        if sorted(leg.fill.qty for leg in buys) == sorted(leg.fill.qty for leg in sells):
            # A stable sort, so that equal fills meet in the order in which they were reported.
            buys.sort(key=lambda leg: leg.fill.qty)
            sells.sort(key=lambda leg: leg.fill.qty)
        yield from _meet(buys, sells)


def _meet(buys: list[_Leg], sells: list[_Leg]) -> Iterator[_Placed]:
    """One fill may stand for several of the other side's, as when a sweep is reported by price."""
    buys, sells = buys[::-1], sells[::-1]
    while buys and sells:
        buy, sell = buys[-1], sells[-1]
        qty = min(buy.unpaired, sell.unpaired)
        trade = Trade(buy.order, sell.order, qty, buy.fill.price)
        yield _Placed(trade, ((buy.at, buy.order), (sell.at, sell.order)))
        for legs in (buys, sells):
            legs[-1].unpaired -= qty
            if not legs[-1].unpaired:
                legs.pop()
    for leg in (buys or sells)[-1:]:
        error = UnpairedError(
            f"it filled {leg.unpaired} of {leg.order} at {leg.fill.price}, "
            "with no fill to match on the other side"
        )
        error.symbol = leg.fill.symbol
        raise error


def _order_is_known(entries: Sequence[Entry], trades: Sequence[_Placed]) -> bool:
    """Whether like fills share a connection, and one connection has a report for each trade."""
    alike = defaultdict(set)
    for entry in entries:
        if isinstance(entry.what, Fill):
            alike[entry.what].add(entry.connection)
    if any(len(connections) > 1 for connections in alike.values()):
        return False
    uses = Counter(at for trade in trades for at, _ in trade.places)
    witnesses = [
        {entries[at].connection for at, _ in trade.places if uses[at] == 1} for trade in trades
    ]
    return len(set().union(*alike.values())) < 2 or bool(set.intersection(*witnesses))


def _in_order(placed: list[_Placed]) -> list[Event]:
    """Each event stands at its first report, but after all that came before it for its orders."""
    placed.sort(key=lambda each: sorted(each.places))
    earlier: dict[int, list[int]] = defaultdict(list)
    last: dict[str, int] = {}
    for _, index, order in sorted(
        (at, index, order) for index, each in enumerate(placed) for at, order in each.places
    ):
        if order in last:
            earlier[index].append(last[order])
        last[order] = index
    events: dict[int, Event] = {}
    pending = list(reversed(range(len(placed))))
    while pending:
        if before := earlier.pop(pending[-1], None):
            pending += sorted(before, reverse=True)
        else:
            index = pending.pop()
            events.setdefault(index, placed[index].event)
    return list(events.values())
