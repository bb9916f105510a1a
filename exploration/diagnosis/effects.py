"""What each command of a history did, with all that lawful engines word differently left out."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import Allocation, Session
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.checks import summed
from bookcheck.steps.checking.dialogue import History
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.ledger import Ledger
from bookcheck.steps.checking.tracked_order import State, TrackedOrder
from bookcheck.steps.script import Fill

_ANSWERS = events.RiskSettings | events.Obligation


class Place(NamedTuple):
    """Where an order stands. All ways of ending but a fill are `CANCELLED`."""

    state: State
    price: Price | None = None


class Effect(NamedTuple):
    trades: tuple[Fill, ...] = ()
    moves: Mapping[str, Place] = {}
    refused: bool = False
    answers: frozenset[Event] = frozenset()
    alerts: frozenset[Event] = frozenset()
    breach: str = ""
    """The deed that broke an invariant, after which nothing more is known."""
    breached_by: tuple[str, ...] = ()

    def without_alerts(self) -> "Effect":
        return self._replace(alerts=frozenset())


def effects_of(history: Iterable[tuple[Command, Sequence[Event]]]) -> Iterator[Effect]:
    """Ends early at a broken invariant or protocol."""
    ledger = Ledger()
    places: dict[str, Place] = {}
    is_pro_rata = False
    for command, reply in history:
        if isinstance(command, commands.Reset):
            places = {}
        if isinstance(command, commands.Reset | commands.Configure):
            is_pro_rata = command.settings.allocation is Allocation.PRO_RATA
        is_moot = isinstance(command, commands.Cancel | commands.Replace) and not (
            command.id in ledger.orders and ledger.orders[command.id].is_open
        )
        try:
            ledger.apply(command, reply)
        except InvariantError as error:
            yield Effect(breach=error.deed, breached_by=error.orders)
            return
        except EngineError:
            return
        named = {id: _place(ledger.orders[id], ledger.session) for id in _named_in(reply, ledger)}
        moves = {id: place for id, place in named.items() if places.get(id) != place}
        places |= moves
        refusals = (
            each for each in reply if isinstance(each, events.Refused | events.ChangeRejected)
        )
        yield Effect(
            _trades(reply, in_any_order=is_pro_rata),
            moves,
            refused=not is_moot and any(refusals),
            answers=frozenset(each for each in reply if isinstance(each, _ANSWERS)),
            alerts=frozenset(each for each in reply if isinstance(each, events.Alert)),
        )


def replayed(
    history: History, catalogue: Catalogue, readings: Mapping[str, str] | None = None
) -> Iterator[tuple[Command, Sequence[Event]]]:
    """The same commands on the reference, with `readings` in place of those that were in force."""
    reference = ReferenceAdapter(catalogue=catalogue)
    for command, _ in history:
        if readings and isinstance(command, commands.Reset):
            command = replace(command, readings=command.readings | dict(readings))
        reply = reference.handle(command)
        if any(isinstance(each, events.Unsupported) for each in reply):
            return
        yield command, reply


def _named_in(reply: Sequence[Event], ledger: Ledger) -> Iterator[str]:
    for event in reply:
        if isinstance(event, events.Trade):
            yield from (event.buy, event.sell)
        elif (id := getattr(event, "id", None)) in ledger.orders:
            yield str(id)


def _place(order: TrackedOrder, session: Session) -> Place:
    if not order.is_open:
        return Place(State.FILLED if order.state is State.FILLED else State.CANCELLED)
    # Between sessions an engine may show a queued order as resting.
    is_queued = order.state is State.QUEUED and session is Session.QUEUING
    return Place(State.RESTING if is_queued else order.state, order.price)


def _trades(reply: Sequence[Event], in_any_order: bool) -> tuple[Fill, ...]:
    fills = [Fill(e.buy, e.sell, e.qty, e.price) for e in reply if isinstance(e, events.Trade)]
    return tuple(summed(fills) if in_any_order else fills)
