"""A vendor's engine, reached over FIX and an optional control channel."""

import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path

from msgspec.structs import replace

from bookcheck.adapters.fix.control import NEEDS_CONTROL, ControlChannel, refuse_unstated
from bookcheck.adapters.fix.errors import LONGEST_TEXT as LONGEST_TEXT
from bookcheck.adapters.fix.errors import cleaned, reported_as
from bookcheck.adapters.fix.markets import empty_books, no_reset
from bookcheck.adapters.fix.orders.order_entry import (
    LateReportError,
    LeftOpenError,
    OrderEntry,
)
from bookcheck.adapters.fix.patience import Patience
from bookcheck.adapters.fix.profile import FixProfile, Setup
from bookcheck.adapters.fix.transport.endpoints import endpoints_of
from bookcheck.adapters.fix.transport.initiator import Initiator
from bookcheck.adapters.fix.transport.retrying import T as T
from bookcheck.adapters.fix.transport.retrying import retrying
from bookcheck.adapters.fix.transport.security import Secrets
from bookcheck.adapters.fix.wire import FixError, UnsupportedError
from bookcheck.adapters.interface import Adapter, EngineError, EngineStartError
from bookcheck.adapters.stdio.timeouts import Timeouts
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability, EngineInfo
from bookcheck.protocol.commands import Cancel, Command, NewOrder, Replace, Reset
from bookcheck.protocol.events import Event, Repriced, Unsupported
from bookcheck.protocol.settings import Product, Session, Settings, Venue

_MOST_TRIES = 3
_FEED = commands.AwayMarket | commands.AwayTrade
_CHANGES_NOTHING = commands.AdvanceClock | commands.ViewRiskSettings | commands.CheckObligation


