"""Allure results through allure-pytest: rule, paragraph and scenario, with steps and transcript."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import lru_cache, partial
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

from bookcheck.protocol.commands import Reset
from bookcheck.protocol.events import Event
from bookcheck.protocol.settings import Product, Session, Settings, Venue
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
_KEPT = 4096
_PLAIN = (str, int)
_NEW_FILE = os.O_WRONLY | os.O_CREAT | os.O_TRUNC


class _Writer(AllureFileLogger):
    """Allure's own way to JSON, and to a file, takes as long as a scenario does."""

    @allure_commons.hookimpl
    def report_result(self, result: model2.TestResult) -> None:
        name = result.file_pattern.format(prefix=result.uuid)
        self._write(name, msgspec.json.encode(_filled(result)))

    @allure_commons.hookimpl
    def report_attached_data(self, body: str | bytes, file_name: str) -> None:
        self._write(file_name, body.encode() if isinstance(body, str) else body)

    def _write(self, name: str, data: bytes) -> None:
        path = f"{self._report_dir}{os.sep}{name}"
        file = os.open(f"{path}.tmp", _NEW_FILE, 0o666)
        try:
            while data:
                data = data[os.write(file, data) :]
        finally:
            os.close(file)
        os.replace(f"{path}.tmp", path)  # noqa: PTH105 - making paths costs as much as writing


def _filled(record: Any) -> Any:
    """Allure's records as dicts, without their empty fields."""
    if not hasattr(record, "__attrs_attrs__"):
        return list(map(_filled, record)) if isinstance(record, list) else record
    return {
        name: each if isinstance(each, _PLAIN) else _filled(each)
        for name, each in vars(record).items()
        if each or each is False
    }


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
        self._test = model2.TestResult()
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
        self._test.steps.append(shown)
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
        test = self._test = self.allure_logger.get_test(None)
        test.name, test.fullName = scenario.name, scenario.id
        test.testCaseId = test.historyId = sha256(scenario.id.encode()).hexdigest()[:32]
        test.descriptionHtml = self._description(scenario)
        test.titlePath = _place(scenario)
        test.labels = [model2.Label(*label) for label in self._labels(scenario)]
        test.parameters = [model2.Parameter("rules as of", str(planned.as_of), excluded=True)]

    def finish(self, result: ScenarioResult) -> None:
        test = self._test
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
        if isinstance(command, Reset):
            words = _market(command.venue, command.product, command.settings, command.session)
            lines.append(words + _answer(*reply))
        else:
            lines.append(_command(command) + _answer(*reply))
    return "\n".join(lines)


# Scenarios are much alike, so most of a transcript has been put into words before.
_command = lru_cache(_KEPT)(describe_command)


@lru_cache(_KEPT)
def _market(venue: Venue, product: Product, settings: Settings, session: Session) -> str:
    return describe_command(Reset(venue, product, settings, date.min, session=session))


@lru_cache(_KEPT)
def _answer(*reply: Event) -> str:
    return "".join(f"\n    {words}" for words in describe_reply(reply))
