"""How much a run adds to the written scenarios: the seed, the variations and the soak."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.variations.vary import DEFAULT_VARIATIONS, Variations
from bookcheck.reports.results import LayerRecord, ScopeRecord
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.loading.scenario import Scenario

SLOW_VARIATIONS = 1
SLOW_SOAK = 600


@dataclass(frozen=True)
class Layers:
    """`None` is the default: a fresh seed, and as much as suits the connection."""

    seed: int | None = None
    variations: int | None = None
    soak: int | None = None


WRITTEN_ONLY = Layers(variations=0, soak=0)


def fresh_seed() -> int:
    return secrets.randbelow(10**9)


def _soak(asked: Layers, is_slow: bool) -> int:
    """A run with no soak does not pay for importing it."""
    if asked.soak is not None:
        return asked.soak
    from bookcheck.exploration.search.soak import DEFAULT_SOAK

    return SLOW_SOAK if is_slow else DEFAULT_SOAK


def _is_slow(profile: Profile) -> bool:
    return profile.fix is not None or profile.clock == "real"


def variations(
    profile: Profile, catalogue: Catalogue, suite: Sequence[Scenario], seed: int, sizes: LayerRecord
) -> Variations | None:
    if not (sizes.variations or profile.known_failures):
        return None
    return Variations(profile, catalogue, suite, seed, sizes.variations, _is_slow(profile))


def sized(asked: Layers, profile: Profile, scope: ScopeRecord) -> LayerRecord:
    is_slow = _is_slow(profile)
    variations = SLOW_VARIATIONS if is_slow else DEFAULT_VARIATIONS
    takes_a_default = asked.variations is None or (asked.soak is None and scope.has_soak)
    return LayerRecord(
        variations=variations if asked.variations is None else asked.variations,
        soak=_soak(asked, is_slow) if scope.has_soak else 0,
        reduced=is_slow and takes_a_default,
        chosen=tuple(name for name in ("variations", "soak") if getattr(asked, name) is not None),
    )
