"""What the initiator makes of execution reports, from engines good and bad."""

import re
import time

import pytest

from bookcheck.adapters.fix.orders.pairing import Entry, Fill, UnpairedError, events_of
from bookcheck.adapters.fix.wire import UnsupportedError
from bookcheck.adapters.interface import EngineError, EngineStartError
from bookcheck.protocol import events as ev
from bookcheck.protocol.commands import Cancel, Replace
from bookcheck.protocol.prices import Side

from .fix_support import RESET, P, ScriptedEngine, connected, listener, order, port_of

TRADE = ev.Trade("B1", "S1", 4, P("1.05"))


def on_buy(action):
    """Acknowledges everything but a buy, which gets `action(engine, buy, first_order)`."""

    def script(engine, message):
        if message[35] == "D" and message[54] == "1":
            action(engine, message, engine.requests()[0])
        else:
            engine.acknowledge(message)

    return ScriptedEngine(script)


def match(engine, buy, sell):
    engine.acknowledge(buy)
    engine.fill(buy, 4)
    engine.fill(sell, 4)


def reply_to_buy(engine, **profile):
    with engine, connected(engine.port, **profile) as adapter:
        adapter.handle(order("S1"))
        return adapter.handle(order("B1"))


def fill(id, qty, connection=0, match_id=None, sequence=None):
    side = Side.BUY if id.startswith("B") else Side.SELL
    return Entry(id, Fill(side, qty, P("1.05"), "X", match_id), connection, sequence)


def pairs(*entries):
    return [(trade.buy, trade.sell, trade.qty) for trade in events_of(entries, 0)]


@pytest.mark.parametrize(
    "entries",
    [
        [fill("B1", 10), fill("S1", 10), fill("B1", 5), fill("S2", 5)],
        [fill("B1", 10), fill("B1", 5), fill("S1", 10), fill("S2", 5)],
        [fill("S2", 5), fill("S1", 10), fill("B1", 10), fill("B1", 5)],
        [fill("B1", 15), fill("S1", 10), fill("S2", 5)],
        [fill("S2", 5, 2), fill("S1", 10, 1), fill("B1", 10), fill("B1", 5)],
    ],
)
def test_fills_pair_however_they_are_reported(entries):
    assert pairs(*entries) == [("B1", "S1", 10), ("B1", "S2", 5)]


def test_equal_fills_on_different_sessions_need_a_match_id_or_a_sequence():
    legs = [("B1", 0, "a", "8"), ("B1", 0, "b", "10"), ("S1", 1, "b", "11"), ("S2", 2, "a", "9")]
    with pytest.raises(UnsupportedError, match="cannot be told"):
        pairs(*(fill(id, 5, on) for id, on, _, _ in legs))
    by_id = pairs(*(fill(id, 5, on, match_id=match_id) for id, on, match_id, _ in legs))
    by_place = pairs(*(fill(id, 5, on, sequence=place) for id, on, _, place in legs))
    assert by_id == by_place == [("B1", "S2", 5), ("B1", "S1", 5)]


def test_unequal_sides_leave_a_fill_unpaired():
    with pytest.raises(UnpairedError, match="1 of B1"):
        pairs(fill("B1", 5), fill("S1", 4))


def test_a_trade_stands_between_its_orders_other_events():
    accepted, cancelled = ev.Accepted("B1"), ev.Cancelled("B1")
    own = [Entry("B1", accepted, 0), fill("B1", 4), Entry("B1", cancelled, 0)]
    for entries in ([fill("S1", 4), *own], [*own, fill("S1", 4)]):
        assert events_of(entries, 0) == [accepted, TRADE, cancelled]


def test_an_order_may_go_straight_to_a_last_fill_that_cancels_the_rest():
    def action(engine, buy, sell):
        engine.report(buy, "A")
        engine.fill(sell, 4, t14=4, t151=6)
        engine.fill(buy, "4.0", t39="4", t151=0, t38=10)

    assert reply_to_buy(on_buy(action)) == [ev.Accepted("B1"), TRADE, ev.Cancelled("B1", "", 6)]


def test_a_working_price_applies_to_what_is_left():
    def action(engine, buy, sell):
        engine.report(buy, "0", t9690="1.04")
        engine.fill(buy, 4)
        engine.fill(sell, 4)

    assert reply_to_buy(on_buy(action))[1:] == [TRADE, ev.Repriced("B1", P("1.04"))]


