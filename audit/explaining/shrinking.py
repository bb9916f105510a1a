"""The fewest commands, from a fresh start, after which the reference gives the same answer."""

from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from bookcheck.audit.explaining.scenes import Scene
from bookcheck.audit.judges.differences import away_market
from bookcheck.audit.judges.outcomes import ids_in, says_the_same
from bookcheck.exploration.diagnosis.explanations import Suspect
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.engine import Engine
from bookcheck.reference_engine.exchange import Exchange

MOST_COMMANDS_PLAYED = 40_000


def smallest(
    scene: Scene, orders: Sequence[str], suspect: Suspect | None
) -> tuple[Reset, list[Command]] | None:
    """With a suspect, it must still go wrong. With none, the engine cannot be asked, so all that
    happened to the orders concerned is kept, or everything if no order is."""
    case = scene.case
    for snapshot, lead_up in (scene.since_last_mend, scene.at_once):
        exchange = snapshot.restore()
        reset = replace(
            case.reset,
            settings=exchange.settings,
            session=exchange.session,
            trading_day=exchange.trading_day,
        )
        commands = [*_rebuilding(exchange), *(each.command for each in lead_up)]
        trial = _Trial(scene, reset, suspect, commands, set(orders))
        if trial.holds(commands):
            return reset, [*_shrunk(commands, trial.holds), case.parting.command]
    return None


def _rebuilding(exchange: Exchange) -> Iterator[Command]:
    for symbol, market in exchange.markets.items():
        if any(market.away.values()):
            yield away_market(exchange, symbol)
    for order in sorted(exchange.orders.values(), key=lambda order: order.entered):
        stop_price = None if order.ranked else order.terms.stop_price
        yield replace(order.terms, qty=order.open, stop_price=stop_price)


class _Trial:
    def __init__(
        self,
        scene: Scene,
        reset: Reset,
        suspect: Suspect | None,
        commands: list[Command],
        orders: set[str],
    ) -> None:
        self._scene, self._reset, self._suspect = scene, reset, suspect
        played = zip(commands, self._play(reset, commands), strict=False)
        self._past = [x for x in played if not orders or orders.intersection(ids_in(x[1]))]
        self._left = MOST_COMMANDS_PLAYED

    def holds(self, commands: list[Command]) -> bool:
        case, suspect = self._scene.case, self._suspect
        if self._left <= 0:
            return False
        self._left -= len(commands) + 10
        replies = self._play(self._reset, commands)
        if not says_the_same(replies[-1], case.parting.expected):
            return False
        if suspect is None:
            by_command = {id(x): reply for x, reply in zip(commands, replies, strict=False)}
            return all(by_command.get(id(command)) == reply for command, reply in self._past)
        reset = replace(self._reset, readings=self._reset.readings | dict(suspect.readings))
        try:
            with suspect.applied():
                return not says_the_same(self._play(reset, commands)[-1], case.parting.expected)
        except Exception:  # A seeded fault may break the reference on what it was not written for.
            return False

    def _play(self, reset: Reset, commands: list[Command]) -> list[list[Event]]:
        engine = Engine(self._scene.catalogue)
        engine.handle(reset)
        return [engine.handle(each) for each in (*commands, self._scene.case.parting.command)]


def _shrunk(commands: list[Command], holds: Callable[[list[Command]], bool]) -> list[Command]:
    """All the commands of one order go together, since its cancel alone often cannot."""
    for keys in ([getattr(x, "id", id(x)) for x in commands], None):
        key_of = dict(zip(map(id, commands), keys or map(id, commands), strict=True))
        kept = list(dict.fromkeys(key_of.values()))
        size = max(len(kept), 1)
        while size:
            for start in reversed(range(0, len(kept), size)):
                fewer = set(kept[:start] + kept[start + size :])
                if holds(trial := [x for x in commands if key_of[id(x)] in fewer]):
                    commands = trial
                    del kept[start : start + size]
            size //= 2
    return commands
