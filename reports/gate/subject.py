"""What a gate answers for: its date, its filings, and the scenarios that bear on them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.settings import Product
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within, lineage, overlap
from bookcheck.rulebook.model import Filing, Paragraph, Version
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.products import is_optional
from bookcheck.steps.loading.scenario import Scenario


@dataclass(frozen=True)
class Subject:
    catalogue: Catalogue
    """With the engine's own go-live dates. Its numbers are those that the scenarios must have."""
    day: date
    filings: tuple[Filing, ...]
    everything: bool = False
    """No filing takes effect on the day, so every scenario in force counts."""
    product: Product | None = None

    @classmethod
    def of_filing(cls, catalogue: Catalogue, id: str) -> "Subject":
        filing = catalogue.filing(id)
        return cls(catalogue.numbered_on(filing.effective), filing.effective, (filing,))

    @classmethod
    def of_date(cls, catalogue: Catalogue, day: date, today: date) -> "Subject":
        """The filings of that day, and any others that take effect between now and then."""
        catalogue = catalogue.numbered_on(day)
        whole = cls.of_everything(catalogue, day)
        if all(each.effective != day for each in whole.filings):
            return whole
        coming = (each for each in whole.filings if each.effective == day or each.effective > today)
        return cls(catalogue, day, tuple(coming))

    @classmethod
    def of_everything(cls, catalogue: Catalogue, day: date) -> "Subject":
        in_force = (each for each in catalogue.filings.values() if each.effective <= day)
        return cls(catalogue, day, tuple(in_force), everything=True)

    def versions(self) -> Iterator[tuple[Paragraph, Version]]:
        for paragraph in (*self.catalogue.paragraphs.values(), *self.catalogue.displaced):
            yield from ((paragraph, v) for v in paragraph.versions if v.filing in self._filing_ids)

    def concerns(self, scenario: Scenario) -> bool:
        """Whether it cites a paragraph of the filings, or one below a paragraph they change."""
        return (
            self.everything
            or not self._filing_ids.isdisjoint((scenario.since, scenario.until))
            or len(scenario.rules) < len(scenario.texts)
            or self.touches(scenario.rules)
        )

    def touches(self, citations: Sequence[str]) -> bool:
        return not self._shown.isdisjoint(citations) or any(
            not self._changed.isdisjoint(lineage(each)) for each in citations
        )

    def behaviour_changes(self) -> list[tuple[Paragraph, Version]]:
        """The changes that an engine must show on the day. Later ones supersede earlier ones."""
        latest = {p: version for p, version in self.versions() if needs_scenario(p, version)}
        return [
            (paragraph, version)
            for paragraph, version in latest.items()
            if version.change == "deleted" or self.catalogue.stands_on(paragraph, self.day)
        ]

    def changes_not_shown(
        self, in_force: Iterable[Scenario]
    ) -> Iterator[tuple[Paragraph, Version]]:
        written = binding(in_force)
        for paragraph, version in self.behaviour_changes():
            if not any(self.may_show(scenario, paragraph, version) for scenario in written):
                yield paragraph, version

    def may_show(self, scenario: Scenario, paragraph: Paragraph, version: Version) -> bool:
        """Whether, by its tags, a scenario tells an engine with this change from one without it."""
        if not any(_bears_on(each, paragraph, version) for each in scenario.rules):
            return False
        filing = self.catalogue.filings[version.filing]
        return paragraph.begins_with(version) or self.dates_from(scenario, filing)

    def dates_from(self, scenario: Scenario, filing: Filing) -> bool:
        """Whether it is tagged @from the filing, or from a later one."""
        if scenario.since in (None, filing.id):
            return scenario.since is not None
        return self.catalogue.filings[scenario.since or ""].effective > filing.effective

    def is_beside_the_product(
        self, citations: Sequence[str], scenarios: Iterable[Scenario], declared: Iterable[str]
    ) -> bool:
        """Whether the paragraphs bind only another product, or are an option not taken up."""
        if not self.product:
            return False
        capabilities = set(Capability).intersection(declared)
        citing = [
            each
            for each in binding(scenarios)
            if any(overlap(one, other) for one in each.rules for other in citations)
        ]
        return bool(citing) and all(
            each.product is not self.product or is_optional(each, capabilities) for each in citing
        )

    @cached_property
    def _filing_ids(self) -> frozenset[str | None]:
        return frozenset(filing.id for filing in self.filings)

    @cached_property
    def _shown(self) -> frozenset[str | None]:
        return frozenset(each for p, v in self.versions() for each in (p.citation, v.formerly))

    @cached_property
    def _changed(self) -> frozenset[str]:
        return frozenset(p.citation for p, v in self.versions() if v.change != "unchanged")


def binding(scenarios: Iterable[Scenario]) -> list[Scenario]:
    return [s for s in scenarios if s.standing is not Standing.ADVISORY and not s.draft]


def needs_scenario(paragraph: Paragraph, version: Version) -> bool:
    """A new lead-in is shown by the new paragraphs below it, which each need their own."""
    if paragraph.kind == "lead-in":
        return version.behaviour and not paragraph.begins_with(version)
    return version.behaviour and paragraph.kind == "engine"


def _bears_on(cited: str, paragraph: Paragraph, version: Version) -> bool:
    if version.change == "deleted":
        return is_within(paragraph.citation, cited)
    if paragraph.kind == "lead-in":
        return is_within(cited, paragraph.citation)
    return cited == paragraph.citation
