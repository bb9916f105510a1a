"""A memory of the latest entries only, so that it does not grow with the log."""

from typing import Generic, TypeVar

K = TypeVar("K")
V = TypeVar("V")

REMEMBERED = 10_000


class Recent(Generic[K, V]):
    """Holds at least the last `REMEMBERED` entries, and at most twice as many."""

    def __init__(self) -> None:
        self._newer: dict[K, V] = {}
        self._older: dict[K, V] = {}

    def put(self, key: K, value: V) -> None:
        if len(self._newer) >= REMEMBERED:
            self._older, self._newer = self._newer, {}
        self._newer[key] = value

    def get(self, key: K) -> V | None:
        value = self._newer.get(key)
        return self._older.get(key) if value is None else value

    def pop(self, key: K) -> V | None:
        older = self._older.pop(key, None)
        return self._newer.pop(key, older)
