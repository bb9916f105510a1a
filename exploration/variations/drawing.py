"""Which transformations a variation takes, and how strongly. The seed and the id decide."""

from bisect import bisect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, islice
from random import Random
from typing import NamedTuple

from bookcheck.exploration.variations.draft import Dice, Draft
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
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability

_ONE_STRENGTH: Mapping[int, float] = {1: 1}
_COSTLY = 0.1
"""A strength with less weight than this is rare because it takes long."""
_MEETINGS = 5
"""How often a family meets each transformation in a run, at the least, on average."""
_PLAIN = PLAIN_BOOK | {Capability.REPLACE, Capability.IOC, Capability.INCREMENTS}
_WAITS = (
    age.later_in_the_day,
    age.with_a_pause,
    age.after_earlier_days,
    reroute.by_earlier_steps,
    reroute.by_following,
)


@dataclass(frozen=True, eq=False)
class Transformation:
    kind: str
    apply: Callable[[Draft, Dice, int], Draft | None]
    """Returns `None` where it does not fit."""
    chance: float
    """From a half up, a scenario meets it in every pair of variations."""
    strengths: Mapping[int, float]
    """Mildest first, each with its weight. Any but the first is extreme."""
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

    @property
    def may_be_turned_away(self) -> bool:
        """An engine may refuse a size, a price or a count, but not the passing of time."""
        return self.is_extreme and self.transformation.apply not in _WAITS

    @property
    def is_one_stretch(self) -> bool:
        """Of a history. It takes chance, and not scale, to meet what is wrong there."""
        return self.transformation.strengths is _HISTORIES and self.strength == age.STRETCH

    def mildest(self) -> "Draw":
        return self._replace(strength=self.transformation.mildest)

    def milder(self) -> list["Draw"]:
        """Mildest first."""
        strengths = self.transformation.strengths
        return [self._replace(strength=each) for each in strengths if each < self.strength]


Plan = tuple[Draw, ...]

_PRICES = {scale.NEAR: 2, scale.HIGH: 1.5, scale.HIGHEST: 2.5, scale.TINY: 3}
_CROWDS = {3: 0.3, 18: 0.04, 70: 0.06, 300: 0.004}
_LADDERS = {3: 0.3, 18: 0.09, 70: 0.025, 300: 0.002}
_DEPTHS = {2: 0.7, 12: 0.2, 70: 0.04, 300: 0.005}
_HISTORIES = {6: 0.8, age.STRETCH: 0.12, 300: 0.01, 1000: 0.025}

# In the order in which they apply: each may build on what those above it have left.
TRANSFORMATIONS = (
    Transformation("mirror", mirror.mirrored, 0.35, _ONE_STRENGTH),
    Transformation("scale", scale.other_prices, 0.5, _PRICES),
    Transformation("restate", restate.lasting, 0.35, {7: 3, 364: 1}),
    Transformation("restate", restate.immediate, 0.15, _ONE_STRENGTH),
    Transformation("restate", restate.passive, 0.08, _ONE_STRENGTH),
    Transformation("restate", restate.hidden, 0.2, _ONE_STRENGTH),
    Transformation("restate", restate.other_capacity, 0.1, _ONE_STRENGTH),
    Transformation("restate", restate.shared_firm, 0.25, _ONE_STRENGTH),
    Transformation("reroute", reroute.by_earlier_steps, 0.5, {2: 1, 9: 2, 70: 1, 300: 0.3}),
    Transformation("reroute", reroute.by_following, 0.15, {2: 1, 18: 0.3, 70: 0.3, 300: 0.02}),
    Transformation("reroute", reroute.by_partial_fill, 0.15, _ONE_STRENGTH),
    Transformation("reroute", reroute.by_replace, 0.25, _ONE_STRENGTH),
    Transformation("crowd", crowd.with_better_prices, 0.1, _LADDERS),
    Transformation("crowd", crowd_at_one_price.split, 0.12, _CROWDS),
    Transformation("crowd", crowd_at_one_price.followed, 0.08, _CROWDS),
    Transformation("crowd", crowd.with_withdrawn_neighbours, 0.15, {2: 1}),
    Transformation("crowd", crowd.with_deeper_prices, 0.03, _DEPTHS),
    Transformation("crowd", crowd.with_longer_lists, 0.2, {3: 1, 40: 1, 300: 0.2}),
    Transformation("reroute", reroute.by_the_night, 0.08, _ONE_STRENGTH),
    Transformation("reroute", reroute.by_the_opening, 0.2, _ONE_STRENGTH),
    Transformation("restate", restate.said_again, 0.12, _ONE_STRENGTH),
    Transformation("scale", scale.larger_sizes, 0.5, {30: 2, 2_000: 1, 999_999: 5}),
    Transformation("age", age.with_a_pause, 0.1, {1: 1, 80: 2}),
    Transformation("rename", rename.other_symbols, 0.15, {6: 1, 21: 1}, True),
    Transformation("rename", rename.other_firms, 0.2, _ONE_STRENGTH, True),
    Transformation("rename", rename.other_ids, 0.5, {8: 3, 20: 2}, True),
    Transformation("repeat", repeat.after_another_symbol, 0.06, _ONE_STRENGTH),
    Transformation("repeat", repeat.again, 0.07, {1: 0.9, 9: 0.03, 70: 0.006, 300: 0.001}),
    Transformation("crowd", repeat.in_other_symbols, 0.06, {1: 0.9, 4: 0.02, 70: 0.005}, True),
    Transformation("age", age.among_passing_orders, 0.02, {2: 0.9, 40: 0.09, 300: 0.05}, True),
    Transformation("age", age.after_earlier_orders, 0.02, _HISTORIES, True),
    Transformation("age", age.after_earlier_replaces, 0.02, _HISTORIES, True),
    Transformation("age", age.after_earlier_days, 0.04, {2: 0.9, 6: 0.04, 55: 0.015}, True),
    Transformation("age", age.on_other_dates, 0.35, _ONE_STRENGTH, True),
    Transformation("age", age.later_in_the_day, 0.3, {1: 1, 80: 3, 270: 2}, True),
)

