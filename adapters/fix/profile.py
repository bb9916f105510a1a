"""The `fix:` section of a profile."""

import re
from collections.abc import Collection, Iterator
from enum import StrEnum
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct

from bookcheck.adapters.fix.tags import RESERVED, is_plain, parse_term
from bookcheck.adapters.stdio.child import split_command
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity
from bookcheck.protocol.settings import Product, Settings

LOOPBACK = "127.0.0.1"
NEEDS_CONTROL = frozenset(
    {
        Capability.AWAY_MARKET,
        Capability.CLOCK,
        Capability.SESSIONS,
        Capability.CONFIGURE,
        Capability.PROTECTION_REQUESTS,
        Capability.MEMBERS,
        Capability.CREDIT_LIMITS,
        Capability.ALERTS,
        Capability.RISK_SHARING,
        Capability.OBLIGATION_MONITORING,
        Capability.RULE_DATES,
    }
)

_SYMBOL = 55

Place: TypeAlias = tuple[str | int, ...]
Problems: TypeAlias = Iterator[tuple[str, Place]]


class Dialect(StrEnum):
    CBOE_OPTIONS = "cboe-options"
    CBOE_EQUITIES = "cboe-equities"

    @property
    def product(self) -> Product:
        return Product.OPTION if self is Dialect.CBOE_OPTIONS else Product.STOCK


class QuoteForm(StrEnum):
    """The message that carries a quote."""

    ORDER = "order"
    QUOTE = "quote"
    MASS_QUOTE = "mass-quote"


class Symbol(Struct, frozen=True, kw_only=True):
    """One of the engine's books. What it leaves out is taken from the profile as a whole."""

    name: str
    product: Product | None = None
    settings: dict[str, str | list[str]] = {}
    symbol_fields: dict[int, str] = {}
    """Whatever else names the instrument, such as an option's strike."""


class Setup(NamedTuple):
    """One way in which an engine that cannot be configured is set up."""

    product: Product
    settings: Settings
    names: tuple[str, ...] = ()
    """The symbols that are set up so. With none, any symbol is."""

    @property
    def symbols(self) -> int | None:
        return len(self.names) or None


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
    symbols: tuple[str | Symbol, ...] = ()
    """The engine's own symbols. With none, each scenario makes up new ones."""
    tags: dict[str, str] = {}
    logon_fields: dict[int, str] = {}
    order_fields: dict[int, str] = {}
    cancel_fields: dict[int, str] = {}
    version: Literal["4.2", "4.4", "5.0"] | None = None
    dialect: Dialect | None = None
    extensions: bool | None = None
    quotes: QuoteForm | None = None
    reset_sequence: bool | None = None
    fence: bool = True
    firms: tuple[str, ...] | dict[str, Capacity | tuple[Capacity, ...]] = ()

    @property
    def fix_version(self) -> str:
        return self.version or "4.2"

    @property
    def uses_extensions(self) -> bool:
        """Whether a term that the version of FIX lacks goes in Cboe's tag or in ours."""
        implied = bool(self.dialect or self.control or not self.version)
        return implied if self.extensions is None else self.extensions

    @property
    def listed(self) -> list[Symbol]:
        return [Symbol(name=each) if isinstance(each, str) else each for each in self.symbols]

    @property
    def roles(self) -> dict[str, frozenset[Capacity]]:
        """The capacities in which each listed firm may act."""
        if not isinstance(self.firms, dict):
            return dict.fromkeys(self.firms, frozenset(Capacity))
        return {
            firm: frozenset([roles] if isinstance(roles, Capacity) else roles)
            for firm, roles in self.firms.items()
        }

    def problems(self, added_terms: Collection[str] = ()) -> Problems:
        yield from _scalar_problems(self, ())
        if not 1 <= self.heartbeat_seconds <= 3600:
            yield "heartbeat_seconds: must be from 1 to 3600", ("heartbeat_seconds",)
        if not 0 <= self.quiet_ms <= 60_000:
            yield "quiet_ms: must be from 0 to 60000", ("quiet_ms",)
        for name, text in self.tags.items():
            try:
                parse_term(name, text, added_terms)
            except ValueError as error:
                yield str(error), ("tags", name)
        if self.dialect and self.extensions is False:
            yield "extensions: a dialect is made of them", ("extensions",)
        yield from self._symbol_problems()
        yield from self._firm_problems()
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

    def _symbol_problems(self) -> Problems:
        names = set()
        for index, symbol in enumerate(self.listed):
            place = ("symbols", index)
            if not is_plain(symbol.name) or symbol.name in names:
                yield "symbols: each must be printable ASCII, and listed once", place
            names.add(symbol.name)
            others = {tag: text for tag, text in symbol.symbol_fields.items() if tag != _SYMBOL}
            yield from _field_problems(others, (*place, "symbol_fields"))
            if not is_plain(symbol.symbol_fields.get(_SYMBOL, "-")):
                yield "symbol_fields: the value of tag 55 must be printable ASCII", place
            if symbol.settings and self.control:
                yield "settings: the control channel sets them", (*place, "settings")

    def _firm_problems(self) -> Problems:
        for index, (firm, roles) in enumerate(self.roles.items()):
            place = ("firms", firm if isinstance(self.firms, dict) else index)
            if not is_plain(firm) or " " in firm:
                yield "firms: each must be one word of printable ASCII", place
            elif not roles:
                yield f"firms: {firm} has no role", place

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
