"""An entry in the vocabulary: both a step definition of pytest-bdd and a rule of the compiler."""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, wraps
from typing import NamedTuple, Protocol, TypeAlias

import pytest_bdd
from pytest_bdd.parsers import StepParser

from bookcheck.steps.loading.gherkin_files import Row
from bookcheck.steps.market_state import Stage
from bookcheck.steps.script import Action

IN_SYMBOL = r"(?: in (\S+))?"
TWO_SIDES = r"(\S+) ?[x\N{MULTIPLICATION SIGN}] ?(\S+)"


class Phrase(NamedTuple):
    """A step that matched a form: the words that vary, in order, and its table."""

    words: tuple[str, ...]
    table: Sequence[Row]


Reader: TypeAlias = Callable[[Stage, Phrase], Sequence[Action]]


@dataclass(frozen=True)
class Form:
    example: str
    pattern: re.Pattern[str]
    read: Reader

    @property
    def takes_table(self) -> bool:
        return self.example.endswith(":")


class StepTaker(Protocol):
    """What the fixture `bookcheck_market` gives a definition."""

    def take(self, form: Form) -> None:
        """Carries out the step that pytest-bdd has reached, and has found to be of this form."""


class Forms(list[Form]):
    def add(self, example: str, pattern: str | None = None) -> Callable[[Reader], Reader]:
        """Defines a step in the caller's module, for any keyword.

        An example that ends in a colon takes a table. By default it is its own pattern.
        """

        def register(read: Reader) -> Reader:
            shape = pattern or example.removesuffix(":")
            self.append(form := Form(example, re.compile(shape, re.IGNORECASE), read))
            pytest_bdd.step(_Parser(form), stacklevel=2)(_definition(form))
            return read

        return register


def form_of(definition: object) -> Form | None:
    """`None` for a step function that is not ours."""
    form = getattr(definition, "form", None)
    return form if isinstance(form, Form) else None


def _definition(form: Form) -> Callable[[StepTaker], None]:
    def carry_out(bookcheck_market: StepTaker) -> None:
        bookcheck_market.take(form)

    # pytest-bdd asks for the signature twice a step, which takes as long as the step itself.
    vars(carry_out).update(form=form, __signature__=inspect.signature(carry_out))
    return wraps(form.read)(carry_out)


class _Parser(StepParser):
    def __init__(self, form: Form) -> None:
        super().__init__(form.example)
        self._pattern = form.pattern

    def is_matching(self, name: str) -> bool:
        return self._pattern.fullmatch(plain_text(name)) is not None

    def parse_arguments(self, name: str) -> dict[str, str]:
        return {}


@lru_cache(maxsize=4096)
def plain_text(text: str) -> str:
    return " ".join(text.split()).removesuffix(":").rstrip()
