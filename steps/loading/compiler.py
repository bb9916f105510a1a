"""Turns written steps into commands and checks, so that no mistake waits for an engine."""

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from bookcheck.files.errors import InputError, suggestion
from bookcheck.protocol.commands import Reset
from bookcheck.steps import then, when
from bookcheck.steps.forms import Form, Phrase
from bookcheck.steps.loading.gherkin_files import WrittenStep
from bookcheck.steps.market_state import Stage
from bookcheck.steps.script import Step
from bookcheck.steps.values import RowError
from bookcheck.steps.wording import excerpt

LONGEST_CAUSE = 1000
VOCABULARY = (*when.FORMS, *then.FORMS)

# Wordings that share a form with another, so that a slip in one finds the right suggestion.
_VARIANTS = (
    "an option series on Cboe",
    "a stock on EDGX",
    "S1 sells 10 at 1.05",
    "the RTH session opens",
    "CLR may not view the risk settings of ACM1",
    "MM1 does not meet its two-sided obligation",
)
_FIRST_STEPS = "'an option series on EDGX', 'an option series on Cboe' or 'a stock on EDGX'"
_PLACEHOLDER = re.compile(r"<[^<>]+>")


def compile_steps(written: Sequence[WrittenStep], path: Path) -> tuple[Step, ...]:
    stage = Stage()
    steps: list[Step] = []
    for step in written:
        try:
            steps.append(_compile(step, stage, is_first=not steps))
        except ValueError as error:
            line = error.line if isinstance(error, RowError) else step.line
            cause = excerpt(_unfilled(step, line) or str(error), LONGEST_CAUSE)
            raise InputError(cause, path, line) from None
    return tuple(steps)


@lru_cache(maxsize=4096)
def match_step(text: str) -> tuple[Form, tuple[str, ...]] | None:
    plain = " ".join(text.split()).removesuffix(":").rstrip()
    for form in VOCABULARY:
        if found := form.pattern.fullmatch(plain):
            return form, found.groups("")
    return None


def _compile(step: WrittenStep, stage: Stage, is_first: bool) -> Step:
    matched = match_step(step.text)
    if not matched:
        known = [*(form.example for form in VOCABULARY), *_VARIANTS]
        raise ValueError(f"unknown step {step.text[:200]!r}{suggestion(step.text, known)}")
    form, words = matched
    if form.takes_table != bool(step.table):
        raise ValueError(f"this step {'needs a table' if form.takes_table else 'takes no table'}")
    actions = tuple(form.read(stage, Phrase(words, step.table)))
    if is_first != any(isinstance(action, Reset) for action in actions):
        place = "must be the first step" if is_first else "can only be the first step"
        raise ValueError(f"{_FIRST_STEPS} {place}")
    return Step(step.keyword, step.text, step.line, form.example, actions)


def _unfilled(step: WrittenStep, line: int) -> str | None:
    cells = next((row.cells for row in step.table if row.line == line), [step.text])
    found = _PLACEHOLDER.search(" ".join(cells))
    return f"{found[0]!r} is not a column of the scenario's Examples" if found else None
