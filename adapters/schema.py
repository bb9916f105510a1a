"""The JSON Schema of the JSON-lines protocol, derived from the messages themselves."""

import json
from typing import Any

import msgspec

from bookcheck.adapters import wire
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.prices import Price

_PRICE = {"type": "string", "pattern": r"^-?[0-9]{1,15}(\.[0-9]{1,6}0*)?$"}


def _describe(kind: type) -> dict[str, Any]:
    if kind is Price:
        return {"$ref": "#/$defs/Price"}
    raise NotImplementedError


def schema_text() -> str:
    answers = (wire.Welcome, wire.Reply, wire.Complaint)
    (requests, *references), definitions = msgspec.json.schema_components(
        (wire.Request, *answers), schema_hook=_describe
    )
    definitions["Price"] = _PRICE
    definitions["Capability"] = {"enum": list(Capability)}
    definitions["Welcome"]["properties"]["capabilities"]["items"] = {"$ref": "#/$defs/Capability"}
    definitions["ToEngine"] = requests
    definitions["FromEngine"] = {"anyOf": references}
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"One line of bookcheck's JSON-lines protocol, version {wire.PROTOCOL}",
        "anyOf": [{"$ref": "#/$defs/ToEngine"}, {"$ref": "#/$defs/FromEngine"}],
        "$defs": definitions,
    }
    return json.dumps(json.loads(wire.line_of(schema)), indent=2) + "\n"
