"""A variation's failure as it is reported: what it needs, a short transcript, and a replay."""

from collections import Counter
from collections.abc import Sequence
from textwrap import indent

from msgspec.structs import replace

from bookcheck.exploration.variations.replay import lines_of, steps_in_words
from bookcheck.exploration.variations.search import Finding
from bookcheck.exploration.variations.variation import Variation
from bookcheck.steps.checking.outcomes import Exchange, Failure
from bookcheck.steps.loading.scenario import Scenario

MOST_COMMANDS_SHOWN = 40


def failure_of(finding: Finding, scenario: Scenario) -> Failure:
    variation, (trial, error) = finding
    assert error
    failure = trial.failure(error)
    step = ""
    if failure.line is not None:
        line = next(lines_of([variation.script[failure.line]]))
        step = f"{line.keyword} {line.text}"
    return replace(
        failure,
        step=step,
        line=None,
        transcript=_summarised(failure.transcript),
        only_with=variation.words,
        replay=_feature(variation, scenario),
    )


def _summarised(transcript: Sequence[Exchange]) -> tuple[Exchange, ...]:
    if len(transcript) <= MOST_COMMANDS_SHOWN + 10:
        return tuple(transcript)
    left_out = transcript[1:-MOST_COMMANDS_SHOWN]
    kinds = Counter(str(each.wire_command["type"]) for each in left_out)
    counts = ", ".join(f"{many:,} {kind}" for kind, many in kinds.most_common(4))
    words = f"... {len(left_out):,} commands ({counts}), which the replay has in full"
    return transcript[0], Exchange(words, (), {}, ()), *transcript[-MOST_COMMANDS_SHOWN:]


def _feature(variation: Variation, scenario: Scenario) -> str:
    tags = [f"@id:{scenario.id}.varied", *(f"@rule:{rule}" for rule in scenario.rules)]
    tags += [f"@reading:{name}={choice}" for name, choice in scenario.readings.items()]
    dates = {"from": scenario.since, "until": scenario.until}
    tags += [f"@{name}:{filing}" for name, filing in dates.items() if filing]
    lines = [
        *(f"# It fails only {words}." for words in variation.words),
        " ".join(tags),
        f"Scenario: {scenario.name}",
        *(f"  {line}" for line in steps_in_words(variation.script)),
    ]
    return f"Feature: A variation of {scenario.id}\n\n" + indent("\n".join(lines), "  ") + "\n"
