"""Larger sizes, and prices from a fraction of a cent to hundreds of thousands of dollars."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from random import Random

from msgspec.structs import replace

from bookcheck.exploration.variations.draft import Draft, Script
from bookcheck.exploration.variations.rewriting import Rewrite, values_in
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.prices import DOLLAR, PENNY, Price, Side
from bookcheck.protocol.settings import BoundedPercent, BufferTier, Settings
from bookcheck.steps.script import Action, SettingsRefused

LARGEST_SIZE = 999_999
LARGEST_AMOUNT = 9_000_000_000 * DOLLAR
NEAR, HIGH, HIGHEST, TINY = range(4)

# Where a price gains a digit, or outgrows a float or a word of cents or of smaller units.
_HIGH_PRICES = ("100", "100", "327.68", "655.36", "1000")
_HIGHEST_IN_OPTIONS = ("2147.48", "4294.97", "9000")
_HIGHEST_IN_STOCKS = ("4294.97", "214748.36", "262144", "429496.73", "435000", "750000")
_DIME = 10 * PENNY
_SUB_PENNY = PENNY // 100


def larger_sizes(draft: Draft, dice: Random, largest: int) -> Draft | None:
    """Credit limits grow with the sizes. Odd lots that count become whole ones."""
    now = max(values_in(draft.script, "size"), default=0)
    if not now or draft.may_meet_a_collar:
        return None
    unit = draft.lot if draft.has_odd_lots_that_count else 1
    most = min(min(largest * draft.lot, LARGEST_SIZE) // now, room_in_limits(draft)) // unit
    if most * unit < 2:
        return None
    times = unit * max(2 // unit, dice.randint((most + 1) // 2, most))
    words = f"with sizes {times:,} times as large (up to {times * now:,})"
    return draft.then(sizes_times(draft.script, times), words)


def sizes_times(script: Script, times: int) -> Script:
    rewrite = Rewrite(size=lambda size: size * times, amount=lambda each: Price(each * times))
    return rewrite.all(script)


def room_in_limits(draft: Draft) -> int:
    """How many times over the credit limits may grow."""
    amounts = values_in(draft.script, "amount") if draft.has(commands.SetCreditLimit) else ()
    return LARGEST_AMOUNT // max((1, *amounts))


def other_prices(draft: Draft, dice: Random, reach: int) -> Draft | None:
    if not draft.prices or rests_at_an_end(draft):
        return None
    if reach == TINY and not _may_go_below_a_dollar(draft):
        reach = HIGHEST
    if reach == TINY:
        script = _below_a_dollar(draft, dice)
    elif _is_proportional(draft) or len(set(map(partial(buffers_at, draft), draft.prices))) > 1:
        script = _multiplied(draft, _target(draft, dice, reach))
    else:
        script = _moved(_with_one_tier(draft), dice, _target(draft, dice, reach))
    if not script or script == draft.script:
        return None
    varied = draft.then(script, "")
    varied.words = f"at prices from {varied.prices[0]} to {varied.prices[-1]}"
    return None if varied.may_meet_a_collar else varied


def shifted(draft: Draft, dimes: int) -> Script | None:
    """Every price raised alike, if that is sure to change nothing else."""
    if not draft.prices or _is_proportional(draft) or rests_at_an_end(draft):
        return None
    return _repriced(draft, lambda price: price + dimes * _DIME)


def rests_at_an_end(draft: Draft) -> bool:
    """Whether the lowest tick, the highest price or the no-bid rule may decide the outcome."""
    if draft.is_stock or not draft.prices:
        return False
    settings = draft.settings
    lowest, highest = draft.prices[0], draft.prices[-1]
    meets_no_bid = draft.is_swept_bare(Side.BUY) and not draft.has_timers and lowest < DOLLAR
    return lowest <= settings.increment.below or highest >= settings.highest_price or meets_no_bid


def keeps_ticks(draft: Draft, change: Callable[[Price], int]) -> bool:
    """Whether each price keeps its tick and its buffer, and is on the tick or off it as before."""
    increments = {each.increment for each in draft.all_settings}
    for old in draft.prices:
        if (new := change(old)) <= 0:
            return False
        if draft.tiers and buffers_at(draft, new) != buffers_at(draft, old):
            return False
        for increment in increments:
            tick = increment.at(old)
            if increment.at(new) != tick or (new % tick == 0) != increment.allows(old):
                return False
    return True


def buffers_at(draft: Draft, price: int) -> tuple[Price, ...]:
    """The drill-through buffer under each of the scenario's settings that has one."""
    buffers: tuple[Price, ...] = ()
    for tiers in draft.tiers:
        buffers += (next(each.buffer for each in tiers if price <= (each.up_to or price)),)
    return buffers


def _with_one_tier(draft: Draft) -> Draft:
    """The tier in which all the scenario's prices lie serves for every price."""
    buffers = buffers_at(draft, draft.prices[0])
    if not buffers or draft.profile.settings or draft.has(commands.Configure, SettingsRefused):
        return draft
    settings = replace(draft.reset.settings, drill_through_buffer=(BufferTier(buffers[0]),))
    return draft.then([replace(draft.reset, settings=settings), *draft.script[1:]], "")


def _is_proportional(draft: Draft) -> bool:
    return draft.has(commands.SetCreditLimit) or draft.has_setting(
        "market_width", "bulk_fat_finger"
    )


