"""`bookcheck audit`."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bookcheck.adapters.profile import Profile, load_log_profile
from bookcheck.audit.market import Market
from bookcheck.audit.readers.formats import LogFormat
from bookcheck.audit.reports.storage import clear_audit, write_audit
from bookcheck.audit.reports.terminal import print_audit
from bookcheck.audit.whole_audit import STDIN, audit_logs
from bookcheck.cli.options import MOST_JOBS, OutOption, RulebookOption, parse_date
from bookcheck.cli.progress import progress_bar
from bookcheck.files.errors import InputError
from bookcheck.rulebook.catalogue import load_catalogue

_KILOBYTE = 1024


def command(
    logs: Annotated[
        list[Path] | None,
        typer.Argument(metavar="LOG...", help="Plain or gzipped; '-' is standard input."),
    ] = None,
    log_format: Annotated[
        LogFormat | None, typer.Option(case_sensitive=False, help="Detected by default.")
    ] = None,
    profile: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The market, its readings, and a CSV log's headings."),
    ] = None,
    as_of: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="The date whose rules apply; the log's, or else today."),
    ] = None,
    rulebooks: RulebookOption = None,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, max=MOST_JOBS, help="Workers to share the symbols among."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Use this Dask cluster's workers.")
    ] = None,
    out: OutOption = Path("bookcheck-audit"),
) -> None:
    """Judge what an engine really did, from its logs."""
    paths = _distinct(logs or [])
    day = None if as_of is None else parse_date(as_of)
    clear_audit(out)
    catalogue = load_catalogue(rulebooks or [])
    stated = load_log_profile(profile, catalogue) if profile else Profile()
    market = Market(stated, catalogue.with_dates(stated.go_live), day)
    with progress_bar("Kilobytes") as bar:
        if all(path.is_file() for path in paths):
            bar.on_plan(sum(path.stat().st_size for path in paths) // _KILOBYTE)
        audit = audit_logs(
            paths,
            market,
            format=log_format,
            jobs=jobs,
            scheduler=scheduler,
            on_read=lambda count: bar.advance(count // _KILOBYTE),
        )
    with closing(audit.tally):
        print_audit(audit, write_audit(audit, out))
    raise typer.Exit(audit.exit_code)


def _distinct(paths: list[Path]) -> list[Path]:
    if not paths and sys.stdin.isatty():
        raise InputError("name a log, or pipe one in")
    return list({path.resolve(): path for path in paths}.values()) or [Path(STDIN)]
