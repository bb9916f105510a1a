"""Holds an engine to an episode turn by turn, at a cost that does not grow with the book."""

from collections.abc import Sequence

from bookcheck.adapters.interface import Adapter
from bookcheck.exploration.search.comparison import QUESTIONS, consequences, standing
from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.open_reference import Turn, named_in
from bookcheck.exploration.unsettled import may_be_turned_away, may_cancel_instead
from bookcheck.exploration.unsettled.facts import displaced
from bookcheck.protocol import commands, events
from bookcheck.protocol.events import Event
from bookcheck.protocol.settings import Session
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.steps import script
from bookcheck.steps.checking import checks, closing_checks
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.checking.tracked_order import State
from bookcheck.steps.script import Step

_REFUSALS = (events.Rejected, events.ChangeRejected)


class TurnedAwayError(NotSupportedError):
    """The engine openly refused what it is free to refuse."""

    def __init__(self, withdrawn: Sequence[str]) -> None:
        super().__init__("the engine turned an unusual command away")
        self.withdrawn = withdrawn
        """The order that it was asked to change, or the last quote, if that went too."""


class Lockstep(Trial):
    """The checks are a scenario's own. They are skipped only where they could not fail."""

    def __init__(self, episode: Episode, adapter: Adapter) -> None:
        super().__init__([Step("When", "", 0, "", (episode.reset,))], adapter)
        self._checks_the_book = not episode.theme.invariants_only

    def send_ahead(self, turn: Turn) -> bool:
        """Says whether the engine is now at work on the turn, which is to be followed next."""
        return not isinstance(turn.command, QUESTIONS) and self._adapter.send_ahead(turn.command)

    def follow(self, turn: Turn) -> None:
        seen, command = self._seen, turn.command
        reply: Sequence[Event] = ()
        if not isinstance(command, QUESTIONS):
            seen.act(command)
            reply = self.dialogue.history[-1][1]
        if reply == turn.events and not (turn.is_deferred or turn.deferred or seen.alerts):
            seen.pass_over()
        else:
            self._check_outcome(turn, reply)
        if self._checks_the_book and self._book_may_differ(turn, reply):
            for check in standing(turn):
                checks.verify(check, seen)
        if seen.unchecked and not turn.is_deferred:
            raise closing_checks.unexpected(list(seen.unchecked.values()))
        self.done += 1

    def conclude(self) -> None:
        closing_checks.confirm_cancelled_orders(self.dialogue)
        closing_checks.confirm_open_orders(self.dialogue)
        self._adapter.end_scenario()

    def _check_outcome(self, turn: Turn, reply: Sequence[Event]) -> None:
        old = displaced(turn)
        is_gone = old and not self.dialogue.ledger.orders[old.terms.id].is_open
        is_free = (may_be_turned_away(turn) and _has_an_effect(turn)) or (
            is_gone and may_cancel_instead(turn)
        )
        if is_free and _refuses(reply, turn):
            self._seen.unchecked.clear()
            raise TurnedAwayError([old.terms.id] if old and is_gone else [])
        if not (turn.trades or turn.is_deferred or turn.deferred):
            checks.verify(script.TradesAre(()), self._seen)
        for check in consequences(turn):
            checks.verify(check, self._seen)

    def _book_may_differ(self, turn: Turn, reply: Sequence[Event]) -> bool:
        if turn.deferred or isinstance(turn.command, commands.OpenSession):
            return not turn.is_deferred
        if turn.is_deferred or reply == turn.events:
            return False
        orders = self.dialogue.ledger.orders
        if not turn.changes.keys() >= set(named_in(reply)):
            return True
        for id, held in turn.changes.items():
            order = orders[id]
            told = (order.open, order.price) if order.state is State.RESTING else None
            if told != ((held.open, held.ranked) if held and held.ranked else None):
                return True
        return turn.after.session is Session.QUEUING


def _has_an_effect(turn: Turn) -> bool:
    """On the reference. If it has none, a refusal is one of the right answers."""
    if isinstance(turn.command, commands.NewOrder):
        return bool(turn.trades or turn.changes[turn.command.id])
    return not _refuses(turn.events, turn)


def _refuses(reply: Sequence[Event], turn: Turn) -> bool:
    """By a rejection, or by cancelling at once an order that should have stayed, and with no
    effect on any order but the one that it displaces."""
    order, old = turn.subject, displaced(turn)
    if order is None:
        return any(isinstance(each, events.Refused) for each in reply)
    would_stay = order.stop_price or (order.price and order.time_in_force not in IMMEDIATE)
    endings = (*_REFUSALS, events.Cancelled) if would_stay else _REFUSALS
    return set(named_in(reply)) <= {order.id, old and old.terms.id} and any(
        isinstance(each, endings) and named_in([each]) == [order.id] for each in reply
    )
