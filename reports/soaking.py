"""The soak as a layer of a run: on an engine of its own, and within the run's scope."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from datetime import date

from msgspec import structs

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.moves.parts import PARTS
from bookcheck.exploration.search.soak import soak
from bookcheck.files.errors import InputError, suggestion
from bookcheck.protocol.settings import Product
from bookcheck.reports.results import KnownFailureRecord, ScopeRecord
from bookcheck.rulebook.amendments import may_explain
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within, rule_of
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult, Standing
from bookcheck.steps.loading.scenario import Scenario, ids_named
from bookcheck.steps.loading.selection import FOUNDATIONS, Scope, plan
from bookcheck.steps.running.engine_under_test import Vary
from bookcheck.steps.running.interrupts import interruptible
from bookcheck.steps.running.session import Run, run_scenarios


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
    vary: Vary | None = None
    """A known failure may fail only when it is varied."""

    def after(
        self,
        run: Run,
        suite: Sequence[Scenario],
        known: Sequence[KnownFailureRecord],
        on_progress: Callable[[int], None] | None = None,
    ) -> tuple[Run, int]:
        """The run with the soak's results added, and the number of commands sent."""
        only = self._parts_named()
        excused = {id for each in known for id in each.covers}
        results, sent = list(run.results), 0

        def has_failed_enough() -> bool:
            failures = sum(bool(e.failure) and e.binds and e.id not in excused for e in results)
            return self.max_failures is not None and failures >= self.max_failures

        def take(result: ScenarioResult) -> bool:
            results.append(self._within_scope(self._allowed_for(result, suite)))
            return has_failed_enough()

        def count(commands: int) -> None:
            nonlocal sent
            sent = commands
            if on_progress:
                on_progress(commands)

        with interruptible() as interrupt:
            try:
                if not has_failed_enough():
                    sent = self._soak(self._known_to_fail(run, suite, known), only, count, take)
            except EngineError as error:
                run = replace(run, stopped=f"in the soak: {error}")
            except KeyboardInterrupt:
                interrupt.happened = True
        gave_up = f"it reached --max-failures {self.max_failures}." if has_failed_enough() else ""
        return replace(run, results=results, interrupted=interrupt.happened, gave_up=gave_up), sent

    def _soak(
        self,
        known: Sequence[tuple[Scenario, ScenarioResult]],
        only: Sequence[str],
        on_progress: Callable[[int], None],
        is_enough: Callable[[ScenarioResult], bool],
    ) -> int:
        with closing(self.make_adapter()) as adapter:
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
                only=only,
                is_enough=is_enough,
            ).commands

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
            more = run_scenarios(
                planned, self.profile, self.catalogue, self.make_adapter, vary=self.vary
            )
            if more.interrupted:
                raise KeyboardInterrupt
            results += more.results
        return [(listed[each.id], each) for each in results if each.outcome is Outcome.FAILED]

    def _parts_named(self) -> list[str]:
        ids = [part.id for part in PARTS]
        for name in self.scope.soak_ids:
            if not ids_named(name, ids):
                raise InputError(f"the soak has no part {name!r}{suggestion(name, ids)}")
        return [id for name in self.scope.soak_ids for id in ids_named(name, ids)]

    def _allowed_for(self, result: ScenarioResult, suite: Sequence[Scenario]) -> ScenarioResult:
        """Of a user's filing the reference knows only the numbers, so it cannot judge the rest."""
        if not (result.failure and result.outcome is Outcome.FAILED):
            return result
        [product] = (part.market[1] for part in PARTS if part.id == result.id)
        cited = {(each.product, rule_of(citation)) for each in suite for citation in each.rules}
        unrelated = {rule for other, rule in cited if other and (product, rule) not in cited}
        if not (filing := may_explain(result.rules, self.catalogue, result.as_of, unrelated)):
            return result
        message = f"{result.failure.message} The reference does not know {filing}."
        failure = structs.replace(result.failure, message=message)
        return structs.replace(result, standing=Standing.ADVISORY, failure=failure)

    def _within_scope(self, result: ScenarioResult) -> ScenarioResult:
        """Under `--rule`, what the soak finds of other rules is reported, and does not bind."""
        cited = result.rules or (FOUNDATIONS,)
        is_ours = any(is_within(each, rule) for each in cited for rule in self.scope.rules)
        if not self.scope.rules or is_ours or result.outcome is not Outcome.FAILED:
            return result
        return structs.replace(result, standing=Standing.ADVISORY)
