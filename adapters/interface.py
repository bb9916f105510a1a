"""All that stands between the suite and an engine."""

from collections.abc import Collection, Iterable, Sequence
from enum import StrEnum

from bookcheck.adapters.replies import events_in
from bookcheck.protocol.added_terms import terms_named
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability, EngineInfo
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Event, Unsupported
from bookcheck.protocol.settings_text import parse_choice


class EngineError(Exception):
    """The engine crashed, hung or broke the protocol. The command line exits 3."""

    def __init__(self, cause: str, stderr: str = "") -> None:
        super().__init__(cause, stderr)
        self.cause = cause
        self.stderr = stderr

    def __str__(self) -> str:
        tail = f"\nThe end of its stderr:\n{self.stderr}" if self.stderr else ""
        return self.cause + tail


class EngineStartError(EngineError):
    """The engine could not start or failed the handshake, so the run cannot go on."""


class OccupiedBookError(EngineError):
    """Someone else has an order in one of the profile's symbols. The engine is not at fault."""


class Report(StrEnum):
    """What a sound gateway may leave unsaid. Each value completes 'It does not report ...'."""

    TRIGGER = "that a stop is elected"
    QUEUING = "that an order is queued"
    PEG_ENTRY = "the price at which a pegged order enters"
    PEG_MOVE = "that a pegged order has moved"


def capabilities_named(names: Iterable[str]) -> frozenset[Capability]:
    """Raises `ValueError`, with the nearest name, for one that is unknown."""
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise ValueError(f"capabilities must be a list of names, not {names!r:.100}")
    return frozenset(parse_choice(str(name)[:100], Capability, "capability") for name in names)


class Adapter:
    """Takes one command and returns every event that it caused, in order.

    Write a method for each command that the engine takes, named as the command's type on the wire
    (`reset`, `new_order`, `cancel`, `replace` and so on), or override `handle`. An adapter
    translates and never repairs.
    """

    name: str = ""
    version: str = "unknown"
    capabilities: Collection[Capability | str] = PLAIN_BOOK
    terms: Collection[str] = ()
    """The order terms of users' filings that the engine takes, in `NewOrder.terms`."""

    def info(self) -> EngineInfo:
        declared, terms = capabilities_named(self.capabilities), terms_named(self.terms)
        return EngineInfo(str(self.name or type(self).__name__), str(self.version), declared, terms)

    def handle(self, command: Command) -> Sequence[Event]:
        kind = str(command.__struct_config__.tag)
        method = getattr(self, kind, None)
        if method is None:
            return [Unsupported(f"the adapter has no method '{kind}'")]
        return events_in(method(command))

    def send_ahead(self, command: Command) -> bool:
        """Says whether it has set the engine to work on the command, without waiting. If so, the
        next call is `handle` with the same command."""
        return False

    def unreported(self) -> frozenset[Report]:
        """The reports that the engine is known not to send. Ask after a reset."""
        return frozenset()

    def end_scenario(self) -> None:
        """Called after a scenario's last check. Raises `EngineError` if the checks missed an
        event that came late."""

    def try_again(self, tries: int) -> bool:
        """Called when a scenario has not passed, on this try of it. Says whether timing may be
        the cause, in which case the caller starts it again from its reset.

        Raises `EngineError` for a cause that is neither timing nor the engine's rules.
        """
        return False

    def recent_stderr(self) -> str:
        """The end of the engine's log, for an error found in a reply that was well formed."""
        return ""

    def restart(self) -> None:
        """Called after an `error`, so that the next scenario meets a working engine."""

    def close(self) -> None:
        """Releases whatever the adapter holds."""


class Wrapper(Adapter):
    """Passes everything on to another adapter, but sends nothing ahead unless it says so."""

    def __init__(self, adapter: Adapter) -> None:
        self._adapter = adapter

    def info(self) -> EngineInfo:
        return self._adapter.info()

    def handle(self, command: Command) -> Sequence[Event]:
        return self._adapter.handle(command)

    def unreported(self) -> frozenset[Report]:
        return self._adapter.unreported()

    def end_scenario(self) -> None:
        self._adapter.end_scenario()

    def try_again(self, tries: int) -> bool:
        return self._adapter.try_again(tries)

    def recent_stderr(self) -> str:
        return self._adapter.recent_stderr()

    def restart(self) -> None:
        self._adapter.restart()

    def close(self) -> None:
        self._adapter.close()
