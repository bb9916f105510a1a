"""What a scenario's `@many` tags ask for."""

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.model import swap
from bookcheck.exploration.variations.drawing import THOUSAND, plans_asked_for
from bookcheck.exploration.variations.variation import attempt
from bookcheck.reference_engine.allocation import in_time_order

from .variation_support import binding, bundled, failures, results, written_for

TAGGED = [each for each in bundled() if each.many]
BEHIND_AONS = [each for each in TAGGED if each.id == "behind-aons-at-one-price"]


class SeesOnly128InAQueue(ReferenceAdapter):
    def handle(self, command):
        with swap(in_time_order, lambda orders, qty: in_time_order(list(orders)[:128], qty))():
            return super().handle(command)


def test_each_bundled_tag_gives_one_variation_that_the_reference_passes():
    assert TAGGED
    for scenario in TAGGED:
        [planned] = binding([scenario], scenario.readings)
        written = written_for(planned, Profile(readings=scenario.readings))
        varied = map(written.varied, plans_asked_for(1, scenario.id, scenario.many))
        errors = [attempt(each.steps, ReferenceAdapter()).error for each in varied if each.plan]
        assert errors == [None] * len(set(scenario.many) - {THOUSAND}), scenario.id


@pytest.mark.parametrize("seed", range(3))
def test_a_scan_that_gives_up_is_caught_whatever_the_seed(seed):
    assert not any(failures(SeesOnly128InAQueue(), BEHIND_AONS, count=0))
    assert any(failures(SeesOnly128InAQueue(), BEHIND_AONS, seed, suite=bundled()))


def test_a_slow_connection_is_spared():
    [whole], [light] = (
        results(ReferenceAdapter(), BEHIND_AONS, light=each) for each in (False, True)
    )
    assert (whole.variations, light.variations) == (3, 2)
