"""EDGX 11.6(s) and 11.8(g): round lots, MDOs and QDP."""

from fractions import Fraction

from bookcheck.exploration.search.open_reference import Held, Turn, View, reaches
from bookcheck.exploration.unsettled.facts import SESSION_CHANGE, has, is_whole
from bookcheck.protocol import commands, events
from bookcheck.protocol.prices import DOLLAR, Side
from bookcheck.protocol.settings import Session, Settings
from bookcheck.reference_engine import quote_depletion
from bookcheck.reference_engine.orders import DISPLAYED
from bookcheck.reference_engine.rules import Amendment


def lots_that_the_text_does_not_size(turn: Turn) -> bool:
    """Mixed lots and odd-lot sales where the NBBO or the last sale counts, and any lot but 100
    before 2025."""
    view = turn.after
    if turn.guide.trades_options or not (view.pegged or view.stops or turn.triggered):
        return False
    lot = view.settings.round_lot
    if lot != Settings().round_lot and not has(turn, Amendment.LISTING_ROUND_LOT):
        return True
    if (view.stops or turn.triggered) and any(trade.qty % lot for trade in turn.trades):
        return True
    return any(each.open > lot and each.open % lot for each in _shown(view))


def peg_without_a_clear_price(turn: Turn) -> bool:
    before, after, order = turn.before, turn.after, turn.subject
    if not (before.pegged or (order and order.mdo)):
        return False
    if isinstance(turn.command, SESSION_CHANGE) or after.session is not Session.RTH:
        return True
    if not (all(before.best.values()) and (bid := after.best[Side.BUY]) and after.best[Side.SELL]):
        return True
    if order and (is_whole(order) or (order.offset or 0) % after.settings.increment.at(bid)):
        return True
    width = (after.best[Side.SELL] or bid) - bid
    pegs = [after.orders[id].terms for id in after.pegged] + [order] * bool(order and order.mdo)
    return any(each and 2 * each.side.sign * (each.offset or 0) >= width for each in pegs)


def peg_that_trades_as_the_market_moves(turn: Turn) -> bool:
    """Settled is one incoming order that meets MDOs alone, or that others fill in full."""
    before, order = turn.before, turn.subject
    if not (turn.trades and (before.pegged or turn.after.pegged)):
        return False
    if order is None or turn.traded(order.id) < sum(trade.qty for trade in turn.trades):
        return True
    if any(
        isinstance(each, events.Repriced)
        for each in turn.events[: turn.events.index(turn.trades[-1])]
    ):
        return True
    pegs = [id for id in before.pegged if before.orders[id].terms.side is not order.side]
    from_others = turn.traded(order.id) - sum(map(turn.traded, pegs))
    return bool(pegs) and 0 < from_others < order.qty


def priority_or_price_of_a_peg(turn: Turn) -> bool:
    before, order = turn.before, turn.subject
    if not (order and turn.trades and before.pegged):
        return False
    contra = before.resting(order.side.opposite)
    pegs = [each for each in contra if each.terms.mdo]
    prices = {trade.price for trade in turn.trades}
    midpoint = Fraction(sum(price or 0 for price in before.best.values()), 2)
    for peg in pegs:
        has_company = (
            sum((each.ranked, each.queue) == (peg.ranked, peg.queue) for each in contra) > 1
        )
        if peg.has_moved and has_company and peg.ranked in prices:
            return True
        clear = {midpoint} if order.mdo else {peg.ranked, order.price}
        if turn.traded(peg.terms.id) and (len(pegs) > 1 or not prices <= clear):
            return True
    return False


def qdp_beyond_the_text(turn: Turn) -> bool:
    """An order that arrives within a period, and a displayed MDO's part in starting one."""
    before, order = turn.before, turn.subject
    if order and order.qdp:
        return quote_depletion.is_active(turn.guide.exchange.market(order.symbol), order.side)
    if not (turn.trades and any(before.orders[id].terms.qdp for id in before.pegged)):
        return False
    pegs = (before.orders[id] for id in before.pegged)
    return any(
        each.queue == DISPLAYED and order and each.terms.side is not order.side for each in pegs
    )


def odd_lots_at_several_prices(turn: Turn) -> bool:
    """They may add up to a protected quotation, or to a market maker's unit of trading."""
    view, command = turn.after, turn.command
    if isinstance(command, commands.CheckObligation):
        shown = [each for each in _shown(view) if each.terms.firm == command.firm]
    elif view.pegged or (turn.before.pegged and turn.trades):
        shown = [
            each
            for each in _shown(view)
            if not reaches(each.terms.side, view.best[each.terms.side] or each.ranked, each.ranked)
            or view.best[each.terms.side] is None
        ]
    else:
        return False
    lot = view.settings.round_lot
    for side in Side:
        odd = [each for each in shown if each.terms.side is side and each.open < lot]
        if len({each.ranked for each in odd}) > 1 and sum(each.open for each in odd) >= lot:
            return True
    return False


def _shown(view: View) -> list[Held]:
    return [each for each in view.resting() if each.queue == DISPLAYED and not each.terms.mdo]


def stock_below_a_dollar(turn: Turn) -> bool:
    """Post Only has rules of its own there, and a midpoint may be finer than any price."""
    order, view = turn.subject, turn.after
    if turn.guide.trades_options or not (view.pegged or (order and order.post_only)):
        return False
    prices = (*view.best.values(), order and order.price)
    return any(price and price < DOLLAR for price in prices)
