import json
from datetime import date

import pytest
from msgspec.structs import replace

from bookcheck.adapters.journal import JournalAdapter
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.audit.explaining import suspects
from bookcheck.exploration.faults.registry import fault_named
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import (
    STANDARD_INCREMENT,
    Allocation,
    BufferTier,
    Product,
    Settings,
)
from bookcheck.reference_engine.engine import Engine

from ..restricted_engines import RESTRICTIONS
from .made_up_logs import RESET, as_journal, day

OPTION = replace(RESET, product=Product.OPTION, settings=Settings())
DRILLING = replace(
    OPTION, settings=Settings(drill_through_buffer=(BufferTier(Price.parse("0.1")),))
)


def order(id, qty, price, **terms):
    side = Side.BUY if id[0] == "B" else Side.SELL
    return NewOrder(id, side, qty, price and Price.parse(price), terms.pop("firm", id), **terms)


def played(reset, *sent):
    engine = Engine()
    engine.handle(reset)
    return [(each, engine.handle(each)) for each in sent]


def test_two_recorders_never_mix_their_lines(audit, tmp_path):
    path = tmp_path / "journal"
    engines = [JournalAdapter(ReferenceAdapter(), path, shared=True) for _ in range(2)]
    for command in (RESET, *(each for each, _ in day(50))):
        for engine in engines:
            engine.handle(command)
    for engine in engines:
        engine.close()
    result = audit(path)
    assert (result.code, result["judged"], result["not_judged"]) == (0, 100, 0)


def test_a_journal_from_tee_or_a_vendor_reads(audit):
    lines = list(as_journal(day(60)))
    raced = [lines[at ^ 1] if at % 8 < 2 else lines[at] for at in range(len(lines))]
    prefixed = [f"09:30:00 > {json.dumps(json.loads(each))}" for each in lines]
    for logs in ([raced], [prefixed], [lines[::2], lines[1::2]], [[*lines[:10], *lines[8:]]]):
        result = audit(*logs)
        assert (result.code, result["judged"], result["not_judged"]) == (0, 60, 0)
    for damaged in (lines[40:], lines[:20] + lines[21:], lines[:21] + lines[22:], lines[:-1]):
        result = audit(damaged)
        assert result.code == 0
        assert result["not_judged"]


@pytest.mark.parametrize("is_known", [True, False])
def test_a_fault_has_its_paragraph_whether_or_not_it_is_known(audit, monkeypatch, is_known):
    sent = order("S1", 1, "1.00"), order("B1", 2, "2.00"), commands.AdvanceClock(1_000_000)
    turns = played(DRILLING, *sent)
    assert turns[2][1] == [events.Repriced("B1", Price.parse("1.20"))]
    turns[2] = sent[2], []
    turns += [(sent[2], []), (commands.Cancel("B1"), [events.Cancelled("B1")])]
    if not is_known:
        monkeypatch.setattr(suspects, "FAULTS", ())
    [finding] = audit(as_journal(turns, DRILLING))["findings"]
    assert (finding["line"], finding["orders"]) == (8, ["B1"])
    assert finding["rules"][0] in ("EDGX-21.17(a)(4)(C)(i)", "EDGX-21.17(a)(4)(C)(ii)")


def test_the_profiles_reading_and_the_date_decide(audit):
    shared = replace(OPTION, settings=Settings(allocation=Allocation.PRO_RATA))
    sent = [order("S1", 4, "1"), order("S2", 2, "1"), order("S3", 2, "1"), order("B1", 2, "1")]
    down = replace(shared, readings={"pro-rata-fractions": "down"})
    log = list(as_journal(played(down, *sent), shared))
    assert audit(log, profile="readings: {pro-rata-fractions: down}").code == 0
    assert audit(log)["causes"][0]["reading"] == "pro-rata-fractions=down"
    old = replace(DRILLING, as_of=date(2023, 1, 3))
    log = list(as_journal(played(old, order("S1", 1, "1.00"), order("B1", 2, None)), old))
    assert audit(log).code == 0
    assert audit(log, options=["--as-of", "2024-01-02"]).code == 1


def test_other_lawful_answers_are_no_findings(audit):
    trade = events.Trade("B1", "S1", 1, Price.parse("1"))
    turns = [
        (order("S0", 0, "1"), [events.Rejected("S0", "in other words")]),
        (order("S1", 2, "1"), [events.Accepted("S1")]),
        (order("B1", 2, "1"), [events.Accepted("B1"), trade, trade]),
        (commands.Cancel("S1"), []),
        (order("B2", 999_999, "1"), [events.Rejected("B2")]),
        (commands.Cancel("B2"), [events.ChangeRejected("B2")]),
    ]
    result = audit(as_journal(turns))
    assert (result.code, result["judged"], result["not_judged"]) == (0, 5, 1)
    assert audit(as_journal([(order("B2", 100, "1"), [events.Rejected("B2")])])).code == 1


