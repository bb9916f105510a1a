"""Settings in the words that features and profiles use. Mistakes raise `ValueError`."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from difflib import get_close_matches
from enum import StrEnum
from typing import TypeVar

from msgspec.structs import replace

from bookcheck.protocol.prices import DOLLAR, PENNY, Price
from bookcheck.protocol.settings import (
    MILLISECOND,
    PENNY_INCREMENT,
    PUBLISHED_BUFFERS,
    SECOND,
    STANDARD_INCREMENT,
    Allocation,
    BoundedPercent,
    BufferTier,
    Increment,
    Overlay,
    Product,
    Settings,
)

E = TypeVar("E", bound=StrEnum)

_NOTHING = ("none", "not in play")
_MICROSECONDS_IN = {
    "microsecond": 1,
    "ms": MILLISECOND,
    "millisecond": MILLISECOND,
    "second": SECOND,
    "minute": 60 * SECOND,
    "hour": 3600 * SECOND,
}
_NUMBER = r"[+-]?(?:[0-9]{1,3}(?:,[0-9]{3}){1,4}|[0-9]{1,15})(?:\.[0-9]{1,12})?"


def fold(text: str) -> str:
    """Letter case, hyphens and spacing make no difference to a name."""
    return " ".join(re.split(r"[\s_-]+", text.strip().lower()))


def choose(text: str, known: Iterable[str], what: str) -> str:
    by_folded = {fold(name): name for name in known}
    if fold(text) in by_folded:
        return by_folded[fold(text)]
    nearest = get_close_matches(fold(text)[:200], by_folded, n=1, cutoff=0.45)
    hint = f"did you mean '{by_folded[nearest[0]]}'?" if nearest else None
    raise ValueError(f"unknown {what} '{text}'; {hint or 'use ' + ', '.join(by_folded.values())}")


def parse_choice(text: str, kind: type[E], what: str) -> E:
    return kind(choose(text, (member.value for member in kind), what))


def parse_number(text: str) -> Decimal:
    if not re.fullmatch(_NUMBER, text.strip()):
        raise ValueError(f"'{text}' is not a number")
    return Decimal(text.replace(",", ""))


def parse_whole(text: str) -> int:
    number = parse_number(text)
    if number != int(number):
        raise ValueError(f"'{text}' is not a whole number")
    return int(number)


def parse_duration(text: str) -> int:
    """In microseconds."""
    match = re.fullmatch(rf"({_NUMBER})\s*({'|'.join(_MICROSECONDS_IN)})s?", text.strip().lower())
    if not match:
        raise ValueError(f"'{text}' is not a time like 1 second, 250 ms or 1999 microseconds")
    microseconds = parse_number(match[1]) * _MICROSECONDS_IN[match[2]]
    if microseconds != int(microseconds):
        raise ValueError(f"'{text}' is finer than a microsecond")
    return int(microseconds)


def _names(text: str) -> tuple[str, ...]:
    if fold(text) in _NOTHING:
        return ()
    names = tuple(name.strip() for name in text.split(","))
    if not all(len(name.split()) == 1 for name in names):
        raise ValueError(f"'{text}' is not a list of names with commas between, or 'none'")
    return names


def _dpm(text: str) -> str | None:
    firms = _names(text)
    if len(firms) > 1:
        raise ValueError("a class has at most one")
    return firms[0] if firms else None


def _increment(text: str) -> Increment:
    tables = {"standard": STANDARD_INCREMENT, "penny": PENNY_INCREMENT}
    if text.strip()[:1].isalpha():
        return tables[choose(text, tables, "increment")]
    return Increment(Price.parse(text), Price.parse(text))


def _buffers(text: str) -> tuple[BufferTier, ...] | None:
    if fold(text) in _NOTHING:
        return None
    if text.strip()[:1].isalpha():
        choose(text, ["published"], "buffer")
        return PUBLISHED_BUFFERS
    tiers = (tier.partition(" to ") for tier in re.split(r",\s+", text.lower()))
    return tuple(
        BufferTier(Price.parse(buffer), Price.parse(bound) if bound else None)
        for buffer, _, bound in tiers
    )


def _bounded_percent(text: str) -> BoundedPercent | None:
    if fold(text) in _NOTHING:
        return None
    shape = r"(\S+?) ?% ?, ?min(?:imum)? (\S+?) ?, ?max(?:imum)? (\S+)"
    match = re.fullmatch(shape, " ".join(text.lower().split()))
    if not match:
        raise ValueError(f"'{text}' does not read like '100%, min 5.00, max 10.00'")
    return BoundedPercent(parse_number(match[1]), Price.parse(match[2]), Price.parse(match[3]))


SETTINGS: dict[str, Callable[[str], object]] = {
    "allocation": lambda text: parse_choice(text, Allocation, "allocation"),
    "overlays": lambda text: tuple(parse_choice(name, Overlay, "overlay") for name in _names(text)),
    "DPM": _dpm,
    "market makers": _names,
    "increment": _increment,
    "drill-through buffer": _buffers,
    "drill-through period": parse_duration,
    "highest price": Price.parse,
    "market width": _bounded_percent,
    "bulk fat finger": _bounded_percent,
    "round lot": parse_whole,
}


def field_of(name: str) -> str:
    """The field of `Settings` that a setting's name stands for."""
    return fold(choose(name, SETTINGS, "setting")).replace(" ", "_")


def with_setting(settings: Settings, name: str, text: str, product: Product) -> Settings:
    """Reads one setting. Whether the result makes sense is for `Settings.problems` to say."""
    name = choose(name, SETTINGS, "setting")
    try:
        value = SETTINGS[name](text)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if product is Product.STOCK and isinstance(value, Increment) and 0 < value.above < PENNY:
        # Regulation NMS allows a sub-penny tick only under a dollar.
        value = Increment(value.below, PENNY, DOLLAR)
    return replace(settings, **{field_of(name): value})
