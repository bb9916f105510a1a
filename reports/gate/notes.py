"""What a release manager should know, though it does not close the gate."""

from collections.abc import Iterator, Sequence

from bookcheck.reports.gate.evidence import Evidence
from bookcheck.reports.gate.reasons import Reason
from bookcheck.reports.gate.rewording import rewording_notes
from bookcheck.reports.gate.subject import Subject
from bookcheck.reports.phrases import counted, listed, scope_in_words
from bookcheck.reports.results import Results
from bookcheck.reports.verdict import excuses_in
from bookcheck.rulebook.amendments import beyond_the_reference
from bookcheck.rulebook.citations import rule_of
from bookcheck.steps.checking.outcomes import Outcome


def notes(evidence: Evidence, reasons: Sequence[Reason]) -> Iterator[str]:
    run, subject = evidence.on_the_day, evidence.subject
    if evidence.day_before is None and run.complete:
        yield "The day before was not run: the engine does not declare 'rule-dates'."
    for filing, day in run.go_live.items():
        ending = ", so this gate leaves it out" if day > subject.day else ""
        yield f"The profile moves {filing} to the engine's own go-live date, {day}{ending}."
    for each_filing in subject.filings:
        if each_filing.retires:
            yield f"{each_filing.id} retires {listed(each_filing.retires, 20)}."
    yield from rewording_notes(subject)
    yield from _limits(subject)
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
    for each in failing:
        if each.is_soak and each.failure and not each.binds:
            yield f"{each.id} differs from the reference, and does not bind: {each.failure.message}"
    duties = [
        paragraph.citation
        for paragraph, version in subject.versions()
        if version.change != "unchanged" and (paragraph.kind == "procedure" or paragraph.procedure)
    ]
    if duties and not subject.everything:
        yield f"No engine can show the procedures in {listed(list(dict.fromkeys(duties)), 12)}."
    if evidence.baseline:
        yield _comparison(evidence.baseline, evidence)


def _limits(subject: Subject) -> Iterator[str]:
    catalogue = subject.catalogue
    ours = {each.id for each in subject.filings}
    for filing in catalogue.filings.values():
        if filing.effective > subject.day and catalogue.is_a_users(filing.id):
            yield f"{filing.id} takes effect later, on {filing.effective}, and is not checked."
    changed = {rule_of(paragraph.citation) for paragraph, _ in subject.behaviour_changes()}
    unknown = {
        version.filing: None
        for paragraph, version in beyond_the_reference(catalogue, subject.day)
        if version.filing not in ours and rule_of(paragraph.citation) in changed
    }
    if unknown:
        yield (
            f"The reference does not know all that {listed(list(unknown))} changed in the same "
            "rule. Check that the new scenarios do not merely test that again."
        )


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
