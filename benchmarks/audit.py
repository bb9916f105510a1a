"""An audit of one day in each format, against the bare reference on that day's commands."""

import argparse
import runpy
import time
import tracemalloc
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from bookcheck.adapters.profile import Profile
from bookcheck.audit.market import Market
from bookcheck.audit.whole_audit import audit_logs
from bookcheck.cli.main import _collect_garbage_less_often
from bookcheck.protocol.commands import Command
from bookcheck.reference_engine.engine import Engine
from bookcheck.rulebook.catalogue import load_catalogue

MADE_UP = runpy.run_path(str(Path(__file__).parents[1] / "tests/audit/made_up_logs.py"))
ROUNDS = 3


def seconds(work: Callable[[], None]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def play(commands: list[Command]) -> None:
    engine = Engine()
    engine.handle(MADE_UP["RESET"])
    for command in commands:
        engine.handle(command)


def audit(log: Path) -> None:
    result = audit_logs([log], Market(Profile(), load_catalogue()))
    with closing(result.tally):
        assert result.exit_code == 0, "the day is lawful"


def peak_megabytes(log: Path) -> float:
    tracemalloc.start()
    audit(log)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def measure(name: str, length: int, log: Path, with_memory: bool) -> float:
    """Prints a row, and returns the cost of a line in the reference's commands."""
    turns = list(MADE_UP["day"](length))
    lines = 0
    with log.open("w", encoding="utf-8") as file:
        for lines, line in enumerate(MADE_UP["WRITERS"][name](turns), 1):  # noqa: B007
            print(line, file=file)
    commands = [command for command, _ in turns]
    del turns
    ratio = median(
        seconds(lambda: play(commands)) / seconds(lambda: audit(log)) for _ in range(ROUNDS)
    )
    memory = f"{peak_megabytes(log):8.1f}" if with_memory else ""
    print(f"{name:8}{length:10,}{lines:10,}{ratio:10.2f}{ratio * lines / length:8.2f}{memory}")
    return length / (ratio * lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commands", type=int, default=30_000)
    parser.add_argument("--memory", action="store_true", help="also trace the peak, which is slow")
    parser.add_argument("formats", nargs="*", default=list(MADE_UP["WRITERS"]))
    options = parser.parse_args()
    _collect_garbage_less_often()  # As the command does, and for the reference too.
    print("The audit's rate, in commands and in lines, over the reference's (target: 0.33).")
    print(f"format    commands     lines  commands   lines{'  MB' * options.memory:>8}")
    with TemporaryDirectory() as folder:
        for name in options.formats:
            short, long = (
                measure(name, length, Path(folder, "log"), options.memory)
                for length in (options.commands, 10 * options.commands)
            )
            print(f"{name}: a line costs {long / short:.2f} times as much at ten times the length")


if __name__ == "__main__":
    main()
