"""Runs a scenario's time on the wall clock, for an engine whose clock cannot be set.

The engine's timers are the periods of drill-through. Each may have begun at any command that came
while an order was held, and at any moment between that command's sending and its answer. A later
command is judged only if it fell, whatever those moments were and by the tolerance, after each
period that the scenario has let end, and before each that it has not. If not, the timing slipped.
"""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, EngineError, Wrapper
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import Capability, EngineInfo
from bookcheck.protocol.commands import AdvanceClock, Command, NewOrder
from bookcheck.protocol.events import Event, Unsupported
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import SECOND, Settings

LONGEST_WAIT = 15
"""In seconds."""
MOST_TRIES = 4

_LEAST_SLACK = 0.03
_SLIPPED = "its timing slipped: on the wall clock, a command could not be kept within its period"
_TOO_FINE = "it turns on the period of QDP, which is too short to observe on the wall clock"


class _Start(NamedTuple):
    """A command at which a period may have begun."""

    virtual: int
    sent: float
    answered: float
    period: int


@dataclass
class _Order:
    terms: NewOrder
    open: int
    is_held: bool = False


class RealClock(Wrapper):
    """With `keeps_time`, it offers the clock. Without, it only guards the scenarios that take it
    for granted that no time passes. `tolerance` is in seconds."""

    def __init__(
        self,
        adapter: Adapter,
        tolerance: float,
        *,
        keeps_time: bool = True,
        now: Callable[[], float] = time.monotonic,
        sleep: Callable[[float], None] = time.sleep,
    ) -> None:
        super().__init__(adapter)
        self._tolerance, self._keeps_time = tolerance, keeps_time
        self._now, self._sleep = now, sleep
        self._next_try = 1
        self._begin(Settings())

    def info(self) -> EngineInfo:
        own = self._adapter.info()
        added = {Capability.CLOCK} if self._keeps_time else set()
        return replace(own, capabilities=own.capabilities | added)

    def handle(self, command: Command) -> Sequence[Event]:
        if isinstance(command, commands.Reset):
            self._begin(command.settings)
            return self._adapter.handle(command)
        if self._turns_on_qdp(command):
            return self._decline(_TOO_FINE)
        if isinstance(command, AdvanceClock) and self._keeps_time and command.microseconds >= 0:
            if command.microseconds > LONGEST_WAIT * SECOND:
                return self._decline(f"it waits over {LONGEST_WAIT} seconds on the wall clock")
            self._wait(command.microseconds)
            command = AdvanceClock(0)
        sent = self._now()
        try:
            reply = self._adapter.handle(command)
        except EngineError:
            # A period that ended too soon may well have left a report where none was expected.
            if self._has_slipped(sent) and self._adapter.try_again(1):
                return self._decline(_SLIPPED, slipped=True)
            raise
        if self._has_slipped(sent):
            return self._decline(_SLIPPED, slipped=True)
        self._follow(command, reply, sent)
        return self._decline(_TOO_FINE) if self._turns_on_qdp() else reply

    def try_again(self, tries: int) -> bool:
        """A miss after a wait must come twice, in case the engine's own timer was held up."""
        if self._is_declined:
            again = self._slipped and tries < MOST_TRIES
        else:
            again = self._adapter.try_again(tries) or (self._has_waited and tries == 1)
        self._next_try = tries + 1 if again else 1
        return again

    def _begin(self, settings: Settings) -> None:
        self._settings = settings
        self._try, self._next_try = self._next_try, 1
        self._virtual = 0
        self._slowest = 0.0
        self._starts: list[_Start] = []
        self._orders: dict[str, _Order] = {}
        self._depleted: set[tuple[str, Side]] = set()
        self._is_declined = self._slipped = self._has_waited = False

    def _decline(self, reason: str, slipped: bool = False) -> list[Event]:
        self._is_declined, self._slipped = True, slipped
        return [Unsupported(reason)]

    def _window(self) -> tuple[float, float]:
        """When a command may be sent, and by when it must have its answer."""
        opens, closes = float("-inf"), float("inf")
        for start in self._starts:
            ended, period = (self._virtual - start.virtual) // start.period, start.period / SECOND
            if ended:
                opens = max(opens, start.answered + ended * period + self._tolerance)
            closes = min(closes, start.sent + (ended + 1) * period - self._tolerance)
        return opens, closes

    def _wait(self, microseconds: int) -> None:
        """Until as near the scenario's own time as leaves room for the answer."""
        self._virtual += microseconds
        self._has_waited = True
        if microseconds >= SECOND:
            self._depleted.clear()
        due = max(
            (each.answered + (self._virtual - each.virtual) / SECOND for each in self._starts),
            default=self._now() + microseconds / SECOND + self._tolerance,
        )
        opens, closes = self._window()
        slack = max(2 * self._slowest, _LEAST_SLACK) * self._try
        self._sleep(max(max(opens, min(due, closes - slack)) - self._now(), 0))

    def _has_slipped(self, sent: float) -> bool:
        answered = self._now()
        self._slowest = max(self._slowest, answered - sent)
        return answered > self._window()[1]

    def _follow(self, command: Command, reply: Sequence[Event], sent: float) -> None:
        if isinstance(command, NewOrder):
            self._orders[command.id] = _Order(command, command.qty)
        if isinstance(command, commands.Configure) and not reply:
            self._settings = command.settings
        for event in reply:
            self._take_in(event, getattr(command, "id", None))
        if not any(order.is_held for order in self._orders.values()):
            self._starts.clear()
        elif not isinstance(command, AdvanceClock | commands.Cancel) or not self._starts:
            period = self._settings.drill_through_period
            self._starts.append(_Start(self._virtual, sent, self._now(), period))

    def _take_in(self, event: Event, subject: str | None) -> None:
        match event:
            case events.Trade(buy, sell, qty):
                for order in filter(None, map(self._orders.get, (buy, sell))):
                    terms = order.terms
                    if terms.id != subject and not terms.qdp:
                        self._depleted.add((terms.symbol, terms.side))
                    order.open -= qty
                    if order.open <= 0:
                        del self._orders[terms.id]
            case events.Cancelled(id) | events.Rejected(id):
                self._orders.pop(id, None)
            case events.Replaced(id, qty, price) if id in self._orders:
                order = self._orders[id]
                order.terms, order.open = replace(order.terms, price=price), qty
            case events.Repriced(id) if id in self._orders:
                order = self._orders[id]
                order.is_held = bool(self._settings.drill_through_buffer) and not order.terms.mdo

    def _turns_on_qdp(self, command: Command | None = None) -> bool:
        """Whether an order could meet one whose discretion a period of QDP may have stopped."""
        if not self._depleted:
            return False
        orders = [each.terms for each in self._orders.values()]
        if isinstance(command, NewOrder):
            orders.append(command)
        elif isinstance(command, commands.Replace) and command.id in self._orders:
            orders.append(replace(self._orders[command.id].terms, price=command.price))
        restrained = [e for e in orders if e.qdp and (e.symbol, e.side) in self._depleted]
        return any(_could_meet(pegged, other) for pegged in restrained for other in orders)


def _could_meet(order: NewOrder, other: NewOrder) -> bool:
    if (other.symbol, other.side) != (order.symbol, order.side.opposite):
        return False
    return not (order.price and other.price) or order.side.reaches(order.price, other.price)
