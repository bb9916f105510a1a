"""The scenarios that a filing's new numbers make wrong."""

from collections.abc import Iterable

from bookcheck.reports.gate.rehearsal import Rehearsal, in_force, terms_used
from bookcheck.rulebook.amendments import new_numbers
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.model import Filing
from bookcheck.steps.loading.scenario import Scenario


def outdated_by(
    filing: Filing, scenarios: Iterable[Scenario], catalogue: Catalogue
) -> list[Scenario]:
    """Those still in force that the reference passes with the old numbers, and not with the new."""
    if not new_numbers(filing, catalogue):
        return []
    after = Rehearsal(catalogue, filing.effective)
    # A later filing of the same day answers for its own numbers.
    for id in list(catalogue.filings)[list(catalogue.filings).index(filing.id) + 1 :]:
        after = after.without(catalogue.filings[id])
    before = after.without(filing)
    return [
        each
        for each in in_force(scenarios, catalogue, filing.effective)
        if not terms_used(each) and after.attempt(each).failed and before.attempt(each).passed
    ]


def why_outdated(scenario: Scenario, filing: Filing, catalogue: Catalogue) -> str:
    numbers = " and ".join(map(str, new_numbers(filing, catalogue)))
    remedy = "correct it" if scenario.since == filing.id else "retire it under 'retires' there"
    return f"is wrong once {filing.id} changes {numbers}; {remedy}"
