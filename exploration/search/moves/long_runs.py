"""One market for thousands of commands: spells in several symbols at once, hours and nights."""

import gc
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import cycle, islice
from random import Random

from msgspec.structs import replace

from bookcheck.exploration.search.episodes import Bounds, Episode, reset_for
from bookcheck.exploration.search.moves import market_moves as markets
from bookcheck.exploration.search.moves import set_pieces
from bookcheck.exploration.search.moves.dice import Dice
from bookcheck.exploration.search.moves.large_book import LargeBook
from bookcheck.exploration.search.moves.names import FIRMS, SYMBOLS, Ids
from bookcheck.exploration.search.moves.parts import PARTS, Part
from bookcheck.exploration.search.moves.set_pieces import SetPiece
from bookcheck.exploration.search.moves.spells import Spells, emptied, withdrawn
from bookcheck.exploration.search.moves.stage import Stage
from bookcheck.exploration.search.themes import THEMES, Choices
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability as Can
from bookcheck.protocol.commands import DEFAULT_SYMBOL, AdvanceClock, Command, CreditLimit
from bookcheck.protocol.prices import DOLLAR, Price
from bookcheck.protocol.settings import SECOND, Product, Session

SYMBOLS_AT_ONCE = 3

_STAGES_A_PIECE = 2
_DAYS_A_MONTH = 23
_SHORT_RUN = 300
_HOUR = 3600 * SECOND
_LONGEST_SESSION = 6 * _HOUR
_LAP_OF_31_BITS = 2**31
_ALERT_PERCENT = Decimal(73)
_BY_NAME = {theme.name: theme for theme in THEMES}


def parts_for(bounds: Bounds, product: Product | None = None) -> list[Part]:
    wanted = (each for each in PARTS if product in (None, each.market[1]))
    return [each for each in wanted if bounds.suits(each.theme)]


def dice_of(part: Part, seed: int, start: int) -> Random:
    return Random(f"{seed} {part.id} {start}")


