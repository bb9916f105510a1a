"""Scenarios under a filing that adds an order term and raises the cap on an iteration."""

from datetime import date

import pytest
from msgspec.structs import replace

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.files.errors import InputError
from bookcheck.protocol.commands import NewOrder
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.running.session import run_scenarios
from bookcheck.steps.wording import describe_command

FILING = """
id: OURS-1
title: Sweeps
format: 1
paragraphs: []
effective: 2030-01-02
terms: [ISO, Trade Now]
parameters: {longest iteration: 5 seconds}
"""
FROM = "@from:OURS-1"
ORDER = "B1 buys 5 at 1.00, trade now, iso, GTC, ISO; B1 rests with 5 at 1.00"


@pytest.fixture
def catalogue(tmp_path):
    (tmp_path / "filings").mkdir()
    (tmp_path / "filings/OURS-1.yaml").write_text(FILING)
    return load_catalogue([tmp_path])


def test_a_term_is_spelled_as_its_filing_spells_it(scenario):
    [order] = scenario(ORDER, tags=FROM).steps[1].actions
    assert describe_command(order) == "B1 buys 5 at 1.00, GTC, ISO, Trade Now"


@pytest.mark.parametrize(
    ("steps", "tags", "words"),
    [
        (ORDER, "", ":4: the term 'Trade Now' exists only from OURS-1"),
        (ORDER.replace("iso", "ISSO"), FROM, "did you mean 'ISO'"),
        ("the settings change to:; |drill-through period|5001 ms|", FROM, "five seconds or less"),
    ],
)
def test_a_mistake_has_its_cause(scenario, steps, tags, words):
    with pytest.raises(InputError, match=words):
        scenario(steps, tags=tags)


def test_a_longer_period_loads(scenario):
    steps = "the settings change to:; |drill-through period|5 seconds|; nothing trades"
    assert scenario(steps, tags=FROM).steps[1].actions[0].settings.drill_through_period == 5_000_000


@pytest.mark.parametrize(
    ("declared", "sent", "reason"),
    [
        (["iso", "trade-now"], [("ISO", "Trade Now")], ""),
        (["ISO"], [], "needs the order term Trade Now"),
    ],
)
def test_only_an_engine_that_declares_a_term_gets_it(scenario, catalogue, declared, sent, reason):
    seen = []

    class Engine(ReferenceAdapter):
        def info(self):
            return replace(super().info(), terms=frozenset(declared))

        def handle(self, command):
            if isinstance(command, NewOrder):
                seen.append(command.terms)
                command = replace(command, terms=())
            return super().handle(command)

    planned = plan([scenario(ORDER, tags=FROM)], Scope(date(2030, 1, 2)), catalogue, {})
    [result] = run_scenarios(planned, Profile(), catalogue, Engine).results
    assert (seen, result.reason, result.failure) == (sent, reason, None)
