"""`bookcheck explore` against tracebook-conformance, each testing its own engine over stdio."""

import re
import shlex
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

ROUNDS = 3
SECONDS = 10
TRACES, EVENTS_A_TRACE = 25, 200

BOOKCHECK = [sys.executable, "-m", "bookcheck.cli"]
PEER = str(Path(sys.executable).with_name("tracebook-conformance"))
PEER_ENGINE = (
    "from tracebook.conformance import ReferenceEngineAdapter, serve_stdio; "
    "raise SystemExit(serve_stdio(ReferenceEngineAdapter))"
)


def timed(command: list[str]) -> tuple[str, float]:
    """The whole command by the wall clock, start-up included, for both tools."""
    with TemporaryDirectory() as folder:
        start = time.perf_counter()
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
        return done.stdout, time.perf_counter() - start


def rate_of_explore(seed: int) -> float:
    engine = f"exec:{shlex.join([*BOOKCHECK, 'serve'])}"
    options = ["--engine", engine, "--seed", str(seed), "--seconds", str(SECONDS)]
    said, seconds = timed([*BOOKCHECK, "explore", *options])
    found = re.search(r"([0-9]+) commands", said)
    assert found, said
    return int(found[1]) / seconds


def rate_of_peer(seed: int) -> float:
    options = ["--profile", "fifo-full-v1", "--seed", str(seed), "--output-dir", "out"]
    options += ["--traces", str(TRACES), "--events-per-trace", str(EVENTS_A_TRACE)]
    engine = ["--candidate", sys.executable, "-c", PEER_ENGINE]
    _, seconds = timed([PEER, "campaign", *options, *engine])
    return TRACES * EVENTS_A_TRACE / seconds


def main() -> None:
    rounds = [(rate_of_explore(seed), rate_of_peer(seed)) for seed in range(1, ROUNDS + 1)]
    ours, peers = (median(rates) for rates in zip(*rounds, strict=True))
    print(f"bookcheck explore      {ours:,.0f} commands a second")
    print(f"tracebook-conformance  {peers:,.0f} commands a second")
    print(f"ratio                  {ours / peers:.2f} (target: at least 2)")


if __name__ == "__main__":
    main()
