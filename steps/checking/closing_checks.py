"""What the suite asks after a scenario's last step, so that saying little earns no pass."""

from msgspec.structs import replace

from bookcheck.protocol import commands, events
from bookcheck.protocol.prices import DOLLAR, Side
from bookcheck.protocol.settings import Session
from bookcheck.steps.checking.checks import status_of
from bookcheck.steps.checking.dialogue import Dialogue
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError, Unchecked
from bookcheck.steps.checking.tracked_order import State, TrackedOrder
from bookcheck.steps.wording import describe_event

_CONTROL = "CONTROL"
_ON_OFFER = (State.RESTING, State.QUEUED)
_CANCELLED = (State.CANCELLED, State.WITHDRAWN, State.SUPERSEDED)


def unexpected(unchecked: list[Unchecked]) -> MismatchError:
    words = [describe_event(each.event) for each in unchecked[:50]]
    if isinstance(unchecked[0].event, events.Refused):
        words[0] = f"this step is {words[0]}"
    message = f"No step expects this: {words[0]}."
    if len(words) == 1:
        return MismatchError(message)
    return MismatchError(message, ("event",), (), tuple((each,) for each in words))


def confirm_open_orders(dialogue: Dialogue) -> None:
    """The book is rebuilt from events, so an order that the engine dropped would seem to rest."""
    for order in dialogue.ledger.orders.values():
        if order.state in _ON_OFFER:
            doubt = f"By the engine's events {order.id} {status_of(order)}."
            _withdraw(order, dialogue, doubt)
            if order.is_open:
                raise MismatchError(
                    f"{doubt} Asked to withdraw it after the last step, the engine refused."
                )


def confirm_cancelled_orders(dialogue: Dialogue) -> None:
    """An order that the engine reported as cancelled, but kept, would seem to be off the book."""
    for order in dialogue.ledger.orders.values():
        if order.state in _CANCELLED:
            _withdraw(order, dialogue, f"{order.id} should be off the book.")


def _withdraw(order: TrackedOrder, dialogue: Dialogue, doubt: str) -> None:
    try:
        dialogue.send(commands.Cancel(order.id))
    except InvariantError as error:
        message = f"{doubt} To confirm that, it was withdrawn after the last step. {error}"
        raise InvariantError(message, error.deed, *error.orders) from None


def confirm_acceptance(dialogue: Dialogue, reset: commands.Reset) -> None:
    """A rejection proves nothing of an engine that rejects every order."""
    settings = reset.settings
    price = settings.increment.widen(DOLLAR, Side.BUY)
    dialogue.send(replace(reset, session=Session.RTH))
    dialogue.send(commands.NewOrder(_CONTROL, Side.BUY, settings.round_lot, price, _CONTROL))
    if not (order := dialogue.ledger.orders[_CONTROL]).is_open:
        raise MismatchError(
            "The engine took no order in this scenario, so a plain one was sent to an empty book "
            f"as a control. It {status_of(order)}."
        )
