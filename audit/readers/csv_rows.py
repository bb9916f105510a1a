"""A CSV log's header, and its lines as rows under our own names."""

import csv
import re
from collections.abc import Iterator
from datetime import date
from operator import itemgetter
from typing import NamedTuple, get_args

from msgspec import Struct

from bookcheck.adapters.log_profile import Column, LogProfile
from bookcheck.audit.readers import cells
from bookcheck.audit.readers.lines import Log
from bookcheck.audit.tally import Tally
from bookcheck.protocol.prices import Price, Side

NEW, CANCEL, REPLACE, TRADE = "new", "cancel", "replace", "trade"
DAMAGED = "damaged"

COLUMNS: tuple[str, ...] = get_args(Column)
_NEEDED = ("action", "id", "side", "qty", "price", "buy", "sell")
_DELIMITERS = ",;\t|"
_LINES_ABOVE_A_HEADER = 100
_OTHER_HEADINGS = {
    "id": "orderid",
    "qty": "quantity size",
    "buy": "buyid buyorder buyorderid",
    "sell": "sellid sellorder sellorderid",
    "time": "timestamp",
    "symbol": "ticker",
    "terms": "tif timeinforce",
}
_OTHER_WORDS = {
    NEW: "add",
    CANCEL: "delete cancelled canceled expire expired",
    REPLACE: "modify amend",
    TRADE: "fill",
    "buy": "b bid",
    "sell": "s ask offer",
    "market": "mkt",
}
_NOTHING = frozenset({"", "-", "n/a", "na", "null", "none", "nan"})


class Row(Struct, gc=False):
    place: int
    action: str
    id: str
    buy: str
    sell: str
    symbol: str
    time: str
    firm: str = ""
    terms: str = ""
    side: Side | None = None
    qty: int | None = None
    price: Price | None = None
    at_market: bool = False
    may_be_cut: bool = False
    """It is the last line, has no line end, and ends in an order's id."""


class Header(NamedTuple):
    line: int
    delimiter: str
    positions: dict[str, int]
    width: int


def _folded(text: str) -> str:
    return re.sub(r"[\W_]", "", text).lower()


