"""Whether an engine has openly turned away something extreme, as it may."""

from collections.abc import Sequence

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter
from bookcheck.exploration.variations.variation import Attempt, Variation, Written, attempt
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Command, NewOrder, TimeInForce
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import DOLLAR, Price
from bookcheck.protocol.settings import Session
from bookcheck.steps.checking.dialogue import Dialogue, NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.unusual import is_unusual

_REFUSALS = (events.Rejected, events.Cancelled, events.ChangeRejected, events.Refused)


def is_turned_away(
    variation: Variation, missed: Attempt, written: Written, engine: Adapter
) -> bool:
    """Raises `EngineError` if the engine breaks while it is asked."""
    history = missed.trial.dialogue.history
    if isinstance(missed.error, NotSupportedError):
        return variation.may_be_turned_away or (bool(history) and _is_unusual(history[-1][0]))
    if not isinstance(missed.error, MismatchError):
        return False
    refusals = [place for place, exchange in enumerate(history) if _is_refusal(*exchange)]
    if not refusals:
        return False
    lawful = attempt(variation.steps, written.reference()).trial.dialogue.history
    for place in refusals:
        if place >= len(lawful) or not _is_refusal(*lawful[place]):
            sent = [each for each, _ in history[: place + 1]]
            is_extreme = variation.may_be_turned_away or _is_unusual(sent[-1])
            return is_extreme and _is_for_its_numbers(sent, engine)
    return False


def _is_unusual(command: Command) -> bool:
    """Mild transformations may add up to that."""
    if not isinstance(command, NewOrder | commands.Replace):
        return False
    return is_unusual(command.qty, command.price or 0)


def _is_refusal(command: Command, reply: Sequence[Event]) -> bool:
    if isinstance(command, commands.Cancel) or any(type(each) is events.Trade for each in reply):
        return False
    id = getattr(command, "id", None)
    return any(isinstance(each, _REFUSALS) and getattr(each, "id", id) == id for each in reply)


def _is_for_its_numbers(sent: Sequence[Command], engine: Adapter) -> bool:
    """A rule may end an order too, and may be wrong about it only when the numbers are large. So
    the order is sent again at the same point, without any term or credit limit for which a rule
    could end it."""
    if not isinstance(sent[-1], NewOrder | commands.Replace):
        return True
    order = _as_an_order(sent)
    unlimited = [each for each in sent[:-1] if not isinstance(each, commands.SetCreditLimit)]
    try:
        probe = _bare(order, sent)
        if _is_refusal(probe, _last_answer([*unlimited, probe], engine)):
            return True
        return _is_unusual(order) and _is_capped_for_its_kind(order, sent, engine)
    except NotSupportedError:
        return True
    except InvariantError:
        return False


def _is_capped_for_its_kind(order: NewOrder, sent: Sequence[Command], engine: Adapter) -> bool:
    """A quote, a market order or a change may have a smaller cap. So it is sent into a quiet
    market, where only its size can decide: it is refused, and two lots of it are not."""
    reset, is_a_change = sent[0], isinstance(sent[-1], commands.Replace)
    assert isinstance(reset, commands.Reset)
    side, lot, increment = order.side, reset.settings.round_lot, reset.settings.increment
    price = order.price or increment.widen(2 * DOLLAR, side)
    quiet: list[Command] = [replace(reset, session=Session.RTH)]
    contra = increment.behind(price, side.opposite)
    for id, own, at in (("OWN", side, price), ("FAR", side.opposite, contra)):
        quiet.append(NewOrder(id, own, lot, at, id, symbol=order.symbol))
    order = replace(order, stop_price=order.stop_price and side.advance(price, DOLLAR))

    def is_refused(qty: int) -> bool:
        asked = commands.Replace("OWN", qty, price) if is_a_change else replace(order, qty=qty)
        reply = _last_answer([*quiet, asked], engine)
        return any(isinstance(each, events.Rejected | events.ChangeRejected) for each in reply)

    return is_refused(order.qty) and not is_refused(2 * lot)


def _last_answer(sent: Sequence[Command], engine: Adapter) -> Sequence[Event]:
    dialogue = Dialogue(engine)
    return [dialogue.send(command) for command in sent][-1]


def _as_an_order(sent: Sequence[Command]) -> NewOrder:
    last = sent[-1]
    if isinstance(last, commands.Replace):
        order = next(each for each in sent if isinstance(each, NewOrder) and each.id == last.id)
        last = replace(order, id=f"{last.id[:18]}.2", qty=last.qty, price=last.price)
    assert isinstance(last, NewOrder)
    return last


def _bare(order: NewOrder, sent: Sequence[Command]) -> NewOrder:
    return NewOrder(
        order.id,
        order.side,
        order.qty,
        order.price or order.stop_price or _latest_price(sent),
        order.firm,
        time_in_force=order.time_in_force if order.expires else TimeInForce.DAY,
        expires=order.expires,
        stop_price=order.stop_price,
        mdo=order.mdo,
        symbol=order.symbol,
    )


def _latest_price(sent: Sequence[Command]) -> Price:
    orders = (each for each in reversed(sent) if isinstance(each, NewOrder))
    return next((each.price for each in orders if each.price), DOLLAR)
