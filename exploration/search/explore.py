"""Exploration from start to end."""

from collections.abc import Callable, Iterator
from datetime import date

from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.profile import Profile
from bookcheck.exploration.search.drawing import Examiner, search
from bookcheck.exploration.search.episodes import Bounds
from bookcheck.exploration.search.findings import Finding, confirmed
from bookcheck.exploration.search.shrinking import shrink
from bookcheck.rulebook.catalogue import Catalogue

MOST_FINDINGS = 12


def examiner_for(adapter: Adapter, profile: Profile, catalogue: Catalogue, as_of: date) -> Examiner:
    dated = catalogue.with_dates(profile.go_live)
    return Examiner(adapter, Bounds(profile, adapter.info().capabilities, dated, as_of))


def explore(examiner: Examiner, seed: int, is_over: Callable[[], bool]) -> Iterator[Finding]:
    """Distinct findings, each shrunk and confirmed. One that breaks the engine is the last."""
    findings: list[Finding] = []
    for found in search(examiner, seed, is_over):
        finding = confirmed(shrink(found, examiner), examiner)
        if finding is None:
            continue
        examiner.bounds.reported.append(finding.traits)
        if finding.broke or not any(finding.repeats(earlier) for earlier in findings):
            findings.append(finding)
            yield finding
        if finding.broke or not finding.traits or len(findings) == MOST_FINDINGS:
            return