# What `@many` may name, and how much of it there is then. Any other name is an order's.
_MANY: Mapping[str, Mapping[object, int]] = {
    "days": {age.after_earlier_days: 6},
    "moves": {reroute.by_earlier_steps: 70, reroute.by_following: 70},
    "names": {crowd.with_longer_lists: 300},
    "symbols": {repeat.in_other_symbols: 35},
    "times": {repeat.again: 35},
}
_WITH_MANY_ORDERS = (crowd_at_one_price.split, crowd_at_one_price.followed)
THOUSAND = "thousand"
"""Beside an order's name, it asks for a crowd that only a few scenarios can afford."""


class Share(NamedTuple):
    """How much more than usual a scenario is given, because there are few like it."""

    least_chance: float = 0
    boldness: float = 1
    """It multiplies the weight of each costly strength."""


def share_for(
    capabilities: frozenset[Capability], needs: frozenset[Capability], family_size: int
) -> Share:
    """An engine with few capabilities runs few scenarios, and a small family has few to run.
    What is long goes mostly where there is more than a plain book, which the soak tries too."""
    fewer = len(Capability) / max(len(capabilities), 10)
    least_chance = max(_MEETINGS / max(2 * family_size, 1), (fewer - 1.5) / 12)
    return Share(min(least_chance, 0.5), fewer**1.3 * (0.3 if needs <= _PLAIN else 1))


def plans(seed: int, id: str, share: Share) -> Iterator[Plan]:
    """They come in pairs, and the second has what the first lacks."""
    dice, table = Random(f"{seed} {id}"), _odds_for(share)
    while True:
        turns = [dice.random() for _ in table]
        for half in (0, 0.5):
            yield tuple(
                Draw(odds.transformation, odds.strength(dice), dice.getrandbits(32))
                for odds, turn in zip(table, turns, strict=True)
                if (turn + half) % 1 < odds.chance
            )


def plans_asked_for(seed: int, id: str, many: Sequence[str]) -> Iterator[Plan]:
    """A table that overflows shows only in the one scenario and the one crowd that fill it, and
    chance seldom brings those together."""
    dice = Random(f"{seed} {id} many")
    orders: Mapping[object, int] = dict.fromkeys(
        _WITH_MANY_ORDERS, 1030 if THOUSAND in many else 270
    )
    for name in (each for each in many if each != THOUSAND):
        strengths = _MANY.get(name, orders)
        for each in TRANSFORMATIONS:
            if each.apply in strengths:
                yield (Draw(each, strengths[each.apply], dice.getrandbits(32)),)


def mildest(plan: Plan) -> Plan:
    return tuple(map(Draw.mildest, plan))


def battery(id: str) -> Iterator[Plan]:
    """The same whatever the seed: each transformation at each strength, and then many mixtures."""
    for each in TRANSFORMATIONS:
        yield from ((Draw(each, strength, seed),) for strength in each.strengths for seed in (0, 1))
    yield from islice(plans(0, id, Share(least_chance=0.3, boldness=2)), 200)


class _Odds:
    def __init__(self, transformation: Transformation, share: Share) -> None:
        self.transformation = transformation
        self.chance = max(transformation.chance, share.least_chance)
        self._strengths = list(transformation.strengths)
        weights = transformation.strengths.values()
        self._bounds = list(accumulate(w * share.boldness if w < _COSTLY else w for w in weights))

    def strength(self, dice: Random) -> int:
        last = len(self._bounds) - 1
        place = last and bisect(self._bounds, dice.random() * self._bounds[last], hi=last)
        return self._strengths[place]


@cache
def _odds_for(share: Share) -> list[_Odds]:
    return [_Odds(each, share) for each in TRANSFORMATIONS]
