"""What the adapter finds out about a gateway, and what it will not take for a habit."""

from contextlib import contextmanager, nullcontext
from datetime import date
from types import SimpleNamespace

import pytest
from msgspec.structs import replace

from bookcheck.adapters.fix import probes
from bookcheck.adapters.fix.markets.firm_ids import FirmIds
from bookcheck.adapters.fix.profile import FixProfile, QuoteForm
from bookcheck.adapters.fix.wire import UnsupportedError
from bookcheck.adapters.interface import EngineError, Report
from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import Profile, load_profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.files.errors import InputError
from bookcheck.protocol import events as ev
from bookcheck.protocol.commands import (
    AdvanceClock,
    Cancel,
    Capacity,
    NewOrder,
    Reset,
    SetCreditLimit,
)
from bookcheck.protocol.settings import Product, Settings, Venue
from bookcheck.rulebook.catalogue import load_catalogue

from .fix_support import RESET, P, ScriptedEngine, connected, order, served

STOCK = Reset(Venue.EDGX, Product.STOCK, Settings(), date(2026, 1, 5))
QUOTE = {"quote": True, "capacity": Capacity.MARKET_MAKER, "firm": "MM"}


def leaving_out(*kinds):
    class Terse(ReferenceAdapter):
        def handle(self, command):
            return [each for each in super().handle(command) if not isinstance(each, kinds)]

    return Terse()


@contextmanager
def opened(engine):
    with served(engine) as (port, control):
        adapter = open_adapter(Profile("fix", fix=FixProfile(port=port, control=control)), 10)
        try:
            adapter.handle(STOCK)
            yield adapter
        finally:
            adapter.close()


@pytest.mark.parametrize(
    ("kinds", "unreported"),
    [
        ((), set()),
        ((ev.Triggered,), {Report.TRIGGER}),
        ((ev.Queued,), {Report.QUEUING}),
        ((ev.Repriced,), {Report.PEG_ENTRY, Report.PEG_MOVE}),
    ],
)
def test_a_report_that_never_comes_is_found_out(kinds, unreported):
    with opened(leaving_out(*kinds)) as adapter:
        assert adapter.unreported() == unreported


@pytest.mark.parametrize("deed", ["stops.trigger", "reactions.follow_pegs"])
def test_an_engine_that_does_not_act_is_not_taken_for_a_quiet_one(monkeypatch, deed):
    monkeypatch.setattr(f"bookcheck.reference_engine.{deed}", lambda market: None)
    with opened(ReferenceAdapter()) as adapter:
        assert adapter.unreported() == set()


class OnItsOwnTime(ReferenceAdapter):
    """Its timers ignore the control channel, and run only in a wait of at least `stall` seconds."""

    def __init__(self, stall):
        super().__init__()
        self.stall, self.waited = stall, 0

    def sleep(self, seconds):
        self.waited += round(seconds * 1e6) if seconds >= self.stall else 0

    def handle(self, command):
        if isinstance(command, AdvanceClock):
            command, self.waited = AdvanceClock(self.waited), 0
        return super().handle(command)


def with_reports_a_reply_late(engine):
    late = []

    def handle(command):
        reply = engine.handle(command)
        said, late[:] = late + reply[:1], reply[1:]
        return said if isinstance(command, NewOrder) else said + [late.pop(0) for _ in late[:]]

    return handle


@pytest.mark.parametrize("are_late", [False, True])
@pytest.mark.parametrize(("stall", "is_real"), [(None, False), (0, True), (0.5, True), (99, False)])
def test_a_wall_clock_is_told_from_ours_whatever_is_held_up(monkeypatch, are_late, stall, is_real):
    engine = ReferenceAdapter() if stall is None else OnItsOwnTime(stall)
    sleep = getattr(engine, "sleep", lambda _: None)
    monkeypatch.setattr(probes, "time", SimpleNamespace(sleep=sleep))
    with served() as (port, control), connected(port, control=control) as adapter:
        adapter.handle = with_reports_a_reply_late(engine) if are_late else engine.handle
        assert probes.Probing(adapter, engine.capabilities).has_real_clock() is is_real