@contextmanager
def fewer_collections() -> Iterator[None]:
    """A long run keeps all that it makes, so looking it over for garbage is time lost."""
    thresholds = gc.get_threshold()
    gc.set_threshold(1_000_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def episode_for(part: Part, bounds: Bounds, rng: Random) -> Episode:
    reset = reset_for(part.theme, bounds, Dice.thrown(rng), part.settings)
    return Episode(reset, part.theme, bounds)


def _can_stage(piece: SetPiece, bounds: Bounds) -> bool:
    return piece not in set_pieces.NEEDS or bool(set_pieces.NEEDS[piece] & bounds.capabilities)


class LongRun:
    """Each command is made from the episode as it stands, so the episode must take or leave one
    before the next is asked for."""

    def __init__(self, episode: Episode, part: Part, rng: Random) -> None:
        self._episode, self._guide, self._part, self._rng = episode, episode.guide, part, rng
        self._ids = Ids(rng)
        self._spells = Spells(episode, part, rng, self._ids)
        bounds = episode.bounds
        themes = [_BY_NAME[name] for name in part.themes if bounds.suits(_BY_NAME[name])]
        themes = themes or [_BY_NAME["plain book"]]
        self._themes = cycle(rng.sample(themes, len(themes)))
        pieces = [each for each in part.set_pieces if _can_stage(each, bounds)]
        staged = [(piece, is_high) for piece in pieces for is_high in (False, True)]
        self._pieces = cycle(rng.sample(staged, len(staged)))
        self._symbols = SYMBOLS[: bounds.most_symbols(episode.reset)]
        self._playing: dict[str, Iterator[Command]] = {}
        self._opened_at = 0

    def commands(self, length: int) -> Iterator[Command]:
        """About `length` of them reach the engine, with those of the closing checks."""
        if not self._part.has_a_large_book:
            yield from self._days(length)
            return
        large = LargeBook(self._episode, self._rng, self._ids, length / self._part.weight)
        yield from large.built_and_swept()
        yield from self._days(length - large.commands)
        yield from large.spread_and_piled()

    def _days(self, length: int) -> Iterator[Command]:
        rng, turns = self._rng, self._episode.turns
        end = len(turns) + length * 3 // 4
        if self._part.has_credit_limits:
            yield from self._credit_limits()
        stages = round(_STAGES_A_PIECE * len(self._part.set_pieces) * length / self._part.weight)
        marks = sorted(rng.randrange(len(turns), end + 1) for _ in range(stages))
        weeks_at = rng.randrange(len(turns), end + 1) if length > _SHORT_RUN else end
        for _ in range(length):
            if len(turns) >= end and not marks and weeks_at >= end:
                break
            if self._guide.exchange.session is Session.QUEUING:
                yield from self._night()
            elif marks and len(turns) >= marks[0] and self._is_in_rth:
                del marks[0]
                yield from self._set_piece()
            elif weeks_at < min(end, len(turns) + 1) and self._is_in_rth:
                weeks_at = end
                yield from self._weeks()
            elif rng.random() < max(1 / 45, 8 / length):
                yield from self._close()
            elif self._part.has_credit_limits and rng.random() < 1 / 30:
                yield from self._totals()
            elif self._part.afresh and rng.random() < 1 / 40:
                yield from self._afresh()
            elif rng.random() < 1 / 16:
                yield from self._hours()
            else:
                yield from self._trading(rng.randint(1, 8))
        if self._guide.exchange.session is Session.QUEUING:
            yield from self._open()
        for symbol in list(self._guide.books):
            yield from emptied(self._guide, symbol)

    @property
    def _is_in_rth(self) -> bool:
        return self._guide.exchange.session is Session.RTH

    def _staged(self, is_high: bool = False) -> Generator[Command, None, Stage]:
        """In a symbol with no spell, if there is one."""
        symbol = min(
            self._rng.sample(self._symbols, len(self._symbols)), key=self._playing.__contains__
        )
        self._playing.pop(symbol, None)
        return (yield from self._spells.staged(symbol, is_high))

    def _set_piece(self) -> Iterator[Command]:
        for piece, is_high in islice(self._pieces, 1):
            stage = yield from self._staged(is_high)
            yield from piece(stage)
            yield from emptied(self._guide, stage.scene.symbol)

    def _weeks(self) -> Iterator[Command]:
        """A month of days on which little happens, and then a crowded opening."""
        if self._guide.capabilities >= {Can.SESSIONS, Can.GTC}:
            stage = yield from self._staged()
            yield from set_pieces.bystanders(stage)
            for _ in range(_DAYS_A_MONTH):
                yield from self._close(sparing=stage.scene.symbol)
                yield from self._open(Session.RTH)
            yield from set_pieces.bystanders_met(stage)
            yield from emptied(self._guide, stage.scene.symbol)
            yield from self._close()
            yield from set_pieces.opening_queue(stage)
            yield from self._open()
            yield from set_pieces.bystanders_met(stage)

    def _totals(self) -> Iterator[Command]:
        """Of two firms, leaving out those whose limits stand."""
        stage = yield from self._staged()
        for mpid in self._rng.sample((*markets.MPIDS, *FIRMS[:3]), 2):
            yield from set_pieces.to_the_brink(stage, mpid, self._rng.choice((1, 1, 1, 1, 20, 36)))
            yield from emptied(self._guide, stage.scene.symbol)

    def _trading(self, count: int) -> Iterator[Command]:
        rng, playing = self._rng, self._playing
        idle = [symbol for symbol in self._symbols if symbol not in playing]
        if idle and len(playing) < SYMBOLS_AT_ONCE:
            symbol = rng.choice(idle)
            playing[symbol] = self._spells.play(next(self._themes), symbol)
        symbol = rng.choice(list(playing))
        for command in islice(playing[symbol], count):
            count -= 1
            yield command
        if count:
            del playing[symbol]

    def _credit_limits(self) -> Iterator[Command]:
        """The last two firms keep the same limits from day to day."""
        yield commands.DeclareMember(markets.MEMBER, markets.MPIDS, markets.CLEARER)
        for firm, limit in zip(FIRMS[3:5], CreditLimit, strict=True):
            amount = Price(self._rng.randrange(20_000, 90_000) * DOLLAR)
            yield commands.SetCreditLimit(firm, firm, limit, amount)
            yield commands.EnableAlerts(firm, firm, _ALERT_PERCENT)
        for firm, mpid in zip((markets.MEMBER, markets.CLEARER), markets.MPIDS, strict=True):
            yield commands.EnableAlerts(firm, mpid, _ALERT_PERCENT)

    def _hours(self) -> Iterator[Command]:
        """Half of these end just before microseconds pass a multiple of 31 bits."""
        rng, now = self._rng, self._guide.exchange.now
        wait = rng.randrange(60, 7200) * SECOND
        if rng.random() < 1 / 2:
            wait = (-now - rng.choice((SECOND // 2, 1000))) % _LAP_OF_31_BITS
        if now + wait - self._opened_at < _LONGEST_SESSION:
            if rng.random() < 1 / 2:
                yield from withdrawn([id for view in self._guide.views for id in view.drilling])
            yield AdvanceClock(wait)

    def _close(self, sparing: str = "") -> Iterator[Command]:
        """Orders that would make the close unsettled are withdrawn, the likeliest first."""
        if Can.SESSIONS not in self._guide.capabilities:
            return
        close = commands.EndSession(self._guide.exchange.session)
        for groups in (("pegged", "adjusted"), ("drilling",), ("orders",)):
            views = [view for view in self._guide.views if view.symbol != sparing]
            yield from withdrawn([id for v in views for each in groups for id in getattr(v, each)])
            yield close
            if self._guide.exchange.session is Session.QUEUING:
                return

    def _change_among(self, choices: Choices) -> list[Command]:
        old, product = self._guide.exchange.settings, self._episode.reset.product
        new = self._episode.bounds.with_choices(old, choices, product, Dice.thrown(self._rng))
        return [] if new == old else [commands.Configure(new)]

    def _afresh(self) -> Iterator[Command]:
        """With no order left, only what the engine has remembered can still follow the old."""
        if Can.CONFIGURE in self._guide.capabilities and (
            change := self._change_among(self._part.afresh)
        ):
            self._playing.clear()
            for symbol in list(self._guide.books):
                yield from emptied(self._guide, symbol)
            if not self._guide.exchange.orders:
                yield from change

    def _night(self) -> Iterator[Command]:
        rng = self._rng
        yield AdvanceClock(rng.choice((1, 9, 17)) * _HOUR)
        if not any(view.queued for view in self._guide.views):
            yield from self._change_among(self._part.overnight)
        for _ in range(rng.choice((0, 1, 2, 3))):
            yield from self._trading(rng.randint(1, 5))
        yield from self._open()

    def _open(self, session: Session | None = None) -> Iterator[Command]:
        guide = self._guide
        for attempt in range(6):
            if guide.exchange.session is not Session.QUEUING:
                break
            queued = [id for view in guide.views for id in view.queued]
            if attempt > 3:
                for symbol in list(guide.books):
                    yield from emptied(guide, symbol)
            elif attempt > 1:
                yield from withdrawn(queued[::2])
            symbol = guide.terms[queued[0]].symbol if queued else DEFAULT_SYMBOL
            opening = markets.session(self._spells.scene_in(symbol), Dice.thrown(self._rng))
            assert isinstance(opening, commands.OpenSession), "no session is open"
            collar = None if attempt else opening.collar
            yield replace(opening, session=session or opening.session, collar=collar)
        self._opened_at = guide.exchange.now
