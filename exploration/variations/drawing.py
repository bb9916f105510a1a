"""Which transformations a variation takes, and how strongly. The seed and the id decide."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from random import Random
from typing import NamedTuple

from bookcheck.exploration.variations.draft import Draft
from bookcheck.exploration.variations.transformations import (
    age,
    crowd,
    crowd_at_one_price,
    mirror,
    rename,
    repeat,
    reroute,
    restate,
    scale,
)
from bookcheck.protocol.capabilities import Capability

_ONE_STRENGTH: Mapping[int, float] = {1: 1}
_COSTLY = 0.1
"""A strength with less weight than this is rare because it takes long."""


@dataclass(frozen=True, eq=False)
class Transformation:
    kind: str
    apply: Callable[[Draft, Random, int], Draft | None]
    """Returns `None` where it does not fit."""
    chance: float
    """From a half up, a scenario meets it in every pair of variations."""
    strengths: Mapping[int, float]
    """Mildest first, each with its weight. An engine may turn away any but the first."""
    needs_no_veto: bool = False
    """It holds whatever the rules are, so it suits a scenario that the reference cannot judge."""

    @property
    def name(self) -> str:
        return self.apply.__name__

    @property
    def mildest(self) -> int:
        return next(iter(self.strengths))


class Draw(NamedTuple):
    transformation: Transformation
    strength: int
    seed: int

    @property
    def is_extreme(self) -> bool:
        return self.strength != self.transformation.mildest

    def milder(self) -> list["Draw"]:
        """Mildest first."""
        strengths = self.transformation.strengths
        return [self._replace(strength=each) for each in strengths if each < self.strength]


Plan = tuple[Draw, ...]

_PRICES = {scale.NEAR: 3, scale.HIGH: 2, scale.TINY: 2, scale.HIGHEST: 3}
_CROWDS = {3: 0.8, 14: 0.14, 40: 0.04, 140: 0.008, 300: 0.002}
_DEPTHS = {2: 0.8, 12: 0.14, 70: 0.03, 300: 0.005}
_HISTORIES = {6: 0.9, 70: 0.05, 300: 0.01, 1100: 0.012}

# In the order in which they apply: each may build on what those above it have left.
TRANSFORMATIONS = (
    Transformation("mirror", mirror.mirrored, 0.5, _ONE_STRENGTH),
    Transformation("scale", scale.other_prices, 0.6, _PRICES),
    Transformation("restate", restate.lasting, 0.5, _ONE_STRENGTH),
    Transformation("restate", restate.immediate, 0.25, _ONE_STRENGTH),
    Transformation("restate", restate.passive, 0.15, _ONE_STRENGTH),
    Transformation("restate", restate.hidden, 0.25, _ONE_STRENGTH),
    Transformation("restate", restate.other_capacity, 0.15, _ONE_STRENGTH),
    Transformation("restate", restate.shared_firm, 0.5, _ONE_STRENGTH),
    Transformation("reroute", reroute.by_earlier_steps, 0.5, {2: 1, 9: 2, 70: 2, 300: 0.5}),
    Transformation("reroute", reroute.by_partial_fill, 0.25, _ONE_STRENGTH),
    Transformation("reroute", reroute.by_replace, 0.4, _ONE_STRENGTH),
    Transformation("crowd", crowd.with_better_prices, 0.15, _CROWDS),
    Transformation("crowd", crowd_at_one_price.split, 0.25, _CROWDS),
    Transformation("crowd", crowd_at_one_price.followed, 0.15, _CROWDS),
    Transformation("crowd", crowd.with_withdrawn_neighbours, 0.3, {2: 1}),
    Transformation("crowd", crowd.with_deeper_prices, 0.1, _DEPTHS),
    Transformation("reroute", reroute.by_the_night, 0.15, _ONE_STRENGTH),
    Transformation("reroute", reroute.by_the_opening, 0.35, _ONE_STRENGTH),
    Transformation("restate", restate.said_again, 0.2, _ONE_STRENGTH),
    Transformation("scale", scale.larger_sizes, 0.5, {30: 2, 2_000: 2, 999_999: 5}),
    Transformation("age", age.with_a_pause, 0.2, {1: 1, 80: 2}),
    Transformation("repeat", repeat.again, 0.2, {1: 0.9, 9: 0.03, 70: 0.005, 300: 0.001}),
    Transformation("crowd", repeat.in_other_symbols, 0.2, {1: 0.9, 4: 0.03, 70: 0.002}, True),
    Transformation("age", age.among_passing_orders, 0.08, {2: 0.9, 40: 0.04, 300: 0.02}, True),
    Transformation("age", age.after_earlier_orders, 0.15, _HISTORIES, True),
    Transformation("age", age.after_earlier_days, 0.1, {1: 0.9, 6: 0.06, 55: 0.01}, True),
    Transformation("age", age.later_in_the_day, 0.5, {1: 1, 80: 3, 270: 2}, True),
    Transformation("rename", rename.other_symbols, 0.3, _ONE_STRENGTH, True),
    Transformation("rename", rename.other_firms, 0.5, _ONE_STRENGTH, True),
    Transformation("rename", rename.other_ids, 1, {8: 3, 20: 2}, True),
)


def plans(seed: int, id: str, boldness: float) -> Iterator[Plan]:
    """`boldness` multiplies the weight of each costly strength. At zero all are the mildest."""
    dice = Random(f"{seed} {id}")
    for _ in count():
        turns = [dice.random() for _ in TRANSFORMATIONS]
        for half in (0, 0.5):
            yield tuple(
                Draw(each, _strength(each, dice, boldness), dice.getrandbits(32))
                for each, turn in zip(TRANSFORMATIONS, turns, strict=True)
                if (turn + half) % 1 < each.chance
            )


def boldness_for(capabilities: frozenset[Capability]) -> float:
    """An engine with few capabilities runs few scenarios, so more of their variations are heavy."""
    return (len(Capability) / max(len(capabilities), 8)) ** 2


def battery(id: str) -> Iterator[Plan]:
    """The same whatever the seed: each transformation at each strength, and then many mixtures."""
    for each in TRANSFORMATIONS:
        yield from ((Draw(each, strength, seed),) for strength in each.strengths for seed in (0, 1))
    for _, plan in zip(range(120), plans(0, id, boldness=4), strict=False):
        yield plan


def _strength(transformation: Transformation, dice: Random, boldness: float) -> int:
    strengths = transformation.strengths
    if len(strengths) == 1 or not boldness:
        return transformation.mildest
    weights = [each * boldness if each < _COSTLY else each for each in strengths.values()]
    return dice.choices(list(strengths), weights)[0]
