"""One run from start to end: plan, run, classify, write."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

from bookcheck.adapters.journal import journalled, start_journal
from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import Profile
from bookcheck.files.errors import InputError
from bookcheck.reports import recording
from bookcheck.reports.layers import Layers, fresh_seed, sized
from bookcheck.reports.phrases import scope_in_words
from bookcheck.reports.results import Results, ScopeRecord, Shards
from bookcheck.reports.storage import ALLURE, prepare_folder, write_results
from bookcheck.reports.verdict import classify
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.outcomes import ScenarioResult
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Scope, plan, resolve_rule
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.session import run_scenarios


def run_suite(
    profile: Profile,
    catalogue: Catalogue,
    scenarios: Sequence[Scenario],
    scope: Scope,
    *,
    features: Sequence[Path],
    rulebooks: Sequence[Path],
    jobs: int = 1,
    timeout: float = 10.0,
    out: Path | None = None,
    journal: Path | None = None,
    on_plan: Callable[[int], None] | None = None,
    on_result: Callable[[ScenarioResult], None] | None = None,
    layers: Layers | None = None,
) -> Results:
    """`features` and `rulebooks` are the user's paths that `scenarios` were loaded from.

    The verdict states them, and the command that runs a failure again repeats them.
    """
    started, stopwatch = datetime.now().astimezone().replace(microsecond=0), time.monotonic()
    catalogue = catalogue.with_dates(profile.go_live)
    readings = catalogue.choose_readings(profile.readings)
    recorded_scope = ScopeRecord(
        as_of=scope.as_of,
        rules=tuple(sorted({resolve_rule(rule, catalogue) for rule in scope.rules})),
        ids=tuple(sorted(set(scope.ids))),
        features=tuple(map(str, features)),
        rulebooks=tuple(map(str, rulebooks)),
    )

    def planned_in(part: Scope) -> list[Scenario]:
        return [each.scenario for each in plan(scenarios, part, catalogue, readings)]

    selected = planned_in(replace(scope, shard=None))
    if not selected:
        raise InputError(f"nothing to run: no scenario applies to {scope_in_words(recorded_scope)}")
    applicable = planned_in(Scope(scope.as_of))
    paragraphs = recording.paragraph_records(catalogue, recorded_scope, selected, applicable)
    caveats = recording.caveats(
        catalogue, scope.as_of or started.date(), paragraphs, None if features else applicable
    )
    # A known failure may name a bundled scenario that `--features` has set aside.
    set_aside = load_scenarios(catalogue) if features and profile.known_failures else []

    planned = plan(scenarios, scope, catalogue, readings)
    if out:
        prepare_folder(out)
    if on_plan:
        on_plan(len(planned))
    make_adapter = partial(open_adapter, profile, timeout, catalogue)
    if journal:
        start_journal(journal)
        make_adapter = partial(journalled, make_adapter, journal)
    run = run_scenarios(
        planned,
        profile,
        catalogue,
        make_adapter,
        jobs=jobs,
        allure_dir=out / ALLURE if out else None,
        on_result=on_result,
    )

    layers = layers or Layers()
    index, total = scope.shard or (1, 1)
    results = classify(
        Results(
            engine=recording.engine_record(profile, run.engine),
            suite=recording.suite_record(scenarios),
            scope=recorded_scope,
            seed=fresh_seed() if layers.seed is None else layers.seed,
            layers=sized(layers, profile, recorded_scope),
            shards=Shards((index,), total),
            started=started,
            seconds=round(time.monotonic() - stopwatch, 3),
            planned=len(selected),
            interrupted=run.interrupted,
            stopped=run.stopped,
            readings=recording.reading_records(catalogue, readings),
            go_live=dict(profile.go_live),
            known_failures=recording.known_failure_records(profile, [*scenarios, *set_aside]),
            caveats=caveats,
            paragraphs=paragraphs,
            scenarios=tuple(run.results),
        )
    )
    if out:
        write_results(results, out)
    return results
