"""The JSON-lines channel that carries what order entry cannot."""

from collections.abc import Collection
from pathlib import Path

from msgspec.structs import replace

from bookcheck.adapters.fix.profile import NEEDS_CONTROL as NEEDS_CONTROL
from bookcheck.adapters.fix.profile import Control
from bookcheck.adapters.fix.wire import UnsupportedError
from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.stdio.child import split_command
from bookcheck.adapters.stdio.client import WireAdapter
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import AdvanceClock, Command, Reset
from bookcheck.protocol.events import Event, Trade, Unsupported
from bookcheck.protocol.settings import Allocation, Settings, Venue
from bookcheck.protocol.settings_text import SETTINGS, field_of

_WHAT = "the control channel"


def refuse_unstated(
    reset: Reset, stated: Collection[str], capabilities: Collection[Capability]
) -> None:
    """An engine that cannot be told its settings has the default of each that is not stated."""
    assumed = Settings.default(Venue.CBOE, reset.product)
    if Capability.PRICE_TIME not in capabilities:
        assumed = replace(assumed, allocation=Allocation.PRO_RATA)
    for name in SETTINGS:
        field = field_of(name)
        if name not in stated and getattr(reset.settings, field) != getattr(assumed, field):
            raise UnsupportedError(f"the profile does not state {name}, and has no control channel")


class ControlChannel:
    def __init__(self, control: Control, folder: Path, timeout: float) -> None:
        if control.port is not None:
            self._channel = WireAdapter.of_socket(control.host, control.port, timeout, _WHAT)
        else:
            command = split_command(control.command or "")
            self._channel = WireAdapter.of_child(command, folder, timeout, _WHAT)
        self.info = self._channel.info()

    def send(self, command: Command) -> list[Event]:
        events = list(self._channel.handle(command))
        for event in events:
            if isinstance(event, Unsupported):
                raise UnsupportedError(event.reason)
            if isinstance(event, Trade) or hasattr(event, "id"):
                kind = event.__struct_config__.tag
                raise EngineError(f"{_WHAT} sent '{kind}'; events of orders go over FIX")
        return events

    def notices(self) -> list[Event]:
        """The alerts that an order has caused. The channel speaks only when asked."""
        return self.send(AdvanceClock(0)) if Capability.ALERTS in self.info.capabilities else []

    def close(self) -> None:
        self._channel.close()