def test_a_report_that_is_sent_again_counts_once():
    def action(engine, buy, sell):
        engine.fill(buy, 4, t17="X")
        engine.fill(buy, 4, t17="X", t97="Y")
        engine.fill(sell, 4, t17="X")

    assert reply_to_buy(on_buy(action)) == [ev.Accepted("B1"), TRADE]


def test_a_replace_sends_the_total_and_follows_the_new_id():
    def script(engine, message):
        if message[35] == "G":
            engine.report(message, "5", t151=int(message[38]) - 4)
        else:
            on_buy(match).script(engine, message)

    with ScriptedEngine(script) as engine, connected(engine.port) as adapter:
        adapter.handle(order("S1"))
        adapter.handle(order("B1"))
        assert adapter.handle(Replace("S1", 3, P("1.06"))) == [ev.Replaced("S1", 3, P("1.06"))]
        adapter.handle(Cancel("S1"))
        (replace,), (cancel,) = engine.requests("G"), engine.requests("F")
    assert (replace[38], replace[41]) == ("7", engine.requests()[0][11])
    assert cancel[41] == replace[11]


def once(pattern, change):
    """Changes the first fill, or other message that matches, but not its resend."""
    done = []

    def tamper(data):
        if done or not re.search(pattern, data):
            return data
        done.append(True)
        return change(data)

    return tamper


@pytest.mark.parametrize(
    "damage",
    [
        lambda _: b"",
        lambda data: data.replace(b"32=4", b"32=5"),
        lambda data: data[:30] + data[33:],
    ],
    ids=["lost", "checksum", "length"],
)
def test_a_damaged_report_is_resent(damage):
    engine = on_buy(match)
    engine.tamper = once(b"\x0132=4", damage)
    assert reply_to_buy(engine) == [ev.Accepted("B1"), TRADE]
    assert engine.requests("2")


def test_an_order_that_the_engine_missed_is_resent():
    engine = on_buy(match)
    engine.deaf_to = lambda message: message.get(54) == "1" and 43 not in message
    assert reply_to_buy(engine) == [ev.Accepted("B1"), TRADE]


def test_replies_may_come_a_byte_at_a_time():
    engine = on_buy(match)
    engine.tamper = lambda data: [engine.write(bytes([byte])) for byte in data] and b""
    assert reply_to_buy(engine) == [ev.Accepted("B1"), TRADE]


def flood(engine, data):
    while True:
        engine.write(data)


def chatter(engine, buy, _):
    for _ in range(3):
        engine.report(buy, "I", t58="x" * 60_000)


MISBEHAVIOURS = {
    "closed the connection": lambda e, buy, sell: e.hang_up(),
    "logged out: halted": lambda e, buy, sell: e.session.log_out("halted"),
    "did not answer the request for B1": lambda e, buy, sell: None,
    "did not answer a TestRequest": lambda e, buy, sell: setattr(e, "deaf_to", bool),
    "garbled message, and did not resend": lambda e, buy, sell: e.write(b"Segmentation fault\n"),
    "garbled message: it does not begin": lambda e, buy, sell: flood(e, b"x" * 65536),
    "over the limit": lambda e, buy, sell: e.write(b"8=FIX.4.2\x019=999999999\x0135=8\x01"),
    "left a message unfinished": lambda e, buy, sell: e.write(b"8=FIX.4.2\x019=9999\x0135=8\x01"),
    "did not send": lambda e, buy, sell: e.report({11: "ghost"}, "0"),
    "4 of B1 at 1.05, with no fill to match": lambda e, buy, sell: e.fill(buy, 4),
    "tag 14 is not 4": lambda e, buy, sell: e.fill(buy, 4, t14=9),
    "tag 151 is not 6": lambda e, buy, sell: e.fill(buy, 4, t151=0),
    "tag 31 is not a price": lambda e, buy, sell: e.fill(buy, 4, "NaN"),
    "tag 32 is missing": lambda e, buy, sell: e.fill(buy, None),
    "corrected a trade": lambda e, buy, sell: e.fill(buy, 4, t20=2),
    "would not read our message": lambda e, buy, sell: e.session.reject(buy, 47, "5", "what?"),
}


