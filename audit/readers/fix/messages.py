"""The FIX messages in a log, whatever stands round them and whatever parts their fields.

No skipped line is ever quoted, since any piece of one may be a piece of a password.
"""

import heapq
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from operator import itemgetter

from bookcheck.audit.readers.lines import Log
from bookcheck.audit.tally import Tally

Fields = dict[str, str]
"""The first value of each tag."""
Placed = tuple[int, Fields]

START = "8=FIX"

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


def messages(lines: Iterable[tuple[int, str]], log: Log, tally: Tally) -> Iterator[Placed]:
    """Lengths and checksums are not checked, since a change of delimiter spoils them."""
    has_trailers = False
    for place, text in lines:
        head = _HEAD.search(text)
        if not head and text.strip():
            tally.skip(place, "not a FIX message")
        while head:
            start, delimiter = head.start(), head[1]
            head = _HEAD.search(text, head.end()) if text.find(START, start + 1) > 0 else None
            stop = head.start() if head else len(text)
            if (end := text.find(f"{delimiter}10=", start, stop)) > 0:
                has_trailers = True
                yield place, _fields(text[start:end], delimiter)
            elif has_trailers or place == log.cut_at:
                tally.skip(place, "cut off or damaged")
            else:
                yield place, _fields(text[start:stop].strip().removesuffix(delimiter), delimiter)


def _fields(message: str, delimiter: str) -> Fields:
    parts = message.replace(delimiter, "=").split("=")
    if len(parts) == 2 * message.count(delimiter) + 2:
        return dict(zip(parts[-2::-2], parts[::-2]))  # noqa: B905
    pairs = (field.partition("=") for field in reversed(message.split(delimiter)))
    return {tag: value for tag, _, value in pairs}


def merged(streams: Sequence[Iterator[Placed]]) -> Iterator[Placed]:
    if len(streams) == 1:
        return streams[0]
    return map(itemgetter(1), heapq.merge(*map(_timed, streams), key=itemgetter(0)))


def _timed(stream: Iterator[Placed]) -> Iterator[tuple[tuple[str, int], Placed]]:
    """By SendingTime, then by ExecID if that is a number. Only the exchange's clock is trusted
    once the log has shown it, so a firm's message goes as early as it can."""
    key, has_reports = ("", 0), False
    for placed in stream:
        fields = placed[1]
        is_report = fields.get("35") == "8"
        if is_report or not has_reports:
            time = re.sub(r"\D", "", fields.get("52") or fields.get("60", "")).ljust(23, "0")
            key = time, exec_number(fields) if is_report else -1
        has_reports |= is_report
        yield key, placed


def exec_number(report: Fields) -> int:
    digits = report.get("17", "")[-18:]
    digits = digits[len(digits.rstrip("0123456789")) :]
    return int(digits or 0)
