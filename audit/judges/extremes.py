"""An engine may turn away an extreme order, but not as too large once it has taken a larger."""

from dataclasses import dataclass, replace

from msgspec import structs

from bookcheck.exploration.search.open_reference import Turn
from bookcheck.exploration.unsettled import restrictions
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import DOLLAR, PENNY
from bookcheck.steps.checking import unusual


@dataclass(slots=True)
class Largest:
    """Those that an engine must take, or has taken."""

    qty: int = unusual.LARGEST_USUAL_SIZE
    price: int = unusual.HIGHEST_USUAL_PRICE
    value: int = unusual.LARGEST_USUAL_VALUE

    def note_taken(self, order: NewOrder) -> None:
        qty, price = order.qty, order.price or 0
        if qty > self.qty or price > self.price or qty * price > self.value:
            self.qty, self.price = max(self.qty, qty), max(self.price, price)
            self.value = max(self.value, qty * price)

    def may_turn_away(self, turn: Turn) -> bool:
        order = turn.subject
        if order and order.price and not order.stop_price and self._covers(order.qty, order.price):
            turn = replace(turn, subject=structs.replace(order, qty=1, price=DOLLAR))
        return restrictions.may_be_turned_away(turn)

    def _covers(self, qty: int, price: int) -> bool:
        return qty <= self.qty and PENNY <= price <= self.price and qty * price <= self.value
