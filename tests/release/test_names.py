"""A program written against commit 06fc853 finds every module, name and argument it had there."""

import inspect
import json
import subprocess
import sys
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import pytest

NAMES = json.loads(Path(__file__).with_name("names.json").read_text("utf-8"))


@pytest.mark.parametrize("path", NAMES)
def test_a_module_of_the_release_has_its_names(path):
    if path.startswith("bookcheck.adapters.bundled."):
        pytest.importorskip(path.rpartition(".")[2])
    module = import_module(path)
    for name, parameters in NAMES[path].items():
        found = attrgetter(name)(module)
        if parameters is not None:
            assert_callable_as_before(found, parameters.split(), name)


def assert_callable_as_before(function, parameters, name):
    """Each is written `name`, `=keyword_only` or `*rest`, with `?` if it had a default."""
    named = [each for each in parameters if not each.startswith("*")]
    positional = [each.strip("?") for each in named if not each.startswith("=")]
    signature = inspect.signature(function)
    assert list(signature.parameters)[: len(positional)] == positional, name
    try:
        signature.bind(*positional, **{e.strip("=?"): 0 for e in named if e.startswith("=")})
        required = [each for each in named if not each.endswith("?")]
        by_keyword = {each[1:]: 0 for each in required if each.startswith("=")}
        signature.bind(*required[: len(required) - len(by_keyword)], **by_keyword)
    except TypeError as error:
        pytest.fail(f"{name}: {error}")


def python(*arguments):
    command = [sys.executable, "-P", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_an_old_path_works_in_every_form_of_import():
    program = """
from bookcheck.steps import runner, audits
from bookcheck.steps.loading import *
import bookcheck.reports.gate
from bookcheck.steps.running import session
print(runner is session, load_scenarios.__name__, audits.audit_acceptance.__name__)
print(bookcheck.reports.gate.decide.__module__)
"""
    assert python("-c", program).split() == [
        "True",
        "load_scenarios",
        "confirm_acceptance",
        "bookcheck.reports.gate.decision",
    ]


def test_an_old_path_runs_as_a_program():
    program = [sys.executable, "-P", "-m", "bookcheck.adapters.host", "10"]
    program += ["bookcheck.adapters.reference", "ReferenceAdapter"]
    hello = '{"type": "hello", "protocol": 1}\n'
    done = subprocess.run(program, input=hello, capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["name"] == "reference"


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError):
        from bookcheck.steps.loading import no_such_name  # noqa: F401
