"""Which connection carries each firm's orders in one scenario."""

from collections.abc import Iterator, Sequence

from bookcheck.adapters.fix.profile import Login
from bookcheck.adapters.fix.wire import UnsupportedError
from bookcheck.protocol.commands import Command, Configure, NewOrder, Reset
from bookcheck.protocol.prices import Side

_NAMING_FIELDS = ("preferred_to", "mpid", "by")


class Firms:
    """`tagged` says whether an order names its firm, or only its connection does."""

    def __init__(self, logins: Sequence[Login], tagged: bool) -> None:
        self._count = len(logins)
        self._tagged = tagged
        self._kept = {login.firm: index for index, login in enumerate(logins) if login.firm}
        self._free = [index for index, login in enumerate(logins) if not login.firm]
        self._lent: dict[str | tuple[Side], int] = {}

    def connection_for(self, order: NewOrder) -> int:
        if order.firm in self._kept:
            return self._kept[order.firm]
        is_named = order.firm != order.id or order.quote
        if self._count == 1 and self._free and (self._tagged or not order.quote):
            return 0
        # Orders of no stated firm share a connection with their own side, which they never meet.
        party = order.firm if is_named else (order.side,)
        if party not in self._lent:
            if self._count == 1 or len(self._lent) == len(self._free):
                raise UnsupportedError(f"the profile has no FIX session left for {order.firm}")
            self._lent[party] = self._free[len(self._lent)]
        return self._lent[party]

    def check_known(self, command: Command) -> None:
        """An engine that knows firms only by their sessions can be told only of those."""
        for firm in () if self._tagged else _firms_named(command):
            if firm not in self._kept:
                raise UnsupportedError(f"the profile has no firm tag, and no session for {firm}")


def _firms_named(command: Command) -> Iterator[str]:
    if isinstance(command, Reset | Configure):
        yield from filter(None, (command.settings.dpm, *(command.settings.market_makers or ())))
    elif not isinstance(command, NewOrder):
        yield from filter(None, (getattr(command, "firm", None), *getattr(command, "mpids", ())))
    yield from filter(None, (getattr(command, name, None) for name in _NAMING_FIELDS))
