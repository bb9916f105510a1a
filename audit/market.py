"""The market that a log is held to: its product and settings, its date and its readings."""

from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from bookcheck.adapters.profile import Profile
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Reset
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import Increment, Product, Settings
from bookcheck.rulebook.catalogue import Catalogue

# A log cannot show that an order off the tick was turned away, so no tick is assumed.
_ANY_PRICE = Increment(Price(1), Price(1))


@dataclass(frozen=True)
class Market:
    profile: Profile
    catalogue: Catalogue
    """With the profile's go-live dates."""
    as_of: date | None = None
    """The user's word, which overrules a log's."""

    @property
    def product(self) -> Product:
        """A stock, unless the profile says otherwise or has what only options have."""
        if self.profile.log.product:
            return self.profile.log.product
        declared = self.profile.capabilities or frozenset()
        only_options = Capability.OPTIONS in declared and Capability.STOCKS not in declared
        settings = self.profile.with_fixed_settings(Settings(), Product.OPTION)
        protected = settings.drill_through_buffer or settings.market_width
        is_option = only_options or settings.overlays or protected or settings.bulk_fat_finger
        return Product.OPTION if is_option else Product.STOCK

    def opening(self, day: date | None) -> Reset:
        """For a log that has no reset of its own. `day` is the log's date, if it shows one."""
        product, venue = self.product, self.profile.log.venue
        usual = replace(Settings.default(venue, product), increment=_ANY_PRICE)
        settings = self.profile.with_fixed_settings(usual, product)
        return self.in_force(Reset(venue, product, settings, day or date.today()))

    def in_force(self, reset: Reset) -> Reset:
        """A journal's reset, overruled by whatever the user has stated."""
        day, filings = self.as_of or reset.as_of, reset.filings
        if filings is None or self.as_of or self.profile.go_live:
            filings = tuple(sorted(self.catalogue.in_force(day)))
        readings = self.catalogue.choose_readings({}) | reset.readings | self.profile.readings
        return replace(reset, as_of=day, filings=filings, readings=readings)
