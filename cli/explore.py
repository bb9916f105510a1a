"""`bookcheck explore`."""

import math
import secrets
import shlex
import sys
import time
from contextlib import closing
from datetime import date
from pathlib import Path
from textwrap import indent
from typing import Annotated

import typer

from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import load_profile
from bookcheck.cli.options import (
    AsOfOption,
    EngineOption,
    RulebookOption,
    TimeoutOption,
    parse_date,
)
from bookcheck.exploration.search.examiner import Examiner
from bookcheck.exploration.search.explore import examiner_for, explore
from bookcheck.exploration.search.failures.findings import Finding
from bookcheck.files.atomic import write_atomically
from bookcheck.files.errors import InputError
from bookcheck.reports.formats.console import GREEN, RED, heading, say, wrapped
from bookcheck.reports.phrases import counted
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.running.interrupts import interruptible


def _seconds(seconds: float) -> float:
    if math.isnan(seconds) or seconds <= 0:
        raise typer.BadParameter("must be above zero")
    return seconds


SeedOption = Annotated[
    int | None, typer.Option("--seed", metavar="N", help="Repeats a search; random by default.")
]
SecondsOption = Annotated[
    float, typer.Option("--seconds", metavar="N", callback=_seconds, help="How long to search.")
]
FindingsOption = Annotated[
    Path, typer.Option("--out", metavar="DIR", help="Where each finding goes, as a .feature.")
]


def command(
    engine: EngineOption,
    seed: SeedOption = None,
    seconds: SecondsOption = 30.0,
    out: FindingsOption = Path("bookcheck-findings"),
    as_of: AsOfOption = None,
    timeout: TimeoutOption = 10.0,
    rulebooks: RulebookOption = None,
) -> None:
    """Search for a disagreement between an engine and the reference."""
    day = date.today() if as_of is None else parse_date(as_of)
    seed = secrets.randbelow(1_000_000) if seed is None else seed
    if not next(each for each in (out, *out.absolute().parents) if each.exists()).is_dir():
        raise InputError("cannot be a folder, because a file is in the way", out)
    catalogue = load_catalogue(rulebooks or ())
    profile = load_profile(engine, catalogue)
    findings: list[Finding] = []
    with (
        interruptible() as interrupt,
        closing(open_adapter(profile, timeout, catalogue)) as adapter,
    ):
        examiner, info = examiner_for(adapter, profile, catalogue, day), adapter.info()
        origin = f"exploring {info.name} {info.version} with seed {seed}, on the rules of {day}"
        started = time.monotonic()
        examiner.deadline = started + seconds

        def is_over() -> bool:
            # The search gets at least as far as one comparison, so that it never passes on none.
            spent = time.monotonic() - started
            return spent > seconds and (examiner.sequences > 0 or spent > seconds + timeout)

        try:
            say(wrapped(f"E{origin[1:]}, for up to {seconds:g} seconds.", ""))
            sys.stdout.flush()
            for finding in explore(examiner, seed, is_over):
                path = out / f"{finding.id}.feature"
                write_atomically(path, finding.feature(origin))
                findings.append(finding)
                replay = ["--engine", engine, "--features", str(path), "--as-of", str(day)]
                replay += [word for each in rulebooks or () for word in ("--rulebook", str(each))]
                _show(finding, len(findings), replay)
        except KeyboardInterrupt:
            interrupt.happened = True
        _sum_up(findings, examiner, time.monotonic() - started, interrupt.happened)
    if any(finding.broke for finding in findings):
        raise typer.Exit(3)
    raise typer.Exit(1 if findings else 130 if interrupt.happened else 0)


def _show(finding: Finding, number: int, replay: list[str]) -> None:
    failure = finding.failure
    kind = "The engine broke" if finding.broke else "A disagreement"
    heading(f"{number}. {kind}: {finding.subject}", RED)
    say()
    heading_lines = finding.scenario.splitlines()[:2]
    shown = "\n".join((*heading_lines, indent(finding.steps_in_brief(), "  ")))
    for line in indent(shown, "   ").splitlines():
        say(line)
    say()
    say(wrapped(failure.message, "   "))
    for row in failure.actual:
        say(f"     the engine has: {' '.join(row)}")
    for line in failure.stderr.splitlines():
        say(f"     stderr: {line}")
    for name, choice in finding.readings.items():
        note = f"It takes {name} as '{choice}'. If yours is another reading, say so in a profile."
        say(wrapped(note, "   "))
    say(f"   Replay: bookcheck run {shlex.join(replay)}")


def _sum_up(findings: list[Finding], examiner: Examiner, seconds: float, interrupted: bool) -> None:
    if not (findings or examiner.compared or interrupted):
        raise InputError(
            "nothing was compared: the engine took no command. It needs the capability 'options' "
            "or 'stocks', and 'price-time' or 'pro-rata'"
        )
    found = counted(len(findings), "finding") if findings else "No findings"
    effort = f"{counted(examiner.commands, 'command')} and {seconds:.1f} seconds"
    style = RED if findings else "" if interrupted else GREEN
    heading(f"{'Interrupted. ' * interrupted}{found} in {effort}.", style)
    say(wrapped(", ".join(theme.name for theme in examiner.bounds.themes()), "Themes: "))
