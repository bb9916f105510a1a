"""`bookcheck gate`."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from bookcheck.adapters.profile import load_profile
from bookcheck.cli.options import (
    EngineOption,
    Format,
    FormatOption,
    JobsOption,
    ProductOption,
    RulebookOption,
    SeedOption,
    SoakOption,
    StepsOption,
    TimeoutOption,
    VariationsOption,
    parse_date,
)
from bookcheck.cli.progress import progress_bar
from bookcheck.files.errors import InputError
from bookcheck.reports.gate.decision import decide
from bookcheck.reports.gate.output import clear_decision, print_decision, write_decision
from bookcheck.reports.gate.runs import gather_evidence, read_baseline
from bookcheck.reports.gate.subject import Subject
from bookcheck.reports.layers import WRITTEN_ONLY, Layers, fresh_seed
from bookcheck.reports.results import Results
from bookcheck.reports.storage import as_json
from bookcheck.reports.whole_run import run_suite
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Scope
from bookcheck.steps.loading.suite import load_scenarios


def command(
    engine: EngineOption,
    filing: Annotated[
        str | None, typer.Option(metavar="ID", help="The filing to be ready for.")
    ] = None,
    day: Annotated[
        str | None, typer.Option("--date", metavar="DATE", help="The date to be ready for.")
    ] = None,
    baseline: Annotated[
        Path | None,
        typer.Option(metavar="RESULTS", help="Earlier results: what passed there must still pass."),
    ] = None,
    rulebook: RulebookOption = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where the decision and the results go.")
    ] = None,
    jobs: JobsOption = 1,
    timeout: TimeoutOption = 10.0,
    format: FormatOption = Format.TEXT,
    product: ProductOption = None,
    seed: SeedOption = None,
    variations: VariationsOption = None,
    soak: SoakOption = None,
    steps: StepsOption = None,
) -> None:
    """Say whether an engine is ready for an effective date: GO, or NO-GO with each reason.

    The seed is by default that of the baseline, if it has one.
    """
    rulebooks = rulebook or []
    catalogue = load_catalogue(rulebooks)
    profile = load_profile(engine, catalogue)
    dated = catalogue.with_dates(profile.go_live)
    if filing is not None and day is None:
        subject = Subject.of_filing(dated, filing)
    elif day is not None and filing is None:
        subject = Subject.of_date(dated, parse_date(day), date.today())
    else:
        raise InputError("give either --filing ID or --date DATE")
    subject = replace(subject, product=product.product if product else None)
    scenarios = load_scenarios(catalogue, (), rulebooks, steps or [])
    earlier = read_baseline(baseline, out) if baseline else None
    if seed is None:
        seed = earlier.seed if earlier and earlier.seed is not None else fresh_seed()
    on_engine = partial(
        run_suite, profile, catalogue, rulebooks=rulebooks, step_files=steps or [], timeout=timeout
    )

    def run(as_of: date, folder: str) -> Results:
        with progress_bar(f"As of {as_of}") as bar:
            return on_engine(
                scenarios,
                Scope(as_of, product=subject.product),
                jobs=jobs,
                out=out and out / folder,
                on_plan=bar.on_plan,
                on_result=bar.on_result,
                layers=Layers(seed, variations, soak),
            )

    def try_out(some: Sequence[Scenario], as_of: date) -> Results:
        scope = Scope(as_of, ids=tuple(each.id for each in some))
        return on_engine(some, scope, layers=WRITTEN_ONLY)

    if out:
        clear_decision(out)
    decision = decide(gather_evidence(subject, scenarios, earlier, run, try_out))
    if out:
        write_decision(decision, out)
    if format is Format.JSON:
        sys.stdout.buffer.write(as_json(decision))
    else:
        print_decision(decision, out)
    raise typer.Exit(decision.exit_code)
