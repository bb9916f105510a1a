"""The pytest plugin that holds the vocabulary, and runs a loaded scenario through pytest-bdd.

PYTEST_DONT_REWRITE: it has no assertions, and may be imported before pytest loads it.
"""

from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import cast

import pytest
from pytest_bdd import gherkin_parser, parser
from pytest_bdd.parsers import StepParser
from pytest_bdd.reporting import scenario_reports_registry
from pytest_bdd.scenario import _execute_scenario, _execute_step_function
from pytest_bdd.steps import StepFunctionContext, step_function_context_registry

from bookcheck.steps import given, then, when
from bookcheck.steps.forms import Form, StepTaker, form_of
from bookcheck.steps.loading.gherkin_files import Line, Row, WrittenStep, kinds_of
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.running.own_steps import Progress

_DEFINITIONS = {
    form.example: definition.step_func
    for definition in step_function_context_registry.values()
    if (form := form_of(definition.step_func))
}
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


class _OnMarket(StepParser):
    """Hands a definition its market as an argument, which spares each scenario a fixture."""

    def __init__(self, market: StepTaker) -> None:
        self._arguments: dict[str, object] = {"bookcheck_market": market}

    def is_matching(self, name: str) -> bool:
        return True

    def parse_arguments(self, name: str) -> dict[str, object]:
        return self._arguments


def run_steps(
    scenario: Scenario, request: pytest.FixtureRequest, take_step: Callable[[], None]
) -> None:
    """Runs a compiled scenario, on the definitions that the compiler found for its steps.

    pytest-bdd would look each one up again among all the fixtures, which doubles a run's time.
    """
    steps = [parser.Step(e.text, "given", 0, e.line, e.keyword) for e in scenario.steps]
    bound, hook = _bound(scenario, steps), request.config.hook
    market = _Compiled(take_step)
    arguments = _OnMarket(market)
    with _on_market(market, request.node):
        hook.pytest_bdd_before_scenario(request=request, feature=bound.feature, scenario=bound)
        try:
            for step, compiled in zip(steps, scenario.steps, strict=True):
                definition = StepFunctionContext(None, _DEFINITIONS[compiled.form], arguments)
                _execute_step_function(request, bound, step, definition)
        finally:
            hook.pytest_bdd_after_scenario(request=request, feature=bound.feature, scenario=bound)


def any_step(request: pytest.FixtureRequest) -> None:
    """Takes the next step of the scenario that `run_steps` is running, whatever its form."""
    compiled = request.node.stash[_MARKET]
    assert isinstance(compiled, _Compiled)
    compiled.take_step()


def run_written(scenario: Scenario, request: pytest.FixtureRequest, market: StepTaker) -> None:
    """Runs a scenario that has steps of a vendor's, each of which pytest-bdd looks up."""
    steps = [
        parser.Step(
            e.text, kind, 0, e.line, e.keyword, _table(e), e.doc_string and e.doc_string.text
        )
        for e, kind in zip(scenario.written, kinds_of(scenario.written), strict=True)
    ]
    bound = _bound(scenario, steps)
    with _on_market(market, request.node):
        _execute_scenario(bound.feature, bound, request)


@contextmanager
def _on_market(market: StepTaker, item: pytest.Item) -> Iterator[None]:
    item.stash[_MARKET] = market
    try:
        yield
    finally:
        del item.stash[_MARKET]
        # Results come from the trial, and pytest-bdd's own would be kept until the session ends.
        scenario_reports_registry.pop(item, None)


def _bound(scenario: Scenario, steps: list[parser.Step]) -> parser.Scenario:
    """pytest-bdd would read the file again, as UTF-8, and keep one of any scenarios named alike."""
    feature = parser.Feature(
        scenarios=OrderedDict(),
        filename=str(scenario.path),
        rel_filename=scenario.file,
        language="en",
        keyword="Feature",
        name=scenario.feature,
        tags=set(),
        background=None,
        line_number=1,
        description="",
    )
    return parser.Scenario(feature, "Scenario", scenario.name, scenario.line, steps, "")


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
