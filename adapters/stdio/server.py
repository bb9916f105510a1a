"""The engine's side of the JSON-lines protocol, over any pair of byte streams."""

import os
import sys
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import IO

import msgspec

from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.stdio import wire
from bookcheck.files.text import MEGABYTE

LONGEST_COMMAND = 4 * MEGABYTE


class _Numbered(msgspec.Struct):
    seq: int


def serve_lines(adapter: Adapter, requests: IO[bytes], replies: IO[bytes]) -> None:
    """Answers every line, good or bad, until `requests` ends."""
    for line in _lines(requests):
        replies.write(answer(adapter, line))
        replies.flush()


def _lines(requests: IO[bytes]) -> Iterator[bytes]:
    while line := requests.readline(LONGEST_COMMAND + 1):
        rest = line
        while len(rest) > LONGEST_COMMAND and not rest.endswith(b"\n"):
            rest = requests.readline(LONGEST_COMMAND + 1)
        if not line.isspace():
            yield line


def answer(adapter: Adapter, line: bytes) -> bytes:
    if len(line) > LONGEST_COMMAND:
        return _complain(f"the line is longer than {LONGEST_COMMAND // MEGABYTE} MB")
    try:
        request = wire.read_request(line.removeprefix(b"\xef\xbb\xbf"))
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        return _complain(f"not a command: {str(error)[:300]}", _seq_in(line))
    if isinstance(request, wire.Hello):
        return _welcome(adapter, request)
    seq, command = request
    try:
        return wire.line_of(wire.Reply(seq, list(adapter.handle(command))))
    except Exception as error:
        return _complain(describe_exception(error), seq)


def _welcome(adapter: Adapter, hello: wire.Hello) -> bytes:
    if hello.protocol != wire.PROTOCOL:
        return _complain(f"protocol {hello.protocol} is unknown here; use {wire.PROTOCOL}")
    info = adapter.info()
    capabilities = sorted(map(str, info.capabilities))
    terms = sorted(info.terms)
    return wire.line_of(wire.Welcome(wire.PROTOCOL, info.name, info.version, capabilities, terms))


def _complain(cause: str, seq: int | None = None) -> bytes:
    return wire.line_of(wire.Complaint(cause.encode(errors="replace").decode(), seq))


def _seq_in(line: bytes) -> int | None:
    try:
        return msgspec.json.decode(line, type=_Numbered).seq
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        return None


def describe_exception(error: BaseException) -> str:
    """Its type and message, and the last place outside the transport that it passed through."""
    places = [
        f" ({frame.filename}, line {frame.lineno})"
        for frame in traceback.extract_tb(error.__traceback__)
        if Path(frame.filename).parent != Path(__file__).parent
        and not frame.filename.startswith("<")
        and "importlib" not in Path(frame.filename).parts
    ]
    return f"{type(error).__name__}: {error}{places[-1] if places else ''}"


def claim_stdio() -> tuple[IO[bytes], IO[bytes]]:
    """Takes stdin and stdout for the protocol. Whatever else is printed then goes to stderr."""
    sys.stdout.flush()
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nowhere, 0)
    os.close(nowhere)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return requests, replies
