"""Offers an adapter's engine over FIX, with a control channel beside it."""

import selectors
import socket
import threading
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from datetime import date

from bookcheck.adapters.fix.profile import LOOPBACK
from bookcheck.adapters.fix.serving.gateway import Gateway
from bookcheck.adapters.fix.transport.link import Link, describe
from bookcheck.adapters.fix.transport.session import Identity, Session
from bookcheck.adapters.fix.wire import BEGIN_STRINGS, FixError, Garbled, Kind, Message, Tag
from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.stdio.server import serve_lines
from bookcheck.adapters.stdio.wire import Complaint, line_of
from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import EngineInfo
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event
from bookcheck.protocol.settings import Product, Settings, Venue

PATIENCE = 10.0
"""Seconds for a client to log on, or to read what it is sent."""

_TICK = 0.1
_HANDOVER = 1.0


def serve_fix(adapter: Adapter, port: int, control_port: int | None, host: str = LOOPBACK) -> None:
    """Runs until interrupted. Port 0 picks a free one."""
    with ExitStack() as stack:
        orders = stack.enter_context(_listen(host, port))
        control = None if control_port is None else stack.enter_context(_listen(host, control_port))
        acceptor = Acceptor(adapter, orders, control)
        for name, listener in (("FIX 4.2, 4.4 and 5.0", orders), ("Control", control)):
            if listener:
                print(f"{name} on {host}:{listener.getsockname()[1]}", flush=True)
        with suppress(KeyboardInterrupt):
            acceptor.run()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        cause = describe(error).partition(" (while")[0]
        raise InputError(f"cannot listen on {host}:{port}: {cause}") from None


@dataclass(eq=False)
class _Client:
    link: Link
    session: Session | None = None
    since: float = field(default_factory=time.monotonic)


class Acceptor(Adapter):
    """Takes a Logon from anyone. As an adapter it is the far end of the control channel."""

    def __init__(
        self, adapter: Adapter, orders: socket.socket, control: socket.socket | None = None
    ) -> None:
        self._info = adapter.info()
        self._gateway = Gateway(adapter, sequenced=control is not None)
        self._orders, self._control = orders, control
        self._sessions: dict[tuple[Identity, str], Session] = {}
        self._clients: list[_Client] = []
        self._selector = selectors.DefaultSelector()
        self._lock = threading.Lock()
        self._controller = threading.Lock()
        self._stopped = threading.Event()
        today, venue, product = date.today(), Venue.CBOE, Product.OPTION
        settings = Settings.default(venue, product)
        self._gateway.control(Reset(venue, product, settings, today, trading_day=today))

    def info(self) -> EngineInfo:
        return self._info

    def handle(self, command: Command) -> Sequence[Event]:
        with self._lock:
            return self._gateway.control(command)

    def close(self) -> None:
        self._stopped.set()

    def run(self) -> None:
        for listener in filter(None, (self._orders, self._control)):
            listener.setblocking(False)
            self._selector.register(listener, selectors.EVENT_READ)
        try:
            while not self._stopped.is_set():
                ready = self._selector.select(_TICK)
                with self._lock:
                    self._step(ready)
        finally:
            for client in list(self._clients):
                if client.session:
                    client.session.log_out("the server is stopping")
                self._drop(client)
            self._selector.close()

    def _step(self, ready: list[tuple[selectors.SelectorKey, int]]) -> None:
        for key, _ in ready:
            if key.data:
                self._read(key.data)
            elif isinstance(key.fileobj, socket.socket):
                with suppress(OSError):
                    self._accept(key.fileobj)
        for client in list(self._clients):
            try:
                if client.session:
                    client.session.tick()
                    client.link.flush(client.session)
                elif time.monotonic() - client.since > PATIENCE:
                    self._drop(client)
            except FixError:
                self._drop(client)

    def _accept(self, listener: socket.socket) -> None:
        connection, _ = listener.accept()
        if listener is self._control:
            threading.Thread(target=self._serve_control, args=[connection], daemon=True).start()
        else:
            client = _Client(Link(connection, PATIENCE))
            self._clients.append(client)
            self._selector.register(connection, selectors.EVENT_READ, client)

    def _serve_control(self, connection: socket.socket) -> None:
        with suppress(OSError), connection:
            connection.setblocking(True)
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            with connection.makefile("rb") as requests, connection.makefile("wb") as replies:
                # A second run would reset the engine under the first.
                if not self._controller.acquire(timeout=_HANDOVER):
                    replies.write(line_of(Complaint("another run is using this engine")))
                    return
                try:
                    serve_lines(self, requests, replies)
                finally:
                    self._controller.release()

    def _read(self, client: _Client) -> None:
        try:
            for message in client.link.read():
                session = client.session or self._session_for(client, message)
                session.receive(message)
        except FixError:
            self._drop(client)

    def _session_for(self, client: _Client, logon: Message | Garbled) -> Session:
        if isinstance(logon, Garbled) or logon.kind != Kind.LOGON:
            raise FixError("the first message is not a Logon")
        identity = Identity.answering(logon)
        if not "".join(filter(None, identity)).isprintable():
            raise FixError("a CompID holds a control character")
        if (version := logon[Tag.BEGIN_STRING]) not in BEGIN_STRINGS.values():
            raise FixError("the Logon is in another version of FIX")
        fresh = Session(identity, self._gateway.receive, begin_string=version)
        session = self._sessions.setdefault((identity, version), fresh)
        if session.logged_on:
            client.session = fresh
            client.session.log_out(f"{identity.target} is logged on already")
            raise FixError("the session is in use")
        client.session = session
        return session

    def _drop(self, client: _Client) -> None:
        self._clients.remove(client)
        self._selector.unregister(client.link.socket)
        client.link.close(client.session)
