"""Turns written steps into commands and checks, so that no mistake waits for an engine."""

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from bookcheck.files.errors import InputError, suggestion
from bookcheck.protocol.commands import Reset
from bookcheck.steps import given, then, when
from bookcheck.steps.forms import Form, Forms, Phrase, plain_text
from bookcheck.steps.loading.additions import NO_ADDITIONS, Additions
from bookcheck.steps.loading.gherkin_files import WrittenStep
from bookcheck.steps.market_state import Stage
from bookcheck.steps.script import Step
from bookcheck.steps.values import RowError
from bookcheck.steps.wording import excerpt

LONGEST_CAUSE = 1000
ACTING = Forms([*given.FORMS, *when.FORMS])
VOCABULARY = (*ACTING, *then.FORMS)

# Wordings that share a form with another, so that a slip in one finds the right suggestion.
_VARIANTS = (
    "an option series on Cboe",
    "a stock on EDGX",
    "S1 sells 10 at 1.05",
    "the RTH session opens",
    "CLR may not view the risk settings of ACM1",
    "MM1 does not meet its two-sided obligation",
)
EXAMPLES = (*(form.example for form in VOCABULARY), *_VARIANTS)
_FIRST_STEPS = "'an option series on EDGX', 'an option series on Cboe' or 'a stock on EDGX'"
_PLACEHOLDER = re.compile(r"<[^<>]+>")


class Compiler:
    """Reads the steps of one scenario in turn, each against what the earlier ones set up."""

    def __init__(self, path: Path, additions: Additions = NO_ADDITIONS) -> None:
        self._path = path
        self._stage = Stage(additions)
        self._is_first = True

    def compile(self, step: WrittenStep) -> Step:
        form, words = check_shape(step, self._path)
        try:
            actions = tuple(form.read(self._stage, Phrase(words, step.table)))
            if self._is_first != any(isinstance(action, Reset) for action in actions):
                place = "must be the first step" if self._is_first else "can only be the first step"
                raise ValueError(f"{_FIRST_STEPS} {place}")
        except ValueError as error:
            line = error.line if isinstance(error, RowError) else step.line
            raise _mistake(str(error), step, self._path, line) from None
        self._is_first = False
        return Step(step.keyword, step.text, step.line, form.example, actions)


def compile_steps(
    written: Sequence[WrittenStep], path: Path, additions: Additions = NO_ADDITIONS
) -> tuple[Step, ...]:
    return tuple(map(Compiler(path, additions).compile, written))


@lru_cache(maxsize=4096)
def match_step(text: str) -> tuple[Form, tuple[str, ...]] | None:
    plain = plain_text(text)
    for form in VOCABULARY:
        if found := form.pattern.fullmatch(plain):
            return form, found.groups("")
    return None


def check_shape(
    step: WrittenStep, path: Path, others: Sequence[str] = ()
) -> tuple[Form, tuple[str, ...]]:
    """The step's form and its words. `others` are more steps that a slip may have meant."""
    matched = match_step(step.text)
    if not matched:
        hint = suggestion(step.text, [*EXAMPLES, *others])
        raise _mistake(f"unknown step {step.text[:200]!r}{hint}", step, path, step.line)
    if step.doc_string:
        raise InputError("no step takes a doc string, bar your own", path, step.doc_string.line)
    if matched[0].takes_table != bool(step.table):
        cause = "this step takes no table" if step.table else "this step needs a table"
        raise _mistake(cause, step, path, step.line)
    return matched


def _mistake(cause: str, step: WrittenStep, path: Path, line: int) -> InputError:
    return InputError(excerpt(_unfilled(step, line) or cause, LONGEST_CAUSE), path, line)


def _unfilled(step: WrittenStep, line: int) -> str | None:
    cells = next((row.cells for row in step.table if row.line == line), [step.text])
    found = _PLACEHOLDER.search(" ".join(cells))
    return f"{found[0]!r} is not a column of the scenario's Examples" if found else None
