"""The FIX messages in a log, whatever stands round them and whatever parts their fields.

No skipped line is ever quoted, since any piece of one may be a piece of a password.
"""

import heapq
import re
from collections.abc import Iterator, Sequence
from datetime import date
from operator import itemgetter

from bookcheck.audit.readers.fix.fields import DAMAGED, START, Message, Parser
from bookcheck.audit.readers.lines import Log
from bookcheck.audit.tally import Tally

_HEAD = re.compile(r"8=FIXT?\.[0-9]\.[0-9](?:SP[0-9])?(.{1,8}?)(?:9|35)=")
_SENT = re.compile(r"\D52=([0-9]{4})([0-9]{2})([0-9]{2})-")


def is_fix_line(text: str) -> bool:
    return bool(_HEAD.search(text))


def fix_date(log: Log) -> date | None:
    try:
        found = next(filter(None, map(_SENT.search, log.head)), None)
        return found and date(*map(int, found.groups()))
    except ValueError:
        return None


def messages(log: Log, parser: Parser, tally: Tally) -> Iterator[Message]:
    """Lengths and checksums are not checked, since a change of delimiter spoils them."""
    has_trailers = False
    for place, line in log.lines(starter=START):
        if message := parser.recognise(place, line):
            yield message
            continue
        if line.strip() and not is_fix_line(line):
            tally.skip(place, "not a FIX message")
        for text, delimiter in _pieces(line):
            if (end := text.find(f"{delimiter}10=")) > 0:
                has_trailers = True
                message = parser.recognise(place, text)
                yield message or parser.split(place, text[:end], delimiter, text[end:])
            elif has_trailers or place == log.cut_at:
                tally.skip(place, "cut off or damaged")
                yield parser.damaged(place, text, delimiter)
            else:
                yield parser.split(place, text.strip().removesuffix(delimiter), delimiter)


def _pieces(line: str) -> Iterator[tuple[str, str]]:
    """From the head of each message to that of the next, with its delimiter."""
    head = _HEAD.search(line)
    while head:
        start, delimiter = head.start(), head[1]
        head = _HEAD.search(line, head.end())
        yield line[start : head.start() if head else None], delimiter


def merged(streams: Sequence[Iterator[Message]]) -> Iterator[Message]:
    if len(streams) == 1:
        return streams[0]
    return map(itemgetter(1), heapq.merge(*map(_timed, streams), key=itemgetter(0)))


def _timed(stream: Iterator[Message]) -> Iterator[tuple[tuple[str, int], Message]]:
    """By SendingTime, then by ExecID if that is a number. Only the exchange's clock is trusted
    once the log has shown it, so a firm's message goes as early as it can."""
    key, has_reports = ("", 0), False
    for message in stream:
        is_report = message.msg_type == "8"
        if is_report or not (has_reports or message.msg_type == DAMAGED):
            time = _digits(message.sending_time or message.transact_time or "")
            key = time.ljust(23, "0"), exec_number(message) if is_report else -1
        has_reports |= is_report
        yield key, message


def _digits(time: str) -> str:
    digits = time.replace("-", "").replace(":", "").replace(".", "")
    return digits if digits.isdecimal() else re.sub(r"\D", "", digits)


def exec_number(report: Message) -> int:
    digits = (report.exec_id or "")[-18:]
    digits = digits[len(digits.rstrip("0123456789")) :]
    return int(digits or 0)
