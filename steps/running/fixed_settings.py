"""Fits a scenario to one engine: its date and readings, its capabilities, its fixed settings."""

from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from datetime import date
from functools import partial

from msgspec import structs

from bookcheck.adapters.fix.profile import NEEDS_CONTROL, Setup
from bookcheck.adapters.profile import Profile
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity, NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Overlay, Product, Settings
from bookcheck.protocol.settings_text import SETTINGS, field_of
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps import script
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.loading.needs import needs_of_settings
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.firm_roles import cast, firms_in
from bookcheck.steps.script import Action, Step, actions_of
from bookcheck.steps.wording import settings_in_words

_FIELDS = {name: field_of(name) for name in SETTINGS}
_MOVE_PRICES = {
    Capability.INCREMENTS,
    Capability.PRICE_ADJUST,
    Capability.DRILL_THROUGH,
    Capability.NO_BID,
    Capability.MDO,
}


def fitted_steps(
    planned: Planned, profile: Profile, capabilities: frozenset[Capability], catalogue: Catalogue
) -> list[Step]:
    """The steps as this engine is to get them. Raises `NotSupportedError` if it cannot."""
    return Fitter(profile, capabilities, catalogue).steps(planned)


class Fitter:
    """`fitted_steps` for many scenarios, with what they share worked out once."""

    def __init__(
        self, profile: Profile, capabilities: frozenset[Capability], catalogue: Catalogue
    ) -> None:
        self.profile, self.capabilities, self.catalogue = profile, capabilities, catalogue
        self._readings = catalogue.choose_readings(profile.readings)
        self._filings: dict[date, tuple[str, ...]] = {}

    def steps(self, planned: Planned) -> list[Step]:
        scenario = planned.scenario
        if scenario.draft:
            raise NotSupportedError("it is a draft, still to be written")
        return self.in_place_of(planned, scenario.steps, scenario.needs)

    def in_place_of(
        self, planned: Planned, steps: Sequence[Step], needs: frozenset[Capability]
    ) -> list[Step]:
        """As if the scenario had these steps and needs."""
        profile, capabilities, first = self.profile, self.capabilities, steps[0]
        [reset] = first.actions
        assert isinstance(reset, commands.Reset)

        def demands() -> Demands:
            return Demands(replace(planned.scenario, steps=tuple(steps), needs=needs))

        dated = (self._dated(reset, planned.as_of),)
        fitted = [Step(first.keyword, first.text, first.line, first.form, dated), *steps[1:]]
        has_clock = {Capability.CLOCK} if profile.clock == "real" else set()
        if profile.fix and (setups := profile.setups()):
            offered = (capabilities - NEEDS_CONTROL) | has_clock
            fit = demands().best_of(setups, profile, offered)
        else:
            _require(needs - capabilities - has_clock - _implied_by(profile, reset.product))
            if not profile.settings:
                return fitted
            fit = partial(demands().under_fixed_settings, profile)
        return [replace(step, actions=tuple(map(fit, step.actions))) for step in fitted]

    def _dated(self, reset: commands.Reset, day: date) -> commands.Reset:
        if day not in self._filings:
            self._filings[day] = tuple(sorted(self.catalogue.in_force(day)))
        readings = self._readings.copy()
        return structs.replace(reset, as_of=day, filings=self._filings[day], readings=readings)


def _require(missing: Set[Capability]) -> None:
    if missing:
        raise NotSupportedError(f"needs {', '.join(sorted(missing))}")


def _implied_by(profile: Profile, product: Product) -> set[Capability]:
    """An engine that is set to use a protection or an algorithm has it."""
    if not profile.settings:
        return set()
    implied = set(needs_of_settings(profile.with_fixed_settings(Settings(), product)))
    return implied if "allocation" in profile.settings else implied - {Capability.PRICE_TIME}


