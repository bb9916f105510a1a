"""Engines on loopback for the FIX tests: the real acceptor, and one that follows a script."""

import select
import socket
import threading
import time
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path

from bookcheck.adapters.fix.adapter import FixAdapter
from bookcheck.adapters.fix.profile import Control, FixProfile
from bookcheck.adapters.fix.serving.acceptor import Acceptor
from bookcheck.adapters.fix.transport.link import Link
from bookcheck.adapters.fix.transport.session import Identity, Session
from bookcheck.adapters.fix.wire import FixError, Message
from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.commands import NewOrder, Reset
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Settings, Venue

RESET = Reset(Venue.CBOE, Product.OPTION, Settings(), date(2026, 1, 5))
P = Price.parse


def order(id, qty=10, price="1.05", **terms):
    side = Side.BUY if id.startswith("B") else Side.SELL
    return NewOrder(id, side, qty, price and P(price), **({"firm": id} | terms))


def frame(text, length=0, checksum=0):
    """Encodes `35=0|34=1` without the product's codec. The numbers put its totals out."""
    body = (text.replace("|", "\x01") + "\x01").encode()
    head = f"8=FIX.4.2\x019={len(body) + length}\x01".encode() + body
    return head + f"10={(sum(head) + checksum) % 256:03}\x01".encode()


def listener():
    return socket.create_server(("127.0.0.1", 0))


def port_of(server):
    return server.getsockname()[1]


@contextmanager
def connected(port, timeout=5.0, folder=Path(), capabilities=None, **profile):
    fix = FixProfile(port=port, **profile)
    assert not list(fix.problems(["ISO"]))
    adapter = FixAdapter(fix, capabilities=capabilities, folder=folder, timeout=timeout)
    try:
        adapter.handle(RESET)
        yield adapter
    finally:
        with suppress(EngineError):
            adapter.close()


@contextmanager
def served(adapter=None):
    """Yields the FIX port and the control channel."""
    with listener() as orders, listener() as control:
        acceptor = Acceptor(adapter or ReferenceAdapter(), orders, control)
        thread = threading.Thread(target=acceptor.run)
        thread.start()
        try:
            yield port_of(orders), Control(port=port_of(control))
        finally:
            acceptor.close()
            thread.join()


class ScriptedEngine:
    """Logs anyone on, one at a time, and calls `script(engine, message)` for each request."""

    def __init__(self, script=None, tls=None):
        self.script = script or (lambda engine, message: engine.acknowledge(message))
        self.tamper = self.on_logon = self.deaf_to = None
        self.received = []
        self._tls = tls
        self._due = []
        self._listener = listener()
        self.port = port_of(self._listener)
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._run)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._stopped.set()
        self._thread.join()
        self._listener.close()

    def requests(self, kind="D"):
        return [message for message in self.received if message.get(35) == kind]

    def report(self, request, exec_type, **fields):
        """Takes other fields as `t32=5`."""
        common = {37: "O" + request.get(41, request[11]), 11: request[11], 17: time.monotonic_ns()}
        state = {20: 0, 150: exec_type, 39: exec_type}
        self.session.send("8", common | state | {int(k[1:]): v for k, v in fields.items()})

    def acknowledge(self, request):
        self.report(request, "4" if request[35] == "F" else "0")

    def fill(self, request, qty, price="1.05", **fields):
        self.report(request, "1", t32=qty, t31=price, **fields)

    def later(self, seconds, action):
        self._due.append((time.monotonic() + seconds, action))

    def write(self, data):
        self.link.socket.settimeout(5)
        self.link.socket.sendall(data)

    def hang_up(self):
        raise FixError

    def _run(self):
        while not self._stopped.is_set():
            if select.select([self._listener], [], [], 0.01)[0]:
                connection, _ = self._listener.accept()
                with suppress(FixError, OSError):
                    if self._tls:
                        connection = self._tls.wrap_socket(connection, server_side=True)
                    self._converse(connection)
                connection.close()

    def _converse(self, connection):
        self.link, self.session = Link(connection, 5), None
        try:
            while not self._stopped.is_set():
                select.select([connection], [], [], 0.005)
                for message in self.link.read():
                    self._receive(message)
                while self._due and self._due[0][0] <= time.monotonic():
                    self._due.pop(0)[1]()
                self._flush()
        finally:
            self._flush()

    def _receive(self, message):
        assert isinstance(message, Message)
        self.received.append(message)
        if self.session is None:
            self.session = Session(Identity.answering(message), lambda _, m: self.script(self, m))
            if self.on_logon:
                self.on_logon(self, message)
        if not (self.deaf_to and self.deaf_to(message)):
            self.session.receive(message)

    def _flush(self):
        if self.session and self.session.outbox:
            frames = [b"8=FIX" + each for each in self.session.outbox.split(b"8=FIX")[1:]]
            self.session.outbox.clear()
            self.write(b"".join(map(self.tamper or bytes, frames)))
