"""`bookcheck compare`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bookcheck.cli.options import Format, FormatOption
from bookcheck.reports.changes.compare import compare
from bookcheck.reports.changes.compare_text import print_comparison
from bookcheck.reports.gate.runs import read_run
from bookcheck.reports.storage import as_json


def command(
    old: Annotated[
        Path, typer.Argument(metavar="OLD", help="A results file or folder, or a folder of shards.")
    ],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same, for the later run.")],
    format: FormatOption = Format.TEXT,
) -> None:
    """Set two runs side by side, by paragraph. Exit 1 on a regression."""
    comparison = compare(read_run(old), read_run(new))
    if format is Format.JSON:
        sys.stdout.buffer.write(as_json(comparison))
    else:
        print_comparison(comparison)
    raise typer.Exit(comparison.exit_code)
