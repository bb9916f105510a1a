"""One run from start to end: plan, run each layer, diagnose, classify, write."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from msgspec import structs

from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import Profile
from bookcheck.files.errors import InputError
from bookcheck.reports import recording
from bookcheck.reports.layers import Layers, fresh_seed, sized, variations
from bookcheck.reports.phrases import scope_in_words
from bookcheck.reports.results import Results, ScopeRecord, Shards, Verdict
from bookcheck.reports.storage import ALLURE, prepare_folder, with_replay_saved, write_results
from bookcheck.reports.verdict import classify
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Planned, Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.interrupts import interruptible
from bookcheck.steps.running.session import run_scenarios


def run_suite(
    profile: Profile,
    catalogue: Catalogue,
    scenarios: Sequence[Scenario],
    scope: Scope,
    *,
    features: Sequence[Path] = (),
    rulebooks: Sequence[Path] = (),
    step_files: Sequence[Path] = (),
    layers: Layers | None = None,
    require: Verdict | None = None,
    max_failures: int | None = None,
    jobs: int = 1,
    timeout: float = 10.0,
    out: Path | None = None,
    journal: Path | None = None,
    on_plan: Callable[[int], None] | None = None,
    on_result: Callable[[ScenarioResult], None] | None = None,
    on_soak: Callable[[int], None] | None = None,
) -> Results:
    """`features`, `rulebooks` and `step_files` are the user's paths that `scenarios` came from.

    The verdict states them, and the command that runs a failure again repeats them.
    """
    started, stopwatch = datetime.now().astimezone().replace(microsecond=0), time.monotonic()
    catalogue = catalogue.with_dates(profile.go_live).numbered_on(scope.as_of)
    readings = catalogue.choose_readings(profile.readings)
    recorded_scope = recording.scope_record(scope, catalogue, features, rulebooks, step_files)
    layers = layers or Layers()
    seed = fresh_seed() if layers.seed is None else layers.seed
    sizes = sized(layers, profile, recorded_scope)

    written = replace(scope, ids=tuple(set(scope.ids).difference(recorded_scope.soak_ids)))
    is_soak_alone = bool(scope.ids and not written.ids)

    def planned_in(part: Scope) -> list[Scenario]:
        return [each.scenario for each in plan(scenarios, part, catalogue, readings)]

    selected = [] if is_soak_alone else planned_in(replace(written, shard=None))
    if not selected and not (is_soak_alone and sizes.soak):
        raise InputError(f"nothing to run: no scenario applies to {scope_in_words(recorded_scope)}")
    applicable = planned_in(Scope(scope.as_of))
    paragraphs = recording.paragraph_records(
        catalogue,
        recorded_scope,
        selected,
        planned_in(Scope(scope.as_of, product=scope.product)) if scope.product else applicable,
    )
    caveats = recording.caveats(
        catalogue, scope.as_of or started.date(), paragraphs, None if features else applicable
    )
    # A known failure may name a bundled scenario that `--features` has set aside.
    set_aside = load_scenarios(catalogue) if features and profile.known_failures else []

    planned = [] if is_soak_alone else plan(scenarios, written, catalogue, readings)
    if out:
        prepare_folder(out, features)
    if on_plan:
        on_plan(len(planned))
    make_adapter = partial(open_adapter, profile, timeout, catalogue)
    if journal:
        from bookcheck.adapters.journal import journalled, start_journal

        start_journal(journal)
        make_adapter = partial(journalled, make_adapter, journal)
    vary = variations(profile, catalogue, [*scenarios, *set_aside], seed, sizes)
    run = run_scenarios(
        planned,
        profile,
        catalogue,
        make_adapter,
        jobs=jobs,
        allure_dir=out / ALLURE if out else None,
        on_result=on_result,
        max_failures=max_failures,
        vary=vary,
    )
    run = replace(run, results=recording.with_standing_noted(run, planned))
    index, total = scope.shard or (1, 1)
    if sizes.soak and index == 1 and not (run.interrupted or run.stopped or run.gave_up):
        from bookcheck.reports.soaking import Soak

        soak = Soak(
            profile,
            catalogue,
            make_adapter,
            recorded_scope,
            scope.product,
            seed,
            sizes.soak,
            max_failures,
            vary,
        )
        known = recording.known_failure_records(profile, scenarios)
        run, sent = soak.after(run, scenarios, known, on_soak)
        sizes = structs.replace(sizes, soak_sent=sent)
    outcomes = run.results
    if not run.interrupted:
        outcomes = _diagnosed(outcomes, planned, profile, catalogue, recorded_scope)
    outcomes = [_to_keep(each, seed, out) for each in outcomes]

    results = classify(
        Results(
            engine=recording.engine_record(profile, run.engine),
            suite=recording.suite_record(scenarios)
            if features or rulebooks
            else recording.bundled_suite_record(),
            scope=recorded_scope,
            require=require,
            seed=seed,
            layers=sizes,
            shards=Shards((index,), total),
            started=started,
            seconds=round(time.monotonic() - stopwatch, 3),
            planned=len(selected) + sum(each.is_soak for each in outcomes),
            interrupted=run.interrupted,
            stopped=run.stopped,
            gave_up=run.gave_up,
            readings=recording.reading_records(catalogue, readings),
            go_live=dict(profile.go_live),
            known_failures=recording.known_failure_records(profile, [*scenarios, *set_aside]),
            caveats=(*caveats, *profile.timing_caveats()),
            paragraphs=paragraphs,
            scenarios=tuple(outcomes),
        )
    )
    if out:
        write_results(results, out)
    return results


def _diagnosed(
    outcomes: list[ScenarioResult],
    planned: Sequence[Planned],
    profile: Profile,
    catalogue: Catalogue,
    scope: ScopeRecord,
) -> list[ScenarioResult]:
    """A run with no failure does not even import what this needs."""
    if all(each.outcome is not Outcome.FAILED for each in outcomes):
        return outcomes
    from bookcheck.exploration.diagnosis.diagnose import diagnosed

    # A few scenarios pass too little to clear a wrong suspect.
    names_faults = not (scope.ids or scope.features)
    with suppress(KeyboardInterrupt), interruptible():
        return diagnosed(outcomes, planned, profile, catalogue, None if names_faults else ())
    return outcomes


def _to_keep(result: ScenarioResult, seed: int, out: Path | None) -> ScenarioResult:
    if not result.failure:
        return result
    result = structs.replace(result, seed=seed, failure=structs.replace(result.failure, history=""))
    return with_replay_saved(result, out) if out else result
