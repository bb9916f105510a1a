"""The FIX session layer for either side of a connection. It does no I/O of its own."""

import heapq
import re
import time
from collections.abc import Callable, Mapping
from typing import NamedTuple, NoReturn

from bookcheck.adapters.fix.wire import (
    BEGIN_STRING,
    BEGIN_STRINGS,
    FIX_5_0,
    VALUE_INCORRECT,
    FieldError,
    FixError,
    Garbled,
    Kind,
    Message,
    Tag,
    encode,
    one_line,
    timestamp,
)

MAX_KEPT = 50_000
"""How many sent messages can be resent."""
MAX_EARLY_BYTES = 8 * 1024 * 1024
MAX_GARBLED = 20

_PATIENCE = 1.2
"""Heartbeat intervals of silence before a TestRequest. Twice that ends the session."""
_NEVER_RESENT = frozenset("01245A")
_LOOKS_LIKE_HEARTBEAT = re.compile(rb"\x0135=[01]\x01")


class Identity(NamedTuple):
    sender: str
    target: str
    sender_sub: str | None = None
    target_sub: str | None = None

    @classmethod
    def answering(cls, message: Message) -> "Identity":
        sub_ids = message.get(Tag.TARGET_SUB_ID), message.get(Tag.SENDER_SUB_ID)
        return cls(message[Tag.TARGET_COMP_ID], message[Tag.SENDER_COMP_ID], *sub_ids)


