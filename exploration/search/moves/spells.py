"""A spell is one theme played for a while in one symbol, on whatever the last spell left there."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace as with_fields
from functools import partial
from random import Random

from msgspec.structs import replace

from bookcheck.exploration.search.episodes import Episode, commands_from, scene_for
from bookcheck.exploration.search.moves import market_moves as markets
from bookcheck.exploration.search.moves import order_moves as orders
from bookcheck.exploration.search.moves.dice import Dice, Scene
from bookcheck.exploration.search.moves.names import (
    FIRMS,
    SPARE_SYMBOL,
    SYMBOLS,
    Ids,
    firms_free_for,
)
from bookcheck.exploration.search.moves.parts import Part
from bookcheck.exploration.search.moves.stage import Stage
from bookcheck.exploration.search.open_reference import Guide, View
from bookcheck.exploration.search.themes import Move, Theme
from bookcheck.exploration.unsettled.restrictions import HIGHEST_USUAL_PRICE
from bookcheck.protocol.capabilities import Capability as Can
from bookcheck.protocol.commands import AwayMarket, Cancel, Command, NewOrder, TimeInForce
from bookcheck.protocol.prices import DOLLAR, PENNY, Price, Side
from bookcheck.reference_engine.credit import is_blocked

LARGEST_SIZE = 999_999
MOVES_A_SPELL = 40
CREDIT_FIRMS = (*markets.MPIDS, markets.MPIDS[0], *FIRMS[:5])

# Beside 435,000 are the prices at which millionths or ten-thousandths pass 31, 32 and 16 bits.
_HIGH_OPTIONS = ("327.67", "655.35", "2147.48", "4294.96")
_HIGH_STOCKS = (*_HIGH_OPTIONS[2:], "214748.36", "429496.72", "435000.00", "435000.00")
_SUB_DOLLAR = Price.parse("0.5099")
_PEGS = {Can.MDO, Can.QDP}
_IN_ROUND_LOTS = {*_PEGS, Can.STOP}
_FOR_SET_PIECES = Theme("a set piece", (Can.STOP,), (), {}, centres=("40.00",), sizes=((1,),))

_CROWDS: dict[Move, Sequence[Move]] = {
    orders.passive: (orders.distant, orders.joining),
    **{
        move: (move,)
        for move in (
            orders.stop,
            orders.near_stop,
            orders.adjustable,
            orders.customer,
            orders.crowding,
            orders.crowding_customer,
            orders.hidden,
            orders.mdo,
            orders.qdp,
            orders.sweeping,
            orders.lasting,
        )
    },
}
"""For a move of a theme, those that a spell may repeat dozens of times."""


def withdrawn(ids: Sequence[str]) -> Iterator[Command]:
    return map(Cancel, list(ids))


def emptied(guide: Guide, symbol: str) -> Iterator[Command]:
    """What would move, as the others leave, goes first."""
    view = guide.view_of(symbol)
    yield from withdrawn([*view.stops, *view.pegged, *view.drilling, *view.adjusted])
    for _ in range(2):
        yield from withdrawn(list(guide.books[symbol]))
    if any(guide.view_of(symbol).away.values()):
        yield AwayMarket(None, None, symbol)


class Spells:
    def __init__(self, episode: Episode, part: Part, rng: Random, ids: Ids) -> None:
        self._episode, self._guide = episode, episode.guide
        self._rng, self._ids = rng, ids
        self._firms: Sequence[str] = CREDIT_FIRMS if part.has_credit_limits else FIRMS
        if episode.bounds.lists_its_firms:
            # The adapter finds a firm for each order that has none of its own.
            self._firms = ()
        self._extra: dict[Move, int] = {orders.cancel: 1, orders.change: 1, orders.mistaken: 1}
        if part.has_credit_limits:
            self._extra[markets.credit_limit] = 2
        self._high_prices = _HIGH_OPTIONS if self._guide.trades_options else _HIGH_STOCKS
        has_room = episode.bounds.most_symbols(episode.reset) > len(SYMBOLS)
        self._spare = SPARE_SYMBOL if has_room else None
        self._scenes: dict[str, Scene] = {}

    def play(self, theme: Theme, symbol: str) -> Iterator[Command]:
        rng, dice = self._rng, Dice.thrown(self._rng)
        theme = self._adapted(theme)
        scene = self._scene(theme, symbol)
        if self._can_stay(scene.view, theme) and dice.one_in(2):
            scene = with_fields(scene, centre=self._scenes[symbol].centre)
        else:
            yield from emptied(self._guide, symbol)
        if not (yield from self._is_taken(scene)):
            return
        draws = [rng.randbytes(16) for _ in range(MOVES_A_SPELL)]
        crowd_at = dice.pick(range(len(theme.opening), 20)) if dice.one_in(6) else None
        for place, command in enumerate(commands_from(draws, theme, scene, dice)):
            yield self.signed(command, scene)
            if place == crowd_at:
                yield from self._crowd(theme, scene)
        if crowd_at is not None or dice.one_in(4):
            for _ in range(2):
                if order := orders.clearing_out(scene, Dice.thrown(rng)):
                    yield self.signed(order, scene)

    def staged(self, symbol: str, is_high: bool) -> Generator[Command, None, Stage]:
        """Empties the book for a set piece, at prices that the engine takes."""
        yield from emptied(self._guide, symbol)
        scene = self._scene(_FOR_SET_PIECES, symbol)
        if is_high:
            scene = self._centred(scene, Price.parse(self._high_prices[-1]))
        if (yield from self._is_taken(scene)):
            yield from emptied(self._guide, symbol)
        else:
            scene = self._centred(scene, 40 * DOLLAR)
        return Stage(scene, self._rng, partial(self._named, scene=scene), self._spare)

    def _scene(self, theme: Theme, symbol: str) -> Scene:
        scene = scene_for(self._guide, theme, Dice.thrown(self._rng))
        scene = self._sized(self._placed(scene, theme), theme)
        return with_fields(scene, symbol=symbol, firms=())

    def _is_taken(self, scene: Scene) -> Generator[Command, None, bool]:
        """An engine can turn away an order at a high price, but not an away market."""
        if scene.centre > HIGHEST_USUAL_PRICE // 2:
            refused = self._episode.turned_away
            furthest = scene.on_tick(scene.centre + 20 * DOLLAR, Side.SELL)
            yield self._named(NewOrder("", Side.SELL, 1, furthest, ""), scene)
            if self._episode.turned_away > refused:
                return False
        self._scenes[scene.symbol] = scene
        return True

    def scene_in(self, symbol: str) -> Scene:
        """That of its latest spell."""
        plain = Scene(self._guide, DOLLAR, PENNY, (1,), (), Side.BUY, symbol)
        return self._scenes.get(symbol, plain)

    def signed(self, command: Command, scene: Scene) -> Command:
        """With the spell's symbol; an order also gets an id and a firm, and may be made to last."""
        if not isinstance(command, NewOrder):
            return replace(command, symbol=scene.symbol) if hasattr(command, "symbol") else command
        order = self._named(command, scene)
        is_for_the_day = order.time_in_force is TimeInForce.DAY and order.price
        may_last = is_for_the_day and not (order.quote or order.bulk_port or order.mdo)
        if may_last and scene.can(Can.GTC) and self._rng.random() < 1 / 4:
            return orders.made_to_last(order, scene, Dice.thrown(self._rng))
        return order

    def _named(self, order: NewOrder, scene: Scene) -> NewOrder:
        lot = 1 if self._guide.trades_options else scene.view.settings.round_lot
        id, firm = self._ids.fresh(), order.firm
        if firm == order.id:
            free = firms_free_for(order, self._firms, scene.view.orders.values())
            if self._rng.random() < 9 / 10:
                free = [each for each in free if not is_blocked(each, self._guide.exchange)]
            firm = self._rng.choice(free or [id])
        qty = min(order.qty, LARGEST_SIZE // lot * lot)
        return replace(order, id=id, firm=firm, qty=qty, symbol=scene.symbol)

    def _adapted(self, theme: Theme) -> Theme:
        """The days are the long run's to open, and to close unless the theme is about them."""
        moves = {**self._extra, **theme.moves}
        first = next(iter(theme.moves))
        moves.pop(markets.reopening, None)
        if Can.SESSIONS not in theme.needs:
            moves.pop(markets.session, None)
        if markets.wait in moves and self._guide.trades_options:
            moves[markets.long_drill] = 1
        opening = [move for move in theme.opening if move is not markets.membership]
        return with_fields(theme, moves={first: 0} | moves, opening=opening)

    def _can_stay(self, view: View, theme: Theme) -> bool:
        is_calm = not (view.pegged or view.adjusted or view.drilling) and len(view.orders) < 20
        last = self._scenes.get(view.symbol)
        is_ordinary = last is not None and DOLLAR <= last.centre <= HIGHEST_USUAL_PRICE
        return is_calm and is_ordinary and len(theme.centres) == 1 and not view.stops

    def _placed(self, scene: Scene, theme: Theme) -> Scene:
        """Mostly at the theme's own prices if it has several, and otherwise anywhere."""
        rng, is_option = self._rng, self._guide.trades_options
        roll = rng.random()
        others = [each.centre for each in self._scenes.values() if each.centre > DOLLAR]
        if others and len(theme.centres) == 1 and roll < 0.15:
            # What leaks from one symbol into another shows best at the same prices.
            return self._centred(scene, rng.choice(others))
        if roll < (0.6 if len(theme.centres) > 1 else 0.3):
            return scene
        if roll < 0.72:
            centre = rng.randrange(2 * DOLLAR, rng.choice((8, 30, 120)) * DOLLAR, PENNY)
        elif roll > 0.9 and not is_option and scene.can(Can.INCREMENTS):
            if _PEGS & set(theme.needs):
                return scene
            return with_fields(scene, centre=_SUB_DOLLAR, step=Price(rng.choice((100, 700))))
        else:
            centre = Price.parse(rng.choice(self._high_prices))
        return self._centred(scene, centre)

    def _centred(self, scene: Scene, centre: int) -> Scene:
        settings = self._guide.exchange.settings
        if self._guide.trades_options and 2 * centre > settings.highest_price:
            return scene
        step = max(scene.step, settings.increment.at(centre))
        return with_fields(scene, centre=scene.on_tick(centre, Side.BUY), step=step)

    def _sized(self, scene: Scene, theme: Theme) -> Scene:
        rng = self._rng
        # A set piece's orders take up to a few hundred of its units.
        most = max(LARGEST_SIZE // max(scene.sizes) // (1 if theme.moves else 200), 1)
        factor = rng.choice((1, 1, 1, 1, 1, 3, 7, most // 20 + 1, most))
        may_be_mixed = self._guide.trades_options or not _IN_ROUND_LOTS & set(theme.needs)
        spread = factor if may_be_mixed else 1
        sizes = [max(size * factor - rng.randrange(spread), 1) for size in scene.sizes]
        return with_fields(scene, sizes=sizes)

    def _crowd(self, theme: Theme, scene: Scene) -> Iterator[Command]:
        rng = self._rng
        kinds = [each for move in theme.moves for each in _CROWDS.get(move, ())]
        move, misses = rng.choice(kinds or [orders.joining]), 0
        for _ in range(rng.choice((14, 20, 36))):
            if command := move(scene, Dice.thrown(rng)):
                order = self.signed(command, scene)
                yield order
                misses += isinstance(order, NewOrder) and order.id not in self._guide.terms
            if misses > 5:
                return
