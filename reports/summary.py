"""Results grouped by rule, and unsupported scenarios grouped by cause."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from bookcheck.protocol.capabilities import Capability
from bookcheck.reports.phrases import counted
from bookcheck.reports.results import ParagraphRecord, Results, Status
from bookcheck.reports.verdict import is_left_out
from bookcheck.rulebook.citations import rule_of, rulebook_order
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult
from bookcheck.steps.loading.products import OPTIONAL

FOUNDATIONS = "Foundations"
UNCITED = "No citation"
SOAK_HEADING = "Soak"
_OPTIONAL = {str(name) for names in OPTIONAL.values() for name in names}
_CAPABILITIES = frozenset(map(str, Capability))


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
    if scenario.is_soak:
        return [SOAK_HEADING]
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
    order = sorted(
        rules, key=lambda r: (r == SOAK_HEADING, r not in (FOUNDATIONS, UNCITED), rulebook_order(r))
    )
    return {rule: rules[rule] for rule in order}


def why_unsupported(results: Results) -> list[str]:
    return [each.reason for each in results.scenarios if each.outcome is Outcome.NOT_SUPPORTED]


def not_offered(results: Results) -> str:
    """What the engine leaves out at no cost to its verdict; empty if nothing."""
    reasons = [each.reason for each in results.scenarios if each.binds and is_left_out(each)]
    names = ", ".join(sorted(group_causes(reasons)[0].keys() & _OPTIONAL))
    return names and (
        f"Not offered, and not required: {names} ({counted(len(reasons), 'binding scenario')})."
    )


def group_causes(reasons: Iterable[str]) -> tuple[Counter[str], Counter[str]]:
    """How many scenarios need each missing capability, and how many have each other cause."""
    missing: Counter[str] = Counter()
    others: Counter[str] = Counter()
    for reason in reasons:
        names = reason.removeprefix("needs ").split(", ")
        if _CAPABILITIES.issuperset(names):
            missing.update(names)
        else:
            others[reason] += 1
    return missing, others
