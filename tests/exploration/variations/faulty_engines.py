"""The reference, with one fault of state or scale put between it and the suite."""

from msgspec.structs import replace

from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.variations.rewriting import Rewrite, values_in
from bookcheck.protocol import events
from bookcheck.protocol.commands import AdvanceClock, AwayTrade, Cancel, NewOrder, Replace, Reset
from bookcheck.protocol.prices import DOLLAR, Price


class Faulty(ReferenceAdapter):
    def handle(self, command):
        if isinstance(command, Reset):
            self.orders, self.now = {}, 0
        elif isinstance(command, NewOrder):
            self.orders[command.id] = command
        return self.answer(command)

    def answer(self, command):
        return ReferenceAdapter.handle(self, command)


class SizesIn16Bits(Faulty):
    def answer(self, command):
        return super().answer(Rewrite(size=lambda size: size % 2**16 or size)(command))


class PricesIn32Bits(Faulty):
    def answer(self, command):
        wrapped = Rewrite(
            price=lambda price: Price(price if price < 100 * 2**32 else price - 429_496 * DOLLAR)
        )
        return super().answer(wrapped(command))


class ClockStopsAt32Bits(Faulty):
    def answer(self, command):
        if isinstance(command, AdvanceClock):
            self.now += command.microseconds
            if self.now >= 2**32:
                return []
        return super().answer(command)


class SalesReachEverySymbol(Faulty):
    def answer(self, command):
        if not isinstance(command, AwayTrade):
            return super().answer(command)
        symbols = {command.symbol, *(each.symbol for each in self.orders.values())}
        sales = (replace(command, symbol=each) for each in sorted(symbols))
        return [event for sale in sales for event in Faulty.answer(self, sale)]


class SweepsTenPrices(Faulty):
    def answer(self, command):
        reply = super().answer(command)
        prices = list(dict.fromkeys(each.price for each in reply if isinstance(each, events.Trade)))
        return [each for each in reply if getattr(each, "price", None) not in prices[10:]]


class DropsOrdersAfter(Faulty):
    """It accepts them, and keeps none."""

    def __init__(self, most):
        super().__init__()
        self.most = most

    def answer(self, command):
        if isinstance(command, NewOrder) and len(self.orders) > self.most:
            return [events.Accepted(command.id)]
        return super().answer(command)


class CrashesOnLargeSizes(Faulty):
    restarts = 0
    is_down = False

    def answer(self, command):
        self.is_down |= getattr(command, "qty", 0) > 10_000
        if self.is_down:
            raise EngineError("The engine crashed.")
        return super().answer(command)

    def restart(self):
        self.restarts, self.is_down = self.restarts + 1, False


class LosesPlaceOnASizeCut(Faulty):
    def answer(self, command):
        order = isinstance(command, Replace) and self._engine._exchange.orders.get(command.id)
        if order and 0 < command.qty < order.open and command.price == order.limit:
            super().answer(replace(command, qty=order.open + 1))
        return super().answer(command)


class LosesPlaceAndWraps(LosesPlaceOnASizeCut, PricesIn32Bits):
    pass


class TurnsAway(Faulty):
    """Within its rights."""

    def __init__(self, is_too_much):
        super().__init__()
        self.is_too_much = is_too_much
        self.refusals = 0

    def answer(self, command):
        if isinstance(command, NewOrder | Replace) and self.is_too_much(command, self):
            self.refusals += 1
            refusal = events.Rejected if isinstance(command, NewOrder) else events.ChangeRejected
            return [refusal(command.id)]
        return super().answer(command)


class Reciter(ReferenceAdapter):
    """Learns by heart, and sees through other ids, firms and symbols. Once it has stopped
    learning, it has only `stumped` to say of anything new."""

    def __init__(self, stumped):
        super().__init__()
        self.is_learning, self._stumped, self._learnt = True, stumped, {}

    def handle(self, command):
        if isinstance(command, Reset):
            self._names, self._heard = {}, ()
        for kind in ("id", "firm", "symbol"):
            for name in values_in([command], kind):
                self._names.setdefault((kind, name), str(len(self._names)))
        self._heard += (repr(self._rewrite(lambda kind, name: self._names[kind, name])(command)),)
        if self.is_learning:
            plain = Rewrite(id=lambda name: self._names["id", name])
            self._learnt[self._heard] = list(map(plain, super().handle(command)))
        if self._heard not in self._learnt:
            return self._stumped(command)
        names = {number: name for (_, name), number in self._names.items()}
        return list(map(Rewrite(id=names.get), self._learnt[self._heard]))

    def _rewrite(self, name_of):
        kinds = ("id", "firm", "symbol")
        return Rewrite(**{kind: lambda name, kind=kind: name_of(kind, name) for kind in kinds})


def takes_everything(command):
    if isinstance(command, NewOrder | Cancel):
        return [
            (events.Accepted if isinstance(command, NewOrder) else events.Cancelled)(command.id)
        ]
    return []


def rejects_everything(command):
    return [events.Rejected(command.id)] if isinstance(command, NewOrder) else []


def supports_nothing(command):
    return [events.Unsupported()]
