"""Knowing that a reply has ended, where the gateway answers ahead of its engine.

A TestRequest shows only that the gateway has read a request. Behind one that hands orders on, a
fence follows each request: a cancel of an order that never was, which queues behind the request
and so is refused only after all that the request caused.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from bookcheck.adapters.fix.profile import FixProfile
from bookcheck.adapters.fix.transport.initiator import Arrival, Initiator
from bookcheck.adapters.fix.wire import ExecType, FixError, Kind, Message, Tag

FENCE_MARK = "F"
"""Ends a fence's ClOrdID, as no other's."""

_PROOF_OF_PROMPTNESS = 100
_UNPROVEN_PATIENCE = 1.0
"""Seconds to wait for an answer of a kind that the gateway has yet to give."""


class Fence(NamedTuple):
    connection: int
    fields: dict[int, object]

    @property
    def id(self) -> str:
        return str(self.fields[Tag.CL_ORD_ID])


class Replies:
    """Takes the arrivals off the wire, less the answers to fences."""

    def __init__(self, fix: FixProfile, make_fence: Callable[[int | None], Fence | None]) -> None:
        self.is_asynchronous = fix.quiet_ms > 0
        self._may_fence = fix.fence
        self._make_fence = make_fence
        self._answers_fences: bool | None = None
        self._prompt_replies = 0
        self._ignores_moot_requests = self._is_wary = False
        self._unanswered: dict[str, tuple[int, str]] = {}
        """Each fence's connection and sequence number."""

    @property
    def may_be_asynchronous(self) -> bool:
        """An answer can beat a Heartbeat by luck, but not this often."""
        return self.is_asynchronous or self._prompt_replies < _PROOF_OF_PROMPTNESS

    @contextmanager
    def fenced(self) -> Iterator[None]:
        """For a caller that concludes from what a reply lacks. A gateway that has been prompt so
        far may yet answer a TestRequest between two reports of one reply."""
        self._is_wary = True
        try:
            yield
        finally:
            self._is_wary = False

    def take(self, wire: Initiator) -> list[Arrival]:
        return self._sifted(wire.take())

    def wait(self, wire: Initiator, deadline: float) -> list[Arrival]:
        """The next to arrive and all that belongs with them; none if the deadline comes first."""
        while more := wire.wait(deadline):
            if arrivals := self._sifted(more):
                self.is_asynchronous = True
                return arrivals + self.gather(wire, wire.deadline())
        return []

    def wait_unless_silent(self, wire: Initiator) -> list[Arrival]:
        """For the refusal to change an order that has ended, which some engines never send."""
        if not self.may_be_asynchronous or self._ignores_moot_requests:
            return []
        arrivals = self.wait(wire, min(wire.deadline(), time.monotonic() + _UNPROVEN_PATIENCE))
        self._ignores_moot_requests = not arrivals
        return arrivals

    def gather(self, wire: Initiator, deadline: float, first: int | None = None) -> list[Arrival]:
        """All that the requests so far have caused. `first` is the last one's connection."""
        arrivals = []
        is_needed = self.is_asynchronous or self._is_wary
        is_wanted = is_needed and self._may_fence and self._answers_fences is not False
        if fence := self._make_fence(first) if is_wanted else None:
            arrivals = self._up_to(fence, wire, deadline)
        arrivals += self._sifted(wire.settle(deadline, first))
        self._prompt_replies += bool(arrivals)
        return arrivals

    def _up_to(self, fence: Fence, wire: Initiator, deadline: float) -> list[Arrival]:
        number = wire.send(fence.connection, Kind.CANCEL, fence.fields)
        self._unanswered[fence.id] = fence.connection, str(number)
        if not self._answers_fences:
            deadline = min(deadline, time.monotonic() + _UNPROVEN_PATIENCE)
        arrivals = []
        while fence.id in self._unanswered:
            more = wire.wait(deadline)
            arrivals += self._sifted(more)
            if fence.id in self._unanswered and time.monotonic() > deadline:
                if self._answers_fences:
                    wire.settle(deadline)
                    raise FixError("it stopped answering requests")
                self._answers_fences = False
                break
        return arrivals

    def _sifted(self, arrivals: list[Arrival]) -> list[Arrival]:
        return [each for each in arrivals if not self._answers_fence(each)]

    def _answers_fence(self, arrival: Arrival) -> bool:
        connection, message = arrival
        if message.kind in (Kind.REJECT, Kind.BUSINESS_REJECT):
            place = connection, message.get(Tag.REF_SEQ_NUM)
            id = next((id for id, each in self._unanswered.items() if each == place), None)
        else:
            id = _fence_named(message)
        if id is None:
            return False
        if message.get(Tag.EXEC_TYPE) != ExecType.PENDING_CANCEL:
            self._unanswered.pop(id, None)
            # A Reject comes from the session layer, and so shows nothing of the engine.
            self._answers_fences = message.kind != Kind.REJECT
        return True


def _fence_named(message: Message) -> str | None:
    ids = (message.get(tag, "") for tag in (Tag.CL_ORD_ID, Tag.ORIG_CL_ORD_ID))
    id = next((each for each in ids if each.endswith(FENCE_MARK)), None)
    return id and id.rstrip(FENCE_MARK) + FENCE_MARK
