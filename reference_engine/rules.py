"""The version of the rules in force, and the readings chosen where the text allows several."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from bookcheck.protocol.commands import Reset
from bookcheck.rulebook.catalogue import Catalogue, load_catalogue
from bookcheck.rulebook.dates import bundled_parameters, parameters_under
from bookcheck.rulebook.parameters import Parameters


class Amendment(StrEnum):
    """A switch for each filing. The catalogue holds its date."""

    PREFERRED_DPM = "SR-CboeEDGX-2018-057"
    CREDIT_LIMITS = "SR-CboeEDGX-2020-017"
    BULK_PRICE_ADJUST = "SR-CBOE-2021-042"
    SHARED_DRILL_THROUGH = "FR-2023-17108"
    LISTING_ROUND_LOT = "SR-CboeEDGX-2025-078"


@dataclass(frozen=True, slots=True)
class Rules:
    filings: frozenset[str]
    readings: Mapping[str, str]
    parameters: Parameters = field(default_factory=bundled_parameters)

    @classmethod
    def of(cls, reset: Reset, catalogue: Catalogue | None = None) -> "Rules":
        """A filing that the catalogue lacks changes nothing."""
        catalogue = catalogue or load_catalogue()
        filings = catalogue.in_force(reset.as_of) if reset.filings is None else reset.filings
        return cls(frozenset(filings), reset.readings, parameters_under(filings, catalogue))

    def has(self, amendment: Amendment) -> bool:
        return amendment in self.filings

    def reads(self, name: str, choice: str) -> bool:
        """Ask only about a choice that is not the default, so that one left out is the default."""
        return self.readings.get(name) == choice
