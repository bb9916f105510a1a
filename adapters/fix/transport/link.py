"""A socket that carries a session."""

import socket
import ssl
from contextlib import suppress

from bookcheck.adapters.fix.transport.session import Session
from bookcheck.adapters.fix.wire import FixError, Framer, Garbled, Message

_CHUNK = 64 * 1024


class ClosedError(FixError):
    """The other side hung up."""


class Link:
    def __init__(self, connection: socket.socket, timeout: float) -> None:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket = connection
        self.framer = Framer()
        self.bytes_read = 0
        self._timeout = timeout

    def read(self) -> list[Message | Garbled]:
        """Whatever has arrived, without waiting."""
        self.socket.setblocking(False)
        try:
            data = self.socket.recv(_CHUNK)
        except (BlockingIOError, ssl.SSLWantReadError, ssl.SSLWantWriteError):
            return []
        except OSError as error:
            kind = ClosedError if isinstance(error, ConnectionResetError) else FixError
            raise kind(f"the connection broke: {describe(error)}") from None
        if not data:
            raise ClosedError("it closed the connection")
        self.bytes_read += len(data)
        self._acknowledge()
        return list(self.framer.feed(data))

    def _acknowledge(self) -> None:
        """Under Nagle's algorithm the other side holds its next message until it has our ACK."""
        if hasattr(socket, "TCP_QUICKACK"):
            with suppress(OSError):
                self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)

    def flush(self, session: Session) -> None:
        if not session.outbox:
            return
        data, session.outbox = session.outbox, bytearray()
        try:
            self.socket.settimeout(self._timeout)
            self.socket.sendall(data)
        except OSError as error:
            raise FixError(f"the connection broke: {describe(error)}") from None

    def close(self, session: Session | None) -> None:
        """Sends what the session has left to say, if the other side is still listening."""
        if session:
            self._timeout = 0
            with suppress(FixError):
                self.flush(session)
            session.disconnect()
        self.socket.close()


def describe(error: OSError) -> str:
    if isinstance(error, ssl.SSLCertVerificationError):
        return f"its certificate is not trusted ({error.verify_message})"
    return error.strerror or str(error)
