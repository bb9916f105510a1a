"""A journal: the wire protocol's lines, whoever recorded them."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, zip_longest
from typing import Any

import msgspec

from bookcheck.adapters.stdio import wire
from bookcheck.audit.market import Market
from bookcheck.audit.readers.lines import Log
from bookcheck.audit.records import EVERY_ORDER, NO_ANSWER, Turn
from bookcheck.audit.tally import Tally
from bookcheck.files.text import MEGABYTE
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event, Unsupported
from bookcheck.protocol.prices import Price

LONGEST_LINE = 16 * MEGABYTE
MOST_WAITING = 20_000
"""Commands that may pass before the first of them is answered."""

NO_COMMAND = "the log has an answer without its command"
MISSING = "the numbers show that commands are missing from the log"

_UNREADABLE = (msgspec.DecodeError, UnicodeError, RecursionError)


class _Line(msgspec.Struct, gc=False):
    """Whichever message a line holds."""

    seq: int | None = None
    type: str | None = None
    events: list[Event] | None = None
    error: str | None = None
    capabilities: list[str] | None = None


@lru_cache(maxsize=4096)
def _price(_: type, value: Any) -> Price:
    if not isinstance(value, str):
        raise TypeError("a price must be a string")
    return Price.parse(value)


_decode_line = msgspec.json.Decoder(_Line, dec_hook=_price).decode
_decode_command = msgspec.json.Decoder(Command, dec_hook=_price).decode


def is_journal_line(text: str) -> bool:
    return "{" in text and ('"seq"' in text or '"protocol"' in text)


def read_journals(logs: Sequence[Log], market: Market, tally: Tally) -> Iterator[Turn]:
    """One journal, or the two halves of one: its commands and its answers."""
    streams = [log.lines(LONGEST_LINE) for log in logs]
    lines = filter(None, chain.from_iterable(zip_longest(*streams))) if logs[1:] else streams[0]
    return _Reader(market, tally).turns(lines)


def are_halves(logs: Sequence[Log]) -> bool:
    def holds(log: Log, word: str) -> bool:
        return any(word in line for line in log.head)

    kinds = sorted((holds(log, '"reset"'), holds(log, '"events"')) for log in logs)
    return kinds == [(False, True), (True, False)]


class _Reader:
    """Pairs by `seq`, since two writers such as `tee` may put an answer ahead of its command."""

    def __init__(self, market: Market, tally: Tally) -> None:
        self._market, self._tally = market, tally
        self._capabilities = market.profile.capabilities
        self._commands: deque[tuple[int, int, Command]] = deque()
        self._answers: deque[tuple[int, int, list[Event]]] = deque()
        self._answered: int | None = None
        self._counts_by_one = False
        """The protocol asks only that `seq` rise, so otherwise a jump in it shows nothing."""
        self._unpaired = 0
        """The number of the last command, or answer, that was given by itself."""

    def turns(self, lines: Iterator[tuple[int, str]]) -> Iterator[Turn]:
        commands, answers, tally = self._commands, self._answers, self._tally
        last_command = ""
        for place, text in lines:
            try:
                line = _decode_line(text)
            except _UNREADABLE:
                text = text[max(text.find("{"), 0) : text.rfind("}") + 1] or text
                if not (mended := self._second_look(place, text)):
                    continue
                line = mended
            if line.events is not None and line.seq is not None:
                if len(commands) == 1 and commands[0][0] == line.seq and not answers:
                    seq, asked_at, command = commands.pop()
                    if seq - 1 == self._answered:
                        self._counts_by_one = True
                    elif self._counts_by_one:
                        yield from self._hole_before(seq, asked_at, command)
                    self._answered = seq
                    yield self._turn(asked_at, command, line.events, [place])
                    continue
                answers.append((line.seq, place, line.events))
            elif line.type == "hello":
                yield from self._paired(to_the_end=True)
                self._answered, self._unpaired, last_command = None, 0, ""
            elif text == last_command:
                tally.skip(place, "a repeat of an earlier line")
            elif line.type and line.seq is not None:
                try:
                    commands.append((line.seq, place, _decode_command(text)))
                    last_command = text
                except _UNREADABLE as error:
                    tally.skip(place, "a command that cannot be read", str(error))
            else:
                self._other(line, place, text)
            if answers or len(commands) > MOST_WAITING:
                yield from self._paired()
        yield from self._paired(to_the_end=True)

    def _second_look(self, place: int, text: str) -> _Line | None:
        """A recorder may put a time or an arrow round each line, and an engine a null reason."""
        try:
            return _decode_line(text)
        except _UNREADABLE:
            pass
        try:
            seq, events = wire.read_reply(text.encode())
            return _Line(seq, events=events)
        except _UNREADABLE:
            if text.strip():
                cause = "cut off or damaged" if is_journal_line(text) else "not of the protocol"
                self._tally.skip(place, cause, text)
            return None

    def _other(self, line: _Line, place: int, text: str) -> None:
        if line.capabilities is not None:
            declared = frozenset(each for each in Capability if each in line.capabilities)
            self._capabilities = self._market.profile.capabilities or declared
        elif line.error is not None:
            waiting = self._commands[0][0] if self._commands else None
            if waiting is not None and line.seq in (None, waiting):
                self._answers.append((waiting, place, [Unsupported("error")]))
        else:
            self._tally.skip(place, "not of the protocol", text)

    def _paired(self, to_the_end: bool = False) -> Iterator[Turn]:
        commands, answers = self._commands, self._answers
        while commands or answers:
            if answers and answers[0][0] == self._answered and not self._is_next(answers[0][0]):
                self._tally.skip(answers.popleft()[1], "a repeat of an earlier line")
            elif answers and self._is_next(answers[0][0]):
                self._answered, asked_at, command = commands.popleft()
                _, place, events = answers.popleft()
                yield self._turn(asked_at, command, events, [place])
            elif not (commands and answers) and not (
                to_the_end or len(commands) + len(answers) > MOST_WAITING
            ):
                return
            elif commands and (not answers or commands[0][0] < answers[0][0]):
                self._unpaired, asked_at, command = commands.popleft()
                yield self._turn(asked_at, command, [], [], NO_ANSWER)
            else:
                self._unpaired, place, events = answers.popleft()
                self._tally.judged += 1
                yield Turn(place, None, events, [place], doubt=NO_COMMAND)

    def _hole_before(self, seq: int, place: int, command: Command) -> Iterator[Turn]:
        """Commands and their answers are missing, if nothing else accounts for the numbers."""
        last = max(self._answered or 0, self._unpaired)
        if self._answered and seq > last + 1 and type(command) is not Reset:
            self._tally.judged += 1
            yield Turn(place - 1, None, [], [place - 1], doubt=MISSING, unsure=(EVERY_ORDER,))

    def _is_next(self, seq: int) -> bool:
        return bool(self._commands) and self._commands[0][0] == seq

    def _turn(
        self, place: int, command: Command, events: list[Event], places: list[int], doubt: str = ""
    ) -> Turn:
        if type(command) is Reset:
            reset = self._market.in_force(command)
            self._tally.dates.add(reset.as_of)
            return Turn(place, reset, events, places, "", doubt, (), self._capabilities)
        self._tally.judged += 1
        return Turn(place, command, events, places, "", doubt)
