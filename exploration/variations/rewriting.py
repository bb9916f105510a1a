"""Reads and rewrites the names and numbers in commands and checks, wherever they stand."""

import dataclasses
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, Literal

from msgspec import Struct, structs

Kind = Literal["id", "firm", "symbol", "side", "price", "offset", "size", "amount", "day"]

_FIELDS: dict[Kind, str] = {
    "id": "id buy sell",
    "firm": "firm by to mpid mpids member clearing_member preferred_to dpm market_makers",
    "symbol": "symbol",
    "side": "side",
    "price": "price stop_price bid offer",
    "offset": "offset",
    "size": "qty",
    "amount": "amount",
    "day": "expires trading_day",
}
_KIND_OF = {field: kind for kind, fields in _FIELDS.items() for field in fields.split()}
_PARTS = ("order", "fills", "rows", "alert", "collar", "settings")
_OPPOSITE = {"buy": "sell", "sell": "buy", "bid": "offer", "offer": "bid"}


class Rewrite:
    """Applies a function to every value of each kind that is named. If sides are rewritten, buyers
    also change places with sellers, and bids with offers."""

    def __init__(self, **changes: Callable[[Any], Any]) -> None:
        self._swaps = _OPPOSITE if "side" in changes else {}
        self._changes = {"id": str, **changes} if self._swaps else changes
        self._kinds = frozenset(self._changes)

    def __call__(self, whole: Any) -> Any:
        new = {}
        for field, kind in _fields_holding(whole.__class__, self._kinds):
            value = getattr(whole, field)
            if value is not None:
                change = self._changes[kind] if kind else self
                value = tuple(map(change, value)) if type(value) is tuple else change(value)
            new[self._swaps.get(field, field)] = value
        return _with(whole, new) if new else whole


def values_in(wholes: Iterable[Any], kind: Kind) -> Iterator[Any]:
    kinds = frozenset({kind})
    for whole in wholes:
        for field, is_value in _fields_holding(whole.__class__, kinds):
            if (value := getattr(whole, field)) is not None:
                values = value if type(value) is tuple else (value,)
                yield from values if is_value else values_in(values, kind)


@cache
def _fields_holding(record: Any, kinds: frozenset[str]) -> list[tuple[str, Kind | None]]:
    """Each field of these kinds with its kind, and each that holds further records."""
    names = record.__match_args__ or getattr(record, "__struct_fields__", ())
    return [(n, _KIND_OF.get(n)) for n in names if n in _PARTS or _KIND_OF.get(n) in kinds]


def _with(whole: Any, new: dict[str, Any]) -> Any:
    if isinstance(whole, Struct):
        return structs.replace(whole, **new)
    return (
        whole._replace(**new) if hasattr(whole, "_replace") else dataclasses.replace(whole, **new)
    )
