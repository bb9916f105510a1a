"""What filings add to the vocabulary: order terms, and room for a longer drill-through period."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from bookcheck.protocol.settings import LONGEST_DRILL_THROUGH_PERIOD
from bookcheck.protocol.settings_text import fold
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.dates import added_terms, longest_iteration_ever, why_too_early


@dataclass(frozen=True)
class Additions:
    terms: Mapping[str, str | None] = field(default_factory=dict)
    """Each as its filing spells it, with the cause if the scenario may not use it."""
    longest_iteration: int = LONGEST_DRILL_THROUGH_PERIOD

    def term_like(self, text: str) -> str | None:
        term = next((each for each in self.terms if fold(each) == fold(text)), None)
        if term and (cause := self.terms[term]):
            raise ValueError(cause)
        return term


NO_ADDITIONS = Additions()


@lru_cache(maxsize=256)
def additions_from(since: str | None, catalogue: Catalogue) -> Additions:
    """For a scenario that applies from the filing `since`, or from the first."""
    terms = {term: why_too_early(term, since, catalogue) for term in added_terms(catalogue)}
    return Additions(terms, longest_iteration_ever(catalogue))


def all_additions(catalogue: Catalogue) -> Additions:
    """For steps whose date is settled elsewhere."""
    return Additions(dict.fromkeys(added_terms(catalogue)), longest_iteration_ever(catalogue))
