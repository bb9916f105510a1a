"""What each order of a written scenario does as it arrives, which says what may be done to it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from bookcheck.protocol import events
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.engine import Engine
from bookcheck.steps.script import Action, is_command


class Arrival(NamedTuple):
    is_quiet: bool = False
    """It is accepted, and stays, and nothing happens to any other order."""
    is_repriced: bool = False
    is_ended: bool = False
    takes: int = 0
    """How much of it trades at once."""
    follows_a_trade: bool = True

    @property
    def just_rests(self) -> bool:
        """At its limit, or off the book if it is an order that waits."""
        return self.is_quiet and not self.is_repriced


UNKNOWN = Arrival(is_ended=True)
"""Of an order that no transformation may build on."""
RESTING = Arrival(is_quiet=True)


def arrivals_in(actions: Iterable[Action], reference: Engine) -> dict[str, Arrival] | None:
    """`None` if the reference has no opinion, as of a term that a user's filing added. It is asked
    only where a transformation fits, and never what a variation should expect."""
    arrivals = {}
    has_traded = False
    for action in actions:
        if is_command(action):
            reply = reference.handle(action)
            kinds = set(map(type, reply))
            if events.Unsupported in kinds:
                return None
            if isinstance(action, NewOrder):
                arrivals[action.id] = _arrival(action.id, reply, has_traded)
            has_traded |= events.Trade in kinds
    return arrivals


def _arrival(id: str, reply: Sequence[Event], follows_a_trade: bool) -> Arrival:
    own = [type(each) for each in reply if getattr(each, "id", None) == id]
    trades = [each for each in reply if isinstance(each, events.Trade)]
    is_ended = events.Rejected in own or events.Cancelled in own
    return Arrival(
        is_quiet=len(own) == len(reply) and not is_ended and events.Triggered not in own,
        is_repriced=events.Repriced in own,
        is_ended=is_ended,
        takes=sum(trade.qty for trade in trades if id in (trade.buy, trade.sell)),
        follows_a_trade=follows_a_trade,
    )