def _may_go_below_a_dollar(draft: Draft) -> bool:
    """Pegs and Post Only have rules of their own there."""
    has_own_rules = draft.has_term("mdo") or draft.has_term("post_only")
    is_fine = draft.settings.increment.below == _SUB_PENNY and draft.can(Capability.INCREMENTS)
    return is_fine and draft.is_stock and draft.prices[0] >= DOLLAR and not has_own_rules


def _target(draft: Draft, dice: Random, reach: int) -> int:
    """Where one of the scenario's prices is to go, so that the others lie on both sides of it."""
    if reach == NEAR:
        nearby = _middle(draft) + dice.randrange(PENNY, 8 * DOLLAR, PENNY)
        return 10 * DOLLAR if nearby < 10 * DOLLAR and dice.random() < 0.4 else nearby
    highest = _HIGHEST_IN_STOCKS if draft.is_stock else _HIGHEST_IN_OPTIONS
    return Price.parse(dice.choice(highest if reach == HIGHEST else _HIGH_PRICES))


def _middle(draft: Draft) -> Price:
    return draft.prices[len(draft.prices) // 2]


def _repriced(draft: Draft, change: Callable[[Price], int]) -> Script | None:
    return _rewritten(draft, change) if keeps_ticks(draft, change) else None


def _rewritten(draft: Draft, change: Callable[[Price], int], times: Fraction | int = 1) -> Script:
    rewrite = Rewrite(
        price=lambda price: price and Price(change(price)), amount=lambda each: Price(each * times)
    )
    return rewrite.all(draft.script)


def _moved(draft: Draft, dice: Random, target: int) -> Script | None:
    """Where no rule measures a distance, the gaps between prices may widen too."""
    middle, increment = dice.choice(draft.prices[1:] or draft.prices), draft.settings.increment
    tick = PENNY if max(increment.below, increment.above) == PENNY else _DIME
    distance = max(target - middle, tick) // tick * tick
    widest = (draft.prices[0] + distance) // (2 * (middle - draft.prices[0]) + tick)
    times = 1
    if _only_compares_prices(draft) and dice.random() < 0.25:
        times = dice.choice([each for each in (1, 2, 7, 64, 256) if each <= max(widest, 1)])
    return _repriced(draft, lambda price: middle + distance + (price - middle) * times)


def _only_compares_prices(draft: Draft) -> bool:
    is_repriced = any(each.is_repriced for each in draft.arrivals.values())
    is_measured = draft.has_timers or draft.has_term("mdo") or draft.has_term("all_or_none")
    return not (is_repriced or is_measured or draft.market_orders) and draft.allows(draft.prices)


def _multiplied(draft: Draft, target: int) -> Script | None:
    """Credit limits, and the protections' amounts, grow with the prices."""
    highest = 1_000_000 * DOLLAR if draft.is_stock else draft.settings.highest_price
    most = min(room_in_limits(draft), highest // draft.prices[-1] - 1)
    times = min(max(-(-target // _middle(draft)), 2), most)
    if times < 2 or draft.profile.settings or not draft.allows(draft.prices):
        return None
    if draft.has_term("mdo") or not draft.allows(Price(each * times) for each in draft.prices):
        return None
    script = _rewritten(draft, lambda price: price * times, times)
    return [_with_amounts_times(action, times) for action in script]


def _with_amounts_times(action: Action, times: int) -> Action:
    if isinstance(action, commands.Reset | commands.Configure):
        return replace(action, settings=_settings_times(action.settings, times))
    if isinstance(action, SettingsRefused):
        return SettingsRefused(_settings_times(action.settings, times))
    return action


def _settings_times(settings: Settings, times: int) -> Settings:
    def bounds(limit: BoundedPercent | None) -> BoundedPercent | None:
        return limit and BoundedPercent(
            limit.percent, Price(limit.minimum * times), Price(limit.maximum * times)
        )

    tiers = tuple(
        BufferTier(Price(tier.buffer * times), tier.up_to and Price(tier.up_to * times))
        for tier in settings.drill_through_buffer or ()
    )
    return replace(
        settings,
        drill_through_buffer=tiers or None,
        market_width=bounds(settings.market_width),
        bulk_fat_finger=bounds(settings.bulk_fat_finger),
    )


def _below_a_dollar(draft: Draft, dice: Random) -> Script | None:
    """A cent becomes a hundredth of a cent, or else notionals shrink with the credit limits."""
    if not draft.allows(draft.prices):
        return None
    if draft.has(commands.SetCreditLimit):
        times = next(_shrinking_factors(draft, dice), None)
        return _rewritten(draft, lambda price: int(price * times), times) if times else None
    lowest = dice.randrange(PENNY, 90 * PENNY, _SUB_PENNY)
    if lowest + (draft.prices[-1] - draft.prices[0]) // 100 >= DOLLAR - PENNY:
        return None
    return _rewritten(draft, lambda price: lowest + (price - draft.prices[0]) // 100)


def _shrinking_factors(draft: Draft, dice: Random) -> Iterator[Fraction]:
    """Those that leave every price on a tick below a dollar, and every limit in whole cents."""
    amounts = list(values_in(draft.script, "amount"))
    for parts in (100_000, 10_000, 1_000, 100):
        most = (DOLLAR - PENNY) * parts // draft.prices[-1]
        times = Fraction(dice.randint(most // 10, most) | 1, parts)
        is_on_tick = all(price * times % _SUB_PENNY == 0 for price in draft.prices)
        is_below = draft.prices[-1] * times < DOLLAR
        if is_on_tick and is_below and all(each * times % PENNY == 0 for each in amounts):
            yield times
