"""What can be told of a vendor's own step functions, which we cannot see into as they run."""

import dis
import re
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass, field
from inspect import unwrap
from pathlib import Path
from types import CodeType, FunctionType, ModuleType

import pytest

from bookcheck.steps.forms import form_of
from bookcheck.steps.loading.gherkin_files import WrittenStep, kinds_of
from bookcheck.steps.wording import excerpt

_ASSERTS = re.compile(r"_*(assert|check|verify|expect)([_A-Z]\w*)?|fail|raises")
_NOT_THEIRS = {"bookcheck", "_pytest", *sys.stdlib_module_names}


@dataclass
class Progress:
    """A scenario's steps, and the function of each one that pytest-bdd has begun."""

    steps: list[WrittenStep] = field(default_factory=list)
    functions: list[Callable[..., object]] = field(default_factory=list)

    @property
    def current(self) -> WrittenStep | None:
        return self.steps[len(self.functions) - 1] if self.steps and self.functions else None

    @property
    def to_come(self) -> list[WrittenStep]:
        return self.steps[len(self.functions) :]

    def theirs(self) -> list[tuple[WrittenStep, Callable[..., object]]]:
        """Each with its kind filled in."""
        begun = zip(self.steps, kinds_of(self.steps), self.functions, strict=False)
        return [(step._replace(kind=kind), f) for step, kind, f in begun if not form_of(f)]


def asserts_something(function: Callable[..., object]) -> bool:
    """Whether it has an `assert` or a `raise`, or calls on a helper that has or is named so."""
    plain = unwrap(function)
    return isinstance(plain, FunctionType) and _asserts(plain.__code__, plain, set())


def _asserts(code: CodeType, function: FunctionType, seen: set[CodeType]) -> bool:
    if code in seen:
        return False
    seen.add(code)
    if any(each.opname == "RAISE_VARARGS" for each in dis.get_instructions(code)):
        return True
    named = (function.__globals__.get(name) for name in code.co_names)
    scopes = [function.__globals__, *(vars(each) for each in named if isinstance(each, ModuleType))]
    for name in code.co_names:
        helpers = [scope[name] for scope in scopes if _is_their_function(scope.get(name))]
        if any(_asserts(each.__code__, each, seen) for each in helpers):
            return True
        if not helpers and _ASSERTS.fullmatch(name):
            return True
    inner = (each for each in code.co_consts if isinstance(each, CodeType))
    return any(_asserts(each, function, seen) for each in inner)


def _is_their_function(held: object) -> bool:
    return isinstance(held, FunctionType) and str(held.__module__).split(".")[0] not in _NOT_THEIRS


def describe_raised(error: BaseException, files: tuple[Path, ...]) -> str:
    """With the last line of their `files` that it passed through."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [each for each in frames if Path(each.filename) in files]
    said = excerpt(str(error), 1000)
    if isinstance(error, pytest.fail.Exception):
        said = f"Your step failed: {said}"
    elif isinstance(error, pytest.FixtureLookupError):
        said = f"Your step asks for the fixture {error.argname!r}, which no --steps file defines"
    elif isinstance(error, AssertionError):
        said = f"Your step's assertion failed: {said or excerpt(frames[-1].line or '')}"
    else:
        said = f"Your step raised {type(error).__name__}: {said}"
    return said + (f" ({own[-1].filename}, line {own[-1].lineno})" if own else "")
