"""A copy of the reference's state, from which it can go on again."""

import io
import pickle
from collections import OrderedDict
from collections.abc import Callable
from datetime import date
from functools import cache
from operator import attrgetter
from typing import Any

from bookcheck.protocol.commands import NewOrder, Reset
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Settings, Venue
from bookcheck.reference_engine.accounts import Account
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.orders import Order
from bookcheck.reference_engine.rules import Rules

_UNCHANGING = (NewOrder, Price, Side, Settings, Rules)

_Reducer = Callable[[Any], Any]


def _shared(place: int) -> object:
    raise AssertionError("a snapshot is read only by `restore`")


def _by_arguments(kind: Any) -> _Reducer:
    values_of = attrgetter(*kind.__match_args__)
    return lambda each: (kind, values_of(each))


def _by_attributes(specimen: object) -> _Reducer:
    """Pickle's own way asks for an object's `__dict__`, and Python 3.11 is then a fifth slower
    with that object for good."""
    kind, names = type(specimen), tuple(vars(specimen))
    values_of = attrgetter(*names)
    return lambda each: (_blank, (kind,), (None, dict(zip(names, values_of(each), strict=True))))


def _blank(kind: type[object]) -> object:
    return object.__new__(kind)


@cache
def _reducers() -> dict[type, _Reducer]:
    reset = Reset(Venue.EDGX, Product.STOCK, Settings(), date.min)
    exchange = Exchange(reset, Rules(frozenset(), {}))
    market = exchange.market("")
    specimens = exchange, exchange.agenda, market, market.book[Side.BUY]
    reducers: dict[type, _Reducer] = {type(each): _by_attributes(each) for each in specimens}
    reducers[OrderedDict] = lambda each: (OrderedDict, (), None, None, iter(each.items()))
    return reducers | {kind: _by_arguments(kind) for kind in (Order, Account)}


class Snapshot:
    """Pickling is several times as fast as `deepcopy`, and the bytes never leave this object.
    Values that cannot change are shared and not copied."""

    def __init__(self, exchange: Exchange) -> None:
        self._values: list[object] = []
        stream = io.BytesIO()
        pickler = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
        pickler.dispatch_table = _reducers() | dict.fromkeys(_UNCHANGING, self._share)
        pickler.dump(exchange)
        self._pickled = stream.getvalue()

    def _share(self, value: object) -> tuple[Callable[[int], object], tuple[int]]:
        self._values.append(value)
        return _shared, (len(self._values) - 1,)

    def restore(self) -> Exchange:
        reader = _Reader(io.BytesIO(self._pickled))
        reader.values = self._values
        exchange: Exchange = reader.load()
        return exchange


class _Reader(pickle.Unpickler):
    values: list[object]

    def find_class(self, module: str, name: str) -> Any:
        is_shared = (module, name) == (__name__, _shared.__name__)
        return self.values.__getitem__ if is_shared else super().find_class(module, name)
