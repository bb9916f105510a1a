"""Paragraph labels, such as `(a)`, `(iv)` and `.03`, and the series to which each may belong."""

import re
from enum import Enum
from functools import lru_cache

from bookcheck.rulebook.citations import roman_numeral, roman_value

_INSERTED = re.compile(r"([0-9]{1,3})[A-Z]|([a-z])-[0-9]{1,2}")


class Series(Enum):
    LETTER = "a"
    NUMBER = "1"
    CAPITAL = "A"
    NUMERAL = "i"
    CAPITAL_NUMERAL = "I"
    INTERPRETATION = ".01"


@lru_cache(maxsize=4096)
def positions(label: str) -> dict[Series, int]:
    """Where a label, given without parentheses, falls in each series: `i` is ninth and first."""
    if base := inserted_after(label):
        return positions(base)
    if label.startswith("."):
        return {Series.INTERPRETATION: int(label[1:])} if label[1:].isdigit() else {}
    if label.isdigit():
        return {Series.NUMBER: int(label)} if len(label) <= 3 else {}
    found: dict[Series, int] = {}
    if len(set(label)) == 1 and len(label) <= 6:
        letter = ord(label[0].lower()) - ord("a") + 1 + 26 * (len(label) - 1)
        found[Series.LETTER if label.islower() else Series.CAPITAL] = letter
    if (label.islower() or label.isupper()) and (numeral := roman_value(label)):
        found[Series.NUMERAL if label.islower() else Series.CAPITAL_NUMERAL] = numeral
    return found


def inserted_after(label: str) -> str | None:
    """`1A` is put in after `1`, and `b-1` after `b`, so that no other label need change."""
    found = _INSERTED.fullmatch(label)
    return found and (found[1] or found[2])


def label_at(series: Series, position: int) -> str:
    if series is Series.INTERPRETATION:
        return f".{position:02}"
    is_numeral = series in (Series.NUMERAL, Series.CAPITAL_NUMERAL)
    if series is Series.NUMBER or position < 1 or (is_numeral and position >= 90):
        return str(position)
    if is_numeral:
        label = roman_numeral(position)
    else:
        repeats, letter = divmod(position - 1, 26)
        label = chr(ord("a") + letter) * (repeats + 1)
    return label.upper() if series.value.isupper() else label


def distance(first: str, second: str) -> int | None:
    """How far the second label is past the first, in the series where they are closest."""
    starts, ends = positions(first), positions(second)
    return min(
        (ends[each] - starts[each] for each in starts if each in ends), key=abs, default=None
    )


def neighbours(label: str, step: int) -> set[str]:
    if step < 0 and (base := inserted_after(label)):
        return {base}
    return {
        label_at(series, position + step)
        for series, position in positions(label).items()
        if position + step > 0
    }


def is_first(label: str) -> bool:
    return 1 in positions(label).values() and not inserted_after(label)


def labels_between(first: str, last: str) -> list[str]:
    """A range with both its ends, in the series that makes it shortest."""
    if first == last:
        return [first]
    starts, ends = positions(first), positions(last)
    ranges = [
        [label_at(series, position) for position in range(start, ends[series] + 1)]
        for series, start in starts.items()
        if ends.get(series, 0) >= start
    ]
    return min(ranges, key=len, default=[first, last])


def cited(label: str) -> str:
    return label if label.startswith(".") else f"({label})"
