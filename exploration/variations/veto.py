"""Whether a variation still says what its scenario said. It is asked once an engine has failed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

from msgspec import structs

from bookcheck.exploration.variations.drawing import Plan
from bookcheck.exploration.variations.variation import Variation, Written, attempt
from bookcheck.protocol.commands import Command, Reset
from bookcheck.steps.script import Step, actions_of

# The tests of these grounds are wider than the doubt. The transformations that come near them
# stay out of the doubt itself: a peg is replaced only as it arrives, and the parts of a peg trade
# all together or not at all.
_KEPT_CLEAR_OF = {"replace_of_an_order_that_is_not_plain", "priority_or_price_of_a_peg"}


class Veto:
    def __init__(self, written: Written) -> None:
        self._written = written

    def forbids(self, variation: Variation) -> bool:
        """The reference must pass it, under every reading that the scenario itself allows, and it
        must enter no unsettled ground that the scenario does not."""
        if not self._has_an_opinion:
            return not all(draw.transformation.needs_no_veto for draw in variation.plan)
        if not self._passes(variation.steps):
            return True
        # A few orders raise the doubts that hundreds would, and are quicker to judge.
        plan = tuple(d if d.transformation.kind == "scale" else d.mildest() for d in variation.plan)
        small = variation if plan == variation.plan else self._written.varied(plan)
        return self._turns_on_a_reading(small.steps) or self._is_unsettled(small.steps)

    def lesser(self, variation: Variation) -> Plan:
        """Without a transformation that the reference fails by itself, or else the last."""
        plan = variation.plan
        doubtful = [draw for draw in plan if not draw.transformation.needs_no_veto]
        if self._has_an_opinion:
            alone = (
                each for each in doubtful if not self._passes(self._written.varied((each,)).steps)
            )
            doubtful = list(islice(alone, 1)) or doubtful[-1:] or list(plan[:1])
        return tuple(draw for draw in plan if draw not in doubtful)

    @cached_property
    def _has_an_opinion(self) -> bool:
        """It has none of a term, or a rule, that only the user's filing knows."""
        return self._passes(self._written.steps)

    def _turns_on_a_reading(self, steps: Sequence[Step]) -> bool:
        return any(
            not self._passes(_under(steps, other))
            and self._passes(_under(self._written.steps, other))
            for other in self._other_readings(steps)
        )

    def _is_unsettled(self, steps: Sequence[Step]) -> bool:
        return bool(self._grounds(steps) - self._grounds_as_written - _KEPT_CLEAR_OF)

    @cached_property
    def _grounds_as_written(self) -> set[str]:
        return self._grounds(self._written.steps)

    def _grounds(self, steps: Sequence[Step]) -> set[str]:
        # Imported here, since a run that passes should not wait for it.
        from bookcheck.exploration.unsettled import grounds_entered

        sent = (action for action in actions_of(steps) if isinstance(action, Command))
        return grounds_entered(sent, self._written.capabilities, self._written.catalogue)

    def _passes(self, steps: Sequence[Step]) -> bool:
        return attempt(steps, self._written.reference()).error is None

    def _other_readings(self, steps: Sequence[Step]) -> Iterator[dict[str, str]]:
        """Each differs in one reading, of those that the reference looks up for these steps."""
        chosen = _Watched(_reset_of(steps).readings)
        if not self._passes(_under(steps, chosen)):
            return
        for name in sorted(chosen.asked - self._written.planned.scenario.readings.keys()):
            choices = self._written.catalogue.readings[name].choices
            yield from ({**chosen, name: each} for each in choices if each != chosen[name])


class _Watched(dict[str, str]):
    def __init__(self, readings: dict[str, str]) -> None:
        super().__init__(readings)
        self.asked: set[str] = set()

    def get(self, name: str, default: str | None = None) -> str | None:  # type: ignore[override]
        self.asked.add(name)
        return super().get(name, default)


def _reset_of(steps: Sequence[Step]) -> Reset:
    [reset] = steps[0].actions
    assert isinstance(reset, Reset)
    return reset


def _under(steps: Sequence[Step], readings: dict[str, str]) -> list[Step]:
    reset = structs.replace(_reset_of(steps), readings=readings)
    return [replace(steps[0], actions=(reset,)), *steps[1:]]
