"""What Cboe's specifications forbid and the filings allow, and what any engine may turn away."""

from datetime import timedelta

from bookcheck.exploration.search.open_reference import Turn
from bookcheck.exploration.unsettled.facts import SESSION_CHANGE, is_bulk, is_maker
from bookcheck.protocol import commands
from bookcheck.protocol.commands import TimeInForce
from bookcheck.protocol.prices import DOLLAR, Price
from bookcheck.protocol.settings import Session
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.steps.checking.unusual import HIGHEST_USUAL_PRICE as HIGHEST_USUAL_PRICE
from bookcheck.steps.checking.unusual import LARGEST_USUAL_SIZE as LARGEST_USUAL_SIZE
from bookcheck.steps.checking.unusual import LARGEST_USUAL_VALUE as LARGEST_USUAL_VALUE
from bookcheck.steps.checking.unusual import is_unusual

LARGEST_USUAL_LIMIT = 1_000_000_000 * DOLLAR
MOST_USUAL_ORDERS = 100
MOST_USUAL_SYMBOLS = 20
LONGEST_USUAL_LIFE = timedelta(days=14)

_COLLAR = Price.parse("0.50")
_COLLAR_PERCENT = 5


def may_be_turned_away(turn: Turn) -> bool:
    """An engine may openly refuse the command. If it takes it, it must get it right."""
    if isinstance(turn.command, commands.SetCreditLimit):
        return turn.command.amount > LARGEST_USUAL_LIMIT
    order = turn.subject
    if order is None:
        return False
    is_outside_rth = turn.before.session is not Session.RTH
    is_restricted = (order.stop_price is not None and order.time_in_force in IMMEDIATE) or (
        order.price is None and is_outside_rth
    )
    if is_restricted or only_cuts_a_size(turn):
        return is_restricted
    is_a_further_book = len(turn.guide.books) > MOST_USUAL_SYMBOLS and not turn.before.orders
    return turn.open_orders >= MOST_USUAL_ORDERS or is_a_further_book or is_extreme(turn)


def only_cuts_a_size(turn: Turn) -> bool:
    """It asks for less than the engine has already taken."""
    change = turn.command
    if not (isinstance(change, commands.Replace) and (old := turn.before.orders.get(change.id))):
        return False
    return 0 < change.qty < old.open and change.price == old.limit


def is_extreme(turn: Turn) -> bool:
    if (order := turn.subject) is None:
        return False
    contra = turn.before.best[order.side.opposite]
    price = max(order.price or contra or 0, order.stop_price or 0)
    is_far_off = order.expires and order.expires - turn.day > LONGEST_USUAL_LIFE
    return bool(is_unusual(order.qty, price) or is_far_off)


def stop_outside_regular_hours(turn: Turn) -> bool:
    """Only RTH takes a stop or elects one, so a sale of an earlier session may or may not count."""
    order = turn.subject
    arrives = order is not None and order.stop_price is not None
    if turn.after.session is not Session.RTH:
        return arrives or any(each.stop_price for each in turn.triggered)
    counts_old_sales = turn.guide.exchange.rules.reads("stop-on-entry", "quote-or-sale")
    return arrives and counts_old_sales and _has_no_sale_since_a_session_change(turn)


def _has_no_sale_since_a_session_change(turn: Turn) -> bool:
    symbol = turn.after.symbol
    for earlier in turn.guide.turns[-2::-1]:
        if isinstance(earlier.command, SESSION_CHANGE):
            return True
        if earlier.after.symbol == symbol and earlier.after.last_sale != earlier.before.last_sale:
            return False
    return False


def order_that_cboe_keeps_off_a_bulk_port(turn: Turn) -> bool:
    """One that is not for the day, or is neither a market maker's nor Post Only."""
    order = turn.subject
    if order is None or not is_bulk(turn, order):
        return False
    is_for_the_day = order.time_in_force is TimeInForce.DAY or order.expires == turn.day
    return not (is_for_the_day and (order.post_only or is_maker(order)))


def market_order_far_through_the_nbbo(turn: Turn) -> bool:
    """In a stock it may stop at a collar."""
    if turn.guide.trades_options or not turn.trades:
        return False
    for order in turn.entrants:
        if order.price is None:
            start = turn.before.best[order.side.opposite] or turn.trades[0].price
            prices = [each.price for each in turn.trades]
            reach = max(*prices, start) - min(*prices, start)
            if reach >= max(_COLLAR, min(*prices, start) * _COLLAR_PERCENT // 100):
                return True
    return False


def early_release_at_the_close(turn: Turn) -> bool:
    """On-close orders may enter three minutes before the close, and timers run meanwhile."""
    is_released = any(each.time_in_force is TimeInForce.ON_CLOSE for each in turn.triggered)
    return is_released and any(part.before.drilling for part in turn.guide.turns[-1].parts)
