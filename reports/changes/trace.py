"""The trace matrix: from each paragraph to its versions, readings, scenarios and engine code."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from msgspec import Struct, field, structs

from bookcheck.reports.changes.engine_code import implementations
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within, rulebook_order
from bookcheck.rulebook.model import Fact, Kind, Paragraph, Reading, Version
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.renumbered import renumbered
from bookcheck.steps.loading.scenario import Scenario


class DatedVersion(Version, frozen=True, kw_only=True):
    effective: date


class ScenarioLink(Struct, frozen=True, kw_only=True):
    id: str
    name: str
    standing: Standing
    readings: dict[str, str]
    since: str | None = field(name="from")
    until: str | None
    draft: bool
    file: str
    line: int


class Trace(Struct, frozen=True, kw_only=True):
    citation: str
    kind: Kind
    summary: str
    procedure: str | None
    versions: list[DatedVersion]
    readings: list[Reading]
    facts: list[Fact]
    scenarios: list[ScenarioLink]
    functions: list[str]


def trace(catalogue: Catalogue, scenarios: Iterable[Scenario], under: str | None) -> list[Trace]:
    """Every paragraph, or those at or below the citation `under`."""
    ancestor = None if under is None else catalogue.resolve(under)
    citing = defaultdict(list)
    for scenario in scenarios:
        link = ScenarioLink(
            **{key: getattr(scenario, key) for key in ScenarioLink.__struct_fields__}
        )
        for citation in dict.fromkeys(renumbered(scenario, catalogue).rules):
            citing[citation].append(link)
    functions = implementations(catalogue)
    traces = [
        *(_trace_of(each, catalogue, [], []) for each in catalogue.displaced),
        *(
            _trace_of(paragraph, catalogue, citing[citation], functions.get(citation, []))
            for citation, paragraph in catalogue.paragraphs.items()
        ),
    ]
    chosen = (each for each in traces if ancestor is None or is_within(each.citation, ancestor))
    return sorted(chosen, key=lambda each: rulebook_order(each.citation))


def _trace_of(
    paragraph: Paragraph, catalogue: Catalogue, scenarios: list[ScenarioLink], functions: list[str]
) -> Trace:
    in_use = {name for scenario in scenarios for name in scenario.readings}
    return Trace(
        citation=paragraph.citation,
        kind=paragraph.kind,
        summary=paragraph.summary,
        procedure=paragraph.procedure,
        versions=[
            DatedVersion(**structs.asdict(each), effective=catalogue.filings[each.filing].effective)
            for each in paragraph.versions
        ],
        readings=[
            reading
            for name, reading in catalogue.readings.items()
            if name in in_use or paragraph.citation in reading.rules
        ],
        facts=catalogue.facts_about(paragraph.citation),
        scenarios=scenarios,
        functions=functions,
    )
