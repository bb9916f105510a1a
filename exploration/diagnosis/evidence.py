"""A failure's commands, and the first at which the engine parted from the reference."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from bookcheck.exploration.diagnosis.effects import Effect, effects_of, replayed
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.dialogue import History


@dataclass(frozen=True)
class Evidence:
    history: History
    actual: list[Effect]
    expected: list[Effect]
    parted_at: int | None
    """`None` if they never did, as when a user's scenario asks what the reference does not do."""
    heeds_alerts: bool
    """An engine need not send alerts, so they count only where nothing else differs."""

    @classmethod
    def of(cls, history: History, catalogue: Catalogue) -> "Evidence":
        actual, expected = list(effects_of(history)), list(effects_of(replayed(history, catalogue)))
        did, should = ([each.without_alerts() for each in side] for side in (actual, expected))
        if (index := _first_difference(did, should)) is not None:
            return cls(history, did, should, index, heeds_alerts=False)
        return cls(history, actual, expected, _first_difference(actual, expected), True)

    def replayed(
        self, catalogue: Catalogue, readings: Mapping[str, str] | None = None
    ) -> Iterator[Effect]:
        for effect in effects_of(replayed(self.history, catalogue, readings)):
            yield effect if self.heeds_alerts else effect.without_alerts()


def _first_difference(ours: list[Effect], theirs: list[Effect]) -> int | None:
    pairs = enumerate(zip(ours, theirs, strict=False))
    return next((index for index, (one, other) in pairs if one != other), None)
