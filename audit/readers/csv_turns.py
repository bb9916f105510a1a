"""A CSV log's rows as turns: each order, cancel or change, with the trades that follow it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import repeat

from msgspec.structs import replace

from bookcheck.audit.readers import cells
from bookcheck.audit.readers.csv_merging import merged
from bookcheck.audit.readers.csv_rows import CANCEL, DAMAGED, NEW, TRADE, Row, Table
from bookcheck.audit.readers.recent import Recent
from bookcheck.audit.records import (
    EVERY_ORDER,
    NO_PRICE,
    SAME_ID,
    SAME_TIME,
    SKIPPED,
    STRANGER,
    UNKNOWN_TERM,
    UNSEEN,
    Finding,
    Record,
    Turn,
)
from bookcheck.audit.tally import Tally
from bookcheck.protocol.commands import DEFAULT_SYMBOL, Cancel, NewOrder, Replace, TimeInForce
from bookcheck.protocol.events import Trade
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.steps.loading.selection import FOUNDATIONS

NO_LIMIT = "a new order has no price, so it may be at market or may have lost its limit"

_BLANK_PRICES = (
    "Of a new order with no price, only the trades on arrival were judged, and against no limit. "
    "If such orders are at market, say 'log: {words: {market: [\"\", NA]}}' in a profile."
)


@dataclass(slots=True)
class _Open:
    terms: NewOrder
    qty: int
    price: Price | None


def read_csv(tables: Sequence[Table], tally: Tally) -> Iterator[Record]:
    rows = merged(tables) if tables[1:] else zip(tables[0].rows(), repeat(False))
    reader = _Reader(tally, tables[0].day())
    return reader.records(rows, any(each.log.is_truncated for each in tables))


class _Reader:
    """Knows which orders are open, to find the book of a row that names no symbol."""

    def __init__(self, tally: Tally, day: date | None) -> None:
        self._tally, self._day = tally, day
        self._day_begins = ""
        """The start of the latest time, which holds its date."""
        self._overnight: set[str] = set()
        """The books that have had no turn since the date changed."""
        self._open: dict[str | tuple[str, str], _Open] = {}
        """By id; and by symbol and id where two books have the same id open."""
        self._finished: Recent[str, str] = Recent()
        self._quotes: dict[tuple[object, ...], str] = {}
        self._latest: dict[str, Turn] = {}
        self._last_part = DEFAULT_SYMBOL
        self._unpriced: set[int] = set()
        """The places of those latest turns whose order has neither a limit nor a word for none."""

    def records(self, rows: Iterator[tuple[Row, bool]], is_cut: bool) -> Iterator[Record]:
        latest = self._latest
        for row, is_tied in rows:
            if row.may_be_cut and row.action != DAMAGED and self._could_be_longer(row):
                self._tally.skip(row.place, "cut off")
                row.action, row.qty = DAMAGED, 0 if row.action == TRADE else None
            if row.action == TRADE:
                if finding := self._trade(row):
                    yield finding
            elif turn := self._new(row) if row.action == NEW else self._change(row):
                if is_tied:
                    turn.doubt, turn.unsure = SAME_TIME, (row.id,)
                if self._day and self._is_first_of_its_day(row.time, turn.part):
                    turn.unsure += (EVERY_ORDER,)  # No row need say that a Day order has expired.
                self._tally.judged += 1
                self._last_part = turn.part
                if earlier := latest.get(turn.part):
                    yield self._closed(earlier)
                latest[turn.part] = turn
        if is_cut and self._last_part in latest:
            latest[self._last_part].doubt = SKIPPED
        yield from map(self._closed, latest.values())

    def _is_first_of_its_day(self, time: str, part: str) -> bool:
        if time[:10] != self._day_begins:
            self._day_begins, day = time[:10], cells.date_in(time)
            if day and day != self._day:
                self._day, self._overnight = day, set(self._latest)
        is_first = part in self._overnight
        self._overnight.discard(part)
        return is_first

    def _closed(self, turn: Turn) -> Turn:
        """An order with no price is cut to what it traded, which is the same at any limit that
        allows those trades. The rest of it is out of view."""
        if turn.place not in self._unpriced:
            return turn
        self._unpriced.remove(turn.place)
        self._tally.notes[_BLANK_PRICES] = None
        order = turn.command
        assert isinstance(order, NewOrder)
        trades = (each for each in turn.events if isinstance(each, Trade))
        traded = sum(each.qty for each in trades if order.id in (each.buy, each.sell))
        needs_a_limit = order.post_only or order.quote or order.bulk_port or order.mdo
        if traded < order.qty or needs_a_limit:
            self._tally.skip(turn.place, NO_LIMIT)
            if (quote := self._find(order.id, turn.part)) and quote.terms is order:
                self._finish(quote)
            self._finished.pop(order.id)
            if needs_a_limit or not traded:
                turn.command = replace(order, qty=traded) if traded else None
                turn.doubt = NO_LIMIT
            elif not (order.all_or_none or order.time_in_force is TimeInForce.FOK):
                turn.command = replace(order, qty=traded)
                self._tally.not_judged[NO_LIMIT] += 1
        return turn

    def _could_be_longer(self, row: Row) -> bool:
        last = row.sell or row.buy or row.id
        ids = (each.terms.id for each in self._open.values())
        return any(id != last and id.startswith(last) for id in ids)

    def _find(self, id: str, symbol: str) -> _Open | None:
        order = self._open.get(id)
        if not symbol or (order and order.terms.symbol == symbol):
            return order
        return self._open.get((symbol, id))

    def _finish(self, order: _Open) -> None:
        id, symbol = order.terms.id, order.terms.symbol
        del self._open[id if self._open.get(id) is order else (symbol, id)]
        self._finished.put(id, symbol)

    def _book_of_finished(self, id: str, symbol: str) -> str | None:
        book = self._finished.get(id)
        return book if symbol in ("", book) else None

    def _new(self, row: Row) -> Turn | None:
        assert row.side and row.qty is not None
        id, part = row.id, row.symbol or DEFAULT_SYMBOL
        terms = NewOrder(id, row.side, row.qty, row.price, row.firm or id, symbol=part)
        turn = Turn(row.place, terms, [], [], part)
        if row.terms:
            try:
                turn.command = terms = replace(terms, **cells.terms(row.terms) | {"symbol": part})
            except ValueError:
                turn.doubt, turn.unsure = UNKNOWN_TERM, (id,)
        if namesake := self._find(id, part):
            if namesake.terms == terms and namesake.qty == terms.qty:
                self._tally.skip(row.place, "a repeat of an earlier line")
                return None
            self._finish(namesake)
            turn.doubt = SAME_ID
        if row.price is None and not row.at_market and terms.stop_price is None:
            self._unpriced.add(row.place)
        order = _Open(terms, row.qty, row.price)
        self._open[(part, id) if id in self._open else id] = order
        if row.terms or row.price is None:
            self._end_at_once(order)
        return turn

    def _end_at_once(self, order: _Open) -> None:
        """No row need say that an IOC order is gone, or a quote that its firm has replaced."""
        terms = order.terms
        if terms.quote:
            slot = terms.symbol, terms.firm, terms.side
            last = self._find(self._quotes.get(slot, ""), terms.symbol)
            self._quotes[slot] = terms.id
            if last and last is not order and last.terms.quote:
                self._finish(last)
        elif terms.stop_price is None and (terms.time_in_force in IMMEDIATE or not terms.price):
            self._finish(order)

    def _change(self, row: Row) -> Turn | None:
        order = self._find(row.id, row.symbol)
        if row.action == DAMAGED:
            return self._damaged(row, order)
        if order is None:
            if part := self._book_of_finished(row.id, row.symbol):
                return Turn(row.place, Cancel(row.id), [], [], part)
            return Turn(row.place, None, [], [], row.symbol or self._last_part, UNSEEN)
        part = order.terms.symbol
        if row.action == CANCEL and row.qty and row.qty < order.qty:
            doubt = "a cancel names less than is open, so may or may not end the order"
            return Turn(row.place, None, [], [], part, doubt, (row.id,))
        if row.action == CANCEL or row.qty == 0:
            self._finish(order)
            return Turn(row.place, Cancel(row.id), [], [], part)
        order.qty = row.qty or order.qty
        order.price = None if row.at_market else row.price or order.price
        return Turn(row.place, Replace(row.id, order.qty, order.price), [], [], part)

    def _damaged(self, row: Row, order: _Open | None) -> Turn | None:
        if order:
            entry = self._latest.get(order.terms.symbol)
            if entry and entry.command is order.terms and not entry.events:
                entry.doubt = SKIPPED  # The row may be its rejection.
            return Turn(row.place, None, [], [], order.terms.symbol, SKIPPED, (row.id,))
        self._finished.pop(row.id)
        if row.qty == 0:
            named = filter(None, (self._find(id, row.symbol) for id in (row.buy, row.sell)))
            part = next((each.terms.symbol for each in named), self._last_part)
            if turn := self._latest.get(part):
                turn.doubt = SKIPPED
                turn.unsure += (row.buy, row.sell, getattr(turn.command, "id", ""))
        return None

    def _trade(self, row: Row) -> Finding | None:
        assert row.qty is not None
        buy, buy_book = self._party(row.buy, row)
        sell, sell_book = self._party(row.sell, row)
        if buy_book and sell_book and buy_book != sell_book:
            self._tally.judged += 1
            self._attach(row, buy_book, buy, STRANGER)
            self._attach(row, sell_book, STRANGER, sell)
            return Finding(
                place=row.place,
                kind="Orders in two symbols trade with each other.",
                message=f"{buy} in {buy_book} traded with {sell} in {sell_book}.",
                orders=(buy, sell),
                rules=(FOUNDATIONS,),
                invariant=True,
                expected=("nothing trades",),
            )
        if part := buy_book or sell_book:
            self._attach(row, part, buy, sell)
        else:
            self._tally.not_judged[UNSEEN] += 1
        return None

    def _party(self, id: str, row: Row) -> tuple[str, str | None]:
        """The id as a judge is to see it, and its book."""
        order = self._find(id, row.symbol)
        if order is None and (book := self._book_of_finished(id, row.symbol)):
            return id, book
        if order is None and not (order := self._open.get(id)):
            return STRANGER, None
        order.qty -= row.qty or 0
        if order.qty <= 0:
            self._finish(order)
        return id, order.terms.symbol

    def _attach(self, row: Row, part: str, buy: str, sell: str) -> None:
        turn = self._latest[part]
        price = NO_PRICE if row.price is None else row.price
        turn.events.append(Trade(buy, sell, row.qty or 0, price))
        turn.places.append(row.place)