def behind_a_queue(engine, message):
    """Each request waits its turn, and a buy's fills come long after its acknowledgement."""
    if message[35] == "F" and message[41] not in [each[11] for each in engine.requests()]:
        refusal = {37: "NONE", 11: message[11], 41: message[41], 39: "8", 434: 1, 102: 1}
        engine.later(0.01, lambda: engine.session.send("9", refusal))
        return
    engine.later(0.01, lambda: engine.acknowledge(message))
    if (message[35], message[54]) == ("D", "1"):
        engine.later(0.4, lambda: [engine.fill(each, 4) for each in engine.requests()[-2:]])


def test_a_fence_holds_a_reply_open_past_any_silence():
    engine = ScriptedEngine(behind_a_queue)
    with engine, connected(engine.port, quiet_ms=1) as adapter:
        adapter.handle(order("S1"))
        assert adapter.handle(order("B1")) == [
            ev.Accepted("B1"),
            ev.Trade("B1", "S1", 4, P("1.05")),
        ]
        assert not adapter.try_again(1)


def test_a_probe_has_its_whole_reply_from_a_gateway_that_seemed_prompt():
    def prompt_at_first(engine, message):
        if message[35] == "D":
            engine.acknowledge(message)
        elif len(orders := engine.requests()) == 2 and not engine.requests("F")[:-1]:
            for each in orders:
                engine.fill(each, 4)
        if message[35] == "F":
            refusal = {37: "NONE", 11: message[11], 41: message[41], 39: "8", 434: 1, 102: 1}
            engine.session.send("9", refusal)

    engine = ScriptedEngine(prompt_at_first)
    with engine, connected(engine.port) as adapter:
        adapter.handle(order("S1"))
        with adapter.orders.replies.fenced():
            assert ev.Trade("B1", "S1", 4, P("1.05")) in adapter.handle(order("B1"))


@pytest.mark.parametrize(("tries", "again"), [(1, True), (3, False)])
def test_a_late_report_earns_another_try_but_not_for_ever(tries, again):
    with ScriptedEngine() as engine, connected(engine.port, fence=False) as adapter:
        adapter.handle(order("S1"))
        # The cancellation goes out as the next message comes in.
        engine.deaf_to = lambda _: engine.report(engine.requests()[0], "4")
        with pytest.raises(EngineError, match="after its reply"):
            adapter.end_scenario()
        assert adapter.try_again(tries) is again


@pytest.mark.parametrize("form", [QuoteForm.QUOTE, QuoteForm.MASS_QUOTE])
@pytest.mark.parametrize("version", ["4.2", "4.4", "5.0"])
def test_a_quote_message_takes_the_place_of_the_last_and_can_be_withdrawn(form, version):
    with served() as (port, _), connected(port, quotes=form, version=version) as adapter:
        adapter.handle(order("S1", **QUOTE))
        second = adapter.handle(order("S2", 5, **QUOTE))
        assert [(type(e), e.id) for e in second] == [(ev.Accepted, "S2"), (ev.Cancelled, "S1")]
        assert adapter.handle(Cancel("S1")) == []
        assert adapter.handle(order("B1", 2))[1:] == [ev.Trade("B1", "S2", 2, P("1.05"))]
        assert isinstance(adapter.handle(order("B3", 1, "1.001", **QUOTE))[0], ev.Rejected)
        assert adapter.handle(Cancel("S2")) == [ev.Cancelled("S2")]
        assert adapter.handle(order("B2", 2)) == [ev.Accepted("B2")]


@pytest.mark.parametrize(("tags", "is_guess"), [({}, True), ({"post-only": "9303=P"}, False)])
def test_only_a_tag_that_we_guessed_may_be_unknown_to_the_gateway(tags, is_guess):
    engine = ScriptedEngine(lambda e, message: e.session.reject(message, 9303, "0", "what?"))
    blame = nullcontext() if is_guess else pytest.raises(EngineError, match="would not read")
    with engine, connected(engine.port, tags=tags, timeout=1) as adapter, blame:
        for id in ("B1", "B2"):
            assert "rejects 9303=P" in adapter.handle(order(id, post_only=True))[0].reason
        assert len(engine.requests()) == 1


