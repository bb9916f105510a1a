"""What several rules' tests ask of a turn."""

from bookcheck.exploration.search.open_reference import Held, Turn, View
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity, NewOrder, Replace, TimeInForce
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import Venue
from bookcheck.reference_engine.rules import Amendment

SESSION_CHANGE = commands.EndSession | commands.OpenSession
AWAY = commands.AwayMarket | commands.AwayTrade


def has(turn: Turn, amendment: Amendment) -> bool:
    return turn.guide.exchange.rules.has(amendment)


def lacks(turn: Turn, capability: Capability) -> bool:
    return capability not in turn.guide.capabilities


def is_on(turn: Turn, venue: Venue) -> bool:
    return turn.guide.reset.venue is venue


def is_whole(terms: NewOrder) -> bool:
    return terms.all_or_none or terms.time_in_force is TimeInForce.FOK


def is_maker(terms: NewOrder) -> bool:
    return terms.capacity is Capacity.MARKET_MAKER


def is_bulk(turn: Turn, terms: NewOrder) -> bool:
    return turn.guide.trades_options and (terms.quote or terms.bulk_port)


def sides_of(view: View, ids: list[str]) -> set[Side]:
    return {view.orders[id].terms.side for id in ids}


def displaced(turn: Turn) -> Held | None:
    """The open order that the command replaces, or the quote that it takes the place of."""
    new = turn.command
    if isinstance(new, Replace):
        return turn.before.orders.get(new.id)
    if isinstance(new, NewOrder) and new.quote:
        for each in turn.before.orders.values():
            if each.terms.quote and (each.terms.firm, each.terms.side) == (new.firm, new.side):
                return each
    return None
