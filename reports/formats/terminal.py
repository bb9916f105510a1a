"""A run's results for the terminal: failures, the summary by rule, caveats, the verdict."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from textwrap import indent

from bookcheck.files.printable import one_line
from bookcheck.reports.formats.console import GREEN, RED, YELLOW, heading, say, wrapped
from bookcheck.reports.formats.failure_note import aligned, failure_note, summaries_in
from bookcheck.reports.phrases import counted, listed, tally, verdict_line
from bookcheck.reports.results import Results, Status, Verdict
from bookcheck.reports.storage import HTML
from bookcheck.reports.summary import by_rule, group_causes, why_unsupported
from bookcheck.reports.verdict import BROKEN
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
    _print_verdict(results, out)


def _print_failures(results: Results) -> None:
    broken = [each for each in results.scenarios if each.outcome in BROKEN]
    advisory = [each for each in broken if not each.binds and each.outcome is Outcome.FAILED]
    serious = [each for each in broken if each.binds or each.outcome is Outcome.ERROR]
    if results.scope.ids:
        serious, advisory = [each for each in results.scenarios if each.failure], []
    serious = _most_varied_first(serious)
    summaries = summaries_in(results)
    for scenario in serious[:IN_FULL]:
        label = scenario.outcome.upper() + ("" if scenario.binds else " (advisory)")
        heading(one_line(f"{label}: {scenario.name} [{scenario.id}]"), RED)
        note = failure_note(results, scenario, summaries, 15 if len(serious) > 1 else 200)
        say(indent(note, "  "))
    rest = sorted(serious[IN_FULL:], key=lambda each: (each.file, each.line))
    _print_briefly("More failures and errors; run one with --id to see it in full", rest)
    _print_briefly("Advisory failures, which do not decide the verdict", advisory)


def _most_varied_first(scenarios: Sequence[ScenarioResult]) -> list[ScenarioResult]:
    """One from each file before a second from any, since one defect often fails a whole file."""
    seen: Counter[str] = Counter()

    def turn(scenario: ScenarioResult) -> int:
        seen[scenario.file] += 1
        return seen[scenario.file]

    return sorted(scenarios, key=turn)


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
    if out:
        say(f"Report: {out / HTML}")
    heading(verdict_line(results), _STYLES[results.verdict])
    for reason in results.reasons:
        say(wrapped(reason))
