"""What a move is made from: dice, and the market as it stands."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar

from bookcheck.exploration.search.open_reference import Guide, View
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import DEFAULT_SYMBOL
from bookcheck.protocol.prices import Price, Side
from bookcheck.rulebook.parameters import Parameters

T = TypeVar("T")


class Dice:
    """Many small choices out of one draw, since each draw costs more than a command does."""

    def __init__(self, draw: bytes) -> None:
        self._left = int.from_bytes(draw)

    @classmethod
    def thrown(cls, rng: Random) -> "Dice":
        return cls(rng.randbytes(16))

    def pick(self, choices: Sequence[T]) -> T:
        self._left, index = divmod(self._left, len(choices))
        return choices[index]

    def one_in(self, count: int) -> bool:
        return self.pick(range(count)) == count - 1


@dataclass(frozen=True)
class Scene:
    guide: Guide
    centre: Price
    step: Price
    """The distance between the prices that orders favour."""
    sizes: Sequence[int]
    firms: Sequence[str]
    """Those that plain orders come from; with none, each order has its own."""
    pressing: Side
    """The side that most takers are on, so that queues and cascades build up."""
    symbol: str = DEFAULT_SYMBOL

    @property
    def view(self) -> View:
        return self.guide.view_of(self.symbol)

    @property
    def parameters(self) -> Parameters:
        return self.guide.exchange.rules.parameters

    def can(self, capability: Capability) -> bool:
        return capability in self.guide.capabilities

    def taker(self, dice: Dice) -> Side:
        return self.pressing.opposite if dice.one_in(4) else self.pressing

    def on_tick(self, price: int, side: Side) -> Price:
        increment = self.view.settings.increment
        return max(increment.widen(price, side.opposite), increment.below)

    def price(self, side: Side, steps: int) -> Price:
        """So many steps more aggressive than the centre."""
        return self.on_tick(side.advance(self.centre, steps * self.step), side)

    def tick_from(self, price: int, side: Side, ticks: int) -> Price:
        tick = self.view.settings.increment.at(price)
        return self.on_tick(price + side.sign * ticks * tick, side)
