"""The variations of a run: each scenario that has passed is tried again, transformed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache, cached_property
from itertools import chain, islice
from pathlib import Path

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.exploration.variations.drawing import (
    Plan,
    battery,
    mildest,
    plans,
    plans_asked_for,
    share_for,
)
from bookcheck.exploration.variations.failures import failure_of
from bookcheck.exploration.variations.known_failures import KnownFailures
from bookcheck.exploration.variations.search import Finding, Patience, Search
from bookcheck.exploration.variations.variation import Written
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.outcomes import Failure, Outcome, ScenarioResult, Standing
from bookcheck.steps.loading.products import twin_id
from bookcheck.steps.loading.scenario import Scenario, ids_named
from bookcheck.steps.loading.selection import Planned, Scope, plan
from bookcheck.steps.running.fixed_settings import Fitter

DEFAULT_VARIATIONS = 2
_SCENARIOS_A_FILE = 15


@dataclass
class Variations:
    """A `Vary`. `scenarios` is the whole suite, whatever part of it the run takes."""

    profile: Profile
    catalogue: Catalogue
    scenarios: Sequence[Scenario]
    seed: int
    count: int
    """For each scenario. Even at 0, a known failure is not called mended until it is varied."""
    light: bool = False
    """For a slow connection: nothing long, nothing extreme, and no waiting."""
    _patience: Patience = field(default_factory=Patience, repr=False)
    _fitter: Fitter | None = field(default=None, repr=False)
    _known: KnownFailures | None = field(default=None, repr=False)

    def __call__(self, planned: Planned, engine: Adapter, result: ScenarioResult) -> ScenarioResult:
        if not (self.count or planned.scenario.id in self._listed):
            return result
        written = self._written(planned, engine)
        search = Search(written, engine, self._patience)
        excuses: list[str] = []

        def is_excused(finding: Finding) -> bool:
            search.mend()
            cause = self._known_cause(finding, written, engine)
            excuses.extend(filter(None, [cause]))
            return cause is not None

        try:
            findings = (search.find(each, is_excused) for each in self.plans_for(written))
            finding = next(filter(None, findings), None)
            if not (finding and isinstance(finding.missed.error, EngineError)):
                search.mend()
        except EngineError as error:
            failure = Failure(message=error.cause, stderr=error.stderr)
            return replace(result, outcome=Outcome.ERROR, failure=failure)
        result = replace(result, variations=search.given)
        if finding:
            return _result_with(finding, written, result)
        if excuses:
            return replace(
                result, reason=f"a variation fails as the known failure {excuses[0]} does"
            )
        return result

    def _written(self, planned: Planned, engine: Adapter) -> Written:
        if self._fitter is None:
            declared = self.profile.capabilities
            capabilities = engine.info().capabilities if declared is None else declared
            self._fitter = Fitter(self.profile, capabilities, self.catalogue)
        return Written(planned, self._fitter, self.light)

    def plans_for(self, written: Written) -> Iterator[Plan]:
        """A known failure that passes as written must fail, or not, whatever the seed."""
        scenario = written.planned.scenario
        family_size = _size_of_family(scenario)
        share = share_for(written.capabilities, scenario.needs, family_size)
        drawn = islice(plans(self.seed, scenario.id, share), self.count)
        asked_for = plans_asked_for(self.seed, scenario.id, scenario.many) if scenario.many else ()
        drawn_or_light = map(mildest, drawn) if self.light else chain(drawn, asked_for)
        is_listed = scenario.id in self._listed
        return chain(self._battery(written), drawn_or_light) if is_listed else drawn_or_light

    def _battery(self, written: Written) -> Iterator[Plan]:
        every = battery(written.planned.scenario.id)
        return (plan for plan in every if not (self.light and any(d.is_extreme for d in plan)))

    @cached_property
    def _listed(self) -> set[str]:
        """A known failure covers the stock twin of what it names."""
        today, known = date.today(), self.profile.known_failures
        ids = [each.id for each in self.scenarios] if known else []
        live = (each.id.strip() for each in known if not each.expires or each.expires > today)
        named = {id for name in live for id in ids_named(name, ids)}
        return named | set(map(twin_id, named))

    def _known_cause(self, finding: Finding, written: Written, engine: Adapter) -> str | None:
        is_listed = written.planned.scenario.id in self._listed
        if not self._listed or is_listed or isinstance(finding.missed.error, NotSupportedError):
            return None
        if self._known is None:
            runnable = list(self._runnable(engine))
            listed = [each for each in runnable if each.planned.scenario.id in self._listed]
            self._known = KnownFailures(
                listed, runnable, lambda one: self._how_it_fails(one, engine)
            )
        return self._known.cause_of(finding.variation, written)

    def _runnable(self, engine: Adapter) -> Iterator[Written]:
        binding = [
            each
            for each in self.scenarios
            if not each.is_mixed
            and (each.standing is not Standing.ADVISORY or each.id in self._listed)
        ]
        for planned in plan(binding, Scope(None), self.catalogue, self.profile.readings):
            written = self._written(planned, engine)
            try:
                if written.steps:
                    yield written
            except NotSupportedError:
                continue

    def _how_it_fails(self, written: Written, engine: Adapter) -> Finding | bool:
        search = Search(written, engine, self._patience)
        if search.fails_as_written():
            return True
        if written.planned.scenario.standing is Standing.ADVISORY:
            return False
        findings = (search.find(each, lambda _: False) for each in self._battery(written))
        finding = next(filter(None, findings), None)
        search.mend()
        return finding or False


def _size_of_family(scenario: Scenario) -> int:
    """About how many scenarios share its folder, which holds one rule. It is told from the files,
    so that a run which loads only a few scenarios draws as a whole run does."""
    return _SCENARIOS_A_FILE * _files_beside(scenario.path)


@cache
def _files_beside(file: Path) -> int:
    return _files_in(file.parent)


@cache
def _files_in(folder: Path) -> int:
    return len(list(folder.glob("*.feature"))) or 1


def _result_with(finding: Finding, written: Written, result: ScenarioResult) -> ScenarioResult:
    error = finding.missed.error
    if isinstance(error, NotSupportedError):
        reason = f"it runs as written, but not {' and '.join(finding.variation.words)}: {error}"
        return replace(result, outcome=Outcome.NOT_SUPPORTED, reason=reason)
    outcome = Outcome.ERROR if isinstance(error, EngineError) else Outcome.FAILED
    return replace(result, outcome=outcome, failure=failure_of(finding, written.planned.scenario))
