"""Logs on to the gateway that a profile describes."""

from contextlib import suppress

from msgspec.structs import replace

from bookcheck.adapters.fix.adapter import FixAdapter
from bookcheck.adapters.fix.errors import UnknownSessionError
from bookcheck.adapters.fix.probes import Probing
from bookcheck.adapters.fix.profile import FixProfile
from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.real_clock import RealClock


def open_gateway(fix: FixProfile, profile: Profile, timeout: float) -> Adapter:
    """Where the profile states no version and the gateway knows no such session in FIX 4.2, the
    later versions are tried."""
    try:
        return _log_on(fix, profile, timeout)
    except UnknownSessionError:
        if fix.version is None:
            later = replace(fix, extensions=fix.uses_extensions)
            for each in (replace(later, version="4.4"), replace(later, version="5.0")):
                with suppress(UnknownSessionError):
                    return _log_on(each, profile, timeout)
        raise


def _log_on(fix: FixProfile, profile: Profile, timeout: float) -> Adapter:
    adapter = FixAdapter(
        fix,
        capabilities=profile.capabilities,
        folder=profile.folder,
        timeout=timeout,
        setups=profile.setups(),
        named_firms=profile.named_firms(),
        real_clock=profile.clock == "real",
        settle=profile.settle_ms / 1000,
    )
    probing = Probing(adapter, profile.capabilities or adapter.info().capabilities)
    try:
        may_tell = fix.control and profile.clock != "real" and not profile.settings
        if may_tell and probing.has_real_clock():
            return RealClock(probing, profile.tolerance_ms / 1000)
    except BaseException:
        with suppress(EngineError):
            adapter.close()
        raise
    return probing
