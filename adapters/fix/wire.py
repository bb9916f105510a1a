"""FIX messages, and their framing in a stream of bytes."""

import re
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from enum import IntEnum, StrEnum
from typing import NamedTuple

import simplefix

from bookcheck.protocol.prices import Price

BEGIN_STRING = "FIX.4.2"
BEGIN_STRINGS = {"4.2": BEGIN_STRING, "4.4": "FIX.4.4", "5.0": "FIXT.1.1"}
FIX_5_0 = "7"
"""A value of DefaultApplVerID."""
HEADER_TAGS = frozenset({34, 43, 49, 50, 52, 56, 57, 97, 115, 116, 122, 128, 129, *range(142, 146)})
MAX_BODY_BYTES = 64 * 1024

_START = b"8=FIX"
_HEAD = re.compile(rb"8=FIX[^\x01]{1,8}\x019=([0-9]{1,12})\x01")
_LONGEST_HEAD = 32
_TRAILER = re.compile(rb"\x0110=([0-9]{3})\x01")
_TRAILER_BYTES = 7


class Tag(IntEnum):
    AVG_PX = 6
    BEGIN_SEQ_NO = 7
    BEGIN_STRING = 8
    CL_ORD_ID = 11
    CUM_QTY = 14
    END_SEQ_NO = 16
    EXEC_ID = 17
    EXEC_INST = 18
    EXEC_TRANS_TYPE = 20
    HANDL_INST = 21
    LAST_PX = 31
    LAST_SHARES = 32
    MSG_SEQ_NUM = 34
    MSG_TYPE = 35
    NEW_SEQ_NO = 36
    ORDER_ID = 37
    ORDER_QTY = 38
    ORD_STATUS = 39
    ORD_TYPE = 40
    ORIG_CL_ORD_ID = 41
    POSS_DUP_FLAG = 43
    PRICE = 44
    REF_SEQ_NUM = 45
    SENDER_COMP_ID = 49
    SENDER_SUB_ID = 50
    SENDING_TIME = 52
    SIDE = 54
    SYMBOL = 55
    TARGET_COMP_ID = 56
    TARGET_SUB_ID = 57
    TEXT = 58
    TRANSACT_TIME = 60
    RAW_DATA_LENGTH = 95
    RAW_DATA = 96
    POSS_RESEND = 97
    ENCRYPT_METHOD = 98
    CXL_REJ_REASON = 102
    HEART_BT_INT = 108
    TEST_REQ_ID = 112
    QUOTE_ID = 117
    ORIG_SENDING_TIME = 122
    GAP_FILL_FLAG = 123
    BID_PX = 132
    OFFER_PX = 133
    BID_SIZE = 134
    OFFER_SIZE = 135
    RESET_SEQ_NUM_FLAG = 141
    EXEC_TYPE = 150
    LEAVES_QTY = 151
    SECURITY_TYPE = 167
    MATURITY_MONTH_YEAR = 200
    PUT_OR_CALL = 201
    STRIKE_PRICE = 202
    MATURITY_DAY = 205
    NO_QUOTE_ENTRIES = 295
    NO_QUOTE_SETS = 296
    QUOTE_STATUS = 297
    QUOTE_ENTRY_ID = 299
    QUOTE_RESPONSE_LEVEL = 301
    QUOTE_SET_ID = 302
    TOT_QUOTE_ENTRIES = 304
    UNDERLYING_SYMBOL = 311
    QUOTE_ENTRY_REJECT_REASON = 368
    REF_TAG_ID = 371
    REF_MSG_TYPE = 372
    SESSION_REJECT_REASON = 373
    EXEC_RESTATEMENT_REASON = 378
    BUSINESS_REJECT_REASON = 380
    CXL_REJ_RESPONSE_TO = 434
    MATURITY_DATE = 541
    DEFAULT_APPL_VER_ID = 1137


class Kind(StrEnum):
    HEARTBEAT = "0"
    TEST_REQUEST = "1"
    RESEND_REQUEST = "2"
    REJECT = "3"
    SEQUENCE_RESET = "4"
    LOGOUT = "5"
    EXECUTION_REPORT = "8"
    CANCEL_REJECT = "9"
    LOGON = "A"
    NEW_ORDER = "D"
    CANCEL = "F"
    REPLACE = "G"
    QUOTE = "S"
    QUOTE_ACK = "b"
    MASS_QUOTE = "i"
    BUSINESS_REJECT = "j"
    QUOTE_STATUS = "AI"


class ExecType(StrEnum):
    """OrdStatus uses the same letters."""

    NEW = "0"
    PARTIAL_FILL = "1"
    FILL = "2"
    DONE_FOR_DAY = "3"
    CANCELLED = "4"
    REPLACED = "5"
    PENDING_CANCEL = "6"
    REJECTED = "8"
    PENDING_NEW = "A"
    EXPIRED = "C"
    RESTATED = "D"
    PENDING_REPLACE = "E"
    TRADE = "F"
    STATUS = "I"
    TRIGGERED = "L"


TAG_MISSING, VALUE_INCORRECT = "1", "5"
"""Values of SessionRejectReason."""
UNSUPPORTED_MESSAGE = "3"
"""A value of BusinessRejectReason."""


