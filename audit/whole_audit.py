"""One audit from start to end: open the logs, deal them out, gather the verdicts, explain them."""

import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from bookcheck.audit.judges.by_book import Brief
from bookcheck.audit.market import Market
from bookcheck.audit.parts.splitting import Hands, JournalDealer, LinkedError, by_book, rounds
from bookcheck.audit.parts.workers import Pending, Worker, workers
from bookcheck.audit.readers.formats import LogFormat, Stream, format_of, streams
from bookcheck.audit.readers.lines import Log
from bookcheck.audit.records import Linked
from bookcheck.audit.results import Audit
from bookcheck.audit.tally import Tally
from bookcheck.files.errors import InputError

STDIN = "-"


def audit_logs(
    paths: Sequence[Path],
    market: Market,
    *,
    format: LogFormat | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    on_read: Callable[[int], None] = lambda _: None,
) -> Audit:
    """`on_read` is told each count of bytes taken from the logs."""
    with ExitStack() as held:
        sources = [_open(path, held) for path in paths]
        seats = held.enter_context(workers(jobs, scheduler))
        if seats[1:]:
            sources = [each if each.seekable() else _rewindable(each, held) for each in sources]
        names = ["standard input" if str(path) == STDIN else str(path) for path in paths]
        run = _Run(names, market, format, seats, on_read)
        try:
            return run.over(sources, splits_journals=True)
        except LinkedError:
            for each in sources:
                on_read(-each.tell())
                each.seek(0)
            return run.over(sources, splits_journals=False)


def _open(path: Path, held: ExitStack) -> IO[bytes]:
    if str(path) == STDIN:
        return sys.stdin.buffer
    try:
        return held.enter_context(path.open("rb"))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from None


def _rewindable(source: IO[bytes], held: ExitStack) -> IO[bytes]:
    """A pipe is kept on disk, in case a journal has to be judged again."""
    copy = held.enter_context(TemporaryFile())  # noqa: SIM115
    shutil.copyfileobj(source, copy)
    copy.seek(0)
    return copy


class _Run:
    def __init__(
        self,
        names: list[str],
        market: Market,
        format: LogFormat | None,
        seats: list[Worker],
        on_read: Callable[[int], None],
    ) -> None:
        self._names, self._market, self._format = names, market, format
        self._seats, self._on_read = seats, on_read

    def over(self, sources: Sequence[IO[bytes]], splits_journals: bool) -> Audit:
        market, tally = self._market, Tally()
        try:
            pairs = enumerate(zip(self._names, sources, strict=True))
            logs = [Log(name, at, source, self._on_read) for at, (name, source) in pairs]
            formats = [self._format or format_of(log, market) for log in logs]
            for format in dict.fromkeys(formats):
                alike = [log for log, its in zip(logs, formats, strict=True) if its is format]
                for stream in streams(format, alike, market, tally):
                    self._judge(stream, tally, splits_journals)
            for log in logs:
                if log.is_truncated:
                    tally.skip(log.start + log.length + 1, "the gzip data stops short")
            return self._concluded(tally, [each.value for each in formats])
        except BaseException:
            tally.close()
            raise

    def _judge(self, stream: Stream, tally: Tally, splits_journals: bool) -> None:
        """The next round is read while the workers judge the last."""
        market, seats = self._market, self._seats
        is_journal = stream.format is LogFormat.JOURNAL
        opening = market.opening(stream.day)
        if not is_journal:
            tally.dates.add(opening.as_of)
        brief = Brief(market.catalogue, opening, is_journal, stream.format is LogFormat.LOBSTER)
        pending = [seat(brief) for seat in seats]
        for hands in self._dealt(stream, splits_journals):
            _gather(pending, tally)
            pending = [seat(hand) for seat, hand in zip(seats, hands, strict=True) if hand]
        _gather(pending, tally)
        _gather([seat(None) for seat in seats], tally)

    def _dealt(self, stream: Stream, splits_journals: bool) -> Iterator[Hands]:
        batches, count = rounds(stream.records), len(self._seats)
        if count == 1:
            return ([batch] for batch in batches)
        if stream.format is LogFormat.JOURNAL:
            return JournalDealer(count, splits_journals).deal(batches)
        return by_book(batches, count)

    def _concluded(self, tally: Tally, formats: list[str]) -> Audit:
        catalogue, causes = self._market.catalogue, []
        if tally.groups:
            from bookcheck.audit.explaining.causes import causes_of

            causes = causes_of(tally.groups, self._market)
        dates = sorted(tally.dates) or [self._market.as_of or date.today()]
        cited = {rule for cause in causes for rule in cause.rules} & catalogue.paragraphs.keys()
        summaries = {each: catalogue.paragraphs[each].summary for each in sorted(cited)}
        caveats = catalogue.caveats(dates[-1], cited)
        logs = list(zip(self._names, formats, strict=True))
        return Audit(logs, dates, tally, causes, summaries, caveats)


def _gather(pending: Sequence[Pending], tally: Tally) -> None:
    verdicts = [each for wait in pending for each in wait()]
    if any(isinstance(each, Linked) for each in verdicts):
        raise LinkedError
    tally.take(verdicts)
