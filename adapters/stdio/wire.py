"""The JSON-lines protocol: a hello each way, then one reply line for each command line."""

from typing import Any, Union, get_args

from msgspec import Struct, ValidationError, defstruct
from msgspec.structs import asdict, astuple

from bookcheck.adapters.stdio.loose_json import tidy_answer, tidy_command
from bookcheck.protocol.codec import decoder, encode
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Decoded, Event

PROTOCOL = 1

LONGEST_LINE_MB = 64


class Hello(Struct, frozen=True, tag_field="type", tag="hello"):
    """The suite's first line."""

    protocol: int


class Welcome(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """The engine's answer to hello."""

    protocol: int
    name: str
    version: str
    capabilities: list[str]
    terms: list[str] = []


class Complaint(Struct, frozen=True):
    """Stands in for any answer that the engine cannot give. The scenario is an `error`."""

    error: str
    seq: int | None = None


def _strict_twin(kind: type[Struct], *fields: Any) -> type[Struct]:
    """The same message, but it writes every field and refuses one that it does not know."""
    return defstruct(
        kind.__name__,
        fields,
        bases=(kind,),
        namespace={"__doc__": kind.__doc__},
        tag=kind.__struct_config__.tag,
        frozen=True,
        kw_only=True,
        omit_defaults=False,
        forbid_unknown_fields=True,
    )


def _event_twin(kind: type[Struct]) -> type[Struct]:
    """A reason may be null, which is how most JSON libraries write a missing text."""
    reason = [("reason", str | None, None)] if "reason" in kind.__struct_fields__ else []
    return _strict_twin(kind, *reason)


_COMMAND_TWINS = {kind: _strict_twin(kind, ("seq", int)) for kind in get_args(Command)}
_EVENT_TWINS = {kind: _event_twin(kind) for kind in get_args(Event)}
_ORIGINALS = {twin: kind for kind, twin in (_COMMAND_TWINS | _EVENT_TWINS).items()}
_WITH_A_REASON = {kind for kind in _EVENT_TWINS if "reason" in kind.__struct_fields__}

Request: Any = Union[(Hello, *_COMMAND_TWINS.values())]
_StrictEvent: Any = Union[tuple(_EVENT_TWINS.values())]  # noqa: UP007


class Reply(Struct, frozen=True, forbid_unknown_fields=True):
    """Every event that the command with this `seq` caused, in order."""

    seq: int
    events: list[_StrictEvent]


_decode_request = decoder(Request).decode
_decode_reply = decoder(Reply).decode


def line_of(message: object) -> bytes:
    return encode(message) + b"\n"


def command_line(seq: int, command: Command) -> bytes:
    """An engine that declares no added terms never meets the field that holds them."""
    line = line_of(_COMMAND_TWINS[type(command)](*astuple(command), seq=seq))
    return line.replace(b',"terms":[]', b"")


def read_request(line: bytes) -> Hello | tuple[int, Command]:
    try:
        request = _decode_request(line)
    except ValidationError:
        request = _decode_request(tidy_command(line))
    if isinstance(request, Hello):
        return request
    *values, seq = astuple(request)
    return seq, _ORIGINALS[type(request)](*values)


def read_reply(line: bytes | bytearray) -> tuple[int, list[Event]]:
    try:
        reply = _decode_reply(line)
    except ValidationError:
        reply = _decode_reply(tidy_answer(line))
    return reply.seq, Decoded(map(_plain_event, reply.events))


def _plain_event(twin: Struct) -> Any:
    kind = _ORIGINALS[type(twin)]
    if kind not in _WITH_A_REASON:
        return kind(*astuple(twin))
    fields = asdict(twin)
    fields["reason"] = fields["reason"] or ""
    return kind(**fields)
