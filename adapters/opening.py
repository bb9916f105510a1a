"""Starts the engine that a profile describes."""

import sys
from collections.abc import Sequence
from importlib.util import find_spec

from bookcheck.adapters.connections import BUNDLED, EXEC, PYTHON, REFERENCE, python_target
from bookcheck.adapters.interface import Adapter, Wrapper
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.real_clock import RealClock
from bookcheck.adapters.stdio.child import split_command
from bookcheck.adapters.stdio.client import HelloRefusedError, WireAdapter
from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import EngineInfo
from bookcheck.protocol.commands import Command, Configure, Reset
from bookcheck.protocol.events import Event, Unsupported
from bookcheck.protocol.settings import Product, Settings
from bookcheck.protocol.settings_text import field_of
from bookcheck.rulebook.catalogue import Catalogue


def open_adapter(profile: Profile, timeout: float, catalogue: Catalogue | None = None) -> Adapter:
    """Raises `InputError` for an adapter that will not load, else `EngineStartError`."""
    adapter = _connect(profile, timeout, catalogue)
    described = profile.name or profile.version or profile.capabilities is not None
    described = described or profile.terms is not None
    if described or profile.settings:
        adapter = _AsProfiled(adapter, profile)
    keeps_time = profile.clock == "real"
    if keeps_time or profile.setups():
        return RealClock(adapter, profile.tolerance_ms / 1000, keeps_time=keeps_time)
    return adapter


def _connect(profile: Profile, timeout: float, catalogue: Catalogue | None) -> Adapter:
    engine = profile.engine
    if engine == REFERENCE:
        from bookcheck.adapters.reference import ReferenceAdapter

        return ReferenceAdapter(catalogue=catalogue)
    if profile.fix:
        from bookcheck.adapters.fix.opening import open_gateway

        return open_gateway(profile.fix, profile, timeout)
    if engine.startswith(EXEC):
        command = split_command(engine.removeprefix(EXEC))
        return WireAdapter.of_child(command, profile.folder, timeout)
    if engine.startswith(PYTHON):
        folders = dict.fromkeys((str(profile.folder), str(profile.started_in)))
        return _host(profile, timeout, *python_target(engine.removeprefix(PYTHON)), *folders)
    if engine not in BUNDLED:
        raise InputError(f"unknown engine '{engine}'")
    if find_spec(engine) is None:
        raise InputError(
            f"{engine} is not installed; install bookcheck with its 'engines' extra, "
            "as bookcheck[engines]"
        )
    return _host(profile, timeout, f"bookcheck.adapters.bundled.{engine}", BUNDLED[engine])


def _host(profile: Profile, timeout: float, *arguments: str) -> Adapter:
    command = [
        sys.executable,
        "-P",
        "-m",
        "bookcheck.adapters.stdio.host",
        str(timeout),
        *arguments,
    ]
    try:
        return _Hosted.of_child(command, profile.folder, timeout)
    except HelloRefusedError as error:
        raise InputError(f"{profile.engine}: {error.said}") from None


class _Hosted(WireAdapter):
    when_silent = "it is stuck, or needs a longer --timeout"


class _AsProfiled(Wrapper):
    """Goes by the profile's description, and declines settings other than its fixed ones."""

    def __init__(self, adapter: Adapter, profile: Profile) -> None:
        super().__init__(adapter)
        self._has_setups = bool(profile.setups())
        self._profile = profile
        self._product = Product.OPTION

    def info(self) -> EngineInfo:
        own, profile = self._adapter.info(), self._profile
        capabilities = own.capabilities if profile.capabilities is None else profile.capabilities
        terms = own.terms if profile.terms is None else profile.terms
        name, version = profile.name or own.name, profile.version or own.version
        return EngineInfo(name, version, capabilities, terms)

    def handle(self, command: Command) -> Sequence[Event]:
        if isinstance(command, Reset):
            self._product = command.product
        if isinstance(command, Reset | Configure) and (clash := self._clash(command.settings)):
            return [Unsupported(f"the profile fixes {clash}")]
        return self._adapter.handle(command)

    def send_ahead(self, command: Command) -> bool:
        return not isinstance(command, Reset | Configure) and self._adapter.send_ahead(command)

    def _clash(self, wanted: Settings) -> str:
        if self._has_setups:
            return ""
        fixed = self._profile.with_fixed_settings(wanted, self._product)
        return ", ".join(
            f"{name} at {text}"
            for name, text in self._profile.settings.items()
            if getattr(fixed, field_of(name)) != getattr(wanted, field_of(name))
        )
