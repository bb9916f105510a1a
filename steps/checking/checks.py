"""Holds each checking step against what the engine did. A miss raises `MismatchError`."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import assert_never

from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import CreditLimit, NewOrder
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Session
from bookcheck.steps import script
from bookcheck.steps.checking.observer import Answer, MismatchError, Observer, Rows
from bookcheck.steps.checking.tracked_order import ENDED_BY_EXCHANGE, State, TrackedOrder
from bookcheck.steps.script import ORDER_COLUMNS, TRADE_COLUMNS, BookRow, Check, Fill
from bookcheck.steps.wording import at, because, describe_event


def verify(check: Check, seen: Observer) -> None:
    match check:
        case script.TradesAre():
            _trades_are(check, seen.take_trades())
        case script.Rests(id, qty, price):
            order = seen.ledger.orders[id]
            if (order.state, order.open, order.price) != (State.RESTING, qty, price):
                raise _wrong_state(order, f"rest with {qty} at {price}")
        case script.BookIs(rows):
            _book_is(rows, seen.ledger.resting())
        case script.Ended(id):
            if seen.ledger.orders[id].state not in ENDED_BY_EXCHANGE:
                raise _wrong_state(seen.ledger.orders[id], "be cancelled or rejected")
            seen.unchecked.pop(id, None)
        case script.IsQueued(id, limit):
            _is_queued(seen.ledger.orders[id], limit, seen.ledger.session)
        case script.ChangeRefused():
            _change_refused(check, seen)
        case script.RequestRefused():
            _refused(seen.last_request, "The request", seen)
        case script.SettingsRefused():
            _settings_refused(check, seen)
        case script.MayView():
            _may_view(check, seen)
        case script.SeesLimit():
            _sees_limit(check, seen)
        case script.IsTold(alert):
            _is_told(alert, seen.alerts)
        case script.ToldNothing(firm):
            if told := [alert for alert in seen.alerts if alert.to == firm]:
                raise _wrong_answer(f"{firm} should have been told nothing.", "nothing", told)
        case script.MeetsObligation():
            _meets_obligation(check, seen)
        case _:
            assert_never(check)


def seed(order: NewOrder, seen: Observer) -> None:
    seen.act(order)
    _, reply = seen.dialogue.history[-1]
    message = f"{order.id} should be accepted without trading"
    if trades := [event for event in reply if type(event) is events.Trade]:
        raise _wrong_answer(f"{message}.", "nothing trades", trades)
    if not seen.ledger.orders[order.id].is_open:
        raise MismatchError(f"{message}, but it {status_of(seen.ledger.orders[order.id])}.")


def status_of(order: TrackedOrder) -> str:
    if order.state is State.RESTING:
        return f"rests with {order.open} at {at(order.price)}"
    if order.state is State.QUEUED:
        return f"is queued at {at(order.price)}"
    if order.state in (State.WITHDRAWN, State.SUPERSEDED):
        return order.state
    return f"{order.state}{because(order.reason)}"


def _wrong_state(order: TrackedOrder, expected: str) -> MismatchError:
    return MismatchError(f"{order.id} should {expected}, but it {status_of(order)}.")


def _wrong_answer(message: str, expected: str, reply: Sequence[Event]) -> MismatchError:
    actual = tuple((describe_event(event),) for event in reply[:50]) or (("nothing",),)
    return MismatchError(message, ("event",), ((expected,),), actual)


def _cells(rows: Iterable[Fill | BookRow]) -> Rows:
    return tuple(tuple("market" if cell is None else str(cell) for cell in row) for row in rows)


def _trades_are(check: script.TradesAre, trades: list[Fill]) -> None:
    expected = list(check.fills)
    if not check.ordered:
        expected, trades = summed(expected), summed(trades)
    if trades == expected:
        return
    if not trades:
        message = "Nothing traded."
    elif not expected:
        message = "Nothing should have traded."
    elif sorted(trades) == sorted(expected):
        message = "The right trades happened in the wrong order."
    else:
        message = "The trades are not those expected."
    raise MismatchError(message, TRADE_COLUMNS, _cells(expected), _cells(trades))


def summed(fills: Iterable[Fill]) -> list[Fill]:
    totals: Counter[tuple[str, str, Price]] = Counter()
    for fill in fills:
        totals[fill.buy, fill.sell, fill.price] += fill.qty
    return sorted(Fill(buy, sell, qty, price) for (buy, sell, price), qty in totals.items())


def _book_is(expected: Sequence[BookRow], resting: Sequence[TrackedOrder]) -> None:
    def place(row: BookRow) -> tuple[bool, str]:
        return row.side is Side.BUY, row.id

    actual = [BookRow(each.id, each.terms.side, each.open, each.price) for each in resting]
    if set(actual) != set(expected):
        message = "The book is not as expected." if expected else "The book should be empty."
        tables = (_cells(sorted(rows, key=place)) for rows in (expected, actual))
        raise MismatchError(message, ORDER_COLUMNS, *tables)


def _is_queued(order: TrackedOrder, price: Price | None, session: Session) -> None:
    waits = order.state is State.QUEUED or (
        order.state is State.RESTING and session is Session.QUEUING
    )
    if not waits or order.price != price:
        raise _wrong_state(order, f"be queued at {at(price)}")


def _change_refused(check: script.ChangeRefused, seen: Observer) -> None:
    answer, order = seen.last_change[check.id], seen.ledger.orders[check.id]
    if check.or_cancelled and not answer.refused:
        if order.state not in ENDED_BY_EXCHANGE:
            raise _wrong_state(order, "be left as it was, or cancelled")
        seen.unchecked.pop(order.id, None)
    else:
        _refused(answer, f"The change to {order.id}", seen)


def _refused(answer: Answer, what: str, seen: Observer) -> None:
    if not answer.refused:
        raise MismatchError(f"{what} should have been refused, but it was not.")
    seen.unchecked.pop(answer.key, None)


def _has_refusal(reply: Sequence[Event]) -> bool:
    return any(isinstance(event, events.Refused) for event in reply)


def _settings_refused(check: script.SettingsRefused, seen: Observer) -> None:
    if not _has_refusal(seen.ask(commands.Configure(check.settings))):
        raise MismatchError("The engine took settings that it should have refused.")
    # The refusal proves nothing of an engine that refuses all settings.
    seen.act(commands.Configure(seen.settings))


def _shown(reply: Sequence[Event], mpid: str) -> events.RiskSettings | None:
    shown = [event for event in reply if isinstance(event, events.RiskSettings)]
    is_granted = len(shown) == 1 and shown[0].mpid == mpid and not _has_refusal(reply)
    return shown[0] if is_granted else None


def _may_view(check: script.MayView, seen: Observer) -> None:
    reply = seen.ask(commands.ViewRiskSettings(check.by, check.mpid))
    settings = f"the risk settings of {check.mpid}"
    if check.allowed:
        if not _shown(reply, check.mpid):
            raise _wrong_answer(f"{check.by} should be shown {settings}.", settings, reply)
    elif not _has_refusal(reply) or any(isinstance(each, events.RiskSettings) for each in reply):
        raise _wrong_answer(f"{check.by} should be refused {settings}.", "refused", reply)


def _sees_limit(check: script.SeesLimit, seen: Observer) -> None:
    reply = seen.ask(commands.ViewRiskSettings(check.by, check.mpid))
    shown = _shown(reply, check.mpid)
    amount = shown and (shown.gross if check.limit is CreditLimit.GROSS else shown.net)
    if amount != check.amount:
        expected = f"a {check.limit} credit limit of {check.amount} for {check.mpid}"
        raise _wrong_answer(f"{check.by} should see {expected}.", expected, reply)


def _is_told(alert: events.Alert, alerts: list[events.Alert]) -> None:
    if alert not in alerts:
        raise _wrong_answer(f"{alert.to} was not told.", describe_event(alert), alerts)
    alerts.remove(alert)


def _meets_obligation(check: script.MeetsObligation, seen: Observer) -> None:
    reply = seen.ask(commands.CheckObligation(check.firm, check.symbol))
    expected = events.Obligation(check.firm, check.met)
    answers = [each for each in reply if isinstance(each, events.Obligation | events.Refused)]
    if answers != [expected]:
        should = "should" if check.met else "should not"
        message = f"{check.firm} {should} meet its two-sided obligation."
        raise _wrong_answer(message, describe_event(expected), reply)
