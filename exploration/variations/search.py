"""Puts one scenario's variations to an engine, and shrinks the first that it fails."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.exploration.variations.drawing import Draw, Plan
from bookcheck.exploration.variations.turning_away import is_turned_away
from bookcheck.exploration.variations.variation import Attempt, Variation, Written, attempt
from bookcheck.exploration.variations.veto import Veto
from bookcheck.steps.checking.dialogue import NotSupportedError

_THROWS = 3
_ASK_NOTHING_NEW = ("other_ids", "larger_sizes", "other_prices", "mirrored")


class Finding(NamedTuple):
    variation: Variation
    missed: Attempt


@dataclass
class Patience:
    """The seconds that a run may still spend on an engine's crashes and hangs, to shrink them."""

    seconds: float = 15


class Search:
    def __init__(self, written: Written, engine: Adapter, patience: Patience) -> None:
        self.given = 0
        """The variations that the engine has passed or failed."""
        self._written, self._engine, self._patience = written, engine, patience
        self._veto = Veto(written)
        self._is_broken = False

    def find(self, plan: Plan, is_excused: Callable[[Finding], bool]) -> Finding | None:
        """What is vetoed, turned away or excused is left out, and the rest is tried again."""
        variation = self._written.varied(plan)
        while variation.plan:
            missed = self._attempt(variation)
            if missed.error is None:
                self.given += 1
                return None
            if self._veto.forbids(variation):
                variation = self._written.varied(self._veto.lesser(variation))
                continue
            if self._is_turned_away(Finding(variation, missed)):
                variation = self._written.varied(_less_extreme(variation.plan))
                continue
            finding = self._shrunk(Finding(variation, missed))
            if not (_is_declined(finding) or is_excused(finding)):
                self.given += 1
                return finding
            variation = self._written.varied(_without_the_cause(variation.plan, finding))
        return None

    def mend(self) -> None:
        """Restarts an engine that broke. Raises `EngineError` if it cannot."""
        if self._is_broken:
            self._is_broken = False
            try:
                self._engine.restart()
            except (Exception, SystemExit) as error:
                raise EngineError(f"The engine broke, and did not restart: {error}") from error

    def fails_as_written(self) -> bool:
        error = self._attempt(self._written.varied(())).error
        self.mend()
        return error is not None and not isinstance(error, NotSupportedError)

    def _attempt(self, variation: Variation) -> Attempt:
        started = time.monotonic()
        self.mend()
        missed = attempt(variation.steps, self._engine)
        if isinstance(missed.error, EngineError):
            self._is_broken = True
            self._patience.seconds -= time.monotonic() - started
        return missed

    def _is_turned_away(self, finding: Finding) -> bool:
        try:
            return is_turned_away(*finding, self._written, self._engine)
        except EngineError:
            self._is_broken = True
            return False

    def _shrunk(self, finding: Finding) -> Finding:
        """First to the fewest transformations, and then to the mildest."""
        mildest_first = sorted(finding.variation.plan, key=lambda each: each.strength)
        if mildest_first[1:]:
            finding = self._first_like(finding, ((each,) for each in mildest_first))
        for simpler in (_with_fewer, _with_milder, _with_fewer):
            for draw in sorted(finding.variation.plan, key=lambda each: -each.strength):
                finding = self._first_like(finding, simpler(finding.variation.plan, draw))
        return finding

    def _first_like(self, finding: Finding, plans: Iterator[Plan]) -> Finding:
        return next(filter(None, (self._like(finding, each) for each in plans)), finding)

    def _like(self, finding: Finding, plan: Plan) -> Finding | None:
        """The plan's own finding, if it ends in the same way."""
        ending = _ending(finding.missed)
        if ending is EngineError and self._patience.seconds <= 0:
            return None
        variation = self._written.varied(plan)
        if not variation.plan or _ending(missed := self._attempt(variation)) is not ending:
            return None
        other = Finding(variation, missed)
        return None if self._veto.forbids(variation) or self._is_turned_away(other) else other


def _ending(missed: Attempt) -> type | None:
    kinds = (EngineError, NotSupportedError, Exception)
    return next((each for each in kinds if isinstance(missed.error, each)), None)


def _with_fewer(plan: Plan, draw: Draw) -> Iterator[Plan]:
    if draw in plan and len(plan) > 1:
        yield tuple(each for each in plan if each != draw)


def _with_milder(plan: Plan, draw: Draw) -> Iterator[Plan]:
    """A strength is needed only if several throws of the dice pass without it."""
    for milder in draw.milder() if draw in plan else ():
        throws = draw.strength // milder.strength if milder.is_one_stretch else _THROWS
        for seed in range(milder.seed, milder.seed + throws):
            yield tuple(milder._replace(seed=seed) if each == draw else each for each in plan)


def _less_extreme(plan: Plan) -> Plan:
    """Sizes and prices give way before counts, and mild transformations from the last."""
    extreme = [draw for draw in plan if draw.may_be_turned_away]
    if not extreme:
        return plan[:-1]
    first = [draw for draw in extreme if draw.transformation.kind == "scale"] or extreme
    return tuple(draw.milder()[-1] if draw in first else draw for draw in plan)


def _is_declined(finding: Finding) -> bool:
    """An adapter may be unable to send what a variation adds, but not its ordinary numbers."""
    names = (draw.transformation.name for draw in finding.variation.plan)
    is_unsupported = isinstance(finding.missed.error, NotSupportedError)
    return is_unsupported and any(name not in _ASK_NOTHING_NEW for name in names)


def _without_the_cause(plan: Plan, finding: Finding) -> Plan:
    needed = [draw.transformation for draw in finding.variation.plan]
    cause = next((each for each in needed if each.name not in _ASK_NOTHING_NEW), needed[0])
    return tuple(draw for draw in plan if draw.transformation is not cause)
