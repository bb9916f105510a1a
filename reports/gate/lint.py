"""What the gate would say of a rulebook's filings, whatever the engine."""

from collections.abc import Iterator, Sequence

from bookcheck.adapters.profile import Profile
from bookcheck.files.errors import InputError
from bookcheck.reports.gate.outdated import outdated_by, why_outdated
from bookcheck.reports.gate.proof import claims
from bookcheck.reports.gate.rehearsal import in_force
from bookcheck.reports.gate.rewording import rewording_notes
from bookcheck.reports.gate.subject import Subject
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.loading.renumbered import renumbered
from bookcheck.steps.loading.scenario import Scenario


def outdated_scenarios(scenarios: Sequence[Scenario], catalogue: Catalogue) -> Iterator[InputError]:
    for filing in catalogue.filings.values():
        for each in outdated_by(filing, scenarios, catalogue):
            cause = f"{each.id} {why_outdated(each, filing, catalogue)}"
            yield InputError(cause, each.path, each.line)


def changes_not_shown(scenarios: Sequence[Scenario], catalogue: Catalogue) -> Iterator[InputError]:
    """Under the default readings."""
    defaults = catalogue.choose_readings({}).items()
    for id in catalogue.filings:
        subject = Subject.of_filing(catalogue, id)
        numbered = [renumbered(each, subject.catalogue) for each in scenarios]
        dated = in_force(numbered, catalogue, subject.day)
        applying = [each for each in dated if each.readings.items() <= defaults]
        for claim in claims(subject, numbered, applying, Profile()):
            if not any(claim.witnesses()):
                yield InputError(claim.why_not_shown())


def changes_on_trust(catalogue: Catalogue) -> Iterator[str]:
    for id in filter(catalogue.is_a_users, catalogue.filings):
        yield from rewording_notes(Subject.of_filing(catalogue, id))
