"""Decides GO or NO-GO from the runs on each side of an effective date."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cached_property

from msgspec import Struct

from bookcheck.reports.gate.subject import Subject
from bookcheck.reports.phrases import (
    change_not_shown,
    counted,
    listed,
    rerun_command,
    scope_in_words,
    tally,
)
from bookcheck.reports.results import EngineRecord, Results, SuiteRecord
from bookcheck.reports.verdict import excuses_in, known_failure_faults, why_incomplete
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult
from bookcheck.steps.loading.scenario import Scenario


class Cause(StrEnum):
    INCOMPLETE = "incomplete"
    ERROR = "error"
    FAILED = "failed"
    REGRESSION = "regression"
    KNOWN_FAILURE = "known-failure"
    DRAFT = "draft"
    NO_SCENARIO = "no-scenario"
    NOT_SUPPORTED = "not-supported"


class Reason(Struct, frozen=True):
    """One thing that closes the gate."""

    cause: Cause
    message: str
    scenario: str | None = None
    rules: tuple[str, ...] = ()
    as_of: date | None = None
    rerun: str | None = None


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
    checked: tuple[Checked, ...]
    reasons: tuple[Reason, ...]
    notes: tuple[str, ...]
    caveats: tuple[str, ...]


@dataclass(frozen=True)
class Evidence:
    subject: Subject
    scenarios: Mapping[str, Scenario]
    on_the_day: Results
    day_before: Results | None
    baseline: Results | None

    @property
    def runs(self) -> list[Results]:
        return [self.on_the_day, *([self.day_before] if self.day_before else [])]

    @cached_property
    def concerned(self) -> frozenset[str]:
        return frozenset(id for id, each in self.scenarios.items() if self.subject.concerns(each))

    @cached_property
    def used_to_pass(self) -> dict[str, ScenarioResult]:
        earlier = self.baseline.scenarios if self.baseline else ()
        return {each.id: each for each in earlier if each.outcome is Outcome.PASSED}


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
        checked=tuple(_checked(each, evidence) for each in evidence.runs),
        reasons=tuple(reasons),
        notes=tuple(_notes(evidence, reasons)),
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
    named: set[str] = set()
    for run in evidence.runs:
        yield from (Reason(Cause.INCOMPLETE, gap) for gap in why_incomplete(run))
        waivers = {id for id, known in excuses_in(run).items() if known.expires}
        for result in run.scenarios:
            objection = _objection(result, evidence, waived=result.id in waivers)
            if objection and result.id not in named:
                named.add(result.id)
                rerun = rerun_command(run, result) if result.failure else None
                yield Reason(*objection, result.id, result.rules, result.as_of, rerun)
    yield from _known_failures(evidence)
    for id, result in evidence.used_to_pass.items():
        if result.binds and id not in evidence.scenarios:
            message = "passed in the baseline, and is no longer in the suite"
            yield Reason(Cause.REGRESSION, message, id, result.rules)
    for filing in evidence.subject.filings:
        if filing.draft:
            message = f"{filing.id} is still a draft: review its file, then remove 'draft: true'."
            yield Reason(Cause.DRAFT, message)
    if evidence.on_the_day.complete:
        yield from _changes_not_shown(evidence)


def _objection(
    result: ScenarioResult, evidence: Evidence, waived: bool
) -> tuple[Cause, str] | None:
    """An expiry date waives a known failure here; `_known_failures` judges the date itself."""
    concerned = result.id in evidence.concerned
    detail = f"{result.name}. {result.failure.message}" if result.failure else result.reason
    if concerned and evidence.scenarios[result.id].draft:
        return Cause.DRAFT, "is a stub that is still to be written"
    if not result.binds or result.outcome is Outcome.PASSED:
        return None
    if result.outcome is Outcome.ERROR:
        return Cause.ERROR, detail
    if result.id in evidence.used_to_pass:
        return Cause.REGRESSION, f"passed in the baseline, and is now {result.outcome}: {detail}"
    if not concerned:
        return None
    if result.outcome is Outcome.KNOWN_FAILURE:
        message = f"is a known failure with no expiry date: {result.reason}"
        return None if waived else (Cause.KNOWN_FAILURE, message)
    return Cause(result.outcome.value), detail


def _known_failures(evidence: Evidence) -> Iterator[Reason]:
    run, day = evidence.on_the_day, evidence.subject.day
    yield from (Reason(Cause.KNOWN_FAILURE, fault) for fault in known_failure_faults(run))
    for known in run.known_failures:
        if known.has_expired(day) and not known.has_expired(run.started.date()):
            message = f"The known failure {known.id} expires on {known.expires}: {known.reason}"
            yield Reason(Cause.KNOWN_FAILURE, message)


def _changes_not_shown(evidence: Evidence) -> Iterator[Reason]:
    in_force = (evidence.scenarios[each.id] for each in evidence.on_the_day.scenarios)
    for paragraph, version in evidence.subject.changes_not_shown(in_force):
        message = change_not_shown(paragraph, version)
        yield Reason(Cause.NO_SCENARIO, message, rules=(paragraph.citation,))


def _notes(evidence: Evidence, reasons: Sequence[Reason]) -> Iterator[str]:
    """What a release manager should know, though it does not close the gate."""
    run, subject = evidence.on_the_day, evidence.subject
    if evidence.day_before is None and run.complete:
        yield "The day before was not run: the engine does not declare 'rule-dates'."
    for filing, day in run.go_live.items():
        ending = ", so this gate leaves it out" if day > subject.day else ""
        yield f"The profile moves {filing} to the engine's own go-live date, {day}{ending}."
    for each_filing in subject.filings:
        if each_filing.retires:
            yield f"{each_filing.id} retires {listed(each_filing.retires, 20)}."
    named = {reason.scenario for reason in reasons}
    rest = [each for each in run.scenarios if each.id not in named]
    excuses = excuses_in(run)
    for each in rest:
        if each.outcome is Outcome.KNOWN_FAILURE and each.binds and each.id in evidence.concerned:
            yield f"{each.id} fails, and is waived until {excuses[each.id].expires}: {each.reason}"
    failing = [each for each in rest if each.failure]
    if others := [e.id for e in failing if e.binds and e.id not in evidence.concerned]:
        yield f"Failing outside the filing's paragraphs: {listed(others)}."
    if advisory := [e.id for e in failing if not e.binds and e.id in evidence.concerned]:
        yield f"Advisory, and not passing: {listed(advisory)}."
    duties = [
        paragraph.citation
        for paragraph, version in subject.versions()
        if version.change != "unchanged" and (paragraph.kind == "procedure" or paragraph.procedure)
    ]
    if duties and not subject.everything:
        yield f"No engine can show the procedures in {listed(list(dict.fromkeys(duties)), 12)}."
    if evidence.baseline:
        yield _comparison(evidence.baseline, evidence)


def _comparison(baseline: Results, evidence: Evidence) -> str:
    ran = {each.id for run in evidence.runs for each in run.scenarios}
    aside = [id for id in evidence.used_to_pass if id in evidence.scenarios and id not in ran]
    note = (
        f"The baseline is {baseline.engine} on {scope_in_words(baseline.scope)}, "
        f"with {counted(len(evidence.used_to_pass), 'scenario')} passed."
    )
    if aside and evidence.on_the_day.complete:
        note += f" Not compared, as they belong to another date or reading: {listed(aside)}."
    return note
