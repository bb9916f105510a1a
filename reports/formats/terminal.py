"""A run's results for the terminal: failures, the summary by rule, caveats, the verdict."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from textwrap import indent

from bookcheck.files.printable import one_line
from bookcheck.reports.causes import KINDS, explanation_in_words, fails_the_run, profile_lines
from bookcheck.reports.formats.console import GREEN, RED, YELLOW, heading, say, wrapped
from bookcheck.reports.formats.failure_note import aligned, failure_note, summaries_in
from bookcheck.reports.phrases import counted, layers_in_words, listed, tally, verdict_line
from bookcheck.reports.results import Results, Status, Verdict
from bookcheck.reports.storage import HTML
from bookcheck.reports.summary import by_rule, group_causes, not_offered, why_unsupported
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult

IN_FULL = 5
IN_BRIEF = 40
CAUSES = 10

_STYLES = {Verdict.CONFORMS: GREEN, Verdict.PARTIAL: YELLOW, Verdict.FAILS: RED}


def print_results(results: Results, out: Path | None) -> None:
    """`out` is the folder to which the reports were written."""
    _print_failures(results)
    _print_briefly(
        "Known failures",
        [each for each in results.scenarios if each.outcome is Outcome.KNOWN_FAILURE],
    )
    if reasons := why_unsupported(results):
        heading(f"Not supported ({len(reasons)})")
        print_causes(reasons)
    _print_summary(results)
    if results.caveats:
        heading("Limits of our text of the rules")
        for caveat in results.caveats:
            say(wrapped(caveat))
    _print_what_to_mend(results)
    _print_verdict(results, out)


def _print_failures(results: Results) -> None:
    """The smallest example of each of the worst causes; with `--id`, of every cause."""
    by_id = {each.id: each for each in results.scenarios}
    summaries = summaries_in(results)
    serious = [each for each in results.causes if results.scope.ids or fails_the_run(each)]
    is_alone = sum(len(each.scenarios) for each in serious) == 1
    for number, cause in enumerate(serious[:IN_FULL], 1):
        scenario = by_id[cause.scenarios[0]]
        heading(wrapped(cause.summary, f"Cause {number}: "), RED)
        label = scenario.outcome.upper() + ("" if scenario.binds else " (advisory)")
        say(one_line(f"{label}: {scenario.name} [{scenario.id}]"))
        say(indent(failure_note(results, scenario, summaries, 200 if is_alone else 15), "  "))
    advisory = [e for e in results.scenarios if e.outcome is Outcome.FAILED and not e.binds]
    if not results.scope.ids:
        _print_briefly("Advisory failures, which do not decide the verdict", advisory)


def _print_what_to_mend(results: Results) -> None:
    by_id = {each.id: each for each in results.scenarios}
    serious = [each for each in results.causes if fails_the_run(each)]
    if serious:
        heading(f"What to mend, worst first ({counted(len(serious), 'cause')})")
    for number, cause in enumerate(serious[:IN_BRIEF], 1):
        say(wrapped(f"{KINDS[cause.kind]}: {cause.summary}", f"{number:>3}. "))
        count = counted(len(cause.scenarios), "scenario")
        say(
            wrapped(
                f"{count}: {listed(cause.scenarios, max(4, IN_BRIEF // len(serious)))}", "     "
            )
        )
        if cause.rules:
            say(wrapped(f"Paragraphs: {listed(cause.rules, 6)}", "     "))
        if explanation := explanation_in_words(by_id[cause.scenarios[0]]):
            say(wrapped(explanation, "     "))
        if cause.reading:
            say(indent(profile_lines(cause.reading), "       "))
    if len(serious) > IN_BRIEF:
        say(f"  ... and {len(serious) - IN_BRIEF} more")


def _print_briefly(title: str, scenarios: Sequence[ScenarioResult]) -> None:
    if not scenarios:
        return
    heading(f"{title} ({len(scenarios)})")
    for each in scenarios[:IN_BRIEF]:
        mark = " (error)" if each.outcome is Outcome.ERROR else ""
        say("  " + one_line(f"{each.id}{mark}: {each.reason or each.name}"))
    if len(scenarios) > IN_BRIEF:
        say(f"  ... and {len(scenarios) - IN_BRIEF} more")


def print_causes(reasons: Sequence[str]) -> None:
    """Why scenarios are not supported, grouped so that hundreds take a few lines."""
    missing, others = group_causes(reasons)
    if missing:
        say("  Capabilities that the engine lacks, and how many of these scenarios need each:")
        say(wrapped(", ".join(f"{name}={n}" for name, n in missing.most_common()), "    "))
    for cause, number in others.most_common(CAUSES):
        say(wrapped(cause, f"  {counted(number, 'scenario')}: "))
    if len(others) > CAUSES:
        say(f"  ... and {counted(len(others) - CAUSES, 'rarer cause')}")


def _print_summary(results: Results) -> None:
    rows = [["Rule", "passed", "failed", "known", "unsupported", "error", "paragraphs verified"]]
    for rule, summary in by_rule(results).items():
        counts = Counter(each.outcome for each in summary.scenarios if each.binds)
        verified = f"{summary.verified} of {summary.checkable}" if summary.checkable else ""
        rows.append([rule, *(str(counts[outcome] or "-") for outcome in Outcome), verified])
    heading("Binding scenarios by rule")
    say(indent("\n".join(aligned(rows, right=True)), "  "))
    for status, title in (
        (Status.NO_SCENARIO, "No scenario"),
        (Status.ADVISORY_ONLY, "Only advisory scenarios"),
    ):
        if bare := [e.citation for e in results.paragraphs if e.in_scope and e.status is status]:
            say(wrapped(listed(bare, 12), f"  {title}: "))


def _print_verdict(results: Results, out: Path | None) -> None:
    say()
    for title, binds in (("Binding", True), ("Advisory", False)):
        if counts := tally(each for each in results.scenarios if each.binds is binds):
            say(f"{title}: {counts}")
    if chosen := [f"{e.name}={e.choice}" for e in results.readings if not e.is_default]:
        say(wrapped(", ".join(chosen), "Readings other than the default: "))
    if left_out := not_offered(results):
        say(wrapped(left_out, ""))
    say(wrapped(layers_in_words(results), ""))
    if out:
        say(f"Report: {out / HTML}")
    heading(verdict_line(results), _STYLES[results.verdict])
    for reason in results.reasons:
        say(wrapped(reason))
