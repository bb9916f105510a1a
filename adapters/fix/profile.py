"""The `fix:` section of a profile."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from msgspec import Struct

from bookcheck.adapters.fix.tags import RESERVED, is_plain, parse_term
from bookcheck.adapters.stdio.child import split_command

LOOPBACK = "127.0.0.1"

Place: TypeAlias = tuple[str | int, ...]
Problems: TypeAlias = Iterator[tuple[str, Place]]


class Tls(Struct, frozen=True, kw_only=True):
    verify: bool = True
    ca_file: str | None = None
    server_name: str | None = None
    cert_file: str | None = None
    key_file: str | None = None
    key_password_env: str | None = None


class Control(Struct, frozen=True, kw_only=True):
    """A port to connect to, or a command to start, that speaks the JSON-lines protocol."""

    host: str = LOOPBACK
    port: int | None = None
    command: str | None = None


class Login(Struct, frozen=True, kw_only=True):
    """One connection. What it leaves out is taken from the section as a whole."""

    sender_comp_id: str
    sender_sub_id: str | None = None
    port: int | None = None
    firm: str | None = None
    """The scenarios' name for the firm that it is kept for."""
    username_env: str | None = None
    password_env: str | None = None
    order_fields: dict[int, str] = {}


class FixProfile(Struct, frozen=True, kw_only=True):
    port: int
    host: str = LOOPBACK
    sender_comp_id: str = "BOOKCHECK"
    sender_sub_id: str | None = None
    target_comp_id: str = "ENGINE"
    target_sub_id: str | None = None
    username_env: str | None = None
    password_env: str | None = None
    sessions: tuple[Login, ...] = ()
    heartbeat_seconds: int = 30
    quiet_ms: int = 0
    """How long a silence ends a reply. With 0, the answer to a TestRequest ends it."""
    tls: Tls | bool = False
    control: Control | None = None
    symbols: tuple[str, ...] = ()
    """The engine's own symbols. With none, each scenario makes up new ones."""
    tags: dict[str, str] = {}
    logon_fields: dict[int, str] = {}
    order_fields: dict[int, str] = {}

    def problems(self) -> Problems:
        yield from _scalar_problems(self, ())
        if not 1 <= self.heartbeat_seconds <= 3600:
            yield "heartbeat_seconds: must be from 1 to 3600", ("heartbeat_seconds",)
        if not 0 <= self.quiet_ms <= 60_000:
            yield "quiet_ms: must be from 0 to 60000", ("quiet_ms",)
        for name, text in self.tags.items():
            try:
                parse_term(name, text)
            except ValueError as error:
                yield str(error), ("tags", name)
        for index, symbol in enumerate(self.symbols):
            if not is_plain(symbol) or symbol in self.symbols[:index]:
                yield "symbols: each must be printable ASCII, and listed once", ("symbols", index)
        yield from self._session_problems()
        if isinstance(self.tls, Tls):
            yield from _scalar_problems(self.tls, ("tls",))
            if self.tls.key_file and not self.tls.cert_file:
                yield "key_file: needs cert_file", ("tls", "key_file")
            if self.tls.ca_file and not self.tls.verify:
                yield "ca_file: has no effect with 'verify: false'", ("tls", "ca_file")
        if self.control:
            yield from _scalar_problems(self.control, ("control",))
            if (self.control.port is None) == (not self.control.command):
                yield "control: give either port or command", ("control",)
            elif self.control.command:
                try:
                    split_command(self.control.command)
                except ValueError as error:
                    yield f"command: {error}", ("control", "command")

    def _session_problems(self) -> Problems:
        names = [(each.sender_comp_id, each.sender_sub_id, each.port) for each in self.sessions]
        firms = [each.firm for each in self.sessions]
        for index, login in enumerate(self.sessions):
            place = ("sessions", index)
            yield from _scalar_problems(login, place)
            if names[index] in names[:index]:
                yield f"sessions: '{login.sender_comp_id}' is listed twice", place
            if login.firm and login.firm in firms[:index]:
                yield f"firm: '{login.firm}' has a session already", (*place, "firm")


def _scalar_problems(section: Struct, place: Place) -> Problems:
    for name in section.__struct_fields__:
        value, here = getattr(section, name), (*place, name)
        if value is None:
            continue
        if name == "port" and not 1 <= value <= 65535:
            yield "port: must be from 1 to 65535", here
        elif name.endswith("_env") and not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", value):
            # The value is not quoted, since the usual mistake is to put the secret itself here.
            yield f"{name}: must be the name of an environment variable", here
        elif name.endswith(("_id", "host")) and not is_plain(value):
            yield f"{name}: must be printable ASCII", here
        elif name.endswith("_fields"):
            yield from _field_problems(value, here)


def _field_problems(fields: dict[int, str], place: Place) -> Problems:
    for tag, value in fields.items():
        here = (*place, str(tag))
        if tag in (96, 554, 925):
            yield f"{place[-1]}: tag {tag} holds a secret; use password_env", here
        elif tag <= 0 or tag in RESERVED:
            yield f"{place[-1]}: tag {tag} cannot be set here", here
        elif not is_plain(value):
            yield f"{place[-1]}: the value of tag {tag} must be printable ASCII", here
