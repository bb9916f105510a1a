"""A filing changes the numbers of the rule text, and adds order terms."""

import json
from datetime import date, timedelta
from fractions import Fraction

import pytest

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.adapters.stdio import wire
from bookcheck.files.errors import InputError
from bookcheck.protocol import commands, events
from bookcheck.protocol.added_terms import check_name
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import (
    LONGEST_DRILL_THROUGH_PERIOD,
    SECOND,
    Allocation,
    Overlay,
    Product,
    Settings,
    Venue,
)
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.dates import bundled_parameters, parameters_on
from bookcheck.rulebook.parameters import PARAMETERS
from bookcheck.steps.terms import PLAIN_TERMS

P = Price.parse
EFFECTIVE = date(2027, 3, 1)
EVE = EFFECTIVE - timedelta(days=1)
FILING = """format: 1
id: {id}
title: A change
effective: {effective}
paragraphs:
  - {{citation: "EDGX-21.17(a)(4)(C)(i)", change: amended}}
"""


def rulebook(folder, more, id="OURS-1", effective=EFFECTIVE):
    (folder / "filings").mkdir(exist_ok=True)
    text = FILING.format(id=id, effective=effective) + more
    (folder / "filings" / f"{id}.yaml").write_text(text)
    return folder


def order(id, qty, price, firm=None, **terms):
    side = Side.BUY if id[0] == "B" else Side.SELL
    return NewOrder(id, side, qty, price and P(price), firm or id, **terms)


def option(**settings):
    return lambda day: commands.Reset(Venue.EDGX, Product.OPTION, Settings(**settings), day)


def stock(day):
    return commands.Reset(Venue.EDGX, Product.STOCK, Settings(), day)


DPM = option(allocation=Allocation.PRO_RATA, overlays=tuple(Overlay), dpm="S1")
QUOTES = (order("S1", 100, "1", quote=True), order("S2", 300, "1"))
AWAY = commands.AwayMarket(P("10.00"), P("10.10"))
QDP = (AWAY, order("B1", 100, "10.08", mdo=True, qdp=True))
MAKER = (order("B1", 100, "1", "MM", quote=True), order("S1", 100, "2", "MM", quote=True))
INSIDE = order("S9", 100, "10.03")


def fill(sell, qty, price="1", buy="B1"):
    return events.Trade(buy, sell, qty, P(price))


# The change, the market, the commands, and an event of the last one before and after.
CHANGES = [
    (
        "entitlement against one other: 50%",
        DPM,
        [*QUOTES, order("B1", 20, "1")],
        fill("S1", 12),
        fill("S1", 10),
    ),
    (
        "Entitlement Against Several: 30 percent",
        DPM,
        [*QUOTES, order("S3", 100, "1"), order("B1", 20, "1")],
        fill("S1", 8),
        fill("S1", 6),
    ),
    ("small order size: 10", DPM, [*QUOTES, order("B1", 10, "1")], fill("S1", 6), fill("S1", 10)),
    (
        "no-bid offer: $0.75",
        option(),
        [order("S1", 1, "0.75"), order("S2", 1, None)],
        events.Cancelled("S2", "there is no contra price", 1),
        events.Repriced("S2", P("0.01")),
    ),
    (
        "price adjust ticks: 2",
        option(),
        [AWAY, order("B1", 1, "10.10")],
        events.Repriced("B1", P("10.09")),
        events.Repriced("B1", P("10.08")),
    ),
    (
        "QDP offset ticks: 3",
        stock,
        QDP,
        events.Repriced("B1", P("9.99")),
        events.Repriced("B1", P("9.97")),
    ),
    (
        "QDP period: 5 ms",
        stock,
        [*QDP, order("B2", 100, "10"), order("S2", 1, "10"), commands.AdvanceClock(4999), INSIDE],
        fill("S9", 100, "10.03"),
        None,
    ),
    (
        "QDP round lots: 2",
        stock,
        [*QDP, order("B2", 200, "10"), order("S2", 1, "10"), INSIDE],
        fill("S9", 100, "10.03"),
        None,
    ),
    (
        "obligation units: 2",
        stock,
        [*MAKER, commands.CheckObligation("MM")],
        events.Obligation("MM", True),
        events.Obligation("MM", False),
    ),
]


