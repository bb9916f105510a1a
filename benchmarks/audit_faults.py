"""How many seeded faults an audit finds in a soak's journal, and with the right paragraph.

An audit compares a finding with the known misreadings, and the seeded faults are those. So each
fault is audited twice: as a user would, and as an unseen one, with itself struck from the list.
Only a journal's first finding counts, so nothing after it is recorded or explained.
"""

import argparse
import cProfile
import pickle
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from datetime import date
from importlib import import_module
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from unittest.mock import patch

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.stdio import wire
from bookcheck.audit.explaining import causes, suspects
from bookcheck.audit.market import Market
from bookcheck.audit.tally import Group, Key
from bookcheck.audit.whole_audit import audit_logs
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.exploration.search.episodes import Bounds
from bookcheck.exploration.search.soak import recorded
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.engine import Engine
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.citations import rule_of

RUNS_KEPT = 3
COMMANDS_AFTER = 300
"""To save time, only the first few runs that the fault changes are audited, each cut short.
A fault that is not found in those is a miss, though the whole journal is then looked at too."""
WHOLE = 10**9

MARKET = Market(Profile(), load_catalogue())


class Run(NamedTuple):
    turns: list[tuple[Command, Sequence[Event]]]
    """From the reset, with the reference's answers."""
    called: set[object]
    """The code of each function that the reference calls."""


def soak(seed: int, folder: Path) -> list[Run]:
    """Shortest first."""
    kept = folder / "soak.pickle"
    if not kept.exists():
        bounds = Bounds(MARKET.profile, frozenset(Capability), MARKET.catalogue, date.today())
        runs = [
            [(episode.reset, []), *((turn.command, turn.events) for turn in episode.turns)]
            for episode in recorded(bounds, seed)
        ]
        kept.write_bytes(pickle.dumps(sorted(runs, key=len)))
    return [Run(turns, _called(turns)) for turns in pickle.loads(kept.read_bytes())]


def _called(turns: list[tuple[Command, Sequence[Event]]]) -> set[object]:
    engine = Engine()
    with cProfile.Profile() as profiler:
        for command, _ in turns:
            engine.handle(command)
    return {each.code for each in profiler.getstats()}


def _replaced_by(fault: Fault) -> set[object]:
    """The code of each function that it replaces, and `None` for anything else that it does."""
    tables = [vars(each) for name, each in sys.modules.items() if name.startswith("bookcheck.")]
    tables += map(vars, {x for table in tables for x in table.values() if isinstance(x, type)})
    held = [(table, name, value) for table in tables for name, value in table.items()]
    with fault.applied():
        replaced = [value for table, name, value in held if table[name] is not value]
    return {getattr(each, "__code__", None) for each in replaced} or {None}


def journals(fault: Fault, runs: Sequence[Run], folder: Path, after: int) -> Iterator[Path]:
    """One for each run that the fault changes. It cannot change one that never comes its way."""
    replaced = _replaced_by(fault)
    for number, run in enumerate(runs):
        if None in replaced or replaced & run.called:
            path = folder / f"{fault.name}.{number}{'.whole' * (after == WHOLE)}.jsonl"
            if not path.exists():
                path.write_bytes(_if_changed(fault, run, after))
            if path.stat().st_size:
                yield path


def _if_changed(fault: Fault, run: Run, after: int) -> bytes:
    engine, answers, end = Engine(), [], None
    with fault.applied():
        for seq, (command, lawful) in enumerate(run.turns):
            try:
                answers.append(engine.handle(command))
            except Exception:
                break
            if end is None and answers[-1] != lawful:
                end = seq + after
            if seq == end:
                break
    return b"".join(
        wire.command_line(seq, run.turns[seq][0]) + wire.line_of(wire.Reply(seq, answer))
        for seq, answer in enumerate(answers if end else ())
    )


def first_finding(parts: Iterable[Path]) -> dict[Key, Group] | None:
    """Its group, not yet explained, if there is one; `None` if there is no journal."""
    group = None
    for journal in parts:
        with patch.object(causes, "causes_of", lambda *_: []):
            tally = audit_logs([journal], MARKET).tally
        with closing(tally):
            if group := dict(islice(tally.groups.items(), 1)):
                break
    return group


def cited(group: dict[Key, Group], known: Sequence[Fault]) -> tuple[str, ...]:
    with patch.object(suspects, "FAULTS", known), patch.object(causes, "_feature", lambda *_: ""):
        return next((cause.rules for cause in causes.causes_of(group, MARKET)), ())


def measure(faults: Sequence[Fault], seed: int, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    runs = soak(seed, folder)
    counts = Counter(faults=len(faults))
    for fault in faults:
        group = first_finding(islice(journals(fault, runs, folder, COMMANDS_AFTER), RUNS_KEPT))
        if group is None:
            continue
        known = cited(group, FAULTS)
        unseen = cited(group, [each for each in FAULTS if each is not fault])
        counts["that change the journal"] += 1
        counts["found"] += bool(known)
        for how, rules in (("", known), ("as unseen, ", unseen)):
            counts[f"{how}with the right paragraph"] += fault.citation in rules
            counts[f"{how}with it first"] += fault.citation in rules[:1]
            counts[f"{how}with the right rule"] += rule_of(fault.citation) in map(rule_of, rules)
            counts[f"{how}paragraphs cited in all"] += len(rules)
        if not group:
            later = cited(first_finding(journals(fault, runs, folder, WHOLE)) or {}, FAULTS)
            counts["more in the whole journal, with the right paragraph"] += fault.citation in later
        print(fault.name, fault.citation, known, unseen, sep="\t", flush=True)
    for what, count in counts.items():
        print(f"{count:4} {what}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, help="a folder of journals, to record or use again")
    parser.add_argument("--blind", action="store_true", help="the faults of blind.py instead")
    parser.add_argument("names", nargs="*")
    options = parser.parse_args()
    faults = [
        fault
        for fault in (_blind_faults() if options.blind else FAULTS)
        if not options.names or fault.name in options.names
    ]
    with TemporaryDirectory() as scratch:
        measure(faults, options.seed, Path(options.keep or scratch, f"seed-{options.seed}"))


def _blind_faults() -> list[Fault]:
    sys.path.insert(0, str(Path(__file__).parent))
    return [each.fault for each in import_module("blind_faults").SAMPLE]


if __name__ == "__main__":
    main()
