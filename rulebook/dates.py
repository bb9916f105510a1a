"""What is in force on a date: the filings, their numbers and their order terms."""

from collections.abc import Collection
from datetime import date
from functools import cache

from bookcheck.rulebook.catalogue import Catalogue, load_catalogue
from bookcheck.rulebook.model import Filing
from bookcheck.rulebook.parameters import Parameters


def filings_in_force(day: date) -> frozenset[str]:
    """Of the bundled ones."""
    return load_catalogue().in_force(day)


def parameters_on(day: date, catalogue: Catalogue) -> Parameters:
    return parameters_under(catalogue.in_force(day), catalogue)


def parameters_under(filings: Collection[str], catalogue: Catalogue) -> Parameters:
    """The numbers once these filings apply, the later over the earlier."""
    changes = (
        change
        for filing in catalogue.filings.values()
        if filing.id in filings
        for change in filing.parameters.items()
    )
    return _changed(tuple(changes))


def bundled_parameters() -> Parameters:
    """The numbers before any filing changes them."""
    return _changed(())


@cache
def _changed(changes: tuple[tuple[str, str], ...]) -> Parameters:
    transcribed = {
        name: text
        for paragraph in load_catalogue().paragraphs.values()
        for version in paragraph.versions
        for name, text in version.parameters.items()
    }
    return Parameters.read(transcribed | dict(changes))


def longest_iteration_ever(catalogue: Catalogue) -> int:
    """The cap for a setting that is read before its date is known."""
    each_cap = (parameters_under([id], catalogue).longest_iteration for id in catalogue.filings)
    return max(bundled_parameters().longest_iteration, *each_cap)


def added_terms(catalogue: Catalogue) -> dict[str, Filing]:
    """Each order term that a filing adds, with that filing."""
    return {term: filing for filing in catalogue.filings.values() for term in filing.terms}


def why_too_early(term: str, since: str | None, catalogue: Catalogue) -> str | None:
    """Of an added term, in a scenario that applies from the filing `since`, or from the first."""
    filing = added_terms(catalogue)[term]
    if since and catalogue.filings[since].effective >= filing.effective:
        return None
    return (
        f"the term '{term}' exists only from {filing.id}, on {filing.effective}; "
        f"tag the scenario @from:{filing.id}"
    )
