"""What sets an order, and the moment of a failure, apart from the plainest case."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Capacity, Command, NewOrder, TimeInForce
from bookcheck.protocol.events import Event
from bookcheck.protocol.settings import Allocation, Product, Settings
from bookcheck.steps.checking.dialogue import History

_FLAGS = {
    "all_or_none": "AON",
    "post_only": "Post Only",
    "quote": "quoted",
    "bulk_port": "bulk-port",
    "cancel_back": "Cancel Back",
    "multiple_adjust": "multiple-adjust",
    "preferred_to": "preferred",
    "mdo": "MDO",
    "qdp": "QDP",
}
_MOMENTS: dict[type, str] = {
    commands.AdvanceClock: "as time passes",
    commands.AwayMarket: "as the away market moves",
    commands.AwayTrade: "on a sale elsewhere",
    commands.Configure: "as the settings change",
    commands.EndSession: "as a session ends",
    commands.OpenSession: "as a session opens",
}


class Traits:
    """As of the last command of a history."""

    def __init__(self, history: History) -> None:
        self.settings = Settings()
        self._command, self._reply = history[-1]
        self._forget(Product.OPTION)
        for command, reply in history[:-1]:
            self._note_command(command)
            self._note_reply(reply)
        self._note_command(self._command)

    @property
    def was_rejected(self) -> bool:
        return any(isinstance(each, events.Rejected) for each in self._reply[:1])

    def acted(self, id: str) -> bool:
        """Whether the last command triggered the order or made it trade."""
        return any(
            each == events.Triggered(id)
            or (isinstance(each, events.Trade) and id in (each.buy, each.sell))
            for each in self._reply
        )

    def kinds(self, id: str) -> Iterator[str]:
        """Words that go before 'order'."""
        if not (order := self._orders.get(id)):
            return
        if order.displayed is False:
            yield "hidden"
        if order.capacity is Capacity.CUSTOMER:
            yield "customer"
        if order.time_in_force is not TimeInForce.DAY:
            yield order.time_in_force.name.replace("ON_CLOSE", "on-close")
        yield from (word for flag, word in _FLAGS.items() if getattr(order, flag))
        if order.stop_price is not None:
            yield "stop"
        if order.price is None:
            yield "market"

    def pasts(self, id: str) -> list[str]:
        """Words that go after it."""
        return self._pasts[id]

    def circumstances(self, traded: bool) -> Iterator[str]:
        if moment := _MOMENTS.get(type(self._command)):
            yield moment
        if self._product is Product.STOCK:
            yield "in a stock"
        if traded and self.settings.allocation is Allocation.PRO_RATA:
            yield "under pro-rata"
        if traded and self.settings.overlays:
            yield "with overlays"
        if self.settings.drill_through_buffer:
            yield "under drill-through protection"
        if self.settings.market_width:
            yield "under the width check"
        if self.settings.bulk_fat_finger:
            yield "under the fat finger check"
        if self._has_credit_limit:
            yield "with a credit limit set"

    def _forget(self, product: Product) -> None:
        self._product = product
        self._has_credit_limit = False
        self._orders: dict[str, NewOrder] = {}
        self._open: dict[str, int] = {}
        self._pasts: defaultdict[str, list[str]] = defaultdict(list)

    def _note_command(self, command: Command) -> None:
        if isinstance(command, commands.Reset):
            self._forget(command.product)
        match command:
            case commands.Reset(settings=settings) | commands.Configure(settings):
                self.settings = settings
            case commands.SetCreditLimit():
                self._has_credit_limit = True
            case NewOrder(id, qty=qty):
                self._orders[id], self._open[id] = command, qty
            case commands.Replace(id, qty, price) if id in self._orders:
                self._pasts[id].append("that was changed")
                if price != self._orders[id].price:
                    self._orders[id] = replace(self._orders[id], price=price)
                    self._pasts[id].append("that was changed to a new price")
                elif qty != self._open[id]:
                    size = "smaller" if qty < self._open[id] else "larger"
                    self._pasts[id].append(f"that was changed to a {size} size")
                self._open[id] = qty

    def _note_reply(self, reply: Sequence[Event]) -> None:
        for event in reply:
            match event:
                case events.Trade(buy, sell, qty) if {buy, sell} <= self._open.keys():
                    for id in (buy, sell):
                        self._open[id] -= qty
                        self._pasts[id].append("that has traded in part")
                case events.Repriced(id):
                    self._pasts[id].append("that was repriced")
                case events.Queued(id):
                    self._pasts[id].append("that was queued")
