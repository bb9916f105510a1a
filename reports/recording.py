"""Copies into the results what a report needs of the catalogue, the profile and the suite."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from importlib import metadata
from pathlib import Path

import msgspec
from msgspec.structs import replace

from bookcheck.adapters.profile import Profile
from bookcheck.protocol.capabilities import Capability, EngineInfo
from bookcheck.reports.gate.subject import Subject
from bookcheck.reports.phrases import change_not_shown
from bookcheck.reports.results import (
    EngineRecord,
    KnownFailureRecord,
    ParagraphRecord,
    ReadingRecord,
    ScopeRecord,
    SuiteRecord,
)
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within, rule_of, rulebook_order
from bookcheck.rulebook.model import Paragraph
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult, Standing, names_the_soak
from bookcheck.steps.loading.products import is_optional, twin_id
from bookcheck.steps.loading.scenario import Scenario, ids_named
from bookcheck.steps.loading.selection import Planned, Scope, resolve_rule
from bookcheck.steps.loading.suite import BUNDLED, bundled_digest
from bookcheck.steps.running.session import Run


def engine_record(profile: Profile, info: EngineInfo) -> EngineRecord:
    return EngineRecord(
        name=profile.name or info.name,
        version=profile.version or info.version,
        source=profile.source,
        capabilities=tuple(sorted(map(str, info.capabilities))),
        settings=dict(profile.settings),
    )


def scope_record(
    scope: Scope,
    catalogue: Catalogue,
    features: Sequence[Path],
    rulebooks: Sequence[Path],
    step_files: Sequence[Path],
) -> ScopeRecord:
    return ScopeRecord(
        as_of=scope.as_of,
        rules=tuple(sorted({resolve_rule(rule, catalogue) for rule in scope.rules})),
        ids=tuple(sorted(set(scope.ids))),
        features=tuple(map(str, features)),
        rulebooks=tuple(map(str, rulebooks)),
        product=scope.product and f"{scope.product}s",
        steps=tuple(map(str, step_files)),
    )


def with_standing_noted(run: Run, planned: Sequence[Planned]) -> list[ScenarioResult]:
    """Each result with its sources, and with whether the engine was free to lack what it needs."""
    scenarios = {each.scenario.id: each.scenario for each in planned}
    capabilities = run.engine.capabilities

    def noted(result: ScenarioResult, scenario: Scenario) -> ScenarioResult:
        # What a user wrote is what they require, and so is a date that they asked for.
        optional = (
            result.outcome is Outcome.NOT_SUPPORTED
            and scenario.path.is_relative_to(BUNDLED)
            and Capability.RULE_DATES not in scenario.needs - capabilities
            and is_optional(scenario, capabilities)
        )
        sources = tuple(each.in_words for each in scenario.sources)
        return replace(result, optional=optional, sources=sources)

    return [noted(each, scenarios[each.id]) for each in run.results]


def suite_record(scenarios: Iterable[Scenario]) -> SuiteRecord:
    """The digest is of what the scenarios say, not of where or how their files were saved."""
    contents = sorted(
        msgspec.json.encode(
            (s.id, s.name, s.rules, s.standing, s.readings, s.since, s.until, s.draft, s.gherkin),
            order="sorted",
        )
        for s in scenarios
    )
    digest = hashlib.sha256(b"\n".join(contents)).hexdigest()
    return SuiteRecord(metadata.version("bookcheck"), f"sha256:{digest}")


def bundled_suite_record() -> SuiteRecord:
    """It needs no scenario, so that a run which loads only a few has the digest of them all."""
    return SuiteRecord(metadata.version("bookcheck"), f"sha256:{bundled_digest()}")


def reading_records(catalogue: Catalogue, choices: Mapping[str, str]) -> tuple[ReadingRecord, ...]:
    return tuple(
        ReadingRecord(
            name=name,
            question=reading.question,
            choice=choices[name],
            meaning=reading.choices[choices[name]],
            is_default=choices[name] == reading.default,
            rules=reading.rules,
        )
        for name, reading in catalogue.readings.items()
    )


def known_failure_records(
    profile: Profile, scenarios: Iterable[Scenario]
) -> tuple[KnownFailureRecord, ...]:
    ids = sorted({scenario.id for scenario in scenarios})

    def covered(name: str) -> tuple[str, ...]:
        named = ids_named(name, ids)
        if not named and names_the_soak(name):
            from bookcheck.exploration.search.moves.parts import PARTS

            return tuple(ids_named(name, (part.id for part in PARTS)))
        return (*named, *sorted(set(map(twin_id, named)).intersection(ids)))

    return tuple(
        KnownFailureRecord(
            id=known.id,
            reason=known.reason,
            expires=known.expires,
            covers=covered(known.id.strip()),
        )
        for known in profile.known_failures
    )


def paragraph_records(
    catalogue: Catalogue,
    scope: ScopeRecord,
    selected: Iterable[Scenario],
    applicable: Iterable[Scenario],
) -> tuple[ParagraphRecord, ...]:
    """`applicable` is all that applies on the run's date; `selected` is the scope's part of it."""
    cited = {citation for scenario in selected for citation in scenario.rules}
    candidates = set(cited)
    if not (scope.ids or scope.features):
        candidates |= {
            citation
            for citation in catalogue.paragraphs
            if scope.as_of is None or catalogue.exists_on(citation, scope.as_of)
        }
    if scope.product:
        rules = set(map(rule_of, cited))
        candidates = {citation for citation in candidates if rule_of(citation) in rules}
    in_scope = {
        citation
        for citation in candidates
        if not scope.rules or any(is_within(citation, rule) for rule in scope.rules)
    }
    binding = Counter(
        citation
        for scenario in applicable
        if scenario.standing is not Standing.ADVISORY
        for citation in set(scenario.rules)
    )
    paragraphs = (
        catalogue.paragraphs.get(citation, Paragraph(citation=citation, kind="engine", summary=""))
        for citation in sorted(in_scope | cited, key=rulebook_order)
    )
    return tuple(
        ParagraphRecord(
            citation=each.citation,
            kind=each.kind,
            summary=each.summary,
            procedure=each.procedure,
            in_scope=each.citation in in_scope,
            binding=binding[each.citation],
        )
        for each in paragraphs
    )


def caveats(
    catalogue: Catalogue,
    day: date,
    paragraphs: Sequence[ParagraphRecord],
    applicable: Iterable[Scenario] | None,
) -> tuple[str, ...]:
    """`applicable` is None where the user's features stand in for the suite."""
    in_scope = {each.citation for each in paragraphs if each.in_scope}
    in_force = Subject.of_everything(catalogue, day)
    drafts = [
        f"{filing.id} is still a draft, so its date and its paragraphs may be wrong."
        for filing in in_force.filings
        if filing.draft
    ]
    untested = [
        change_not_shown(paragraph, version)
        for paragraph, version in (in_force.changes_not_shown(applicable) if applicable else ())
        if paragraph.citation in in_scope
    ]
    return (*drafts, *untested, *catalogue.caveats(day, in_scope))
