"""The soak and `explore` against tracebook-conformance, each testing its own engine over stdio."""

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
SERVE = f"exec:{shlex.join([*BOOKCHECK, 'serve'])}"
SOAK = """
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


def timed(command: list[str]) -> tuple[str, float]:
    """The whole command by the wall clock, start-up included, for both tools."""
    with TemporaryDirectory() as folder:
        start = time.perf_counter()
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
        return done.stdout, time.perf_counter() - start


def rate_of(command: list[str]) -> float:
    said, seconds = timed(command)
    found = re.search(r"([0-9,]+) commands", said)
    assert found, said
    return int(found[1].replace(",", "")) / seconds


def rate_of_soak(seed: int) -> float:
    return rate_of([sys.executable, "-P", "-c", SOAK, SERVE, str(seed)])


def rate_of_explore(seed: int) -> float:
    options = ["--engine", SERVE, "--seed", str(seed), "--seconds", str(SECONDS)]
    return rate_of([*BOOKCHECK, "explore", *options])


def rate_of_peer(seed: int) -> float:
    options = ["--profile", "fifo-full-v1", "--seed", str(seed), "--output-dir", "out"]
    options += ["--traces", str(TRACES), "--events-per-trace", str(EVENTS_A_TRACE)]
    engine = ["--candidate", sys.executable, "-c", PEER_ENGINE]
    _, seconds = timed([PEER, "campaign", *options, *engine])
    return TRACES * EVENTS_A_TRACE / seconds


def main() -> None:
    measures = rate_of_soak, rate_of_explore, rate_of_peer
    rounds = [[measure(seed) for measure in measures] for seed in range(1, ROUNDS + 1)]
    soak, explore, peer = (median(rates) for rates in zip(*rounds, strict=True))
    print(f"tracebook-conformance  {peer:6,.0f} commands a second")
    print(f"the soak               {soak:6,.0f}, {soak / peer:.1f} times (target: at least 10)")
    print(
        f"bookcheck explore      {explore:6,.0f}, {explore / peer:.1f} times (target: at least 2)"
    )


if __name__ == "__main__":
    main()
