"""What holds for any engine after any command, whatever the scenario."""

from bookcheck.protocol.commands import AwayMarket, Replace, TimeInForce
from bookcheck.protocol.events import Cancelled, Replaced, Trade
from bookcheck.protocol.prices import Price, Side
from bookcheck.steps.checking.tracked_order import State, TrackedOrder
from bookcheck.steps.wording import at

_IMMEDIATE = frozenset((TimeInForce.IOC, TimeInForce.FOK))
_BUY, _SELL = Side.BUY, Side.SELL


class InvariantError(Exception):
    """The engine did what no lawful engine does. The scenario has `failed`."""

    def __init__(self, message: str, deed: str = "breaks an invariant", *orders: str) -> None:
        """`deed` completes the sentence 'An order ...', and is true of one of `orders`."""
        super().__init__(message)
        self.deed = deed
        self.orders = orders


def require(holds: bool, otherwise: str, *deed_and_orders: str) -> None:
    if not holds:
        raise InvariantError(otherwise, *deed_and_orders)


def check_still_open(order: TrackedOrder, deed: str) -> None:
    if not order.is_open:
        raise InvariantError(
            f"A finished order acted again: {order.id} {order.state}, and then it {deed}.",
            "acts after it has finished",
            order.id,
        )


def check_trade(
    trade: Trade, buy: TrackedOrder, sell: TrackedOrder, away: AwayMarket | None
) -> None:
    if trade.qty <= 0:
        message = f"{buy.id} and {sell.id} traded a quantity of {trade.qty}."
        raise InvariantError(message, "trades a quantity of zero or less", buy.id, sell.id)
    if trade.price <= 0:
        message = f"{buy.id} and {sell.id} traded at a price of {trade.price}."
        raise InvariantError(message, "trades at a price of zero or less", buy.id, sell.id)
    for order, side in ((buy, _BUY), (sell, _SELL)):
        if order.terms.side is not side:
            raise InvariantError(
                f"{order.id} is a {order.terms.side}, but traded as the {side}er.",
                "trades on the wrong side",
                order.id,
            )
    if buy.terms.symbol != sell.terms.symbol:
        raise InvariantError(
            f"{buy.id} in {buy.terms.symbol} traded with {sell.id} in {sell.terms.symbol}.",
            "trades with one in another symbol",
            buy.id,
            sell.id,
        )
    # A term that a user's filing adds, such as ISO, may be a licence to trade through.
    may_sweep = bool(buy.terms.terms or sell.terms.terms)
    for order in (buy, sell):
        if trade.qty > order.open:
            raise InvariantError(
                f"Quantity is not conserved: {order.id} traded {trade.qty} "
                f"with only {order.open} open.",
                "trades more than it has open",
                order.id,
            )
        check_within_limit(order, trade.price, "traded")
        is_excused = order.overtaken_at == trade.price or may_sweep
        if away and is_through(away, order.terms.side, trade.price) and not is_excused:
            raise InvariantError(
                f"{order.id} traded at {trade.price}, through the away market of "
                f"{away.bid or 'none'} x {away.offer or 'none'}.",
                "trades through the away market",
                order.id,
            )


def is_through(away: AwayMarket | None, side: Side, price: Price | None) -> bool:
    """Whether another exchange offers an order on this side a better price. A crossed away market
    protects nothing, since every price is through one side of it."""
    if away is None or price is None or (away.bid and away.offer and away.bid > away.offer):
        return False
    contra = away.offer if side is _BUY else away.bid
    return contra is not None and side.is_beyond(price, contra)


def check_within_limit(order: TrackedOrder, price: Price, deed: str) -> None:
    if order.limit is not None and order.terms.side.is_beyond(price, order.limit):
        raise InvariantError(
            f"{order.id} {deed} at {price}, through its limit of {order.limit}.",
            f"{'trades' if deed == 'traded' else 'is ranked'} through its limit",
            order.id,
        )


def check_cancelled(event: Cancelled, order: TrackedOrder) -> None:
    if event.qty is not None and event.qty != order.open:
        raise InvariantError(
            f"Quantity is not conserved: {order.id} had {order.open} open, "
            f"but {event.qty} was cancelled.",
            "is cancelled for a quantity that it does not have",
            order.id,
        )


def check_replaced(event: Replaced, asked: Replace) -> None:
    if (event.qty, event.price) != (asked.qty, asked.price):
        raise InvariantError(
            f"{event.id} was changed to {event.qty} at {at(event.price)}, "
            f"but its user asked for {asked.qty} at {at(asked.price)}.",
            "is changed otherwise than its user asked",
            event.id,
        )


def check_settled(order: TrackedOrder, has_traded: bool) -> None:
    """For an order that a command touched, once all of that command's events are in."""
    terms = order.terms
    if order.open <= 0 and order.is_open:
        raise InvariantError(
            f"{order.id} was left open with a quantity of {order.open}.",
            "is left open with no quantity",
            order.id,
        )
    if not (terms.all_or_none or terms.time_in_force in _IMMEDIATE):
        return
    is_fok = terms.time_in_force is TimeInForce.FOK
    if has_traded and order.open and (is_fok or terms.all_or_none):
        raise InvariantError(
            f"{order.id} is {'FOK' if is_fok else 'AON'}, but traded in part, "
            f"with {order.open} left over.",
            "trades in part",
            order.id,
        )
    if order.state is State.RESTING and terms.time_in_force in _IMMEDIATE:
        raise InvariantError(
            f"{order.id} is {terms.time_in_force.name}, but {order.open} of it was left open.",
            "is left open when it should trade or end at once",
            order.id,
        )
