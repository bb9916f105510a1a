"""Reads YAML into msgspec structs, and reports every mistake with its line.

Scalars are typed by the field that they fill, not by YAML's guess, so `version: 1.10` stays
"1.10" and a price is never a float. Field names ignore letter case, and `-`, `_` and space in
them are the same.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Generic, Literal, TypeVar, Union, get_args, get_origin

import msgspec
import yaml

from bookcheck.files.errors import InputError, suggestion
from bookcheck.files.text import MEGABYTE, read_text

T = TypeVar("T")
Place = tuple[str | int, ...]

MAX_BYTES = 8 * MEGABYTE
MAX_DEPTH = 40
MAX_NODES = 500_000

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_fields_of = cache(msgspec.structs.fields)


@dataclass(frozen=True)
class Document(Generic[T]):
    value: T
    path: Path
    lines: dict[Place, int]

    def error(self, cause: str, *place: str | int) -> InputError:
        """An error at a place given by field names, keys and indexes: `"known_failures", 2`."""
        while place not in self.lines:
            place = place[:-1]
        return InputError(cause, self.path, self.lines[place])


def read_yaml(path: Path, kind: type[T]) -> Document[T]:
    """A class with a `parse(text)` method, such as `Price`, is read from a scalar through it."""
    root = _compose(read_text(path, MAX_BYTES), path)
    reader = _Reader(path)
    value = reader.read(root, kind, ())
    if reader.errors:
        raise InputError.of_all(sorted(reader.errors, key=lambda error: error.line or 0))
    return Document(value, path, reader.lines)


def _compose(text: str, path: Path) -> yaml.Node:
    try:
        depth = 0
        for event in yaml.parse(text, _LOADER):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > MAX_DEPTH:
                line = event.start_mark.line + 1 if event.start_mark else None
                raise InputError(f"nests deeper than {MAX_DEPTH}", path, line)
        root: yaml.Node | None = yaml.compose(text, _LOADER)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        cause = ", ".join(filter(None, (error.context, error.problem)))
        raise InputError(f"is not valid YAML: {cause}", path, line) from None
    except yaml.YAMLError as error:
        raise InputError(f"is not valid YAML: {str(error).splitlines()[0]}", path) from None
    if root is None:
        raise InputError("is empty", path)
    return root


def _folded(name: str) -> str:
    return name.strip().lower().replace("-", "_").replace(" ", "_")


def _is_null(node: yaml.Node) -> bool:
    return node.tag == "tag:yaml.org,2002:null"


@dataclass
class _Reader:
    path: Path
    errors: list[InputError] = field(default_factory=list)
    lines: dict[Place, int] = field(default_factory=dict)

    def read(self, node: yaml.Node, kind: Any, place: Place) -> Any:
        self.lines.setdefault(place, node.start_mark.line + 1)
        if len(self.lines) > MAX_NODES or len(place) > MAX_DEPTH:
            raise InputError(f"expands past {MAX_NODES} values or {MAX_DEPTH} levels", self.path)
        try:
            return self._convert(node, kind, place)
        except ValueError as error:
            self._note(str(error), node, place)
            return None

    def _note(self, cause: str, node: yaml.Node, place: Place) -> None:
        names = [part for part in place if isinstance(part, str)]
        prefix = f"{names[-1]}: " if names else ""
        self.errors.append(InputError(prefix + cause, self.path, node.start_mark.line + 1))

    def _convert(self, node: yaml.Node, kind: Any, place: Place) -> Any:
        origin, args = get_origin(kind), get_args(kind)
        if not node.tag.startswith("tag:yaml.org,2002:") or "python/" in node.tag:
            raise ValueError(f"the YAML tag {node.tag} is not allowed")
        if origin in (Union, UnionType):
            if _is_null(node) and NoneType in args:
                return None
            fitting = [arg for arg in args if isinstance(node, _node_type(arg))]
            return self._convert(node, (fitting or args)[0], place)
        if _is_null(node) and origin in (list, tuple, frozenset, dict):
            return origin()
        if _is_null(node) or not isinstance(node, _node_type(kind)):
            shapes = {yaml.MappingNode: "keys with values", yaml.SequenceNode: "a list"}
            raise ValueError(f"expected {shapes.get(_node_type(kind), 'a single value')}")
        if origin is dict:
            return {
                self.read(key, args[0], (*place, name)): self.read(value, args[1], (*place, name))
                for name, key, value in self._entries(node, place, str)
            }
        if isinstance(node, yaml.SequenceNode):
            items = enumerate(node.value)
            return origin(self.read(item, args[0], (*place, index)) for index, item in items)
        if isinstance(node, yaml.MappingNode):
            return self._struct(node, kind, place)
        return _scalar(node.value, kind)

    def _entries(
        self, node: yaml.Node, place: Place, fold: Callable[[str], str]
    ) -> Iterator[tuple[str, yaml.Node, yaml.Node]]:
        seen = set()
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                self._note("a key must be a single value", key, place)
            elif (name := fold(key.value)) in seen:
                self._note(f"'{key.value}' is given twice", key, place)
            else:
                seen.add(name)
                yield name, key, value

    def _struct(self, node: yaml.Node, kind: Any, place: Place) -> Any:
        known = {_folded(each.encode_name): each for each in _fields_of(kind)}
        errors_before = len(self.errors)
        values = {}
        for name, key, value in self._entries(node, place, _folded):
            if each := known.get(name):
                self.lines[(*place, each.name)] = key.start_mark.line + 1
                values[each.name] = self.read(value, each.type, (*place, each.name))
            else:
                hint = suggestion(key.value, (each.encode_name for each in known.values()))
                self._note(f"unknown key '{key.value}'{hint}", key, place)
        for each in known.values():
            if each.required and each.name not in values:
                self._note(f"'{each.encode_name}' is missing", node, place)
        return kind(**values) if len(self.errors) == errors_before else None


def _node_type(kind: Any) -> type[Any]:
    origin = get_origin(kind)
    if origin in (list, tuple, frozenset):
        return yaml.SequenceNode
    if origin is dict or (isinstance(kind, type) and issubclass(kind, msgspec.Struct)):
        return yaml.MappingNode
    return yaml.ScalarNode


def _scalar(text: str, kind: Any) -> Any:
    if kind is str:
        return text
    if hasattr(kind, "parse"):
        return kind.parse(text)
    choices: dict[str, Any] = {}
    if kind is bool:
        choices = _BOOLEANS
    elif get_origin(kind) is Literal:
        choices = {str(choice): choice for choice in get_args(kind)}
    elif isinstance(kind, type) and issubclass(kind, Enum):
        choices = {str(member.value): member for member in kind}
    if choices:
        for name, choice in choices.items():
            if _folded(name) == _folded(text):
                return choice
        hint = suggestion(text, choices)
        raise ValueError(f"'{text}' is not one of {', '.join(choices)}{hint}")
    try:
        return msgspec.convert(text.strip(), kind, strict=False)
    except msgspec.ValidationError as error:
        wanted = {"date": "a date like 2027-01-15", "int": "a whole number", "float": "a number"}
        expected = wanted.get(getattr(kind, "__name__", ""), f"valid ({error})")
        raise ValueError(f"'{text}' is not {expected}") from None
