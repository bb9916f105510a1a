"""Joins the shards of one run, and refuses parts of different runs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from msgspec.structs import replace

from bookcheck.files.errors import InputError
from bookcheck.files.printable import one_line
from bookcheck.reports.phrases import listed
from bookcheck.reports.results import LayerRecord, Results, Shards
from bookcheck.reports.verdict import classify

Part = tuple[Path, Results]

# Paths may differ from one machine to the next, so the digest stands in for them.
_MUST_AGREE: dict[str, Callable[[Results], object]] = {
    "engine": lambda run: run.engine.name,
    "engine version": lambda run: run.engine.version,
    "capabilities": lambda run: run.engine.capabilities,
    "fixed settings": lambda run: _pairs(run.engine.settings),
    "bookcheck version": lambda run: run.suite.version,
    "features digest": lambda run: run.suite.digest,
    "date": lambda run: run.scope.as_of or "all versions",
    "--rule": lambda run: run.scope.rules,
    "--id": lambda run: run.scope.ids,
    "--product": lambda run: run.scope.product or "both",
    "--variations": lambda run: run.layers.variations,
    "--soak": lambda run: run.layers.soak,
    "use of --features": lambda run: bool(run.scope.features),
    "readings": lambda run: _pairs({each.name: each.choice for each in run.readings}),
    "go-live dates": lambda run: _pairs(run.go_live),
    "known failures": lambda run: _pairs({e.id: e.expires or "never" for e in run.known_failures}),
    "number of shards": lambda run: run.shards.total,
    "number of scenarios": lambda run: run.planned_as_written,
    "paragraphs": lambda run: _pairs({each.citation: each.binding for each in run.paragraphs}),
}


def merge(parts: Sequence[Part]) -> Results:
    if errors := list(_disagreements(parts)) or list(_overlaps(parts)):
        raise InputError.of_all(errors, most=10)
    runs = sorted((results for _, results in parts), key=lambda run: run.shards.held)
    first = runs[0]
    scenarios = [scenario for run in runs for scenario in run.scenarios]
    if len(runs) > 1:
        scenarios.sort(key=lambda scenario: (scenario.file, scenario.line))
    held = sorted({index for run in runs for index in run.shards.held})
    return classify(
        replace(
            first,
            shards=Shards(tuple(held), first.shards.total),
            started=max(run.started for run in runs),
            seconds=round(sum(run.seconds for run in runs), 3),
            interrupted=any(run.interrupted for run in runs),
            stopped="; ".join(dict.fromkeys(run.stopped for run in runs if run.stopped)),
            gave_up=next((run.gave_up for run in runs if run.gave_up), ""),
            require=next((run.require for run in runs if run.require), None),
            planned=first.planned_as_written + sum(each.is_soak for each in scenarios),
            layers=_layers(runs),
            scenarios=tuple(scenarios),
        )
    )


def _layers(runs: Sequence[Results]) -> LayerRecord:
    """Shards that were given no seed have one each. The first has the soak, and names the run."""
    seeds = [
        seed
        for run in runs
        for seed in run.layers.shard_seeds or [run.seed] * len(run.shards.held)
        if seed is not None
    ]
    return replace(
        runs[0].layers,
        soak_sent=sum(run.layers.soak_sent for run in runs),
        shard_seeds=tuple(seeds) if len(set(seeds)) > 1 else (),
    )


def _pairs(values: Mapping[str, object]) -> tuple[str, ...]:
    return tuple(sorted(f"{key}={value}" for key, value in values.items()))


def _disagreements(parts: Sequence[Part]) -> Iterator[InputError]:
    first_path, first = parts[0]
    for path, results in parts[1:]:
        for what, value_in in _MUST_AGREE.items():
            here, there = value_in(results), value_in(first)
            if here != there:
                cause = (
                    f"is not from the same run: it differs in {what}, with {_apart(here, there)} "
                    f"where {first_path} has {_apart(there, here)}"
                )
                yield InputError(one_line(cause), path)
                break


def _apart(value: object, other: object) -> str:
    if isinstance(value, tuple) and isinstance(other, tuple):
        return listed(sorted(set(value) - set(other))) or "none"
    return str(value)


def _overlaps(parts: Sequence[Part]) -> Iterator[InputError]:
    homes: dict[str, Path] = {}
    for path, results in parts:
        total = results.shards.total
        contents = [
            *(f"shard {i}/{total}" if total > 1 else "the whole run" for i in results.shards.held),
            *(f"the scenario {each.id} as of {each.as_of}" for each in results.scenarios),
        ]
        for content in contents:
            if content in homes:
                yield InputError(one_line(f"repeats {content}, already in {homes[content]}"), path)
                break
            homes[content] = path
