"""Wording that every kind of report shares."""

import shlex
from collections import Counter
from collections.abc import Iterable, Sequence

from bookcheck.files.printable import one_line
from bookcheck.reports.results import Results, ScopeRecord
from bookcheck.rulebook.model import Paragraph, Version
from bookcheck.steps.checking.outcomes import Failure, Outcome, ScenarioResult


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
    if scope.product:
        what += f" for {scope.product}"
    if scope.rulebooks:
        what += f", with --rulebook {listed(scope.rulebooks)}"
    return f"{what}, {f'as of {scope.as_of}' if scope.as_of else 'in all versions of the rules'}"


def verdict_line(results: Results) -> str:
    verdict = results.verdict + ("" if results.complete else " (incomplete)")
    moved = [f"{filing} from {day}" for filing, day in results.go_live.items()]
    scope = scope_in_words(results.scope) + (f", taking {listed(moved)}" if moved else "")
    return one_line(f"Verdict: {verdict} - {results.engine} on {scope}{layers_left_out(results)}")


def layers_left_out(results: Results) -> str:
    layers = results.layers
    if not layers.variations:
        return ", with no variations" if layers.soak else ", written scenarios only"
    return ", with no soak" if results.scope.has_soak and not layers.soak else ""


def layers_in_words(results: Results) -> str:
    """The seed, and how much of each layer ran."""
    layers = results.layers
    ran = [each for each in results.scenarios if each.outcome is not Outcome.NOT_SUPPORTED]
    written = sum(not each.is_soak for each in ran)
    variations = sum(each.variations for each in results.scenarios)
    soak = f"a soak of {layers.soak_sent:,} commands" if layers.soak_sent else "no soak"
    words = (
        f"{written:,} written scenario{'s' * (written != 1)}, "
        f"{variations:,} variation{'s' * (variations != 1)} and {soak}."
    )
    if layers.reduced:
        words += " That is the smaller default of a slow connection; see --variations and --soak."
    if layers.shard_seeds:
        return f"Seeds {listed(layers.shard_seeds, 20)}, by shard: {words}"
    return words if results.seed is None else f"Seed {results.seed}: {words}"


def failure_message(failure: Failure) -> str:
    only = f" It fails only {' and '.join(failure.only_with)}." if failure.only_with else ""
    return failure.message + only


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
    is_varied = bool(scenario.failure and scenario.failure.only_with)
    if (scenario.is_soak or is_varied) and scenario.seed is not None:
        words += ["--seed", str(scenario.seed)]
        layer = "soak" if scenario.is_soak else "variations"
        if layer in results.layers.chosen:
            words += [f"--{layer}", str(getattr(results.layers, layer))]
    if scenario.is_soak and results.scope.product:
        words += ["--product", results.scope.product]
    if scenario.as_of != results.started.date():
        words += ["--as-of", str(scenario.as_of)]
    for path in results.scope.features:
        words += ["--features", path]
    for path in results.scope.rulebooks:
        words += ["--rulebook", path]
    for path in results.scope.steps:
        words += ["--steps", path]
    return shlex.join(words)
