"""An order as the gateway knows it, and a request about one."""

from dataclasses import dataclass

from bookcheck.adapters.fix.profile import QuoteForm
from bookcheck.adapters.fix.wire import Kind
from bookcheck.protocol.commands import NewOrder, TimeInForce
from bookcheck.protocol.prices import Price


@dataclass
class Order:
    terms: NewOrder
    """As last confirmed, with the engine's symbol and the total quantity."""
    connection: int
    cl_ord_id: str
    order_id: str | None = None
    filled: int = 0
    accepted: bool = False
    ended: bool = False
    entered: bool = False
    """Whether a stop or an on-close order is known to have come to the book."""
    working_price: Price | None = None
    """A price that came with an acknowledgement, and has yet to be passed on."""
    form: QuoteForm = QuoteForm.ORDER

    @property
    def is_open(self) -> bool:
        return not self.ended and self.filled < self.terms.qty

    @property
    def is_waiting(self) -> bool:
        held = self.terms.stop_price is not None or self.terms.time_in_force is TimeInForce.ON_CLOSE
        return held and not self.entered


@dataclass
class Request:
    kind: Kind
    cl_ord_id: str
    order: Order
    terms: NewOrder
    """What the order becomes if the request is granted."""
    number: int = 0
    answered: bool = False
    is_moot: bool = False
    """Whether it is a change to an order that had ended."""
