"""On how many seeds a default soak shows each fault of `soak_faults.py`.

Usage: soak_strength.py FIRST_SEED SEEDS [FAULT...]
"""

import sys
from collections import Counter
from datetime import date

from soak_faults import FAULTS

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.search.episodes import Bounds, Episode
from bookcheck.exploration.search.examiner import Examiner
from bookcheck.exploration.search.soak import recorded
from bookcheck.protocol.capabilities import Capability
from bookcheck.reference_engine.engine import Engine
from bookcheck.rulebook.catalogue import load_catalogue


def shows_the_fault(episode: Episode) -> bool:
    """The same events can fail no check, so only an episode that differs is examined."""
    engine = Engine()
    engine.handle(episode.reset)
    if all(engine.handle(turn.command) == turn.events for turn in episode.turns):
        return False
    return Examiner(ReferenceAdapter(), episode.bounds).first_to_go_wrong(episode) is not None


def main() -> None:
    first, count, names = int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:] or list(FAULTS)
    bounds = Bounds(Profile(), frozenset(Capability), load_catalogue(), date.today())
    caught: Counter[str] = Counter()
    for seed in range(first, first + count):
        episodes = sorted(recorded(bounds, seed), key=lambda each: len(each.turns))
        for name in names:
            with FAULTS[name]():
                caught[name] += any(map(shows_the_fault, episodes))
    for name in names:
        if caught[name] < count:
            print(f"{name:40} {caught[name]} of {count}")
    print(f"{caught.total()} of {count * len(names)} caught: {len(names)} faults, {count} seeds")


if __name__ == "__main__":
    main()
