"""A fault, and how it is put into the reference engine and taken out again."""

import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass, replace
from types import ModuleType
from typing import Any, TypeVar
from unittest.mock import patch

from bookcheck.reference_engine import engine
from bookcheck.reference_engine.rules import Amendment, Rules
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.dates import parameters_under
from bookcheck.rulebook.parameters import Parameters

F = TypeVar("F", bound=Callable[..., Any])
Substitution = Callable[[], AbstractContextManager[object]]

_ENGINE_PACKAGE = engine.__name__.rpartition(".")[0]


@dataclass(frozen=True)
class Fault:
    name: str
    citation: str
    """The paragraph that it misreads, or "foundations"."""
    misreading: str
    substitution: Substitution

    def applied(self) -> AbstractContextManager[object]:
        """While this is entered, every reference engine in the process has the fault."""
        return self.substitution()


def swap(original: F, replacement: F) -> Substitution:
    """Replaces a function or method wherever the engine holds it. A name imported anywhere else,
    as in the module that defines the fault, still means the original."""

    @contextmanager
    def substitute() -> Iterator[None]:
        owner, _, name = original.__qualname__.rpartition(".")
        with ExitStack() as undo:
            if owner:
                kind = getattr(sys.modules[original.__module__], owner)
                undo.enter_context(patch.object(kind, name, replacement))
            for table in _engine_tables():
                for key in [key for key, value in table.items() if value is original]:
                    table[key] = replacement
                    undo.callback(table.__setitem__, key, original)
            yield

    return substitute


def _engine_tables() -> list[dict[Any, Any]]:
    modules = [each for name, each in sys.modules.items() if name.startswith(_ENGINE_PACKAGE)]
    return [engine.HANDLERS, *map(vars, modules)]


def constant(module: ModuleType, name: str, value: object) -> Substitution:
    return lambda: patch.object(module, name, value)


def misstated(field: str, wrong: Callable[[Any], object]) -> Substitution:
    """One number of the rule text, given the right one."""

    def misstate(filings: Collection[str], catalogue: Catalogue) -> Parameters:
        right = parameters_under(filings, catalogue)
        change: dict[str, Any] = {field: wrong(getattr(right, field))}
        return replace(right, **change)

    return swap(parameters_under, misstate)


def stuck(amendment: Amendment, *, in_force: bool) -> Substitution:
    """An amendment that was never switched on, or was switched on early."""
    has = Rules.has
    return swap(has, lambda self, each: in_force if each is amendment else has(self, each))
