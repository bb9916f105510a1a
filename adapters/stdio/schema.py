"""The JSON Schema of the JSON-lines protocol, derived from the messages themselves."""

import json
from dataclasses import dataclass
from typing import Any, TypeAlias

from msgspec import inspect

from bookcheck.adapters.stdio import wire
from bookcheck.protocol.capabilities import Capability

Schema: TypeAlias = dict[str, Any]

_SCALARS: dict[type, Schema] = {
    inspect.BoolType: {"type": "boolean"},
    inspect.DateType: {"type": "string", "format": "date"},
    inspect.DecimalType: {"type": "string"},
    inspect.IntType: {"type": "integer"},
    inspect.NoneType: {"type": "null"},
    inspect.StrType: {"type": "string"},
}
_PRICE = {"type": "string", "pattern": r"^-?[0-9]{1,15}(\.[0-9]{1,6}0*)?$"}


def _reference(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


@dataclass
class _Describer:
    """msgspec's own generator cannot write a default that is a `Price`."""

    definitions: dict[str, Schema]
    from_engine: bool

    def describe(self, kind: inspect.Type) -> Schema:
        match kind:
            case inspect.UnionType(types):
                return {"anyOf": [self.describe(each) for each in types]}
            case inspect.ListType() | inspect.VarTupleType():
                return {"type": "array", "items": self.describe(kind.item_type)}
            case inspect.DictType():
                return {"type": "object", "additionalProperties": self.describe(kind.value_type)}
            case inspect.EnumType(cls):
                self.definitions[cls.__name__] = {"enum": [member.value for member in cls]}
            case inspect.StructType(cls):
                self.definitions[cls.__name__] = self._object(kind)
            case inspect.CustomType(cls):
                pass
            case _:
                return _SCALARS[type(kind)]
        return _reference(cls.__name__)

    def _object(self, kind: inspect.StructType) -> Schema:
        """The suite sends every field; an engine may leave out those with a default."""
        tag = {kind.tag_field: {"const": kind.tag}} if kind.tag_field else {}
        required = [each.name for each in kind.fields if each.required or not self.from_engine]
        return {
            "type": "object",
            "properties": tag | {each.name: self.describe(each.type) for each in kind.fields},
            "required": [*tag, *required],
            "additionalProperties": not (self.from_engine and kind.forbid_unknown_fields),
        }


def schema_text() -> str:
    definitions: dict[str, Schema] = {"Price": _PRICE, "Capability": {"enum": list(Capability)}}
    requests = _Describer(definitions, from_engine=False).describe(inspect.type_info(wire.Request))
    answers = [
        _Describer(definitions, from_engine=True).describe(inspect.type_info(kind))
        for kind in (wire.Welcome, wire.Reply, wire.Complaint)
    ]
    definitions["Welcome"]["properties"]["capabilities"]["items"] = _reference("Capability")
    definitions["NewOrder"]["required"].remove("terms")
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"One line of bookcheck's JSON-lines protocol, version {wire.PROTOCOL}",
        "anyOf": [_reference("ToEngine"), _reference("FromEngine")],
        "$defs": {"ToEngine": requests, "FromEngine": {"anyOf": answers}, **definitions},
    }
    return json.dumps(schema, indent=2) + "\n"
