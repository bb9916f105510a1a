"""Decides GO or NO-GO from the runs on each side of an effective date."""

from collections.abc import Iterator, Sequence
from datetime import date

from msgspec import Struct

from bookcheck.reports.gate.evidence import Evidence
from bookcheck.reports.gate.notes import notes
from bookcheck.reports.gate.reasons import Cause, Reason
from bookcheck.reports.novelty import why_not_comparable
from bookcheck.reports.phrases import change_not_shown, rerun_command, tally
from bookcheck.reports.results import EngineRecord, LayerRecord, Results, SuiteRecord
from bookcheck.reports.verdict import excuses_in, is_left_out, known_failure_faults, why_incomplete
from bookcheck.rulebook.model import Paragraph
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult


class Checked(Struct, frozen=True):
    """One run, and how the binding scenarios that bear on the gate fared in it."""

    as_of: date | None
    scenarios: int
    passed: int
    summary: str


class Decision(Struct, frozen=True, kw_only=True):
    format: int = 1
    decision: str
    exit_code: int
    date: date
    days_left: int
    filings: tuple[str, ...]
    everything: bool
    engine: EngineRecord
    suite: SuiteRecord
    product: str | None = None
    seed: int | None = None
    layers: LayerRecord = LayerRecord()
    checked: tuple[Checked, ...]
    reasons: tuple[Reason, ...]
    notes: tuple[str, ...]
    caveats: tuple[str, ...]


def decide(evidence: Evidence) -> Decision:
    subject, run = evidence.subject, evidence.on_the_day
    reasons = sorted(_reasons(evidence), key=lambda reason: list(Cause).index(reason.cause))
    return Decision(
        decision="NO-GO" if reasons else "GO",
        exit_code=_exit_code(reasons, evidence.runs),
        date=subject.day,
        days_left=(subject.day - run.started.date()).days,
        filings=tuple(filing.id for filing in subject.filings),
        everything=subject.everything,
        engine=run.engine,
        suite=run.suite,
        product=run.scope.product,
        seed=run.seed,
        layers=run.layers,
        checked=tuple(_checked(each, evidence) for each in evidence.runs),
        reasons=tuple(reasons),
        notes=tuple(notes(evidence, reasons)),
        caveats=tuple(
            subject.catalogue.caveats(subject.day, (p.citation for p, _ in subject.versions()))
        ),
    )


def _exit_code(reasons: Sequence[Reason], runs: Sequence[Results]) -> int:
    if any(each.cause is Cause.ERROR for each in reasons) or any(run.stopped for run in runs):
        return 3
    if any(run.interrupted for run in runs):
        return 130
    return 1 if reasons else 0


def _checked(run: Results, evidence: Evidence) -> Checked:
    mine = [each for each in run.scenarios if each.binds and each.id in evidence.concerned]
    passed = sum(each.outcome is Outcome.PASSED for each in mine)
    return Checked(run.scope.as_of, len(mine), passed, tally(mine) or "none ran")


def _reasons(evidence: Evidence) -> Iterator[Reason]:
    yield from evidence.objections
    named = {each.scenario for each in evidence.objections}
    for run in evidence.runs:
        yield from (Reason(Cause.INCOMPLETE, gap) for gap in why_incomplete(run))
        waivers = {id for id, known in excuses_in(run).items() if known.expires}
        for result in run.scenarios:
            objection = _objection(result, run, evidence, waived=result.id in waivers)
            if objection and result.id not in named:
                named.add(result.id)
                rerun = rerun_command(run, result) if result.failure else None
                yield Reason(*objection, result.id, result.rules, result.as_of, rerun)
    yield from _known_failures(evidence)
    for id, result in evidence.used_to_pass.items():
        if result.binds and id not in evidence.scenarios and not result.is_soak:
            message = "passed in the baseline, and is no longer in the suite"
            yield Reason(Cause.REGRESSION, message, id, result.rules)
    for filing in evidence.subject.filings:
        if filing.draft:
            message = f"{filing.id} is still a draft: review its file, then remove 'draft: true'."
            yield Reason(Cause.DRAFT, message)
    if evidence.on_the_day.complete:
        yield from _changes_not_shown(evidence)