class FixAdapter(Adapter):
    def __init__(
        self,
        fix: FixProfile,
        *,
        capabilities: frozenset[Capability] | None,
        folder: Path,
        timeout: float,
        stated_settings: Collection[str] | None = None,
        setups: Sequence[Setup] = (),
        named_firms: Collection[str] = (),
        real_clock: bool = False,
        settle: float = 0.0,
    ) -> None:
        """With no control channel, a reset must ask for one of `setups`. Failing those,
        `stated_settings` names the settings that the profile fixes, and the rest must be at their
        defaults; `None` leaves that check to the caller.
        """
        self._stated = stated_settings
        self._fix, self._folder, self._timeout = fix, folder, timeout
        self.is_real_time = real_clock or not fix.control
        self._secrets = Secrets()
        self._endpoints = endpoints_of(fix, folder, self._secrets)
        self.orders = OrderEntry(fix, setups, named_firms)
        self._patience = Patience(fix.quiet_ms / 1000, settle)
        self._timeouts = Timeouts(timeout)
        self._reset = Reset(Venue.CBOE, Product.OPTION, Settings(), date.min)
        self._trusted = True
        """Whether the scenario under way has had every reply whole."""
        self._has_timers = False
        """Whether the engine may have something to report with no command to cause it."""
        self._was_late = self._has_ended = self._has_buffer = False
        self._fed_at = self._begun_at = float("-inf")
        self._info: EngineInfo
        self._wire: Initiator | None = None
        self._control: ControlChannel | None = None
        self._open(patient=bool(fix.control and fix.control.command))
        if self._control:
            own = self._control.info
            name, version = self._clean(own.name), self._clean(own.version)
            self._info = replace(own, name=name, version=version)
        else:
            declared = PLAIN_BOOK if capabilities is None else capabilities
            self._info = EngineInfo(fix.target_comp_id, "unknown", declared - NEEDS_CONTROL)

    def info(self) -> EngineInfo:
        return self._info

    def handle(self, command: Command) -> Sequence[Event]:
        try:
            with self._working() as wire:
                wire.timeout = self._timeouts.allowed_for(command)
                events = self._dispatch(wire, command)
        except UnsupportedError as error:
            events = [Unsupported(str(error))]
        is_held = self._has_buffer and any(isinstance(each, Repriced) for each in events)
        self._has_timers |= self.is_real_time and (is_held or getattr(command, "qdp", False))
        return [
            replace(each, reason=self._clean(each.reason)) if hasattr(each, "reason") else each
            for each in events
        ]

    def end_scenario(self) -> None:
        with suppress(UnsupportedError), self._working() as wire:
            self._end_scenario(wire)
            self._patience.keep()

    def try_again(self, tries: int) -> bool:
        has_missed_a_check, self._trusted = self._trusted, False
        may_have_lagged = False
        if has_missed_a_check:
            self._was_late = self._has_stragglers()
            self.check_books(self.orders.symbols.in_use)
            is_fed = self._fed_at > self._begun_at - self._patience.grace
            may_lag = self.orders.replies.may_be_asynchronous and is_fed
            may_have_lagged = tries == 1 and (may_lag or self._patience.settle > 0)
        if not (may_have_lagged or self._was_late) or tries >= _MOST_TRIES:
            return False
        self._patience.extend(self._was_late)
        time.sleep(self._patience.grace)
        return True

    def check_books(self, symbols: Collection[str]) -> None:
        """Ends the scenario. Raises `OccupiedBookError` if one of these has another's order."""
        if self.orders.symbols.are_shared:
            with self._working() as wire:
                self._trusted = self._has_ended = False
                empty_books.check(symbols, self.orders, wire, self._reset, self._info.capabilities)

    def restart(self) -> None:
        self._trusted = False
        self._shut()
        self._open(patient=True)

    def close(self) -> None:
        """Raises `EngineError` if the last scenario missed a report, or left an order open."""
        try:
            with reported_as(EngineError, self._secrets):
                try:
                    self._leave()
                except KeyboardInterrupt:
                    self._trusted = False
                    self._leave()
                    raise
        finally:
            self._shut()

    def _open(self, patient: bool) -> None:
        """With `patient`, the engine has until the timeout to come up."""
        fix, timeout = self._fix, self._timeout
        try:
            with reported_as(EngineStartError, self._secrets):
                deadline = time.monotonic() + (timeout if patient else 0)
                if control := fix.control:
                    self._control = retrying(
                        lambda: ControlChannel(control, self._folder, timeout),
                        deadline if control.port else 0,
                    )
                self._wire = retrying(
                    lambda: Initiator(self._endpoints, self._patience.quiet, timeout), deadline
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
    def _working(self) -> Iterator[Initiator]:
        with reported_as(EngineError, self._secrets):
            try:
                if self._wire is None:
                    raise FixError("it is not connected")
                yield self._wire
            except BaseException as error:
                self._trusted, self._was_late = False, isinstance(error, LateReportError)
                raise

    def _clean(self, text: str) -> str:
        return cleaned(text, self._secrets)

    def _dispatch(self, wire: Initiator, command: Command) -> list[Event]:
        if isinstance(command, Reset):
            return self._begin_scenario(wire, command)
        self._has_ended = False
        self.orders.firms.check_known(command)
        if isinstance(command, NewOrder) and not self._control:
            command = no_reset.as_sent(command, self._reset, self.orders)
        if isinstance(command, NewOrder | Cancel | Replace):
            return self.orders.submit(wire, command) + self._notices()
        if self.is_real_time and command == commands.AdvanceClock(0):
            return self.orders.reply(wire) + self._notices()
        self.orders.refuse_late(self.orders.replies.take(wire))
        answer = self._tell(command)
        return self.orders.reply(wire) + answer

    def _begin_scenario(self, wire: Initiator, reset: Reset) -> list[Event]:
        is_still = self._trusted and not self._has_timers
        self._end_scenario(wire)
        self._patience.begin()
        wire.quiet = self._patience.quiet
        self.orders.begin(reset.product)
        self._reset, self._begun_at = reset, time.monotonic()
        self._trusted, self._was_late, self._has_ended = True, False, False
        self._has_timers, self._has_buffer = False, bool(reset.settings.drill_through_buffer)
        if (dialect := self._fix.dialect) and dialect.product is not reset.product:
            raise UnsupportedError(f"the dialect {dialect} is not for {reset.product}s")
        self.orders.symbols.begin(reset)
        self.orders.firms.check_known(reset)
        if self._control:
            answer = self._tell(reset)
            self.orders.discard_reset(wire, watchful=is_still)
            return answer
        if reset.session is not Session.RTH:
            raise UnsupportedError("a session other than RTH needs a control channel beside FIX")
        if self._stated is not None:
            refuse_unstated(reset, self._stated, self._info.capabilities)
        return []

    def _end_scenario(self, wire: Initiator) -> None:
        if self._has_ended:
            return
        watchful = self._trusted and not self._has_timers
        self.orders.catch_up(wire, watchful)
        if not self._control:
            self.orders.cancel_all(wire, watchful)
        self._has_ended = True

    def _leave(self) -> None:
        """An engine that goes away now casts no doubt on the results."""
        shared = self.orders.symbols.are_shared
        try:
            if self._wire:
                self._end_scenario(self._wire)
                self.orders.cancel_all(self._wire, watchful=False)
        except LateReportError:
            with suppress(FixError, UnsupportedError):
                if self._wire:
                    self.orders.cancel_all(self._wire, watchful=False)
            raise
        except LeftOpenError:
            raise
        except (FixError, UnsupportedError):
            pass
        if shared and (left := self.orders.open_orders()):
            self._clear_afresh(left)

    def _clear_afresh(self, left: str) -> None:
        try:
            self._shut()
            self._open(patient=False)
            with self._working() as wire:
                self.orders.cancel_all(wire, watchful=False)
        except EngineError as error:
            raise EngineError(f"{left} may still be open: {error.cause}") from None

    def _has_stragglers(self) -> bool:
        """A report that a timer may have caused proves nothing."""
        if self._has_timers:
            return False
        try:
            with self._working() as wire:
                replies = self.orders.replies
                grace = self._patience.grace if replies.may_be_asynchronous else 0
                self.orders.refuse_late(replies.wait(wire, time.monotonic() + grace))
        except (EngineError, UnsupportedError):
            return self._was_late
        return False

    def _tell(self, command: Command) -> list[Event]:
        if not self._control:
            kind = command.__struct_config__.tag
            raise UnsupportedError(f"'{kind}' needs a control channel beside FIX")
        answer = self._control.send(self._in_engines_names(command))
        if isinstance(command, commands.Configure):
            self._has_buffer |= bool(command.settings.drill_through_buffer)
        if isinstance(command, _FEED):
            time.sleep(self._patience.feed)
            self._fed_at = time.monotonic()
        elif not isinstance(command, _CHANGES_NOTHING):
            time.sleep(self._patience.settle)
        return list(map(self.orders.firm_ids.in_event, answer))

    def _notices(self) -> list[Event]:
        notices = self._control.notices() if self._control else []
        return list(map(self.orders.firm_ids.in_event, notices))

    def _in_engines_names(self, command: Command) -> Command:
        if isinstance(command, commands.IdentifyInterest):
            command = replace(command, id=self.orders.order_id_of(command.id))
        if isinstance(command, _FEED | commands.CheckObligation):
            command = replace(command, symbol=self.orders.symbol_for(command.symbol))
        return self.orders.firm_ids.in_request(command)
