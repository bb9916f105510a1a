"""`bookcheck report`."""

from pathlib import Path
from typing import Annotated

import typer
from msgspec.structs import replace

from bookcheck.cli.options import OutOption, RequireOption
from bookcheck.reports.formats.terminal import print_results
from bookcheck.reports.merging import merge
from bookcheck.reports.results import Verdict
from bookcheck.reports.storage import (
    find_results,
    gather_allure,
    gather_replays,
    read_results,
    write_results,
)
from bookcheck.reports.verdict import classify, exit_code_of_whole


def command(
    results: Annotated[
        list[Path],
        typer.Argument(metavar="RESULTS...", help="results.json files, or folders that hold them."),
    ],
    out: OutOption,
    require: RequireOption = None,
) -> None:
    """Merge the results of shards, classify them again, and write the reports."""
    files = [file for path in results for file in find_results(path, but_not_in=out)]
    merged = merge([(file, read_results(file)) for file in files])
    if require:
        merged = classify(replace(merged, require=Verdict(require)))
    gather_allure([file.parent for file in files], out)
    gather_replays([file.parent for file in files], out)
    write_results(merged, out)
    print_results(merged, out)
    raise typer.Exit(exit_code_of_whole(merged))
