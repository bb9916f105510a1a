"""A sequence of commands that one engine can be held to, and how draws become one."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from bookcheck.exploration.search.bounds import Bounds as Bounds
from bookcheck.exploration.search.bounds import reset_for as reset_for
from bookcheck.exploration.search.moves.dice import Dice, Scene
from bookcheck.exploration.search.moves.market_moves import calendar
from bookcheck.exploration.search.open_reference import Guide, Turn
from bookcheck.exploration.search.themes import NO_BID_OFFER, Move, Theme
from bookcheck.exploration.search.traits import Traits, traits_of
from bookcheck.exploration.unsettled import (
    may_be_turned_away,
    may_cancel_instead,
    sale_that_settles,
    unsettled_ground,
)
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import DEFAULT_SYMBOL, Command, EndSession, OpenSession, Reset
from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.steps.loading.needs import needs_of, needs_of_order
from bookcheck.steps.script import Step

LONGEST_SHORT_EPISODE = 72
MOST_ITERATIONS = 300
"""Of a drill-through, in one wait."""

# The commonest commands, and those that `needs_of` cannot judge alone because they follow an order
# or a check sends them.
_NEEDS: dict[type, tuple[Capability, ...]] = {
    commands.AdvanceClock: (Capability.CLOCK,),
    commands.AwayMarket: (Capability.AWAY_MARKET,),
    commands.Replace: (Capability.REPLACE,),
    commands.ViewRiskSettings: (Capability.RISK_SHARING,),
    commands.CheckObligation: (Capability.OBLIGATION_MONITORING,),
}


class Episode:
    """A market, and the commands that it has admitted with the reference's answers to them."""

    def __init__(self, reset: Reset, theme: Theme, bounds: Bounds) -> None:
        self.reset = reset
        self.theme = theme
        self.bounds = bounds
        self.guide = Guide(reset, bounds.capabilities, bounds.catalogue)
        self.turns = self.guide.turns
        self.turned_away = 0
        """How many commands were taken back because the engine would not have them."""
        self._recent: list[dict[str, Traits]] = [{}]
        """After each turn, each symbol's traits since its book was last empty."""

    @property
    def commands(self) -> list[Command]:
        """Without those that `extend` adds by itself."""
        return [turn.command for turn in self.turns if not turn.deferred]

    def up_to(self, count: int) -> "Episode":
        if count >= len(self.turns):
            return self
        return self.redone(turn.command for turn in self.turns[:count] if not turn.deferred)

    @property
    def traits(self) -> Traits:
        return frozenset().union(*map(traits_of, self.turns))

    def extend(self, commands: Iterable[Command]) -> "Episode":
        """Leaves out each command on whose answer the engine cannot be held to the reference."""
        for command in commands:
            if self._admit(command) and (sale := sale_that_settles(self.turns[-1])):
                early = self.turns[-1]
                if not may_be_turned_away(early) and self._admit(sale):
                    early.is_deferred, self.turns[-1].deferred = True, early
                else:
                    self.take_back()
        return self

    def redone(self, commands: Iterable[Command], reset: Reset | None = None) -> "Episode":
        return Episode(reset or self.reset, self.theme, self.bounds).extend(commands)

    def take_back(self) -> None:
        self.guide.take_back()
        self._recent.pop()

    def _admit(self, command: Command) -> bool:
        if type(command) is OpenSession:
            # Shrinking may have taken earlier days out.
            command = replace(command, trading_day=calendar(self.reset, self.turns).day)
        if not (self.guide.can_take(command) and self._can_be_sent(command)):
            return False
        is_wary = not self.theme.invariants_only
        turn = self.guide.play(command)
        self._recent.append(self._recent[-1])
        is_unsettled = is_wary and unsettled_ground(turn) and not may_cancel_instead(turn)
        if is_unsettled or self._is_old(turn):
            self.take_back()
            return False
        return True

    def _is_old(self, turn: Turn) -> bool:
        """Whether the engine has declined its like, or it has all the traits of a finding."""
        bounds = self.bounds
        if not (bounds.reported or bounds.declined):
            return False
        if traits_of(turn) in bounds.declined:
            return True
        for part in turn.parts:
            symbol = part.after.symbol
            earlier = self._recent[-1].get(symbol, frozenset())
            traits = earlier | traits_of(part)
            if any(each <= traits for each in bounds.reported):
                return True
            if not self.guide.books[symbol] and len(self.turns) > LONGEST_SHORT_EPISODE:
                traits = frozenset()
            if traits != earlier:
                self._recent[-1] = self._recent[-1] | {symbol: traits}
        return False

    def _can_be_sent(self, command: Command) -> bool:
        capabilities, guide = self.bounds.capabilities, self.guide
        settings = guide.exchange.settings
        match command:
            case commands.NewOrder():
                return capabilities.issuperset(needs_of_order(command, settings)) and (
                    command.symbol == DEFAULT_SYMBOL or Capability.SYMBOLS in capabilities
                )
            case commands.Cancel():
                return True
            case commands.Replace(price=price) if price and price % PENNY:
                return capabilities >= {Capability.REPLACE, Capability.INCREMENTS}
            case commands.Configure() if not self.bounds.allow(
                command.settings, self.reset.product
            ):
                return False
            case EndSession() | OpenSession() if not self._is_next(command):
                return False
            case commands.AdvanceClock(time) if (
                time > MOST_ITERATIONS * settings.drill_through_period
                and any(view.drilling for view in guide.views)
            ):
                return False
        if type(command) in _NEEDS:
            return capabilities.issuperset(_NEEDS[type(command)])
        return needs_of([Step("", "", 0, "", (command,))]) <= capabilities

    def _is_next(self, command: EndSession | OpenSession) -> bool:
        """Whether a step could stand for it, now that shrinking may have removed those before."""
        days = calendar(self.reset, self.turns)
        try:
            if isinstance(command, EndSession):
                return days.end(command.session) == [command]
            return days.open(command.session, command.collar) == [command]
        except ValueError:
            return False


