"""Whether an engine has openly turned away something extreme, as it may."""

from collections.abc import Sequence

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter
from bookcheck.exploration.variations.variation import Attempt, Variation, Written, attempt
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Command, NewOrder, TimeInForce
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import DOLLAR, Price
from bookcheck.steps.checking.dialogue import Dialogue, NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError

_REFUSALS = (events.Rejected, events.Cancelled, events.ChangeRejected, events.Refused)


def is_turned_away(
    variation: Variation, missed: Attempt, written: Written, engine: Adapter
) -> bool:
    """Raises `EngineError` if the engine breaks while it is asked."""
    if not (variation.may_be_turned_away and isinstance(missed.error, MismatchError)):
        return False
    history = missed.trial.dialogue.history
    refusals = [place for place, exchange in enumerate(history) if _is_refusal(*exchange)]
    if not refusals:
        return False
    lawful = attempt(variation.steps, written.reference()).trial.dialogue.history
    for place in refusals:
        if place >= len(lawful) or not _is_refusal(*lawful[place]):
            return _is_for_its_numbers([each for each, _ in history[: place + 1]], engine)
    return False


def _is_refusal(command: Command, reply: Sequence[Event]) -> bool:
    if isinstance(command, commands.Cancel) or any(type(each) is events.Trade for each in reply):
        return False
    id = getattr(command, "id", None)
    return any(isinstance(each, _REFUSALS) and getattr(each, "id", id) == id for each in reply)


def _is_for_its_numbers(sent: Sequence[Command], engine: Adapter) -> bool:
    """A rule may end an order too, and may be wrong about it only when the numbers are large. So
    the order is sent again at the same point, without any term for which a rule could end it."""
    if not isinstance(sent[-1], NewOrder | commands.Replace):
        return True
    dialogue, probe = Dialogue(engine), _bare(sent)
    try:
        for command in sent[:-1]:
            dialogue.send(command)
        return _is_refusal(probe, dialogue.send(probe))
    except NotSupportedError:
        return True
    except InvariantError:
        return False


def _bare(sent: Sequence[Command]) -> NewOrder:
    last = sent[-1]
    if isinstance(last, commands.Replace):
        order = next(each for each in sent if isinstance(each, NewOrder) and each.id == last.id)
        last = replace(order, id=f"{last.id[:18]}.2", qty=last.qty, price=last.price)
    assert isinstance(last, NewOrder)
    has_limits = any(isinstance(each, commands.SetCreditLimit) for each in sent)
    return NewOrder(
        last.id,
        last.side,
        last.qty,
        last.price or last.stop_price or _latest_price(sent),
        "BARE" if has_limits else last.firm,
        time_in_force=last.time_in_force if last.expires else TimeInForce.DAY,
        expires=last.expires,
        stop_price=last.stop_price,
        mdo=last.mdo,
        symbol=last.symbol,
    )


def _latest_price(sent: Sequence[Command]) -> Price:
    orders = (each for each in reversed(sent) if isinstance(each, NewOrder))
    return next((each.price for each in orders if each.price), DOLLAR)
