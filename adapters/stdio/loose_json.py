"""Rewrites what ordinary JSON libraries write into the one spelling that the decoders take.

It is tried only on a line that a decoder has refused, so a line in that spelling pays nothing.
Nothing is rounded or guessed: what is still wrong is left for the decoder to name. That includes
a price as a JSON number, which may as well be cents or ticks as dollars.
"""

import re
from decimal import Decimal
from typing import Any

import msgspec

_AMOUNTS = ("price", "gross", "net")
_WITH_A_LIMIT = ("replaced", "queued")
_EXPONENT = re.compile(r"[-+]?[0-9]{1,20}(\.[0-9]{1,20})?[eE][-+]?[0-9]{1,2}")
_EXACT_UP_TO = 2**53


def tidy_command(line: bytes) -> bytes:
    return msgspec.json.encode(_with_exact_numbers(msgspec.json.decode(line)))


def tidy_answer(line: bytes | bytearray) -> bytes:
    """A reply, or the answer to hello."""
    answer = msgspec.json.decode(line)
    if not isinstance(answer, dict):
        return bytes(line)
    if isinstance(version := answer.get("version"), int | float):
        answer["version"] = str(version)
    if answer.get("error") == "":
        del answer["error"]
    # Go writes an empty list as null, and Lua writes it as an object.
    for name in ("events",) if "seq" in answer else ("capabilities", "terms"):
        if answer.get(name, ()) in (None, {}):
            answer[name] = []
    if isinstance(events := answer.get("events"), list):
        answer["events"] = list(map(_event, events))
    return msgspec.json.encode(_with_exact_numbers(_without_nulls(answer)))


def _event(event: Any) -> Any:
    """A library may write every field of every event, or leave out each one that is null."""
    if not isinstance(event, dict):
        return event
    limit = {"price": None} if event.get("type") in _WITH_A_LIMIT else {}
    return limit | _without_nulls(event)


def _without_nulls(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


def _with_exact_numbers(value: Any, name: str = "") -> Any:
    if isinstance(value, dict):
        return {key: _with_exact_numbers(each, key) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_with_exact_numbers, value))
    if name in _AMOUNTS and isinstance(value, str) and _EXPONENT.fullmatch(value):
        return f"{Decimal(value):f}"
    if isinstance(value, float) and value.is_integer() and abs(value) <= _EXACT_UP_TO:
        return int(value)
    return value
