"""Where a set piece is played, and the words that it is written in."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random
from typing import Any

from msgspec.structs import replace

from bookcheck.exploration.search.moves.dice import Scene
from bookcheck.protocol.capabilities import Capability as Can
from bookcheck.protocol.commands import (
    AwayMarket,
    AwayTrade,
    Command,
    NewOrder,
)
from bookcheck.protocol.prices import Price, Side


@dataclass(frozen=True)
class Stage:
    """An empty book. Prices go by ticks beyond the centre, in the direction of `side`."""

    scene: Scene
    rng: Random
    sign: Callable[[NewOrder], NewOrder]
    """Gives an order its id, its symbol and, unless it has one, its firm."""
    spare: str | None
    """A symbol that nothing else uses, if the engine has one."""

    @property
    def side(self) -> Side:
        return self.scene.pressing

    def count(self) -> int:
        return self.rng.choice((20, 36, 36, 70))

    def at(self, ticks: int) -> Price:
        return self.scene.tick_from(self.scene.centre, self.side, ticks)

    def order(self, side: Side, lots: int, ticks: int, **terms: Any) -> NewOrder:
        qty = lots * min(self.scene.sizes)
        return self.sign(replace(NewOrder("", side, qty, self.at(ticks), ""), **terms))

    def own(self, lots: int, ticks: int, **terms: Any) -> NewOrder:
        return self.order(self.side, lots, ticks, **terms)

    def contra(self, lots: int, ticks: int, **terms: Any) -> NewOrder:
        return self.order(self.side.opposite, lots, ticks, **terms)

    def stop(self, lots: int, stop: int, limit: int, **terms: Any) -> NewOrder:
        can = self.scene.can
        if can(Can.STOP) and (self.rng.random() < 1 / 3 or not can(Can.STOP_LIMIT)):
            terms["price"] = None
        return self.own(lots, limit, stop_price=self.at(stop), **terms)

    def away(self, own: int, contra: int) -> AwayMarket:
        prices = self.at(own), self.at(contra)
        return AwayMarket(min(prices), max(prices), self.scene.symbol)

    def taken(self, side: Side, ticks: int) -> Iterator[Command]:
        """Contra orders take that side's orders in three bites, which shows their priority."""
        for part in (3, 2, 1):
            size = sum(each.open for each in self.scene.view.resting(side))
            if lots := size // min(self.scene.sizes) // part:
                yield self.order(side.opposite, lots, ticks)

    def echo(self, ticks: int) -> Iterator[Command]:
        """Quotes and sales at this price in another symbol, which must stir nothing here."""
        if not self.spare:
            return
        own, contra = self.own(1, ticks), self.contra(1, ticks)
        for command in (
            own,
            replace(contra, firm=contra.id) if contra.firm == own.firm else contra,
            AwayTrade(self.at(ticks), self.spare),
            self.away(ticks, ticks + 30),
            AwayMarket(None, None, self.spare),
        ):
            yield replace(command, symbol=self.spare)
