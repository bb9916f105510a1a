"""The shape of an entry in the vocabulary."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from bookcheck.steps.loading.gherkin_files import Row
from bookcheck.steps.market_state import Stage
from bookcheck.steps.script import Action

IN_SYMBOL = r"(?: in (\S+))?"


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


class Forms(list[Form]):
    def add(self, example: str, pattern: str | None = None) -> Callable[[Reader], Reader]:
        """An example that ends in a colon takes a table. By default it is its own pattern."""

        def register(read: Reader) -> Reader:
            shape = pattern or example.removesuffix(":")
            self.append(Form(example, re.compile(shape, re.IGNORECASE), read))
            return read

        return register
