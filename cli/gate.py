"""`bookcheck gate`."""

import sys
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from bookcheck.adapters.profile import load_profile
from bookcheck.cli.options import (
    EngineOption,
    Format,
    FormatOption,
    JobsOption,
    RulebookOption,
    TimeoutOption,
    parse_date,
)
from bookcheck.cli.progress import progress_bar
from bookcheck.files.errors import InputError
from bookcheck.reports.gate.decision import decide
from bookcheck.reports.gate.output import clear_decision, print_decision, write_decision
from bookcheck.reports.gate.runs import gather_evidence, read_baseline
from bookcheck.reports.gate.subject import Subject
from bookcheck.reports.results import Results
from bookcheck.reports.storage import as_json
from bookcheck.reports.whole_run import run_suite
from bookcheck.rulebook.catalogue import load_catalogue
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
) -> None:
    """Say whether an engine is ready for an effective date: GO, or NO-GO with each reason."""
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
    scenarios = load_scenarios(catalogue, (), rulebooks)
    earlier = read_baseline(baseline, out) if baseline else None

    def run(as_of: date, folder: str) -> Results:
        with progress_bar(f"As of {as_of}") as bar:
            return run_suite(
                profile,
                catalogue,
                scenarios,
                Scope(as_of),
                features=(),
                rulebooks=rulebooks,
                jobs=jobs,
                timeout=timeout,
                out=out and out / folder,
                on_plan=bar.on_plan,
                on_result=bar.on_result,
            )

    if out:
        clear_decision(out)
    decision = decide(gather_evidence(subject, scenarios, earlier, run))
    if out:
        write_decision(decision, out)
    if format is Format.JSON:
        sys.stdout.buffer.write(as_json(decision))
    else:
        print_decision(decision, out)
    raise typer.Exit(decision.exit_code)
