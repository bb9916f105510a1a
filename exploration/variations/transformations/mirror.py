"""Buy for sell, with every price reflected."""

from operator import attrgetter
from random import Random

from bookcheck.exploration.variations.draft import Draft
from bookcheck.exploration.variations.rewriting import Rewrite, values_in
from bookcheck.exploration.variations.transformations.scale import keeps_ticks, rests_at_an_end
from bookcheck.protocol import commands
from bookcheck.protocol.prices import Price
from bookcheck.steps.script import TradesAre


def mirrored(draft: Draft, dice: Random, _: int) -> Draft | None:
    if not draft.prices or rests_at_an_end(draft):
        return None
    twice_the_pivot = _twice_the_pivot(draft)

    def reflected(price: Price) -> Price:
        return price and Price(twice_the_pivot - price)

    if not keeps_ticks(draft, reflected):
        return None
    rewrite = Rewrite(side=attrgetter("opposite"), price=reflected, offset=lambda by: Price(-by))
    return draft.then(rewrite.all(draft.script), "with buys and sells exchanged")


def _twice_the_pivot(draft: Draft) -> int:
    """The pivot leaves alone a notional, or the midpoint that a percentage is taken of."""
    prices = draft.prices
    if draft.has(commands.SetCreditLimit):
        trades = (each for each in draft.script if isinstance(each, TradesAre))
        prices = sorted(values_in(trades, "price")) or prices
    elif draft.has_setting("market_width", "bulk_fat_finger"):
        aways = (each for each in draft.script if isinstance(each, commands.AwayMarket))
        prices = sorted(filter(None, values_in(aways, "price"))) or prices
    return prices[0] + prices[-1]
