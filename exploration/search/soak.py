"""The soak: each part's long run is put to the engine, and what goes wrong is shrunk and saved."""

import time
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, OccupiedBookError
from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.episodes import Bounds, Episode
from bookcheck.exploration.search.examiner import Disagreement, Examiner, TooFarAheadError
from bookcheck.exploration.search.failures.findings import Finding, confirmed, unconfirmed
from bookcheck.exploration.search.failures.known_failures import Known, KnownFaults
from bookcheck.exploration.search.failures.shrinking import shrink
from bookcheck.exploration.search.moves.large_book import MOST_SCALE
from bookcheck.exploration.search.moves.long_runs import (
    LongRun,
    dice_of,
    episode_for,
    fewer_collections,
    parts_for,
)
from bookcheck.exploration.search.moves.parts import PARTS, Part
from bookcheck.protocol.commands import Command
from bookcheck.protocol.settings import Product
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.outcomes import Failure, Outcome, ScenarioResult, Standing

DEFAULT_SOAK = sum(part.weight for part in PARTS)

MOST_FRESH_STARTS = 6
MOST_ERRORS = 2
SECONDS_TO_SHRINK_A_BREAKDOWN = 22
_SHORTEST_RUN = 40
_MOST_DECLINED = 0.1
_COMMANDS_BETWEEN_REPORTS = 500
_FEWEST_TO_SHRINK, _MOST_TO_SHRINK = 4_000, 40_000


@dataclass(frozen=True)
class SoakRun:
    results: list[ScenarioResult]
    commands: int
    """How many were sent, leaving out those of shrinking."""


def recorded(bounds: Bounds, seed: int, commands: int = DEFAULT_SOAK) -> Iterator[Episode]:
    """The soak of an engine that takes every command and makes no mistake."""
    for part, length in _lengths(parts_for(bounds), commands).items():
        rng = dice_of(part, seed, 0)
        episode = episode_for(part, bounds, rng)
        with fewer_collections():
            episode.extend(LongRun(episode, part, rng).commands(length))
        yield episode