def episode_from(draws: Sequence[bytes], theme: Theme, bounds: Bounds) -> Episode:
    scene_dice, *move_draws = draws
    dice = Dice(scene_dice)
    episode = Episode(reset_for(theme, bounds, dice), theme, bounds)
    scene = scene_for(episode.guide, theme, dice)
    return episode.extend(commands_from(move_draws, theme, scene, dice))


def scene_for(guide: Guide, theme: Theme, dice: Dice) -> Scene:
    settings = guide.exchange.settings
    centre = Price.parse(dice.pick(theme.centres))
    if theme.is_about_the_no_bid_offer:
        centre = Price(
            max(centre + guide.exchange.rules.parameters.no_bid_offer - NO_BID_OFFER, PENNY)
        )
    step = max(Price.parse(dice.pick(theme.steps)), settings.increment.at(centre - 1))
    lot = 1 if guide.trades_options else settings.round_lot
    sizes = [lot * size for size in dice.pick(theme.sizes)]
    return Scene(guide, centre, step, sizes, theme.firms, dice.pick(list(Side)))


def commands_from(
    draws: Sequence[bytes], theme: Theme, scene: Scene, dice: Dice
) -> Iterator[Command]:
    """Each is made from the scene as it then stands. A draw of zeros makes none, which is how
    Hypothesis shrinks a command away. Some moves sit out each sequence, so that others pile up."""
    first, *others = theme.moves
    chosen = [first, *(move for move in others if not dice.one_in(5))]
    weighted: list[Move] = [move for move in chosen for _ in range(theme.moves[move])]
    for place, draw in enumerate(draws):
        if any(draw):
            own = Dice(draw)
            if place < len(theme.opening):
                move = theme.opening[place]
            elif theme.rhythm and not own.one_in(4):
                move = theme.rhythm[place % len(theme.rhythm)]
            else:
                move = own.pick(weighted)
            if command := move(scene, own):
                yield command