def _objection(
    result: ScenarioResult, run: Results, evidence: Evidence, waived: bool
) -> tuple[Cause, str] | None:
    """An expiry date waives a known failure here; `_known_failures` judges the date itself."""
    concerned = result.id in evidence.concerned
    detail = f"{result.name}. {result.failure.message}" if result.failure else result.reason
    if result.failure and result.failure.only_with:
        detail += f" It fails only {' and '.join(result.failure.only_with)}."
    if concerned and evidence.scenarios[result.id].draft:
        return Cause.DRAFT, "is a draft: write or check its steps, then remove @draft"
    if not result.binds or result.outcome is Outcome.PASSED:
        return None
    if result.outcome is Outcome.ERROR:
        return Cause.ERROR, detail
    if result.is_soak and not _soak_counts(result, run, evidence):
        return None
    if novelty := _novelty(result, run, evidence):
        return Cause.NEW_FINDING, f"may not be a regression, as {novelty}: {detail}"
    if result.id in evidence.used_to_pass:
        return Cause.REGRESSION, f"passed in the baseline, and is now {result.outcome}: {detail}"
    if result.is_soak:
        return Cause.FAILED, detail
    if not concerned or (evidence.subject.product and is_left_out(result)):
        return None
    if result.outcome is Outcome.KNOWN_FAILURE:
        message = f"is a known failure with no expiry date: {result.reason}"
        return None if waived else (Cause.KNOWN_FAILURE, message)
    return Cause(result.outcome.value), detail


def _novelty(result: ScenarioResult, run: Results, evidence: Evidence) -> str | None:
    if not evidence.baseline:
        return None
    was = next((each for each in evidence.baseline.scenarios if each.id == result.id), None)
    is_clean = was.outcome is Outcome.PASSED if was else result.is_soak
    return why_not_comparable(evidence.baseline, was, run, result) if is_clean else None


def _soak_counts(result: ScenarioResult, run: Results, evidence: Evidence) -> bool:
    """It spans every rule, so it counts unless it has met a defect that lies outside the gate."""
    if result.outcome is Outcome.NOT_SUPPORTED:
        return False
    if evidence.subject.everything or evidence.subject.touches(result.rules):
        return not _is_waived(result, run)
    if result.outcome is Outcome.KNOWN_FAILURE:
        return False
    return result.id in evidence.used_to_pass or not any(
        each.failure and each.binds and not each.is_soak and _cite_alike(each, result)
        for each in run.scenarios
    )


def _is_waived(result: ScenarioResult, run: Results) -> bool:
    """A known failure that no entry names is a scenario's, and is judged with that scenario."""
    known = excuses_in(run).get(result.id)
    return result.outcome is Outcome.KNOWN_FAILURE and (known is None or bool(known.expires))


def _cite_alike(one: ScenarioResult, other: ScenarioResult) -> bool:
    return one.rules == other.rules or not set(one.rules).isdisjoint(other.rules)


def _known_failures(evidence: Evidence) -> Iterator[Reason]:
    run, day = evidence.on_the_day, evidence.subject.day
    yield from (Reason(Cause.KNOWN_FAILURE, fault) for fault in known_failure_faults(run))
    for known in run.known_failures:
        if known.has_expired(day) and not known.has_expired(run.started.date()):
            message = f"The known failure {known.id} expires on {known.expires}: {known.reason}"
            yield Reason(Cause.KNOWN_FAILURE, message)


def _changes_not_shown(evidence: Evidence) -> Iterator[Reason]:
    subject, run = evidence.subject, evidence.on_the_day
    in_force = (evidence.scenarios[each.id] for each in run.scenarios if not each.is_soak)

    def is_beside(paragraph: Paragraph) -> bool:
        scenarios, declared = evidence.scenarios.values(), run.engine.capabilities
        return subject.is_beside_the_product([paragraph.citation], scenarios, declared)

    changed = [paragraph for paragraph, _ in subject.behaviour_changes()]
    if changed and not subject.everything and all(map(is_beside, changed)):
        message = f"None of the changes binds this engine under --product {run.scope.product}."
        yield Reason(Cause.NO_SCENARIO, message)
    for paragraph, version in subject.changes_not_shown(in_force):
        if not is_beside(paragraph):
            message = change_not_shown(paragraph, version)
            yield Reason(Cause.NO_SCENARIO, message, rules=(paragraph.citation,))
