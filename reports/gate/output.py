"""A gate's decision for the terminal, and as files for a CI job."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from bookcheck.files.atomic import write_atomically
from bookcheck.files.printable import one_line
from bookcheck.reports.formats.console import GREEN, RED, heading, say, wrapped
from bookcheck.reports.formats.junit import junit_case, junit_document
from bookcheck.reports.formats.terminal import print_causes
from bookcheck.reports.gate.decision import Decision
from bookcheck.reports.gate.reasons import Cause, Reason
from bookcheck.reports.gate.runs import DAY_BEFORE, ON_THE_DAY
from bookcheck.reports.phrases import counted, listed
from bookcheck.reports.storage import HTML, JUNIT, as_json, clear_results
from bookcheck.rulebook.citations import rulebook_order

DECISION = "gate.json"

_TITLES = {
    Cause.INCOMPLETE: "The run is incomplete",
    Cause.ERROR: "The engine crashed, hung or broke the protocol",
    Cause.OUTDATED: "Scenarios that a new number makes wrong",
    Cause.FAILED: "Failed",
    Cause.REGRESSION: "Regressions",
    Cause.NEW_FINDING: "Found by a seed, variation or soak that the baseline did not have",
    Cause.KNOWN_FAILURE: "Known failures",
    Cause.DRAFT: "Drafts",
    Cause.NO_SCENARIO: "Changes with no scenario",
    Cause.NOT_SHOWN: "Changes that no scenario shows",
    Cause.NOT_SUPPORTED: "Not supported",
}


def print_decision(decision: Decision, out: Path | None) -> None:
    if decision.everything:
        say(f"No filing takes effect on {decision.date}, so every rule then in force counts.")
    for each in decision.checked:
        say(f"As of {each.as_of}, of the binding scenarios that count: {each.summary}")
    say(_layers_line(decision))
    for cause, group in groupby(decision.reasons, key=lambda reason: reason.cause):
        reasons = list(group)
        heading(f"{_TITLES[cause]} ({len(reasons)})", RED)
        if cause is Cause.NOT_SUPPORTED:
            cited = sorted({rule for each in reasons for rule in each.rules}, key=rulebook_order)
            say(wrapped(listed(cited, 40), "  Paragraphs: "))
            print_causes([each.message for each in reasons])
        else:
            _print_each(reasons, decision)
    for title, lines in (
        ("Notes", decision.notes),
        ("Limits of our text of the rules", decision.caveats),
    ):
        if lines:
            heading(title)
        for line in lines:
            say(wrapped(line))
    if out:
        say(f"\nReport: {out / ON_THE_DAY / HTML}")
    heading(decision_line(decision), RED if decision.reasons else GREEN)


def _layers_line(decision: Decision) -> str:
    layers = decision.layers
    if not (layers.variations or layers.soak):
        return "Only the written scenarios ran: no variations and no soak."
    slow = ", reduced for a slow connection" if layers.reduced else ""
    return (
        f"Seed {decision.seed}: up to {counted(layers.variations, 'variation')} of each scenario, "
        f"and a soak of {counted(layers.soak_sent, 'command')}{slow}."
    )


def decision_line(decision: Decision) -> str:
    what = "the rules in force" if decision.everything else listed(decision.filings)
    what += f", in {decision.product} only," if decision.product else ""
    days = counted(abs(decision.days_left), "day")
    left = f"{days} left" if decision.days_left >= 0 else f"{days} ago, no days left"
    why = f"; {counted(len(decision.reasons), 'reason')}" if decision.reasons else ""
    return one_line(
        f"{decision.decision}: {decision.engine} for {what} on {decision.date} ({left}){why}"
    )


def clear_decision(out: Path) -> None:
    clear_results(out, (DECISION, JUNIT))
    clear_results(out / DAY_BEFORE)


def write_decision(decision: Decision, out: Path) -> None:
    line = decision_line(decision)
    cases = [junit_case("gate", "decision", "failure" if decision.reasons else "", line)]
    for each in decision.reasons:
        name = f"{each.cause}: {each.scenario or each.message}"
        text = "\n".join(filter(None, (each.message, each.rerun)))
        cases.append(junit_case("gate", name, "failure", each.message, text))
    write_atomically(out / DECISION, as_json(decision))
    write_atomically(out / JUNIT, junit_document({"gate": cases}, {"decision": line}))


def _print_each(reasons: Sequence[Reason], decision: Decision) -> None:
    for each in reasons:
        remarks = [*each.rules, *(["the day before"] if _is_earlier(each, decision) else [])]
        where = f" ({', '.join(remarks)})" if remarks else ""
        say(wrapped(f"{each.scenario}{where}: {each.message}" if each.scenario else each.message))
    if rerun := next((each.rerun for each in reasons if each.rerun), None):
        say(f"  To see one in full: {rerun}")


def _is_earlier(reason: Reason, decision: Decision) -> bool:
    return reason.as_of is not None and reason.as_of < decision.date
