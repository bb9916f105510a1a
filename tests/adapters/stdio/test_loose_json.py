"""What ordinary JSON libraries write is read as what it means, and nothing is rounded."""

import re
from decimal import Decimal
from fractions import Fraction

import pytest

from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.replies import events_in
from bookcheck.adapters.stdio import wire
from bookcheck.adapters.stdio.client import WireAdapter
from bookcheck.protocol.commands import AdvanceClock, Cancel
from bookcheck.protocol.events import Accepted, Cancelled, Queued, Repriced, Trade
from bookcheck.protocol.prices import Price

WELCOME = '{"protocol":1.0,"name":"e","version":2.5,"capabilities":["stocks"],"terms":null}'
TRADE = '{"seq":1,"events":[{"type":"trade","buy":"B","sell":"S","qty":%s,"price":"1.05"}]}'
FIVE = Trade("B", "S", 5, Price.parse("1.05"))


class Says:
    def __init__(self, *lines):
        self.lines = list(lines)

    def receive(self, deadline):
        return self.lines.pop(0).encode() + b"\n"

    def send(self, *_):
        return ""

    close = ending = stderr = send


def reply_in(line):
    return WireAdapter(lambda: Says(WELCOME, line), 30).handle(Cancel("B"))


def event(fields):
    return '{"seq":1.0,"events":[{"id":"B",' + fields + "}]}"


@pytest.mark.parametrize(
    ("line", "events"),
    [
        *((TRADE % size, [FIVE]) for size in ("5.0", "5e0", "0.5E+1", "5.000")),
        (event('"type":"cancelled","qty":5.0'), [Cancelled("B", qty=5)]),
        (event('"type":"accepted","qty":null,"price":null,"reason":null'), [Accepted("B")]),
        (event('"type":"queued"'), [Queued("B", None)]),
        (event('"type":"repriced","price":"1E+1"'), [Repriced("B", Price.parse("10"))]),
        ('{"seq":1,"events":null}', []),
        ('{"seq":1,"events":{}}', []),
        ('{"seq":1,"events":[],"error":null}', []),
        ('{"seq":1,"events":[],"error":""}', []),
    ],
)
def test_another_spelling_means_the_same(line, events):
    assert repr(reply_in(line)) == repr(events)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (TRADE % "5.5", "Expected a whole number, as 5 or 5.0 - at `$.events[0].qty`"),
        (TRADE % "4.999999999", "whole number"),
        (TRADE % "1e300", "whole number"),
        (TRADE % "true", "got `bool`"),
        (TRADE % "null", "missing required field `qty`"),
        (TRADE % "NaN", "malformed"),
        (event('"type":"cancelled","qty":0.5'), "whole number"),
        (event('"type":"repriced","price":105'), "decimal string"),
        (event('"type":"repriced","price":"1E-7"'), "six decimal places"),
        (event('"type":"accepted","qty":5'), "unknown field `qty`"),
        ('{"seq":1,"events":null,"error":"broken"}', "reported an error: broken"),
        ("[5.0]", "not a JSON object"),
    ],
)
def test_what_is_wrong_stays_a_clear_error(line, words):
    with pytest.raises(EngineError, match=re.escape(words)):
        reply_in(line)


def test_the_server_takes_whole_floats_too():
    line = b'{"type":"advance_clock","seq":3.0,"microseconds":1e6}'
    assert repr(wire.read_request(line)) == repr((3, AdvanceClock(1_000_000)))


@pytest.mark.parametrize("kind", [float, Decimal, Fraction])
def test_a_python_adapter_may_give_any_whole_number(kind):
    assert repr(events_in([Trade("B", "S", kind("5.0"), FIVE.price)])) == repr([FIVE])
    with pytest.raises(TypeError, match="is not a whole number"):
        events_in([Trade("B", "S", kind("5.5"), FIVE.price)])
