"""The suite's connections to an engine: logging on and off, and knowing when a reply has ended."""

import re
import select
import socket
import ssl
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

from bookcheck.adapters.fix.transport.link import ClosedError, Link, describe
from bookcheck.adapters.fix.transport.session import Identity, Session
from bookcheck.adapters.fix.wire import BEGIN_STRING, FixError, Message, Tag

MAX_REPLY_MB = 64

_TICK = 0.1
_LOGOUT_PATIENCE = 2.0
_LOGON_PAUSE = 0.2
_EXPECTED_NUMBER = re.compile(r"seq.*?expect\D{0,40}([0-9]{1,9})", re.IGNORECASE)


class Endpoint(NamedTuple):
    host: str
    port: int
    identity: Identity
    heartbeat: int
    logon_fields: Mapping[int, object]
    tls: ssl.SSLContext | None
    server_name: str
    begin_string: str = BEGIN_STRING


class Arrival(NamedTuple):
    connection: int
    message: Message


class LogonDroppedError(FixError):
    """The engine hung up on the Logon without a word, as it does on one that is not for it."""


class _NoConnectionError(FixError):
    pass


class Initiator:
    """Any `FixError` leaves it fit only to be closed. A thread keeps idle sessions alive."""

    def __init__(self, endpoints: Sequence[Endpoint], quiet: float, timeout: float) -> None:
        self.quiet, self.timeout = quiet, timeout
        self._links: list[tuple[Link, Session]] = []
        self._arrivals: list[Arrival] = []
        self._failure: FixError | None = None
        self._lock = threading.Lock()
        self._closed = threading.Event()
        try:
            for endpoint in endpoints:
                self._log_on(endpoint)
            # What an engine replays or cancels at logon belongs to no scenario.
            self.settle(self.deadline())
        except BaseException:
            self.close(politely=False)
            raise
        threading.Thread(target=self._keep_alive, daemon=True).start()

    def deadline(self) -> float:
        return time.monotonic() + self.timeout + self.quiet

    def send(self, connection: int, kind: str, fields: Mapping[int, object]) -> int:
        """Goes out with the next `settle`. Returns the message's sequence number."""
        with self._working():
            return self._links[connection][1].send(kind, fields)

    def take(self) -> list[Arrival]:
        """Whatever has arrived, without waiting."""
        with self._working():
            self._pump(0)
            return self._taken()

    def wait(self, deadline: float) -> list[Arrival]:
        """The next messages to arrive; none if the deadline comes first."""
        with self._working():
            self._pump_until(lambda: bool(self._arrivals), deadline)
            return self._taken()

    def settle(self, deadline: float, first: int | None = None) -> list[Arrival]:
        """Everything up to the end of a reply.

        The engine has dealt with a request once it answers a TestRequest on the connection that
        carried it. Only then can a TestRequest on the others come after their share of the reply.
        """
        with self._working():
            sessions = [session for _, session in self._links]
            if first is not None:
                self._barrier([sessions.pop(first)], deadline)
            self._barrier(sessions, deadline)
            while self.quiet and self._more_within(self.quiet):
                if time.monotonic() > deadline:
                    raise FixError(f"it was still sending reports after {self.timeout:g} s")
            if not self._pump_until(self._nothing_is_missing, deadline):
                raise FixError(self._why_stuck())
            return self._taken()

    def close(self, politely: bool = True) -> None:
        """With `politely`, waits a little for the engine to confirm each Logout."""
        self._closed.set()
        with self._lock:
            deadline = time.monotonic() + min(self.timeout, _LOGOUT_PATIENCE)
            links = self._links
            for link, session in links:
                if session.logged_on:
                    session.log_out()
                    self._links = [(link, session)]
                    with suppress(FixError):
                        self._pump_until(lambda: not politely, deadline)
                link.close(session)
            self._links = []

    @contextmanager
    def _working(self) -> Iterator[None]:
        with self._lock:
            if self._failure:
                raise self._failure
            yield

    def _log_on(self, endpoint: Endpoint) -> None:
        """With no reset of sequence numbers, a refusal tells us which one the engine expects."""
        try:
            try:
                self._try_logon(endpoint, 1)
            except FixError as error:
                expected = _EXPECTED_NUMBER.search(str(error))
                if not expected or Tag.RESET_SEQ_NUM_FLAG in endpoint.logon_fields:
                    raise
                link, session = self._links.pop()
                link.close(session)
                time.sleep(_LOGON_PAUSE)
                # One higher does no harm, and allows for our Logout having been counted.
                self._try_logon(endpoint, int(expected[1]) + 1)
        except _NoConnectionError:
            raise
        except FixError as error:
            who = f"{endpoint.identity.sender} to {endpoint.identity.target}"
            where = f"{endpoint.host}:{endpoint.port} in {endpoint.begin_string}"
            failed = f"the Logon from {who} at {where} failed: {error}"
            if isinstance(error, ClosedError):
                raise LogonDroppedError(f"{failed}; check the CompIDs and the version") from None
            raise FixError(failed) from None

    def _try_logon(self, endpoint: Endpoint, number: int) -> None:
        index = len(self._links)
        session = Session(
            endpoint.identity,
            lambda _, message: self._arrivals.append(Arrival(index, message)),
            begin_string=endpoint.begin_string,
        )
        self._links.append((Link(_connect(endpoint, self.timeout), self.timeout), session))
        if Tag.RESET_SEQ_NUM_FLAG not in endpoint.logon_fields:
            session.resume(number)
        session.log_on(endpoint.heartbeat, endpoint.logon_fields)
        if not self._pump_until(lambda: session.logged_on, self.deadline()):
            raise FixError(f"no answer within {self.timeout:g} s")

    def _barrier(self, sessions: Sequence[Session], deadline: float) -> None:
        for session in sessions:
            session.probe()
        if not self._pump_until(lambda: all(each.caught_up for each in sessions), deadline):
            raise FixError(self._why_stuck())

    def _nothing_is_missing(self) -> bool:
        return all(session.caught_up and not session.lost for _, session in self._links)

    def _why_stuck(self) -> str:
        for link, session in self._links:
            if session.lost:
                return f"it sent a garbled message, and did not resend it: {session.lost}"
            if session.missing:
                return f"it skipped message {session.missing}, and did not resend it"
            if link.framer.unread:
                return "it left a message unfinished; is its BodyLength (9) right?"
        return f"it did not answer a TestRequest within {self.timeout:g} s"

    def _more_within(self, seconds: float) -> bool:
        count = len(self._arrivals)
        return self._pump_until(lambda: len(self._arrivals) > count, time.monotonic() + seconds)

    def _pump_until(self, is_done: Callable[[], bool], deadline: float) -> bool:
        while not is_done():
            left = deadline - time.monotonic()
            self._pump(min(max(left, 0), _TICK))
            if left <= 0:
                return is_done()
        return True

    def _pump(self, seconds: float) -> None:
        for link, session in self._links:
            link.flush(session)
        ready, _, _ = select.select([link.socket for link, _ in self._links], [], [], seconds)
        for link, session in self._links:
            for message in link.read() if link.socket in ready else ():
                session.receive(message)
            if link.bytes_read > MAX_REPLY_MB * 1024 * 1024:
                raise FixError(f"it sent more than {MAX_REPLY_MB} MB in one reply")
            session.tick()
            link.flush(session)

    def _taken(self) -> list[Arrival]:
        for link, _ in self._links:
            link.bytes_read = 0
        arrivals, self._arrivals = self._arrivals, []
        return arrivals

    def _keep_alive(self) -> None:
        while not self._failure and not self._closed.wait(_TICK):
            with self._lock:
                try:
                    if self._links:
                        self._pump(0)
                except FixError as error:
                    self._failure = error


def _connect(endpoint: Endpoint, timeout: float) -> socket.socket:
    try:
        connection = socket.create_connection((endpoint.host, endpoint.port), timeout)
        if endpoint.tls:
            return endpoint.tls.wrap_socket(connection, server_hostname=endpoint.server_name)
    except (OSError, ValueError) as error:
        cause = describe(error) if isinstance(error, OSError) else error
        where = f"{endpoint.host}:{endpoint.port}"
        raise _NoConnectionError(f"no connection to {where}: {cause}") from None
    return connection
