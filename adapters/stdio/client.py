"""The suite's side of the JSON-lines protocol, over any link."""

import re
import time
from codecs import BOM_UTF8
from collections.abc import Callable, Sequence
from pathlib import Path

import msgspec

from bookcheck.adapters.interface import Adapter, EngineError, EngineStartError, capabilities_named
from bookcheck.adapters.stdio import wire
from bookcheck.adapters.stdio.child import start_child
from bookcheck.adapters.stdio.links import Link, SocketLink
from bookcheck.adapters.stdio.loose_json import tidy_answer
from bookcheck.adapters.stdio.timeouts import Timeouts
from bookcheck.files.printable import printable
from bookcheck.files.text import MEGABYTE
from bookcheck.protocol.added_terms import terms_named
from bookcheck.protocol.capabilities import EngineInfo
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Event

SHORTEST_START = 5.0
"""Seconds allowed for the hello however short the timeout, since a runtime must load first."""
PATIENCE = 2.0
"""Seconds that an engine has to exit by itself once its input has ended."""

_UNREADABLE = (msgspec.DecodeError, UnicodeError, RecursionError)
_FRACTION = re.compile(r"Expected `int( \| null)?`, got `float`")


class HelloRefusedError(EngineStartError):
    """The engine answered the hello with an error of its own."""

    said = ""


class _BreachError(Exception):
    """What the engine did wrong, in words that follow `the engine`."""


class _GoneError(Exception):
    pass


class WireAdapter(Adapter):
    """After any error the link is closed, since its replies could no longer be trusted."""

    when_silent = "is its output flushed after each line?"

    def __init__(self, connect: Callable[[], Link], timeout: float, what: str = "the engine"):
        self._connect = connect
        self._timeout, self._timeouts = timeout, Timeouts(timeout)
        self._what = what
        self._link: Link | None = None
        self._seq = 0
        self._ahead: Command | None = None
        self._info = self._start()

    @classmethod
    def of_child(
        cls, command: Sequence[str], folder: Path, timeout: float, what: str = "the engine"
    ) -> "WireAdapter":
        return cls(lambda: start_child(command, folder), timeout, what)

    @classmethod
    def of_socket(
        cls, host: str, port: int, timeout: float, what: str = "the engine"
    ) -> "WireAdapter":
        return cls(lambda: SocketLink(host, port, timeout), timeout, what)

    def info(self) -> EngineInfo:
        return self._info

    def handle(self, command: Command) -> Sequence[Event]:
        link = self._link
        if link is None:
            raise EngineError(f"{self._what} has stopped and was not restarted")
        self._seq += 1
        request = b"" if self._ahead is command else wire.command_line(self._seq, command)
        self._ahead = None
        try:
            line = self._exchange(link, request, self._timeouts.allowed_for(command))
            return _events_in(line, self._seq)
        except (_BreachError, _GoneError) as error:
            cause = self._drop(link, error, f"'{command.__struct_config__.tag}'")
            raise EngineError(cause, link.stderr()) from None

    def send_ahead(self, command: Command) -> bool:
        if self._link is None:
            return False
        self._ahead, request = command, wire.command_line(self._seq + 1, command)
        try:  # noqa: SIM105 - `suppress` costs as much as the sending
            self._link.send(request, time.monotonic() + self._timeout)
        except OSError:
            pass  # No answer will come, and `handle` says why.
        return True

    def recent_stderr(self) -> str:
        return self._link.stderr() if self._link else ""

    def restart(self) -> None:
        self.close()
        if self._start() != self._info:
            self.close()
            raise EngineStartError(
                f"{self._what} came back with another name, version or capabilities"
            )

    def close(self) -> None:
        link, self._link = self._link, None
        if link:
            link.close(PATIENCE)

    def _start(self) -> EngineInfo:
        try:
            self._link = link = self._connect()
        except OSError as error:
            cause = f"{self._what} could not be reached: {error.strerror or error}"
            raise EngineStartError(cause) from None
        self._seq, self._ahead, line = 0, None, b""
        try:
            hello = wire.line_of(wire.Hello(wire.PROTOCOL))
            line = self._exchange(link, hello, max(self._timeout, SHORTEST_START))
            return _info_in(line)
        except (_BreachError, _GoneError) as error:
            cause = self._drop(link, error, "the hello")
            if said := _complaint_in(line):
                refusal = HelloRefusedError(cause, link.stderr())
                refusal.said = said
                raise refusal from None
            raise EngineStartError(cause, link.stderr()) from None
        except BaseException:
            link.close()
            raise

    def _drop(self, link: Link, error: Exception, sent: str) -> str:
        self._link = None
        gone = isinstance(error, _GoneError)
        link.close(PATIENCE if gone else 0.0)
        if gone and link.ending().startswith("could not"):
            return f"{self._what} {link.ending()}"
        return f"on {sent}, {self._what} {link.ending() if gone else ''}{error}"

    def _exchange(self, link: Link, request: bytes, timeout: float) -> bytes:
        deadline = time.monotonic() + timeout
        line = bytearray()
        try:
            if request:
                link.send(request, deadline)
            while chunk := link.receive(deadline):
                if not line and chunk.startswith(b"{") and chunk.endswith(b"\n"):
                    return chunk.rstrip()
                line += chunk if line else chunk.removeprefix(BOM_UTF8).lstrip()
                if len(line) > wire.LONGEST_LINE_MB * MEGABYTE:
                    cause = f"sent more than {wire.LONGEST_LINE_MB} MB with no end of line"
                    raise _BreachError(cause)
                if line.find(b"\n", -len(chunk)) >= 0:
                    return bytes(line).rstrip()
        except TimeoutError:
            hint = f"it sent {_excerpt(line)} with no end of line" if line else self.when_silent
            raise _BreachError(f"did not answer within {timeout:g} s; {hint}") from None
        except OSError:
            pass
        raise _GoneError(f", part way through the line {_excerpt(line)}" if line else "")


