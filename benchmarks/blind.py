"""How many faults a default run catches, of a sample written without sight of the suite.

Each fault is served by a process of its own, and each run has a fresh seed unless one is given.
"""

import argparse
import shlex
import sys
from collections import Counter
from dataclasses import replace
from datetime import date
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any
from unittest.mock import patch

from bookcheck.adapters.profile import Profile
from bookcheck.cli import serve
from bookcheck.reports.layers import Layers, fresh_seed
from bookcheck.reports.whole_run import run_suite
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Scope
from bookcheck.steps.loading.suite import load_scenarios

HERE = Path(__file__).resolve()
MISSED = "missed"


@cache
def suite() -> list[Scenario]:
    return load_scenarios(load_catalogue())


def catcher(blind: Any, folder: Path, seed: int | None) -> tuple[str, str]:
    """The layer that first fails the engine, and where."""
    catalogue = load_catalogue()
    program = [
        sys.executable,
        "-P",
        str(HERE),
        "--sample",
        str(folder),
        "--serve",
        blind.fault.name,
    ]
    profile, seed = Profile(f"exec:{shlex.join(program)}"), fresh_seed() if seed is None else seed
    scope = Scope(date.today(), product=blind.product)
    # The two halves of one default run. The soak is the quicker to catch most, so it goes first.
    for part, layers in (
        (replace(scope, ids=("soak",)), Layers(seed)),
        (scope, Layers(seed, soak=0)),
    ):
        results = run_suite(profile, catalogue, suite(), part, layers=layers, max_failures=1)
        if results.interrupted:
            raise KeyboardInterrupt
        for each in results.scenarios:
            if each.failure and each.binds:
                layer = "variation" if each.failure.only_with else "written"
                return "soak" if each.is_soak else layer, f"{each.id} ({each.outcome}), seed {seed}"
    return MISSED, f"{results.verdict}, seed {seed}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these faults")
    parser.add_argument("--seed", type=int)
    parser.add_argument("--sample", type=Path, default=HERE.parent, help="holds blind_faults/")
    parser.add_argument("--serve", help=argparse.SUPPRESS)
    options = parser.parse_args()
    sys.path.insert(0, str(options.sample))
    sample = import_module("blind_faults")
    by_name = {each.fault.name: each for each in sample.SAMPLE}
    if options.serve:
        with by_name[options.serve].fault.applied():
            serve.command()
        return
    counts: Counter[str] = Counter()
    for name in options.names or by_name:
        blind = by_name[name]
        if not sample.is_observable(blind):
            sys.exit(f"{name} no longer shows in its own witness.")
        # Shrinking takes most of a failing soak's time, and has no part in whether it fails.
        with patch("bookcheck.exploration.search.soak._MOST_TO_SHRINK", 200):
            layer, where = catcher(blind, options.sample.resolve(), options.seed)
        counts[layer] += 1
        print(f"{layer:<10}{blind.product:<7}{name}: {where}", flush=True)
    print(f"Caught {counts.total() - counts[MISSED]} of {counts.total()}: {dict(counts)}")


if __name__ == "__main__":
    main()
