"""The soak and `explore` against tracebook-conformance, each testing its own engine over stdio.

Each tool is timed from start to exit, engines included. The soak is a default run's, whole. The
peer starts its engine afresh for each trace, as its campaigns always do.
"""

import argparse
import compileall
import os
import re
import shlex
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from bookcheck import cli

SECONDS = 10
TRACES, EVENTS_A_TRACE = 25, 200

BOOKCHECK = [sys.executable, "-m", "bookcheck.cli"]
PEER = (
    "from importlib.metadata import entry_points; "
    "[script] = entry_points(group='console_scripts', name='tracebook-conformance'); "
    "raise SystemExit(script.load()())"
)
PEER_ENGINE = (
    "from tracebook.conformance import ReferenceEngineAdapter, serve_stdio; "
    "raise SystemExit(serve_stdio(ReferenceEngineAdapter))"
)
SERVE = f"exec:{shlex.join([*BOOKCHECK, 'serve'])}"
SOAK = """
from bookcheck.cli.main import _collect_garbage_less_often

_collect_garbage_less_often()  # As `run` does.
import sys
from datetime import date
from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.soak import DEFAULT_SOAK, soak
from bookcheck.rulebook.catalogue import load_catalogue

profile, seed = Profile(sys.argv[1]), int(sys.argv[2])
adapter, catalogue = open_adapter(profile, 10), load_catalogue()
run = soak(adapter, profile, catalogue, as_of=date.today(), seed=seed, commands=DEFAULT_SOAK)
adapter.close()
assert not any(result.failure for result in run.results)
print(run.commands, "commands")
"""


class Rate(NamedTuple):
    """Commands a second."""

    wall: float
    cpu: float


def cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def rate_of(command: list[str], commands: int | None = None) -> Rate:
    """Unless `commands` is given, the tool prints how many it sent."""
    with TemporaryDirectory() as folder:
        wall, cpu = time.perf_counter(), cpu_of_children()
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
        wall, cpu = time.perf_counter() - wall, cpu_of_children() - cpu
    if commands is None:
        found = re.search(r"([0-9,]+) commands", done.stdout)
        assert found, done.stdout
        commands = int(found[1].replace(",", ""))
    return Rate(commands / wall, commands / cpu)


def rate_of_soak(seed: int) -> Rate:
    return rate_of([sys.executable, "-P", "-c", SOAK, SERVE, str(seed)])


def rate_of_explore(seed: int) -> Rate:
    options = ["--engine", SERVE, "--seed", str(seed), "--seconds", str(SECONDS)]
    return rate_of([*BOOKCHECK, "explore", *options])


def rate_of_peer(seed: int) -> Rate:
    options = ["--profile", "fifo-full-v1", "--seed", str(seed), "--output-dir", "out"]
    options += ["--traces", str(TRACES), "--events-per-trace", str(EVENTS_A_TRACE)]
    engine = ["--candidate", sys.executable, "-c", PEER_ENGINE]
    command = [sys.executable, "-c", PEER, "campaign", *options, *engine]
    return rate_of(command, TRACES * EVENTS_A_TRACE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    seeds = range(1, parser.parse_args().rounds + 1)
    # Both tools then start as installed packages do, even where Python may write no bytecode.
    for package in Path(cli.__file__).parents[1].glob("*/py.typed"):
        compileall.compile_dir(package.parent, quiet=1)
    measures = rate_of_peer, rate_of_soak, rate_of_explore
    rounds = [[measure(seed) for measure in measures] for seed in seeds]
    for place, clock in enumerate(("by the wall clock", "of CPU time")):
        medians = (median(rate[place] for rate in rates) for rates in zip(*rounds, strict=True))
        peer, soak, explore = medians
        print(f"Commands a second {clock}")
        print(f"  tracebook-conformance  {peer:6,.0f}")
        print(f"  the soak               {soak:6,.0f}, {soak / peer:.1f} times (target: 10)")
        print(f"  bookcheck explore      {explore:6,.0f}, {explore / peer:.1f} times (target: 2)")


if __name__ == "__main__":
    main()
