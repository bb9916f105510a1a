"""The first wrong thing that an engine did, in words that other failures of one cause share."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from bookcheck.exploration.diagnosis.effects import Effect, Place
from bookcheck.exploration.diagnosis.evidence import Evidence
from bookcheck.exploration.diagnosis.traits import Traits
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Command
from bookcheck.protocol.settings import Allocation
from bookcheck.steps.checking.outcomes import Symptom
from bookcheck.steps.checking.tracked_order import State
from bookcheck.steps.script import Fill


class _Deed(NamedTuple):
    words: str
    orders: Sequence[str] = ()
    subject: str = "order"
    traded: bool = False


def symptom_of(evidence: Evidence) -> Symptom | None:
    """A broken invariant is the symptom, even if the engine had gone astray before it."""
    is_breach = bool(evidence.actual and evidence.actual[-1].breach)
    index = len(evidence.actual) - 1 if is_breach else evidence.parted_at
    if index is None:
        return None
    traits = Traits(evidence.history[: index + 1])
    actual = evidence.actual[index]
    if is_breach:
        deed = _Deed(actual.breach, actual.breached_by, traded=actual.breach.startswith("trades"))
    else:
        before = {id: at for each in evidence.actual[:index] for id, at in each.moves.items()}
        deed = _deed(evidence.history[index][0], evidence.expected[index], actual, before, traits)
    return Symptom(
        subject=deed.subject,
        deed=deed.words,
        kinds=_distinct(each for id in deed.orders for each in traits.kinds(id)),
        pasts=_distinct(each for id in deed.orders for each in traits.pasts(id)),
        circumstances=_distinct(traits.circumstances(deed.traded)),
        traded=deed.traded,
    )


def _distinct(words: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(words))


def _deed(
    command: Command, expected: Effect, actual: Effect, before: dict[str, Place], traits: Traits
) -> _Deed:
    if expected.refused != actual.refused:
        return _wrong_refusal(command, actual.refused)
    astray = {
        id: (should, did)
        for id in (*expected.moves, *actual.moves)
        if (should := expected.moves.get(id, before.get(id)))
        != (did := actual.moves.get(id, before.get(id)))
        and should
        and did
    }
    if isinstance(command, commands.NewOrder) and command.id in astray and traits.was_rejected:
        return _Deed("is rejected, where it should be accepted", [command.id])
    pairs = zip_longest(expected.trades, actual.trades)
    wanted, made = next(((a, b) for a, b in pairs if a != b), (None, None))
    in_trade = [id for fill in (wanted, made) if fill for id in fill[:2]]
    for id, (should, did) in astray.items():
        waits = [each.state is State.WAITING for each in (should, did)]
        if any(waits) and not all(waits) and (id in in_trade or not in_trade):
            return _wrong_place(id, should, did, traits)
    if wanted or made:
        return _wrong_trade(wanted, made, expected, actual, traits)
    for id, (should, did) in astray.items():
        return _wrong_place(id, should, did, traits)
    return _wrong_answer(expected, actual)


def _wrong_refusal(command: Command, refused: bool) -> _Deed:
    if isinstance(command, commands.Cancel | commands.Replace):
        done = "withdrawn" if isinstance(command, commands.Cancel) else "changed"
        words = f"cannot be {done}" if refused else f"is {done}, where that should be refused"
        return _Deed(words, [command.id])
    what = str(command.__struct_config__.tag).replace("_", " ")
    words = "is refused, where it should be granted" if refused else "should be refused, and is not"
    return _Deed(words, subject=f"request to {what}")


def _wrong_trade(
    wanted: Fill | None, made: Fill | None, expected: Effect, actual: Effect, traits: Traits
) -> _Deed:
    pair, other = (fill[:2] if fill else () for fill in (wanted, made))
    should, did = (sum(fill.qty for fill in each.trades) for each in (expected, actual))
    if wanted and made and wanted[:3] == made[:3]:
        return _Deed("trades at the wrong price", pair, traded=True)
    is_shared = traits.settings.allocation is Allocation.PRO_RATA
    if not made or (is_shared and did < should):
        return _Deed("misses a trade that it should make", pair or other)
    if not wanted or (is_shared and did > should):
        return _Deed("trades where it should not", other, traded=True)
    if is_shared or pair == other:
        shares = set(expected.trades) ^ set(actual.trades)
        everyone = [id for fill in sorted(shares) for id in fill[:2]]
        return _Deed("is given the wrong quantity in a trade", everyone or pair, traded=True)
    return _Deed("trades out of its turn", sorted(set(pair) ^ set(other)), traded=True)


def _wrong_place(id: str, should: Place, did: Place, traits: Traits) -> _Deed:
    if did.state is should.state:
        words = "is ranked at the wrong price"
    elif did.state is State.WAITING:
        words = "is left waiting when it should be triggered or ended"
    elif should.state is State.WAITING and (did.state is not State.CANCELLED or traits.acted(id)):
        words = "is triggered when it should wait"
    elif should.state is State.CANCELLED:
        words = "is left open, where it should be cancelled"
    elif did.state is State.CANCELLED:
        words = "is cancelled, where it should stay open"
    else:
        words = "is on the wrong side of the opening queue"
    return _Deed(words, [id])


def _wrong_answer(expected: Effect, actual: Effect) -> _Deed:
    answers = expected.answers ^ actual.answers
    if any(isinstance(each, events.Obligation) for each in answers):
        return _Deed("is judged wrongly", subject="two-sided obligation")
    if answers:
        return _Deed("is shown wrongly", subject="credit limit")
    words = "is not sent" if expected.alerts - actual.alerts else "is sent where none is due"
    return _Deed(words, subject="credit alert")
