"""Results grouped by rule, and unsupported scenarios grouped by cause."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from bookcheck.reports.results import ParagraphRecord, Results, Status
from bookcheck.rulebook.citations import rule_of, rulebook_order
from bookcheck.steps.outcomes import Outcome, ScenarioResult

FOUNDATIONS = "Foundations"
UNCITED = "No citation"


@dataclass
class RuleSummary:
    scenarios: list[ScenarioResult] = field(default_factory=list)
    paragraphs: list[ParagraphRecord] = field(default_factory=list)

    @property
    def checkable(self) -> int:
        untestable = (Status.LEAD_IN, Status.PROCEDURE)
        return sum(each.status not in untestable for each in self.paragraphs)

    @property
    def verified(self) -> int:
        return sum(each.status is Status.VERIFIED for each in self.paragraphs)


def rules_of(scenario: ScenarioResult) -> list[str]:
    """The headings under which a scenario counts."""
    fallback = FOUNDATIONS if "foundations/" in scenario.file else UNCITED
    return list(dict.fromkeys(map(rule_of, scenario.rules))) or [fallback]


def by_rule(results: Results) -> dict[str, RuleSummary]:
    """Foundations first, then in the rulebook's order. A scenario counts in each rule it cites."""
    rules: defaultdict[str, RuleSummary] = defaultdict(RuleSummary)
    for scenario in results.scenarios:
        for rule in rules_of(scenario):
            rules[rule].scenarios.append(scenario)
    for paragraph in results.paragraphs:
        if paragraph.in_scope:
            rules[rule_of(paragraph.citation)].paragraphs.append(paragraph)
    order = sorted(rules, key=lambda r: (r not in (FOUNDATIONS, UNCITED), rulebook_order(r)))
    return {rule: rules[rule] for rule in order}


def unsupported_causes(results: Results) -> list[tuple[str, int]]:
    """Each cause with the number of scenarios that it kept from running, commonest first."""
    unsupported = (each for each in results.scenarios if each.outcome is Outcome.NOT_SUPPORTED)
    return Counter(each.reason for each in unsupported).most_common()
