"""The soak as a layer of a run: on an engine of its own, and within the run's scope."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from msgspec import structs

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.soak import SoakRun, soak
from bookcheck.files.errors import InputError, suggestion
from bookcheck.protocol.settings import Product
from bookcheck.reports.results import KnownFailureRecord, ScopeRecord
from bookcheck.rulebook.amendments import may_explain
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult, Standing
from bookcheck.steps.loading.scenario import Scenario, ids_named
from bookcheck.steps.loading.selection import FOUNDATIONS, Scope, plan
from bookcheck.steps.running.interrupts import interruptible
from bookcheck.steps.running.session import Run, run_scenarios


def _failures(results: Sequence[ScenarioResult], excused: set[str]) -> int:
    return sum(bool(e.failure) and e.binds and e.id not in excused for e in results)


@dataclass(frozen=True)
class Soak:
    profile: Profile
    catalogue: Catalogue
    make_adapter: Callable[[], Adapter]
    scope: ScopeRecord
    product: Product | None
    seed: int
    commands: int
    max_failures: int | None = None

    def after(
        self,
        run: Run,
        suite: Sequence[Scenario],
        known: Sequence[KnownFailureRecord],
        on_progress: Callable[[int], None] | None = None,
    ) -> tuple[Run, int]:
        """The run with the soak's results added, and the number of commands sent."""
        soaked = SoakRun([], 0)
        excused = {id for each in known for id in each.covers}
        left = self.max_failures and self.max_failures - _failures(run.results, excused)
        reached = f"it reached --max-failures {self.max_failures}."
        if left is not None and left <= 0:
            return replace(run, gave_up=reached), 0
        with interruptible() as interrupt:
            try:
                soaked = self._soak(self._known_to_fail(run, suite, known), on_progress, left)
            except EngineError as error:
                run = replace(run, stopped=f"in the soak: {error}")
            except KeyboardInterrupt:
                interrupt.happened = True
        if interrupt.happened or run.stopped:
            return replace(run, interrupted=interrupt.happened), soaked.commands
        if left and _failures(soaked.results, excused) >= left:
            run = replace(run, gave_up=reached)
        results = (self._within_scope(self._allowed_for(e)) for e in self._named(soaked.results))
        return replace(run, results=[*run.results, *results]), soaked.commands

    def _soak(
        self,
        known: Sequence[tuple[Scenario, ScenarioResult]],
        on_progress: Callable[[int], None] | None,
        most: int | None,
    ) -> SoakRun:
        adapter = self.make_adapter()
        try:
            return soak(
                adapter,
                self.profile,
                self.catalogue,
                as_of=self.scope.as_of or date.today(),
                seed=self.seed,
                commands=self.commands,
                product=self.product,
                known=known,
                on_progress=on_progress,
                max_failures=most,
            )
        finally:
            adapter.close()

    def _known_to_fail(
        self, run: Run, suite: Sequence[Scenario], known: Sequence[KnownFailureRecord]
    ) -> list[tuple[Scenario, ScenarioResult]]:
        """A shard or a `--rule` has left some out, and the soak must know of those too."""
        ids = {id for each in known if not each.has_expired(date.today()) for id in each.covers}
        listed = {each.id: each for each in suite if each.id in ids}
        results = [each for each in run.results if each.id in listed]
        done = {each.id for each in results}
        rest = [each for each in listed.values() if each.id not in done]
        if planned := plan(rest, Scope(self.scope.as_of), self.catalogue, self.profile.readings):
            more = run_scenarios(planned, self.profile, self.catalogue, self.make_adapter)
            if more.interrupted:
                raise KeyboardInterrupt
            results += more.results
        return [(listed[each.id], each) for each in results if each.outcome is Outcome.FAILED]

    def _named(self, results: Sequence[ScenarioResult]) -> Sequence[ScenarioResult]:
        ids = [each.id for each in results]
        for name in self.scope.soak_ids:
            if not ids_named(name, ids):
                raise InputError(f"this engine's soak has no part {name!r}{suggestion(name, ids)}")
        named = {id for name in self.scope.soak_ids for id in ids_named(name, ids)}
        return [each for each in results if each.id in named] if named else results

    def _allowed_for(self, result: ScenarioResult) -> ScenarioResult:
        """Of a user's filing the reference knows only the numbers, so it cannot judge the rest."""
        filing = may_explain(result.rules, self.catalogue, result.as_of)
        if not (filing and result.failure and result.outcome is Outcome.FAILED):
            return result
        message = f"{result.failure.message} The reference does not know {filing}."
        failure = structs.replace(result.failure, message=message)
        return structs.replace(result, standing=Standing.ADVISORY, failure=failure)

    def _within_scope(self, result: ScenarioResult) -> ScenarioResult:
        """Under `--rule`, what the soak finds of other rules is reported, and does not bind."""
        cited = result.rules or (FOUNDATIONS,)
        is_ours = any(is_within(each, rule) for each in cited for rule in self.scope.rules)
        if not self.scope.rules or is_ours or result.outcome is Outcome.ERROR:
            return result
        return structs.replace(result, standing=Standing.ADVISORY)
