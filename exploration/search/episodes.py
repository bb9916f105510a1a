"""Turns Hypothesis's draws into a sequence of commands that one engine can be held to."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.dice import Dice, Scene
from bookcheck.exploration.search.market_moves import calendar
from bookcheck.exploration.search.open_reference import Guide, Turn
from bookcheck.exploration.search.themes import THEMES, Market, Move, Theme
from bookcheck.exploration.search.traits import Traits, traits_of
from bookcheck.exploration.unsettled import sale_that_settles, unsettled_ground
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command, EndSession, OpenSession, Reset
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Allocation, Product, Session, Settings
from bookcheck.protocol.settings_text import with_setting
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.loading.needs import needs_of, needs_of_order, needs_of_settings
from bookcheck.steps.script import Step

_PRODUCTS = {Product.OPTION: Capability.OPTIONS, Product.STOCK: Capability.STOCKS}
# The commands that `needs_of` cannot judge alone: they follow an order, or a check sends them.
_NEEDS: dict[type, tuple[Capability, ...]] = {
    commands.Cancel: (),
    commands.Replace: (Capability.REPLACE,),
    commands.ViewRiskSettings: (Capability.RISK_SHARING,),
    commands.CheckObligation: (Capability.OBLIGATION_MONITORING,),
}


@dataclass
class Bounds:
    """What one engine may be asked. `catalogue` has the engine's own go-live dates."""

    profile: Profile
    declared: frozenset[Capability]
    catalogue: Catalogue
    as_of: date
    reported: list[Traits] = field(default_factory=list)
    """Of the findings so far. A sequence is kept from having all the traits of any one."""
    declined: set[Traits] = field(default_factory=set)
    """Of commands that the engine has answered with `unsupported`."""

    @cached_property
    def capabilities(self) -> frozenset[Capability]:
        """An engine that is set to use a protection or an algorithm has it."""
        fixed = self.profile.with_fixed_settings(Settings(), Product.OPTION)
        implied = set(needs_of_settings(fixed))
        if "allocation" not in self.profile.settings:
            implied.remove(Capability.PRICE_TIME)
        return self.declared | implied

    def markets(self, theme: Theme) -> list[Market]:
        return [each for each in theme.markets if _PRODUCTS[each[1]] in self.capabilities]

    def themes(self) -> list[Theme]:
        return [
            theme
            for theme in THEMES
            if self.markets(theme) and (not theme.needs or self.capabilities & set(theme.needs))
        ]

    def allow(self, settings: Settings, product: Product) -> bool:
        is_as_fixed = self.profile.with_fixed_settings(settings, product) == settings
        return is_as_fixed and self.capabilities >= {
            _PRODUCTS[product],
            *needs_of_settings(settings),
        }


class Episode:
    """A market, and the commands that it has admitted with the reference's answers to them."""

    def __init__(self, reset: Reset, theme: Theme, bounds: Bounds) -> None:
        self.reset = reset
        self.theme = theme
        self.bounds = bounds
        self.guide = Guide(reset, bounds.capabilities)
        self.turns = self.guide.turns
        self._traits: list[Traits] = [frozenset()]

    @property
    def commands(self) -> list[Command]:
        """Without those that `extend` adds by itself."""
        return [turn.command for turn in self.turns if not turn.deferred]

    def up_to(self, count: int) -> "Episode":
        return self.redone(turn.command for turn in self.turns[:count] if not turn.deferred)

    @property
    def traits(self) -> Traits:
        return self._traits[-1]

    def extend(self, commands: Iterable[Command]) -> "Episode":
        """Leaves out each command on whose answer the engine cannot be held to the reference."""
        for command in commands:
            if self._admit(command) and (sale := sale_that_settles(self.turns[-1])):
                early = self.turns[-1]
                if self._admit(sale, "sale at a resting price"):
                    early.is_deferred, self.turns[-1].deferred = True, early
                else:
                    self.guide.take_back()
                    self._traits.pop()
        return self

    def redone(self, commands: Iterable[Command], reset: Reset | None = None) -> "Episode":
        return Episode(reset or self.reset, self.theme, self.bounds).extend(commands)

    def _admit(self, command: Command, *more_traits: str) -> bool:
        if not (self.guide.can_take(command) and self._can_be_sent(command)):
            return False
        turn = self.guide.play(command)
        own = traits_of(turn)
        traits = self.traits.union(own, more_traits)
        is_old = own in self.bounds.declined or any(each <= traits for each in self.bounds.reported)
        if is_old or self._is_unsettled(turn):
            self.guide.take_back()
            return False
        self._traits.append(traits)
        return True

    def _is_unsettled(self, turn: Turn) -> bool:
        return not self.theme.invariants_only and unsettled_ground(turn) is not None

    def _can_be_sent(self, command: Command) -> bool:
        capabilities = self.bounds.capabilities
        match command:
            case commands.NewOrder():
                return capabilities.issuperset(needs_of_order(command, self.guide.view.settings))
            case commands.Configure() if not self.bounds.allow(
                command.settings, self.reset.product
            ):
                return False
            case EndSession() | OpenSession() if not self._is_next(command):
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


def reset_for(theme: Theme, bounds: Bounds, dice: Dice) -> Reset:
    venue, product = dice.pick(bounds.markets(theme))
    settings = Settings.default(venue, product)
    if Capability(settings.allocation.value) not in bounds.capabilities:
        other = next(each for each in Allocation if each is not settings.allocation)
        settings = with_setting(settings, "allocation", other.value, product)
    settings = bounds.profile.with_fixed_settings(settings, product)
    for name, values in theme.settings.items():
        wanted = with_setting(settings, name, dice.pick(values), product)
        if bounds.allow(wanted, product) and (product is Product.OPTION or name != "increment"):
            settings = wanted
    session = (
        dice.pick(theme.sessions) if Capability.SESSIONS in bounds.capabilities else Session.RTH
    )
    catalogue = bounds.catalogue
    filings = tuple(sorted(catalogue.in_force(bounds.as_of)))
    readings = catalogue.choose_readings(bounds.profile.readings)
    return Reset(venue, product, settings, bounds.as_of, filings, readings, session)


def scene_for(guide: Guide, theme: Theme, dice: Dice) -> Scene:
    settings = guide.reset.settings
    centre = Price.parse(dice.pick(theme.centres))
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
