"""The one place that turns outcomes into a verdict, an exit code and each paragraph's status."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from msgspec.structs import replace

from bookcheck.reports.causes import causes_of
from bookcheck.reports.phrases import counted, listed
from bookcheck.reports.results import KnownFailureRecord, ParagraphRecord, Results, Status, Verdict
from bookcheck.steps.checking.outcomes import SOAK, Outcome, ScenarioResult
from bookcheck.steps.loading.products import twin_id

BROKEN = (Outcome.FAILED, Outcome.ERROR)

_BREACHES = {Outcome.FAILED: "failed", Outcome.ERROR: "ended in an engine error"}
_SHORTFALLS = {
    Outcome.KNOWN_FAILURE: "failed as the profile says is known",
    Outcome.NOT_SUPPORTED: "could not run on this engine",
}


def classify(results: Results) -> Results:
    """Derives every judgement afresh, whatever the results already claim."""
    excuses = excuses_in(results)
    scenarios = tuple(_excused(each, excuses.get(each.id)) for each in results.scenarios)
    results = replace(results, scenarios=scenarios)
    binding = Counter(each.outcome for each in scenarios if each.binds and not is_left_out(each))

    breaches = [*_sentences(binding, _BREACHES), *known_failure_faults(results)]
    gaps = list(why_incomplete(results))
    shortfalls = [*gaps, *_sentences(binding, _SHORTFALLS)]
    if excused := sum(
        e.binds and e.outcome is Outcome.PASSED and bool(e.reason) for e in scenarios
    ):
        shortfalls.append(
            f"{counted(excused, 'binding scenario')} met a known failure when varied."
        )
    if not binding:
        shortfalls.append("No binding scenario ran, so nothing was verified.")
    verdict = Verdict.FAILS if breaches else Verdict.PARTIAL if shortfalls else Verdict.CONFORMS

    citing = by_citation(scenarios)
    return replace(
        results,
        verdict=verdict,
        complete=not gaps,
        exit_code=_exit_code(results, verdict),
        reasons=(*breaches, *shortfalls),
        causes=causes_of(scenarios),
        paragraphs=tuple(
            replace(each, status=status_of(each, citing[each.citation]))
            for each in results.paragraphs
        ),
    )


def is_left_out(scenario: ScenarioResult) -> bool:
    """The engine does not offer what the rules say that an exchange may offer."""
    return scenario.optional and scenario.outcome is Outcome.NOT_SUPPORTED


def by_citation(scenarios: Iterable[ScenarioResult]) -> defaultdict[str, list[ScenarioResult]]:
    citing = defaultdict(list)
    for scenario in scenarios:
        for citation in dict.fromkeys(scenario.rules):
            citing[citation].append(scenario)
    return citing


def excuses_in(results: Results) -> dict[str, KnownFailureRecord]:
    """The unexpired known failure of each scenario. A row's own entry beats its outline's."""
    live = [each for each in results.known_failures if not each.has_expired(results.started.date())]
    live.sort(key=lambda known: -len(known.covers))
    return {id: known for known in live for id in known.covers}


def known_failure_faults(results: Results) -> Iterator[str]:
    """Each entry of the profile's known failures that no longer tells the truth."""
    passed = {e.id for e in results.scenarios if e.binds and e.outcome is Outcome.PASSED}
    failing = {each.id for each in results.scenarios if each.failure}
    for known in results.known_failures:
        # An entry stands for a foundation and its twin together, while either fails. A part of
        # the soak differs with the seed, so its passing proves nothing.
        rows = set(known.covers) - set(map(twin_id, known.covers))
        fixed = [
            id
            for id in known.covers
            if id in rows & passed and twin_id(id) not in failing and not id.startswith(SOAK)
        ]
        if not known.covers:
            yield f"The known failure {known.id} matches no scenario: correct it or remove it."
        elif known.has_expired(results.started.date()):
            yield f"The known failure {known.id} expired on {known.expires}."
        elif len(fixed) == len(rows):
            yield f"The known failure {known.id} passed: remove it from the profile."
        elif fixed:
            yield (
                f"The known failure {known.id} covers rows that passed ({listed(fixed)}): "
                "list only the rows that fail."
            )


