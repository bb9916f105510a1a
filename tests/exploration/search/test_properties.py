"""Properties of the reference engine on any commands at all, unsettled ground included.

BOOKCHECK_EXAMPLES sets how many sequences each property gets.
"""

import os
from collections import Counter
from dataclasses import replace as with_fields
from datetime import date, timedelta
from math import ceil

import pytest
from hypothesis import HealthCheck, given, settings, strategies
from msgspec.structs import replace

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.drawing import DRAWS, private_hypothesis_folder
from bookcheck.exploration.search.episodes import Bounds, commands_from, reset_for, scene_for
from bookcheck.exploration.search.moves import market_moves, order_moves
from bookcheck.exploration.search.moves.dice import Dice
from bookcheck.exploration.search.open_reference import Guide, reaches
from bookcheck.exploration.search.themes import CBOE, EDGX, STOCK, THEMES, Theme
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity, Collar, NewOrder, TimeInForce
from bookcheck.protocol.prices import Price, Side
from bookcheck.reference_engine.engine import Engine
from bookcheck.reference_engine.orders import DISPLAYED
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.ledger import Ledger
from bookcheck.steps.checking.tracked_order import State

EXAMPLES = int(os.environ.get("BOOKCHECK_EXAMPLES", "60"))
CATALOGUE = load_catalogue()
DATES = [each.effective - timedelta(days=1) for each in CATALOGUE.filings.values()]
DATES += [date(2027, 1, 4)] * len(DATES)
MIRROR = Price.parse("100.00")

ODD_TERMS = (
    *({"time_in_force": each} for each in TimeInForce),
    *({"capacity": each} for each in Capacity),
    *({term: True} for term in ("all_or_none", "post_only", "cancel_back", "multiple_adjust")),
    *({term: True} for term in ("quote", "bulk_port", "mdo")),
    {"displayed": False},
    {"price": None},
    {"firm": "ACM1"},
    {"firm": "MM1"},
    {"preferred_to": "MM1"},
)


def odd_order(scene, dice):
    """With terms that no theme would put together."""
    kinds = (order_moves.passive, order_moves.taking, order_moves.sweeping, order_moves.stop)
    return replace(dice.pick(kinds)(scene, dice), **dice.pick(ODD_TERMS) | dice.pick(ODD_TERMS))


def change_to_market(scene, dice):
    return (change := order_moves.change(scene, dice)) and replace(change, price=None)


ODD_MOVES = {odd_order: 3, order_moves.change: 2, market_moves.away: 1, change_to_market: 1}
EVERYTHING = Theme(
    "everything",
    (),
    (CBOE, EDGX, STOCK),
    {move: 1 for theme in THEMES for move in theme.moves}
    | {odd_order: 8, market_moves.reopening: 4},
    settings={
        name: (*values, "none") if "none" in values else values
        for theme in THEMES
        for name, values in theme.settings.items()
    },
    centres=("1.05", "0.10", "3.00"),
    steps=("0.01", "0.05"),
)
WILD = [with_fields(theme, moves=ODD_MOVES | theme.moves) for theme in THEMES]
ANY = [*THEMES, *WILD, *[EVERYTHING] * 10]


@pytest.fixture(autouse=True)
def no_cache_in_the_checkout():
    with private_hypothesis_folder():
        yield


def played(theme, draws, rules, fixed=()):
    dice = Dice(rules)
    readings = {name: dice.pick(list(each.choices)) for name, each in CATALOGUE.readings.items()}
    readings.update(fixed)
    bounds = Bounds(Profile(readings=readings), frozenset(Capability), CATALOGUE, dice.pick(DATES))
    dice = Dice(draws[0])
    guide = Guide(reset_for(theme, bounds, dice), bounds.capabilities)
    for command in commands_from(draws[1:], theme, scene_for(guide, theme, dice), dice):
        guide.play(command)
    return guide


