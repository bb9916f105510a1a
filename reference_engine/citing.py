"""Ties each function to the paragraphs that it implements."""

from collections.abc import Callable
from importlib import import_module
from typing import TypeVar

F = TypeVar("F", bound=Callable[..., object])

_CITED: dict[Callable[..., object], tuple[str, ...]] = {}


def implements(*citations: str) -> Callable[[F], F]:
    def register(function: F) -> F:
        _CITED[function] = citations
        return function

    return register


def cited_functions() -> dict[Callable[..., object], tuple[str, ...]]:
    import_module("bookcheck.reference_engine.engine")
    return dict(_CITED)
