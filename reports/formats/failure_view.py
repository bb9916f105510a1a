"""Shapes a failure for the HTML report: rows marked where they differ, the book as a ladder."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation

from bookcheck.steps.checking.outcomes import Failure, RestingOrder

Row = tuple[str, ...]
Marked = list[tuple[Row, str]]


@dataclass
class Rung:
    price: str
    bids: list[RestingOrder] = field(default_factory=list)
    offers: list[RestingOrder] = field(default_factory=list)


def marked_rows(failure: Failure) -> tuple[Marked, Marked]:
    """The expected rows and the actual ones, each with a word for how it differs, if it does."""
    expected, actual = failure.expected, failure.actual
    if Counter(expected) == Counter(actual):
        marks = ["" if a == b else "out of order" for a, b in zip(expected, actual, strict=True)]
        return list(zip(expected, marks, strict=True)), list(zip(actual, marks, strict=True))
    return _unmatched(expected, actual, "missing"), _unmatched(actual, expected, "unexpected")


def ladders(book: Iterable[RestingOrder]) -> dict[str, list[Rung]]:
    """Each symbol's prices, highest first."""
    symbols: defaultdict[str, dict[Decimal, Rung]] = defaultdict(dict)
    for order in book:
        rung = symbols[order.symbol].setdefault(_height(order), Rung(order.price))
        (rung.bids if order.side == "buy" else rung.offers).append(order)
    return {
        symbol: [rungs[height] for height in sorted(rungs, reverse=True)]
        for symbol, rungs in symbols.items()
    }


def _unmatched(rows: Sequence[Row], others: Sequence[Row], mark: str) -> Marked:
    spare = Counter(others)
    marked = []
    for row in rows:
        marked.append((row, "" if spare[row] > 0 else mark))
        spare[row] -= 1
    return marked


def _height(order: RestingOrder) -> Decimal:
    """A market order ranks ahead of every price on its side."""
    try:
        if (price := Decimal(order.price)).is_finite():
            return price
    except InvalidOperation:
        pass
    return Decimal("Infinity" if order.side == "buy" else "-Infinity")