def for_any(themes, share=1, fixed=()):
    rules = strategies.binary(min_size=8, max_size=8)
    theme = strategies.sampled_from(range(len(themes))).map(lambda index: themes[index])
    guides = strategies.builds(played, theme, DRAWS, rules, strategies.just(fixed))
    seeded = settings(
        max_examples=EXAMPLES * share,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    return lambda test: seeded(given(guides)(test))


def named(themes, *names):
    return [theme for theme in themes if theme.name in names]


def replies(reset, sequence):
    engine = Engine()
    engine.handle(reset)
    return [engine.handle(command) for command in sequence]


def the_events_keep_the_suites_invariants_and_tell_the_true_book(guide):
    ledger = Ledger()
    ledger.apply(guide.reset, [])
    for turn in guide.turns:
        ledger.apply(turn.command, turn.events)
        told = {
            id: (each.open, each.price if each.state is State.RESTING else None)
            for id, each in ledger.orders.items()
            if each.is_open
        }
        assert told == {id: (each.open, each.ranked) for id, each in turn.after.orders.items()}


def quantity_is_conserved(guide):
    for turn in guide.turns:
        left = Counter({id: each.open for id, each in turn.before.orders.items()})
        for event in turn.events:
            match event:
                case events.Accepted(id) | events.Replaced(id):
                    left[id] = turn.command.qty
                case events.Trade(buy, sell, qty):
                    left.subtract({buy: qty, sell: qty})
                case events.Cancelled(id, _, qty):
                    left[id] -= qty
        assert left == Counter({id: each.open for id, each in turn.after.orders.items()})


def no_order_trades_or_rests_through_its_limit(guide):
    limits = {}
    for turn in guide.turns:
        if turn.subject and not turn.ids(events.ChangeRejected):
            limits[turn.subject.id] = turn.subject.price
        for trade in turn.trades:
            assert reaches(Side.BUY, limits[trade.buy], trade.price)
            assert reaches(Side.SELL, limits[trade.sell], trade.price)
        for each in turn.after.resting():
            assert reaches(each.terms.side, limits[each.terms.id], each.ranked)


def an_incoming_order_trades_through_no_better_price(guide):
    for turn in guide.turns:
        order = turn.subject
        if not order or turn.triggered or turn.ids(events.Repriced):
            continue
        side = order.side
        passed_over = [
            each.ranked
            for each in turn.after.resting(side.opposite)
            if not each.terms.all_or_none and not each.terms.mdo
        ]
        for trade in turn.trades:
            if order.id in (trade.buy, trade.sell):
                for price in filter(None, (turn.after.away[side.opposite], *passed_over)):
                    assert not side.is_beyond(trade.price, price)


def the_displayed_book_is_never_locked_or_crossed(guide):
    for turn in guide.turns:
        shown = [each for each in turn.after.resting() if each.queue == DISPLAYED]
        bids = [each.ranked for each in shown if each.terms.side is Side.BUY]
        offers = [each.ranked for each in shown if each.terms.side is Side.SELL]
        assert not (bids and offers) or max(bids) < min(offers)


def the_same_commands_give_the_same_events(guide):
    sequence = [turn.command for turn in guide.turns]
    assert replies(guide.reset, sequence) == [turn.events for turn in guide.turns]


@for_any(ANY, share=2)
def test_what_holds_in_every_market(guide):
    """They share each sequence, since drawing it is most of the cost."""
    the_events_keep_the_suites_invariants_and_tell_the_true_book(guide)
    quantity_is_conserved(guide)
    no_order_trades_or_rests_through_its_limit(guide)
    an_incoming_order_trades_through_no_better_price(guide)
    the_displayed_book_is_never_locked_or_crossed(guide)
    the_same_commands_give_the_same_events(guide)


@for_any(named(ANY, "iterations", "sessions", "stops that drill through", "QDP windows"))
def test_one_long_wait_equals_many_short_ones(guide):
    engine = Engine()
    engine.handle(guide.reset)
    for turn in guide.turns:
        pieces = [turn.command]
        if isinstance(turn.command, commands.AdvanceClock):
            piece, rest = divmod(turn.command.microseconds, 7)
            pieces = [commands.AdvanceClock(each) for each in [rest, *[piece] * 7]]
        assert [event for each in pieces for event in engine.handle(each)] == turn.events


def mirrored(message):
    def flip(price):
        return price and Price(MIRROR - price)

    match message:
        case NewOrder(side=side, price=price, stop_price=stop, offset=offset):
            prices = {"price": flip(price), "stop_price": flip(stop)}
            return replace(message, side=side.opposite, offset=offset and Price(-offset), **prices)
        case commands.AwayMarket(bid, offer) | Collar(bid, offer):
            return replace(message, bid=flip(offer), offer=flip(bid))
        case commands.OpenSession(collar=collar) if collar:
            return replace(message, collar=mirrored(collar))
        case events.Trade(buy, sell, qty, price):
            return events.Trade(sell, buy, qty, flip(price))
        case events.Cancelled() | events.Rejected():
            return replace(message, reason="")
    return replace(message, price=flip(message.price)) if hasattr(message, "price") else message


# Percentages, tiers, tick tables, credit totals and the no-bid rule are lopsided by design.
LOPSIDED = ("market width", "bulk fat finger", "increment")
SYMMETRIC = [
    with_fields(
        theme,
        centres=("50.00",),
        settings={
            name: ("0.10", "none") if name == "drill-through buffer" else values
            for name, values in theme.settings.items()
            if name not in LOPSIDED
        },
    )
    for theme in ANY
    if market_moves.credit_limit not in theme.moves
]


@for_any(
    SYMMETRIC, share=2, fixed={"no-bid-no-offer": "cancelled", "market-remainder": "cancelled"}
)
def test_buy_and_sell_are_mirror_images(guide):
    reset, sequence = guide.reset, [turn.command for turn in guide.turns]
    images = replies(reset, map(mirrored, sequence))
    for turn, reply, image in zip(guide.turns, replies(reset, sequence), images, strict=True):
        said = {getattr(each, "reason", "") for each in (*reply, *image)}
        if "there is no contra price" in said and reset.settings.drill_through_buffer:
            return  # Only a sell with no bid joins a drill-through.
        assert [mirrored(mirrored(each)) for each in reply] == list(map(mirrored, image)), turn


@for_any(named(ANY, "entitlements"))
def test_an_entitlement_stays_within_its_caps(guide):
    for turn in guide.turns:
        order = turn.command
        if not isinstance(order, NewOrder) or turn.triggered or turn.ids(events.Repriced):
            continue
        has_priority = "customer" in turn.before.settings.overlays
        for price in {trade.price for trade in turn.trades}:
            level = [
                each
                for each in turn.before.resting(order.side.opposite)
                if (each.ranked, each.queue) == (price, DISPLAYED)
            ]
            if not (order.quote or order.bulk_port):
                check_level(turn, level, has_priority)


def check_level(turn, level, has_priority):
    def is_first(each):
        return has_priority and each.terms.capacity is Capacity.CUSTOMER and not each.terms.quote

    others = [each for each in level if not is_first(each)]
    got = {each.terms.id: turn.traded(each.terms.id) for each in level}
    balance, size = sum(got[each.terms.id] for each in others), sum(each.open for each in others)
    if balance:
        assert all(got[each.terms.id] == each.open for each in level if is_first(each))
    shares_again = turn.guide.reset.readings["entitled-remainder"] != "never"
    for quote in others:
        assert got[quote.terms.id] <= quote.open
        is_dpm = quote.terms.firm == turn.before.settings.dpm
        is_entitled = quote.terms.quote and (
            is_dpm or quote.terms.firm == turn.command.preferred_to
        )
        if is_entitled and not shares_again and not (is_dpm and turn.command.qty <= 5):
            rivals = sum(each.terms.firm != quote.terms.firm for each in others)
            percent = 40 if rivals > 1 else 60
            cap = max(ceil(balance * percent / 100), balance * quote.open // size + 1)
            # With another quote entitled in its place, it shares in what that one leaves.
            rest = [each for each in others if each.terms.quote and each is not quote]
            if not {each.terms.firm for each in rest} & {
                turn.before.settings.dpm,
                turn.command.preferred_to,
            }:
                assert got[quote.terms.id] <= cap
