"""`bookcheck impact`: what a redline changes, and which scenarios and code that touches."""

import os
import re
import sys
from collections.abc import Sequence
from datetime import date, timedelta
from pathlib import Path
from typing import Annotated

import msgspec
import typer

from bookcheck.cli.options import Format, FormatOption, RulebookOption, parse_date
from bookcheck.files.errors import InputError
from bookcheck.files.printable import one_line
from bookcheck.reports.changes.draft import default_id, write_draft
from bookcheck.reports.changes.engine_code import implementations
from bookcheck.reports.changes.impact import Impact, assess, edition_amended
from bookcheck.reports.changes.impact_text import render
from bookcheck.reports.changes.routine_work import routine_work
from bookcheck.rulebook.catalogue import Catalogue, load_catalogue
from bookcheck.rulebook.redline.reader import read_redline
from bookcheck.steps.loading.renumbered import renumbered
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.suite import load_scenarios

# A filing that is effective on receipt usually becomes operative after this long.
USUAL_DELAY = timedelta(days=30)


def command(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="An Exhibit 5: text, Markdown, HTML, Word or PDF."),
    ],
    format: FormatOption = Format.TEXT,
    rulebook: RulebookOption = None,
    exchange: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="How citations begin, such as EDGX, if FILE omits it."),
    ] = None,
    draft: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write a draft filing and feature stubs in this folder."),
    ] = None,
    id: Annotated[
        str | None,
        typer.Option(metavar="FILING", help="The draft's id; by default, FILE's number or name."),
    ] = None,
    effective: Annotated[
        str | None,
        typer.Option(
            metavar="DATE", help="The draft's effective date; by default, in 30 days or more."
        ),
    ] = None,
) -> None:
    """Read a redline and list the paragraphs, scenarios and engine code that it touches."""
    if draft is None and (id or effective):
        raise InputError("--id and --effective describe a draft, so they need --draft DIR")
    if exchange is not None and not re.fullmatch("[A-Za-z][A-Za-z0-9]*", exchange):
        raise InputError(f"--exchange takes one word, such as EDGX, not {exchange!r}")
    day = parse_date(effective) if effective else None
    folders = rulebook or []
    latest = load_catalogue(folders)
    catalogue = latest.numbered_on(day)
    redline = read_redline(file, catalogue, exchange)
    if day is None:
        edition = edition_amended(redline, latest)
        day = _usual_date(latest, edition)
        catalogue = latest.numbered_on(day) if draft else latest.in_edition(edition)
    scenarios = [renumbered(each, catalogue) for each in load_scenarios(latest, rulebooks=folders)]
    code = implementations(catalogue)
    impact = assess(one_line(str(file)), redline, catalogue, scenarios, code, day)
    outcome = _draft(impact, catalogue, scenarios, draft, id, day) if draft else None
    if format is Format.JSON:
        sys.stdout.buffer.write(msgspec.json.format(msgspec.json.encode(impact)) + b"\n")
    else:
        text = render(impact, colour=sys.stdout.isatty() and "NO_COLOR" not in os.environ)
        sys.stdout.buffer.write(f"{text}\n".encode(sys.stdout.encoding, "replace"))
    sys.stdout.flush()
    if outcome:
        typer.echo(f"\n{outcome}", err=format is Format.JSON)


def _usual_date(catalogue: Catalogue, edition: int) -> date:
    """In any case after the user's filings whose numbering the redline has."""
    renumberings = catalogue.numbering.renumberings[:edition]
    built_on = (catalogue.filings[each.filing] for each in renumberings if each.moves)
    after = (each.effective + timedelta(days=1) for each in built_on if each.effective < date.max)
    return max([date.today() + USUAL_DELAY, *after])


def _draft(
    impact: Impact,
    catalogue: Catalogue,
    scenarios: Sequence[Scenario],
    folder: Path,
    id: str | None,
    day: date,
) -> str:
    filing = id or default_id(impact, catalogue)
    work = routine_work(impact, catalogue, scenarios, filing, day)
    written = write_draft(impact, catalogue, folder, filing, day, work)
    if not written:
        return "Nothing to draft: the catalogue has the text of every paragraph placed."
    files = "".join(f"  {path}\n" for path in written)
    remarks = "".join(f"{each}\n" for each in work.remarks())
    return (
        f"Drafted {filing}, effective {day}:\n{files}{remarks}"
        f"Finish them, then pass --rulebook {folder} to lint, run and gate."
    )
