"""Findings grouped by cause, worst first, each cause with its smallest example and a feature."""

from collections.abc import Mapping

from msgspec.structs import replace

from bookcheck.audit.explaining.blame import cited, culprit
from bookcheck.audit.explaining.features import feature_for
from bookcheck.audit.explaining.scenes import Scene, scene_of
from bookcheck.audit.explaining.shrinking import smallest
from bookcheck.audit.explaining.suspects import Detective, Lead
from bookcheck.audit.judges.history import Case
from bookcheck.audit.market import Market
from bookcheck.audit.records import Finding
from bookcheck.audit.results import Cause
from bookcheck.audit.tally import Group, Key, smallest_of

MOST_EXPLAINED = 12


def causes_of(groups: Mapping[Key, Group], market: Market) -> list[Cause]:
    """Groups that one misreading explains are one cause."""
    detective = Detective()
    causes: dict[object, Cause] = {}
    for count, (key, group) in enumerate(groups.items()):
        first, leads, scene = group.first, [], None
        if isinstance(first.case, Case) and count < MOST_EXPLAINED:
            scene = scene_of(first.case, first.part, market.catalogue)
            leads = detective.leads(scene, first.rules)
        lead = culprit(leads)
        named = lead.suspect.explanation if lead else None
        if cause := causes.get(named):
            cause.count += group.count
            cause.keys.append(key)
            cause.examples = smallest_of(cause.examples + group.examples)
            cause.is_invariant |= first.invariant
            continue
        detective.named += filter(None, [lead])
        rules = cited(leads, first.rules)
        cause = Cause([key], group.count, rules, first, group.examples, first.invariant, named)
        if len(causes) < MOST_EXPLAINED:
            example = replace(first, rules=cause.rules)
            cause.feature = _feature(example, scene, lead, market)
        causes[named or key] = cause
    return sorted(causes.values(), key=lambda each: (not each.is_invariant, -each.count))


def _feature(finding: Finding, scene: Scene | None, lead: Lead | None, market: Market) -> str:
    if isinstance(finding.case, list):
        return feature_for(finding, market.opening(None), finding.case, None, market.catalogue)
    suspect = lead.suspect if lead else None
    if scene and (found := smallest(scene, finding.orders, suspect)):
        return feature_for(finding, *found, scene.case.parting.actual, market.catalogue)
    return ""
