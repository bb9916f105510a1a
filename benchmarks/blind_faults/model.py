"""A blind fault: a few edits to the reference's source, and commands that show the difference.

Edited code sees its module's names and `_HELPERS`, and two more: `ex`, the exchange, and `memo`, a
dict that lasts until that engine's next reset.
"""

import ast
import inspect
import struct
import textwrap
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pkgutil import resolve_name
from typing import Any, NamedTuple

from msgspec import structs

from bookcheck.exploration.faults.model import Fault, swap
from bookcheck.protocol.commands import Command, Reset, TimeInForce
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.protocol.settings import Product
from bookcheck.reference_engine.engine import Engine

Witness = Callable[[], list[Command]]

_HELPERS = {
    "PENNY": PENNY,
    "Price": Price,
    "Side": Side,
    "TimeInForce": TimeInForce,
    "altered": structs.replace,
    "float32": lambda number: struct.unpack("f", struct.pack("f", number))[0],
    "int32": lambda number: (number + 2**31) % 2**32 - 2**31,
    "islice": islice,
}


@dataclass(frozen=True)
class BlindFault:
    fault: Fault
    product: Product
    witness: Witness


class Edit(NamedTuple):
    target: str
    """A function or method, named from the reference engine's package."""
    change: Callable[[str], str]


def edit(target: str, old: str, *new: str) -> Edit:
    """Replaces text that occurs once. Further lines take the indentation of the first."""

    def change(source: str) -> str:
        if source.count(old) != 1:
            raise LookupError(f"{target} does not hold {old!r} exactly once")
        line = source[: source.index(old)].rpartition("\n")[2]
        indent = " " * (len(line) - len(line.lstrip()))
        return source.replace(old, f"\n{indent}".join(new))

    return Edit(target, change)


def before(target: str, *lines: str) -> Edit:
    return Edit(target, partial(_surround, "\n".join(lines), "pass"))


def after(target: str, *lines: str) -> Edit:
    return Edit(target, partial(_surround, "pass", "\n".join(lines)))


def _surround(first: str, last: str, source: str) -> str:
    function = ast.parse(source).body[0]
    assert isinstance(function, ast.FunctionDef)
    guarded = ast.Try(function.body, [], [], ast.parse(last).body)
    function.body = [*ast.parse(first).body, guarded]
    return ast.unparse(function)


def blind(name: str, citation: str, mistake: str, witness: Witness, *edits: Edit) -> BlindFault:
    """The fault acts only in the product that its witness trades."""
    reset = witness()[0]
    assert isinstance(reset, Reset)
    fault = Fault(name, citation, mistake, partial(_applied, reset.product, edits))
    return BlindFault(fault, reset.product, witness)


@contextmanager
def _applied(product: Product, edits: tuple[Edit, ...]) -> Iterator[None]:
    handle = Engine.handle
    scopes: list[dict[str, Any]] = []
    is_active = False

    def handle_with_fault(engine: Engine, command: Command) -> list[Event]:
        nonlocal is_active
        exchange = engine._exchange
        if exchange is None or exchange.trades_options != (product is Product.OPTION):
            return handle(engine, command)
        memo = vars(exchange).setdefault("memo", {})
        for scope in scopes:
            scope.update(ex=exchange, memo=memo)
        is_active = True
        try:
            return handle(engine, command)
        finally:
            is_active = False

    def either(right: Callable[..., Any], wrong: Callable[..., Any]) -> Callable[..., Any]:
        return lambda *args, **named: (wrong if is_active else right)(*args, **named)

    with ExitStack() as undo:
        originals = {
            e.target: resolve_name(f"bookcheck.reference_engine.{e.target}") for e in edits
        }
        for target, original in originals.items():
            source = textwrap.dedent(inspect.getsource(original))
            for each in edits:
                source = each.change(source) if each.target == target else source
            scopes.append({**original.__globals__, **_HELPERS, "implements": _uncited})
            exec(source, scopes[-1])
            undo.enter_context(swap(original, either(original, scopes[-1][original.__name__]))())
        for scope, original in zip(scopes, originals.values(), strict=True):
            scope.update(original.__globals__)  # The edited functions may call one another.
        undo.enter_context(swap(handle, handle_with_fault)())
        yield


def _uncited(*_citations: str) -> Callable[[object], object]:
    return lambda function: function


def answers(commands: list[Command]) -> list[list[Event]]:
    """What a new engine says to each command, without its reasons."""
    engine = Engine()
    return [[_unexplained(event) for event in engine.handle(command)] for command in commands]


def _unexplained(event: Event) -> Event:
    return structs.replace(event, reason="") if hasattr(event, "reason") else event


def is_observable(blind_fault: BlindFault) -> bool:
    """Whether the witness gets other answers with the fault than without. No fault here is a
    crash, so an exception means that an edit does not fit the reference, and is raised."""
    commands = blind_fault.witness()
    right = answers(commands)
    with blind_fault.fault.applied():
        return answers(commands) != right
