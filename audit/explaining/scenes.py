"""The commands that led to a finding, cut down to its own symbol, and ready to be played again."""

from collections.abc import Mapping
from dataclasses import dataclass

from msgspec.structs import replace

from bookcheck.audit.judges.differences import difference
from bookcheck.audit.judges.following import Mend
from bookcheck.audit.judges.history import Case, Running
from bookcheck.audit.judges.outcomes import says_the_same
from bookcheck.exploration.search.snapshots import Snapshot
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.rules import Rules
from bookcheck.rulebook.catalogue import Catalogue

LONGEST_LEAD_UP = 500
"""In a log of trades, where a large book may have kept many thousands of steps."""

Played = tuple[Command, list[Event]]


@dataclass
class Scene:
    case: Case
    catalogue: Catalogue
    start: Snapshot
    lead_up: list[Played]
    """Since `start`. The log agreed with the reference on each."""
    end: Snapshot
    """Just before the command that went wrong."""
    size: int

    def fits(self, readings: Mapping[str, str], from_the_start: bool) -> bool:
        """Whether the reference, as it is now patched, gives the log's answers."""
        case = self.case
        reset: Reset = replace(case.reset, readings=case.reset.readings | dict(readings))
        exchange = (self.start if from_the_start else self.end).restore()
        try:
            exchange.rules = Rules.of(reset, self.catalogue)
            engine = Running(exchange)
            for command, reply in self.lead_up if from_the_start else ():
                if not _is_alike(engine.handle(command), reply):
                    return False
            would = engine.handle(case.command)
        except Exception:  # A seeded fault may break the reference on what it was not written for.
            return False
        return says_the_same(would, case.actual) or self._comes_to_the_same(would)

    def _comes_to_the_same(self, would: list[Event]) -> bool:
        case = self.case
        if _is_alike(would, case.expected):
            return False
        found = difference(
            self.end.restore(), case.command, would, case.actual, case.is_in_sequence
        )
        due, done = found.due, found.done
        says_alike = (due.is_refused, due.answers) == (done.is_refused, done.answers)
        return says_alike and due.alerts == done.alerts and not found.orders


def _is_alike(one: list[Event], other: list[Event]) -> bool:
    return one == other or says_the_same(one, other)


def scene_of(case: Case, symbol: str, catalogue: Catalogue) -> Scene:
    """It starts after the last difference in that symbol, and is the same however the log was
    split among workers."""
    engine = Running(case.start.restore())
    is_linked = not (hasattr(case.command, "id") or hasattr(case.command, "symbol"))
    homes = []
    for _, step in case.steps:
        homes.append(_symbol_of(step, engine.exchange))
        engine.take(step)
    is_linked |= any(each.controls for each in engine.exchange.accounts.values())
    first = 0 if case.is_in_sequence else max(len(case.steps) - LONGEST_LEAD_UP, 0)
    for at, ((place, step), home) in enumerate(zip(case.steps, homes, strict=True)):
        if place < case.since or (isinstance(step, Mend) and (is_linked or symbol in step.symbols)):
            first = max(first, at + 1)
        homes[at] = None if is_linked else home
    engine = Running(case.start.restore())
    for _, step in case.steps[:first]:
        engine.take(step)
    for order in [] if is_linked else list(engine.exchange.orders.values()):
        if order.terms.symbol != symbol:
            order.market.finish(order)
    start, size = Snapshot(engine.exchange), len(engine.exchange.orders)
    lead_up = [
        (step, engine.handle(step))
        for (_, step), home in zip(case.steps[first:], homes[first:], strict=True)
        if not isinstance(step, Mend) and home in (None, symbol)
    ]
    size = max(size, len(engine.exchange.orders))
    return Scene(case, catalogue, start, lead_up, Snapshot(engine.exchange), size)


def _symbol_of(step: Command | Mend, exchange: Exchange) -> str | None:
    """`None` for a command of every symbol's, and nothing for one that names no open order."""
    if hasattr(step, "symbol"):
        return str(step.symbol)
    if hasattr(step, "id"):
        return exchange.orders[step.id].terms.symbol if step.id in exchange.orders else ""
    return None
