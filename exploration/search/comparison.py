"""Holds an engine to an episode, through the very checks that a scenario would make."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.open_reference import Held, Turn
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.settings import Allocation, Session
from bookcheck.reference_engine.rules import Amendment
from bookcheck.steps import script
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.script import Action, Check, Step

QUESTIONS = commands.ViewRiskSettings | commands.CheckObligation


def consequences(turn: Turn) -> Iterator[Check]:
    """What a scenario may not leave unchecked, and the answer to a question."""
    if turn.is_deferred:
        return
    command, reply = turn.command, [*(turn.deferred.events if turn.deferred else ()), *turn.events]
    if trades := [each for each in reply if isinstance(each, events.Trade)]:
        fills = tuple(script.Fill(each.buy, each.sell, each.qty, each.price) for each in trades)
        is_pro_rata = turn.before.settings.allocation is Allocation.PRO_RATA
        in_one_symbol = sum(bool(part.trades) for part in turn.parts) < 2
        is_ordered = in_one_symbol and (len(fills) == 1 or not turn.deferred)
        yield script.TradesAre(fills, is_ordered and not is_pro_rata)
    for event in reply:
        match event, command:
            case events.Cancelled() | events.Rejected(), _ if not _was_asked_for(event.id, turn):
                yield script.Ended(event.id)
            case events.ChangeRejected(id), _:
                yield script.ChangeRefused(id)
            case events.Obligation(firm, met), commands.CheckObligation(symbol=symbol):
                yield script.MeetsObligation(firm, symbol, met)
            case events.RiskSettings() | events.Refused(), commands.ViewRiskSettings(by, mpid):
                yield script.MayView(by, mpid, isinstance(event, events.RiskSettings))
            case events.Alert(), _ if _is_owed(event, turn):
                yield script.IsTold(event)
            case events.Refused(), _ if turn.guide.exchange.rules.has(Amendment.CREDIT_LIMITS):
                yield script.RequestRefused()


def _is_owed(alert: events.Alert, turn: Turn) -> bool:
    """Settled are the day's first of its kind, on a trade: a breach told to the member itself,
    and a warning that comes before the breach."""
    guide = turn.guide
    if Capability.ALERTS not in guide.capabilities or not turn.trades:
        return False
    for earlier in reversed(guide.turns[: turn.place]):
        if alert in earlier.events:
            return False
        if earlier.command == commands.EndSession(Session.RTH):
            break
    if alert.kind is events.AlertKind.BREACHED:
        breaches = [each for each in turn.events if getattr(each, "kind", None) is alert.kind]
        is_alone = all(each == replace(alert, to=getattr(each, "to", "")) for each in breaches)
        return is_alone and alert.to == guide.exchange.members.owner_of(alert.mpid)
    return all(getattr(each, "kind", alert.kind) is alert.kind for each in turn.events)


def _was_asked_for(id: str, turn: Turn) -> bool:
    command, old = turn.command, turn.guide.terms[id]
    if isinstance(command, NewOrder) and command.quote and old.quote and command.id != id:
        return (command.firm, command.side, command.symbol) == (old.firm, old.side, old.symbol)
    return command == commands.Cancel(id)


def standing(turn: Turn) -> Iterator[Check]:
    """Where the orders are. Between sessions an engine may show a queued order as resting."""
    if turn.after.session is Session.QUEUING:
        for view in (part.after for part in turn.parts):
            yield from (script.IsQueued(id, view.orders[id].limit) for id in view.queued)
    else:
        resting = (each for each in _open_after(turn) if each.ranked)
        rows = ((each.terms.id, each.terms.side, each.open, each.ranked) for each in resting)
        yield script.BookIs(tuple(map(script.BookRow._make, rows)))


def _open_after(turn: Turn) -> list[Held]:
    """In every symbol."""
    guide = turn.guide
    if turn is guide.turns[-1]:
        return [each for book in guide.books.values() for each in book.values()]
    latest: dict[str, Held | None] = {}
    for earlier in guide.turns[: turn.place + 1]:
        latest |= earlier.changes
    return list(filter(None, latest.values()))


def checks_of(turn: Turn, episode: Episode) -> Iterator[Check]:
    if turn.is_deferred:
        return
    if not turn.trades:
        yield script.TradesAre(())
    yield from consequences(turn)
    if not episode.theme.invariants_only:
        yield from standing(turn)


def steps_of(episode: Episode) -> list[Step]:
    """One for the market, then one for each command with its checks."""
    actions: list[tuple[Action, ...]] = [(episode.reset,)]
    for turn in episode.turns:
        sent = () if isinstance(turn.command, QUESTIONS) else (turn.command,)
        actions.append((*sent, *checks_of(turn, episode)))
    return [Step("When", "", line, "", each) for line, each in enumerate(actions)]


@dataclass(frozen=True)
class Attempt:
    trial: Trial
    error: Exception | None

    @property
    def sent(self) -> int:
        return len(self.trial.dialogue.history)

    @property
    def broke(self) -> bool:
        return isinstance(self.error, EngineError)

    @property
    def was_declined(self) -> bool:
        return isinstance(self.error, NotSupportedError)


def attempt(steps: Sequence[Step], adapter: Adapter) -> Attempt:
    trial = Trial(steps, adapter)
    try:
        trial.run()
    except (MismatchError, InvariantError, EngineError, NotSupportedError) as error:
        return Attempt(trial, error)
    return Attempt(trial, None)
