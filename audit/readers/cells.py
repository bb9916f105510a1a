"""The values in a CSV log's cells, as people and spreadsheets write them."""

import re
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any

from msgspec.structs import asdict

from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.steps.names import Names
from bookcheck.steps.terms import new_order, split_terms

SECOND = 10**9
DAY = 86_400 * SECOND
"""Both as `moment` counts them."""
_GROUPED = re.compile(r"[0-9]{1,3}(?:[, '\u202f][0-9]{3})+(?:\.0*)?")
_WHOLE = re.compile(r"\+?([0-9]{1,18})(?:[.,]0{0,2}|\.0{4,})?")
_DECIMAL_COMMA = re.compile(r"(?:[0-9]{1,3}(?:[. \u202f][0-9]{3})+|[0-9]*),[0-9]+")
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_EXPONENT = re.compile(r"[0-9]\.?[0-9]{0,20}[Ee][+-]?[0-9]{1,2}")
_NUMBER = re.compile(r"([0-9]{1,20})(?:[.,]([0-9]{1,20}))?")
_MOMENT = re.compile(
    r"(?:([0-9]{4})[-/.]?([0-9]{2})[-/.]?([0-9]{2})[T -]+)?"
    r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:[.,]([0-9]{1,20}))?)?"
    r" ?(?:Z|UTC|([+-])([0-9]{2}):?([0-9]{2}))?",
    re.IGNORECASE,
)


@lru_cache(maxsize=4096)
def quantity(text: str) -> int:
    if _GROUPED.fullmatch(text):
        text = re.sub("[^0-9]", "", text.partition(".")[0])
    if found := _WHOLE.fullmatch(text):
        return int(found[1])
    raise ValueError("its quantity is not a whole number like 1000")


@lru_cache(maxsize=4096)
def price(text: str, comma_may_be_decimal: bool) -> Price:
    if comma_may_be_decimal and _COULD_BE_THOUSANDS.fullmatch(text):
        raise ValueError("the comma in its price could mark thousands or decimals")
    if _DECIMAL_COMMA.fullmatch(text) and not _COULD_BE_THOUSANDS.fullmatch(text):
        text = re.sub("[^0-9,]", "", text).replace(",", ".")
    if _EXPONENT.fullmatch(text):
        text = f"{Decimal(text):f}"
    try:
        return Price.parse(text)
    except ValueError:
        raise ValueError("its price is not an amount like 1.05") from None


@lru_cache(maxsize=1024)
def terms(text: str) -> dict[str, Any]:
    """The fields of an order that these words of the vocabulary set."""
    plain = asdict(NewOrder("_", Side.BUY, 1, None, "_"))
    words = split_terms(re.sub("[;|+]", ",", text))
    order = new_order("_", Side.BUY, 1, None, words, Names())
    return {name: value for name, value in asdict(order).items() if value != plain[name]}


def moment(text: str) -> int:
    """In nanoseconds if it is a time of day, with a date or without; a plain number is scaled."""
    if number := _NUMBER.fullmatch(text):
        return int(number[1]) * SECOND + _fraction(number[2])
    if not (found := _MOMENT.fullmatch(text)):
        raise ValueError("its time is not like 09:30:00.25, 2027-01-04T09:30:00 or 34200.25")
    year, month, day, hour, minute, second, fraction, sign, hours, minutes = found.groups()
    seconds = int(hour) * 3600 + int(minute) * 60 + int(second or 0)
    if sign:
        seconds -= int(f"{sign}1") * (int(hours) * 3600 + int(minutes) * 60)
    days = date(int(year), int(month), int(day)).toordinal() if year else 0
    return days * DAY + seconds * SECOND + _fraction(fraction)


def date_in(text: str) -> date | None:
    """The date of a time that has one, written out or as seconds, or finer, since 1970."""
    try:
        if (found := _MOMENT.fullmatch(text)) and found[1]:
            return date(int(found[1]), int(found[2]), int(found[3]))
    except ValueError:
        return None
    number = _NUMBER.fullmatch(text)
    if number and len(number[1]) in (10, 13, 16, 19) and text.startswith("1"):
        return datetime.fromtimestamp(int(text[:10]), UTC).date()
    return None


def _fraction(digits: str | None) -> int:
    return int(digits[:9].ljust(9, "0")) if digits else 0
