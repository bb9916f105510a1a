"""`bookcheck run`, reports included, against plain pytest-bdd with empty steps."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

ROUNDS = 5
DEFINITIONS = 84
STEPS = 6
SCENARIOS_A_FILE = 50


def measure(*arguments: str, folder: Path) -> tuple[float, float]:
    """Seconds from start to exit, and peak megabytes."""
    start = time.perf_counter()
    # Hypothesis and the rest are installed, but are no part of plain pytest-bdd.
    env = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-P", "-m", *arguments]
    with subprocess.Popen(command, cwd=folder, env=env, stdout=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{' '.join(arguments)} failed")
    megabytes = usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - start, megabytes


def write_peer(folder: Path, scenarios: int) -> None:
    (folder / "features").mkdir()
    for first in range(0, scenarios, SCENARIOS_A_FILE):
        lines = [f"Feature: From {first}"]
        for number in range(first, min(first + SCENARIOS_A_FILE, scenarios)):
            lines.append(f"  Scenario: Number {number}")
            forms = ((number * STEPS + step) % DEFINITIONS for step in range(STEPS))
            lines += [f"    Given step {form} takes {number}" for form in forms]
        (folder / f"features/{first}.feature").write_text("\n".join(lines))
    module = ["from pytest_bdd import given, parsers, scenarios", "scenarios('features')"]
    for form in range(DEFINITIONS):
        module.append(f"@given(parsers.parse('step {form} takes {{value}}'))\ndef _(value): pass")
    (folder / "test_peer.py").write_text("\n".join(module))


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        ours = ("bookcheck.cli", "run", "--out", "out")
        measure(*ours, folder=folder)
        scenarios = len(json.loads((folder / "out/results.json").read_bytes())["scenarios"])
        write_peer(folder, scenarios)
        peer = ("pytest", "-q", "-p", "pytest_bdd.plugin", "test_peer.py")
        rounds = [
            (measure(*ours, folder=folder), measure(*peer, folder=folder)) for _ in range(ROUNDS)
        ]
    seconds = []
    for label, runs in zip(("bookcheck run", "pytest-bdd"), zip(*rounds, strict=True), strict=True):
        seconds.append(median(each for each, _ in runs))
        peak = max(megabytes for _, megabytes in runs)
        print(f"{label:<14} {1000 * seconds[-1] / scenarios:.2f} ms a scenario, {peak:.0f} MB")
    print(f"ratio of times {seconds[0] / seconds[1]:.2f} on {scenarios} (target: at most 1)")


if __name__ == "__main__":
    main()
