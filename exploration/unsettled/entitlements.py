"""EDGX 21.8: participation entitlements."""

from fractions import Fraction

from bookcheck.exploration.search.open_reference import Held, Turn
from bookcheck.protocol.commands import Capacity, NewOrder
from bookcheck.protocol.settings import Overlay
from bookcheck.reference_engine import entitlements


def entitlement_beyond_the_text(turn: Turn) -> bool:
    order, settings = turn.subject, turn.before.settings
    may_be_refused = order and order.preferred_to and order.capacity is not Capacity.CUSTOMER
    if may_be_refused and not entitlements.is_in_effect(Overlay.PMM, settings):
        return True
    if not (turn.trades and {Overlay.PMM, Overlay.DPM} & set(settings.overlays)):
        return False
    if not (order and order is turn.command) or turn.triggered or turn.before.drilling:
        # Nothing says whether an order that is replaced, triggered or repriced arrives anew.
        return True
    contra = turn.before.resting(order.side.opposite)
    return any(
        _is_shared_unclearly(turn, order, [each for each in contra if each.ranked == price])
        for price in {trade.price for trade in turn.trades}
    )


def _is_shared_unclearly(turn: Turn, order: NewOrder, level: list[Held]) -> bool:
    """The entitled firm has an order beside its quote, or its entitlement is so near its pro-rata
    share that either kind of rounding could apply, or customers' size could dilute that share."""
    dpm, numbers = turn.before.settings.dpm, turn.guide.exchange.rules.parameters
    interest = [each for each in level if each.terms.capacity is not Capacity.CUSTOMER]
    size = sum(each.open for each in interest)
    balance = sum(turn.traded(each.terms.id) for each in interest)
    for quote in interest:
        firm = quote.terms.firm
        if not (quote.terms.quote and firm in (dpm, order.preferred_to) and balance < size):
            continue
        if sum(each.terms.firm == firm for each in level) > 1:
            return True
        if order.qty <= numbers.small_order_size and balance == turn.traded(quote.terms.id):
            continue
        part = (
            numbers.entitlement_against_one_other
            if len(interest) == 2
            else numbers.entitlement_against_several
        )
        is_near = Fraction(balance * quote.open, size) + 1 > part * balance
        has_fractions = any(balance * each.open % size for each in interest)
        if is_near and (has_fractions or len(interest) < len(level)):
            return True
    return False