@pytest.mark.parametrize("cause", MISBEHAVIOURS)
def test_a_misbehaving_engine_is_an_error_and_the_next_scenario_runs(cause):
    with on_buy(MISBEHAVIOURS[cause]) as engine, connected(engine.port, timeout=0.6) as adapter:
        adapter.handle(order("S1"))
        with pytest.raises(EngineError, match=re.escape(cause)):
            adapter.handle(order("B1"))
        engine.deaf_to = None
        adapter.restart()
        assert adapter.handle(RESET) == []
        assert adapter.handle(order("S1")) == [ev.Accepted("S1")]


def test_an_endless_reply_is_cut_off(monkeypatch):
    monkeypatch.setattr("bookcheck.adapters.fix.transport.initiator.MAX_REPLY_MB", 0.1)
    with pytest.raises(EngineError, match="MB in one reply"):
        reply_to_buy(on_buy(chatter), timeout=30)


def test_a_business_reject_of_the_message_type_is_not_supported():
    (event,) = reply_to_buy(on_buy(lambda e, *_: e.session.send("j", {372: "D", 380: 3})))
    assert isinstance(event, ev.Unsupported)


def test_a_session_reject_of_a_zero_quantity_rejects_the_order():
    engine = on_buy(lambda e, buy, _: e.session.reject(buy, 38, "5", "zero"))
    with engine, connected(engine.port) as adapter:
        assert adapter.handle(order("B1", 0)) == [ev.Rejected("B1", "zero")]
        with pytest.raises(EngineError, match="would not read"):
            adapter.handle(order("B2", 1))


def slowly(engine, buy, sell):
    engine.later(0.05, lambda: engine.acknowledge(buy))
    engine.later(0.1, lambda: engine.fill(buy, 4))
    engine.later(0.8, lambda: engine.fill(sell, 4))


def test_a_quiet_period_waits_for_the_answer_and_both_sides_of_a_trade():
    assert reply_to_buy(on_buy(slowly), quiet_ms=300) == [ev.Accepted("B1"), TRADE]


def test_an_answer_is_waited_for_with_no_quiet_period_too():
    assert reply_to_buy(on_buy(slowly))[0] == ev.Accepted("B1")


@pytest.mark.parametrize(
    "following", [order("S2"), RESET, "close"], ids=["order", "reset", "close"]
)
def test_a_late_trade_is_never_lost(following):
    """The engine holds the fills back until it has something else to answer."""
    held = []

    def script(engine, message):
        while held:
            engine.fill(held.pop(), 4)
        engine.acknowledge(message)
        if len(engine.requests()) == 2 and not engine.requests("F"):
            held.extend(engine.requests())

    with ScriptedEngine(script) as engine, connected(engine.port) as adapter:
        adapter.handle(order("S1"))
        assert adapter.handle(order("B1")) == [ev.Accepted("B1")]
        with pytest.raises(EngineError, match="after its reply had ended"):
            adapter.close() if following == "close" else adapter.handle(following)


def test_an_idle_session_is_kept_alive():
    with ScriptedEngine() as engine, connected(engine.port, heartbeat_seconds=1):
        patience = time.monotonic() + 20
        while not engine.requests("0") and time.monotonic() < patience:
            time.sleep(0.05)
        assert engine.requests("0")
    assert engine.received[-1][35] == "5"


def test_no_connection_and_no_logon_stop_the_run():
    with listener() as server:
        port = port_of(server)
        with pytest.raises(EngineStartError, match=r"Logon from BOOKCHECK .* no answer"):
            connected(port, timeout=0.2).__enter__()
    with pytest.raises(EngineStartError, match=f"no connection to 127.0.0.1:{port}"):
        connected(port).__enter__()


def test_fixed_symbols_need_every_order_cancelled():
    engine = ScriptedEngine(lambda e, message: message[35] == "D" and e.acknowledge(message))
    with engine, connected(engine.port, timeout=1, symbols=("ABC",)) as adapter:
        adapter.handle(order("S1"))
        assert engine.requests()[0][55] == "ABC"
        with pytest.raises(EngineError, match="did not cancel S1"):
            adapter.handle(RESET)


def test_a_trade_of_nothing_is_left_for_the_invariants_to_judge():
    def match_nothing(engine, buy, sell):
        engine.acknowledge(buy)
        engine.fill(buy, 0)
        engine.fill(sell, 0)

    assert reply_to_buy(on_buy(match_nothing))[1:] == [ev.Trade("B1", "S1", 0, P("1.05"))]
