"""The numbers, dates and tables in steps. Mistakes raise `ValueError`."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import lru_cache
from typing import TypeVar

from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings_text import choose, parse_choice, parse_whole
from bookcheck.steps.loading.gherkin_files import Row

T = TypeVar("T")

# A suite repeats a few hundred values many thousands of times.
_remembered = lru_cache(maxsize=4096)


class RowError(ValueError):
    def __init__(self, cause: object, line: int) -> None:
        super().__init__(str(cause))
        self.line = line


@_remembered
def quantity(text: str) -> int:
    if (number := parse_whole(text)) < 0:
        raise ValueError(f"the quantity {text} is negative")
    return number


@_remembered
def price(text: str) -> Price:
    if (amount := Price.parse(text)) < 0:
        raise ValueError(f"the amount {text} is negative")
    return amount


def price_or(word: str, text: str) -> Price | None:
    """`None` for the word, which is `market` or `none`."""
    if text[:1].isalpha():
        choose(text, [word], "price")
        return None
    return price(text)


@_remembered
def side(text: str) -> Side:
    return parse_choice(text, Side, "side")


def day(text: str) -> date:
    try:
        parsed = date.fromisoformat(text)
    except ValueError:
        raise ValueError(f"{text!r} is not a date like 2027-01-15") from None
    if parsed.year == date.max.year:
        raise ValueError(f"{text!r} is too far off")
    return parsed


def each_row(rows: Sequence[Row], read: Callable[[tuple[str, ...]], T]) -> list[T]:
    """Reads every row, and gives a mistake the line of its row."""
    found = []
    for row in rows:
        try:
            found.append(read(row.cells))
        except ValueError as error:
            raise RowError(error, row.line) from None
    return found


def records(
    table: Sequence[Row],
    columns: tuple[str, ...],
    read: Callable[[dict[str, str]], T],
    optional: tuple[str, ...] = (),
) -> list[T]:
    [header] = each_row(table[:1], lambda cells: _header(cells, columns, optional))
    return each_row(table[1:], lambda cells: read(dict(zip(header, cells, strict=True))))


@_remembered
def _header(
    cells: tuple[str, ...], columns: tuple[str, ...], optional: tuple[str, ...]
) -> tuple[str, ...]:
    header = tuple(choose(cell, columns + optional, "column") for cell in cells)
    for name in columns + optional:
        if header.count(name) > 1:
            raise ValueError(f"the column '{name}' appears twice")
        if name in columns and name not in header:
            raise ValueError(f"the column '{name}' is missing; use {', '.join(columns)}")
    return header
