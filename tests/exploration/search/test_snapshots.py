from datetime import date

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.bounds import Bounds
from bookcheck.exploration.search.snapshots import Snapshot
from bookcheck.exploration.search.soak import recorded
from bookcheck.protocol.capabilities import Capability
from bookcheck.reference_engine.engine import Engine
from bookcheck.rulebook.catalogue import load_catalogue


def test_a_restored_reference_lacks_nothing_and_answers_alike():
    bounds = Bounds(Profile(), frozenset(Capability), load_catalogue(), date(2026, 6, 1))
    for episode in recorded(bounds, seed=3, commands=3_000):
        original, copied = Engine(), Engine()
        for place, command in enumerate([episode.reset, *(x.command for x in episode.turns)]):
            assert copied.handle(command) == original.handle(command)
            if not place % 25:
                copied._exchange = Snapshot(copied._exchange).restore()
        ours, theirs = copied._exchange, original._exchange
        for one, other in zip([ours, *ours.by_number], [theirs, *theirs.by_number], strict=True):
            assert vars(one).keys() == vars(other).keys()
