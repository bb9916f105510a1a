"""A vendor's own step definitions, from the Python files that `--steps` names."""

import re
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from importlib import import_module
from inspect import unwrap
from pathlib import Path
from types import ModuleType
from typing import Any

import pytest
import pytest_bdd
from pytest_bdd import parsers
from pytest_bdd.steps import StepFunctionContext, step_function_context_registry

from bookcheck.files.errors import InputError
from bookcheck.files.text import read_text
from bookcheck.steps.forms import form_of
from bookcheck.steps.loading.additions import Additions
from bookcheck.steps.loading.compiler import EXAMPLES, check_shape, compile_steps, match_step
from bookcheck.steps.loading.gherkin_files import WrittenStep, kinds_of
from bookcheck.steps.script import Step
from bookcheck.steps.wording import excerpt

_FIXTURE = type(pytest.fixture(lambda: None))
_OUR_PLUGIN = "bookcheck.steps"
_HOOKS_KEPT = ("pytest_bdd_", "pytest_addoption")
_FIELD = re.compile(r"\{[^{}]*\}")


@dataclass(frozen=True)
class StepFiles:
    paths: tuple[Path, ...] = ()
    definitions: tuple[StepFunctionContext, ...] = ()

    def are_used_in(self, steps: Sequence[WrittenStep]) -> bool:
        """Also where a step is unknown, so that `check` can suggest one of theirs."""
        return bool(self.definitions) and any(
            self.matching(step.text) or not match_step(step.text) for step in steps
        )

    def check(
        self, steps: Sequence[WrittenStep], path: Path, additions: Additions
    ) -> tuple[Step, ...]:
        """Finds the mistakes that can be found without running their steps.

        Returns our steps that come before the first of theirs, compiled.
        """
        for step, kind in zip(steps, kinds_of(steps), strict=True):
            theirs = self.matching(step.text)
            if not theirs:
                check_shape(step, path, [each.parser.name for each in self.definitions])
            elif match_step(step.text):
                raise _clash(theirs[0], step.text)
            elif all(each.type not in (None, kind) for each in theirs):
                cause = f"your step {step.text!r} is defined for {theirs[0].type}, not for {kind}"
                raise InputError(cause, path, step.line)
        first = next(index for index, step in enumerate(steps) if self.matching(step.text))
        return compile_steps(steps[:first], path, additions)

    def matching(self, text: str) -> list[StepFunctionContext]:
        return [each for each in self.definitions if each.parser.is_matching(text)]


def load_step_files(paths: Sequence[Path]) -> StepFiles:
    """Raises `InputError` for a file that does not import, or a step that clashes with ours."""
    held = (each for path in paths for each in vars(as_plugin(path)).values())
    definitions = tuple(filter(None, map(_definition_in, held)))
    if paths and not definitions:
        cause = "defines no step; use the decorators given, when and then of pytest_bdd"
        raise InputError(cause, paths[0])
    for definition in definitions:
        for text in _wordings_of(definition):
            if definition.parser.is_matching(text) and match_step(text):
                raise _clash(definition, text)
    return StepFiles(tuple(path.absolute() for path in paths), definitions)


def as_plugin(path: Path) -> ModuleType:
    """The file's steps and fixtures, without the hooks by which it could alter a whole run."""
    if path.is_dir():
        raise InputError("is a folder; name each Python file that defines steps", path)
    return _plugin(path.absolute(), read_text(path))


@cache
def _plugin(path: Path, source: str) -> ModuleType:
    plugin = ModuleType(f"steps_of_{path.stem}_{sha256(bytes(path)).hexdigest()[:8]}")
    for module in _imported(path, source, f"_{plugin.__name__}"):
        for name, value in vars(module).items():
            if isinstance(value, _FIXTURE) or name.startswith(_HOOKS_KEPT):
                vars(plugin)[name] = value
    return plugin


def _imported(path: Path, source: str, name: str) -> list[ModuleType]:
    """The plugins that the file names, and then the file itself."""
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(path)
    sys.path += [each for each in (str(path.parent), str(Path.cwd())) if each not in sys.path]
    try:
        with _binding_no_scenarios():
            exec(compile(source, path, "exec", dont_inherit=True), vars(module))
            named = getattr(module, "pytest_plugins", ())
            named = [named] if isinstance(named, str) else named
            return [*(import_module(each) for each in named if each != _OUR_PLUGIN), module]
    except (Exception, SystemExit, pytest.skip.Exception, pytest.fail.Exception) as error:
        lines = [
            e.lineno for e in traceback.extract_tb(error.__traceback__) if e.filename == str(path)
        ]
        said = str(error)
        if isinstance(error, SyntaxError) and not lines:
            lines, said = [error.lineno], error.msg
        cause = f"cannot be imported: {type(error).__name__}: {excerpt(said)}"
        raise InputError(cause, path, lines[-1] if lines else None) from None


@contextmanager
def _binding_no_scenarios() -> Iterator[None]:
    """The file may be a test module too, and pytest-bdd cannot bind scenarios outside pytest."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pytest_bdd, "scenarios", lambda *paths, **options: None)
        patch.setattr(pytest_bdd, "scenario", lambda *names, **options: lambda test: test)
        yield


def _definition_in(held: Any) -> StepFunctionContext | None:
    found = isinstance(held, _FIXTURE) and step_function_context_registry.get(unwrap(held))
    return found if found and not form_of(found.step_func) else None


def _wordings_of(definition: StepFunctionContext) -> list[str]:
    """Texts that both the definition and one of ours might match."""
    parser = definition.parser
    own = [] if isinstance(parser, parsers.re) else [_FIELD.sub("1", parser.name)]
    return [*own, *EXAMPLES]


def _clash(definition: StepFunctionContext, text: str) -> InputError:
    code = getattr(definition.step_func, "__code__", None)
    cause = clash_in_words(definition.parser.name, text)
    return InputError(cause, code and code.co_filename, code and code.co_firstlineno)


def clash_in_words(theirs: str, text: str) -> str:
    matched = match_step(text)
    ours = matched[0].example if matched else text
    return f"your step {theirs!r} clashes with bookcheck's {ours!r}; give it other words"
