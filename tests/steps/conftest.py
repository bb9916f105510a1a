import textwrap
from datetime import date

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.session import run_scenarios


@pytest.fixture
def catalogue():
    return load_catalogue()


@pytest.fixture
def load(tmp_path, catalogue):
    """The scenarios of a whole feature file."""

    def load(text, name="mine.feature"):
        (tmp_path / name).write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return load_scenarios(catalogue, [tmp_path / name])

    return load


@pytest.fixture
def scenario(load):
    """One scenario from steps without keywords, split by ';'. Its first step is on line 3."""

    def scenario(steps, market="an option series on Cboe", tags=""):
        parts = [part.strip() for part in f"{market};{steps}".split(";") if part.strip()]
        lines = [part if part.startswith("|") else f"* {part}" for part in parts]
        [only] = load("\n".join(["Feature: Mine", *tags.splitlines(), "Scenario: One", *lines]))
        return only

    return scenario


@pytest.fixture
def play(scenario, catalogue):
    """The result of one scenario, on the reference engine unless another is given."""

    def play(steps, engine=ReferenceAdapter, *, as_of=date(2026, 1, 5), profile=None, **written):
        planned = plan([scenario(steps, **written)], Scope(as_of), catalogue, {})
        run = run_scenarios(planned, profile or Profile(), catalogue, make_adapter=engine)
        return run.results[0]

    return play


@pytest.fixture
def tampered():
    """The reference engine, with `change(command, events)` applied to each of its replies."""

    def tampered(change):
        class Tampered(ReferenceAdapter):
            def handle(self, command):
                return change(command, list(super().handle(command)))

        return Tampered

    return tampered
