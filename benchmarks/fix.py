"""The reference engine behind QuickFIX: no habit of a gateway may fail it, and no fault may hide.

    python benchmarks/fix.py [habits] [clock] [symbols] [faults] [--shard I/N]

It needs what the tests of `tests/adapters/fix/test_fix_gateways.py` need.
"""

import argparse
import json
import random
import subprocess
import sys
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import yaml

from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.protocol.capabilities import Capability
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios

CHECKOUT = Path(__file__).parent.parent
sys.path.insert(0, str(CHECKOUT / "tests" / "adapters" / "fix"))

from behind_quickfix import BOOKCHECK, WITH_CONTROL, WRITTEN_ONLY, run  # noqa: E402

SAMPLED_FAULTS, SEED = 30, 13
FAULTS_OF_TIMING = (
    "period-always-a-second",
    "one-iteration-only",
    "reset-keeps-timer",
    "joining-restarts-timer",
    "period-a-moment-long",
    "period-a-moment-short",
)

Json = dict[str, Any]
NO_CONTROL = yaml.safe_load((CHECKOUT / "examples/fix/reference-no-control.yaml").read_text())
CONTROL = {"fix": WITH_CONTROL}
REAL_CLOCK = CONTROL | {"clock": "real"}
EXTENDED = {"extended": True}
ON_THE_WALL = EXTENDED | {"wall_clock": True}


def with_fix(profile: Json, **keys: object) -> Json:
    return profile | {"fix": profile["fix"] | keys}


def rows() -> Iterator[tuple[str, Json, Json]]:
    yield "a control channel", CONTROL, EXTENDED
    for version in ("4.2", "4.4", "5.0"):
        yield f"stock FIX {version}", with_fix(NO_CONTROL, version=version), {"version": version}
    slow = {"latency_ms": 15, "nagle": True, "pending": True}
    yield "latency, Nagle and pending states", NO_CONTROL, EXTENDED | slow
    yield "strict ids", NO_CONTROL, EXTENDED | {"strict_ids": True}
    yield "no restatements", CONTROL, EXTENDED | {"terse": True}
    yield "a lagging feed", CONTROL | {"settle_ms": 50}, EXTENDED | {"feed_lag_ms": 30}
    for dialect in ("cboe-options", "cboe-equities"):
        yield dialect, with_fix(CONTROL, dialect=dialect), EXTENDED | {"strict_ids": True}


def show(name: str, session: Any) -> bool:
    """Says whether nothing failed."""
    tally = session.tally
    counts = (f"{tally[each]:>5} {each}" for each in ("passed", "not-supported", "failed", "error"))
    print(f"{name:<36}", *counts, flush=True)
    return not session.broken


def habits(folder: Path, options: list[str]) -> bool:
    sessions = ((name, run(folder / str(hash(name)), *row, *options)) for name, *row in rows())
    return all([show(*each) for each in sessions])  # noqa: C419 (every row is to be shown)


def clock(folder: Path, options: list[str]) -> bool:
    catalogue = load_catalogue()
    planned = plan(load_scenarios(catalogue), Scope(date.today()), catalogue, {})
    timed = {Capability.DRILL_THROUGH, Capability.CLOCK}
    ids = [f"--id={each.scenario.id}" for each in planned if each.scenario.needs >= timed]
    session = run(folder / "clock", REAL_CLOCK, ON_THE_WALL, *ids, *options)
    is_sound = show("drill-through on the wall clock", session)
    for name in FAULTS_OF_TIMING:
        [fault] = [each for each in FAULTS if each.name == name]
        scope = ["--rule", fault.citation, "--max-failures", "1"]
        faulty = run(folder / name, REAL_CLOCK, ON_THE_WALL | {"fault": name}, *scope)
        print(f"  {name:<34}", "caught" if faulty.tally["failed"] else "not caught", flush=True)
    return is_sound and session.tally["passed"] >= 0.85 * session.tally.total()


def symbols(folder: Path, options: list[str]) -> bool:
    asked = subprocess.run([*BOOKCHECK, "symbols", "--format=profile"], capture_output=True)
    gateway = EXTENDED | {"strict_ids": True}
    session = run(folder / "symbols", yaml.safe_load(asked.stdout), gateway, *options)
    verified = [e["citation"] for e in session.results["paragraphs"] if e["status"] == "verified"]
    is_sound = show("test symbols", session)
    print(f"  {session.open_orders} orders left open; verified: {', '.join(verified) or 'none'}")
    return is_sound and not session.open_orders


def faults(folder: Path, _: list[str]) -> bool:
    """Each must first fail the same scenario through the gateway as over stdio."""
    alike = 0
    for fault in random.Random(SEED).sample(FAULTS, SAMPLED_FAULTS):
        scope = ["--rule", fault.citation, "--all-versions", "--max-failures", "1"]
        engine = f"exec:{' '.join(BOOKCHECK)} serve --fault {fault.name}"
        command = [*BOOKCHECK, "run", "--engine", engine, "--out", str(folder / "stdio")]
        subprocess.run([*command, *WRITTEN_ONLY, *scope], capture_output=True)
        results = json.loads((folder / "stdio" / "results.json").read_text())
        expected = {each["id"] for each in results["scenarios"] if each["outcome"] == "failed"}
        gateway = EXTENDED | {"fault": fault.name}
        found = set(run(folder / fault.name, CONTROL, gateway, *scope).ending("failed"))
        alike += bool(found) and found == expected
        if not found or found != expected:
            print(f"  {fault.name}: {sorted(expected)} over stdio, {sorted(found)} over FIX")
    print(f"{alike} of {SAMPLED_FAULTS} seeded faults are caught as they are over stdio")
    return alike == SAMPLED_FAULTS


def main() -> None:
    parts = {each.__name__: each for each in (habits, clock, symbols, faults)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(parts))
    parser.add_argument("--shard", default="1/1")
    asked = parser.parse_args()
    if unknown := set(asked.parts) - parts.keys():
        parser.error(f"unknown part {unknown.pop()}")
    with TemporaryDirectory() as folder:
        met = [parts[name](Path(folder), ["--shard", asked.shard]) for name in asked.parts or parts]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
