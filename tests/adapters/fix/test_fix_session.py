import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bookcheck.adapters.fix.transport.session import Identity, Session
from bookcheck.adapters.fix.wire import FixError, Framer, Garbled, encode

from .fix_support import frame

HEARTBEAT = "35=0|49=THEM|56=US|34=2"


class Peer:
    """The other side of a session that has logged on, with a clock of its own."""

    def __init__(self):
        self.now = 0.0
        self.delivered = []
        self.session = Session(
            Identity("US", "THEM"), lambda _, m: self.delivered.append(m.get(11)), lambda: self.now
        )
        self.says("A", 1, "98=0|108=30")
        assert self.hears(35, 34, 108) == [("A", "1", "30")]

    def says(self, kind, number, rest="", **damage):
        text = f"35={kind}|49=THEM|56=US|34={number}|52=20270104-14:30:00|{rest}".rstrip("|")
        for message in Framer().feed(frame(text, **damage)):
            self.session.receive(message)

    def hears(self, *tags):
        messages = list(Framer().feed(bytes(self.session.outbox)))
        self.session.outbox.clear()
        return [tuple(message.get(tag) for tag in tags) for message in messages]


@pytest.fixture
def peer():
    return Peer()


def test_the_header_comes_first_and_the_totals_are_right():
    assert encode("D", {11: "a=b", 49: "US", 44: None, 115: "F"}) == frame(
        "35=D|49=US|115=F|11=a=b"
    )


@pytest.mark.parametrize("text", ["x\x0144=9", "", "a\nb"])
def test_text_cannot_start_a_field(text):
    with pytest.raises(ValueError, match="tag 58"):
        encode("D", {58: text})


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(st.lists(st.integers(1, 40), min_size=1))
def test_any_split_gives_the_same_messages(sizes):
    stream = frame(HEARTBEAT) + frame("35=8|58=8=FIX.4.2 10=000") + frame("35=A|95=6|96=a|10=1")
    framer, messages = Framer(), []
    for size in [*sizes, len(stream)]:
        messages += framer.feed(stream[:size])
        stream = stream[size:]
    assert [m.kind for m in messages] == ["0", "8", "A"]
    assert (messages[1][58], messages[2][96]) == ("8=FIX.4.2 10=000", "a\x0110=1")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (frame(HEARTBEAT, checksum=1), "CheckSum (10) is"),
        (frame(HEARTBEAT, length=-1), "BodyLength (9) does not lead"),
        (frame(HEARTBEAT, length=3), "BodyLength (9) does not lead"),
        (frame(HEARTBEAT, length=10**9), "over the limit"),
        (frame("35=0|x=1"), "tag=value"),
        (frame("35=0|58="), "tag=value"),
        (frame("35=0|10=000|58=x"), "tag=value"),
        (frame("49=THEM|35=0"), "third field"),
        (b"HTTP/1.1 400 Bad Request\r\n", "does not begin"),
    ],
)
def test_a_garbled_message_is_told_from_the_good_one_after_it(data, cause):
    garbled, good = Framer().feed(data + frame(HEARTBEAT))
    assert isinstance(garbled, Garbled)
    assert cause in garbled.cause
    assert good[34] == "2"


def test_a_gap_is_asked_for_once_and_messages_come_in_order(peer):
    peer.says("8", 3, "11=b")
    peer.says("8", 4, "11=c")
    assert peer.hears(35, 7, 16) == [("2", "2", "0")]
    assert peer.delivered == []
    for number, id in ((2, "a"), (3, "b"), (4, "c")):
        peer.says("8", number, f"43=Y|11={id}")
    assert peer.delivered == ["a", "b", "c"]
    assert peer.session.caught_up


def test_a_gap_fill_loses_no_message_that_has_arrived(peer):
    peer.says("8", 4, "11=a")
    peer.says("4", 2, "43=Y|123=Y|36=6")
    peer.says("8", 6, "11=b")
    assert peer.delivered == ["a", "b"]


def test_a_sequence_reset_moves_only_forward(peer):
    peer.says("4", 1, "36=9")
    peer.says("4", 1, "36=5")
    peer.says("8", 9, "11=a")
    assert peer.delivered == ["a"]
    assert peer.hears(35, 371) == [("3", "36")]


def test_a_resend_repeats_orders_and_fills_over_the_rest(peer):
    peer.session.send("D", {11: "a"})
    peer.session.probe()
    peer.session.send("0", {})
    peer.session.send("D", {11: "b"})
    sent_at = peer.hears(52)[0]
    peer.says("2", 2, "7=1|16=0")
    first_time = next(m[122] for m in Framer().feed(bytes(peer.session.outbox)) if 11 in m)
    assert (first_time,) == sent_at
    assert peer.hears(35, 34, 43, 36, 11) == [
        ("4", "1", "Y", "2", None),
        ("D", "2", "Y", None, "a"),
        ("4", "3", "Y", "5", None),
        ("D", "5", "Y", None, "b"),
        ("1", "6", None, None, None),
    ]
    peer.says("0", 3, "112=T3")
    assert not peer.session.caught_up
    peer.says("0", 4, "112=T6")
    assert peer.session.caught_up


def test_gaps_on_both_sides_do_not_wait_for_each_other(peer):
    peer.session.send("D", {11: "a"})
    peer.hears()
    peer.says("2", 5, "7=2|16=2")
    assert peer.hears(35, 43) == [("D", "Y"), ("2", None)]


def test_a_low_sequence_number_ends_the_session(peer):
    with pytest.raises(FixError, match="too low, expecting 2 but received 1"):
        peer.says("8", 1, "11=a")
    assert peer.hears(35) == [("5",)]


def test_another_sessions_message_ends_this_one(peer):
    (message,) = Framer().feed(frame("35=8|49=OTHER|56=US|34=2|11=a"))
    with pytest.raises(FixError, match="tag 49 is not THEM"):
        peer.session.receive(message)
    assert peer.delivered == []


def test_a_test_request_is_answered(peer):
    peer.says("1", 2, "112=ping")
    assert peer.hears(35, 112) == [("0", "ping")]


def test_silence_brings_a_heartbeat_then_a_test_request_then_the_end(peer):
    for peer.now, expected in ((29, []), (30, [("0",)]), (37, [("1",)]), (66, [])):
        peer.session.tick()
        assert peer.hears(35) == expected
    peer.now = 73
    with pytest.raises(FixError, match="no heartbeat"):
        peer.session.tick()


def test_a_logout_is_answered_and_the_numbers_last_until_the_next_logon(peer):
    with pytest.raises(FixError, match="logged out: bye"):
        peer.says("5", 2, "58=bye")
    assert peer.hears(35, 34) == [("5", "2")]
    peer.session.disconnect()
    peer.session.send("8", {11: "missed"})
    peer.says("A", 3, "98=0|108=30")
    peer.says("2", 4, "7=3|16=3")
    assert peer.hears(35, 34, 11) == [("A", "4", None), ("8", "3", "missed")]
