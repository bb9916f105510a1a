"""`bookcheck calibrate`."""

import os
import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import load_profile
from bookcheck.cli.options import (
    AsOfOption,
    EngineOption,
    Format,
    FormatOption,
    RulebookOption,
    TimeoutOption,
    parse_date,
)
from bookcheck.cli.progress import progress_bar
from bookcheck.exploration.diagnosis.calibration import calibrate, probes
from bookcheck.files.atomic import write_atomically
from bookcheck.files.errors import InputError
from bookcheck.reports.calibrated_profile import profile_text
from bookcheck.reports.formats.console import say, wrapped
from bookcheck.reports.storage import as_json
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.session import run_scenarios

FileOption = Annotated[
    Path | None,
    typer.Option("--out", metavar="FILE", help="Write the profile here, in place of printing it."),
]
ForceOption = Annotated[bool, typer.Option("--force", help="Overwrite FILE if it is there.")]


def command(
    engine: EngineOption,
    format: FormatOption = Format.TEXT,
    out: FileOption = None,
    force: ForceOption = False,
    as_of: AsOfOption = None,
    rulebooks: RulebookOption = None,
    timeout: TimeoutOption = 10.0,
) -> None:
    """Work out an engine's readings from its behaviour, and write its profile."""
    if out and os.path.lexists(out) and not force:
        raise InputError("is there already; give --force to overwrite it", out)
    catalogue = load_catalogue(rulebooks or [])
    profile = load_profile(engine, catalogue)
    catalogue = catalogue.with_dates(profile.go_live)
    scenarios = load_scenarios(catalogue, (), rulebooks or [])
    planned = probes(scenarios, catalogue, parse_date(as_of) if as_of else None)
    with progress_bar() as bar:
        bar.on_plan(len(planned))
        make_adapter = partial(open_adapter, profile, timeout, catalogue)
        run = run_scenarios(planned, profile, catalogue, make_adapter, on_result=bar.on_result)
    if run.interrupted:
        raise KeyboardInterrupt
    if run.stopped:
        raise EngineError(f"nothing was worked out, since the run ended early: {run.stopped}")
    found = calibrate(list(zip(planned, run.results, strict=True)), profile, catalogue)

    if out:
        write_atomically(out, profile_text(profile, found, catalogue, out.absolute().parent))
    if format is Format.JSON:
        readings = {name: each.choice for name, each in found.items()}
        reasons = {name: each.why for name, each in found.items()}
        sys.stdout.buffer.write(as_json({"format": 1, "readings": readings, "reasons": reasons}))
    elif out:
        for name, each in found.items():
            say(f"{name}: {each.choice}" if each.choice else wrapped(each.why, f"{name}: null  "))
        told = sum(each.choice is not None for each in found.values())
        say(
            f"\nWrote {out}, with {told} of {len(found)} readings. 'bookcheck run' gives a verdict."
        )
    else:
        say(profile_text(profile, found, catalogue, profile.folder).rstrip())
    if broken := next((each for each in run.results if each.outcome is Outcome.ERROR), None):
        assert broken.failure
        raise EngineError(f"the engine broke in {broken.id}: {broken.failure.message}")
