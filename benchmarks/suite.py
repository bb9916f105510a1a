"""`bookcheck run`, reports included, beside the release and plain pytest-bdd with empty steps.

Both versions are laid out afresh from git, compiled, and run on this Python's packages.
"""

import argparse
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

CHECKOUT = Path(__file__).resolve().parent.parent
RELEASE = "06fc853"
IDS = 8
DEFINITIONS = 84
STEPS = 6
SCENARIOS_A_FILE = 50
WRITTEN_ONLY = ("--variations", "0", "--soak", "0")


class Cost(NamedTuple):
    cpu: float
    wall: float
    megabytes: float


def measure(*arguments: str, folder: Path) -> Cost:
    """From start to exit, with `folder` as the working folder and first on the path."""
    start = time.perf_counter()
    # Hypothesis and the rest are installed, but are no part of plain pytest-bdd.
    env = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTHONPATH": str(folder)}
    (folder / "tmp").mkdir(exist_ok=True)
    env["TMPDIR"] = str(folder / "tmp")
    command = [sys.executable, "-P", "-m", *arguments]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, cwd=folder, env=env, stdout=quiet, stderr=quiet) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{' '.join(arguments)} failed in {folder.name}")
    megabytes = usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, megabytes)


def run(folder: Path, *options: str, again: bool = False) -> Cost:
    """As the first run on a machine, unless `again`."""
    for left_behind in () if again else ("out", "tmp"):
        shutil.rmtree(folder / left_behind, ignore_errors=True)
    return measure("bookcheck.cli", "run", "--out", "out", *options, folder=folder)


def ids_last_run(folder: Path) -> list[str]:
    results = json.loads((folder / "out/results.json").read_bytes())
    return [each["id"] for each in results["scenarios"]]


def git(*arguments: str) -> bytes:
    return subprocess.check_output(["git", *arguments], cwd=CHECKOUT)


def lay_out(release: Path, ours: Path) -> None:
    with tarfile.open(fileobj=io.BytesIO(git("archive", RELEASE))) as archive:
        archive.extractall(release / "bookcheck", filter="data")
    listed = git("ls-files", "-z", "--cached", "--others", "--exclude-standard").decode()
    for name in listed.split("\0"):
        if (CHECKOUT / name).is_file():
            (ours / "bookcheck" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, ours / "bookcheck" / name)
    subprocess.run([sys.executable, "-m", "compileall", "-q", release, ours], check=True)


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


def report(what: str, pairs: Sequence[tuple[Cost, Cost]], target: str) -> None:
    """Each pair is ours and then the peer's. The ratios are medians, and memory is the peak."""
    cpu = [ours.cpu / peer.cpu for ours, peer in pairs]
    wall = median(ours.wall / peer.wall for ours, peer in pairs)
    ours, peer = (max(each.megabytes for each in side) for side in zip(*pairs, strict=True))
    print(
        f"{what}\n  CPU time {median(cpu):.2f} ({min(cpu):.2f} to {max(cpu):.2f}), wall time "
        f"{wall:.2f}, memory {ours / peer:.2f} ({ours:.0f} MB); target: {target}",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="of each whole run; 0 for none")
    rounds = parser.parse_args().rounds
    with TemporaryDirectory() as name:
        release, ours, peer = (Path(name, each) for each in ("release", "ours", "peer"))
        lay_out(release, ours)
        before = [run(release)]
        released, written = ids_last_run(release), [run(ours, *WRITTEN_ONLY)]
        today = ids_last_run(ours)
        ids = sorted(set(released) & set(today))
        some = [ids[index * len(ids) // IDS] for index in range(IDS)]
        for again, when in ((False, "the first time"), (True, "again")):
            pairs = [(run(ours, "--id", id, again=again), run(release, "--id", id)) for id in some]
            report(f"run --id for {IDS} ids, {when}, to the release", pairs, "at most 0.5")
        if not rounds:
            return
        peer.mkdir()
        write_peer(peer, len(today))
        default, plain = [], []
        for turn in range(rounds):
            if turn:
                before.append(run(release))
                written.append(run(ours, *WRITTEN_ONLY))
            default.append(run(ours))
            plain.append(measure("pytest", "-q", "-p", "pytest_bdd.plugin", folder=peer))
    what = f"the {len(today)} written scenarios"
    for title, mine, theirs, target in (
        (f"{what}, to the release's {len(released)}", written, before, "at most 1"),
        (f"{what}, to as many in plain pytest-bdd", written, plain, "at most 1"),
        ("a default run, to the release's", default, before, "at most 4, in under 500 MB"),
    ):
        report(title, list(zip(mine, theirs, strict=True)), target)


if __name__ == "__main__":
    main()
