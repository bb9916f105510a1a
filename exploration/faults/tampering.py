"""Ways to get an order wrong that several faults share."""

from collections.abc import Callable

from msgspec.structs import replace

from bookcheck.exploration.faults.model import Substitution, swap
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.order_flow import new_order
from bookcheck.reference_engine.orders import Order


def misread(when: Callable[[NewOrder], object], **changes: object) -> Substitution:
    """Takes the orders that match as though they had other terms."""
    return swap(
        new_order,
        lambda exchange, terms: new_order(
            exchange, replace(terms, **changes) if when(terms) else terms
        ),
    )


def keeps_its_timestamp(when: Callable[[Order], object]) -> Substitution:
    """An order that moves to a new price queues there by the time that it first arrived."""
    rank = Market.rank

    def rank_by_arrival(self: Market, order: Order, price: Price) -> None:
        is_moving = order.ranked not in (None, price) and when(order)
        rank(self, order, price)
        if is_moving:
            level = next(level for level in self.book[order.side] if level.price == price)
            queue = level.queues[order.queue]
            for each in [each for each in queue if each.entered > order.entered]:
                queue.move_to_end(each)

    return swap(rank, rank_by_arrival)
