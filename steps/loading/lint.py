"""What is wrong with a set of scenarios as a whole, beyond what stops them loading."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from bookcheck.files.errors import InputError
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.numbering import Cited
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.compiler import VOCABULARY
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.suite import BUNDLED, Suite, read_suite


def lint(
    catalogue: Catalogue,
    features: Sequence[Path] = (),
    rulebooks: Sequence[Path] = (),
    step_files: Sequence[Path] = (),
) -> Suite:
    """Users' `features` are checked one by one; otherwise the catalogue must be covered too."""
    suite = read_suite(catalogue, features, rulebooks, step_files)
    has_loaded = not suite.problems
    for scenario in suite.scenarios:
        causes = [*_dating_problems(scenario, catalogue), *_tagging_problems(scenario)]
        suite.problems += [InputError(each, scenario.path, scenario.line) for each in causes]
    # A scenario that did not load would show again here, as a gap.
    if has_loaded and not features:
        suite.problems += map(InputError, gaps(suite.scenarios, catalogue))
    return suite


def _tagging_problems(scenario: Scenario) -> Iterator[str]:
    if scenario.draft:
        yield f"{scenario.id} is a draft; write or check its steps, and remove @draft"
    if scenario.path.resolve().is_relative_to(BUNDLED.resolve()):
        if not scenario.has_id:
            yield f"{scenario.name!r} has no @id"
        if not scenario.rules and not scenario.foundation:
            yield f"{scenario.id} has neither @rule nor @foundation"
        elif not scenario.sources:
            yield f"{scenario.id} cites no rule; it needs @source:cboe-spec or @source:convention"


def _dating_problems(scenario: Scenario, catalogue: Catalogue) -> Iterator[str]:
    """A scenario that shows what held before a paragraph came may cite it, with @until."""
    filings = catalogue.filings
    since = filings[scenario.since].effective if scenario.since else date.min
    until = filings[scenario.until].effective if scenario.until else date.max
    for cited in scenario.texts or [Cited(each, catalogue.edition) for each in scenario.rules]:
        if not (paragraph := catalogue.texts.paragraph(cited)):
            continue
        citation = cited.citation
        for version in paragraph.versions:
            day = filings[version.filing].effective
            if paragraph.begins_with(version) and since < day < until:
                tag = f"@from:{version.filing}"
            elif version.change == "deleted" and since < day < until:
                tag = f"@until:{version.filing}"
            else:
                continue
            yield f"{scenario.id} cites {citation}, which a filing {version.change}; it needs {tag}"


def gaps(scenarios: Sequence[Scenario], catalogue: Catalogue) -> Iterator[str]:
    written = [scenario for scenario in scenarios if not scenario.draft]
    yield from _uncited_paragraphs(written, catalogue)
    yield from _one_sided_filings(written, catalogue)
    yield from _untried_readings(written, catalogue)
    used = {step.form for scenario in written for step in scenario.steps}
    for form in VOCABULARY:
        if form.example not in used:
            yield f"no scenario uses the step {form.example!r}"


def _uncited_paragraphs(scenarios: Sequence[Scenario], catalogue: Catalogue) -> Iterator[str]:
    """Only a scenario that binds under the default readings can verify a paragraph."""
    defaults = catalogue.choose_readings({}).items()
    cited = {
        citation
        for each in scenarios
        if each.standing is not Standing.ADVISORY and each.readings.items() <= defaults
        for citation in each.rules
    }
    for citation, paragraph in catalogue.paragraphs.items():
        if paragraph.kind == "engine" and citation not in cited:
            yield f"no binding scenario cites {citation}"


def _one_sided_filings(scenarios: Sequence[Scenario], catalogue: Catalogue) -> Iterator[str]:
    changing = {
        version.filing
        for paragraph in (*catalogue.paragraphs.values(), *catalogue.displaced)
        for version in paragraph.versions
        if version.behaviour
    }
    sides = {
        "from": {scenario.since for scenario in scenarios},
        "until": {scenario.until for scenario in scenarios},
    }
    for id in sorted(changing):
        for tag, tagged in sides.items():
            if id not in tagged:
                yield f"{id} changes behaviour, but no scenario has @{tag}:{id}"


def _untried_readings(scenarios: Sequence[Scenario], catalogue: Catalogue) -> Iterator[str]:
    tried = {choice for scenario in scenarios for choice in scenario.readings.items()}
    for name, reading in catalogue.readings.items():
        for choice in reading.choices:
            if (name, choice) not in tried:
                yield f"no scenario has @reading:{name}={choice}"
