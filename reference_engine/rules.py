"""The version of the rules in force, and the readings chosen where the text allows several."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from bookcheck.protocol.commands import Reset
from bookcheck.rulebook.dates import filings_in_force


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

    @classmethod
    def of(cls, reset: Reset) -> "Rules":
        filings = filings_in_force(reset.as_of) if reset.filings is None else reset.filings
        return cls(frozenset(filings), reset.readings)

    def has(self, amendment: Amendment) -> bool:
        return amendment in self.filings

    def reads(self, name: str, choice: str) -> bool:
        """Ask only about a choice that is not the default, so that one left out is the default."""
        return self.readings.get(name) == choice