@pytest.mark.parametrize(
    ("change", "market", "sent", "before", "after"), CHANGES, ids=[each[0] for each in CHANGES]
)
def test_the_reference_follows_from_the_effective_date(
    tmp_path, change, market, sent, before, after
):
    engine = ReferenceAdapter(
        None, load_catalogue([rulebook(tmp_path, f"parameters:\n  {change}")])
    )
    old, new = ([*map(engine.handle, [market(day), *sent])][-1] for day in (EVE, EFFECTIVE))
    assert before in old
    assert before not in new
    assert after is None or after in new


@pytest.mark.parametrize(
    ("flags", "in_force", "is_taken"),
    [
        (["--rulebook", "."], ["OURS-1"], True),
        (["--rulebook", "."], [], False),
        (["--rulebook", ".", "--as-of", EVE], ["OURS-1"], False),
        ([], ["OURS-1"], False),
    ],
    ids=["amended", "not gone live", "stays on the eve", "has not changed"],
)
def test_serve_follows_only_a_rulebook_that_it_has(bookcheck, tmp_path, flags, in_force, is_taken):
    rulebook(tmp_path, "parameters: {longest iteration: 5 seconds}")
    settings = Settings(drill_through_period=5 * SECOND)
    reset = commands.Reset(Venue.EDGX, Product.OPTION, settings, EFFECTIVE, tuple(in_force))
    reply = bookcheck("serve", *flags, stdin=wire.command_line(1, reset).decode()).stdout
    assert [each["type"] for each in json.loads(reply)["events"]] == ["refused"] * (not is_taken)


def test_the_later_change_holds_and_go_live_dates_count(tmp_path):
    rulebook(
        tmp_path, "parameters: {small order size: 7, QDP period: 1 ms}", effective="2017-01-03"
    )
    rulebook(tmp_path, "parameters: {small order size: 9}", id="OURS-2")
    catalogue = load_catalogue([tmp_path])
    days = (date(2017, 1, 2), EVE, EFFECTIVE)
    assert [parameters_on(day, catalogue).small_order_size for day in days] == [5, 7, 9]
    assert parameters_on(EFFECTIVE, catalogue).qdp_period == 1000
    assert parameters_on(EVE, catalogue.with_dates({"OURS-2": EVE})).small_order_size == 9


def test_a_low_cap_spares_a_class_that_has_no_drill_through(tmp_path):
    rulebook(tmp_path, "parameters: {longest iteration: 500 ms}")
    engine = ReferenceAdapter(catalogue=load_catalogue([tmp_path]))
    assert engine.handle(stock(EFFECTIVE)) == []
    [refusal] = engine.handle(option(drill_through_period=501_000)(EFFECTIVE))
    assert "500 ms or less" in refusal.reason


def test_each_number_stands_beside_its_paragraphs():
    paragraphs = load_catalogue().paragraphs.values()
    for name, parameter in PARAMETERS.items():
        beside = {each.citation for each in paragraphs if name in each.versions[0].parameters}
        assert beside == set(parameter.citations)
        value = parameter.value_in(bundled_parameters())
        for write in (parameter.kind.write, parameter.kind.in_words):
            assert parameter.read(write(value)) == value
    assert bundled_parameters().longest_iteration == LONGEST_DRILL_THROUGH_PERIOD


