"""When a run is no longer worth its time: errors that repeat, or as many failures as were asked."""

import re
from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from bookcheck.adapters.profile import Profile
from bookcheck.steps.checking.outcomes import Exchange, Failure, Outcome, ScenarioResult
from bookcheck.steps.loading.products import TWIN_PREFIX, twin_id
from bookcheck.steps.loading.scenario import ids_named

MOST_ERRORS_ALIKE = 10
MOST_SECONDS_IN_ERRORS = 45
FEWEST_ERRORS = 3
"""However long each takes, since the timeout is the user's to choose."""

_PARTICULARS = re.compile(r"`.*`|'[^']*'|[0-9]+")


class ErrorTally:
    """Counts errors over the whole run, whatever passes between them."""

    def __init__(self) -> None:
        self._alike: defaultdict[str, list[Failure]] = defaultdict(list)
        self._count = 0
        self._seconds = 0.0

    def add(self, failure: Failure, seconds: float) -> None:
        """`seconds` include the engine's restart."""
        self._alike[_PARTICULARS.sub("", failure.message)].append(failure)
        self._count += 1
        self._seconds += seconds

    def cause_to_stop(self) -> str:
        """Empty while the run should go on."""
        commonest = max(self._alike.values(), key=len, default=[])
        is_slow = self._count >= FEWEST_ERRORS and self._seconds >= MOST_SECONDS_IN_ERRORS
        if len(commonest) < MOST_ERRORS_ALIKE and not is_slow:
            return ""
        opening = f"bookcheck gave up after {self._count} errors, which took {self._seconds:.0f} s."
        if len(commonest) == 1:
            return f"{opening} No two were alike. The first: {commonest[0].message}"
        share = "All" if len(commonest) == self._count else f"{len(commonest)} of them"
        last = [each.transcript[-1] for each in commonest if each.transcript]
        command = f", and came on {_in_common(last)}" if len(last) == len(commonest) else ""
        return f"{opening} {share} were alike{command}: {commonest[0].message}"


def _in_common(exchanges: list[Exchange]) -> str:
    example = f'such as "{exchanges[0].command}"'
    kinds = {each.wire_command.get("type") for each in exchanges}
    if len(kinds) > 1:
        return f"various commands, {example}"
    shared = set.intersection(*map(_marks_of, exchanges)) if kinds == {"new_order"} else set()
    marks = f" ({', '.join(sorted(shared))})" if shared else ""
    return f"a '{kinds.pop()}'{marks}, {example}"


def _marks_of(order: Exchange) -> set[str]:
    opening, *terms = order.command.split(", ")
    return {*terms, *(["at market"] if opening.endswith(" at market") else [])}


class FailureLimit:
    """Counts what would fail the run: no known failure, and no advisory one."""

    def __init__(self, most: int | None, profile: Profile, ids: Iterable[str]) -> None:
        self._most = most
        self._count = 0
        today, planned = date.today(), list(ids)
        live = (e for e in profile.known_failures if most and (e.expires or date.max) > today)
        written = [id.removeprefix(TWIN_PREFIX) for id in planned]
        named = {id for known in live for id in ids_named(known.id.strip(), {*planned, *written})}
        self._known = named | set(map(twin_id, named))

    def add(self, result: ScenarioResult) -> None:
        is_new = result.outcome is Outcome.FAILED and result.binds and result.id not in self._known
        self._count += is_new or result.outcome is Outcome.ERROR

    def cause_to_stop(self) -> str:
        if not self._most or self._count < self._most:
            return ""
        return f"it reached --max-failures {self._most}."