class Demands:
    """What a scenario asks of an engine's settings and firms."""

    def __init__(self, scenario: Scenario) -> None:
        self.needs = scenario.needs
        self._actions = list(actions_of(scenario.steps))
        reset = self._actions[0]
        assert isinstance(reset, commands.Reset)
        self.product, self.settings = reset.product, reset.settings
        self._orders = [action for action in self._actions if isinstance(action, NewOrder)]
        self.symbols = len({order.symbol for order in self._orders})
        self.needs_of_settings = set(needs_of_settings(self.settings))
        self._is_at_market = any(price is None for _, price in _limits(self._actions))
        self._reach = _deepest_reach(self._actions)
        self.firms = firms_in(self._orders, self.settings)

    def under_fixed_settings(self, profile: Profile, action: Action) -> Action:
        if not isinstance(action, commands.Reset | commands.Configure):
            return action
        own = profile.with_fixed_settings(action.settings, self.product)
        for name in self.clashes(action.settings, own)[:1]:
            raise NotSupportedError(_clash(name, profile.settings[name], action.settings))
        return structs.replace(action, settings=own)

    def best_of(
        self, setups: Sequence[Setup], profile: Profile, capabilities: Set[Capability]
    ) -> Callable[[Action], Action]:
        """Turns each action into that for the first set-up which fits."""
        roles = profile.fix.roles if profile.fix else {}
        setups = [each for each in setups if each.product is self.product]
        listed = profile.fix.listed if profile.fix else []
        product = Capability.STOCKS if self.product is Product.STOCK else Capability.OPTIONS
        implied = {need for each in setups for need in needs_of_settings(each.settings)}
        if "allocation" not in profile.settings and not any(each.settings for each in listed):
            implied.discard(Capability.PRICE_TIME)
        if any(each.product is self.product for each in listed):
            implied.add(product)
        _require(self.needs - capabilities - implied)
        _require(set() if setups else {product})
        refusals = []
        for setup in sorted(setups, key=self._distance):
            try:
                self._refuse_setup(setup, profile, is_alone=len(setups) == 1)
                _require(self._lacked_by(setup.settings) - capabilities)
                return partial(_moved, setup.settings, cast(self.firms, setup.settings, roles))
            except NotSupportedError as error:
                refusals.append(error)
        raise refusals[0]

    def are_met_by(self, own: Settings) -> bool:
        return not self._lacked_by(own) and not self.clashes_with(own)

    def _lacked_by(self, own: Settings) -> set[Capability]:
        """A scenario shows nothing of a feature that is off, even if its outcome is the same."""
        return self.needs_of_settings - set(needs_of_settings(own))

    def _distance(self, setup: Setup) -> tuple[int, ...]:
        own = setup.settings
        return len(self.clashes_with(own)), len(self._lacked_by(own)), own != self.settings

    def clashes_with(self, own: Settings) -> list[str]:
        """Where the firms that `own` names can stand in for the scenario's."""
        dpm = own.dpm or self.settings.dpm
        wanted = structs.replace(self.settings, dpm=dpm, market_makers=own.market_makers)
        return self.clashes(wanted, own)

    def clashes(self, wanted: Settings, own: Settings) -> list[str]:
        return [
            name
            for name, field in _FIELDS.items()
            if getattr(wanted, field) != getattr(own, field) and self._matters(field, wanted, own)
        ]

    def _refuse_setup(self, setup: Setup, profile: Profile, is_alone: bool) -> None:
        for name in self.clashes_with(setup.settings)[:1]:
            own = _in_words(name, setup.settings)
            if not is_alone:
                raise NotSupportedError(
                    f"no symbol of the profile fits: the nearest, {setup.names[0]}, has {name} at "
                    f"{own}, and the scenario needs {_in_words(name, self.settings)}"
                )
            if name in profile.settings or setup.names:
                raise NotSupportedError(_clash(name, own, self.settings))
            raise NotSupportedError(
                f"the profile does not state {name}, and has no control channel"
            )
        if self.symbols > (setup.symbols or self.symbols):
            raise NotSupportedError(f"it needs {self.symbols} symbols that are set up alike")

    def _matters(self, field: str, wanted: Settings, own: Settings) -> bool:
        """False only where the engine's own value plainly cannot change what happens."""
        actions, orders, needs = self._actions, self._orders, self.needs
        is_option = self.product is Product.OPTION
        at_market = self._is_at_market
        match field:
            case "market_width" if not wanted.market_width:
                return is_option and at_market
            case "bulk_fat_finger" if not wanted.bulk_fat_finger:
                return is_option and Capability.QUOTES in needs
            case "drill_through_buffer" if not wanted.drill_through_buffer:
                smallest = min(tier.buffer for tier in own.drill_through_buffer or ())
                return is_option and (at_market or self._reach > smallest)
            case "drill_through_period" | "highest_price":
                return bool(wanted.drill_through_buffer)
            case "round_lot":
                return not is_option
            case "overlays" if self._leaves_idle(wanted, own):
                return False
            case "overlays" | "dpm" | "market_makers":
                return (is_option and any(map(_is_privileged, orders))) or _has_obligation(actions)
            case "increment":
                prices = [price for _, price in _limits(actions)]
                prices += [order.stop_price for order in orders]
                on_tick = all(own.increment.allows(each) for each in prices if each is not None)
                return bool(needs & _MOVE_PRICES) or not on_tick
        return True

    def _leaves_idle(self, wanted: Settings, own: Settings) -> bool:
        """Whether the engine has the overlays asked for, and no order calls on its others."""
        is_called_on = {
            Overlay.CUSTOMER: bool(wanted.overlays)
            or any(order.capacity is Capacity.CUSTOMER for order in self._orders),
            Overlay.PMM: any(order.preferred_to for order in self._orders),
            Overlay.DPM: self.settings.dpm is not None or Capability.CONFIGURE in self.needs,
        }
        in_play = (each for each in own.overlays if each in wanted.overlays or is_called_on[each])
        return tuple(in_play) == wanted.overlays


