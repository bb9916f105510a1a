"""What follows from a redline's new numbers: the parameters, what to retire, and the successors."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from bookcheck.reports.changes.impact import Impact
from bookcheck.reports.changes.successors import Making, Successor, successors
from bookcheck.reports.phrases import counted, listed
from bookcheck.rulebook.amendments import NewNumber, new_numbers, two_sides
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.model import Filing
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.scenario import Scenario


@dataclass(frozen=True)
class RoutineWork:
    numbers: Sequence[NewNumber] = ()
    successors: Sequence[Successor] = ()
    cautions: Sequence[str] = ()

    @property
    def retired(self) -> list[str]:
        return [each.of.id for each in self.successors if each.retires]

    def shows_change_to(self, citation: str, catalogue: Catalogue) -> bool:
        """As the gate will ask."""
        defaults = catalogue.choose_readings({}).items()
        binding = [
            each
            for each in self.successors
            if each.of.standing is not Standing.ADVISORY and each.of.readings.items() <= defaults
        ]
        sides = two_sides(citation, self.numbers, catalogue)
        return any(citation in each.of.rules for each in binding) and any(
            each.shows_change and sides & {*each.of.rules} for each in binding
        )

    def remarks(self) -> Iterator[str]:
        yield from (f"It changes {each}." for each in self.numbers)
        if self.numbers:
            yield (
                f"It retires {counted(len(self.retired), 'scenario')}, "
                f"and has {counted(len(self.successors), 'successor')} to check."
            )
        if left := [each.of.id for each in self.successors if each.making is Making.UNFINISHED]:
            yield f"You must correct the steps of the successors to {listed(left)}."
        yield from self.cautions


def routine_work(
    impact: Impact, catalogue: Catalogue, scenarios: Sequence[Scenario], id: str, effective: date
) -> RoutineWork:
    stated: dict[str, dict[str, None]] = {}
    for paragraph in impact.paragraphs:
        for name, text in paragraph.parameters.items():
            stated.setdefault(name, {})[text] = None
    cautions = [
        f"The redline gives '{name}' as {' and as '.join(texts)}. The reference has one such "
        "number, so the draft leaves it out: write those scenarios by hand."
        for name, texts in stated.items()
        if len(texts) > 1
    ]
    parameters = {name: next(iter(texts)) for name, texts in stated.items() if len(texts) == 1}
    filing = Filing(id=id, title=id, effective=effective, parameters=parameters)
    filings = sorted((*catalogue.filings.values(), filing), key=lambda each: each.effective)
    amended = replace(catalogue, filings={each.id: each for each in filings})
    numbers = new_numbers(filing, amended)
    cautions += _partly_changed(impact, numbers, catalogue)
    return RoutineWork(numbers, successors(filing, scenarios, amended) if numbers else (), cautions)


def _partly_changed(
    impact: Impact, numbers: Sequence[NewNumber], catalogue: Catalogue
) -> Iterator[str]:
    for parameter, _, _ in numbers:
        changed = {e.catalogued_as for e in impact.paragraphs if parameter.name in e.parameters}
        if rest := [each for each in catalogue.follow(parameter.citations) if each not in changed]:
            yield (
                f"'{parameter.name}' also governs {listed(rest)}, where the redline does not "
                "change it. If the old number stands there, remove the parameter."
            )
