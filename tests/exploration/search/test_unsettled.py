"""Commands on which a lawful engine may differ from the reference are never compared."""

from datetime import date
from random import Random

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.bounds import Bounds
from bookcheck.exploration.search.comparison import consequences
from bookcheck.exploration.search.episodes import commands_from, reset_for, scene_for
from bookcheck.exploration.search.failures.findings import loaded
from bookcheck.exploration.search.moves.dice import Dice
from bookcheck.exploration.search.open_reference import Guide
from bookcheck.exploration.unsettled import (
    GROUNDS,
    grounds_entered,
    may_be_turned_away,
    unsettled_ground,
)
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.running.fixed_settings import fitted_steps
from bookcheck.steps.script import actions_of

BOUNDS = Bounds(Profile(), frozenset(Capability), load_catalogue(), date(2026, 6, 1))
CBOE, EDGX, STOCK = "an option series on Cboe", "an option series on EDGX", "a stock on EDGX"
ADJUSTED = "B1 buys 4 at 2.00, quote, firm MM1; S1 sells 4 at 1.90, quote, firm MM2"
PEGGED = "the away market is 20.00 x 20.20; M1 buys 100 at 21.00, MDO"


def commands_of(market, steps):
    lines = [f"Given {market}", *(f"When {each}" for each in steps.split("; "))]
    text = "\n".join(("Feature: F", "Scenario: S", *lines, "Then nothing trades"))
    steps = fitted_steps(loaded(text, BOUNDS), Profile(), BOUNDS.declared, BOUNDS.catalogue)
    return [each for each in actions_of(steps) if isinstance(each, Command)]


def last_turn(market, steps):
    reset, *rest = commands_of(market, steps)
    guide = Guide(reset, BOUNDS.declared)
    return [guide.play(each) for each in rest][-1]


@pytest.mark.parametrize(
    ("ground", "market", "start", "unsettled", "settled"),
    [
        (
            "sequence_of_stops_triggered_apart",
            STOCK,
            "ACME sets the gross credit limit of ACME to 1000.00; B1 buys 500 at 58.01; "
            "B2 buys 100 at 58.02; X1 sells 100 at 57.97, stop 58.02; "
            "X2 sells 100 at 58.01, stop 58.01, firm ACME",
            "X3 sells 100 at 58.01, stop 58.02, firm ACME; S1 sells 100 at 58.02",
            "S1 sells 100 at 58.02",
        ),
        (
            "stops_among_moving_orders",
            EDGX,
            "the settings change to:\n| drill-through buffer | 0.10 |; B1 buys 1 at 2.00; "
            "B2 buys 1 at 1.50; S1 sells 2 at 1.00; X1 sells 1 at 1.00, stop 1.60",
            "the away market is none x 1.50",
            "the away market is none x 1.60",
        ),
        (
            "queued_market_order_in_a_thin_market",
            EDGX,
            "the RTH session ends; S1 sells 1 at 2.00; B1 buys 1 at 2.00; B2 buys 1 at market",
            "the RTH session opens",
            "B1 is withdrawn; the RTH session opens",
        ),
        (
            "new_quote_for_an_unusual_one",
            CBOE,
            f"{ADJUSTED}; B1 is withdrawn",
            "S2 sells 3 at 1.90, quote, firm MM2",
            "S2 sells 3 at 2.10, quote, firm MM3",
        ),
        (
            "new_quote_for_an_unusual_one",
            CBOE,
            "B1 buys 4 at 2.00, quote, multiple adjust, firm MM1",
            "B2 buys 3 at 2.00, quote, firm MM1",
            "B2 buys 3 at 2.00, quote, multiple adjust, firm MM1",
        ),
        (
            "order_that_cboe_keeps_off_a_bulk_port",
            CBOE,
            "B1 buys 4 at 2.00",
            "S1 sells 4 at 2.00, bulk port, cancel back",
            "S1 sells 4 at 2.10, bulk port, post only",
        ),
        (
            "order_that_cboe_keeps_off_a_bulk_port",
            CBOE,
            "B1 buys 4 at 2.00",
            "S1 sells 4 at 2.10, bulk port, post only, GTC",
            "S1 sells 4 at 2.10, bulk port, post only, GTD 2027-01-04",
        ),
        (
            "aon_that_several_could_fill",
            CBOE,
            "S1 sells 5 at 2.00, AON; B1 buys 3 at 2.00, quote, firm MM1",
            "B2 buys 2 at 2.00",
            "B2 buys 1 at 2.00",
        ),
        (
            "stop_and_the_quote_of_a_lone_book",
            STOCK,
            "X1 buys 100 at 20.10, stop 20.00",
            "the away market is 20.00 x 20.20",
            "a trade prints away at 20.00",
        ),
        (
            "odd_lots_at_several_prices",
            STOCK,
            f"{PEGGED}; B1 buys 60 at 20.02",
            "B2 buys 40 at 20.03",
            "B2 buys 39 at 20.03",
        ),
        (
            "stop_outside_regular_hours",
            EDGX,
            "the RTH session ends",
            "the GTH session opens; X1 buys 1 at 2.10, stop 2.00",
            "the RTH session opens; X1 buys 1 at 2.10, stop 2.00",
        ),
        (
            "market_order_far_through_the_nbbo",
            STOCK,
            "S1 sells 100 at 20.00; S2 sells 100 at 20.99; S3 sells 100 at 21.01",
            "B1 buys 300 at market",
            "B1 buys 200 at market",
        ),
        (
            "expiry_on_a_closed_day",
            STOCK,
            "S1 sells 100 at 21.00",
            "B1 buys 100 at 20.00, GTD 2027-01-09",
            "B1 buys 100 at 20.00, GTD 2027-01-08",
        ),
    ],
)
def test_a_ground_ends_where_the_text_settles(ground, market, start, unsettled, settled):
    def entered(end):
        commands = commands_of(market, f"{start}; {end}")
        return grounds_entered(commands, BOUNDS.declared, BOUNDS.catalogue)

    assert ground in entered(unsettled)
    assert ground not in entered(settled)


def test_a_pro_rata_share_may_come_in_pieces():
    [check] = consequences(last_turn(EDGX, "S1 sells 5 at 2.00; B1 buys 2 at 2.00"))
    assert not check.ordered


@pytest.mark.parametrize(
    ("order", "may"),
    [
        ("5000 at 20.00", False),
        ("5001 at 20.00", True),
        ("1 at 500.00", False),
        ("1 at 500.01", True),
        ("100 at 20.00, stop 21.00, GTC", False),
        ("100 at 20.00, stop 21.00, IOC", True),
    ],
)
def test_only_an_unusual_order_may_be_turned_away(order, may):
    assert may_be_turned_away(last_turn(STOCK, f"B1 buys {order}")) is may


def test_a_ground_is_skipped_only_where_it_cannot_be_entered():
    rng, entered = Random(1), set()
    for theme in BOUNDS.themes() * 3:
        dice, draws = Dice.thrown(rng), [rng.randbytes(16) for _ in range(30)]
        guide = Guide(reset_for(theme, BOUNDS, dice), BOUNDS.declared)
        for command in commands_from(draws, theme, scene_for(guide, theme, dice), dice):
            turn = guide.play(command)
            first = next((test.__name__ for test in GROUNDS if test(turn)), None)
            assert unsettled_ground(turn) == first
            entered.add(first)
    assert len(entered) > len(GROUNDS) / 2
