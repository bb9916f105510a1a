"""The pytest plugin that holds the vocabulary, and runs a loaded scenario through pytest-bdd.

PYTEST_DONT_REWRITE: it has no assertions, and may be imported before pytest loads it.
"""

import os
from collections import OrderedDict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import cast

import pytest
import pytest_bdd
from pytest_bdd import gherkin_parser, parser
from pytest_bdd.feature import features as parsed_features
from pytest_bdd.reporting import scenario_reports_registry

from bookcheck.steps import given, then, when
from bookcheck.steps.forms import Form, StepTaker
from bookcheck.steps.loading.gherkin_files import Line, Row, WrittenStep, kinds_of
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.running.own_steps import Progress

_MARKET = pytest.StashKey[StepTaker]()
_PROGRESS = pytest.StashKey[Progress]()


def pytest_configure(config: pytest.Config) -> None:
    for module in (given, when, then):
        config.pluginmanager.register(module)


@pytest.fixture
def bookcheck_market(request: pytest.FixtureRequest) -> StepTaker:
    """The fixture `market`, for a project that has given that name to one of its own."""
    given_by_run: StepTaker | None = request.node.stash.get(_MARKET, None)
    return given_by_run or cast(StepTaker, request.getfixturevalue("_bookcheck_own_market"))


@pytest.fixture
def market(bookcheck_market: StepTaker) -> StepTaker:
    """The scenario's market. `market.step(text, table=None)` takes any step of the vocabulary."""
    return bookcheck_market


def progress_of(item: pytest.Item) -> Progress:
    return item.stash.setdefault(_PROGRESS, Progress())


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item: pytest.Item) -> None:
    progress_of(item).functions.clear()


@pytest.hookimpl(optionalhook=True)
def pytest_bdd_before_step(
    request: pytest.FixtureRequest, step_func: Callable[..., object]
) -> None:
    progress_of(request.node).functions.append(step_func)


@dataclass(frozen=True)
class _Compiled:
    """Stands for the market where `Form.read` has been called on every step before the run."""

    take_step: Callable[[], None]

    def take(self, form: Form) -> None:
        self.take_step()


def run_steps(
    scenario: Scenario, request: pytest.FixtureRequest, take_step: Callable[[], None]
) -> None:
    run_on(_Compiled(take_step), scenario, request)


def any_step(request: pytest.FixtureRequest) -> None:
    """Takes the next step of the scenario that `run_steps` is running, whatever its form."""
    compiled = request.node.stash[_MARKET]
    assert isinstance(compiled, _Compiled)
    compiled.take_step()


def run_on(market: StepTaker, scenario: Scenario, request: pytest.FixtureRequest) -> None:
    feature = _feature_of(scenario)
    # pytest-bdd would read the file again, as UTF-8, and keep one of any scenarios named alike.
    parsed_features[feature.filename] = feature
    try:
        bind = pytest_bdd.scenario(feature.filename, scenario.name, features_base_dir="")
    finally:
        del parsed_features[feature.filename]
    request.node.stash[_MARKET] = market
    try:
        bind(lambda: None)(request, {})
    finally:
        del request.node.stash[_MARKET]
        # Results come from the trial, and pytest-bdd's own would be kept until the session ends.
        scenario_reports_registry.pop(request.node, None)


def _feature_of(scenario: Scenario) -> parser.Feature:
    feature = parser.Feature(
        scenarios=OrderedDict(),
        filename=os.path.abspath(scenario.path),  # noqa: PTH100 (pytest-bdd's own key)
        rel_filename=scenario.file,
        language="en",
        keyword="Feature",
        name=scenario.feature,
        tags=set(),
        background=None,
        line_number=1,
        description="",
    )
    template = parser.ScenarioTemplate(feature, "Scenario", scenario.name, scenario.line, False, "")
    for step in _steps_of(scenario):
        template.add_step(step)
    feature.scenarios[scenario.name] = template
    return feature


def _steps_of(scenario: Scenario) -> Iterator[parser.Step]:
    for step in scenario.steps:
        yield parser.Step(step.text, "given", 0, step.line, step.keyword)
    for each, kind in zip(scenario.written, kinds_of(scenario.written), strict=True):
        doc_string = each.doc_string and each.doc_string.text
        yield parser.Step(each.text, kind, 0, each.line, each.keyword, _table(each), doc_string)


def _table(step: WrittenStep) -> gherkin_parser.DataTable | None:
    def row(cells: tuple[str, ...], line: int) -> gherkin_parser.Row:
        place = gherkin_parser.Location(0, line)
        return gherkin_parser.Row("", place, [gherkin_parser.Cell(place, each) for each in cells])

    rows = [row(*each) for each in step.table]
    return gherkin_parser.DataTable(rows[0].location, rows) if rows else None


def as_written(step: parser.Step) -> WrittenStep:
    rows = step.datatable.rows if step.datatable else []
    table = tuple(Row(tuple(each.value for each in row.cells), row.location.line) for row in rows)
    doc_string = None if step.docstring is None else Line(step.docstring, step.line_number + 1)
    keyword = step.keyword.strip()
    return WrittenStep(keyword, step.name, step.line_number, table, doc_string, step.type)
