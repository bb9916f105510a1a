"""The judges of one worker: a judge for each book, or for each market that a journal opens."""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from bookcheck.audit.judges.feed import Feed
from bookcheck.audit.judges.history import Casebook
from bookcheck.audit.judges.replay import Replay, Sight
from bookcheck.audit.records import AFTERMATH, Doubt, Finding, Linked, Record, Tick, Turn, Verdict
from bookcheck.protocol import events
from bookcheck.protocol.commands import Configure, Reset
from bookcheck.protocol.settings import Allocation
from bookcheck.reference_engine.engine import Engine
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.wording import describe_command, describe_event

DECLINED = "the engine declined the command, or answered with an error"
NO_MARKET = "the market's settings are not known, after a reset or a change that failed or is lost"

SHARED = "*"
"""The part of a journal's turn that several workers are given."""

_BREACHES_REMEMBERED = 100
_LASTING = {
    "An order trades in part.": "whole",
    "An order acts when it is not open.": "over",
    "An order is left open when it should trade or end at once.": "over",
}
"""Breaches that an order's reports and its book may both show, or show again, by their family."""
_DECLINING = (events.Unsupported, events.Refused)


@dataclass(frozen=True)
class Brief:
    """All that a worker needs besides the records."""

    catalogue: Catalogue
    opening: Reset
    is_journal: bool
    is_shallow_feed: bool


class Bench:
    def __init__(self, brief: Brief) -> None:
        self._brief = brief
        self._casebook = Casebook()
        self._is_split = False
        self._feeds: dict[str, Feed] = {}
        self._books: dict[str, Replay] = {}
        self._broken: defaultdict[str, deque[tuple[str, str]]]
        self._broken = defaultdict(partial(deque, maxlen=_BREACHES_REMEMBERED))
        self._journal = self._replay(brief.opening, Sight.MID_BOOK) if brief.is_journal else None

    def judge(self, records: Sequence[Record]) -> list[Verdict]:
        verdicts: list[Verdict] = []
        is_journal = self._brief.is_journal
        for record in records:
            if type(record) is Turn:
                if is_journal:
                    self._judge_journal(record, verdicts)
                else:
                    (self._books.get(record.part) or self._book(record)).judge(record, verdicts)
            elif type(record) is Tick:
                (self._feeds.get(record.part) or self._feed(record)).judge(record, verdicts)
            elif type(record) is Finding:
                verdicts.append(record)
        self._casebook.end_round()
        return verdicts if is_journal else list(map(self._unless_repeated, verdicts))

    def _unless_repeated(self, verdict: Verdict) -> Verdict:
        """A journal needs none of this, since its judge follows every event."""
        if not (isinstance(verdict, Finding) and verdict.kind in _LASTING and verdict.orders):
            return verdict
        broken, key = self._broken[verdict.part], (_LASTING[verdict.kind], verdict.orders[0])
        if key in broken:
            return Doubt(verdict.place, AFTERMATH)
        broken.append(key)
        return verdict

    def finish(self) -> list[Verdict]:
        verdicts: list[Verdict] = []
        for feed in self._feeds.values():
            feed.finish(verdicts)
        return verdicts

    def _replay(self, reset: Reset, sight: Sight, turn: Turn | None = None) -> Replay:
        capabilities = turn.capabilities if turn else None
        return Replay(reset, self._brief.catalogue, sight, capabilities, self._casebook)

    def _book(self, turn: Turn) -> Replay:
        self._books[turn.part] = self._replay(self._brief.opening, Sight.TRADES)
        return self._books[turn.part]

    def _feed(self, tick: Tick) -> Feed:
        is_by_time = self._brief.opening.settings.allocation is Allocation.PRICE_TIME
        self._feeds[tick.part] = Feed(tick.part, self._brief.is_shallow_feed, is_by_time)
        return self._feeds[tick.part]

    def _judge_journal(self, turn: Turn, verdicts: list[Verdict]) -> None:
        command, judge = turn.command, self._journal
        if type(command) is Reset:
            self._open(turn, command, verdicts)
        elif judge is None:
            verdicts.append(Doubt(turn.place, NO_MARKET))
        elif turn.events and type(turn.events[0]) is events.Unsupported:
            verdicts.append(Doubt(turn.place, DECLINED))
        elif command is None and not (turn.events or turn.unsure):
            # It may have been a reset, or anything else that needs no answer.
            self._journal = None
            verdicts.append(Doubt(turn.place, turn.doubt))
        else:
            if command is None:
                judge.sight = Sight.MID_BOOK
            agrees = judge.judge(turn, verdicts)
            if not agrees and (turn.part == SHARED or (self._is_split and _ends_one(turn))):
                verdicts.append(Linked())
            if not agrees and type(command) is Configure and not _is_declined(turn):
                self._journal = self._journal if self._is_lawful(command) else None

    def _is_lawful(self, change: Configure) -> bool:
        opening = self._brief.opening
        reset = Reset(opening.venue, opening.product, change.settings, opening.as_of)
        return not Engine(self._brief.catalogue).handle(reset)

    def _open(self, turn: Turn, reset: Reset, verdicts: list[Verdict]) -> None:
        """An engine may decline settings. It may not take those that the rules forbid."""
        refusals = Engine(self._brief.catalogue).handle(reset)
        self._is_split = turn.part == SHARED
        is_open = not (refusals or _is_declined(turn))
        self._journal = self._replay(reset, Sight.ALL, turn) if is_open else None
        if refusals and turn.part == SHARED:
            verdicts.append(Linked())
        if refusals and not (_is_declined(turn) or turn.doubt):
            verdicts.append(
                Finding(
                    place=turn.places[0],
                    kind="A change of settings is not refused.",
                    message=f"The engine opened {describe_command(reset)}.",
                    orders=(),
                    rules=("EDGX-21.17(a)(4)(C)(i)",),
                    expected=tuple(map(describe_event, refusals)),
                )
            )


def _ends_one(turn: Turn) -> bool:
    """Whether an order may be turned away depends on how many are open in all symbols."""
    endings = events.Rejected | events.ChangeRejected | events.Cancelled
    return any(isinstance(each, endings) for each in turn.events)


def _is_declined(turn: Turn) -> bool:
    return any(isinstance(each, _DECLINING) for each in turn.events)
