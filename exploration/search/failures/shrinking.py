"""Shrinks a disagreement: fewer commands, plainer, smaller and renamed."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace as with_fields
from itertools import takewhile
from typing import Any

from msgspec.structs import replace

from bookcheck.adapters.interface import EngineStartError
from bookcheck.exploration.search.episodes import LONGEST_SHORT_EPISODE, Episode
from bookcheck.exploration.search.examiner import Disagreement, Examiner
from bookcheck.exploration.search.failures.limits import at_margins, margins_of
from bookcheck.exploration.search.failures.slices import slices
from bookcheck.protocol import codec, commands
from bookcheck.protocol.commands import (
    Capacity,
    Command,
    NewOrder,
    Replace,
    Reset,
    SetCreditLimit,
    TimeInForce,
)
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import SECOND, Allocation, Product, Session, Settings, Venue

MOST_COMMANDS = 5_000
MOST_BREAKS = 10
"""Each costs a restart, and perhaps a whole timeout."""

_PLAIN_TERMS: tuple[dict[str, Any], ...] = (
    {"stop_price": None},
    {"time_in_force": TimeInForce.DAY, "expires": None},
    {"all_or_none": False},
    {"post_only": False, "cancel_back": False},
    {"cancel_back": False},
    {"multiple_adjust": False},
    {"preferred_to": None},
    {"quote": False, "bulk_port": False, "capacity": Capacity.BROKER_DEALER},
    {"displayed": None},
    {"offset": None},
    {"qdp": False},
    {"mdo": False, "qdp": False, "offset": None},
)


class _Shrinker:
    def __init__(self, found: Disagreement, examiner: Examiner, most_commands: int) -> None:
        self.best = found
        self._examiner = examiner
        self._commands_left = most_commands
        self._last_break = examiner.breaks + MOST_BREAKS
        self._tried: set[int] = set()

    @property
    def is_spent(self) -> bool:
        examiner = self._examiner
        is_too_broken = examiner.breaks >= self._last_break
        return self._commands_left <= 0 or is_too_broken or not examiner.has_time

    @property
    def commands(self) -> list[Command]:
        return self.best.episode.commands

    def take(self, commands: Sequence[Command], reset: Reset | None = None) -> bool:
        """Keeps the candidate if it goes wrong too, and says whether it did."""
        if self.is_spent:
            return False
        old = self.best.episode
        if any(isinstance(each, SetCreditLimit) for each in commands):
            episode = old.redone((), reset)
            if self._keep(episode.extend(at_margins(commands, margins_of(old), episode)), commands):
                return True
        return self._keep(old.redone(commands, reset), commands)

    def _keep(self, episode: Episode, tried: Sequence[Command]) -> bool:
        was_spent = self.is_spent
        self._commands_left -= len(tried) + 1
        key = hash(codec.encode((episode.reset, episode.commands)))
        if key in self._tried or was_spent:
            return False
        self._tried.add(key)
        found = self._examiner.examine(episode)
        if found and found.attempt.broke >= self.best.attempt.broke:
            self.best = found
        return self.best is found

    def slice(self) -> None:
        if len(self.commands) > LONGEST_SHORT_EPISODE:
            any(map(self.take, slices(self.best.episode)))

    def delete(self) -> None:
        size = len(self.commands)
        while (size := size // 2 if size > 4 else size - 1) > 0:
            start = 0
            while start < len(self.commands) and not self.is_spent:
                if not self.take(self.commands[:start] + self.commands[start + size :]):
                    start += size if size > 2 else 1

    def merge(self) -> None:
        while any(
            map(self.take, takewhile(lambda _: not self.is_spent, _merged(self.best.episode)))
        ):
            pass

    def simplify(self) -> None:
        episode = self.best.episode
        self.take([_in_one_symbol(each) for each in self.commands])
        if not episode.guide.trades_options and episode.bounds.allow(Settings(), Product.OPTION):
            option = replace(
                episode.reset, venue=Venue.CBOE, product=Product.OPTION, settings=Settings()
            )
            self.take([_in_lots(each, episode) for each in self.commands], option)
        while any(self.take(self.commands, each) for each in _plainer_markets(self.best.episode)):
            pass
        for sizes in (_one_lot, _halved):
            while self.take([sizes(each, self.best.episode) for each in self.commands]):
                pass
        place = 0
        while place < len(self.commands) and not self.is_spent:
            now = self.commands
            plainer = _plainer(now[place], self.best.episode)
            if not any(self.take([*now[:place], each, *now[place + 1 :]]) for each in plainer):
                place += 1


def shrink(
    found: Disagreement, examiner: Examiner, most_commands: int = MOST_COMMANDS
) -> Disagreement:
    """Bounded by counts, so that a seed gives the same result on any machine, unless the
    examiner's deadline comes first."""
    shrinker = _Shrinker(found, examiner, most_commands)
    with suppress(EngineStartError):
        shrinker.slice()
        before = None
        while shrinker.commands and shrinker.best is not before and not shrinker.is_spent:
            before = shrinker.best
            shrinker.delete()
            shrinker.merge()
            shrinker.simplify()
        return _plainly_named(shrinker.best, examiner)
    return shrinker.best


