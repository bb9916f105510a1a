"""A vendor's engine, reached over FIX 4.2 and an optional control channel."""

import time
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import TypeVar

from msgspec.structs import replace

from bookcheck.adapters.fix.control import NEEDS_CONTROL, ControlChannel, refuse_unstated
from bookcheck.adapters.fix.orders.order_entry import LateReportError, OrderEntry
from bookcheck.adapters.fix.profile import FixProfile
from bookcheck.adapters.fix.transport.endpoints import endpoints_of
from bookcheck.adapters.fix.transport.initiator import Initiator
from bookcheck.adapters.fix.transport.security import Secrets
from bookcheck.adapters.fix.wire import FixError, UnsupportedError, one_line
from bookcheck.adapters.interface import Adapter, EngineError, EngineStartError
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability, EngineInfo
from bookcheck.protocol.commands import FIRST_TRADING_DAY, Cancel, Command, NewOrder, Replace, Reset
from bookcheck.protocol.events import Event, Unsupported
from bookcheck.protocol.settings import Session

T = TypeVar("T")

LONGEST_TEXT = 1000

_RETRY_PAUSE = 0.1
_SATURDAY = 5


class FixAdapter(Adapter):
    def __init__(
        self,
        fix: FixProfile,
        *,
        capabilities: frozenset[Capability] | None,
        folder: Path,
        timeout: float,
        stated_settings: Collection[str] | None = None,
    ) -> None:
        """`stated_settings` names those that the profile fixes. With no control channel the rest
        must be at their defaults; `None` leaves that check to the caller.
        """
        self._stated = stated_settings
        self._fix, self._folder, self._timeout = fix, folder, timeout
        self._secrets = Secrets()
        self._endpoints = endpoints_of(fix, folder, self._secrets)
        self._orders = OrderEntry(fix)
        self._trading_day = FIRST_TRADING_DAY
        self._trusted = True
        """Whether the scenario under way has had every reply whole."""
        self._info: EngineInfo
        self._wire: Initiator | None = None
        self._control: ControlChannel | None = None
        self._open(patient=bool(fix.control and fix.control.command))
        if self._control:
            own = self._control.info
            self._info = EngineInfo(
                self._clean(own.name), self._clean(own.version), own.capabilities
            )
        else:
            declared = PLAIN_BOOK if capabilities is None else capabilities
            self._info = EngineInfo(fix.target_comp_id, "unknown", declared - NEEDS_CONTROL)

    def info(self) -> EngineInfo:
        return self._info

    def handle(self, command: Command) -> Sequence[Event]:
        try:
            with self._reporting(EngineError):
                if self._wire is None:
                    raise FixError("it is not connected")
                events = self._dispatch(self._wire, command)
        except UnsupportedError as error:
            self._trusted = False
            events = [Unsupported(str(error))]
        except BaseException:
            self._trusted = False
            raise
        return [
            replace(each, reason=self._clean(each.reason)) if hasattr(each, "reason") else each
            for each in events
        ]

    def restart(self) -> None:
        self._trusted = False
        self._shut()
        self._open(patient=True)

    def close(self) -> None:
        """Raises `EngineError` if the last scenario turns out to have missed a report."""
        try:
            with self._reporting(EngineError):
                if self._wire:
                    self._end_last_scenario(self._wire)
        finally:
            self._shut()

    def _open(self, patient: bool) -> None:
        """With `patient`, the engine has until the timeout to come up."""
        fix, timeout = self._fix, self._timeout
        try:
            with self._reporting(EngineStartError):
                deadline = time.monotonic() + (timeout if patient else 0)
                if control := fix.control:
                    self._control = _retrying(
                        lambda: ControlChannel(control, self._folder, timeout),
                        deadline if control.port else 0,
                    )
                self._wire = _retrying(
                    lambda: Initiator(self._endpoints, fix.quiet_ms / 1000, timeout), deadline
                )
        except BaseException:
            self._shut()
            raise

    def _shut(self) -> None:
        wire, self._wire = self._wire, None
        try:
            if wire:
                wire.close()
        finally:
            if self._control:
                self._control.close()

    @contextmanager
    def _reporting(self, kind: type[EngineError]) -> Iterator[None]:
        try:
            yield
        except FixError as error:
            raise kind(self._clean(f"over FIX, the engine failed: {error}")) from None
        except EngineError as error:
            raise kind(self._clean(error.cause), self._secrets.mask(error.stderr)) from None

    def _clean(self, text: str) -> str:
        return one_line(self._secrets.mask(text))[:LONGEST_TEXT]

    def _dispatch(self, wire: Initiator, command: Command) -> list[Event]:
        if isinstance(command, Reset):
            return self._reset(wire, command)
        self._orders.firms.check_known(command)
        if isinstance(command, NewOrder | Cancel | Replace):
            events = self._orders.submit(wire, self._on_real_calendar(command))
            return events + (self._control.notices() if self._control else [])
        if not self._control:
            kind = command.__struct_config__.tag
            raise UnsupportedError(f"'{kind}' needs a control channel beside FIX")
        self._orders.refuse_late(wire.take())
        answer = self._control.send(self._in_engines_names(command))
        return self._orders.reply(wire) + answer

    def _reset(self, wire: Initiator, reset: Reset) -> list[Event]:
        self._end_scenario(wire)
        self._orders.begin(reset.product)
        self._trading_day, self._trusted = reset.trading_day, True
        self._orders.firms.check_known(reset)
        if self._control:
            answer = self._control.send(reset)
            self._orders.discard_reset(wire)
            return answer
        if reset.session is not Session.RTH:
            raise UnsupportedError("a session other than RTH needs a control channel beside FIX")
        if self._stated is not None:
            refuse_unstated(reset, self._stated, self._info.capabilities)
        return []

    def _end_scenario(self, wire: Initiator) -> None:
        stragglers = wire.settle(wire.deadline())
        if self._trusted:
            self._orders.refuse_late(stragglers)
        if not self._control:
            self._orders.cancel_all(wire, watchful=self._trusted)

    def _end_last_scenario(self, wire: Initiator) -> None:
        """An engine that goes away now casts no doubt on the results."""
        try:
            self._end_scenario(wire)
        except LateReportError:
            raise
        except (FixError, UnsupportedError):
            pass

    def _in_engines_names(self, command: Command) -> Command:
        if isinstance(command, commands.IdentifyInterest):
            return replace(command, id=self._orders.order_id_of(command.id))
        if isinstance(command, commands.AwayMarket | commands.AwayTrade | commands.CheckObligation):
            return replace(command, symbol=self._orders.symbol_for(command.symbol))
        return command

    def _on_real_calendar(
        self, command: NewOrder | Cancel | Replace
    ) -> NewOrder | Cancel | Replace:
        """An engine that cannot be told the virtual trading day goes by the real one."""
        if self._control or not isinstance(command, NewOrder) or command.expires is None:
            return command
        if command.expires <= self._trading_day:
            raise UnsupportedError("a GTD date that is not ahead needs a control channel")
        return replace(command, expires=_weekday_in(command.expires - self._trading_day))


def _retrying(connect: Callable[[], T], deadline: float) -> T:
    while time.monotonic() < deadline:
        try:
            return connect()
        except (FixError, EngineStartError):
            if time.monotonic() + _RETRY_PAUSE >= deadline:
                raise
            time.sleep(_RETRY_PAUSE)
    return connect()


def _weekday_in(wait: timedelta) -> date:
    day = datetime.now(UTC).date() + min(wait, timedelta(days=365_000))
    return day + timedelta(days=7 - day.weekday() if day.weekday() >= _SATURDAY else 0)
