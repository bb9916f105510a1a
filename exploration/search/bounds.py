"""What one engine may be asked: its capabilities, its rules, and the settings that it can have."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from msgspec.structs import replace

from bookcheck.adapters.fix.profile import NEEDS_CONTROL, Setup
from bookcheck.adapters.interface import Report
from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.moves.dice import Dice
from bookcheck.exploration.search.themes import (
    LONGEST,
    THEMES,
    Choices,
    Market,
    Theme,
)
from bookcheck.exploration.search.traits import Traits
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Reset
from bookcheck.protocol.settings import Allocation, Product, Session, Settings, Venue
from bookcheck.protocol.settings_text import with_setting
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.dates import parameters_on
from bookcheck.rulebook.parameters import Parameters
from bookcheck.steps.loading.needs import needs_of_settings
from bookcheck.steps.wording import duration

_PRODUCTS = {Product.OPTION: Capability.OPTIONS, Product.STOCK: Capability.STOCKS}
_SEEN_BY = {
    Report.TRIGGER: {Capability.STOP, Capability.STOP_LIMIT, Capability.ON_CLOSE},
    Report.QUEUING: {Capability.SESSIONS},
    Report.PEG_ENTRY: {Capability.MDO, Capability.QDP},
    Report.PEG_MOVE: {Capability.MDO, Capability.QDP},
}


@dataclass
class Bounds:
    """`catalogue` has the engine's own go-live dates."""

    profile: Profile
    declared: frozenset[Capability]
    catalogue: Catalogue
    as_of: date
    reported: list[Traits] = field(default_factory=list)
    """Of the findings so far. A sequence is kept from having all the traits of any one."""
    declined: set[Traits] = field(default_factory=set)
    """Of commands that the engine has answered with `unsupported`."""

    @cached_property
    def setups(self) -> list[Setup]:
        """If there are any, the engine can have no other settings."""
        return self.profile.setups()

    @cached_property
    def capabilities(self) -> frozenset[Capability]:
        """An engine that is set to use a protection or an algorithm has it. A wall clock cannot
        be followed command by command."""
        fixed = self.profile.with_fixed_settings(Settings(), Product.OPTION)
        offered = set(needs_of_settings(fixed))
        if "allocation" not in self.profile.settings:
            offered.remove(Capability.PRICE_TIME)
        offered |= self.declared
        for setup in self.setups:
            offered |= {_PRODUCTS[setup.product], *needs_of_settings(setup.settings)}
        if self.setups:
            offered -= NEEDS_CONTROL
        if self.setups or self.profile.clock == "real":
            offered -= {Capability.CLOCK, Capability.QDP}
        return frozenset(offered)

    def leave_out(self, unreported: Iterable[Report]) -> None:
        """Orders whose state could be seen only in reports that the engine does not send."""
        for report in unreported:
            self.capabilities -= _SEEN_BY[report]

    @cached_property
    def parameters(self) -> Parameters:
        return parameters_on(self.as_of, self.catalogue)

    @property
    def lists_its_firms(self) -> bool:
        return bool(self.profile.fix and self.profile.fix.roles)

    def most_symbols(self, reset: Reset) -> int:
        if Capability.SYMBOLS not in self.capabilities:
            return 1
        own = (each for each in self.setups if each[:2] == (reset.product, reset.settings))
        return next((each.symbols for each in own), None) or sys.maxsize

    def markets(self, theme: Theme) -> list[Market]:
        return [
            each
            for each in theme.markets
            if _PRODUCTS[each[1]] in self.capabilities
            and (not self.setups or any(setup.product is each[1] for setup in self.setups))
        ]

    def themes(self) -> list[Theme]:
        return list(filter(self.suits, THEMES))

    def suits(self, theme: Theme) -> bool:
        has_one = not theme.needs or self.capabilities & set(theme.needs)
        return bool(has_one and self.markets(theme))

    def allow(self, settings: Settings, product: Product) -> bool:
        if self.setups:
            return any(each[:2] == (product, settings) for each in self.setups)
        is_as_fixed = self.profile.with_fixed_settings(settings, product) == settings
        makes_sense = not any(settings.problems(self.parameters.longest_iteration))
        needs = {_PRODUCTS[product], *needs_of_settings(settings)}
        return is_as_fixed and makes_sense and self.capabilities >= needs

    def with_choices(
        self, settings: Settings, choices: Choices, product: Product, dice: Dice
    ) -> Settings:
        """Each setting in turn gets one of its values, if the engine can take any."""
        longest = duration(self.parameters.longest_iteration)
        for name, values in choices:
            texts = (longest if each == LONGEST else each for each in values)
            wanted = (with_setting(settings, name, text, product) for text in texts)
            allowed = [each for each in wanted if self.allow(each, product)]
            if allowed and (product is Product.OPTION or name != "increment"):
                settings = dice.pick(allowed)
        return settings


def reset_for(theme: Theme, bounds: Bounds, dice: Dice, more: Choices = ()) -> Reset:
    venue, product = dice.pick(bounds.markets(theme))
    if bounds.setups:
        settings = _nearest_setup(theme, product, bounds, dice)
    else:
        plain = _plain_settings(venue, product, bounds)
        settings = bounds.with_choices(plain, [*theme.settings.items(), *more], product, dice)
    if settings.drill_through_buffer:
        venue = Venue.EDGX
    session = (
        dice.pick(theme.sessions) if Capability.SESSIONS in bounds.capabilities else Session.RTH
    )
    catalogue = bounds.catalogue
    filings = tuple(sorted(catalogue.in_force(bounds.as_of)))
    readings = catalogue.choose_readings(bounds.profile.readings)
    return Reset(venue, product, settings, bounds.as_of, filings, readings, session)


def _plain_settings(venue: Venue, product: Product, bounds: Bounds) -> Settings:
    settings = Settings.default(venue, product)
    if Capability(settings.allocation.value) not in bounds.capabilities:
        other = next(each for each in Allocation if each is not settings.allocation)
        settings = replace(settings, allocation=other)
    period = min(settings.drill_through_period, bounds.parameters.longest_iteration)
    settings = replace(settings, drill_through_period=period)
    return bounds.profile.with_fixed_settings(settings, product)


def _nearest_setup(theme: Theme, product: Product, bounds: Bounds, dice: Dice) -> Settings:
    """One that has something the theme is about, or else any."""
    own = [each.settings for each in bounds.setups if each.product is product]
    apt = [each for each in own if set(needs_of_settings(each)) & set(theme.needs)]
    return dice.pick(apt or own)
