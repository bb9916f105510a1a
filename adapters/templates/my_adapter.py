"""A bookcheck adapter, with a toy order book standing in for your engine.

Each method takes one command and returns every event that it caused, in order. Put calls to
your engine in place of the toy, and report what the engine did even where it is wrong.
"""

from dataclasses import dataclass

from bookcheck.adapters.interface import Adapter
from bookcheck.protocol.commands import Cancel, NewOrder, Reset
from bookcheck.protocol.events import Accepted, Cancelled, ChangeRejected, Event, Rejected, Trade
from bookcheck.protocol.prices import Price, Side


@dataclass
class Resting:
    id: str
    side: Side
    qty: int
    price: Price  # An int of millionths of a dollar: Price.parse("1.05") == 1_050_000.


class MyAdapter(Adapter):
    name = "my-engine"
    version = "0.1"
    # Declare what the engine does, such as "market", "ioc" or "replace", and more scenarios run.
    capabilities = ("options", "stocks", "price-time")

    def reset(self, command: Reset) -> None:
        """Comes before each scenario: forget everything."""
        self.book: list[Resting] = []

    def new_order(self, order: NewOrder) -> list[Event]:
        if order.price is None or order.price <= 0 or order.qty <= 0:
            return [Rejected(order.id, "needs a limit and a quantity above zero")]
        events: list[Event] = [Accepted(order.id)]
        left = order.qty
        contra = [each for each in self.book if each.side is not order.side]
        for resting in sorted(contra, key=lambda each: each.price * order.side.sign):
            if not left or not order.side.reaches(order.price, resting.price):
                break
            qty = min(left, resting.qty)
            left -= qty
            resting.qty -= qty
            buy, sell = (order.id, resting.id) if order.side is Side.BUY else (resting.id, order.id)
            events.append(Trade(buy, sell, qty, resting.price))
        self.book.append(Resting(order.id, order.side, left, order.price))
        self.book = [each for each in self.book if each.qty]
        return events

    def cancel(self, command: Cancel) -> list[Event]:
        for resting in self.book:
            if resting.id == command.id:
                self.book.remove(resting)
                return [Cancelled(command.id)]
        return [ChangeRejected(command.id, "no such open order")]