@pytest.mark.parametrize(
    ("name", "text", "values"),
    [
        ("longest iteration", "in milliseconds, at most two\nseconds", [2 * SECOND]),
        (
            "longest iteration",
            "two hundred fifty (250) milliseconds, or 1.5 Seconds",
            [250_000, 1_500_000],
        ),
        ("entitlement against several", "thirty-five percent (35%) if two (2)", [Fraction(7, 20)]),
        ("small order size", "under Rule 21.8, ten (10) or fewer contracts", [10]),
        ("no-bid offer", r"at most \$1.25, or someone cents, or 30 cents", [P("1.25"), P("0.30")]),
    ],
)
def test_a_value_is_recognised_in_rule_text(name, text, values):
    assert [each.value for each in PARAMETERS[name].kind.mentions(text)] == values


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("parameters:\n  longest iterations: 5 seconds", "did you mean 'longest iteration'"),
        ("parameters:\n  longest iteration: 5", "is not a time"),
        ("parameters:\n  longest iteration: 0 seconds", "must be from 1 ms"),
        ("parameters:\n  QDP period: 1.5 microseconds", "finer than"),
        ("parameters:\n  entitlement against several: 140%", "from 0% to 100%"),
        ("parameters:\n  entitlement against several: 0.4", "is not a percentage"),
        ("parameters:\n  small order size: -1", "must be from 0"),
        ("parameters:\n  small order size: 2.5", "finer than"),
        ("parameters:\n  no-bid offer: cheap", "is not an amount"),
        ("parameters: {qdp period: 1 ms,\n  QDP period: 3 ms}", "two values"),
        ("terms:\n  - Post-Only", "clashes with bookcheck's own term 'post only'"),
        ("terms:\n  - stop loss", "clashes with bookcheck's own term 'stop'"),
        ("terms:\n  - A, B", "is not a name"),
        ("terms: [ISO,\n  iso]", "OURS-1 already adds"),
    ],
)
def test_a_mistake_is_an_error_with_its_line(tmp_path, more, cause):
    with pytest.raises(InputError, match=rf"OURS-1.yaml:8: .*{cause}"):
        load_catalogue([rulebook(tmp_path, more)])


@pytest.mark.parametrize("term", PLAIN_TERMS)
def test_no_filing_may_add_a_term_of_the_vocabulary(term):
    with pytest.raises(ValueError, match="clashes"):
        check_name(term)


SWEEP = """Feature: Sweeps
  @id:iso-sweeps @rule:EDGX-21.17(a)(4)(C)(i) {tags}
  Scenario: An ISO trades through the away offer
    Given an option series on EDGX
    And the away market is 1.00 x 1.10
    And S1 sells 5 at 1.20
    When B1 buys 5 at 1.20, iso
    Then the trades are:
      | buy | sell | qty | price |
      | B1  | S1   | 5   | 1.20  |
"""
SWEEPER = """
from msgspec.structs import replace
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.commands import AwayMarket

class Sweeper(ReferenceAdapter):
    terms = ["ISO"]

    def handle(self, command):
        if "ISO" in getattr(command, "terms", ()):
            super().handle(AwayMarket(None, None))
            command = replace(command, terms=())
        return super().handle(command)
"""


def test_only_an_engine_that_declares_a_term_is_sent_it(bookcheck, tmp_path):
    rulebook(tmp_path, "terms: [ISO]")
    (tmp_path / "sweeper.py").write_text(SWEEPER)

    def run(engine, tags="@from:OURS-1"):
        (tmp_path / "iso.feature").write_text(SWEEP.format(tags=tags))
        scope = ("--rulebook", ".", "--features", "iso.feature", "--as-of", EFFECTIVE)
        return bookcheck("run", "--engine", engine, *scope, "--variations", 0, "--out", "out")

    for engine, outcome in {
        "python:sweeper.py:Sweeper": "passed",
        "reference": "not-supported",
    }.items():
        run(engine)
        [result] = json.loads((tmp_path / "out" / "results.json").read_text())["scenarios"]
        assert result["outcome"] == outcome
    assert "iso.feature:7: the term 'ISO' exists only from OURS-1" in run("reference", "").stderr
