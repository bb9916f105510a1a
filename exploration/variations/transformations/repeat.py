"""The scenario more than once with no reset: one time after another, or in several symbols."""

from collections.abc import Callable, Sequence
from datetime import timedelta
from random import Random

from bookcheck.exploration.variations.draft import MEMBER_REQUESTS, Draft, Script, follow
from bookcheck.exploration.variations.history import History, withdrawals
from bookcheck.exploration.variations.rewriting import Rewrite, values_in
from bookcheck.exploration.variations.transformations.scale import shifted, sizes_times
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.settings import Session
from bookcheck.steps.script import Action, BookIs, RequestRefused, Rests, TradesAre
from bookcheck.steps.trading_days import TradingDays

MOST_ACTIONS = 2500


def again(draft: Draft, dice: Random, times: int) -> Draft | None:
    """After each earlier time its orders are withdrawn, and the market is put back as it began.
    Where members set limits, each time has members of its own."""
    if not _can_begin_again(draft):
        return None
    script: Script = [draft.reset]
    days = TradingDays(draft.reset.session, draft.reset.trading_day)
    done = 0
    while done < times and (not done or len(script) < MOST_ACTIONS):
        done += 1
        earlier = draft.then(_copy(draft, _with_other_numbers(draft, dice), f"r{done}"), "")
        script += [*_on_the_day(earlier, days), *withdrawals(earlier)]
        script += _back_to_the_start(draft, dice, days, f"calm{done}")
    script += _on_the_day(draft, days)
    words = "the second time" if done == 1 else f"after {done:,} earlier times"
    return draft.then(script, f"{words} that it is run with no reset")


def _can_begin_again(draft: Draft) -> bool:
    makers = [each.market_makers for each in draft.all_settings]
    keeps_members = draft.has(*MEMBER_REQUESTS) and any(values_in(draft.all_settings, "firm"))
    is_lost = makers[0] is None and makers[-1] is not None
    return not (is_lost or keeps_members) and draft.has_room_in_the_calendar


def _with_other_numbers(draft: Draft, dice: Random) -> Script:
    """At the same prices, it meets whatever the engine has left there."""
    if draft.has_term("terms") or draft.has_term("stop_price") or dice.random() < 0.5:
        return draft.script
    script = shifted(draft, dice.randint(1, 3)) or draft.script
    is_linear = draft.is_price_time and not (draft.counts_lots or draft.may_meet_a_collar)
    is_small = max(values_in(script, "size"), default=0) < 100 * draft.lot
    is_free = not draft.has(commands.SetCreditLimit)
    return sizes_times(script, dice.randint(1, 3)) if is_linear and is_small and is_free else script


def _copy(draft: Draft, script: Script, mark: str, in_other_symbols: bool = False) -> Script:
    def marked(name: str) -> str:
        return f"{name[:50]}.{mark}"

    changes: dict[str, Callable[[str], str]] = {"id": marked}
    if draft.has(*MEMBER_REQUESTS):
        changes["firm"] = marked
    if in_other_symbols:
        changes["symbol"] = lambda symbol: f"{symbol[:50]}{mark.upper()}"
    return [script[0], *Rewrite(**changes).all(script[1:])]


def _on_the_day(draft: Draft, days: TradingDays) -> Script:
    later = days.day - draft.reset.trading_day
    script = draft.script[1:]
    if later:
        script = Rewrite(day=lambda day: day + later).all(script)
    for action in script if draft.has(commands.EndSession, commands.OpenSession) else ():
        follow(days, action)
    return script


def _back_to_the_start(draft: Draft, dice: Random, days: TradingDays, stem: str) -> Script:
    """A scenario that changes session begins again on the same day of the next week."""
    reset = draft.reset
    script: Script = [commands.Configure(reset.settings)] * draft.has(commands.Configure)
    if draft.has(commands.EndSession, commands.OpenSession):
        week_later = days.day + timedelta((reset.trading_day - days.day).days % 7 or 7)
        while days.day < week_later:
            script += [*days.change_to(Session.RTH), *days.end(Session.RTH)]
        script += days.change_to(reset.session)
    if draft.has_term("qdp") or (
        draft.has_term("stop_price") and days.session is not Session.QUEUING
    ):
        history = History(draft, dice, stem)
        history.calm_down(has_traded=history.may_trade)
        script += history.script
    return script


def in_other_symbols(draft: Draft, dice: Random, others: int) -> Draft | None:
    """Step by step together, and mostly at other prices. The clock and the sessions are shared."""
    has_named_members = draft.has(*MEMBER_REQUESTS) and any(values_in(draft.all_settings, "firm"))
    if not (draft.orders and draft.can(Capability.SYMBOLS)) or has_named_members:
        return None
    if draft.has(RequestRefused):
        return None
    others = max(1, min(others, MOST_ACTIONS // len(draft.script)))
    has_collar = any(getattr(each, "collar", None) for each in draft.script)
    scripts = [draft.script]
    for number in range(1, others + 1):
        moves = dice.random() < 0.7 and not (draft.has_term("terms") or has_collar)
        script = (moves and shifted(draft, dice.randint(1, 9))) or draft.script
        scripts.append(_copy(draft, script, f"s{number}", in_other_symbols=True))
    dice.shuffle(scripts)
    script = [action for alike in zip(*scripts, strict=True) for action in _together(alike)]
    words = "a second symbol" if others == 1 else f"{others} other symbols"
    return draft.then(script, f"when it also runs in {words} at the same time")


def after_another_symbol(draft: Draft, dice: Random, _: int) -> Draft | None:
    """It has just run in another symbol, which is left as it ended."""
    is_shared = draft.has(commands.EndSession, commands.OpenSession, commands.Configure)
    goes_on = draft.has_setting("drill_through_buffer") and draft.has(commands.AdvanceClock)
    if is_shared or goes_on or not (draft.orders and draft.can(Capability.SYMBOLS)):
        return None
    if draft.has(*MEMBER_REQUESTS) and any(values_in(draft.all_settings, "firm")):
        return None
    script = _copy(draft, _with_other_numbers(draft, dice), "s", in_other_symbols=True)
    for action in draft.script[1:]:
        if isinstance(action, BookIs):
            script += [Rests(row.id, row.qty, row.price) for row in action.rows if row.price]
        else:
            script.append(action)
    return draft.then(script, "after it has run in another symbol")


def _together(alike: Sequence[Action]) -> Sequence[Action]:
    """No rule says which symbol trades first."""
    if isinstance(alike[0], TradesAre):
        fills = (fill for each in alike if isinstance(each, TradesAre) for fill in each.fills)
        return [TradesAre(tuple(fills), ordered=not alike[0].fills)]
    if isinstance(alike[0], BookIs):
        return [
            BookIs(tuple(row for each in alike if isinstance(each, BookIs) for row in each.rows))
        ]
    return alike[:1] if alike[0] == alike[1] else alike