def _events_in(line: bytes, expected: int) -> list[Event]:
    try:
        seq, events = wire.read_reply(line)
    except _UNREADABLE as error:
        raise _malformed(line, error) from None
    if seq != expected:
        raise _BreachError(
            f"answered seq {seq} where {expected} was due; each command gets exactly one reply"
        )
    return events


def _info_in(line: bytes) -> EngineInfo:
    try:
        tidy = tidy_answer(line)
        spoken = msgspec.json.decode(tidy, type=dict).get("protocol", wire.PROTOCOL)
        if spoken != wire.PROTOCOL:
            raise _BreachError(
                f"speaks protocol {spoken!r:.40}, and this bookcheck speaks {wire.PROTOCOL}"
            )
        welcome = msgspec.json.decode(tidy, type=wire.Welcome)
    except _UNREADABLE as error:
        raise _malformed(line, error) from None
    try:
        capabilities = capabilities_named(welcome.capabilities)
    except ValueError as error:
        raise _BreachError(f"declared an {printable(str(error))}") from None
    try:
        terms = terms_named(welcome.terms)
    except ValueError as error:
        raise _BreachError(f"declared a term wrongly: {printable(str(error))}") from None
    name, version = printable(welcome.name[:200]), printable(welcome.version[:200])
    return EngineInfo(name, version, capabilities, terms)


def _malformed(line: bytes, error: Exception) -> _BreachError:
    first, _, rest = line.partition(b"\n")
    if said := _complaint_in(first):
        return _BreachError(f"reported an error: {said}")
    if not first.startswith(b"{"):
        return _BreachError(f"sent {_excerpt(first)}, which is not a JSON object; log to stderr")
    if rest:
        return _BreachError(
            f"sent more than one line, where a reply is exactly one: {_excerpt(first)} "
            f"and then {_excerpt(rest)}"
        )
    cause = _FRACTION.sub("Expected a whole number, as 5 or 5.0", str(error)[:300])
    return _BreachError(f"broke the protocol: {printable(cause)}, in {_excerpt(line)}")


def _complaint_in(line: bytes) -> str:
    try:
        return printable(msgspec.json.decode(line, type=wire.Complaint).error[:2000])
    except _UNREADABLE:
        return ""


def _excerpt(data: bytes | bytearray, most: int = 300) -> str:
    shown = printable(data[:most].decode(errors="replace").partition("\n")[0].strip())
    return f"`{shown}{'...' if len(data) > most else ''}`"
