"""What a gate answers for: its date, its filings, and the scenarios that bear on them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within, lineage
from bookcheck.rulebook.model import Filing, Paragraph, Version
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.scenario import Scenario


@dataclass(frozen=True)
class Subject:
    catalogue: Catalogue
    """With the engine's own go-live dates."""
    day: date
    filings: tuple[Filing, ...]
    everything: bool = False
    """No filing takes effect on the day, so every scenario in force counts."""

    @classmethod
    def of_filing(cls, catalogue: Catalogue, id: str) -> "Subject":
        filing = catalogue.filing(id)
        return cls(catalogue, filing.effective, (filing,))

    @classmethod
    def of_date(cls, catalogue: Catalogue, day: date, today: date) -> "Subject":
        """The filings of that day, and any others that take effect between now and then."""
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
        for paragraph in self.catalogue.paragraphs.values():
            yield from ((paragraph, v) for v in paragraph.versions if v.filing in self._filing_ids)

    def concerns(self, scenario: Scenario) -> bool:
        """Whether it cites a paragraph of the filings, or one below a paragraph they change."""
        return (
            self.everything
            or not self._filing_ids.isdisjoint((scenario.since, scenario.until))
            or not self._shown.isdisjoint(scenario.rules)
            or any(not self._changed.isdisjoint(lineage(each)) for each in scenario.rules)
        )

    def _behaviour_changes(self) -> Iterator[tuple[Paragraph, Version]]:
        """The changes that an engine must show on the day. Later ones supersede earlier ones."""
        latest = {
            paragraph.citation: (paragraph, version)
            for paragraph, version in self.versions()
            if _needs_scenario(paragraph, version)
        }
        for citation, (paragraph, version) in latest.items():
            if version.change == "deleted" or self.catalogue.exists_on(citation, self.day):
                yield paragraph, version

    def changes_not_shown(
        self, in_force: Iterable[Scenario]
    ) -> Iterator[tuple[Paragraph, Version]]:
        binding = [s for s in in_force if s.standing is not Standing.ADVISORY and not s.draft]
        for paragraph, version in self._behaviour_changes():
            if not any(self._shows(scenario, paragraph, version) for scenario in binding):
                yield paragraph, version

    def _shows(self, scenario: Scenario, paragraph: Paragraph, version: Version) -> bool:
        """Whether a scenario can tell an engine with this change from one without it.

        One that held before an amendment too cannot, however well it covers the paragraph.
        """
        if not any(_bears_on(each, paragraph, version) for each in scenario.rules):
            return False
        if paragraph.begins_with(version) or scenario.since == version.filing:
            return True
        filings = self.catalogue.filings
        return scenario.since is not None and (
            filings[scenario.since].effective > filings[version.filing].effective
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


def _needs_scenario(paragraph: Paragraph, version: Version) -> bool:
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
