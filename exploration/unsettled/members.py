"""EDGX 11.10 .03 and 11.20(d): credit limits and the two-sided obligation."""

from bookcheck.exploration.search.open_reference import Turn
from bookcheck.exploration.unsettled.facts import is_maker
from bookcheck.protocol import commands, events
from bookcheck.reference_engine.orders import DISPLAYED


def breach_among_queued_orders(turn: Turn) -> bool:
    return bool(turn.before.queued) and any(isinstance(each, events.Alert) for each in turn.events)


def request_that_the_text_does_not_answer(turn: Turn) -> bool:
    command, exchange = turn.command, turn.guide.exchange
    is_refused = any(isinstance(each, events.Refused) for each in turn.events[-1:])
    match command:
        case commands.IdentifyInterest():
            order = turn.before.orders.get(command.id)
            return not order or is_refused or order.queue != DISPLAYED or not is_maker(order.terms)
        case commands.CheckObligation():
            return turn.before.settings.market_makers is None
        case commands.RevokeResponsibility():
            return is_refused
        case commands.AllocateResponsibility():
            kinds = commands.AllocateResponsibility | commands.RevokeResponsibility
            earlier = [
                each.command for each in turn.guide.turns[:-1] if isinstance(each.command, kinds)
            ]
            return bool(earlier) and isinstance(earlier[-1], commands.AllocateResponsibility)
        case commands.SetCreditLimit():
            # A block from an earlier day, and a new limit that is no higher.
            account = exchange.accounts[command.mpid]
            is_blocked = account.controls and account.controls.breached
            is_later = exchange.trading_day > turn.guide.reset.trading_day
            return bool(
                is_blocked and is_later and exchange.rules.reads("breach-next-day", "blocked")
            )
    return False
