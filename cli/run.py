"""`bookcheck run`."""

import re
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from bookcheck.adapters.profile import load_profile
from bookcheck.cli.options import (
    AsOfOption,
    EngineOption,
    FeaturesOption,
    JobsOption,
    OutOption,
    ProductOption,
    RequireOption,
    RulebookOption,
    RuleOption,
    SeedOption,
    SoakOption,
    StepsOption,
    TimeoutOption,
    VariationsOption,
    parse_date,
)
from bookcheck.cli.progress import progress_bar
from bookcheck.files.errors import InputError
from bookcheck.reports.formats.terminal import print_results
from bookcheck.reports.layers import Layers
from bookcheck.reports.results import Verdict
from bookcheck.reports.storage import clear_results
from bookcheck.reports.whole_run import run_suite
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Scope
from bookcheck.steps.loading.suite import load_around, load_scenarios

AllVersionsOption = Annotated[
    bool, typer.Option("--all-versions", help="Run every scenario, on a date when it applies.")
]
IdOption = Annotated[
    list[str] | None,
    typer.Option("--id", metavar="ID", help="Only this scenario or outline. May repeat."),
]
MaxFailuresOption = Annotated[
    int | None,
    typer.Option("--max-failures", metavar="N", min=1, help="Stop after this many failures."),
]
ShardOption = Annotated[
    str | None, typer.Option("--shard", metavar="I/N", help="Only part I of N, such as 1/4.")
]
JournalOption = Annotated[
    Path | None,
    typer.Option("--journal", metavar="FILE", help="Record each command and answer, for 'audit'."),
]


def command(
    engine: EngineOption = "reference",
    as_of: AsOfOption = None,
    all_versions: AllVersionsOption = False,
    rules: RuleOption = None,
    ids: IdOption = None,
    features: FeaturesOption = None,
    rulebooks: RulebookOption = None,
    out: OutOption = Path("bookcheck-results"),
    jobs: JobsOption = 1,
    shard: ShardOption = None,
    timeout: TimeoutOption = 10.0,
    product: ProductOption = None,
    require: RequireOption = None,
    seed: SeedOption = None,
    variations: VariationsOption = None,
    soak: SoakOption = None,
    max_failures: MaxFailuresOption = None,
    step_files: StepsOption = None,
    journal: JournalOption = None,
) -> None:
    """Run scenarios against an engine and give a verdict."""
    features, rulebooks, step_files = features or [], rulebooks or [], step_files or []
    scope = Scope(
        _date(as_of, all_versions),
        tuple(rules or ()),
        tuple(ids or ()),
        _shard(shard),
        product.product if product else None,
    )
    clear_results(out, features=features)
    catalogue = load_catalogue(rulebooks)
    profile = load_profile(engine, catalogue)
    # Whether a known failure excuses a variation is judged against the whole suite.
    if ids and not (features or rulebooks or step_files or profile.known_failures):
        scenarios = load_around(catalogue, ids)
    else:
        scenarios = load_scenarios(catalogue, features, rulebooks, step_files)
    with progress_bar() as bar:
        results = run_suite(
            profile,
            catalogue,
            scenarios,
            scope,
            features=features,
            rulebooks=rulebooks,
            step_files=step_files,
            max_failures=max_failures,
            jobs=jobs,
            timeout=timeout,
            out=out,
            journal=journal,
            on_plan=bar.on_plan,
            on_result=bar.on_result,
            on_soak=bar.on_soak,
            require=Verdict(require) if require else None,
            layers=Layers(seed, variations, soak),
        )
    print_results(results, out)
    raise typer.Exit(results.exit_code)


def _date(as_of: str | None, all_versions: bool) -> date | None:
    if as_of is None:
        return None if all_versions else date.today()
    if all_versions:
        raise InputError("give --as-of or --all-versions, not both")
    return parse_date(as_of)


def _shard(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    found = re.fullmatch(r"([0-9]{1,4}) ?/ ?([0-9]{1,4})", text.strip())
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise InputError(f"--shard {text!r} must be I/N with I from 1 to N, such as 1/4")
    return int(found[1]), int(found[2])