def test_one_firm_for_every_order_hides_no_fault(audit):
    sent = [order(id, 1, "1", firm="F") for id in ("S1", "S2", "B1")]
    with fault_named("last-in-first-out").applied():
        turns = played(RESET, *sent)
    assert audit(as_journal(turns)).found == [(8, {"S1", "S2", "B1"})]


def test_an_on_close_order_may_enter_early(audit):
    turns = played(OPTION, order("B1", 1, "1", time_in_force=commands.TimeInForce.ON_CLOSE))
    turns.append((commands.AdvanceClock(23_220_000_000), [events.Triggered("B1")]))
    result = audit(as_journal(turns, OPTION))
    assert (result.code, result["not_judged"]) == (0, 1)


STOP = order("B1", 1, "1", stop_price=Price.parse("2"))


@pytest.mark.parametrize(
    ("reset", "sent"),
    [
        (replace(OPTION, session=commands.Session.GTH), [STOP]),
        (OPTION, [replace(STOP, time_in_force=commands.TimeInForce.IOC)]),
        (OPTION, [order("B1", 1, "1", bulk_port=True)]),
        (RESET, [order("S1", 100, "1"), order("S2", 100, "2"), order("B1", 200, None)]),
    ],
)
def test_cboes_own_restrictions_are_no_findings(audit, reset, sent):
    engine = RESTRICTIONS["EveryRestriction"]()
    engine.handle(reset)
    turns = [(each, list(engine.handle(each))) for each in (order("S9", 1, "9"), *sent)]
    assert turns != played(reset, order("S9", 1, "9"), *sent)
    assert audit(as_journal(turns, reset)).code == 0


def test_an_order_is_not_too_large_for_an_engine_that_took_a_larger(audit):
    turns = played(RESET, order("B1", 900_000, "1"))
    for qty, code in ((900_001, 0), (900_000, 1)):
        assert (
            audit(as_journal([*turns, (order("B2", qty, "1"), [events.Rejected("B2")])])).code
            == code
        )


@pytest.mark.parametrize(("second", "named"), [("S4", "last-in-first-out"), ("S3", None)])
def test_a_later_answer_confirms_a_misreading_or_clears_it(audit, second, named):
    def answered(taker, maker, price):
        trade = events.Trade(taker, maker, 100, Price.parse(price))
        return order(taker, 100, price), [events.Accepted(taker), trade]

    def resting(id, price):
        return order(id, 100, price), [events.Accepted(id)]

    turns = [resting("S1", "2"), resting("S2", "2"), answered("B1", "S2", "2")]
    turns += [resting("S3", "1"), resting("S4", "1"), answered("B2", second, "1")]
    [cause] = audit(as_journal(turns))["causes"]
    assert (cause.get("misreading") or None) == named
    assert "foundations" in cause["rules"]


@pytest.mark.parametrize(("offer", "code"), [("0.04", 0), ("0.06", 1)])
def test_a_hidden_order_may_move_only_if_the_away_market_overtakes_it(audit, offer, code):
    nickels = replace(RESET, settings=replace(RESET.settings, increment=STANDARD_INCREMENT))
    turns = played(nickels, order("B1", 100, "0.05", displayed=False))
    moved = events.Repriced("B1", Price.parse("0.04"))
    turns.append((commands.AwayMarket(None, Price.parse(offer)), [moved]))
    assert audit(as_journal(turns, nickels)).code == code


def test_what_a_missing_command_may_have_done_is_not_judged(audit):
    offers = [order(id, 100, "10") for id in ("S1", "S2")]
    turns = played(RESET, *offers, commands.Cancel("S1"), order("B1", 100, "10"))
    lines = list(as_journal(turns))
    result = audit([*lines[:6], *lines[8:]])
    assert (result.code, result["not_judged"]) == (0, 2)
    assert audit(as_journal([*turns[:2], turns[3]])).code == 1


def test_numbers_that_rise_by_tens_excuse_nothing(audit):
    offers = [order(id, 100, "10") for id in ("S1", "S2")]
    turns = played(RESET, *offers, commands.Cancel("S1"), order("B1", 100, "10"))
    lines = map(json.loads, as_journal([*turns[:2], turns[3]]))
    result = audit([json.dumps(each | {"seq": 10 * each["seq"]}) for each in lines])
    assert (result.code, result["not_judged"]) == (1, 0)
