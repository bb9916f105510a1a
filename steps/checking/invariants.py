"""What holds for any engine after any command, whatever the scenario."""

from bookcheck.protocol.commands import AwayMarket, Replace, TimeInForce
from bookcheck.protocol.events import Cancelled, Replaced, Trade
from bookcheck.protocol.prices import Price, Side
from bookcheck.steps.checking.tracked_order import State, TrackedOrder
from bookcheck.steps.wording import at


class InvariantError(Exception):
    """The engine did what no lawful engine does. The scenario has `failed`."""


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise InvariantError(otherwise)


def check_still_open(order: TrackedOrder, deed: str) -> None:
    if not order.is_open:
        raise InvariantError(
            f"A finished order acted again: {order.id} {order.state}, and then it {deed}."
        )


def check_trade(
    trade: Trade, buy: TrackedOrder, sell: TrackedOrder, away: AwayMarket | None
) -> None:
    require(trade.qty > 0, f"{buy.id} and {sell.id} traded a quantity of {trade.qty}.")
    require(trade.price > 0, f"{buy.id} and {sell.id} traded at a price of {trade.price}.")
    for order, side in ((buy, Side.BUY), (sell, Side.SELL)):
        if order.terms.side is not side:
            raise InvariantError(f"{order.id} is a {order.terms.side}, but traded as the {side}er.")
    if buy.terms.symbol != sell.terms.symbol:
        raise InvariantError(
            f"{buy.id} in {buy.terms.symbol} traded with {sell.id} in {sell.terms.symbol}."
        )
    for order in (buy, sell):
        if trade.qty > order.open:
            raise InvariantError(
                f"Quantity is not conserved: {order.id} traded {trade.qty} "
                f"with only {order.open} open."
            )
        check_within_limit(order, trade.price, "traded")
        is_excused = order.overtaken_at == trade.price
        if away and is_through(away, order.terms.side, trade.price) and not is_excused:
            raise InvariantError(
                f"{order.id} traded at {trade.price}, through the away market of "
                f"{away.bid or 'none'} x {away.offer or 'none'}."
            )


def is_through(away: AwayMarket | None, side: Side, price: Price | None) -> bool:
    """Whether another exchange offers an order on this side a better price. A crossed away market
    protects nothing, since every price is through one side of it."""
    if away is None or price is None or (away.bid and away.offer and away.bid > away.offer):
        return False
    contra = away.offer if side is Side.BUY else away.bid
    return contra is not None and side.is_beyond(price, contra)


def check_within_limit(order: TrackedOrder, price: Price, deed: str) -> None:
    if order.limit is not None and order.terms.side.is_beyond(price, order.limit):
        raise InvariantError(f"{order.id} {deed} at {price}, through its limit of {order.limit}.")


def check_cancelled(event: Cancelled, order: TrackedOrder) -> None:
    if event.qty is not None and event.qty != order.open:
        raise InvariantError(
            f"Quantity is not conserved: {order.id} had {order.open} open, "
            f"but {event.qty} was cancelled."
        )


def check_replaced(event: Replaced, asked: Replace) -> None:
    if (event.qty, event.price) != (asked.qty, asked.price):
        raise InvariantError(
            f"{event.id} was changed to {event.qty} at {at(event.price)}, "
            f"but its user asked for {asked.qty} at {at(asked.price)}."
        )


def check_settled(order: TrackedOrder, has_traded: bool) -> None:
    """For an order that a command touched, once all of that command's events are in."""
    terms = order.terms
    if order.is_open and order.open <= 0:
        raise InvariantError(f"{order.id} was left open with a quantity of {order.open}.")
    is_fok = terms.time_in_force is TimeInForce.FOK
    if has_traded and order.open and (is_fok or terms.all_or_none):
        raise InvariantError(
            f"{order.id} is {'FOK' if is_fok else 'AON'}, but traded in part, "
            f"with {order.open} left over."
        )
    if order.state is State.RESTING and (is_fok or terms.time_in_force is TimeInForce.IOC):
        raise InvariantError(
            f"{order.id} is {terms.time_in_force.name}, but {order.open} of it was left open."
        )
