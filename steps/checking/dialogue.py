"""Commands put to one engine, with the ledger and the transcript that they leave."""

from collections.abc import Callable, Sequence

import msgspec

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.replies import with_whole_size
from bookcheck.protocol import codec
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Decoded, Event, Unsupported
from bookcheck.steps.checking.ledger import Ledger
from bookcheck.steps.checking.outcomes import Exchange
from bookcheck.steps.wording import describe_command, describe_event, excerpt

MOST_EVENTS_SHOWN = 200
LONGEST_TEXT_KEPT = 2000

History = Sequence[tuple[Command, Sequence[Event]]]

_decode_events: Callable[[bytes], list[Event]] = codec.decoder(list[Event]).decode


class NotSupportedError(Exception):
    """The engine cannot take part in the scenario; the message says why."""


class Dialogue:
    def __init__(self, adapter: Adapter) -> None:
        self._adapter = adapter
        self.ledger = Ledger()
        self.history: list[tuple[Command, Sequence[Event]]] = []

    def send(self, command: Command) -> Sequence[Event]:
        """Raises `InvariantError`, `EngineError` or `NotSupportedError`."""
        self.history.append((command, ()))
        reply = self._ask(command)
        self.history[-1] = command, reply
        for event in reply:
            if type(event) is Unsupported:
                fallback = f"the engine cannot take '{command.__struct_config__.tag}'"
                raise NotSupportedError(excerpt(event.reason) or fallback)
        self.ledger.apply(command, reply)
        return reply

    def transcript(self) -> tuple[Exchange, ...]:
        return tuple(_exchange(command, reply) for command, reply in self.history)

    def _ask(self, command: Command) -> list[Event]:
        try:
            reply = self._adapter.handle(command)
        except EngineError:
            raise
        except (Exception, SystemExit) as error:
            cause = excerpt(f"{type(error).__name__}: {error}")
            raise EngineError(f"The adapter raised {cause}") from error
        if isinstance(reply, Decoded):
            return reply
        try:
            # An adapter in this process is held to the same types as one on the wire.
            return _as_on_the_wire(reply)
        except (msgspec.MsgspecError, TypeError, ValueError, OverflowError) as error:
            cause = excerpt(str(error))
            raise EngineError(f"The adapter's reply is not a list of events: {cause}") from None


def _as_on_the_wire(reply: Sequence[Event]) -> list[Event]:
    try:
        return _decode_events(codec.encode(reply))
    except (msgspec.ValidationError, TypeError):
        if not isinstance(reply, list | tuple):
            raise
        return _decode_events(codec.encode(list(map(with_whole_size, reply))))


def read_history(text: str) -> History:
    history: History = codec.decoder(list[tuple[Command, list[Event]]]).decode(text)
    return history


def describe_reply(reply: Sequence[Event]) -> tuple[str, ...]:
    words = tuple(map(describe_event, reply[:MOST_EVENTS_SHOWN]))
    more = len(reply) - len(words)
    return (*words, f"... and {more} more events") if more else words


def _exchange(command: Command, reply: Sequence[Event]) -> Exchange:
    wire = tuple(map(_on_the_wire, reply[:MOST_EVENTS_SHOWN]))
    words = describe_reply(reply)
    return Exchange(describe_command(command), words, codec.to_builtins(command), wire)


def _on_the_wire(event: Event) -> dict[str, object]:
    return {
        name: value[:LONGEST_TEXT_KEPT] if isinstance(value, str) else value
        for name, value in codec.to_builtins(event).items()
    }
