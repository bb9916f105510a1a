"""How many seeded faults an audit finds in a soak's journal, and with the right paragraph.

An audit compares a finding with the known misreadings, and the seeded faults are those. So each
fault is audited twice: as a user would, and as an unseen one, with itself struck from the list.
"""

import argparse
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from datetime import date
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.stdio import wire
from bookcheck.audit.explaining import suspects
from bookcheck.audit.market import Market
from bookcheck.audit.whole_audit import audit_logs
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.exploration.search.episodes import Bounds, Episode
from bookcheck.exploration.search.soak import recorded
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.engine import Engine
from bookcheck.rulebook.catalogue import load_catalogue

RUNS_KEPT = 3
COMMANDS_AFTER = 300
"""To save time, a journal has only the first few runs that the fault changes, each cut short."""


def changed_runs(fault: Fault, soak: Sequence[Episode]) -> Iterator[list[bytes]]:
    for episode in soak:
        engine, answers, end = Engine(), [], None
        commands = [episode.reset, *(turn.command for turn in episode.turns)]
        lawful: list[Sequence[Event]] = [[], *(turn.events for turn in episode.turns)]
        with fault.applied():
            for seq, command in enumerate(commands):
                try:
                    answers.append(engine.handle(command))
                except Exception:
                    break
                if end is None and answers[-1] != lawful[seq]:
                    end = seq + COMMANDS_AFTER
                if seq == end:
                    break
        if end is not None:
            yield [
                wire.command_line(seq, command) + wire.line_of(wire.Reply(seq, answer))
                for seq, (command, answer) in enumerate(zip(commands, answers, strict=False))
            ]


def cited_first(journal: Path) -> tuple[str, ...]:
    """The paragraphs of the first finding."""
    audit = audit_logs([journal], Market(Profile(), load_catalogue()))
    with closing(audit.tally):
        return next((finding.rules for finding, _ in audit.findings()), ())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--half", type=int, choices=(0, 1), help="by a hash of each fault's name")
    parser.add_argument("names", nargs="*")
    options = parser.parse_args()
    bounds = Bounds(Profile(), frozenset(Capability), load_catalogue(), date.today())
    soak = sorted(recorded(bounds, options.seed), key=lambda episode: len(episode.turns))
    counts: Counter[str] = Counter()
    with TemporaryDirectory() as folder, patch("bookcheck.audit.explaining.causes._feature", _none):
        journal = Path(folder, "journal.jsonl")
        for fault in FAULTS:
            is_in_half = options.half in (None, zlib.crc32(fault.name.encode()) % 2)
            if not is_in_half or (options.names and fault.name not in options.names):
                continue
            runs = list(islice(changed_runs(fault, soak), RUNS_KEPT))
            counts["faults"] += 1
            if not runs:
                continue
            journal.write_bytes(b"".join(line for run in runs for line in run))
            known = cited_first(journal)
            with patch.object(suspects, "FAULTS", [each for each in FAULTS if each is not fault]):
                unseen = cited_first(journal)
            counts["that change the journal"] += 1
            counts["found"] += bool(known)
            counts["with the right paragraph"] += fault.citation in known
            counts["with it first"] += fault.citation in known[:1]
            counts["as unseen, with the right paragraph"] += fault.citation in unseen
            counts["as unseen, with the right rule"] += _rule(fault.citation) in map(_rule, unseen)
            print(fault.name, fault.citation, known, unseen, sep="\t", flush=True)
    for what, count in counts.items():
        print(f"{count:4} {what}")


def _none(*_: object) -> str:
    return ""


def _rule(citation: str) -> str:
    return citation.partition("(")[0]


if __name__ == "__main__":
    main()
