"""The steps that set up a market."""

from collections.abc import Sequence

from bookcheck.protocol import commands
from bookcheck.protocol.settings import Product, Venue
from bookcheck.protocol.settings_text import parse_choice
from bookcheck.steps import values
from bookcheck.steps.forms import IN_SYMBOL, TWO_SIDES, Forms, Phrase
from bookcheck.steps.market_state import Stage
from bookcheck.steps.script import Action, Seed
from bookcheck.steps.when import orders_in

_MARKET = r"(an option series|a stock) on (\S+)"

FORMS = Forms()


@FORMS.add("an option series on EDGX", _MARKET)
@FORMS.add("an option series on EDGX with:", _MARKET + " with")
def _market(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    product = Product.STOCK if phrase.words[0].lower() == "a stock" else Product.OPTION
    venue = parse_choice(phrase.words[1], Venue, "exchange")
    if product is Product.STOCK and venue is not Venue.EDGX:
        raise ValueError(f"{venue} trades no stocks; use 'a stock on EDGX'")
    return [stage.open_market(venue, product, phrase.table)]


@FORMS.add("the away market is 1.00 x 1.20", f"the away market is {TWO_SIDES}{IN_SYMBOL}")
def _away_market(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    bid, offer = (values.price_or("none", each) for each in phrase.words[:2])
    return [commands.AwayMarket(bid, offer, stage.symbol(phrase.words[2]))]


@FORMS.add("the book holds:")
def _book_holds(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [Seed(order) for order in orders_in(stage, phrase)]


@FORMS.add("ACME is a member with the MPIDs ACM1, ACM2", r"(\S+) is a member with the MPIDs? (.+)")
def _member(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    member, mpids = phrase.words
    return [stage.declare_member(member, mpids=[each.strip() for each in mpids.split(",")])]


@FORMS.add("ACME clears through CLR", r"(\S+) clears through (\S+)")
def _clears(stage: Stage, phrase: Phrase) -> Sequence[Action]:
    return [stage.declare_member(phrase.words[0], clearing_member=phrase.words[1])]
