"""An engine as a child process, spoken to on its stdin and stdout."""

import contextlib
import os
import select
import shlex
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, Any, cast

from bookcheck.adapters.stdio.links import CHUNK, Link, seconds_until
from bookcheck.files.printable import printable

STDERR_BYTES = 4000
STDERR_LINES = 30
KEEPER = Path(__file__).with_name("process_group.py")


def split_command(text: str) -> list[str]:
    """Splits as a shell would, but runs none: no variables, pipes or wildcards."""
    words = shlex.split(text.replace("\\", "\\\\") if os.name == "nt" else text)
    if not words or not words[0]:
        raise ValueError("the command is empty")
    if "\0" in text:
        raise ValueError("the command holds a NUL")
    return words


def start_child(command: Sequence[str], folder: Path) -> Link:
    return _WindowsChild(command, folder) if os.name == "nt" else _PosixChild(command, folder)


class _Child:
    def __init__(self, command: Sequence[str], folder: Path, **options: Any) -> None:
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(
            command, cwd=folder, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, **options
        )
        self._stdin = cast(IO[bytes], self._process.stdin)
        self._stdout = cast(IO[bytes], self._process.stdout)
        self._ending = ""
        self._tail = b""
        self._drain = threading.Thread(target=self._keep_end_of_stderr, daemon=True)
        self._drain.start()

    def _keep_end_of_stderr(self) -> None:
        with cast(IO[bytes], self._process.stderr) as stream:
            while chunk := stream.read(CHUNK):
                self._tail = (self._tail + chunk[-STDERR_BYTES:])[-STDERR_BYTES:]

    def stderr(self) -> str:
        self._drain.join(0.1)  # Lets it catch up with an engine that is still running.
        lines = self._tail.decode(errors="replace").rstrip().splitlines()
        return printable("\n".join(lines[-STDERR_LINES:]))

    def ending(self) -> str:
        return self._ending

    def _finish(self) -> None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        self._stdout.close()
        self._drain.join(1)


class _PosixChild(_Child):
    """The keeper stands between us and the engine, in a session that Ctrl-C does not reach."""

    def __init__(self, command: Sequence[str], folder: Path) -> None:
        self._lifeline, theirs = socket.socketpair()
        with theirs:
            kept = [sys.executable, "-I", "-S", str(KEEPER), str(theirs.fileno()), *command]
            super().__init__(kept, folder, pass_fds=[theirs.fileno()], start_new_session=True)
        os.set_blocking(self._stdin.fileno(), False)
        self._readable, self._writable = select.poll(), select.poll()
        self._readable.register(self._stdout, select.POLLIN)
        self._writable.register(self._stdin, select.POLLOUT)

    def send(self, data: bytes, deadline: float) -> None:
        while data := data[self._stdin.write(data) or 0 :]:
            self._writable.poll(1000 * seconds_until(deadline))

    def receive(self, deadline: float) -> bytes:
        while not self._readable.poll(1000 * seconds_until(deadline)):
            pass
        return self._stdout.read(CHUNK)

    def close(self, patience: float = 0.0) -> None:
        try:
            self._stdin.close()
            self._lifeline.settimeout(patience)
            self._ending = printable(self._lifeline.recv(CHUNK).decode(errors="replace"))
        except OSError:
            self._ending = "closed its stdin or stdout"
        finally:
            with self._lifeline, contextlib.suppress(OSError):
                self._lifeline.shutdown(socket.SHUT_RDWR)
            self._finish()


class _WindowsChild(_Child):
    """Pipes cannot be polled there, so a timer ends the engine to unblock them."""

    def send(self, data: bytes, deadline: float) -> None:
        with self._watched(deadline):
            while data := data[self._stdin.write(data) :]:
                pass

    def receive(self, deadline: float) -> bytes:
        with self._watched(deadline):
            return self._stdout.read(CHUNK)

    def close(self, patience: float = 0.0) -> None:
        try:
            self._stdin.close()
            self._ending = f"exited with status {self._process.wait(patience)}"
        except subprocess.TimeoutExpired:
            self._ending = "closed its stdin or stdout"
            self._kill()
        self._finish()

    @contextlib.contextmanager
    def _watched(self, deadline: float) -> Iterator[None]:
        timer = threading.Timer(seconds_until(deadline), self._kill)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            seconds_until(deadline)

    def _kill(self) -> None:
        subprocess.run(
            ["taskkill", "/F", "/T", "/PID", str(self._process.pid)], capture_output=True
        )
