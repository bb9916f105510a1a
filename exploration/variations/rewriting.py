"""Reads and rewrites the names and numbers in commands and checks, wherever they stand."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, Literal, NamedTuple

from msgspec import Struct, structs

from bookcheck.protocol.settings import Settings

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
_PARTS = ("order", "fills", "rows", "alert", "collar")
_OPPOSITE = {"buy": "sell", "sell": "buy", "bid": "offer", "offer": "bid"}


class Rewrite:
    """Applies a function to every value of each kind that is named. If sides are rewritten, buyers
    also change places with sellers, and bids with offers."""

    def __init__(self, **changes: Callable[[Any], Any]) -> None:
        self._changes = {"id": str, **changes} if "side" in changes else changes
        self._shapes = _shapes_for(*self._changes)

    def all(self, wholes: Iterable[Any]) -> list[Any]:
        changes, shapes, rewritten = self._changes, self._shapes, []
        for whole in wholes:
            fields, names = shapes[type(whole)]
            if fields:
                new: dict[str, Any] = {}
                for field, kind, target in fields:
                    if (value := getattr(whole, field)) is None:
                        new[target] = None
                    elif type(value) is tuple:
                        new[target] = tuple(map(changes[kind], value) if kind else self.all(value))
                    else:
                        new[target] = changes[kind](value) if kind else self.all((value,))[0]
                if names:
                    whole = type(whole)(*[new[n] if n in new else getattr(whole, n) for n in names])
                else:
                    whole = structs.replace(whole, **new)
            rewritten.append(whole)
        return rewritten

    def __call__(self, whole: Any) -> Any:
        return self.all((whole,))[0]


def values_in(wholes: Iterable[Any], kind: Kind) -> list[Any]:
    shapes, values = _shapes_for(kind), []
    for whole in wholes:
        for field, is_value, _ in shapes[type(whole)].fields:
            if (value := getattr(whole, field)) is None:
                continue
            if not is_value:
                values += values_in(value if type(value) is tuple else (value,), kind)
            elif type(value) is tuple:
                values += value
            else:
                values.append(value)
    return values


class _Shape(NamedTuple):
    fields: list[tuple[str, Kind | None, str]]
    """Those of the kinds in question, and with no kind those that hold further records. Each has
    the field that its new value goes to."""
    names: tuple[str, ...]
    """Every field, to build the record anew. A struct is quicker to copy, and has none here."""


class _Shapes(dict[type, _Shape]):
    def __init__(self, kinds: tuple[str, ...]) -> None:
        self._kinds = kinds

    def __missing__(self, record: Any) -> _Shape:
        is_struct = issubclass(record, Struct)
        names = record.__struct_fields__ if is_struct else record.__match_args__
        swaps = _OPPOSITE if "side" in self._kinds else {}
        fields = [(n, _KIND_OF.get(n), swaps.get(n, n)) for n in names if self._matters(n)]
        shape = self[record] = _Shape(fields, () if is_struct else names)
        return shape

    def _matters(self, field: str) -> bool:
        if field == "settings":
            return bool(self[Settings].fields)
        return field in _PARTS or _KIND_OF.get(field) in self._kinds


@cache
def _shapes_for(*kinds: str) -> _Shapes:
    return _Shapes(kinds)
