"""Fits a scenario to one engine: its date and readings, its capabilities, its fixed settings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from msgspec import structs

from bookcheck.adapters.profile import Profile
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity, NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Settings
from bookcheck.protocol.settings_text import field_of
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps import script
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.loading.needs import needs_of_settings
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.script import Action, Step, actions_of
from bookcheck.steps.wording import settings_in_words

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
    scenario = planned.scenario
    if scenario.draft:
        raise NotSupportedError("it is a draft, still to be written")
    [reset] = scenario.steps[0].actions
    assert isinstance(reset, commands.Reset)
    fixed = _FixedSettings(profile, scenario, reset.product)
    if missing := scenario.needs - capabilities - fixed.capabilities():
        raise NotSupportedError(f"needs {', '.join(sorted(missing))}")
    dated = structs.replace(
        reset,
        as_of=planned.as_of,
        filings=tuple(sorted(catalogue.in_force(planned.as_of))),
        readings=catalogue.choose_readings(profile.readings),
    )
    steps = [replace(scenario.steps[0], actions=(dated,)), *scenario.steps[1:]]
    if not profile.settings:
        return steps
    return [replace(step, actions=tuple(map(fixed.fit, step.actions))) for step in steps]


@dataclass(frozen=True)
class _FixedSettings:
    profile: Profile
    scenario: Scenario
    product: Product

    def capabilities(self) -> set[Capability]:
        """An engine that is set to use a protection or an algorithm has it."""
        if not self.profile.settings:
            return set()
        implied = set(needs_of_settings(self.profile.with_fixed_settings(Settings(), self.product)))
        return (
            implied if "allocation" in self.profile.settings else implied - {Capability.PRICE_TIME}
        )

    def fit(self, action: Action) -> Action:
        if isinstance(action, commands.Reset | commands.Configure):
            own = self.profile.with_fixed_settings(action.settings, self.product)
            self._refuse_clashes(action.settings, own)
            return structs.replace(action, settings=own)
        return action

    def _refuse_clashes(self, wanted: Settings, own: Settings) -> None:
        for name, text in self.profile.settings.items():
            field = field_of(name)
            if getattr(wanted, field) != getattr(own, field) and self._matters(field, wanted, own):
                asked = settings_in_words(wanted).get(name, "every firm that quotes")
                raise NotSupportedError(
                    f"the profile fixes {name} at {text}, and the scenario needs {asked}"
                )

    def _matters(self, field: str, wanted: Settings, own: Settings) -> bool:
        """False only where the engine's own value plainly cannot change what happens."""
        actions = list(actions_of(self.scenario.steps))
        needs = self.scenario.needs
        orders = [action for action in actions if isinstance(action, NewOrder)]
        is_option = self.product is Product.OPTION
        at_market = any(price is None for _, price in _limits(actions))
        match field:
            case "market_width" if not wanted.market_width:
                return is_option and at_market
            case "bulk_fat_finger" if not wanted.bulk_fat_finger:
                return is_option and Capability.QUOTES in needs
            case "drill_through_buffer" if not wanted.drill_through_buffer:
                smallest = min(tier.buffer for tier in own.drill_through_buffer or ())
                return is_option and (at_market or _deepest_reach(actions) > smallest)
            case "drill_through_period" | "highest_price":
                return bool(wanted.drill_through_buffer)
            case "round_lot":
                return not is_option
            case "overlays" | "dpm" | "market_makers":
                return (is_option and any(map(_is_privileged, orders))) or _has_obligation(actions)
            case "increment":
                prices = [price for _, price in _limits(actions)]
                prices += [order.stop_price for order in orders]
                on_tick = all(own.increment.allows(each) for each in prices if each is not None)
                return bool(needs & _MOVE_PRICES) or not on_tick
        return True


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
