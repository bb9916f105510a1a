"""`bookcheck rules`."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from bookcheck.cli.options import RulebookOption, parse_date
from bookcheck.reports.changes.trace import trace
from bookcheck.reports.changes.trace_output import as_csv, print_details, print_matrix
from bookcheck.reports.storage import as_json
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.suite import load_scenarios


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


def command(
    citation: Annotated[
        str | None,
        typer.Argument(metavar="[CITATION]", help="A rule or paragraph, with all below it."),
    ] = None,
    format: Annotated[Format, typer.Option(case_sensitive=False)] = Format.TEXT,
    rulebook: RulebookOption = None,
    as_of: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="Number them as on this date; by default, the latest."),
    ] = None,
) -> None:
    """Trace paragraphs to their versions, filings, readings, scenarios and engine code."""
    catalogue = load_catalogue(rulebook or ()).numbered_on(parse_date(as_of) if as_of else None)
    traces = trace(catalogue, load_scenarios(catalogue, (), rulebook or ()), citation)
    if format is Format.JSON:
        sys.stdout.buffer.write(as_json({"format": 1, "paragraphs": traces}))
    elif format is Format.CSV:
        sys.stdout.buffer.write(as_csv(traces))
    elif citation:
        print_details(traces)
    else:
        print_matrix(traces)