def why_incomplete(results: Results) -> Iterator[str]:
    held, total = set(results.shards.held), results.shards.total
    ran = f"{len(results.scenarios)} of {counted(results.planned, 'scenario')}"
    if results.interrupted:
        yield f"The run was interrupted, and holds {ran}."
    if why := results.stopped or results.gave_up:
        yield f"The run ended early, and holds {ran}: {why}"
    if len(held) < total:
        absent = (f"{index}/{total}" for index in range(1, total + 1) if index not in held)
        missing = list(islice(absent, 1000))
        yield (
            f"{'Shard' if len(missing) == 1 else 'Shards'} {listed(missing, 20)} "
            f"{'is' if len(missing) == 1 else 'are'} missing from these results: "
            f"merge all {total} with 'bookcheck report'."
        )
    if _has_lost_scenarios(results) and not results.ended_early:
        yield f"The results hold {ran}."


def exit_code_of_whole(results: Results) -> int:
    """A shard that passes exits 0, but as the whole of a run it is bad input."""
    is_only_unmet = results.exit_code == 1 and results.verdict is not Verdict.FAILS
    if results.complete or (results.exit_code and not is_only_unmet):
        return results.exit_code
    return 2


def could_not_run(results: Results) -> bool:
    """The soak makes up for no scenario, and counts only where it ran alone."""
    written = [each for each in results.scenarios if not each.is_soak]
    return all(each.outcome is Outcome.NOT_SUPPORTED for each in written or results.scenarios)


def _excused(scenario: ScenarioResult, known: KnownFailureRecord | None) -> ScenarioResult:
    if scenario.outcome not in (Outcome.FAILED, Outcome.KNOWN_FAILURE):
        return scenario
    if known is None:
        return replace(scenario, outcome=Outcome.FAILED, reason="")
    return replace(scenario, outcome=Outcome.KNOWN_FAILURE, reason=known.reason)


def _sentences(counts: Counter[Outcome], endings: dict[Outcome, str]) -> list[str]:
    return [
        f"{counted(counts[outcome], 'binding scenario')} {ending}."
        for outcome, ending in endings.items()
        if counts[outcome]
    ]


def _exit_code(results: Results, verdict: Verdict) -> int:
    if results.stopped or any(each.outcome is Outcome.ERROR for each in results.scenarios):
        return 3
    if verdict is Verdict.FAILS:
        return 1
    if results.interrupted:
        return 130
    if could_not_run(results) or _has_lost_scenarios(results):
        return 2
    return 1 if results.require and verdict is not results.require else 0


def _has_lost_scenarios(results: Results) -> bool:
    every_shard = len(set(results.shards.held)) == results.shards.total
    return every_shard and len(results.scenarios) != results.planned


def status_of(paragraph: ParagraphRecord, citing: Sequence[ScenarioResult]) -> Status:
    outcomes = Counter(each.outcome for each in citing if each.binds)
    if any(outcomes[each] for each in BROKEN):
        return Status.FAILED
    if outcomes[Outcome.KNOWN_FAILURE]:
        return Status.KNOWN_FAILURE
    if outcomes[Outcome.PASSED]:
        whole = outcomes[Outcome.PASSED] == outcomes.total() >= paragraph.binding
        return Status.VERIFIED if whole else Status.PARTLY_VERIFIED
    if outcomes:
        return Status.NOT_SUPPORTED
    if paragraph.binding:
        return Status.NOT_RUN
    if paragraph.kind != "engine":
        return Status(paragraph.kind)
    return Status.ADVISORY_ONLY if citing else Status.NO_SCENARIO
