"""Keeps a scenario with the text that it cites when a filing renumbers the paragraphs."""

from dataclasses import replace

from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.numbering import Cited
from bookcheck.steps.loading.scenario import Scenario


def pinned(scenario: Scenario, catalogue: Catalogue) -> Scenario:
    """Fixes which texts its tags mean, before a filing that retires it changes its `until`."""
    if not catalogue.numbering.has_moves:
        return scenario
    texts = tuple(_meant(citation, scenario, catalogue) for citation in scenario.rules)
    return renumbered(replace(scenario, texts=texts), catalogue)


def renumbered(scenario: Scenario, catalogue: Catalogue) -> Scenario:
    """With the catalogue's numbers, and without any text that has none there."""
    if not scenario.texts:
        return scenario
    numbers = (catalogue.numbering.number(each, catalogue.edition) for each in scenario.texts)
    return replace(scenario, rules=tuple(dict.fromkeys(filter(None, numbers))))


def _meant(citation: str, scenario: Scenario, catalogue: Catalogue) -> Cited:
    """The numbering is that left by its @from filing, or else its @until one, if that is a user's.

    So a later filing never changes what a scenario means. A number that is not in use then is
    looked for in later editions, and last in earlier ones.
    """
    numbering = catalogue.numbering
    since, until = numbering.after(scenario.since), numbering.after(scenario.until)
    is_ended = until and numbering.renumberings[until - 1].ends(citation)
    if not since and is_ended and catalogue.has(citation, until - 1):
        return Cited(citation, until - 1)
    own = since or until
    editions = (*range(own, numbering.latest + 1), *reversed(range(own)))
    return Cited(citation, next((n for n in editions if catalogue.has(citation, n)), own))
