"""A pair of byte streams to an engine, on which nothing waits past a deadline."""

import socket
import time
from typing import Protocol

CHUNK = 64 * 1024


class Link(Protocol):
    """Deadlines are in `time.monotonic`. Passing one raises `TimeoutError`."""

    def send(self, data: bytes, deadline: float) -> None: ...

    def receive(self, deadline: float) -> bytes:
        """Whatever has arrived; empty once the other side has gone."""

    def close(self, patience: float = 0.0) -> None:
        """The other side has `patience` seconds to leave by itself."""

    def ending(self) -> str:
        """After `close`, how the other side went: `exited with status 1`."""

    def stderr(self) -> str:
        """The end of what the other side has logged."""


def seconds_until(deadline: float) -> float:
    left = deadline - time.monotonic()
    if left <= 0:
        raise TimeoutError
    return min(left, 24 * 3600)


class SocketLink:
    def __init__(self, host: str, port: int, timeout: float) -> None:
        self._socket = socket.create_connection((host, port), timeout)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def send(self, data: bytes, deadline: float) -> None:
        self._socket.settimeout(seconds_until(deadline))
        self._socket.sendall(data)

    def receive(self, deadline: float) -> bytes:
        self._socket.settimeout(seconds_until(deadline))
        return self._socket.recv(CHUNK)

    def close(self, patience: float = 0.0) -> None:
        self._socket.close()

    def ending(self) -> str:
        return "closed the connection"

    def stderr(self) -> str:
        return ""