def test_a_filings_term_goes_in_its_tag_or_not_at_all():
    iso = replace(order("B1"), terms=("ISO",))
    with ScriptedEngine() as engine:
        with connected(engine.port) as adapter:
            assert adapter.handle(iso) == [ev.Unsupported("the profile has no FIX tag for 'iso'")]
        with connected(engine.port, tags={"ISO": "18=f"}) as adapter:
            adapter.handle(iso)
    assert [each[18] for each in engine.requests()] == ["f"]


def test_a_firm_has_one_four_letter_id_on_both_channels():
    ids = FirmIds({}, {"DPM1"}, four_letters=True, may_share=False)
    limit = ids.in_request(SetCreditLimit("CLR", "A1", "gross", P("5")))
    firms = [ids.in_order(order("B1", firm=name)).firm for name in ("A1", "DPM1", "ACME", "BAAA")]
    assert (limit.by, limit.mpid, *firms) == ("BAAA", "BAAB", "BAAB", "DPM1", "ACME", "BAAC")
    assert ids.in_event(ev.RiskSettings("BAAB")) == ev.RiskSettings("A1")


def test_listed_firms_are_shared_only_by_anonymous_orders_of_one_side():
    roles = dict.fromkeys(("AAAA", "BBBB", "CCCC", "LEAD"), frozenset(Capacity))
    ids = FirmIds(roles, {"LEAD"}, four_letters=False, may_share=True)
    firms = [ids.in_order(order(id)).firm for id in ("B1", "B2", "B3", "S1", "S2")]
    assert firms == ["AAAA", "BBBB", "AAAA", "CCCC", "CCCC"]
    with pytest.raises(UnsupportedError, match="no firm left for ACME"):
        ids.in_order(order("B4", firm="ACME"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("clock: wall", "not one of virtual, real"),
        ("settle_ms: -1", "from 0 to 60000"),
        ("  version: 4.3", "not one of 4.2, 4.4, 5.0"),
        ("  dialect: cboe-option", "cboe-options"),
        ("  firms: {AAAA: [maker]}", "market-maker"),
        ("  firms: {AAAA: []}", "has no role"),
        ("  symbols: [{name: A, settings: {alocation: pro-rata}}]", "did you mean 'allocation'"),
        ("  symbols: [{name: A, symbol_fields: {38: 1}}]", "cannot be set here"),
        ("  tags: {ISO: 18=f}", "unknown term 'ISO'"),
    ],
)
def test_a_mistake_has_its_line(tmp_path, text, cause):
    (tmp_path / "p.yaml").write_text(f"fix:\n  port: 1\n{text}\n")
    with pytest.raises(InputError, match=f"p.yaml:3: .*{cause}"):
        load_profile(str(tmp_path / "p.yaml"), load_catalogue())


def test_a_quote_that_the_gateway_does_not_take_needs_no_cancel():
    engine = ScriptedEngine(lambda e, message: e.session.send("j", {45: message[34], 380: 3}))
    with engine, connected(engine.port, quotes=QuoteForm.QUOTE, symbols=("A",)) as adapter:
        assert isinstance(adapter.handle(order("S1", **QUOTE))[0], ev.Unsupported)
        assert adapter.handle(RESET) == []
    assert len(engine.requests("S")) == 1


def test_an_order_that_may_sweep_thousands_gets_longer(monkeypatch):
    monkeypatch.setattr("bookcheck.adapters.stdio.timeouts.FILLS_A_TIMEOUT", 2)
    with ScriptedEngine() as engine, connected(engine.port, timeout=5) as adapter:
        allowed = []
        for command in (*(order(f"S{n}", 1) for n in range(3)), order("B1", 4), order("B2", 1)):
            adapter.handle(command)
            allowed.append(adapter._wire.timeout)
    assert allowed == [5, 5, 5, 15, 5]
