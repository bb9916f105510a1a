"""`bookcheck strength`."""

import sys
from collections.abc import Sequence
from itertools import groupby
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import track

from bookcheck.cli.options import FeaturesOption, Format, FormatOption, RuleOption
from bookcheck.exploration.faults.strength import Catch, Judges, faults_within
from bookcheck.files.errors import InputError
from bookcheck.reports.formats.console import GREEN, RED, heading, say, wrapped
from bookcheck.reports.formats.failure_note import aligned
from bookcheck.reports.storage import as_json
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.suite import load_scenarios

ListOption = Annotated[bool, typer.Option("--list", help="Name the faults, and run nothing.")]
ExploreOption = Annotated[bool, typer.Option(help="Also count those that explore finds alone.")]


def command(
    rules: RuleOption = None,
    features: FeaturesOption = None,
    only_list: ListOption = False,
    explore: ExploreOption = True,
    format: FormatOption = Format.TEXT,
) -> None:
    """Measure how many seeded faults the scenarios catch."""
    catalogue = load_catalogue()
    faults = faults_within(rules or (), catalogue)
    if not faults:
        raise InputError("nothing to measure: no fault is seeded in those paragraphs")
    if only_list:
        catches = [Catch(each.name, each.citation, each.misreading, None, None) for each in faults]
    else:
        judges = Judges(faults, load_scenarios(catalogue, features or ()), catalogue)
        quiet = not sys.stderr.isatty()
        shown = track(faults, "Faults", console=Console(stderr=True), transient=True, disable=quiet)
        catches = [judges.judge(fault, explore) for fault in shown]
    if format is Format.JSON:
        sys.stdout.buffer.write(as_json({"format": 1, "faults": catches}))
    elif only_list:
        say("\n".join(aligned([(each.fault, each.citation, each.misreading) for each in catches])))
    else:
        _print(catches, explore)
    raise typer.Exit(0 if only_list or all(each.caught_by for each in catches) else 1)


def _counts(catches: Sequence[Catch], explore: bool) -> list[str]:
    caught = sum(each.caught_by is not None for each in catches)
    found = sum(bool(each.found_by_explore) for each in catches)
    return [str(len(catches)), str(caught), str(found) if explore else "-"]


def _print(catches: Sequence[Catch], explore: bool) -> None:
    rows = [["Paragraph", "faults", "caught by its scenarios", "found by explore"]]
    for citation, group in groupby(catches, key=lambda each: each.citation):
        rows.append([citation, *_counts(list(group), explore)])
    say("\n".join(aligned(rows, right=True)))
    if missed := [each for each in catches if not each.caught_by]:
        heading("Not caught", RED)
    for each in missed:
        say(wrapped(f"{each.fault} ({each.citation}): {each.misreading}"))
    faults, caught, found = _counts(catches, explore)
    heading(f"The scenarios catch {caught} of {faults} seeded faults.", RED if missed else GREEN)
    if explore:
        say(f"explore alone finds {found}.")
