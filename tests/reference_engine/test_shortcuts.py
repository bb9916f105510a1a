"""What the engine skips for speed changes no answer."""

import pytest

from bookcheck.protocol.events import Repriced, Trade, Triggered
from bookcheck.reference_engine import concerned, midpoint, price_adjust, reactions
from bookcheck.reference_engine.engine import Engine

from .random_commands import Stream


def skip_nothing(monkeypatch):
    settle = reactions.settle

    def settle_all(exchange):
        for market in exchange.markets.values():
            market.stir()
        settle(exchange)

    monkeypatch.setattr(reactions, "settle", settle_all)
    monkeypatch.setattr(concerned, "stops_at", lambda market, *_: list(market.stops))
    monkeypatch.setattr(concerned, "adjusted_orders", price_adjust.in_order_of_receipt)
    for name in ("pegs_to_move", "pegs_to_trade", "pegs_with_discretion"):
        monkeypatch.setattr(concerned, name, lambda market, *_: midpoint.in_priority(market))


@pytest.mark.parametrize("seeds", [range(0, 24, 2), range(1, 24, 2)], ids=["stocks", "options"])
def test_looking_at_every_waiting_order_gives_the_same_answers(seeds, monkeypatch):
    commands = [command for seed in seeds for command in Stream(seed).commands(300)]
    answers = list(map(Engine().handle, commands))
    assert {type(event) for answer in answers for event in answer} >= {Repriced, Trade, Triggered}
    skip_nothing(monkeypatch)
    engine = Engine()
    for command, answer in zip(commands, answers, strict=True):
        events = engine.handle(command)
        reactions.settle(engine._exchange)
        assert events == answer, command
