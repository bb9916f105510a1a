"""Wording that every kind of report shares."""

import shlex
from collections import Counter
from collections.abc import Iterable, Sequence

from bookcheck.files.printable import one_line
from bookcheck.reports.results import Results, ScopeRecord
from bookcheck.rulebook.model import Paragraph, Version
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[object], most: int = 5) -> str:
    rest = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + rest


def tally(scenarios: Iterable[ScenarioResult]) -> str:
    """Such as `31 passed, 2 failed`."""
    counts = Counter(each.outcome for each in scenarios)
    nouns = {Outcome.KNOWN_FAILURE: "known failure", Outcome.ERROR: "error"}
    return ", ".join(
        counted(counts[outcome], nouns[outcome])
        if outcome in nouns
        else f"{counts[outcome]} {outcome.replace('-', ' ')}"
        for outcome in Outcome
        if counts[outcome]
    )


def scope_in_words(scope: ScopeRecord) -> str:
    narrowed = [
        f"{option} {listed(values)}"
        for option, values in (
            ("--rule", scope.rules),
            ("--id", scope.ids),
            ("--features", scope.features),
        )
        if values
    ]
    what = f"only {' with '.join(narrowed)}" if narrowed else "the whole suite"
    if scope.rulebooks:
        what += f", with --rulebook {listed(scope.rulebooks)}"
    return f"{what}, {f'as of {scope.as_of}' if scope.as_of else 'in all versions of the rules'}"


def verdict_line(results: Results) -> str:
    verdict = results.verdict + ("" if results.complete else " (incomplete)")
    moved = [f"{filing} from {day}" for filing, day in results.go_live.items()]
    scope = scope_in_words(results.scope) + (f", taking {listed(moved)}" if moved else "")
    return one_line(f"Verdict: {verdict} - {results.engine} on {scope}")


def change_not_shown(paragraph: Paragraph, version: Version) -> str:
    what = "it or a paragraph below it" if paragraph.kind == "lead-in" else "it"
    if version.change == "deleted":
        what = "it or a paragraph above it"
    tag = "" if paragraph.begins_with(version) else f" tagged @from:{version.filing}"
    return (
        f"{paragraph.citation} is {version.change} by {version.filing}, "
        f"and no binding scenario{tag} cites {what}."
    )


def rerun_command(results: Results, scenario: ScenarioResult) -> str:
    words = ["bookcheck", "run", "--engine", results.engine.source, "--id", scenario.id]
    if scenario.as_of != results.started.date():
        words += ["--as-of", str(scenario.as_of)]
    for path in results.scope.features:
        words += ["--features", path]
    for path in results.scope.rulebooks:
        words += ["--rulebook", path]
    return shlex.join(words)
