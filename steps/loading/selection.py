"""Which scenarios a run takes, and on which date's rules each one runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from hashlib import sha256

from bookcheck.files.errors import InputError, suggestion
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.settings import Product
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within
from bookcheck.steps.loading.renumbered import renumbered
from bookcheck.steps.loading.scenario import Scenario, ids_named

FOUNDATIONS = "foundations"


@dataclass(frozen=True)
class Scope:
    as_of: date | None
    """`None` for all versions."""
    rules: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()
    shard: tuple[int, int] | None = None
    """The shard's number, from 1, and how many there are."""
    product: Product | None = None


@dataclass(frozen=True)
class Planned:
    scenario: Scenario
    as_of: date


def plan(
    scenarios: Sequence[Scenario], scope: Scope, catalogue: Catalogue, readings: Mapping[str, str]
) -> list[Planned]:
    answers = catalogue.choose_readings(readings)
    rules = [resolve_rule(rule, catalogue) for rule in scope.rules]
    today = date.today()
    planned = []
    numbered = catalogue.numbered_on(scope.as_of)
    for scenario in (renumbered(each, numbered) for each in _with_ids(scenarios, scope)):
        if (
            (not scope.product or scenario.product in (scope.product, None))
            and (not rules or any(_verifies(scenario, rule) for rule in rules))
            and scenario.readings.items() <= answers.items()
            and (not scope.shard or shard_of(scenario.id, scope.shard[1]) == scope.shard[0])
        ):
            wanted = scope.as_of or today
            day = _nearest_date(scenario, wanted, catalogue)
            if day == wanted:
                planned.append(Planned(scenario, day))
            elif day and not scope.as_of:
                dated = replace(scenario, needs=scenario.needs | {Capability.RULE_DATES})
                planned.append(Planned(dated, day))
    return planned


def resolve_rule(text: str, catalogue: Catalogue) -> str:
    if text.strip().lower() in (FOUNDATIONS, "foundation"):
        return FOUNDATIONS
    return catalogue.resolve(text)


def shard_of(id: str, shards: int) -> int:
    return int.from_bytes(sha256(id.encode()).digest()[:8]) % shards + 1


def _with_ids(scenarios: Sequence[Scenario], scope: Scope) -> Sequence[Scenario]:
    """In a run for stocks, the id of a written scenario stands for its twin."""
    if not scope.ids:
        return scenarios
    known = [scenario.id for scenario in scenarios]
    chosen = set()
    for id in scope.ids:
        if not (matches := ids_named(id, known)):
            raise InputError(f"unknown scenario id {id!r}{suggestion(id, known)}")
        chosen.update(matches)
    if scope.product is Product.STOCK:
        chosen.update(each.id for each in scenarios if each.twin_of in chosen)
    return [each for each in scenarios if each.id in chosen]


def _verifies(scenario: Scenario, rule: str) -> bool:
    if rule == FOUNDATIONS:
        return scenario.foundation
    return any(is_within(citation, rule) for citation in scenario.rules)


def _nearest_date(scenario: Scenario, wanted: date, catalogue: Catalogue) -> date | None:
    first = catalogue.filings[scenario.since].effective if scenario.since else date.min
    if not scenario.until:
        return max(first, wanted)
    end = catalogue.filings[scenario.until].effective
    return min(max(first, wanted), end - timedelta(days=1)) if first < end else None