class FixError(Exception):
    """The other side went away or broke the protocol."""


class UnsupportedError(Exception):
    """The command cannot be put to this engine, so its scenario is `not-supported`."""


class FieldError(FixError):
    def __init__(self, message: "Message", tag: int, wanted: str) -> None:
        missing = tag not in message
        problem = "is missing" if missing else f"is not {wanted}"
        self.problem = f"tag {tag} {problem}"
        super().__init__(f"{self.problem} in {message}")
        self.tag = tag
        self.reason = TAG_MISSING if missing else VALUE_INCORRECT


class Message(dict[int, str]):
    """The first value of each tag. A required tag that is absent raises `FieldError`."""

    def __missing__(self, tag: int) -> str:
        raise FieldError(self, tag, "")

    @property
    def kind(self) -> str:
        return self[Tag.MSG_TYPE]

    def says_yes(self, tag: int) -> bool:
        return self.get(tag) == "Y"

    def whole(self, tag: int) -> int:
        # A quantity is a float in FIX 4.2.
        if match := re.fullmatch(r"(-?[0-9]{1,18})(?:\.0*)?", self[tag]):
            return int(match[1])
        raise FieldError(self, tag, "a whole number")

    def price(self, tag: int) -> Price:
        try:
            return Price.parse(self[tag])
        except ValueError:
            raise FieldError(self, tag, "a price of up to six decimal places") from None

    def price_if_any(self, tag: int | None) -> Price | None:
        return self.price(tag) if tag is not None and tag in self else None

    def __str__(self) -> str:
        return "|".join(f"{tag}={value}" for tag, value in self.items() if tag not in (8, 9, 10))


class Garbled(NamedTuple):
    """Bytes that are not a message. The cause never quotes them: they may hold part of a secret."""

    cause: str
    data: bytes


def timestamp() -> str:
    return datetime.now(UTC).strftime("%Y%m%d-%H:%M:%S.%f")[:-3]


def encode(kind: str, fields: Mapping[int, object], begin_string: str = BEGIN_STRING) -> bytes:
    """Leaves out a field whose value is `None`. A value that cannot be sent raises `ValueError`."""
    message = simplefix.FixMessage()
    message.append_pair(Tag.BEGIN_STRING, begin_string)
    message.append_pair(Tag.MSG_TYPE, str(kind))
    for tag, value in fields.items():
        if value is None:
            continue
        text = str(value)
        if not text or not text.isprintable():
            raise ValueError(f"tag {tag} cannot be empty or hold a control character")
        message.append_pair(tag, text, header=tag in HEADER_TAGS)
    return bytes(message.encode())


def one_line(text: str) -> str:
    return "".join(char if char.isprintable() else " " for char in text).strip()


class Framer:
    """Cuts a stream into messages, however it was split, and checks length and checksum."""

    def __init__(self) -> None:
        self.unread = b""

    def feed(self, data: bytes) -> Iterator[Message | Garbled]:
        self.unread += data
        while self.unread and (item := self._next()) is not None:
            yield item

    def _next(self) -> Message | Garbled | None:
        head = _HEAD.match(self.unread)
        if not head:
            may_start = _START.startswith(self.unread[: len(_START)])
            if may_start and len(self.unread) < _LONGEST_HEAD:
                return None
            return self._skip("it does not begin with BeginString (8) and BodyLength (9)")
        if int(head[1]) > MAX_BODY_BYTES:
            return self._skip(f"its BodyLength (9) is over the limit of {MAX_BODY_BYTES}")
        end = head.end() + int(head[1])
        if len(self.unread) < end + _TRAILER_BYTES:
            return None
        trailer = _TRAILER.match(self.unread, end - 1)
        if not trailer:
            return self._skip("its BodyLength (9) does not lead to a CheckSum (10)")
        frame, self.unread = self.unread[: trailer.end()], self.unread[trailer.end() :]
        if (checksum := sum(frame[:end]) % 256) != int(trailer[1]):
            return Garbled(f"its CheckSum (10) is {int(trailer[1]):03}, not {checksum:03}", frame)
        return _parse(frame)

    def _skip(self, cause: str) -> Garbled:
        """Drops bytes up to the next place where a message could start."""
        start = self.unread.find(_START, 1)
        if start < 0:
            tails = range(max(1, len(self.unread) - len(_START)), len(self.unread) + 1)
            start = next(at for at in tails if _START.startswith(self.unread[at:]))
        skipped, self.unread = self.unread[:start], self.unread[start:]
        return Garbled(cause, skipped)


def _parse(frame: bytes) -> Message | Garbled:
    parser = simplefix.FixParser()
    parser.append_buffer(frame)
    try:
        parsed = parser.get_message()
    except (simplefix.errors.ParsingError, ValueError):
        parsed = None
    if parsed is None or parser.get_buffer():
        return Garbled("its body is not a list of tag=value fields", frame)
    if int(parsed.pairs[2][0]) != Tag.MSG_TYPE:
        return Garbled("its third field is not MsgType (35)", frame)
    message = Message()
    for tag, value in parsed.pairs:
        message.setdefault(int(tag), value.decode(errors="replace"))
    return message
