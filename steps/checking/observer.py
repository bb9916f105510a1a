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
        self._trades: dict[Hashable, Fill] = {}

    def act(self, command: Command) -> None:
        order = self.ledger.orders[command.id] if isinstance(command, _CHANGE) else None
        is_moot = order is not None and not order.is_open
        reply = self.ask(command)
        key = len(self.dialogue.history)
        refusal = next((event for event in reply if isinstance(event, _REFUSAL)), None)
        if isinstance(command, commands.Reset | commands.Configure):
            self._take_settings(command, refusal)
        elif order:
            self.last_change[order.id] = Answer(key, is_moot or refusal is not None)
        elif isinstance(command, _REQUEST):
            self.last_request = Answer(key, refusal is not None)
            # An engine may decline to identify interest that cannot meet the obligation.
            is_moot = isinstance(command, commands.IdentifyInterest) or (
                isinstance(command, _CREDIT_REQUEST) and not self.has_credit_rules
            )
        elif isinstance(command, commands.NewOrder):
            entered = self.ledger.orders[command.id]
            self.has_taken_an_order |= entered.is_open or entered.open < command.qty
        if refusal and not is_moot:
            self.unchecked[key] = Unchecked(refusal, self.step)

    def ask(self, command: Command) -> Sequence[Event]:
        """Sends a command whose own answer the caller judges, and notes whatever else it causes."""
        reply = self.dialogue.send(command)
        for index, event in enumerate(reply):
            match event:
                case events.Trade(buy, sell, qty, price):
                    key = len(self.dialogue.history), index
                    self._trades[key] = Fill(buy, sell, qty, price)
                    self.unchecked[key] = Unchecked(event, self.step)
                case events.Cancelled(id) | events.Rejected(id):
                    if self.ledger.orders[id].state in (State.CANCELLED, State.REJECTED):
                        self.unchecked[id] = Unchecked(event, self.step)
                case events.Alert():
                    self.alerts.append(event)
        return reply

    def take_trades(self) -> list[Fill]:
        trades, self._trades = self._trades, {}
        for key in trades:
            del self.unchecked[key]
        return list(trades.values())

    def _take_settings(
        self, command: commands.Reset | commands.Configure, refusal: _REFUSAL | None
    ) -> None:
        if refusal:
            raise NotSupportedError(f"the engine refuses these settings{because(refusal.reason)}")
        self.settings = command.settings
        if isinstance(command, commands.Reset):
            self.has_credit_rules = command.filings is None or CREDIT_FILING in command.filings