def _plainly_named(found: Disagreement, examiner: Examiner) -> Disagreement:
    """An engine that goes by ids gets the commands right when they sort one way or the other."""

    def under(names: Iterable[str]) -> Disagreement | None:
        renamed = found.episode.redone(_renamed(found.episode.commands, iter(names)))
        return examiner.examine(renamed) if examiner.has_time else found

    orders = [each for each in found.episode.commands if isinstance(each, NewOrder)]
    plain = under(_plain_names(orders))
    if plain and (plain.attempt.broke or len(orders) > LONGEST_SHORT_EPISODE):
        return plain
    in_order = [f"N{number}" for number in range(10**5, 10**5 + len(orders))]
    goes_by_ids = not (plain and under(in_order) and under(reversed(in_order)))
    return with_fields(plain or found, turns_on_ids=goes_by_ids)


def _merged(episode: Episode) -> Iterator[list[Command]]:
    """Changes that need two commands altered at once: a trade is taken out of both its orders, all
    of it or all but one lot, and a replace is folded into its order."""
    sequence = episode.commands
    for trade in (trade for turn in episode.turns for trade in turn.trades):
        for qty in sorted({trade.qty, trade.qty - _lot(episode)}, reverse=True):
            less = [_less(each, qty, trade.buy, trade.sell) for each in sequence]
            if qty > 0:
                yield [each for each in less if each]
    for change in sequence:
        if isinstance(change, Replace):
            order = episode.guide.terms[change.id]
            changed = replace(order, qty=change.qty, price=change.price)
            yield [changed if each is order else each for each in sequence if each is not change]
            yield [changed if each is change else each for each in sequence if each is not order]


def _less(command: Command, qty: int, *ids: str) -> Command | None:
    if isinstance(command, NewOrder) and command.id in ids:
        return replace(command, qty=command.qty - qty) if command.qty > qty else None
    return command


def _in_one_symbol(command: Command) -> Command:
    has_one = hasattr(command, "symbol")
    return replace(command, symbol=commands.DEFAULT_SYMBOL) if has_one else command


def _in_lots(command: Command, episode: Episode) -> Command:
    if isinstance(command, NewOrder | Replace):
        return replace(command, qty=max(command.qty // _lot(episode), 1))
    return command


def _plainer_markets(episode: Episode) -> Iterator[Reset]:
    reset = episode.reset
    usual = Settings.default(reset.venue, reset.product)
    candidates = [replace(reset, session=Session.RTH)]
    for name in Settings.__struct_fields__:
        plain = Allocation.PRICE_TIME if name == "allocation" else getattr(usual, name)
        candidates.append(replace(reset, settings=replace(reset.settings, **{name: plain})))
    if reset.product is Product.OPTION and reset.settings == Settings():
        candidates.append(replace(reset, venue=Venue.CBOE))
    if any(isinstance(each, commands.Configure) for each in episode.commands):
        return
    for each in candidates:
        if each != reset and episode.bounds.allow(each.settings, each.product):
            yield each


def _lot(episode: Episode) -> int:
    return 1 if episode.guide.trades_options else episode.reset.settings.round_lot


def _one_lot(command: Command, episode: Episode) -> Command:
    if isinstance(command, NewOrder | Replace):
        return replace(command, qty=min(command.qty, _lot(episode)))
    return command


def _halved(command: Command, episode: Episode) -> Command:
    lot = _lot(episode)
    if isinstance(command, NewOrder | Replace) and command.qty > lot:
        return replace(command, qty=max(command.qty // lot // 2, 1) * lot)
    return command


def _plainer(command: Command, episode: Episode) -> Iterator[Command]:
    candidates = [_one_lot(command, episode), _halved(command, episode)]
    if isinstance(command, NewOrder | Replace) and _lot(episode) < command.qty <= 4 * _lot(episode):
        candidates.append(replace(command, qty=command.qty - _lot(episode)))
    if isinstance(command, NewOrder):
        candidates += [replace(command, **terms) for terms in _PLAIN_TERMS]
        if not command.quote:
            candidates.append(replace(command, firm=command.id))
        if command.price is None:
            prices = {each.price for each in episode.guide.terms.values()} | {command.stop_price}
            candidates += [replace(command, price=each) for each in sorted(filter(None, prices))]
    elif isinstance(command, commands.AwayMarket):
        candidates += [replace(command, bid=None), replace(command, offer=None)]
    elif isinstance(command, commands.AdvanceClock) and command.microseconds > 10 * SECOND:
        candidates.append(commands.AdvanceClock(command.microseconds // SECOND // 2 * SECOND))
    elif isinstance(command, commands.OpenSession):
        candidates.append(replace(command, collar=None))
    return (each for each in candidates if each != command)


def _plain_names(orders: Iterable[NewOrder]) -> Iterator[str]:
    """B1, B2 for buys, S1 for sells and X1 for stops."""
    used: Counter[str] = Counter()
    for order in orders:
        letter = "X" if order.stop_price else "B" if order.side is Side.BUY else "S"
        used[letter] += 1
        yield f"{letter}{used[letter]}"


def _renamed(sequence: Sequence[Command], fresh: Iterator[str]) -> Iterator[Command]:
    names: dict[str, str] = {}
    for command in sequence:
        if isinstance(command, NewOrder):
            id = names[command.id] = next(fresh)
            yield replace(command, id=id, firm=id if command.firm == command.id else command.firm)
        elif isinstance(command, commands.Cancel | Replace | commands.IdentifyInterest):
            # The sale that `Episode.extend` adds by itself keeps its name.
            yield replace(command, id=names.get(command.id, command.id))
        else:
            yield command
