"""Whether passing the scenarios proves that this engine has made the filings' changes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from bookcheck.adapters.profile import Profile
from bookcheck.protocol.capabilities import Capability
from bookcheck.reports.gate.outdated import outdated_by, why_outdated
from bookcheck.reports.gate.proof import Claim, claims
from bookcheck.reports.gate.reasons import Cause, Reason
from bookcheck.reports.gate.rehearsal import day_before, in_force, terms_used
from bookcheck.reports.gate.subject import Subject, binding
from bookcheck.reports.phrases import listed
from bookcheck.reports.results import Results
from bookcheck.reports.verdict import is_left_out
from bookcheck.rulebook.amendments import beyond_the_reference, holds_a_new_number
from bookcheck.rulebook.citations import overlap, rule_of
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.scenario import Scenario

_WRONG = (Outcome.FAILED, Outcome.KNOWN_FAILURE)

TryOut = Callable[[Sequence[Scenario], date], Results]
"""Puts some scenarios to the engine under a date's rules, as they are written."""


@dataclass(frozen=True)
class Scrutiny:
    subject: Subject
    scenarios: Sequence[Scenario]
    run: Results
    try_out: TryOut | None = None

    def objections(self) -> Iterator[Reason]:
        yield from self._outdated()
        readings = {each.name: each.choice for each in self.run.readings}
        profile = Profile(readings=readings, settings=self.run.engine.settings)
        belied = {
            name
            for each in self._applying
            if self._outcomes[each.id] in _WRONG
            for name in each.readings
        }
        for claim in claims(self.subject, self.scenarios, self._applying, profile, sorted(belied)):
            if claim.is_of_a_paragraph and not claim.candidates:
                continue  # The decision names these, from the tags alone.
            declared = self.run.engine.capabilities
            if self.subject.is_beside_the_product(claim.rules, self.scenarios, declared):
                continue
            if objection := self._objection(claim):
                yield Reason(*objection, rules=claim.rules)

    @cached_property
    def _outcomes(self) -> dict[str, Outcome]:
        return {each.id: each.outcome for each in self.run.scenarios}

    @cached_property
    def _applying(self) -> list[Scenario]:
        return [each for each in self.scenarios if each.id in self._outcomes]

    def _outdated(self) -> Iterator[Reason]:
        catalogue = self.subject.catalogue
        for filing in Subject.of_everything(catalogue, self.subject.day).filings:
            for each in outdated_by(filing, binding(self._applying), catalogue):
                message = why_outdated(each, filing, catalogue)
                yield Reason(Cause.OUTDATED, message, each.id, each.rules)

    def _objection(self, claim: Claim) -> tuple[Cause, str] | None:
        witnesses = list(claim.witnesses())
        if not witnesses:
            return Cause.NOT_SHOWN if claim.candidates else Cause.NO_SCENARIO, claim.why_not_shown()
        if passed := [each for each in witnesses if self._outcomes[each.id] is Outcome.PASSED]:
            doubt = self._doubt(claim, passed)
            return (Cause.NOT_SHOWN, f"{claim.what}, but {doubt}.") if doubt else None
        if any(map(self._closes_the_gate, witnesses)):
            return None
        ids = listed([each.id for each in witnesses], 3)
        return Cause.NOT_SHOWN, f"{claim.what}, and the engine passes nothing that shows it: {ids}."

    def _closes_the_gate(self, unpassed: Scenario) -> bool:
        result = next(each for each in self.run.scenarios if each.id == unpassed.id)
        is_excused = result.outcome is Outcome.KNOWN_FAILURE or is_left_out(result)
        return self.subject.concerns(unpassed) and not is_excused

    def _doubt(self, claim: Claim, passed: Sequence[Scenario]) -> str | None:
        """The reference may fail a user's scenario for a reason that this engine never had."""
        catalogue, filing = self.subject.catalogue, claim.filing
        if not (self.try_out and claim.is_of_a_paragraph and catalogue.is_a_users(filing.id)):
            return None
        has_new_term = any(terms_used(each).intersection(filing.terms) for each in passed)
        if has_new_term or holds_a_new_number(claim.rules[0], filing, catalogue):
            return None
        eve = day_before(filing.effective)
        if Capability.RULE_DATES in self.run.engine.capabilities:
            if self._fails_one(passed, eve):
                return None
            ids = listed([each.id for each in passed], 3)
            return f"the engine passes {ids} as of {eve} too: it has not changed, or is early"
        return self._doubt_of_a_second_change(claim, eve)

    def _doubt_of_a_second_change(self, claim: Claim, eve: date) -> str | None:
        """Where the reference does not know the old rule, the engine must be seen to leave it."""
        catalogue, (citation,) = self.subject.catalogue, claim.rules
        unknown = [
            v.filing
            for p, v in beyond_the_reference(catalogue, eve)
            if rule_of(p.citation) == rule_of(citation)
        ]
        ended = [
            each
            for each in binding(in_force(self.scenarios, catalogue, eve))
            if each.until == claim.filing.id and any(overlap(citation, one) for one in each.rules)
        ]
        if not unknown or self._fails_one(ended, self.subject.day):
            return None
        return (
            f"the reference does not know the rule as {unknown[-1]} left it, and the engine "
            "fails no scenario of the old paragraph; retire one, or tag one "
            f"@until:{claim.filing.id}"
        )

    def _fails_one(self, scenarios: Sequence[Scenario], day: date) -> bool:
        assert self.try_out
        chosen = {(each.name, each.choice) for each in self.run.readings}
        undated = [
            replace(each, since=None, until=None)
            for each in scenarios
            if each.readings.items() <= chosen
        ]
        results = self.try_out(undated, day).scenarios if undated else ()
        return any(each.outcome in (*_WRONG, Outcome.NOT_SUPPORTED) for each in results)
