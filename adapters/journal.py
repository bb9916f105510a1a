"""Records what an engine was told and what it answered, as the wire protocol's lines."""

import shutil
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO

from bookcheck.adapters.interface import Adapter, Wrapper
from bookcheck.adapters.stdio import wire
from bookcheck.files.errors import InputError
from bookcheck.files.text import MEGABYTE
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event


def start_journal(path: Path) -> None:
    """Empties the file. Call it once, before the adapters that add to it are made."""
    _open(path, "wb").close()


def journalled(make_adapter: Callable[[], Adapter], path: Path) -> Adapter:
    """For one of several workers that share the file."""
    return JournalAdapter(make_adapter(), path, shared=True)


class JournalAdapter(Wrapper):
    """Adds to the end of the file, as each command passes.

    If the file is `shared`, all from one reset to the next is held back and added in one piece,
    so that the lines of two engines never mix.
    """

    def __init__(self, adapter: Adapter, path: Path, *, shared: bool = False) -> None:
        super().__init__(adapter)
        self._path = path
        self._seq = 0
        try:
            self._file = _open(path, "ab")
        except InputError:
            adapter.close()
            raise
        self._held: IO[bytes] | None = SpooledTemporaryFile(MEGABYTE) if shared else None  # noqa: SIM115
        info = adapter.info()
        capabilities = sorted(map(str, info.capabilities))
        self._write(wire.line_of(wire.Hello(wire.PROTOCOL)))
        self._write(
            wire.line_of(wire.Welcome(wire.PROTOCOL, info.name, info.version, capabilities))
        )

    def handle(self, command: Command) -> Sequence[Event]:
        if isinstance(command, Reset):
            self._release()
        self._seq += 1
        self._write(wire.command_line(self._seq, command))
        try:
            events = self._adapter.handle(command)
        except Exception:
            # The error's own text stays out, since it may quote a FIX Logon.
            self._write(wire.line_of(wire.Complaint("the engine gave no answer", self._seq)))
            raise
        self._write(wire.line_of(wire.Reply(self._seq, list(events))))
        return events

    def send_ahead(self, command: Command) -> bool:
        return self._adapter.send_ahead(command)

    def close(self) -> None:
        try:
            self._release()
        finally:
            self._file.close()
            self._adapter.close()

    def _write(self, line: bytes) -> None:
        try:
            (self._held or self._file).write(line)
        except OSError as error:
            raise _unwritable(error, self._path) from None

    def _release(self) -> None:
        if self._held is None or not self._held.tell():
            return
        try:
            self._held.seek(0)
            _append_alone(self._held, self._file)
            self._held.seek(0)
            self._held.truncate()
        except OSError as error:
            raise _unwritable(error, self._path) from None


def _append_alone(source: IO[bytes], file: IO[bytes]) -> None:
    if sys.platform == "win32":
        file.write(source.read())
        return
    import fcntl

    fcntl.flock(file, fcntl.LOCK_EX)
    try:
        shutil.copyfileobj(source, file)
    finally:
        fcntl.flock(file, fcntl.LOCK_UN)


def _open(path: Path, mode: str) -> IO[bytes]:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        return path.open(mode, buffering=0)
    except OSError as error:
        raise _unwritable(error, path) from None


def _unwritable(error: OSError, path: Path) -> InputError:
    return InputError(f"cannot be written: {error.strerror}", path)