def _split(text: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def find_header(log: Log, profile: LogProfile) -> Header | None:
    """The line near the top that names most of our columns, if one names two."""
    names = {other: name for name, others in _OTHER_HEADINGS.items() for other in others.split()}
    names |= {name: name for name in COLUMNS}
    names = {heading: name for heading, name in names.items() if name not in profile.columns}
    names |= {_folded(heading): name for name, heading in profile.columns.items()}
    found = []
    for line, text in enumerate(log.head[:_LINES_ABOVE_A_HEADER], 1):
        for delimiter in _DELIMITERS:
            headings = list(map(_folded, _split(text[:10_000], delimiter)))
            by_preference = sorted(enumerate(headings), key=lambda x: (x[1] in COLUMNS, -x[0]))
            positions = {names[each]: at for at, each in by_preference if each in names}
            if len(positions) > 1:
                found.append(Header(line, delimiter, positions, len(headings)))
    return max(found, key=lambda header: len(header.positions), default=None)


class Table:
    def __init__(self, log: Log, profile: LogProfile, tally: Tally) -> None:
        header = find_header(log, profile)
        advice = "name its headings under 'log: columns:' in a profile"
        if header is None:
            raise log.error(f"has no header with the columns {', '.join(_NEEDED)}; {advice}")
        needed: set[str] = {"action", "qty", *profile.columns}
        has_trades_only = "buy" in header.positions and not {"id", "side"} & header.positions.keys()
        needed.update(("buy", "sell") if has_trades_only else _NEEDED[:5])
        if missing := [name for name in COLUMNS if name in needed - header.positions.keys()]:
            cause = f"the header has no column for {', '.join(missing)}; {advice}"
            raise log.error(cause, log.start + header.line)
        self.log, self.header, self._tally = log, header, tally
        words = {name: [name, *others.split()] for name, others in _OTHER_WORDS.items()}
        for name, own in profile.words.items():
            words[name] += [own] if isinstance(own, str) else own
        stated = sorted(words, key=lambda name: name in profile.words)

        def meanings(*names: str) -> dict[str, str]:
            return {each.lower(): name for name in stated if name in names for each in words[name]}

        self._actions = meanings(NEW, CANCEL, REPLACE, TRADE)
        self._sides = {word: Side(name) for word, name in meanings("buy", "sell").items()}
        self._market = meanings("market")

    @property
    def has_time(self) -> bool:
        return "time" in self.header.positions

    def day(self) -> date | None:
        at, (line, delimiter, _, _) = self.header.positions.get("time"), self.header
        rows = (_split(text, delimiter) for text in self.log.head[line : line + 20])
        dates = (cells.date_in(row[at].strip()) for row in rows if at is not None and row[at:])
        return next(filter(None, dates), None)

    def rows(self) -> Iterator[Row]:
        """A row that cannot be read is skipped, and given as `DAMAGED` with the ids in it."""
        log, tally, (line, delimiter, positions, width) = self.log, self._tally, self.header
        pick = itemgetter(*(positions.get(name, -1) for name in COLUMNS))
        ends_in_id = width - 1 in (positions.get(name) for name in ("id", "buy", "sell"))
        first, padding = log.start + line + 1, [""] * (width + 1)
        for place, text in log.lines():
            if place < first:
                if place < first - 1 and text.strip(f' "{delimiter}'):
                    tally.skip(place, "above the header", text)
                continue
            values = _split(text, delimiter) if '"' in text else text.split(delimiter)
            count = len(values)
            values += padding[count:] or [""]
            if " " in text or "\t" in text:
                values = [each.strip() for each in values]
            action, id, side, qty, price, buy, sell, time, symbol, firm, terms = pick(values)
            row = Row(place, DAMAGED, id, buy, sell, symbol, time, firm, terms)
            try:
                if place == log.cut_at:
                    row.may_be_cut = ends_in_id
                    if count < width or log.is_truncated:
                        raise ValueError("cut off")
                if count > width and any(values[width:]):
                    self._join_terms(row, values)
                self._read(row, action, side, qty, price)
            except ValueError as error:
                if any(values):
                    tally.skip(place, str(error), text)
                is_cut = place == log.cut_at and any(
                    word.startswith(action.lower()) for word in self._actions
                )
                is_trade = self._actions.get(action.lower()) == TRADE
                if is_trade or (qty[:1].isdigit() and buy and sell) or (is_cut and not id):
                    row.id, row.qty = "", 0
                elif not id:
                    continue
            yield row

    def _join_terms(self, row: Row, values: list[str]) -> None:
        """Terms in the last column may have commas and no quotes."""
        if self.header.positions.get("terms") != self.header.width - 1:
            raise ValueError("it has more cells than the header")
        row.terms = ",".join(values[self.header.width - 1 :])

    def _read(self, row: Row, word: str, side: str, qty: str, price: str) -> None:
        action = self._actions.get(word) or self._actions.get(word.lower())
        if action is None:
            raise ValueError("its action is not new, cancel, replace or trade")
        if qty and qty.lower() not in _NOTHING:
            row.qty = cells.quantity(qty)
        if (folded := price.lower()) in _NOTHING:
            row.at_market = action == NEW and folded in self._market
        elif folded in self._market:
            row.at_market = True
        elif action != CANCEL:
            row.price = cells.price(price, self.header.delimiter == ";")
        if action == TRADE:
            if row.qty is None or not (row.buy or row.sell):
                raise ValueError("a trade needs a quantity, and an order under buy or sell")
        elif not row.id:
            raise ValueError("it has no id")
        elif action == NEW:
            row.side = self._sides.get(side) or self._sides.get(side.lower())
            if row.side is None or row.qty is None:
                raise ValueError("a new order needs a quantity, and a side of buy or sell")
        row.action = action