class Session:
    """Give it what arrives, and write out `outbox`. `deliver` gets all that is for the
    application, in order.

    `FixError` means that the connection must close, once `outbox` is written. Sequence numbers
    and sent messages outlive a connection.
    """

    def __init__(
        self,
        identity: Identity,
        deliver: Callable[["Session", Message], None],
        clock: Callable[[], float] = time.monotonic,
        begin_string: str = BEGIN_STRING,
    ) -> None:
        self.identity = identity
        self.begin_string = begin_string
        self._deliver = deliver
        self._clock = clock
        self._next_in = self._next_out = 1
        self._sent: dict[int, tuple[str, dict[int, object]]] = {}
        self._heartbeat = 0
        self._joins_midway = False
        self.disconnect()

    def disconnect(self) -> None:
        self.outbox = bytearray()
        self.logged_on = False
        self._sent_logon = self._sent_logout = False
        self._early: list[tuple[int, int, Message | None]] = []
        """A heap of sequence number, order of arrival and message."""
        self._early_bytes = self._last_acted = 0
        self._probe_id: str | None = None
        self._garbled = 0
        self.lost = ""
        """Why a message was dropped that has not been resent yet."""
        self._last_in = self._last_out = self._clock()

    @property
    def caught_up(self) -> bool:
        """Whether the last TestRequest has its answer, and nothing before that is missing."""
        return self._probe_id is None and not self._early

    @property
    def missing(self) -> int | None:
        """The first sequence number of a gap that is still open."""
        return self._next_in if self._early else None

    def resume(self, next_out: int) -> None:
        """Takes up a session that others began. What was sent in it before is not asked for."""
        self._next_out, self._joins_midway = next_out, True

    def log_on(self, heartbeat: int, fields: Mapping[int, object]) -> None:
        self._heartbeat, self._sent_logon = heartbeat, True
        logon: dict[int, object] = {Tag.ENCRYPT_METHOD: 0, Tag.HEART_BT_INT: heartbeat}
        if self.begin_string == BEGIN_STRINGS["5.0"]:
            logon[Tag.DEFAULT_APPL_VER_ID] = FIX_5_0
        self.send(Kind.LOGON, {**logon, **fields})

    def log_out(self, text: str = "") -> None:
        if not self._sent_logout:
            self._sent_logout = True
            self.send(Kind.LOGOUT, {Tag.TEXT: one_line(text) or None})

    def probe(self) -> None:
        self._probe_id = f"T{self._next_out}"
        self.send(Kind.TEST_REQUEST, {Tag.TEST_REQ_ID: self._probe_id})

    def send(self, kind: str, fields: Mapping[int, object]) -> int:
        """Returns the message's sequence number. While logged off, it is only kept for a resend."""
        number, stamped = self._next_out, {**fields, Tag.SENDING_TIME: timestamp()}
        if self.logged_on or kind in _NEVER_RESENT:
            self._write(number, kind, stamped)
        self._next_out += 1
        if kind not in _NEVER_RESENT:
            self._sent[number] = kind, stamped
        self._sent.pop(number - MAX_KEPT, None)
        return number

    def reject(self, message: Message, tag: int, reason: str, text: str) -> None:
        fields: dict[int, object] = {
            Tag.REF_SEQ_NUM: message.whole(Tag.MSG_SEQ_NUM),
            Tag.REF_TAG_ID: tag,
            Tag.REF_MSG_TYPE: one_line(message.kind) or None,
            Tag.SESSION_REJECT_REASON: reason,
            Tag.TEXT: text,
        }
        self.send(Kind.REJECT, fields)

    def tick(self) -> None:
        """Call it often, to send heartbeats and to notice silence."""
        if not (self.logged_on and self._heartbeat):
            return
        silence = self._clock() - self._last_in
        if silence > 2 * _PATIENCE * self._heartbeat:
            self._fail(f"no heartbeat for {silence:.0f} seconds")
        if silence > _PATIENCE * self._heartbeat and self._probe_id is None:
            self.probe()
        if self._clock() - self._last_out >= self._heartbeat:
            self.send(Kind.HEARTBEAT, {})

    def receive(self, message: Message | Garbled) -> None:
        if isinstance(message, Garbled):
            self._drop(message)
            return
        self._last_in = self._clock()
        try:
            self._check_header(message)
            self._sequence(message, message.whole(Tag.MSG_SEQ_NUM))
        except FieldError as error:
            self._fail(str(error), error.problem)

    def _drop(self, garbled: Garbled) -> None:
        """FIX ignores a garbled message; the next good one shows the gap, and it is resent."""
        self._garbled += 1
        if not _LOOKS_LIKE_HEARTBEAT.search(garbled.data):
            self.lost = self.lost or garbled.cause
        if not self.logged_on or self._garbled > MAX_GARBLED:
            self._fail(f"a garbled message: {self.lost or garbled.cause}")
        if self._early:
            self._ask_for_resend()
        self.probe()

    def _check_header(self, message: Message) -> None:
        if message[Tag.BEGIN_STRING] != self.begin_string:
            raise FieldError(message, Tag.BEGIN_STRING, self.begin_string)
        if message.kind == Kind.LOGOUT:
            self._next_in += message.get(Tag.MSG_SEQ_NUM) == str(self._next_in)
            self.log_out()
            self.logged_on = False
            raise FixError(f"it logged out: {message.get(Tag.TEXT, 'no reason given')}")
        ours, theirs = self.identity.sender, self.identity.target
        for tag, wanted in ((Tag.SENDER_COMP_ID, theirs), (Tag.TARGET_COMP_ID, ours)):
            if message[tag] != wanted:
                raise FieldError(message, tag, wanted)
        if not self.logged_on and message.kind != Kind.LOGON:
            raise FieldError(message, Tag.MSG_TYPE, "Logon")

    def _sequence(self, message: Message, number: int) -> None:
        if message.kind == Kind.SEQUENCE_RESET and not message.says_yes(Tag.GAP_FILL_FLAG):
            self._reset_sequence(message, self._next_in)
            self._release()
            return
        if not self.logged_on and not self._sent_logon and message.says_yes(Tag.RESET_SEQ_NUM_FLAG):
            self._next_in = self._next_out = 1
            self._sent.clear()
        if not self.logged_on and self._joins_midway:
            self._next_in = number
        if number < self._next_in:
            if not message.says_yes(Tag.POSS_DUP_FLAG):
                self._fail(f"MsgSeqNum too low, expecting {self._next_in} but received {number}")
            if message.kind == Kind.SEQUENCE_RESET:
                self._next_in = max(self._next_in, message.whole(Tag.NEW_SEQ_NO))
                self._release()
            return
        # These two cannot wait for a gap to close, since the other side may be waiting too.
        urgent = message.kind in (Kind.LOGON, Kind.RESEND_REQUEST)
        if urgent:
            self._act(message)
        if number > self._next_in:
            if not self._early:
                self._ask_for_resend()
            self._early_bytes += len(str(message))
            if self._early_bytes > MAX_EARLY_BYTES:
                self._fail(f"message {self._next_in} was never resent")
        heapq.heappush(self._early, (number, self._early_bytes, None if urgent else message))
        self._release()

    def _release(self) -> None:
        """Acts on waiting messages in order, with any that a gap fill has jumped over."""
        while self._early and self._early[0][0] <= self._next_in:
            number, _, message = heapq.heappop(self._early)
            if number <= self._last_acted:
                continue
            self._last_acted, self._next_in = number, max(self._next_in, number + 1)
            if message is not None:
                self._act(message)
        if not self._early:
            self._early_bytes = 0

    def _act(self, message: Message) -> None:
        match message.kind:
            case Kind.LOGON:
                self._accept_logon(message)
            case Kind.HEARTBEAT:
                if self._probe_id and message.get(Tag.TEST_REQ_ID) == self._probe_id:
                    self._probe_id, self._garbled = None, 0
            case Kind.TEST_REQUEST:
                answer = one_line(message.get(Tag.TEST_REQ_ID, "")) or None
                self.send(Kind.HEARTBEAT, {Tag.TEST_REQ_ID: answer})
            case Kind.RESEND_REQUEST:
                self._resend(message.whole(Tag.BEGIN_SEQ_NO), message.whole(Tag.END_SEQ_NO))
            case Kind.SEQUENCE_RESET:
                self._reset_sequence(message, message.whole(Tag.MSG_SEQ_NUM) + 1)
            case _:
                if message.says_yes(Tag.POSS_DUP_FLAG):
                    self.lost = ""
                self._deliver(self, message)

    def _accept_logon(self, message: Message) -> None:
        if self.logged_on:
            self._fail("a second Logon")
        if not self._sent_logon:
            heartbeat = message.whole(Tag.HEART_BT_INT)
            if heartbeat < 0:
                raise FieldError(message, Tag.HEART_BT_INT, "zero or more")
            reset = "Y" if message.says_yes(Tag.RESET_SEQ_NUM_FLAG) else None
            self.log_on(heartbeat, {Tag.RESET_SEQ_NUM_FLAG: reset})
        self.logged_on = True

    def _reset_sequence(self, message: Message, lowest: int) -> None:
        number = message.whole(Tag.NEW_SEQ_NO)
        if number < lowest:
            self.reject(message, Tag.NEW_SEQ_NO, VALUE_INCORRECT, f"NewSeqNo is below {lowest}")
        self._next_in = max(self._next_in, number)

    def _ask_for_resend(self) -> None:
        self.send(Kind.RESEND_REQUEST, {Tag.BEGIN_SEQ_NO: self._next_in, Tag.END_SEQ_NO: 0})

    def _resend(self, first: int, last: int) -> None:
        last = min(last, self._next_out - 1) if last > 0 else self._next_out - 1
        due = max(first, 1)
        for number in [*(kept for kept in self._sent if due <= kept <= last), last + 1]:
            if number > due:
                gap: dict[int, object] = {Tag.GAP_FILL_FLAG: "Y", Tag.NEW_SEQ_NO: number}
                self._write_again(due, Kind.SEQUENCE_RESET, gap)
            if number <= last:
                self._write_again(number, *self._sent[number])
            due = number + 1
        if self._probe_id:
            # The old TestRequest was filled over, or overtook the messages just resent.
            self.probe()

    def _write_again(self, number: int, kind: str, fields: dict[int, object]) -> None:
        now = timestamp()
        marks: dict[int, object] = {
            Tag.POSS_DUP_FLAG: "Y",
            Tag.SENDING_TIME: now,
            Tag.ORIG_SENDING_TIME: fields.get(Tag.SENDING_TIME, now),
        }
        self._write(number, kind, fields | marks)

    def _write(self, number: int, kind: str, fields: Mapping[int, object]) -> None:
        header: dict[int, object] = {
            Tag.SENDER_COMP_ID: self.identity.sender,
            Tag.TARGET_COMP_ID: self.identity.target,
            Tag.SENDER_SUB_ID: self.identity.sender_sub,
            Tag.TARGET_SUB_ID: self.identity.target_sub,
            Tag.MSG_SEQ_NUM: number,
        }
        self.outbox += encode(kind, {**header, **fields}, self.begin_string)
        self._last_out = self._clock()

    def _fail(self, cause: str, text: str = "") -> NoReturn:
        self.log_out(text or cause)
        self.logged_on = False
        raise FixError(cause)
