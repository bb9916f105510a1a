"""A copy of the reference's state, from which it can go on again."""

import io
import pickle
from collections.abc import Callable
from typing import Any

from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Settings
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.rules import Rules

_UNCHANGING = (NewOrder, Price, Side, Settings, Rules)


def _shared(place: int) -> object:
    raise AssertionError("a snapshot is read only by `restore`")


class Snapshot:
    """Pickling is several times as fast as `deepcopy`, and the bytes never leave this object.
    Values that cannot change are shared and not copied."""

    def __init__(self, exchange: Exchange) -> None:
        self._values: list[object] = []
        stream = io.BytesIO()
        pickler = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
        pickler.dispatch_table = dict.fromkeys(_UNCHANGING, self._share)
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
        return self.values.__getitem__ if module == __name__ else super().find_class(module, name)
