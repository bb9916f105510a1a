"""The reference engine, in process."""

from collections.abc import Sequence
from datetime import date
from importlib import metadata

from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.engine import Engine
from bookcheck.rulebook.catalogue import Catalogue


class ReferenceAdapter(Adapter):
    """With `as_of` it stays on that date's rules, as an engine not yet upgraded would. It knows
    the numbers of a user's filings only when given the `catalogue` that holds them."""

    name = "reference"
    version = metadata.version("bookcheck")

    def __init__(self, as_of: date | None = None, catalogue: Catalogue | None = None) -> None:
        self._as_of = as_of
        self._engine = Engine(catalogue)
        self.capabilities = set(Capability) - ({Capability.RULE_DATES} if as_of else set())

    def handle(self, command: Command) -> Sequence[Event]:
        if self._as_of and isinstance(command, Reset):
            command = replace(command, as_of=self._as_of, filings=None)
        return self._engine.handle(command)
