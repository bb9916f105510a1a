"""Keeps the soak from failing a run again for a fault that its profile already lists.

Each known scenario is shrunk on the engine, with no seed involved, and the soak steers around the
traits that are left. What it still finds is excused only if it is as small and of the same kind.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.examiner import Disagreement, Examiner
from bookcheck.exploration.search.failures.findings import COMMONPLACE, Finding, loaded
from bookcheck.exploration.search.failures.shrinking import shrink
from bookcheck.exploration.search.themes import Theme
from bookcheck.exploration.search.traits import Traits
from bookcheck.exploration.unsettled.restrictions import is_extreme
from bookcheck.protocol.commands import AdvanceClock, Command, Reset
from bookcheck.protocol.settings import SECOND, Product
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.outcomes import ScenarioResult
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.fixed_settings import fitted_steps
from bookcheck.steps.script import actions_of

Known = tuple[Scenario, ScenarioResult]

MOST_COMMANDS_TO_LEARN_ONE = 600
_LONGEST_SMALL_CASE = 14
_LONGEST_SHORT_WAIT = 60 * SECOND
_WRITTEN = Theme("a written scenario", (), (), {})


@dataclass(frozen=True)
class _Fault:
    product: Product
    traits: Traits
    scale: Traits
    rules: frozenset[str]

    def accounts_for(self, other: "_Fault") -> bool:
        if self.product is not other.product or other.scale != self.scale:
            return False
        notable = self.traits - COMMONPLACE
        is_alike = 3 * len(notable & other.traits) >= 2 * len(notable) > 0
        return is_alike or self.traits <= other.traits or bool(self.rules & other.rules)


class KnownFaults:
    def __init__(self, examiner: Examiner) -> None:
        self._examiner = examiner
        self._known: list[_Fault] = []
        self._avoided: list[_Fault] = []

    def learn(self, known: Iterable[Known], most_commands: int) -> None:
        last = self._examiner.commands + most_commands
        for scenario, result in sorted(known, key=lambda each: each[0].id):
            with suppress(NotSupportedError):
                self._learn_from(scenario, result, last - self._examiner.commands)

    def steer_around(self, product: Product) -> None:
        avoided = (each for each in self._avoided if each.product is product and not each.scale)
        self._examiner.bounds.reported[:] = [each.traits for each in avoided]

    def excuse(self, found: Disagreement, finding: Finding, product: Product) -> bool:
        """If so, its traits are steered around from now on."""
        fault = _fault(found, product, finding.rules)
        is_known = any(each.accounts_for(fault) for each in self._known)
        self._avoided += [fault] * is_known
        return is_known

    def _learn_from(self, scenario: Scenario, result: ScenarioResult, most_commands: int) -> None:
        examiner, bounds = self._examiner, self._examiner.bounds
        planned = Planned(scenario, bounds.as_of)
        if result.failure and result.failure.replay:
            planned = loaded(result.failure.replay, bounds)
        steps = fitted_steps(planned, bounds.profile, bounds.declared, bounds.catalogue)
        sent = [each for each in actions_of(steps) if isinstance(each, Command)]
        if not (sent and isinstance(reset := sent[0], Reset)):
            return
        self.steer_around(reset.product)
        if found := examiner.examine(Episode(reset, _WRITTEN, bounds).extend(sent[1:])):
            found = shrink(found, examiner, min(most_commands, MOST_COMMANDS_TO_LEARN_ONE))
            fault = _fault(found, reset.product, scenario.rules)
            self._known.append(fault)
            self._avoided.append(fault)
        elif scenario.rules:
            rules = frozenset(scenario.rules)
            self._known.append(_Fault(reset.product, frozenset(rules), frozenset(), rules))


def _fault(found: Disagreement, product: Product, rules: Iterable[str]) -> _Fault:
    traits = found.episode.traits
    scale = frozenset(_scale_of(found))
    return _Fault(product, traits - {"trade"} or traits, scale, frozenset(rules))


def _scale_of(found: Disagreement) -> Iterator[str]:
    """What it takes, beyond a few ordinary orders, for the engine to go wrong."""
    turns = found.episode.turns
    waits = (each.command for each in turns if isinstance(each.command, AdvanceClock))
    if found.turns_on_ids:
        yield "ids"
    if len(turns) > _LONGEST_SMALL_CASE:
        yield "many commands"
    if len({found.episode.guide.symbol_of(each.command) for each in turns} - {None}) > 1:
        yield "several symbols"
    if sum(each.microseconds for each in waits) > _LONGEST_SHORT_WAIT:
        yield "a long wait"
    if any(map(is_extreme, turns)):
        yield "an extreme order"
