"""Which markets, by number, have something to react to: now, and as the clock moves."""

from bisect import bisect_left, bisect_right
from heapq import heappop, heappush


class Agenda:
    def __init__(self) -> None:
        self.stirred: list[int] = []
        self._dues: list[int] = []
        self._woken_at: dict[int, set[int]] = {}

    def stir(self, number: int) -> None:
        place = bisect_left(self.stirred, number)
        if self.stirred[place : place + 1] != [number]:
            self.stirred.insert(place, number)

    def take_turn_after(self, number: int) -> int:
        """The next stirred market, round and round."""
        return self.stirred.pop(bisect_right(self.stirred, number) % len(self.stirred))

    def wake_at(self, due: int, number: int) -> None:
        if due not in self._woken_at:
            self._woken_at[due] = set()
            heappush(self._dues, due)
        self._woken_at[due].add(number)

    def next_due(self) -> int | None:
        """What set the timer may have gone since."""
        return self._dues[0] if self._dues else None

    def take_due(self) -> list[int]:
        return sorted(self._woken_at.pop(heappop(self._dues)))
