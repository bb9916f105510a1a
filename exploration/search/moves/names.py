"""The ids, symbols and firms of a long run's orders."""

from collections.abc import Iterable, Sequence
from random import Random

from bookcheck.exploration.search.moves.market_moves import MPIDS
from bookcheck.exploration.search.open_reference import Held
from bookcheck.protocol.commands import DEFAULT_SYMBOL, NewOrder

SYMBOLS = (DEFAULT_SYMBOL, "ZVZZT", "AB", "TESTB")
SPARE_SYMBOL = "ZVZZU"
FIRMS = ("ZED", "ALFA", "MIKE", "ALF", "F10", "F9", "KILO", "F100")

# The last has a long start that every id of its kind shares.
_ID_FORMS = ("A{}", "Z{}", "K{}", "ORDER-2027-{:08}")


class Ids:
    """Neither their text nor their numbers sort in order of arrival."""

    def __init__(self, rng: Random) -> None:
        self._rng = rng
        self._used: set[int] = set()

    def fresh(self) -> str:
        rng = self._rng
        number = int(10 ** (7 * rng.random()))
        while number in self._used:
            number = rng.getrandbits(23)
        self._used.add(number)
        return _ID_FORMS[number % len(_ID_FORMS)].format(number)


def firms_free_for(order: NewOrder, firms: Sequence[str], book: Iterable[Held]) -> Sequence[str]:
    """Those with nothing on the other side, so that no firm trades with itself."""
    opposed = {each.terms.firm for each in book if each.terms.side is not order.side}
    if opposed.intersection(MPIDS):
        opposed.update(MPIDS)
    return [firm for firm in firms if firm not in opposed]
