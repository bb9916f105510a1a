"""Finds out a gateway's habits with a few orders of our own, before the first scenario.

A report counts as one that the gateway does not send only where a trade, or the want of one, proves
that the engine did what it left unsaid. So a wrong engine is never taken for a quiet gateway.
"""

import time
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date
from typing import TypeVar

from msgspec.structs import replace

from bookcheck.adapters.fix.adapter import FixAdapter
from bookcheck.adapters.interface import EngineError, OccupiedBookError, Report, Wrapper
from bookcheck.protocol import events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import AdvanceClock, Command, NewOrder, Reset
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import (
    MILLISECOND,
    SECOND,
    BufferTier,
    Product,
    Session,
    Settings,
    Venue,
)

T = TypeVar("T")

_MOST_SYMBOLS_AT_ONCE = 2
_SHORT_PERIOD = 100 * MILLISECOND
_PERIODS_TO_WAIT, _PERIODS_TO_SKIP = 2, 30
_LONGER_WAIT = SECOND


class _DeclinedError(Exception):
    pass


class Probing(Wrapper):
    def __init__(self, adapter: FixAdapter, capabilities: Collection[Capability]) -> None:
        super().__init__(adapter)
        self._fix = adapter
        self._capabilities = capabilities
        self._unreported: dict[Product, frozenset[Report]] = {}
        self._checked: set[str] = set()
        self._reset: Reset | None = None

    def handle(self, command: Command) -> Sequence[Event]:
        reply = self._fix.handle(command)
        if not isinstance(command, Reset):
            return reply
        self._reset = command
        return self._fix.handle(command) if not reply and self._probe(command) else reply

    def unreported(self) -> frozenset[Report]:
        found = self._unreported.get(self._reset.product) if self._reset else None
        return found or frozenset()

    def has_real_clock(self) -> bool:
        """Whether an order in drill-through moves on with no word from the control channel."""
        if not {Capability.DRILL_THROUGH, Capability.OPTIONS} <= {*self._capabilities}:
            return False
        buffer = (BufferTier(Price.parse("0.10")),)
        settings = Settings(drill_through_buffer=buffer, drill_through_period=_SHORT_PERIOD)
        reset = Reset(Venue.EDGX, Product.OPTION, settings, date.today())
        self._run(self._firm_ids, reset)
        self._fix.is_real_time = True
        with self._fix.orders.replies.fenced():
            self._fix.is_real_time = bool(self._run(self._steps_by_itself, reset))
        return self._fix.is_real_time

    def _probe(self, reset: Reset) -> bool:
        """Says whether there was anything left to find out."""
        symbols = self._fix.orders.symbols
        names = symbols.free[:_MOST_SYMBOLS_AT_ONCE] if symbols.are_shared else []
        is_new = reset.product not in self._unreported
        if not is_new and self._checked.issuperset(names):
            return False
        if is_new and not self._unreported:
            self._run(self._firm_ids, reset)
        if names:
            self._checked.update(names)
            self._fix.handle(reset)
            self._fix.check_books([str(number) for number in range(len(names))])
        if is_new:
            with self._fix.orders.replies.fenced():
                self._unreported[reset.product] = frozenset(self._silences(reset))
        return True

    def _silences(self, reset: Reset) -> Iterator[Report]:
        if Capability.STOP_LIMIT in self._capabilities:
            yield from self._run(self._triggers, reset) or ()
        if Capability.SESSIONS in self._capabilities:
            yield from self._run(self._queuing, reset) or ()
        if Capability.MDO in self._capabilities and reset.product is Product.STOCK:
            yield from self._run(self._pegs, reset) or ()

    def _run(self, probe: Callable[[Reset], T], reset: Reset, tries: int = 1) -> T | None:
        """An engine that breaks here is left for the scenarios to show up."""
        try:
            found = probe(replace(reset, session=Session.RTH))
            self._fix.end_scenario()
        except OccupiedBookError:
            raise
        except EngineError:
            if self._fix.try_again(tries):
                return self._run(probe, reset, tries + 1)
            self._fix.restart()
            return None
        except _DeclinedError:
            return None
        return found

    def _steps_by_itself(self, reset: Reset) -> bool:
        """A timer may be held up, so a short wait settles it only if the clock then obeys us."""
        period = reset.settings.drill_through_period
        said = self._send(reset, _order("S1", "2.00"), replace(_order("B1", "9.00"), qty=200))
        said += self._after(_PERIODS_TO_WAIT * period)
        if len(_prices(said)) > 1:
            return True
        said += self._send(AdvanceClock(_PERIODS_TO_SKIP * period))
        if len(_prices(said)) > _PERIODS_TO_SKIP:
            return False
        return bool(_prices(self._after(_LONGER_WAIT)) - _prices(said))

    def _after(self, microseconds: int) -> list[Event]:
        time.sleep(microseconds / SECOND)
        return self._send(AdvanceClock(0))

    def _firm_ids(self, reset: Reset) -> None:
        """A gateway that rejects a plain order may want four letters for a firm."""
        ids = self._fix.orders.firm_ids
        if not ids.four_letters and not self._takes_an_order(reset):
            ids.four_letters = True
            ids.four_letters = self._takes_an_order(reset)

    def _takes_an_order(self, reset: Reset) -> bool:
        self._send(reset)
        return events.Accepted("B1") in self._send(replace(_order("B1", "1.00"), qty=1))

    def _triggers(self, reset: Reset) -> list[Report]:
        self._send(reset)
        stop = replace(_order("B1", "1.90"), stop_price=Price.parse("2.00"))
        said = self._send(stop, _order("S2", "2.00"), _order("B2", "2.00"))
        was_elected = _price_traded(self._send(_order("S1", "1.90")), "B1")
        return [Report.TRIGGER] if was_elected and not _has(said, events.Triggered) else []

    def _queuing(self, reset: Reset) -> list[Report]:
        self._send(replace(reset, session=Session.QUEUING))
        said = self._send(_order("B1", "2.00"), _order("S1", "2.00"))
        are_held = said == [events.Accepted("B1"), events.Accepted("S1")]
        return [Report.QUEUING] if are_held else []

    def _pegs(self, reset: Reset) -> list[Report]:
        self._send(reset, _order("B1", "10.00", reset), _order("S1", "10.50", reset))
        on_entry = self._send(replace(_order("BM", "10.40", reset), mdo=True))
        on_moving = self._send(_order("B2", "10.10", reset))
        sweep = replace(_order("S2", "10.00"), qty=2 * reset.settings.round_lot)
        if _price_traded(self._send(sweep), "BM") != Price.parse("10.10"):
            return []
        said = {Report.PEG_ENTRY: on_entry, Report.PEG_MOVE: on_moving}
        return [report for report, reply in said.items() if not _has(reply, events.Repriced)]

    def _send(self, *commands: Command) -> list[Event]:
        said: list[Event] = []
        for command in commands:
            said += self._fix.handle(command)
            if _has(said, events.Unsupported) or _has(said, events.Refused):
                raise _DeclinedError
        return said


def _order(id: str, price: str, reset: Reset | None = None) -> NewOrder:
    side = Side.BUY if id.startswith("B") else Side.SELL
    return NewOrder(id, side, reset.settings.round_lot if reset else 100, Price.parse(price), id)


def _has(reply: Sequence[Event], kind: type[Event]) -> bool:
    return any(isinstance(event, kind) for event in reply)


def _prices(reply: Sequence[Event]) -> set[Price]:
    return {event.price for event in reply if isinstance(event, events.Repriced)}


def _price_traded(reply: Sequence[Event], buy: str) -> Price | None:
    trades = (each for each in reply if isinstance(each, events.Trade) and each.buy == buy)
    return next((trade.price for trade in trades), None)