def _in_words(name: str, settings: Settings) -> str:
    return settings_in_words(settings).get(name, "every firm that quotes")


def _clash(name: str, own: str, wanted: Settings) -> str:
    return f"the profile fixes {name} at {own}, and the scenario needs {_in_words(name, wanted)}"


def _moved(settings: Settings, ids: Mapping[str, str], action: Action) -> Action:
    """The action under an engine's own settings, and with its names for the firms."""
    if isinstance(action, commands.Reset):
        return structs.replace(action, settings=settings)
    if isinstance(action, script.Seed):
        return script.Seed(_recast(action.order, ids))
    return _recast(action, ids) if isinstance(action, NewOrder) else action


def _recast(order: NewOrder, ids: Mapping[str, str]) -> NewOrder:
    preferred_to = order.preferred_to and ids[order.preferred_to]
    return structs.replace(order, firm=ids[order.firm], preferred_to=preferred_to)


def _is_privileged(order: NewOrder) -> bool:
    ranks_apart = order.capacity in (Capacity.CUSTOMER, Capacity.MARKET_MAKER)
    return ranks_apart or order.quote or order.bulk_port or order.preferred_to is not None


def _has_obligation(actions: Sequence[Action]) -> bool:
    return any(isinstance(action, script.MeetsObligation) for action in actions)


def _limits(actions: Sequence[Action]) -> Iterator[tuple[Side, Price | None]]:
    """Every price at which anyone is willing to trade, here or away; `None` for market."""
    sides = {}
    for action in actions:
        match action:
            case NewOrder(id, side, _, price):
                sides[id] = side
                yield side, price
            case commands.Replace(id, _, price):
                yield sides[id], price
            case (
                commands.AwayMarket(bid, offer)
                | commands.OpenSession(collar=commands.Collar(bid, offer))
            ):
                quotes = ((Side.BUY, bid), (Side.SELL, offer))
                yield from (quote for quote in quotes if quote[1] is not None)


def _deepest_reach(actions: Sequence[Action]) -> int:
    """How far the highest bid goes through the lowest offer."""
    limits = [(side, price) for side, price in _limits(actions) if price is not None]
    bids = [price for side, price in limits if side is Side.BUY]
    offers = [price for side, price in limits if side is Side.SELL]
    return max(bids) - min(offers) if bids and offers else 0
