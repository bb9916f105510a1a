"""A log's lines as a stream, however it was saved or packed."""

import codecs
import gzip
import io
import json
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO

from bookcheck.audit.records import LINES
from bookcheck.files.errors import InputError
from bookcheck.files.text import MEGABYTE

LONGEST_LINE = MEGABYTE
MOST_EXPANSION = 250
"""Real logs shrink to a fiftieth at best. A file of one byte repeated shrinks to a thousandth."""
FREE_EXPANSION = 16 * MEGABYTE

_BLOCK = 256 * 1024
_GZIP = b"\x1f\x8b"
_OTHER_PACKINGS = {b"PK\x03\x04": "zip", b"BZh9": "bzip2", b"\xfd7zX": "xz", b"(\xb5/\xfd": "zstd"}


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("windows-1252", "replace"), error.end


codecs.register_error("bookcheck-windows-1252", _as_windows_1252)


class _Counted(io.RawIOBase):
    def __init__(self, source: IO[bytes], on_read: Callable[[int], None]) -> None:
        self._source, self._on_read = source, on_read
        self.count = 0
        self.head = source.read(4)
        self._unread = self.head

    def read(self, size: int = -1) -> bytes:
        data, self._unread = self._unread[:size], self._unread[size:]
        data += self._source.read(size - len(data))
        self.count += len(data)
        self._on_read(len(data))
        return data


class Log:
    """`head` is its first lines, for telling its format. `lines` reads it once, from the start."""

    def __init__(
        self, name: str, index: int, source: IO[bytes], on_read: Callable[[int], None]
    ) -> None:
        self.name = name
        self.stem = Path(name).name
        self.start = index * LINES
        self.length = 0
        """Its whole lines so far."""
        self.cut_at = 0
        """The place of a last line that has no line end, set before that line is given."""
        self.is_truncated = False
        """Whether its gzip data stops short."""
        self._blocks = self._decoded(self._unpacked(_Counted(source, on_read)))
        self._first = ""
        for block in self._blocks:
            self._first += block
            if len(self._first) >= 4 * _BLOCK:
                break
        self.head = self._first.split("\n", 5000)[:5000]

    def error(self, cause: str, place: int | None = None) -> InputError:
        return InputError(cause, self.name, place and place - self.start)

    def lines(self, longest: int = LONGEST_LINE, starter: str = "") -> Iterator[tuple[int, str]]:
        """A line too long is given in pieces if it holds many records that begin with `starter`."""
        place, rest, block = self.start + 1, "", self._first
        self._first = ""
        while block:
            *whole, rest = (rest + block).split("\n")
            if not starter and whole and max(map(len, whole)) > longest:
                raise self._too_long(longest, place + [len(x) > longest for x in whole].index(True))
            yield from enumerate(whole, place)
            place += len(whole)
            self.length = place - self.start - 1
            if starter and len(rest) > _BLOCK and (last := rest.rfind(starter)) > 0:
                yield place, rest[:last]
                rest = rest[last:]
            if len(rest) > longest:
                raise self._too_long(longest, place)
            block = next(self._blocks, "")
        if rest := rest.rstrip("\x1a\0"):
            self.cut_at = place
            yield place, rest

    def _too_long(self, longest: int, place: int) -> InputError:
        return self.error(f"the line is longer than the limit of {longest // MEGABYTE} MB", place)

    def _unpacked(self, raw: _Counted) -> Iterator[bytes]:
        if packing := _OTHER_PACKINGS.get(raw.head):
            raise self.error(f"is packed with {packing}; unpack it, or pipe it to 'audit -'")
        read = gzip.GzipFile(fileobj=raw).read1 if raw.head.startswith(_GZIP) else raw.read  # type: ignore[call-overload,unused-ignore]
        size = 0
        try:
            while block := read(_BLOCK):
                size += len(block)
                if size > max(FREE_EXPANSION, MOST_EXPANSION * raw.count):
                    raise self.error(
                        f"expands past the limit of {MOST_EXPANSION} times its size; "
                        "if it is a real log, unpack it first"
                    )
                yield block
        except EOFError:
            self.is_truncated = True
        except (gzip.BadGzipFile, zlib.error):
            raise self.error(f"its gzip data is damaged after {size:,} bytes") from None
        except OSError as error:
            raise self.error(f"cannot be read: {error.strerror}") from None

    def _decoded(self, blocks: Iterator[bytes]) -> Iterator[str]:
        """UTF-8, in which any other byte is Windows-1252, unless it begins as UTF-16 or 32 does."""
        block = next(blocks, b"")
        encoding = json.detect_encoding(block)
        errors = "bookcheck-windows-1252" if encoding.startswith("utf-8") else "replace"
        decoder = io.IncrementalNewlineDecoder(
            codecs.getincrementaldecoder(encoding)(errors), translate=True
        )
        while block:
            if text := _plain(decoder.decode(block)):
                yield text
            block = next(blocks, b"")
        if text := decoder.decode(b"", final=True):
            yield text


def _plain(text: str) -> str:
    """Files joined end to end have a byte-order mark in the middle."""
    return text if text.isascii() else text.replace("\ufeff", "").replace("\xa0", " ")
