"""Which scenarios show each change: only those that an engine without the change must fail."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from bookcheck.adapters.profile import Profile
from bookcheck.reports.gate.rehearsal import Attempt, Rehearsal, terms_used
from bookcheck.reports.gate.subject import Subject, binding
from bookcheck.reports.phrases import change_not_shown, listed
from bookcheck.rulebook.amendments import NewNumber, holds_a_new_number, new_numbers, two_sides
from bookcheck.rulebook.model import Filing, Paragraph, Version
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.script import actions_of


@dataclass(frozen=True)
class Claim:
    """One change that an engine must be seen to have made."""

    filing: Filing
    rules: tuple[str, ...]
    what: str
    candidates: Sequence[Scenario]
    """The binding scenarios whose tags or steps say that they show it."""
    flaw_in: Callable[[Scenario], str | None]
    """Why a candidate does not show it after all."""
    for_want_of_any: str
    is_of_a_paragraph: bool = False

    def witnesses(self) -> Iterator[Scenario]:
        return (each for each in self.candidates if not self.flaw_in(each))

    def why_not_shown(self) -> str:
        if not self.candidates:
            return self.for_want_of_any
        by_flaw: dict[str | None, list[str]] = {}
        for each in self.candidates:
            by_flaw.setdefault(self.flaw_in(each), []).append(each.id)
        flaws = "; ".join(
            f"{listed(ids, 3)}{' each' if len(ids) > 1 else ''} {flaw}"
            for flaw, ids in by_flaw.items()
        )
        return (
            f"{self.what}, and no scenario shows the change: {flaws}. "
            "Write one that an engine without the change would fail."
        )


def claims(
    subject: Subject,
    scenarios: Sequence[Scenario],
    applying: Sequence[Scenario],
    profile: Profile,
    belied: Sequence[str] = (),
) -> list[Claim]:
    """`applying` are those of the `scenarios` that run on the day, under the profile's readings.

    `belied` are the readings in which the engine does not do as its profile says.
    """
    judge = _Judge(subject, scenarios, Rehearsal(subject.catalogue, subject.day, profile), belied)
    written = binding(applying)
    last_set = {
        number.parameter.name: (filing, number)
        for filing in subject.filings
        for number in new_numbers(filing, subject.catalogue)
    }
    return [
        *(judge.of_paragraph(*change, written) for change in subject.behaviour_changes()),
        *(judge.of_number(*change, written) for change in last_set.values()),
        *(_of_term(filing, term, written) for filing in subject.filings for term in filing.terms),
    ]


def _of_term(filing: Filing, term: str, written: Sequence[Scenario]) -> Claim:
    what = f"{filing.id} adds the order term {term}"
    using = [each for each in written if term in terms_used(each) or _names(each, term)]
    return Claim(
        filing, (), what, using, lambda _: None, f"{what}, and no binding scenario uses it."
    )


def _names(scenario: Scenario, term: str) -> bool:
    """What a vendor's own steps send is known only as they run, so the words must do."""
    return scenario.is_mixed and term.lower() in scenario.gherkin.lower()


@dataclass(frozen=True)
class _Judge:
    subject: Subject
    scenarios: Sequence[Scenario]
    on_the_day: Rehearsal
    belied: Sequence[str]

    def of_paragraph(
        self, paragraph: Paragraph, version: Version, written: Sequence[Scenario]
    ) -> Claim:
        catalogue = self.subject.catalogue
        filing = catalogue.filings[version.filing]
        candidates = [each for each in written if self.subject.may_show(each, paragraph, version)]
        if candidates:
            sides = two_sides(paragraph.citation, new_numbers(filing, catalogue), catalogue)
            dated = (each for each in written if self.subject.dates_from(each, filing))
            candidates += [e for e in dated if sides & {*e.rules} and e not in candidates]
        return Claim(
            filing,
            (paragraph.citation,),
            f"{paragraph.citation} is {version.change} by {filing.id}",
            candidates,
            partial(self._flaw_for_paragraph, filing, paragraph),
            change_not_shown(paragraph, version),
            is_of_a_paragraph=True,
        )

    def of_number(self, filing: Filing, number: NewNumber, written: Sequence[Scenario]) -> Claim:
        what = f"{filing.id} changes {number}"
        return Claim(
            filing,
            self.subject.catalogue.follow(number.parameter.citations),
            what,
            [each for each in written if self.subject.dates_from(each, filing)],
            partial(self._flaw_for_number, filing, number),
            f"{what}, and no binding scenario is tagged @from:{filing.id}.",
        )

    def _flaw_for_paragraph(
        self, filing: Filing, paragraph: Paragraph, scenario: Scenario
    ) -> str | None:
        old = self.on_the_day.before(filing).attempt(scenario)
        if old.passed:
            aside = ", if its new order term is ignored" if terms_used(scenario) else ""
            return f"passes under the old rule too{aside}"
        if not old.failed:
            return "cannot be tried under the old rule"
        if not self.on_the_day.without(filing).attempt(scenario).failed:
            return "fails under the old rule only for another filing's sake"
        if reading := self._passing_reading(scenario, filing):
            return f"passes under the old rule with {reading}, which the engine may follow"
        if self._is_apart(paragraph, filing) and self.on_the_day.attempt(scenario).passed:
            return "fails under the old rule only for a number of another paragraph"
        if source := self._copied_from(scenario, old, filing):
            return f"fails under the old rule only where it repeats {source.id} of {source.since}"
        return None

    def _flaw_for_number(self, filing: Filing, number: NewNumber, scenario: Scenario) -> str | None:
        old = self.on_the_day.without_number(filing, number.parameter.name).attempt(scenario)
        if not old.failed:
            return "passes with the old number too" if old.passed else "cannot be tried"
        new = self.on_the_day.attempt(scenario)
        if new.passed or new.steps_done > old.steps_done:
            return None
        return "fails on the reference with either number"

    def _passing_reading(self, scenario: Scenario, filing: Filing) -> str | None:
        catalogue, old = self.subject.catalogue, self.on_the_day.before(filing)
        for name in self.belied if catalogue.is_a_users(filing.id) else ():
            for choice in catalogue.readings[name].choices:
                if old.attempt(replace(scenario, readings={name: choice})).passed:
                    return f"the reading {name}={choice}"
        return None

    def _is_apart(self, paragraph: Paragraph, filing: Filing) -> bool:
        """Whether the filing's new numbers are in others of the paragraphs that it lists."""
        holders = {
            each.citation
            for each, version in self.subject.versions()
            if version.filing == filing.id
            and holds_a_new_number(each.citation, filing, self.subject.catalogue)
        }
        return bool(holders) and paragraph.citation not in holders

    def _copied_from(self, scenario: Scenario, old: Attempt, filing: Filing) -> Scenario | None:
        """The reference also fails what another of the user's filings demands, which is no news."""
        catalogue = self.subject.catalogue
        start = list(actions_of(scenario.steps[: old.steps_done + 1]))
        earlier = (
            each
            for each in self.scenarios
            if each.since
            and each.since != filing.id
            and catalogue.is_a_users(each.since)
            and catalogue.filings[each.since].effective <= filing.effective
            and each.until not in catalogue.in_force(self.on_the_day.before(filing).day)
        )
        copies = (each for each in earlier if list(actions_of(each.steps))[: len(start)] == start)
        return next(copies, None) if start else None