def _lengths(parts: Sequence[Part], commands: int) -> dict[Part, int]:
    weight = sum(part.weight for part in parts)
    return {part: max(commands * part.weight // weight, _SHORTEST_RUN) for part in parts}


def soak(
    adapter: Adapter,
    profile: Profile,
    catalogue: Catalogue,
    *,
    as_of: date,
    seed: int,
    commands: int,
    product: Product | None = None,
    known: Sequence[Known] = (),
    on_progress: Callable[[int], None] | None = None,
    only: Collection[str] = (),
    is_enough: Callable[[ScenarioResult], bool] | None = None,
) -> SoakRun:
    """`known` are the scenarios that have failed as the profile says they do. `on_progress` is
    told how many commands have been sent. `only` names the parts to run, if not all. `is_enough`
    is given each result as it comes, and may end the soak. Raises `EngineStartError`."""
    bounds = Bounds(
        profile, adapter.info().capabilities, catalogue.with_dates(profile.go_live), as_of
    )
    parts = parts_for(bounds, product) if commands > 0 else []
    examiner = Examiner(adapter, bounds)
    soaker = _Soaker(examiner, seed, commands, on_progress)
    examiner.deadline = time.monotonic() + SECONDS_TO_SHRINK_A_BREAKDOWN
    soaker.faults.learn(known if parts else (), max(commands, _FEWEST_TO_SHRINK))
    listed = {each.id for each in profile.known_failures}
    results: list[ScenarioResult] = []
    for part, length in _lengths(parts, commands).items():
        if only and part.id not in only:
            continue
        results.append(soaker.run(part, length))
        errors = sum(each.outcome is Outcome.ERROR and each.id not in listed for each in results)
        if (is_enough and is_enough(results[-1])) or errors >= MOST_ERRORS:
            break
    return SoakRun(results, soaker.sent)


class _Soaker:
    def __init__(
        self, examiner: Examiner, seed: int, commands: int, report: Callable[[int], None] | None
    ) -> None:
        self.sent = self._turned_away = 0
        self._has_excused = False
        self._most_declined = 0.0
        self._works_ahead = True
        """Until the engine first turns a command away. That run then begins again."""
        self.faults = KnownFaults(examiner)
        self._examiner, self._seed, self._report = examiner, seed, report
        self._shrinking_left = 2 * commands

    def run(self, part: Part, length: int) -> ScenarioResult:
        """A run that ends early through no new fault starts afresh, with the commands left. So
        does one that would grow too long to keep in memory."""
        examiner, started = self._examiner, time.monotonic()
        sent, compared, finding = self.sent, examiner.compared, None
        declined, self._has_excused = examiner.declined, False
        examiner.declined_cancels = examiner.declined_cuts = 0
        self._most_declined = declined + _MOST_DECLINED * length
        self._turned_away, longest = 0, MOST_SCALE * part.weight
        for start in range(MOST_FRESH_STARTS + length // longest):
            left = length - (self.sent - sent)
            self.faults.steer_around(part.market[1])
            try:
                found, is_over = self._long_run(part, min(left, longest), start)
                finding = self._new_finding(found, part) if found else None
            except OccupiedBookError as error:
                result = self._result(part, None, self.sent - sent, time.monotonic() - started)
                return replace(result, outcome=Outcome.ERROR, failure=Failure(message=error.cause))
            is_spent = length - (self.sent - sent) < _SHORTEST_RUN
            if finding or is_spent or self._has_declined_too_much or (is_over and left <= longest):
                break
        sent, declined = self.sent - sent, examiner.declined - declined
        result = self._result(part, finding, sent, time.monotonic() - started)
        is_cut_short = bool(declined) and 2 * sent < length
        if finding:
            return result
        if examiner.declined_cancels or examiner.declined_cuts:
            reason = "the engine answered 'unsupported' to an open order's cancel or cut in size"
            return replace(result, outcome=Outcome.NOT_SUPPORTED, reason=reason)
        if examiner.compared == compared or is_cut_short or declined > _MOST_DECLINED * sent:
            reason = "the engine declined too much of the soak's ordinary flow"
            return replace(result, outcome=Outcome.NOT_SUPPORTED, reason=reason)
        return replace(result, reason="it met a known failure") if self._has_excused else result

    @property
    def _has_declined_too_much(self) -> bool:
        return self._examiner.declined > self._most_declined or self._examiner.declined_cancels > 0

    def _long_run(self, part: Part, length: int, start: int) -> tuple[Disagreement | None, bool]:
        """What went wrong, and whether the run came to its end."""
        examiner, is_over, rng = self._examiner, False, dice_of(part, self._seed, start)
        episode, before = episode_for(part, examiner.bounds, rng), examiner.commands

        def commands() -> Iterator[Command]:
            nonlocal is_over
            for count, command in enumerate(LongRun(episode, part, rng).commands(length)):
                if self._report and not count % _COMMANDS_BETWEEN_REPORTS:
                    self._report(self.sent + len(episode.turns))
                if examiner.declined > self._most_declined:
                    return
                yield command
            is_over = True

        with fewer_collections():
            try:
                found = examiner.examine_as_it_grows(
                    episode, commands(), works_ahead=self._works_ahead
                )
            except TooFarAheadError:
                self._works_ahead = False
                return self._long_run(part, length, start)
            if not found:
                episode.turns.clear()  # Frees them at once, with no search for cycles.
        self.sent += examiner.commands - before
        self._turned_away += episode.turned_away
        return found, is_over and not found

    def _new_finding(self, found: Disagreement, part: Part) -> Finding | None:
        examiner, before = self._examiner, self._examiner.commands
        examiner.deadline = time.monotonic() + SECONDS_TO_SHRINK_A_BREAKDOWN
        most = min(max(self._shrinking_left // 2, _FEWEST_TO_SHRINK), _MOST_TO_SHRINK)
        shrunk = shrink(found, examiner, most)
        self._shrinking_left -= examiner.commands - before
        if not (finding := confirmed(shrunk, examiner)):
            shrunk, finding = found, confirmed(found, examiner) or unconfirmed(found)
        is_excused = self.faults.excuse(shrunk, finding, part.market[1])
        self._has_excused |= bool(is_excused)
        return None if is_excused else finding

    def _result(
        self, part: Part, finding: Finding | None, sent: int, seconds: float
    ) -> ScenarioResult:
        as_of = self._examiner.bounds.as_of
        passed = ScenarioResult(
            id=part.id,
            name=part.title,
            rules=(),
            standing=Standing.BINDING,
            outcome=Outcome.PASSED,
            as_of=as_of,
            feature="The soak",
            file="",
            line=0,
            gherkin=f"# {sent:,} generated commands were compared with the reference."
            + f" The engine turned {self._turned_away:,} away." * bool(self._turned_away)
            + " They steered around a known failure." * bool(self._examiner.bounds.reported),
            seconds=seconds,
        )
        if finding is None:
            return passed
        origin = f"{part.id} with seed {self._seed}, on the rules of {as_of}"
        return replace(
            passed,
            rules=finding.rules,
            outcome=Outcome.ERROR if finding.broke else Outcome.FAILED,
            gherkin=finding.steps_in_brief(),
            failure=replace(finding.failure, line=None, replay=finding.feature(origin)),
        )
