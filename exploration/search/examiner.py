"""Puts episodes to one engine, and keeps count."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count

from bookcheck.adapters.interface import Adapter, EngineError, OccupiedBookError
from bookcheck.exploration.search.comparison import Attempt, steps_of
from bookcheck.exploration.search.episodes import LONGEST_SHORT_EPISODE, Bounds, Episode
from bookcheck.exploration.search.lockstep import Lockstep, TurnedAwayError
from bookcheck.exploration.search.open_reference import Turn
from bookcheck.exploration.search.traits import traits_of
from bookcheck.exploration.unsettled import may_be_turned_away
from bookcheck.exploration.unsettled.restrictions import only_cuts_a_size
from bookcheck.protocol.commands import Cancel, Command, NewOrder, Replace
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.loading.needs import needs_of


class TooFarAheadError(Exception):
    """The engine turned a command away, and the next had been made as if it would not."""


@dataclass(frozen=True)
class Disagreement:
    episode: Episode
    attempt: Attempt
    turns_on_ids: bool = False
    """The engine gets the same commands right under other order ids."""


class Examiner:
    def __init__(self, adapter: Adapter, bounds: Bounds) -> None:
        self.adapter = adapter
        self.bounds = bounds
        self.sequences = self.compared = self.breaks = self._finished = 0
        self.declined = 0
        """The ordinary commands to which the engine answered `unsupported`."""
        self.declined_cancels = self.declined_cuts = 0
        """Of open orders. No run can go on without cancels."""
        self._current: Lockstep | None = None
        self.deadline = math.inf
        """By the monotonic clock. Once the engine has broken, shrinking starts nothing that could
        hang on past it."""
        self.longest_silence = 0.0
        """The seconds that the slowest breakdown took."""
        self._is_broken = False

    def ready(self) -> Adapter:
        """Raises `EngineStartError` if an engine that broke will not start again."""
        if self._is_broken:
            self.adapter.restart()
            self._is_broken = False
        return self.adapter

    @property
    def commands(self) -> int:
        """Those sent so far, in an episode that is under way too."""
        return self._finished + (len(self._current.dialogue.history) if self._current else 0)

    @commands.setter
    def commands(self, count: int) -> None:
        self._finished = count

    @property
    def has_time(self) -> bool:
        return not self.breaks or time.monotonic() + self.longest_silence < self.deadline

    def examine(self, episode: Episode) -> Disagreement | None:
        found = self._cut(episode, self.first_to_go_wrong(episode))
        return found if found is None or self._is_fair(found) else None

    def first_to_go_wrong(self, episode: Episode) -> Attempt | None:
        def follow(lockstep: Lockstep) -> None:
            for turn in episode.turns:
                self._follow(lockstep, turn)

        for tries in count(1):
            result = self._hold(episode, follow)
            if result is None or not self.adapter.try_again(tries):
                break
        return result

    def examine_as_it_grows(
        self, episode: Episode, commands: Iterable[Command], *, works_ahead: bool = False
    ) -> Disagreement | None:
        """Extends the episode a command at a time, so that it can go on without an order that
        the engine turns away. If it `works_ahead`, it makes each command while the engine answers
        the last, and so cannot go on then: it raises `TooFarAheadError`."""
        upcoming, turns = iter(commands), episode.turns

        def grow() -> bool:
            known = len(turns)
            while len(turns) == known and (command := next(upcoming, None)):
                episode.extend((command,))
            return len(turns) > known

        def follow(lockstep: Lockstep) -> None:
            while lockstep.done <= len(turns) or grow():
                turn = turns[lockstep.done - 1]
                if works_ahead and turn is turns[-1] and lockstep.send_ahead(turn):
                    grow()
                    self._follow_from_ahead(lockstep, turn, episode)
                    continue
                try:
                    self._follow(lockstep, turn)
                except NotSupportedError as error:
                    if turn.deferred or not _went_on_without(error, episode, turn.place):
                        raise
                    lockstep.done = len(turns) + 1

        found = self._cut(episode, self._hold(episode, follow))
        may_be_timing = found and self.adapter.try_again(1)
        return self.examine(found.episode) if found and may_be_timing else found

    def _cut(self, episode: Episode, result: Attempt | None) -> Disagreement | None:
        return Disagreement(episode.up_to(result.trial.done), result) if result else None

    def note(self, result: Attempt) -> None:
        self._finished += result.sent
        self._current = None
        self.breaks += result.broke
        self._is_broken = result.broke

    def _follow_from_ahead(self, lockstep: Lockstep, turn: Turn, episode: Episode) -> None:
        try:
            self._follow(lockstep, turn, is_ahead=True)
        except (MismatchError, InvariantError, EngineError):
            while episode.turns[-1] is not turn:
                episode.take_back()
            raise

    def _follow(self, lockstep: Lockstep, turn: Turn, is_ahead: bool = False) -> None:
        started = time.monotonic()
        try:
            lockstep.follow(turn)
        except NotSupportedError as error:
            if is_ahead:
                raise TooFarAheadError from None
            self.declined_cuts += only_cuts_a_size(turn)
            if isinstance(turn.command, Cancel) and turn.command.id in turn.before.orders:
                self.declined_cancels += 1
            elif not (may_be_turned_away(turn) or isinstance(error, TurnedAwayError)):
                self.declined += 1
                self.bounds.declined |= {traits_of(turn)} - {frozenset()}
            raise
        except EngineError:
            self.longest_silence = max(self.longest_silence, time.monotonic() - started)
            raise

    def _hold(self, episode: Episode, follow: Callable[[Lockstep], None]) -> Attempt | None:
        lockstep, error = Lockstep(episode, self.ready()), None
        self._current, started = lockstep, time.monotonic()
        try:
            lockstep.take_step()
            self.bounds.leave_out(self.adapter.unreported())
            follow(lockstep)
            started = time.monotonic()
            lockstep.conclude()
        except (OccupiedBookError, TooFarAheadError):
            self.note(Attempt(lockstep, None))
            raise
        except (MismatchError, InvariantError, EngineError, NotSupportedError) as raised:
            error = raised
        result = Attempt(lockstep, error)
        if result.broke and not 0 < lockstep.done <= len(episode.turns):
            self.longest_silence = max(self.longest_silence, time.monotonic() - started)
        self.sequences += 1
        self.compared += max(lockstep.done - 1, 0)
        self.note(result)
        is_lawful = episode.theme.invariants_only and isinstance(error, MismatchError)
        if error is None or result.was_declined or is_lawful:
            return None
        return result

    def _is_fair(self, found: Disagreement) -> bool:
        """Whether `run` would put it to this engine. Its forecast is too wary for a long one."""
        if found.attempt.broke or len(found.episode.turns) > LONGEST_SHORT_EPISODE:
            return True
        return needs_of(steps_of(found.episode)) <= self.bounds.capabilities


def _went_on_without(error: NotSupportedError, episode: Episode, known: int) -> bool:
    """Takes back the turns after those known, if the engine's state is clear without them."""
    is_turned_away = isinstance(error, TurnedAwayError)
    if not (is_turned_away or isinstance(episode.turns[known].command, NewOrder | Replace)):
        return False
    episode.turned_away += 1
    while len(episode.turns) > known:
        episode.take_back()
    withdrawn = error.withdrawn if isinstance(error, TurnedAwayError) else ()
    added = episode.extend(map(Cancel, withdrawn)).turns[known:]
    return sum(len(turn.events) for turn in added) == len(withdrawn)
