"""Tells a log's format from its first lines, and hands each group of logs to its reader."""

from collections.abc import Iterator, Sequence
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from bookcheck.audit.market import Market
from bookcheck.audit.readers import feeds, journal
from bookcheck.audit.readers.csv_rows import Table, find_header
from bookcheck.audit.readers.csv_turns import read_csv
from bookcheck.audit.readers.fix.messages import fix_date, is_fix_line
from bookcheck.audit.readers.fix.reader import read_fix
from bookcheck.audit.readers.lines import Log
from bookcheck.audit.records import Record
from bookcheck.audit.tally import Tally


class LogFormat(StrEnum):
    JOURNAL = "journal"
    FIX = "fix"
    CSV = "csv"
    PITCH = "pitch"
    LOBSTER = "lobster"


class Stream(NamedTuple):
    """The records of logs that are judged as one."""

    format: LogFormat
    records: Iterator[Record]
    day: date | None = None


_LOOKS_LIKE = {
    LogFormat.JOURNAL: journal.is_journal_line,
    LogFormat.FIX: is_fix_line,
    LogFormat.PITCH: feeds.is_pitch_line,
    LogFormat.LOBSTER: feeds.is_lobster_line,
}
_LINES_LOOKED_AT = 1000
_APART = "CSV logs with no time column cannot be merged, so each was judged by itself."


def format_of(log: Log, market: Market) -> LogFormat:
    header = find_header(log, market.profile.log)
    if header and "action" in header.positions:
        return LogFormat.CSV
    lines = [each[:2000] for each in log.head[:_LINES_LOOKED_AT]]
    counts = {format: sum(map(looks_like, lines)) for format, looks_like in _LOOKS_LIKE.items()}
    best = max(counts, key=counts.__getitem__)
    if counts[best] or header:
        return best if counts[best] else LogFormat.CSV
    if not any(map(str.strip, lines)):
        raise log.error("is empty")
    raise log.error(
        f"its first lines are in none of the formats {', '.join(LogFormat)}; name one with "
        "--log-format, or a CSV log's headings under 'log: columns:' in a profile"
    )


def streams(
    format: LogFormat, logs: Sequence[Log], market: Market, tally: Tally
) -> Iterator[Stream]:
    """Journals have no times, and begin with a reset, so they follow one another."""
    match format:
        case LogFormat.JOURNAL:
            for group in [logs] if journal.are_halves(logs) else [[log] for log in logs]:
                yield Stream(format, journal.read_journals(group, market, tally))
        case LogFormat.CSV:
            tables = [Table(log, market.profile.log, tally) for log in logs]
            can_merge = len(tables) == 1 or all(each.has_time for each in tables)
            if not can_merge:
                tally.notes[_APART] = None
            for together in [tables] if can_merge else [[each] for each in tables]:
                yield Stream(format, read_csv(together, tally), together[0].day())
        case LogFormat.FIX:
            yield Stream(format, read_fix(logs, market.profile, tally), fix_date(logs[0]))
        case LogFormat.PITCH:
            yield Stream(format, feeds.read_pitch(logs, tally))
        case LogFormat.LOBSTER:
            yield Stream(format, feeds.read_lobster(logs, tally), feeds.lobster_date(logs[0]))
