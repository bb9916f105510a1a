"""Allure results through allure-pytest: rule, paragraph and scenario, with steps and transcript."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Any

import allure_commons
import msgspec
import pytest
from allure_commons import model2
from allure_commons.logger import AllureFileLogger
from allure_commons.types import AttachmentType
from allure_pytest.listener import AllureListener  # type: ignore[import-untyped]

from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import rule_of
from bookcheck.steps.checking.dialogue import NotSupportedError, describe_reply
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Failure, Outcome, ScenarioResult
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.wording import describe_command

_STATUS = {
    Outcome.PASSED: model2.Status.PASSED,
    Outcome.FAILED: model2.Status.FAILED,
    Outcome.NOT_SUPPORTED: model2.Status.SKIPPED,
    Outcome.ERROR: model2.Status.BROKEN,
}


class _Writer(AllureFileLogger):
    """Allure's own way to JSON takes as long as a scenario does."""

    @allure_commons.hookimpl
    def report_result(self, result: model2.TestResult) -> None:
        path = self._report_dir / result.file_pattern.format(prefix=result.uuid)
        (unfinished := path.with_suffix(".tmp")).write_bytes(msgspec.json.encode(_filled(result)))
        unfinished.replace(path)


def _filled(value: Any) -> Any:
    """Allure's records as dicts, without their empty fields."""
    if isinstance(value, list):
        return [_filled(each) for each in value]
    if hasattr(value, "__attrs_attrs__"):
        return {name: _filled(each) for name, each in vars(value).items() if each or each is False}
    return value


class AllureResults(AllureListener):  # type: ignore[misc]
    """allure-pytest's listener, told about scenarios in place of test functions and fixtures."""

    # To pytest-bdd every step is a fixture, which would cost a file of its own.
    pytest_fixture_setup = pytest_fixture_post_finalizer = None
    pytest_runtest_setup = pytest_runtest_call = pytest_runtest_teardown = None
    pytest_runtest_makereport = None

    def __init__(self, config: pytest.Config, folder: Path, catalogue: Catalogue) -> None:
        super().__init__(config)
        self._catalogue = catalogue
        self._trial: Trial | None = None
        config.pluginmanager.register(self)
        writer = _Writer(folder)  # type: ignore[no-untyped-call]
        for plugin in (self, writer):
            allure_commons.plugin_manager.register(plugin)
            config.add_cleanup(partial(allure_commons.plugin_manager.unregister, plugin))

    @contextmanager
    def around_step(self, trial: Trial) -> Iterator[None]:
        self._trial = trial
        step = trial.steps[trial.done]
        shown = model2.TestStepResult(
            name=f"{step.keyword} {step.text}", start=_now(), status=model2.Status.BROKEN
        )
        self.allure_logger.get_test(None).steps.append(shown)
        try:
            yield
            shown.status = model2.Status.PASSED
        except (MismatchError, InvariantError):
            shown.status = model2.Status.FAILED
            raise
        except NotSupportedError:
            shown.status = model2.Status.SKIPPED
            raise
        finally:
            shown.stop = _now()

    def begin(self, planned: Planned) -> None:
        scenario = planned.scenario
        test = self.allure_logger.get_test(None)
        test.name, test.fullName = scenario.name, scenario.id
        test.testCaseId = test.historyId = sha256(scenario.id.encode()).hexdigest()[:32]
        test.descriptionHtml = self._description(scenario)
        test.titlePath = _place(scenario)
        test.labels = [model2.Label(*label) for label in self._labels(scenario)]
        test.parameters = [model2.Parameter("rules as of", str(planned.as_of), excluded=True)]

    def finish(self, result: ScenarioResult) -> None:
        test = self.allure_logger.get_test(None)
        test.status, test.stop = _STATUS[result.outcome], _now()
        if failure := result.failure:
            test.statusDetails = model2.StatusDetails(message=failure.message, trace=_note(failure))
            if all(step.status == model2.Status.PASSED for step in test.steps):
                test.steps.append(model2.TestStepResult(name=_cause(failure), status=test.status))
        elif result.reason:
            test.statusDetails = model2.StatusDetails(message=f"Not supported: {result.reason}")
        if self._trial:
            self.attach_data(_transcript(self._trial), "Transcript", AttachmentType.TEXT, None)
        if failure and failure.replay:
            self.attach_data(failure.replay, "The variation", AttachmentType.TEXT, None)
        self._trial = None

    def _labels(self, scenario: Scenario) -> Iterator[tuple[str, str]]:
        rule, paragraph = _place(scenario)
        yield from (("parentSuite", rule), ("suite", paragraph))
        yield from (("epic", rule), ("feature", paragraph))
        yield from (("tag", tag) for tag in (scenario.standing.value, *scenario.rules))
        yield from (("framework", "pytest-bdd"), ("host", self._host), ("thread", self._thread))

    def _description(self, scenario: Scenario) -> str:
        paragraphs = self._catalogue.paragraphs
        summaries = (
            f"<p><b>{escape(citation)}</b> {escape(paragraphs[citation].summary)}</p>"
            for citation in scenario.rules
            if citation in paragraphs
        )
        return f"{''.join(summaries)}<pre>{escape(scenario.gherkin)}</pre>"


def _now() -> int:
    return time.time_ns() // 1_000_000


def _place(scenario: Scenario) -> list[str]:
    if scenario.rules:
        return [rule_of(scenario.rules[0]), scenario.rules[0]]
    return ["Foundations" if scenario.foundation else "Uncited", scenario.feature or scenario.file]


def _cause(failure: Failure) -> str:
    """Of a failure that came after the written steps had passed."""
    if failure.only_with:
        return f"A variation: it fails only {' and '.join(failure.only_with)}"
    return failure.step or "The closing checks"


def _note(failure: Failure) -> str:
    lines = [failure.step]
    if failure.columns:
        for title, rows in (("Expected", failure.expected), ("Actual", failure.actual)):
            lines.append(f"{title} ({', '.join(failure.columns)}):")
            lines += [f"  {' | '.join(row)}" for row in rows] or ["  nothing"]
    if failure.stderr:
        lines += ["The end of the engine's stderr:", failure.stderr]
    return "\n".join(lines)


def _transcript(trial: Trial) -> str:
    lines = []
    for command, reply in trial.dialogue.history:
        lines.append(describe_command(command))
        lines += [f"    {words}" for words in describe_reply(reply)]
    return "\n".join(lines)
