"""What an engine has done in a scenario, and which of it no step has checked yet."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Event
from bookcheck.protocol.settings import Settings
from bookcheck.steps.checking.dialogue import Dialogue, NotSupportedError
from bookcheck.steps.checking.tracked_order import State
from bookcheck.steps.script import Fill, Step
from bookcheck.steps.wording import because

CREDIT_FILING = "SR-CboeEDGX-2020-017"

_CREDIT_REQUEST = (
    commands.SetCreditLimit
    | commands.AllocateResponsibility
    | commands.RevokeResponsibility
    | commands.EnableAlerts
)
_REQUEST = _CREDIT_REQUEST | commands.DisableProtection | commands.IdentifyInterest
_CHANGE = commands.Cancel | commands.Replace
_SETTINGS = commands.Reset | commands.Configure
_ENDED_UNASKED = (State.CANCELLED, State.REJECTED)
_REFUSAL = events.Refused | events.ChangeRejected

Rows = tuple[tuple[str, ...], ...]


class MismatchError(Exception):
    """A check did not hold."""

    def __init__(
        self, message: str, columns: tuple[str, ...] = (), expected: Rows = (), actual: Rows = ()
    ) -> None:
        super().__init__(message)
        self.columns = columns
        self.expected = expected
        self.actual = actual


class Unchecked(NamedTuple):
    event: Event
    step: Step


class Answer(NamedTuple):
    """How a request or a change was received. `key` is its entry in `Observer.unchecked`."""

    key: Hashable
    refused: bool


class Observer:
    def __init__(self, dialogue: Dialogue, first_step: Step) -> None:
        self.dialogue = dialogue
        self.ledger = dialogue.ledger
        self.step = first_step
        self.settings = Settings()
        self.has_credit_rules = True
        self.unchecked: dict[Hashable, Unchecked] = {}
        """Trades, refusals and the exchange's cancellations, in order. The last go by order id."""
        self.alerts: list[events.Alert] = []
        self.last_request = Answer(None, False)
        self.last_change: dict[str, Answer] = {}
        self.has_taken_an_order = False
        self._trades: dict[Hashable, events.Trade] = {}

    def act(self, command: Command) -> None:
        if type(command) is commands.NewOrder:
            self._enter(command)
            return
        order = self.ledger.orders[command.id] if isinstance(command, _CHANGE) else None
        is_moot = order is not None and not order.is_open
        reply = self.ask(command)
        key = len(self.dialogue.history)
        refusal = _refusal_in(reply)
        if order:
            self.last_change[order.id] = Answer(key, is_moot or refusal is not None)
        elif isinstance(command, _SETTINGS):
            self._take_settings(command, refusal)
        elif isinstance(command, _REQUEST):
            self.last_request = Answer(key, refusal is not None)
            # An engine may decline to identify interest that cannot meet the obligation.
            is_moot = isinstance(command, commands.IdentifyInterest) or (
                isinstance(command, _CREDIT_REQUEST) and not self.has_credit_rules
            )
        if refusal and not is_moot:
            self.unchecked[key] = Unchecked(refusal, self.step)

    def ask(self, command: Command) -> Sequence[Event]:
        """Sends a command whose own answer the caller judges, and notes whatever else it causes."""
        reply = self.dialogue.send(command)
        for index, event in enumerate(reply):
            if type(event) is events.Trade:
                key = len(self.dialogue.history), index
                self._trades[key] = event
                self.unchecked[key] = Unchecked(event, self.step)
            elif type(event) is events.Cancelled or type(event) is events.Rejected:
                if self.ledger.orders[event.id].state in _ENDED_UNASKED:
                    self.unchecked[event.id] = Unchecked(event, self.step)
            elif type(event) is events.Alert:
                self.alerts.append(event)
        return reply

    def take_trades(self) -> list[Fill]:
        trades, self._trades = self._trades, {}
        for key in trades:
            del self.unchecked[key]
        return [Fill(each.buy, each.sell, each.qty, each.price) for each in trades.values()]

    def pass_over(self) -> None:
        """The caller has compared every event so far with the right one."""
        self._trades.clear()
        self.unchecked.clear()

    def _enter(self, order: commands.NewOrder) -> None:
        if refusal := _refusal_in(self.ask(order)):
            self.unchecked[len(self.dialogue.history)] = Unchecked(refusal, self.step)
        if not self.has_taken_an_order:
            entered = self.ledger.orders[order.id]
            self.has_taken_an_order = entered.is_open or entered.open < order.qty

    def _take_settings(self, command: _SETTINGS, refusal: _REFUSAL | None) -> None:
        if refusal:
            raise NotSupportedError(f"the engine refuses these settings{because(refusal.reason)}")
        self.settings = command.settings
        if isinstance(command, commands.Reset):
            self.has_credit_rules = command.filings is None or CREDIT_FILING in command.filings


def _refusal_in(reply: Sequence[Event]) -> _REFUSAL | None:
    for event in reply:
        if type(event) is events.Refused or type(event) is events.ChangeRejected:
            return event
    return None
