"""What a user's filing changes in the numbers, which the reference follows, and what beyond."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import lineage, overlap, rule_of
from bookcheck.rulebook.dates import parameters_under
from bookcheck.rulebook.model import Filing, Paragraph, Version
from bookcheck.rulebook.parameters import PARAMETERS, Parameter
from bookcheck.rulebook.quantities import Value


class NewNumber(NamedTuple):
    parameter: Parameter
    old: Value
    new: Value

    def __str__(self) -> str:
        write = self.parameter.kind.write
        return f"'{self.parameter.name}' from {write(self.old)} to {write(self.new)}"


def new_numbers(filing: Filing, catalogue: Catalogue) -> list[NewNumber]:
    """A number that a filing only restates is not among them."""
    earlier = list(takewhile(lambda id: id != filing.id, catalogue.filings))
    before = parameters_under(earlier, catalogue)
    stated = ((PARAMETERS[name], text) for name, text in filing.parameters.items())
    numbers = (NewNumber(each, each.value_in(before), each.read(text)) for each, text in stated)
    return [each for each in numbers if each.old != each.new]


def holds_a_new_number(citation: str, filing: Filing, catalogue: Catalogue) -> bool:
    homes = (catalogue.follow(each.parameter.citations) for each in new_numbers(filing, catalogue))
    return any(overlap(citation, home) for some in homes for home in some)


def two_sides(citation: str, numbers: Iterable[NewNumber], catalogue: Catalogue) -> set[str]:
    """The paragraph, with any sibling that states one of its numbers from the other side.

    Whichever way such a number moves, only one of them can tell the new rule from the old.
    """
    tables = (catalogue.follow(each.parameter.citations) for each in numbers)
    homes = {home for table in tables if citation in table for home in table}
    return {citation, *(each for each in homes if lineage(each)[:-1] == lineage(citation)[:-1])}


def beyond_the_reference(catalogue: Catalogue, day: date) -> Iterator[tuple[Paragraph, Version]]:
    """The changes of behaviour in force that the reference knows nothing of."""
    for paragraph in (*catalogue.paragraphs.values(), *catalogue.displaced):
        for version in paragraph.versions:
            filing = catalogue.filings[version.filing]
            if (
                version.behaviour
                and paragraph.kind != "procedure"
                and catalogue.is_a_users(filing.id)
                and filing.effective <= day
                and not holds_a_new_number(paragraph.citation, filing, catalogue)
            ):
                yield paragraph, version


def may_explain(
    citations: Sequence[str], catalogue: Catalogue, day: date, unrelated: Collection[str] = ()
) -> str | None:
    """A filing that may be why an engine rightly differs from the reference in these paragraphs.

    With none cited, that is a filing on any rule but the `unrelated`.
    """
    rules = set(map(rule_of, citations))
    every = beyond_the_reference(catalogue, day)
    changes = ((p, v) for p, v in every if rule_of(p.citation) not in unrelated)
    return next((v.filing for p, v in changes if not rules or rule_of(p.citation) in rules), None)
